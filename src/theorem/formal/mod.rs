//! Statements and proofs as the data that the library in assets/lean checks.

mod branch;
mod class;
mod classes;
mod coefficients;
mod cones;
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
