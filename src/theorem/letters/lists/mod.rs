//! Lists of more than three generators, whose number may be a letter. Each lemma has a file, in which it recognises its
//! lists by their values and makes their cases. docs/methods.md states and proves the lemmas.

mod coins;
mod geometric;
mod progression;
mod repunits;
mod run;
mod telescopic;
#[cfg(test)]
mod tests;

use super::alphabet::Alphabet;
use super::draft::Cases;
use super::goal::Goal;
use super::list::{Coins, Geometric, List, Repunits, Telescopic};
use super::setting::LetterSetting;
use crate::algebra::Polynomial;
use crate::expression::Expr;
use crate::theorem::signs::Everywhere;
use crate::{Error, Result};
use coins::LARGEST_COIN;
use run::Run;

fn without_lemma() -> Error {
    Error::no_theorem(format!(
        "with every letter free, a list of more than three must be one of these:\n  \
         a, ha+b₁d, ha+b₂d, … with fixed b₁, b₂, … ≤ {LARGEST_COIN} and d ≥ 0, or a progression;\n  \
         a list in which each generator is b times the last plus d;\n  \
         a geometric list, or one that comes apart by common factors"
    ))
}

/// Recognises a list of more than three generators, or one whose length varies. Also returns all its generators,
/// or else the first two of its run. Returns None for a list of at most three.
pub fn recognised(goal: &Goal, alphabet: &mut Alphabet) -> Result<Option<(List, Vec<Expr>)>> {
    if goal.subfamily().family.typed().is_none() {
        return Ok(None);
    }
    let (list, written) = match goal.reader(&mut Everywhere).list() {
        Ok(written) if written.len() <= 3 => return Ok(None),
        Ok(written) => (of_generators(goal, &written, alphabet)?, written),
        Err(_) => {
            let run = Run::of(goal).ok_or_else(|| {
                Error::no_theorem(
                    "a list whose length is a letter must have just one `for` or `..` of that kind",
                )
            })?;
            (of_run(&run, alphabet)?, run.first_two())
        }
    };
    let list = list.ok_or_else(without_lemma)?;
    if goal.is_p_free || (goal.problem.p > 0 && !matches!(list, List::Coins(_))) {
        return Err(Error::no_theorem(match list {
            List::Coins(_) => "a list of more than three has a theorem only for one p at a time",
            _ => "a list of this kind has a theorem in letters only at p = 0",
        }));
    }
    // A list that is only a run may have a single generator, and is then none of these.
    list.length().into_iter().try_for_each(|length| alphabet.need(length.positive()))?;
    Ok(Some((list, written)))
}

fn of_generators(goal: &Goal, written: &[Expr], alphabet: &mut Alphabet) -> Result<Option<List>> {
    let generators: Vec<Polynomial> =
        written.iter().map(|own| goal.reader(alphabet).polynomial(own)).collect::<Result<_>>()?;
    if !generators.iter().all(Polynomial::has_integer_coefficients) {
        return Ok(None);
    }
    generators.iter().for_each(|generator| alphabet.known.assume(&generator.positive()));
    let coins = Coins::of(&generators, &alphabet.known)?;
    if goal.problem.p == 0 {
        if let Some(progression) = coins.as_ref().and_then(Coins::progression) {
            return Ok(Some(List::Progression(progression)));
        } else if let Some(telescopic) = Telescopic::of(&generators) {
            return Ok(Some(List::Telescopic(telescopic)));
        }
    }
    Ok(match coins {
        Some(coins) => Some(List::Coins(coins)),
        None => Repunits::of_generators(goal, &generators, alphabet)?.map(List::Repunits),
    })
}

fn of_run(run: &Run, alphabet: &mut Alphabet) -> Result<Option<List>> {
    Ok(match run.ratios().as_deref() {
        None => progression::of_run(run, alphabet)?.map(List::Progression),
        Some([ratio]) if run.others.is_empty() => {
            Geometric::of_run(run, ratio, alphabet)?.map(List::Geometric)
        }
        Some(ratios) => Repunits::of_run(run, ratios, alphabet)?.map(List::Repunits),
    })
}

pub fn cases(list: &List, setting: &LetterSetting) -> Result<Cases> {
    let cases = match list {
        List::Progression(own) => progression::cases(own, setting)?,
        List::Coins(own) => own.cases(setting)?,
        List::Repunits(own) => own.cases(setting)?,
        List::Telescopic(own) => own.cases(setting)?,
        List::Geometric(own) => own.cases(setting)?,
    };
    let needs = match list {
        _ if !cases.is_empty() => return Ok(cases),
        List::Progression(_) | List::Coins(_) => {
            "a list a, ha+b₁d, ha+b₂d, … needs h ≥ 0 and d ≥ 0"
        }
        List::Repunits(_) => {
            "a list in which each generator is b times the last plus d needs d ≥ 0, or a first generator of at least −d times its length"
        }
        _ => "its common factors must be positive",
    };
    Err(Error::no_theorem(format!("{needs}, and no such member was found")))
}
