//! A result that the worker computes, from the moment that it is wanted until it is ready.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::input::printable;
use crate::{Control, Error, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Wanted,
    Running,
    /// By Esc. It is not wanted again until it is resumed.
    Stopped,
    Ready,
}

/// Only the event loop changes a phase, so nothing changes while a frame is drawn.
#[derive(Clone, Default)]
struct SharedPhase(Arc<Mutex<Phase>>);

impl SharedPhase {
    fn get(&self) -> Phase {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn set(&self, phase: Phase) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = phase;
    }
}

/// The place of one result. A stale result lands in a slot that has been dropped, so it is never seen.
pub struct Slot<T> {
    phase: SharedPhase,
    result: Arc<OnceLock<Result<T>>>,
}

impl<T> Default for Slot<T> {
    fn default() -> Self {
        Self { phase: SharedPhase::default(), result: Arc::default() }
    }
}

impl<T> Clone for Slot<T> {
    fn clone(&self) -> Self {
        Self { phase: self.phase.clone(), result: self.result.clone() }
    }
}

impl<T: Send + Sync + 'static> Slot<T> {
    /// None while it is wanted or running. Work that was stopped gives [`Error::Cancelled`].
    pub fn result(&self) -> Option<Result<&T>> {
        match (self.phase.get(), self.result.get()) {
            (Phase::Stopped, _) => Some(Err(Error::Cancelled)),
            (Phase::Ready, Some(result)) => Some(result.as_ref().map_err(Error::clone)),
            _ => None,
        }
    }

    pub fn ready(&self) -> Option<&T> {
        self.result()?.ok()
    }

    pub fn is_pending(&self) -> bool {
        matches!(self.phase.get(), Phase::Wanted | Phase::Running)
    }

    pub fn is_stopped(&self) -> bool {
        self.phase.get() == Phase::Stopped
    }

    /// What stands in its place while it is missing.
    pub fn excuse(&self, doing: &str) -> String {
        match self.result() {
            None | Some(Ok(_)) => format!("{doing}…"),
            Some(Err(Error::Cancelled)) => "stopped; this view's number key starts it again".into(),
            Some(Err(error)) => printable(&error.to_string()),
        }
    }

    /// The job that fills it, if it is still pending.
    pub fn job(
        &self,
        doing: &'static str,
        work: impl Fn(&Control) -> Result<T> + Send + Sync + 'static,
    ) -> Option<Job> {
        let result = self.result.clone();
        let work = move |control: &Control| match result.get().is_none().then(|| work(control)) {
            Some(Err(Error::Cancelled)) => false,
            Some(outcome) => result.set(outcome).is_ok(),
            None => true,
        };
        let job =
            || Job { doing, is_urgent: false, phase: self.phase.clone(), work: Arc::new(work) };
        self.is_pending().then(job)
    }
}

/// A slot that starts afresh whenever it is wanted for something else.
pub struct Keyed<K, T> {
    key: Option<K>,
    pub slot: Slot<T>,
}

impl<K, T> Default for Keyed<K, T> {
    fn default() -> Self {
        Self { key: None, slot: Slot::default() }
    }
}

impl<K: PartialEq, T> Keyed<K, T> {
    pub fn want(&mut self, key: Option<K>) {
        if self.key != key {
            *self = Self { key, slot: Slot::default() };
        }
    }

    pub fn key(&self) -> Option<&K> {
        self.key.as_ref()
    }
}

impl<K, T: Send + Sync + 'static> Keyed<K, T> {
    /// Whether something is wanted, and has not come yet.
    pub fn is_pending(&self) -> bool {
        self.key.is_some() && self.slot.is_pending()
    }
}

/// The work for one slot. Two jobs are equal if they fill the same.
#[derive(Clone)]
pub struct Job {
    /// The word beside its progress.
    pub doing: &'static str,
    /// Whether the cursor waits for it, so that it goes before an errand.
    pub is_urgent: bool,
    phase: SharedPhase,
    work: Arc<dyn Fn(&Control) -> bool + Send + Sync>,
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.phase.0, &other.phase.0)
    }
}

impl Job {
    pub fn urgent(self) -> Self {
        Self { is_urgent: true, ..self }
    }

    pub fn start(&self) {
        self.phase.set(Phase::Running);
    }

    /// On the worker. Returns whether it ran to its end.
    pub fn run(&self, control: &Control) -> bool {
        (self.work)(control)
    }

    pub fn finish(&self, is_complete: bool) {
        self.phase.set(if is_complete { Phase::Ready } else { Phase::Stopped });
    }

    /// Makes it wanted again, after it was stopped or gave way to another.
    pub fn put_back(&self) {
        self.phase.set(Phase::Wanted);
    }
}
