//! A quotient of terms, on the way to a formula that has no division.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::term::{Formula, Symbol, Term};
use crate::expression::Comparison;

/// The quotient `above`/(`number`·`below`). The number is positive, and `below` is the product of the other divisors.
#[derive(Clone)]
pub struct Fraction {
    pub above: Term,
    pub number: BigInt,
    pub below: Vec<Term>,
}

pub fn product(factors: impl IntoIterator<Item = Term>) -> Term {
    factors.into_iter().fold(Term::number(1), |so_far, next| so_far * next)
}

impl From<Term> for Fraction {
    fn from(above: Term) -> Self {
        Self { above, number: BigInt::ONE, below: Vec::new() }
    }
}

impl Fraction {
    pub fn denominator(&self) -> Term {
        product([Term::number(self.number.clone())].into_iter().chain(self.below.clone()))
    }

    pub fn is_whole(&self) -> bool {
        self.number.is_one() && self.below.is_empty()
    }

    /// Brings two fractions to one denominator. Returns their numerators, and 1 over that denominator.
    pub fn aligned(self, other: Self) -> ([Term; 2], Self) {
        let mut lacking = other.below.clone();
        let mut spare = Vec::new();
        for factor in &self.below {
            match lacking.iter().position(|own| own == factor) {
                Some(at) => drop(lacking.remove(at)),
                None => spare.push(factor.clone()),
            }
        }
        let number = self.number.lcm(&other.number);
        let below = [self.below.clone(), lacking.clone()].concat();
        let widened =
            |own: Self, by: Vec<Term>| Term::number(&number / own.number) * product(by) * own.above;
        (
            [widened(self, lacking), widened(other, spare)],
            Self { above: Term::number(1), number, below },
        )
    }

    pub fn joined(self, other: Self, operation: impl FnOnce(Term, Term) -> Term) -> Self {
        let ([first, second], unit) = self.aligned(other);
        Self { above: operation(first, second), ..unit }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            above: self.above * other.above,
            number: self.number * other.number,
            below: [self.below, other.below].concat(),
        }
    }

    pub fn reciprocal(self) -> Self {
        let above = self.denominator();
        match self.above {
            Term::Number(number) if number.is_positive() => {
                Self { above, number, below: Vec::new() }
            }
            below => Self { above, number: BigInt::ONE, below: vec![below] },
        }
    }

    pub fn negated(self) -> Self {
        Self { above: -self.above, ..self }
    }

    pub fn floor(self) -> Term {
        if self.is_whole() {
            self.above
        } else {
            Term::call(Symbol::Floor, [self.above.clone(), self.denominator()])
        }
    }

    /// Joins a formula with the conditions that no divisor is 0.
    pub fn guarded(&self, formula: Formula) -> Formula {
        let divisors = self
            .below
            .iter()
            .dedup()
            .map(|own| own.clone().compared(Comparison::Unequal, Term::number(0)));
        Formula::all(divisors.chain([formula]))
    }
}
