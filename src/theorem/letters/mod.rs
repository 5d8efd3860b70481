//! Theorems with every letter free, whose cases are cut out by inequalities. docs/methods.md has the method.

mod alphabet;
mod assemble;
mod basis;
mod case;
mod cases;
mod change;
mod choose;
mod compare;
mod decide;
mod draft;
mod edges;
mod forms;
mod formula;
mod frame;
mod goal;
mod in_letters;
mod knowledge;
mod list;
mod lists;
mod lucas;
mod plain;
mod residues;
mod setting;
mod speller;
mod spellings;
mod substitution;
#[cfg(test)]
mod tests;

pub use alphabet::AtomKind;
pub use change::{Change, Frame};
pub use compare::compare;
pub use draft::Reason;
pub use goal::Goal;
pub use in_letters::InLetters;
pub use knowledge::FIRST_GENERATOR;
pub use list::List;

use super::justification::{Justification, Record};
use super::{Case, Kind, Problem, Theorem};
use crate::expression::Condition;
use crate::{Control, Result};

use cases::cases;
use setting::LetterSetting;

/// Derives a theorem in letters. `starts` are the lower bounds of the free parameters.
pub fn derive(
    problem: &Problem,
    starts: &[Condition],
    is_p_free: bool,
    control: &Control,
) -> Result<Theorem> {
    let subfamily = &problem.subfamily;
    let of_family = subfamily
        .conditions()
        .into_iter()
        .filter(|condition| !condition.sides().all(|side| subfamily.is_fixed(side)));
    let conditions: Vec<Condition> = of_family.chain(starts.iter().cloned()).collect();
    let goal = Goal { problem, is_p_free, conditions: &conditions };
    let (setting, cases) = cases(&goal, control)?;
    let mut theorem = setting.theorem(cases);
    if let Kind::Letters(own) = &mut theorem.kind {
        own.is_complete = own.uncovered.is_none() && is_complete(&setting, &theorem.cases)?;
    }
    Ok(theorem)
}

impl InLetters {
    /// Proves again that the cases leave no member out, this time with a justification. Returns None unless they are
    /// complete.
    pub fn why_complete(
        &self,
        theorem: &Theorem,
        control: &Control,
    ) -> Result<Option<Justification>> {
        if !self.is_complete {
            return Ok(None);
        }
        let goal = Goal {
            problem: &theorem.problem,
            is_p_free: self.is_p_free,
            conditions: &self.conditions,
        };
        // The letters and the samples that the cases were found with are not kept, so both are made again.
        let (setting, ..) = cases(&goal, control)?;
        let record = Record::default();
        decide::is_proved(
            &setting,
            &[(theorem.problem.quantity, &theorem.cases)],
            None,
            Some(&record),
        )?;
        Ok(record.take().pop())
    }
}

fn is_complete(setting: &LetterSetting, cases: &[Case]) -> Result<bool> {
    // A sample that has no case, at whatever p, spares a search that could only fail.
    let mut members = setting.alphabet.known.members();
    if !members.all(|sample| cases.iter().any(|case| case.applies_at(&sample.values))) {
        return Ok(false);
    }
    match decide::is_proved(setting, &[(setting.goal.problem.quantity, cases)], None, None) {
        Err(error) if error.is_refusal() => Ok(false),
        outcome => outcome,
    }
}
