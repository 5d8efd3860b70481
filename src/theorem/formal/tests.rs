//! A statement must say what its text says. Lean checks everything else, in tests/program/lean.rs.

use std::cell::Cell;

use itertools::iproduct;
use num_bigint::BigInt;

use super::branch::{Branch, Budget};
use super::search::{Search, Unguided};
use super::term::{Formula, Symbol, Term};
use super::translate::Translator;
use crate::expression::{Comparison, Condition};
use crate::family::{Family, Subfamily};
use crate::{Control, Result};

/// A condition in a and b, and its formula where a ≥ 0.
fn translated(text: &str) -> (Subfamily, Condition, Result<Formula>) {
    let family = Family::parse("a, b").unwrap();
    let [start, condition] =
        ["a >= 0", text].map(|own| family.scope().unwrap().condition(own).unwrap());
    let subfamily = Subfamily { family, fixed: vec![None, None] };
    let formula = Translator::new(&subfamily, Some(2), &[start]).condition(&condition);
    (subfamily, condition, formula)
}

fn truth(formula: &Formula, values: &[BigInt]) -> bool {
    let budget = Budget { control: &Control::default(), left: Cell::new(u64::MAX) };
    let mut branch = Branch::new(&budget);
    for (at, value) in values.iter().enumerate() {
        branch.enter(Symbol::Parameter(at), &[], value.clone().into());
    }
    Search::new(&mut branch, &Unguided).truth(formula).unwrap()
}

#[test]
fn a_formula_holds_exactly_where_its_condition_does() {
    for text in [
        "a/2 + b/3 < 1.5 - p",
        "a/b >= 1/2",
        "a = b or a/b - b/(a-2) <= 1",
        "1/(a/b + 1) > 1/3",
        "a^2/b = a + b^-1 - 1/b",
        "a/b != 2 and -1 < b <= 3",
        "floor(a/3 - b/2) = ceil((b - a)/4)",
        "floor((a+1)/(2b+1)) >= mod(b, 3) - 1",
        "mod(a/2, 2) = mod(b, -3) + 2",
        "abs(b/2 - a) > max(a/3, b, 1) + min(a, b/2)",
        "abs(a/b) <= 1",
        "gcd(a, b, 6) = 2",
        "binom(b, 3) < binom(a+1, 2)",
        "2^(a-2) + (-1)^a > b",
        "b^(a+1) > 3^a",
        "fib(b) + lucas(b-1) >= pell(a-2)",
        "U(1,-2,a-2) > b/4",
        "V(b,3,a-1) > 1",
        "if(a > b, if(b < 0, a, 2b), b/2) >= if(mod(a,2) = 0, 1, 2)",
        "\\sum_{i=1}^{3} (ib) > a + prime(2) + 3!",
    ] {
        let (subfamily, condition, formula) = translated(text);
        let mut seen = [false; 2];
        for (a, b) in iproduct!(0..7, -5..6) {
            let place = [a, b].map(BigInt::from);
            // A condition that divides by zero does not hold.
            let holds = condition.holds(&subfamily.family.values(&place, 2, &[])) == Ok(true);
            assert_eq!(truth(formula.as_ref().unwrap(), &place), holds, "{text} at {a}, {b}");
            seen[usize::from(holds)] = true;
        }
        assert_eq!(seen, [true; 2], "{text}");
    }
}

#[test]
fn what_has_no_term_is_refused_by_its_name() {
    for (text, cause) in [
        ("2^b > 1", "the exponent or index b, which may be negative"),
        ("U(1,2,b) > 1", "the exponent or index b, which may be negative"),
        ("isqrt(a) > 1", "the function isqrt"),
        ("binom(a,b) > 1", "the function binom"),
        ("max(a/b, 1) > 1", "the function max"),
        ("gcd(a/2, 1) > 1", "a/2, which may be a fraction"),
        ("\\sum_{i=1}^{a} (i) > 1", "with a letter in its range"),
    ] {
        let error = translated(text).2.unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn the_assumptions_of_a_formula_hold_exactly_if_it_has_that_value() {
    let mut rng = fastrand::Rng::with_seed(34);
    fn random(rng: &mut fastrand::Rng, depth: u32) -> Formula {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let parts = |rng: &mut fastrand::Rng| vec![random(rng, depth - 1), random(rng, depth - 1)];
        match rng.u32(..if depth == 0 { 1 } else { 5 }) {
            0 => {
                let comparison = [Less, AtMost, Equal, Unequal, AtLeast, Greater][rng.usize(..6)];
                Term::parameter(0).compared(comparison, Term::number(rng.i64(0..3)))
            }
            1 => Formula::All(parts(rng)),
            2 => Formula::Any(parts(rng)),
            3 => random(rng, depth - 1).negated(),
            _ => random(rng, depth - 1).implies(random(rng, depth - 1)),
        }
    }
    for (_, at, value) in iproduct!(0..100, 0..3, [false, true]) {
        let (formula, at) = (random(&mut rng, 3), [BigInt::from(at)]);
        let all_hold = formula.assumptions(value).iter().all(|own| truth(own, &at));
        assert_eq!(all_hold, truth(&formula, &at) == value, "{formula:?}");
    }
}
