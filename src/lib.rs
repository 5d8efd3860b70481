//! Exact p-Apéry sets and p-Frobenius numbers.

mod control;
mod error;
mod integer;
mod limits;
mod semigroup;
#[cfg(test)]
mod testing;
mod triple;

pub use control::Control;
pub use error::{Error, Result};
pub use num_bigint::BigInt;
pub use semigroup::{AperySet, Invariants, Quantity, Semigroup, Structure};
pub use triple::Triple;
