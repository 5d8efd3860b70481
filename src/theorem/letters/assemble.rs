//! A theorem in letters, from its setting and its cases.

use itertools::Itertools;
use num_bigint::BigInt;

use super::draft::Cases;
use super::goal::{Goal, facts_of};
use super::in_letters::InLetters;
use super::setting::LetterSetting;
use super::speller::Speller;
use crate::algebra::Polynomial;
use crate::expression::Condition;
use crate::theorem::signs::Everywhere;
use crate::theorem::{Case, Kind, Theorem};

/// Drops each condition that another condition implies by a sharper constant. Of two equal conditions the earlier is
/// dropped.
fn fewest(goal: &Goal, mut conditions: Vec<Condition>) -> Vec<Condition> {
    let facts = |condition: &Condition| facts_of(condition, &mut goal.reader(&mut Everywhere));
    let mut kept = Vec::new();
    while !conditions.is_empty() {
        let condition = conditions.remove(0);
        let others: Vec<_> = kept.iter().chain(&conditions).flat_map(facts).collect();
        let is_weaker = |fact: &Polynomial| others.iter().any(|other| fact.follows_from(other));
        let is_one_comparison = condition.groups().flatten().count() == 1;
        if !is_one_comparison || !matches!(&facts(&condition)[..], [fact] if is_weaker(fact)) {
            kept.push(condition);
        }
    }
    kept
}

impl LetterSetting<'_> {
    /// Makes the theorem of some cases. It is not yet called complete.
    pub fn theorem(&self, cases: Cases) -> Theorem {
        let (cases, reasons): (Vec<Case>, Vec<_>) = cases.into_iter().unzip();
        let Goal { problem, is_p_free, conditions } = *self.goal;
        let known = &self.alphabet.known;
        let speller = Speller::in_parameters(self);
        let needs = self.alphabet.needs.iter().map(|fact| speller.inequality(&fact.sharpened()));
        let members = known.members();
        let places: Vec<&[BigInt]> = members.map(|sample| &sample.place[..]).unique().collect();
        let is_covered = |place: &&[BigInt]| {
            let values = problem.subfamily.letter_values(place, problem.p);
            values.is_some_and(|values| cases.iter().any(|case| case.applies_at(&values)))
        };
        let uncovered: Vec<&[BigInt]> =
            places.iter().copied().filter(|place| !is_covered(place)).collect();
        let own = InLetters {
            is_p_free,
            conditions: conditions.into(),
            reasons: reasons.into(),
            starts: self.alphabet.starts.clone(),
            assumes: fewest(self.goal, conditions.iter().cloned().chain(needs).collect()),
            is_complete: false,
            sampled: places.len(),
            covered: places.len() - uncovered.len(),
            uncovered: uncovered.first().map(|place| place.to_vec()),
            generators: self.written.clone(),
            list: self.list.clone(),
            further: self.further.clone(),
            atoms: self.alphabet.atoms.clone(),
            change: self.alphabet.change.clone(),
            polynomials: self.generators.clone(),
            steps: known.steps.clone(),
            symbols: speller.symbols().clone(),
            speller: Speller::new(self, &known.meanings),
        };
        Theorem::new(
            problem,
            Kind::Letters(own.into()),
            self.generators.len() + self.further.len(),
            cases,
        )
    }
}
