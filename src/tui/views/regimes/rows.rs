//! The rows of the list, for each kind of theorem and for a conjecture.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::algebra::Rational;
use crate::export::theorem::{Line, Paragraph};
use crate::export::words;
use crate::expression::{Expr, Notation};
use crate::family::Subject;
use crate::family::triple::nearest_admissible;
use crate::theorem::guess::Guess;
use crate::theorem::{Claims, Exception, InLetters, Interval, Problem, Region, Theorem, Verdict};
use crate::{Control, Result, Triple};

/// A claim's range may cover only part of a regime, so claims are tried at this many pairs across it.
const PROBES: u32 = 24;

#[derive(Default)]
pub struct Row {
    pub label: String,
    /// The columns before the formula, which say to which members it applies.
    pub heads: Vec<String>,
    pub text: String,
    /// Whole lines before and after the formula.
    pub above: Vec<String>,
    pub below: Vec<String>,
    pub formula: Option<Expr>,
    /// An exception has its place instead.
    pub region: Option<Region>,
    pub place: Vec<BigInt>,
    /// The cases of a theorem by ratios or in letters that the row states.
    pub cases: Vec<usize>,
    /// A verdict of each claim that was met in a regime: a failing one if there was any.
    pub verdicts: Vec<Verdict>,
}

impl Row {
    fn of_line(theorem: &Theorem, line: &Line) -> Self {
        let modulus = line.modulus.as_ref().map(|own| format!(",  mod {}", own.roomy_text()));
        let formula =
            theorem.in_words(&line.formula).map_or_else(|| line.formula.roomy_text(), Into::into);
        Self {
            text: formula + &modulus.unwrap_or_default(),
            below: clause("with", &line.names),
            formula: Some(line.formula.clone()),
            region: Some(line.region.clone()),
            ..Self::default()
        }
    }

    pub fn of_exception(problem: &Problem, exception: &Exception) -> Self {
        let formula = exception.expr();
        Self {
            label: "!".into(),
            heads: vec![words::place(&problem.subfamily, &exception.place)],
            text: formula.roomy_text(),
            formula: Some(formula),
            place: exception.place.clone(),
            ..Self::default()
        }
    }

    pub fn interval(&self) -> Option<&Interval> {
        self.region.as_ref()?.interval()
    }
}

fn clause(word: &str, parts: &[String]) -> Vec<String> {
    parts.first().map(|_| format!("{word} {}", parts.join(",  "))).into_iter().collect()
}

fn numbered(rows: impl Iterator<Item = Row>) -> Vec<Row> {
    rows.zip(1..).map(|(row, number)| Row { label: format!("{number}"), ..row }).collect()
}

pub fn of_classes(theorem: &Theorem) -> Vec<Row> {
    let row = |line: Line| Row { heads: vec![line.condition()], ..Row::of_line(theorem, &line) };
    numbered(theorem.lines(Notation::Pretty, 0).into_iter().map(row))
}

/// The cases are numbered as `derive --all-cases` prints them.
pub fn of_letters(theorem: &Theorem, in_letters: &InLetters) -> Vec<Row> {
    let exchanged = in_letters.exchanged();
    let row = |paragraph: Paragraph| {
        let mut row = Row::of_line(theorem, &paragraph.line);
        let words = ["if"].into_iter().chain(std::iter::repeat("or"));
        row.below
            .extend(words.zip(&paragraph.alternatives).flat_map(|(word, own)| clause(word, own)));
        Row {
            above: paragraph.opening(exchanged).into_iter().collect(),
            cases: paragraph.cases,
            ..row
        }
    };
    numbered(in_letters.paragraphs(theorem, Notation::Pretty).into_iter().map(row))
}

pub fn of_guess(guess: &Guess) -> Vec<Row> {
    numbered(guess.formulas().into_iter().map(|own| {
        let region = Region::Classes(own.classes);
        Row {
            heads: vec![region.text(Notation::Pretty, 0)],
            text: own.formula.roomy_text(),
            formula: Some(own.formula),
            region: Some(region),
            ..Row::default()
        }
    }))
}

/// The regimes are labelled a, b, …, z, aa, ab, … from ∞ downward, which is the order of the paper's branches.
pub fn of_ratios(theorem: &Theorem, claims: &Claims, control: &Control) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (index, case) in theorem.cases.iter().enumerate() {
        let Some(interval) = case.region.interval() else { continue };
        for line in theorem.lines_of(case, Notation::Pretty, 0) {
            let mut row = Row::of_line(theorem, &line);
            let [lower, upper] = interval.ends_text(Notation::Pretty, 4);
            row.heads = vec![lower, format!("to {upper}")];
            row.below.extend(clause("if", &line.conditions[1..]));
            let verdicts = met(&theorem.problem, interval, claims, control)?;
            rows.push(Row { cases: vec![index], verdicts, ..row });
        }
    }
    for (row, mut count) in rows.iter_mut().rev().zip(1usize..) {
        while count > 0 {
            row.label.insert(0, char::from(b'a' + ((count - 1) % 26) as u8));
            count = (count - 1) / 26;
        }
    }
    Ok(rows)
}

/// The least pair, and large pairs spread over the regime.
fn probes(interval: &Interval) -> impl Iterator<Item = Rational> {
    let t = BigInt::ONE << 64;
    let low = interval.lower.point.clone().floor_times(&t);
    let high = if interval.upper.is_infinite() {
        (&low + &t) * 8
    } else {
        interval.upper.point.clone().floor_times(&t)
    };
    let spread = (1..=PROBES)
        .map(move |at| nearest_admissible(&(&low + (&high - &low) * at / (PROBES + 1)), &t));
    let pairs = spread.map(|(s, t)| Rational::unreduced(s, t));
    std::iter::once(interval.sample.clone()).chain(pairs.filter(|pair| interval.contains(pair)))
}

/// The verdicts of the claims about the paper's triples that apply at some probe of a regime.
fn met(
    problem @ &Problem { p, quantity, .. }: &Problem,
    interval: &Interval,
    claims: &Claims,
    control: &Control,
) -> Result<Vec<Verdict>> {
    let Some(r) = problem.r().filter(|&r| claims.about(r, p).next().is_some()) else {
        return Ok(Vec::new());
    };
    let mut all = Vec::new();
    for pair in probes(interval) {
        let subject: Subject = Triple::new(r, pair.numerator, pair.denominator)?.into();
        all.extend(claims.verdicts(&subject, p, &subject.semigroup.invariants(p, control)?));
        control.check()?;
    }
    all.retain(|verdict| quantity == verdict.quantity);
    all.sort_by_key(Verdict::holds);
    let each = all.into_iter().unique_by(|verdict| verdict.claim.id.clone());
    Ok(each.sorted_by(|one, other| one.claim.id.cmp(&other.claim.id)).collect())
}
