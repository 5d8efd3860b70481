//! What several views say about an invariant or a regime.

use super::theorems::Derived;
use super::widgets::details::Details;
use crate::algebra::{Boundary, Rational};
use crate::export::words::{self, symbol};
use crate::expression::{Expr, Notation};
use crate::family::Subject;
use crate::input::printable;
use crate::report::{Answer, Extras};
use crate::theorem::{Decision, Problem, Region, Verdict};
use crate::{Invariants, Quantity};

pub fn add_verdict(details: &mut Details, verdict: &Verdict, with_value: bool) {
    let claim = &verdict.claim;
    let holds = verdict.holds();
    let label = format!(
        "{} {} {}",
        words::mark(holds),
        printable(&claim.id),
        if holds { "holds" } else { "fails" }
    );
    details.fact(label, words::formula(claim, Notation::Pretty));
    if !claim.statement.conditions.is_empty() {
        details.fact("", format!("where {}", claim.statement.range_text(Notation::Pretty)));
    }
    let outcome = with_value.then(|| words::outcome(verdict, Rational::to_string));
    outcome.into_iter().chain(words::remarks(claim)).for_each(|remark| details.fact("", remark));
}

pub fn add_subject(details: &mut Details, subject: &Subject) {
    if let Some(member) = &subject.member {
        details.fact("family", words::family(subject).unwrap_or_default());
        member.parameters().for_each(|(letter, value)| details.number(letter, value));
    }
    match subject.letter(0) {
        Some(_) => "xyz"
            .chars()
            .zip(subject.in_family_order())
            .for_each(|(letter, value)| details.number(letter, value)),
        None => details.fact("generators", subject.list(" ")),
    }
}

/// What else is known of an invariant.
#[derive(Default)]
pub struct Beside<'a> {
    /// The invariants for p − 1.
    pub previous: Option<&'a Invariants>,
    pub extras: Option<&'a Extras>,
    pub derived: Option<&'a Derived>,
    /// The fixed parameters of the derived formula.
    pub given: String,
    /// For each verdict on this member, that on its whole claim, if it is known.
    pub decisions: Vec<Option<Decision>>,
}

pub fn of_invariant(answer: &Answer, chosen: Quantity, beside: Beside) -> Details {
    let Beside { previous, extras, derived, given, decisions } = beside;
    let invariants = answer.set.invariants();
    let p = answer.question.p;
    let mut details =
        Details::new(format!("{} {}", chosen.title(), symbol(chosen, p)), invariants.get(chosen));
    details.number(symbol(chosen, p), invariants.get(chosen));
    if let Some(previous) = previous {
        details.number(
            format!("{} − {}", symbol(chosen, p), symbol(chosen, p - 1)),
            &(invariants.get(chosen) - previous.get(chosen)),
        );
    }
    if let Some(extras) = extras {
        details.fact("second route", words::second_route(answer, extras));
    }
    for (index, verdict) in answer.verdicts.iter().enumerate() {
        if verdict.quantity == chosen {
            add_verdict(&mut details, verdict, true);
            if let Some(Some(decision)) = decisions.get(index) {
                details.fact("", words::decision(&verdict.claim, decision));
            }
        }
    }
    let is_claimed = answer.verdicts.iter().any(|verdict| verdict.quantity == chosen);
    if answer.question.subject.member.is_some() && !is_claimed {
        details.fact("claims", answer.claims.why_none(&answer.question.subject, p, chosen));
    }
    if let Some((formula, domain)) = derived.and_then(|derived| derived.formula(6)) {
        details.fact("derived", formula.text(Notation::Pretty));
        details.fact("proved for", format!("{domain}{given}, p = {p}"));
    }
    for quantity in Quantity::ALL.into_iter().filter(|quantity| *quantity != chosen) {
        details.number(symbol(quantity, p), invariants.get(quantity));
    }
    add_subject(&mut details, &answer.question.subject);
    details
}

pub fn of_formula(problem: &Problem, formula: &Expr, domain: &str) -> Details {
    let title = format!(
        "{} for {}",
        problem.symbol(),
        words::subfamily(&problem.subfamily, Notation::Pretty)
    );
    let mut details = Details::new(title, formula.text(Notation::Plain));
    details.fact(problem.symbol(), formula.roomy_text());
    details.fact(
        "proved for",
        format!(
            "every member with {domain}{}, p = {}",
            words::positive(&problem.subfamily),
            problem.p
        ),
    );
    details
}

pub fn of_region(problem: &Problem, region: &Region, formula: &Expr) -> Details {
    let mut details = of_formula(problem, formula, &region.full_text(Notation::Pretty, 6));
    let Region::Ratios(interval) = region else { return details };
    let exactly = |end: &Boundary| {
        let polynomial = end.polynomial.text(problem.subfamily.ratio_letter(), Notation::Pretty);
        let [from, to] = &end.isolating;
        format!(
            "{}… is the root of {polynomial} between {} and {}",
            end.truncated(15),
            from.decimal(),
            to.decimal()
        )
    };
    for (label, end) in [("lower end", &interval.lower), ("upper end", &interval.upper)] {
        details.fact(label, end.point.ratio().map_or_else(|| exactly(end), ToString::to_string));
    }
    details.fact(
        "least pair",
        format!("({},{})", interval.sample.numerator, interval.sample.denominator),
    );
    details
}
