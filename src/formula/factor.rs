//! Splitting off the factors that do not belong to a root.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::point::{Point, Root};
use super::{Polynomial, Ratio};
use crate::integer::{Int, gcd};

/// Factors are tried with first and last coefficients up to this.
const REACH: u32 = 1000;
const PRIMES: [i64; 25] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
];

fn without(mut polynomial: Polynomial, factor: &Polynomial) -> Polynomial {
    while let Some(quotient) = polynomial.divided_by(factor) {
        polynomial = quotient;
    }
    polynomial
}

/// A rational root is a root mod every prime that does not divide the leading coefficient.
fn may_have_rational_root(polynomial: &Polynomial) -> bool {
    PRIMES.iter().all(|&prime| {
        let reduced: Vec<i64> = polynomial
            .coefficients()
            .iter()
            .rev()
            .map(|c| c.modulo(&prime.into()).to_word())
            .collect();
        reduced[0] == 0
            || (0..prime).any(|q| reduced.iter().fold(0, |value, c| (value * q + c) % prime) == 0)
    })
}

fn small_divisors(number: &BigInt) -> Vec<BigInt> {
    let candidates =
        (1..=REACH).map(BigInt::from).take_while(|n| n.magnitude() <= number.magnitude());
    candidates.filter(|n| number.is_multiple_of(n)).collect()
}

/// Candidates by the rational root theorem, which nearly always spare isolating every real root.
fn small_linear_factors(polynomial: &Polynomial) -> Vec<Polynomial> {
    let (firsts, lasts) =
        (small_divisors(&polynomial.leading()), small_divisors(&polynomial.coefficients()[0]));
    let pairs = firsts
        .iter()
        .flat_map(|a| lasts.iter().map(move |b| (a, b)))
        .filter(|(a, b)| gcd(a, b).is_one());
    pairs.flat_map(|(a, b)| [b.clone(), -b].map(|b| Polynomial::new([b, a.clone()]))).collect()
}

/// A factor aq² + bq + c that has the root.
fn quadratic_factor(root: &Root) -> Option<Polynomial> {
    let scale = BigInt::ONE << 64;
    let q = Point::Irrational(root.clone()).floor_times(&scale).max(BigInt::ONE);
    let lasts = small_divisors(&root.polynomial.coefficients()[0]);
    for a in small_divisors(&root.polynomial.leading()) {
        for c in lasts.iter().flat_map(|c| [c.clone(), -c]) {
            // −b = aq + c/q must be whole; division then proves the factor.
            let (minus_b, excess) =
                (&a * &q + &c * &scale * &scale / &q + (1i64 << 40)).div_mod_floor(&scale);
            if excess.bits() <= 41 {
                let factor = Polynomial::new([c, -minus_b, a.clone()]);
                if root.polynomial.divided_by(&factor).is_some() && root.is_root_of(&factor) {
                    return Some(factor);
                }
            }
        }
    }
    None
}

impl Root {
    /// The same root of a square-free polynomial without rational roots or the factor q² + 1.
    pub(super) fn reduced(&self) -> Self {
        let common = [[0, 1, 0], [1, 1, 0], [-1, 1, 0], [1, 0, 1]].map(Polynomial::new);
        let mut polynomial = common.iter().fold((*self.polynomial).clone(), without).square_free();
        if may_have_rational_root(&polynomial) {
            polynomial = small_linear_factors(&polynomial).iter().fold(polynomial, without);
        }
        if may_have_rational_root(&polynomial) {
            // Twice mirrored, it has shed the positive and the negative ones.
            for _ in 0..2 {
                let roots = polynomial.roots(&Ratio::ZERO, &Ratio::INFINITY);
                let factors = roots.iter().filter_map(Point::ratio).map(Polynomial::vanishing_at);
                polynomial =
                    factors.fold(polynomial, |rest, factor| without(rest, &factor)).mirrored();
            }
        }
        let root = self.of_divisor(polynomial.primitive());
        match root.polynomial.degree() {
            ..=3 => root,
            _ => quadratic_factor(&root).map_or(root.clone(), |factor| root.of_divisor(factor)),
        }
    }
}
