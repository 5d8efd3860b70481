//! Three generators at one p: the cells between two staircases, whose corners the walk finds.
//!
//! The sums over the corners are those of docs/mathematics.md, "The invariants from the corners".

use itertools::Itertools;
use num_bigint::BigInt;

use super::{
    Alternatives, Block, Relations, Statistics, Structure, SymbolicSet, footprint_of, means_from,
    stays_on_top,
};
use crate::algebra::Polynomial;
use crate::semigroup::{Corner, LShape, Moments, Scales, walk};
use crate::theorem::evidence::Evidence;
use crate::theorem::sides::Sides;
use crate::theorem::signs::Signs;
use crate::theorem::trace::Trace;
use crate::theorem::witness::Witness;
use crate::{Control, Result};

/// The set of all the members that have this L-shape and take the same walk as the sample.
///
/// Its corners are many if p is large, so the walk at the sample finds them when they are asked for.
#[derive(Debug)]
pub struct StaircaseSet {
    /// The indices of the modulus and the two axes.
    pub order: [usize; 3],
    pub sides: Sides,
    pub sample: LShape<BigInt>,
    pub p: u32,
}

/// The blocks under the corners of a staircase, which go from left to right.
pub fn blocks_under(corners: &[Corner], shape: &LShape<Polynomial>) -> Vec<Block> {
    let columns = [Corner::default()].into_iter().chain(corners.iter().copied()).tuple_windows();
    columns.map(|(left, top)| column([left, top], [Corner::default(), top], shape)).collect()
}

/// The cells between the widths of two corners, and between the heights of two more.
fn column(across: [Corner; 2], down: [Corner; 2], shape: &LShape<Polynomial>) -> Block {
    Block::between([
        (&shape.b, across.map(|corner| corner.x(shape))),
        (&shape.c, down.map(|corner| corner.y(shape))),
    ])
}

impl SymbolicSet for StaircaseSet {
    fn modulus(&self) -> Polynomial {
        self.sides.shape.a.clone()
    }

    /// A column ends wherever either staircase steps down.
    fn blocks(&self, control: &Control) -> Result<Vec<Block>> {
        let sample = &self.sample;
        let mut staircases = [Vec::new(), Vec::new()];
        walk(&Scales::of(sample, self.p), self.p, control, |level, corner| {
            staircases[level as usize].push(corner)
        })?;
        let ends = staircases.concat().into_iter().chain([Corner::default()]);
        let ends = ends.sorted_by_key(|corner| corner.x(sample));
        let block = |(left, right): (Corner, Corner)| {
            let heights = staircases.each_ref().map(|corners| {
                let above = corners.partition_point(|corner| corner.x(sample) < right.x(sample));
                corners.get(above).copied().unwrap_or_default()
            });
            let is_empty = left.x(sample) == right.x(sample) || heights[0] == heights[1];
            (!is_empty).then(|| column([left, right], heights, &self.sides.shape))
        };
        Ok(ends.tuple_windows().filter_map(block).collect())
    }

    fn footprint(&self) -> u128 {
        let LShape { a, b, c, l, y, w, h } = &self.sides.shape;
        let sample_bits = self.sample.b.bits().max(self.sample.c.bits());
        1000 + footprint_of([a, b, c, l, y, w, h]) + u128::from(sample_bits)
    }

    fn evidence(&self, control: &Control) -> Result<Evidence> {
        Ok(Evidence::Staircases(self.witness(control)?.into()))
    }
}

impl StaircaseSet {
    pub fn witness(&self, control: &Control) -> Result<Witness> {
        Witness::new(self.order, self.sides.clone(), &self.sample, self.p, control)
    }

    fn relations(&self) -> Relations<Polynomial> {
        Relations::of_sides(self.order, &self.sides)
    }
}

impl Structure for StaircaseSet {
    fn maximal(
        &self,
        region: &mut impl Signs,
        control: &Control,
    ) -> Result<Alternatives<Vec<Block>>> {
        self.relations().maximal(region, control)
    }

    fn embedding_dimension(&self, region: &mut impl Signs) -> Result<Alternatives<Polynomial>> {
        self.relations().embedding_dimension(region)
    }
}

/// An L-shape, with a walk whose steps are proved to be the same throughout the region.
impl Statistics for (&LShape<Polynomial>, &Trace) {
    fn modulus(&self) -> Polynomial {
        self.0.a.clone()
    }

    fn largest(&self, region: &mut impl Signs, control: &Control) -> Result<Option<Polynomial>> {
        let (shape, trace) = self;
        let top = trace.corners[0];
        let terms = shape.value_terms().map(|term| region.reduced(term));
        let leads = trace.corners[1..].iter().map(|corner| top.lead_over(corner, &terms));
        let largest = top.lead_over(&Corner::default(), &terms) - &shape.b - &shape.c;
        Ok(stays_on_top(leads, region, control)?.then_some(largest))
    }

    fn means(&self, order: usize, region: &impl Signs, _: &Control) -> Result<Vec<Polynomial>> {
        let (shape, trace) = self;
        let [first, second] = trace.moments.power_sums(shape);
        means_from([first.over(2), second.over(6)], order, &shape.a, region)
    }
}

/// Any two staircases, with a letter for each thing that an invariant may need of their corners.
pub struct GeneralStaircases;

impl GeneralStaircases {
    /// The letters 0, 1 and 2 are the two axes and the modulus. This one is the largest element.
    pub const LARGEST: usize = 3;
    /// The two [weighted moments](Moments::weighted), each divided by the modulus.
    pub const MOMENTS: [usize; 2] = [4, 5];
}

impl Statistics for GeneralStaircases {
    fn modulus(&self) -> Polynomial {
        Polynomial::letter(2)
    }

    fn largest(&self, _: &mut impl Signs, _: &Control) -> Result<Option<Polynomial>> {
        Ok(Some(Polynomial::letter(Self::LARGEST)))
    }

    fn means(&self, order: usize, region: &impl Signs, _: &Control) -> Result<Vec<Polynomial>> {
        let [b, c, a] = [0, 1, 2].map(Polynomial::letter);
        let weighted = Self::MOMENTS.map(|letter| Polynomial::letter(letter) * &a);
        let [first, second] = Moments::power_sums_from(weighted, [&a, &b, &c]);
        means_from([first.over(2), second.over(6)], order, &a, region)
    }
}
