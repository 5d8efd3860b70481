//! The keys that need results: the shared cursor, the zoom, the regimes. They wait their turn in a queue.

use num_bigint::BigInt;

use super::details;
use super::keys::{Action, Motion};
use super::state::{BY_RESIDUE, Errand, Focus, IN_SEQUENCE, Overlay, State, Waiting};
use super::view::invariants::{self, Entry};
use super::viewport::Scale;
use crate::integer::{Int, brief};
use crate::semigroup::Cell;
use crate::theorem::Claim;
use crate::{Error, Result};

impl Motion {
    /// Where it leads in a list of the rows 0 to `last`.
    pub fn applied(self, at: &BigInt, page: usize, last: &BigInt) -> BigInt {
        let target = match self {
            Self::Step(_, down) => at + down,
            Self::Page(pages) => at + BigInt::from(page) * pages,
            Self::First => BigInt::ZERO,
            Self::Last => last.clone(),
        };
        target.min(last.clone()).max(BigInt::ZERO)
    }
}

impl Waiting {
    pub fn needs_atlas(&self) -> bool {
        matches!(
            self,
            Self::Action(Action::Regime(_), _)
                | Self::Action(
                    Action::Move(_) | Action::Open | Action::Send,
                    Focus::Regimes | Focus::Map
                )
        )
    }
}

impl State {
    /// Runs the waiting keys whose results have come, and keeps the cursor in view.
    pub fn settle(&mut self) {
        self.follow_cursor();
        let mut waiting = std::mem::take(&mut self.waiting);
        while waiting.front().is_some_and(|next| self.is_ready_for(next)) {
            match waiting.pop_front() {
                Some(Waiting::Action(action, focus)) => {
                    let outcome = self.navigate(action, focus);
                    self.complain(outcome);
                }
                Some(Waiting::Row(row)) => self.go_to_row(row),
                None => {}
            }
            self.follow_cursor();
        }
        self.waiting = waiting;
    }

    /// A failure counts as ready, so that no key waits for ever.
    fn is_ready_for(&self, next: &Waiting) -> bool {
        if next.needs_atlas() {
            return self.pair().is_none() || self.current_atlas().is_some();
        }
        let listing = &self.current.listings[IN_SEQUENCE];
        let has_rows = listing.window.as_ref().is_some_and(|(first, rows)| {
            listing.row(&listing.cursor).is_some() || (*first == listing.top && rows.is_err())
        });
        match (next, &self.current.answer) {
            (_, None) => false,
            (_, Some(Err(_)))
            | (
                Waiting::Row(_)
                | Waiting::Action(Action::Move(_), Focus::Sequence | Focus::Invariants),
                _,
            ) => true,
            (Waiting::Action(Action::Open | Action::Send, _), _) => has_rows,
            _ => has_rows || self.current.cell.is_some(),
        }
    }

    pub fn scale(&self) -> Option<Scale> {
        Some(self.viewport.scale(self.answer()?.set.layout()?, self.panels.plot()))
    }

    fn follow_cursor(&mut self) {
        let Some(last) = self.answer().map(|answer| answer.set.modulus() - 1u8) else { return };
        let height = self.panels.list_height();
        for listing in &mut self.current.listings {
            let lowest = &listing.cursor - (height - 1);
            // A jump puts the cursor mid-way; a step scrolls by one row.
            if listing.top < &lowest - 1 || listing.top > &listing.cursor + 1 {
                listing.top = &listing.cursor - height / 2;
            }
            listing.top = listing
                .top
                .clone()
                .clamp(lowest, listing.cursor.clone())
                .min(&last - (height - 1))
                .max(BigInt::ZERO);
        }
        if self.current.cell.is_none() {
            self.current.cell = self.cursor_row().and_then(|row| row.cell.clone());
        }
        self.keep_in_view(false);
    }

    fn keep_in_view(&mut self, centred: bool) {
        if let (Some(scale), Some(cell)) = (self.scale(), &self.current.cell) {
            self.viewport.follow(&scale, cell, centred);
        }
    }

    pub fn go_to_row(&mut self, row: BigInt) {
        if let Some(residue) = self.answer().map(|answer| answer.order.residue_at(&row)) {
            self.current.listings[BY_RESIDUE].cursor = residue;
            self.current.listings[IN_SEQUENCE].cursor = row;
            self.current.cell = None;
        }
    }

    fn go_to_residue_of(&mut self, number: &BigInt) {
        if let Some(row) = self.answer().map(|answer| answer.order.row_of(number)) {
            self.go_to_row(row);
        }
    }

    /// Moves the grid's cursor, within the rectangle that the set reaches.
    fn shift_cell(&mut self, [across, down]: [BigInt; 2]) {
        let (Some(layout), Some(cell)) =
            (self.answer().and_then(|answer| answer.set.layout()), &self.current.cell)
        else {
            return;
        };
        let (within, extent) =
            (|at: BigInt, length: BigInt| at.clamp(BigInt::ZERO, length - 1), layout.extent());
        let cell =
            Cell { x: within(&cell.x + across, extent.x), y: within(&cell.y + down, extent.y) };
        self.go_to_residue_of(&layout.shape.value_of(&cell));
        self.current.cell = Some(cell);
    }

    fn navigate(&mut self, action: Action, focus: Focus) -> Result<()> {
        match action {
            Action::Regime(direction) => self.move_through_regimes(Motion::Step(0, direction))?,
            Action::Move(motion) if focus == Focus::Regimes => self.move_through_regimes(motion)?,
            Action::Move(motion) => self.move_cursor(motion, focus),
            Action::Open => self.show(Overlay::Details(details::under_cursor(self, focus)?)),
            Action::Send => self.send(details::under_cursor(self, focus)?.value),
            Action::Counterexample => {
                self.current.errand =
                    Some(Errand::Counterexample(self.claim_in_view(focus)?.into()))
            }
            Action::Largest => self
                .answer()
                .map(|answer| answer.set.largest())
                .iter()
                .for_each(|largest| self.go_to_residue_of(largest)),
            _ => self.change_viewport(action)?,
        }
        Ok(())
    }

    fn move_cursor(&mut self, motion: Motion, focus: Focus) {
        let Some(last) = self.answer().map(|answer| answer.set.modulus() - 1u8) else { return };
        let moved = |listing: usize| {
            motion.applied(&self.current.listings[listing].cursor, self.panels.list_height(), &last)
        };
        match (focus, self.scale(), motion) {
            (Focus::Invariants, ..) => {
                let last = invariants::entries(self).len() - 1;
                self.current.selected = motion
                    .applied(&self.current.selected.into(), 3, &last.into())
                    .to_word() as usize;
            }
            (Focus::Grid, Some(Scale { axes: [x, y], .. }), Motion::Step(across, down)) => {
                self.shift_cell([x.stride(1) * across, y.stride(2) * down])
            }
            (Focus::Grid, Some(Scale { axes: [_, y], .. }), Motion::Page(pages)) => {
                self.shift_cell([BigInt::ZERO, y.span * pages])
            }
            (Focus::Grid, None, _) => self.go_to_residue_of(&moved(BY_RESIDUE)),
            (_, _, Motion::Step(across, _)) if across != 0 => {
                self.move_cursor(Motion::Step(0, across), focus)
            }
            _ => self.go_to_row(moved(IN_SEQUENCE)),
        }
    }

    fn change_viewport(&mut self, action: Action) -> Result<()> {
        let scale =
            self.scale().ok_or_else(|| Error::input("only three generators have a grid"))?;
        let viewport = &mut self.viewport;
        match action {
            Action::Pan(across, down) => {
                let shift = [(0, across), (1, down)].map(|(axis, way): (usize, i32)| {
                    scale.axes[axis].span.ceil_div(&2.into()) * way
                });
                viewport.origin = [0, 1].map(|axis| &scale.axes[axis].origin + &shift[axis]);
                self.shift_cell(shift);
                return Ok(());
            }
            Action::Zoom(direction) => {
                let zoom = viewport.zoom.min(scale.closest).saturating_add_signed(direction);
                viewport.zoom =
                    if direction > 0 && zoom >= scale.closest { u32::MAX } else { zoom };
            }
            Action::Residues => (viewport.residues, viewport.zoom) = (!viewport.residues, u32::MAX),
            _ => viewport.zoom = if viewport.zoom == 0 { u32::MAX } else { 0 },
        }
        self.keep_in_view(true);
        Ok(())
    }

    fn move_through_regimes(&mut self, motion: Motion) -> Result<()> {
        let r = self.triple()?.r();
        let (Some(atlas), Some(pair)) = (self.current_atlas().cloned().transpose()?, self.pair())
        else {
            return Ok(());
        };
        let regimes = &atlas.theorem.regimes;
        let target = match motion {
            Motion::Step(across, down) => {
                atlas.neighbour(&pair, across + down).ok_or_else(|| {
                    Error::input(format!(
                        "no regime lies {} s/t = {}/{}",
                        if across + down < 0 { "below" } else { "above" },
                        brief(&pair.s),
                        brief(&pair.t)
                    ))
                })?
            }
            _ => {
                let page = self.panels.regimes.height.saturating_sub(3).max(1).into();
                motion
                    .applied(
                        &atlas.theorem.regime_from(&pair).into(),
                        page,
                        &(regimes.len() - 1).into(),
                    )
                    .to_word() as usize
            }
        };
        self.go_to_pair(r, regimes[target].least.s.clone(), regimes[target].least.t.clone())
    }

    /// The chosen claim of the invariants panel; elsewhere a failing one first.
    fn claim_in_view(&self, focus: Focus) -> Result<Claim> {
        let verdicts = self.answer().map_or(&[][..], |answer| &answer.verdicts);
        let chosen = match invariants::entries(self).get(self.current.selected) {
            Some(
                Entry::Invariant(_, Some(index)) | Entry::Claim(index) | Entry::Failure(index),
            ) if focus == Focus::Invariants => verdicts.get(*index),
            _ => verdicts.iter().min_by_key(|verdict| verdict.holds()),
        };
        chosen
            .map(|verdict| verdict.claim.clone())
            .ok_or_else(|| Error::input("no claim applies here"))
    }
}
