//! The prover of inequalities between polynomials whose letters stand for integers.
//!
//! A *fact* is a polynomial that is at least 0. Some facts contradict each other if a sum of their products,
//! with positive weights, is identically a negative number: Handelman, *Representing polynomials by positive
//! linear functions on compact convex polyhedra* (1988). A search in floats only suggests which
//! products to take. The weights are then found exactly and the identity is expanded, and that is the proof.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::cone::{self, Sparse};
use super::echelon::{Combination, Echelon};
use super::shift::by_shifting;
use super::{Exponents, MOST_LETTERS, Polynomial, total_degree};
use crate::integer::gcd;
use crate::{Control, Result};

const MOST_FACTORS: usize = 3;
const MOST_PRODUCTS: usize = 4000;
/// A fact is left out if shifting each letter to its lower bound could give the fact more terms than this.
const MOST_TERMS: u64 = 20_000;
/// A shift of the letters is tried if it gives at most this many terms.
const MOST_SHIFTED: u64 = 600;
/// An identity of this [length](Identity::length) is not worth a search for a shorter one.
const SHORT: u64 = 24;
/// A float holds a coefficient of this length well enough.
const MOST_BITS: u64 = 60;

/// Positive weights, each with the facts that the weight multiplies. The sum of these products is a negative number.
#[derive(Clone, Debug)]
pub struct Identity(pub Vec<(BigInt, Vec<Polynomial>)>);

impl Polynomial {
    /// Returns the sharpest fact that says `self ≥ 0` when the letters are integers. Its coefficients are integers, and
    /// the coefficients of the nonconstant terms have gcd 1.
    pub fn sharpened(&self) -> Self {
        let of_letters = self.terms().iter().filter(|(powers, _)| total_degree(powers) > 0);
        let common = of_letters.fold(BigInt::ZERO, |common, (_, next)| gcd(&common, next));
        let common = common.max(BigInt::ONE);
        let terms = self.terms().iter().map(|(powers, value)| (*powers, value.div_floor(&common)));
        Self::new(terms.collect(), BigInt::ONE)
    }

    /// Whether this fact is another one, or that one with a weaker constant.
    pub fn follows_from(&self, other: &Self) -> bool {
        (self - other).integer().is_some_and(|excess| !excess.is_negative())
    }

    /// The fact that says `self > 0`.
    pub fn positive(&self) -> Self {
        (self.numerator() - 1).sharpened()
    }

    /// The fact that says `self < 0`.
    pub fn negative(&self) -> Self {
        (-self).positive()
    }
}

impl Identity {
    /// Expands the identity.
    pub fn sum(&self) -> Polynomial {
        let term = |(weight, factors): &(BigInt, Vec<Polynomial>)| {
            factors
                .iter()
                .fold(Polynomial::from(weight.clone()), |product, factor| product * factor)
        };
        self.0.iter().map(term).fold(Polynomial::from(0), |sum, term| sum + term)
    }

    /// About how much there is to read in the identity.
    pub fn length(&self) -> u64 {
        let term = |(weight, factors): &(BigInt, Vec<Polynomial>)| {
            let distinct = factors.iter().dedup().map(|factor| factor.terms().len() as u64);
            1 + weight.bits() / 3 + distinct.sum::<u64>()
        };
        self.0.iter().map(term).sum()
    }

    /// Unless some product has the opposite of `fact` twice, the identity says that a non-negative multiple of
    /// `fact` + 1 is the sum of the other products and a positive number. Returns the multiplier and those products.
    pub fn solved_for(&self, fact: &Polynomial) -> Option<(Polynomial, Self)> {
        let opposite = fact.negative();
        let (mut own, others): (Vec<_>, Vec<_>) =
            self.0.iter().cloned().partition(|(_, factors)| factors.contains(&opposite));
        for (_, factors) in &mut own {
            let count = factors.len();
            factors.retain(|factor| *factor != opposite);
            (factors.len() + 1 == count).then_some(())?;
        }
        (!own.is_empty()).then(|| (Self(own).sum(), Self(others)))
    }

    fn is_contradiction(&self) -> bool {
        self.0.iter().all(|(weight, _)| weight.is_positive())
            && self.sum().integer().is_some_and(|sum| sum.is_negative())
    }
}

/// The indices of some facts, ascending, and their product.
type Product = (Vec<usize>, Polynomial);

/// Looks for a short identity that refutes the opposite of a sharpened `goal`. Finding none shows nothing.
pub fn prove(
    facts: &[Polynomial],
    goal: &Polynomial,
    control: &Control,
) -> Result<Option<Identity>> {
    let may_shift = goal.degree() > 0 && most_divisors(goal) <= MOST_SHIFTED;
    let direct =
        may_shift.then(|| by_shifting(facts, goal)).flatten().filter(Identity::is_contradiction);
    if direct.as_ref().is_some_and(|direct| direct.length() <= SHORT) {
        return Ok(direct);
    }
    let refutation = contradiction(&[facts, &[goal.negative()]].concat(), control)?;
    // An argument by contradiction must be much shorter to be the plainer one.
    let to_read = |identity: &Identity| {
        identity.length()
            * if identity.solved_for(goal).is_some_and(|(multiplier, _)| multiplier.degree() == 0) {
                1
            } else {
                2
            }
    };
    Ok(direct.into_iter().chain(refutation).min_by_key(to_read))
}

/// Looks for an identity that shows that some sharpened facts cannot all hold.
fn contradiction(facts: &[Polynomial], control: &Control) -> Result<Option<Identity>> {
    debug_assert!(facts.iter().all(|fact| *fact == fact.sharpened()), "facts must be sharpened");
    let is_weaker = |fact: &&Polynomial| {
        facts
            .iter()
            .any(|other| (*fact - other).integer().is_some_and(|excess| excess.is_positive()))
    };
    let facts: Vec<&Polynomial> =
        facts.iter().filter(|fact| most_divisors(fact) <= MOST_TERMS && !is_weaker(fact)).collect();
    let most_degree = facts.iter().map(|fact| fact.degree() + 1).fold(MOST_FACTORS, usize::max);
    let mut held = 0;
    // Shifting each letter to its lower bound changes no identity, and keeps large constants out of the floats.
    let to_lower_end = |letter: usize| {
        let end = facts.iter().find_map(|fact| (Polynomial::letter(letter) - *fact).integer())?;
        Some((letter, Polynomial::letter(letter) + Polynomial::from(end)))
    };
    let moves: Vec<_> = (0..MOST_LETTERS).filter_map(to_lower_end).collect();
    let moved: Vec<Polynomial> = facts.iter().map(|fact| fact.substituted(&moves)).collect();
    let mut products: Vec<Product> = vec![(Vec::new(), 1.into())];
    for count in 0..MOST_FACTORS {
        let mut longer = Vec::new();
        for (indices, product) in products.iter().filter(|(indices, _)| indices.len() == count) {
            for (index, fact) in moved.iter().enumerate().skip(indices.last().copied().unwrap_or(0))
            {
                if product.degree() + fact.degree() <= most_degree && longer.len() < MOST_PRODUCTS {
                    control.allow(
                        "the search for an identity",
                        held + product.footprint_of_product(fact),
                    )?;
                    let product = product * fact;
                    // The search in floats holds a second copy of each product.
                    held += 2 * product.footprint();
                    longer.push(([&indices[..], &[index]].concat(), product));
                }
            }
        }
        products.extend(longer);
        let found = suggested(usable(&products[1..])).and_then(|chosen| weighed(&chosen, &facts));
        if found.as_ref().is_some_and(Identity::is_contradiction) {
            return Ok(found);
        }
    }
    Ok(None)
}

/// A bound on the number of monomials that divide some term of a polynomial.
fn most_divisors(polynomial: &Polynomial) -> u64 {
    let of_term = |(powers, _): &(Exponents, BigInt)| {
        powers.iter().fold(1u64, |count, power| count.saturating_mul(u64::from(*power) + 1))
    };
    let by_terms = polynomial.terms().iter().map(of_term).fold(0, u64::saturating_add);
    let letters = polynomial.letters().len() as u64;
    let degree = polynomial.degree() as u64;
    (1..=letters).fold(1u64, |count, step| count.saturating_mul(degree + step) / step).min(by_terms)
}

/// Leaves out each product with a term that no other product can cancel.
fn usable(products: &[Product]) -> Vec<&Product> {
    let mut kept: Vec<&Product> =
        products.iter().filter(|(_, product)| product.bits() <= MOST_BITS).collect();
    loop {
        let mut signs = foldhash::HashMap::<Exponents, [bool; 2]>::default();
        signs.insert(Exponents::default(), [true; 2]);
        for (powers, value) in kept.iter().flat_map(|(_, product)| product.terms()) {
            signs.entry(*powers).or_default()[usize::from(value.is_positive())] = true;
        }
        let before = kept.len();
        kept.retain(|(_, product)| {
            product.terms().iter().all(|(powers, _)| signs[powers] == [true; 2])
        });
        if kept.len() == before {
            return kept;
        }
    }
}

/// Returns the products that seem, in floats, to add up to −1.
fn suggested(products: Vec<&Product>) -> Option<Vec<&Product>> {
    // The constant term is the first coordinate.
    let mut coordinates = BTreeMap::from([(Exponents::default(), 0)]);
    let mut vectors = Vec::new();
    for (_, product) in &products {
        let mut vector = Sparse::new();
        for (powers, value) in product.terms() {
            let next = coordinates.len();
            vector.push((*coordinates.entry(*powers).or_insert(next), value.to_f64()?));
        }
        let length = vector.iter().map(|(_, value)| value * value).sum::<f64>().sqrt();
        vectors.push(vector.into_iter().map(|(at, value)| (at, value / length)).collect());
    }
    Some(
        cone::support(&vectors, coordinates.len())?
            .into_iter()
            .map(|index| products[index])
            .collect(),
    )
}

/// Finds exact weights at which all the nonconstant terms of the products cancel.
fn weighed(products: &[&Product], facts: &[&Polynomial]) -> Option<Identity> {
    let mut echelon = Echelon::default();
    for (at, (_, product)) in products.iter().enumerate() {
        let weights = (0..products.len()).map(|other| i64::from(other == at).into()).collect();
        echelon.add(Combination { value: product.clone(), weights });
    }
    let Combination { value, weights } = echelon.least_constant()?;
    let sign = -value.integer()?.signum();
    let mut terms = Vec::new();
    for (weight, (indices, _)) in weights.iter().zip(products) {
        terms.push((
            weight.integer()? * &sign,
            indices.iter().map(|&index| facts[index].clone()).collect(),
        ));
    }
    terms.retain(|(weight, _)| !weight.is_zero());
    Some(Identity(terms))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contradiction(facts: &[Polynomial]) -> Option<Identity> {
        super::contradiction(facts, &Control::default()).unwrap()
    }

    #[test]
    fn a_floor_of_a_positive_fraction_is_not_negative() {
        let [n, d, q] = [0, 1, 2].map(Polynomial::letter);
        let mut facts = vec![n.clone(), d.positive(), &q * &d + &d - 1 - &n];
        assert!(contradiction(&facts).is_none());
        facts.push(q.negative());
        assert!(contradiction(&facts).is_some());
    }

    #[test]
    fn sharpening_keeps_the_integer_solutions() {
        for (slope, shift, n) in itertools::iproduct!(-4..5, -9..10, -5..6) {
            let line = (Polynomial::letter(0) * slope + shift).over(3);
            let holds = |fact: Polynomial| !fact.numerator_at(&[n.into()]).is_negative();
            let value: i64 = slope * n + shift;
            let found = [line.sharpened(), line.positive(), line.negative()].map(holds);
            assert_eq!(found, [value >= 0, value > 0, value < 0]);
        }
    }

    #[test]
    fn facts_that_hold_at_a_point_are_never_contradictory() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut refuted = 0;
        for round in 0..300 {
            let most = if round % 2 == 0 { 5 } else { 1_000_000 };
            let point = [0; 3].map(|_| BigInt::from(rng.i64(-3..most)));
            let mut linear = || {
                (0..3).fold(Polynomial::from(rng.i64(-3..4)), |sum, at| {
                    sum + Polynomial::letter(at) * rng.i64(-1..2)
                })
            };
            let random =
                [linear(), linear(), linear(), linear() * linear(), linear() * linear() + linear()];
            // Each is shifted to be just true there, where rounding would do the most harm.
            let mut facts = random
                .map(|fact| (&fact - Polynomial::from(fact.numerator_at(&point))).sharpened())
                .to_vec();
            assert!(contradiction(&facts).is_none(), "{facts:?}");
            facts.push((&facts[0] * &facts[1] + &facts[3]).negative());
            refuted += usize::from(contradiction(&facts).is_some());
        }
        // The search seldom succeeds among large constants, but it should among the small.
        assert!(refuted > 130, "{refuted}");
    }
}
