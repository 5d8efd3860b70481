//! The limits on memory and threads, cancellation and progress of a computation.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, Result, allotment};

/// Loops of cheap steps look at the control once in this many.
pub(crate) const STRIDE: usize = 1 << 12;

/// Shared with a computation to bound its memory and its threads, follow it, or stop it from another thread.
///
/// ```
/// use apery::{Control, Error, Triple};
///
/// let control = Control::default();
/// control.cancel();
/// let semigroup = Triple::new(3, 18, 5)?.semigroup();
/// assert_eq!(semigroup.invariants(1_000_000, &control), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug)]
pub struct Control {
    max_memory: u64,
    jobs: Option<NonZeroUsize>,
    /// Its threads start only when some work needs them.
    pool: Mutex<Option<Arc<ThreadPool>>>,
    cancelled: Arc<AtomicBool>,
    /// The steps that have been counted, and how many may be. A step is about a nanosecond.
    steps: AtomicU64,
    most_steps: Option<u64>,
    thousandths: Arc<AtomicU32>,
    /// The bytes that computations on all threads hold, and the sign that some were given back.
    held: Mutex<u128>,
    freed: Condvar,
}

/// Work this small does not wait its turn for memory.
const SMALL_WORK: u128 = 1 << 20;

/// A share of the memory limit, given back when it is dropped.
pub(crate) struct Held<'a> {
    control: &'a Control,
    bytes: u128,
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        *self.control.held.lock().unwrap_or_else(PoisonError::into_inner) -= self.bytes;
        self.control.freed.notify_all();
    }
}

impl Default for Control {
    /// Allows 2 GiB, or three quarters of what a cgroup or Slurm allots if that is less.
    fn default() -> Self {
        Self::with_max_memory(allotment::memory())
    }
}

impl Control {
    /// Work predicted to need more than `bytes` is refused before it starts.
    pub fn with_max_memory(bytes: u64) -> Self {
        Self {
            max_memory: bytes,
            jobs: None,
            pool: Mutex::new(None),
            cancelled: Arc::default(),
            steps: AtomicU64::new(0),
            most_steps: None,
            thousandths: Arc::default(),
            held: Mutex::new(0),
            freed: Condvar::new(),
        }
    }

    /// Deriving, auditing and a long count take this many threads. By default they take the CPUs allotted, at most 8.
    #[must_use]
    pub fn with_jobs(self, jobs: NonZeroUsize) -> Self {
        Self { jobs: Some(jobs), pool: Mutex::new(None), ..self }
    }

    pub(crate) fn jobs(&self) -> usize {
        self.jobs.map_or_else(allotment::jobs, usize::from)
    }

    /// Runs work that uses rayon on this control's own threads, while the calling one waits.
    pub(crate) fn on_threads<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let mut kept = self.pool.lock().unwrap_or_else(PoisonError::into_inner);
        let pool = match &*kept {
            Some(pool) => pool.clone(),
            None => {
                let jobs = self.jobs();
                let pool = ThreadPoolBuilder::new().num_threads(jobs).build();
                kept.insert(Arc::new(pool.map_err(|error| cannot_start(jobs, error))?)).clone()
            }
        };
        drop(kept);
        pool.install(work)
    }

    /// Makes the computation return [`Error::Cancelled`] soon.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// The estimated share of the current stage that is done, in thousandths.
    pub fn progress(&self) -> u32 {
        self.thousandths.load(Relaxed)
    }

    /// A control with the same limits, which also cancels the work that would take it past so many steps.
    ///
    /// Steps are counted and not timed, so the same work ends at the same place on every machine.
    pub(crate) fn with_steps(&self, most_steps: u64) -> Self {
        Self {
            most_steps: Some(most_steps),
            cancelled: self.cancelled.clone(),
            jobs: self.jobs,
            ..Self::with_max_memory(self.max_memory)
        }
    }

    /// Runs work with a bound on its steps, and follows its progress. Returns None if the steps ran out.
    pub(crate) fn within_steps<T>(
        &self,
        most_steps: u64,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let bounded = Self { thousandths: self.thousandths.clone(), ..self.with_steps(most_steps) };
        match work(&bounded) {
            Err(Error::Cancelled) => self.check().map(|()| None),
            outcome => outcome.map(Some),
        }
    }

    /// Counts steps that are about to be taken, if this control has a bound on them.
    #[inline]
    pub(crate) fn spend(&self, steps: u64) -> Result<()> {
        let Some(most) = self.most_steps else { return Ok(()) };
        // Several threads may count at once.
        let _ =
            self.steps.fetch_update(Relaxed, Relaxed, |spent| Some(spent.saturating_add(steps)));
        if self.steps() > most { Err(Error::Cancelled) } else { self.check() }
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps.load(Relaxed)
    }

    pub(crate) fn max_memory(&self) -> u64 {
        self.max_memory
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    pub(crate) fn report(&self, done: usize, total: usize) -> Result<()> {
        let share = (done as u128 * 1000 / total.max(1) as u128).min(1000);
        self.thousandths.store(share as u32, Relaxed);
        self.check()
    }

    /// Refuses work that is predicted to need too many `bytes`.
    #[inline]
    pub(crate) fn allow(&self, work: &str, bytes: u128) -> Result<()> {
        if bytes <= u128::from(self.max_memory) { Ok(()) } else { Err(self.refusal(work, bytes)) }
    }

    /// Waits until other threads leave room for `bytes`, so that together they keep to the limit.
    #[inline]
    pub(crate) fn hold(&self, bytes: u128) -> Option<Held<'_>> {
        // Work that is past the limit alone is about to be refused.
        let limit = u128::from(self.max_memory);
        (SMALL_WORK..=limit).contains(&bytes).then(|| {
            let held = self.held.lock().unwrap_or_else(PoisonError::into_inner);
            let room = self.freed.wait_while(held, |held| *held + bytes > limit);
            *room.unwrap_or_else(PoisonError::into_inner) += bytes;
            Held { control: self, bytes }
        })
    }

    fn refusal(&self, work: &str, bytes: u128) -> Error {
        let needed = size(bytes);
        let limit = size(self.max_memory.into());
        Error::Limit(format!(
            "{work} needs {needed} of memory, past the limit of {limit} (--max-memory)"
        ))
    }

    /// A vector of copies of `value`, filled in pieces so that even gigabytes can be cancelled.
    pub(crate) fn filled<T: Clone>(&self, length: usize, value: T) -> Result<Vec<T>> {
        let mut vector = reserved(length)?;
        while vector.len() < length {
            self.check()?;
            vector.resize(length.min(vector.len() + (1 << 18)), value.clone());
        }
        Ok(vector)
    }
}

pub(crate) fn cannot_start(jobs: usize, cause: impl std::fmt::Display) -> Error {
    Error::Io(format!("cannot start {jobs} threads: {cause}"))
}

/// An empty vector with room for `length` items; an error, not an abort, under a tight `ulimit`.
pub(crate) fn reserved<T>(length: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(length).map_err(|_| {
        let needed = size(length as u128 * size_of::<T>() as u128);
        Error::Limit(format!("the system's memory limit refused {needed}"))
    })?;
    Ok(vector)
}

pub(crate) fn size(bytes: u128) -> String {
    let units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let step = (bytes.max(1).ilog2() / 10) as usize;
    match units.get(step) {
        None => "over 1000 EiB".into(),
        Some(unit) if bytes.is_multiple_of(1 << (10 * step)) => {
            format!("{} {unit}", bytes >> (10 * step))
        }
        Some(unit) => format!("{:.2} {unit}", bytes as f64 / 1024f64.powi(step as i32)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_thread_may_use_several_controls_and_each_more_than_once() {
        for jobs in [3, 1, 2] {
            let control = Control::default().with_jobs(jobs.try_into().unwrap());
            for _ in 0..2 {
                assert_eq!(control.on_threads(|| Ok(rayon::current_num_threads())), Ok(jobs));
            }
        }
    }

    #[test]
    fn threads_never_hold_more_than_the_limit_together() {
        let (control, inside) = (Control::with_max_memory(5 << 20), AtomicU32::new(0));
        let work = || {
            for _ in 0..200 {
                let _held = control.hold(2 << 20);
                assert!(inside.fetch_add(1, Relaxed) < 2);
                std::thread::yield_now();
                inside.fetch_sub(1, Relaxed);
            }
        };
        std::thread::scope(|scope| (0..6).for_each(|_| drop(scope.spawn(work))));
    }
}
