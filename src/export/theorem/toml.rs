//! A derived theorem as a claims file.

use itertools::Itertools;

use crate::export::claims::family_entry;
use crate::export::words::equations;
use crate::expression::{Comparison, Condition, Expr, Notation};
use crate::theorem::{Case, Exception, Kind, Problem, Region, Theorem, compared};
use crate::{BigInt, Invariant, limits};

/// The name of a typed family in the file.
const FAMILY: &str = "derived";
/// An expression has a limit on its length, so one claim lists at most this many residues.
const RESIDUES_A_CLAIM: usize = 500;

/// The earliest version of the format that knows an invariant, and is at least `least`.
fn version(problem: &Problem, least: u8) -> String {
    format!("version = {}\n", if problem.quantity.is_classical() { least } else { 3 })
}

/// Writes the version, and the family with `ranges` for its free parameters. The paper's family needs no entry.
pub fn family(problem: &Problem, ranges: &[String]) -> String {
    let Some(typed) = problem.subfamily.family.typed() else { return version(problem, 1) };
    let fixed = || problem.subfamily.fixed_values();
    let values = fixed().map(|(letter, value)| format!("{letter}={value}"));
    let ranges = values.chain(ranges.iter().cloned()).collect();
    version(problem, 2) + "\n" + &family_entry(FAMILY, typed, equations(fixed()), ranges)
}

fn claim(theorem: &Theorem, id: &str, formula: &Expr, own: Vec<Condition>) -> String {
    let problem = &theorem.problem;
    let conditions = match theorem.in_letters() {
        Some(in_letters) => [in_letters.assumes.clone(), own].concat(),
        // The paper's t is always positive.
        None if problem.r().is_some() => own,
        None => [own, theorem.assumed()].concat(),
    };
    let rank = theorem.rank();
    let p = if theorem.is_p_free() { format!("\"{}..\"", problem.p) } else { rank.clone() };
    entry(problem, &format!("{rank}.{id}"), &p, formula, &conditions)
}

/// Writes one claim. `p` is the value of the field p, as TOML.
pub fn entry(
    problem: &Problem,
    id: &str,
    p: &str,
    formula: &Expr,
    conditions: &[Condition],
) -> String {
    let key = problem.quantity;
    let own = key.quantity().filter(|_| key.is_classical());
    let letter = own.map_or_else(|| format!("{key}."), |own| own.letter().into());
    let (prefix, subject) = match problem.r() {
        Some(r) => (format!("r{r}."), format!("r = {r}")),
        None => (String::new(), format!("family = \"{FAMILY}\"")),
    };
    let line = |condition: &Condition| format!("    \"{}\",\n", condition.text(Notation::Compact));
    let lines: String = conditions.iter().map(line).collect();
    let formula = formula.text(Notation::Compact);
    format!(
        "[[claim]]\nid = \"{prefix}{letter}{id}\"\n{subject}\np = {p}\nquantity = \"{key}\"\nformula = \"{formula}\"\nwhere = [\n{lines}]\n"
    )
}

/// The ranges of the free parameters on which the file is audited by default.
fn ranges(theorem: &Theorem) -> Vec<String> {
    let subfamily = &theorem.problem.subfamily;
    let ranges = |mut ends: Vec<[i64; 2]>| {
        // An audit lists each Apéry set, so its members must stay small.
        let is_large = |ends: &[[i64; 2]]| {
            let place: Vec<BigInt> = ends.iter().map(|[_, last]| (*last).into()).collect();
            let values = subfamily.family.values(&subfamily.values(&place), 0, &[]);
            let generators = theorem.problem.generators().unwrap_or_default();
            generators.iter().any(|own| own.integer(&values).is_ok_and(|own| own.bits() > 14))
        };
        while theorem.problem.quantity == Invariant::AperySet
            && is_large(&ends)
            && ends.iter().any(|[first, last]| first < last)
        {
            ends.iter_mut().for_each(|[first, last]| *last = *first + (*last - *first) * 3 / 4);
        }
        let range = |(letter, [first, last]): (char, [i64; 2])| format!("{letter}={first}..{last}");
        subfamily.letters().into_iter().zip(ends).map(range).collect()
    };
    match &theorem.kind {
        Kind::Classes(own) => {
            // An audit should meet every class, but not run into the limit on digits.
            let mut reach = own.past_exceptions - own.least + (2 * own.period() as i64).max(100);
            while reach > 0 && subfamily.semigroup(&[(own.least + reach).into()]).is_err() {
                reach /= 2;
            }
            ranges(vec![[own.least, own.least + reach]])
        }
        Kind::Ratios(own) => ranges(vec![[1, own.bound.clamp(100, 1000).into()]; 2]),
        Kind::Letters(own) => {
            // An audit takes every choice of the parameters, so each range is shorter where there are more parameters.
            let reach = [60, 60, 30, 12, 7].get(own.starts.len()).copied().unwrap_or(4);
            ranges(own.starts.iter().map(|&start| [start, start + reach]).collect())
        }
    }
}

/// Writes one file for some theorems about one family.
pub fn write(theorems: &[Theorem]) -> String {
    let theorem = &theorems[0];
    let noun = if let Kind::Ratios(_) = theorem.kind { "admissible pair" } else { "member" };
    let mut out = format!(
        "# Derived by apery. Each claim is proved for every {noun} that meets its conditions.\n"
    );
    let slivers = theorems.iter().flat_map(Theorem::left_open);
    out.extend(
        slivers
            .map(|sliver| format!("# Left open: {}\n", sliver.text(Notation::Pretty, 6)))
            .unique(),
    );
    let needs_version_2 =
        theorems.iter().any(|own| own.in_letters().is_some()) && theorem.problem.r().is_some();
    out += &if needs_version_2 {
        version(&theorem.problem, 2)
    } else {
        family(&theorem.problem, &ranges(theorem))
    };
    out + &theorems.iter().map(claims).join("")
}

fn claims(theorem: &Theorem) -> String {
    let symbols = theorem.problem.subfamily.symbols();
    let mut out = String::new();
    // An interval leaves its exceptions out as holes, but a class needs a condition for each.
    let residue = |found: &Exception| {
        Some(theorem.cases.first()?.region.classes()?.residue_of(&found.place[0]))
    };
    let missed = theorem.exceptions.iter().into_group_map_by(|found| residue(found));
    let cases = theorem.cases.iter().filter(|case| case.closed_form().is_some());
    let branches = cases.flat_map(|case| case.branches().into_iter().map(move |own| (case, own)));
    let mut statements = theorem.cases.iter().flat_map(Case::statements);
    for (index, (case, (own, formula))) in branches.enumerate() {
        for part in case.region.in_parts(RESIDUES_A_CLAIM) {
            let mut conditions = [&part.conditions(&symbols), own].concat();
            let (id, comment) = match &part {
                Region::Classes(classes) => {
                    let own =
                        classes.residues.iter().filter_map(|&residue| missed.get(&Some(residue)));
                    let places = own.flatten().map(|found| &found.place);
                    conditions
                        .extend(places.map(|place| compared(&symbols, Comparison::Unequal, place)));
                    (classes.residues[0], String::new())
                }
                Region::Letters(_) => (index + 1, String::new()),
                other => (index + 1, format!("# {}\n", other.text(Notation::Pretty, 6))),
            };
            out += &format!("\n{comment}{}", claim(theorem, &id.to_string(), formula, conditions));
        }
        let names = statements.next().map(|statement| statement.definitions(Notation::Compact));
        if let Some(names) = names.filter(|names| !names.is_empty()) {
            out += &format!("let = {}\n", toml::Value::from(names));
        }
    }
    for found in &theorem.exceptions {
        let id = format!("({})", found.place.iter().join(","));
        let conditions = vec![compared(&symbols, Comparison::Equal, &found.place)];
        let value = found.expr();
        out += &if value.elements().is_some()
            && value.text(Notation::Compact).len() > limits::EXPRESSION_LENGTH
        {
            format!("\n# The set at {id} is too long for a claim.\n")
        } else {
            format!("\n{}", claim(theorem, &id, &value, conditions))
        };
    }
    out
}
