//! What only a theorem by ratios has: its modulus, how near it comes to the zeros, and its regimes.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::ends::Ends;
use super::setting::RatioSetting;
use super::sweep::exception;
use super::unexplored::Unexplored;
use crate::algebra::{Boundary, Rational};
use crate::expression::Expr;
use crate::theorem::{Exception, Interval, Piece, Region, Theorem, Witness, order_of_places};
use crate::{Control, Result};

#[derive(Clone, Debug)]
pub struct ByRatios {
    /// The indices of the modulus and the two axes.
    pub order: [usize; 3],
    /// No pair with both parameters up to this bound is left open.
    pub bound: u32,
    /// The pair whose regime the theorem is, if only that regime was asked for.
    pub pair: Option<Rational>,
}

impl ByRatios {
    fn setting<'a>(&self, theorem: &'a Theorem, control: &'a Control) -> Result<RatioSetting<'a>> {
        let mut settings = RatioSetting::all(&theorem.problem, control)?.into_iter();
        Ok(settings.find(|setting| setting.order == self.order).expect("the theorem came from it"))
    }

    /// Visits the pieces in ascending order. A regime keeps only its cuts, as any ratio between two cuts gives the set there.
    pub fn visit_pieces(
        &self,
        theorem: &Theorem,
        control: &Control,
        mut visit: impl FnMut(Piece) -> Result<()>,
    ) -> Result<()> {
        let setting = self.setting(theorem, control)?;
        for (index, case) in theorem.cases.iter().enumerate() {
            let Some(regime) = case.region.interval().filter(|_| case.closed_form().is_some())
            else {
                visit(Piece { case: index, region: case.region.clone(), set: None })?;
                continue;
            };
            let cuts = regime.cuts.iter().map(|cut| Arc::new(Boundary::new(cut.clone())));
            let ends = [regime.lower.clone()].into_iter().chain(cuts).chain([regime.upper.clone()]);
            for (lower, upper) in ends.tuple_windows() {
                let range = Ends { lower: lower.point.clone(), upper: upper.point.clone() };
                let simplest = Unexplored::of(range.clone()).pairs().next();
                let set = simplest.and_then(|ratio| setting.set_at(&ratio));
                let set = set.expect("a piece has pairs, at which no generator is zero");
                let interval = setting.interval(lower, upper, setting.least_pair(range, &[]));
                visit(Piece {
                    case: index,
                    region: Region::Ratios(interval),
                    set: Some(Arc::new(set)),
                })?;
            }
        }
        Ok(())
    }

    /// Returns a function for the witness of the piece around a ratio. There is none where a generator is 0.
    pub fn witnesses<'a>(
        &self,
        theorem: &'a Theorem,
        control: &'a Control,
    ) -> Result<impl Fn(&Rational) -> Result<Option<Witness>> + use<'a>> {
        let setting = self.setting(theorem, control)?;
        Ok(move |ratio: &Rational| {
            setting.set_at(ratio).map(|set| set.witness(control)).transpose()
        })
    }

    /// Returns the pairs at the rational ends of some pieces, ascending, and the exceptions that a certificate lists.
    pub fn between_pieces<'a>(
        &self,
        theorem: &Theorem,
        pieces: impl Iterator<Item = &'a Region>,
        control: &Control,
    ) -> Result<(Vec<Vec<BigInt>>, Vec<Exception>)> {
        let mut exceptions = theorem.exceptions.clone();
        // The theorem of one regime does not list the members at its ends, but its certificate does.
        if self.pair.is_some() {
            let setting = self.setting(theorem, control)?;
            for end in self.regimes(theorem).flat_map(|(regime, _)| [&regime.lower, &regime.upper])
            {
                exceptions.extend(exception(&setting, &end.point, None)?);
            }
        }
        let ends =
            pieces.filter_map(Region::interval).flat_map(|piece| [&piece.lower, &piece.upper]);
        let pairs = ends.filter_map(|end| end.point.ratio()?.pair());
        let places = pairs.chain(exceptions.iter().map(|found| found.place.clone()));
        Ok((places.sorted_by(|a, b| order_of_places(a, b)).dedup().collect(), exceptions))
    }

    /// Each range of s/t that has a formula, with that formula.
    pub fn regimes<'a>(
        &self,
        theorem: &'a Theorem,
    ) -> impl Iterator<Item = (&'a Interval, &'a Expr)> + use<'a> {
        theorem.formulas().filter_map(|(region, formula)| Some((region.interval()?, formula)))
    }

    /// The ends that have no closed form, ascending, each with the decimals that tell it from its neighbours.
    pub fn roots<'a>(
        &self,
        theorem: &'a Theorem,
        least_places: usize,
    ) -> Vec<(&'a Boundary, usize)> {
        let mut ends: Vec<_> = self
            .regimes(theorem)
            .flat_map(|(interval, _)| [&interval.lower, &interval.upper])
            .collect();
        ends.dedup_by(|a, b| Arc::ptr_eq(a, b));
        let places = |at: usize| {
            let around = ends[at.saturating_sub(1)..].windows(2).take(1 + at.min(1));
            around
                .map(|pair| pair[0].places_to_tell_from(pair[1], least_places))
                .fold(0, usize::max)
        };
        let roots = (0..ends.len()).filter(|&at| ends[at].polynomial.degree() > 2);
        roots.map(|at| (&**ends[at], places(at))).collect()
    }
}
