//! Apéry sets whose elements are polynomials, as the engines find them.
//!
//! Each kind of set can list itself as disjoint [`Block`]s. Most also have a quicker way to the
//! [`Statistics`] that the invariants ask for.

mod block;
mod close;
mod lattice;
mod lattice_structure;
mod lemma;
mod pair;
mod plain;
mod progression;
mod statistics;
mod structure;
#[cfg(test)]
mod tests;
mod three;

use std::fmt::Debug;

pub use block::{Block, Edge, INDEX, Summation, choose, power_sums};
pub use close::{Cell, CloseList, CloseSet};
pub use lattice::{LatticeSet, Totals};
pub use lemma::{GeneralLemma, LemmaSet, Relations};
pub use pair::PairSet;
pub use plain::PlainSet;
pub use progression::{Progression, ProgressionSet};
pub use statistics::{MOST_ORDER, Statistics};
pub use structure::{Alternatives, Structure};
pub use three::{GeneralStaircases, StaircaseSet, blocks_under};

use super::evidence::Evidence;
use super::signs::Signs;
use crate::algebra::Polynomial;
use crate::{Control, Error, Result};

/// The p-Apéry set of all the members of some region.
pub trait SymbolicSet: Debug + Send + Sync {
    /// The generator whose residues the elements stand for.
    fn modulus(&self) -> Polynomial;

    /// Lists the set as disjoint blocks, some of which may be empty at some members.
    fn blocks(&self, control: &Control) -> Result<Vec<Block>>;

    /// An upper estimate of the bytes that keeping the set takes.
    fn footprint(&self) -> u128;

    /// Returns the progression whose set this is. Authors write such a set with a ceiling, and not in blocks.
    fn progression(&self) -> Option<&Progression> {
        None
    }

    /// Returns what a checker needs to see the set, unless a lemma gives the set outright.
    fn evidence(&self, _: &Control) -> Result<Evidence> {
        Ok(Evidence::None)
    }
}

/// Divides the first `order` power sums of a set by the number of its elements.
fn means_from(
    sums: impl IntoIterator<Item = Polynomial>,
    order: usize,
    modulus: &Polynomial,
    region: &impl Signs,
) -> Result<Vec<Polynomial>> {
    assert!(order <= MOST_ORDER, "higher powers must be summed over the blocks");
    let means = sums.into_iter().take(order).map(|sum| region.quotient(&sum, modulus));
    let means: Option<Vec<Polynomial>> = means.collect();
    means.ok_or_else(|| Error::no_theorem("the formula is a fraction that does not cancel"))
}

/// The means of a set that has few blocks.
fn means_by_blocks(
    set: &impl SymbolicSet,
    order: usize,
    region: &impl Signs,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let sums = power_sums(&set.blocks(control)?, order);
    means_from(sums.into_iter().skip(1), order, &set.modulus(), region)
}

/// Whether no lead of the top element over another is negative. The region shrinks until each lead keeps its sign.
fn stays_on_top(
    leads: impl Iterator<Item = Polynomial>,
    region: &mut impl Signs,
    control: &Control,
) -> Result<bool> {
    for lead in leads {
        control.check()?;
        if region.signs(&lead)?.start().is_lt() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The bytes of some polynomials, with the room that each takes even if it has no terms.
fn footprint_of<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> u128 {
    polynomials.into_iter().map(|polynomial| 100 + polynomial.footprint()).sum()
}
