//! The limits on input, each with the check that names it.

use num_bigint::BigInt;

use crate::integer::digit_count;
use crate::{Error, Result};

pub const DIGITS: u64 = 20_000;
pub const R: u32 = 1000;
pub const P: u32 = 1_000_000;
/// The values of p in a table of `show`, each of which is checked by a second route.
pub const RANKS: u32 = 1001;
/// Of the gaps, in a power sum.
pub const POWER: u32 = 100;
/// Of a weighted sum.
pub const WEIGHTED_DIGITS: u64 = 1_000_000;
/// The elements of a set that is listed as one value.
pub const LISTED: usize = 1_000_000;
pub const GENERATORS: usize = 10_000;
pub const EXPRESSION_LENGTH: usize = 100_000;
pub const EXPRESSION_DEPTH: usize = 64;
/// Room inside a formula for the Sylvester sum of the largest generators.
pub const EXPRESSION_DIGITS: u64 = 200_000;
pub const PRIMES: u32 = 1_000_000;
pub const DERIVE_R: u32 = 40;
pub const DERIVE_GENERATORS: usize = 1000;
/// The explorer derives unasked, so it stops sooner.
pub const EXPLORED_GENERATORS: usize = 12;
pub const DERIVE_P: u32 = 50;
/// The coefficients and moves in the proofs of one file for Lean.
pub const LEAN_SIZE: u64 = 150_000;
/// For a theorem on a typed family: the degree of a generator, and the bits of a coefficient.
pub const DERIVE_DEGREE: usize = DERIVE_R as usize;
pub const DERIVE_BITS: u64 = 4096;
/// For a theorem in one parameter: its period, less with powers or recurrences, whose samples grow with it.
pub const PERIOD: u64 = 100_000;
pub const PERIOD_OF_POWERS: u64 = 10_000;
/// And the values of the parameter at which members are computed directly.
pub const DIRECT: i64 = 2_000_000;
/// Its classes, or those members, times p + 1. That is a few minutes of walking.
pub const WALKS: u64 = 200_000_000;
/// Where it starts: far within a word, with room for the members after it.
pub const START: u64 = 1_000_000_000_000_000;
/// The largest bound on s and t for an audit or a derivation.
pub const UP_TO: u32 = 1_000_000;
pub const JOBS: u32 = 256;
pub const MEMORY: u64 = 2 << 30;

/// A number with more bits than this has more than `digits` digits, as log₂10 < 3.322.
pub const fn bits_for_digits(digits: u64) -> u64 {
    digits * 3322 / 1000 + 1
}

pub fn too_many_digits(name: &str) -> Error {
    Error::Limit(format!("{name} is past the limit of {DIGITS} digits"))
}

#[inline]
pub fn check_digits(name: &str, number: &BigInt) -> Result<()> {
    // Counting the digits of a far longer number would take seconds.
    let bits = number.bits();
    if bits > bits_for_digits(DIGITS) || (bits > 3 * DIGITS && digit_count(number) > DIGITS) {
        return Err(too_many_digits(name));
    }
    Ok(())
}

pub fn check_generator_count(count: usize) -> Result<()> {
    if count > GENERATORS {
        let cause = format!("the list is past the limit of {GENERATORS} generators");
        return Err(Error::Limit(cause));
    }
    Ok(())
}

pub fn check_up_to(bound: u32) -> Result<()> {
    if bound == 0 {
        return Err(Error::input("--up-to must be at least 1"));
    }
    at_most("--up-to", bound, UP_TO)
}

/// A range of p gives at most as many theorems as there are values of p for a theorem by classes.
pub fn check_theorems(ranks: &std::ops::RangeInclusive<u32>) -> Result<()> {
    at_most("the number of theorems", ranks.end() - ranks.start() + 1, DERIVE_P + 1)
}

pub fn check_p(p: u32) -> Result<()> {
    at_most("p", p, P)
}

/// The upper end of a range of p that has none.
pub const NO_END: u32 = u32::MAX;

pub fn check_ranks(ranks: &std::ops::RangeInclusive<u32>) -> Result<()> {
    if ranks.is_empty() {
        return Err(Error::input("the range of p is empty: its lower end must come first"));
    }
    check_p(*ranks.end())
}

pub fn check_r(r: u32) -> Result<()> {
    if r < 2 {
        return Err(Error::input(format!("r must be at least 2, not {r}")));
    }
    at_most("r", r, R)
}

pub fn at_most(name: &str, value: u32, limit: u32) -> Result<()> {
    if value > limit {
        return Err(Error::Limit(format!("{name} is past the limit of {limit}")));
    }
    Ok(())
}

/// Narrows a number that a user gave for `name`.
pub fn small(name: &str, value: &BigInt, limit: u32) -> Result<u32> {
    if *value < BigInt::ZERO {
        return Err(Error::input(format!("{name} must not be negative")));
    }
    let value = u32::try_from(value).unwrap_or(u32::MAX);
    at_most(name, value, limit).map(|()| value)
}

/// Narrows the value at which a theorem starts. `name` says which start that is.
pub fn start_from(name: &str, value: &BigInt) -> Result<i64> {
    let start = i64::try_from(value).ok().filter(|start| start.unsigned_abs() <= START);
    start.ok_or_else(|| Error::Limit(format!("{name} is past the limit of 10^15")))
}

pub fn p_from(value: &BigInt) -> Result<u32> {
    small("p", value, P)
}

pub fn r_from(value: &BigInt) -> Result<u32> {
    if *value < BigInt::ZERO {
        return Err(Error::input("r must be at least 2, not negative"));
    }
    let r = small("r", value, R)?;
    check_r(r).map(|()| r)
}
