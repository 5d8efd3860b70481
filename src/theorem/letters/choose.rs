//! Ways from a basis to the relations of the lemma, and the few ways that cover the most samples.
//!
//! A way takes the steps of Euclid's algorithm on relations, as Rødseth's search does on numbers. Every way gives a
//! true case whatever the samples say, since the inequalities of the lemma become the hypotheses of the case.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::rc::Rc;

use itertools::iproduct;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::basis::{RelationBasis, Syzygy};
use super::knowledge::Sample;
use crate::integer::Ring;
use crate::theorem::sets::Relations;
use crate::{Control, Result};

const MOST_CASES: usize = 8;
pub const MOST_FLOORS: usize = 2;
const PIVOTS: [[i64; 2]; 8] =
    [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, -1], [1, -1], [-1, 1]];
const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// How many times the pivot is added to the other relation.
#[derive(Clone, Copy, PartialEq)]
pub enum Multiple {
    Fixed(i64),
    /// As many times as make 0 ≤ w < l.
    Floor,
    /// As many times as make 0 < w ≤ l.
    Ceiling,
}

/// One step from a pair of relations to the next.
#[derive(Clone, Copy)]
pub struct Turn {
    /// The pivot, as a combination of the pair.
    pivot: [i64; 2],
    order: [usize; 3],
    multiple: Multiple,
}

/// The turns that lead from a basis, given by its index, to the relations of one case.
#[derive(Clone, Default)]
pub struct Way {
    pub basis: usize,
    pub turns: Vec<Turn>,
    /// The places of the samples at which the lemma holds, once the way is chosen.
    pub places: HashSet<Rc<[BigInt]>>,
}

impl Turn {
    /// Returns the pivot, and a second relation that completes the pivot to a basis in which l·h − w·y is A and not −A.
    pub fn pivot_and_other<T: Ring>(&self, pair: &[Syzygy<T>; 2]) -> [Syzygy<T>; 2] {
        let [i, j] = self.pivot;
        let sign = if self.is_cyclic() { 1 } else { -1 };
        let other = if i == 0 { [-sign * j, 0] } else { [0, sign * i] };
        [self.pivot, other]
            .map(|[i, j]| [0, 1, 2].map(|at| pair[0][at].combined(i, &pair[1][at], j)))
    }

    fn is_cyclic(&self) -> bool {
        self.order[1] == (self.order[0] + 1) % 3
    }

    /// Returns the relations after this turn, and the pair for a further turn. `quotient` is given w, l, and whether
    /// the remainder must be positive.
    pub fn take<T: Ring, E>(
        &self,
        [pivot, other]: [Syzygy<T>; 2],
        quotient: impl FnOnce(&T, &T, bool) -> std::result::Result<T, E>,
    ) -> std::result::Result<(Relations<T>, [Syzygy<T>; 2]), E> {
        let [a, b, c] = self.order;
        let multiple = match self.multiple {
            Multiple::Fixed(count) => T::of(count.into()),
            rounding => quotient(&other[b].negated(), &pivot[b], rounding == Multiple::Ceiling)?,
        };
        let second = [0, 1, 2].map(|at| other[at].plus(&pivot[at].times(&multiple)));
        let relations = Relations {
            order: self.order,
            l: pivot[b].clone(),
            k: pivot[a].negated(),
            y: pivot[c].negated(),
            h: second[c].clone(),
            w: second[b].negated(),
            m: second[a].negated(),
        };
        Ok((relations, if self.is_cyclic() { [pivot, second] } else { [second, pivot] }))
    }

    fn at_numbers(
        &self,
        pivot_and_other: [Syzygy<BigInt>; 2],
    ) -> Option<(Relations<BigInt>, [Syzygy<BigInt>; 2])> {
        let quotient = |w: &BigInt, l: &BigInt, is_ceiling| {
            if l.is_positive() { Ok((w - u8::from(is_ceiling)).div_floor(l)) } else { Err(()) }
        };
        self.take(pivot_and_other, quotient).ok()
    }
}

impl Way {
    fn floors(&self) -> usize {
        self.turns.iter().filter(|turn| !matches!(turn.multiple, Multiple::Fixed(_))).count()
    }
}

/// The pair that a way ends in at each sample, or None at a sample where the way fails.
type Pairs = Vec<Option<[Syzygy<BigInt>; 2]>>;

struct Candidate {
    way: Way,
    /// The indices of the samples at which the lemma holds.
    covered: Vec<usize>,
    /// How many of the minimum and the maximum in the largest element are decided differently at different samples.
    unresolved: usize,
}

fn pairs(way: &Way, bases: &[RelationBasis], samples: &[&Sample]) -> Pairs {
    let at_sample = |sample: &&Sample| {
        bases[way.basis].has(sample).then_some(())?;
        let [first, second] = bases[way.basis].pair.each_ref().map(|relation| {
            let [x, y, z] = relation.each_ref().map(|entry| entry.integer_at(&sample.letters));
            Some([x?, y?, z?])
        });
        way.turns.iter().try_fold([first?, second?], |pair, turn| {
            Some(turn.at_numbers(turn.pivot_and_other(&pair))?.1)
        })
    };
    samples.iter().map(at_sample).collect()
}

/// `usable` has the index of each sample where the last turn can be taken, with the pivot and the other relation there.
fn candidate(
    way: Way,
    usable: &[(usize, [Syzygy<BigInt>; 2])],
    samples: &[&Sample],
) -> Option<Candidate> {
    let turn = way.turns.last()?;
    let found: Vec<(usize, Relations<BigInt>)> = usable
        .iter()
        .filter_map(|(at, relations)| Some((*at, turn.at_numbers(relations.clone())?.0)))
        .collect();
    let is_w_zero = found.iter().all(|(_, relations)| relations.w.is_zero());
    let mut covered = Vec::new();
    let mut seen = [[false; 2]; 2];
    for (at, relations) in found {
        let p = BigInt::from(samples[at].p);
        if !relations.hypotheses(&p, is_w_zero).iter().any(BigInt::is_negative) {
            let [a, b, c] = relations.generators();
            let yc = &relations.y * c;
            for (seen, excess) in
                seen.iter_mut().zip([&relations.w * b - &yc, p * (&relations.k * a - &yc)])
            {
                seen[usize::from(excess.is_positive())] |= !excess.is_zero();
            }
            covered.push(at);
        }
    }
    let unresolved = seen.iter().filter(|seen| **seen == [true; 2]).count();
    (!covered.is_empty()).then_some(Candidate { way, covered, unresolved })
}

/// Every way that is one turn longer and covers a sample.
fn continuations(
    way: &Way,
    bases: &[RelationBasis],
    samples: &[&Sample],
    most_floors: usize,
    control: &Control,
) -> Result<Vec<Candidate>> {
    let pairs = pairs(way, bases, samples);
    let mut found = Vec::new();
    for (pivot, order) in iproduct!(PIVOTS, ORDERS) {
        control.check()?;
        let has_signs = |pair: &[Syzygy<BigInt>; 2]| {
            let entry =
                |at: usize| pair[0][order[at]].combined(pivot[0], &pair[1][order[at]], pivot[1]);
            entry(1).is_positive() && !entry(0).is_positive() && !entry(2).is_positive()
        };
        let turn = Turn { pivot, order, multiple: Multiple::Fixed(0) };
        let usable = pairs.iter().enumerate().filter_map(|(at, pair)| {
            Some((at, turn.pivot_and_other(pair.as_ref().filter(|pair| has_signs(pair))?)))
        });
        let usable: Vec<_> = usable.collect();
        let roundings =
            [Multiple::Floor, Multiple::Ceiling].into_iter().filter(|_| way.floors() < most_floors);
        for multiple in [0, 1, -1, 2, -2].map(Multiple::Fixed).into_iter().chain(roundings) {
            let turns = [&way.turns[..], &[Turn { multiple, ..turn }]].concat();
            found.extend(candidate(
                Way { basis: way.basis, turns, ..Way::default() },
                &usable,
                samples,
            ));
        }
    }
    Ok(found)
}

/// What the ways are chosen for.
pub struct Wish<'a> {
    /// A case must cover this many more samples for each of its floors, and this many in any event.
    pub least_gain: usize,
    pub most_floors: usize,
    /// A case may instead cover a good share of the vital samples that are left.
    pub is_vital: &'a dyn Fn(&Sample) -> bool,
    /// The first case is the one that covers the most typical samples.
    pub is_typical: &'a dyn Fn(&Sample) -> bool,
}

/// Chooses ways greedily, the main one first.
pub fn ways(
    bases: &[RelationBasis],
    samples: &[&Sample],
    wish: &Wish,
    control: &Control,
) -> Result<Vec<Way>> {
    let &Wish { least_gain, most_floors, is_vital, is_typical } = wish;
    let typical: Vec<bool> = samples.iter().map(|sample| is_typical(sample)).collect();
    let mut pool = Vec::new();
    for basis in 0..bases.len() {
        pool.extend(continuations(
            &Way { basis, ..Way::default() },
            bases,
            samples,
            most_floors,
            control,
        )?);
    }
    let mut times_covered = vec![0; samples.len()];
    let mut chosen: Vec<Candidate> = Vec::new();
    while chosen.len() < MOST_CASES {
        let vital_left = (0..samples.len())
            .filter(|&at| times_covered[at] == 0 && is_vital(samples[at]))
            .count();
        let gain = |candidate: &Candidate| {
            let new = || candidate.covered.iter().filter(|&&at| times_covered[at] == 0);
            let count = new().count();
            let floors = candidate.way.floors();
            let vital = new().filter(|&&at| is_vital(samples[at])).count();
            let share = if floors < 2 { 8 } else { 2 };
            let is_worth_it = count >= least_gain * floors.max(1)
                || share * vital >= vital_left.max(floors * floors).max(1);
            // A second floor makes a case much harder to read, so such a case must cover clearly more.
            (count > 0 && is_worth_it).then_some(if floors < 2 { 3 * count } else { 2 * count })
        };
        let ranked = pool.iter().enumerate().filter_map(|(at, next)| {
            let typical =
                next.covered.iter().filter(|&&at| chosen.is_empty() && typical[at]).count();
            Some((
                Reverse(typical),
                Reverse(gain(next)?),
                next.way.floors(),
                Reverse(next.covered.len()),
                next.unresolved,
                at,
            ))
        });
        let Some((.., best)) = ranked.min() else { break };
        let best = pool.remove(best);
        best.covered.iter().for_each(|&at| times_covered[at] += 1);
        if times_covered.contains(&0) {
            pool.extend(continuations(&best.way, bases, samples, most_floors, control)?);
        }
        chosen.push(best);
    }
    // Later cases may have taken over all the samples of an earlier one. That one stays if it is the plainer.
    for at in (1..chosen.len()).rev() {
        let is_as_plain = |other: &&Candidate| other.way.floors() <= chosen[at].way.floors().max(1);
        let others = chosen[..at].iter().chain(&chosen[at + 1..]).filter(is_as_plain);
        let covered: HashSet<&usize> = others.flat_map(|other| &other.covered).collect();
        if chosen[at].covered.iter().all(|sample| covered.contains(sample)) {
            chosen.remove(at);
        }
    }
    let with_places = |Candidate { way, covered, .. }| Way {
        places: covered.into_iter().map(|at| samples[at].place.clone()).collect(),
        ..way
    };
    Ok(chosen.into_iter().map(with_places).collect())
}
