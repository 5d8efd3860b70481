//! Which members a page of the map has, and moving among them.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use ratatui::layout::Rect;

use super::budget::Budget;
use crate::family::Member;
use crate::integer::{Int, digit_count};
use crate::theorem::{Claim, Tried};
use crate::tui::context::Context;
use crate::tui::keys::Motion;
use crate::{Control, Result, limits};

/// Values of a family's parameters, which need give no member, and of p. An *axis* is the index of a parameter, or the
/// next index for p.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub member: Member,
    pub p: u32,
}

impl Point {
    pub fn axis_of_p(&self) -> usize {
        self.member.values.len()
    }

    pub fn letter(&self, axis: usize) -> char {
        self.member.family.parameters.get(axis).copied().unwrap_or('p')
    }

    pub fn value(&self, axis: usize) -> BigInt {
        self.member.values.get(axis).cloned().unwrap_or_else(|| self.p.into())
    }

    /// The point with another value on one axis. A value of p is kept within its limits.
    pub fn with(&self, axis: usize, value: BigInt) -> Self {
        let mut moved = self.clone();
        match moved.member.values.get_mut(axis) {
            Some(own) => *own = value,
            None => moved.p = value.to_word().clamp(0, limits::P.into()) as u32,
        }
        moved
    }

    /// Goes to the member that lies so far along an axis. If there is none, a step goes on and a jump comes back.
    pub fn go(&self, axis: usize, by: BigInt, is_step: bool, context: &mut Context) -> Result<()> {
        let here = self.value(axis);
        let mut target = &here + &by;
        if !is_step {
            target = target.max(here.min(u8::from(axis != self.axis_of_p()).into()));
        }
        if axis == self.axis_of_p() || by.is_zero() {
            let Self { member, p } = self.with(axis, target);
            return context.go_to_member(member, p);
        }
        let direction = if by.is_positive() == is_step { 1 } else { -1 };
        let Member { family, values } = self.with(axis, target - direction).member;
        let values = family.next_member(&values, axis, direction)?;
        context.go_to_member(Member { family, values }, self.p)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axes {
    pub across: usize,
    /// Without a second axis, the first goes on from row to row.
    pub down: Option<usize>,
    /// Such a row has a multiple of this many values if it can, so that residue classes make columns.
    pub period: usize,
}

/// What the map has at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    /// No member, though the point may lie within the region of a case.
    Hole(Option<usize>),
    /// A member of which nothing is said.
    Plain,
    Case(usize),
    Exception,
    Verdict(bool),
    /// It has no value, or would take too long.
    Unknown,
}

impl Spot {
    /// Whether all the claims that apply to a member hold there.
    fn of_claims(claims: &[Claim], Point { member, p }: &Point, budget: &Budget) -> Result<Self> {
        let verdict = budget.compute(member, *p, |subject, control| {
            let mut verdict = None;
            for claim in claims {
                if let Some(tried) = claim.tried_at(subject, *p, None, control)? {
                    verdict = Some(verdict != Some(false) && matches!(tried, Tried::Holds));
                }
            }
            Ok(verdict)
        })?;
        Ok(verdict.map_or(Self::Unknown, |own| own.map_or(Self::Plain, Self::Verdict)))
    }
}

/// Row by row.
pub type Spots = Vec<Vec<Spot>>;

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    /// The point at the top left.
    pub(super) corner: Point,
    pub axes: Axes,
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// The width of the labels of the rows, and of one spot.
    pub(super) gutter: usize,
    pub(super) width: usize,
}

impl Page {
    /// The page that holds a point and fills an area. Pages are fixed, so that moving about does not shift the picture.
    pub fn around(point: &Point, axes: Axes, area: Rect) -> Self {
        let Axes { across, down, period } = axes;
        let gutter = if digit_count(&point.value(down.unwrap_or(across))) < 4 { 6 } else { 10 };
        let room = usize::from(area.width).saturating_sub(gutter + 1);
        let most = (room / 2).max(1);
        let columns = match down {
            Some(_) => most,
            None if (2..=most).contains(&period) => period * (most.min(12) / period).max(1),
            None => most.min(10),
        };
        let rows = usize::from(area.height).saturating_sub(1).max(1);
        let start = |point: &Point, axis: usize, length: usize| {
            let first = u8::from(axis != point.axis_of_p() && down.is_some());
            point.with(axis, (point.value(axis) - first).floor_div(&length.into()) * length + first)
        };
        let corner = match down {
            Some(down) => start(&start(point, across, columns), down, rows),
            None => start(point, across, columns * rows),
        };
        Self { corner, axes, columns, rows, gutter, width: (room / columns).max(2) }
    }

    /// The axis on which the rows differ, and by how much.
    pub(super) fn downward(&self) -> (usize, usize) {
        self.axes.down.map_or((self.axes.across, self.columns), |axis| (axis, 1))
    }

    pub(super) fn point(&self, column: usize, row: usize) -> Point {
        let (across, (down, stride)) = (self.axes.across, self.downward());
        let start = self.corner.with(down, self.corner.value(down) + row * stride);
        start.with(across, start.value(across) + column)
    }

    /// The column and the row of a point of this page.
    pub(super) fn place_of(&self, point: &Point) -> [usize; 2] {
        let along = |axis| (point.value(axis) - self.corner.value(axis)).to_word() as usize;
        let (down, stride) = self.downward();
        [along(self.axes.across) % self.columns, along(down) / stride]
    }

    /// `of_member` gives the spot of a member, and `of_hole` the case around any other point.
    pub fn spots(
        &self,
        of_member: impl Fn(&Point, &Budget) -> Result<Spot>,
        of_hole: impl Fn(&Point) -> Option<usize>,
        control: &Control,
    ) -> Result<Spots> {
        let budget = Budget::new(control);
        let spot = |point: Point| match budget.is_member(&point.member)? {
            Some(true) => of_member(&point, &budget),
            Some(false) => Ok(Spot::Hole(of_hole(&point))),
            None => Ok(Spot::Unknown),
        };
        let row = |row: usize| {
            control.report(row, self.rows)?;
            (0..self.columns).map(|column| spot(self.point(column, row))).collect()
        };
        (0..self.rows).map(row).collect()
    }

    /// Whether some claims hold at each member.
    pub fn verdicts(&self, claims: &[Claim], control: &Control) -> Result<Spots> {
        self.spots(|point, budget| Spot::of_claims(claims, point, budget), |_| None, control)
    }

    pub fn go(&self, motion: Motion, from: &Point, context: &mut Context) -> Result<()> {
        let (down, stride) = self.downward();
        let [row, rows] = [self.place_of(from)[1], self.rows].map(|own| own as i32);
        let rows_down = match motion {
            Motion::Step(0, rows) => rows,
            Motion::Step(by, _) => return from.go(self.axes.across, by.into(), true, context),
            Motion::Page(pages) => pages * rows,
            Motion::First => -row,
            Motion::Last => rows - 1 - row,
        };
        from.go(down, BigInt::from(stride) * rows_down, matches!(motion, Motion::Step(..)), context)
    }
}
