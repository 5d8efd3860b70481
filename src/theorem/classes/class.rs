//! A residue class of the parameter n. The class narrows, and starts later, until each question about it has one answer
//! throughout.
//!
//! The method is in docs/methods.md, "By classes".

use std::cell::RefCell;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::algebra::growth::{N, U, V};
use crate::algebra::{Growth, Polynomial};
use crate::expression::Symbols;
use crate::family::Subfamily;
use crate::integer::Int;
use crate::theorem::justification::{Justification, Record};
use crate::theorem::region::Classes;
use crate::theorem::signs::Signs;
use crate::theorem::trace::Steady;
use crate::{Control, Error, Result, limits};

/// With powers or recurrences, the members from about this index on are past the limit on digits.
const LAST_INDEX: i64 = 1 << 16;

/// The integers n ≡ `point` (mod `modulus`) with n ≥ `from`.
#[derive(Clone)]
pub struct Class<'a> {
    /// Any n ≥ 0 with the residue of the class.
    pub point: BigInt,
    pub modulus: u64,
    pub from: i64,
    pub bounds: Bounds<'a>,
}

/// What all the classes of one derivation share, and how far a class may narrow or start later.
#[derive(Clone, Copy)]
pub struct Bounds<'a> {
    /// The letter of the parameter, for messages.
    pub letter: char,
    /// How the generators grow with the parameter.
    pub growth: &'a Growth,
    /// If an expression needs a wider growth, the reader stores that growth here and fails.
    pub wanted: &'a RefCell<Growth>,
    pub most_modulus: u64,
    pub most_from: i64,
    pub control: &'a Control,
    /// If there is a record, each sign and each fractional part is justified there.
    pub record: Option<&'a Record>,
}

impl Bounds<'_> {
    pub fn long_period(&self) -> Error {
        let Self { letter, most_modulus, .. } = self;
        Error::Limit(format!("the period in {letter} is past the limit of {most_modulus}"))
    }

    pub fn late_exceptions(&self, past: i64) -> Error {
        let letter = self.letter;
        let most = limits::DIRECT;
        Error::Limit(format!(
            "exceptions may lie beyond {letter} = {past}, which is past the limit of {most} members computed directly"
        ))
    }
}

impl<'a> Class<'a> {
    /// The least n ≥ `least` that has this class's residue for the given modulus.
    fn first_with(&self, modulus: u64, least: &BigInt) -> BigInt {
        least + (&self.point - least).mod_floor(&modulus.into())
    }

    /// The least n of the class that is at least `least`.
    pub fn first_from(&self, least: &BigInt) -> BigInt {
        self.first_with(self.modulus, least.max(&self.from.into()))
    }

    /// Whether the n of the class are odd. Where the parity matters, reading a recurrence has made it the same
    /// throughout the class.
    pub fn is_odd(&self) -> bool {
        self.point.is_odd()
    }

    pub fn symbols(&self, subfamily: &Subfamily) -> Symbols {
        Symbols { growth: self.bounds.growth.clone(), is_odd: self.is_odd(), ..subfamily.symbols() }
    }

    pub fn mixes_letters(&self) -> Error {
        Error::no_theorem(format!(
            "{} stands both by itself and in an exponent or an index",
            self.bounds.letter
        ))
    }

    /// Returns the growth that decides about a polynomial. A family in powers may have a condition on n itself, but no
    /// sign or floor may mix n with a power.
    fn growth_of(&self, polynomial: &Polynomial) -> Result<&'a Growth> {
        match (polynomial.has(N), polynomial.has(U) || polynomial.has(V)) {
            (_, false) => Ok(&Growth::Polynomial),
            (false, true) => Ok(self.bounds.growth),
            (true, true) => Err(self.mixes_letters()),
        }
    }

    /// Returns the sign that the polynomial has for all large n in this class. Raises `self.from` to where that sign
    /// begins.
    pub fn sign(&mut self, polynomial: &Polynomial) -> Result<Ordering> {
        let polynomial = self.reduced(polynomial.clone());
        if polynomial.is_zero() {
            return Ok(Ordering::Equal);
        }
        let growth = self.growth_of(&polynomial)?;
        let parts = growth.parts(&polynomial);
        let most = if *growth == Growth::Polynomial { self.bounds.most_from } else { LAST_INDEX };
        let sign_from = |n: i64| growth.sign_from(&parts, &n.into());
        let mut low = self.from;
        let mut high = self.from;
        let sign = loop {
            match sign_from(high) {
                Some(sign) => break sign,
                None if high >= most => return Err(self.bounds.late_exceptions(high)),
                None => (low, high) = (high, most.min(2 * high)),
            }
        };
        // Members before `from` are computed directly, so it pays to start soon after the last root.
        while high - low > 1 + high / 16 {
            let middle = low.midpoint(high);
            (low, high) = if sign_from(middle).is_some() { (low, middle) } else { (middle, high) };
        }
        self.from = high;
        self.justify(|class| {
            class.why_positive(&if sign.is_gt() { polynomial } else { -&polynomial }, growth)
        })?;
        Ok(sign)
    }

    /// Returns this class as the region of a theorem.
    pub fn region(&self) -> Classes {
        let residue = (&self.point % self.modulus).to_word() as usize;
        Classes::one(self.bounds.letter, self.modulus as usize, residue, self.from)
    }

    /// Notes a justification, if justifications were asked for.
    fn justify(&self, why: impl FnOnce(Classes) -> Option<Justification>) -> Result<()> {
        let Some(record) = self.bounds.record else { return Ok(()) };
        let too_long = || Error::Limit("a step has too many residues to be written out".into());
        record.note(why(self.region()).ok_or_else(too_long)?);
        Ok(())
    }

    /// Returns the fractional part of a reduced polynomial. Multiplies the modulus by the least factor that makes the
    /// fractional part constant on the class.
    pub fn fraction(&mut self, polynomial: &Polynomial) -> Result<Polynomial> {
        let denominator = polynomial.denominator();
        let growth = self.growth_of(polynomial)?;
        if denominator.is_one() {
            return Ok(0.into());
        }
        let start = growth.repeats_from(denominator);
        self.from = self.from.max(start as i64);
        for modulus in (self.modulus..=self.bounds.most_modulus).step_by(self.modulus as usize) {
            self.bounds.control.check()?;
            let first = self.first_with(modulus, &start.into());
            let rest_at = |step: u64| {
                let state = growth.state(&(&first + step * modulus), Some(denominator));
                polynomial.numerator_at(&state).mod_floor(denominator)
            };
            let rest = rest_at(0);
            if (1..growth.order(polynomial) as u64).all(|step| rest_at(step) == rest) {
                self.modulus = modulus;
                let fraction = Polynomial::from(rest).over(denominator.clone());
                self.justify(|class| class.why_integers(vec![polynomial - &fraction], growth))?;
                return Ok(fraction);
            }
        }
        Err(self.bounds.long_period())
    }

    /// Whether a polynomial is an integer throughout the class, which may narrow. If the answer is no, the polynomial
    /// is an integer nowhere in the class.
    pub fn is_integer(&mut self, polynomial: &Polynomial) -> Result<bool> {
        Ok(self.fraction(polynomial)?.is_zero())
    }
}

impl Steady<Polynomial> for Class<'_> {
    fn vanishes(&self, value: &Polynomial) -> bool {
        value.is_zero() || (value.has(V) && self.reduced(value.clone()).is_zero())
    }

    fn stays_positive(&mut self, value: &Polynomial) -> Result<bool> {
        self.bounds.control.check()?;
        Ok(self.sign(value)?.is_gt())
    }
}
