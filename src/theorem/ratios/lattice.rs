//! The moves of a family in s and t, as the integer combinations of two relations with linear coefficients.
//!
//! The method is in docs/methods.md, "By ratios".

use num_bigint::BigInt;

use crate::algebra::{Dense, Rational};
use crate::integer::Ring;
use crate::semigroup::LShape;

/// Two relations [X, Y] with X·b ≡ Y·c (mod a) identically, whose determinant is ±a.
#[derive(Clone, Debug)]
pub struct FormLattice(pub [[Dense; 2]; 2]);

impl FormLattice {
    /// The paper's lattice, with the modulus z and with x as b. Both parts of (x + iy)(s − it) are multiples of z.
    pub fn paper() -> Self {
        let [s, t] = Dense::variables();
        Self([[s.clone(), t.negated()], [t, s]])
    }

    pub fn determinant(&self) -> Dense {
        let [[x1, y1], [x2, y2]] = &self.0;
        x1.times(y2).minus(&x2.times(y1))
    }

    /// The lattice with b and c exchanged.
    pub fn swapped(self) -> Self {
        Self(self.0.map(|[x, y]| [y, x]))
    }

    /// The lattice of |b| and |c|, given which of b and c are negative.
    pub fn for_signs(&self, [b_negative, c_negative]: [bool; 2]) -> Self {
        let relation = |[x, y]: &[Dense; 2]| {
            [x.clone(), if b_negative == c_negative { y.clone() } else { y.negated() }]
        };
        Self(self.0.each_ref().map(relation))
    }

    /// The two relations in numbers, at one pair.
    pub fn at(&self, pair: &Rational) -> [[BigInt; 2]; 2] {
        self.0.each_ref().map(|relation| relation.each_ref().map(|form| form.form_at(1, pair)))
    }

    /// Returns the L-shape at a pair with its sides as linear forms, and with `generators` for a, b and c. The moves
    /// keep their coordinates in the lattice as s and t vary.
    pub fn linear_shape(
        &self,
        shape: &LShape<BigInt>,
        pair: &Rational,
        generators: [Dense; 3],
    ) -> LShape<Dense> {
        let [first, second] = &self.0;
        let [[x1, y1], [x2, y2]] = self.at(pair);
        let determinant = &x1 * &y2 - &x2 * &y1;
        let forms = |x: &BigInt, y: &BigInt| {
            let m = (x * &y2 - y * &x2) / &determinant;
            let n = (y * &x1 - x * &y1) / &determinant;
            [0, 1].map(|axis| first[axis].scaled(&m).plus(&second[axis].scaled(&n)))
        };
        let [a, b, c] = generators;
        let [l, y] = forms(&shape.l, &shape.y);
        let [w, h] = forms(&shape.w, &shape.h);
        LShape { a, b, c, l, y, w, h }
    }
}
