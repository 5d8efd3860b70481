//! Loading a claims file, a piece at a time and within the limit on memory.

use std::collections::HashSet;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::Claims;
use super::file::{File, Source};
use crate::family::Family;
use crate::input::{lookalike_hint, printable, read_text};
use crate::{Control, Error, Result};

/// A parsed file takes up to hundreds of times its length, so a file is parsed in pieces of about this many bytes.
const PIECE: usize = 1 << 16;

/// An upper estimate of the bytes that parsing takes. Each table costs a node of a map, and each value a slot.
fn bytes_to_parse(text: &str) -> u128 {
    let cost = |byte| match byte {
        b'{' | b'[' | b'.' => 1400,
        b',' | b'=' => 300,
        _ => 64,
    };
    text.bytes().map(cost).sum()
}

/// Parses the first piece of the text. A piece ends before a line that opens a claim, unless that line is within a
/// string.
fn first_piece(
    text: &str,
    lines_before: usize,
    allow: impl Fn(u128) -> Result<()>,
) -> Result<(Source<'_>, File)> {
    let mut least = PIECE;
    loop {
        let mut starts = text.match_indices("\n[[claim]]").map(|(at, _)| at + 1);
        let end = starts.find(|&start| start >= least).unwrap_or(text.len());
        let source = Source { text: &text[..end], lines_before };
        allow(bytes_to_parse(source.text))?;
        match toml::from_str(source.text) {
            Ok(file) => return Ok((source, file)),
            Err(_)
                if end < text.len()
                    && ["\"\"\"", "'''"].iter().any(|long| source.text.contains(long)) =>
            {
                least = 2 * end
            }
            Err(error) => {
                let span = error.span().unwrap_or(0..0);
                let before = source.text.bytes().take(span.start).filter(|&byte| byte == b'\n');
                let hint = source.text.lines().nth(before.count()).and_then(lookalike_hint);
                return Err(source.blame(span, Error::input(error.message())).advised(hint));
            }
        }
    }
}

/// Calls `visit` with each piece of a file. `visit` returns the bytes that it keeps.
fn for_each_piece(
    text: &str,
    control: &Control,
    mut visit: impl FnMut(&Source, File) -> Result<u128>,
) -> Result<()> {
    let mut rest = text;
    let mut lines_before = 0;
    let mut held = 0;
    let mut version = 1;
    let length = text.len() as u128;
    while !rest.is_empty() {
        // A refusal names what the entire file would need at this rate.
        let whole = held * length / (length - rest.len() as u128).max(1);
        let allow = |parsing: u128| {
            if length + held + parsing <= control.max_memory().into() {
                Ok(())
            } else {
                control.allow("reading it", length + whole + parsing)
            }
        };
        let (source, file) = first_piece(rest, lines_before, allow)?;
        source.check_version(&file, &mut version)?;
        held += visit(&source, file)?;
        lines_before += source.text.matches('\n').count();
        rest = &rest[source.text.len()..];
    }
    Ok(())
}

impl Claims {
    /// Parses a claims file. A claim may be about a family of the file, or else about one of `others`.
    fn parse_with(text: &str, others: &[Arc<Family>], control: &Control) -> Result<Self> {
        let mut claims = Self { list: Vec::new(), families: Vec::new(), from_paper: false };
        // A family may stand after its claims.
        for_each_piece(
            if text.contains("family") { text } else { "" },
            control,
            |source, file| {
                for entry in &file.family {
                    if claims
                        .families
                        .iter()
                        .any(|known| known.about.name.as_ref() == Some(entry.name.get_ref()))
                    {
                        return Err(source.blame(
                            entry.name.span(),
                            Error::input(format!(
                                "the name {:?} is used twice",
                                entry.name.get_ref()
                            )),
                        ));
                    }
                    claims.families.push(source.family(entry)?.into());
                }
                Ok(if file.family.is_empty() { 0 } else { 64 * source.text.len() as u128 })
            },
        )?;
        let has_families = !claims.families.is_empty();
        let unhidden: Vec<_> = others
            .iter()
            .filter(|other| claims.families.iter().all(|own| own.about.name != other.about.name))
            .cloned()
            .collect();
        claims.families.extend(unhidden);
        let mut ids = HashSet::new();
        for_each_piece(text, control, |source, file| {
            let mut held = 0;
            for entry in &file.claim {
                if !ids.insert(entry.id.get_ref().clone()) {
                    let cause = format!("the id {:?} is used twice", entry.id.get_ref());
                    return Err(source.blame(entry.id.span(), Error::input(cause)));
                }
                let claim = source.claim(entry, &claims)?;
                held += u128::from(claim.footprint());
                claims.list.push(claim);
            }
            Ok(held)
        })?;
        if claims.list.is_empty() && !has_families {
            return Err(Error::input("there is no [[claim]] in it"));
        }
        Ok(claims)
    }

    pub(crate) fn parse(text: &str, control: &Control) -> Result<Self> {
        Self::parse_with(text, &Self::catalogue().families, control)
    }

    fn asset(text: &str) -> Self {
        let claims = Self::parse_with(text, &[Family::paper()], &Control::default());
        Self { from_paper: true, ..claims.expect("the tests read the built-in files") }
    }

    /// The 41 formulas of Komatsu, Gupta and Upreti, as printed.
    pub(crate) fn paper() -> Self {
        Self::asset(include_str!("../../../assets/paper.toml"))
    }

    /// The families that have names, the paper's first, and a few claims about the others.
    pub(crate) fn catalogue() -> &'static Self {
        static CATALOGUE: LazyLock<Claims> = LazyLock::new(|| {
            let mut catalogue = Claims::asset(include_str!("../../../assets/families.toml"));
            catalogue.families.rotate_right(1);
            catalogue
        });
        &CATALOGUE
    }

    /// The paper's claims, and the families of the catalogue with theirs.
    pub fn built_in() -> Self {
        Self::clone(Self::shared())
    }

    /// The built-in claims, read once. Reading takes longer than most answers, so it waits until the claims are needed.
    pub(crate) fn shared() -> &'static Arc<Self> {
        static BUILT_IN: LazyLock<Arc<Claims>> = LazyLock::new(|| {
            let catalogue = Claims::catalogue().clone();
            Arc::new(Claims { list: [Claims::paper().list, catalogue.list].concat(), ..catalogue })
        });
        &BUILT_IN
    }

    /// Reads a claims file. docs/formats.md has the format.
    pub fn read(path: &Path, control: &Control) -> Result<Self> {
        read_text(path, control)
            .and_then(|text| {
                Self::parse(&text.content, control)
                    .map_err(|error| error.advised(text.encoding_hint()))
            })
            .map_err(|error| error.within(printable(&path.to_string_lossy())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Invariant;

    const GOOD: &str = "[[claim]]\nid = \"a\"\nr = 3\nquantity = \"genus\"\nformula = \"s\"\nwhere = [\n\"s > t\"]\n";

    fn parse(text: &str) -> Result<Claims> {
        Claims::parse(text, &Control::default())
    }

    #[test]
    fn a_long_file_is_read_in_pieces_and_within_the_limit() {
        let claim = |id: usize| {
            let note = if id > 3000 { "note = '''\n[[claim]]\n[[claim]]'''\n" } else { "" };
            GOOD.replace("\"a\"", &format!("\"{id}\"")) + note
        };
        let text: String = (0..6000).map(claim).collect();
        let claims = parse(&text).unwrap().list;
        assert_eq!(
            (claims.len(), claims[5999].note.as_deref()),
            (6000, Some("[[claim]]\n[[claim]]"))
        );
        let repeated = parse(&(text.clone() + &claim(0))).unwrap_err().to_string();
        assert!(repeated.starts_with(&format!("line {}: the id", text.lines().count() + 2)));
        let refused = Claims::parse(&text, &Control::with_max_memory(12 << 20));
        assert!(matches!(refused, Err(Error::Limit(_))));
    }

    #[test]
    fn a_fault_is_reported_with_its_line_and_cause() {
        assert_eq!(parse(GOOD).unwrap().list[0].quantity, Some(Invariant::Genus));
        for (from, to, expected) in [
            ("where", "were", "line 6: unknown field `were`"),
            ("r = 3", "r = 1", "line 3: r must be at least 2"),
            ("r = 3", "r = 3\np = -1", "line 4: p must not be negative"),
            (
                "r = 3",
                "family = 'squares'",
                "line 2: families, `let` and ranges of p need version = 2",
            ),
            ("r = 3", "r = = 3", "line 3: "),
            ("genus", "gneus", "line 4: unknown quantity \"gneus\""),
            ("\"s\"", "\"s +\"", "line 5: formula: the expression ends too soon (column 4)"),
            ("s > t", "s", "line 7: where: expected a comparison"),
            ("formula = \"s\"\n", "", "line 2: missing field `formula`"),
            ("genus", "type", "line 2: `holds`, and any quantity but"),
            (
                "[[claim]]",
                "version = 3\n[[claim]]\nholds = 'type = 2'",
                "line 4: `holds` takes the place",
            ),
            ("[[claim]]", "version = 4\n[[claim]]", "line 1: format version 4"),
            (
                "]\n",
                "]\n[[claim]]\nid = \"a\"\nr = 2\nformula = \"s\"\n",
                "line 9: the id \"a\" is used twice",
            ),
            (GOOD, "", "there is no [[claim]]"),
        ] {
            let at = GOOD.rfind(from).unwrap();
            let error =
                parse(&format!("{}{to}{}", &GOOD[..at], &GOOD[at + from.len()..])).unwrap_err();
            assert!(error.to_string().starts_with(expected), "{error}");
        }
    }
}
