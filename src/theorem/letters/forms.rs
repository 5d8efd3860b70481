//! A formula as an author would set it: collected in p, with each coefficient factored.
//!
//! Every form here is the same polynomial, once the letters of the generators are written out.

use std::ops::RangeFrom;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::knowledge::FIRST_GENERATOR;
use super::speller::{Speller, Spelt};
use crate::algebra::{Exponents, MOST_LETTERS, Polynomial};
use crate::expression::Expr;
use crate::theorem::cost::{cost, is_clearly_shorter};

/// A generator with more terms than this is never written out in a formula.
const MOST_WRITTEN_OUT: usize = 40;
/// A polynomial with more terms than this is not searched for factors.
const MOST_FACTORED: usize = 120;

/// A sum of up to this many terms is not collected by a letter.
const MOST_EXPANDED: usize = 8;

/// What it is worth to see the factors of a polynomial, in the units of [`cost`].
const FACTORS: usize = 3;

/// A term of a sum, with whether it is subtracted.
type Term = (bool, Expr);

/// Adds some terms in their order, but starts with one that is not subtracted.
fn sum(mut terms: Vec<Term>) -> Expr {
    if let Some(first) = terms.iter().position(|(is_negative, _)| !is_negative) {
        terms[..=first].rotate_right(1);
    }
    Expr::signed_sum(terms)
}

fn monomial(powers: Exponents) -> Polynomial {
    Polynomial::new(vec![(powers, BigInt::ONE)], BigInt::ONE)
}

/// Collects a polynomial by its monomials in some letters. Returns each monomial with its coefficient.
fn collected(polynomial: &Polynomial, is_outer: impl Fn(usize) -> bool) -> Vec<[Polynomial; 2]> {
    let part = |powers: &Exponents, wanted| {
        std::array::from_fn(|at| if is_outer(at) == wanted { powers[at] } else { 0 })
    };
    let outer = polynomial.terms().iter().map(|(powers, _)| part(powers, true));
    let with_coefficient = |own: Exponents| {
        let terms = polynomial.terms().iter().filter(|(powers, _)| part(powers, true) == own);
        let terms = terms.map(|(powers, value)| (part(powers, false), value.clone())).collect();
        [monomial(own), Polynomial::new(terms, polynomial.denominator().clone())]
    };
    let mut all = outer.unique().map(with_coefficient).collect_vec();
    all.sort_by(|[a, _], [b, _]| (b.degree(), b.terms()[0].0).cmp(&(a.degree(), a.terms()[0].0)));
    all
}

/// Puts the generators in the place of their letters, unless there are no such letters or the result would be huge.
fn written_out(formula: &Polynomial, generators: &[Polynomial]) -> Option<Polynomial> {
    let values: Vec<_> = (FIRST_GENERATOR..).zip(generators.iter().cloned()).collect();
    let is_small = |generator: &Polynomial| generator.terms().len() <= MOST_WRITTEN_OUT;
    let has_letters = values.iter().any(|(letter, _)| formula.has(*letter));
    (has_letters && generators.iter().all(is_small)).then(|| formula.substituted(&values))
}

impl Spelt {
    pub fn with(&self, polynomial: Polynomial) -> Self {
        Self(polynomial, self.1.clone())
    }

    /// Writes a sum with the terms of each monomial in the `outer` letters together, and their coefficients factored.
    fn collected_by(&self, outer: RangeFrom<usize>) -> Option<Expr> {
        let parts = collected(&self.0, |letter| outer.contains(&letter));
        let terms = |[outer, inner]: &[Polynomial; 2]| {
            let constant =
                collected(inner, |_| true).into_iter().find(|[own, _]| own.degree() == 0);
            let apart = match constant.filter(|_| outer.degree() == 0) {
                Some([_, constant]) => vec![inner - &constant, constant],
                None => vec![inner.clone()],
            };
            let parts = apart.into_iter().filter(|part| !part.is_zero());
            parts.map(|part| self.with(part * outer).product(&[])).collect_vec()
        };
        (parts.len() > 1 && parts.len() < self.0.terms().len())
            .then(|| sum(parts.iter().flat_map(terms).collect()))
    }

    /// Writes a sum expanded, or collected by the generators or else by its last letter, whichever is the shortest.
    fn as_sum(&self) -> Expr {
        let last =
            (0..FIRST_GENERATOR + 1).rfind(|&at| (at..MOST_LETTERS).any(|own| self.0.has(own)));
        let is_long = self.0.terms().len() > MOST_EXPANDED || last == Some(FIRST_GENERATOR);
        let collected = last.filter(|_| is_long).and_then(|last| self.collected_by(last..));
        [self.grouped()].into_iter().chain(collected).min_by_key(cost).expect("there is a form")
    }

    /// Writes the polynomial as the paper does, with p and the floors in the coefficients, as in (p+1)s − qt − 1.
    /// Where that is longer, writes it expanded.
    pub fn grouped(&self) -> Expr {
        let is_inner = |at: usize| self.1.is_counted(at);
        let parts = collected(&self.0, |at| !is_inner(at));
        if !self.0.has_integer_coefficients() || parts.len() == self.0.terms().len() {
            return self.expr();
        }
        let terms = |[outer, inner]: [Polynomial; 2]| -> Vec<Term> {
            let signed = |(powers, value): &(Exponents, BigInt)| {
                let size = monomial(*powers) * Polynomial::from(value.abs()) * &outer;
                (value.is_negative(), self.1.expr(&size))
            };
            if inner.terms().len() == 1 || outer.degree() == 0 {
                return inner.terms().iter().map(signed).collect();
            }
            let is_negative = inner.terms()[0].1.is_negative();
            let common = inner.content();
            let inner = self.with(inner.over(if is_negative { -&common } else { common.clone() }));
            let letters = inner.0.letters();
            let inner = match inner.product(&[]) {
                (false, product) if letters.len() == 1 => product,
                _ => inner.expr(),
            };
            let factors = (!common.is_one()).then(|| common.into()).into_iter();
            let product = factors.chain([inner, self.1.expr(&outer)]).reduce(Expr::joined);
            vec![(is_negative, product.expect("there are factors"))]
        };
        let mut terms = parts.into_iter().flat_map(terms).collect_vec();
        terms.sort_by_key(|(is_negative, _)| *is_negative);
        if terms[0].0 {
            return self.expr();
        }
        let [grouped, expanded] = [Expr::signed_sum(terms), self.expr()];
        // A bracket that spares a repeated letter is easier to read, even if it is no shorter.
        if cost(&grouped) <= cost(&expanded) + 2 { grouped } else { expanded }
    }

    /// Writes the polynomial times some `brackets` as a product, with all that its terms share in front.
    pub fn product(&self, brackets: &[Expr]) -> Term {
        let Self(polynomial, symbols) = self;
        let least = |at| polynomial.terms().iter().map(|(powers, _)| powers[at]).min().unwrap_or(0);
        let shared = monomial(std::array::from_fn(least));
        let content = polynomial.content();
        let primitive = polynomial.numerator().over(content.clone());
        let primitive = primitive.divided_by(&shared).expect("each term has the shared letters");
        let mut splits = vec![(Vec::new(), primitive.clone())];
        if primitive.degree() > 1 && primitive.terms().len() <= MOST_FACTORED {
            splits.extend(Some(primitive.linear_factors()).filter(|(found, _)| !found.is_empty()));
        }
        let written = |(linear, rest): (Vec<(Polynomial, i64)>, Polynomial)| {
            let is_negative = rest.terms().iter().all(|(_, own)| own.is_negative());
            let rest = self.with(if is_negative { -&rest } else { rest });
            let last = (rest.0.degree() > 0).then(|| rest.as_sum());
            let linear = linear.into_iter().map(|(factor, power)| match self.with(factor).expr() {
                factor if power > 1 => factor.pow(power),
                factor => factor,
            });
            let sums = brackets.iter().cloned().chain(linear).chain(last).collect_vec();
            // A bracket reads best before the generators, and after any other letters.
            let [generators, letters] = collected(&shared, |at| at >= FIRST_GENERATOR).remove(0);
            let (front, back) = if sums.is_empty() || !brackets.is_empty() {
                (shared.clone(), 1.into())
            } else {
                (letters, generators)
            };
            let [front, back] = [front * Polynomial::from(content.clone()), back]
                .map(|own| (own != 1.into()).then(|| symbols.expr(&own)));
            let factors = front.into_iter().chain(sums).chain(back);
            let above = factors.reduce(Expr::joined).unwrap_or(Expr::Word(1));
            let below = polynomial.denominator();
            let size = match above {
                _ if below.is_one() => above,
                Expr::Product(_) => above.bracketed() / below.clone(),
                _ => above / below.clone(),
            };
            (is_negative, size)
        };
        // Factors tell more than a sum does, even if they are a little longer.
        let forms = splits.into_iter().map(written).zip([FACTORS, 0]);
        forms.min_by_key(|((_, size), penalty)| cost(size) + penalty).expect("there is a split").0
    }
}

impl Speller {
    /// Writes one coefficient of a formula. The generators keep their letters, unless writing them out is clearly
    /// shorter.
    fn factored(
        &self,
        coefficient: &Polynomial,
        brackets: &[Expr],
        generators: &[Polynomial],
    ) -> Term {
        let shortest = |polynomial: &Polynomial| {
            let forms = [self.spelt(polynomial), self.plain(polynomial)];
            forms.map(|own| own.product(brackets)).into_iter().min_by_key(|(_, size)| cost(size))
        };
        let by_letters = shortest(coefficient).expect("there are two forms");
        let written_out = written_out(coefficient, generators).and_then(|own| {
            if own.is_zero() { Some((false, Expr::Word(0))) } else { shortest(&own) }
        });
        written_out
            .filter(|(_, size)| is_clearly_shorter(size, &by_letters.1))
            .unwrap_or(by_letters)
    }

    /// Writes a formula, which may have the letters of the `generators`, in its shortest form.
    pub fn shortest(&self, formula: &Polynomial, generators: &[Polynomial]) -> Expr {
        let formula = self.in_one_spelling(formula);
        let at = self.letter_of_p();
        let p = &Polynomial::letter(at);
        let degree = formula.degree_in(at);
        // Sums over p steps bring these factors, as the sums of 1, of i and of i² do.
        let of_sums = [p + 1, p * 2 + 1];
        let in_basis = |factors: &[Polynomial]| {
            let mut rest = formula.clone();
            let mut terms = Vec::new();
            for power in (0..=degree).rev() {
                let (coefficient, _) = rest.split(at, power);
                let brackets = &factors[..usize::from(power).saturating_sub(1).min(factors.len())];
                let bare = (brackets.len()..power.into()).fold(coefficient, |so_far, _| so_far * p);
                let bare = bare.over(if brackets.len() == 2 { 2 } else { 1 });
                if !bare.is_zero() {
                    rest = rest - brackets.iter().fold(bare.clone(), |so_far, next| so_far * next);
                    terms.push(match brackets {
                        [] => self.factored(&bare, &[], generators),
                        _ => {
                            let factors = [p].into_iter().chain(brackets);
                            let factors = factors.map(|own| self.symbols().expr(own)).collect_vec();
                            self.factored(&bare.split(at, 1).0, &factors, generators)
                        }
                    });
                }
            }
            terms.retain(|(_, size)| *size != Expr::Word(0));
            terms.reverse();
            Expr::signed_sum(terms)
        };
        let bases = [&of_sums[..], &[]].into_iter().take(if degree > 1 { 2 } else { 1 });
        let collected = bases.map(in_basis).min_by_key(cost).expect("there is a basis");
        if formula.terms().len() > MOST_FACTORED || formula.is_zero() {
            return collected;
        }
        let forms = [self.plain(&formula), self.spelt(&formula)];
        let mut whole = forms
            .iter()
            .map(|own| own.1.shortest(&own.0))
            .chain([forms[1].grouped()])
            .collect_vec();
        whole.extend(written_out(&formula, generators).map(|own| self.expr(&own)));
        let whole = whole.into_iter().min_by_key(cost).expect("there are forms");
        if cost(&whole) <= cost(&collected) { whole } else { collected }
    }
}
