//! Terms and formulas over the integers, as assets/lean/Formulas.lean has them.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use num_bigint::BigInt;

use crate::Quantity;
use crate::expression::Comparison;

/// All that is not a ring operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Generator(usize),
    /// The free parameters come first, and then p.
    Parameter(usize),
    Floor,
    Remainder,
    Abs,
    Min,
    Max,
    Gcd,
    Power,
    Repunit,
    LucasU,
    LucasV,
    /// An invariant at some p, times the [`scale`] of that invariant.
    Total(Quantity),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(BigInt),
    Negative(Rc<Term>),
    Sum(Rc<[Term; 2]>),
    Difference(Rc<[Term; 2]>),
    Product(Rc<[Term; 2]>),
    Power(Rc<Term>, u32),
    Call(Symbol, Rc<[Term]>),
    /// A letter that the statement defines by `let`.
    Named(char, Rc<Term>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Compare(Term, Comparison, Term),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    Not(Box<Formula>),
    Implies(Box<[Formula; 2]>),
    /// A formula whose names are its own, as another part of the statement may use the same letters otherwise.
    Scoped(Box<Formula>),
    Admissible,
    /// The invariant at p, times `below` if there is one, is `value`.
    Is {
        quantity: Quantity,
        p: Term,
        below: Option<Term>,
        value: Term,
    },
}

/// The denominator of the formulas for an invariant.
pub fn scale(quantity: Quantity) -> i64 {
    match quantity {
        Quantity::Frobenius => 1,
        Quantity::Genus => 2,
        Quantity::SylvesterSum => 12,
    }
}

impl Term {
    pub fn number(value: impl Into<BigInt>) -> Self {
        Self::Number(value.into())
    }

    pub fn call<const N: usize>(symbol: Symbol, arguments: [Self; N]) -> Self {
        Self::Call(symbol, arguments.into())
    }

    pub fn generator(index: usize) -> Self {
        Self::call(Symbol::Generator(index), [])
    }

    pub fn parameter(index: usize) -> Self {
        Self::call(Symbol::Parameter(index), [])
    }

    pub fn compared(self, comparison: Comparison, other: Self) -> Formula {
        Formula::Compare(self, comparison, other)
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Number(_) => &[],
            Self::Negative(inner) | Self::Power(inner, _) | Self::Named(_, inner) => {
                std::slice::from_ref(inner)
            }
            Self::Sum(both) | Self::Difference(both) | Self::Product(both) => &both[..],
            Self::Call(_, arguments) => arguments,
        }
    }

    pub fn has(&self, test: &impl Fn(Symbol) -> bool) -> bool {
        matches!(self, Self::Call(symbol, _) if test(*symbol))
            || self.parts().iter().any(|part| part.has(test))
    }
}

impl Neg for Term {
    type Output = Self;

    fn neg(self) -> Self {
        Self::Negative(self.into())
    }
}

impl Add for Term {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::Sum([self, other].into())
    }
}

impl Sub for Term {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::Difference([self, other].into())
    }
}

/// A factor of 1 is left out.
impl Mul for Term {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match Self::number(1) {
            one if self == one => other,
            one if other == one => self,
            _ => Self::Product([self, other].into()),
        }
    }
}

impl Formula {
    /// Joins some formulas by `and`, with no brackets around those that are joined so themselves.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let flat = |part| if let Self::All(own) = part { own } else { vec![part] };
        let mut parts: Vec<Self> = parts.into_iter().flat_map(flat).collect();
        if parts.len() == 1 { parts.remove(0) } else { Self::All(parts) }
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        let flat = |part| if let Self::Any(own) = part { own } else { vec![part] };
        let mut parts: Vec<Self> = parts.into_iter().flat_map(flat).collect();
        if parts.len() == 1 { parts.remove(0) } else { Self::Any(parts) }
    }

    pub fn implies(self, other: Self) -> Self {
        Self::Implies([self, other].into())
    }

    pub fn negated(self) -> Self {
        Self::Not(self.into())
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::All(parts) if parts.is_empty())
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::All(parts) | Self::Any(parts) => parts,
            Self::Not(inner) | Self::Scoped(inner) => std::slice::from_ref(inner),
            Self::Implies(both) => &both[..],
            _ => &[],
        }
    }

    /// The terms directly within it.
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Compare(left, _, right) => vec![left, right],
            Self::Is { p, below, value, .. } => below.iter().chain([p, value]).collect(),
            _ => Vec::new(),
        }
    }

    pub fn has(&self, test: &impl Fn(Symbol) -> bool) -> bool {
        matches!(self, Self::Is { quantity, .. } if test(Symbol::Total(*quantity)))
            || self.terms().iter().any(|term| term.has(test))
            || self.parts().iter().any(|part| part.has(test))
    }

    /// What is assumed if the formula has this truth value. A proof refers to the parts by their places, so they must be
    /// those of `Formula.assumptions` in Lean.
    pub fn assumptions(&self, value: bool) -> Vec<Self> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        match (self, value) {
            (Self::Not(inner), _) => inner.assumptions(!value),
            (Self::Scoped(inner), _) => inner.assumptions(value),
            (Self::All(parts), true) | (Self::Any(parts), false) if !parts.is_empty() => {
                parts.iter().flat_map(|part| part.assumptions(value)).collect()
            }
            (Self::Implies(both), false) => {
                [both[0].assumptions(true), both[1].assumptions(false)].concat()
            }
            (Self::Compare(left, comparison, right), false) => {
                let opposite = match comparison {
                    Less => AtLeast,
                    AtMost => Greater,
                    Equal => Unequal,
                    Unequal => Equal,
                    AtLeast => Less,
                    Greater => AtMost,
                };
                vec![Self::Compare(left.clone(), opposite, right.clone())]
            }
            (_, true) => vec![self.clone()],
            (_, false) => vec![self.clone().negated()],
        }
    }
}
