//! What the prompt understands.

pub mod claim;
mod go;
mod write;

use super::context::{Context, REGIMES};
use crate::{Error, Invariant, Result, expression, input};
use go::{go, setting};

/// Examples and their meanings, for the help screen.
pub const EXAMPLES: [(&str, &str); 14] = [
    ("s=18 t=5 p=1", "go to a triple; r too"),
    ("s=10^30", "numbers are expressions"),
    ("6 9 20", "go to any generators"),
    ("n, n+1, n+4", "go to a family; n=10 names a member"),
    ("squares", "go to a family of the catalogue"),
    ("l=1000", "go to that row; or row="),
    ("n=4688", "count its representations; or count="),
    ("m=296", "choose the modulus; or mod="),
    ("claim nx-1", "claim a formula for g_p; add where n > 2"),
    ("claim genus=n", "or for another quantity, or claim a condition"),
    ("quantity type", "the quantity of view 2, such as power_sum_3"),
    ("w figure.svg", "write .svg .tex .json .csv"),
    ("w claims a.toml", "write the claims that you typed"),
    ("w proof a.tex", "or latex, certificate or lean, of the claim or theorem in view"),
];

const CLAIM: &str = "a formula for g_p, genus = …, or a condition; then with q = …, and where …, …";
const QUANTITY: &str = "frobenius, genus, sylvester_sum, type, symmetric, pseudo_frobenius, apery_set, power_sum_K or alternating_sum_K";

/// What may follow, for a line as far as it has been typed.
pub fn hint(line: &str, context: &Context) -> String {
    let line = line.trim_start();
    match line.split_once(' ').unwrap_or((line, "")) {
        ("w", rest) => return write::hint(rest, context),
        ("claim", _) => return CLAIM.into(),
        ("quantity", _) => return QUANTITY.into(),
        _ => {}
    }
    let (list, words) = input::split(line);
    let has_letters = list.contains(char::is_alphabetic) && !input::is_pasted(list);
    // The name before the last equals sign, unless another has been begun.
    let begun = line.rsplit(' ').next().filter(|word| {
        word.len() == 1 && word.contains(char::is_alphabetic) && !list.contains(',')
    });
    let name = begun.or(words.last().map(|word| word.name.as_str())).unwrap_or_default();
    let family = context.question.subject.family().filter(|_| list.is_empty() || list == name);
    let is_typed = context.question.subject.typed_member().is_some();
    let own = family.filter(|family| {
        is_typed && name.parse().is_ok_and(|letter| family.index_of(letter).is_some())
    });
    match (setting(name, family), name) {
        _ if line.is_empty() => {
            "a triple, generators, a family, a claim, a row, a number to count, or a file to write"
        }
        _ if own.is_some() => {
            return format!(
                "{name}=: a parameter of this family; expressions such as 10^30+1 work"
            );
        }
        (Some("p"), _) => "p=: a gap has at most this many representations, from 0 to 1000000",
        _ if has_letters && list != name && !list.starts_with(char::is_numeric) => {
            "a family by its name, or such as n^2, (n+1)^2, fib(n); n=10 may follow"
        }
        (Some("row"), _) => "l=: a row of the sequence, from 0",
        (Some("count"), _) => "n=: a number, whose representations are counted and listed",
        (Some(_), _) => "m=: the generator to take as modulus",
        (_, "r") => "r=: the exponent in x² + y² = z^r, from 2 to 1000",
        (_, "s" | "t") => {
            "s= and t=: coprime and of opposite parity; expressions such as 10^30+1 work"
        }
        (_, "q") => "q quits",
        _ => "generators with gcd 1, such as 6 9 20, 9..16 or n, n+1, n+4; p= may follow",
    }
    .into()
}

fn derivable(name: &str) -> Result<Invariant> {
    match name.parse()? {
        other @ (Invariant::Multiplicity | Invariant::EmbeddingDimension) => Err(Error::input(
            format!("no theorem is derived on the {}, but :claim takes it", other.title()),
        )),
        invariant => Ok(invariant),
    }
}

/// Does all that a line says, or nothing.
pub fn run(line: &str, context: &mut Context) -> Result<()> {
    match line.trim().split_once(' ').unwrap_or((line.trim(), "")) {
        ("q" | "quit", "") => context.quit(),
        ("w", name) => write::save(name.trim(), context)?,
        ("claim", rest) => claim::add(line.trim_end(), rest, context)
            .map_err(|error| error.advised(expression::sequence_hint(rest)))?,
        ("quantity", name) => (context.quantity, context.shown) = (derivable(name)?, REGIMES),
        _ => go(line, context).map_err(|error| error.advised(expression::sequence_hint(line)))?,
    }
    Ok(())
}
