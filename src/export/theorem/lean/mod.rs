//! One file for Lean: the definitions, the statement, the parts of the library that it needs, and the proofs.

mod data;
mod formula;
mod library;
mod parts;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use crate::theorem::formal::{Development, Part, Symbol};
use crate::theorem::{Audit, Proof, Theorem};
use crate::{Control, Error, Result, Semigroup};
use parts::Outline;

/// The start of every file, by which one may be overwritten.
pub const OPENING: &str = "/- A proof from apery";

const HEADING: &str = ", for Lean 4. It imports nothing, so `lean FILE` checks it.

Only the part up to `Statement` has to be read. Lean's kernel checks that the rest proves `Statement`, and then lists the
axioms that this needs. That list has at most propext, Classical.choice and Quot.sound, which are Lean's own.

`Int` and `Nat` are the integers and the natural numbers, and `n.toNat` is an integer n ≥ 0 as a natural number. `f a b` is
f(a, b), and `A → B → C` says that A and B together imply C. -/

set_option maxRecDepth 100000
set_option maxHeartbeats 0
set_option synthInstance.maxSize 100000
set_option synthInstance.maxHeartbeats 0
set_option linter.unusedVariables false

namespace Apery
noncomputable section

-- An exponent is a natural number. Lean would find that out by itself, but slowly.
local macro_rules | `($base ^ $exponent:num) => `(rightact% HPow.hPow $base ($exponent : Nat))
";

fn write(parts: &[Part]) -> String {
    let outline = Outline::new(parts);
    let mut laws = parts
        .iter()
        .flat_map(|part| part.content.proofs())
        .flat_map(|proof| proof.laws())
        .unique()
        .collect_vec();
    laws.extend(outline.has_triple().then_some("admissible_triple"));
    // A definition that the statement does not use comes after it, with the library.
    let is_read = |file: &&library::File| match file.name {
        "Arithmetic" => outline.has(&|own| {
            matches!(own, Symbol::Floor | Symbol::Remainder | Symbol::Abs | Symbol::Gcd)
        }),
        "Lucas" => outline.has(&|own| matches!(own, Symbol::LucasU | Symbol::LucasV)),
        name => name == "Definitions",
    };
    let (read, others): (Vec<_>, Vec<_>) = library::needed(&laws).into_iter().partition(is_read);
    let [read, others] = [read, others].map(|files| files.iter().map(|file| file.text).join("\n"));
    format!(
        "{OPENING}{HEADING}\n{read}\n/-! ## The statement -/\n\n{}\n/-! # The proof, which need not be read -/\n\n{others}\n\
         /-! ## The statement as data, and its proofs -/\n\nopen Poly (of skip up)\nopen Source Step\nopen Proof (after split fork clash)\n\n\
         {}\nend\nend Apery\n\n#print axioms Apery.result\n",
        outline.statement(),
        outline.proofs(),
    )
}

pub fn of_theorems(theorems: &[Theorem], control: &Control) -> Result<String> {
    let mut development = Development::new(control);
    let is_by_p = theorems.iter().map(|own| own.problem.p).all_unique();
    for (theorem, number) in theorems.iter().zip(1..) {
        let label = if is_by_p { format!("p{}", theorem.problem.p) } else { format!("of{number}") };
        development.add_theorem(theorem, (theorems.len() > 1).then_some(label))?;
    }
    Ok(write(&development.finish()?))
}

/// Proves each proved claim and refutes each refuted one. Returns None if there is neither.
pub fn of_claims(audit: &Audit, control: &Control) -> Result<Option<String>> {
    let mut development = Development::new(control);
    for (index, decision) in audit.decisions().iter().enumerate() {
        let own = audit.stated(index)?;
        let added = match &decision.proof {
            Proof::Proved => development.add_proved(&own),
            Proof::Refuted(found) => development.add_refuted(&own, found),
            Proof::Undecided(_) => Ok(()),
        };
        let id = crate::input::printable(own.claim.id());
        added.map_err(|error: Error| {
            if audit.claims().len() > 1 { error.within(format!("claim {id}")) } else { error }
        })?;
    }
    if development.parts.is_empty() {
        return Ok(None);
    }
    Ok(Some(write(&development.finish()?)))
}

impl Semigroup {
    /// Returns a file in which Lean proves the Frobenius number, the genus and the Sylvester sum of two or three generators at
    /// each of some p, as `apery show --format lean` does.
    pub fn lean(&self, ranks: std::ops::RangeInclusive<u32>, control: &Control) -> Result<String> {
        if ranks.is_empty() {
            return Err(Error::input("the range is empty: its lower end must come first"));
        }
        let mut development = Development::new(control);
        ranks.into_iter().try_for_each(|p| development.add_semigroup(self, p))?;
        Ok(write(&development.finish()?))
    }
}
