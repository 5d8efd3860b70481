//! A decided claim as a statement in its author's own words, with the proof of that statement or of its opposite.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::branch::{Attempt, Branch, Stop};
use super::examples::{Candidate, NO_EXAMPLE, at_random, example, within};
use super::part::{Content, Development, Instance, Part, Statement, quantity_of};
use super::plan::Plan;
use super::proof::Proof;
use super::search::{Search, Unguided};
use super::task::Task;
use super::term::{Formula, Symbol};
use super::translate::{Translator, not_covered};
use crate::algebra::Polynomial;
use crate::expression::{Comparison, Condition};
use crate::theorem::justification::{self, Outcome};
use crate::theorem::{Comparing, Counterexample, ProvedClaim};
use crate::{Error, Result};

/// Refutes a branch whose last parameter is p, one value of p at a time.
fn for_each_p(
    task: &Task,
    mut branch: Branch,
    ranks: [u32; 2],
    refute: &dyn Fn(Branch, usize) -> Attempt<Proof>,
) -> Attempt<Proof> {
    let symbol = Symbol::Parameter(task.parameter_count - 1);
    for at in
        task.pending(&branch, |given| given.is_plain() && !given.formula.has(&|own| own != symbol))
    {
        task.learn(&mut Search::new(&mut branch, &Unguided), at)?;
    }
    let Some(&letter) = branch.letters.first() else {
        return task.refute(branch, &|own| task.at_member(own));
    };
    task.each_value(
        branch,
        &Polynomial::letter(letter),
        ranks.map(BigInt::from),
        &[],
        &|mut branch, p| {
            let at = (&p - ranks[0]).to_usize().ok_or(Stop::Unknown("p has no value"))?;
            branch.eliminate(letter, &p.into())?;
            refute(branch, at)
        },
    )
}

/// Places at which the proof of a claim has met members.
fn candidates(comparing: &Comparing, least_p: u32) -> impl Iterator<Item = Candidate> {
    let p = comparing.split.p.unwrap_or(least_p);
    let regions =
        comparing.split.branches.iter().filter(|own| !matches!(own.outcome, Outcome::NoMembers));
    let regions = regions.flat_map(move |own| {
        if let justification::Part::Region(region) = &own.part {
            within(region, p)
        } else {
            Vec::new()
        }
    });
    let computed = comparing.split.computed.iter().map(move |place| (place.clone(), p));
    let in_letters =
        comparing.theorems.iter().filter_map(|own| own.in_letters()).flat_map(move |own| {
            own.reasons
                .iter()
                .filter_map(|reason| reason.member.clone())
                .chain(at_random(own.starts.clone(), p))
        });
    computed.chain(regions).chain(in_letters)
}

impl Development<'_> {
    /// Returns a claim as a statement, and all the conditions of that statement.
    fn claimed(&mut self, own: &ProvedClaim) -> Result<(Statement, Vec<Condition>)> {
        let (claim, subfamily) = (own.claim, own.subfamily());
        let quantity = quantity_of(
            claim.quantity.ok_or_else(|| not_covered("a claimed condition: it serves formulas"))?,
        )?;
        let letter_p = subfamily.family.variable(subfamily.fixed.len());
        let start = letter_p.compared(Comparison::AtLeast, i64::from(*claim.p.start()));
        let all = claim
            .single_p()
            .is_none()
            .then_some(start)
            .into_iter()
            .chain(own.conditions.clone())
            .collect_vec();
        let translator = Translator::new(subfamily, claim.single_p(), &all);
        // The claim's own conditions stay beside its formula.
        let is_own = |condition: &Condition| {
            claim.statement.conditions.contains(condition)
                || condition.sides().any(|side| side.has_letter('p'))
        };
        let (of_claim, of_family): (Vec<_>, Vec<_>) = all.iter().cloned().partition(is_own);
        let (members, rest) = self.members(&translator, &of_family)?;
        let hypothesis = Formula::all([rest, translator.conditions(&of_claim)?]);
        let goals = vec![translator.invariant(quantity, &claim.statement.formula)?];
        Ok((Statement { members, is_p_free: translator.p.is_none(), hypothesis, goals }, all))
    }

    pub fn add_proved(&mut self, own: &ProvedClaim) -> Result<()> {
        let (statement, conditions) = self.claimed(own)?;
        let (claim, control) = (own.claim, self.control());
        let is_one_member = statement.members.parameters.is_empty();
        let comparings = if is_one_member && !claim.is_for_every_p() {
            Vec::new()
        } else {
            own.any_comparings(false, control)?
        };
        let mut plans = Vec::new();
        for Comparing { theorems, split } in &comparings {
            let mut plan = Plan::new(&theorems[0], control)?;
            plan.follow(&theorems[0], split);
            plans.push(plan);
        }
        let refute = |task: &Task, branch: Branch, at: usize| match plans.get(at) {
            Some(plan) => plan.refute(task, branch),
            None => task.refute(branch, &|own| task.at_member(own)),
        };
        let is_by_p = statement.is_p_free && comparings.iter().all(|own| own.split.p.is_some());
        let proofs = self.prove_goals(&statement, &|task, branch| {
            if is_by_p {
                for_each_p(task, branch, [*claim.p.start(), *claim.p.end()], &|branch, at| {
                    refute(task, branch, at)
                })
            } else {
                refute(task, branch, 0)
            }
        })?;
        let alone = claim.p.clone().take(100).filter(|_| is_one_member).map(|p| (Vec::new(), p));
        let candidates =
            comparings.iter().flat_map(|own| candidates(own, *claim.p.start())).chain(alone);
        let example = example(own.subfamily(), &conditions, statement.is_p_free, candidates);
        self.add_claim(own, "true".into(), Content::Proved { statement, proofs, example });
        Ok(())
    }

    pub fn add_refuted(&mut self, own: &ProvedClaim, found: &Counterexample) -> Result<()> {
        let (statement, conditions) = self.claimed(own)?;
        let subfamily = own.subfamily();
        let place =
            subfamily.free().into_iter().map(|at| found.instance.values[at].clone()).collect();
        let at: Option<Instance> =
            example(subfamily, &conditions, statement.is_p_free, [(place, found.instance.p)]);
        let at = at.ok_or_else(|| {
            Error::input("its counterexample is no member, which is a fault in apery")
        })?;
        let proof = self.prove_at(&at, &statement.goals[0].clone().negated())?;
        self.add_claim(
            own,
            format!("false at {}", own.claim.place(&found.instance)),
            Content::Refuted { statement, proof, at },
        );
        Ok(())
    }

    fn add_claim(&mut self, own: &ProvedClaim, verdict: String, content: Content) {
        let id = own.claim.id();
        let note =
            if let Content::Proved { example: None, .. } = content { NO_EXAMPLE } else { "" };
        self.parts.push(Part {
            name: vec!["claim".into(), id.into()],
            comment: format!("The claim {id}, which is {verdict}.{note}"),
            content,
        });
    }
}
