//! The lemma against counting, and theorems in letters against the numeric engine.

use itertools::iproduct;
use num_bigint::BigInt;

use crate::expression::all_hold;
use crate::input::Word;
use crate::testing::{family, random_number, stride};
use crate::theorem::invariant::invariant_without_sample;
use crate::theorem::sets::{GeneralLemma, Relations};
use crate::theorem::signs::Everywhere;
use crate::{Control, DeriveOptions, Error, Family, Quantity, Theorem, Triple};

/// The invariants by counting the representations of every number.
fn counted(generators: [i64; 3], p: i64) -> [i64; 3] {
    let [a, b, c] = generators;
    let end = ((p + 1) * a * b * c + 1).min((p + 2) * a.min(b).min(c) * a.max(b).max(c)) as usize;
    let mut ways = vec![0; end];
    ways[0] = 1;
    for generator in generators.map(|generator| generator as usize) {
        (generator..end).for_each(|n| ways[n] += ways[n - generator]);
    }
    let gaps: Vec<i64> = (0..end).filter(|&n| ways[n] <= p).map(|n| n as i64).collect();
    [gaps.last().copied().unwrap_or(-1), gaps.len() as i64, gaps.iter().sum()]
}

#[test]
fn the_lemma_holds_up_to_each_of_its_inequalities_and_not_past_them() {
    let general = Quantity::ALL.map(|quantity| {
        invariant_without_sample(quantity, &GeneralLemma, &mut Everywhere, &Control::default())
            .unwrap()
    });
    let mut held = 0;
    let mut failed_past = [0; 6];
    for number in 0..4 * 4 * 4 * 7 * 6 * 6 * 4 {
        let mut rest = number;
        let [l, k, y, h, w, m, p] = [(1, 4), (-1, 4), (-1, 4), (0, 7), (-1, 6), (0, 6), (0, 4)]
            .map(|(low, count): (i64, i64)| {
                let digit = rest % count;
                rest /= count;
                low + digit
            });
        let relations = Relations { order: [0, 1, 2], l, k, y, h, w, m };
        let [a, b, c] = relations.generators();
        let unmet: Vec<usize> =
            (0..6).filter(|&at| relations.hypotheses(&p, w == 0)[at] < 0).collect();
        if a.min(b).min(c) < 1 || num_integer::gcd(a, num_integer::gcd(b, c)) > 1 || unmet.len() > 1
        {
            continue;
        }
        let truth = counted([a, b, c], p);
        let numbers = [l, k, y, h, w, m, p, a, b, c, (w * b).min(y * c), (k * a).max(y * c)];
        let numbers = numbers.map(BigInt::from);
        let is_right = (0..3).all(|at| general[at].equals_at(&numbers, &truth[at].into()));
        match unmet[..] {
            [at] => failed_past[at] += usize::from(!is_right),
            _ => {
                assert!(is_right, "{relations:?} at p = {p}");
                held += 1;
            }
        }
    }
    assert!(held > 2000 && !failed_past.contains(&0), "{held} {failed_past:?}");
}

fn derive(list: &str, every_p: bool, quantity: Quantity) -> crate::Result<Theorem> {
    let options = DeriveOptions { every_p, quantity, in_cases: true, ..DeriveOptions::default() };
    family(list).derive(&[], &options, &Control::default())
}

/// Every case that applies must give the computed value. The result is how often one applied.
fn check(theorem: &Theorem, short: &str, rng: &mut fastrand::Rng) -> usize {
    let problem = &theorem.problem;
    let lettered = theorem.in_letters().unwrap();
    let mut applied = 0;
    for round in 0..120 {
        let mut value = |letter: char| match round % 3 {
            0 if !short.contains(letter) => random_number(rng, 30),
            0 | 1 => BigInt::from(rng.u8(1..40)),
            _ => BigInt::from(rng.u8(1..5)),
        };
        let place: Vec<BigInt> = problem.subfamily.letters().into_iter().map(&mut value).collect();
        let Some(semigroup) = problem.subfamily.semigroup(&place).unwrap() else { continue };
        let p = if theorem.is_p_free() { rng.u32(0..30) >> rng.u8(0..5) } else { 0 };
        let values = problem.subfamily.family.values(
            &problem.subfamily.values(&place),
            p,
            semigroup.generators(),
        );
        let computed = semigroup
            .invariants(p, &Control::default())
            .unwrap()
            .get(problem.quantity.quantity().unwrap())
            .clone();
        let before = applied;
        for statement in
            theorem.statements().filter(|statement| all_hold(&statement.conditions, &values))
        {
            assert_eq!(
                statement.formula.integer(&values).ok(),
                Some(computed.clone()),
                "{} at {place:?}, p = {p}",
                problem.subfamily.family
            );
            applied += 1;
        }
        let is_assumed =
            lettered.assumes.iter().all(|condition| condition.holds(&values) == Ok(true));
        assert!(
            applied > before || !lettered.is_complete || !is_assumed,
            "{} misses {place:?}",
            problem.subfamily.family
        );
    }
    applied
}

#[test]
#[ignore = "long"]
fn known_families_hold_at_small_and_at_huge_members() {
    let mut rng = fastrand::Rng::with_seed(7);
    for (index, (list, short, every_p)) in [
        ("a, b^2+1", "", true),
        ("a, ha+d, ha+2d", "", true),
        ("ab, bc, ca", "", true),
        ("n, n+1, n+k", "", false),
        ("n(n+1)/2, (n+1)(n+2)/2, (n+2)(n+3)/2", "", true),
        ("lucas(i), lucas(i+2), lucas(i+k)", "ik", false),
        ("(b^(n+i)-1)/(b-1) for i=0..2", "n", true),
        ("a*b^(n+i)-c for i=0..2", "n", true),
        ("a, h*a+i*d for i=1..k", "ak", false),
        ("n..n+k", "nk", false),
        ("n^2, (n+1)^2, (n+2)^2", "", true),
        ("n^3, (n+1)^3, (n+2)^3", "", true),
        ("a, (a+d)/2, (a+3d)/2", "", true),
        ("a^n, a^n+1, a^n+a", "n", true),
        ("(a^(n+i)-b^(n+i))/(a-b) for i=0..2", "n", true),
        ("U(a,-b,n+i) for i=0..2", "n", false),
        ("abs(V(2s,s^2+2t^2,r)/2), abs(t*U(2s,s^2+2t^2,r)), s^2+2t^2", "r", false),
    ]
    .into_iter()
    .enumerate()
    .step_by(stride())
    {
        for quantity in [Quantity::Frobenius, Quantity::ALL[1 + index % 2]] {
            let theorem =
                derive(list, every_p, quantity).unwrap_or_else(|error| panic!("{list}: {error}"));
            assert!(check(&theorem, short, &mut rng) > 10, "{list}");
        }
    }
}

#[test]
#[ignore = "long"]
fn random_families_hold_or_are_refused() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut derived = 0;
    for _ in 0..60 {
        // The minors of two random relations, so that there is a basis.
        let mut entry =
            || format!("({}{}+({}))", rng.u8(0..3), ["a", "b", "c"][rng.usize(..3)], rng.i8(-1..4));
        let [l, k, y, h, w, m] = [0; 6].map(|_| entry());
        let list = format!("abs({l}*{h}-{w}*{y}), {k}*{h}+{m}*{y}, {l}*{m}+{w}*{k}");
        match derive(&list, rng.bool(), Quantity::ALL[rng.usize(..3)]) {
            Ok(theorem) => derived += usize::from(check(&theorem, "", &mut rng) > 0),
            Err(error) => assert!(matches!(error, Error::NoTheorem(_)), "{list}: {error}"),
        }
    }
    assert!(derived > 30, "{derived}");
}

#[test]
fn the_theorem_for_every_r_covers_nearly_all_triples_and_is_right_at_each() {
    let control = Control::default();
    let theorem = Family::paper()
        .derive(&[Word::new('r', "2..")], &DeriveOptions::default(), &control)
        .unwrap();
    let in_letters = theorem.in_letters().unwrap();
    let (mut covered, mut all) = (0, 0);
    for (r, s, t) in
        iproduct!(2..=40u32, 2..=60u32, 1..60u32).filter(|(_, s, t)| t < s).step_by(7 * stride())
    {
        let Ok(triple) = Triple::new(r, s, t) else { continue };
        let place = [r.into(), s.into(), t.into()];
        let computed =
            triple.semigroup().invariants(0, &control).unwrap().get(Quantity::Frobenius).clone();
        let values = theorem.problem.subfamily.letter_values(&place, 0).unwrap();
        let cases = in_letters.cases_with(&theorem, &values, 0);
        for &case in &cases {
            assert_eq!(
                theorem.cases[case].closed_form().unwrap().integer(&values),
                Ok(computed.clone()),
                "{place:?}"
            );
        }
        covered += usize::from(!cases.is_empty());
        all += 1;
    }
    assert!(100 * covered >= 95 * all && all > 300, "{covered} of {all}");
}

#[test]
fn the_spelling_of_a_family_makes_no_difference() {
    let statements =
        |list| derive(list, true, Quantity::Frobenius).unwrap().statements().collect::<Vec<_>>();
    assert_eq!(statements("m^(2-i)*n^i for i=0..2"), statements("m^2, mn, n^2"));
}

#[test]
fn a_generator_that_is_a_number_is_multiplied_out() {
    let theorem = derive("4, 8, n", true, Quantity::Frobenius).unwrap();
    assert_eq!(
        theorem.cases[0].closed_form().unwrap().text(crate::expression::Notation::Plain),
        "3*n + 8*p - 4"
    );
    assert!(check(&theorem, "", &mut fastrand::Rng::with_seed(9)) > 10);
}

#[test]
fn a_huge_constant_does_not_stall_the_search_for_relations() {
    for list in ["n, n+4, n+10^30-3", "4n, 8n, 10^30+1"] {
        match derive(list, true, Quantity::Frobenius) {
            Ok(theorem) => assert!(check(&theorem, "", &mut fastrand::Rng::with_seed(9)) > 0),
            Err(error) => assert!(matches!(error, Error::NoTheorem(_)), "{list}: {error}"),
        }
    }
}

#[test]
fn a_theorem_with_p_free_says_nothing_past_its_range() {
    let theorem = derive("a, a+d, a+2d", true, Quantity::Frobenius).unwrap();
    let at = |p: u32| {
        theorem.value(&[Word::new('a', 11), Word::new('d', 4), Word::new('p', p)]).unwrap()
    };
    assert_eq!([at(0), at(5), at(6)], [Some(84.into()), Some(179.into()), None]);
    assert!(!theorem.in_letters().unwrap().is_complete);
    assert!(
        derive("a, a+d, a+2d", false, Quantity::Frobenius)
            .unwrap()
            .in_letters()
            .unwrap()
            .is_complete
    );
}
