//! Deciding a claim with every letter free.

use super::cases::{Purpose, of_setting};
use super::decide;
use super::draft::Reason;
use super::edges::{self, Check};
use super::goal::Goal;
use super::setting::LetterSetting;
use super::speller::Speller;
use crate::expression::{Condition, Expr, Notation};
use crate::theorem::Case;
use crate::theorem::assertion::Assertion;
use crate::theorem::comparison::Compared;
use crate::theorem::justification::Record;
use crate::{Control, Invariant, Result};

/// The two sides of each comparison in some conditions.
fn sides<'a>(
    conditions: impl IntoIterator<Item = &'a Condition>,
) -> impl Iterator<Item = [Expr; 2]> {
    let comparisons = conditions.into_iter().flat_map(|own| own.groups().flatten());
    comparisons.map(|(left, _, right)| [left.clone(), right.clone()])
}

/// Tries to prove an assertion. Adds each comparison on which the attempt depends to `comparisons`.
fn attempt(
    settings: Vec<LetterSetting>,
    assertion: &Assertion,
    comparisons: &mut Vec<[Expr; 2]>,
    record: Option<&Record>,
) -> Result<Compared> {
    let mut found = Vec::new();
    for mut setting in settings {
        let (cases, reasons): (Vec<Case>, Vec<_>) =
            of_setting(&mut setting, Purpose::Comparison)?.into_iter().unzip();
        found.push((setting, cases, reasons));
    }
    let theorems: Vec<(Invariant, &[Case])> = found
        .iter()
        .map(|(setting, cases, _)| (setting.goal.problem.quantity, &cases[..]))
        .collect();
    for (index, case) in theorems[0].1.iter().enumerate() {
        comparisons
            .extend(sides(case.region.inequalities().into_iter().flat_map(|own| &own.conditions)));
        // The theorems mostly have the same cases, and a search may take that for granted.
        let formula = |(invariant, cases): &(Invariant, &[Case])| {
            Some((*invariant, cases.get(index)?.closed_form()?.clone()))
        };
        comparisons.extend(
            assertion.comparisons(&theorems.iter().filter_map(formula).collect::<Vec<_>>()),
        );
    }
    for (setting, ..) in &found {
        if let Some(need) = setting.alphabet.needs.first() {
            let need = Speller::in_parameters(setting).inequality(&need.sharpened());
            return Ok(Compared::Unknown(format!("a proof needs {}", need.text(Notation::Pretty))));
        }
    }
    Ok(if decide::is_proved(&found[0].0, &theorems, Some(assertion), record)? {
        if let Some(record) = record {
            let theorem = |(setting, cases, reasons): (LetterSetting, Vec<Case>, Vec<Reason>)| {
                setting.theorem(cases.into_iter().zip(reasons).collect())
            };
            record.theorems.replace(found.into_iter().map(theorem).collect());
        }
        Compared::Equal
    } else {
        Compared::Unknown(
            "no counterexample was found, and the prover could not match it with the derived cases"
                .into(),
        )
    })
}

/// Decides an assertion for all the members of the first goal. There is a goal for each invariant that it needs.
///
/// The result is [`Compared::Equal`] only if a member was seen that meets the conditions.
pub fn compare(
    goals: &[Goal],
    assertion: &Assertion,
    check: Check,
    record: Option<&Record>,
    control: &Control,
) -> Result<Compared> {
    // A counterexample needs no theorem, so it is looked for first.
    let mut first = LetterSetting::all(&goals[0], control)?.swap_remove(0);
    first.draw_samples()?;
    let members = first.alphabet.known.members();
    if let Some(found) =
        edges::first_failure(members.map(|own| (own.place.to_vec(), own.p)), check)?
    {
        return edges::lessened(found, &first.alphabet.starts, check);
    }
    let mut comparisons: Vec<_> =
        sides(goals[0].conditions).chain(assertion.comparisons(&[])).collect();
    // A claim may need its powers spelled in a certain way, so each spelling is tried.
    let mut spellings: Vec<_> = goals
        .iter()
        .map(|goal| Ok(LetterSetting::all(goal, control)?.into_iter()))
        .collect::<Result<_>>()?;
    let mut unproved: Option<Result<Compared>> = None;
    while let Some(settings) = spellings.iter_mut().map(Iterator::next).collect() {
        record.map(Record::take);
        match attempt(settings, assertion, &mut comparisons, record) {
            Ok(Compared::Equal) => return Ok(Compared::Equal),
            // An attempt that had cases to compare with tells more than one that had none.
            outcome if unproved.as_ref().is_none_or(|first| first.is_err() && outcome.is_ok()) => {
                unproved = Some(outcome)
            }
            _ => {}
        }
        control.check()?;
    }
    let unproved = unproved.expect("a family has at least one setting");
    edges::first_failure(edges::beside(&first, &comparisons)?, check)?.map_or(unproved, Ok)
}
