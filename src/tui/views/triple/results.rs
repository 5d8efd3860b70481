//! The results that follow the numbers, in the order in which they are computed.

use std::sync::Arc;

use crate::integer::{Int, share};
use crate::report::{Answer, Extras, Question};
use crate::theorem::{Claim, Decision, Problem, Tried};
use crate::tui::context::Context;
use crate::tui::theorems::Derived;
use crate::tui::work::{Job, Keyed, Slot};
use crate::{Control, Invariants, Quantity, Result};

const PLOTTED: usize = 1500;

#[derive(Default)]
pub struct Results {
    /// Residues and elements as shares of their ranges.
    pub plot: Slot<Vec<(f64, f64)>>,
    pub extras: Slot<Extras>,
    /// The invariants for p − 1.
    pub previous: Slot<Invariants>,
    /// For each verdict on this member, that on its whole claim.
    pub proofs: Slot<Vec<Decision>>,
    /// For each typed claim, how it fares at this member, and its audit. The key is the revision of the list of claims.
    pub tried: Keyed<u64, Vec<Result<Option<Tried>>>>,
    audits: Keyed<u64, ()>,
    derived: [Keyed<Problem, Derived>; Quantity::ALL.len()],
}

impl Results {
    pub fn derived(&self, quantity: Quantity) -> &Slot<Derived> {
        let mut slots = Quantity::ALL.into_iter().zip(&self.derived);
        &slots.find(|(own, _)| *own == quantity).expect("every quantity has a slot").1.slot
    }

    /// One that is known from another member shows at once, so that the panel does not flicker.
    pub fn proof(&self, index: usize, context: &Context) -> Option<Decision> {
        let own = self.proofs.ready().and_then(|proofs| proofs.get(index)).cloned();
        own.or_else(|| context.theorems.known_proof(&context.answer()?.verdicts.get(index)?.claim))
    }

    /// What is derived also depends on the chosen parameter.
    pub fn update(&mut self, context: &Context) {
        let revision = context.typed_claims().first().map(|_| context.claim_list.revision);
        self.tried.want(revision);
        self.audits.want(revision);
        for (quantity, derived) in Quantity::ALL.into_iter().zip(&mut self.derived) {
            derived.want(context.problem(quantity));
        }
    }

    pub fn job(&self, answer: &Arc<Answer>, context: &Context) -> Option<Job> {
        let plot = || {
            let answer = (answer.set.layout().is_none() && answer.layers().is_none())
                .then(|| answer.clone())?;
            self.plot.job("computing", move |control| plot(&answer, control))
        };
        let extras = || {
            let answer = answer.clone();
            self.extras.job("checking", move |control| answer.extras(control))
        };
        let previous = || {
            let question = context.question.clone();
            let p = context.question.p.checked_sub(1)?;
            self.previous
                .job("computing", move |control| question.subject.semigroup.invariants(p, control))
        };
        let derived = |quantity| {
            let (problem, place) = context.problem(quantity).zip(context.place())?;
            let theorems = context.theorems.clone();
            self.derived(quantity)
                .job("deriving", move |control| theorems.at(&problem, &place, control))
        };
        let proofs = || {
            let answer = answer.verdicts.first().map(|_| answer.clone())?;
            let theorems = context.theorems.clone();
            self.proofs.job("proving", move |control| {
                answer
                    .verdicts
                    .iter()
                    .map(|verdict| theorems.proof(&verdict.claim, control))
                    .collect()
            })
        };
        let typed = || self.tried.key().map(|_| context.typed_claims().to_vec());
        let tried = || {
            let (claims, answer) = (typed()?, answer.clone());
            self.tried.slot.job("computing", move |control| {
                let Question { subject, p, .. } = &answer.question;
                let known = || Some(answer.set.invariants().clone());
                let at_member = |claim: &Claim| claim.tried_at(subject, *p, known(), control);
                let tried = claims.iter().map(at_member).collect();
                control.check().map(|()| tried)
            })
        };
        let audits = || {
            let (claims, theorems) = (typed()?, context.theorems.clone());
            // A claim whose audit fails has no verdict here, and the Claims view says why.
            self.audits.slot.job("proving", move |control| {
                claims.iter().for_each(|claim| drop(theorems.audit(claim, control)));
                control.check()
            })
        };
        tried()
            .or_else(extras)
            .or_else(plot)
            .or_else(previous)
            .or_else(|| Quantity::ALL.into_iter().find_map(derived))
            .or_else(audits)
            .or_else(proofs)
    }
}

/// Every element, or evenly spaced ones of a large set.
fn plot(answer: &Answer, control: &Control) -> Result<Vec<(f64, f64)>> {
    let modulus = answer.set.modulus();
    let largest = answer.set.largest();
    let count = (modulus.to_word() as usize).min(PLOTTED);
    let point = |at: usize| {
        control.report(at, count)?;
        let residue = modulus * at / count;
        Ok((
            share(&residue, &(modulus - 1)),
            share(&answer.set.element(&residue, control)?, &largest),
        ))
    };
    (0..count).map(point).collect()
}
