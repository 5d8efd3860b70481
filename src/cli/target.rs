//! A file that a command is to write, and whether one that is there already may be replaced.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{Outcome, Session};
use crate::export::theorem::{Format, Output};
use crate::export::{file, stream};
use crate::{Error, Result};

/// Whether writing may replace what is at a path. Another's file is an error, unless it is `forced`.
///
/// `is_ours` tells from the start of a file that it holds nothing but `what`, such as "a figure".
pub fn may_replace(
    path: &Path,
    forced: bool,
    what: &str,
    is_ours: fn(&str) -> bool,
) -> Result<bool> {
    let is_expendable = || {
        let mut start = Vec::new();
        let read = path.is_file()
            && File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start)).is_ok();
        read && (start.is_empty() || is_ours(&String::from_utf8_lossy(&start)))
    };
    let replace = forced || stream::is_stream(path) || is_expendable();
    if path.exists() && !replace {
        let path = path.display();
        return Err(Error::input(format!(
            "{path} exists and is not {what} of apery's: --force replaces it"
        )));
    }
    Ok(replace)
}

#[derive(Args)]
pub struct OutputArgs {
    /// Write to this file, in UTF-8. The ending .txt, .json, .tex, .toml, .gp or .lean chooses the format, unless --format does
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace that file even if apery did not write it, or if it holds a proof
    #[arg(long, requires = "output")]
    force: bool,
}

impl OutputArgs {
    fn may_replace(&self, path: &Path) -> Result<bool> {
        may_replace(path, self.force, "a statement or a certificate", Format::opens)
    }

    /// The format that is asked for, or else the one of the file's name. A file that must stay is refused before any work.
    pub fn format(&self, asked: Option<Format>) -> Result<Format> {
        let Some(path) = &self.output else { return Ok(asked.unwrap_or(Format::Text)) };
        self.may_replace(path)?;
        let of_stream = stream::is_stream(path).then_some(Format::Text);
        asked.or(Format::of_path(path)).or(of_stream).ok_or_else(|| {
            Error::input(
                "the name must end in .txt, .json, .tex, .toml, .gp or .lean, unless --format is given",
            )
        })
    }

    pub fn give(&self, output: Output, session: &Session) -> Result<Outcome> {
        let Some(path) = &self.output else { return session.give(output) };
        let output = if session.ascii { output.in_ascii() } else { output };
        file::save(path, self.may_replace(path)?, |out| output.write(out))
            .map(|()| Outcome::Success)
    }
}
