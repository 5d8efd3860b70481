//! The sets that theorems keep, listed block by block, against the Apéry sets of the numeric engine.

use std::collections::HashSet;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use super::block::INDEX;
use super::*;
use crate::algebra::MOST_LETTERS;
use crate::expression::Expr;
use crate::integer::Int;
use crate::testing::family;
use crate::theorem::{Kind, Piece, Theorem};
use crate::{DeriveOptions, Semigroup};

/// The elements of some blocks where the letters have these values, ascending.
fn elements(blocks: &[Block], letters: &[BigInt]) -> Vec<i64> {
    let mut letters = letters.to_vec();
    letters.resize(MOST_LETTERS, BigInt::ZERO);
    let at = |term: &Polynomial, letters: &[BigInt]| term.integer_at(letters).unwrap().to_word();
    let mut all = Vec::new();
    for block @ Block { edges, run, .. } in blocks {
        for index in 0..run.as_ref().map_or(1, |count| at(count, &letters)) {
            let mut letters = letters.clone();
            if run.is_some() {
                letters[INDEX] = index.into();
            }
            all.extend(edges.iter().fold(vec![at(&block.least(), &letters)], |starts, edge| {
                let [step, count] = [&edge.step, &edge.count].map(|term| at(term, &letters));
                iproduct!(starts, 0..count).map(|(start, i)| start + i * step).collect()
            }));
        }
    }
    all.sort();
    all
}

/// For each residue, the least number with more than p representations, by counting them all.
fn counted(semigroup: &Semigroup, modulus: usize, p: u32, end: usize) -> Vec<i64> {
    let mut ways = vec![0u32; end + 1];
    ways[0] = 1;
    for generator in semigroup.generators().iter().map(|generator| generator.to_word() as usize) {
        (generator..=end).for_each(|n| ways[n] = ways[n].saturating_add(ways[n - generator]));
    }
    let is_least = |&n: &usize| ways[n] > p && (n < modulus || ways[n - modulus] <= p);
    (0..=end).filter(is_least).map(|n| n as i64).collect()
}

/// The values of the letters of a piece's set at a member.
fn letters_at(theorem: &Theorem, piece: &Piece, place: &[BigInt], p: u32) -> Vec<BigInt> {
    match &theorem.kind {
        Kind::Classes(own) => own.growth.state(&place[0], None).into(),
        Kind::Ratios(_) => place.into(),
        Kind::Letters(own) => {
            let values = theorem.problem.subfamily.letter_values(place, p).unwrap();
            let meanings = &own.reasons[piece.case].symbols.parameters;
            meanings.iter().map(|meaning| meaning.integer(&values).unwrap()).collect()
        }
    }
}

/// Compares the set of every piece with each small member in that piece. Returns how many pieces had one.
fn check(list: &str, options: &DeriveOptions, reach: i64, control: &Control) -> usize {
    let theorem = family(list).derive(&[], options, control).unwrap();
    let count = theorem.free_parameters().len();
    let places = (0..count).map(|_| (2..=reach).map(BigInt::from)).multi_cartesian_product();
    let ranks = if options.every_p { 0..=3 } else { options.p..=options.p };
    let members: Vec<_> = iproduct!(places, ranks).collect();
    let mut met = HashSet::new();
    let mut number = 0;
    let compare = |piece: Piece| {
        number += 1;
        let Some(set) = &piece.set else { return Ok(()) };
        let blocks = set.blocks(control)?;
        for (place, p) in &members {
            let with_p = [&place[..], &[BigInt::from(*p)]].concat();
            let is_inside =
                piece.region.contains(if theorem.in_letters().is_some() { &with_p } else { place });
            let Some(semigroup) =
                is_inside.then(|| theorem.problem.subfamily.semigroup(place).unwrap()).flatten()
            else {
                continue;
            };
            let listed = elements(&blocks, &letters_at(&theorem, &piece, place, *p));
            assert!(semigroup.generators().contains(&listed.len().into()), "{list} at {place:?}");
            let end = listed[listed.len() - 1] as usize;
            assert_eq!(
                listed,
                counted(&semigroup, listed.len(), *p, end),
                "{list} at {place:?}, p = {p}"
            );
            met.insert(number);
        }
        Ok(())
    };
    theorem.visit_pieces(control, compare).unwrap();
    met.len()
}

#[test]
fn every_kind_of_case_keeps_the_apery_set_of_its_members() {
    let control = Control::default();
    for (list, reach, least_pieces) in [
        ("2n+1, 3n+1", 20, 1),
        ("n, n+1, n+4", 70, 4),
        ("fib(n), fib(n+2), fib(n+3)", 13, 1),
        ("n, n+1, n+3, n+7", 120, 7),
        ("n^2, n^2+n, n^2+n+1, n^2+3n+5", 45, 1),
        ("s^2-t^2, 2st, s^2+t^2", 12, 1),
        ("s(s^2-6t^2), t(3s^2-2t^2), s^2+2t^2", 13, 2),
    ] {
        for p in 0..3 {
            let pieces = check(list, &DeriveOptions { p, ..Default::default() }, reach, &control);
            assert!(pieces >= least_pieces, "{list}, p = {p}: {pieces}");
        }
    }
    for (list, every_p) in [
        ("a, b", true),
        ("a, a+d, a+2d", true),
        ("n, n+1, n+k", true),
        ("a, ha+i*d for i=1..k", false),
    ] {
        let options = DeriveOptions { every_p, in_cases: true, ..Default::default() };
        assert!(check(list, &options, if every_p { 12 } else { 6 }, &control) > 0, "{list}");
    }
}

#[test]
fn the_columns_of_two_long_staircases_keep_their_order_throughout_a_piece() {
    for (list, p) in iproduct!(
        ["abs(s^2-3t^2), 2st, s^2+3t^2", "abs(s^3-3st^2), abs(3s^2t-t^3), s^2+t^2"],
        [5, 9]
    ) {
        let options = DeriveOptions { p, up_to: Some(14), ..Default::default() };
        assert!(check(list, &options, 14, &Control::default()) > 3, "{list}, p = {p}");
    }
}

#[test]
fn sets_that_had_no_room_are_found_again() {
    let control = Control::with_max_memory(60_000);
    assert_eq!(check("n, n+1, n+7", &DeriveOptions::default(), 150, &control), 7);
}

#[test]
fn power_sums_of_any_order_are_those_of_the_listed_elements() {
    let [x, y, i] = [0, 1, INDEX].map(Polynomial::letter);
    let blocks = [
        Block::between([(&x, [1.into(), &y + 1]), (&y, [x.clone(), &x * 2])]),
        Block::line(&i * &i + &x, &(&y + &i), &i + 2).repeated(&x + &y),
    ];
    let sums = power_sums(&blocks, 5);
    for (x, y) in iproduct!(0..5, 0..5) {
        let letters = [x, y].map(BigInt::from);
        let listed = elements(&blocks, &letters);
        for (power, sum) in sums.iter().enumerate() {
            let expected: BigInt = listed.iter().map(|e| BigInt::from(*e).pow(power as u32)).sum();
            assert!(sum.equals_at(&letters, &expected), "power {power} at {x}, {y}");
        }
    }
}

#[test]
fn the_short_means_of_the_lemma_are_identically_those_of_its_blocks() {
    use crate::theorem::signs::Everywhere;
    let control = Control::default();
    let [l, k, y, h, w, m, p] = std::array::from_fn(Polynomial::letter);
    let set = LemmaSet { relations: Relations { order: [0, 1, 2], l, k, y, h, w, m }, p };
    let generators = set.relations.generators();
    let values = GeneralLemma::values(set.relations.coefficients(), &set.p, &generators);
    let short = GeneralLemma.means(2, &Everywhere, &control).unwrap();
    let short: Vec<_> = short.iter().map(|mean| mean.substituted(&values)).collect();
    assert_eq!(short, means_by_blocks(&set, 2, &Everywhere, &control).unwrap());
}

#[test]
fn a_formula_that_a_member_contradicts_is_not_confirmed() {
    let control = Control::default();
    let theorem = family("n, n+1").derive(&[], &DeriveOptions::default(), &control).unwrap();
    let place = [BigInt::from(7)];
    let semigroup = theorem.problem.subfamily.semigroup(&place).unwrap().unwrap();
    let confirm =
        |formula: Expr| theorem.problem.confirm(&formula.into(), (&place, 0), &semigroup, &control);
    let formula = theorem.cases[0].closed_form().unwrap();
    assert_eq!(confirm(formula.clone()), Ok(true));
    assert!(confirm(formula.clone() + 1).unwrap_err().to_string().contains("disagree at n = 7"));
}
