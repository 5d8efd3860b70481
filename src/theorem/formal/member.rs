//! What needs no theorem: one member, at which everything is a number, and two generators that are polynomials.

use std::convert::Infallible;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::branch::{Attempt, Branch, Stop};
use super::methods::Staircases;
use super::proof::{Argument, End, Law, Source};
use super::search::{Guide, Search};
use super::task::{Given, Task};
use super::term::Symbol;
use crate::algebra::Polynomial;
use crate::integer::gcd_of;
use crate::semigroup::LShape;
use crate::theorem::Witness;
use crate::theorem::sets::Relations;
use crate::{Error, Quantity, Semigroup, limits};

/// From this p on the lemma is tried first, as its proof does not grow with p.
const LEMMA_FROM: u32 = 12;

struct Direct {
    generator_count: usize,
}

/// The relations of the L-shape, for an order of the generators in which the lemma reaches p.
fn in_range(generators: &[BigInt], p: &Polynomial) -> Option<Relations<Polynomial>> {
    (0..3).permutations(3).find_map(|order| {
        let order = [order[0], order[1], order[2]];
        let [a, b, c] = order.map(|at| generators[at].clone());
        let shape = LShape::new(a, b, c);
        let [k, m] = shape.drops().map(|drop| Polynomial::from(drop / &shape.a));
        let LShape { l, y, w, h, .. } = shape.map(|side| Polynomial::from(side.clone()));
        let relations = Relations { order, l, k, y, h, w, m };
        relations
            .range(p)
            .iter()
            .all(|own| own.is_zero() || own.has_positive_coefficients())
            .then_some(relations)
    })
}

impl Guide for Direct {
    fn solve(&self, search: &mut Search, quantity: Quantity, p: &Polynomial) -> Attempt<()> {
        if self.generator_count == 2 {
            return search.by_pair(quantity, p);
        }
        let generators =
            search.generators([0, 1, 2])?.iter().filter_map(Polynomial::integer).collect_vec();
        let rank =
            p.integer().and_then(|own| own.to_u32()).ok_or(Stop::Unknown("p has no value"))?;
        if rank >= LEMMA_FROM
            && let Some(relations) = in_range(&generators, p)
        {
            return search.by_lemma(&relations, quantity, p);
        }
        if rank > limits::DERIVE_P {
            let most = limits::DERIVE_P;
            return Err(Error::Limit(format!(
                "p = {rank} is past the range of the lemma for these generators, and there a proof in Lean has p ≤ {most}"
            ))
            .into());
        }
        let witness = Witness::of_member(
            &Semigroup::of_valid(generators),
            0,
            rank,
            search.branch.budget.control,
        )?;
        let witness = &witness.expect("three generators have a witness");
        search
            .by_staircases(&Staircases { witness, relations: witness.relations(), quantity }, rank)
    }
}

impl Task {
    /// The values of the generators.
    pub fn generators(&self, search: &mut Search) -> Attempt<Vec<Polynomial>> {
        (0..self.generator_count).map(|at| search.value(Symbol::Generator(at), &[])).collect()
    }

    /// Closes the branch if a polynomial that divides each generator is at least 2.
    pub fn try_common_factor(&self, search: &mut Search, factor: &Polynomial) -> Attempt<()> {
        let quotient =
            |own: &Polynomial| own.divided_by(factor).filter(Polynomial::has_integer_coefficients);
        let quotients: Option<Vec<_>> = self.generators(search)?.iter().map(quotient).collect();
        let Some(mut quotients) = quotients else { return Ok(()) };
        if !search.holds(&(factor - 2))? {
            return Ok(());
        }
        quotients.resize(3, 0.into());
        let all = [factor].into_iter().chain(&quotients);
        let arguments = all.map(|own| Argument::Polynomial(search.branch.horner(own))).collect();
        Err(Stop::Closed(End::Absurd(Source::Law(Law { name: "commonFactor", arguments }))))
    }

    /// Closes the branch if a number above 1 divides all the coefficients of the generators.
    pub fn try_common_number(&self, search: &mut Search) -> Attempt<()> {
        let common =
            gcd_of(&self.generators(search)?.iter().map(Polynomial::content).collect_vec());
        if common.is_zero() { Ok(()) } else { self.try_common_factor(search, &common.into()) }
    }

    /// Tries the formulas for two generators on a whole branch, whatever its classes are.
    pub fn for_any_pair(&self, branch: &mut Branch) -> Attempt<Infallible> {
        let guide = Direct { generator_count: 2 };
        self.define_generators(&mut Search::new(branch, &guide))?;
        self.try_givens(branch, &guide, self.pending(branch, Given::has_invariant))?;
        Err(Stop::Unknown("the conclusion does not follow"))
    }

    /// Goes on with a branch that has no letters.
    pub fn at_member(&self, branch: &mut Branch) -> Attempt<Infallible> {
        let guide = Direct { generator_count: self.generator_count };
        self.conclude(branch, &guide, |search| self.try_common_number(search))
    }
}
