//! The generators a, ha + d, ha + 2d, …, ha + kd, whose number may be a letter.
//!
//! Their Apéry set at p = 0 is ⌈j/k⌉·ha + jd for 0 ≤ j < a: Roberts, *Note on linear forms* (1956), and Selmer,
//! *On the linear diophantine problem of Frobenius* (1977).

use super::block::INDEX;
use super::{
    Alternatives, Block, Statistics, Structure, SymbolicSet, footprint_of, means_by_blocks,
};
use crate::algebra::Polynomial;
use crate::theorem::signs::Signs;
use crate::{Control, Result};

/// The numbers a, h, d and k of a progression, as polynomials.
#[derive(Clone, Debug)]
pub struct Progression {
    pub first: Polynomial,
    pub multiplier: Polynomial,
    pub step: Polynomial,
    pub length: Polynomial,
}

/// The set where h ≥ 0 and d ≥ 0. At a = 1 its last two blocks cancel, as the run has a negative count.
#[derive(Debug)]
pub struct ProgressionSet {
    pub progression: Progression,
    /// ⌈(a − 1)/k⌉. After 0 the set has this many stretches of k elements, of which the last may be short.
    pub stretches: Polynomial,
}

impl ProgressionSet {
    /// The first `count` elements of the stretch that comes after `before` others.
    fn stretch(&self, before: &Polynomial, count: Polynomial) -> Block {
        let Progression { first: a, multiplier: h, step: d, length: k } = &self.progression;
        let first = before * k + 1;
        Block {
            start: (before + 1) * h * a,
            ..Block::between([(d, [first.clone(), first + count])])
        }
    }

    fn last_stretch(&self) -> Block {
        let full = &self.stretches - 1;
        self.stretch(&full, &self.progression.first - 1 - &full * &self.progression.length)
    }
}

impl SymbolicSet for ProgressionSet {
    fn modulus(&self) -> Polynomial {
        self.progression.first.clone()
    }

    fn blocks(&self, _: &Control) -> Result<Vec<Block>> {
        let full = self.stretch(&Polynomial::letter(INDEX), self.progression.length.clone());
        Ok(vec![Block::one(0.into()), full.repeated(&self.stretches - 1), self.last_stretch()])
    }

    fn progression(&self) -> Option<&Progression> {
        Some(&self.progression)
    }

    fn footprint(&self) -> u128 {
        let Progression { first, multiplier, step, length } = &self.progression;
        footprint_of([first, multiplier, step, length, &self.stretches])
    }
}

impl Statistics for ProgressionSet {
    fn modulus(&self) -> Polynomial {
        self.progression.first.clone()
    }

    fn largest(&self, _: &mut impl Signs, _: &Control) -> Result<Option<Polynomial>> {
        let Progression { first: a, multiplier: h, step: d, .. } = &self.progression;
        Ok(Some(&self.stretches * h * a + (a - 1) * d))
    }

    fn means(
        &self,
        order: usize,
        region: &impl Signs,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        means_by_blocks(self, order, region, control)
    }
}

/// With h = 0 the semigroup is that of a and d. Otherwise a sum stays in the set only by going on to the next stretch.
impl Structure for ProgressionSet {
    fn maximal(&self, _: &mut impl Signs, _: &Control) -> Result<Alternatives<Vec<Block>>> {
        let Progression { first: a, multiplier: h, step: d, .. } = &self.progression;
        let special = vec![
            (vec![a - 1], vec![Block::one(a - 1)]),
            (vec![h.clone()], vec![Block::one((a - 1) * d)]),
        ];
        Ok(Alternatives { special, usual: vec![self.last_stretch()] })
    }

    /// The generator ha + id is minimal for i < a. One stretch is enough exactly if a − 1 ≤ k.
    fn embedding_dimension(&self, _: &mut impl Signs) -> Result<Alternatives<Polynomial>> {
        let Progression { first: a, multiplier: h, step: d, length: k } = &self.progression;
        let special = vec![
            (vec![a - 1, h * a + d - 1], 1.into()),
            (vec![h.clone()], 2.into()),
            (vec![&self.stretches - 1], a.clone()),
        ];
        Ok(Alternatives { special, usual: k + 1 })
    }
}
