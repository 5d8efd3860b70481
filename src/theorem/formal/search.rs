//! The search for a contradiction on one branch: signs, the values of terms, and the truth of formulas.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::branch::{Attempt, Branch, Stop, constant_term};
use super::term::{Formula, Symbol, Term, scale};
use crate::Quantity;
use crate::algebra::Polynomial;
use crate::expression::Comparison;

/// What one kind of theorem knows beyond the facts of a branch. By default it knows nothing.
pub trait Guide {
    /// Proves `0 ≤ polynomial` or its opposite, neither of which is known yet, and says which.
    fn holds(&self, _: &mut Branch, _polynomial: &Polynomial) -> Attempt<bool> {
        Err(Stop::Unknown("a sign is not known"))
    }

    /// Finds ⌊above/below⌋, where `below` is positive and no quotient is in sight.
    fn floor(
        &self,
        _: &mut Search,
        _above: &Polynomial,
        _below: &Polynomial,
    ) -> Attempt<Polynomial> {
        Err(Stop::Unknown("a floor has no formula"))
    }

    /// Makes an entry in terms of which a power can be written.
    fn add_power(&self, _: &mut Search, _base: &Polynomial, _exponent: &Polynomial) -> Attempt<()> {
        Err(Stop::Unknown("a power has no letter"))
    }

    /// The same for a term of the Lucas sequence with this P and Q.
    fn add_sequence(
        &self,
        _: &mut Search,
        _: [&Polynomial; 2],
        _index: &Polynomial,
    ) -> Attempt<()> {
        Err(Stop::Unknown("a term of a sequence has no letter"))
    }

    /// Whether the floors are polynomials, so that Euclid's algorithm ends.
    fn has_gcds(&self) -> bool {
        false
    }

    /// Says how to go on where a generator would be this polynomial, which has fractions.
    fn of_fraction(&self, _quotient: &Polynomial) -> Attempt<()> {
        Err(Stop::Unknown("a generator has fractions"))
    }

    /// Makes the entry of an invariant by one of the methods.
    fn solve(&self, _: &mut Search, _: Quantity, _p: &Polynomial) -> Attempt<()> {
        Err(Stop::Unknown("no method applies"))
    }
}

/// The guide that goes by the facts alone.
pub struct Unguided;

impl Guide for Unguided {}

pub struct Search<'s, 'a> {
    pub branch: &'s mut Branch<'a>,
    pub guide: &'s dyn Guide,
}

/// Polynomials of a higher degree are not expanded.
const MOST_DEGREE: usize = 500;
/// Nor are products of more pairs of terms than this.
const MOST_PAIRS: usize = 50_000;
/// Nor are numbers with more bits than this.
const MOST_BITS: u64 = 1 << 20;

fn product(left: &Polynomial, right: &Polynomial) -> Attempt<Polynomial> {
    let fits = left.degree() + right.degree() <= MOST_DEGREE
        && left.terms().len() * right.terms().len() <= MOST_PAIRS;
    fits.then(|| left * right).ok_or(Stop::Unknown("a product is too large"))
}

pub fn power(base: &Polynomial, exponent: &BigInt) -> Attempt<Polynomial> {
    let is_unit = base.integer().is_some_and(|own| own.abs() <= BigInt::ONE);
    let exponent =
        if is_unit && *exponent > 2.into() { 2 - exponent % 2 } else { exponent.clone() };
    let fits = |own: &u32| base.bits() * u64::from(*own) <= MOST_BITS;
    let exponent = exponent.max(BigInt::ZERO).to_u32().filter(fits);
    let exponent = exponent.ok_or(Stop::Unknown("a power is too large"))?;
    Ok(match base.integer() {
        Some(base) => base.pow(exponent).into(),
        None => (0..exponent).try_fold(1.into(), |so_far, _| product(&so_far, base))?,
    })
}

impl Branch<'_> {
    /// The value of a symbol, if the checker has it without a further step.
    pub fn known_value(&self, symbol: Symbol, at: &[&Polynomial]) -> Attempt<Option<Polynomial>> {
        if let Some(value) = self.entry(symbol, at) {
            return Ok(Some(value.clone()));
        }
        let numbers: Vec<_> = at.iter().map(|own| own.integer()).collect();
        Ok(Some(match (symbol, &numbers[..]) {
            (Symbol::Floor, [Some(_), Some(b)]) if b.is_zero() => 0.into(),
            (Symbol::Remainder, [Some(_), Some(b)]) if b.is_zero() => at[0].clone(),
            (Symbol::Floor, [Some(a), Some(b)]) => a.div_floor(b).into(),
            (Symbol::Remainder, [Some(a), Some(b)]) => a.mod_floor(b).into(),
            (Symbol::Abs, [Some(a)]) => a.abs().into(),
            (Symbol::Min, [Some(a), Some(b)]) => a.min(b).clone().into(),
            (Symbol::Max, [Some(a), Some(b)]) => a.max(b).clone().into(),
            (Symbol::Gcd, [Some(a), Some(b)]) => a.gcd(b).into(),
            (Symbol::Power, [_, Some(exponent)]) => power(at[0], exponent)?,
            (Symbol::LucasU, [_, _, Some(index)]) if !index.is_negative() => {
                let index = index.to_u64().unwrap_or(u64::MAX);
                self.spend(index)?;
                let next = |(u, v): (Polynomial, Polynomial), _| (v.clone(), at[0] * v - at[1] * u);
                (0..index).fold((0.into(), 1.into()), next).0
            }
            _ => return Ok(None),
        }))
    }

    /// Expands a term, with `value` for its symbols.
    fn expand(
        term: &Term,
        value: &mut impl FnMut(Symbol, &[&Polynomial]) -> Attempt<Polynomial>,
    ) -> Attempt<Polynomial> {
        let parts = term.parts().iter().map(|part| Self::expand(part, value));
        let parts: Vec<Polynomial> = parts.collect::<Attempt<_>>()?;
        Ok(match term {
            Term::Number(number) => number.clone().into(),
            Term::Negative(_) => -&parts[0],
            Term::Sum(_) => &parts[0] + &parts[1],
            Term::Difference(_) => &parts[0] - &parts[1],
            Term::Product(_) => product(&parts[0], &parts[1])?,
            Term::Power(_, exponent) => power(&parts[0], &(*exponent).into())?,
            Term::Call(symbol, _) => value(*symbol, &Vec::from_iter(&parts))?,
            Term::Named(..) => parts[0].clone(),
        })
    }

    /// A term as a polynomial, if the checker can read the term without a further step.
    pub fn peek(&self, term: &Term) -> Option<Polynomial> {
        Self::expand(term, &mut |symbol, at| self.known_value(symbol, at)?.ok_or(Stop::Again)).ok()
    }

    /// Makes a letter for ⌊above/below⌋, where `below` is known to be positive.
    pub fn add_floor(&mut self, above: &Polynomial, below: &Polynomial) -> Attempt<usize> {
        let letter = self.add_letter(Symbol::Floor, &[above, below])?;
        self.apply("floorBounds", &[above, below])?;
        let remainder = above - below * Polynomial::letter(letter);
        self.note(&remainder);
        self.note(&(below - remainder - 1));
        Ok(letter)
    }
}

impl<'s, 'a> Search<'s, 'a> {
    pub fn new(branch: &'s mut Branch<'a>, guide: &'s dyn Guide) -> Self {
        Self { branch, guide }
    }

    /// Makes the sign of a polynomial known to the checker, and says whether the polynomial is at least 0.
    pub fn holds(&mut self, polynomial: &Polynomial) -> Attempt<bool> {
        if self.branch.knows(polynomial) {
            Ok(true)
        } else if self.branch.knows(&(-polynomial - 1)) {
            Ok(false)
        } else {
            self.guide.holds(self.branch, polynomial)
        }
    }

    /// Makes `0 ≤ polynomial` known.
    pub fn require(&mut self, polynomial: &Polynomial) -> Attempt<()> {
        self.holds(polynomial)?.then_some(()).ok_or(Stop::Unknown("an inequality fails"))
    }

    pub fn is_zero(&mut self, polynomial: &Polynomial) -> Attempt<bool> {
        let opposite = -polynomial;
        if self.branch.knows(&(polynomial - 1)) || self.branch.knows(&(&opposite - 1)) {
            return Ok(false);
        }
        Ok(self.vanishes(polynomial)? || (self.holds(polynomial)? && self.holds(&opposite)?))
    }

    pub fn require_zero(&mut self, polynomial: &Polynomial) -> Attempt<()> {
        self.is_zero(polynomial)?.then_some(()).ok_or(Stop::Unknown("an equation fails"))
    }

    /// Writes a term as a polynomial, with the steps that let the checker do the same.
    pub fn read(&mut self, term: &Term) -> Attempt<Polynomial> {
        Branch::expand(term, &mut |symbol, at| self.value(symbol, at))
    }

    pub fn value(&mut self, symbol: Symbol, at: &[&Polynomial]) -> Attempt<Polynomial> {
        if let Some(value) = self.branch.known_value(symbol, at)? {
            return Ok(value);
        }
        let (law, value) = match (symbol, at) {
            (Symbol::Floor, [above, below]) => return self.floor(above, below),
            (Symbol::Power, [base, exponent]) => return self.power(base, exponent),
            (Symbol::LucasU, [p, q, index]) => return self.lucas([p, q], index),
            (Symbol::LucasV, [p, q, index]) => return self.companion([p, q], index),
            (Symbol::Total(quantity), [p]) => {
                self.guide.solve(self, quantity, p)?;
                return self.value(symbol, at);
            }
            (Symbol::Remainder, [above, below]) => {
                let value = *above - *below * self.value(Symbol::Floor, at)?;
                self.branch.apply("remainderIs", at)?;
                return Ok(self.branch.enter(symbol, at, value));
            }
            (Symbol::Gcd, [a, b]) if self.guide.has_gcds() => return self.gcd(a, b),
            (Symbol::Abs, [own]) => {
                ("absIs", if self.is_first_greater(own, &-*own)? { (*own).clone() } else { -*own })
            }
            (Symbol::Min, [a, b]) => {
                ("minIs", at[usize::from(self.is_first_greater(a, b)?)].clone())
            }
            (Symbol::Max, [a, b]) => {
                ("maxIs", at[usize::from(!self.is_first_greater(a, b)?)].clone())
            }
            _ => return Err(Stop::Unknown("a term has no value as a polynomial")),
        };
        self.branch.apply(law, &[at, &[&value]].concat())?;
        Ok(self.branch.enter(symbol, at, value))
    }

    fn gcd(&mut self, a: &Polynomial, b: &Polynomial) -> Attempt<Polynomial> {
        let value;
        if b.is_zero() {
            value = self.value(Symbol::Abs, &[a])?;
            self.branch.apply("gcdEnd", &[a])?;
        } else {
            let remainder = self.value(Symbol::Remainder, &[a, b])?;
            value = self.value(Symbol::Gcd, &[b, &remainder])?;
            self.branch.apply("gcdStep", &[a, b])?;
        }
        Ok(self.branch.enter(Symbol::Gcd, &[a, b], value))
    }

    /// Makes `first ≥ second` known, or else `first ≤ second`. Where the two may be equal, either will do.
    fn is_first_greater(&mut self, first: &Polynomial, second: &Polynomial) -> Attempt<bool> {
        let lead = first - second;
        if self.branch.knows(&-&lead) {
            return Ok(false);
        }
        match self.holds(&lead) {
            Err(Stop::Split(own)) if !matches!(self.holds(&-&lead), Ok(true)) => {
                Err(Stop::Split(own))
            }
            Err(Stop::Split(_)) => Ok(false),
            decided => decided,
        }
    }

    fn floor(&mut self, above: &Polynomial, below: &Polynomial) -> Attempt<Polynomial> {
        let at = [above, below];
        if !self.holds(&(below - 1))? {
            self.require(&(-below - 1))?;
            let value = self.value(Symbol::Floor, &[&-above, &-below])?;
            self.branch.apply("floorNegative", &at)?;
            return Ok(self.branch.enter(Symbol::Floor, &at, value));
        }
        let is_floor = |quotient: &Polynomial| {
            let remainder = above - below * quotient;
            self.branch.knows(&remainder) && self.branch.knows(&(below - remainder - 1))
        };
        let quotient = match self.quotients_in_sight(above, below).into_iter().find(is_floor) {
            Some(quotient) => quotient,
            None => self.guide.floor(self, above, below)?,
        };
        if self.branch.entry(Symbol::Floor, &at).is_none() {
            self.branch.apply("floorIs", &[above, below, &quotient])?;
            self.branch.enter(Symbol::Floor, &at, quotient.clone());
        }
        Ok(quotient)
    }

    /// Polynomials that may be ⌊above/below⌋: an exact quotient, or an earlier floor that is shifted or mirrored.
    fn quotients_in_sight(&self, above: &Polynomial, below: &Polynomial) -> Vec<Polynomial> {
        let constant = below.integer().map(|own| constant_term(above).mod_floor(&own));
        let mut found = Vec::from_iter(
            (above - Polynomial::from(constant.unwrap_or_default())).divided_by(below),
        );
        let floors = self.branch.entries.iter().filter(|own| own.symbol == Symbol::Floor);
        for own in floors {
            let [known, divisor, _] = &own.arguments;
            let shift = |known: &Polynomial| {
                (above * divisor - known * below).divided_by(&(below * divisor))
            };
            found.extend(shift(known).map(|shift| shift + &own.value));
            // ⌊N/D⌋ = −1 − ⌊(−1−N)/D⌋.
            found.extend(shift(&(-known - 1)).map(|shift| shift - &own.value - 1));
        }
        found.retain(Polynomial::has_integer_coefficients);
        found
    }

    /// Makes the truth value of a formula known to the checker, and returns that value.
    pub fn truth(&mut self, formula: &Formula) -> Attempt<bool> {
        match formula {
            Formula::Compare(left, comparison, right) => {
                let lead = self.read(left)? - self.read(right)?;
                Ok(match comparison {
                    Comparison::Less => !self.holds(&lead)?,
                    Comparison::AtMost => self.holds(&-&lead)?,
                    Comparison::Equal => self.is_zero(&lead)?,
                    Comparison::Unequal => !self.is_zero(&lead)?,
                    Comparison::AtLeast => self.holds(&lead)?,
                    Comparison::Greater => !self.holds(&-&lead)?,
                })
            }
            Formula::All(parts) => Ok(!self.has_part(parts, false)?),
            Formula::Any(parts) => self.has_part(parts, true),
            Formula::Not(inner) => Ok(!self.truth(inner)?),
            Formula::Scoped(inner) => self.truth(inner),
            Formula::Implies(both) => Ok(!self.truth(&both[0])? || self.truth(&both[1])?),
            Formula::Admissible => Ok(true),
            Formula::Is { quantity, p, below, value } => {
                let p = self.read(p)?;
                let total = self.value(Symbol::Total(*quantity), &[&p])?;
                let below = below.as_ref().map_or(Ok(1.into()), |own| self.read(own))?;
                let difference = below * total - self.read(value)? * scale(*quantity);
                self.is_zero(&difference)
            }
        }
    }

    /// Whether some part has this truth value. A part that cannot be decided matters only if no other has that value.
    fn has_part(&mut self, parts: &[Formula], wanted: bool) -> Attempt<bool> {
        let mut undecided = None;
        for part in parts {
            self.branch.spend(1)?;
            let mut fork = self.branch.fork();
            let outcome = Search::new(&mut fork, self.guide).truth(part);
            match outcome {
                Ok(value) if value != wanted && undecided.is_some() => {}
                Ok(value) if value != wanted => self.branch.adopt(fork),
                Err(
                    stop @ (Stop::Split(_) | Stop::Residues(..) | Stop::Later | Stop::Unknown(_)),
                ) => {
                    if undecided.as_ref().is_none_or(|(own, _)| matches!(own, Stop::Unknown(_))) {
                        undecided = Some((stop, fork));
                    }
                }
                decided => {
                    self.branch.adopt(fork);
                    return decided.map(|_| true);
                }
            }
        }
        let Some((stop, fork)) = undecided else { return Ok(false) };
        self.branch.adopt(fork);
        Err(stop)
    }
}
