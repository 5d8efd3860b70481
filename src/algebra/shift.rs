//! Inequalities that the signs of the coefficients show, once each letter is counted from its bound.
//!
//! With s = 3t + a and t = 1 + b, a polynomial in a and b with no negative coefficient is a sum of products of the
//! facts s − 3t and t − 1. That is how a person would argue, so it is tried before any refutation.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::{Identity, MOST_LETTERS, Polynomial};

/// At most this many letters are counted from a bound that has other letters in it.
const MOST_RELATIVE: usize = 2;

/// A fact that bounds one letter, and the value of that letter if its own place stands for the fact.
#[derive(Clone)]
struct Bound {
    letter: usize,
    fact: Polynomial,
    value: Polynomial,
}

impl Bound {
    fn of(letter: usize, fact: &Polynomial) -> Option<Self> {
        let (slope, rest) = fact.split(letter, 1);
        let is_unit = slope.integer().is_some_and(|slope| slope.abs() == BigInt::ONE);
        (is_unit && rest.degree() <= 2 && rest.terms().len() <= 3).then(|| Self {
            letter,
            fact: fact.clone(),
            value: (Polynomial::letter(letter) - rest) * slope,
        })
    }

    /// The number from which the letter starts, if the bound is of that kind.
    fn start(&self) -> Option<BigInt> {
        (Polynomial::letter(self.letter) - &self.fact).integer()
    }
}

/// Puts in some relative bounds in their order, and then the start of each letter that is left. If `is_sharp` is
/// false, a letter that starts at 0 or later is only taken to be at least 0.
fn identity(
    goal: &Polynomial,
    relative: &[&Bound],
    starts: &[Bound],
    is_sharp: bool,
) -> Option<Identity> {
    let mut factors: [Option<Polynomial>; MOST_LETTERS] = Default::default();
    let mut shifted = goal.clone();
    for bound in relative {
        let is_taken = |letter: usize| factors[letter].is_some() && bound.fact.has(letter);
        if !shifted.has(bound.letter) || (0..MOST_LETTERS).any(is_taken) {
            return None;
        }
        shifted = shifted.substituted(&[(bound.letter, bound.value.clone())]);
        factors[bound.letter] = Some(bound.fact.clone());
    }
    for letter in shifted.letters() {
        if factors[letter].is_some() {
            continue;
        }
        let bound =
            starts.iter().filter(|own| own.letter == letter).max_by_key(|own| own.start())?;
        if is_sharp || bound.start()?.is_negative() {
            shifted = shifted.substituted(&[(letter, bound.value.clone())]);
            factors[letter] = Some(bound.fact.clone());
        } else {
            factors[letter] = Some(Polynomial::letter(letter));
        }
    }
    if shifted.terms().iter().any(|(_, weight)| weight.is_negative()) {
        return None;
    }
    let product = |(powers, weight): &(super::Exponents, BigInt)| {
        let repeated = factors
            .iter()
            .zip(powers)
            .flat_map(|(factor, power)| factor.iter().cycle().take(usize::from(*power)).cloned());
        (weight.clone(), repeated.collect())
    };
    let opposite = (BigInt::ONE, vec![goal.negative()]);
    Some(Identity(shifted.terms().iter().map(product).chain([opposite]).collect()))
}

/// Looks for the shortest such identity that proves a sharpened `goal` from some sharpened facts.
pub fn by_shifting(facts: &[Polynomial], goal: &Polynomial) -> Option<Identity> {
    let bounds =
        facts.iter().flat_map(|fact| (0..MOST_LETTERS).filter_map(|at| Bound::of(at, fact)));
    let (starts, relative): (Vec<Bound>, Vec<Bound>) =
        bounds.partition(|own| own.start().is_some());
    (0..=MOST_RELATIVE).find_map(|count| {
        let choices = relative.iter().permutations(count).cartesian_product([false, true]);
        let found =
            choices.filter_map(|(chosen, is_sharp)| identity(goal, &chosen, &starts, is_sharp));
        found.min_by_key(Identity::length)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shift_shows_a_sign_with_few_terms() {
        let [s, t] = &[0, 1].map(Polynomial::letter);
        let facts = [s - t * 3, t - 1, s - 1];
        let terms = |goal: Polynomial| Some(by_shifting(&facts, &goal)?.0.len() - 1);
        assert_eq!(terms(s * s * t + t * t * t * 10), Some(2));
        assert_eq!(terms(s * s - t * t * 9), Some(2));
        assert_eq!(terms(s * s - t * t * 10), None);
    }

    #[test]
    fn every_identity_that_is_found_expands_to_a_contradiction() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut found = 0;
        for _ in 0..400 {
            let mut linear = || {
                (0..3).fold(Polynomial::from(rng.i64(-2..4)), |sum, at| {
                    sum + Polynomial::letter(at) * rng.i64(-1..3)
                })
            };
            let [a, b, c] = [0, 1, 2].map(Polynomial::letter);
            let facts = [a - 1, b, c + 1, linear().sharpened(), linear().sharpened()];
            let goal = (linear() * linear() + linear()).sharpened();
            let Some(identity) = by_shifting(&facts, &goal).filter(|_| goal.degree() > 0) else {
                continue;
            };
            assert_eq!(identity.sum(), (-1).into());
            let is_known = |factor: &Polynomial| {
                let follows = |fact: &Polynomial| {
                    (factor - fact).integer().is_some_and(|excess| !excess.is_negative())
                };
                facts.iter().any(follows) || *factor == goal.negative()
            };
            assert!(
                identity
                    .0
                    .iter()
                    .all(|(weight, factors)| weight.is_positive() && factors.iter().all(is_known))
            );
            found += 1;
        }
        assert!(found > 30, "{found}");
    }
}
