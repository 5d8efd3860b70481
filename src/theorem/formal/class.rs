//! One residue class of a family in one parameter. Every letter counts from 0 there, so a sign shows in the coefficients
//! once the class starts late enough.

use std::convert::Infallible;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::branch::{Attempt, Branch, Stop, constant_term};
use super::coefficients::Coefficients;
use super::methods::Staircases;
use super::search::{Guide, Search, power};
use super::task::Task;
use super::term::Symbol;
use crate::Quantity;
use crate::algebra::growth::{N, U, V};
use crate::algebra::{Dense, Growth, Polynomial, Recurrence, total_degree};
use crate::integer::gcd_of;
use crate::theorem::Evidence;

/// The modulus of a class is made at most so many times as large at once.
const MOST_REFINED: i64 = 1000;

/// What a theorem by classes has found.
pub struct ClassPlan {
    pub growth: Growth,
    /// The evidence for each residue of a multiple of the theorem's period.
    pub evidence: Vec<Evidence>,
    pub period: usize,
    pub p: u32,
}

/// The class n = start + step·k, for k ≥ 0.
pub struct Class<'p> {
    pub plan: &'p ClassPlan,
    pub generator_count: usize,
    /// The letter k.
    pub letter: usize,
    pub start: BigInt,
    pub step: BigInt,
}

fn least_factor(number: &BigInt) -> BigInt {
    let divides = |own: &i64| (number % own).is_zero();
    (2..=MOST_REFINED).find(divides).map_or(number.clone(), BigInt::from)
}

/// The greatest modulus by which a sequence starts again after so many terms.
fn modulus_of(Recurrence { p, q, .. }: Recurrence, period: u64) -> BigInt {
    let next = |(u, v): (BigInt, BigInt), _| (v.clone(), v * p - u * q);
    let (u, v) = (0..period).fold((BigInt::ZERO, BigInt::ONE), next);
    u.gcd(&(v - 1))
}

impl Class<'_> {
    /// n less the start of the class.
    fn index(&self) -> Polynomial {
        Polynomial::letter(self.letter) * Polynomial::from(self.step.clone())
    }

    /// Checks that an exponent or an index is a small multiple of the class's own, plus a number that is not negative.
    fn check_index(&self, index: &Polynomial) -> Attempt<()> {
        let start = constant_term(index);
        let multiple = (index - Polynomial::from(start.clone())).divided_by(&self.index());
        match multiple.and_then(|own| own.integer()?.to_u8()) {
            Some(1..64) if start.is_negative() => Err(Stop::Later),
            Some(1..64) => Ok(()),
            _ => Err(Stop::Unknown("an exponent or an index is not linear")),
        }
    }

    fn finer(&self, factor: &BigInt) -> Stop {
        match least_factor(factor) {
            prime if prime > MOST_REFINED.into() => Stop::Unknown("its classes are too many"),
            prime => Stop::Residues(self.letter, prime),
        }
    }

    /// Asks for a class on which the fractions of a polynomial are nearer to being gone.
    fn without_fractions(&self, polynomial: &Polynomial) -> Stop {
        let mut fractions = polynomial.terms().iter().filter(|(powers, value)| {
            total_degree(powers) > 0 && !value.is_multiple_of(polynomial.denominator())
        });
        let Some((powers, value)) = fractions.next_back() else {
            return Stop::Unknown("a side is no integer");
        };
        let prime = least_factor(&(polynomial.denominator() / value.gcd(polynomial.denominator())));
        let step = self.step.to_u32().unwrap_or(u32::MAX).min(MOST_REFINED as u32);
        let modulus = |factor: u32| match &self.plan.growth {
            Growth::Power(base) => base.pow(step * factor) - 1,
            Growth::Recurrence(own) => modulus_of(*own, (step * factor).into()),
            Growth::Polynomial => factor.into(),
        };
        match &self.plan.growth {
            _ if powers[self.letter] > 0 => self.finer(&prime),
            Growth::Power(base) if base.is_multiple_of(&prime) => Stop::Later,
            _ => {
                let wanted = modulus(1) * prime;
                let factor = (2..=MOST_REFINED as u32 / step)
                    .find(|own| modulus(*own).is_multiple_of(&wanted));
                factor.map_or(Stop::Unknown("its classes are too many"), |own| {
                    self.finer(&own.into())
                })
            }
        }
    }

    /// Writes the power of a base at the index as 1 plus a multiple of a repunit.
    fn add_base(&self, search: &mut Search, base: &Polynomial) -> Attempt<()> {
        let (step, k) = (Polynomial::from(self.step.clone()), Polynomial::letter(self.letter));
        let grown = power(base, &self.step)?;
        match grown.integer().ok_or(Stop::Unknown("a base is no number"))? {
            own if own.is_negative() => return Err(self.finer(&2.into())),
            own if own.is_one() => {}
            _ if search.branch.entry(Symbol::Power, &[&grown, &k]).is_some() => {}
            _ => search.add_power(&grown, &k, true)?,
        }
        let value = search.value(Symbol::Power, &[&grown, &k])?;
        if !self.step.is_one() {
            search.branch.apply("powerOfPower", &[base, &step, &k])?;
            search.branch.enter(Symbol::Power, &[base, &self.index()], value);
        }
        search.branch.make_unit(Symbol::Power, &[base, &self.index()]);
        Ok(())
    }

    /// Makes letters for two terms of a recurrence, which count from 0 in steps of the modulus of the class.
    fn add_recurrence(&self, search: &mut Search, recurrence: Recurrence) -> Attempt<()> {
        let [p, q] = &[recurrence.p, recurrence.q].map(Polynomial::from);
        let index = &self.index();
        let norm = search.value(Symbol::Power, &[q, index])?;
        let [first, mut second] = search.add_sequence([p, q], index)?;
        let [u, v] = &[first, second].map(Polynomial::letter);
        let ratio = Polynomial::from(i64::from(recurrence.q > 0));
        search.learn_signs([p, q], index, &ratio)?;
        search.branch.apply("cassini", &[p, q, index])?;
        search.branch.note_zero(&(v * (v - p * u) + q * u * u - norm));
        let step = self.step.to_u64().filter(|own| *own <= MOST_REFINED as u64);
        let modulus =
            modulus_of(recurrence, step.ok_or(Stop::Unknown("its classes are too many"))?);
        let mut start = u * &ratio + 1;
        if !modulus.is_one() {
            let modulus = &Polynomial::from(modulus);
            let of_first = Polynomial::letter(search.branch.add_floor(u, modulus)?);
            let of_second = search.branch.add_floor(&(v - 1), modulus)?;
            for term in [u, &(v - 1)] {
                let remainder = search.value(Symbol::Remainder, &[term, modulus])?;
                search.branch.note_zero(&remainder);
            }
            let k = &Polynomial::letter(self.letter);
            search.branch.apply("lucasPeriod", &[p, q, modulus, &self.step.clone().into(), k])?;
            search.branch.eliminate(first, &(modulus * &of_first))?;
            search.branch.eliminate(second, &(modulus * Polynomial::letter(of_second) + 1))?;
            (second, start) = (of_second, of_first * ratio);
        }
        search.branch.shift(second, &start)
    }

    /// The evidence for this class, once the class is fine enough to have one.
    fn evidence(&self) -> Attempt<&Evidence> {
        let count = BigInt::from(self.plan.evidence.len());
        if !self.step.is_multiple_of(&count) {
            return Err(self.finer(&(&count / count.gcd(&self.step))));
        }
        Ok(&self.plan.evidence[self.start.mod_floor(&count).to_usize().unwrap_or(0)])
    }

    fn no_members(&self, task: &Task, search: &mut Search) -> Attempt<()> {
        task.try_common_number(search)?;
        let generators = task.generators(search)?;
        if let [letter] = Polynomial::letters_of(&generators)[..] {
            let dense = generators.iter().map(|own| own.dense(letter, |_| true));
            let common = dense.reduce(|so_far, own| so_far.gcd(&own)).unwrap_or(Dense::new([1]));
            task.try_common_factor(search, &Polynomial::in_letter(letter, common.coefficients()))?;
        }
        if !matches!(self.evidence()?, Evidence::None) {
            return Ok(());
        }
        // A factor that all the values share may not show in the coefficients before the class is finer.
        let common = gcd_of(&generators.iter().map(constant_term).collect_vec()).max(BigInt::ONE);
        let quotients = generators.iter().map(|own| own.over(least_factor(&common)));
        let fraction = quotients.into_iter().find(|own| !own.has_integer_coefficients());
        fraction.map_or(Ok(()), |own| Err(self.without_fractions(&own)))
    }

    pub fn conclude(&self, task: &Task, branch: &mut Branch) -> Attempt<Infallible> {
        let mut search = Search::new(branch, self);
        match &self.plan.growth {
            Growth::Polynomial => {}
            Growth::Power(base) => self.add_base(&mut search, &base.clone().into())?,
            Growth::Recurrence(own) => self.add_recurrence(&mut search, *own)?,
        }
        task.conclude(branch, self, |search| self.no_members(task, search))
    }
}

impl Guide for Class<'_> {
    fn holds(&self, branch: &mut Branch, polynomial: &Polynomial) -> Attempt<bool> {
        Coefficients.holds(branch, polynomial)
    }

    /// The quotient of the polynomials is the floor, up to its constant term.
    fn floor(
        &self,
        search: &mut Search,
        above: &Polynomial,
        below: &Polynomial,
    ) -> Attempt<Polynomial> {
        let leading =
            |own: &Polynomial| Polynomial::new(own.terms()[..1].into(), own.denominator().clone());
        let (mut quotient, mut rest) = (Polynomial::from(0), above.clone());
        while let Some(term) =
            (!rest.is_zero()).then(|| leading(&rest).divided_by(&leading(below))).flatten()
        {
            rest = rest - &term * below;
            quotient = quotient + term;
        }
        let fraction = constant_term(&quotient).mod_floor(quotient.denominator());
        let mut quotient =
            &quotient - Polynomial::from(fraction).over(quotient.denominator().clone());
        if !quotient.has_integer_coefficients() {
            return Err(self.without_fractions(&quotient));
        }
        if !search.holds(&(above - below * &quotient))? {
            quotient = quotient - 1;
        }
        let remainder = above - below * &quotient;
        let is_floor = search.holds(&remainder)? && search.holds(&(below - remainder - 1))?;
        is_floor.then_some(quotient).ok_or(Stop::Unknown("a floor has no formula"))
    }

    fn add_power(
        &self,
        search: &mut Search,
        base: &Polynomial,
        exponent: &Polynomial,
    ) -> Attempt<()> {
        self.check_index(exponent)?;
        self.add_base(search, base)
    }

    /// A sequence whose two roots are integers is a difference of their powers.
    fn add_sequence(
        &self,
        search: &mut Search,
        [p, q]: [&Polynomial; 2],
        index: &Polynomial,
    ) -> Attempt<()> {
        self.check_index(index)?;
        let square = (p * p - q * 4).integer().filter(Signed::is_positive);
        let gap = square
            .map(|own| own.sqrt())
            .map(Polynomial::from)
            .filter(|own| own * own == p * p - q * 4);
        let gap = gap.ok_or(Stop::Unknown("a term of a sequence has no letter"))?;
        let (index, [a, b]) = (&self.index(), &[p + &gap, p - &gap].map(|own| own.over(2)));
        let powers =
            [search.value(Symbol::Power, &[a, index])?, search.value(Symbol::Power, &[b, index])?];
        let term = (&powers[0] - &powers[1]).divided_by(&gap).expect("the gap is a number");
        if !term.has_integer_coefficients() {
            return Err(self.without_fractions(&term));
        }
        search.require(index)?;
        search.branch.apply("lucasByPowers", &[a, b, index, &term])?;
        search.branch.enter(Symbol::LucasU, &[p, q, &(index + 1)], &powers[0] + b * &term);
        search.branch.enter(Symbol::LucasU, &[p, q, index], term);
        search.branch.make_unit(Symbol::LucasU, &[p, q, index]);
        Ok(())
    }

    fn has_gcds(&self) -> bool {
        true
    }

    fn of_fraction(&self, quotient: &Polynomial) -> Attempt<()> {
        Err(self.without_fractions(quotient))
    }

    fn solve(&self, search: &mut Search, quantity: Quantity, p: &Polynomial) -> Attempt<()> {
        if self.generator_count == 2 {
            return search.by_pair(quantity, p);
        }
        let Evidence::Staircases(witness) = self.evidence()? else { return Err(Stop::Later) };
        let n = self.index() + Polynomial::from(self.start.clone());
        let mut values = vec![(N, n.clone())];
        match &self.plan.growth {
            Growth::Polynomial => {}
            Growth::Power(base) => {
                values.push((U, search.value(Symbol::Power, &[&base.clone().into(), &n])?))
            }
            Growth::Recurrence(own) => {
                let symbol = if own.is_companion { Symbol::LucasV } else { Symbol::LucasU };
                for (letter, index) in [(U, n.clone()), (V, n + 1)] {
                    values.push((
                        letter,
                        search.value(symbol, &[&own.p.into(), &own.q.into(), &index])?,
                    ));
                }
            }
        }
        let relations = witness.relations().try_map(|own| {
            let image = own.substituted(&values);
            if image.has_integer_coefficients() {
                Ok(image)
            } else {
                Err(self.without_fractions(&image))
            }
        })?;
        search.by_staircases(&Staircases { witness, relations, quantity }, self.plan.p)
    }
}
