//! One branch of a proof while it is being written: what the checker in Lean knows there, and the steps so far.
//!
//! This follows assets/lean/Knowledge.lean and Checker.lean. It may know less than they do, but never more. A mistake here
//! makes Lean reject a file, and cannot make Lean accept a false one.

use std::cell::Cell;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::proof::{Argument, End, Horner, Law, Proof, Source, Step};
use super::term::Symbol;
use crate::algebra::{MOST_LETTERS, Polynomial};
use crate::{Control, Error};

/// Why an attempt to go on has stopped.
#[derive(Debug)]
pub enum Stop {
    /// The branch is contradictory, which is the aim.
    Closed(End),
    /// The sign of this polynomial is needed, and may go either way.
    Split(Polynomial),
    /// The residue of a letter is needed, to this modulus.
    Residues(usize, BigInt),
    /// The letters have changed, so any polynomial that is held is out of date.
    Again,
    /// A sign on a residue class shows only from a later start.
    Later,
    /// No way on is known, for this reason.
    Unknown(&'static str),
    Error(Error),
}

pub type Attempt<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// The inequality `bound ≤ direction`, as sharp as it is between integers.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub direction: Polynomial,
    pub bound: BigInt,
}

pub fn constant_term(polynomial: &Polynomial) -> BigInt {
    polynomial.numerator_at(&[BigInt::ZERO; MOST_LETTERS])
}

impl Fact {
    /// The fact that says `0 ≤ polynomial`.
    pub fn of(polynomial: &Polynomial) -> Self {
        let sharp = polynomial.sharpened();
        let bound = -constant_term(&sharp);
        Self { direction: sharp + Polynomial::from(bound.clone()), bound }
    }

    pub fn polynomial(&self) -> Polynomial {
        &self.direction - Polynomial::from(self.bound.clone())
    }

    pub fn implies(&self, other: &Self) -> bool {
        self.direction == other.direction && self.bound >= other.bound
    }
}

pub type Arguments = [Polynomial; 3];

/// Fills up the arguments of a symbol with zeros.
pub fn arguments(given: &[&Polynomial]) -> Arguments {
    std::array::from_fn(|at| given.get(at).map_or(0.into(), |own| (*own).clone()))
}

/// The value of a symbol at some arguments.
#[derive(Clone, Debug)]
pub struct Entry {
    pub symbol: Symbol,
    pub arguments: Arguments,
    pub value: Polynomial,
    /// Whether other powers of this base, or other terms of this sequence, are to be written in terms of this one.
    pub is_unit: bool,
}

/// Bounds the work of all the proofs of one file, with the attempts that fail.
pub struct Budget<'a> {
    pub control: &'a Control,
    pub left: Cell<u64>,
}

pub struct Branch<'a> {
    pub budget: &'a Budget<'a>,
    /// The letters in use, with the newest first, as Lean numbers them.
    pub letters: Vec<usize>,
    /// Of two entries with the same arguments, the later counts.
    pub entries: Vec<Entry>,
    pub facts: Vec<Fact>,
    /// The assumptions that were taken in as facts or entries.
    pub learnt: Vec<usize>,
    steps: Vec<Step>,
}

impl<'a> Branch<'a> {
    pub fn new(budget: &'a Budget<'a>) -> Self {
        let (letters, entries, facts, learnt, steps) = Default::default();
        Self { budget, letters, entries, facts, learnt, steps }
    }

    /// Starts a branch that knows the same, and has no steps yet.
    pub fn fork(&self) -> Self {
        Self {
            letters: self.letters.clone(),
            entries: self.entries.clone(),
            facts: self.facts.clone(),
            learnt: self.learnt.clone(),
            ..Self::new(self.budget)
        }
    }

    /// Goes on as a fork of this branch has.
    pub fn adopt(&mut self, fork: Self) {
        let mut steps = std::mem::take(&mut self.steps);
        *self = fork;
        steps.append(&mut self.steps);
        self.steps = steps;
    }

    pub fn finish(self, end: End) -> Proof {
        Proof { steps: self.steps, end }
    }

    pub fn finish_with(mut self, rest: Proof) -> Proof {
        self.steps.extend(rest.steps);
        self.finish(rest.end)
    }

    /// Goes on with the proof that a fork of this branch has become.
    pub fn close_by(&mut self, proof: Proof) -> Stop {
        self.steps.extend(proof.steps);
        Stop::Closed(proof.end)
    }

    /// Counts some work, and stops if there has been too much.
    pub fn spend(&self, work: u64) -> Attempt<()> {
        self.budget.control.check()?;
        let left = self.budget.left.get().checked_sub(work);
        self.budget.left.set(left.unwrap_or(0));
        left.map(drop).ok_or(Stop::Error(Error::Limit(String::new())))
    }

    fn push(&mut self, step: Step) -> Attempt<()> {
        self.spend(step.size())?;
        self.steps.push(step);
        Ok(())
    }

    pub fn horner(&self, polynomial: &Polynomial) -> Horner {
        horner(polynomial, &self.letters)
    }

    /// The greatest lower bound that the facts give for a direction.
    pub fn least(&self, direction: &Polynomial) -> Option<&BigInt> {
        self.facts.iter().filter(|own| own.direction == *direction).map(|own| &own.bound).max()
    }

    fn has_fact(&self, polynomial: &Polynomial) -> bool {
        let wanted = Fact::of(polynomial);
        self.facts.iter().any(|fact| fact.implies(&wanted))
    }

    /// Whether the checker sees that a polynomial is at least 0.
    pub fn knows(&self, polynomial: &Polynomial) -> bool {
        if let Some(value) = polynomial.integer() {
            return !value.is_negative();
        }
        let is_natural = |letter: &usize| self.has_fact(&Polynomial::letter(*letter));
        self.has_fact(polynomial)
            || (polynomial.has_positive_coefficients() && self.letters.iter().all(is_natural))
    }

    pub fn knows_zero(&self, polynomial: &Polynomial) -> bool {
        self.knows(polynomial) && self.knows(&-polynomial)
    }

    /// Closes the branch if the opposite of a fact is known too.
    pub fn check_facts(&self) -> Attempt<()> {
        let mut facts = self.facts.iter().rev().map(Fact::polynomial);
        match facts.find(|fact| self.knows(&(-fact - 1))) {
            Some(fact) => Err(Stop::Closed(End::Clash(self.horner(&fact)))),
            None => Ok(()),
        }
    }

    /// Notes a fact that the last step has given the checker.
    pub fn note(&mut self, polynomial: &Polynomial) {
        let fact = Fact::of(polynomial);
        let is_trivial = fact.direction.is_zero() && !fact.bound.is_positive();
        if !is_trivial && !self.facts.iter().any(|own| own.implies(&fact)) {
            self.facts.retain(|own| !fact.implies(own));
            self.facts.push(fact);
        }
    }

    pub fn note_zero(&mut self, polynomial: &Polynomial) {
        self.note(polynomial);
        self.note(&-polynomial);
    }

    /// Notes an entry that the last step has given the checker, and returns its value.
    pub fn enter(&mut self, symbol: Symbol, at: &[&Polynomial], value: Polynomial) -> Polynomial {
        let arguments = arguments(at);
        self.entries.push(Entry { symbol, arguments, value: value.clone(), is_unit: false });
        value
    }

    pub fn entry(&self, symbol: Symbol, at: &[&Polynomial]) -> Option<&Polynomial> {
        let at = arguments(at);
        let found = self.entries.iter().rfind(|own| own.symbol == symbol && own.arguments == at);
        found.map(|own| &own.value)
    }

    pub fn learn(&mut self, source: Source) -> Attempt<()> {
        self.push(Step::Learn(source))
    }

    /// Applies a law whose arguments are all polynomials. The caller has made its premise known, and notes what follows.
    pub fn apply(&mut self, name: &'static str, polynomials: &[&Polynomial]) -> Attempt<()> {
        let arguments = polynomials.iter().map(|own| Argument::Polynomial(self.horner(own)));
        self.learn(Source::Law(Law { name, arguments: arguments.collect() }))
    }

    /// Makes a letter for the value of a symbol.
    pub fn add_letter(&mut self, symbol: Symbol, at: &[&Polynomial]) -> Attempt<usize> {
        let letter = (0..MOST_LETTERS).find(|letter| !self.letters.contains(letter));
        let letter = letter.ok_or(Stop::Unknown("it needs too many letters"))?;
        self.push(Step::Letter(symbol, arguments(at).map(|own| self.horner(&own))))?;
        self.letters.insert(0, letter);
        self.enter(symbol, at, Polynomial::letter(letter));
        Ok(letter)
    }

    /// Goes on with `0 ≤ polynomial`, once `refute` has dealt with the members where the polynomial is negative.
    pub fn split(
        &mut self,
        polynomial: &Polynomial,
        refute: impl FnOnce(Self) -> Attempt<Proof>,
    ) -> Attempt<()> {
        let mut negative = self.fork();
        negative.note(&(-polynomial - 1));
        self.push(Step::Split(self.horner(polynomial), refute(negative)?))?;
        self.note(polynomial);
        Ok(())
    }

    /// Learns that a sum of products is at least its value at the lower bounds of its factors. Each product is a positive
    /// weight and the exponent of each factor. Multiples of known `zeros` are added, each as the zero and its multiplier.
    pub fn combine(
        &mut self,
        products: &[(Vec<u16>, BigInt)],
        factors: &[(Polynomial, BigInt)],
        zeros: &[[Polynomial; 2]],
    ) -> Attempt<()> {
        let mut sum = zeros.iter().fold(Polynomial::from(0), |sum, [zero, by]| sum + zero * by);
        for (powers, weight) in products {
            let (mut product, mut least) = (Polynomial::from(weight.clone()), weight.clone());
            for ((factor, bound), power) in factors.iter().zip(powers) {
                product = (0..*power).fold(product, |so_far, _| so_far * factor);
                least *= bound.pow((*power).into());
            }
            sum = sum + product - Polynomial::from(least);
        }
        let weights = products.iter().map(|(powers, weight)| (&powers[..], weight.clone()));
        self.push(Step::Combine {
            weights: Horner::of(weights.collect()),
            factors: factors.iter().map(|(own, least)| (self.horner(own), least.clone())).collect(),
            zeros: zeros.iter().map(|own| own.each_ref().map(|part| self.horner(part))).collect(),
        })?;
        self.note(&sum);
        Ok(())
    }

    /// Learns that a sum of products of known facts is at least 0.
    pub fn add_products(&mut self, products: &[(BigInt, Vec<Polynomial>)]) -> Attempt<()> {
        let all = products.iter().flat_map(|(_, factors)| factors).unique().collect_vec();
        let powers = |(weight, factors): &(BigInt, Vec<Polynomial>)| {
            let power = |own: &&Polynomial| factors.iter().filter(|other| other == own).count();
            (all.iter().map(|own| power(own) as u16).collect(), weight.clone())
        };
        let factors = all.iter().map(|own| ((*own).clone(), BigInt::ZERO)).collect_vec();
        self.combine(&products.iter().map(powers).collect_vec(), &factors, &[])
    }

    /// Goes over to other letters. `new` says what each of those is now, and `old` writes the letters that change in them.
    pub fn change(
        &mut self,
        new: &[(usize, Polynomial)],
        old: &[(usize, Polynomial)],
    ) -> Attempt<()> {
        let letters = new.iter().map(|(letter, _)| *letter).collect_vec();
        let in_new = |own: &usize| horner(&Polynomial::letter(*own).substituted(old), &letters);
        self.push(Step::Change {
            new: new.iter().map(|(_, value)| self.horner(value)).collect(),
            old: self.letters.iter().map(in_new).collect(),
        })?;
        self.letters = letters;
        for entry in &mut self.entries {
            for part in entry.arguments.iter_mut().chain([&mut entry.value]) {
                *part = part.substituted(old);
            }
        }
        for fact in std::mem::take(&mut self.facts) {
            self.note(&fact.polynomial().substituted(old));
        }
        self.spend(self.facts.len() as u64)
    }

    /// Puts a polynomial in the other letters in the place of a letter that is known to equal it.
    pub fn eliminate(&mut self, letter: usize, value: &Polynomial) -> Attempt<()> {
        let others = self.letters.iter().filter(|own| **own != letter);
        let others = others.map(|&own| (own, Polynomial::letter(own))).collect_vec();
        self.change(&others, &[(letter, value.clone())])
    }

    /// Lets a letter count from a polynomial in the other letters.
    pub fn shift(&mut self, letter: usize, start: &Polynomial) -> Attempt<()> {
        if start.is_zero() {
            return Ok(());
        }
        let value = |own| Polynomial::letter(own) - start * i64::from(own == letter);
        let new = self.letters.iter().map(|&own| (own, value(own))).collect_vec();
        self.change(&new, &[(letter, Polynomial::letter(letter) + start)])
    }
}

fn horner(polynomial: &Polynomial, letters: &[usize]) -> Horner {
    assert!(polynomial.has_integer_coefficients(), "the checker has no fractions");
    let in_order = |(powers, value): &([u16; MOST_LETTERS], BigInt)| {
        debug_assert!((0..MOST_LETTERS).all(|at| powers[at].is_zero() || letters.contains(&at)));
        (letters.iter().map(|&letter| powers[letter]).collect_vec(), value.clone())
    };
    let terms = polynomial.terms().iter().map(in_order).collect_vec();
    Horner::of(terms.iter().map(|(powers, value)| (&powers[..], value.clone())).collect())
}
