//! A member that meets some conditions, which shows that a theorem about them is not empty.

use itertools::Itertools;
use num_bigint::BigInt;

use super::part::Instance;
use crate::algebra::{Point, Rational};
use crate::expression::{Condition, all_hold};
use crate::family::Subfamily;
use crate::theorem::{Interval, Region};

/// So many places are tried in a residue class, and so many at random.
const MOST_TRIED: usize = 20_000;

/// What a reader is told of a statement that has no example.
pub const NO_EXAMPLE: &str = " No member was found that meets its hypotheses, so it may be empty.";

/// The values of the free parameters, and p.
pub type Candidate = (Vec<BigInt>, u32);

/// The simplest pairs in a range, from the top of the Stern–Brocot tree down.
fn pairs(interval: &Interval) -> Vec<Vec<BigInt>> {
    let mut ends: Vec<Point> = vec![interval.lower.point.clone(), interval.upper.point.clone()];
    let mut found: Vec<Rational> = Vec::new();
    for _ in 0..7 {
        let between = ends.windows(2).map(|own| own[0].simplest_below(&own[1])).collect_vec();
        ends = ends.into_iter().interleave(between.iter().cloned().map(Point::from)).collect();
        found.extend(between);
    }
    found.iter().filter_map(Rational::pair).collect()
}

/// Some places in a class or in a range of s/t, the smallest first.
pub fn within(region: &Region, p: u32) -> Vec<Candidate> {
    let places = match region {
        Region::Classes(classes) => {
            let first = classes.first_from(classes.from.into());
            (0..1000).map(|step| vec![&first + step * classes.period]).collect()
        }
        Region::Ratios(interval) => {
            interval.sample.pair().into_iter().chain(pairs(interval)).collect()
        }
        Region::Letters(_) => Vec::new(),
    };
    places.into_iter().map(|place| (place, p)).collect()
}

/// Places at random, which are the same on every run and lie ever further from the starts.
pub fn at_random(starts: Vec<i64>, p: u32) -> impl Iterator<Item = Candidate> {
    let mut rng = fastrand::Rng::with_seed(34);
    (0..MOST_TRIED).map(move |tried| {
        let spread = 3 + (tried as i64).isqrt();
        (starts.iter().map(|start| (start + rng.i64(0..=spread)).into()).collect(), p)
    })
}

/// The first candidate that is a member and meets the conditions. One with a generator 1 is taken only if none other is near.
pub fn example(
    subfamily: &Subfamily,
    conditions: &[Condition],
    is_p_free: bool,
    candidates: impl IntoIterator<Item = Candidate>,
) -> Option<Instance> {
    let instance = |(place, p): Candidate| {
        let semigroup = subfamily.semigroup(&place).ok()??;
        all_hold(conditions, &subfamily.values_at(&place, p, &semigroup)).then_some(())?;
        let parameters = place.into_iter().chain(is_p_free.then(|| p.into())).collect();
        Some(Instance { parameters, generators: semigroup.generators().into() })
    };
    let mut found = candidates.into_iter().filter_map(instance).peekable();
    let first = found.peek().cloned();
    found
        .take(5)
        .find(|own| own.generators.iter().all(|generator| *generator > BigInt::ONE))
        .or(first)
}
