//! Refuting inequalities between forms in two positive letters s and t.
//!
//! The linear facts confine (s, t) to a cone. A form whose coefficients in the two edges of that cone have one sign has that
//! sign. Any other cone is cut in two, until its forms have no root, or only one that they share.

use std::convert::Infallible;

use itertools::Itertools;
use num_bigint::{BigInt, Sign};
use num_traits::{Signed, Zero};

use super::branch::{Attempt, Branch, Stop};
use super::proof::{Argument, End, Law, Source};
use crate::algebra::{Boundary, Dense, Point, Polynomial, Rational};

/// A fact that a form is at least 0, or is positive.
#[derive(Clone)]
pub struct Form {
    pub polynomial: Polynomial,
    pub dense: Dense,
    pub is_strict: bool,
}

/// The ratios between two edges, and the other forms that are known there.
pub struct Cone {
    pub ends: [Rational; 2],
    /// The linear forms that vanish at the two ends.
    pub edges: [Form; 2],
    pub forms: Vec<Form>,
}

/// The linear form that is positive above a ratio.
pub fn above(ratio: &Rational) -> Polynomial {
    Polynomial::form(&Dense::vanishing_at(ratio), 1)
}

pub fn dense(form: &Polynomial) -> Dense {
    form.dense(0, |_| true)
}

/// The distinct roots of some polynomials strictly between two ratios, ascending.
pub fn roots<'d>(
    all: impl IntoIterator<Item = &'d Dense>,
    [lower, upper]: [&Rational; 2],
) -> Vec<Point> {
    let order = |a: &Point, b: &Point| a.clone().compare(&mut b.clone());
    let found = all.into_iter().flat_map(|own| own.roots(lower, upper)).sorted_by(order);
    found.dedup_by(|a, b| order(a, b).is_eq()).collect()
}

impl Form {
    /// Whether the fact is true at a ratio.
    pub fn admits(&self, ratio: &Rational) -> bool {
        self.dense.form_at(self.polynomial.degree(), ratio) >= i64::from(self.is_strict).into()
    }

    fn factor(&self) -> (Polynomial, BigInt) {
        (self.polynomial.clone(), u8::from(self.is_strict).into())
    }
}

impl Cone {
    /// The cone of a branch that knows both letters to be positive. Facts that are no forms are passed over.
    pub fn of(branch: &Branch) -> Self {
        let facts = branch.facts.iter().filter(|own| {
            !own.bound.is_negative() && own.direction.degree() > 0 && own.direction.is_homogeneous()
        });
        let forms = facts.map(|own| Form {
            polynomial: own.direction.clone(),
            dense: dense(&own.direction),
            is_strict: own.bound.is_positive(),
        });
        let (linear, forms): (Vec<Form>, _) = forms.partition(|own| own.polynomial.degree() == 1);
        let edge = |is_lower: bool| {
            let ratio = |own: &Form| {
                let [of_s, of_t] =
                    [Rational::INFINITY, Rational::ZERO].map(|at| own.dense.form_at(1, &at));
                let [s, t] = if is_lower { [-of_t, of_s] } else { [of_t, -of_s] };
                let is_edge = !s.is_negative() && !t.is_negative();
                is_edge.then(|| (Rational::unreduced(s, t), own.clone()))
            };
            let all = linear.iter().filter_map(ratio);
            let tightest = if is_lower {
                all.max_by(|a, b| a.0.cmp(&b.0))
            } else {
                all.min_by(|a, b| a.0.cmp(&b.0))
            };
            tightest.expect("both letters are known to be positive")
        };
        let [(lower, first), (upper, second)] = [edge(true), edge(false)];
        let negative = linear.iter().filter(|own| {
            (-&own.polynomial).has_positive_coefficients() && own.polynomial.terms().len() == 2
        });
        Self {
            ends: [lower, upper],
            edges: [first, second],
            forms: negative.cloned().chain(forms).collect(),
        }
    }

    /// The sign that all the coefficients of a form have in the edges, if there is one.
    fn sign(&self, form: &Polynomial) -> Option<Sign> {
        let moved = dense(form).between(form.degree(), &self.ends[0], &self.ends[1]);
        moved
            .coefficients()
            .iter()
            .map(BigInt::sign)
            .filter(|own| *own != Sign::NoSign)
            .all_equal_value()
            .ok()
    }

    /// Makes it known that a form is positive, if its coefficients show that. Where the form vanishes on an edge that
    /// belongs to the cone, it is only known to be at least 0.
    pub fn prove(&self, branch: &mut Branch, form: &Polynomial) -> Attempt<bool> {
        if self.sign(form) != Some(Sign::Plus) {
            return Ok(false);
        }
        if !branch.knows(&(form - 1)) {
            // A multiple of (s, t) is the second edge times the lower end, plus the first edge times the upper end.
            let degree = form.degree();
            let moved = dense(form).between(degree, &self.ends[0], &self.ends[1]);
            let terms = moved.coefficients().iter().enumerate().filter(|(_, own)| !own.is_zero());
            let products =
                terms.map(|(at, own)| (vec![at as u16, (degree - at) as u16], own.clone()));
            branch.combine(
                &products.collect_vec(),
                &self.edges.each_ref().map(Form::factor),
                &[],
            )?;
        }
        Ok(true)
    }

    /// Goes on with a branch whose forms cannot all hold.
    pub fn refute(branch: &mut Branch) -> Attempt<Infallible> {
        let cone = Self::of(branch);
        let [lower, upper] = &cone.ends;
        if lower >= upper {
            return cone.refute_thin(branch);
        }
        for form in &cone.forms {
            let mut fork = branch.fork();
            if cone.prove(&mut fork, &-&form.polynomial)?
                && let Err(stop) = fork.check_facts()
            {
                branch.adopt(fork);
                return Err(stop);
            }
        }
        let changing =
            cone.forms.iter().filter(|own| cone.sign(&own.polynomial).is_none()).collect_vec();
        let roots = roots(changing.iter().map(|own| &own.dense), [lower, upper]);
        let middle = match &roots[..] {
            [] if changing.is_empty() => {
                // A form that is negative may still be 0 on an edge.
                let weak = cone.edges.iter().find(|own| !own.is_strict);
                return Err(weak.map_or(Stop::Unknown("a sign is not known"), |own| {
                    Stop::Split(&own.polynomial - 1)
                }));
            }
            [] => lower.towards(upper),
            [Point::Rational(root)] => root.clone(),
            [root] => cone.at_shared_root(branch, &changing, root)?,
            _ => roots[roots.len() / 2 - 1].simplest_below(&roots[roots.len() / 2]),
        };
        // Each part keeps one edge that is strict.
        Err(Stop::Split(above(&middle) - i64::from(cone.edges[0].is_strict)))
    }

    /// Closes a cone that is empty, or that is one ray on which some form has the wrong sign.
    fn refute_thin(&self, branch: &mut Branch) -> Attempt<Infallible> {
        let [lower, upper] = &self.ends;
        let t = (Polynomial::letter(1), BigInt::ONE);
        if lower > upper {
            let gap = &lower.numerator * &upper.denominator - &upper.numerator * &lower.denominator;
            let weights = [upper.denominator.clone(), lower.denominator.clone(), gap];
            let products = (0..3)
                .zip(weights)
                .map(|(at, own)| ((0..3).map(|other| u16::from(at == other)).collect(), own));
            branch.combine(
                &products.collect_vec(),
                &[self.edges[0].factor(), self.edges[1].factor(), t],
                &[],
            )?;
        } else if let Some(form) = self.forms.iter().find(|own| !own.admits(lower)) {
            // On the ray, a multiple of the form is its value there times a power of t.
            let degree = form.polynomial.degree();
            let value = form.dense.form_at(degree, lower);
            let scaled = &form.polynomial * Polynomial::from(lower.denominator.pow(degree as u32));
            let difference =
                Polynomial::monomial([(1, degree)]) * Polynomial::from(value.clone()) - scaled;
            let zero = self.edges[0].polynomial.clone();
            let multiplier =
                difference.divided_by(&zero).expect("the difference vanishes on the ray");
            branch.combine(&[(vec![degree as u16], -value)], &[t], &[[zero, multiplier]])?;
        }
        branch.check_facts().and(Err(Stop::Unknown("a sign is not known")))
    }

    /// Closes a cone in which the forms have one irrational root between them, by the sign of their common factor. Returns
    /// a ratio at which to cut if the cone is still too wide.
    fn at_shared_root(
        &self,
        branch: &mut Branch,
        changing: &[&Form],
        root: &Point,
    ) -> Attempt<Rational> {
        let [lower, upper] = &self.ends;
        let sharing =
            changing.iter().filter(|own| !own.dense.roots(lower, upper).is_empty()).collect_vec();
        let reduced = Boundary::new(root.clone()).polynomial;
        let common = sharing.iter().fold(reduced, |so_far, own| so_far.gcd(&own.dense));
        let factor = Polynomial::form(&common, common.degree());
        if branch.knows_zero(&factor) {
            if let Some(form) = sharing.iter().find(|own| own.is_strict) {
                let multiplier = (-&form.polynomial).divided_by(&factor).expect("it is a factor");
                branch.combine(&[], &[], &[[factor, multiplier]])?;
                branch.check_facts()?;
            }
            return Err(no_root(branch, &common, root));
        }
        let signed = [factor.clone(), -&factor];
        let Some(factor) = signed.iter().find(|own| branch.knows(&(*own - 1))) else {
            return Err(Stop::Split(
                &signed[usize::from(!branch.knows(&signed[0]) && branch.knows(&signed[1]))] - 1,
            ));
        };
        for form in sharing {
            let (mut cofactor, mut power) = (-&form.polynomial, 0);
            while let Some(quotient) = cofactor.divided_by(factor) {
                (cofactor, power) = (quotient, power + 1);
            }
            if self.prove(branch, &cofactor)? && branch.knows(&(&cofactor - 1)) {
                let factors = [factor.clone(), cofactor].map(|own| (own, BigInt::ONE));
                branch.combine(&[(vec![power, 1], BigInt::ONE)], &factors, &[])?;
                branch.check_facts()?;
            }
        }
        Ok(lower.towards(upper))
    }
}

/// A form with an irrational root is not 0 near that root, since its leading coefficient times a rational root is whole.
fn no_root(branch: &Branch, form: &Dense, root: &Point) -> Stop {
    let leading = form.leading();
    let floor = Polynomial::from(root.clone().floor_times(&leading));
    let [u, t] = [Polynomial::letter(0) * Polynomial::from(leading.clone()), Polynomial::letter(1)];
    let bounds = [&u - &t * &floor - 1, &t * (&floor + 1) - &u - 1];
    if let Some(unknown) = bounds.iter().find(|own| !branch.knows(own)) {
        return Stop::Split(unknown.clone());
    }
    let lower = form.coefficients()[..form.degree()].iter().enumerate();
    let monic = lower.map(|(at, own)| own * leading.pow((form.degree() - 1 - at) as u32)).collect();
    let others = [u, t, floor].map(|own| Argument::Polynomial(branch.horner(&own)));
    let arguments = [Argument::Numbers(monic)].into_iter().chain(others).collect();
    Stop::Closed(End::Absurd(Source::Law(Law { name: "noRoot", arguments })))
}
