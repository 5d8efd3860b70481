//! A case in letters while it is being made: its hypotheses, as few as the prover can make them, and its floors.

use std::sync::Arc;

use num_bigint::BigInt;

use super::change::Frame;
use super::goal::Names;
use super::knowledge::{FIRST_GENERATOR, Knowledge, Sample};
use super::setting::LetterSetting;
use super::speller::Speller;
use crate::algebra::Polynomial;
use crate::expression::{Comparison, Condition, Expr, Symbols, all_hold};
use crate::theorem::invariant::{Spelling, Written, invariant_without_sample, of_set};
use crate::theorem::justification::{Floor, Step};
use crate::theorem::sets::{Relations, Statistics, Structure, SymbolicSet};
use crate::theorem::signs::Everywhere;
use crate::theorem::{Case, Inequalities, Region};
use crate::{Error, Invariant, Result};

/// What a checker or a reader needs to see that a case is true.
#[derive(Clone, Debug)]
pub struct Reason {
    /// The Apéry set, in the letters of `symbols`.
    pub set: Arc<dyn SymbolicSet>,
    /// The two relations of the lemma, if there are three generators.
    pub relations: Option<Relations<Polynomial>>,
    /// The two relations, as equations between the generators.
    pub written: Vec<Condition>,
    /// What the lemma of a longer list needs to know of this case. The checker says what that is for each lemma.
    pub witness: Vec<Polynomial>,
    /// If the lemma's minimum is written as linear in w, this is the smaller of the two values that w takes.
    pub least_w: Option<i64>,
    pub floors: Vec<Floor>,
    pub steps: Vec<Step>,
    pub symbols: Symbols,
    pub speller: Speller,
    /// A number, or the letter p.
    pub p: Polynomial,
    pub frame: Option<Frame>,
    /// The facts that the conditions of the case state.
    pub hypotheses: Vec<Polynomial>,
    /// Whether the case is the main one of its residue class, and so is always stated.
    pub is_of_class: bool,
    /// The smallest sampled member of the case, as its place and its p.
    pub member: Option<(Vec<BigInt>, u32)>,
}

pub type Cases = Vec<(Case, Reason)>;

/// A case while it is being made.
#[derive(Clone)]
pub struct Draft<'a> {
    pub setting: &'a LetterSetting<'a>,
    pub known: Knowledge<'a>,
    pub witness: Vec<Polynomial>,
    pub least_w: Option<i64>,
    /// The fractions that must be integers.
    pub integral: Vec<Polynomial>,
    pub hypotheses: Vec<Polynomial>,
    pub names: Names,
}

impl<'a> Draft<'a> {
    pub fn new(setting: &'a LetterSetting<'a>) -> Self {
        let mut known = setting.alphabet.known.clone();
        known.steps.clear();
        let names = setting.goal.names();
        Self {
            setting,
            known,
            witness: Vec::new(),
            least_w: None,
            integral: Vec::new(),
            hypotheses: Vec::new(),
            names,
        }
    }

    pub fn speller(&self) -> Speller {
        Speller::new(self.setting, &self.known.meanings)
    }

    /// The problem's invariant of a set that needs no signs, if the invariant is one of the three quantities.
    pub fn quantity(&self, set: &impl Statistics) -> Result<Option<Polynomial>> {
        let of_set =
            |quantity| invariant_without_sample(quantity, set, &mut Everywhere, self.known.control);
        self.setting.goal.problem.quantity.quantity().map(of_set).transpose()
    }

    /// Writes any other invariant of a set. `generators` are those of the family, with the signs that they have here.
    pub fn other_invariant(
        &mut self,
        set: &(impl SymbolicSet + Structure),
        generators: &[Polynomial],
    ) -> Result<Written> {
        let invariant = self.setting.goal.problem.quantity;
        let control = self.known.control;
        let branches = of_set(invariant, set, &mut self.known, control)?;
        let speller = self.speller();
        let family = &self.setting.goal.subfamily().family;
        let named = |(at, generator): (usize, &Polynomial)| {
            Some((generator.clone(), family.generator_variable(at)?))
        };
        let spelling = Spelling {
            plain: &|term| speller.expr(term),
            shortest: &|term| speller.shortest(term, &[]),
            generators: generators.iter().enumerate().filter_map(named).collect(),
            indices: self.index_letters(),
        };
        Ok(match set.progression() {
            Some(progression) if invariant == Invariant::AperySet => {
                spelling.of_progression(progression)
            }
            _ => spelling.write(&branches),
        })
    }

    fn index_letters(&self) -> Vec<char> {
        let is_free =
            |own: &char| !self.known.meanings.iter().any(|meaning| meaning.has_letter(*own));
        self.setting.goal.subfamily().family.index_letters().into_iter().filter(is_free).collect()
    }

    /// Some letters that are free to be indices.
    pub fn indices<const N: usize>(&self) -> [char; N] {
        let letters = self.index_letters();
        std::array::from_fn(|at| letters[at])
    }

    /// Writes the problem's invariant of a set that needs no signs for its three quantities.
    pub fn written(
        &mut self,
        set: &(impl SymbolicSet + Statistics + Structure),
    ) -> Result<Written> {
        match self.quantity(set)? {
            Some(formula) => Ok(self.speller().shortest(&formula, &[]).into()),
            None => self.other_invariant(set, &[]),
        }
    }

    /// Makes the case of such a set.
    pub fn finish_with(
        mut self,
        set: impl SymbolicSet + Statistics + Structure + 'static,
    ) -> Result<(Case, Reason)> {
        let written = self.written(&set)?;
        self.finish(written, set, None)
    }

    /// Whether a sampled member meets the hypotheses. A case without such a member might be true only because it is
    /// empty.
    pub fn has_member(&self) -> bool {
        self.known.members().next().is_some()
    }

    /// Makes each fact a hypothesis, unless the fact follows from the others. The longest facts are the first to be
    /// dropped.
    pub fn require(&mut self, facts: impl IntoIterator<Item = Polynomial>) -> Result<()> {
        let mut kept: Vec<Polynomial> = Vec::new();
        for fact in facts.into_iter().map(|fact| fact.sharpened()) {
            if !kept.contains(&fact) && !self.known.prove(&fact)? {
                // With c > 0, pc ≤ c is better put as p ≤ 1. The fact itself is then dropped below.
                let mut positive = (0..self.known.meanings.len())
                    .map(Polynomial::letter)
                    .filter(|own| self.known.knows(&own.positive()));
                let plainer =
                    positive.find_map(|letter| fact.divided_by(&letter)).map(|own| own.sharpened());
                kept.extend(plainer.filter(|own| own.degree() > 0 && !kept.contains(own)));
                kept.push(fact);
            }
        }
        kept.sort_by_key(|fact| (fact.terms().len(), fact.degree()));
        let mut dropped = Vec::new();
        for at in (0..kept.len()).rev().filter(|_| !self.known.samples.is_empty()) {
            let mut without = self.known.clone();
            kept.iter()
                .enumerate()
                .filter(|(other, _)| *other != at)
                .for_each(|(_, fact)| without.assume(fact));
            if kept.len() > 1 && without.prove(&kept[at])? {
                dropped.extend(without.steps.pop());
                kept.remove(at);
            }
        }
        kept.iter().for_each(|fact| self.known.assume(fact));
        self.hypotheses.extend(kept);
        // The proof of a dropped fact may use facts that were dropped later, so the later ones come first.
        for step in dropped.into_iter().rev() {
            self.known.assume(&step.fact);
            self.known.steps.push(step);
        }
        Ok(())
    }

    /// Returns ⌊above/below⌋. That `below` is positive becomes a hypothesis, unless the prover can show it.
    pub fn floor(&mut self, above: &Polynomial, below: &Polynomial) -> Result<Polynomial> {
        self.require([below.positive()])?;
        let name = self.names.floors[self.known.floors.len()];
        let setting = self.setting;
        self.known.floor(above, below, |known, floor| {
            Expr::named(name, Speller::new(setting, &known.meanings).floor(floor))
        })
    }

    /// Returns ⌊above/below⌋ for the members at which its new letter would have this value, so that none is needed.
    pub fn pinned_floor(
        &mut self,
        above: &Polynomial,
        below: &Polynomial,
        value: &BigInt,
    ) -> Result<Polynomial> {
        self.require([below.positive()])?;
        let letter = self.known.next_letter()?;
        let floor = self.known.clone().floor(above, below, |_, _| Expr::Word(0))?;
        let floor = floor.substituted(&[(letter, value.clone().into())]);
        let remainder = above - &floor * below;
        self.require([(below - &remainder).positive(), remainder])?;
        Ok(floor)
    }

    /// Writes the hypotheses in the family's terms, and keeps the steps that a checker needs.
    pub fn finish(
        self,
        said: Written,
        set: impl SymbolicSet + 'static,
        relations: Option<Relations<Polynomial>>,
    ) -> Result<(Case, Reason)> {
        let speller = self.speller();
        let mut hypotheses = self.hypotheses.clone();
        hypotheses.sort_by_key(|fact| fact.has(self.setting.alphabet.starts.len()));
        let divisibilities = self.integral.iter().map(|fraction| speller.divisibility(fraction));
        let of_frame = self.setting.frame.iter().flat_map(|frame| frame.conditions.clone());
        let inequalities = hypotheses.iter().enumerate().filter_map(|(at, fact)| match hypotheses
            .iter()
            .position(|other| *other == -fact)
        {
            Some(other) => (at < other).then(|| speller.equation(fact)),
            None => Some(speller.inequality(fact)),
        });
        let conditions: Vec<Condition> =
            of_frame.chain(divisibilities).chain(inequalities).collect();
        self.confirm(&said, &conditions)?;
        let side = |terms: &[(&Polynomial, usize)]| {
            let family = &self.setting.goal.subfamily().family;
            let letter = |at: usize| {
                family
                    .generator_variable(at)
                    .or(Some(speller.symbols().power(FIRST_GENERATOR + at, 1)))
            };
            speller.combination(
                terms
                    .iter()
                    .map(|(coefficient, at)| ((*coefficient).clone(), letter(*at)))
                    .collect(),
            )
        };
        let equations =
            relations.iter().flat_map(|Relations { order: [a, b, c], l, k, y, h, w, m }| {
                [
                    [side(&[(l, *b)]), side(&[(k, *a), (y, *c)])],
                    [side(&[(h, *c)]), side(&[(w, *b), (m, *a)])],
                ]
            });
        let written =
            equations.map(|[left, right]| left.compared(Comparison::Equal, right)).collect();
        let Knowledge { floors, steps, samples, .. } = self.known;
        let member = samples.iter().find(|own| own.is_member);
        let reason = Reason {
            set: Arc::new(set),
            relations,
            written,
            witness: self.witness,
            least_w: self.least_w,
            floors,
            steps,
            symbols: speller.symbols().clone(),
            speller,
            p: self.setting.p.clone(),
            frame: self.setting.frame.clone(),
            hypotheses,
            is_of_class: false,
            member: member.map(|own| (own.place.to_vec(), own.p)),
        };
        let subfamily = self.setting.goal.subfamily().clone();
        let region = Region::Letters(Inequalities { subfamily, conditions });
        Ok((Case::of(region, said), reason))
    }

    /// Compares the case, as it is written, with a computed member that meets its hypotheses. Each branch that has a
    /// sampled member is compared with one too.
    fn confirm(&self, said: &Written, conditions: &[Condition]) -> Result<()> {
        let members: Vec<_> = self.known.members().collect();
        // A case for one small member of a list is made even if no sample has met it.
        if !members.is_empty() && !self.confirm_among(&members, said, conditions)? {
            return Err(Error::Limit(
                "every member that could confirm a case is past a limit".into(),
            ));
        }
        for (own, _) in &said.branches {
            let within: Vec<_> =
                members.iter().copied().filter(|sample| all_hold(own, &sample.values)).collect();
            self.confirm_among(&within, said, conditions)?;
        }
        Ok(())
    }

    /// Returns false if none of the members is within the limits.
    fn confirm_among(
        &self,
        members: &[&Sample],
        said: &Written,
        conditions: &[Condition],
    ) -> Result<bool> {
        let problem = self.setting.goal.problem;
        // The smallest members are too special to show much, so one of middling size comes first.
        for sample in members.iter().take(members.len() / 2 + 1).rev() {
            let semigroup = problem.subfamily.semigroup(&sample.place)?;
            let semigroup = semigroup.filter(|_| all_hold(conditions, &sample.values));
            let semigroup = semigroup.ok_or_else(|| problem.disagreement(&sample.place))?;
            if problem.confirm(said, (&sample.place, sample.p), &semigroup, self.known.control)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
