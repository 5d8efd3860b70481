//! What shows a formula to someone who does not run the walk: two staircases, and the moves that bound them.
//!
//! If k different lowering moves apply at each inner corner of a staircase, then the cells of rank < k lie within the
//! staircase. There are k·a such cells, so if the staircase has the area k·a, it consists of exactly those cells.
//!
//! docs/methods.md, "What the checkers do", says how the checker uses a witness.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use super::Sides;
use super::trace::Trace;
use crate::expression::Symbols;
use crate::semigroup::{Corner, LShape, Scale, Scales, walk};
use crate::{Control, Result, Semigroup};

/// A staircase whose corners are integer combinations of the sides of an L-shape.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BoundedStaircase {
    /// The outer corners, from left to right.
    pub corners: Vec<Corner>,
    /// For each corner, the rank of its width among the widths of both staircases, and the same for its height. The
    /// ranks start at 1, and serve a sketch.
    pub places: Vec<[usize; 2]>,
    /// The moves i·m1 + j·m2 at each inner corner, from the corner on the Y axis to the corner on the X axis.
    pub moves: Vec<Vec<[i64; 2]>>,
}

/// All that a checker needs to see the p-Apéry set of some members.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The indices of the modulus and the two axes.
    pub order: [usize; 3],
    pub sides: Sides,
    /// The first staircase holds the cells of rank < p, and the second the cells of rank ≤ p.
    pub staircases: [BoundedStaircase; 2],
    /// The corners of the second staircase, from the highest value down.
    pub by_value: Vec<Corner>,
}

fn measure(scale: &Scale<i64>, [i, j]: [i64; 2]) -> i64 {
    i * scale.m1 + j * scale.m2
}

/// The `count` moves that bound a staircase at each inner corner.
fn bounding_moves(basis: &Scales<i64>, corners: &[Corner], count: usize) -> Vec<Vec<[i64; 2]>> {
    // The ancestors of a move apply wherever the move does. So no coefficient of the first `count` moves exceeds
    // `count`.
    let reach = count as i64;
    let lowers = |step: &[i64; 2]| (measure(&basis.drop, *step), step[1]) > (0, 0);
    let mut moves: Vec<[i64; 2]> =
        iproduct!(-reach..=reach, -reach..=reach).map(|(i, j)| [i, j]).filter(lowers).collect();
    moves.sort_by_key(|&step| {
        (
            measure(&basis.up, step).max(0),
            measure(&basis.left, step).max(0),
            step[0].abs() + step[1].abs(),
        )
    });
    let widths =
        corners.iter().map(|corner| measure(&basis.left, [corner.l.into(), (-corner.w).into()]));
    let applying = |width: i64| {
        moves
            .iter()
            .copied()
            .filter(|&step| measure(&basis.left, step) <= width)
            .take(count)
            .collect()
    };
    std::iter::once(0).chain(widths).map(applying).collect()
}

impl Witness {
    /// Makes the witness of a piece. `sample` is the L-shape of one member that takes the same walk as all the members
    /// of the piece.
    pub fn new(
        order: [usize; 3],
        sides: Sides,
        sample: &LShape<BigInt>,
        p: u32,
        control: &Control,
    ) -> Result<Self> {
        let basis = Scales::of(sample, p);
        let mut staircases = <[BoundedStaircase; 2]>::default();
        walk(&basis, p, control, |level, corner| staircases[level as usize].corners.push(corner))?;
        for (staircase, count) in staircases.iter_mut().zip(p as usize..) {
            staircase.moves = bounding_moves(&basis, &staircase.corners, count);
        }
        let ends = |corner: &Corner| [corner.x(sample), corner.y(sample)];
        let all = || staircases.iter().flat_map(|staircase| &staircase.corners).map(ends);
        let scales =
            [0, 1].map(|axis| all().map(|ends| ends[axis].clone()).sorted().dedup().collect_vec());
        for staircase in &mut staircases {
            let places = |ends: [BigInt; 2]| {
                [0, 1].map(|axis| scales[axis].partition_point(|end| *end <= ends[axis]))
            };
            staircase.places = staircase.corners.iter().map(ends).map(places).collect();
        }
        let by_value = Trace::new(sample, p, control)?.corners;
        Ok(Self { order, sides, staircases, by_value })
    }

    /// Returns the witness of one member, in numbers, given the index of the modulus. Two generators need no witness.
    pub fn of_member(
        semigroup: &Semigroup,
        modulus: usize,
        p: u32,
        control: &Control,
    ) -> Result<Option<Self>> {
        let generators @ [_, _, _] = semigroup.generators() else { return Ok(None) };
        let order = [[0, 1, 2], [1, 0, 2], [2, 0, 1]][modulus];
        let [a, b, c] = order.map(|at| generators[at].clone());
        let sample = LShape::new(a, b, c);
        let shape = sample.map(|side| side.clone().into());
        let sides = Sides { shape, symbols: Symbols::of(Vec::new()) };
        Self::new(order, sides, &sample, p, control).map(Some)
    }

    /// An upper estimate of the bytes of the witness and of its text.
    pub fn footprint(&self) -> u128 {
        let moves: usize = self
            .staircases
            .iter()
            .flat_map(|staircase| &staircase.moves)
            .map(|moves| 2 + moves.len())
            .sum();
        let LShape { b, c, .. } = &self.sides.shape;
        let size = (b.degree() + c.degree() + 2) as u64 * (100 + b.bits() + c.bits());
        48 * moves as u128 + 16 * u128::from(size)
    }
}
