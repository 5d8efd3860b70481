//! The inequalities of a proof in letters, each argued as directly as its identity allows.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Identity, Polynomial};
use crate::export::latex::breakable;
use crate::expression::{Expr, Notation};
use crate::theorem::justification::Step;

/// The sentence that says how to read the steps.
pub const HOW_TO_READ: &str = "Each equation below is an identity, and each factor on its right is non-negative: by a condition, \
    by the definition of a floor, because a generator is positive, or by an earlier line.\n";

/// Writes a polynomial.
pub type Spell<'a> = &'a dyn Fn(&Polynomial) -> Expr;

pub fn math(spell: Spell, polynomial: &Polynomial) -> String {
    spell(polynomial).tight_text(Notation::Latex)
}

/// Writes the products of an identity as a sum, and adds a number.
fn products(Identity(terms): &Identity, number: BigInt, spell: Spell) -> String {
    let (numbers, terms): (Vec<_>, Vec<_>) =
        terms.iter().partition(|(_, factors)| factors.is_empty());
    let number = numbers.into_iter().fold(number, |sum, (weight, _)| sum + weight);
    let term = |(weight, factors): &(BigInt, Vec<Polynomial>)| {
        let factors =
            factors.iter().dedup_with_count().map(|(count, factor)| (count, spell(factor)));
        let factors = factors.sorted_by_key(|(_, factor)| matches!(factor, Expr::Sum(_)));
        let factors = factors
            .map(|(count, factor)| if count > 1 { factor.pow(count as i64) } else { factor });
        let product = (!weight.is_one())
            .then(|| weight.clone().into())
            .into_iter()
            .chain(factors)
            .reduce(Expr::joined);
        match product.unwrap_or(Expr::Word(1)) {
            sum @ (Expr::Sum(_) | Expr::Negative(_)) => {
                format!("({})", sum.tight_text(Notation::Latex))
            }
            product => product.tight_text(Notation::Latex),
        }
    };
    let sum = terms.into_iter().map(term).join("+");
    match number {
        _ if sum.is_empty() => number.to_string(),
        _ if number.is_zero() => sum,
        _ => format!("{sum}{number:+}"),
    }
}

/// Says why the fact of a step is at least 0, in words that follow that inequality.
pub fn why(Step { fact, identity }: &Step, spell: Spell) -> String {
    let sum = identity.sum().integer().unwrap_or_default();
    let Some((multiplier, others)) = identity.solved_for(fact) else {
        let opposite = breakable(&format!("{} \\ge 0", math(spell, &fact.negative())));
        let equation = breakable(&format!("{sum} = {}", products(identity, BigInt::ZERO, spell)));
        return format!(", since otherwise {opposite}, and then {equation} would not be negative");
    };
    let Some(weight) = multiplier.integer() else {
        let factor = spell(&multiplier);
        let left = factor.clone().joined(spell(&(fact + 1))).tight_text(Notation::Latex);
        let equation = breakable(&format!("{left} = {}", products(&others, -sum, spell)));
        return format!(
            ", since {equation} is positive, and ${}$ is not negative",
            factor.tight_text(Notation::Latex)
        );
    };
    let number = -sum - &weight;
    let is_letter = |factor: &Polynomial| factor.terms().len() == 1;
    let is_plain = others.0.iter().flat_map(|(_, factors)| factors).all(is_letter);
    if is_plain && !number.is_negative() && !math(spell, fact).contains('-') {
        return ", as it has no negative term".into();
    }
    let subject = if weight.is_one() { "it".into() } else { format!("${weight}$ times it") };
    let right = products(&others, number.clone(), spell);
    let has_negative = others
        .0
        .iter()
        .filter(|(_, factors)| factors.is_empty())
        .fold(number, |sum, (own, _)| sum + own)
        .is_negative();
    let rounding = if has_negative { ", so that it is an integer above $-1$" } else { "" };
    format!(", as {subject} equals {}{rounding}", breakable(&right))
}

/// Returns the known fact that a step only restates with a weaker constant, if it does.
pub fn restated(Step { fact, identity }: &Step) -> Option<Polynomial> {
    let (_, Identity(others)) = identity.solved_for(fact)?;
    let factor = others.into_iter().flat_map(|(_, factors)| factors).exactly_one().ok()?;
    fact.follows_from(&factor).then_some(factor)
}

/// Returns the steps that some facts need, in their order. The facts that those steps rest on are added to `needed`.
pub fn needed<'a>(steps: &'a [Step], needed: &mut Vec<Polynomial>) -> Vec<&'a Step> {
    let mut kept = Vec::new();
    for step in steps.iter().rev() {
        // An identity may use a fact with a weaker constant.
        if needed.iter().any(|fact| fact.follows_from(&step.fact)) {
            let factors = step.identity.0.iter().flat_map(|(_, factors)| factors);
            needed.extend(factors.filter(|factor| **factor != step.fact.negative()).cloned());
            kept.push(step);
        }
    }
    kept.into_iter().rev().collect()
}

pub fn item(step: &Step, spell: Spell) -> String {
    format!(
        "\\item {}{}.\n",
        breakable(&format!("{} \\ge 0", math(spell, &step.fact))),
        why(step, spell)
    )
}

pub fn itemized(items: String) -> String {
    if items.is_empty() {
        items
    } else {
        format!("\\begin{{itemize}}\\itemsep0pt\\raggedright\n{items}\\end{{itemize}}\n")
    }
}
