//! The lemma that gives every p at once. docs/methods.md states and proves it.
//!
//! For generators A, B and C the lemma takes integers with l·B = k·A + y·C, h·C = w·B + m·A and l·h − w·y = A.
//! At p = 0 its Frobenius number is that of Rødseth, *On a linear Diophantine problem of Frobenius* (1978).

use super::block::INDEX;
use super::{Alternatives, Block, MOST_ORDER, Statistics, Structure, SymbolicSet, footprint_of};
use crate::algebra::Polynomial;
use crate::integer::Ring;
use crate::semigroup::LShape;
use crate::theorem::sides::Sides;
use crate::theorem::signs::Signs;
use crate::{Control, Result};

/// The coefficients of the two relations.
#[derive(Clone, Debug)]
pub struct Relations<T> {
    /// Which generators are A, B and C.
    pub order: [usize; 3],
    pub l: T,
    pub k: T,
    pub y: T,
    pub h: T,
    pub w: T,
    pub m: T,
}

impl<T: Ring> Relations<T> {
    pub fn coefficients(&self) -> [&T; 6] {
        [&self.l, &self.k, &self.y, &self.h, &self.w, &self.m]
    }

    /// A, B and C, as the relations determine them.
    pub fn generators(&self) -> [T; 3] {
        let Self { l, k, y, h, w, m, .. } = self;
        [l.times(h).minus(&w.times(y)), k.times(h).plus(&m.times(y)), l.times(m).plus(&w.times(k))]
    }

    /// The lemma holds if l is positive and all of these are at least 0. It reaches one p further if w = 0.
    pub fn hypotheses(&self, p: &T, is_w_zero: bool) -> [T; 6] {
        let Self { l, k, y, h, w, m, .. } = self;
        let rows = p.plus(&T::of((!is_w_zero).into()));
        [k.clone(), y.clone(), w.clone(), l.minus(w), m.minus(&p.times(k)), h.minus(&rows.times(y))]
    }
}

impl Relations<Polynomial> {
    /// The relations of an L-shape.
    pub fn of_sides(order: [usize; 3], sides: &Sides) -> Self {
        let LShape { l, y, w, h, .. } = sides.shape.clone();
        let [k, m, _] = sides.relations().map(|relation| relation.multiple);
        Self { order, l, k, y, h, w, m }
    }
}

/// The type of three generators is due to Herzog, *Generators and relations of abelian semigroups and semigroup rings*
/// (1970). docs/mathematics.md, "The type of three generators", has the proof.
impl Structure for Relations<Polynomial> {
    fn maximal(&self, _: &mut impl Signs, _: &Control) -> Result<Alternatives<Vec<Block>>> {
        let Self { l, k, y, h, w, m, .. } = self;
        let [_, b, c] = self.generators();
        let inside =
            |x: Polynomial, y: Polynomial| Block::between([(&b, [&x - 1, x]), (&c, [&y - 1, y])]);
        let [tall, wide] = [inside(l - w, h.clone()), inside(l.clone(), h - y)];
        let special = vec![
            (vec![w.clone(), k.clone(), h - y], vec![tall.clone()]),
            (vec![y.clone(), m.clone(), l - w], vec![wide.clone()]),
        ];
        Ok(Alternatives { special, usual: vec![tall, wide] })
    }

    /// A generator is redundant exactly if it is one whole side of one of the three relations.
    fn embedding_dimension(&self, _: &mut impl Signs) -> Result<Alternatives<Polynomial>> {
        let Self { l, k, y, h, w, m, .. } = self;
        let mut sides = vec![l - 1, k + y - 1, h - 1, w + m - 1];
        // With w = 0 the first two relations generate all others, and h − y may be negative.
        if !w.is_zero() {
            sides.extend([k + m - 1, l - w + h - y - 1]);
        }
        let ones = self.generators().map(|generator| generator - 1).into();
        Ok(Alternatives { special: vec![(ones, 1.into()), (sides, 2.into())], usual: 3.into() })
    }
}

/// The p-Apéry set mod A, where the [hypotheses](Relations::hypotheses) of the lemma hold.
#[derive(Debug)]
pub struct LemmaSet {
    pub relations: Relations<Polynomial>,
    pub p: Polynomial,
}

impl SymbolicSet for LemmaSet {
    fn modulus(&self) -> Polynomial {
        let [a, ..] = self.relations.generators();
        a
    }

    /// Each step of the staircase has a wide column and a narrow one. Before the last step both are y cells high.
    fn blocks(&self, _: &Control) -> Result<Vec<Block>> {
        let Self { relations: Relations { l, y, h, w, .. }, p } = self;
        let [_, b, c] = self.relations.generators();
        let columns = |i: &Polynomial, is_last: bool| {
            let top = h + (p - i * 2) * y;
            let edge = (i + 1) * l;
            let wide = ([i * l, &edge - w], top.clone());
            let narrow = (!w.is_zero()).then(|| ([&edge - w, edge], top - y));
            let column = |(across, top): (_, Polynomial)| {
                let bottom = if is_last { 0.into() } else { &top - y };
                Block::between([(&b, across), (&c, [bottom, top])])
            };
            [wide].into_iter().chain(narrow).map(column).collect::<Vec<_>>()
        };
        let earlier = columns(&Polynomial::letter(INDEX), false).into_iter();
        Ok(earlier.map(|column| column.repeated(p.clone())).chain(columns(p, true)).collect())
    }

    fn footprint(&self) -> u128 {
        footprint_of(self.relations.coefficients())
    }
}

impl Structure for LemmaSet {
    fn maximal(
        &self,
        region: &mut impl Signs,
        control: &Control,
    ) -> Result<Alternatives<Vec<Block>>> {
        self.relations.maximal(region, control)
    }

    fn embedding_dimension(&self, region: &mut impl Signs) -> Result<Alternatives<Polynomial>> {
        self.relations.embedding_dimension(region)
    }
}

/// The set of the lemma with a letter for everything. A case puts its own values in for those letters.
pub struct GeneralLemma;

impl GeneralLemma {
    /// The letters 0 to 5 are l, k, y, h, w and m, and 6 is p. These are A, B and C.
    pub const GENERATORS: [usize; 3] = [7, 8, 9];
    /// min(wB, yC) and max(kA, yC).
    pub const MINIMUM: usize = 10;
    pub const MAXIMUM: usize = 11;

    /// The letters of the coefficients, of p and of the generators, each with the value to put in its place.
    pub fn values(
        coefficients: [&Polynomial; 6],
        p: &Polynomial,
        generators: &[Polynomial; 3],
    ) -> Vec<(usize, Polynomial)> {
        coefficients.into_iter().chain([p]).chain(generators).cloned().enumerate().collect()
    }
}

impl Statistics for GeneralLemma {
    fn modulus(&self) -> Polynomial {
        Polynomial::letter(Self::GENERATORS[0])
    }

    fn largest(&self, _: &mut impl Signs, _: &Control) -> Result<Option<Polynomial>> {
        let [l, _, _, h, _, _, p, _, b, c, minimum, maximum] =
            std::array::from_fn(Polynomial::letter);
        Ok(Some((l - 1) * b + (h - 1) * c - minimum + p * maximum))
    }

    /// These equal the sums over the blocks, divided by A. With the generators as letters they are far shorter.
    fn means(&self, order: usize, _: &impl Signs, _: &Control) -> Result<Vec<Polynomial>> {
        assert!(order <= MOST_ORDER, "higher powers must be summed over the blocks");
        let [l, k, y, h, _, m, p, a, b, c] = &std::array::from_fn(Polynomial::letter);
        let [lb, hc, ma, ka] = [l * b, h * c, m * a, k * a];
        let degrees = &lb + &hc + &ma + &ka;
        let volume = l * h * (k + m);
        let overlap = l * k * y;
        let pairs = p * (p + 1);
        // This is twice the mean, plus B and C.
        let middle = &degrees - &volume + p * &lb * 2 - &pairs * &overlap;
        let at_zero = &degrees * (&degrees - &volume)
            - (&lb - &ka) * (&hc - &ma)
            - &lb * &ka
            - &ma * (&hc + &ka);
        let growth = &pairs * (&lb * &lb + &ka * &ka) * 3
            + p * &lb * (&hc + &ma - &volume - p * &ka) * 3
            - &pairs * (p * 2 + 1) * &lb * &overlap;
        let axes = b + c;
        let rest = &axes * (&axes - &middle * 3) + b * c * (-a * 3 + 1);
        let means = [(middle - axes).over(2), ((at_zero + growth) * 2 + rest).over(6)];
        Ok(means[..order].into())
    }
}
