//! The members just inside and just past the edges of some conditions, which is where a wrong claim mostly starts to fail.
//!
//! From a few samples, each parameter and p in turn goes up and down until some comparison changes its sign.

use std::cmp::Ordering;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_traits::Signed;

use super::knowledge::Sample;
use super::setting::LetterSetting;
use crate::expression::{Expr, Notation};
use crate::integer::Int;
use crate::theorem::comparison::{AtMember, Compared};
use crate::{Error, Result};

/// The search starts from this many of the smallest samples, and from as many that are spread over the rest.
const STARTS: usize = 8;
/// The members this far to either side of an edge are tried, since the nearest values may give no member.
const MARGIN: i64 = 3;
const MOST_TRIED: usize = 4000;
/// A parameter goes at most this many bits from its sample. An exponent, an index or a length goes less far, and so does
/// p, since the cost of a member grows with those.
const BITS: usize = 256;
const BITS_IF_SHORT: usize = 6;
const BITS_OF_P: usize = 14;

/// Tries the claim at one member, given its free parameters and p.
pub type Check<'a> = &'a dyn Fn(&[BigInt], u32) -> Result<AtMember>;

/// Returns the first member at which the claim fails. A member that is past a limit is passed over.
pub fn first_failure(
    members: impl IntoIterator<Item = (Vec<BigInt>, u32)>,
    check: Check,
) -> Result<Option<Compared>> {
    for (place, p) in members {
        match check(&place, p) {
            Ok(AtMember::Holds | AtMember::Outside) | Err(Error::Limit(_)) => {}
            Ok(AtMember::Fails) => return Ok(Some(Compared::FailsAt(place, p))),
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}

/// Moves a counterexample towards the starts of its parameters, for as long as the claim still fails.
pub fn lessened(found: Compared, starts: &[i64], check: Check) -> Result<Compared> {
    let Compared::FailsAt(mut place, p) = found else { return Ok(found) };
    for (at, &start) in starts.iter().enumerate() {
        let mut step = &place[at] - start;
        while step.is_positive() {
            // The nearest values may give no member, so a few are tried.
            let values = (0..2 * MARGIN).map(|back| &place[at] - &step + back);
            let values = values.filter(|value| *value >= start.into() && *value < place[at]);
            let moved =
                values.map(|value| ([&place[..at], &[value], &place[at + 1..]].concat(), p));
            match first_failure(moved.collect_vec(), check)? {
                Some(Compared::FailsAt(nearer, _)) => place = nearer,
                _ => step = &step >> 1,
            }
            step = step.min((&place[at] - start + 1) >> 1);
        }
    }
    Ok(Compared::FailsAt(place, p))
}

/// A line through a sample. A point is the free parameters and then p.
struct Line<'a> {
    setting: &'a LetterSetting<'a>,
    sample: &'a [BigInt],
    coordinate: usize,
}

impl Line<'_> {
    fn point(&self, value: &BigInt) -> Vec<BigInt> {
        let mut point = self.sample.to_vec();
        point[self.coordinate] = value.clone();
        point
    }

    /// The sign of each comparison, or None for one that has no value.
    fn signs(&self, value: &BigInt, comparisons: &[[Expr; 2]]) -> Vec<Option<Ordering>> {
        let subfamily = self.setting.goal.subfamily();
        let mut place = self.point(value);
        let p = place.pop().unwrap_or_default().to_word() as u32;
        let parameters = subfamily.values(&place);
        let bare = subfamily.family.values(&parameters, p, &[]);
        // A generator that is a fraction here is rounded, as only the signs nearby matter.
        let rounded = |own: &Expr| own.value(&bare).ok().map(|own| own.numerator / own.denominator);
        let generators = self.setting.written.iter().map_while(rounded).collect_vec();
        let values = subfamily.family.values(&parameters, p, &generators);
        let sign = |[left, right]: &[Expr; 2]| {
            Some(left.value(&values).ok()?.cmp(&right.value(&values).ok()?))
        };
        comparisons.iter().map(sign).collect()
    }

    /// Returns the values just before which some comparison changes its sign, between the probes, which must ascend.
    fn edges(&self, probes: &[BigInt], comparisons: &[[Expr; 2]]) -> Vec<BigInt> {
        let signs =
            probes.iter().map(|probe| (probe, self.signs(probe, comparisons))).collect_vec();
        let mut edges = Vec::new();
        for (at, comparison) in comparisons.chunks(1).enumerate() {
            let changes =
                signs.iter().tuple_windows().filter(|(low, high)| low.1[at] != high.1[at]);
            // A remainder changes its sign all the time, and its first changes show as much as the others.
            for ((low, before), (high, _)) in changes.take(4) {
                let (mut low, mut high) = ((*low).clone(), (*high).clone());
                while &high - &low > BigInt::ONE {
                    let middle: BigInt = (&low + &high) >> 1;
                    let is_before = self.signs(&middle, comparison)[0] == before[at];
                    (low, high) = if is_before { (middle, high) } else { (low, middle) };
                }
                edges.push(high);
            }
        }
        edges
    }
}

/// Returns the places and the p next to the edges of some comparisons, the smallest first.
pub fn beside(
    setting: &LetterSetting,
    comparisons: &[[Expr; 2]],
) -> Result<Vec<(Vec<BigInt>, u32)>> {
    let (goal, alphabet) = (setting.goal, &setting.alphabet);
    let count = alphabet.starts.len();
    let members = alphabet.known.members().collect_vec();
    let spread = members.iter().step_by(members.len() / STARTS + 1);
    let with_p = |sample: &&Sample| [&sample.place[..], &[BigInt::from(sample.p)]].concat();
    let mut samples = members.iter().take(STARTS).chain(spread).map(with_p).unique().collect_vec();
    // Conditions that no sample meets still have edges.
    samples.push(
        alphabet.starts.iter().map(|&start| start.into()).chain([goal.problem.p.into()]).collect(),
    );
    let comparisons = comparisons
        .iter()
        .unique_by(|sides| sides.each_ref().map(|side| side.without_names().text(Notation::Plain)))
        .cloned()
        .collect_vec();
    let mut points = Vec::new();
    for (sample, coordinate) in iproduct!(&samples, 0..count + usize::from(goal.is_p_free)) {
        alphabet.known.control.check()?;
        let (least, bits) = match alphabet.starts.get(coordinate) {
            Some(&start) => {
                (start, if setting.is_short(coordinate) { BITS_IF_SHORT } else { BITS })
            }
            None => (goal.problem.p.into(), BITS_OF_P),
        };
        let own = &sample[coordinate];
        let distances = (0..=bits)
            .filter(|bits| *bits <= 16 || bits.is_power_of_two())
            .map(|bits| BigInt::ONE << bits);
        let probes =
            distances.flat_map(|distance| [own - &distance, own + distance]).chain([own.clone()]);
        let probes = probes.map(|probe| probe.max(least.into())).sorted().dedup().collect_vec();
        let line = Line { setting, sample, coordinate };
        let near = iproduct!(line.edges(&probes, &comparisons), -MARGIN..MARGIN)
            .map(|(edge, step)| edge + step);
        points.extend(near.filter(|value| *value >= least.into()).map(|value| line.point(&value)));
    }
    points
        .sort_by_cached_key(|point| (point.iter().map(BigInt::abs).sum::<BigInt>(), point.clone()));
    points.dedup();
    let split = |mut point: Vec<BigInt>| point.pop().map(|p| (point, p.to_word() as u32));
    Ok(points.into_iter().take(MOST_TRIED).filter_map(split).collect())
}
