//! Polynomials in several letters with rational coefficients, and their ordinary operators.
//!
//! Terms are kept in lexicographic order, as in Cox, Little and O'Shea, *Ideals, Varieties, and
//! Algorithms*, chapter 2. A letter is only an index here; `expression::Symbols` says what it stands for.

use std::ops::{Add, Mul, Neg, Sub};

use itertools::iproduct;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Dense, Rational};
use crate::integer::{Ring, gcd, gcd_of};

pub const MOST_LETTERS: usize = 16;

/// The exponent of each letter in a term. The limits on degrees keep every exponent far below 2¹⁶.
pub type Exponents = [u16; MOST_LETTERS];
type Term = (Exponents, BigInt);

/// A polynomial is always in lowest terms, so equal polynomials compare as equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// The terms of the numerator in descending order. None has the coefficient 0.
    terms: Vec<Term>,
    /// The denominator is always positive.
    denominator: BigInt,
}

/// The exponents of a product of powers of letters.
pub fn exponents<const N: usize>(powers: [(usize, usize); N]) -> Exponents {
    let mut exponents = Exponents::default();
    powers.into_iter().for_each(|(letter, power)| exponents[letter] += power as u16);
    exponents
}

pub fn total_degree(exponents: &Exponents) -> usize {
    exponents.iter().copied().map(usize::from).sum()
}

/// The bytes of a term whose coefficient has this length, with what the allocator adds.
fn term_bytes(bits: u64) -> u128 {
    (size_of::<Term>() + 24) as u128 + u128::from(bits / 8)
}

impl Polynomial {
    /// Adds up some terms, given in any order, over a denominator that must be positive.
    pub fn new(mut terms: Vec<Term>, mut denominator: BigInt) -> Self {
        assert!(denominator.is_positive(), "the denominator must be positive");
        terms.sort_by_key(|term| std::cmp::Reverse(term.0));
        terms.dedup_by(|next, kept| {
            let is_like = next.0 == kept.0;
            if is_like {
                kept.1 += &next.1;
            }
            is_like
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        let mut common = denominator.clone();
        for (_, coefficient) in &terms {
            if common.is_one() {
                break;
            }
            common = gcd(&common, coefficient);
        }
        if !common.is_one() {
            terms.iter_mut().for_each(|(_, coefficient)| *coefficient /= &common);
            denominator /= common;
        }
        Self { terms, denominator }
    }

    pub fn letter(index: usize) -> Self {
        Self::monomial([(index, 1)])
    }

    /// The product of some letters, each to a power.
    pub fn monomial<const N: usize>(powers: [(usize, usize); N]) -> Self {
        Self::new(vec![(exponents(powers), BigInt::ONE)], BigInt::ONE)
    }

    /// The polynomial in one letter with these coefficients, from the constant up.
    pub fn in_letter(letter: usize, coefficients: &[BigInt]) -> Self {
        let term = |(power, value): (usize, &BigInt)| (exponents([(letter, power)]), value.clone());
        Self::new(coefficients.iter().enumerate().map(term).collect(), BigInt::ONE)
    }

    /// Returns the form of this degree in the letters 0 and 1 that equals `dense` in their ratio.
    pub fn form(dense: &Dense, degree: usize) -> Self {
        assert!(degree >= dense.degree(), "a form has at least the degree of its polynomial");
        let term = |(power, coefficient): (usize, &BigInt)| {
            (exponents([(0, power), (1, degree - power)]), coefficient.clone())
        };
        Self::new(dense.coefficients().iter().enumerate().map(term).collect(), BigInt::ONE)
    }

    /// The terms of the numerator, descending.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree in all letters together.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|(exponents, _)| total_degree(exponents)).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self) -> bool {
        self.terms.windows(2).all(|pair| total_degree(&pair[0].0) == total_degree(&pair[1].0))
    }

    /// Whether the letter occurs in the polynomial.
    pub fn has(&self, letter: usize) -> bool {
        self.terms.iter().any(|(exponents, _)| exponents[letter] > 0)
    }

    /// The letters that occur in any of some polynomials, ascending.
    pub fn letters_of(polynomials: &[Self]) -> Vec<usize> {
        (0..MOST_LETTERS).filter(|&letter| polynomials.iter().any(|one| one.has(letter))).collect()
    }

    /// The letters that occur in the polynomial.
    pub fn letters(&self) -> Vec<usize> {
        Self::letters_of(std::slice::from_ref(self))
    }

    /// The highest exponent of one letter.
    pub fn degree_in(&self, letter: usize) -> u16 {
        self.terms.iter().map(|(powers, _)| powers[letter]).max().unwrap_or(0)
    }

    pub fn has_integer_coefficients(&self) -> bool {
        self.denominator.is_one()
    }

    /// Whether the polynomial is not zero, and all its coefficients are positive.
    pub fn has_positive_coefficients(&self) -> bool {
        !self.is_zero() && self.terms.iter().all(|(_, coefficient)| coefficient.is_positive())
    }

    /// The gcd of the coefficients of the numerator.
    pub fn content(&self) -> BigInt {
        gcd_of(self.terms.iter().map(|(_, coefficient)| coefficient))
    }

    /// The least common denominator of some polynomials.
    pub fn common_denominator<'a>(polynomials: impl IntoIterator<Item = &'a Self>) -> BigInt {
        polynomials.into_iter().fold(BigInt::ONE, |common, next| common.lcm(&next.denominator))
    }

    /// The bits of the longest coefficient or of the denominator.
    pub fn bits(&self) -> u64 {
        self.terms
            .iter()
            .map(|(_, coefficient)| coefficient.bits())
            .fold(self.denominator.bits(), u64::max)
    }

    /// An upper estimate of the bytes that the polynomial holds.
    pub fn footprint(&self) -> u128 {
        self.terms.len() as u128 * term_bytes(self.bits())
    }

    /// An upper estimate of the bytes that a product takes before like terms are collected.
    pub fn footprint_of_product(&self, other: &Self) -> u128 {
        // Sorting takes half as much again.
        3 * self.terms.len() as u128
            * other.terms.len() as u128
            * term_bytes(self.bits() + other.bits())
            / 2
    }

    /// Returns the value, if the polynomial is a constant integer.
    pub fn integer(&self) -> Option<BigInt> {
        let value =
            || self.terms.first().map_or(BigInt::ZERO, |(_, coefficient)| coefficient.clone());
        (self.degree() == 0 && self.denominator.is_one()).then(value)
    }

    /// Divides the polynomial by a number, which must not be zero.
    pub fn over(&self, divisor: impl Into<BigInt>) -> Self {
        let divisor = divisor.into();
        let signed = if divisor.is_negative() { -self } else { self.clone() };
        Self::new(signed.terms, signed.denominator * divisor.abs())
    }

    /// Returns the quotient, if the quotient is a polynomial.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        if let [(exponents, value)] = &divisor.terms[..]
            && total_degree(exponents) == 0
        {
            return Some((self * Self::from(divisor.denominator.clone())).over(value.clone()));
        }
        // By Gauss's lemma, an integer polynomial divided by a primitive factor has integer coefficients.
        let content = divisor.content();
        let (lead, leading) =
            divisor.terms.first().map(|(lead, leading)| (lead, leading / &content))?;
        let primitive = Self::new(divisor.terms.clone(), content.clone());
        let mut rest = Self::new(self.terms.clone(), BigInt::ONE);
        let mut quotient = Vec::new();
        while let Some((top, coefficient)) = rest.terms.first() {
            let (factor, remainder) = coefficient.div_rem(&leading);
            if !remainder.is_zero() || top.iter().zip(lead).any(|(has, needs)| has < needs) {
                return None;
            }
            let term = (std::array::from_fn(|letter| top[letter] - lead[letter]), factor);
            rest = rest - &primitive * Self::new(vec![term.clone()], BigInt::ONE);
            quotient.push(term);
        }
        quotient.iter_mut().for_each(|(_, coefficient)| *coefficient *= &divisor.denominator);
        Some(Self::new(quotient, &self.denominator * content))
    }

    /// The quotient and the remainder on division by a power of one letter.
    pub fn split(&self, letter: usize, power: u16) -> (Self, Self) {
        let (mut high, low): (Vec<Term>, _) =
            self.terms.iter().cloned().partition(|(exponents, _)| exponents[letter] >= power);
        high.iter_mut().for_each(|(exponents, _)| exponents[letter] -= power);
        (Self::new(high, self.denominator.clone()), Self::new(low, self.denominator.clone()))
    }

    /// Returns the chosen terms of the numerator as a polynomial in one letter, with 1 put in for each other letter.
    pub fn dense(&self, letter: usize, is_chosen: impl Fn(&Exponents) -> bool) -> Dense {
        let mut coefficients = Vec::new();
        for (exponents, coefficient) in
            self.terms.iter().filter(|(exponents, _)| is_chosen(exponents))
        {
            let power = usize::from(exponents[letter]);
            coefficients.resize(coefficients.len().max(power + 1), BigInt::ZERO);
            coefficients[power] += coefficient;
        }
        Dense::new(coefficients)
    }

    /// Evaluates the numerator. There must be a value for every letter up to the last letter that occurs.
    pub fn numerator_at(&self, values: &[BigInt]) -> BigInt {
        debug_assert!(
            (values.len()..MOST_LETTERS).all(|letter| !self.has(letter)),
            "a letter has no value"
        );
        horner(&self.terms, values, 0)
    }

    /// Evaluates the polynomial. Returns None unless the value is an integer.
    pub fn integer_at(&self, values: &[BigInt]) -> Option<BigInt> {
        let (quotient, remainder) = self.numerator_at(values).div_rem(&self.denominator);
        remainder.is_zero().then_some(quotient)
    }

    /// Returns the polynomial times its denominator, which has integer coefficients.
    pub fn numerator(&self) -> Self {
        Self { terms: self.terms.clone(), denominator: BigInt::ONE }
    }

    /// Puts polynomials in the place of some letters, all at once.
    pub fn substituted(&self, values: &[(usize, Self)]) -> Self {
        let Some(((letter, value), others)) = values.split_first() else { return self.clone() };
        let (high, low) = self.split(*letter, 1);
        let low = low.substituted(others);
        if high.is_zero() { low } else { high.substituted(values) * value + low }
    }

    /// Returns each term with an integer coefficient whose product with `other` shares a term with this polynomial.
    pub fn multiples_of(&self, other: &Self) -> Vec<Self> {
        let mut found = Vec::new();
        for ((top, above), (bottom, below)) in iproduct!(&self.terms, &other.terms) {
            let (factor, remainder) =
                (above * &other.denominator).div_rem(&(below * &self.denominator));
            if remainder.is_zero() && top.iter().zip(bottom).all(|(has, needs)| has >= needs) {
                let term = Self::new(
                    vec![(std::array::from_fn(|letter| top[letter] - bottom[letter]), factor)],
                    BigInt::ONE,
                );
                found.extend((!found.contains(&term)).then_some(term));
            }
        }
        found
    }

    /// Whether the polynomial takes this value where the letters have these values.
    pub fn equals_at(&self, values: &[BigInt], value: &BigInt) -> bool {
        self.numerator_at(values) == value * &self.denominator
    }
}

/// Evaluates terms by Horner's scheme, a letter at a time. The terms must have the same exponents in all letters before
/// `letter`.
fn horner(terms: &[Term], values: &[BigInt], letter: usize) -> BigInt {
    let Some(value) = values.get(letter) else { return terms[0].1.clone() };
    let mut total = BigInt::ZERO;
    let mut groups = terms.chunk_by(|a, b| a.0[letter] == b.0[letter]).peekable();
    while let Some(group) = groups.next() {
        match group {
            // A term with no later letter is added without a copy.
            [(exponents, coefficient)] if exponents[letter + 1..].iter().all(Zero::is_zero) => {
                total += coefficient
            }
            _ => total += horner(group, values, letter + 1),
        }
        let next_power = groups.peek().map_or(0, |next| next[0].0[letter]);
        (next_power..group[0].0[letter]).for_each(|_| total *= value);
    }
    total
}

impl From<Rational> for Polynomial {
    fn from(Rational { numerator, denominator }: Rational) -> Self {
        Self::new(vec![(Exponents::default(), numerator)], denominator)
    }
}

impl From<BigInt> for Polynomial {
    fn from(value: BigInt) -> Self {
        Rational::from(value).into()
    }
}

impl From<i64> for Polynomial {
    fn from(value: i64) -> Self {
        BigInt::from(value).into()
    }
}

/// The numeric engine is written over a `Ring`, and so runs on polynomials too.
impl Ring for Polynomial {
    fn of(value: i128) -> Self {
        BigInt::of(value).into()
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(1, other, 1)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(1, other, -1)
    }

    fn negated(&self) -> Self {
        let terms = self.terms.iter().map(|(exponents, coefficient)| (*exponents, -coefficient));
        Self { terms: terms.collect(), denominator: self.denominator.clone() }
    }

    fn times(&self, other: &Self) -> Self {
        let mut terms = Vec::with_capacity(self.terms.len() * other.terms.len());
        for (first, a) in &self.terms {
            let product = |(second, b): &Term| {
                (std::array::from_fn(|letter| first[letter] + second[letter]), a * b)
            };
            terms.extend(other.terms.iter().map(product));
        }
        Self::new(terms, &self.denominator * &other.denominator)
    }

    fn combined(&self, i: i64, other: &Self, j: i64) -> Self {
        let (i, j, denominator) = if self.denominator == other.denominator {
            (i.into(), j.into(), self.denominator.clone())
        } else {
            (&other.denominator * i, &self.denominator * j, &self.denominator * &other.denominator)
        };
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        for (part, factor) in [(self, i), (other, j)] {
            if factor.is_zero() {
                continue;
            }
            terms.extend(
                part.terms
                    .iter()
                    .map(|(exponents, coefficient)| (*exponents, coefficient * &factor)),
            );
        }
        Self::new(terms, denominator)
    }
}

/// Gives an operator for polynomials by value or by reference, and for a machine integer on the right.
macro_rules! operator {
    ($name:ident, $method:ident, $ring_method:ident) => {
        operator!($name, $method, $ring_method, Polynomial);
        operator!($name, $method, $ring_method, &Polynomial);
    };
    ($name:ident, $method:ident, $ring_method:ident, $left:ty) => {
        impl<Right: std::borrow::Borrow<Polynomial>> $name<Right> for $left {
            type Output = Polynomial;

            fn $method(self, other: Right) -> Polynomial {
                self.$ring_method(other.borrow())
            }
        }

        impl $name<i64> for $left {
            type Output = Polynomial;

            fn $method(self, other: i64) -> Polynomial {
                self.$ring_method(&other.into())
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.negated()
    }
}
