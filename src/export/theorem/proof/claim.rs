//! The last section of the written proof of a claim, which leads from the derived theorems to the author's own words.

use std::cell::Cell;

use itertools::Itertools;

use super::letters::numbers;
use super::reasons::Reasons;
use super::steps::{self, HOW_TO_READ, itemized, math};
use crate::algebra::Polynomial;
use crate::export::latex::breakable;
use crate::export::theorem::opening::in_math;
use crate::export::words::{self, listed};
use crate::expression::{Expr, Notation};
use crate::theorem::justification::{Branch, Justification, Outcome, Part};
use crate::theorem::{Comparing, Region};

const FLOORS: &str = r"To compare floors we take integers out of them, and use $\lfloor (-1-\nu)/\tau\rfloor = -1 - \lfloor \nu/\tau\rfloor$ for $\tau > 0$.
";

/// Lists what was decided in order to read the claim on a class or a range.
fn signs(region: &Region, branch: &Branch) -> String {
    let reasons = Reasons { region, symbols: &branch.symbols, uses_ratio: &Cell::new(false) };
    let item = |step: &Justification| match step {
        Justification::Shifted(crate::theorem::justification::Shifted { term, .. })
        | Justification::Roots { form: term, .. } => {
            let why =
                reasons.positive(term).filter(|why| !why.is_empty()).map(|why| format!(": {why}"));
            Some(format!(
                "\\item {}{}.\n",
                breakable(&format!("{} > 0", reasons.math(term))),
                why.unwrap_or_default()
            ))
        }
        Justification::Integers { terms, .. } => {
            let terms = terms.iter().map(|term| reasons.math(term)).collect_vec();
            Some(format!("\\item {} is an integer.\n", in_math(&terms)))
        }
        _ => None,
    };
    itemized(branch.steps.iter().filter_map(item).unique().collect())
}

fn branch(comparing: &Comparing, branch: &Branch) -> String {
    let Branch { part, symbols, outcome, .. } = branch;
    let spell = |own: &Polynomial| symbols.expr(own);
    let compared = |all: &[Polynomial], sign: &str| {
        listed(
            &all.iter()
                .map(|own| breakable(&format!("{} {sign} 0", math(&spell, own))))
                .collect_vec(),
        )
    };
    let (opening, source) = match part {
        Part::Region(region) => (
            format!(
                "Suppose that ${}$.\n{}",
                region.full_text(Notation::Latex, 4),
                signs(region, branch)
            ),
            String::new(),
        ),
        Part::Sides(leaf) => {
            let theorem = &comparing.theorems[0];
            let own = theorem.in_letters().expect("a leaf is of a theorem in letters");
            let is_new = |fact: &Polynomial| own.steps.iter().all(|known| known.fact != *fact);
            let all = branch.identities();
            let mut used = all
                .clone()
                .filter(|step| is_new(&step.fact))
                .map(|step| step.fact.clone())
                .collect();
            let all = all.cloned().collect_vec();
            let items = steps::needed(&all, &mut used)
                .into_iter()
                .map(|step| steps::item(step, &spell))
                .unique()
                .collect();
            let suppose = if leaf.sides.is_empty() {
                "Take any member.".into()
            } else {
                format!("Suppose that {}.", compared(&leaf.sides, "\\ge"))
            };
            let paragraphs = own.stated(theorem, Notation::Latex).paragraphs;
            let case = leaf
                .cases
                .first()
                .filter(|_| paragraphs.len() > 1)
                .map(|&case| numbers(&paragraphs, case));
            let source = case.map(|own| format!(" case {} applies, and", own.iter().join(" or ")));
            (format!("{suppose}\n{}", itemized(items)), source.unwrap_or_default())
        }
    };
    let equation = |symbol: String, formula: &Expr| {
        breakable(&format!("{symbol} = {}", formula.without_names().text(Notation::Latex)))
    };
    let because = |zeros: &[Polynomial]| {
        if zeros.is_empty() { String::new() } else { format!(", because {}", compared(zeros, "=")) }
    };
    let ending = match outcome {
        Outcome::NoMembers | Outcome::InCase(_) => "Then no member meets the conditions".into(),
        Outcome::Agrees { derived, zeros } => {
            let derived = equation(comparing.theorems[0].latex_symbol(), derived);
            format!(
                "Then{source} {derived}. Written out, this is the formula of the theorem{}",
                because(zeros)
            )
        }
        Outcome::Holds { derived, zeros } => {
            let values = derived.iter().map(|(own, formula)| {
                equation(Expr::Invariant(*own).text(Notation::Latex), formula)
            });
            format!(
                "Then{source} {}. With that, the condition of the theorem holds{}",
                listed(&values.collect_vec()),
                because(zeros)
            )
        }
    };
    format!("\\par\\medskip{{\\raggedright\\noindent {opening}{ending}.\\par}}\n")
}

pub fn section(comparing: &Comparing) -> String {
    let Comparing { theorems, split } = comparing;
    let subfamily = &theorems[0].problem.subfamily;
    let at = split.p.map(|p| format!(" at $p = {p}$")).unwrap_or_default();
    let parts = if split.branches.len() > 1 {
        "We split the members into parts, on each of which every floor, minimum and sign goes one way.\n"
    } else {
        ""
    };
    let branches: String = split.branches.iter().map(|own| branch(comparing, own)).collect();
    let how = if theorems[0].in_letters().is_some() && branches.contains("\\item") {
        HOW_TO_READ
    } else {
        ""
    };
    let floors = if theorems[0].in_letters().is_some() && branches.contains("\\lfloor") {
        FLOORS
    } else {
        ""
    };
    let places = split
        .computed
        .iter()
        .unique()
        .map(|place| format!("${}$", words::place(subfamily, place)))
        .collect_vec();
    let computed = (!places.is_empty()).then(|| {
        format!("\\par\\medskip{{\\raggedright\\noindent That leaves at most the members with {}, at which a direct computation agrees.\\par}}\n", listed(&places))
    });
    format!(
        "\\section{{Proof of the theorem{at}}}\n{parts}{floors}{how}{branches}{}",
        computed.unwrap_or_default()
    )
}
