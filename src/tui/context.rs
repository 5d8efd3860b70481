//! What the app lends to its views: the question and its answer, the screen, and ways to speak.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use num_bigint::BigInt;

use super::areas::Areas;
use super::claim_list::ClaimList;
use super::keys::{Key, Motion};
use super::notebook::Notebook;
use super::save::Save;
use super::theorems::{Asked, Form, Theorems};
use super::widgets::popup::Popup;
use super::widgets::prompt::Prompt;
use super::widgets::theme::{Role, Theme};
use super::work::{Job, Slot};
use crate::algebra::Rational;
use crate::family::{Member, Subfamily, Subject};
use crate::input::printable;
use crate::report::{Answer, Question};
use crate::semigroup::Purpose;
use crate::theorem::{Claim, Claims, Problem};
use crate::{Control, Error, Invariant, Quantity, Result, Triple, limits};

const HISTORY: usize = 500;
/// The views that show the question itself, the derived theorem and the claims.
pub const HOME: usize = 0;
pub const REGIMES: usize = 1;
pub const CLAIMS: usize = 3;

/// Something that is asked of a view. It waits its turn until the view has the results that it needs.
#[derive(Clone, Debug)]
pub enum ViewRequest {
    /// One of the view's own keys.
    Key(Key),
    Move(Motion),
    /// The next panel, or the previous.
    Focus(i32),
    /// The numbers under the cursor, whole.
    Open,
    /// The value under the cursor, for the clipboard.
    Send,
    /// A row of the sequence.
    Row(BigInt),
    /// The representations of a number.
    Count(BigInt),
}

/// Work that the user asked for once, and what follows it.
pub struct Errand {
    pub job: Job,
    pub finish: Box<dyn FnOnce(&mut Context)>,
}

impl Errand {
    fn new<T: Clone + Send + Sync + 'static>(
        doing: &'static str,
        work: impl Fn(&Control) -> Result<T> + Send + Sync + 'static,
        finish: impl FnOnce(&mut Context, Result<T>) -> Result<()> + 'static,
    ) -> Option<Self> {
        let slot = Slot::default();
        let job = slot.job(doing, work)?;
        let finish = move |context: &mut Context| {
            let outcome = finish(context, slot.result().unwrap_or(Err(Error::Cancelled)).cloned());
            context.complain(outcome);
        };
        Some(Self { job, finish: Box::new(finish) })
    }
}

/// What the loop must do for the app.
pub enum Effect {
    Repaint,
    Suspend,
    StopWork,
    Send(String),
}

pub struct Context {
    pub question: Arc<Question>,
    /// Counts the questions, so that a view knows when to drop what it had.
    pub epoch: u64,
    pub answer: Slot<Arc<Answer>>,
    /// The index of the parameter that `.` and `,` step.
    pub parameter: usize,
    /// The part of the family that derived formulas are about, for a member with few enough generators.
    subfamily: Option<Subfamily>,
    /// What the theorem of the Regimes view is about, and its form if the user has asked for one.
    pub quantity: Invariant,
    pub form: Option<Form>,
    pub theorems: Theorems,
    pub history: Vec<Arc<Question>>,
    pub claims: Arc<Claims>,
    pub claim_list: ClaimList,
    pub limits: Control,

    pub theme: Theme,
    pub areas: Areas,
    /// The index of the view on the screen.
    pub shown: usize,
    pub popup: Option<Popup>,
    pub prompt: Prompt,
    pub message: Option<(String, Role)>,

    /// Each with the index of its view.
    pub requests: VecDeque<(usize, ViewRequest)>,
    pub errand: Option<Errand>,
    pub saves: VecDeque<(PathBuf, Errand)>,
    /// The save that the pop-up is asking about.
    pub unconfirmed: Option<Save>,
    pub stopped: Vec<Job>,
    pub effects: Vec<Effect>,
    pub quitting: bool,
}

/// Of the paper's r, s and t, it is s that one steps most.
fn first_parameter(subject: &Subject) -> usize {
    subject.triple.is_some().into()
}

fn subfamily_of(subject: &Subject, parameter: usize) -> Option<Subfamily> {
    let member = subject
        .member
        .as_ref()
        .filter(|_| (2..=limits::EXPLORED_GENERATORS).contains(&subject.generators().len()));
    member.map(|member| member.subfamily(parameter))
}

impl Context {
    pub fn new(
        question: Question,
        claims: Arc<Claims>,
        notebook: Notebook,
        max_memory: u64,
        theme: Theme,
    ) -> Self {
        let parameter = first_parameter(&question.subject);
        let limits = Control::with_max_memory(max_memory);
        let mut context = Self {
            epoch: 0,
            parameter,
            subfamily: subfamily_of(&question.subject, parameter),
            quantity: Invariant::Frobenius,
            form: None,
            theorems: Theorems::default(),
            question: question.into(),
            answer: Slot::default(),
            history: Vec::new(),
            claim_list: ClaimList::new(notebook, claims.clone()),
            claims,
            limits,
            theme,
            areas: Areas::default(),
            shown: HOME,
            popup: None,
            prompt: Prompt::default(),
            message: None,
            requests: VecDeque::new(),
            errand: None,
            saves: VecDeque::new(),
            unconfirmed: None,
            stopped: Vec::new(),
            effects: Vec::new(),
            quitting: false,
        };
        context.follow_claims();
        context
    }

    fn follow_claims(&mut self) {
        if let Err(error) = self.claim_list.follow(&self.question.subject) {
            self.tell(format!("your earlier claims cannot be read: {error}"));
        }
    }

    /// Unless a claim is chosen, chooses the newest typed one, or else one that applies to this member.
    pub fn choose_a_claim(&mut self) {
        let list = &self.claim_list;
        let here = || {
            let verdict = self.answer()?.verdicts.first().filter(|_| list.typed().is_empty())?;
            list.iter().position(|claim| claim.id == verdict.claim.id)
        };
        self.claim_list.chosen = list.chosen.or_else(here).or(Some(0));
    }

    /// The typed claims about the subject's family, from the newest back.
    pub fn typed_claims(&self) -> &[Claim] {
        if self.member().is_ok() { self.claim_list.typed() } else { &[] }
    }

    pub fn answer(&self) -> Option<&Arc<Answer>> {
        self.answer.ready()
    }

    pub fn answer_job(&self) -> Option<Job> {
        let question = self.question.clone();
        let claims = self.claims.clone();
        let job = self.answer.job("computing", move |control| {
            question.answer(&claims, Purpose::Picture, control).map(Arc::new)
        });
        job.map(Job::urgent)
    }

    pub fn triple(&self) -> Result<&Triple> {
        let triple = self.question.subject.triple.as_ref();
        triple.ok_or_else(|| Error::input("that needs a triple of the paper's: try :r=3 s=8 t=3"))
    }

    pub fn member(&self) -> Result<&Member> {
        let member = self.question.subject.member.as_ref();
        member.ok_or_else(|| {
            Error::input(
                "that needs a triple or a family, and this is a plain list: try f, or :r=3 s=8 t=3",
            )
        })
    }

    pub fn pair(&self) -> Option<Rational> {
        let triple = self.question.subject.triple.as_ref()?;
        Some(Rational::unreduced(triple.s().clone(), triple.t().clone()))
    }

    pub fn problem(&self, quantity: Quantity) -> Option<Problem> {
        Some(Problem {
            subfamily: self.subfamily.clone()?,
            p: self.question.p,
            quantity: quantity.into(),
        })
    }

    /// What the theorem with every letter free is about.
    pub fn problem_in_letters(&self, quantity: Quantity) -> Option<Problem> {
        Some(Problem {
            subfamily: self.member().ok()?.widest_subfamily(),
            p: 0,
            quantity: quantity.into(),
        })
    }

    /// The theorems on an invariant that the Regimes view tries in turn.
    pub fn theorems_to_try(&self, quantity: Invariant) -> Vec<Asked> {
        let Ok(member) = self.member() else { return Vec::new() };
        Asked::in_turn(member, self.subfamily.as_ref(), (quantity, self.question.p), self.form)
    }

    /// The member's values of the parameters that its theorem leaves free.
    pub fn place(&self) -> Option<Vec<BigInt>> {
        Some(self.member().ok()?.place_in(self.subfamily.as_ref()?))
    }

    pub fn choose_parameter(&mut self, index: usize) {
        self.parameter = index;
        self.subfamily = subfamily_of(&self.question.subject, index);
    }

    /// Moves on to a question, unless it is past a limit.
    pub fn ask(&mut self, question: Question) -> Result<()> {
        question.subject.semigroup.check_feasible(question.frame, question.p, &self.limits)?;
        if question == *self.question {
            self.resume();
        } else {
            self.history.drain(..self.history.len().saturating_sub(HISTORY));
            self.history.push(self.question.clone());
            self.replace_question(question.into());
        }
        Ok(())
    }

    pub fn go_back(&mut self) -> Result<()> {
        let previous =
            self.history.pop().ok_or_else(|| Error::input("there is no earlier subject"))?;
        self.replace_question(previous);
        Ok(())
    }

    fn replace_question(&mut self, question: Arc<Question>) {
        if question.subject.family() != self.question.subject.family() {
            (self.parameter, self.form) = (first_parameter(&question.subject), None);
        }
        (self.question, self.answer, self.errand) = (question, Slot::default(), None);
        self.choose_parameter(self.parameter);
        self.follow_claims();
        self.epoch += 1;
        self.requests.clear();
        // One that came late, behind the prompt, would speak of the old subject.
        self.popup.take_if(|_| self.unconfirmed.is_none());
        self.resume();
    }

    /// Makes what Esc stopped wanted again.
    pub fn resume(&mut self) {
        self.stopped.drain(..).for_each(|job| job.put_back());
    }

    /// The question about another subject. Within a family it keeps a modulus that the user chose.
    pub fn question_about(&self, subject: Subject, p: u32) -> Question {
        let old = &self.question;
        let mut question = Question::new(subject, p);
        let is_alike = old.subject.generators().len() == question.subject.generators().len();
        if old.subject.member.is_some()
            && old.subject.family() == question.subject.family()
            && is_alike
        {
            question.frame.swapped = old.frame.swapped;
            if old.frame.modulus != old.subject.semigroup.least_frame().modulus {
                question.frame.modulus = old.frame.modulus;
            }
        }
        question
    }

    pub fn go_to_rank(&mut self, p: &BigInt) -> Result<()> {
        self.ask(Question { p: limits::p_from(p)?, ..Question::clone(&self.question) })
    }

    /// Goes to a member of any family. A claim has a copy of its family, which gives way to the family in view.
    pub fn go_to_member(&mut self, Member { family, values }: Member, p: u32) -> Result<()> {
        let in_view = self.question.subject.family().filter(|own| **own == family);
        let subject = in_view.unwrap_or(&family).subject(values)?;
        self.ask(self.question_about(subject, p))
    }

    /// To the next member along a parameter, or to the next p, up or down.
    pub fn step(&mut self, parameter: char, direction: i32) -> Result<()> {
        if parameter == 'p' {
            return self.go_to_rank(&(BigInt::from(self.question.p) + direction));
        }
        let Member { family, values } = self.member()?;
        let index = family.index_of(parameter).ok_or_else(|| {
            Error::input(format!(
                "this family has no {parameter}: . and , step a parameter, and ; chooses which"
            ))
        })?;
        let values = family.next_member(values, index, direction)?;
        self.go_to_member(Member { family: family.clone(), values }, self.question.p)
    }

    /// The letter of the chosen parameter.
    pub fn chosen_parameter(&self) -> Result<char> {
        Ok(self.member()?.family.parameters[self.parameter])
    }

    /// Runs `work` on the worker and then `finish` here, unless the question changes first.
    pub fn run_errand<T: Clone + Send + Sync + 'static>(
        &mut self,
        doing: &'static str,
        work: impl Fn(&Control) -> Result<T> + Send + Sync + 'static,
        finish: impl FnOnce(&mut Self, T) -> Result<()> + 'static,
    ) {
        self.errand = Errand::new(doing, work, |context, result| finish(context, result?));
    }

    /// A file is written even if the question changes or the user quits.
    pub fn save(&mut self, save: Save) {
        let path = save.path.clone();
        let claims = self.claims.clone();
        let theorems = self.theorems.clone();
        let name = printable(&path.to_string_lossy());
        let write = move |control: &Control| save.write(&claims, &theorems, control);
        let errand = Errand::new("writing", write, move |context, written| {
            context.quitting &= written.is_ok();
            written.map(|content| context.tell(format!("wrote {name}{content}")))
        });
        self.saves.extend(errand.map(|errand| (path, errand)));
    }

    /// Asked again, it gives up on files that are still being written.
    pub fn quit(&mut self) {
        if std::mem::replace(&mut self.quitting, true) {
            self.saves.clear();
        }
    }

    /// A question that it covers is withdrawn, so that no key answers it unseen.
    pub fn show(&mut self, popup: impl Into<Popup>) {
        (self.popup, self.unconfirmed) = (Some(popup.into()), None);
    }

    pub fn tell(&mut self, message: impl Into<String>) {
        self.message = Some((message.into(), Role::Plain));
    }

    /// Shows an error and leaves all else as it is.
    pub fn complain(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.message = Some((error.to_string(), Role::Bad));
        }
    }

    pub fn send(&mut self, value: String) -> Result<()> {
        /// OSC 52 beyond about this length is dropped or cut by common terminals.
        const LONGEST: usize = 70_000;
        /// mosh cuts it at about this length, and nothing tells us that mosh is in between.
        const LONGEST_BY_MOSH: usize = 12_000;
        let length = value.len();
        if length > LONGEST {
            return Err(Error::Limit(format!(
                "{length} characters are past the limit of {LONGEST} for the clipboard: try :w file.json"
            )));
        }
        let sent = if length <= 40 { value.clone() } else { format!("{length} characters") };
        self.tell(if length > LONGEST_BY_MOSH {
            format!("sent {sent} to the clipboard; mosh cuts them at about {LONGEST_BY_MOSH}")
        } else {
            format!("sent {sent} to the terminal's clipboard")
        });
        self.effects.push(Effect::Send(value));
        Ok(())
    }
}
