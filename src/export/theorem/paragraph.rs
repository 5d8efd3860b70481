//! One formula of a theorem with its conditions, broken into the lines of a terminal.

use std::iter::once;

use unicode_width::UnicodeWidthStr;

use super::Line;
use super::breaks::on_screen;
use crate::export::words;
use crate::expression::{Element, Notation, united};
use crate::theorem::Theorem;

/// Lists of residues and of exceptions are broken at about this width.
pub const LINE: usize = 96;

/// One formula, with each set of conditions under which it holds.
pub struct Paragraph {
    pub line: Line,
    pub alternatives: Vec<Vec<String>>,
    /// The indices of the cases of the theorem that it states.
    pub cases: Vec<usize>,
    /// The definitions of the coordinates, if a frame starts here. They and their conditions are not in the line.
    pub frame: Option<Vec<String>>,
}

impl Paragraph {
    /// The sentence that brings in a frame. Two generators may have to be `exchanged`.
    pub fn opening(&self, exchanged: Option<[char; 2]>) -> Option<String> {
        let names = words::listed(self.frame.as_ref()?);
        Some(match exchanged {
            Some([x, y]) => {
                format!("Exchange {x} and {y} if need be, so that {names} are integers.")
            }
            None => format!("Where {names} are integers:"),
        })
    }
}

/// Fills lines with pieces that must not be broken. Each part starts a line.
fn filled(parts: Vec<Vec<String>>, width: usize) -> Vec<Vec<String>> {
    let fill = |pieces: Vec<String>| {
        let mut lines: Vec<String> = Vec::new();
        for piece in pieces {
            match lines.last_mut() {
                Some(line) if line.width() + piece.width() < width => *line += &format!(" {piece}"),
                _ => lines.push(piece),
            }
        }
        lines
    };
    parts.into_iter().map(fill).collect()
}

/// Writes `lead` and a set, with each part of a union on a line of its own.
pub fn set_after(lead: &str, elements: &[Element]) -> String {
    let mut out = String::new();
    for part in
        filled(united(elements, Notation::Pretty), LINE.saturating_sub(lead.width()).max(LINE / 2))
    {
        for (at, line) in part.iter().enumerate() {
            let indent = if at == 0 { lead.width().saturating_sub(2) } else { lead.width() + 1 };
            out += &if out.is_empty() {
                format!("{lead}{line}\n")
            } else {
                format!("{:indent$}{line}\n", "")
            };
        }
    }
    out
}

/// Writes what a line says, as an equation after an indent.
pub fn equation(theorem: &Theorem, line: &Line, formula: String, indent: &str) -> String {
    let modulus =
        line.modulus.as_ref().map(|own| format!("({})", own.tight_text(Notation::Pretty)));
    let lead = format!("{indent}{}{} = ", theorem.symbol(), modulus.unwrap_or_default());
    match (theorem.in_words(&line.formula), line.formula.elements()) {
        (Some(words), _) => format!("{indent}{words}\n"),
        (_, Some(elements)) => set_after(&lead, elements),
        _ => on_screen(&lead, &formula, LINE),
    }
}

/// Writes one formula of a theorem in letters, after an empty line. Two generators may have to be `exchanged`.
pub fn paragraph(theorem: &Theorem, paragraph: &Paragraph, exchanged: Option<[char; 2]>) -> String {
    let Paragraph { line, alternatives, .. } = paragraph;
    let gap = if exchanged.is_some() { "" } else { "\n" };
    let mut out = paragraph.opening(exchanged).map_or(String::new(), |own| format!("{gap}{own}\n"));
    out += &format!("\n{}", equation(theorem, line, line.formula.roomy_text(), "  "));
    let leads = ["with", "if"].into_iter().chain(std::iter::repeat("or"));
    for (lead, parts) in
        leads.zip(once(&line.names).chain(alternatives)).filter(|(_, parts)| !parts.is_empty())
    {
        let last = parts.len() - 1;
        let pieces = parts
            .iter()
            .enumerate()
            .map(|(at, part)| if at < last { format!("{part}, ") } else { part.clone() });
        for (at, row) in filled(vec![pieces.collect()], LINE - 9).concat().iter().enumerate() {
            out += &on_screen(
                &format!("    {:<4} ", if at == 0 { lead } else { "" }),
                row.trim_end(),
                LINE + 4,
            );
        }
    }
    out
}
