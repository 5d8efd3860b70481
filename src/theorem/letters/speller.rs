//! Polynomials in the alphabet's letters, written briefly in the family's own terms.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::alphabet::{Atom, AtomKind};
use super::change::Change;
use super::knowledge::FIRST_GENERATOR;
use super::setting::LetterSetting;
use crate::algebra::{MOST_LETTERS, Polynomial, total_degree};
use crate::expression::{Comparison, Condition, Expr, Function, Symbols};
use crate::theorem::cost::cost;
use crate::theorem::justification::Floor;

/// A polynomial with more terms than this is written as it is.
const MOST_TERMS: usize = 40;

/// Writes polynomials in the alphabet's letters as expressions in the family's letters.
#[derive(Clone, Debug)]
pub struct Speller {
    atoms: Vec<Atom>,
    letter_of_p: usize,
    symbols: Symbols,
    /// The generators that may be written as x, y or z, and the parameters that a substitution has replaced, each with
    /// the index of its letter.
    named: Vec<(Polynomial, usize)>,
    /// The new letters of a substitution that are written as fractions in the parameters again.
    fractions: Vec<(usize, Polynomial)>,
    /// Each generator that is a letter of the alphabet or a number, as its own index and that letter or number.
    twins: Vec<(usize, Polynomial)>,
}

/// A polynomial, and what its letters stand for.
#[derive(Clone)]
pub struct Spelt(pub Polynomial, pub Symbols);

impl Spelt {
    /// Returns the positive terms, and the negatives of the other terms, both without the denominator.
    fn sides(&self) -> [Polynomial; 2] {
        [true, false].map(|is_positive| {
            let terms =
                self.0.terms().iter().filter(|(_, value)| value.is_positive() == is_positive);
            Polynomial::new(
                terms.map(|(powers, value)| (*powers, value.abs())).collect(),
                BigInt::ONE,
            )
        })
    }

    /// Writes the polynomial with its highest terms first, or else its positive terms if it would start with a minus.
    pub fn expr(&self) -> Expr {
        let [added, mut taken] = self.sides().map(|side| side.terms().to_vec());
        let top = self.0.terms().iter().rev().max_by_key(|(powers, _)| total_degree(powers));
        if added.is_empty() || top.is_none_or(|(_, value)| value.is_positive()) {
            return self.1.expr(&self.0);
        }
        taken.sort_by_key(|(powers, _)| std::cmp::Reverse(total_degree(powers)));
        let expr = |terms| self.1.expr(&Polynomial::new(terms, BigInt::ONE));
        let sum = taken.into_iter().fold(expr(added), |sum, term| sum - expr(vec![term]));
        if self.0.has_integer_coefficients() { sum } else { sum / self.0.denominator().clone() }
    }

    /// Multiplies the polynomial by a factor. If both are single terms, a letter that they share gets an exponent.
    fn times(&self, factor: Expr) -> Expr {
        let letters = (0..MOST_LETTERS).filter(|&at| self.1.parameters[at] == factor);
        match letters.max_by_key(|&at| self.0.has(at)) {
            Some(at) if self.0.terms().len() == 1 => {
                self.1.expr(&(&self.0 * Polynomial::letter(at)))
            }
            _ if self.0.has_integer_coefficients() => {
                let factored = Some(self.product(&[])).filter(|(is_negative, _)| !is_negative);
                let forms = [self.grouped()].into_iter().chain(factored.map(|(_, own)| own));
                forms.map(|own| own * factor.clone()).min_by_key(cost).expect("there is a form")
            }
            _ => {
                (self.with(self.0.numerator()).grouped() * factor).bracketed()
                    / self.0.denominator().clone()
            }
        }
    }

    fn cost(&self) -> usize {
        cost(&self.expr())
    }
}

impl Speller {
    pub fn new(setting: &LetterSetting, meanings: &[Expr]) -> Self {
        Self::of(setting, meanings, true)
    }

    /// Returns a speller that uses no generators. The assumptions of a theorem must make sense before there are any
    /// generators.
    pub fn in_parameters(setting: &LetterSetting) -> Self {
        Self::of(setting, &setting.alphabet.known.meanings, false)
    }

    fn of(setting: &LetterSetting, meanings: &[Expr], uses_generators: bool) -> Self {
        let mut meanings = meanings.to_vec();
        meanings.resize(MOST_LETTERS, Expr::Word(0));
        let mut named = Vec::new();
        let mut twins = Vec::new();
        for (at, generator) in setting.generators.iter().enumerate() {
            let own = FIRST_GENERATOR + at;
            let variable = setting.goal.subfamily().family.generator_variable(at);
            let is_parameter =
                matches!(setting.written[at], Expr::Variable(..)) || generator.degree() == 0;
            meanings[own] = variable
                .clone()
                .filter(|_| !is_parameter)
                .unwrap_or_else(|| setting.written[at].clone());
            if generator.integer().is_some_and(|own| own.is_positive()) {
                twins.push((own, generator.clone()));
            }
            // With its `abs` removed a polynomial may be the negative of its generator, so the generator's letter
            // cannot replace the polynomial.
            if variable.is_none() || setting.has_abs() || generator.degree() == 0 {
                continue;
            }
            let twin =
                (0..FIRST_GENERATOR).find(|&letter| *generator == Polynomial::letter(letter));
            match twin {
                Some(letter) if matches!(meanings[letter], Expr::Variable(..)) => {
                    meanings[own] = meanings[letter].clone();
                }
                Some(letter) if uses_generators => meanings[letter] = meanings[own].clone(),
                _ => {}
            }
            twins.extend(twin.map(|_| (own, generator.clone())));
            // In one parameter, a generator's letter among powers of that parameter would only hide the degree.
            let is_plain = setting.alphabet.known.meanings.len() > 2 || generator.degree() < 2;
            named.extend((uses_generators && is_plain).then_some((generator, own)));
        }
        let Change { new, old } = &setting.alphabet.change;
        let is_twin =
            |letter: usize| uses_generators && twins.iter().any(|(_, own)| own.has(letter));
        let fraction = |(letter, [above, below]): &(usize, [Polynomial; 2])| {
            Some((*letter, above.over(below.integer().filter(|_| !is_twin(*letter))?)))
        };
        let fractions = new.iter().filter_map(fraction).collect_vec();
        named.extend(old.iter().map(|(letter, value)| (value, *letter)));
        let named = named.into_iter().map(|(own, letter)| (own.substituted(&fractions), letter));
        let named = named.filter(|(own, letter)| !own.has(*letter)).collect();
        Self {
            atoms: setting.alphabet.atoms.clone(),
            letter_of_p: setting.alphabet.starts.len(),
            symbols: Symbols::of(meanings),
            named,
            twins,
            fractions,
        }
    }

    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// Puts a generator's letter in the place of each multiple of that generator, where that shortens the text.
    fn with_generators(&self, mut spelt: Spelt) -> Spelt {
        loop {
            let sums =
                self.named.iter().filter(|(_, own)| self.twins.iter().all(|(twin, _)| twin != own));
            let replaced = sums.flat_map(|(generator, letter)| {
                let difference = Polynomial::letter(*letter) - generator;
                let scale = Polynomial::from(generator.denominator().clone());
                let multiples = spelt.0.multiples_of(&generator.numerator());
                multiples
                    .into_iter()
                    .map(|multiple| {
                        Spelt(&spelt.0 + multiple * &scale * &difference, spelt.1.clone())
                    })
                    .collect::<Vec<_>>()
            });
            let replaced = replaced.filter(|other| {
                other.0.terms().len() < spelt.0.terms().len() || other.0.terms().len() == 1
            });
            match replaced.min_by_key(Spelt::cost) {
                Some(shorter) if shorter.cost() < spelt.cost() => spelt = shorter,
                _ => return spelt,
            }
        }
    }

    /// Lets the letter of a power stand for a generator or for a neighbouring power instead, if that is shorter.
    fn in_best_power(&self, spelt: Spelt, atom: &Atom) -> Spelt {
        let AtomKind::Power { base, is_repunit } = &atom.kind else { return spelt };
        let letter = Polynomial::letter(atom.letter);
        let degree = spelt.0.degree_in(atom.letter);
        let least = if *is_repunit { &letter * (base - 1) + 1 } else { letter.clone() };
        let powers =
            std::iter::successors(Some(least), |last| Some(last * base)).zip(-atom.lowered..=0);
        let powers = powers.map(|(own, shift)| {
            (own, self.symbols.expr(base).pow(atom.index(&self.symbols.parameters, shift)))
        });
        let generators =
            self.named.iter().map(|(own, at)| (own.clone(), self.symbols.parameters[*at].clone()));
        let in_form = |(form, meaning): (Polynomial, Expr)| {
            let (slope, rest) = form.split(atom.letter, 1);
            (degree > 0 && !slope.has(atom.letter)).then_some(())?;
            // Horner's scheme, with the old letter as (new − rest)/slope.
            let (mut value, mut scale) = (Polynomial::from(0), Polynomial::from(1));
            for power in (0..=degree).rev() {
                let coefficient = spelt.0.split(atom.letter, power).0.split(atom.letter, 1).1;
                value = value * (&letter - &rest) + coefficient * &scale;
                scale = if power > 0 { scale * &slope } else { scale };
            }
            let mut symbols = spelt.1.clone();
            let twin =
                (FIRST_GENERATOR..MOST_LETTERS).find(|&at| symbols.parameters[at] == meaning);
            symbols.parameters[atom.letter] = meaning;
            Some(Spelt(
                value
                    .divided_by(&scale)?
                    .substituted(&Vec::from_iter(twin.map(|at| (at, letter.clone())))),
                symbols,
            ))
        };
        let others = powers.chain(generators).filter_map(in_form).collect_vec();
        [spelt].into_iter().chain(others).min_by_key(Spelt::cost).expect("there is a form")
    }

    /// A sequence takes two letters. Chooses the two terms or generators for those letters that give the shortest text.
    fn in_best_terms(&self, spelt: Spelt, atom: &Atom) -> Spelt {
        let Some(sequence) = atom.sequence().filter(|own| own.rises()) else { return spelt };
        let letters = [atom.letter, atom.letter + 1];
        if !letters.iter().any(|&letter| spelt.0.has(letter)) {
            return spelt;
        }
        let [u, v] = letters.map(Polynomial::letter);
        let generators = self.named.iter().map(|(generator, letter)| {
            (generator.clone(), self.symbols.parameters[*letter].clone())
        });
        let terms = [0, -1, 1, -2, 2, -3, 3].into_iter().filter_map(|shift| {
            let term = sequence.at_sum(&[[u.clone(), v.clone()]], atom.lowered + shift, false)?;
            Some((term, sequence.expr(&self.symbols, atom.index(&self.symbols.parameters, shift))))
        });
        let linear = |(form, meaning): (Polynomial, Expr)| {
            let (of_u, rest) = form.split(letters[0], 1);
            Some(([of_u.integer()?, rest.divided_by(&v)?.integer()?], meaning))
        };
        let forms: Vec<([BigInt; 2], Expr)> = generators.chain(terms).filter_map(linear).collect();
        let mut choices = Vec::new();
        for (([a, b], first), ([c, d], second)) in forms.iter().tuple_combinations() {
            if a * d == b * c {
                continue;
            }
            let times = |letter: &Polynomial, factor: &BigInt| {
                (letter * Polynomial::from(factor.clone())).over(a * d - b * c)
            };
            let inverse = [
                (letters[0], times(&u, d) - times(&v, b)),
                (letters[1], times(&v, a) - times(&u, c)),
            ];
            let mut symbols = spelt.1.clone();
            symbols.parameters[letters[0]] = first.clone();
            symbols.parameters[letters[1]] = second.clone();
            choices.push(Spelt(spelt.0.substituted(&inverse), symbols));
        }
        choices.into_iter().min_by_key(Spelt::cost).unwrap_or(spelt)
    }

    pub fn letter_of_p(&self) -> usize {
        self.letter_of_p
    }

    /// Gives one spelling to a generator that has two, such as x and 2ⁿ, or x and 6.
    pub fn in_one_spelling(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.substituted(&self.twins)
    }

    pub fn plain(&self, polynomial: &Polynomial) -> Spelt {
        Spelt(polynomial.substituted(&self.fractions), self.symbols.clone())
    }

    /// Returns the shortest of some equal polynomials, in the generators or in other terms of a sequence.
    pub fn spelt(&self, polynomial: &Polynomial) -> Spelt {
        let plain = self.plain(polynomial);
        if polynomial.terms().len() > MOST_TERMS {
            return plain;
        }
        let in_terms = |spelt| {
            self.atoms.iter().fold(spelt, |spelt, atom| {
                self.in_best_power(self.in_best_terms(spelt, atom), atom)
            })
        };
        std::cmp::min_by_key(
            in_terms(plain.clone()),
            in_terms(self.with_generators(plain)),
            Spelt::cost,
        )
    }

    pub fn expr(&self, polynomial: &Polynomial) -> Expr {
        self.spelt(polynomial).grouped()
    }

    /// Writes `fact ≥ 0` as an upper bound on p if the fact has p, and otherwise with no minus on either side.
    pub fn inequality(&self, fact: &Polynomial) -> Condition {
        let p = self.letter_of_p;
        let (slope, rest) = fact.split(p, 1);
        if rest.is_zero() && slope == (-1).into() {
            return self.symbols.power(p, 1).compared(Comparison::Equal, 0);
        } else if !slope.is_zero() {
            let left = self.spelt(&-&slope).times(self.symbols.power(p, 1));
            return left.compared(Comparison::AtMost, self.expr(&rest));
        }
        let spelt = self.spelt(fact);
        let [greater, less] = spelt.sides();
        let side = |side: &Polynomial| spelt.with(side.clone()).grouped();
        let is_strict = less.degree() > 0
            && less
                .terms()
                .last()
                .is_some_and(|(powers, value)| total_degree(powers) == 0 && value.is_one());
        if greater.degree() == 0 && is_strict {
            side(&(less - 1)).compared(Comparison::Less, side(&greater))
        } else if greater.degree() == 0 {
            side(&less).compared(Comparison::AtMost, side(&greater))
        } else if is_strict {
            side(&greater).compared(Comparison::Greater, side(&(less - 1)))
        } else {
            side(&greater).compared(Comparison::AtLeast, side(&less))
        }
    }

    /// Writes `zero = 0` with no minus on either side.
    pub fn equation(&self, zero: &Polynomial) -> Condition {
        let spelt = self.spelt(zero);
        let [left, right] = spelt
            .sides()
            .into_iter()
            .sorted_by_key(|side| side.degree() == 0)
            .collect_array()
            .expect("there are two");
        spelt.with(left).grouped().compared(Comparison::Equal, spelt.with(right).grouped())
    }

    /// Writes a floor, with no fraction within its fraction.
    pub fn floor(&self, floor: &Floor) -> Expr {
        let parts = [&floor.above, &floor.below].map(|part| self.plain(part).0);
        let scale = Polynomial::from(Polynomial::common_denominator(&parts));
        let [above, below] = parts.map(|part| self.expr(&(part * &scale)));
        Expr::call(Function::Floor, [above / below])
    }

    /// Writes the condition that a fraction is an integer, as a congruence with the least coefficients.
    pub fn divisibility(&self, fraction: &Polynomial) -> Condition {
        let fraction = self.plain(fraction).0;
        let modulus = fraction.denominator();
        let congruence = |numerator: Polynomial| {
            let constant = numerator.numerator_at(&[BigInt::ZERO; MOST_LETTERS]);
            let dividend = self.expr(&(numerator - Polynomial::from(constant.clone())));
            let rest = (-constant).mod_floor(modulus);
            (Expr::call(Function::Mod, [dividend, modulus.clone().into()]), rest)
        };
        let least = |sign: i64| {
            let terms = fraction
                .terms()
                .iter()
                .map(|(powers, value)| (*powers, (value * sign).mod_floor(modulus)));
            Polynomial::new(terms.filter(|(_, value)| !value.is_zero()).collect(), BigInt::ONE)
        };
        let choices = [least(1), least(-1), fraction.numerator(), -&fraction.numerator()];
        let (left, rest) = choices
            .map(congruence)
            .into_iter()
            .min_by_key(|(left, _)| cost(left))
            .expect("there are choices");
        left.compared(Comparison::Equal, rest)
    }

    /// Makes a multiple of a generator into a term of a [`Self::combination`]. A number is multiplied in.
    pub fn multiple(&self, coefficient: &Polynomial, at: usize) -> (Polynomial, Option<Expr>) {
        let generator = self.in_one_spelling(&Polynomial::letter(FIRST_GENERATOR + at));
        if generator.degree() == 0 {
            (coefficient * generator, None)
        } else {
            (coefficient.clone(), Some(self.symbols.power(FIRST_GENERATOR + at, 1)))
        }
    }

    /// Writes the sum of some factors, each times a coefficient, with the positive terms first. A factor of None is 1,
    /// and the terms with that factor are added up.
    pub fn combination(&self, terms: Vec<(Polynomial, Option<Expr>)>) -> Expr {
        let (mut terms, bare): (Vec<_>, Vec<_>) =
            terms.into_iter().partition(|(_, factor)| factor.is_some());
        terms.push((bare.into_iter().fold(0.into(), |sum: Polynomial, (own, _)| sum + own), None));
        let mut signed = Vec::new();
        for (coefficient, factor) in
            terms.into_iter().filter(|(coefficient, _)| !coefficient.is_zero())
        {
            let is_negative = coefficient.terms().iter().all(|(_, value)| value.is_negative());
            let size = if is_negative { -&coefficient } else { coefficient };
            signed.push((
                is_negative,
                match factor {
                    Some(factor) if size == 1.into() => factor,
                    Some(factor) => self.spelt(&size).times(factor),
                    None => self.expr(&size),
                },
            ));
        }
        signed.sort_by_key(|(is_negative, _)| *is_negative);
        Expr::signed_sum(signed)
    }
}
