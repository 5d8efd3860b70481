//! Polynomials that are 0 because some facts are equations.

use itertools::Itertools;

use super::branch::{Attempt, Branch, Stop};
use super::search::Search;
use super::term::Symbol;
use crate::algebra::Polynomial;

/// A polynomial that is `scale` times a given one, plus a multiple of each known zero.
#[derive(Clone)]
struct Reduced {
    value: Polynomial,
    scale: Polynomial,
    multipliers: Vec<Polynomial>,
}

impl Reduced {
    /// Takes the pseudo-remainder in one letter, by a combination of zeros.
    fn reduce(&mut self, by: &Self, letter: usize) {
        let degree = by.value.degree_in(letter);
        let leading = by.value.split(letter, degree).0;
        while self.value.degree_in(letter) >= degree {
            let high = self.value.split(letter, degree).0;
            let exact = high.divided_by(&leading).filter(Polynomial::has_integer_coefficients);
            let (factor, quotient) = exact.map_or((leading.clone(), high), |own| (1.into(), own));
            self.value = &self.value * &factor - &by.value * &quotient;
            self.scale = &self.scale * &factor;
            for (own, other) in self.multipliers.iter_mut().zip(&by.multipliers) {
                *own = &*own * &factor - other * &quotient;
            }
        }
    }
}

impl Branch<'_> {
    /// The equations among the facts, each with one sign.
    pub fn zeros(&self) -> Vec<Polynomial> {
        let leads = self.facts.iter().filter(|own| {
            own.direction.terms().first().is_some_and(|(_, leading)| *leading > 0.into())
        });
        leads.map(|own| own.polynomial()).filter(|own| self.knows(&-own)).collect()
    }

    /// Uses a known zero to put one letter in terms of the others, if some letter has the coefficient ±1 there. Old letters
    /// go first, and those in the index of a sequence last.
    pub fn solve_for_letter(&mut self, zero: &Polynomial) -> Attempt<()> {
        let is_index = |letter: usize| {
            let mut units =
                self.entries.iter().filter(|own| own.is_unit || own.symbol == Symbol::Repunit);
            units.any(|own| own.arguments.iter().any(|part| part.has(letter)))
        };
        let zero = zero.sharpened();
        let solution = |&letter: &usize| {
            let (slope, rest) = zero.split(letter, 1);
            [1, -1].map(Polynomial::from).contains(&slope).then(|| (letter, -&rest * slope))
        };
        let letters = self.letters.iter().rev().sorted_by_key(|own| is_index(**own));
        match letters.filter_map(solution).next().filter(|_| self.knows_zero(&zero)) {
            Some((letter, value)) => self.eliminate(letter, &value).and(Err(Stop::Again)),
            None => Ok(()),
        }
    }
}

impl Search<'_, '_> {
    /// Makes it known that a polynomial is 0, if that follows from the equations among the facts.
    pub fn vanishes(&mut self, polynomial: &Polynomial) -> Attempt<bool> {
        if self.branch.knows_zero(polynomial) {
            return Ok(true);
        }
        let zeros = self.branch.zeros();
        let unit = |at: usize| (0..zeros.len()).map(|own| i64::from(own == at).into()).collect();
        let given =
            Reduced { value: polynomial.clone(), scale: 1.into(), multipliers: unit(zeros.len()) };
        let of_zero = |at: usize| Reduced {
            value: zeros[at].clone(),
            scale: 0.into(),
            multipliers: unit(at),
        };
        // One zero alone is tried first, as its multiplier is then shortest.
        let choices = (0..zeros.len()).map(|at| vec![at]);
        let all = (0..zeros.len()).sorted_by_key(|&at| zeros[at].degree()).collect_vec();
        for chosen in choices.chain((zeros.len() > 1).then_some(all)) {
            let mut pending = chosen.into_iter().map(of_zero).rev().collect_vec();
            let mut rest = given.clone();
            while let Some(zero) = pending.pop().filter(|_| !rest.value.is_zero()) {
                let plainness = |&&letter: &&usize| {
                    let degree = zero.value.degree_in(letter);
                    let leading = zero.value.split(letter, degree).0;
                    (leading.degree(), degree, leading.terms().len(), leading.bits())
                };
                let letters = self.branch.letters.iter().filter(|own| zero.value.has(**own));
                let Some(&letter) = letters.min_by_key(plainness) else { continue };
                pending.iter_mut().chain([&mut rest]).for_each(|own| own.reduce(&zero, letter));
                self.branch.spend(rest.value.terms().len() as u64 / 10)?;
            }
            if rest.value.is_zero() {
                self.cancel(polynomial, &rest, &zeros)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A multiple of the polynomial is a combination of the zeros. This makes the polynomial itself a known zero.
    fn cancel(
        &mut self,
        polynomial: &Polynomial,
        found: &Reduced,
        zeros: &[Polynomial],
    ) -> Attempt<()> {
        let scale = &found.scale;
        if !self.holds(&(scale - 1))? {
            self.require(&(-scale - 1))?;
        }
        let used = zeros.iter().zip(&found.multipliers).filter(|(_, own)| !own.is_zero());
        for sign in [1, -1] {
            if !self.branch.knows(&(polynomial * scale * -sign)) {
                let terms =
                    used.clone().map(|(zero, own)| [zero.clone(), own * sign]).collect_vec();
                self.branch.combine(&[], &[], &terms)?;
            }
        }
        if scale.degree() > 0 {
            self.branch.apply("cancel", &[scale, polynomial])?;
            self.branch.note_zero(polynomial);
        }
        Ok(())
    }
}
