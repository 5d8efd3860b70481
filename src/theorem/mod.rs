//! Claims about the invariants, their audit, and the derivation of proved closed forms.

mod audit;
mod claims;
mod claims_file;
mod closed_form;
mod derive;
#[cfg(test)]
mod derive_tests;
#[cfg(test)]
mod paper_tests;
mod piece;
mod trace;

pub use audit::{Finding, audit, least_counterexample};
pub use claims::{Claim, Claims, Statement, Verdict};
pub use closed_form::linear_shape;
pub use derive::{Exception, Interval, Regime, Theorem};
pub use piece::Problem;
