//! The justifications of verdicts, checked without the engines that made them.

use itertools::iproduct;
use num_traits::Signed;

use super::*;
use crate::testing::family;
use crate::theorem::Audit;
use crate::{Claim, Claims, Control, DeriveOptions, Proof};

/// Whether each identity of a branch is a contradiction, and uses only earlier facts and the opposite of its own.
fn follows(branch: &Branch) -> bool {
    let mut facts = Vec::new();
    branch.steps.iter().all(|step| match step {
        Justification::Given(fact) => {
            facts.push(fact.clone());
            true
        }
        Justification::Identity(Step { fact, identity }) => {
            let is_known = |factor: &Polynomial| {
                let is_weaker = |known: &Polynomial| {
                    (factor - known).integer().is_some_and(|own| !own.is_negative())
                };
                facts.iter().any(is_weaker) || *factor == fact.negative()
            };
            let is_allowed = |(weight, factors): &(BigInt, Vec<Polynomial>)| {
                weight.is_positive() && factors.iter().all(is_known)
            };
            let is_valid = identity.0.iter().all(is_allowed)
                && identity.sum().integer().is_some_and(|sum| sum.is_negative());
            facts.push(fact.clone());
            is_valid
        }
        _ => false,
    })
}

/// Whether some lists of sides take each side of every split.
fn covers(parts: Vec<&[Polynomial]>) -> bool {
    let Some(first) = parts.first() else { return false };
    let Some(side) = first.first() else { return true };
    [side.clone(), side.negative()].iter().all(|side| {
        covers(
            parts.iter().filter(|part| part.first() == Some(side)).map(|part| &part[1..]).collect(),
        )
    })
}

fn is_valid_in_letters(split: &Split) -> bool {
    let sides = split.branches.iter().map(|branch| match &branch.part {
        Part::Sides(leaf) => &leaf.sides[..],
        Part::Region(_) => panic!("not in letters"),
    });
    covers(sides.collect()) && split.branches.iter().all(follows)
}

fn audit(list: &str, formula: &str) -> Audit {
    let claim = Claim::new(&family(list), formula).unwrap();
    Audit::to_prove(claim, &[], None).unwrap()
}

fn split_of(audit: &Audit) -> Split {
    match audit.justified(0, &Control::default()).unwrap().as_deref() {
        Some([Justification::Split(split)]) => split.clone(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn completeness_has_a_justification_that_fails_once_a_step_or_a_branch_is_gone() {
    let control = Control::default();
    let options = DeriveOptions { in_cases: true, ..Default::default() };
    let theorem = family("a, a+d, a+2d").derive(&[], &options, &control).unwrap();
    let why = theorem.in_letters().unwrap().why_complete(&theorem, &control).unwrap();
    let Some(Justification::Split(split)) = why else { panic!() };
    assert!(is_valid_in_letters(&split));
    assert!(theorem.why_complete(&control).unwrap().unwrap().contains("so case 1 applies."));
    let mut fewer = split.clone();
    fewer.branches.pop();
    assert!(!is_valid_in_letters(&fewer));

    let options = DeriveOptions { every_p: true, ..options };
    let partial = family("a, a+d, a+2d").derive(&[], &options, &control).unwrap();
    assert_eq!(partial.why_complete(&control), Ok(None));
}

#[test]
fn a_claim_in_letters_has_identities_on_both_sides_of_every_split() {
    let list = "a, ha+d, ha+2d";
    let mut split = split_of(&audit(list, "h*a*ceil((a-1)/2) + (a-1)d - a + min(a,d) - min(d,a)"));
    assert!(is_valid_in_letters(&split) && split.branches.len() > 1);
    for branch in &mut split.branches {
        branch.steps.retain(|step| !matches!(step, Justification::Given(_)));
    }
    assert!(!is_valid_in_letters(&split));
    let wrong = audit(list, "h*a*ceil(a/2) + (a-1)d - a");
    assert_eq!(wrong.why_proved(0, &Control::default()), Ok(None));
}

/// Every member up to `reach` is computed or lies in a branch, and each step of that branch is true of the member.
fn check_at_members(list: &str, split: &Split, places: impl Iterator<Item = Vec<BigInt>>) {
    let family = family(list);
    for place in places.filter(|place| family.subject(place.clone()).is_ok()) {
        let holds = |branch: &&Branch| matches!(&branch.part, Part::Region(region) if region.contains(&place));
        let Some(branch) = split.branches.iter().find(holds) else {
            assert!(split.computed.contains(&place), "{list} at {place:?}");
            continue;
        };
        let letters: Vec<BigInt> = match &place[..] {
            [n] => branch.symbols.growth.state(n, None).into(),
            _ => place.clone(),
        };
        assert!(!branch.steps.is_empty() && matches!(branch.outcome, Outcome::Agrees { .. }));
        for step in &branch.steps {
            let is_true = match step {
                Justification::Coefficients(term)
                | Justification::Roots { form: term, .. }
                | Justification::Shifted(Shifted { term, .. }) => {
                    term.numerator_at(&letters).is_positive()
                }
                Justification::Integers { terms, .. } => {
                    terms.iter().all(|term| term.integer_at(&letters).is_some())
                }
                _ => false,
            };
            assert!(is_true, "{list} at {place:?}: {step:?}");
        }
    }
}

#[test]
fn a_claim_by_classes_or_by_ratios_has_a_branch_or_a_computation_for_every_member() {
    for (list, formula) in [
        ("n, n+1, n+2", "n*floor(n/2) - 1 + max(n^2, 9n) - max(9n, n^2)"),
        ("2^n+1, 2^n+2, 2^n+3", "(2^n+1)*2^(n-1) - 1 + abs(2^n-20) - abs(20-2^n)"),
        ("fib(n), fib(n+1)", "xy - x - y + abs(y-2x+5) - abs(2x-y-5)"),
    ] {
        let audit = audit(list, formula);
        check_at_members(list, &split_of(&audit), (1..60).map(|n| vec![n.into()]));
        let text = audit.why_proved(0, &Control::default()).unwrap().unwrap();
        assert!(
            text.contains(" + μ it is ") && text.contains("so the claim is identically"),
            "{text}"
        );
    }
    let list = "s^2, st, t^2";
    let split = split_of(&audit(list, "s^2*t + s*t^2 - x - y - z + abs(s-2t) - abs(2t-s)"));
    check_at_members(list, &split, iproduct!(1..20, 1..20).map(|(s, t)| vec![s.into(), t.into()]));
}

#[test]
#[ignore = "long"]
fn each_built_in_claim_that_is_proved_has_a_justification() {
    let control = Control::default();
    let claims = Claims::built_in().select(&Default::default()).unwrap();
    let mut audit = Audit::new(claims, &[], Some(12)).unwrap();
    audit.prove(&control).unwrap();
    let mut proved = 0;
    for (index, decision) in audit.decisions().iter().enumerate() {
        let why = audit.why_proved(index, &control).unwrap();
        assert_eq!(
            why.is_some(),
            decision.proof == Proof::Proved,
            "{}",
            audit.claims()[index].id()
        );
        proved += usize::from(why.is_some_and(|why| why.starts_with("For ")));
    }
    assert!(proved > 28, "{proved}");
}
