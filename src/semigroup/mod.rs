//! The engine: p-Apéry sets and invariants of any list of generators.
//!
//! docs/mathematics.md states each method and why it is right.
//!
//! # Machine words
//!
//! Each method is written once, over an integer type. It runs on 64 or 128 bits if a bound on all of its values fits,
//! and on big integers otherwise. Let G be the largest generator.
//!
//! - **Three generators: 32(p+1)aG.** The basis of the descent has determinant a and terms of one sign in it, so no
//!   coordinate passes a and no value 2aG. A corner has four coefficients of at most p + 2, so the terms of a
//!   difference of two sum to at most 8(p+2)aG. The search for a cell visits at most p + 2 lines a side, whose first
//!   cells have coordinates below (p+4)a; a step back along a line at most doubles that.
//! - **The moments** have coefficients below 2²⁰, since p ≤ 10⁶. A corner adds less than 2⁸³, and there are fewer than
//!   2²³ corners. The numerators 2a·n_p and 12a·s_p are at most 6a(g_p+1)². If that is below 2¹²⁷, arithmetic mod 2¹²⁸
//!   finds them even where a term wraps. Below 2²⁵⁵, so does arithmetic mod 2²⁵⁶.
//! - **The table: 2(p+1)aG.** Any residue is reached with fewer than a generators, and again by each further a copies
//!   of one of them. A candidate is at most G more.
//! - **The lattice** tests each new move against the room that its word leaves, and starts again in a wider one. Its
//!   sums are below 16 times the volume of the enclosing box times the square of its farthest value, and run in up to
//!   512 bits.
//! - **Formulas** are evaluated in checked 128-bit arithmetic, and again in fractions of big integers at any overflow
//!   or inexact division.

mod apery_set;
mod band;
mod choice;
mod close;
mod compound;
mod count;
mod exactly;
mod few;
#[cfg(test)]
mod gap_tests;
mod gaps;
mod invariant;
mod invariants;
mod lattice;
mod pair;
mod power_sums;
mod powers;
mod ranks;
mod reduction;
mod second_route;
mod sequence;
mod structure;
#[cfg(test)]
mod structured_tests;
mod table;
#[cfg(test)]
mod tests;
mod three;
mod weighted;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

pub use apery_set::{AperySet, Purpose};
pub use band::Band;
pub use close::{Coins, Fewest};
pub use count::{Counter, Representations};
pub use gaps::Gaps;
pub use invariant::Invariant;
pub(crate) use invariant::check_listed;
pub use invariants::{Invariants, Quantity};
pub use lattice::{Layer, Layers, Staircase, Sums};
pub use second_route::{Check, Route};
pub use sequence::{Order, Row, RowSink};
pub use structure::Structure;
pub use three::layout::Layout;
pub use three::locate::Cell;
pub use three::lshape::LShape;
pub use three::moments::Moments;
pub use three::walk::{Corner, Level, Scale, Scales, bytes_needed, walk};

use crate::integer::{brief, gcd_of};
use crate::{Control, Error, Result, limits};
use three::staircase::Three;

/// A list of positive generators with gcd 1. It is counted as given: a repeated or redundant
/// generator adds representations, and so changes the results for p > 0.
///
/// ```
/// use apery::{Control, Semigroup};
///
/// let nuggets = Semigroup::new([6, 9, 20])?;
/// let invariants = nuggets.invariants(0, &Control::default())?;
/// assert_eq!((invariants.frobenius, invariants.genus), (43.into(), 22.into()));
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Semigroup {
    generators: Vec<BigInt>,
    /// (u, v), if the moves of the first two generators mod the third are spanned by (u, −v) and (v, u).
    square: Option<[BigInt; 2]>,
}

/// Which generator is the modulus, and whether the first two of the others change places as axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub modulus: usize,
    pub swapped: bool,
}

impl Frame {
    pub fn modulo(modulus: usize) -> Self {
        Self { modulus, swapped: false }
    }

    /// The indices of the other generators among `count`, the axes first.
    pub fn others(self, count: usize) -> Vec<usize> {
        let mut others: Vec<usize> = (0..count).filter(|&index| index != self.modulus).collect();
        if self.swapped && others.len() > 1 {
            others.swap(0, 1);
        }
        others
    }
}

/// Checks all but their gcd, and returns that.
pub fn check_list(generators: &[BigInt]) -> Result<BigInt> {
    limits::check_generator_count(generators.len())?;
    for generator in generators {
        limits::check_digits("a generator", generator)?;
        if generator.is_zero() {
            return Err(Error::input(
                "zero cannot be a generator: every sum would have endless representations",
            ));
        }
        if generator.is_negative() {
            return Err(Error::input(format!(
                "the generator {} is negative: all must be positive",
                brief(generator)
            )));
        }
    }
    if generators.is_empty() {
        return Err(Error::input("the list of generators is empty"));
    }
    Ok(gcd_of(generators))
}

impl Semigroup {
    /// Checks the list: up to 10,000 positive generators of up to 20,000 digits, with gcd 1.
    pub fn new(generators: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Self> {
        let generators: Vec<BigInt> =
            generators.into_iter().take(limits::GENERATORS + 1).map(Into::into).collect();
        let divisor = check_list(&generators)?;
        if !divisor.is_one() {
            let mut divided: Vec<String> =
                generators.iter().take(20).map(|g| brief(&(g / &divisor))).collect();
            divided.extend((generators.len() > 20).then(|| "…".into()));
            let divisor = brief(&divisor);
            let divided = divided.join(" ");
            return Err(Error::input(format!(
                "the generators have gcd {divisor}, so the gaps never end; divided by {divisor} they are {divided}"
            )));
        }
        Ok(Self { generators, square: None })
    }

    /// Generators that are known to pass those checks.
    pub(crate) fn of_valid(generators: Vec<BigInt>) -> Self {
        Self { generators, square: None }
    }

    /// Three generators known to be valid, the moves mod the third spanned by (u, −v) and (v, u).
    pub(crate) fn with_square_lattice(generators: [BigInt; 3], u: BigInt, v: BigInt) -> Self {
        Self { generators: generators.into(), square: Some([u, v]) }
    }

    /// The list as given.
    pub fn generators(&self) -> &[BigInt] {
        &self.generators
    }

    /// g_p alone, which for three generators is quicker than [`invariants`](Self::invariants).
    pub fn frobenius(&self, p: u32, control: &Control) -> Result<BigInt> {
        self.check_p(p)?;
        match self.generators.len() {
            3 => self.three(self.quickest_frame()).frobenius(p, control),
            _ => Ok(self.invariants(p, control)?.frobenius),
        }
    }

    /// g_p, n_p and s_p, for p up to 1,000,000.
    pub fn invariants(&self, p: u32, control: &Control) -> Result<Invariants> {
        self.invariants_in(self.quickest_frame(), p, control)
    }

    /// The p-Apéry set with the least generator as modulus.
    pub fn apery_set(&self, p: u32, control: &Control) -> Result<AperySet> {
        self.apery_set_in(self.least_frame(), p, Purpose::Listing, control)
    }

    /// The same set, by the method that is quickest if only some of its elements will be asked for.
    pub fn sparse_apery_set(&self, p: u32, control: &Control) -> Result<AperySet> {
        self.apery_set_in(self.least_frame(), p, Purpose::Numbers, control)
    }

    /// The least element in each residue of a positive element m, which need be no generator.
    pub(crate) fn apery_set_of(
        &self,
        m: &BigInt,
        swapped: bool,
        control: &Control,
    ) -> Result<AperySet> {
        if !m.is_positive() {
            return Err(Error::input("the modulus must be positive"));
        }
        if self.sparse_apery_set(0, control)?.element(m, control)? > *m {
            return Err(Error::input(format!(
                "the modulus must be a sum of generators, and {} is a gap",
                brief(m)
            )));
        }
        // As one more generator it changes nothing at p = 0.
        let longer = Self::of_valid(self.generators.iter().chain([m]).cloned().collect());
        longer.apery_set_in(
            Frame { modulus: self.generators.len(), swapped },
            0,
            Purpose::Listing,
            control,
        )
    }

    pub(crate) fn apery_set_in(
        &self,
        frame: Frame,
        p: u32,
        purpose: Purpose,
        control: &Control,
    ) -> Result<AperySet> {
        self.check_p(p)?;
        AperySet::new(self, frame, p, purpose, control)
    }

    pub(crate) fn invariants_in(
        &self,
        frame: Frame,
        p: u32,
        control: &Control,
    ) -> Result<Invariants> {
        self.check_p(p)?;
        let modulus = &self.generators[frame.modulus];
        match self.generators.len() {
            1 => Ok(pair::invariants(modulus, modulus, p)),
            2 => Ok(pair::invariants(modulus, &self.generators[1 - frame.modulus], p)),
            3 => {
                let _held = control.hold(three::walk::bytes_needed(p));
                self.three(frame).invariants(p, control)
            }
            _ => Ok(self.by_best_method(frame, p, Purpose::Numbers, control)?.1),
        }
    }

    /// Refuses, without starting it, what `apery_set_in` is sure to refuse.
    pub(crate) fn check_feasible(&self, frame: Frame, p: u32, control: &Control) -> Result<()> {
        self.check_p(p)?;
        match self.generators.len() {
            0..=2 => Ok(()),
            3 => control.allow("the walk", three::walk::bytes_needed(p)),
            _ => self.check_some_method(frame, p, control),
        }
    }

    /// The steps that its invariants take beside those that a method counts as it goes: Euclid's algorithm and the walk
    /// for three generators, and the search for a structure in a longer list.
    pub(crate) fn uncounted_steps(&self, p: u32) -> u64 {
        let count = self.generators.len() as u64;
        let words = self.generators.iter().map(BigInt::bits).max().unwrap_or(0) / 64 + 1;
        let of_list =
            if count > 3 { 400 * count * count * (4 + words) } else { 600 * u64::from(p) };
        2000 + 20 * count * words * words + of_list
    }

    fn check_p(&self, p: u32) -> Result<()> {
        limits::check_p(p)?;
        if p > 0 && self.generators.len() == 1 {
            return Err(Error::input(
                "with the single generator 1 every number has one representation, so for p ≥ 1 the gaps never end",
            ));
        }
        Ok(())
    }

    pub(crate) fn least_frame(&self) -> Frame {
        let least = (0..self.generators.len()).min_by_key(|&index| &self.generators[index]);
        Frame::modulo(least.unwrap_or(0))
    }

    fn quickest_frame(&self) -> Frame {
        match self.square {
            Some(_) => Frame::modulo(2),
            None => self.least_frame(),
        }
    }

    fn others(&self, frame: Frame) -> Vec<&BigInt> {
        let indices = frame.others(self.generators.len());
        indices.into_iter().map(|index| &self.generators[index]).collect()
    }

    fn three(&self, frame: Frame) -> Three<'_> {
        let order = |[first, second]: [usize; 2]| {
            if frame.swapped { [second, first] } else { [first, second] }
        };
        let [b, c] =
            order([[1, 2], [0, 2], [0, 1]][frame.modulus]).map(|index| &self.generators[index]);
        let square = self.square.as_ref().filter(|_| frame.modulus == 2);
        let square = square.map(|sides| order([0, 1]).map(|index| &sides[index]));
        Three { a: &self.generators[frame.modulus], b, c, square }
    }
}
