//! The explorer: one blocking event loop that owns the state, and one worker thread that computes.
//!
//! What the worker should do is a function of the state: `App::job` asks the views for the most pressing slot that is
//! still wanted, the numbers first and derivations last. When that changes, the running job is cancelled. A view drops
//! its slots with the question, so a stale result has nowhere to land. A key that needs a result waits in a queue.

mod app;
mod areas;
mod catalogue;
mod chrome;
mod claim_list;
mod command;
mod context;
mod facts;
mod help;
mod keys;
mod map;
mod notebook;
mod save;
mod terminal;
#[cfg(test)]
mod tests;
mod theorems;
mod verdicts;
mod views;
mod widgets;
mod work;
mod worker;

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crate::Result;
use crate::report::Question;
use crate::theorem::Claims;
use app::App;
use context::{Context, Effect};
use notebook::Notebook;
use terminal::screen::Screen;
use terminal::{Event, input, modes, probe, signals};
use widgets::theme::Theme;
use worker::{Finished, Worker};

/// How long a frame waits for the worker, so that a quick result never shows as "computing".
const LINGER: Duration = Duration::from_millis(6);
/// The least time between frames, within which a burst of keys becomes one frame.
const FRAME_GAP: Duration = Duration::from_millis(10);
/// How often progress is redrawn. Nothing is timed while the worker is idle.
const PROGRESS_TICK: Duration = Duration::from_millis(100);

/// How long a process in the background waits for a signal that ends it, before it stops.
const GRACE: Duration = Duration::from_millis(200);

/// How long after the terminal was asked a question its answer is awaited on quitting, or the shell would get it.
const ANSWER_WAIT: Duration = Duration::from_millis(250);

/// What wakes the loop.
enum Wake {
    Terminal(Event),
    Worker(Finished),
}

/// Runs until the user quits, and returns the question last in view.
pub fn run(
    question: Question,
    claims: Arc<Claims>,
    max_memory: u64,
    ascii: bool,
) -> Result<Question> {
    let (sender, events) = mpsc::channel();
    let for_terminal = sender.clone();
    let notify = move |event| drop(for_terminal.send(Wake::Terminal(event)));
    let guard = modes::Guard::new();
    signals::watch(notify.clone())?;
    input::read(notify)?;
    let notebook = Notebook::new(Notebook::usual_path());
    let theme = Theme::from_environment(ascii);
    let mut explorer = Explorer {
        app: App::new(Context::new(question, claims, notebook, max_memory, theme)),
        worker: Worker::start(move |done| drop(sender.send(Wake::Worker(done))), max_memory)?,
        screen: Screen::default(),
        wants_terminal: true,
        ended_by: None,
        asked: None,
        is_measured: false,
    };
    explorer.app.resize(modes::size());
    let outcome = explorer.run(&events);
    explorer.await_answer(&events);
    drop(guard);
    explorer.worker.stop();
    if let Some(signal) = explorer.ended_by {
        signals::die_of(signal);
    }
    outcome.map(|()| Arc::unwrap_or_clone(explorer.app.context.question))
}

struct Explorer {
    app: App,
    worker: Worker,
    screen: Screen,
    /// Whether the modes must be set before the next frame.
    wants_terminal: bool,
    ended_by: Option<i32>,
    /// When the terminal was asked for the width of its characters, and whether it has answered.
    asked: Option<Instant>,
    is_measured: bool,
}

impl Explorer {
    fn run(&mut self, events: &Receiver<Wake>) -> Result<()> {
        let mut drawn = Instant::now();
        loop {
            self.take_terminal(events)?;
            let woken = Instant::now();
            let [earliest, latest] = [drawn + FRAME_GAP, (drawn + FRAME_GAP).max(woken + LINGER)];
            loop {
                if self.ended_by.is_some() || self.app.has_quit() {
                    return Ok(());
                }
                // Keys that are already waiting go first, so that no job starts only to be cancelled.
                let event = events.try_recv().ok().or_else(|| {
                    self.worker.follow(self.app.job());
                    let deadline = if self.worker.is_busy() { latest } else { earliest };
                    events.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()
                });
                let Some(event) = event else { break };
                self.handle(event)?;
                if woken.elapsed() > PROGRESS_TICK && !self.app.has_quit() {
                    self.worker.follow(self.app.job());
                    break;
                }
            }
            if self.wants_terminal {
                continue;
            }
            self.screen.show(chrome::draw(&self.app, self.worker.progress()))?;
            drawn = Instant::now();
            let event = if self.worker.is_busy() || self.ended_by.is_some() {
                events.recv_timeout(PROGRESS_TICK).ok()
            } else {
                events.recv().ok()
            };
            event.map_or(Ok(()), |event| self.handle(event))?;
        }
    }

    /// Waits for the foreground. `kill` and `timeout` continue a stopped process only for it to end.
    fn take_terminal(&mut self, events: &Receiver<Wake>) -> Result<()> {
        while self.wants_terminal && self.ended_by.is_none() {
            if modes::is_foreground() {
                modes::take()?;
                if cfg!(unix) && self.asked.is_none() && !self.app.context.theme.ascii {
                    modes::write(probe::QUESTION.as_bytes())?;
                    self.asked = Some(Instant::now());
                }
                self.wants_terminal = false;
                self.repaint();
            } else if let Ok(event) = events.recv_timeout(GRACE) {
                self.handle(event)?;
            } else if !modes::is_foreground() {
                signals::stop_for_terminal()?;
            }
        }
        Ok(())
    }

    fn await_answer(&mut self, events: &Receiver<Wake>) {
        let Some(asked) = self.asked else { return };
        while !self.is_measured && self.ended_by.is_none() {
            match events.recv_timeout(ANSWER_WAIT.saturating_sub(asked.elapsed())) {
                Ok(Wake::Terminal(Event::Measured { .. })) | Err(_) => return,
                Ok(Wake::Terminal(Event::End(signal))) => self.ended_by = Some(signal),
                Ok(_) => {}
            }
        }
    }

    fn handle(&mut self, wake: Wake) -> Result<()> {
        match wake {
            Wake::Worker(finished) => {
                if let Some((job, is_complete)) = self.worker.ended(finished) {
                    self.app.finish(job, is_complete);
                }
            }
            Wake::Terminal(Event::Input(input)) => self.app.input(input),
            Wake::Terminal(Event::Measured { is_wide }) => {
                self.is_measured = true;
                if is_wide {
                    self.app.context.theme.ascii = true;
                    self.repaint();
                }
            }
            Wake::Terminal(Event::Resized) => self.repaint(),
            Wake::Terminal(Event::Suspend) => signals::stop()?,
            Wake::Terminal(Event::Continued) => self.wants_terminal = true,
            Wake::Terminal(Event::End(signal)) => self.ended_by = Some(signal),
        }
        for effect in std::mem::take(&mut self.app.context.effects) {
            match effect {
                Effect::Repaint => self.repaint(),
                Effect::Send(text) => modes::send_to_clipboard(&text)?,
                Effect::StopWork => self.worker.interrupt(),
                Effect::Suspend => signals::suspend_job()?,
            }
        }
        modes::panic_if_asked("loop");
        Ok(())
    }

    fn repaint(&mut self) {
        self.app.resize(modes::size());
        self.screen.forget();
    }
}
