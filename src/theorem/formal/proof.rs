//! A proof as the data that assets/lean/Checker.lean checks.

use itertools::Itertools;
use num_bigint::BigInt;

use super::term::Symbol;
use crate::Quantity;
use crate::theorem::BoundedStaircase;

/// A polynomial by its coefficients in the first letter, which are polynomials in the later letters.
#[derive(Clone, Debug, PartialEq)]
pub enum Horner {
    Constant(BigInt),
    Coefficients(Vec<Horner>),
}

/// A theorem of the library, by its name there, with its arguments.
#[derive(Clone, Debug)]
pub struct Law {
    pub name: &'static str,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Index(usize),
    Polynomial(Horner),
    Numbers(Vec<BigInt>),
    Quantity(Quantity),
    /// The places of A, B and C among the generators, and the coefficients l, k, y, h, w and m.
    Relations([usize; 3], Vec<Horner>),
    Corners(BoundedStaircase),
}

#[derive(Clone, Debug)]
pub enum Source {
    /// One of the assumptions of the statement that is taken to fail.
    Given(usize),
    Law(Law),
}

#[derive(Clone, Debug)]
pub enum Step {
    Learn(Source),
    Letter(Symbol, [Horner; 3]),
    /// The factors come with their lower bounds, and the zeros with their multipliers.
    Combine {
        weights: Horner,
        factors: Vec<(Horner, BigInt)>,
        zeros: Vec<[Horner; 2]>,
    },
    Change {
        new: Vec<Horner>,
        old: Vec<Horner>,
    },
    /// The polynomial is at least 0 from here on, as this proof refutes that it is negative.
    Split(Horner, Proof),
}

/// The contradiction with which a proof ends.
#[derive(Clone, Debug)]
pub enum End {
    Absurd(Source),
    Clash(Horner),
}

#[derive(Clone, Debug)]
pub struct Proof {
    pub steps: Vec<Step>,
    pub end: End,
}

impl Horner {
    /// Collects some terms, each with the exponents of the same letters.
    pub fn of(terms: Vec<(&[u16], BigInt)>) -> Self {
        if terms.iter().all(|(powers, _)| powers.iter().all(|power| *power == 0)) {
            return Self::Constant(terms.into_iter().map(|(_, value)| value).sum());
        }
        let mut groups = terms
            .into_iter()
            .map(|(powers, value)| (powers[0], (&powers[1..], value)))
            .into_group_map();
        let degree = groups.keys().copied().max().unwrap_or(0);
        let coefficient = |power| Self::of(groups.remove(&power).unwrap_or_default());
        Self::Coefficients((0..=degree).map(coefficient).collect())
    }

    /// The number of its coefficients, with the zeros.
    fn size(&self) -> u64 {
        match self {
            Self::Constant(_) => 1,
            Self::Coefficients(all) => all.iter().map(Self::size).sum(),
        }
    }
}

impl Source {
    fn law(&self) -> Option<&Law> {
        if let Self::Law(law) = self { Some(law) } else { None }
    }
}

impl Step {
    /// The number of coefficients and moves in the step itself, and one more.
    pub fn size(&self) -> u64 {
        let of_argument = |argument: &Argument| match argument {
            Argument::Polynomial(own) => own.size(),
            Argument::Relations(_, all) => all.iter().map(Horner::size).sum(),
            Argument::Corners(own) => own.moves.iter().map(|moves| 10 * moves.len() as u64).sum(),
            _ => 1,
        };
        1 + match self {
            Self::Learn(source) => {
                source.law().iter().flat_map(|law| &law.arguments).map(of_argument).sum()
            }
            Self::Letter(_, arguments) => arguments.iter().map(Horner::size).sum(),
            Self::Combine { weights, factors, zeros } => {
                let others = factors.iter().map(|(factor, _)| factor).chain(zeros.as_flattened());
                weights.size() + others.map(Horner::size).sum::<u64>()
            }
            Self::Change { new, old } => new.iter().chain(old).map(Horner::size).sum(),
            Self::Split(own, _) => own.size(),
        }
    }
}

impl Proof {
    /// Visits the steps of every branch.
    fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        for step in &self.steps {
            if let Step::Split(_, negative) = step {
                negative.visit(visit);
            }
        }
    }

    pub fn size(&self) -> u64 {
        let mut size = 0;
        self.visit(&mut |branch| size += 1 + branch.steps.iter().map(Step::size).sum::<u64>());
        size
    }

    /// The names of the laws that the proof uses.
    pub fn laws(&self) -> Vec<&'static str> {
        let mut sources = Vec::new();
        self.visit(&mut |branch| {
            for step in &branch.steps {
                if let Step::Learn(source) = step {
                    sources.push(source);
                }
            }
            if let End::Absurd(source) = &branch.end {
                sources.push(source);
            }
        });
        sources.into_iter().filter_map(Source::law).map(|law| law.name).unique().collect()
    }
}
