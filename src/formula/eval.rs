//! Exact evaluation: in checked machine words first, and again in big integers if one overflows.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::{Chain, Column, Comparison, Condition, Expr};
use crate::integer::{Int, abbreviate, gcd};
use crate::{Error, Result, Triple, limits};

const MOST_BITS: u64 = limits::bits_for_digits(limits::EXPRESSION_DIGITS);
/// The bits of all the products of one evaluation, which bounds its time.
const MOST_WORK: u64 = 48 * MOST_BITS;

/// A fraction with a positive denominator. Those that leave this module are in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rational<T = BigInt> {
    pub numerator: T,
    pub denominator: T,
}

impl Rational {
    pub fn integer(&self) -> Option<&BigInt> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    pub fn minus(&self, integer: &BigInt) -> Self {
        Self {
            numerator: &self.numerator - integer * &self.denominator,
            denominator: self.denominator.clone(),
        }
    }

    pub fn abbreviated(&self, width: usize) -> String {
        match self.integer() {
            Some(integer) => abbreviate(integer, width),
            None => format!(
                "{}/{}",
                abbreviate(&self.numerator, width),
                abbreviate(&self.denominator, width)
            ),
        }
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.integer() {
            Some(integer) => write!(out, "{integer}"),
            None => write!(out, "{}/{}", self.numerator, self.denominator),
        }
    }
}

/// The values of s, t, x, y, z, r and p.
pub struct Values {
    big: [BigInt; 7],
    words: Option<[i128; 7]>,
}

impl Values {
    pub fn of(triple: &Triple, p: u32) -> Self {
        let (r, p) = (triple.r().into(), p.into());
        Self::new(
            [triple.s(), triple.t(), triple.x(), triple.y(), triple.z(), &r, &p].map(BigInt::clone),
        )
    }

    pub(super) fn none() -> Self {
        Self::new([BigInt::ONE; 7])
    }

    fn new(big: [BigInt; 7]) -> Self {
        let fits = big.iter().all(|value| value.bits() < 128);
        Self { words: fits.then(|| big.each_ref().map(i128::from_big)), big }
    }
}

#[derive(Clone, Copy)]
enum Fault {
    TooLarge(Column),
    TooLong(Column),
    DivisionByZero(Column),
    FractionalExponent(Column),
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::TooLarge(at) => {
                let (inside, result) = (limits::EXPRESSION_DIGITS, limits::DIGITS);
                Self::at(
                    at.0,
                    format!(
                        "too large: past the limit of {inside} digits inside an expression ({result} for a generator)"
                    ),
                )
            }
            Fault::TooLong(at) => Self::at(
                at.0,
                "past the limit on the work of one expression: too many long products",
            ),
            Fault::DivisionByZero(at) => Self::at(at.0, "division by zero"),
            Fault::FractionalExponent(at) => Self::at(at.0, "an exponent must be a whole number"),
        }
    }
}

/// Arithmetic that gives None in place of a result that is too large.
trait Checked: Int {
    fn literal(value: &BigInt) -> Option<Self>;
    fn checked_plus(&self, other: &Self) -> Option<Self>;
    fn checked_times(&self, other: &Self) -> Option<Self>;
}

// i128::MIN is kept out, so that every value can be negated.
impl Checked for i128 {
    #[inline]
    fn literal(value: &BigInt) -> Option<Self> {
        value.to_i64().map(Self::from)
    }
    #[inline]
    fn checked_plus(&self, other: &Self) -> Option<Self> {
        self.checked_add(*other).filter(|sum| *sum != Self::MIN)
    }
    #[inline]
    fn checked_times(&self, other: &Self) -> Option<Self> {
        match (i64::try_from(*self), i64::try_from(*other)) {
            (Ok(a), Ok(b)) => Some(Self::from(a) * Self::from(b)),
            _ => self.checked_mul(*other).filter(|product| *product != Self::MIN),
        }
    }
}

impl Checked for BigInt {
    fn literal(value: &BigInt) -> Option<Self> {
        Some(value.clone())
    }
    fn checked_plus(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }
    fn checked_times(&self, other: &Self) -> Option<Self> {
        (self.bits() + other.bits() <= MOST_BITS + 1).then(|| self * other)
    }
}

struct Evaluator<'a, T> {
    values: &'a [T; 7],
    work: u64,
}

type Outcome<T> = std::result::Result<T, Fault>;

fn whole<T: Int>(numerator: T) -> Rational<T> {
    Rational { numerator, denominator: T::ONE }
}

impl<T: Checked> Evaluator<'_, T> {
    #[inline]
    fn times(&mut self, a: &T, b: &T, at: Column) -> Outcome<T> {
        let product = a.checked_times(b).ok_or(Fault::TooLarge(at))?;
        if T::UNBOUNDED {
            self.work += product.bits();
        }
        if self.work > MOST_WORK { Err(Fault::TooLong(at)) } else { Ok(product) }
    }

    #[inline]
    fn product(&mut self, a: &Rational<T>, b: &Rational<T>, at: Column) -> Outcome<Rational<T>> {
        let numerator = self.times(&a.numerator, &b.numerator, at)?;
        if a.denominator == T::ONE && b.denominator == T::ONE {
            return Ok(whole(numerator));
        }
        Ok(Rational { numerator, denominator: self.times(&a.denominator, &b.denominator, at)? })
    }

    /// The two numerators over a common denominator, and that denominator.
    #[inline]
    fn align(&mut self, a: Rational<T>, b: Rational<T>, at: Column) -> Outcome<[T; 3]> {
        if a.denominator == b.denominator {
            return Ok([a.numerator, b.numerator, a.denominator]);
        }
        Ok([
            self.times(&a.numerator, &b.denominator, at)?,
            self.times(&b.numerator, &a.denominator, at)?,
            self.times(&a.denominator, &b.denominator, at)?,
        ])
    }

    fn reciprocal(
        Rational { numerator, denominator }: Rational<T>,
        at: Column,
    ) -> Outcome<Rational<T>> {
        match numerator.cmp(&T::ZERO) {
            Ordering::Equal => Err(Fault::DivisionByZero(at)),
            Ordering::Greater => Ok(Rational { numerator: denominator, denominator: numerator }),
            Ordering::Less => {
                Ok(Rational { numerator: denominator.negated(), denominator: numerator.negated() })
            }
        }
    }

    fn power(
        &mut self,
        mut base: Rational<T>,
        exponent: Rational<T>,
        at: Column,
    ) -> Outcome<Rational<T>> {
        let Rational { numerator: mut exponent, denominator } = exponent;
        if denominator != T::ONE {
            if exponent.modulo(&denominator) != T::ZERO {
                return Err(Fault::FractionalExponent(at));
            }
            exponent = exponent.floor_div(&denominator);
        }
        if exponent < T::ZERO {
            (base, exponent) = (Self::reciprocal(base, at)?, exponent.negated());
        }
        // Only 0 and ±1 survive an exponent this long, and they need only its parity.
        let exponent = match exponent.bits() {
            0 => return Ok(whole(T::ONE)),
            1..=32 => exponent.to_word(),
            _ => (1 << 32) + exponent.modulo(&T::of(2)).to_word(),
        };
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &power, at)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, &base, at)?;
            }
        }
        Ok(power)
    }

    /// Spares the leaves, which are most of an expression, a call.
    #[inline]
    fn value(&mut self, expr: &Expr) -> Outcome<Rational<T>> {
        match expr {
            Expr::Integer(value) => T::literal(value).map(whole).ok_or(Fault::TooLarge(Column(1))),
            Expr::Variable(index) if *index < self.values.len() => {
                Ok(whole(self.values[*index].clone()))
            }
            _ => self.compound(expr),
        }
    }

    fn compound(&mut self, expr: &Expr) -> Outcome<Rational<T>> {
        match expr {
            Expr::Integer(_) | Expr::Variable(_) => Ok(Rational {
                numerator: self.values[0].clone(),
                denominator: self.values[1].clone(),
            }),
            Expr::Decimal(_, value) => self.value(value),
            Expr::Negative(inner) => self
                .value(inner)
                .map(|value| Rational { numerator: value.numerator.negated(), ..value }),
            Expr::Sum(first, rest) => rest.iter().try_fold(self.value(first)?, |sum, term| {
                let value = self.value(&term.value)?;
                let [a, b, denominator] = self.align(sum, value, term.column)?;
                let numerator = a.checked_plus(&if term.inverse { b.negated() } else { b });
                Ok(Rational {
                    numerator: numerator.ok_or(Fault::TooLarge(term.column))?,
                    denominator,
                })
            }),
            Expr::Product(first, rest) => {
                rest.iter().try_fold(self.value(first)?, |product, factor| {
                    let value = self.value(&factor.value)?;
                    let value = if factor.inverse {
                        Self::reciprocal(value, factor.column)?
                    } else {
                        value
                    };
                    self.product(&product, &value, factor.column)
                })
            }
            Expr::Power(base, exponent, at) => {
                let (base, exponent) = (self.value(base)?, self.value(exponent)?);
                self.power(base, exponent, *at)
            }
        }
    }

    fn chain(&mut self, Chain(first, rest): &Chain, closed: bool) -> Outcome<bool> {
        let mut left = self.value(first)?;
        for (comparison, next) in rest {
            let right = self.value(next)?;
            let [a, b, _] = self.align(left, right.clone(), Column(1))?;
            let holds = match comparison {
                Comparison::Less if !closed => a < b,
                Comparison::Greater if !closed => a > b,
                Comparison::Less | Comparison::AtMost => a <= b,
                Comparison::Greater | Comparison::AtLeast => a >= b,
                Comparison::Equal => a == b,
                Comparison::Unequal => closed || a != b,
            };
            if !holds {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }

    fn condition(&mut self, condition: &Condition, closed: bool) -> Outcome<bool> {
        'groups: for group in &condition.0 {
            for chain in group {
                if !self.chain(chain, closed)? {
                    continue 'groups;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }
}

impl Expr {
    pub fn value(&self, values: &Values) -> Result<Rational> {
        let in_words =
            values.words.as_ref().and_then(|values| Evaluator { values, work: 0 }.value(self).ok());
        let Rational { numerator, denominator } = match in_words {
            Some(value) => Rational {
                numerator: value.numerator.to_big(),
                denominator: value.denominator.to_big(),
            },
            None => Evaluator { values: &values.big, work: 0 }.value(self)?,
        };
        if denominator.is_one() {
            return Ok(whole(numerator));
        }
        let common = gcd(&numerator, &denominator);
        Ok(Rational { numerator: numerator / &common, denominator: denominator / common })
    }

    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Integer(_) | Self::Decimal(..) | Self::Variable(_) => Vec::new(),
            Self::Negative(inner) => vec![inner],
            Self::Sum(first, rest) | Self::Product(first, rest) => {
                std::iter::once(&**first).chain(rest.iter().map(|operand| &operand.value)).collect()
            }
            Self::Power(base, exponent, _) => vec![base, exponent],
        }
    }

    fn is_constant(&self) -> bool {
        !matches!(self, Self::Variable(_)) && self.parts().into_iter().all(Self::is_constant)
    }

    /// Refuses now what would fail at every pair: a tower, or division by a zero constant.
    pub(super) fn check_constants(&self) -> Result<()> {
        let values = Values::none();
        Ok(self.check_with(&mut Evaluator { values: &values.big, work: 0 })?)
    }

    fn check_with(&self, evaluator: &mut Evaluator<BigInt>) -> Outcome<()> {
        if self.is_constant() {
            return evaluator.value(self).map(drop);
        }
        if let Self::Product(_, rest) = self {
            for divisor in rest.iter().filter(|factor| factor.inverse && factor.value.is_constant())
            {
                Evaluator::reciprocal(evaluator.value(&divisor.value)?, divisor.column)?;
            }
        }
        self.parts().into_iter().try_for_each(|part| part.check_with(evaluator))
    }
}

impl Condition {
    pub fn holds(&self, values: &Values) -> Result<bool> {
        self.test(values, false)
    }

    /// Whether it holds once every strict comparison admits equality.
    pub fn holds_with_boundary(&self, values: &Values) -> Result<bool> {
        self.test(values, true)
    }

    fn test(&self, values: &Values, closed: bool) -> Result<bool> {
        match values
            .words
            .as_ref()
            .map(|values| Evaluator { values, work: 0 }.condition(self, closed))
        {
            Some(Ok(holds)) => Ok(holds),
            _ => Ok(Evaluator { values: &values.big, work: 0 }.condition(self, closed)?),
        }
    }
}
