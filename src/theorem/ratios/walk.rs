//! One symbolic walk: the formula at a sample pair, and the interval of s/t on which that formula is proved.
//!
//! The method is in docs/methods.md, "By ratios".

use num_bigint::BigInt;
use num_traits::Signed;

use super::closed_form::ClosedForm;
use super::ends::Ends;
use super::piece_form::PieceForm;
use super::setting::RatioSetting;
use super::window::Window;
use crate::Result;
use crate::algebra::{Dense, Point, Polynomial, Rational};
use crate::integer::Ring;
use crate::semigroup::{Corner, LShape};
use crate::theorem::Sides;
use crate::theorem::invariant::of_set;
use crate::theorem::sets::{GeneralStaircases, StaircaseSet};
use crate::theorem::trace::{Steady, Trace};

/// The formula of one piece, with the ends of the piece. An end is None where the piece reaches the end of its span.
pub struct PieceFormula {
    pub ends: Ends<Option<Point>>,
    pub form: PieceForm,
}

impl RatioSetting<'_> {
    /// Finds the piece around a sample within a span. Returns None if some comparison is a tie at the sample alone.
    pub fn walk(&self, sample: &Rational, span: &Ends<Point>) -> Result<Option<PieceFormula>> {
        self.control.check()?;
        // 1. Find the L-shape at the sample, and its sides as forms.
        let Some((shape, forms)) = self.l_shape(sample) else { return Ok(None) };

        // 2. Walk at the sample, and record the comparisons that decide each step.
        let trace = Trace::new(&shape, self.problem.p, self.control)?;

        // 3. While none of those comparisons changes sign, the walk takes the same steps and finds the same corners.
        let mut window = Window::new(sample, span.clone(), self.control);
        if !trace.keeps_steps(&forms, &mut window)? {
            return Ok(None);
        }

        // 4. The moments are polynomials in the corners. The largest element also needs the top corner to keep its lead.
        let form = if let Some(invariant) = &self.invariant {
            let top = invariant.has(GeneralStaircases::LARGEST).then(|| trace.corners[0]);
            if top.is_some() && !self.keeps_top(&trace.corners, &forms, &mut window)? {
                return Ok(None);
            }
            PieceForm::Closed(ClosedForm::new(invariant, top, &trace.moments, &forms).into())
        } else {
            let set = self.set_of(shape, &forms);
            let branches = of_set(self.problem.quantity, &set, &mut window, self.control)?;
            let LShape { a, b, c, .. } = set.sides.shape;
            PieceForm::OfSet(branches, [a, b, c])
        };
        if window.is_on_a_root {
            return Ok(None);
        }
        let ends = Ends::from_fn(|direction| {
            window.moved[direction].then(|| window.ends[direction].clone())
        });
        Ok(Some(PieceFormula { ends, form }))
    }

    /// Returns the L-shape at a ratio in numbers and in forms, unless a generator is zero there.
    fn l_shape(&self, sample: &Rational) -> Option<(LShape<BigInt>, LShape<Dense>)> {
        let (values, negative) = self.forms.at(sample)?;
        let lattice = self.lattice.for_signs([negative[self.order[1]], negative[self.order[2]]]);
        let [a, b, c] = self.order.map(|index| values[index].clone());
        let shape = LShape::of_lattice(a, b, c, lattice.at(sample));
        let generators = self.order.map(|index| self.forms.0[index].around(sample));
        let forms = lattice.linear_shape(&shape, sample, generators);
        Some((shape, forms))
    }

    /// The Apéry set of the piece that a ratio lies within.
    pub fn set_at(&self, ratio: &Rational) -> Option<StaircaseSet> {
        self.l_shape(ratio).map(|(sample, forms)| self.set_of(sample, &forms))
    }

    fn set_of(&self, sample: LShape<BigInt>, forms: &LShape<Dense>) -> StaircaseSet {
        let [a, b, c] = self.order.map(|index| self.forms.0[index].degree);
        let [a, b, c] = [(&forms.a, a), (&forms.b, b), (&forms.c, c)]
            .map(|(form, degree)| Polynomial::form(form, degree));
        let [l, y, w, h] =
            [&forms.l, &forms.y, &forms.w, &forms.h].map(|side| Polynomial::form(side, 1));
        let sides = Sides {
            shape: LShape { a, b, c, l, y, w, h },
            symbols: self.problem.subfamily.symbols(),
        };
        StaircaseSet { order: self.order, sides, sample, p: self.problem.p }
    }

    /// Shrinks the window until the top corner stays on top. The corners come from the highest down, which narrows the
    /// window soonest.
    fn keeps_top(
        &self,
        corners: &[Corner],
        forms: &LShape<Dense>,
        window: &mut Window,
    ) -> Result<bool> {
        // With (s, t) = lower + u·upper, a lead with no negative coefficient in u has no root in the
        // window. One substitution thus rules out most corners.
        let (lower, upper) = window.bounds();
        let degree = self.forms.0[self.order[1]].degree;
        let [b, c] = [&forms.b, &forms.c].map(|axis| axis.between(degree, lower, upper));
        let in_u = [(&forms.l, &b), (&forms.w, &b), (&forms.h, &c), (&forms.y, &c)]
            .map(|(side, axis)| side.between(1, lower, upper).times(axis));
        let top = corners[0];
        let in_q = forms.value_terms();
        let may_overtake = |corner: &&Corner| {
            top.lead_over(corner, &in_u).coefficients().iter().any(Signed::is_negative)
        };
        for corner in corners[1..].iter().filter(may_overtake) {
            let lead = top.lead_over(corner, &in_q);
            if !lead.is_zero() && !window.stays_positive(&lead)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
