//! The L-shape: the cells of rank 0, and the two moves that bound it.
//!
//! Rødseth's descent, taken a whole run of equal steps at a time so that it is Euclid's algorithm.
//! It costs O(log a) steps, or a few from a reduced basis. No value exceeds 2·a·max(a, b, c).

use num_bigint::BigInt;

use crate::integer::{Euclid, Int, Ring, gcd_and_inverse};

/// The l × h rectangle less its far w × y corner, for the modulus a and the axes b and c.
///
/// The moves m1 = (−l, y) and m2 = (w, −h) lower, l > w ≥ 0, h > y ≥ 0 and lh − wy = a.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LShape<T> {
    pub a: T,
    pub b: T,
    pub c: T,
    pub l: T,
    pub y: T,
    pub w: T,
    pub h: T,
}

/// A solution of x·b ≡ y·c (mod a): the move (x, −y).
#[derive(Clone)]
struct Congruence<T> {
    x: T,
    y: T,
}

impl<T: Int> Congruence<T> {
    fn less(&self, count: &T, other: &Self) -> Self {
        Self { x: self.x.minus(&count.times(&other.x)), y: self.y.minus(&count.times(&other.y)) }
    }
}

impl<T: Int> LShape<T> {
    /// For any three generators with gcd 1.
    pub fn new(a: T, b: T, c: T) -> Self {
        let (g, inverse) = gcd_and_inverse(&b, &a);
        let period = a.floor_div(&g);
        let first = c.modulo(&period).times(&inverse).negated().modulo(&period);
        let mut euclid = Euclid { remainders: [period, first], cofactors: [T::ZERO, g.negated()] };
        // The moves begin to lower near x = √(ac/b). Going past is harmless.
        euclid.descend_to((a.bits() + c.bits()).saturating_sub(b.bits()) / 2);
        let [x0, x1] = euclid.remainders;
        let [y0, y1] = euclid.cofactors;
        let one = Congruence { x: x0, y: y0 };
        let other = Congruence { x: x1, y: y1 };
        if one.y >= T::ZERO {
            Self::from_basis(a, b, c, one, other)
        } else {
            Self::from_basis(a, b, c, other, one)
        }
    }

    /// For moves spanned by (u, −v) and (v, u), with u, v > 0 and a = u² + v².
    pub fn of_square_lattice(a: T, b: T, c: T, u: T, v: T) -> Self {
        let below = Congruence { x: v.clone(), y: u.negated() };
        Self::from_basis(a, b, c, Congruence { x: u, y: v }, below)
    }

    /// For moves spanned by any two relations [x, y], with x·b ≡ y·c and determinant ±a.
    pub fn of_lattice(a: T, b: T, c: T, basis: [[T; 2]; 2]) -> Self {
        let rightward = |[x, y]: [T; 2]| {
            if x < T::ZERO {
                Congruence { x: x.negated(), y: y.negated() }
            } else {
                Congruence { x, y }
            }
        };
        let [mut above, mut below] = basis.map(rightward);
        if above.y < below.y {
            std::mem::swap(&mut above, &mut below);
        }
        if above.x == T::ZERO || above.y < T::ZERO || below.y >= T::ZERO {
            // Euclid's algorithm on y leaves one relation on the axis, and then the other is reduced by it.
            while above.y != T::ZERO {
                if above.y < T::ZERO {
                    above = Congruence { x: above.x.negated(), y: above.y.negated() };
                }
                (above, below) = (below.less(&below.y.floor_div(&above.y), &above), above);
            }
            above = rightward([above.x, above.y]);
            let [x, y] = if below.y > T::ZERO {
                [below.x.negated(), below.y.negated()]
            } else {
                [below.x, below.y]
            };
            below = Congruence { x: x.modulo(&above.x), y };
        }
        Self::from_basis(a, b, c, above, below)
    }

    /// From a basis with x ≥ 0 in both, y ≥ 0 in `above` and y < 0 in `below`.
    fn from_basis(a: T, b: T, c: T, mut above: Congruence<T>, mut below: Congruence<T>) -> Self {
        let value = |relation: &Congruence<T>| relation.x.times(&b).minus(&relation.y.times(&c));
        // Back up, by Euclid's steps on y, to a relation that does not lower.
        while value(&above) <= T::ZERO {
            let count = T::ONE.minus(&below.y.negated().ceil_div(&above.y));
            below = below.less(&count, &above);
            above = above.less(&above.y.floor_div(&below.y.negated()).negated(), &below);
        }
        // Go forward, by Euclid's steps on x, to the run that holds the first one that does.
        loop {
            below = below.less(&below.x.ceil_div(&above.x).minus(&T::ONE), &above);
            let end_of_run = above.less(&above.x.floor_div(&below.x), &below);
            if value(&end_of_run) <= T::ZERO {
                break;
            }
            above = end_of_run;
        }
        let m2 = above.less(&value(&above).ceil_div(&value(&below)), &below);
        let l = m2.x.plus(&below.x);
        let y = m2.y.plus(&below.y);
        Self { a, b, c, l, y, w: m2.x, h: m2.y }
    }
}

impl<T: Ring> LShape<T> {
    /// The value of the cell or move (x, y).
    pub fn value(&self, x: &T, y: &T) -> T {
        x.times(&self.b).plus(&y.times(&self.c))
    }

    /// By how much m1 and m2 lower a value. The first is positive, the second may be 0.
    pub fn drops(&self) -> [T; 2] {
        [self.value(&self.l, &self.y.negated()), self.value(&self.w.negated(), &self.h)]
    }

    /// lb, wb, hc and yc: a corner's value is their sum with its coefficients as weights.
    pub fn value_terms(&self) -> [T; 4] {
        [self.l.times(&self.b), self.w.times(&self.b), self.h.times(&self.c), self.y.times(&self.c)]
    }

    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> LShape<U> {
        let Self { a, b, c, l, y, w, h } = self;
        let [a, b, c, l, y, w, h] = [a, b, c, l, y, w, h].map(convert);
        LShape { a, b, c, l, y, w, h }
    }
}

/// The bits that hold every value met in finding, walking and searching the layout of rank p.
///
/// Each is below 32(p+1)·a·max(a, b, c): the parent module `semigroup` has the argument.
pub fn bits_needed(a: &BigInt, b: &BigInt, c: &BigInt, p: u32) -> u64 {
    let ranks = i64::from(p) + 1;
    a.bits() + a.bits().max(b.bits()).max(c.bits()) + ranks.bits() + 5
}
