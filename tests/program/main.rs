//! Tests of the program, and of the library from outside. They are one crate, which builds far sooner than many.

#[path = "../support/mod.rs"]
mod support;

mod certificates;
mod cli;
mod conditions;
#[cfg(unix)]
mod docs;
mod everyday;
#[cfg(target_os = "linux")]
mod external;
mod families;
mod fit_to_print;
mod invariants;
mod lean;
mod letters;
mod library_families;
#[cfg(target_os = "linux")]
mod limits;
mod lists;
#[cfg(unix)]
mod picture;
mod proofs;
mod published;
mod released;
mod round_trip;
mod statements;
mod sweep;
#[cfg(unix)]
mod terminal;
mod theorems;
mod theorems_of_claims;
#[cfg(unix)]
mod users_text;
mod verdicts;
