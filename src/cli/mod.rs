//! The command line: parse, dispatch, exit code.

mod args;
mod audit;
mod count;
mod derive;
mod draw;
mod explore;
mod families;
mod gaps;
mod guess;
mod invariant;
mod manual;
mod output;
mod progress;
mod set;
mod show;
mod subject;
mod sweep;
mod target;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::expression::sequence_hint;
use crate::{Control, Error, Result};
use output::Session;

/// The Frobenius problem, exactly: for any generators, any family of them, and triples x² + y² = z^r
///
/// With no command it opens the explorer. A subject is `-r R -s S -t T`, a list of generators, or
/// a family of them with its parameters. Any number may be an expression, such as 10^30+1.
///
/// In the explorer, `:claim FORMULA` checks, maps and proves a guess about the family in view, and `:w` writes it as
/// LaTeX or for Lean. Typed claims are kept in $XDG_STATE_HOME/apery/claims.toml, by default under ~/.local/state.
#[derive(Parser)]
#[command(name = "apery", version, max_term_width = 100)]
#[command(override_usage = "apery [OPTIONS] [SUBJECT]\n       apery <COMMAND> [OPTIONS]")]
#[command(after_help = "Examples:
  apery -r 3 -s 18 -t 5 -p 1
  apery show 6 9 20
  apery 'n^2, (n+1)^2, (n+2)^2' n=10
  apery derive 'a, a+d, a+2d' -p 0..
  apery derive 'n, n+1, n+4' -o Theorem.lean

Exit status: 0 for success, 1 for a failed claim, a rejected row or no pattern, 2 for bad input or a limit.")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Explore,
    /// Refuse work predicted to need more memory, such as 512M or 8G [default: 2GiB, or 3/4 of what a cgroup or Slurm allots if that is less]
    #[arg(long, global = true, value_name = "SIZE", value_parser = args::memory, display_order = 100)]
    max_memory: Option<u64>,
    /// Use only ASCII in the explorer and in text output
    #[arg(long, global = true, display_order = 101)]
    ascii: bool,
}

#[derive(Subcommand)]
enum Command {
    Show(show::Show),
    Set(set::Set),
    Gaps(gaps::Gaps),
    Count(count::Count),
    Draw(draw::Draw),
    Audit(audit::Audit),
    Derive(derive::Derive),
    Guess(guess::Guess),
    Sweep(sweep::Sweep),
    Families(families::Families),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Success,
    /// A claim failed, a row was rejected, or no pattern was found.
    Failure,
}

impl Cli {
    fn run(self, session: &mut Session) -> Result<Outcome> {
        let Some(command) = self.command else { return self.explore.run(session) };
        if self.explore != explore::Explore::default() {
            return Err(Error::input(
                "the subject and its options go after the command, as in `apery show 6 9 20 -p 1`",
            ));
        }
        if let Command::Audit(audit::Audit { jobs, .. })
        | Command::Count(count::Count { jobs, .. })
        | Command::Derive(derive::Derive { jobs, .. })
        | Command::Sweep(sweep::Sweep { jobs, .. }) = &command
        {
            session.control = jobs.applied_to(std::mem::take(&mut session.control))?;
        }
        let session = &*session;
        match command {
            // A sweep has a bar of its own, which counts the rows that are not in view.
            Command::Sweep(ref sweep) if !sweep.destination.is_on_screen() => command.run(session),
            _ => session.progress.watch(&session.control, || {
                session.with_progress("reading", |_| command.run(session))
            }),
        }
    }
}

impl Command {
    fn run(self, session: &Session) -> Result<Outcome> {
        match self {
            Command::Show(show) => show.run(session),
            Command::Set(set) => set.run(session),
            Command::Gaps(gaps) => gaps.run(session),
            Command::Count(count) => count.run(session),
            Command::Draw(draw) => draw.run(session),
            Command::Audit(audit) => audit.run(session),
            Command::Derive(derive) => derive.run(session),
            Command::Guess(guess) => guess.run(session),
            Command::Sweep(sweep) => sweep.run(session),
            Command::Families(families) => families.run(session),
            Command::Completions(completions) => completions.run(session),
            Command::Man(man) => man.run(session),
        }
    }
}

/// Runs the `apery` program. It is no part of the library's interface.
pub fn main() -> ExitCode {
    run(std::env::args_os().collect()).into()
}

/// The same with these arguments, the first of which names the program. Returns the exit status.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let cli = Cli::parse_from(&arguments);
    let control = cli.max_memory.map_or_else(Control::default, Control::with_max_memory);
    let mut session = Session {
        control,
        given_memory: cli.max_memory,
        ascii: cli.ascii,
        progress: Default::default(),
    };
    match cli.run(&mut session) {
        Ok(Outcome::Success) | Err(Error::Cancelled) => 0,
        Ok(Outcome::Failure) => 1,
        Err(error) => {
            let mut arguments = arguments.iter().skip(1);
            let advice = arguments.find_map(|text| sequence_hint(&text.to_string_lossy()));
            session.tell(&format!("apery: {}", error.advised(advice)));
            2
        }
    }
}
