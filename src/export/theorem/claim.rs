//! A proved claim in the formats of a theorem, exactly as its author wrote it.

use std::io::Write;

use itertools::Itertools;

use super::lines::in_words;
use super::opening::{Opening, in_math};
use super::{Format, Output, certificate, latex, lean, proof};
use crate::export::latex::breakable;
use crate::expression::{Condition, Expr, Notation};
use crate::theorem::{Audit, ProvedClaim, definitions};
use crate::{Control, Error, Invariant, Result};

impl ProvedClaim<'_> {
    /// Writes the claim as a `theorem` environment.
    fn environment(&self) -> String {
        let claim = self.claim;
        let p = claim.single_p();
        let symbol = |own: Invariant| match claim.quantity {
            Some(_) => own.symbol(p, Notation::Latex),
            None => Expr::Invariant(own).text(Notation::Latex),
        };
        let invariants = claim.invariants().into_iter().map(|own| (own, symbol(own))).collect();
        let formula = &claim.statement.formula;
        let mut conditions =
            self.conditions.iter().map(|own| in_words(own, Notation::Latex)).unique().collect_vec();
        conditions.extend(p.is_none().then(|| format!("p \\ge {}", claim.p.start())));
        let mut names = definitions(claim.statement.named_values(), Notation::Latex);
        names.extend(p.filter(|_| formula.has_letter('p')).map(|p| format!("p = {p}")));
        let put = (!names.is_empty()).then(|| format!("Put {}. ", in_math(&names)));
        let conclusion = match (claim.quantity, &**formula) {
            (None, Expr::If(truth)) => {
                format!(" {}.\n", breakable(&in_words(&truth.0, Notation::Latex)))
            }
            (Some(Invariant::Symmetric), _) => {
                format!(
                    " their semigroup is symmetric exactly if {}.\n",
                    breakable(&format!("{} = 1", formula.text(Notation::Latex)))
                )
            }
            (quantity, _) => {
                latex::conclusion(quantity.map(symbol).unwrap_or_default(), formula, None)
            }
        };
        let subfamily = self.subfamily();
        let mut sides = self.conditions.iter().flat_map(Condition::sides).chain([&**formula]);
        let names_generators = sides.any(|side| subfamily.has_generator(side));
        let opening = Opening { subfamily, p, invariants, names_generators };
        latex::in_environment(
            &opening,
            &conditions,
            &format!("{}Then{conclusion}", put.unwrap_or_default()),
        )
    }
}

impl Audit {
    /// Returns the proved claims in a format, or None if there are none.
    pub(crate) fn render(&self, format: Format, control: &Control) -> Result<Option<Output<'_>>> {
        if format == Format::Lean {
            return Ok(lean::of_claims(self, control)?.map(Output::Code));
        }
        let proved = self.proved()?;
        let code = match (format, &proved[..]) {
            (Format::Latex | Format::Proof | Format::Gp, []) => return Ok(None),
            (Format::Latex, _) => proved
                .iter()
                .map(|own| latex::with_heading(own.subfamily(), &own.environment()))
                .join("\n"),
            (Format::Gp, _) => certificate::of_claims(&proved, control)?,
            (Format::Proof, [only]) => proof::of_claim(only, &only.environment(), control)?,
            (Format::Proof, _) => {
                return Err(Error::input("a written proof is of one claim: choose it with --id"));
            }
            _ => return Err(Error::input("a proved claim is written as latex, proof, gp or lean")),
        };
        Ok(Some(Output::Code(code)))
    }

    /// Writes the claims that [`prove`](Self::prove) has proved as theorems in LaTeX, as a written proof or as a
    /// certificate, each exactly as its author wrote it. It is an error if no claim is proved. A file for Lean also
    /// refutes each refuted claim.
    pub fn write_proved(
        &self,
        format: Format,
        out: &mut dyn Write,
        control: &Control,
    ) -> Result<()> {
        self.render(format, control)?
            .ok_or_else(|| Error::no_theorem("no claim is proved"))?
            .write(out)
    }
}
