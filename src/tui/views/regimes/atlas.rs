//! A theorem of any kind, or a conjecture, as rows: which of them apply to a member, and what each says.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::rows::{self, Row};
use crate::algebra::Rational;
use crate::export::theorem::coverage;
use crate::export::words;
use crate::expression::{Comparison, Notation, all_hold, texts};
use crate::family::Member;
use crate::theorem::guess::Guess;
use crate::theorem::{Claims, Interval, Kind, Problem, Region, Statement, Theorem, compared};
use crate::tui::facts;
use crate::tui::map::{Axes, Point, Spot};
use crate::tui::theorems::{Asked, Form, Theorems};
use crate::tui::widgets::details::Details;
use crate::{Control, Result};

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Theorem(Asked),
    /// With the reason why there is no theorem.
    Guess(Problem, String),
}

impl Source {
    pub fn form(&self) -> Option<Form> {
        if let Self::Theorem(asked) = self { Some(asked.form) } else { None }
    }

    /// The two parameters of a theorem by ratios.
    pub fn letters(&self) -> Option<[char; 2]> {
        let Self::Theorem(Asked { problem, form: Form::Usual }) = self else { return None };
        problem.subfamily.letters().try_into().ok()
    }
}

pub struct Atlas {
    pub problem: Problem,
    /// A conjecture has none.
    pub theorem: Option<Arc<Theorem>>,
    pub title: String,
    /// For which members the rows are proved.
    pub domain: String,
    /// The formulas, and then the exceptions.
    pub rows: Vec<Row>,
    pub formulas: usize,
    /// Sentences after the rows.
    pub notes: Vec<String>,
}

/// A row that applies to a member, with the case and the branch of that case by which it does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Applying {
    pub row: usize,
    pub case: Option<(usize, usize)>,
}

impl Atlas {
    pub fn new(
        source: &Source,
        theorems: &Theorems,
        claims: &Claims,
        control: &Control,
    ) -> Result<Self> {
        match source {
            Source::Theorem(asked) => {
                Self::of_theorem(theorems.get(asked, control)?, asked.form, claims, control)
            }
            Source::Guess(problem, cause) => {
                Ok(Self::of_guess(&Guess::find(problem, 1, None, control)?, cause))
            }
        }
    }

    fn of_theorem(
        theorem: Arc<Theorem>,
        form: Form,
        claims: &Claims,
        control: &Control,
    ) -> Result<Self> {
        let problem = theorem.problem.clone();
        let symbol = theorem.symbol();
        let n = problem.subfamily.letters()[0];
        let mut notes = Vec::new();
        let (mut rows, title, domain) = match &theorem.kind {
            Kind::Classes(own) => {
                let rows = rows::of_classes(&theorem);
                let by = if rows.len() > 1 {
                    format!("by {n} mod {}", own.period())
                } else {
                    format!("in {n}")
                };
                let members = words::counted(theorem.exceptions.len(), "member");
                notes.extend(
                    rows.is_empty()
                        .then(|| format!("No formula is needed: the family has only {members}.")),
                );
                let but = if theorem.exceptions.is_empty() || rows.is_empty() {
                    ""
                } else {
                    ", except at !"
                };
                (rows, format!("{symbol} {by}"), format!("proved for all {n} ≥ {}{but}", own.least))
            }
            Kind::Ratios(_) => {
                let domain = match theorem.left_open().count() {
                    0 => "each is proved on its range".into(),
                    open => format!("each is proved; {} left open", words::counted(open, "sliver")),
                };
                (
                    rows::of_ratios(&theorem, claims, control)?,
                    format!("Regimes of {symbol}"),
                    domain,
                )
            }
            Kind::Letters(own) => {
                let free =
                    if form == Form::EveryR { "for every r" } else { "with every letter free" };
                notes.push(coverage(&theorem, own, false));
                notes.extend(
                    Some(
                        theorem
                            .letters_in(&theorem.lines(Notation::Pretty, 0), "")
                            .trim()
                            .to_string(),
                    )
                    .filter(|own| !own.is_empty()),
                );
                let domain =
                    format!("proved for {}", theorem.assumptions(Notation::Pretty).join(", "));
                (rows::of_letters(&theorem, own), format!("{symbol} {free}"), domain)
            }
        };
        let formulas = rows.len();
        rows.extend(theorem.exceptions.iter().map(|own| {
            let row = Row::of_exception(&problem, own);
            let in_words = row.formula.as_ref().and_then(|value| theorem.in_words(value));
            Row { text: in_words.map_or(row.text.clone(), Into::into), ..row }
        }));
        let title = title + &words::fixed(&problem.subfamily);
        Ok(Self { problem, theorem: Some(theorem), title, domain, rows, formulas, notes })
    }

    fn of_guess(guess: &Guess, cause: &str) -> Self {
        let problem = guess.problem.clone();
        let mut rows = rows::of_guess(guess);
        let formulas = rows.len();
        let mut notes = vec![cause.to_string()];
        match guess.pattern.as_ref().filter(|_| formulas > 0) {
            Some(pattern) => {
                let n = problem.subfamily.letters()[0];
                notes.insert(
                    0,
                    format!(
                        "This is not proved. {} It starts at {n} = {}.",
                        pattern.evidence(),
                        pattern.from
                    ),
                );
                rows.extend(pattern.missed.iter().map(|own| Row::of_exception(&problem, own)));
            }
            None => {
                notes.extend(guess.text().lines().filter(|line| !line.is_empty()).map(Into::into))
            }
        }
        let title =
            if guess.is_conjecture() { "A conjecture, not a theorem" } else { "No theorem" };
        let title = format!("{title}: {}{}", problem.symbol(), words::fixed(&problem.subfamily));
        Self { problem, theorem: None, title, domain: "not proved".into(), rows, formulas, notes }
    }

    pub fn place_of(&self, point: &Point) -> Vec<BigInt> {
        point.member.place_in(&self.problem.subfamily)
    }

    /// The ratio of a point's two parameters, if the theorem is by ratios and both are positive.
    pub fn ratio_of(&self, point: &Point) -> Option<Rational> {
        let place = self.rows.first()?.interval().map(|_| self.place_of(point))?;
        place.iter().all(BigInt::is_positive).then(|| Rational::of_pair(&place))
    }

    /// The index of the first regime that ends above a ratio.
    pub fn regime_from(&self, ratio: &Rational) -> usize {
        let is_below =
            |row: &Row| row.interval().is_some_and(|own| own.upper.point.compare_to(ratio).is_le());
        self.rows[..self.formulas].partition_point(is_below)
    }

    /// The regime around a point, be that a member or not.
    pub fn sector_of(&self, point: &Point) -> Option<usize> {
        let ratio = self.ratio_of(point)?;
        let index = self.regime_from(&ratio);
        self.rows.get(index)?.interval()?.lower.point.compare_to(&ratio).is_le().then_some(index)
    }

    /// The formula of a point's class, or the first regime from its ratio on, whether or not that applies.
    pub fn nearest(&self, point: &Point) -> Option<usize> {
        if let Some(ratio) = self.ratio_of(point) {
            return Some(self.regime_from(&ratio).min(self.formulas - 1));
        }
        let n = &self.place_of(point)[0];
        let mut classes = self.rows.iter().map_while(|row| row.region.as_ref()?.classes());
        classes.position(|own| own.has_residue_of(n))
    }

    pub fn left_open(&self) -> impl Iterator<Item = &Interval> {
        self.theorem.iter().flat_map(|own| own.left_open()).filter_map(Region::interval)
    }

    /// The rows that apply to a member.
    pub fn applying(&self, point: &Point) -> Vec<Applying> {
        let place = &self.place_of(point);
        let plain = |row| Applying { row, case: None };
        let (formulas, exceptions) = self.rows.split_at(self.formulas);
        let theorem = self.theorem.as_deref().filter(|own| own.by_classes().is_none());
        if let Some(at) = exceptions.iter().position(|row| row.place == *place) {
            return vec![plain(self.formulas + at)];
        }
        let Some(theorem) = theorem else {
            let covers = |row: &Row| row.region.as_ref().is_some_and(|own| own.contains(place));
            return formulas.iter().position(covers).map(plain).into_iter().collect();
        };
        let p = self.problem.quantity.rank_for(point.p);
        let values = std::cell::LazyCell::new(|| {
            self.problem.subfamily.letter_values(place, p).unwrap_or_default()
        });
        let cases = match theorem.in_letters() {
            Some(own) => own.cases_with(theorem, &values, p),
            None => self.ratio_of(point).and_then(|_| theorem.case_at(place)).into_iter().collect(),
        };
        let of_case = |case: usize| {
            let branches = theorem.cases[case].branches();
            let branch =
                branches.iter().position(|(own, _)| own.is_empty() || all_hold(own, &values))?;
            let stated = theorem.in_letters().map_or(Some(case), |own| own.stated_as(case))?;
            let formula = theorem.cases[stated].branches().get(branch)?.1;
            let mut rows = formulas.iter().positions(|row| row.cases.contains(&stated));
            let row = rows.find(|&row| {
                branches.len() == 1 || formulas[row].formula.as_ref() == Some(formula)
            })?;
            Some(Applying { row, case: Some((case, branch)) })
        };
        cases.into_iter().filter_map(of_case).sorted_by_key(|own| own.row).collect()
    }

    /// A row as it applies to any of its members.
    pub fn in_general(&self, row: usize) -> Applying {
        let case =
            self.theorem.as_ref().zip(self.rows[row].cases.first()).map(|(theorem, &case)| {
                let branches = theorem.cases[case].branches();
                (
                    case,
                    branches
                        .iter()
                        .position(|(_, own)| Some(*own) == self.rows[row].formula.as_ref())
                        .unwrap_or(0),
                )
            });
        Applying { row, case }
    }

    pub fn spot(&self, point: &Point) -> Spot {
        match self.applying(point).first() {
            None => Spot::Plain,
            Some(own) if own.row < self.formulas => Spot::Case(own.row),
            Some(_) => Spot::Exception,
        }
    }

    /// The axes on which the cases differ, with the `chosen` parameter across if that is free.
    pub fn axes(&self, point: &Point, chosen: usize) -> Axes {
        let letters = self.problem.subfamily.letters();
        let mut free = point
            .member
            .family
            .parameters
            .iter()
            .positions(|own| letters.contains(own))
            .collect_vec();
        let first = free.iter().position(|axis| *axis == chosen).unwrap_or(0);
        free.rotate_left(first);
        free.extend(
            self.theorem.as_ref().is_some_and(|own| own.is_p_free()).then_some(point.axis_of_p()),
        );
        let regions = self.rows.iter().filter_map(|row| row.region.as_ref());
        let conditions =
            regions.clone().filter_map(Region::inequalities).flat_map(|own| &own.conditions);
        let sides = conditions.flat_map(|own| own.sides()).collect_vec();
        let matters = |axis: &&usize| {
            sides.iter().any(|side| {
                side.has_letter(point.letter(**axis)) || self.problem.subfamily.has_generator(side)
            })
        };
        let down = free[1..].iter().find(matters).or(free.get(1)).copied();
        let period = regions.filter_map(Region::classes).next().map_or(1, |own| own.period);
        Axes { across: free[0], down, period }
    }

    /// A member of a row, as near to a point as the exceptions allow.
    pub fn member_of(&self, row: usize, point: &Point) -> Option<Point> {
        let row = self.rows.get(row)?;
        let (place, p) = match self.region(row) {
            None => (row.place.clone(), point.p),
            Some(Region::Classes(classes)) => {
                let n = self.place_of(point).swap_remove(0);
                (
                    vec![
                        classes.first_from((&n - classes.residue_of(&n)).max(classes.from.into())),
                    ],
                    point.p,
                )
            }
            Some(Region::Ratios(interval)) => (interval.sample.pair()?, point.p),
            Some(Region::Letters(_)) => {
                self.theorem.as_ref()?.in_letters()?.reasons[row.cases[0]].member.clone()?
            }
        };
        let Member { family, mut values } = point.member.clone();
        for (letter, value) in self.problem.subfamily.letters().into_iter().zip(place) {
            values[family.index_of(letter)?] = value;
        }
        Some(Point { member: Member { family, values }, p })
    }

    /// A row's region. A class starts after the exceptions, so that its formula can be copied without those.
    fn region(&self, row: &Row) -> Option<Region> {
        let mut region = row.region.clone()?;
        if let (Region::Classes(classes), Some(theorem)) = (&mut region, &self.theorem) {
            classes.from = theorem.by_classes()?.past_exceptions;
        }
        Some(region)
    }

    /// All that a row says of the members to which it applies in this way.
    fn statement(&self, Applying { row, case }: Applying) -> Option<Statement> {
        let row = &self.rows[row];
        let symbols = self.problem.subfamily.symbols();
        let mut formula = row.formula.as_ref()?;
        let conditions = match (&self.theorem, case, self.region(row)) {
            (Some(theorem), Some((case, branch)), _) => {
                let case = &theorem.cases[case];
                let (own, said) = case.branches()[branch];
                let assumed = theorem.in_letters().map(|_| theorem.assumed());
                formula = assumed.as_ref().map_or(formula, |_| said);
                [assumed.unwrap_or_default(), case.region.conditions(&symbols), own.into()].concat()
            }
            (.., Some(region)) => region.conditions(&symbols),
            (.., None) => vec![compared(&symbols, Comparison::Equal, &row.place)],
        };
        Some(Statement { formula: formula.clone().into(), conditions: conditions.into() })
    }

    /// A row as the line of a claim that is typed at a point.
    pub fn claim(&self, applying: Applying, point: &Point) -> Option<String> {
        let Problem { subfamily, p, quantity } = &self.problem;
        let fixed = subfamily.fixed_values().filter(|_| subfamily.exponent().is_none());
        let mut further = words::equations(fixed);
        let has_own_p =
            self.theorem.as_ref().is_none_or(|own| !own.is_p_free()) && quantity.check(1).is_ok();
        further.extend((has_own_p && *p != point.p).then(|| format!("p = {p}")));
        Some(self.statement(applying)?.line(&point.member.family, Some(*quantity), further))
    }

    pub fn details(&self, applying: Applying) -> Option<Details> {
        let (row, statement) = (self.rows.get(applying.row)?, self.statement(applying)?);
        let formula = &statement.formula.without_names();
        let Some(theorem) = &self.theorem else {
            let mut details = Details::new("Not proved", formula.text(Notation::Plain));
            details.fact(self.problem.symbol(), formula.roomy_text());
            details.fact("guessed for", statement.range_text(Notation::Pretty));
            self.notes.iter().for_each(|note| details.fact("", note));
            return Some(details);
        };
        let branch = applying
            .case
            .map_or(&[][..], |(case, branch)| theorem.cases[case].branches()[branch].0);
        let mut details = match self.region(row) {
            None => facts::of_formula(&self.problem, formula, &row.heads[0]),
            Some(Region::Letters(_)) => {
                let subject = words::subfamily(&self.problem.subfamily, Notation::Pretty);
                let mut details = Details::new(
                    format!("Case {} for {subject}", row.label),
                    formula.text(Notation::Plain),
                );
                details.fact(theorem.symbol(), statement.formula.roomy_text());
                statement
                    .definitions(Notation::Pretty)
                    .into_iter()
                    .for_each(|text| details.fact("with", text));
                details.fact(
                    "proved for",
                    format!("every member with {}", statement.range_text(Notation::Pretty)),
                );
                return Some(details);
            }
            Some(region) => facts::of_region(&self.problem, &region, formula),
        };
        texts(branch, Notation::Pretty).into_iter().for_each(|text| details.fact("and", text));
        row.verdicts.iter().for_each(|verdict| facts::add_verdict(&mut details, verdict, false));
        Some(details)
    }
}
