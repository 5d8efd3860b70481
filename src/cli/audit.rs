//! `apery audit`.

use clap::Args;

use super::args::{self, JobsArg};
use super::invariant::InvariantArgs;
use super::subject::{Chosen, FamilyArgs};
use super::{Outcome, Session};
use crate::export::theorem::Format;
use crate::export::{json, text, words};
use crate::family::Family;
use crate::input::printable;
use crate::theorem::{self, Claim, Proof, Selection, claimed_ranks};
use crate::{Error, Invariant, Result};

/// Check the paper's claims, or your own, on every member of a family within some bounds
///
/// Without --formula or --holds, a family and the options -r, -p and --quantity choose among the claims.
#[derive(Args)]
#[command(after_help = "Examples:
  apery audit
  apery audit --prove
  apery audit --id 2.4 --repaired --up-to 500
  apery audit -r 6 --formula '(s-1)x+(s-1)y-z' --where 's > 5t'
  apery audit 'n, n+1, n+2' n=2..1000 --formula 'n*floor(n/2) - 1'
  apery audit 'a, a+d, a+2d' a=3.. --holds '3(frobenius + 1 - genus) >= frobenius + 1' --prove
  apery audit 'a, b' -p 0.. --formula '(p+1)ab-a-b' --prove --format proof")]
pub struct Audit {
    #[command(flatten)]
    family: FamilyArgs,
    /// Check the paper's pairs with s, t ≤ N, and up to N any parameter without a range or with an open one such as a=3.. [default: 200, for the pairs]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    up_to: Option<String>,
    /// Check one formula in the parameters, p, and the generators x, y and z; a set is a list such as 'E1, E2'
    #[arg(long, group = "own", conflicts_with_all = ["id", "repaired"], allow_hyphen_values = true)]
    formula: Option<String>,
    /// Check one condition, which may name frobenius, genus, sylvester_sum, type, multiplicity and embedding_dimension
    #[arg(long, value_name = "CONDITION", group = "own", conflicts_with_all = ["id", "repaired", "quantity", "power", "weight"], allow_hyphen_values = true)]
    holds: Option<String>,
    /// Claim it only of the members that meet this condition; give it again for more
    #[arg(long = "where", value_name = "CONDITION", requires = "own", allow_hyphen_values = true)]
    conditions: Vec<String>,
    /// The exponent in x² + y² = z^r
    #[arg(short, allow_hyphen_values = true)]
    r: Option<String>,
    /// The formula's p, or a range of them; of an open one such as 0.. the first 21 are checked, and all are proved [default: 0]
    #[arg(short, allow_hyphen_values = true)]
    p: Option<String>,
    #[command(flatten)]
    invariant: InvariantArgs,
    /// Check only the claim with this id; give it again for more
    #[arg(long)]
    id: Vec<String>,
    /// Check the claims' repairs instead
    #[arg(long)]
    repaired: bool,
    /// Prove or refute each claim from the start of its ranges on, by comparing it with the derived theorem
    #[arg(long)]
    prove: bool,
    /// The form of the output; with --prove, latex, proof, gp and lean give each proved claim as a theorem, as it was written, and lean also refutes each refuted one
    #[arg(long, default_value = "text", value_parser = args::format(&["text", "json", "latex", "proof", "gp", "lean"]))]
    format: Format,
    #[command(flatten)]
    pub jobs: JobsArg,
}

impl Audit {
    pub fn run(self, session: &Session) -> Result<Outcome> {
        if !self.prove && !matches!(self.format, Format::Text | Format::Json) {
            return Err(Error::input("only a proved claim is written as a theorem: add --prove"));
        }
        let chosen = self.family.read(&[('r', &self.r), ('p', &self.p)], &session.control)?;
        chosen.check_exponents([self.up_to.as_ref()])?;
        let up_to = self.up_to.as_deref().map(args::up_to).transpose()?;
        chosen.check_exponents(self.invariant.sum.texts())?;
        let own = self.formula.as_ref().or(self.holds.as_ref());
        let claims = match own {
            Some(formula) => vec![self.claim(formula, &chosen)?],
            None => self.claims(&chosen)?,
        };
        // The exponent has chosen the claims, so it is no range unless a typed family has that letter.
        let mut parameters = chosen.words.clone();
        let has_own_r = |claim: &Claim| claim.r.is_none() && claim.family.index_of('r').is_some();
        if claims.iter().any(|claim| claim.r.is_some()) && !claims.iter().any(has_own_r) {
            parameters.retain(|word| word.name != "r");
        }
        let mut audit = chosen.point(match &claims[..] {
            [claim] if self.prove && own.is_some() => {
                theorem::Audit::to_prove(claim.clone(), &parameters, up_to)
            }
            _ => theorem::Audit::new(claims, &parameters, up_to),
        })?;
        session.with_progress("auditing", |control| audit.check(control))?;
        if self.prove {
            session.with_progress("proving", |control| audit.prove(control))?;
        }
        match self.format {
            Format::Text => session.say([text::audit(&audit)]),
            Format::Json => session.print_json(json::audit(&audit)),
            format => return as_theorems(&audit, format, session),
        }?;
        Ok(if audit.has_counterexample() { Outcome::Failure } else { Outcome::Success })
    }

    fn claim(&self, formula: &str, chosen: &Chosen) -> Result<Claim> {
        let family = chosen.family()?;
        let (flag, invariant) = match self.holds {
            Some(_) => ("--holds", None),
            None => ("--formula", Some(self.invariant.read()?.unwrap_or(Invariant::Frobenius))),
        };
        if self.family.claims.is_some() && chosen.listed.is_none() {
            return Err(Error::input(format!(
                "{flag} takes the place of --claims, unless --family names one of its families"
            )));
        }
        let r = exponent(chosen, &family)?;
        if r.is_none() && family.exponent().is_some() {
            return Err(Error::input(format!(
                "{flag} needs -r, or a family such as 'n, n+1, n+4'"
            )));
        }
        // A list that was typed here has these names already.
        let is_named = family.about.name.is_some();
        let mut scope = family.scope()?.with(if is_named { &chosen.definitions } else { &[] })?;
        let mut claim = args::read(flag, formula, |text| {
            Claim::in_scope(&family, &mut scope, invariant, text)
        })?;
        for condition in &self.conditions {
            claim = args::read("--where", condition, |text| claim.assuming_in(&mut scope, text))?;
        }
        if let Some(r) = r {
            claim = claim.for_exponent(r)?;
        }
        claim.for_p(ranks(chosen)?.unwrap_or(0..=0))
    }

    fn claims(&self, chosen: &Chosen) -> Result<Vec<Claim>> {
        // The catalogue's claims are checked only if they are asked for.
        let is_narrowed =
            chosen.listed.is_some() || (chosen.claims().from_paper && self.id.is_empty());
        let family = chosen.family()?;
        let list = chosen.claims().select(&Selection {
            ids: self.id.clone(),
            r: exponent(chosen, &family)?,
            family: is_narrowed.then_some(family),
            p: ranks(chosen)?,
            quantity: None,
            invariant: self.invariant.read()?,
            repaired: self.repaired,
        })?;
        if !list.is_empty() {
            Ok(list)
        } else if chosen.listed.is_some() {
            Err(Error::input(
                "no claim matches this family and these options: give one with --formula",
            ))
        } else {
            Err(Error::input("no claim matches these options"))
        }
    }
}

/// Writes the proved claims. It is a failure if there is any other.
fn as_theorems(audit: &theorem::Audit, format: Format, session: &Session) -> Result<Outcome> {
    let output = session.with_progress("writing", |control| audit.render(format, control))?;
    output.map(|output| session.give(output)).transpose()?;
    let unproved =
        audit.claims().iter().zip(audit.decisions()).filter(|(_, own)| own.proof != Proof::Proved);
    let mut outcome = Outcome::Success;
    for (claim, decision) in unproved {
        outcome = Outcome::Failure;
        // Lean proves that a refuted claim is false.
        let is_stated = format == Format::Lean && decision.proof.counterexample().is_some();
        let at = decision
            .proof
            .counterexample()
            .map(|found| format!(": it fails at {}", claim.place(&found.instance)));
        session.tell(&format!(
            "{} is {}{}{}",
            printable(claim.id()),
            if is_stated { "" } else { "left out, as it is " },
            words::decision(claim, decision),
            at.unwrap_or_default()
        ));
    }
    Ok(outcome)
}

/// The r of the paper's triples, if one is given.
fn exponent(chosen: &Chosen, family: &Family) -> Result<Option<u32>> {
    let word = chosen
        .words
        .iter()
        .find(|word| family.parameter(word).is_ok_and(|at| Some(at) == family.exponent()));
    word.map(|word| args::r(&word.text)).transpose()
}

fn ranks(chosen: &Chosen) -> Result<Option<std::ops::RangeInclusive<u32>>> {
    chosen.p.as_deref().map(|text| args::read("-p", text, claimed_ranks)).transpose()
}
