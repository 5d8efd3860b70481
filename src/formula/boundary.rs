//! A point made fit to print: its reduced polynomial, an isolating interval, and a fraction, radical or decimal.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::ratio::decimal;
use super::{Notation, Point, Polynomial, Ratio};
use crate::integer::{gcd, power_of_ten};

/// More decimals than an f64 holds.
const FULL_PLACES: usize = 20;

#[derive(Clone, Debug)]
pub struct Boundary {
    pub point: Point,
    /// Primitive and square-free; if the point is irrational, without rational roots or the factor q² + 1.
    pub polynomial: Polynomial,
    /// Short decimals between which the point is the polynomial's only root; a rational point twice.
    pub isolating: [Ratio; 2],
    /// For display only.
    pub approximation: f64,
}

impl Boundary {
    pub fn new(mut point: Point) -> Self {
        if point.ratio().is_some_and(Ratio::is_infinite) {
            let isolating = [Ratio::INFINITY, Ratio::INFINITY];
            return Self {
                point,
                polynomial: Polynomial::new([1]),
                isolating,
                approximation: f64::INFINITY,
            };
        }
        let digits = decimal(&point.floor_times(&power_of_ten(FULL_PLACES as u64)), FULL_PLACES);
        let approximation = digits.parse().unwrap_or(f64::NAN);
        let root = match &point {
            Point::Rational(ratio) => {
                let (polynomial, isolating) =
                    (Polynomial::vanishing_at(ratio), [ratio.clone(), ratio.clone()]);
                return Self { point, polynomial, isolating, approximation };
            }
            Point::Irrational(root) => root.reduced(),
        };
        let polynomial = (*root.polynomial).clone();
        let (mut point, mut scale) = (Point::Irrational(root), BigInt::from(100));
        loop {
            let floor = point.floor_times(&scale);
            let isolating = [0, 1].map(|step| Ratio::new(&floor + step, scale.clone()));
            if polynomial.sign_changes(&isolating[0], &isolating[1]).0 == 1 {
                return Self { point, polynomial, isolating, approximation };
            }
            scale *= 10;
        }
    }

    pub fn is_infinite(&self) -> bool {
        self.isolating[0].is_infinite()
    }

    /// Whether the polynomial is positive just above the point.
    pub fn rises(&self) -> bool {
        self.point.ratio().is_some() || self.polynomial.sign_at(&self.isolating[1]) == Sign::Plus
    }

    /// The first decimals of a finite point, not rounded.
    pub fn truncated(&self, places: usize) -> String {
        decimal(&self.point.clone().floor_times(&power_of_ten(places as u64)), places)
    }

    /// The decimals, at least `least`, that tell this point from a greater one.
    pub fn places_to_tell_from(&self, upper: &Self, least: usize) -> usize {
        let (mut ends, mut places) = ([self.point.clone(), upper.point.clone()], least);
        let mut agree = |places: usize| {
            let [low, high] =
                ends.each_mut().map(|end| end.floor_times(&power_of_ten(places as u64)));
            low == high
        };
        while !upper.is_infinite() && agree(places) {
            places += 1 + places / 8;
        }
        places
    }

    /// As a fraction or a radical, if it is one.
    pub fn closed_form(&self, notation: Notation) -> Option<String> {
        let latex = notation == Notation::Latex;
        let (numerator, denominator, compound) = match (&self.point, self.polynomial.coefficients())
        {
            _ if self.is_infinite() => return Some(if latex { "\\infty" } else { "∞" }.into()),
            (Point::Rational(ratio), _) => (ratio.s.to_string(), ratio.t.clone(), false),
            (_, [c, b, a]) => {
                let (outside, inside) = square_part(b * b - 4 * a * c);
                let common = gcd(&gcd(b, &outside), &(2 * a));
                let (whole, outside) = (-b / &common, outside / &common);
                let minus = if notation == Notation::Pretty { "−" } else { "-" };
                let lead = match (whole.is_zero(), self.rises()) {
                    (true, _) => String::new(),
                    (false, greater) => {
                        whole.to_string().replace('-', minus) + if greater { "+" } else { minus }
                    }
                };
                let factor = if outside.is_one() { String::new() } else { outside.to_string() };
                let root = match notation {
                    Notation::Latex => format!("{factor}\\sqrt{{{inside}}}"),
                    Notation::Pretty => format!("{factor}√{inside}"),
                    _ if outside.is_one() => format!("sqrt({inside})"),
                    _ => format!("{factor}*sqrt({inside})"),
                };
                (lead + &root, 2 * a / common, !whole.is_zero())
            }
            _ => return None,
        };
        Some(match (denominator.is_one(), latex, compound) {
            (true, ..) => numerator,
            (_, true, _) => format!("\\tfrac{{{numerator}}}{{{denominator}}}"),
            (_, _, true) => format!("({numerator})/{denominator}"),
            _ => format!("{numerator}/{denominator}"),
        })
    }

    /// The closed form if there is one, or else the first decimals and an ellipsis.
    pub fn text(&self, places: usize) -> String {
        self.closed_form(Notation::Pretty).unwrap_or_else(|| self.truncated(places) + "…")
    }
}

/// n as outside² · inside, with every small square taken outside.
fn square_part(mut inside: BigInt) -> (BigInt, BigInt) {
    let mut outside = BigInt::ONE;
    for factor in 2..10_000u32 {
        let square = BigInt::from(factor * factor);
        if square > inside {
            break;
        }
        while inside.is_multiple_of(&square) {
            inside /= &square;
            outside *= factor;
        }
    }
    (outside, inside)
}
