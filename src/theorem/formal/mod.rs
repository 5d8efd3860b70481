//! Statements and proofs as the data that the library in assets/lean checks.

mod branch;
mod proof;
mod search;
mod sequences;
mod term;
mod zeros;
