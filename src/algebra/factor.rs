//! Splitting off linear factors, and the factors that do not belong to a root.
//!
//! The end coefficients of a factor divide those of the polynomial, by Gauss's lemma: see Knuth,
//! *The Art of Computer Programming*, section 4.6.2.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::point::{Point, Root};
use super::{Dense, Exponents, MOST_LETTERS, Polynomial, Rational};
use crate::integer::gcd;

fn without(mut polynomial: Dense, factor: &Dense) -> Dense {
    polynomial.take_out(factor);
    polynomial
}

/// All the positive divisors, if the number is small enough to factor by trial.
fn divisors(number: &BigInt) -> Option<Vec<BigInt>> {
    let number = u32::try_from(number.magnitude()).ok()?;
    let small = (1..=number.isqrt()).filter(|divisor| number.is_multiple_of(*divisor));
    Some(small.flat_map(|divisor| [divisor.into(), (number / divisor).into()]).collect())
}

/// Returns the first and the last coefficients that a factor can have.
fn factor_ends(polynomial: &Dense) -> Option<Vec<(BigInt, BigInt)>> {
    let firsts = divisors(&polynomial.leading())?;
    let lasts = divisors(&polynomial.coefficients()[0])?;
    Some(iproduct!(firsts, lasts, [1, -1]).map(|(a, c, sign)| (a, c * sign)).collect())
}

/// Returns candidates that include every linear factor of the polynomial.
fn linear_candidates(polynomial: &Dense) -> Vec<Dense> {
    if let Some(ends) = factor_ends(polynomial) {
        // A factor's value at 1 divides the polynomial's value at 1, which rules out nearly all candidates at once.
        let at_one: BigInt = polynomial.coefficients().iter().sum();
        let plausible =
            ends.into_iter().filter(|(a, c)| at_one.is_multiple_of(&(a + c)) && gcd(a, c).is_one());
        return plausible.map(|(a, c)| Dense::new([c, a])).collect();
    }
    let factors = |polynomial: &Dense| -> Vec<Dense> {
        let roots = polynomial.roots(&Rational::ZERO, &Rational::INFINITY);
        roots.iter().filter_map(Point::ratio).map(Dense::vanishing_at).collect()
    };
    [factors(polynomial), factors(&polynomial.mirrored()).iter().map(Dense::mirrored).collect()]
        .concat()
}

/// Finds a factor aq² + bq + c of the root's polynomial that vanishes at the root.
fn quadratic_factor(root: &Root) -> Option<Dense> {
    let scale = BigInt::ONE << 64;
    let q = Point::Irrational(root.clone()).floor_times(&scale).max(BigInt::ONE);
    factor_ends(&root.polynomial)?.into_iter().find_map(|(a, c)| {
        // The coefficient −b = aq + c/q must be an integer. An exact division then proves the factor.
        let (minus_b, excess) =
            (&a * &q + &c * &scale * &scale / &q + (1i64 << 48)).div_mod_floor(&scale);
        let factor = (excess.bits() <= 49).then(|| Dense::new([c, -minus_b, a]))?;
        (root.polynomial.divided_by(&factor).is_some() && root.is_root_of(&factor))
            .then_some(factor)
    })
}

impl Dense {
    /// Returns each linear factor with integer coefficients once. The constant term must not be 0.
    pub fn linear_factors(&self) -> Vec<Self> {
        debug_assert!(
            self.coefficients().first() != Some(&BigInt::ZERO),
            "the constant term must not be 0"
        );
        let mut factors = linear_candidates(&self.square_free());
        factors.retain(|factor| self.divided_by(factor).is_some());
        factors
    }
}

impl Polynomial {
    /// Returns the factors that are linear in one letter, or are the sum or difference of two letters, each with its
    /// exponent. Also returns the cofactor.
    pub fn linear_factors(&self) -> (Vec<(Self, i64)>, Self) {
        let letters = self.letters();
        let mut candidates: Vec<Self> =
            letters.iter().map(|&letter| Self::letter(letter)).collect();
        for &letter in &letters {
            // A factor in this letter alone divides the terms that agree with the first term in all other letters.
            let first = self.terms()[0].0;
            let is_alike = |powers: &Exponents| {
                letters.iter().all(|&other| other == letter || powers[other] == first[other])
            };
            let part = self.dense(letter, is_alike);
            let part =
                Dense::new(part.coefficients().iter().skip_while(|term| term.bits() == 0).cloned());
            let mut factors = part.linear_factors();
            factors.sort_by_key(|factor| (factor.leading(), factor.coefficients()[0].clone()));
            candidates.extend(
                factors.iter().map(|factor| Self::in_letter(letter, factor.coefficients())),
            );
        }
        for ((&first, &second), sign) in iproduct!(letters.iter().tuple_combinations(), [-1, 1]) {
            candidates.push(Self::letter(first) + Self::letter(second) * sign);
        }
        // A primitive factor divides the numerator at every point, so one value rules out most candidates.
        let point: Vec<BigInt> =
            (1..=MOST_LETTERS as u64).map(|at| (1009 + 101 * at.pow(3)).into()).collect();
        let value = self.numerator_at(&point);
        candidates.retain(|candidate| {
            value.is_multiple_of(&candidate.numerator_at(&point)) || !candidate.content().is_one()
        });
        let mut rest = self.clone();
        let mut factors = Vec::new();
        for candidate in candidates {
            let mut power = 0;
            while let Some(quotient) = rest.divided_by(&candidate) {
                rest = quotient;
                power += 1;
            }
            factors.extend((power > 0).then_some((candidate, power)));
        }
        (factors, rest)
    }
}

impl Root {
    /// Returns the same root, as a root of a square-free polynomial with no rational root and no factor q² + 1.
    pub(super) fn reduced(&self) -> Self {
        let common = [[0, 1, 0], [1, 1, 0], [-1, 1, 0], [1, 0, 1]].map(Dense::new);
        let polynomial = common.iter().fold((*self.polynomial).clone(), without).square_free();
        let polynomial = linear_candidates(&polynomial).iter().fold(polynomial, without);
        let root = self.of_divisor(polynomial.primitive());
        match root.polynomial.degree() {
            ..=3 => root,
            _ => quadratic_factor(&root).map_or(root.clone(), |factor| root.of_divisor(factor)),
        }
    }
}
