//! Exact p-Apéry sets and p-Frobenius numbers.

mod control;
mod error;
mod formula;
mod input;
mod integer;
mod limits;
mod semigroup;
mod subject;
#[cfg(test)]
mod testing;
mod theorem;
mod triple;

pub use control::Control;
pub use error::{Error, Result};
pub use num_bigint::BigInt;
pub use semigroup::{AperySet, Invariants, Quantity, Semigroup, Structure};
pub use triple::Triple;
