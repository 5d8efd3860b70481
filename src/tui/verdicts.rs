//! What several views say about a claim, and the way to its counterexample.

use num_traits::Signed;

use super::context::{CLAIMS, Context, HOME};
use super::theorems::Audited;
use super::widgets::details::Details;
use super::widgets::theme::Role;
use crate::Result;
use crate::algebra::Rational;
use crate::export::words;
use crate::expression::{Notation, texts};
use crate::family::{Member, Subject};
use crate::input::printable;
use crate::integer::brief;
use crate::theorem::{Audit, Claim, Instance, Proof, Status, Tried};

const COUNTEREXAMPLE_BOUND: u32 = 2000;

/// What a claim says, as in `g₀ = 2n − 1`.
fn said(claim: &Claim) -> String {
    match claim.quantity {
        Some(_) => format!("{} = {}", claim.symbol(), claim.statement.formula.roomy_text()),
        None => claim.statement.text(None, Notation::Pretty),
    }
}

/// The same, with the values that it names.
pub fn claimed(claim: &Claim) -> String {
    [vec![said(claim)], claim.statement.definitions(Notation::Pretty)].concat().join(",  ")
}

/// The claim's values of p, as `0` or `0..20`.
pub fn ranks(claim: &Claim) -> String {
    claim.single_p().map_or_else(|| claim.ranks_text(), |p| p.to_string())
}

/// A claim's mark at one member, and what there is to say of it there.
pub fn standing(
    claim: &Claim,
    tried: &Result<Option<Tried>>,
    subject: &Subject,
    p: u32,
) -> (&'static str, Role, String) {
    match tried {
        Ok(Some(Tried::Holds)) => ("✓", Role::Good, "it holds".into()),
        Ok(Some(Tried::Fails(found))) => {
            let numbers = || {
                let missing = claim.missing_term(found, &subject.values(p)?)?;
                let side = if missing.numerator.is_negative() { "large" } else { "small" };
                let size =
                    Rational { numerator: missing.numerator.abs(), ..missing }.abbreviated(24);
                Some(format!("gives {}, {size} too {side}", found.claimed.abbreviated(24)))
            };
            ("✗", Role::Bad, claim.fault(found).or_else(numbers).unwrap_or_default())
        }
        Ok(None) => {
            let which = match claim.r {
                _ if claim.is_about(subject, p) => claim.statement.range_text(Notation::Pretty),
                Some(r) if subject.triple.as_ref().is_none_or(|own| own.r() != r) => {
                    format!("the triples with r = {r}")
                }
                _ => format!("p = {}", ranks(claim)),
            };
            ("∙", Role::Quiet, format!("it is claimed only for {which}"))
        }
        Err(error) => {
            ("?", Role::Plain, format!("it has no value: {}", printable(&error.to_string())))
        }
    }
}

/// The word for a verdict on a whole claim.
pub fn proof_word(proof: &Proof) -> (&'static str, Role) {
    let role = match proof {
        Proof::Proved => Role::Good,
        Proof::Refuted(_) => Role::Bad,
        Proof::Undecided(_) => Role::Quiet,
    };
    (proof.word(), role)
}

pub fn add_statement(details: &mut Details, claim: &Claim, label: &str) {
    let statement = &claim.statement;
    details.fact(label, said(claim));
    for (word, parts) in [
        ("with", statement.definitions(Notation::Pretty)),
        ("where", texts(&statement.conditions, Notation::Pretty)),
    ] {
        if !parts.is_empty() {
            details.fact(word, parts.join(",  "));
        }
    }
}

pub fn of_claim(claim: &Claim) -> Details {
    let family = claim.r.map_or_else(|| claim.family.generators(Notation::Pretty), words::equation);
    let title = format!("{}: {} for {family}", printable(&claim.id), claim.symbol());
    let mut details = Details::new(title, claim.statement.text(claim.quantity, Notation::Plain));
    add_statement(&mut details, claim, "claim");
    details
}

/// Adds what the check has found, and then the verdict with its domain.
pub fn add_audit(details: &mut Details, Audited { audit, unchecked }: &Audited) {
    let (claim, finding, decision) = (&audit.claims[0], &audit.findings[0], &audit.decisions[0]);
    let noun = if claim.r.is_some() { "pair" } else { "case" };
    let bounds = bounds(claim, Audit::BOUND);
    let cases = format!("{} with {bounds}", words::counted(finding.checked as usize, noun));
    match (unchecked, finding.status()) {
        (Some(refusal), _) => details.fact("unchecked", printable(&refusal.to_string())),
        (_, Status::Unchecked) => {
            details.fact("unchecked", format!("no {noun} with {bounds} meets the conditions"))
        }
        (_, Status::Holds) => details.fact("✓ holds", format!("at all {cases}")),
        (_, Status::Fails) => details.fact("✗ fails", format!("at {} of {cases}", finding.failed)),
    }
    let domain = words::domain(claim, decision);
    match &decision.proof {
        Proof::Proved => details.fact("✓ proved", domain),
        Proof::Undecided(reason) => {
            details.fact("undecided", format!("{domain}: {}", printable(reason)))
        }
        Proof::Refuted(found) => {
            let claimed = found.claimed.abbreviated(48);
            let computed = brief(&found.computed);
            let case = claim.case_text(&found.instance);
            details.fact(
                "✗ refuted",
                match claim.fault(found) {
                    Some(fault) => format!("at {case}, {fault}"),
                    None => format!("{case} gives {claimed}, not {computed}"),
                },
            );
            details.fact("", domain);
        }
    }
}

pub fn go_to_case(claim: &Claim, case: &Instance, context: &mut Context) -> Result<()> {
    context
        .go_to_member(Member { family: claim.family.clone(), values: case.values.clone() }, case.p)
}

/// Searches for a claim's least counterexample, and goes there.
pub fn seek_counterexample(claim: Claim, context: &mut Context) {
    let id = printable(&claim.id);
    let asked = claim.clone();
    let theorems = context.theorems.clone();
    let search = move |control: &_| {
        let audited = theorems.audit(&asked, control)?;
        let decision = &audited.audit.decisions[0];
        if decision.proof == Proof::Proved {
            return Ok(Err(format!(": it is {}", words::decision(&asked, decision))));
        }
        // The paper's pairs are searched further than an audit checks them, in the same order.
        let least = match asked.r {
            Some(_) => asked.least_counterexample(COUNTEREXAMPLE_BOUND, control)?,
            None => None,
        };
        if let (Some(refusal), None) = (&audited.unchecked, decision.proof.counterexample()) {
            return Err(refusal.clone());
        }
        let is_least = least.is_some() || audited.audit.findings[0].failed > 0;
        let found = least.or(decision.proof.counterexample().cloned()).map(|own| (own, is_least));
        Ok(found.ok_or_else(|| format!(" with {}", bounds(&asked, COUNTEREXAMPLE_BOUND))))
    };
    context.run_errand("searching", search, move |context, found| {
        let (found, is_least) = match found {
            Ok(found) => found,
            Err(reach) => {
                context.tell(format!("{id} has no counterexample{reach}"));
                return Ok(());
            }
        };
        context.tell(format!(
            "{} is {} counterexample of {id}",
            claim.case_text(&found.instance),
            if is_least { "the least" } else { "a" }
        ));
        // The Claims view has the counterexample on its map.
        if context.shown != CLAIMS {
            context.shown = HOME;
        }
        go_to_case(&claim, &found.instance, context)
    });
}

/// What an audit of a claim covers, where `bound` is for the paper's pairs.
pub fn bounds(claim: &Claim, bound: u32) -> String {
    let ranges = Audit::new(vec![claim.clone()], &[], None)
        .ok()
        .and_then(|audit| Some(audit.ranges.first()?.text()));
    let ranks = claim
        .single_p()
        .is_none()
        .then(|| format!(" p={}..{}", claim.p.start(), claim.checked_ranks().end()));
    ranges.unwrap_or_else(|| format!("s, t ≤ {bound}")) + &ranks.unwrap_or_default()
}
