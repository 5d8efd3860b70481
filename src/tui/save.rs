//! A file that the user has asked for, and how it is written.

use std::path::PathBuf;
use std::sync::Arc;

use super::theorems::{Asked, Form, Theorems};
use crate::export::file::{self, Kind};
use crate::export::theorem::Format;
use crate::export::{claims, words};
use crate::family::Family;
use crate::input::printable;
use crate::report::Question;
use crate::theorem::{Claim, Claims, Extent, Proof, Theorem};
use crate::{Control, Error, Result};

#[derive(Clone, Debug)]
pub struct Save {
    pub content: Content,
    pub path: PathBuf,
    pub replace: bool,
}

#[derive(Clone, Debug)]
pub enum Content {
    Answer(Arc<Question>, Kind),
    /// The first of these theorems that is not refused.
    Theorem(Vec<Asked>, Format),
    /// A claim as a theorem, once it is proved.
    Claim(Box<Claim>, Format),
    Claims(Vec<Claim>),
}

fn first_theorem(all: &[Asked], theorems: &Theorems, control: &Control) -> Result<Arc<Theorem>> {
    let mut found = Err(Family::needed());
    for asked @ Asked { problem, form } in all {
        found = match form {
            // A file has the theorem as `derive` gives it, and for any p.
            Form::Usual => {
                Theorem::derive(problem, Extent::whole(&problem.subfamily), control).map(Arc::new)
            }
            _ => theorems.get(asked, control),
        };
        if !found.as_ref().is_err_and(Error::is_refusal) {
            break;
        }
    }
    found
}

impl Save {
    /// Computes its content, and writes it. Returns what is to be said of that content after the file's name.
    pub fn write(
        &self,
        claims: &Arc<Claims>,
        theorems: &Theorems,
        control: &Control,
    ) -> Result<String> {
        let Self { path, replace, .. } = self;
        match &self.content {
            Content::Answer(question, kind) => {
                let answer = question.answer(claims, kind.purpose(), control)?;
                kind.save(&answer, path, *replace, control).map(|()| String::new())
            }
            Content::Theorem(asked, format) => {
                let theorem = first_theorem(asked, theorems, control)?;
                file::save(path, *replace, |out| theorem.write(*format, out, control))?;
                Ok(format!(": the derived theorem on {}", theorem.symbol()))
            }
            Content::Claim(claim, format) => {
                let audit = &theorems.audit(claim, control)?.audit;
                let decision = &audit.decisions[0];
                let verdict =
                    format!("{} is {}", printable(&claim.id), words::decision(claim, decision));
                let is_stated = match decision.proof {
                    Proof::Proved => true,
                    Proof::Refuted(_) => *format == Format::Lean,
                    Proof::Undecided(_) => false,
                };
                if !is_stated {
                    return Err(Error::input(format!("nothing was written, as {verdict}")));
                }
                file::save(path, *replace, |out| audit.write_proved(*format, out, control))?;
                Ok(format!(": {verdict}"))
            }
            Content::Claims(list) => {
                file::save(path, *replace, |out| {
                    Ok(out.write_all(claims::write(list).as_bytes())?)
                })?;
                Ok(format!(": {}", words::counted(list.len(), "claim")))
            }
        }
    }
}
