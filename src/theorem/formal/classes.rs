//! A family in one parameter is cut into residue classes. The members before a class starts are taken one by one.

use std::cell::Cell;
use std::convert::Infallible;

use super::branch::{Attempt, Branch, Stop, constant_term};
use super::class::{Class, ClassPlan};
use super::proof::Proof;
use super::search::{Search, Unguided};
use super::task::Task;
use super::term::Symbol;
use crate::Error;
use crate::algebra::Polynomial;

/// At most so many members of one class are taken one by one.
const MOST_EARLY: i64 = 1 << 12;

impl ClassPlan {
    /// Refutes a branch whose one letter is the parameter.
    pub fn refute(&self, task: &Task, branch: Branch) -> Attempt<Proof> {
        if task.generator_count == 2 {
            match task.refute(branch.fork(), &|own| task.for_any_pair(own)) {
                Err(Stop::Unknown(_)) => {}
                proof => return proof.map(|proof| branch.finish_with(proof)),
            }
        }
        let is_first = Cell::new(self.period > 1);
        let advance = |branch: &mut Branch| {
            let &[letter] = &branch.letters[..] else { return task.at_member(branch) };
            for at in task.pending(branch, |given| given.is_plain()) {
                let sides = task.givens[at].formula.terms();
                if sides.iter().all(|side| branch.peek(side).is_some_and(|own| own.degree() <= 1)) {
                    task.learn(&mut Search::new(branch, &Unguided), at)?;
                }
            }
            let k = Polynomial::letter(letter);
            let least =
                branch.least(&k).ok_or(Stop::Unknown("the parameter has no start"))?.clone();
            match branch.least(&-&k).map(|own| -own) {
                Some(last) if last == least => {
                    branch.eliminate(letter, &least.into()).and(Err(Stop::Again))
                }
                Some(last) if &last - &least <= MOST_EARLY.into() => {
                    Err(Stop::Split(k - Polynomial::from((least + last + 1) >> 1)))
                }
                _ if is_first.take() => Err(Stop::Residues(letter, self.period.into())),
                _ => branch
                    .shift(letter, &least.into())
                    .and_then(|()| self.on_class(task, branch, letter)),
            }
        };
        task.refute(branch, &advance)
    }

    /// Closes the class if it starts late enough, and otherwise splits off the members before the first start that does.
    fn on_class(&self, task: &Task, branch: &mut Branch, letter: usize) -> Attempt<Infallible> {
        let from = |skipped: i64| {
            let mut fork = branch.fork();
            fork.note(&(Polynomial::letter(letter) - skipped));
            let Err(stop) = fork.shift(letter, &skipped.into()).and_then(|()| {
                let n = fork.entry(Symbol::Parameter(0), &[]).expect("the parameter has a value");
                let (start, step) = (constant_term(n), constant_term(&n.split(letter, 1).0));
                let class = Class {
                    plan: self,
                    generator_count: task.generator_count,
                    letter,
                    start,
                    step,
                };
                fork.check_facts().and_then(|()| class.conclude(task, &mut fork))
            });
            (stop, fork)
        };
        // A sign that is wrong at the start may also be right later on.
        let is_early = |stop: &Stop| matches!(stop, Stop::Later | Stop::Unknown(_));
        let (mut early, mut late) = (-1, 0);
        let mut found = from(late);
        while is_early(&found.0) {
            if late >= MOST_EARLY {
                let limit = format!(
                    "a class of it has more than {MOST_EARLY} members before its signs settle"
                );
                return Err(if let Stop::Later = found.0 {
                    Error::Limit(limit).into()
                } else {
                    found.0
                });
            }
            (early, late) = (late, 2 * late + 1);
            found = from(late);
        }
        match found {
            (stop @ Stop::Closed(_), fork) if late == 0 => {
                branch.adopt(fork);
                return Err(stop);
            }
            (Stop::Closed(_), _) => {}
            (stop, _) => return Err(stop),
        }
        while late - early > 1 {
            let middle = (early + late) / 2;
            *(if let (Stop::Closed(_), _) = from(middle) { &mut late } else { &mut early }) =
                middle;
        }
        Err(Stop::Split(Polynomial::letter(letter) - late))
    }
}
