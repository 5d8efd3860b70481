//! What is known on a set of members: letters that stand for integers, facts about the letters, and samples.
//!
//! The samples only guide. They spare the prover attempts at false statements, and nothing is ever concluded from a
//! sample.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::algebra::{Identity, MOST_LETTERS, Polynomial, prove};
use crate::expression::{Expr, Values};
use crate::theorem::justification::{Floor, Justification, Step};
use crate::theorem::signs::{ANY_ORDER, EXPANDING, Orders, Signs};
use crate::{Control, Error, Result};

/// The last three letters stand for the generators, in what is printed.
pub const FIRST_GENERATOR: usize = MOST_LETTERS - 3;
/// One theorem or one claim may search for an identity at most this many times.
const MOST_SEARCHES: usize = 600;
/// A generator is held by each setting, and again among the facts and the relations.
const COPIES: u128 = 4;

/// A choice of the parameters and p at which the generators are positive integers. The gcd of the generators need not
/// be 1.
#[derive(Clone)]
pub struct Sample {
    /// The values of the free parameters.
    pub place: Rc<[BigInt]>,
    pub p: u32,
    pub values: Rc<Values>,
    pub letters: Vec<BigInt>,
    pub is_member: bool,
    /// Whether it is among the members that a case is being made for.
    pub is_wanted: bool,
}

/// A set of members, given by the facts that hold on the set.
#[derive(Clone)]
pub struct Knowledge<'a> {
    pub control: &'a Control,
    /// What each letter stands for.
    pub meanings: Vec<Expr>,
    pub floors: Vec<Floor>,
    pub facts: Vec<Polynomial>,
    pub steps: Vec<Step>,
    /// Members at which all the facts hold.
    pub samples: Vec<Sample>,
    /// On request, every fact that was assumed or found to follow, in order.
    journal: Option<RefCell<Vec<Justification>>>,
    /// All copies share the prover's answers.
    answers: Rc<RefCell<HashMap<Vec<Polynomial>, Option<Identity>>>>,
}

impl Sample {
    /// The value of a polynomial times its denominator.
    pub fn at(&self, polynomial: &Polynomial) -> BigInt {
        polynomial.numerator_at(&self.letters)
    }
}

impl<'a> Knowledge<'a> {
    pub fn new(control: &'a Control) -> Self {
        let (meanings, floors, facts, steps, samples) = Default::default();
        Self {
            control,
            meanings,
            floors,
            facts,
            steps,
            samples,
            journal: None,
            answers: Rc::default(),
        }
    }

    /// The samples whose generators have gcd 1.
    pub fn members(&self) -> impl Iterator<Item = &Sample> {
        self.samples.iter().filter(|sample| sample.is_member)
    }

    /// Starts to keep a justification for every fact, beginning with the facts that are known already.
    pub fn start_journal(&mut self) {
        let justified = |fact: &Polynomial| match self.steps.iter().find(|step| step.fact == *fact)
        {
            Some(step) => Justification::Identity(step.clone()),
            None => Justification::Given(fact.clone()),
        };
        self.journal = Some(RefCell::new(self.facts.iter().map(justified).collect()));
    }

    pub fn journal(&self) -> Vec<Justification> {
        self.journal.as_ref().map_or(Vec::new(), |journal| journal.borrow().clone())
    }

    fn note(&self, justification: impl FnOnce() -> Justification) {
        if let Some(journal) = &self.journal {
            journal.borrow_mut().push(justification());
        }
    }

    /// Refuses polynomials of this many bytes unless several copies fit the limit on memory.
    pub fn allow(&self, bytes: u128) -> Result<()> {
        self.control.check()?;
        self.control.allow(EXPANDING, COPIES * bytes)
    }

    /// Multiplies two polynomials, unless the product is past the limit on memory.
    pub fn product(&self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial> {
        self.allow(left.footprint_of_product(right)).map(|()| left * right)
    }

    pub fn next_letter(&self) -> Result<usize> {
        let letter = Some(self.meanings.len()).filter(|letter| *letter < FIRST_GENERATOR);
        letter.ok_or_else(|| {
            Error::no_theorem(format!(
                "its parameters, powers and floors need more than {FIRST_GENERATOR} letters"
            ))
        })
    }

    /// Adds a letter for an expression that is an integer at every member.
    pub fn add_letter(&mut self, meaning: Expr) -> Result<usize> {
        let letter = self.next_letter()?;
        self.samples.retain_mut(|sample| {
            meaning.integer(&sample.values).map(|value| sample.letters.push(value)).is_ok()
        });
        self.meanings.push(meaning);
        Ok(letter)
    }

    /// Narrows the set to the members with `fact ≥ 0`.
    pub fn assume(&mut self, fact: &Polynomial) {
        let fact = fact.sharpened();
        if !self.knows(&fact) {
            self.samples.retain(|sample| !sample.at(&fact).is_negative());
            self.note(|| Justification::Given(fact.clone()));
            self.facts.push(fact);
        }
    }

    /// Whether a sharpened fact needs no proof.
    pub fn knows(&self, fact: &Polynomial) -> bool {
        debug_assert!(*fact == fact.sharpened(), "the fact must be sharpened");
        fact.integer().is_some_and(|value| !value.is_negative()) || self.facts.contains(fact)
    }

    /// Looks for an identity that proves a sharpened fact. An identity that is found goes into the journal.
    fn identity(&self, fact: &Polynomial) -> Result<Option<Identity>> {
        Ok(self.search(fact)?.inspect(|identity| {
            self.note(|| {
                Justification::Identity(Step { fact: fact.clone(), identity: identity.clone() })
            })
        }))
    }

    fn search(&self, fact: &Polynomial) -> Result<Option<Identity>> {
        if self.samples.iter().any(|sample| sample.at(fact).is_negative()) {
            return Ok(None);
        }
        self.control.check()?;
        let facts = [&self.facts[..], &[fact.negative()]].concat();
        let mut answers = self.answers.borrow_mut();
        if let Some(answer) = answers.get(&facts) {
            return Ok(answer.clone());
        }
        if answers.len() >= MOST_SEARCHES {
            return Ok(None);
        }
        // Each answer is kept with all the facts of its question.
        let bytes: u128 = facts.iter().map(Polynomial::footprint).sum();
        self.allow(bytes * (answers.len() as u128 / 2 + 1))?;
        let answer = prove(&self.facts, fact, self.control)?;
        answers.insert(facts, answer.clone());
        Ok(answer)
    }

    /// Whether `fact ≥ 0` is proved.
    pub fn implies(&self, fact: &Polynomial) -> Result<bool> {
        let fact = fact.sharpened();
        Ok(self.knows(&fact) || self.identity(&fact)?.is_some())
    }

    /// Tries to prove `fact ≥ 0`. On success the fact and its proof are kept.
    pub fn prove(&mut self, fact: &Polynomial) -> Result<bool> {
        let fact = fact.sharpened();
        if !self.knows(&fact) {
            let Some(identity) = self.identity(&fact)? else { return Ok(false) };
            self.facts.push(fact.clone());
            self.steps.push(Step { fact, identity });
        }
        Ok(true)
    }

    /// Proves the bounds on a floor that two facts give together. Rounding makes them sharper than those facts are.
    pub fn round_floors(&mut self) -> Result<()> {
        let sums = self.facts.iter().tuple_combinations().map(|(one, other)| one + other);
        let is_bound = |sum: &Polynomial| {
            sum.degree() == 1 && self.floors.iter().any(|floor| sum.letters() == [floor.letter])
        };
        let is_rounded =
            |sum: &Polynomial| sum.sharpened() * Polynomial::from(sum.terms()[0].1.abs()) != *sum;
        let bounds = sums.filter(is_bound).filter(is_rounded).collect_vec();
        bounds.iter().try_for_each(|bound| self.prove(bound).map(drop))
    }

    /// Returns ⌊above/below⌋, where `below` must be known to be positive. If a new letter is needed, `name` gives its
    /// meaning.
    pub fn floor(
        &mut self,
        above: &Polynomial,
        below: &Polynomial,
        name: impl FnOnce(&Self, &Floor) -> Expr,
    ) -> Result<Polynomial> {
        debug_assert!(self.samples.iter().all(|sample| sample.at(below).is_positive()));
        let [above, below] = in_lowest_terms(above, below);
        // ⌊N/D⌋ = −1 − ⌊(−1−N)/D⌋.
        let mirrored = -&above - 1;
        for Floor { letter, above: known, .. } in
            self.floors.iter().filter(|floor| floor.below == below)
        {
            let shift = |above: &Polynomial| {
                (above - known).divided_by(&below).filter(|shift| shift.has_integer_coefficients())
            };
            if let Some(shift) = shift(&above) {
                return Ok(Polynomial::letter(*letter) + shift);
            }
            if let Some(shift) = shift(&mirrored) {
                return Ok(-&(Polynomial::letter(*letter) + shift) - 1);
            }
        }
        let (multiplier, rest) = split_off(&above, &below);
        // A numerator that is mostly positive reads better.
        let wanted = || self.samples.iter().filter(|sample| sample.is_wanted);
        let is_mirrored =
            2 * wanted().filter(|sample| sample.at(&rest).is_negative()).count() > wanted().count();
        let rest = if is_mirrored { -&rest - 1 } else { rest };
        let floor = if rest.is_zero() { rest } else { self.add_floor(rest, below, name)? };
        Ok(if is_mirrored { multiplier - floor - 1 } else { multiplier + floor })
    }

    fn add_floor(
        &mut self,
        above: Polynomial,
        below: Polynomial,
        name: impl FnOnce(&Self, &Floor) -> Expr,
    ) -> Result<Polynomial> {
        let floor = Floor { letter: self.next_letter()?, above, below };
        self.meanings.push(name(self, &floor));
        for sample in &mut self.samples {
            sample.letters.push(sample.at(&floor.above).div_floor(&sample.at(&floor.below)));
        }
        let quotient = Polynomial::letter(floor.letter);
        let remainder = &floor.above - &quotient * &floor.below;
        self.assume(&remainder);
        self.assume(&(&floor.below - 1 - remainder));
        self.floors.push(floor);
        // The prover's products of three facts reach much further once the floor has a lower bound.
        for least in [1, 0, -1] {
            if self.prove(&(&quotient - least))? {
                break;
            }
        }
        Ok(quotient)
    }
}

/// A sign is known where the prover finds it. The proof is kept among the steps.
impl Signs for Knowledge<'_> {
    fn allow(&self, bytes: u128) -> Result<()> {
        Knowledge::allow(self, bytes)
    }

    fn signs(&mut self, term: &Polynomial) -> Result<Orders> {
        // The samples have no values for the letters of the generators.
        Ok(if (FIRST_GENERATOR..MOST_LETTERS).any(|letter| term.has(letter)) {
            ANY_ORDER
        } else if self.prove(&term.positive())? {
            Ordering::Greater..=Ordering::Greater
        } else if self.prove(&-term)? {
            Ordering::Less..=Ordering::Equal
        } else {
            ANY_ORDER
        })
    }
}

/// Returns the same fraction, with integer coefficients whose gcd is 1.
fn in_lowest_terms(above: &Polynomial, below: &Polynomial) -> [Polynomial; 2] {
    let scale = Polynomial::from(above.denominator() * below.denominator());
    let parts = [above * &scale, below * &scale];
    let common = parts[0].content().gcd(&parts[1].content());
    parts.map(|part| part.over(common.clone()))
}

/// Writes `above` as multiplier·`below` + rest, where the multiplier has integer coefficients and the rest has few
/// terms. Returns both.
fn split_off(above: &Polynomial, below: &Polynomial) -> (Polynomial, Polynomial) {
    let mut multiplier = Polynomial::from(0);
    let mut rest = above.clone();
    while let Some(part) = rest
        .multiples_of(below)
        .into_iter()
        .find(|part| (&rest - part * below).terms().len() < rest.terms().len())
    {
        rest = rest - &part * below;
        multiplier = multiplier + part;
    }
    (multiplier, rest)
}
