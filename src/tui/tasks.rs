//! What the worker should be doing, as a function of the state: the most urgent result that is missing.

use std::sync::Arc;

use num_bigint::BigInt;

use super::atlas::{Atlas, Map, Page};
use super::details;
use super::state::{BY_RESIDUE, Errand, Focus, IN_SEQUENCE, Overlay, Save, State, Waiting};
use super::view::growth;
use crate::input::printable;
use crate::integer::{Int, share};
use crate::report::{Answer, Question};
use crate::semigroup::Cell;
use crate::theorem::{Problem, Regime, least_counterexample};
use crate::{Control, Error, Quantity, Result, Triple};

pub type Delivery = Box<dyn FnOnce(&mut State) + Send>;
pub type Job = Box<dyn FnOnce(&Control) -> Delivery + Send>;

const PLOTTED: usize = 1500;
const LISTED_REPRESENTATIONS: u32 = 12;
const COUNTEREXAMPLE_BOUND: u32 = 2000;

#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    /// A part of the question with this epoch.
    Of(u64, Part),
    Atlas(Problem),
    Map(Page),
    Save(Save),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Answer,
    /// A listing, its first row and its height.
    Rows(usize, BigInt, usize),
    Rank(Cell),
    Errand(Errand),
    Plot,
    Extras,
    Previous,
    Derived(Quantity),
    Growth(u32),
}

impl Task {
    pub fn doing(&self) -> &'static str {
        match self {
            Self::Of(_, Part::Extras) => "checking",
            Self::Of(_, Part::Derived(_)) | Self::Atlas(_) => "deriving",
            Self::Of(_, Part::Errand(Errand::Count(_))) => "counting",
            Self::Of(_, Part::Errand(Errand::Counterexample(_))) => "searching",
            Self::Save(_) => "writing",
            Self::Of(..) | Self::Map(_) => "computing",
        }
    }
}

/// `work` runs on the worker, and `store` on the event loop.
fn job<T: Send + 'static>(
    work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    store: impl FnOnce(&mut State, Result<T>) + Send + 'static,
) -> Job {
    Box::new(|control| {
        let result = work(control);
        Box::new(|state| store(state, result))
    })
}

/// The explorer takes no more of a shared machine than that.
fn on_one_core<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    pool.map_err(|error| Error::Io(error.to_string()))?.install(work)
}

impl State {
    pub fn wanted(&self) -> Option<Task> {
        if let Some(save) = self.saves.front() {
            return Some(Task::Save(save.clone()));
        }
        let waits_for_atlas = self.waiting.front().is_some_and(Waiting::needs_atlas);
        let view = self.focus.view();
        let atlas = || {
            self.problem(self.quantity).filter(|_| self.current_atlas().is_none()).map(Task::Atlas)
        };
        let part = |part: Option<Part>| part.map(|part| Task::Of(self.epoch, part));
        let needs_numbers = view == Focus::Grid
            || self.current.errand.is_some()
            || (!self.waiting.is_empty() && !waits_for_atlas);
        part(needs_numbers.then(|| self.urgent_part()).flatten())
            .or_else(|| (waits_for_atlas || view == Focus::Regimes).then(atlas).flatten())
            .or_else(|| match view {
                Focus::Regimes => self
                    .map_page()
                    .filter(|page| self.map.as_ref().is_none_or(|map| map.page != *page))
                    .map(Task::Map),
                Focus::Growth => {
                    let missing = growth::page(self).filter(|p| !self.growth.contains_key(p));
                    part(missing.min_by_key(|p| p.abs_diff(self.question.p)).map(Part::Growth))
                }
                _ => part(self.later_part()),
            })
    }

    /// The numbers, and what the cursor is waiting for.
    fn urgent_part(&self) -> Option<Part> {
        let Some(answer) = &self.current.answer else { return Some(Part::Answer) };
        let set = &answer.as_ref().ok()?.set;
        for (index, listing) in self
            .current
            .listings
            .iter()
            .enumerate()
            .filter(|(index, _)| *index == IN_SEQUENCE || !self.has_grid())
        {
            let count = (set.modulus() - &listing.top)
                .to_word()
                .min(self.panels.list_height() as i64) as usize;
            let covered = listing.window.as_ref().is_some_and(|(first, rows)| {
                *first == listing.top && rows.as_ref().map_or(true, |rows| rows.len() >= count)
            });
            if !covered {
                return Some(Part::Rows(index, listing.top.clone(), count));
            }
        }
        let off_the_set = self
            .current
            .cell
            .as_ref()
            .filter(|cell| set.layout().is_some_and(|layout| !layout.contains(cell)));
        let unranked = off_the_set
            .filter(|cell| self.current.rank.as_ref().is_none_or(|(ranked, _)| ranked != *cell));
        unranked.cloned().map(Part::Rank).or_else(|| self.current.errand.clone().map(Part::Errand))
    }

    fn later_part(&self) -> Option<Part> {
        self.answer()?;
        let current = &self.current;
        let derivable = self.question.subject.triple.is_some();
        let parts = [
            (Part::Plot, current.plot.is_none() && !self.has_grid()),
            (Part::Extras, current.extras.is_none()),
            (Part::Previous, current.previous.is_none() && self.question.p > 0),
        ];
        let derived = Quantity::ALL.map(|quantity| {
            (Part::Derived(quantity), derivable && current.derived[quantity as usize].is_none())
        });
        parts.into_iter().chain(derived).find_map(|(part, missing)| missing.then_some(part))
    }

    /// The job for a task that `wanted` returned.
    pub fn job(&self, task: &Task) -> Job {
        let claims = self.claims.clone();
        match task.clone() {
            Task::Of(_, part) => self.part_job(part),
            Task::Atlas(problem) => job(
                move |control| on_one_core(|| Atlas::new(problem, &claims, control).map(Arc::new)),
                move |state, atlas| state.atlas = Some((problem, atlas)),
            ),
            Task::Map(page) => {
                let (atlas, asked) =
                    (self.current_atlas().cloned().and_then(Result::ok), page.clone());
                job(
                    move |control| asked.marks(atlas.as_deref(), &claims, control),
                    |state, marks| state.map = Some(Map { page, marks }),
                )
            }
            Task::Save(save) => {
                let name = printable(&save.path.to_string_lossy());
                let write = move |control: &Control| {
                    save.kind.save(
                        &save.question.answer(&claims, control)?,
                        &save.path,
                        save.replace,
                        control,
                    )
                };
                job(write, move |state, written| {
                    state.saves.pop_front();
                    state.quitting &= written.is_ok();
                    state.tell(format!("wrote {name}"));
                    state.complain(written);
                })
            }
        }
    }

    fn part_job(&self, part: Part) -> Job {
        let (question, claims) = (self.question.clone(), self.claims.clone());
        // Only the parts that are wanted after the answer has come use it.
        let answer = self.answer().cloned().ok_or(Error::Cancelled);
        match part {
            Part::Answer => job(
                move |control| question.answer(&claims, control).map(Arc::new),
                |state, answer| state.current.answer = Some(answer),
            ),
            Part::Rows(index, first, count) => {
                let from = first.clone();
                let rows = move |control: &Control| {
                    let answer = answer?;
                    let order = if index == BY_RESIDUE {
                        answer.set.residue_order()
                    } else {
                        answer.order.clone()
                    };
                    answer.set.rows(&order, &from, count, control)
                };
                job(rows, move |state, rows| {
                    state.current.listings[index].window = Some((first, rows))
                })
            }
            Part::Rank(cell) => {
                let asked = cell.clone();
                let rank = move |control: &Control| {
                    answer?.set.layout().ok_or(Error::Cancelled)?.shape.rank(&asked, control)
                };
                job(rank, |state, rank| state.current.rank = Some((cell, rank)))
            }
            Part::Plot => job(
                |control| plot(&*answer?, control),
                |state, plot| state.current.plot = Some(plot),
            ),
            Part::Extras => job(
                |control| answer?.extras(control),
                |state, extras| state.current.extras = Some(extras),
            ),
            Part::Previous => job(
                move |control| question.subject.semigroup.invariants(question.p - 1, control),
                |state, previous| state.current.previous = Some(previous),
            ),
            Part::Derived(quantity) => {
                let asked = self.problem(quantity).zip(self.pair());
                let derive = |control: &Control| {
                    asked.map_or(Ok(None), |(problem, pair)| {
                        Regime::of_pair(problem, &pair, control)
                    })
                };
                job(derive, move |state, regime| {
                    state.current.derived[quantity as usize] = Some(regime)
                })
            }
            Part::Growth(p) => job(
                move |control| question.subject.semigroup.invariants(p, control),
                move |state, invariants| {
                    // One Esc stops the whole page.
                    let stopped = invariants == Err(Error::Cancelled);
                    for p in if stopped { growth::page(state) } else { p..=p } {
                        state.growth.entry(p).or_insert_with(|| invariants.clone());
                    }
                },
            ),
            Part::Errand(errand) => errand_job(errand, answer),
        }
    }

    pub fn accept(&mut self, delivery: Delivery) {
        delivery(self);
        self.lay_out();
        self.settle();
    }
}

fn errand_job(errand: Errand, answer: Result<Arc<Answer>>) -> Job {
    match errand {
        Errand::Count(n) => {
            let count = move |control: &Control| {
                let answer = answer?;
                let found = answer.question.subject.semigroup.representations(
                    &n,
                    LISTED_REPRESENTATIONS,
                    control,
                )?;
                let row = answer.order.row_of(&n);
                Ok((
                    details::of_number(
                        &answer,
                        &n,
                        &found,
                        &answer.set.rows(&answer.order, &row, 1, control)?[0],
                    ),
                    row,
                ))
            };
            job(count, |state, counted| {
                state.current.errand = None;
                let shown = counted.map(|(details, row)| {
                    state.go_to_row(row);
                    state.show(Overlay::Details(details));
                });
                state.complain(shown);
            })
        }
        Errand::Counterexample(claim) => {
            let (id, r, p) = (printable(&claim.id), claim.r, claim.p);
            let search = move |control: &Control| {
                on_one_core(|| least_counterexample(&claim, COUNTEREXAMPLE_BOUND, control))
            };
            job(search, move |state, found| {
                state.current.errand = None;
                let moved = found.and_then(|found| {
                    let Some(found) = found else {
                        state.tell(format!(
                            "{id} has no counterexample with s, t ≤ {COUNTEREXAMPLE_BOUND}"
                        ));
                        return Ok(());
                    };
                    state.tell(format!(
                        "({},{}) is the least counterexample of {id}",
                        found.s, found.t
                    ));
                    state.ask(Question::new(Triple::new(r, found.s, found.t)?.into(), p))
                });
                state.complain(moved);
            })
        }
    }
}

/// Every element, or evenly spaced ones of a large set.
fn plot(answer: &Answer, control: &Control) -> Result<Vec<(f64, f64)>> {
    let (modulus, largest) = (answer.set.modulus(), answer.set.largest());
    let count = (modulus.to_word() as usize).min(PLOTTED);
    let point = |at: usize| {
        control.report(at, count)?;
        let residue = modulus * at / count;
        Ok((
            share(&residue, &(modulus - 1)),
            share(&answer.set.element(&residue, control)?, &largest),
        ))
    };
    (0..count).map(point).collect()
}
