//! Powers and Lucas sequences. A few of their terms have letters, and the addition formulas give all the others.

use num_bigint::BigInt;
use num_traits::Signed;

use super::branch::{Attempt, Branch, arguments, constant_term};
use super::search::Search;
use super::term::Symbol;
use crate::algebra::Polynomial;

/// P and Q of a Lucas sequence.
type Recurrence<'a> = [&'a Polynomial; 2];

impl Branch<'_> {
    /// Has other powers or terms written in terms of an entry.
    pub fn make_unit(&mut self, symbol: Symbol, at: &[&Polynomial]) {
        let at = arguments(at);
        let same =
            self.entries.iter_mut().filter(|own| own.symbol == symbol && own.arguments == at);
        same.for_each(|own| own.is_unit = true);
    }

    /// The index of a unit with these first arguments that can be taken from `index`, leaving a sum of letters and a number.
    fn unit_within(
        &self,
        symbol: Symbol,
        first: &[&Polynomial],
        index: &Polynomial,
    ) -> Option<Polynomial> {
        let units = self.entries.iter().filter(|own| {
            own.is_unit
                && own.symbol == symbol
                && own.arguments.iter().take(first.len()).eq(first.iter().copied())
        });
        let fits = |unit: &&Polynomial| {
            let rest = index - *unit;
            let varying = &rest - Polynomial::from(constant_term(&rest));
            unit.degree() > 0 && (varying.is_zero() || varying.has_positive_coefficients())
        };
        units.map(|own| &own.arguments[first.len()]).find(fits).cloned()
    }

    /// The number that is left of an index once all the units are taken from it.
    fn past_units(
        &self,
        symbol: Symbol,
        first: &[&Polynomial],
        index: &Polynomial,
    ) -> Option<BigInt> {
        let less = |rest: &Polynomial| Some(rest - self.unit_within(symbol, first, rest)?);
        std::iter::successors(Some(index.clone()), less).take(100).last()?.integer()
    }
}

impl Search<'_, '_> {
    /// Makes a letter for a power, or for its repunit, with the bounds that the letter has.
    pub fn add_power(
        &mut self,
        base: &Polynomial,
        exponent: &Polynomial,
        is_repunit: bool,
    ) -> Attempt<()> {
        let at = [base, exponent];
        self.require(&(base - 1))?;
        self.require(exponent)?;
        let symbol = if is_repunit { Symbol::Repunit } else { Symbol::Power };
        let letter = Polynomial::letter(self.branch.add_letter(symbol, &at)?);
        self.branch.apply(if is_repunit { "repunitBounds" } else { "powerBounds" }, &at)?;
        let mut least = Polynomial::from(i64::from(!is_repunit));
        for earlier in 0..=2 {
            if self.branch.knows(&(exponent - earlier)) {
                self.branch.note(&(&letter - &least));
            }
            least = least * base + i64::from(is_repunit);
        }
        if is_repunit {
            self.branch.apply("powerByRepunit", &at)?;
            self.branch.enter(Symbol::Power, &at, (base - 1) * letter + 1);
        }
        Ok(())
    }

    pub(super) fn power(
        &mut self,
        base: &Polynomial,
        exponent: &Polynomial,
    ) -> Attempt<Polynomial> {
        let at = [base, exponent];
        let value = if *base == 1.into() {
            self.branch.apply("powerOfOne", &[exponent])?;
            1.into()
        } else if self
            .branch
            .past_units(Symbol::Power, &[base], exponent)
            .is_some_and(|own| !own.is_negative())
            && let Some(unit) = self.branch.unit_within(Symbol::Power, &[base], exponent)
        {
            let rest = exponent - &unit;
            self.require_sum(Symbol::Power, &[base], &rest)?;
            let value = self.value(Symbol::Power, &[base, &rest])?
                * self.value(Symbol::Power, &[base, &unit])?;
            self.branch.apply("powerSum", &[base, &rest, &unit])?;
            value
        } else if let Some([root, other]) = self.factors_of(base) {
            let value = self.value(Symbol::Power, &[&root, exponent])?
                * self.value(Symbol::Power, &[&other, exponent])?;
            self.branch.apply("powerOfProduct", &[&root, &other, exponent])?;
            value
        } else {
            self.guide.add_power(self, base, exponent)?;
            return self.value(Symbol::Power, &at);
        };
        Ok(self.branch.enter(Symbol::Power, &at, value))
    }

    /// Makes it known that a sum of units and a number is at least 0.
    fn require_sum(
        &mut self,
        symbol: Symbol,
        first: &[&Polynomial],
        index: &Polynomial,
    ) -> Attempt<()> {
        let unit = self.branch.unit_within(symbol, first, index);
        let Some(unit) = unit.filter(|_| !self.branch.knows(index)) else {
            return self.require(index);
        };
        let rest = index - &unit;
        self.require_sum(symbol, first, &rest)?;
        self.branch.add_products(&[(1.into(), vec![unit]), (1.into(), vec![rest])])
    }

    /// Splits off a base whose powers have a letter, or else the sign.
    fn factors_of(&self, base: &Polynomial) -> Option<[Polynomial; 2]> {
        let units =
            self.branch.entries.iter().filter(|own| own.is_unit && own.symbol == Symbol::Power);
        let roots = units.map(|own| own.arguments[0].clone()).filter(|own| *own != (-1).into());
        let sign = base.integer().filter(Signed::is_negative).map(|_| Polynomial::from(-1));
        sign.into_iter().chain(roots).find_map(|root| {
            let other = base.divided_by(&root).filter(Polynomial::has_integer_coefficients)?;
            (other != 1.into()).then_some([root, other])
        })
    }

    /// Makes letters for the terms at an index and at the next, and returns those letters.
    pub fn add_sequence(&mut self, [p, q]: Recurrence, index: &Polynomial) -> Attempt<[usize; 2]> {
        self.require(index)?;
        let first = self.branch.add_letter(Symbol::LucasU, &[p, q, index])?;
        self.branch.make_unit(Symbol::LucasU, &[p, q, index]);
        Ok([first, self.branch.add_letter(Symbol::LucasU, &[p, q, &(index + 1)])?])
    }

    /// Learns that a term is at least 0, and that the next is at least `ratio` times as much.
    pub fn learn_signs(
        &mut self,
        [p, q]: Recurrence,
        index: &Polynomial,
        ratio: &Polynomial,
    ) -> Attempt<()> {
        for premise in [ratio.clone(), p - ratio, ratio * (p - ratio) - q] {
            self.require(&premise)?;
        }
        let term = self.value(Symbol::LucasU, &[p, q, index])?;
        let next = self.value(Symbol::LucasU, &[p, q, &(index + 1)])?;
        self.branch.apply("lucasSigns", &[p, q, ratio, index])?;
        let is_strict = self.branch.knows(&(p - ratio - 1));
        self.branch.note(&(next - &term * ratio - i64::from(is_strict)));
        self.branch.note(&term);
        Ok(())
    }

    pub(super) fn lucas(&mut self, [p, q]: Recurrence, index: &Polynomial) -> Attempt<Polynomial> {
        let term =
            |search: &mut Self, index: Polynomial| search.value(Symbol::LucasU, &[p, q, &index]);
        let past = self.branch.past_units(Symbol::LucasU, &[p, q], index);
        let value = match (past, self.branch.unit_within(Symbol::LucasU, &[p, q], index)) {
            (Some(past), _) if past.is_negative() && past.bits() < 10 && q * q == 1.into() => {
                let value = q * (p * term(self, index + 1)? - term(self, index + 2)?);
                self.branch.apply("lucasBack", &[p, q, index])?;
                value
            }
            (Some(past), Some(unit)) if !past.is_negative() => {
                let rest = index - &unit;
                self.require_sum(Symbol::LucasU, &[p, q], &rest)?;
                let [first, second] = [term(self, rest.clone())?, term(self, &rest + 1)?];
                let value = &first * term(self, &unit + 1)?
                    + (second - p * &first) * term(self, unit.clone())?;
                self.branch.apply("lucasSum", &[p, q, &rest, &unit])?;
                value
            }
            _ => {
                self.guide.add_sequence(self, [p, q], index)?;
                return self.value(Symbol::LucasU, &[p, q, index]);
            }
        };
        Ok(self.branch.enter(Symbol::LucasU, &[p, q, index], value))
    }

    pub(super) fn companion(
        &mut self,
        [p, q]: Recurrence,
        index: &Polynomial,
    ) -> Attempt<Polynomial> {
        let next = self.value(Symbol::LucasU, &[p, q, &(index + 1)])?;
        let value = next * 2 - p * self.value(Symbol::LucasU, &[p, q, index])?;
        self.branch.apply("companion", &[p, q, index])?;
        Ok(self.branch.enter(Symbol::LucasV, &[p, q, index], value))
    }
}
