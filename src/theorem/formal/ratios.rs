//! A family in two positive parameters s and t. The range of s/t is cut wherever a sign that the proof needs changes, and
//! the one pair on each rational cut is taken by itself.

use std::convert::Infallible;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::branch::{Attempt, Branch, Fact, Stop};
use super::coefficients::Coefficients;
use super::cones::{Cone, above, dense, roots};
use super::hints::Hints;
use super::methods::Staircases;
use super::proof::Proof;
use super::search::{Guide, Search};
use super::task::Task;
use crate::algebra::{Boundary, Point, Polynomial, Rational};
use crate::theorem::Witness;
use crate::{Quantity, Result};

/// Gives the witness of the piece around a ratio.
type WitnessAt<'t> = Box<dyn Fn(&Rational) -> Result<Option<Witness>> + 't>;

/// What a theorem by ratios has found.
pub struct RatioPlan<'t> {
    pub witness_at: WitnessAt<'t>,
    pub p: u32,
    /// Where nothing else applies, the pairs up to this bound are taken one by one.
    pub bound: u32,
}

/// An open range of s/t, which holds all the pairs of a branch.
struct Window<'p> {
    plan: &'p RatioPlan<'p>,
    task: &'p Task,
    ends: [Point; 2],
    /// A ratio inside.
    sample: Rational,
}

/// Splits at a point. If the point is rational, the lower part keeps the ray, and splits it off in its turn.
fn cut_at(point: &Point) -> Stop {
    let Some(ratio) = point.ratio() else {
        let form = Boundary::new(point.clone()).polynomial;
        return Stop::Split(Polynomial::form(&form, form.degree()) - 1);
    };
    Stop::Split(above(ratio) - 1)
}

/// The Farey neighbours whose mediant a ratio is.
fn parents(Rational { numerator: s, denominator: t }: &Rational) -> [Rational; 2] {
    let below = if *t == BigInt::ONE { BigInt::ONE } else { s.extended_gcd(t).x.mod_floor(t) };
    let lower = Rational::unreduced((s * &below - 1) / t, below);
    let upper = Rational::unreduced(s - &lower.numerator, t - &lower.denominator);
    [lower, upper]
}

impl Window<'_> {
    /// Asks for a cut at the root of some forms that is nearest to the sample, if there is one within the window.
    fn check_roots(&self, forms: &[Polynomial]) -> Attempt<()> {
        let [lower, upper] = &self.ends;
        let forms = forms.iter().filter(|own| own.degree() > 0).map(dense).collect_vec();
        let is_inside = |own: &Point| {
            lower.clone().compare(&mut own.clone()).is_lt()
                && upper.clone().compare(&mut own.clone()).is_gt()
        };
        let inside = roots(&forms, [lower.bounds()[0], upper.bounds()[1]])
            .into_iter()
            .filter(is_inside)
            .collect_vec();
        let nearest =
            inside.iter().find(|own| own.compare_to(&self.sample).is_ge()).or(inside.last());
        nearest.map_or(Ok(()), |own| Err(cut_at(own)))
    }

    /// Proves that a form is at least `least`, which is 0 or 1.
    fn prove(&self, branch: &mut Branch, form: &Polynomial, least: i64) -> Attempt<()> {
        let goal = form - least;
        if Cone::of(branch).prove(branch, form)? && branch.knows(&goal) {
            return Ok(());
        }
        branch.split(&goal, |negative| self.task.refute(negative, &Cone::refute))
    }

    /// Every pair in the window is a positive combination of the parents of its simplest pair. So a linear form that is
    /// positive at both parents is at least its value at that pair.
    fn prove_large(&self, branch: &mut Branch, form: &Polynomial) -> Attempt<()> {
        let [lower, upper] = parents(&self.ends[0].simplest_below(&self.ends[1]));
        let weights = [&upper, &lower].map(|own| dense(form).form_at(1, own));
        let edges = [above(&lower), -&above(&upper)];
        if weights.iter().any(Signed::is_negative) {
            return Ok(());
        }
        for edge in &edges {
            Search::new(branch, self).require(&(edge - 1))?;
        }
        let [first, second] = weights;
        branch.combine(
            &[(vec![1, 0], first), (vec![0, 1], second)],
            &edges.map(|own| (own, BigInt::ONE)),
            &[],
        )
    }
}

impl Guide for Window<'_> {
    fn holds(&self, branch: &mut Branch, polynomial: &Polynomial) -> Attempt<bool> {
        let unknown = Stop::Unknown("a condition does not depend on the ratio alone");
        let Fact { direction, bound } = Fact::of(polynomial);
        if !direction.is_homogeneous() {
            return Err(unknown);
        }
        self.check_roots(std::slice::from_ref(&direction))?;
        let holds = dense(&direction).form_at(direction.degree(), &self.sample).is_positive();
        let (form, least) = if holds { (direction, bound) } else { (-&direction, 1 - bound) };
        if least <= BigInt::ONE {
            // An edge of a cone must be strict.
            self.prove(branch, &form, (least.is_positive() || form.degree() == 1).into())?;
        } else if form.degree() == 1 {
            self.prove_large(branch, &form)?;
        }
        branch.knows(&(form - Polynomial::from(least))).then_some(holds).ok_or(unknown)
    }

    fn solve(&self, search: &mut Search, quantity: Quantity, _: &Polynomial) -> Attempt<()> {
        let witness = (self.plan.witness_at)(&self.sample)?;
        let witness = &witness.ok_or_else(|| cut_at(&self.sample.clone().into()))?;
        let staircases = Staircases { witness, relations: witness.relations(), quantity };
        if !staircases.relations.coefficients().iter().all(|own| own.has_integer_coefficients()) {
            return Err(Stop::Unknown("a relation has fractions"));
        }
        let conditions = staircases.conditions(&search.generators(witness.order)?);
        self.check_roots(&conditions.iter().map(|own| Fact::of(own).direction).collect_vec())?;
        search.by_staircases(&staircases, self.plan.p)
    }
}

impl RatioPlan<'_> {
    /// Refutes a branch whose two letters are the parameters.
    pub fn refute(&self, task: &Task, branch: Branch) -> Attempt<Proof> {
        task.refute(branch, &|branch| match branch.letters.len() {
            0 => task.at_member(branch),
            1 => on_ray(task, branch),
            _ => self.in_cone(task, branch),
        })
    }

    fn in_cone(&self, task: &Task, branch: &mut Branch) -> Attempt<Infallible> {
        for at in task.pending(branch, |given| given.is_plain()) {
            task.learn(&mut Search::new(branch, &Coefficients), at)?;
        }
        for letter in [0, 1] {
            let positive = Polynomial::letter(letter) - 1;
            if !branch.knows(&positive) {
                Hints::default()
                    .prove(branch, &positive)?
                    .then_some(())
                    .ok_or(Stop::Unknown("a parameter may not be positive"))?;
            }
        }
        let cone = Cone::of(branch);
        let [lower, upper] = &cone.ends;
        let admits = |ratio: &Rational| cone.forms.iter().all(|own| own.admits(ratio));
        if lower == upper && admits(lower) {
            // The pairs on the ray are the multiples of one pair, and Bézout's identity gives the factor.
            let [s, t] = [&lower.numerator, &lower.denominator];
            let bezout = s.extended_gcd(t);
            let times = |letter, factor: &BigInt| {
                Polynomial::letter(letter) * Polynomial::from(factor.clone())
            };
            let factor = times(0, &bezout.x) + times(1, &bezout.y);
            return branch
                .change(&[(0, factor)], &[(0, times(0, s)), (1, times(0, t))])
                .and(Err(Stop::Again));
        }
        let Some(ends) = self.range(&cone)? else { return close_cone(task, branch) };
        let sample = ends[0].clone().towards(&mut ends[1].clone());
        let window = Window { plan: self, task, ends, sample };
        let Err(stop) = task.conclude(branch, &window, |_| Ok(()));
        let simplest = window.ends[0].simplest_below(&window.ends[1]);
        let is_small = *(&simplest.numerator).max(&simplest.denominator) <= self.bound.into();
        Err(if matches!(stop, Stop::Unknown(_)) && is_small {
            cut_at(&simplest.into())
        } else {
            stop
        })
    }

    /// The one open range on which all the forms of a cone hold, or None if they hold at no ratio. Otherwise it asks for a cut.
    fn range(&self, cone: &Cone) -> Attempt<Option<[Point; 2]>> {
        let [lower, upper] = &cone.ends;
        let admits = |ratio: &Rational| cone.forms.iter().all(|own| own.admits(ratio));
        if lower >= upper {
            return Ok(None);
        }
        if let Some(edge) = cone.edges.iter().find(|own| !own.is_strict) {
            return Err(Stop::Split(&edge.polynomial - 1));
        }
        let inner = roots(cone.forms.iter().map(|own| &own.dense), [lower, upper]);
        if let Some(root) = inner.iter().find(|own| own.ratio().is_some_and(admits)) {
            return Err(cut_at(root));
        }
        let points = [vec![lower.clone().into()], inner, vec![upper.clone().into()]].concat();
        let cells = points.windows(2).map(|ends| ends[0].simplest_below(&ends[1])).collect_vec();
        match cells.iter().positions(admits).collect_vec()[..] {
            [] => Ok(None),
            [only] => Ok(Some([points[only].clone(), points[only + 1].clone()])),
            [first, second, ..] if second > first + 1 => {
                Err(cut_at(&cells[first + 1].clone().into()))
            }
            [_, second, ..] => Err(cut_at(&points[second])),
        }
    }
}

/// Closes a branch whose forms hold at no ratio.
fn close_cone(task: &Task, branch: &mut Branch) -> Attempt<Infallible> {
    let proof = task.refute(branch.fork(), &Cone::refute)?;
    Err(branch.close_by(proof))
}

/// Goes on with the multiples m·(s, t) of one pair. As the generators are forms, m divides them all.
fn on_ray(task: &Task, branch: &mut Branch) -> Attempt<Infallible> {
    let m = Polynomial::letter(0);
    if branch.knows(&(-&m + 1)) {
        return branch.eliminate(0, &1.into()).and(Err(Stop::Again));
    }
    let least =
        branch.least(&m).filter(|own| **own > BigInt::ONE).ok_or(Stop::Split(&m - 2))?.clone();
    let least = Polynomial::from(least);
    branch.shift(0, &least)?;
    let mut search = Search::new(branch, &Coefficients);
    task.define_generators(&mut search)?;
    task.try_common_factor(&mut search, &(m + least))?;
    Err(Stop::Unknown("a generator is no form"))
}
