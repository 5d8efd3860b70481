//! Reading a claims file. docs/claims.md describes the format.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::str::FromStr;

use serde::Deserialize;
use toml::Spanned;

use super::{Claim, Claims, Statement};
use crate::input::{printable, read_text};
use crate::{Error, Quantity, Result, limits};

/// The only version so far. A file may leave it out.
const VERSION: i64 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    version: Option<Spanned<i64>>,
    #[serde(default)]
    claim: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    id: Spanned<String>,
    r: Spanned<i64>,
    p: Option<Spanned<i64>>,
    quantity: Option<Spanned<String>>,
    formula: Spanned<String>,
    #[serde(default, rename = "where")]
    conditions: Vec<Spanned<String>>,
    note: Option<String>,
    repair: Option<Repair>,
}

/// What it leaves out stays as claimed.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Repair {
    formula: Option<Spanned<String>>,
    #[serde(rename = "where")]
    conditions: Option<Vec<Spanned<String>>>,
}

struct Source<'a>(&'a str);

impl Source<'_> {
    fn blame(&self, span: Range<usize>, error: Error) -> Error {
        let line = self.0.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
        Error::input(format!("line {line}: {error}"))
    }

    fn read<T, U>(&self, field: &Spanned<T>, convert: impl FnOnce(&T) -> Result<U>) -> Result<U> {
        convert(field.get_ref()).map_err(|error| self.blame(field.span(), error))
    }

    fn parsed<U: FromStr<Err = Error>>(&self, key: &str, field: &Spanned<String>) -> Result<U> {
        self.read(field, |text| text.parse().map_err(|error: Error| error.within(key)))
    }

    fn statement(
        &self,
        formula: &Spanned<String>,
        conditions: &[Spanned<String>],
    ) -> Result<Statement> {
        let formula = self.parsed("formula", formula)?;
        let conditions = conditions.iter().map(|condition| self.parsed("where", condition));
        Ok(Statement { formula, conditions: conditions.collect::<Result<_>>()? })
    }

    fn claim(&self, entry: &Entry) -> Result<Claim> {
        let repair = entry.repair.as_ref().map(|Repair { formula, conditions }| {
            self.statement(
                formula.as_ref().unwrap_or(&entry.formula),
                conditions.as_ref().unwrap_or(&entry.conditions),
            )
        });
        Ok(Claim {
            id: entry.id.get_ref().clone(),
            r: self.read(&entry.r, |&r| limits::r_from(&r.into()))?,
            p: entry.p.as_ref().map_or(Ok(0), |p| self.read(p, |&p| limits::p_from(&p.into())))?,
            quantity: entry.quantity.as_ref().map_or(Ok(Quantity::Frobenius), |key| {
                self.read(key, |key| Quantity::named(key))
            })?,
            statement: self.statement(&entry.formula, &entry.conditions)?,
            note: entry.note.clone(),
            repair: repair.transpose()?,
        })
    }
}

impl FromStr for Claims {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let source = Source(text);
        let file: File = toml::from_str(text).map_err(|error| {
            source.blame(error.span().unwrap_or(0..0), Error::input(error.message()))
        })?;
        if let Some(version) = file.version.filter(|version| *version.get_ref() != VERSION) {
            let cause = format!(
                "format version {} is unknown: this apery reads version {VERSION}",
                version.get_ref()
            );
            return Err(source.blame(version.span(), Error::input(cause)));
        }
        if file.claim.is_empty() {
            return Err(Error::input("there is no [[claim]] in it"));
        }
        let mut ids = HashSet::new();
        if let Some(Entry { id, .. }) =
            file.claim.iter().find(|entry| !ids.insert(entry.id.get_ref()))
        {
            return Err(source.blame(
                id.span(),
                Error::input(format!("the id {:?} is used twice", id.get_ref())),
            ));
        }
        let list = file.claim.iter().map(|entry| source.claim(entry));
        Ok(Self { list: list.collect::<Result<_>>()?, from_paper: false })
    }
}

impl Claims {
    /// The 41 formulas of Komatsu, Gupta and Upreti, as printed.
    pub fn paper() -> Self {
        let claims = include_str!("../../assets/paper.toml")
            .parse()
            .expect("the tests read the paper's claims");
        Self { from_paper: true, ..claims }
    }

    pub fn read(path: &Path) -> Result<Self> {
        read_text(path)
            .and_then(|text| text.parse())
            .map_err(|error| error.within(printable(&path.to_string_lossy())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GOOD: &str = "[[claim]]\nid = \"a\"\nr = 3\nquantity = \"genus\"\nformula = \"s\"\nwhere = [\n\"s > t\"]\n";

    #[test]
    fn a_fault_is_reported_with_its_line_and_cause() {
        assert_eq!(GOOD.parse::<Claims>().unwrap().list[0].quantity, Quantity::Genus);
        for (from, to, expected) in [
            ("where", "were", "line 6: unknown field `were`"),
            ("r = 3", "r = 1", "line 3: r must be at least 2"),
            ("r = 3", "r = 3\np = -1", "line 4: p must not be negative"),
            ("r = 3", "r = = 3", "line 3: "),
            ("genus", "gneus", "line 4: unknown quantity \"gneus\""),
            ("\"s\"", "\"s +\"", "line 5: formula: the expression ends too soon (column 4)"),
            ("s > t", "s", "line 7: where: expected a comparison"),
            ("formula = \"s\"\n", "", "line 1: missing field `formula`"),
            ("[[claim]]", "version = 2\n[[claim]]", "line 1: format version 2"),
            (
                "]\n",
                "]\n[[claim]]\nid = \"a\"\nr = 2\nformula = \"s\"\n",
                "line 9: the id \"a\" is used twice",
            ),
            (GOOD, "", "there is no [[claim]]"),
        ] {
            let at = GOOD.rfind(from).unwrap();
            let error = format!("{}{to}{}", &GOOD[..at], &GOOD[at + from.len()..])
                .parse::<Claims>()
                .unwrap_err();
            assert!(error.to_string().starts_with(expected), "{error}");
        }
    }
}
