//! The cases of a theorem in letters: one for each way through the lemma, or the single case of a pair.

use num_bigint::BigInt;

use super::basis::RelationBasis;
use super::choose::Way;
use super::draft::{Draft, Reason};
use super::knowledge::FIRST_GENERATOR;
use super::setting::LetterSetting;
use crate::Result;
use crate::algebra::Polynomial;
use crate::expression::Expr;
use crate::theorem::Case;
use crate::theorem::sets::{GeneralLemma, LemmaSet, PairSet, Relations};

/// What a case assumes of its own accord, in order to be plainer than the lemma would make it.
#[derive(Clone, Default)]
pub struct Narrowing {
    pub facts: Vec<Polynomial>,
    /// One of the way's turns, by its index, and the one value that the letter of its floor would have.
    pub pinned: Option<(usize, BigInt)>,
}

/// A case that is being drafted, with its relations, and the generators with the signs that they have there.
pub struct Outline<'a> {
    pub draft: Draft<'a>,
    pub relations: Relations<Polynomial>,
    signed: Vec<Polynomial>,
    /// The index of the turn that brought each floor.
    pub turns_of_floors: Vec<usize>,
}

/// Follows a way to the hypotheses of the lemma. Returns None if no sampled member meets those.
pub fn outline<'a>(
    setting: &'a LetterSetting<'a>,
    basis: &RelationBasis,
    way: &Way,
    narrowing: &Narrowing,
) -> Result<Option<Outline<'a>>> {
    let mut draft = Draft::new(setting);
    draft.known.samples.retain(|sample| basis.has(sample));
    draft.known.samples.iter_mut().for_each(|own| own.is_wanted = way.places.contains(&own.place));
    draft.integral = basis.integral.clone();
    draft.require(narrowing.facts.iter().cloned())?;
    let mut pair = basis.pair.clone();
    let mut last = None;
    let mut turns_of_floors = Vec::new();
    for (at, turn) in way.turns.iter().enumerate() {
        let (relations, next) = turn.take(turn.pivot_and_other(&pair), |w, l, is_ceiling| {
            // With the fractions cleared first, the floor's own facts say that 0 ≤ w ≤ l.
            let scale = Polynomial::from(w.denominator() * l.denominator());
            let [above, below] = [w * &scale - i64::from(is_ceiling), l * scale];
            match &narrowing.pinned {
                Some((turn, value)) if *turn == at => draft.pinned_floor(&above, &below, value),
                _ => draft.floor(&above, &below),
            }
        })?;
        turns_of_floors.resize(draft.known.floors.len(), at);
        (last, pair) = (Some(relations), next);
    }
    let Some(relations) = last else { return Ok(None) };
    let general = draft.quantity(&GeneralLemma)?;
    general.iter().try_for_each(|general| draft.allow_products(general, &relations))?;
    let mut signed = setting.generators.clone();
    for (at, generator) in relations.order.into_iter().zip(relations.generators()) {
        // The hypotheses make A, B and C at least 0. So a generator within `abs` may equal its polynomial or the
        // negative.
        let may_be_negated = setting.written[at].within_abs().is_some();
        if generator != signed[at] && !(may_be_negated && generator == -&signed[at]) {
            return Ok(None);
        }
        signed[at] = generator;
    }
    let hypotheses = relations.hypotheses(&setting.p, relations.w.is_zero());
    draft.require([relations.l.positive()].into_iter().chain(hypotheses))?;
    Ok(draft.has_member().then_some(Outline { draft, relations, signed, turns_of_floors }))
}

impl Outline<'_> {
    pub fn finish(self) -> Result<(Case, Reason)> {
        let Self { mut draft, relations, signed, .. } = self;
        let set = LemmaSet { relations: relations.clone(), p: draft.setting.p.clone() };
        let formula = match draft.quantity(&GeneralLemma)? {
            Some(general) if general.has(GeneralLemma::MINIMUM) => {
                draft.with_extremes(&general, &relations, &signed)?.into()
            }
            Some(general) => draft.expanded(&general, &relations, &signed).into(),
            None => draft.other_invariant(&set, &signed)?,
        };
        draft.finish(formula, set, Some(relations))
    }
}

/// The one case of two generators.
pub fn of_pair(setting: &LetterSetting) -> Result<(Case, Reason)> {
    let draft = Draft::new(setting);
    // A generator that is just a parameter or a number is written as such, and any other generator by its letter.
    let [a, b] = [0, 1].map(|at| match setting.written[at] {
        Expr::Variable(..) | Expr::Word(_) => setting.generators[at].clone(),
        _ => Polynomial::letter(FIRST_GENERATOR + at),
    });
    draft.finish_with(PairSet { a, b, p: setting.p.clone() })
}
