//! A set of which a lemma gives some parts outright: its blocks, or else just its largest element and its mean.

use super::{
    Alternatives, Block, Statistics, Structure, SymbolicSet, footprint_of, means_by_blocks,
};
use crate::algebra::Polynomial;
use crate::theorem::signs::Signs;
use crate::{Control, Error, Result};

#[derive(Debug)]
pub struct PlainSet {
    pub modulus: Polynomial,
    pub largest: Option<Polynomial>,
    /// There are none if their number would be a letter.
    pub blocks: Option<Vec<Block>>,
    pub mean: Option<Polynomial>,
    /// Whether the largest element is known to be the only maximal one.
    pub is_symmetric: bool,
}

fn not_given<T>() -> Result<T> {
    Err(Error::no_theorem(
        "for this kind of list the lemma gives the Frobenius number, the genus and the Apéry set, but not this invariant",
    ))
}

impl PlainSet {
    /// A set of which nothing but the modulus is a polynomial.
    pub fn unlisted(modulus: Polynomial) -> Self {
        Self { modulus, largest: None, blocks: None, mean: None, is_symmetric: false }
    }
}

impl SymbolicSet for PlainSet {
    fn modulus(&self) -> Polynomial {
        self.modulus.clone()
    }

    fn blocks(&self, _: &Control) -> Result<Vec<Block>> {
        self.blocks.clone().map_or_else(not_given, Ok)
    }

    fn footprint(&self) -> u128 {
        footprint_of(self.blocks.iter().flatten().map(|block| &block.start).chain(&self.largest))
    }
}

impl Statistics for PlainSet {
    fn modulus(&self) -> Polynomial {
        self.modulus.clone()
    }

    fn largest(&self, _: &mut impl Signs, _: &Control) -> Result<Option<Polynomial>> {
        self.largest.clone().map_or_else(not_given, Ok).map(Some)
    }

    fn means(
        &self,
        order: usize,
        region: &impl Signs,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        match &self.mean {
            Some(mean) if order == 1 => Ok(vec![mean.clone()]),
            _ => means_by_blocks(self, order, region, control),
        }
    }
}

impl Structure for PlainSet {
    fn maximal(&self, _: &mut impl Signs, _: &Control) -> Result<Alternatives<Vec<Block>>> {
        let largest = self.largest.clone().filter(|_| self.is_symmetric);
        largest.map_or_else(not_given, |own| Ok(vec![Block::one(own)].into()))
    }

    fn embedding_dimension(&self, _: &mut impl Signs) -> Result<Alternatives<Polynomial>> {
        not_given()
    }
}
