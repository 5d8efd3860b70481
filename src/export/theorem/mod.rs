//! A theorem in each of its formats.

mod breaks;
mod certificate;
mod claim;
mod corners;
mod guess;
mod json;
mod justification;
mod latex;
mod lean;
mod lines;
mod opening;
mod paragraph;
mod proof;
mod rows;
mod sequence;
mod sketch;
mod stated;
mod text;
mod toml;
mod typeset;

use std::io::{BufWriter, Write};
use std::path::Path;

use itertools::Itertools;

pub use corners::{Corners, MOST_CORNERS};
pub use lines::Line;
pub use paragraph::Paragraph;
pub use text::coverage;

use super::{Document, ascii};
use crate::expression::Expr;
use crate::theorem::{Region, Row, Theorem};
use crate::{Control, Error, Result};

/// A way to write a [`Theorem`] down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text for people.
    Text,
    /// JSON for programs.
    Json,
    /// A `theorem` environment, which needs amsmath.
    Latex,
    /// A claims file.
    Toml,
    /// A certificate that PARI/GP checks.
    Gp,
    /// A LaTeX article with the proof.
    Proof,
    /// An entry for the OEIS, in one parameter.
    Oeis,
    /// A file that Lean 4 checks from the definitions.
    Lean,
}

impl Format {
    /// Returns the format with this name on the command line, such as `latex` or `gp`.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "text" => Self::Text,
            "json" => Self::Json,
            "latex" => Self::Latex,
            "toml" => Self::Toml,
            "gp" => Self::Gp,
            "proof" => Self::Proof,
            "oeis" => Self::Oeis,
            "lean" => Self::Lean,
            _ => return None,
        })
    }

    /// The format that the ending of a file's name stands for.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "txt" => Some(Self::Text),
            "tex" => Some(Self::Latex),
            other => Self::named(other),
        }
    }

    /// Whether a file starts as one of the formats does. A written proof does not count, since its author goes on to
    /// edit the proof.
    pub(crate) fn opens(start: &str) -> bool {
        const OPENINGS: [&str; 6] = [
            "% Derived by apery",
            "# Derived by apery",
            "# A conjecture by apery",
            "\\\\ A certificate from apery",
            "%S ",
            lean::OPENING,
        ];
        let mut lines = start.lines();
        let [first, second] = [0; 2].map(|_| lines.next().unwrap_or_default());
        let is_json = first == "{" && start.contains("  \"quantity\": ");
        let is_text = first.contains(" for ")
            && (second.contains("roved") || second.contains("computed directly"));
        is_json || is_text || OPENINGS.iter().any(|opening| start.starts_with(opening))
    }
}

pub enum Output<'a> {
    /// Text for people, which may be spelt in ASCII.
    Prose(Box<dyn Iterator<Item = String> + 'a>),
    Json(Document<'a>),
    Code(String),
}

impl Theorem {
    pub(crate) fn render(&self, format: Format, control: &Control) -> Result<Output<'_>> {
        match format {
            Format::Json => Ok(Output::Json(json::write(self))),
            _ => Self::render_all(std::slice::from_ref(self), format, control),
        }
    }

    pub(crate) fn render_all<'a>(
        theorems: &'a [Self],
        format: Format,
        control: &Control,
    ) -> Result<Output<'a>> {
        let family = |theorem: &Self| theorem.problem.subfamily.clone();
        let is_one_family = theorems.iter().map(family).all_equal();
        if theorems.is_empty() || (!is_one_family && format == Format::Toml) {
            return Err(Error::input("one or more theorems about one family are needed"));
        }
        Ok(match (format, theorems) {
            (Format::Text, _) => {
                let spaced =
                    |(at, own)| (at > 0).then(|| "\n".into()).into_iter().chain(text::write(own));
                Output::Prose(Box::new(theorems.iter().enumerate().flat_map(spaced)))
            }
            (Format::Json, _) => {
                let mut out = Document::default();
                out.documents("theorems", theorems.iter().map(json::write).collect());
                Output::Json(out)
            }
            (Format::Latex, _) => Output::Code(theorems.iter().map(latex::write).join("\n")),
            (Format::Toml, _) => Output::Code(toml::write(theorems)),
            (Format::Gp, _) => Output::Code(certificate::write(theorems, control)?),
            (Format::Proof, _) => Output::Code(proof::write(theorems, control)?),
            (Format::Lean, _) => Output::Code(lean::of_theorems(theorems, control)?),
            (Format::Oeis, [theorem]) => Output::Code(theorem.oeis()?),
            (Format::Oeis, _) => {
                return Err(Error::input(
                    "an entry for the OEIS is one sequence: give p one value",
                ));
            }
        })
    }

    /// Writes the theorem as `apery derive --format` does.
    pub fn write(&self, format: Format, out: &mut dyn Write, control: &Control) -> Result<()> {
        self.render(format, control)?.write(out)
    }

    /// Writes several theorems as one file, as `apery derive -p 0..3` does.
    pub fn write_all(
        theorems: &[Self],
        format: Format,
        out: &mut dyn Write,
        control: &Control,
    ) -> Result<()> {
        Self::render_all(theorems, format, control)?.write(out)
    }

    fn oeis(&self) -> Result<String> {
        let Some(own) = self.by_classes() else {
            let advice = if self.problem.subfamily.free().len() > 1 {
                ": give all parameters but one a value"
            } else if self.is_p_free() {
                ": give p a value"
            } else {
                ", and this one is in cases with inequalities"
            };
            return Err(Error::input(format!("the OEIS takes a theorem by classes{advice}")));
        };
        let formula = |(region, formula): (&Region, &Expr)| {
            Some(Row { classes: region.classes()?.clone(), formula: formula.clone() })
        };
        let sequence = own.sequence(self);
        let entry = sequence::Entry {
            problem: &self.problem,
            first: own.least,
            from: own.formulas_from(self),
            formulas: self.formulas().filter_map(formula).collect(),
            sequence: sequence.as_ref(),
            evidence: None,
        };
        if self.problem.quantity.is_set() {
            return Ok(sequence::oeis(&entry, own.elements(self).map(Some)));
        }
        Ok(sequence::oeis(&entry, own.values(self)))
    }
}

impl Output<'_> {
    /// Spells text for people in ASCII. The other formats are in ASCII already.
    pub fn in_ascii(self) -> Self {
        match self {
            Self::Prose(pieces) => Self::Prose(Box::new(pieces.map(|piece| ascii(&piece)))),
            other => other,
        }
    }

    pub fn write(self, out: &mut dyn Write) -> Result<()> {
        let mut out = BufWriter::new(out);
        match self {
            Self::Prose(mut pieces) => pieces.try_for_each(|piece| out.write_all(piece.as_bytes())),
            Self::Json(document) => document.write(&mut out),
            Self::Code(text) => out.write_all(text.as_bytes()),
        }?;
        Ok(out.flush()?)
    }
}
