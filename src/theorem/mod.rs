//! Theorems, which are derived from symbolic Apéry sets, and claims, which are compared with theorems.
//!
//! Three engines split a family into regions and find the Apéry set on each: `classes` for one parameter, `ratios` for
//! two, and `letters` for any number of parameters and p. `invariant` makes a formula of each set. docs/architecture.md
//! follows one family through these files, and has a glossary.

mod advice;
mod argument;
mod assertion;
mod claims;
mod classes;
mod comparison;
mod cost;
mod evidence;
pub mod formal;
pub mod guess;
mod invariant;
pub mod justification;
pub mod letters;
mod member;
mod pieces;
mod problem;
mod ratios;
mod read;
mod region;
mod request;
mod rows;
mod runs;
mod sequence;
pub mod sets;
mod short;
mod sides;
mod signs;
mod trace;
mod witness;

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

pub use argument::{Argument, Relation, relations};
pub use claims::{
    Audit, Claim, Claims, Comparing, Counterexample, Decision, Domain, Finding, Instance, Proof,
    ProvedClaim, Selection, Statement, Status, Tried, Verdict, claimed_ranks, definitions,
    open_start_of_p, ranks,
};
pub use classes::{ByClasses, Flaw, flaw_of_class, shape_of_class};
pub use evidence::{Evidence, Moves, SettledCoins};
pub use invariant::Sketch;
pub use letters::InLetters;
pub use pieces::{Piece, Witnessed};
pub use problem::{Exception, Extent, Problem};
pub use ratios::ByRatios;
pub use region::{Classes, Inequalities, Interval, Region, compared};
pub use request::{Presentation, Request, ratio_range};
pub use rows::Row;
pub use sequence::Sequence;
pub use sides::Sides;
pub use witness::{BoundedStaircase, Witness};

use invariant::{Guarded, Written};

use crate::algebra::Rational;
use crate::expression::{self, Comparison, Condition, Expr, Values, all_hold};
use crate::input::Word;
use crate::{Control, Error, Invariant, Result, limits};

/// A closed form for one invariant of a family, proved case by case.
#[derive(Clone, Debug)]
pub struct Theorem {
    pub(crate) problem: Problem,
    pub(crate) kind: Kind,
    pub(crate) generator_count: usize,
    /// Ranges of a ratio ascend, and classes come in the order of their first residues.
    pub(crate) cases: Vec<Case>,
    /// The members that the cases miss, ascending, each with its value.
    pub(crate) exceptions: Vec<Exception>,
    /// Whether text and LaTeX list the exceptions even if they are many.
    pub(crate) lists_exceptions: bool,
    /// Whether they state all the cases of a theorem in letters, even if those fill more than a screen.
    pub(crate) lists_all_cases: bool,
}

/// The engine that derived a theorem, with the data that only a theorem of that engine has.
#[derive(Clone, Debug)]
pub enum Kind {
    Classes(ByClasses),
    Ratios(ByRatios),
    Letters(Box<InLetters>),
}

/// What a [`Theorem`] says of the members in one region, apart from the exceptions.
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) region: Region,
    pub(crate) formula: Formula,
    /// If the formula chooses among several with `if`, these are those formulas with their conditions.
    branches: Vec<Guarded>,
    /// An Apéry set has a modulus, and a sketch if it has few rectangles.
    pub(crate) modulus: Option<Expr>,
    pub(crate) sketch: Option<std::sync::Arc<Sketch>>,
    /// The same formula as a polynomial, from which a shorter form of the formula may be found.
    expansion: Option<std::sync::Arc<short::Expansion>>,
}

/// What a case says.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Closed(Expr),
    NoMembers,
    /// Nothing is said of this region.
    Open,
}

/// Orders members with one parameter by that parameter, and pairs by their ratio.
fn order_of_places(a: &[BigInt], b: &[BigInt]) -> Ordering {
    if a.len() == 2 { Rational::of_pair(a).cmp(&Rational::of_pair(b)) } else { a.cmp(b) }
}

impl Formula {
    pub fn closed(&self) -> Option<&Expr> {
        if let Self::Closed(formula) = self { Some(formula) } else { None }
    }
}

impl Case {
    fn new(region: Region, formula: Formula) -> Self {
        Self { region, formula, branches: Vec::new(), modulus: None, sketch: None, expansion: None }
    }

    fn of(region: Region, Written { formula, branches, modulus }: Written) -> Self {
        Self { branches, modulus, ..Self::new(region, Formula::Closed(formula)) }
    }

    /// Whether the conditions of a case in letters hold at these values of the letters.
    fn applies_at(&self, values: &Values) -> bool {
        self.region.inequalities().is_some_and(|own| all_hold(&own.conditions, values))
    }

    /// Returns the case as formulas without `if`, each with the conditions that it needs within the region.
    pub(crate) fn branches(&self) -> Vec<(&[Condition], &Expr)> {
        match self.closed_form() {
            Some(formula) if self.branches.is_empty() => vec![(&[], formula)],
            _ => self
                .branches
                .iter()
                .map(|(conditions, formula)| (&conditions[..], formula))
                .collect(),
        }
    }

    /// Returns each branch of a case in letters as a statement, with names such as q left in the formula.
    pub(crate) fn statements(&self) -> Vec<Statement> {
        let Some(region) = self.region.inequalities() else { return Vec::new() };
        let statement = |(own, formula): (&[Condition], &Expr)| Statement {
            formula: formula.clone().into(),
            conditions: [&region.conditions, own].concat().into(),
        };
        self.branches().into_iter().map(statement).collect()
    }

    /// Returns all that a case in letters says as one statement.
    pub(crate) fn statement(&self) -> Option<Statement> {
        let conditions = self.region.inequalities()?.conditions.clone();
        Some(Statement {
            formula: self.closed_form()?.clone().into(),
            conditions: conditions.into(),
        })
    }

    pub(crate) fn closed_form(&self) -> Option<&Expr> {
        self.formula.closed()
    }
}

impl Theorem {
    /// A theorem with no exceptions.
    fn new(problem: &Problem, kind: Kind, generator_count: usize, cases: Vec<Case>) -> Self {
        let problem = problem.clone();
        Self {
            problem,
            kind,
            generator_count,
            cases,
            exceptions: Vec::new(),
            lists_exceptions: false,
            lists_all_cases: false,
        }
    }

    pub(crate) fn by_classes(&self) -> Option<&ByClasses> {
        if let Kind::Classes(own) = &self.kind { Some(own) } else { None }
    }

    pub(crate) fn in_letters(&self) -> Option<&InLetters> {
        if let Kind::Letters(own) = &self.kind { Some(own) } else { None }
    }

    /// Derives by the method that suits the extent.
    pub(crate) fn derive(problem: &Problem, extent: Extent, control: &Control) -> Result<Self> {
        let is_at_zero =
            problem.p == 0 && !matches!(extent, Extent::Letters { is_p_free: true, .. });
        problem.quantity.check((!is_at_zero).into())?;
        if problem.quantity == Invariant::EmbeddingDimension && !is_at_zero {
            return Err(Error::input("the embedding dimension does not depend on p: leave p at 0"));
        }
        match extent {
            Extent::From(least) => classes::derive(problem, least, control),
            Extent::Ratios(range, bound) => ratios::derive(problem, range, bound, control),
            Extent::Letters { starts, is_p_free } => {
                letters::derive(problem, &starts, is_p_free, control)
            }
            Extent::Pair(pair) => ratios::derive_around(problem, pair, control),
        }
    }

    /// The parameters that the theorem leaves free, in the order of the alphabet.
    pub fn free_parameters(&self) -> Vec<char> {
        self.problem.subfamily.letters()
    }

    /// Each formula holds at every member that meets its conditions, has the fixed values that the
    /// theorem was derived for, and is none of the [`exceptions`](Self::exceptions).
    pub fn statements(&self) -> impl Iterator<Item = Statement> {
        let symbols = self.problem.subfamily.symbols();
        let branches = self
            .cases
            .iter()
            .flat_map(|case| case.branches().into_iter().map(move |own| (case, own)));
        branches.map(move |(case, (own, formula))| {
            let mut parts =
                [[case.region.conditions(&symbols), own.into()].concat(), self.assumed()];
            if self.in_letters().is_some() {
                parts.reverse();
            }
            let conditions = parts.concat();
            let conditions = conditions
                .iter()
                .map(|condition| condition.replaced(&|side| Some(side.without_names())));
            Statement { formula: formula.without_names().into(), conditions: conditions.collect() }
        })
    }

    /// Returns the same theorem, set to list its exceptions in text and LaTeX however many they are.
    #[must_use]
    pub fn with_all_exceptions(self) -> Self {
        Self { lists_exceptions: true, ..self }
    }

    /// Returns the same theorem, set to state all its cases in text and LaTeX even if they fill more than a screen.
    #[must_use]
    pub fn with_all_cases(self) -> Self {
        Self { lists_all_cases: true, ..self }
    }

    /// The members within the theorem's range that its formulas miss.
    pub fn exceptions(&self) -> &[Exception] {
        &self.exceptions
    }

    /// Returns the theorem's value at one member, or None if the theorem says nothing there. The member is given by the
    /// free parameters, and by p if p is a letter. Values that give no member are an error.
    pub fn value(&self, parameters: &[Word]) -> Result<Option<BigInt>> {
        self.problem.quantity.check_is_number("`values` lists it")?;
        Ok(self.values(parameters)?.map(|mut values| values.swap_remove(0)))
    }

    /// What the theorem is about.
    pub fn invariant(&self) -> Invariant {
        self.problem.quantity
    }

    /// As [`value`](Self::value), but returns the elements of a set in ascending order, or else the one number.
    pub fn values(&self, parameters: &[Word]) -> Result<Option<Vec<BigInt>>> {
        let subfamily = &self.problem.subfamily;
        let (ranks, parameters): (Vec<Word>, Vec<Word>) =
            parameters.iter().cloned().partition(|word| word.name == "p");
        let is_p_free = self.is_p_free();
        let p = match &ranks[..] {
            [] if is_p_free => return Err(Error::input("this theorem needs a value for p")),
            [] => self.problem.p,
            [word] => limits::p_from(&expression::integer(&word.text)?)?,
            _ => return Err(Error::input("p is given twice")),
        };
        if !is_p_free && p != self.problem.p {
            return Err(Error::input(format!("this theorem is for p = {} only", self.problem.p)));
        }
        let place = subfamily.place(&parameters)?;
        let subject = subfamily.family.subject(subfamily.values(&place))?;
        let values = subfamily.values_at(&place, p, &subject.semigroup);
        let Some(formula) = self.formula_with(&place, &values, p) else { return Ok(None) };
        if !self.problem.quantity.is_set() {
            return Ok(Some(vec![formula.integer(&values)?]));
        }
        Ok(Some(formula.values(&values)?.into_iter().map(|element| element.numerator).collect()))
    }

    /// The formula that holds at a member, or the value of an exception.
    fn formula_with(&self, place: &[BigInt], values: &Values, p: u32) -> Option<Cow<'_, Expr>> {
        let case = if let Some(own) = self.in_letters() {
            own.cases_with(self, values, p).first().copied()
        } else if place.len() == 2 && !place.iter().all(BigInt::is_positive) {
            // Only positive pairs are in the order of their ratio.
            None
        } else if let Some(index) = self.exception_at(place) {
            return Some(Cow::Owned(self.exceptions[index].expr()));
        } else {
            self.case_at(place)
        };
        self.cases[case?].closed_form().map(Cow::Borrowed)
    }

    /// Whether p is a letter in the theorem. The letter then starts at the p of the problem.
    pub(crate) fn is_p_free(&self) -> bool {
        self.in_letters().is_some_and(|own| own.is_p_free)
    }

    /// Returns what all the cases assume, apart from the start of a theorem by classes. If p is a letter, its start
    /// comes last.
    pub(crate) fn assumed(&self) -> Vec<Condition> {
        let Problem { subfamily, p, .. } = &self.problem;
        match &self.kind {
            Kind::Classes(_) => Vec::new(),
            // The bounds on s/t were multiplied by t, which must therefore be positive.
            Kind::Ratios(_) => {
                vec![subfamily.symbols().power(1, 1).compared(Comparison::Greater, 0)]
            }
            Kind::Letters(own) => {
                let letter_p = subfamily.family.variable(subfamily.fixed.len());
                let start = letter_p.compared(Comparison::AtLeast, i64::from(*p));
                own.assumes.iter().cloned().chain(own.is_p_free.then_some(start)).collect()
            }
        }
    }

    /// The cases that have a formula.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = (&Region, &Expr)> {
        self.cases.iter().filter_map(|case| Some((&case.region, case.closed_form()?)))
    }

    /// The shortest way to write the formula of one case.
    pub(crate) fn short_formula<'a>(&self, case: &'a Case) -> Option<&'a Expr> {
        let derived = case.closed_form()?;
        let short = case
            .expansion
            .as_ref()
            .map(|expansion| &expansion.shortest(&self.problem.subfamily.family).expr);
        // All regimes are written in one form, and a regime departs from that form only if another is clearly shorter.
        let saves = |short: &&Expr| {
            case.region.classes().is_some() || cost::is_clearly_shorter(short, derived)
        };
        Some(short.filter(saves).unwrap_or(derived))
    }

    /// The regions of which the theorem says nothing.
    pub(crate) fn left_open(&self) -> impl Iterator<Item = &Region> {
        self.cases
            .iter()
            .filter(|case| matches!(case.formula, Formula::Open))
            .map(|case| &case.region)
    }

    /// The index of the case whose region holds a place.
    pub(crate) fn case_at(&self, place: &[BigInt]) -> Option<usize> {
        let first = self.cases.partition_point(|case| case.region.ends_by(place));
        Some(first + self.cases[first..].iter().position(|case| case.region.contains(place))?)
    }

    /// The index of the exception at a place, if there is one.
    pub(crate) fn exception_at(&self, place: &[BigInt]) -> Option<usize> {
        self.exceptions.binary_search_by(|exception| order_of_places(&exception.place, place)).ok()
    }

    /// Returns the case of one member, cut down to the widest region around that member that has no exception.
    pub(crate) fn around(&self, place: &[BigInt]) -> Option<Case> {
        let case =
            &self.cases[self.case_at(place).filter(|_| self.exception_at(place).is_none())?];
        let exceptions = self.exceptions.iter().map(|exception| &exception.place[..]);
        let formula = Formula::Closed(self.short_formula(case)?.clone());
        Some(Case::new(case.region.around(place, exceptions), formula))
    }
}
