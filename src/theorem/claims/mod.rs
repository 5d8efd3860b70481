//! Formulas that someone claims, and their verdicts at one member. No result ever comes from a claim.

mod audit;
mod check;
mod choose;
mod domain;
mod file;
mod line;
mod load;
mod member;
mod prove;
mod proved;
#[cfg(test)]
mod tests;
mod trial;

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigInt;

pub use audit::Audit;
pub use check::{Finding, Status};
pub use choose::Selection;
pub use domain::Domain;
pub use file::{claimed_ranks, open_start_of_p, ranks};
pub use member::{Counterexample, Instance, Tried};
pub use prove::{Decision, Proof};
pub use proved::{Comparing, ProvedClaim};

use crate::algebra::Rational;
use crate::expression::{Condition, Expr, Notation, Values, has_bracketed_quotient, texts};
use crate::family::{Family, Subject};
use crate::{Error, Invariant, Invariants, Quantity, Result, limits};

/// A formula, and the conditions under which it is stated.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// Copies of a statement share the formula, since a derived formula can be long.
    pub(crate) formula: Arc<Expr>,
    pub(crate) conditions: Arc<[Condition]>,
}

/// A formula for an invariant of a family, or a condition on its invariants, which someone holds to be true of the
/// members that meet some further conditions.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub(crate) id: String,
    pub(crate) family: Arc<Family>,
    /// A claim about the paper's triples is for one exponent.
    pub(crate) r: Option<u32>,
    pub(crate) p: RangeInclusive<u32>,
    /// This is None if a condition C is claimed. The formula is then `if(C, 1, 0)`.
    pub(crate) quantity: Option<Invariant>,
    pub(crate) statement: Statement,
    pub(crate) note: Option<String>,
    pub(crate) repair: Option<Statement>,
}

/// The claims and the families of a claims file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Claims {
    pub(crate) list: Vec<Claim>,
    /// The families of the file, and then the families of the catalogue.
    pub(crate) families: Vec<Arc<Family>>,
    /// Whether the claims are built in, and not a user's.
    pub(crate) from_paper: bool,
}

/// What a claim gives at one member, beside the true value.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub claim: Claim,
    pub quantity: Quantity,
    /// An error if the claim has no value here, as on division by zero.
    pub claimed: Result<Rational>,
    pub computed: BigInt,
}

/// Writes a definition such as `q = floor(a/2)` for each name.
pub fn definitions(names: Vec<(char, &Expr)>, notation: Notation) -> Vec<String> {
    names
        .into_iter()
        .map(|(letter, value)| format!("{letter} = {}", value.text(notation)))
        .collect()
}

impl Statement {
    /// The formula in the expression language, with every `*` written. x, y and z are the first three generators.
    pub fn formula(&self) -> String {
        self.formula.text(Notation::Plain)
    }

    /// The conditions, all of which must hold, in the same language.
    pub fn conditions(&self) -> Vec<String> {
        texts(&self.conditions, Notation::Plain)
    }

    /// Returns the claimed value at one member, or None if a condition fails there. A part that has no value is an
    /// error.
    pub(crate) fn claimed_at(&self, values: &Values) -> Result<Option<Rational>> {
        self.applies(values)?.then(|| self.formula.value(values)).transpose()
    }

    /// Writes the formula for an invariant, or else the condition that is claimed.
    pub(crate) fn text(&self, invariant: Option<Invariant>, notation: Notation) -> String {
        match (&*self.formula, invariant) {
            (Expr::If(branches), None) => branches.0.text(notation),
            (formula, _) => formula.text(notation),
        }
    }

    /// Whether a member meets the conditions. A condition that has no value is an error.
    fn applies(&self, values: &Values) -> Result<bool> {
        for condition in self.conditions.iter() {
            if !condition.holds(values)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Returns the [`named_values`](Self::named_values), each after the names that its value uses.
    pub(crate) fn names(&self) -> Vec<(char, &Expr)> {
        let all = self.named_values();
        let depth =
            |value: &Expr| all.iter().filter(|(letter, _)| value.has_letter(*letter)).count();
        let mut names = all.clone();
        names.sort_by_key(|(letter, value)| (depth(value), *letter));
        names
    }

    /// Writes a definition such as `q = floor(a/2)` for each name in the statement.
    pub(crate) fn definitions(&self, notation: Notation) -> Vec<String> {
        definitions(self.names(), notation)
    }

    /// Returns the names that the formula and the conditions use. The paper's q = s/t goes without saying.
    pub(crate) fn named_values(&self) -> Vec<(char, &Expr)> {
        let sides = self.conditions.iter().flat_map(Condition::sides);
        let mut named = Expr::names_in(sides.chain([&*self.formula]).collect());
        named.retain(|(letter, value)| {
            (*letter, value.text(Notation::Plain).as_str()) != ('q', "s/t")
        });
        named
    }

    pub(crate) fn range_text(&self, notation: Notation) -> String {
        texts(&self.conditions, notation).join(", ")
    }
}

impl Claim {
    /// The claim's name in its file.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The claim's formula and conditions.
    pub fn statement(&self) -> &Statement {
        &self.statement
    }

    /// What the formula is claimed to be, unless a condition is claimed.
    pub fn invariant(&self) -> Option<Invariant> {
        self.quantity
    }

    /// The invariants that the claim is about.
    pub(crate) fn invariants(&self) -> Vec<Invariant> {
        self.quantity.map_or_else(|| self.statement.formula.invariants(), |own| vec![own])
    }

    /// Refuses a claim about an invariant that has no meaning at some of the claim's p.
    fn checked(self) -> Result<Self> {
        let repaired = self.repair.iter().flat_map(|repair| repair.formula.invariants());
        self.invariants()
            .into_iter()
            .chain(repaired)
            .try_for_each(|own| own.check(*self.p.end()))?;
        Ok(self)
    }

    /// If a text of the claim seems to use square brackets for a floor, adds a note that is shown where the claim
    /// fails.
    fn noting_brackets(mut self, text: &str) -> Self {
        const NOTE: &str = "Square brackets only group here, and are not the floor: for that, write floor(n/2) or ⌊n/2⌋.";
        if has_bracketed_quotient(text)
            && self.note.as_ref().is_none_or(|note| !note.ends_with(NOTE))
        {
            self.note = Some(self.note.map_or(NOTE.into(), |note| format!("{note} {NOTE}")));
        }
        self
    }

    /// The claim's p, if the claim is for only one p.
    pub(crate) fn single_p(&self) -> Option<u32> {
        (self.p.start() == self.p.end()).then_some(*self.p.start())
    }

    pub(crate) fn is_for_every_p(&self) -> bool {
        *self.p.end() == limits::NO_END
    }

    /// The values of p at which a plain check looks.
    pub(crate) fn checked_ranks(&self) -> RangeInclusive<u32> {
        const FURTHER: u32 = 20;
        if self.is_for_every_p() {
            *self.p.start()..=limits::P.min(self.p.start() + FURTHER)
        } else {
            self.p.clone()
        }
    }

    /// Writes the values of p as `0..20`, or as `0..` if they have no end.
    pub(crate) fn ranks_text(&self) -> String {
        let end = if self.is_for_every_p() { String::new() } else { self.p.end().to_string() };
        format!("{}..{end}", self.p.start())
    }

    /// The claim as repaired, if it has a repair.
    pub(crate) fn repaired(&self) -> Option<Self> {
        Some(Self { statement: self.repair.clone()?, repair: None, note: None, ..self.clone() })
    }

    /// An upper estimate of the bytes of the claim, with a copy, a verdict and a line of output.
    pub(crate) fn footprint(&self) -> u64 {
        let statement = |Statement { formula, conditions }: &Statement| {
            formula.footprint() + conditions.iter().map(Condition::footprint).sum::<u64>()
        };
        let text = self.id.len() + self.note.as_ref().map_or(0, String::len);
        1400 + 6 * text as u64
            + statement(&self.statement)
            + self.repair.as_ref().map_or(0, statement)
    }
}

impl Verdict {
    /// A claimed value that is no integer fails. It is never rounded.
    pub fn holds(&self) -> bool {
        self.claimed.as_ref().is_ok_and(|claimed| claimed.integer() == Some(&self.computed))
    }

    /// The claimed value less the computed one.
    pub fn difference(&self) -> Option<Rational> {
        self.claimed.as_ref().ok().map(|claimed| {
            Rational::new(
                &claimed.numerator - &self.computed * &claimed.denominator,
                claimed.denominator.clone(),
            )
        })
    }
}

impl Claims {
    /// The family of this name, from the file or else from the catalogue.
    pub fn family(&self, name: &str) -> Result<Arc<Family>> {
        let names = || {
            self.families.iter().filter_map(|family| Some((family.about.name.as_deref()?, family)))
        };
        let found = names()
            .find(|(known, _)| *known == name)
            .or_else(|| names().find(|(known, _)| known.eq_ignore_ascii_case(name)));
        found.map(|(_, family)| family.clone()).ok_or_else(|| {
            let known: Vec<&str> = names().map(|(known, _)| known).take(30).collect();
            Error::input(format!("there is no family {name:?}: there are {}", known.join(", ")))
        })
    }

    pub(crate) fn of_family(&self, family: &Family) -> impl Iterator<Item = &Claim> {
        self.list.iter().filter(move |claim| *claim.family == *family)
    }

    /// The claims about the paper's triples for one r and p.
    pub(crate) fn about(&self, r: u32, p: u32) -> impl Iterator<Item = &Claim> {
        self.list.iter().filter(move |claim| claim.r == Some(r) && claim.p.contains(&p))
    }

    /// The verdict of every claim that applies.
    pub(crate) fn verdicts(
        &self,
        subject: &Subject,
        p: u32,
        invariants: &Invariants,
    ) -> Vec<Verdict> {
        let Some(values) = subject.values(p) else { return Vec::new() };
        let verdict = |claim: &Claim| {
            // A report shows only the three quantities.
            let quantity = claim.quantity?.quantity()?;
            Some(Verdict {
                claim: claim.clone(),
                quantity,
                claimed: claim.statement.claimed_at(&values).transpose()?,
                computed: invariants.get(quantity).clone(),
            })
        };
        self.list.iter().filter(|claim| claim.is_about(subject, p)).filter_map(verdict).collect()
    }

    /// Says why no claim on a quantity applies to a member.
    pub(crate) fn why_none(&self, subject: &Subject, p: u32, quantity: Quantity) -> String {
        let (Some(family), Some(values)) = (subject.family(), subject.values(p)) else {
            return "no formula".into();
        };
        // The paper's reasons are given only for the paper's own claims.
        let r = subject.triple.as_ref().map(|triple| triple.r());
        let papers = subject.triple.as_ref().filter(|_| self.from_paper);
        let on_quantity =
            || self.of_family(family).filter(|claim| claim.quantity == Some(quantity.into()));
        let for_r = || on_quantity().filter(|claim| claim.r == r);
        let candidates = || for_r().filter(|claim| claim.p.contains(&p));
        if on_quantity().next().is_none() {
            return "no formula".into();
        }
        if for_r().next().is_none() {
            return if papers.is_some_and(|triple| triple.r() >= 6) {
                "no formula for r ≥ 6"
            } else {
                "no formula for this r"
            }
            .into();
        }
        if candidates().next().is_none() {
            return "no formula for this p".into();
        }
        let touches = |claim: &Claim| {
            claim
                .statement
                .conditions
                .iter()
                .all(|condition| condition.holds_with_boundary(&values) == Ok(true))
        };
        let [x_negative, y_negative] = papers.map_or([false; 2], |triple| triple.negative_parts());
        let reasons = [
            (x_negative && y_negative, "x and y are negative"),
            (x_negative, "x is negative"),
            (y_negative, "y is negative"),
            (papers.is_some_and(|triple| triple.x() < triple.z()), "x < z"),
            (papers.is_some_and(|triple| triple.y() < triple.z()), "y < z"),
            (r.is_some() && candidates().any(touches), "on a boundary"),
        ];
        let reason = reasons.into_iter().find_map(|(holds, reason)| holds.then_some(reason));
        format!("none applies: {}", reason.unwrap_or("outside every range"))
    }

    /// The repairs of the claims that have one.
    pub(crate) fn repaired(&self) -> Self {
        Self {
            list: self.list.iter().filter_map(Claim::repaired).collect(),
            families: self.families.clone(),
            ..*self
        }
    }
}
