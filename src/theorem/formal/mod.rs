//! Statements and proofs as the data that the library in assets/lean checks. docs/methods.md has the method.
//!
//! - `translate` makes a [`Formula`] of a text. `derived` and `claimed` make the [`Part`]s of a file.
//! - A `Task` assumes that a statement fails. Each `Branch` of its proof tracks what the checker knows.
//! - `classes`, `ratios` and `letters` guide a branch with what the three engines have found, and `methods` closes it.
//!
//! | theorem | a branch is | a sign comes from |
//! |---|---|---|
//! | by classes | n = n₀ + dk, or one member before n₀. A power or a sequence gets letters that count from 0 as well | the coefficients |
//! | by ratios | a cone of pairs, or the pair on a rational ray | the coefficients in the cone's edges, or a factor that two forms share |
//! | in letters | a side of each split that the theorem recorded | the identities that the theorem recorded |

mod branch;
mod claimed;
mod class;
mod classes;
mod coefficients;
mod cones;
mod derived;
mod examples;
mod fraction;
mod hints;
mod letters;
mod member;
mod methods;
mod part;
mod plan;
mod proof;
mod ratios;
mod search;
mod sequences;
mod task;
mod term;
#[cfg(test)]
mod tests;
mod translate;
mod zeros;

pub use part::{Content, Development, Instance, Members, Part, Statement};
pub use proof::{Argument, End, Horner, Law, Proof, Source, Step};
pub use term::{Formula, Symbol, Term};
