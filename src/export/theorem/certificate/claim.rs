//! The data that leads from the cases of a theorem in letters to a claim.

use super::data::{formula, quoted, vector};
use super::letters::step;
use crate::algebra::Polynomial;
use crate::expression::{Expr, Symbols};
use crate::theorem::justification::{Outcome, Part, Split};
use crate::theorem::{InLetters, ProvedClaim};
use crate::{Error, Result};

const COMMENT: &str = r"
\\ THE CLAIM. Its formula; the floors that its proof needs; and the parts into which the members are split. A part has
\\ its inequalities, its steps, and some polynomials that are 0 there.
";

pub fn data(proved: &ProvedClaim, in_letters: &InLetters, split: &Split) -> Result<String> {
    let subfamily = proved.subfamily();
    let mut letters = subfamily.family.index_letters().into_iter().filter(char::is_ascii);
    // A floor has one letter in all the parts.
    let mut floors: Vec<(Expr, char, String)> = Vec::new();
    let mut parts = Vec::new();
    for branch in &split.branches {
        let Part::Sides(leaf) = &branch.part else { continue };
        let mut symbols =
            Symbols::of(branch.symbols.parameters.iter().map(Expr::without_names).collect());
        for floor in &leaf.floors {
            let meaning = &branch.symbols.parameters[floor.letter];
            if floors.iter().all(|(known, ..)| known != meaning) {
                let letter = letters.next().ok_or_else(|| {
                    Error::Limit("its proof has too many floors for a certificate".into())
                })?;
                let [above, below] =
                    [&floor.above, &floor.below].map(|part| formula(&symbols.expr(part)));
                floors.push((meaning.clone(), letter, vector([quoted(letter), above, below])));
            }
            let letter = floors
                .iter()
                .find(|(known, ..)| known == meaning)
                .map_or('q', |(_, letter, _)| *letter);
            symbols.parameters[floor.letter] = Expr::variable(letter, 0);
        }
        let texts = |all: &[Polynomial]| vector(all.iter().map(|own| formula(&symbols.expr(own))));
        let steps = branch
            .identities()
            .filter(|own| in_letters.steps.iter().all(|known| known.fact != own.fact))
            .map(|own| step(own, &symbols));
        let zeros =
            if let Outcome::Agrees { zeros, .. } = &branch.outcome { &zeros[..] } else { &[] };
        parts.push(format!("\n[{}, {}, {}]", texts(&leaf.sides), vector(steps), texts(zeros)));
    }
    let claimed = formula(&subfamily.write_out(&proved.claim.statement.formula, None));
    let floors = vector(floors.into_iter().map(|(.., entry)| entry));
    Ok(format!("{COMMENT}claim = [{claimed}, {floors}, {}];\n", vector(parts)))
}
