//! The entries of a claims file. docs/formats.md describes the format.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::{Claim, Claims, Statement};
use crate::expression::{self, Condition, Definition, Scope, integer_range, sequence_hint};
use crate::family::{About, Family, Typed};
use crate::input::{Word, split};
use crate::{Error, Invariant, Result, limits};

/// Version 2 adds families, ranges of p and named values. Version 3 adds `holds`, and the invariants beyond the three
/// quantities. A file without a version has version 1.
const NEWEST: i64 = 3;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    version: Option<Spanned<i64>>,
    #[serde(default)]
    pub claim: Vec<Entry>,
    #[serde(default)]
    pub family: Vec<FamilyEntry>,
}

type Text = Spanned<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FamilyEntry {
    pub name: Text,
    generators: Text,
    #[serde(default, rename = "let")]
    definitions: Vec<Text>,
    #[serde(default, rename = "where")]
    conditions: Vec<Text>,
    #[serde(default)]
    ranges: Vec<Text>,
    example: Option<Text>,
    #[serde(default)]
    description: String,
    source: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub id: Spanned<String>,
    family: Option<Text>,
    r: Option<Spanned<i64>>,
    /// A number, or a range as text.
    p: Option<Spanned<toml::Value>>,
    #[serde(default, rename = "let")]
    definitions: Vec<Text>,
    quantity: Option<Spanned<String>>,
    formula: Option<Text>,
    holds: Option<Text>,
    #[serde(default, rename = "where")]
    conditions: Vec<Spanned<String>>,
    note: Option<String>,
    repair: Option<Repair>,
}

/// A field that the repair leaves out stays as the claim has it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Repair {
    formula: Option<Text>,
    holds: Option<Text>,
    #[serde(rename = "where")]
    conditions: Option<Vec<Spanned<String>>>,
}

/// A piece of the file, and the number of lines before that piece.
pub struct Source<'a> {
    pub text: &'a str,
    pub lines_before: usize,
}

impl Source<'_> {
    /// Puts the line of a span in front of an error.
    pub fn blame(&self, span: Range<usize>, error: Error) -> Error {
        let within = self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        Error::input(format!("line {}: {error}", self.lines_before + within + 1))
    }

    fn read<T, U>(&self, field: &Spanned<T>, convert: impl FnOnce(&T) -> Result<U>) -> Result<U> {
        convert(field.get_ref()).map_err(|error| self.blame(field.span(), error))
    }

    fn parsed<U>(
        &self,
        key: &str,
        field: &Spanned<String>,
        parse: impl FnOnce(&str) -> Result<U>,
    ) -> Result<U> {
        self.read(field, |text| {
            parse(text).map_err(|error| error.within(key).advised(sequence_hint(text)))
        })
    }

    fn conditions(&self, conditions: &[Text], scope: &mut Scope) -> Result<Vec<Condition>> {
        conditions
            .iter()
            .map(|condition| self.parsed("where", condition, |text| scope.condition(text)))
            .collect()
    }

    fn statement(
        &self,
        (quantity, text): (Option<Invariant>, &Text),
        conditions: &[Text],
        scope: &mut Scope,
    ) -> Result<Statement> {
        let key = if quantity.is_some() { "formula" } else { "holds" };
        let formula = Arc::new(self.parsed(key, text, |text| scope.claimed(quantity, text))?);
        Ok(Statement { formula, conditions: self.conditions(conditions, scope)?.into() })
    }

    pub fn family(&self, entry: &FamilyEntry) -> Result<Family> {
        let definitions = entry.definitions.iter().map(|text| self.parsed("let", text, str::parse));
        let definitions: Vec<Definition> = definitions.collect::<Result<_>>()?;
        let (mut typed, parameters) =
            self.parsed("generators", &entry.generators, |text| Typed::new(text, &definitions))?;
        let mut scope = self.parsed("generators", &entry.generators, |_| {
            if parameters.is_empty() {
                Err(Error::input("a family needs a letter in its generators"))
            } else {
                typed.scope(&parameters)
            }
        })?;
        // Membership does not depend on p.
        scope.letters[parameters.len()] = Scope::HIDDEN;
        typed.conditions = self.conditions(&entry.conditions, &mut scope)?;
        let words = |key, field: &Text| {
            self.parsed(key, field, |text| match split(text) {
                ("", words) => Ok(words),
                _ => Err(Error::input("expected words such as n=10 or n=2..100")),
            })
        };
        let ranges: Vec<Vec<Word>> =
            entry.ranges.iter().map(|field| words("ranges", field)).collect::<Result<_>>()?;
        let about = About {
            name: Some(entry.name.get_ref().clone()),
            description: entry.description.clone(),
            source: entry.source.clone(),
            ranges: ranges.concat(),
            example: entry
                .example
                .as_ref()
                .map_or(Ok(Vec::new()), |field| words("example", field))?,
        };
        let family = Family::of_typed(typed, parameters, about);
        for (field, words) in entry.ranges.iter().zip(&ranges) {
            self.parsed("ranges", field, |_| {
                words.iter().try_for_each(|word| family.parameter(word).map(drop))
            })?;
        }
        entry.example.iter().try_for_each(|field| {
            self.parsed("example", field, |_| family.given(&family.about.example).map(drop))
        })?;
        Ok(family)
    }

    fn ranks(&self, p: &Spanned<toml::Value>) -> Result<RangeInclusive<u32>> {
        self.read(p, |p| match p {
            toml::Value::Integer(p) => limits::p_from(&(*p).into()).map(|p| p..=p),
            toml::Value::String(range) => claimed_ranks(range),
            _ => Err(Error::input("p must be a whole number, or a range such as \"0..20\"")),
        })
    }

    pub fn claim(&self, entry: &Entry, known: &Claims) -> Result<Claim> {
        let family = entry
            .family
            .as_ref()
            .map_or(Ok(Family::paper()), |name| self.read(name, |name| known.family(name)))?;
        let r = match (&entry.r, family.exponent()) {
            (Some(r), Some(_)) => Some(self.read(r, |&r| limits::r_from(&r.into()))?),
            (None, None) => None,
            (None, Some(_)) => {
                let error = Error::input("missing field `r`, or `family`");
                return Err(self.blame(entry.id.span(), error));
            }
            (Some(r), None) => {
                let error = Error::input("r is for the paper's triples: here use `where`");
                return Err(self.blame(r.span(), error));
            }
        };
        let mut scope = family.scope()?;
        for text in &entry.definitions {
            scope = self.parsed("let", text, |text| scope.with(&[text.parse()?]))?;
        }
        let refuse = |cause: &str| Err(self.blame(entry.id.span(), Error::input(cause)));
        let (quantity, text) = match (&entry.formula, &entry.holds, &entry.quantity) {
            (Some(formula), None, None) => (Some(Invariant::Frobenius), formula),
            (Some(formula), None, Some(key)) => (Some(self.read(key, |key| key.parse())?), formula),
            (None, Some(condition), None) => (None, condition),
            (None, None, _) => return refuse("missing field `formula`, or `holds`"),
            _ => return refuse("`holds` takes the place of `formula` and `quantity`"),
        };
        let statement = self.statement((quantity, text), &entry.conditions, &mut scope)?;
        let repair = entry.repair.as_ref().map(|Repair { formula, holds, conditions }| {
            let (own, other) = if quantity.is_some() { (formula, holds) } else { (holds, formula) };
            if let Some(other) = other {
                return Err(self.blame(
                    other.span(),
                    Error::input("a repair has `formula` or `holds` as its claim does"),
                ));
            }
            let conditions = conditions.as_ref().unwrap_or(&entry.conditions);
            self.statement((quantity, own.as_ref().unwrap_or(text)), conditions, &mut scope)
        });
        let claim = Claim {
            id: entry.id.get_ref().clone(),
            family,
            r,
            p: entry.p.as_ref().map_or(Ok(0..=0), |p| self.ranks(p))?,
            quantity,
            statement,
            note: entry.note.clone(),
            repair: repair.transpose()?,
        };
        let claim = claim.checked().map_err(|error| self.blame(entry.id.span(), error))?;
        let texts = entry.conditions.iter().chain(&entry.definitions).chain([text]);
        Ok(texts.fold(claim, |claim, text| claim.noting_brackets(text.get_ref())))
    }

    /// Refuses a version that is unknown, and keys that belong to a later version than the file's.
    pub fn check_version(&self, file: &File, version: &mut i64) -> Result<()> {
        if let Some(given) = &file.version {
            *version = *given.get_ref();
            if !(1..=NEWEST).contains(version) {
                let cause = format!(
                    "format version {version} is unknown: this apery reads versions 1 to {NEWEST}"
                );
                return Err(self.blame(given.span(), Error::input(cause)));
            }
        }
        let needs_third = |entry: &&Entry| {
            let invariant =
                entry.quantity.as_ref().and_then(|key| key.get_ref().parse::<Invariant>().ok());
            entry.holds.is_some() || invariant.is_some_and(|own| !own.is_classical())
        };
        if let Some(entry) = file.claim.iter().find(needs_third).filter(|_| *version < 3) {
            let cause = "`holds`, and any quantity but frobenius, genus and sylvester_sum, need version = 3 at the top of the file";
            return Err(self.blame(entry.id.span(), Error::input(cause)));
        }
        let is_newer = |entry: &&Entry| {
            entry.family.is_some()
                || !entry.definitions.is_empty()
                || entry.p.as_ref().is_some_and(|p| p.get_ref().is_str())
        };
        let newer = file
            .family
            .iter()
            .map(|entry| &entry.name)
            .chain(file.claim.iter().filter(is_newer).map(|entry| &entry.id));
        match newer.map(Spanned::span).next().filter(|_| *version < 2) {
            Some(span) => Err(self.blame(
                span,
                Error::input(
                    "families, `let` and ranges of p need version = 2 at the top of the file",
                ),
            )),
            None => Ok(()),
        }
    }
}

/// Reads `LO..HI` or one number, as values of p.
pub fn ranks(text: &str) -> Result<RangeInclusive<u32>> {
    if expression::open_range_start(text).is_some() {
        return Err(Error::open_range());
    }
    let [low, high] = integer_range(text)?;
    Ok(limits::p_from(&low)?..=limits::p_from(&high)?)
}

/// Reads what [`ranks`] does, and also `LO..` or `p` for a range without end.
pub fn claimed_ranks(text: &str) -> Result<RangeInclusive<u32>> {
    match open_start_of_p(text) {
        Some(start) => Ok(limits::p_from(&expression::integer(start)?)?..=limits::NO_END),
        None => ranks(text),
    }
}

/// Returns where p starts, if the text leaves p a letter.
pub fn open_start_of_p(text: &str) -> Option<&str> {
    if text.trim() == "p" { Some("0") } else { expression::open_range_start(text) }
}
