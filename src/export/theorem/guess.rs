//! A guess in each of its formats. Every format calls the guess a conjecture.

use std::io::Write;

use serde_json::json;

use super::sequence::{Entry, add_fields, oeis};
use super::text::in_columns;
use super::{Format, Output, json, toml};
use crate::export::Document;
use crate::export::text::columns;
use crate::export::words::{self, counted};
use crate::expression::{Expr, Notation};
use crate::theorem::guess::{Guess, MOST_TERMS, Pattern};
use crate::theorem::{Classes, Formula, Region, Row};
use crate::{Error, Result};

/// A longer recurrence or generating function is left to the other formats.
const LONGEST_IN_TEXT: usize = 400;

impl Pattern {
    /// Returns each formula with the classes that have that formula. None stands for the classes without members.
    fn rows(&self, letter: char) -> Vec<(Classes, Option<&Expr>)> {
        let mut rows: Vec<(Classes, Option<&Expr>)> = Vec::new();
        for (residue, class) in
            self.classes.iter().enumerate().filter(|(_, class)| **class != Formula::Open)
        {
            let formula = class.closed();
            match rows.iter_mut().find(|(_, known)| *known == formula) {
                Some((classes, _)) => classes.residues.push(residue),
                None => rows
                    .push((Classes::one(letter, self.classes.len(), residue, self.from), formula)),
            }
        }
        rows
    }

    pub(crate) fn evidence(&self) -> String {
        format!(
            "It was fitted to {}, and then held on {} more.",
            counted(self.fitted, "member"),
            self.confirmed
        )
    }
}

impl Guess {
    /// Whether a pattern was found.
    pub fn is_conjecture(&self) -> bool {
        self.pattern.is_some()
    }

    fn letter(&self) -> char {
        self.problem.subfamily.letters()[0]
    }

    fn last(&self) -> i64 {
        self.first + self.values.len() as i64 - 1
    }

    /// Suggests a range with twice as many terms, or a range that starts later if no more terms are allowed.
    fn further_range(&self) -> String {
        let count = self.values.len();
        let last = self.last() + count as i64;
        let first = self.first.max(last + 1 - MOST_TERMS as i64);
        format!("{}={first}..{last}", self.letter())
    }

    pub(crate) fn text(&self) -> String {
        let problem = &self.problem;
        let n = self.letter();
        let subject = format!(
            "{} for {}",
            problem.quantity.heading(Some(problem.p)),
            words::subfamily(&problem.subfamily, Notation::Pretty)
        );
        let Some(pattern) = &self.pattern else {
            let cause = match &self.stopped_by {
                Some(refusal) => format!("The next was refused: {refusal}\n"),
                None => format!("The range {} would try further.\n", self.further_range()),
            };
            return format!(
                "No pattern was found in {subject}.\nNo polynomial on classes and no linear recurrence was confirmed by the {} with {n} = {}..{}.\n{cause}",
                counted(self.members(), "member"),
                self.first,
                self.last()
            );
        };
        let mut out = format!(
            "Conjecture: {subject}, from {n} = {} on.\nThis is not proved. {}\n\n",
            pattern.from,
            pattern.evidence()
        );
        let row = |(classes, formula): (Classes, Option<&Expr>)| {
            let formula = formula.map_or("no members".into(), Expr::roomy_text);
            if classes.period == 1 {
                vec![format!("{} = {formula}", problem.symbol())]
            } else {
                vec![Region::Classes(classes).text(Notation::Pretty, 0), formula]
            }
        };
        let rows: Vec<Vec<String>> = pattern.rows(n).into_iter().map(row).collect();
        out += &if rows.is_empty() {
            "  No closed form was found.\n".into()
        } else {
            columns(&rows, &[], "  ")
        };
        if !pattern.missed.is_empty() {
            let earlier = counted(pattern.missed.len(), "earlier member");
            out +=
                &format!("\nIt misses {earlier}. Here is each, with its {}:\n", problem.symbol());
            out.extend(in_columns(&pattern.missed));
        }
        let sequence = &pattern.sequence;
        let holes = if sequence.has_holes { ", or 0 if there is no member" } else { "" };
        out += &format!(
            "\nWith a(n) for the value at {}{holes}:\n",
            if n == 'n' { "n".into() } else { format!("{n} = n") }
        );
        for line in [
            format!("{} for n ≥ {}", sequence.recurrence(), sequence.recurrence_from()),
            format!("generating function {}", sequence.generating_function()),
        ] {
            let line = if line.len() > LONGEST_IN_TEXT {
                "--format oeis has the rest, which is too long to read".into()
            } else {
                line
            };
            out += &format!("{}\n", textwrap::indent(&textwrap::fill(&line, 94), "  "));
            if line.starts_with("--") {
                break;
            }
        }
        out
    }

    fn json(&self) -> Document<'_> {
        let pattern = self.pattern.as_ref();
        let mut out = json::question(&self.problem, true, false);
        out.set("status", if pattern.is_some() { "conjecture" } else { "none" });
        out.set("parameter", self.letter().to_string());
        out.set("least", self.first.to_string());
        out.set("last", self.last().to_string());
        out.set("period", pattern.map(|pattern| pattern.classes.len()));
        out.set("from", pattern.map(|pattern| pattern.from.to_string()));
        let classes = pattern.into_iter().flat_map(|pattern| pattern.classes.iter().enumerate());
        out.list("classes", classes.map(|(residue, class)| {
            json!({ "residue": residue, "formula": class.closed().map(|formula| formula.text(Notation::Plain)) })
        }));
        add_fields(&mut out, pattern.map(|pattern| &pattern.sequence));
        out.set("fitted", pattern.map_or(0, |pattern| pattern.fitted));
        out.set("confirmed", pattern.map_or(0, |pattern| pattern.confirmed));
        out.set("computed", self.members());
        let missed = pattern.into_iter().flat_map(|pattern| &pattern.missed);
        out.list("exceptions", missed.map(|own| {
            json!({ self.letter().to_string(): own.place[0].to_string(), "value": own.value.to_string() })
        }));
        out
    }

    /// Each formula with its classes.
    pub(crate) fn formulas(&self) -> Vec<Row> {
        let rows = self.pattern.iter().flat_map(|pattern| pattern.rows(self.letter()));
        rows.filter_map(|(classes, formula)| Some(Row { classes, formula: formula?.clone() }))
            .collect()
    }

    fn claims(&self) -> Result<String> {
        let problem = &self.problem;
        if problem.subfamily.family.typed().is_none() {
            return Err(Error::input(
                "a claims file cannot fix s or t of the paper's triples: type the three generators out",
            ));
        }
        let evidence =
            self.pattern.as_ref().map_or("No pattern was found.".into(), Pattern::evidence);
        let mut out = format!("# A conjecture by apery, which is not proved. {evidence}\n");
        if self.is_conjecture() && self.formulas().is_empty() {
            out += "# It has no closed form, so there is no claim. --format oeis gives its recurrence.\n";
        }
        out +=
            &toml::family(problem, &[format!("{}={}..{}", self.letter(), self.first, self.last())]);
        for Row { classes, formula } in self.formulas() {
            let id = format!("{}.{}", problem.p, classes.residues[0]);
            let conditions = Region::Classes(classes).conditions(&problem.subfamily.symbols());
            let claim = toml::entry(problem, &id, &problem.p.to_string(), &formula, &conditions);
            out += &format!("\n{claim}note = \"A conjecture. {evidence}\"\n");
        }
        Ok(out)
    }

    fn oeis(&self) -> String {
        let pattern = self.pattern.as_ref();
        let entry = Entry {
            problem: &self.problem,
            first: self.first,
            from: pattern.map_or(self.first, |pattern| pattern.from),
            formulas: self.formulas(),
            sequence: pattern.map(|pattern| &pattern.sequence),
            evidence: pattern
                .map(|pattern| format!("The pattern below is not proved. {}", pattern.evidence())),
        };
        oeis(&entry, self.values.iter().cloned())
    }

    pub(crate) fn render(&self, format: Format) -> Result<Output<'_>> {
        match format {
            Format::Text => Ok(Output::Prose(Box::new(std::iter::once(self.text())))),
            Format::Json => Ok(Output::Json(self.json())),
            Format::Toml => self.claims().map(Output::Code),
            Format::Oeis => Ok(Output::Code(self.oeis())),
            Format::Latex | Format::Gp | Format::Proof | Format::Lean => Err(Error::input(
                "a guess is written as text, JSON, a claims file or an entry for the OEIS",
            )),
        }
    }

    /// Writes the guess as `apery guess --format` does.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> Result<()> {
        self.render(format)?.write(out)
    }
}
