//! What only a theorem in letters has: its assumptions, how much it covers, and the reason for each case.

use std::sync::Arc;

use num_bigint::BigInt;

use super::alphabet::Atom;
use super::change::Change;
use super::draft::Reason;
use super::list::List;
use super::speller::Speller;
use crate::algebra::Polynomial;
use crate::expression::{Condition, Expr, Symbols, Values, all_hold};
use crate::limits;
use crate::theorem::justification::Step;
use crate::theorem::{Piece, Theorem};

/// What a theorem in letters says beside its cases, and the facts on which all the cases rest.
#[derive(Clone, Debug)]
pub struct InLetters {
    /// Whether p is a letter, which starts at the p of the problem.
    pub is_p_free: bool,
    /// The conditions of the family, and the lower ends that were asked for.
    pub(super) conditions: Vec<Condition>,
    /// The conditions as the theorem states them, with whatever else the letters need.
    pub assumes: Vec<Condition>,
    /// The least value of each free parameter.
    pub starts: Vec<i64>,
    /// Whether it is proved that the cases leave no member out.
    pub is_complete: bool,
    /// How many members were sampled, and how many of them have a case at the least p.
    pub sampled: usize,
    pub covered: usize,
    /// The first sampled member that has no case.
    pub uncovered: Option<Vec<BigInt>>,
    pub generators: Vec<Expr>,
    pub further: Vec<Expr>,
    pub list: Option<List>,
    pub atoms: Vec<Atom>,
    pub change: Change,
    /// The generators in the letters of `symbols`, without `abs`.
    pub polynomials: Vec<Polynomial>,
    pub steps: Vec<Step>,
    pub symbols: Symbols,
    /// This one may use the letters of the generators.
    pub speller: Speller,
    /// The reason for each case, in the order of the cases.
    pub reasons: Arc<[Reason]>,
}

impl InLetters {
    /// Each case is one piece.
    pub fn pieces<'a>(&'a self, theorem: &'a Theorem) -> impl Iterator<Item = Piece> {
        theorem.cases.iter().zip(self.reasons.iter()).enumerate().map(|(index, (case, reason))| {
            Piece { case: index, region: case.region.clone(), set: Some(reason.set.clone()) }
        })
    }

    /// The indices of the cases that apply at a place and a p. None if the place is no member.
    pub fn cases_at(&self, theorem: &Theorem, place: &[BigInt], p: u32) -> Option<Vec<usize>> {
        Some(self.cases_with(theorem, &theorem.problem.subfamily.letter_values(place, p)?, p))
    }

    /// The greatest p within the limit at which some case applies to a member.
    pub fn reach(&self, theorem: &Theorem, place: &[BigInt]) -> Option<u32> {
        let subfamily = &theorem.problem.subfamily;
        let semigroup = subfamily.semigroup(place).ok()??;
        // A case that applies at some p also applies at every smaller p.
        let applies = |p: u32| {
            let values = subfamily.values_at(place, p, &semigroup);
            !self.cases_with(theorem, &values, p).is_empty()
        };
        let mut last = 0;
        for bit in (0..=limits::P.ilog2()).rev() {
            if applies(last | 1 << bit) {
                last |= 1 << bit;
            }
        }
        applies(last).then_some(last.min(limits::P))
    }

    /// The indices of the cases that apply where the letters have these values.
    pub fn cases_with(&self, theorem: &Theorem, values: &Values, p: u32) -> Vec<usize> {
        if !(self.is_p_free || p == theorem.problem.p) || !all_hold(&theorem.assumed(), values) {
            return Vec::new();
        }
        (0..theorem.cases.len()).filter(|&index| theorem.cases[index].applies_at(values)).collect()
    }
}
