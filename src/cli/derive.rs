//! `apery derive`.

use clap::Args;

use super::invariant::InvariantArgs;
use super::subject::SubjectArgs;
use super::target::OutputArgs;
use super::{Outcome, Session, args};
use crate::export::theorem::Format;
use crate::theorem::{open_start_of_p, ratio_range};
use crate::{DeriveOptions, Error, Quantity, Result, Theorem, limits};

/// The commands that can still serve a family without a theorem. A guess is for one parameter and one p.
fn other_ways(error: Error, may_guess: bool, is_typed: bool) -> Error {
    let ways = if may_guess {
        "`apery guess` can still look for a pattern, `apery sweep` compute the members, and `apery audit` check a formula on them"
    } else {
        "`apery sweep` can still compute the members, and `apery audit` check a formula on them"
    };
    match error {
        Error::NoTheorem(cause) if !cause.contains("no member") => {
            Error::NoTheorem(format!("{cause}\n{ways}"))
        }
        Error::Limit(cause) if is_typed => Error::Limit(format!("{cause}\n{ways}")),
        error => error,
    }
}

/// Derive and prove the closed form of an invariant, for the paper's triples or a family of your own
#[derive(Args)]
#[command(
    after_help = "Any of a family's parameters may be left free. Words such as k=7 fix one, and n=5.. starts the
theorem there. With both of two parameters given, it derives the regime of that pair.

Examples:
  apery derive 'a, a+d, a+2d' -p 0..
  apery derive 'fib(i), fib(i+2), fib(i+k)' i=3.. k=3..
  apery derive 'n^3, (n+1)^3, (n+2)^3'
  apery derive 'fib(n), fib(n+2), fib(n+k)' k=4 n=3.. -p 1
  apery derive 's(s^2-9t^2), 3t(s^2-t^2), s^2+3t^2'
  apery derive -r 2..
  apery derive 'a, a+1, a+k' --where 'mod(a,k) = 0' -p 0..2
  apery derive -r 10 -p 4 -s 18 -t 5
  apery derive -r 3 -p 1 --quantity genus --ratio 2..inf --format latex
  apery derive 'n^2, (n+2)^2, (n+4)^2' --quantity pseudo_frobenius
  apery derive 'a, a+d, a+2d' -p 0.. --power 2
  apery derive 'n, n+1, n+4' -o certificate.gp
  apery derive 'n, n+1, n+4' -o Theorem.lean"
)]
pub struct Derive {
    #[command(flatten)]
    subject: SubjectArgs,
    /// A gap has at most this many representations; 0..3 gives a theorem for each p, and 0.. leaves p a letter [default: 0]
    #[arg(short, allow_hyphen_values = true)]
    p: Option<String>,
    /// Assume this condition, which may have p in it; give it again for more
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    conditions: Vec<String>,
    /// State the theorem in cases with inequalities, even where it has a form by classes or by ratios
    #[arg(long)]
    cases: bool,
    /// State all such cases in text, LaTeX and a proof even if they fill more than a screen
    #[arg(long)]
    all_cases: bool,
    /// List the exceptions in text, LaTeX and a proof even if there are more than 24
    #[arg(long)]
    exceptions: bool,
    #[command(flatten)]
    invariant: InvariantArgs,
    /// For two parameters, the range of their ratio, such as 7/4..inf [default: 1..inf for the paper's, else 0..inf]
    #[arg(long, value_name = "LO..HI", allow_hyphen_values = true)]
    ratio: Option<String>,
    /// For two parameters, follow the regimes until they cover every pair up to N [default: 100]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    up_to: Option<String>,
    /// The form of the output; toml is a claims file, gp a certificate for PARI/GP, proof a LaTeX document, lean a file that Lean checks, and oeis an entry for the OEIS [default: as the name of --output ends, or else text]
    #[arg(long, value_parser = args::format(&["text", "json", "latex", "toml", "gp", "proof", "lean", "oeis"]))]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    pub jobs: args::JobsArg,
}

impl Derive {
    pub fn run(self, session: &Session) -> Result<Outcome> {
        let chosen = self.subject.read(&self.p, &session.control)?;
        chosen.check_exponents([self.ratio.as_ref(), self.up_to.as_ref()])?;
        chosen.check_exponents(self.invariant.sum.texts())?;
        let open_start = chosen.p.as_deref().and_then(open_start_of_p);
        let family = chosen.family()?;
        // These are read here first, so that an error points into its own argument.
        if let Some(text) = &self.ratio {
            args::read("--ratio", text, ratio_range)?;
        }
        for condition in &self.conditions {
            args::read("--where", condition, |text| family.scope()?.condition(text))?;
        }
        let is_range = open_start.is_none() && chosen.p.as_deref().is_some_and(args::is_range);
        let ranks = match chosen.ranks() {
            ranks if is_range => ranks?.unwrap_or(0..=0),
            _ => args::p(open_start.or(chosen.p.as_deref())).map(|p| p..=p)?,
        };
        limits::check_theorems(&ranks)?;
        let options = DeriveOptions {
            p: 0,
            conditions: self.conditions.clone(),
            every_p: open_start.is_some(),
            in_cases: self.cases,
            quantity: Quantity::Frobenius,
            invariant: self.invariant.read()?,
            ratio: self.ratio.clone(),
            up_to: self.up_to.as_deref().map(args::up_to).transpose()?,
        };
        let format = self.output.format(self.format)?;
        let values = chosen.words.iter().filter(|word| !args::is_range(&word.text)).count();
        let may_guess = family.parameters().len() == values + 1 && !options.every_p;
        let derive = |p: u32| {
            let theorem = session.with_progress("deriving", |control| {
                chosen.point(family.derive(
                    &chosen.words,
                    &DeriveOptions { p, ..options.clone() },
                    control,
                ))
            });
            let theorem = theorem.map_err(|error| {
                let error = other_ways(error, may_guess, family.typed().is_some());
                if is_range && error.is_refusal() {
                    error.within(format!("at p = {p}"))
                } else {
                    error
                }
            })?;
            let theorem = if self.exceptions { theorem.with_all_exceptions() } else { theorem };
            Ok(if self.all_cases { theorem.with_all_cases() } else { theorem })
        };
        let theorems: Vec<Theorem> = ranks.map(derive).collect::<Result<_>>()?;
        let output = session.with_progress("writing", |control| match &theorems[..] {
            [theorem] if !is_range => theorem.render(format, control),
            _ => Theorem::render_all(&theorems, format, control),
        })?;
        self.output.give(output, session)
    }
}
