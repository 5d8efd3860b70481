//! A theorem of any kind as the lines that a reader sees. Text, LaTeX, notebooks and the explorer all start from these
//! lines.

use std::sync::Arc;

use itertools::Itertools;

use super::rows::Namer;
use crate::Invariant;
use crate::export::words;
use crate::expression::{Comparison, Condition, Expr, Function, Notation};
use crate::theorem::{ByClasses, Case, Region, Row, Sketch, Statement, Theorem};

/// One formula in its shortest form, with the members for which it is stated.
pub struct Line {
    pub region: Region,
    pub formula: Expr,
    /// The region as text. A class or a range of ratios is one condition.
    pub conditions: Vec<String>,
    /// A definition such as `q = floor(a/2)` for each name that the line uses.
    pub names: Vec<String>,
    /// An Apéry set has a modulus, and a sketch if it has few rectangles.
    pub modulus: Option<Expr>,
    pub sketch: Option<Arc<Sketch>>,
}

/// Writes a condition on a remainder as a parity, a congruence or a divisibility, and any other condition as it is.
pub fn in_words(condition: &Condition, notation: Notation) -> String {
    let is_latex = notation == Notation::Latex;
    let word =
        |word: &str| if is_latex { format!("\\mbox{{ {word} }}") } else { format!(" {word} ") };
    let comparison = |(left, comparison, right): (&Expr, Comparison, &Expr)| {
        let as_it_is = || left.clone().compared(comparison, right.clone()).text(notation);
        let (Expr::Call(Function::Mod, parts, _), Comparison::Equal) = (left, comparison) else {
            return as_it_is();
        };
        let [dividend, modulus] = [0, 1].map(|at| parts[at].tight_text(notation));
        match (&parts[1], right) {
            (Expr::Word(2), Expr::Word(rest @ 0..2)) => {
                dividend + word(["even", "odd"][*rest as usize]).replace(" }", "}").trim_end()
            }
            (Expr::Word(size), Expr::Word(rest)) if rest < size && is_latex => {
                format!("{dividend} \\equiv {rest} \\pmod{{{size}}}")
            }
            (Expr::Word(size), Expr::Word(rest)) if rest < size => {
                format!("{dividend} ≡ {rest} (mod {size})")
            }
            (_, Expr::Word(0)) if is_latex => format!("{modulus} \\mid {dividend}"),
            (_, Expr::Word(0)) => format!("{dividend} ≡ 0 (mod {modulus})"),
            _ => as_it_is(),
        }
    };
    let has_remainder = |side: &Expr| matches!(side, Expr::Call(Function::Mod, ..));
    if condition.groups().count() == 1 && !condition.sides().any(has_remainder) {
        return condition.text(notation);
    }
    let groups: Vec<Vec<String>> =
        condition.groups().map(|group| group.map(comparison).collect()).collect();
    // Commas keep an `or` from seeming to bind more tightly than the `and`s.
    let has_and = groups.iter().any(|group| group.len() > 1);
    let or = if has_and { format!(",{}", word("or")) } else { word("or") };
    groups.iter().map(|group| group.join(&word("and"))).join(&or)
}

/// Writes a remainder as `r = n mod 100`, which reads better beside a residue class than `r = mod(n,100)`.
pub fn definition((letter, value): (char, &Expr), notation: Notation) -> String {
    let Expr::Call(Function::Mod, parts, _) = value else {
        return format!("{letter} = {}", value.text(notation));
    };
    let dividend = parts[0].tight_text(notation);
    let dividend =
        if matches!(parts[0], Expr::Sum(_)) { format!("({dividend})") } else { dividend };
    let word = if notation == Notation::Latex { "\\bmod" } else { "mod" };
    format!("{letter} = {dividend} {word} {}", parts[1].text(notation))
}

/// Writes a floor out where it stands, if the formula does not use that floor and only one side of a condition does.
fn with_floors_in_place(formula: &Expr, conditions: &[Condition]) -> Vec<Condition> {
    let in_place = |part: &Expr| {
        let Expr::Named(letter, value, _) = part else { return None };
        let uses =
            conditions.iter().flat_map(Condition::sides).filter(|side| side.has_letter(*letter));
        let is_floor = matches!(**value, Expr::Call(Function::Floor, ..));
        (is_floor && !formula.has_letter(*letter) && uses.count() == 1).then(|| (**value).clone())
    };
    conditions.iter().map(|condition| condition.replaced(&in_place)).collect()
}

impl Line {
    /// Writes the formula for people, followed by the definitions of its names.
    pub fn text(&self) -> String {
        let with = |text: String, name: &String| format!("{text},  with {name}");
        self.names.iter().fold(self.formula.roomy_text(), with)
    }

    pub fn condition(&self) -> String {
        self.conditions.join(", ")
    }
}

impl Theorem {
    /// Returns the lines of the theorem. An irrational end of a range has at least `places` decimals.
    pub(crate) fn lines(&self, notation: Notation, places: usize) -> Vec<Line> {
        let of_classes = |row: Row, own: &ByClasses, namer: &Namer| {
            let case = &self.cases[own.case_of(row.classes.residues[0])];
            Line {
                conditions: vec![namer.condition(&row.classes, notation)],
                names: row
                    .statement()
                    .names()
                    .into_iter()
                    .map(|name| definition(name, notation))
                    .collect(),
                region: Region::Classes(row.classes),
                formula: row.formula,
                modulus: case.modulus.clone(),
                sketch: case.sketch.clone(),
            }
        };
        if let Some(own) = self.by_classes() {
            let namer = Namer::new(own.period(), self.empty_classes());
            own.rows(self).into_iter().map(|row| of_classes(row, own, &namer)).collect()
        } else {
            self.cases.iter().flat_map(|case| self.lines_of(case, notation, places)).collect()
        }
    }

    /// Returns a line for each branch of a range of ratios, or of a case in letters.
    pub(crate) fn lines_of(&self, case: &Case, notation: Notation, places: usize) -> Vec<Line> {
        let of_branch = |(own, formula): (&[Condition], &Expr)| {
            let formula = if own.is_empty() { self.short_formula(case)? } else { formula }.clone();
            let region = case.region.inequalities();
            let all = [region.map_or(&[][..], |region| &region.conditions), own].concat();
            let all = with_floors_in_place(&formula, &all);
            let mut conditions =
                Vec::from_iter(region.is_none().then(|| case.region.text(notation, places)));
            conditions.extend(all.iter().map(|condition| in_words(condition, notation)));
            let statement = Statement { formula: formula.clone().into(), conditions: all.into() };
            let names = statement.definitions(notation);
            let (modulus, sketch) = (case.modulus.clone(), case.sketch.clone());
            Some(Line { region: case.region.clone(), formula, conditions, names, modulus, sketch })
        };
        case.branches().into_iter().filter_map(of_branch).collect()
    }

    /// What all the cases assume, in words.
    pub(crate) fn assumptions(&self, notation: Notation) -> Vec<String> {
        self.assumed().iter().map(|condition| in_words(condition, notation)).collect()
    }

    /// Writes a value of the invariant `symmetric` in words. Returns None for any other invariant.
    pub(crate) fn in_words(&self, formula: &Expr) -> Option<&'static str> {
        let words = if *formula == Expr::Word(1) { "symmetric" } else { "not symmetric" };
        (self.problem.quantity == Invariant::Symmetric).then_some(words)
    }

    /// The sentence of [`words::generator_letters`] if some line has x, y or z for a generator, and otherwise nothing.
    pub(crate) fn letters_in(&self, lines: &[Line], marks: &str) -> String {
        let subfamily = &self.problem.subfamily;
        let has_generator = |line: &Line| {
            let conditions = line.region.inequalities().into_iter().flat_map(|own| &own.conditions);
            let mut sides =
                conditions.flat_map(Condition::sides).chain([&line.formula]).chain(&line.modulus);
            sides.any(|side| subfamily.has_generator(side))
        };
        let branches = self.cases.iter().flat_map(Case::branches);
        let assumed =
            [self.assumed(), branches.flat_map(|(own, _)| own).cloned().collect()].concat();
        let mut assumed_sides = assumed.iter().flat_map(Condition::sides);
        if lines.iter().any(has_generator)
            || assumed_sides.any(|side| subfamily.has_generator(side))
        {
            words::generator_letters(self, marks)
        } else {
            String::new()
        }
    }
}
