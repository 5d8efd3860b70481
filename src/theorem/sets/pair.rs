//! Two generators a and b, whose p-Apéry set mod a is {jb : pa ≤ j < (p+1)a}.
//!
//! At p = 0 the Frobenius number and the genus are Sylvester's. The sum is due to Brown and Shiue,
//! *A remark related to the Frobenius problem* (1993).

use super::{
    Alternatives, Block, Statistics, Structure, SymbolicSet, footprint_of, means_by_blocks,
};
use crate::algebra::Polynomial;
use crate::theorem::evidence::Evidence;
use crate::theorem::signs::Signs;
use crate::{Control, Result};

#[derive(Debug)]
pub struct PairSet {
    pub a: Polynomial,
    pub b: Polynomial,
    pub p: Polynomial,
}

impl SymbolicSet for PairSet {
    fn modulus(&self) -> Polynomial {
        self.a.clone()
    }

    fn blocks(&self, _: &Control) -> Result<Vec<Block>> {
        let Self { a, b, p } = self;
        Ok(vec![Block::between([(b, [p * a, (p + 1) * a])])])
    }

    fn evidence(&self, _: &Control) -> Result<Evidence> {
        Ok(Evidence::Pair([self.a.clone(), self.b.clone()]))
    }

    fn footprint(&self) -> u128 {
        footprint_of([&self.a, &self.b, &self.p])
    }
}

impl Statistics for PairSet {
    fn modulus(&self) -> Polynomial {
        self.a.clone()
    }

    fn largest(&self, _: &mut impl Signs, _: &Control) -> Result<Option<Polynomial>> {
        Ok(Some(((&self.p + 1) * &self.a - 1) * &self.b))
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

impl Structure for PairSet {
    fn maximal(&self, _: &mut impl Signs, _: &Control) -> Result<Alternatives<Vec<Block>>> {
        Ok(vec![Block::one((&self.a - 1) * &self.b)].into())
    }

    fn embedding_dimension(&self, _: &mut impl Signs) -> Result<Alternatives<Polynomial>> {
        Ok(Alternatives {
            special: vec![(vec![&self.a - 1, &self.b - 1], 1.into())],
            usual: 2.into(),
        })
    }
}
