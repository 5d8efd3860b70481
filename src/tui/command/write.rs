//! `:w`.

use std::path::{Path, PathBuf};

use crate::export::file::Kind;
use crate::export::theorem::Format;
use crate::input::printable;
use crate::theorem::Claim;
use crate::tui::context::{CLAIMS, Context, REGIMES};
use crate::tui::save::{Content, Save};
use crate::tui::widgets::pen::wrapped;
use crate::tui::widgets::popup::Popup;
use crate::{Error, Invariant, Result};

/// The words that may say what a file is to hold.
const KINDS: [&str; 6] = ["theorem", "latex", "proof", "certificate", "lean", "claims"];

/// What a theorem is to say.
enum Topic {
    Derived(Invariant),
    Claim(Box<Claim>),
}

/// `[KIND [QUANTITY or ID]] FILE`.
struct Words<'a> {
    kind: Option<&'a str>,
    topic: Topic,
    name: &'a str,
}

impl<'a> Words<'a> {
    fn of(line: &'a str, context: &Context) -> Self {
        let first = |line: &'a str| line.split_once(' ').unwrap_or((line, ""));
        let (word, rest) = first(line);
        if !KINDS.contains(&word) {
            return Self { kind: None, topic: in_view(context), name: line };
        }
        let (second, name) = first(rest.trim());
        let claim = context.claim_list.iter().find(|claim| claim.id == second);
        let claim = claim.map(|claim| Topic::Claim(claim.clone().into()));
        match claim.or(second.parse().ok().map(Topic::Derived)) {
            Some(topic) => Self { kind: Some(word), topic, name: name.trim() },
            None => Self { kind: Some(word), topic: in_view(context), name: rest.trim() },
        }
    }

    /// The format of a theorem, or None if the file is for this member alone.
    fn format(&self, path: &Path) -> Option<Format> {
        Some(match (self.kind, Format::of_path(path)) {
            (Some("proof"), _) => Format::Proof,
            (Some("latex"), _) => Format::Latex,
            (Some("lean"), _) => Format::Lean,
            (Some("certificate"), _) => Format::Gp,
            (None, Some(format @ (Format::Gp | Format::Lean | Format::Toml))) => format,
            (None, _) => return None,
            (Some(_), format) => format.unwrap_or(Format::Text),
        })
    }
}

/// View 2 has the derived theorem, and view 4 any claim. The other views have a typed claim if there is one.
fn in_view(context: &Context) -> Topic {
    let claim = match context.shown {
        REGIMES => return Topic::Derived(context.quantity),
        CLAIMS => context.claim_list.chosen_claim(),
        _ => context.claim_list.chosen_typed().filter(|_| context.member().is_ok()),
    };
    claim.map_or(Topic::Derived(Invariant::Frobenius), |claim| Topic::Claim(claim.clone().into()))
}

/// Says what a line that has been begun would write.
pub fn hint(line: &str, context: &Context) -> String {
    let words = Words::of(line.trim(), context);
    match (words.kind, words.topic) {
        (None, _) => "w FILE: .svg or .tex for a figure, .json for the values, .csv for the set; or w latex, proof, certificate, lean or claims FILE".into(),
        (Some("claims"), _) => "w claims FILE: the claims that you typed for this family, for --claims".into(),
        (_, Topic::Derived(invariant)) => {
            format!("FILE gets the derived theorem on {invariant}; or first name a quantity or a claim")
        }
        (_, Topic::Claim(claim)) => {
            format!("FILE gets the claim {}; or first name another, or a quantity such as frobenius", printable(&claim.id))
        }
    }
}

fn content(words: Words, path: &Path, context: &Context) -> Result<Content> {
    let format = words.format(path);
    let typed = context.typed_claims();
    let is_toml = format == Some(Format::Toml) && matches!(words.topic, Topic::Claim(_));
    if words.kind == Some("claims") || (is_toml && words.kind.is_none()) {
        if typed.is_empty() {
            return Err(Error::input("no claim about this family has been typed: try :claim"));
        }
        return Ok(Content::Claims(typed.iter().rev().cloned().collect()));
    }
    match (format, words.topic) {
        (None, _) => {
            let kind = Kind::of(path).ok_or_else(|| {
                Error::input("w needs a file name that ends in .svg, .tex, .json or .csv; or theorem, latex, proof, certificate, lean or claims before it")
            })?;
            kind.check(&context.question).map(|()| Content::Answer(context.question.clone(), kind))
        }
        (Some(Format::Toml), Topic::Claim(claim)) => Ok(Content::Claims(vec![*claim])),
        (Some(format), Topic::Claim(claim)) => Ok(Content::Claim(claim, format)),
        (Some(format), Topic::Derived(invariant)) => match context.theorems_to_try(invariant) {
            asked if asked.is_empty() => {
                Err(Error::input("only a family of two to twelve generators has a theorem"))
            }
            asked => Ok(Content::Theorem(asked, format)),
        },
    }
}

pub fn save(line: &str, context: &mut Context) -> Result<()> {
    let words = Words::of(line, context);
    let name = words.name.trim_matches(['"', '\'']);
    if name.is_empty() && words.kind.is_some() {
        return Err(Error::input("the name of a file must follow"));
    }
    let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(name),
    };
    let content = content(words, &path, context)?;
    let is_taken = path.symlink_metadata().is_ok()
        || context.saves.iter().any(|(earlier, _)| *earlier == path);
    let question = format!("{} exists. Overwrite it? (y/n)", printable(&path.to_string_lossy()));
    let save = Save { content, path, replace: false };
    if is_taken {
        let lines = move |_, width| wrapped(&question, width).into_iter().map(Into::into).collect();
        context.show(Popup::new("Overwrite?", "y overwrites · any other key keeps it", lines));
        context.unconfirmed = Some(save);
    } else {
        context.save(save);
    }
    Ok(())
}
