//! A derived theorem as statements: each case, the exceptions, and that no member is left out.

use std::rc::Rc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::examples::{NO_EXAMPLE, at_random, example, within};
use super::part::{Content, Development, Members, Part, Statement, quantity_of};
use super::plan::Plan;
use super::term::{Formula, Term};
use super::translate::Translator;
use crate::Result;
use crate::algebra::{Boundary, Polynomial, Rational};
use crate::expression::{Comparison, Condition, Expr, Function, Notation, Symbols};
use crate::theorem::justification::Justification;
use crate::theorem::{
    self, ByRatios, Case, Classes, Exception, Interval, Kind, Region, Theorem, compared,
};

/// So many residues are always listed.
const MOST_LISTED: usize = 6;

/// The conditions for s/t to lie within a range. An irrational end is the sign of its form, once a linear bound has cut off
/// the other roots.
fn within_range(interval: &Interval, symbols: &Symbols) -> Vec<Condition> {
    let Interval { lower, upper, holes, .. } = interval;
    let outer = [&lower.isolating[0], &upper.isolating[1]];
    let is_plain = |end: &Boundary| {
        end.point.ratio().is_some()
            || end.polynomial.roots(outer[0], outer[1]).len()
                <= 1 + usize::from(lower.polynomial == upper.polynomial)
    };
    if !is_plain(lower) || !is_plain(upper) {
        return Region::Ratios(interval.clone()).conditions(symbols);
    }
    let bound = |comparison, Rational { numerator, denominator }: &Rational| {
        compared(symbols, comparison, &[numerator.clone(), denominator.clone()])
    };
    let mut conditions = vec![bound(Comparison::Greater, outer[0])];
    conditions.extend((!upper.is_infinite()).then(|| bound(Comparison::Less, outer[1])));
    for (end, is_lower) in
        [(lower, true), (upper, false)].into_iter().filter(|(end, _)| end.point.ratio().is_none())
    {
        let form = symbols.expr(&Polynomial::form(&end.polynomial, end.polynomial.degree()));
        conditions.push(form.compared(
            if end.rises() == is_lower { Comparison::Greater } else { Comparison::Less },
            0,
        ));
    }
    conditions.extend(holes.iter().map(|hole| bound(Comparison::Unequal, hole)));
    conditions
}

/// A theorem while its parts are being stated.
struct Derived<'t> {
    theorem: &'t Theorem,
    translator: Translator<'t>,
    members: Rc<Members>,
    /// What all parts assume beyond being a member.
    assumed: Formula,
    /// The end of each part's name, which tells the theorems of one file apart.
    suffix: Vec<String>,
}

impl Derived<'_> {
    /// The conditions of a region, but for the start. A long list of residues gives way to those that it lacks.
    fn of_region(&self, region: &Region) -> Vec<Condition> {
        let symbols = &self.theorem.problem.subfamily.symbols();
        let mut conditions = region.conditions(symbols);
        if let Some(Classes { period, residues, .. }) = region.classes()
            && residues.len() > MOST_LISTED.max(period / 2)
        {
            let remainder =
                Expr::call(Function::Mod, [symbols.power(0, 1), (*period as i64).into()]);
            let lacking = (0..*period).filter(|own| residues.binary_search(own).is_err());
            conditions.splice(
                ..1,
                lacking.map(|own| remainder.clone().compared(Comparison::Unequal, own as i64)),
            );
        }
        let start = self.theorem.start();
        conditions.retain(|own| Some(own) != start.as_ref());
        conditions
    }

    fn conditions(&self, case: &Case) -> Vec<Condition> {
        let symbols = &self.theorem.problem.subfamily.symbols();
        match &case.region {
            Region::Ratios(interval) => within_range(interval, symbols),
            region => {
                let own = self.of_region(region).into_iter();
                let exceptions =
                    self.theorem.exceptions.iter().filter(|own| region.contains(&own.place));
                own.chain(exceptions.map(|own| compared(symbols, Comparison::Unequal, &own.place)))
                    .collect()
            }
        }
    }

    fn statement(&self, hypothesis: Formula, goals: Vec<Formula>) -> Statement {
        let hypothesis = Formula::all([self.assumed.clone(), hypothesis]);
        Statement {
            members: self.members.clone(),
            is_p_free: self.theorem.is_p_free(),
            hypothesis,
            goals,
        }
    }

    fn name(&self, words: &[&str]) -> Vec<String> {
        words.iter().map(|own| own.to_string()).chain(self.suffix.clone()).collect()
    }

    /// Says that the parameters are those of an exception.
    fn places(&self) -> Vec<Formula> {
        let equal = |(at, value): (usize, &BigInt)| {
            Term::parameter(at).compared(Comparison::Equal, Term::number(value.clone()))
        };
        self.theorem
            .exceptions
            .iter()
            .map(|own| Formula::all(own.place.iter().enumerate().map(equal)))
            .collect()
    }

    fn case(
        &self,
        development: &Development,
        plan: &Plan,
        at: usize,
        number: usize,
        formula: &Expr,
    ) -> Result<Part> {
        let Theorem { problem, cases, .. } = self.theorem;
        let conditions = self.conditions(&cases[at]);
        let goal = self.translator.invariant(quantity_of(problem.quantity)?, formula)?;
        let statement = self.statement(self.translator.conditions(&conditions)?, vec![goal]);
        let proofs =
            development.prove_goals(&statement, &|task, branch| plan.refute(task, branch))?;
        let of_letters = self.theorem.in_letters().into_iter().flat_map(|own| {
            own.reasons[at]
                .member
                .clone()
                .into_iter()
                .chain(at_random(own.starts.clone(), problem.p))
        });
        let candidates = within(&cases[at].region, problem.p).into_iter().chain(of_letters);
        let all = [self.theorem.assumed(), conditions].concat();
        let example = example(&problem.subfamily, &all, statement.is_p_free, candidates);
        let mut comment = match cases[at].region.interval() {
            Some(interval) => format!("Case {number}: {}.", interval.text(Notation::Pretty, 4)),
            None => format!("Case {number}."),
        };
        comment.extend(example.is_none().then_some(NO_EXAMPLE));
        Ok(Part {
            name: self.name(&["case", &number.to_string()]),
            comment,
            content: Content::Proved { statement, proofs, example },
        })
    }

    fn exceptions(&self, development: &Development) -> Result<Part> {
        let quantity = quantity_of(self.theorem.problem.quantity)?;
        let goal = |(place, own): (Formula, &Exception)| {
            Ok(place.implies(self.translator.invariant(quantity, &own.expr())?))
        };
        let goals = self
            .places()
            .into_iter()
            .zip(&self.theorem.exceptions)
            .map(goal)
            .collect::<Result<_>>()?;
        let statement = self.statement(Formula::all([]), goals);
        let proofs = development.prove_goals(&statement, &|task, branch| {
            task.refute(branch, &|own| task.at_member(own))
        })?;
        let comment = "The members that the cases miss, each with its value.".into();
        Ok(Part {
            name: self.name(&["exceptions"]),
            comment,
            content: Content::Proved { statement, proofs, example: None },
        })
    }

    /// States that each member is in a case or is an exception. By ratios it may also be a large pair in an open range.
    fn completeness(&self, development: &Development, plan: &Plan) -> Result<Part> {
        let theorem = self.theorem;
        let symbols = &theorem.problem.subfamily.symbols();
        let mut ways = Vec::new();
        let mut comment = "No member is left out.".to_string();
        for case in &theorem.cases {
            // A member that a class misses is an exception, so a class need not list those.
            let mut conditions = match &case.region {
                Region::Classes(_) => self.of_region(&case.region),
                _ => self.conditions(case),
            };
            match (&case.formula, &theorem.kind) {
                (theorem::Formula::Closed(_), _) => {}
                (theorem::Formula::Open, Kind::Ratios(own)) => {
                    let is_large = |at| {
                        symbols.power(at, 1).compared(Comparison::Greater, i64::from(own.bound))
                    };
                    conditions.push(Condition::any([0, 1].map(is_large)));
                    comment = format!(
                        "No member is left out, but for pairs past {} in the ranges that have no formula.",
                        own.bound
                    );
                }
                _ => continue,
            }
            ways.push(Formula::Scoped(self.translator.conditions(&conditions)?.into()));
        }
        let intervals =
            theorem.cases.iter().filter_map(|case| case.region.interval()).collect_vec();
        let range = intervals.first().zip(intervals.last()).map(|(first, last)| {
            within_range(
                &Interval { upper: last.upper.clone(), holes: Vec::new(), ..(*first).clone() },
                symbols,
            )
        });
        let range = range
            .unwrap_or_default()
            .into_iter()
            .filter(|own| Some(own) != theorem.start().as_ref())
            .collect_vec();
        let goal = Formula::any(ways.into_iter().chain(self.places()));
        let statement = self.statement(self.translator.conditions(&range)?, vec![goal]);
        let proofs =
            development.prove_goals(&statement, &|task, branch| plan.refute(task, branch))?;
        Ok(Part {
            name: self.name(&["complete"]),
            comment,
            content: Content::Proved { statement, proofs, example: None },
        })
    }
}

impl Development<'_> {
    /// Adds the parts of a theorem. If the file has several theorems, this one has a `label`.
    pub fn add_theorem(&mut self, theorem: &Theorem, label: Option<String>) -> Result<()> {
        quantity_of(theorem.problem.quantity)?;
        let translator = theorem.translator();
        let mut conditions = if theorem.in_letters().is_some() {
            Vec::new()
        } else {
            theorem.problem.subfamily.conditions()
        };
        conditions.extend(theorem.start().into_iter().chain(theorem.assumed()));
        let (of_p, others): (Vec<_>, Vec<_>) =
            conditions.into_iter().partition(|own| own.sides().any(|side| side.has_letter('p')));
        let (members, rest) = self.members(&translator, &others)?;
        let assumed = Formula::all([rest, translator.conditions(&of_p)?]);
        let derived =
            Derived { theorem, translator, members, assumed, suffix: Vec::from_iter(label) };
        // These are proved first, since too many of them are the quickest way to a refusal.
        let exceptions =
            (!theorem.exceptions.is_empty()).then(|| derived.exceptions(self)).transpose()?;
        let control = self.control();
        let why_complete =
            theorem.in_letters().map(|own| own.why_complete(theorem, control)).transpose()?;
        let mut plan = Plan::new(theorem, control)?;
        let formulas = theorem
            .cases
            .iter()
            .enumerate()
            .filter_map(|(at, case)| Some((at, theorem.short_formula(case)?)));
        for (number, (at, formula)) in (1..).zip(formulas) {
            plan.choose_case(at);
            self.parts.push(derived.case(self, &plan, at, number, formula)?);
        }
        self.parts.extend(exceptions);
        match (&theorem.kind, &why_complete) {
            (_, Some(Some(Justification::Split(split)))) => plan.follow(theorem, split),
            (Kind::Classes(_) | Kind::Ratios(ByRatios { pair: None, .. }), _) => {}
            _ => return Ok(()),
        }
        self.parts.push(derived.completeness(self, &plan)?);
        Ok(())
    }
}
