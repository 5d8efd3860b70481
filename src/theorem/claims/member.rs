//! A claim at one member: whether it applies there, and whether it is right.

use std::borrow::Cow;

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Claim, Statement};
use crate::algebra::Rational;
use crate::expression::{Expr, Values};
use crate::family::Subject;
use crate::{Control, Error, Invariant, Invariants, Result, Semigroup};

/// A member and a p.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instance {
    /// The key by which instances are ordered. The paper's triples go by z and then s, and other members in the order
    /// of a sweep.
    pub(super) order: (u64, u32),
    /// A gap has at most this many representations.
    pub p: u32,
    /// The values of the family's parameters, in their order.
    pub values: Vec<BigInt>,
}

/// An instance at which a claim is wrong.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The instance at which the claim is wrong.
    pub instance: Instance,
    pub(crate) claimed: Rational,
    /// The true value. For a set this is the number of its elements, and for a claimed condition it is 0, for false.
    pub computed: BigInt,
    /// For a set, the elements that were claimed.
    pub(crate) claimed_values: Vec<Rational>,
    /// For a set, the true elements, ascending.
    pub computed_values: Vec<BigInt>,
    /// For a claimed condition, the value of each invariant that the condition names.
    pub invariants: Vec<(Invariant, BigInt)>,
}

impl Counterexample {
    /// The value of the claim's formula in lowest terms, as its numerator and its positive denominator.
    pub fn claimed(&self) -> (&BigInt, &BigInt) {
        (&self.claimed.numerator, &self.claimed.denominator)
    }
}

impl Instance {
    /// Makes an instance that no sweep found. Such an instance comes after all that a sweep found.
    pub(crate) fn new(values: Vec<BigInt>, p: u32) -> Self {
        Self { order: (u64::MAX, 0), p, values }
    }
}

/// One member at one p. Its semigroup is made, and its invariants are computed, only once a claim applies.
pub struct Member<'a> {
    pub semigroup: &'a dyn Fn() -> Cow<'a, Semigroup>,
    pub instance: &'a dyn Fn() -> Instance,
    pub p: u32,
    /// The values of the letters of a formula.
    pub values: &'a Values,
    pub control: &'a Control,
    /// The three quantities, once they are known.
    pub quantities: Option<Invariants>,
}

/// How a claim fares at a member that meets its conditions.
#[derive(Clone, Debug)]
pub enum Tried {
    Holds,
    Fails(Box<Counterexample>),
}

impl Member<'_> {
    /// Computes an invariant. An Apéry set gets the modulus that a claimed set of this `length` would have.
    fn computed(&self, claim: &Claim, invariant: Invariant, length: usize) -> Result<Vec<BigInt>> {
        let values = (self.semigroup)().values_like(invariant, self.p, length, self.control);
        values.map_err(|error| error.within(claim.place(&(self.instance)())))
    }

    fn number(&mut self, claim: &Claim, invariant: Invariant) -> Result<Cow<'_, BigInt>> {
        let Some(quantity) = invariant.quantity() else {
            return Ok(Cow::Owned(self.computed(claim, invariant, 0)?.swap_remove(0)));
        };
        let known = match self.quantities.take() {
            Some(known) => known,
            None => (self.semigroup)()
                .invariants(self.p, self.control)
                .map_err(|error| error.within(claim.place(&(self.instance)())))?,
        };
        Ok(Cow::Borrowed(self.quantities.insert(known).get(quantity)))
    }

    fn counterexample(&self, claimed: Rational, computed: BigInt) -> Counterexample {
        let (claimed_values, computed_values, invariants) = Default::default();
        Counterexample {
            instance: (self.instance)(),
            claimed,
            computed,
            claimed_values,
            computed_values,
            invariants,
        }
    }

    /// Tries a claim in the words of `statement`. Returns None unless the member meets the conditions. `blame` is for a
    /// text that has no value here.
    pub fn try_claim(
        &mut self,
        claim: &Claim,
        statement: &Statement,
        blame: impl Fn(Error) -> Error,
    ) -> Result<Option<Tried>> {
        let (formula, values) = (&statement.formula, self.values);
        if !statement.applies(values).map_err(&blame)? {
            return Ok(None);
        }
        let found = match claim.quantity {
            Some(invariant) if invariant.is_set() => {
                let mut claimed = formula.values(values).map_err(blame)?;
                claimed.dedup();
                let computed = self.computed(claim, invariant, claimed.len())?;
                let is_right = claimed.iter().map(Rational::integer).eq(computed.iter().map(Some));
                let sizes =
                    self.counterexample(BigInt::from(claimed.len()).into(), computed.len().into());
                (!is_right).then_some(Counterexample {
                    claimed_values: claimed,
                    computed_values: computed,
                    ..sizes
                })
            }
            Some(invariant) => {
                let claimed = formula.value(values).map_err(blame)?;
                let computed = self.number(claim, invariant)?;
                let wrong = (claimed.integer() != Some(&computed)).then(|| computed.into_owned());
                wrong.map(|computed| self.counterexample(claimed, computed))
            }
            None => {
                let computed = |own| Ok((own, self.number(claim, own)?.into_owned()));
                let invariants: Vec<_> =
                    formula.invariants().into_iter().map(computed).collect::<Result<_>>()?;
                let numbers: Vec<_> = invariants
                    .iter()
                    .map(|(own, value)| (*own, Expr::from(value.clone())))
                    .collect();
                let is_false = formula.with_invariants(&numbers).value(values).map_err(blame)?
                    == Rational::ZERO;
                is_false.then(|| Counterexample {
                    invariants,
                    ..self.counterexample(BigInt::ONE.into(), BigInt::ZERO)
                })
            }
        };
        Ok(Some(found.map_or(Tried::Holds, |found| Tried::Fails(found.into()))))
    }
}

impl Claim {
    /// Whether the claim is about this subject's family, its exponent r and this p.
    pub(crate) fn is_about(&self, subject: &Subject, p: u32) -> bool {
        subject.family() == Some(&self.family)
            && self.r == subject.triple.as_ref().map(|triple| triple.r())
            && self.p.contains(&p)
    }

    /// Tries the claim at one subject, whose three quantities may be known. Returns None if the claim does not apply.
    pub(crate) fn tried_at(
        &self,
        subject: &Subject,
        p: u32,
        quantities: Option<Invariants>,
        control: &Control,
    ) -> Result<Option<Tried>> {
        let member = subject.member.as_ref().filter(|_| self.is_about(subject, p));
        let (Some(member), Some(values)) = (member, &subject.values(p)) else { return Ok(None) };
        let semigroup = &|| Cow::Borrowed(&subject.semigroup);
        let instance = &|| Instance::new(member.values.clone(), p);
        let mut member = Member { semigroup, instance, p, values, control, quantities };
        member.try_claim(self, &self.statement, Error::without_column)
    }

    /// The term that the claim lacks at a counterexample: the true value less the claimed one. For one comparison it is
    /// the left side less the right, and for a set the number of elements that are lacking or wrong.
    pub(crate) fn missing_term(&self, found: &Counterexample, values: &Values) -> Option<Rational> {
        let difference = match (self.quantity, &*self.statement.formula) {
            (Some(invariant), _) if invariant.is_set() => {
                let is_claimed = |own: &&BigInt| {
                    found.claimed_values.binary_search(&(*own).clone().into()).is_ok()
                };
                let shared = found.computed_values.iter().filter(is_claimed).count();
                let both = found.computed_values.len() + found.claimed_values.len();
                return Some(BigInt::from(both - 2 * shared).into());
            }
            (Some(_), formula) => Expr::from(found.computed.clone()) - formula.clone().bracketed(),
            (None, Expr::If(truth)) => {
                let (left, _, right) = truth.0.groups().flatten().exactly_one().ok()?;
                let numbers =
                    found.invariants.iter().map(|(own, value)| (*own, value.clone().into()));
                (left.clone() - right.clone().bracketed()).with_invariants(&numbers.collect_vec())
            }
            (None, _) => return None,
        };
        difference.value(values).ok()
    }
}
