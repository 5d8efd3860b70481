//! The invariants again by another way, as a check.

use super::table::{self, Table};
use super::{Frame, Invariants, Semigroup};
use crate::{Control, Result};

/// A table of at most this many bytes is filled in a blink.
const CHEAP_TABLE: u128 = 32 << 20;
/// Another modulus is worth a table this many times the size of the first.
const PATIENCE: u128 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The residue table, which shares no code with the first route.
    Table,
    /// The same method with the generator at this index as modulus.
    Modulus(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    pub route: Route,
    pub invariants: Invariants,
}

impl Semigroup {
    /// Checks a result found in `frame`. None if every other route is far dearer than the first.
    pub(crate) fn second_route(
        &self,
        frame: Frame,
        p: u32,
        control: &Control,
    ) -> Result<Option<Check>> {
        let bytes = |frame: Frame| {
            table::bytes_needed(&self.generators[frame.modulus], &self.others(frame), p)
        };
        let (least, uses_table) = (self.least_frame(), self.generators.len() > 3);
        // The table that is being checked is still held.
        let held = table::bytes_needed(&self.generators[frame.modulus], &self.others(frame), 0);
        let spare =
            u128::from(control.max_memory()).saturating_sub(if uses_table { held } else { 0 });
        let allowed = |budget: u128| budget.min(spare);
        if !uses_table && bytes(least) <= allowed(CHEAP_TABLE) {
            let table =
                Table::new(&self.generators[least.modulus], &self.others(least), p, control)?;
            return Ok(Some(Check { route: Route::Table, invariants: table.invariants(control)? }));
        }
        let modulus = &self.generators[frame.modulus];
        let rivals = (0..self.generators.len()).filter(|&index| self.generators[index] != *modulus);
        let Some(other) = rivals.min_by_key(|&index| &self.generators[index]).map(Frame::modulo)
        else {
            return Ok(None);
        };
        if uses_table && bytes(other) > allowed(CHEAP_TABLE.max(PATIENCE * bytes(frame))) {
            return Ok(None);
        }
        let invariants = self.invariants_in(other, p, control)?;
        Ok(Some(Check { route: Route::Modulus(other.modulus), invariants }))
    }
}
