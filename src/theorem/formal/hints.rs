//! The identities that a theorem in letters has found, put into the letters of a branch.
//!
//! An identity is written out only if a proof needs its fact. Where no identity has a fact, the prover looks for one.

use std::rc::Rc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::branch::{Attempt, Branch, Fact, Stop};
use super::term::Term;
use crate::algebra::{Identity, Polynomial, prove};
use crate::theorem::justification::Step;

/// Some steps, and what each of their letters stands for. A letter that Lean has no term for has None.
#[derive(Clone, Default)]
pub struct Table<'t> {
    pub meanings: Vec<Option<Term>>,
    pub steps: Vec<&'t Step>,
}

/// The steps of some tables, each of which may rest on the earlier ones.
#[derive(Clone, Default)]
pub struct Hints<'t>(pub Vec<&'t Table<'t>>);

/// A step whose fact is in the letters of a branch.
struct Hint<'h> {
    fact: Polynomial,
    identity: &'h Identity,
    values: Rc<[(usize, Polynomial)]>,
}

impl Table<'_> {
    /// The value of each letter that the checker can read.
    fn values(&self, branch: &Branch) -> Vec<(usize, Polynomial)> {
        let value = |(letter, meaning): (usize, &Option<Term>)| {
            Some((letter, branch.peek(meaning.as_ref()?)?))
        };
        self.meanings.iter().enumerate().filter_map(value).collect()
    }
}

/// A polynomial with the values of its letters put in, if all of those have one.
fn image(polynomial: &Polynomial, values: &[(usize, Polynomial)]) -> Option<Polynomial> {
    let letters = polynomial.letters();
    let used: Vec<_> = values.iter().filter(|(own, _)| letters.contains(own)).cloned().collect();
    (used.len() == letters.len()).then(|| polynomial.substituted(&used))
}

impl Hints<'_> {
    fn in_letters(&self, branch: &Branch) -> Vec<Hint<'_>> {
        let mut hints = Vec::new();
        for table in &self.0 {
            let values: Rc<[_]> = table.values(branch).into();
            for Step { fact, identity } in &table.steps {
                hints.extend(image(fact, &values).map(|fact| Hint {
                    fact,
                    identity,
                    values: values.clone(),
                }));
            }
        }
        hints
    }

    /// Proves `0 ≤ goal` by a recorded identity, if there is one.
    pub fn recall(&self, branch: &mut Branch, goal: &Polynomial) -> Attempt<bool> {
        recall(branch, goal, &self.in_letters(branch))
    }

    /// Proves `0 ≤ goal` by a recorded identity, or else by a new one.
    pub fn prove(&self, branch: &mut Branch, goal: &Polynomial) -> Attempt<bool> {
        let hints = self.in_letters(branch);
        Ok(recall(branch, goal, &hints)? || search(branch, goal, &hints)?)
    }

    /// Closes a branch whose facts contradict a recorded one, or each other.
    pub fn refute(&self, branch: &mut Branch) -> Attempt<()> {
        let hints = self.in_letters(branch);
        for (at, hint) in hints.iter().enumerate() {
            if branch.knows(&(-&hint.fact - 1)) && write_out(branch, hint, &hints[..at])? {
                branch.check_facts()?;
            }
        }
        search(branch, &(-1).into(), &hints)?;
        branch.check_facts()
    }
}

fn recall(branch: &mut Branch, goal: &Polynomial, hints: &[Hint]) -> Attempt<bool> {
    let wanted = Fact::of(goal);
    for (at, hint) in hints.iter().enumerate() {
        if branch.knows(goal) {
            break;
        }
        if Fact::of(&hint.fact).implies(&wanted) {
            write_out(branch, hint, &hints[..at])?;
        }
    }
    Ok(branch.knows(goal))
}

fn search(branch: &mut Branch, goal: &Polynomial, hints: &[Hint]) -> Attempt<bool> {
    let (fact, control) = (goal.sharpened(), branch.budget.control);
    let known = branch.facts.iter().map(Fact::polynomial).collect_vec();
    let recorded = hints
        .iter()
        .map(|own| own.fact.sharpened())
        .filter(|own| own.degree() > 0 && !branch.knows(own));
    let wider = known.iter().cloned().chain(recorded).unique().collect_vec();
    // A hint may belong to another part of the members, so the facts are also tried without the hints.
    for facts in [wider, known].iter().dedup() {
        branch.spend(20)?;
        if let Some(identity) = &prove(facts, &fact, control)? {
            let values = branch.letters.iter().map(|&own| (own, Polynomial::letter(own))).collect();
            if write_out(branch, &Hint { fact: fact.clone(), identity, values }, hints)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Writes the steps of a hint, after those of the facts that its identity multiplies. Writes nothing if some fact fails.
fn write_out(branch: &mut Branch, hint: &Hint, earlier: &[Hint]) -> Attempt<bool> {
    let opposite = -&hint.fact - 1;
    let product = |(weight, factors): &(BigInt, Vec<Polynomial>)| {
        Some((
            weight.clone(),
            factors.iter().map(|own| image(own, &hint.values)).collect::<Option<Vec<_>>>()?,
        ))
    };
    let Some(products) = hint.identity.0.iter().map(product).collect::<Option<Vec<_>>>() else {
        return Ok(false);
    };
    let mut fork = branch.fork();
    for factor in
        products.iter().flat_map(|(_, factors)| factors).filter(|own| **own != opposite).unique()
    {
        if !recall(&mut fork, factor, earlier)? && !search(&mut fork, factor, &[])? {
            return Ok(false);
        }
    }
    // If the opposite stands alone in its product, the other products add up to the fact itself.
    let (own, others): (Vec<_>, Vec<_>) =
        products.iter().cloned().partition(|(_, factors)| factors.contains(&opposite));
    if own.iter().all(|(weight, factors)| factors.len() == 1 && weight.is_positive()) {
        fork.add_products(&others)?;
    } else {
        fork.split(&hint.fact, |mut negative| {
            negative.add_products(&products)?;
            match negative.check_facts() {
                Err(Stop::Closed(end)) => Ok(negative.finish(end)),
                _ => Err(Stop::Unknown("an identity does not add up")),
            }
        })?;
    }
    branch.adopt(fork);
    Ok(true)
}
