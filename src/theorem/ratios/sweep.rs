//! From pieces to regimes: sweep s/t outward from a sample, merging neighbours with one formula.
//!
//! The method is in docs/methods.md, "By ratios".

use std::cmp::Ordering;
use std::collections::VecDeque;
use std::sync::Arc;

use super::ends::{Direction, Ends};
use super::piece_form::PieceForm;
use super::setting::RatioSetting;
use crate::Result;
use crate::algebra::{Boundary, Point, Rational};
use crate::theorem::{Case, Exception, Interval};

/// In a typed family, pieces with one formula can pile up. A sweep takes at most this many pieces past its goal.
const PIECES_PAST_GOAL: usize = 200;
/// An invariant such as the type mostly keeps one formula right up to a zero, so its sweep stops far sooner.
const FEW_PIECES_PAST_GOAL: usize = 4;

/// An interval of s/t. With a formula it is a piece, and without a formula it is a span that is yet to be sampled.
struct Stretch {
    ends: Ends<Point>,
    form: Option<PieceForm>,
}

/// Neighbouring pieces with one formula.
struct Regime {
    ends: Ends<Point>,
    /// The ends between the pieces, ascending.
    cuts: VecDeque<Point>,
    form: PieceForm,
}

impl Regime {
    fn new(ends: Ends<Point>, form: PieceForm) -> Self {
        Self { ends, cuts: VecDeque::new(), form }
    }

    /// Takes in the next piece in a direction, which reaches to `end`.
    fn extend(&mut self, direction: Direction, end: Point) {
        let cut = std::mem::replace(&mut self.ends[direction], end);
        match direction {
            Direction::Up => self.cuts.push_back(cut),
            Direction::Down => self.cuts.push_front(cut),
        }
    }
}

/// The sweep of one range that has no zero inside.
pub struct Sweep<'a> {
    setting: &'a RatioSetting<'a>,
    /// The regimes so far. The regime that is being extended comes last.
    regimes: Vec<Regime>,
    exceptions: Vec<Exception>,
    /// The exceptions that lie inside a regime, because the pieces on both sides were merged.
    holes: Vec<Rational>,
}

impl<'a> Sweep<'a> {
    /// Sweeps in each direction from `seed`, to the end of the range or else to the first change of formula at or past
    /// that direction's goal.
    pub fn run(
        setting: &'a RatioSetting,
        range: Ends<Point>,
        seed: &Rational,
        goals: Ends<Option<Rational>>,
    ) -> Result<Self> {
        let mut sweep =
            Self { setting, regimes: Vec::new(), exceptions: Vec::new(), holes: Vec::new() };
        // The seed's own piece belongs to the way up. Any span below that piece belongs to the way down.
        let mut above = sweep.split(range, seed)?;
        let below = if above[0].form.is_none() { vec![above.remove(0)] } else { Vec::new() };
        above.reverse();
        for (direction, pending) in [(Direction::Up, above), (Direction::Down, below)] {
            sweep.extend(direction, pending, goals[direction].as_ref())?;
            // The first reversal puts the lowest regime last, for the way down. The second reversal puts all regimes in
            // ascending order.
            sweep.regimes.reverse();
        }
        Ok(sweep)
    }

    /// Splits a span into the piece around a sample and the spans that are left on each side, ascending.
    fn split(&self, span: Ends<Point>, sample: &Rational) -> Result<Vec<Stretch>> {
        let (cuts, form) = match self.setting.walk(sample, &span)? {
            Some(piece) => (piece.ends, Some(piece.form)),
            // A sample with a tie has no piece, and only cuts the span in two.
            None => (Ends::from_fn(|_| Some(sample.clone().into())), None),
        };
        let ends = span.cut_at(&cuts);
        let unsampled = |lower, upper| Stretch { ends: Ends { lower, upper }, form: None };
        let below = cuts.lower.map(|cut| unsampled(span.lower, cut));
        let above = cuts.upper.map(|cut| unsampled(cut, span.upper));
        let middle = form.is_some().then_some(Stretch { ends, form });
        Ok([below, middle, above].into_iter().flatten().collect())
    }

    /// Extends the regimes in one direction. `pending` is a stack with the nearest stretch on top.
    fn extend(
        &mut self,
        direction: Direction,
        mut pending: Vec<Stretch>,
        goal: Option<&Rational>,
    ) -> Result<()> {
        let short_of_goal =
            if direction == Direction::Up { Ordering::Less } else { Ordering::Greater };
        let mut spare = match &self.setting.invariant {
            None => FEW_PIECES_PAST_GOAL,
            Some(_) if self.setting.is_paper() => usize::MAX,
            Some(_) => PIECES_PAST_GOAL,
        };
        while let Some(Stretch { mut ends, form }) = pending.pop() {
            let reached =
                goal.is_some_and(|goal| ends[direction.back()].compare_to(goal) != short_of_goal);
            // A span is sampled, and its parts take its place on the stack.
            let Some(form) = form else {
                let near = reached.then(|| self.just_beyond(direction, &ends)).flatten();
                let sample = near.unwrap_or_else(|| ends.lower.towards(&mut ends.upper));
                let mut parts = self.split(ends, &sample)?;
                if direction == Direction::Up {
                    parts.reverse();
                }
                pending.extend(parts);
                continue;
            };
            let Some(last) = self.regimes.last() else {
                self.regimes.push(Regime::new(ends, form));
                continue;
            };
            // Pieces are open, so neither piece says anything of the point between the two. A member at that point is
            // computed.
            spare -= usize::from(reached);
            let merges = spare > 0 && last.form.same_as(&form);
            if let Some(found) =
                exception(self.setting, &ends[direction.back()], merges.then_some(&form))?
            {
                self.holes.extend(merges.then(|| Rational::of_pair(&found.place)));
                self.exceptions.push(found);
            }
            // Past the goal, the sweep ends where the formula changes.
            match self.regimes.last_mut() {
                Some(last) if merges => last.extend(direction, ends[direction].clone()),
                _ if reached => break,
                _ => self.regimes.push(Regime::new(ends, form)),
            }
        }
        Ok(())
    }

    /// Returns a sample in the span whose distance from the last regime is at most the width of that regime.
    ///
    /// Past the goal only the next piece matters, and near a zero it would take long to find that piece by halving the
    /// span.
    fn just_beyond(&self, direction: Direction, span: &Ends<Point>) -> Option<Rational> {
        let mut last = self.regimes.last()?.ends.clone();
        let scale = last.lower.towards(&mut last.upper).denominator * 4;
        let steps_out = if direction == Direction::Up { 2 } else { -1 };
        let sample = Rational::new(last[direction].floor_times(&scale) + steps_out, scale);
        span.surround(&sample).then_some(sample)
    }

    /// Returns the regimes as cases, and the members between pieces that the formulas miss. Each case is compared with
    /// a computed member.
    pub fn finish(self) -> Result<(Vec<Case>, Vec<Exception>)> {
        let mut regimes = Vec::new();
        let mut last_end = None;
        for Regime { ends, cuts, form } in self.regimes {
            self.setting.control.check()?;
            let lower = last_end.unwrap_or_else(|| Arc::new(Boundary::new(ends.lower)));
            let upper = Arc::new(Boundary::new(ends.upper));
            last_end = Some(upper.clone());
            let interval = self.setting.interval(lower, upper, Rational::ZERO);
            let holes: Vec<_> =
                self.holes.iter().filter(|pair| interval.surrounds(pair)).cloned().collect();
            let sample = self.setting.least_pair(Ends::of(&interval), &holes);
            let written = form.written(self.setting);
            let interval = Interval { holes, cuts: cuts.into(), sample, ..interval };
            self.setting.confirm(&written, &interval)?;
            regimes.push(form.case(written, interval, self.setting));
        }
        Ok((regimes, self.exceptions))
    }
}

/// Returns the member at a point as an exception, unless there is no member or `form` gives its value.
pub fn exception(
    setting: &RatioSetting,
    point: &Point,
    form: Option<&PieceForm>,
) -> Result<Option<Exception>> {
    let problem = setting.problem;
    let Some(place) = point.ratio().and_then(Rational::pair) else { return Ok(None) };
    let Some(semigroup) = problem.subfamily.semigroup(&place)? else { return Ok(None) };
    let modulus = &semigroup.generators()[setting.order[0]];
    let member = problem.member((&place, problem.p), &semigroup, Some(modulus), setting.control)?;
    let values = problem.subfamily.values_at(&place, problem.p, &semigroup);
    let is_given = |form: &PieceForm| member.is_given_by(&form.written(setting).formula, &values);
    Ok((!form.map_or(Ok(false), is_given)?).then_some(member))
}
