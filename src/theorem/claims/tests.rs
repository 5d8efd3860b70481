//! The formulas and pictures of Komatsu, Gupta and Upreti against the engine.

use num_bigint::BigInt;

use super::*;
use crate::expression::Expr;
use crate::family::triple::is_admissible;
use crate::integer::{Int, power_of_ten};
use crate::semigroup::{Frame, Level};
use crate::testing::triple;
use crate::{Control, Quantity, Triple};

fn claim(id: &str) -> Claim {
    Claims::paper().list.into_iter().find(|claim| claim.id == id).unwrap()
}

fn verdicts(claims: &Claims, triple: &Triple, p: u32) -> Vec<(String, bool)> {
    let invariants = triple.semigroup().invariants(p, &Control::default()).unwrap();
    claims
        .verdicts(&triple.clone().into(), p, &invariants)
        .iter()
        .map(|verdict| (verdict.claim.id.clone(), verdict.holds()))
        .collect()
}

fn findings_up_to(claims: &[Claim], bound: u32) -> Vec<Finding> {
    let mut audit = Audit::new(claims.into(), &[], Some(bound)).unwrap();
    audit.check(&Control::default()).unwrap();
    audit.findings
}

#[test]
fn thirteen_of_forty_one_fail_and_each_has_a_note() {
    let paper = Claims::paper();
    let findings = findings_up_to(&paper.list, 200);
    assert_eq!(findings.len(), 41);
    let mut failing = Vec::new();
    for (claim, finding) in paper.list.iter().zip(&findings) {
        assert!(finding.checked > 0);
        assert_eq!(finding.failed > 0, claim.note.is_some(), "{}", claim.id);
        failing.extend((finding.failed > 0).then_some(claim.id.as_str()));
    }
    assert_eq!(
        failing,
        ["1.6", "2.4", "3.1", "3.4", "3.6", "4.3", "4.4", "4.5", "5.3", "6.4", "6.7", "6.8", "6.9"]
    );
}

#[test]
fn every_repair_holds() {
    let repaired = Claims::paper().repaired();
    assert_eq!(repaired.list.len(), 10);
    for (claim, finding) in repaired.list.iter().zip(findings_up_to(&repaired.list, 400)) {
        assert!(finding.checked > 30 && finding.failed == 0, "{}: {finding:?}", claim.id);
    }
}

#[test]
fn the_least_counterexample_is_found_or_ruled_out() {
    let least = |id| claim(id).least_counterexample(150, &Control::default()).unwrap();
    assert_eq!(
        least("1.6").map(|found| (found.instance.values, found.computed)),
        Some((vec![3.into(), 96.into(), 55.into()], 28299515.into()))
    );
    assert_eq!(least("1.5"), None);
}

#[test]
fn pairs_of_forty_digits_beside_a_boundary_land_on_their_own_sides() {
    let t: BigInt = power_of_ten(40);
    let at_boundary: BigInt = &t + (&t * &t * 2u8).sqrt();
    for (step, id) in [(1, "1.1"), (-1, "1.2")] {
        let s = (1..).map(|n| &at_boundary + n * step).find(|s| is_admissible(s, &t)).unwrap();
        assert_eq!(
            verdicts(&Claims::paper(), &Triple::new(3, s, t.clone()).unwrap(), 0)[0],
            (id.into(), true)
        );
    }
}

#[test]
fn overlapping_claims_all_get_a_verdict() {
    let expected =
        [("3.6", false), ("3.9", true), ("6.7", false)].map(|(id, holds)| (id.to_string(), holds));
    assert_eq!(verdicts(&Claims::paper(), &triple(5, 2, 7), 0), expected);
}

#[test]
fn a_value_that_is_no_integer_fails() {
    let claims: Claims = Claims::parse(
        "[[claim]]\nid = 'near'\nr = 3\nformula = '5842 + 1/10^50'",
        &Control::default(),
    )
    .unwrap();
    assert_eq!(verdicts(&claims, &triple(3, 8, 3), 0), [("near".into(), false)]);
}

#[test]
fn the_reason_is_given_where_no_claim_applies() {
    let why = |claims: &Claims, r, s, t, p| {
        claims.why_none(&triple(r, s, t).into(), p, Quantity::Frobenius)
    };
    let paper = Claims::paper();
    assert_eq!(why(&paper, 6, 8, 3, 0), "no formula for r ≥ 6");
    assert_eq!(why(&paper, 3, 8, 3, 2), "no formula for this p");
    assert_eq!(why(&paper, 3, 11, 6, 0), "none applies: x < z");
    assert_eq!(why(&paper, 3, 3, 2, 0), "none applies: x is negative");
    assert_eq!(why(&paper, 2, 2, 3, 0), "none applies: x is negative");
    assert_eq!(why(&paper, 3, 9, 2, 1), "none applies: outside every range");
    assert_eq!(why(&paper.repaired(), 4, 5, 2, 0), "none applies: on a boundary");
}

/// Checks the last cells of the upper corners, from left to right, given as "X,Y X,Y".
fn assert_corners(triple: &Triple, frame: Frame, p: u32, expected: &str) {
    let set = triple
        .semigroup()
        .apery_set_in(frame, p, crate::semigroup::Purpose::Numbers, &Control::default())
        .unwrap();
    let layout = set.layout().unwrap();
    let cells = layout.corners(Level::Upper).iter().map(|corner| layout.inside(corner));
    let found: Vec<String> =
        cells.flat_map(|cell| [cell.x.to_string(), cell.y.to_string()]).collect();
    let value =
        |text: &str| text.parse::<Expr>().unwrap().value(&triple.values(p)).unwrap().to_string();
    assert_eq!(found, expected.split([',', ' ']).map(value).collect::<Vec<_>>(), "{triple:?}");
}

#[test]
fn each_table_of_the_paper_is_the_l_shape_of_a_pair_in_its_range() {
    for (r, s, t, y_across, corners) in [
        (3, 8, 3, false, "s-1,s-1 s+t-1,t-1"),
        (3, 9, 4, false, "s-1,s-t-1 2s+t-1,t-1"),
        (3, 27, 14, false, "2s+t-1,s-t-1 3s+2t-1,2t-s-1"),
        (3, 24, 13, false, "2s+t-1,2s-3t-1 5s+3t-1,2t-s-1"),
        (3, 44, 25, false, "2s+t-1,3s-5t-1 7s+4t-1,2t-s-1"),
        (3, 9, 2, true, "t-1,s+t-1 s-1,s-1"),
        (4, 28, 11, false, "3s+t-1,s-2t-1 5s+2t-1,3t-s-1"),
        (5, 10, 3, false, "s-1,s-2t-1 3s+t-1,t-1"),
        (5, 2, 11, true, "t-1,t-1 s+t-1,s-1"),
        (5, 2, 9, true, "t-1,t-s-1 s+2t-1,s-1"),
        (5, 4, 13, true, "t-1,t-2s-1 s+3t-1,s-1"),
        (5, 11, 34, true, "s^2+t^2-1,0"),
        (5, 1, 8, false, "s-1,s+t-1 t-1,t-1"),
    ] {
        assert_corners(&triple(r, s, t), Frame { modulus: 2, swapped: y_across }, 0, corners);
    }
}

#[test]
fn the_layouts_with_x_below_z_are_as_printed_but_the_other_corner_is_larger() {
    let z_across = Frame { modulus: 0, swapped: true };
    for (s, t, corners, frobenius) in [
        (11, 6, "28,3 37,2", 10139),
        (16, 9, "10,4 61,2", 32715),
        (30, 17, "196,4 201,0", 396002),
        (40, 23, "108,3 136,2", 524111),
    ] {
        assert_corners(&triple(3, s, t), z_across, 0, corners);
        assert_eq!(
            triple(3, s, t).semigroup().frobenius(0, &Control::default()),
            Ok(frobenius.into())
        );
    }
    for (s, t) in [(2, 1), (7, 4), (26, 15)] {
        assert_corners(&triple(3, s, t), z_across, 0, "x-1,0");
    }
}

#[test]
fn the_figure_of_the_first_apery_set_has_its_corners_with_b_and_c_corrected() {
    for (s, t) in [(8, 3), (18, 5), (29, 8)] {
        assert_corners(
            &triple(3, s, t),
            Frame::modulo(2),
            1,
            "s-t-1,2s-t-1 s-1,s+t-1 s+t-1,s-1 2s+t-1,t-1",
        );
    }
}

#[test]
fn the_sequence_at_8_3_runs_through_the_rows_as_printed() {
    let set = triple(3, 8, 3).semigroup().apery_set(0, &Control::default()).unwrap();
    let rows = set.rows(&set.sequence_order(), &BigInt::ZERO, 73, &Control::default()).unwrap();
    let heights: Vec<i64> = rows.iter().map(|row| row.cell.as_ref().unwrap().y.to_word()).collect();
    let runs: Vec<(i64, usize)> =
        heights.chunk_by(PartialEq::eq).map(|run| (run[0], run.len())).collect();
    assert_eq!(runs, [(0, 11), (5, 8), (2, 11), (7, 8), (4, 8), (1, 11), (6, 8), (3, 8)]);
}
