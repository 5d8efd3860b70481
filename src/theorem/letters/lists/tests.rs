//! The lemmas for longer lists against the table, on both sides of their hypotheses.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::input::Word;
use crate::testing::{family, stride};
use crate::{Control, DeriveOptions, Invariant, Theorem};

fn derive(list: &str, starts: &str, p: u32, invariant: Invariant) -> Theorem {
    let words =
        starts.split_whitespace().map(|word| Word::new(&word[..1], &word[2..])).collect_vec();
    let options =
        DeriveOptions { p, in_cases: true, invariant: Some(invariant), ..DeriveOptions::default() };
    family(list)
        .derive(&words, &options, &Control::default())
        .unwrap_or_else(|error| panic!("{list}: {error}"))
}

/// Compares every case that applies with the computed member, for each parameter up to so far past its start. Returns
/// how many members had a case, and how many had none.
fn check(theorem: &Theorem, reach: &[i64]) -> [usize; 2] {
    let (problem, own) = (&theorem.problem, theorem.in_letters().unwrap());
    let ranges = own
        .starts
        .iter()
        .zip(reach)
        .map(|(start, reach)| (*start..=start + reach).map(BigInt::from));
    let mut counts = [0; 2];
    for place in ranges.multi_cartesian_product() {
        let Some(semigroup) = problem.subfamily.semigroup(&place).unwrap() else { continue };
        let values = problem.subfamily.values_at(&place, problem.p, &semigroup);
        let cases = own.cases_with(theorem, &values, problem.p);
        for case in cases.iter().map(|&index| &theorem.cases[index]) {
            let modulus = case.modulus.as_ref().map(|own| own.integer(&values).unwrap());
            let member = problem
                .member((&place, problem.p), &semigroup, modulus.as_ref(), &Control::default())
                .unwrap();
            let is_right = member.is_given_by(case.closed_form().unwrap(), &values);
            assert_eq!(
                is_right,
                Ok(true),
                "{} of {} at {place:?}",
                problem.quantity,
                problem.subfamily.family
            );
        }
        counts[usize::from(cases.is_empty())] += 1;
    }
    counts
}

const BASIC: [Invariant; 3] = [Invariant::Frobenius, Invariant::Genus, Invariant::AperySet];

#[test]
#[ignore = "long"]
fn fixed_coins_give_every_member_whatever_h_and_d_are() {
    let mut rng = fastrand::Rng::with_seed(33);
    for round in (0..15).step_by(stride()) {
        let coins = [1 + rng.u8(0..2), 3, rng.u8(3..7), rng.u8(4..7)];
        let list = coins.iter().map(|coin| format!("h*a+{coin}d")).chain(["a".into()]).join(", ");
        let invariant = [Invariant::SylvesterSum, Invariant::AlternatingSum(1)]
            .into_iter()
            .chain(BASIC)
            .cycle()
            .nth(round / 3)
            .unwrap();
        let [covered, left] =
            check(&derive(&list, "d=0.. h=0..", round as u32 % 3, invariant), &[34, 9, 2]);
        assert!(covered > 300 && left == 0, "{list}: {covered} {left}");
    }
    let [covered, _] =
        check(&derive("a, ha+d, ha+3d, ha+4d", "", 0, Invariant::PseudoFrobenius), &[40, 5, 2]);
    assert!(covered > 200);
}

#[test]
fn repunit_coins_hold_wherever_their_digits_are_greedy() {
    for (list, starts, reach) in [
        ("2^(n+i)-1 for i=0..n-1", "", &[8][..]),
        ("3*2^(n+i)-1 for i=0..n+1", "", &[6]),
        ("4*3^(n+i)-1 for i=0..n+1", "", &[4]),
        ("7*2^(n+i)+1 for i=0..k", "", &[10, 6]),
        ("(2^n+1)*2^(n+i)-(2^n-1) for i=0..2n", "", &[3]),
        ("(b^(n+i)-1)/(b-1) for i=0..k", "b=2..", &[3, 5, 3]),
        ("2^i*(2^n+1)+d(2^i-1) for i=0..n", "d=-9..", &[14, 5]),
        ("b^i*a+d(b^i-1)/(b-1) for i=0..3", "b=2.. d=-5..", &[30, 2, 9]),
        ("b^i*a+d(b^i-1)/(b-1) for i=0..k", "b=2.. d=-5..", &[24, 1, 8, 4]),
    ]
    .into_iter()
    .step_by(stride())
    {
        for invariant in BASIC {
            assert!(check(&derive(list, starts, 0, invariant), reach)[0] > 3, "{list}");
        }
    }
}

#[test]
fn lists_come_apart_by_common_factors() {
    for list in [
        "abc, abd, acd, bcd",
        "a^3, a^2*b, a*b^2, b^3",
        "a^(k-i)*b^i for i=0..k",
        "2ab, 2a(b+1), 2b(2b+1), c(2b+1)a",
    ] {
        for invariant in BASIC.into_iter().chain([Invariant::PseudoFrobenius]).step_by(stride()) {
            assert!(check(&derive(list, "", 0, invariant), &[4; 4])[0] > 10, "{list}");
        }
    }
}

#[test]
fn order_and_spelling_make_no_difference() {
    for [one, other] in [
        ["a+i*d for i=0..3", "a+3d, a, a+2d, a+d"],
        ["a+i*d for i=0..k", "a+d, a, a+(k-i)d for i=0..k-2"],
        ["a, ha+i*d for i=1..k", "ha+i*d for i=1..k, a"],
        ["2^(n+i)-1 for i=0..n-1", "2^(2n-1-i)-1 for i=0..n-2, 2^n-1"],
    ] {
        let starts = if one.contains('k') {
            "k=3.."
        } else if one.contains('n') {
            "n=3.."
        } else {
            ""
        };
        let theorems = [one, other].map(|list| derive(list, starts, 0, Invariant::Frobenius));
        let place = theorems[0]
            .free_parameters()
            .into_iter()
            .zip([7, 3, 4, 5])
            .map(|(letter, value)| Word::new(letter, value))
            .collect_vec();
        let [first, second] = theorems.each_ref().map(|own| own.value(&place).unwrap());
        assert!(
            first.is_some() && first == second && theorems[1].in_letters().unwrap().is_complete,
            "{other}"
        );
    }
}
