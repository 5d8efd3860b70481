//! Why something is true throughout a region, as data that a writer only renders.
//!
//! Whatever decides a sign can hand back a [`Justification`]. It does so only on request, since most signs are never read.

use std::cell::RefCell;

use num_bigint::BigInt;

use super::Theorem;
use super::region::{Classes, Region};
use crate::Invariant;
use crate::algebra::{Boundary, Identity, Polynomial};
use crate::expression::{Expr, Symbols};

/// A fact about some polynomials, with its proof.
#[derive(Clone, Debug)]
pub enum Justification {
    /// The polynomial is at least 0 by a hypothesis, by the side taken of a split, or by the meaning of a letter.
    Given(Polynomial),
    /// The polynomial is positive, because its letters and all its coefficients are positive.
    Coefficients(Polynomial),
    Shifted(Shifted),
    /// The form is positive at the sample of its interval, and none of its positive `roots` lies within that interval.
    Roots {
        form: Polynomial,
        roots: Vec<Boundary>,
    },
    Identity(Step),
    /// The `terms` are integers throughout one residue class.
    Integers {
        terms: Vec<Polynomial>,
        class: Classes,
        by: Integrality,
    },
    Split(Split),
}

/// A polynomial that is positive from some n on, as its coefficients show once the letter that grows is `start` + μ.
#[derive(Clone, Debug)]
pub struct Shifted {
    pub term: Polynomial,
    pub letter: usize,
    pub start: BigInt,
    pub bound: Bound,
}

/// How a term stands to polynomials in μ whose constant is positive, and which have no negative coefficient.
#[derive(Clone, Debug)]
pub enum Bound {
    Equal(Polynomial),
    /// The next term v of a recurrence is at least the term u.
    AtLeast(Polynomial),
    /// The ratio v/u stays within 4/u of its value at the start, and these are the values at the two ends.
    Between([Polynomial; 2]),
}

/// A polynomial that is at least 0, and the identity that refutes its opposite from the facts before it.
#[derive(Clone, Debug)]
pub struct Step {
    pub fact: Polynomial,
    pub identity: Identity,
}

/// Why some polynomials with fractions are integers on a class.
#[derive(Clone, Debug)]
pub enum Integrality {
    /// With the parameter written as `n`, a polynomial in τ, the terms become these. Any that still has a fraction has at
    /// most this `degree`, and is an integer at τ = 0, …, `degree`.
    Substituted { n: Polynomial, terms: Vec<Polynomial>, degree: Option<usize> },
    /// The letters for a power, or for two terms of a recurrence, take only these residues on the class.
    Residues { letters: Vec<usize>, modulus: BigInt, residues: Vec<Vec<BigInt>> },
}

/// A proof by cases. The branches and the computed members together take in every member in question.
#[derive(Clone, Debug)]
pub struct Split {
    /// None if p is a letter.
    pub p: Option<u32>,
    pub branches: Vec<Branch>,
    /// The members that were computed directly.
    pub computed: Vec<Vec<BigInt>>,
}

/// One case of a [`Split`].
#[derive(Clone, Debug)]
pub struct Branch {
    pub part: Part,
    /// What the letters of the polynomials stand for.
    pub symbols: Symbols,
    /// All that was decided in order to read the texts on this part, in order.
    pub steps: Vec<Justification>,
    pub outcome: Outcome,
}

impl Branch {
    /// The steps that are identities, in order.
    pub fn identities(&self) -> impl Iterator<Item = &Step> + Clone {
        self.steps.iter().filter_map(|own| {
            if let Justification::Identity(step) = own { Some(step) } else { None }
        })
    }
}

/// The members that a [`Branch`] is about.
#[derive(Clone, Debug)]
pub enum Part {
    Region(Region),
    Sides(Leaf),
}

/// One part of the members of a theorem in letters.
#[derive(Clone, Debug)]
pub struct Leaf {
    /// The members are those at which each of these polynomials is at least 0.
    pub sides: Vec<Polynomial>,
    pub floors: Vec<Floor>,
    /// The index of the case of each theorem that holds there.
    pub cases: Vec<usize>,
}

/// A letter for ⌊above/below⌋. Both polynomials have integer coefficients, and `below` is known to be positive.
#[derive(Clone, Debug)]
pub struct Floor {
    pub letter: usize,
    pub above: Polynomial,
    pub below: Polynomial,
}

/// How a [`Branch`] ends.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// No member here meets the conditions.
    NoMembers,
    /// The conditions of the case with this index hold.
    InCase(usize),
    /// The claimed formula differs from the `derived` one by a polynomial that is 0 if the `zeros` are, and they are.
    Agrees { derived: Expr, zeros: Vec<Polynomial> },
    /// With the `derived` formulas put in, the claimed condition follows from the steps, and from the `zeros` being 0.
    Holds { derived: Vec<(Invariant, Expr)>, zeros: Vec<Polynomial> },
}

impl Region {
    /// Shows that a polynomial in the letters of `symbols` is positive throughout one class or one interval, if a short
    /// argument does.
    pub fn why_positive(&self, term: &Polynomial, symbols: &Symbols) -> Option<Justification> {
        match self {
            Self::Classes(class) => class.why_positive(term, &symbols.growth),
            Self::Ratios(interval) => interval.why_positive(term),
            Self::Letters(_) => None,
        }
    }
}

/// Gathers the justifications of a proof by cases while that proof is found.
#[derive(Default)]
pub struct Record {
    steps: RefCell<Vec<Justification>>,
    branches: RefCell<Vec<Branch>>,
    computed: RefCell<Vec<Vec<BigInt>>>,
    splits: RefCell<Vec<Justification>>,
    /// The theorems in letters whose cases the leaves refer to.
    pub theorems: RefCell<Vec<Theorem>>,
}

impl Record {
    /// Adds a step to the branch that is under way.
    pub fn note(&self, step: Justification) {
        self.steps.borrow_mut().push(step);
    }

    pub fn note_computed(&self, place: &[BigInt]) {
        self.computed.borrow_mut().push(place.into());
    }

    pub fn end_branch(&self, part: Part, symbols: Symbols, outcome: Outcome) {
        self.branches.borrow_mut().push(Branch {
            part,
            symbols,
            steps: self.steps.take(),
            outcome,
        });
    }

    pub fn end_split(&self, p: Option<u32>) {
        let split = Split { p, branches: self.branches.take(), computed: self.computed.take() };
        self.splits.borrow_mut().push(Justification::Split(split));
    }

    /// Drops what an attempt at the current split has noted, so that another attempt can start.
    pub fn restart_split(&self) {
        self.steps.take();
        self.branches.take();
        self.computed.take();
    }

    /// Returns the splits that were ended, and leaves the record empty.
    pub fn take(&self) -> Vec<Justification> {
        self.restart_split();
        self.splits.take()
    }
}

#[cfg(test)]
mod tests;
