//! `apery show`.

use std::io::{IsTerminal, stdout};
use std::ops::RangeInclusive;
use std::sync::Arc;

use clap::{Args, ValueEnum};

use super::subject::QuestionArgs;
use super::{Outcome, Session, args};
use crate::export::{file, gap, json, latex, ranks, text, words};
use crate::expression::{integer_range, rational};
use crate::family::Subject;
use crate::report::{Question, Wishes};
use crate::semigroup::Purpose;
use crate::theorem::Claims;
use crate::{Error, Result, limits};

/// More pseudo-Frobenius numbers would push the invariants off the screen.
const LISTED_ON_A_TERMINAL: usize = 20;

/// Print the invariants, the corners of the layout and the claims that apply
///
/// With a range such as -p 0..15 it prints a table of the invariants.
#[derive(Args)]
#[command(after_help = "Examples:
  apery show -r 3 -s 18 -t 5 -p 1
  apery show 6 9 20 --format json
  apery show 6 9 20 -p 0..15
  apery show 3 5 8 -p 15 --exactly --power 2
  apery show 10^30+1 10^30+3 --weight -1
  apery show 'fib(i), fib(i+2), fib(i+k)' i=10 k=4 -p 2")]
pub struct Show {
    #[command(flatten)]
    question: QuestionArgs,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// List at most this many corners [default: 12 in text, 1000 in JSON]
    #[arg(long, value_name = "N")]
    corners: Option<usize>,
    /// Also sum the Kth powers of the p-gaps, for K up to 100
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    power: Option<String>,
    /// Also sum Wⁿ·nᴷ over the p-gaps, for an integer or a fraction W; K is 1 unless --power gives it
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    weight: Option<String>,
    /// Also find the largest number with exactly p representations
    #[arg(long)]
    exactly: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
    Gap,
    Lean,
}

fn in_lean(subject: &Subject, ranks: RangeInclusive<u32>, session: &Session) -> Result<Outcome> {
    session.print(
        &session.with_progress("writing", |control| subject.semigroup.lean(ranks, control))?,
    )?;
    Ok(Outcome::Success)
}

impl Show {
    fn wishes(&self) -> Result<Wishes> {
        let power =
            |text| limits::small("--power", &args::integer("--power", text)?, limits::POWER);
        let weight = self
            .weight
            .as_deref()
            .map(|text| args::read("--weight", text, rational))
            .transpose()?;
        let wishes = Wishes {
            weight,
            power: self.power.as_deref().map(power).transpose()?,
            exactly: self.exactly,
        };
        if self.format == Format::Gap && wishes != Wishes::default() {
            return Err(Error::input(
                "the code for GAP checks neither --power nor --exactly, nor --weight",
            ));
        }
        if self.format == Format::Lean && (wishes != Wishes::default() || self.corners.is_some()) {
            return Err(Error::input(
                "a proof in Lean has the Frobenius number, the genus and the Sylvester sum: leave out --corners, --power, --weight and --exactly",
            ));
        }
        Ok(wishes)
    }

    pub fn run(self, session: &Session) -> Result<Outcome> {
        let wishes = self.wishes()?;
        let chosen = self.question.read(&session.control)?;
        chosen.check_exponents([self.power.as_ref(), self.weight.as_ref()])?;
        let subject = self.question.ranked.subject.subject(&chosen)?;
        match chosen.p.as_deref().filter(|text| args::is_range(text)) {
            None if self.format == Format::Lean => {
                let p = chosen.single_p()?;
                in_lean(&subject, p..=p, session)
            }
            Some(range) => self.table(subject, range, wishes, session),
            None => {
                let claims = chosen.claims_about(&subject);
                self.single(
                    &self.question.about(subject, chosen.single_p()?)?,
                    &claims,
                    wishes,
                    session,
                )
            }
        }
    }

    fn table(
        &self,
        subject: Subject,
        range: &str,
        wishes: Wishes,
        session: &Session,
    ) -> Result<Outcome> {
        let [first, last] = args::read("-p", range, integer_range)?;
        let first = limits::p_from(&first)?;
        let last = limits::p_from(&last)?;
        if last - first >= limits::RANKS {
            return Err(Error::Limit(format!(
                "the table is past the limit of {} rows; `apery sweep` writes any number, for a family or the lists of an --input",
                limits::RANKS
            )));
        }
        if self.format == Format::Lean {
            return in_lean(&subject, first..=last, session);
        }
        if self.format == Format::Gap || self.corners.is_some() {
            return Err(Error::input("--format gap and --corners take one p, and not a range"));
        }
        let question = self.question.about(subject, last)?;
        question.subject.semigroup.check_feasible(question.frame, last, &session.control)?;
        let announce = |p| session.with_progress(&format!("p = {p}"), |_| {});
        let rows = session.with_progress("computing", |control| {
            question.summaries(first, &wishes, announce, control)
        })?;
        match self.format {
            Format::Json => session.print_json(json::ranks(&question.subject, &rows)),
            Format::Latex => session.print(&ranks::latex(&rows)),
            _ => session.say([ranks::text(&question.subject, &rows)]),
        }?;
        session.note_redundancy(&question.subject.semigroup, last);
        if let Some(row) = rows.iter().find(|row| row.agrees() == Some(false)) {
            session.tell(&format!("at p = {} the second route {}", row.p, words::DISAGREES));
            return Ok(Outcome::Failure);
        }
        Ok(Outcome::Success)
    }

    fn single(
        &self,
        question: &Question,
        claims: &Arc<Claims>,
        wishes: Wishes,
        session: &Session,
    ) -> Result<Outcome> {
        let answer = session.with_progress("computing", |control| {
            question.answer(claims, Purpose::Numbers, control)
        })?;
        let mut extras = session.with_progress("checking", |control| answer.extras(control))?;
        extras.granted = session.with_progress("summing", |control| {
            wishes.grant(&question.subject.semigroup, &answer.set, control)
        })?;
        session.progress.set_doing("writing");
        match self.format {
            Format::Text => {
                let most_listed =
                    if stdout().is_terminal() { LISTED_ON_A_TERMINAL } else { usize::MAX };
                session.say(text::show(&answer, &extras, self.corners.unwrap_or(12), most_listed))
            }
            Format::Json => session.print_json(json::show(
                &answer,
                &extras,
                self.corners.unwrap_or(file::JSON_CORNERS),
            )),
            Format::Latex => session.print(&latex::show(&answer, &extras)),
            _ => session.print(&gap::show(&answer, &extras)),
        }?;
        if let Some(note) =
            words::redundancy(&answer, &extras).filter(|_| self.format != Format::Text)
        {
            session.tell(&format!("note: {note}"));
        }
        if extras.disagrees_with(&answer) {
            session.tell(&words::second_route(&answer, &extras));
            return Ok(Outcome::Failure);
        }
        Ok(Outcome::Success)
    }
}
