//! One symbolic walk: the formula at a sample pair, and the interval of s/t on which it is proved.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::closed_form::{ClosedForm, linear_shape};
use super::trace::{Record, traced};
use crate::formula::{Point, Polynomial, Ratio};
use crate::integer::Ring;
use crate::semigroup::{Basis, Corner, LShape, Level, Moments, walk};
use crate::triple::{gaussian_power, square_sides};
use crate::{Control, Error, Quantity, Result, limits};

/// Which quantity to derive, for which r and p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem {
    pub r: u32,
    pub p: u32,
    pub quantity: Quantity,
}

impl Problem {
    pub fn check(self) -> Result<()> {
        limits::check_r(self.r)?;
        if self.r > limits::DERIVE_R || self.p > limits::DERIVE_P {
            let (r, p) = (limits::DERIVE_R, limits::DERIVE_P);
            return Err(Error::Limit(format!(
                "past the limit for deriving, which is r ≤ {r} and p ≤ {p}"
            )));
        }
        Ok(())
    }
}

/// A formula with its lower and upper end. An end is None where it reaches the end of the gap.
pub struct Piece {
    pub ends: [Option<Point>; 2],
    pub form: ClosedForm,
}

pub struct Prover<'a> {
    pub problem: Problem,
    pub control: &'a Control,
    /// The real and imaginary parts of (s + it)^r.
    parts: [Polynomial; 2],
}

impl<'a> Prover<'a> {
    pub fn new(problem: Problem, control: &'a Control) -> Result<Self> {
        problem.check()?;
        let [s, t] = Polynomial::variables();
        Ok(Self { problem, control, parts: gaussian_power(&s, &t, problem.r) })
    }

    /// The irrational ratios within a range at which x or y vanishes, ascending. Regimes pile up there.
    pub fn poles(&self, lower: &Ratio, upper: &Ratio) -> Vec<Point> {
        let roots = self.parts.iter().flat_map(|part| part.roots(lower, upper));
        let mut poles: Vec<Point> = roots.filter(|root| root.ratio().is_none()).collect();
        poles.sort_by(|a, b| a.clone().compare(&mut b.clone()));
        poles
    }

    /// The piece around a sample within a gap, or None if some comparison is a tie at the sample.
    pub fn piece(&self, sample: &Ratio, gap: &[Point; 2]) -> Result<Option<Piece>> {
        self.control.check()?;
        let Ratio { s, t } = sample;
        let [x, y] = gaussian_power(s, t, self.problem.r);
        if x.is_zero() || y.is_zero() {
            return Ok(None);
        }
        let negative = [x.is_negative(), y.is_negative()];
        let [u, v] = square_sides(s.clone(), t.clone(), negative);
        let shape = LShape::of_square_lattice(s * s + t * t, x.abs(), y.abs(), u, v);
        let [b, c] = [0, 1]
            .map(|n| if negative[n] { self.parts[n].negated() } else { self.parts[n].clone() });
        let forms =
            linear_shape(&shape, [s, t], negative, false, [Polynomial::new([1, 0, 1]), b, c]);

        let records: [Record; 3] = Default::default();
        let (p, mut moments, mut corners) = (self.problem.p, Moments::new(), Vec::new());
        walk(&traced(&Basis::of(&shape, p), &records), p, self.control, |level, corner| {
            moments.add(level, corner);
            corners.extend((level == Level::Upper).then_some(corner));
        })?;

        let scales = [
            [forms.l.clone(), forms.w.negated()],
            [forms.y.negated(), forms.h.clone()],
            forms.drops(),
        ];
        let mut conditions = Vec::new();
        for (record, [m1, m2]) in records.iter().zip(&scales) {
            let Some(combinations) = record.conditions() else { return Ok(None) };
            conditions.extend(combinations.into_iter().map(|[i, j]| m1.combined(i, m2, j)));
        }
        let form = match self.problem.quantity {
            Quantity::Frobenius => {
                let Some(top) = rank_corners(&mut corners, &shape) else { return Ok(None) };
                let value = |corner: &Corner| forms.value(&corner.x(&forms), &corner.y(&forms));
                let top_value = value(&top);
                conditions
                    .extend(corners[1..].iter().map(|corner| top_value.minus(&value(corner))));
                ClosedForm::of_corner(&top, &forms)
            }
            quantity => ClosedForm::of_moments(quantity, &moments, &forms),
        };
        Ok(Some(Piece { ends: self.nearest_roots(&conditions, sample, gap)?, form }))
    }

    /// The roots nearest to the sample on each side, where they lie strictly within the gap.
    fn nearest_roots(
        &self,
        conditions: &[Polynomial],
        sample: &Ratio,
        gap: &[Point; 2],
    ) -> Result<[Option<Point>; 2]> {
        let (mut ends, mut moved) = (gap.clone(), [false; 2]);
        for condition in conditions {
            self.control.check()?;
            for mut root in condition.roots(ends[0].bounds()[0], ends[1].bounds()[1]) {
                let side = root.compare(&mut sample.clone().into());
                let index = usize::from(side.is_gt());
                if ends[index].compare(&mut root) == side {
                    (ends[index], moved[index]) = (root, true);
                }
            }
        }
        let [lower, upper] = ends;
        Ok([moved[0].then_some(lower), moved[1].then_some(upper)])
    }
}

/// Sorts the corners from the highest down, which narrows the interval soonest. None if the top two tie.
fn rank_corners(corners: &mut [Corner], shape: &LShape<BigInt>) -> Option<Corner> {
    let value = |corner: &Corner| shape.value(&corner.x(shape), &corner.y(shape));
    corners.sort_by_cached_key(|corner| -value(corner));
    corners.get(1).is_none_or(|second| value(second) != value(&corners[0])).then(|| corners[0])
}
