//! Every invariant against counting representations: at single members, and in theorems of every kind.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use crate::input::Word;
use crate::integer::Int;
use crate::testing::{counts_up_to, family, stride};
use crate::{Control, DeriveOptions, Error, Invariant, Semigroup};

const OF_THE_SEMIGROUP: [Invariant; 4] = [
    Invariant::Type,
    Invariant::Symmetric,
    Invariant::PseudoFrobenius,
    Invariant::EmbeddingDimension,
];
const AT_ANY_P: [Invariant; 5] = [
    Invariant::AperySet,
    Invariant::PowerSum(2),
    Invariant::AlternatingSum(0),
    Invariant::AlternatingSum(1),
    Invariant::AlternatingSum(2),
];

/// An invariant from its definition. `modulus` is that of an Apéry set.
fn counted(generators: &[usize], invariant: Invariant, p: u32, modulus: usize) -> Vec<BigInt> {
    let (least, greatest) = generators.iter().copied().minmax().into_option().unwrap();
    // Once a whole period has more than p representations, so has every later number.
    let mut last = 4 * greatest;
    while counts_up_to(generators, last)[last - 2 * greatest..].iter().any(|&ways| ways <= p.into())
    {
        last *= 2;
    }
    let ways = counts_up_to(generators, last);
    let is_gap = |n: i64| n < 0 || ways.get(n as usize).is_some_and(|&ways| ways <= p.into());
    let numbers = || -1..=last as i64;
    let gaps = || numbers().filter(|&n| n >= 0 && is_gap(n));
    let pseudo =
        || numbers().filter(|&n| is_gap(n) && generators.iter().all(|&g| !is_gap(n + g as i64)));
    let is_sum = |&n: &usize| (1..n).any(|part| ways[part] > 0 && ways[n - part] > 0);
    let sum = |power, sign: i64| {
        gaps().map(|n| BigInt::from(n).pow(power) * sign.pow(n as u32 % 2)).sum()
    };
    vec![match invariant {
        Invariant::AperySet => {
            return numbers()
                .filter(|&n| !is_gap(n) && is_gap(n - modulus as i64))
                .map(BigInt::from)
                .collect();
        }
        Invariant::PseudoFrobenius => return pseudo().map(BigInt::from).collect(),
        Invariant::Type => pseudo().count().into(),
        Invariant::Symmetric => {
            (2 * gaps().count() as i64 == gaps().max().unwrap_or(-1) + 1).into()
        }
        Invariant::EmbeddingDimension => {
            generators.iter().copied().unique().filter(|n| !is_sum(n)).count().into()
        }
        Invariant::Multiplicity => least.into(),
        Invariant::PowerSum(power) => sum(power, 1),
        Invariant::AlternatingSum(power) => sum(power, -1),
        _ => unreachable!("the three quantities have tests of their own"),
    }]
}

#[test]
fn each_invariant_of_a_small_semigroup_is_what_counting_gives() {
    let control = Control::default();
    let lists = (2..=4).flat_map(|length| (1..=11usize).combinations_with_replacement(length));
    for generators in lists.step_by(stride()) {
        let Ok(semigroup) = Semigroup::new(generators.clone()) else { continue };
        let at_zero =
            OF_THE_SEMIGROUP.into_iter().chain([Invariant::Multiplicity]).map(|own| (own, 0));
        for (invariant, p) in at_zero.chain(iproduct!(AT_ANY_P, [0, 2])) {
            let expected = counted(&generators, invariant, p, generators[0]);
            assert_eq!(
                semigroup.values(invariant, p, &control),
                Ok(expected),
                "{invariant} of {generators:?}"
            );
        }
    }
}

/// Compares a theorem with each member whose parameters are at most `reach`. Returns how many members it speaks of.
fn check(list: &str, options: &DeriveOptions, reach: i64) -> crate::Result<usize> {
    let family = family(list);
    let theorem = family.request(&[], options)?.derive(&Control::default())?;
    let invariant = theorem.invariant();
    let places = family.parameters().iter().map(|_| 1..=reach).multi_cartesian_product();
    let ranks = if options.every_p { 0..=3 } else { options.p..=options.p };
    let mut spoken_of = 0;
    for (place, p) in iproduct!(places, ranks) {
        let mut words = family
            .parameters()
            .iter()
            .zip(&place)
            .map(|(letter, n)| Word::new(letter, n))
            .collect_vec();
        let Ok(semigroup) = family.member(&words) else { continue };
        let generators =
            semigroup.generators().iter().map(|own| own.to_word() as usize).collect_vec();
        words.push(Word::new('p', p));
        let Some(values) = (generators.iter().all(|&own| own < 1500 / stride()))
            .then(|| theorem.values(&words).unwrap())
            .flatten()
        else {
            continue;
        };
        assert!(
            invariant != Invariant::AperySet || generators.contains(&values.len()),
            "{list} at {place:?}"
        );
        let expected = counted(&generators, invariant, p, values.len());
        assert_eq!(values, expected, "{invariant} of {list} at {place:?}, p = {p}");
        spoken_of += 1;
    }
    Ok(spoken_of)
}

/// Every invariant at p = 0, and those that have a meaning there also at another p.
fn questions(p: u32, every_p: bool) -> impl Iterator<Item = DeriveOptions> {
    let options = |invariant, p, every_p| DeriveOptions {
        p,
        every_p,
        invariant: Some(invariant),
        up_to: None,
        ..Default::default()
    };
    let at_zero =
        OF_THE_SEMIGROUP.into_iter().chain(AT_ANY_P).map(move |own| options(own, 0, false));
    at_zero.chain(
        AT_ANY_P
            .into_iter()
            .filter(move |_| p > 0 || every_p)
            .map(move |own| options(own, p, every_p)),
    )
}

#[test]
fn theorems_by_classes_agree_with_counting() {
    for (at, list) in [
        "n, 2n+3",
        "n, n+1, n+4",
        "2n, 2n+2, 3n+1",
        "n^2, (n+2)^2, (n+4)^2",
        "fib(n), fib(n+2), fib(n+4)",
        "n, n+2, n+5, n+7",
        "n, 2n-1, 4n-3, 8n-7",
        "n^2, n^2+n, n^2+n+1, n^2+3n+5",
        "2n, 3n, 5n+1, 7n+1",
    ]
    .into_iter()
    .enumerate()
    {
        for options in questions(1, false).skip(at % stride()).step_by(stride()) {
            assert!(check(list, &options, 45).unwrap() > 3, "{list}");
        }
    }
}

#[test]
fn theorems_by_ratios_agree_with_counting() {
    for (at, list) in
        ["s^2, st, t^2", "s^2-t^2, 2st, s^2+t^2", "abs(s(s^2-3t^2)), abs(t(3s^2-t^2)), s^2+t^2"]
            .into_iter()
            .enumerate()
    {
        for options in questions(2, false).skip(at % stride()).step_by(stride()) {
            assert!(
                check(list, &DeriveOptions { up_to: Some(9), ..options }, 9).unwrap() > 5,
                "{list}"
            );
        }
    }
}

#[test]
#[ignore = "long"]
fn theorems_in_letters_agree_with_counting() {
    for (at, (list, has_every_p, reach)) in [
        ("a, b", true, 9),
        ("a, a+d, a+2d", true, 11),
        ("a, b, (a+b)/2", true, 9),
        ("n, n+1, n+k", false, 12),
        ("a, ha+id for i=1..k", false, 5),
    ]
    .into_iter()
    .enumerate()
    {
        for options in questions(0, has_every_p).skip(at % stride()).step_by(stride()) {
            assert!(
                check(list, &DeriveOptions { in_cases: true, ..options }, reach).unwrap() > 10,
                "{list}"
            );
        }
    }
}

#[test]
fn theorems_about_random_families_agree_with_counting() {
    let mut rng = fastrand::Rng::with_seed(31);
    let mut compared = 0;
    for _ in 0..60 / stride() {
        let slopes = rng.i64(1..=4);
        let generator =
            |rng: &mut fastrand::Rng| format!("{}n + {}", rng.i64(1..=slopes), rng.i64(0..7));
        let list = (0..rng.usize(2..=5)).map(|_| generator(&mut rng)).join(", ");
        for options in questions(rng.u32(1..=2), false).filter(|_| rng.u8(..3) == 0) {
            match check(&list, &options, 60) {
                Ok(count) => compared += count,
                Err(Error::NoTheorem(cause)) => {
                    assert!(
                        cause.contains("no members") || cause.contains("few or none"),
                        "{list}: {cause}"
                    )
                }
                Err(error) => panic!("{list}: {error}"),
            }
        }
    }
    assert!(compared > 1000);
}
