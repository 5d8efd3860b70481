//! Ways to narrow a case so that it is plainer: no floor that is all but constant, and a simple sufficient condition.

use std::cmp::Reverse;

use itertools::Itertools;

use super::case::{Narrowing, Outline};
use super::knowledge::Sample;
use super::setting::LetterSetting;
use crate::algebra::Polynomial;

impl LetterSetting<'_> {
    /// The letters that some generator has, but not the first.
    fn minor_letters(&self) -> Vec<usize> {
        let letters = Polynomial::letters_of(&self.generators).into_iter();
        letters.filter(|&letter| !self.generators[0].has(letter)).collect()
    }

    /// Whether the first generator is far greater than the letters of the others, as papers mostly take it to be.
    pub fn is_typical(&self, sample: &Sample) -> bool {
        let minor =
            self.minor_letters().into_iter().map(|letter| sample.letters[letter].magnitude());
        minor.max().is_some_and(|minor| minor.pow(2) < *sample.at(&self.generators[0]).magnitude())
    }
}

/// If a floor has one value at all the samples, or has a number for its numerator and two values, returns a narrowing
/// for each value. The commoner value comes first.
pub fn without_constant_floor(
    Outline { draft, turns_of_floors, .. }: &Outline,
) -> Option<Vec<Narrowing>> {
    draft.known.floors.iter().zip(turns_of_floors).find_map(|(floor, &turn)| {
        let members = draft.known.members();
        let counts = members.counts_by(|sample| &sample.letters[floor.letter]);
        let is_constant = counts.len() <= 1 + usize::from(floor.above.degree() == 0);
        let values = counts.into_iter().sorted_by_key(|&(value, count)| (Reverse(count), value));
        let pinned = |(value, _): (&crate::BigInt, _)| Narrowing {
            facts: Vec::new(),
            pinned: Some((turn, value.clone())),
        };
        is_constant.then(|| values.map(pinned).collect())
    })
}

/// Returns conditions such as n ≥ k² that seem to imply the hypotheses in which a floor stands, the weakest first.
pub fn sufficient(Outline { draft, .. }: &Outline) -> Vec<Polynomial> {
    let setting = draft.setting;
    let p = setting.alphabet.starts.len();
    let has_floor = |fact: &&Polynomial| {
        !fact.has(p) && draft.known.floors.iter().any(|own| fact.has(own.letter))
    };
    if !draft.hypotheses.iter().any(|fact| has_floor(&fact)) {
        return Vec::new();
    }
    let minor = setting.minor_letters().into_iter().map(Polynomial::letter).collect_vec();
    let products = (1..=3).flat_map(|count| minor.iter().combinations_with_replacement(count));
    let products = products
        .map(|factors| factors.into_iter().fold(Polynomial::from(1), |so_far, next| so_far * next));
    let candidates = products
        .cartesian_product([1, 2])
        .map(|(own, factor)| (&setting.generators[0] - own * factor).sharpened());
    let meets = |samples: &[Sample], fact: &Polynomial| {
        let is_met =
            |sample: &&Sample| sample.p == setting.goal.problem.p && sample.at(fact) >= 0.into();
        samples.iter().filter(is_met).count()
    };
    let counted = candidates.map(|fact| (meets(&setting.alphabet.known.samples, &fact), fact));
    let suffices = |(count, fact): &(usize, Polynomial)| {
        *count > 0 && *count == meets(&draft.known.samples, fact)
    };
    counted
        .filter(suffices)
        .sorted_by_key(|(count, _)| Reverse(*count))
        .map(|(_, fact)| fact)
        .take(2)
        .collect()
}
