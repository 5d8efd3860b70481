//! The formula of a case of three generators: the invariant of the [`GeneralLemma`], with the case's relations put in.

use std::cmp::Reverse;

use itertools::{Itertools, iproduct};

use super::draft::Draft;
use super::knowledge::FIRST_GENERATOR;
use super::speller::Speller;
use crate::algebra::Polynomial;
use crate::expression::{Expr, Function};
use crate::theorem::cost::{cost, is_clearly_shorter};
use crate::theorem::sets::{GeneralLemma, Relations};
use crate::{Error, Result};

/// A formula of this [`cost`], which is about one line, is not worth names for its parts.
const SHORT_FORMULA: usize = 160;
/// A coefficient of this length, such as 2st, is not worth a name.
const SHORT_COEFFICIENT: usize = 6;
/// So many of the forms with the fewest terms are written and compared.
const MOST_FORMS: usize = 3;
/// The checker of certificates looks for the two values of w only up to this value.
const GREATEST_LEAST_W: i64 = 9;

/// The coefficients of the three generators in a formula.
type Linear = [Polynomial; 3];

/// Returns the equal forms that differ by small multiples of the two relations, those with the fewest terms first.
fn equal_forms(form: &Linear, relations: &Relations<Polynomial>, p: &Polynomial) -> Vec<Linear> {
    let Relations { order: [a, b, c], l, k, y, h, w, m } = relations;
    let equal = |(once, of_p, twice): (i64, i64, i64)| {
        let mut form = form.clone();
        let first = p * of_p + once;
        for (at, in_first, in_second) in [(*a, -k, -m), (*b, l.clone(), -w), (*c, -y, h.clone())] {
            form[at] = &form[at] + &first * in_first + in_second * twice;
        }
        form
    };
    let steps = [0, -1, 1];
    let forms = iproduct!(steps, steps, steps).map(equal).unique();
    forms.sorted_by_key(|form| form.iter().map(|own| own.terms().len()).sum::<usize>()).collect()
}

/// Whether a form is an element of the Apéry set less the modulus, which is how papers state a Frobenius number.
fn has_modulus(form: &Linear, at: usize) -> bool {
    form[at] == (-1).into()
}

impl Draft<'_> {
    /// Writes a linear form, and some further terms that are each a factor times a coefficient.
    fn linear(&self, form: &Linear, further: &[(Polynomial, Option<Expr>)]) -> Expr {
        let speller = self.speller();
        let multiples = (0..3).map(|at| speller.multiple(&form[at], at));
        speller.combination(multiples.chain(further.iter().cloned()).collect())
    }

    /// Writes the plainest of some equal forms, with the `further` terms.
    fn plainest(&self, forms: &[Linear], further: &[(Polynomial, Option<Expr>)]) -> Option<Expr> {
        let shortest = |is_wanted: &dyn Fn(&&Linear) -> bool| {
            let wanted = forms.iter().filter(is_wanted).take(MOST_FORMS);
            wanted.map(|form| self.linear(form, further)).min_by_key(cost)
        };
        let any = shortest(&|_| true)?;
        let usual = shortest(&|form| (0..3).any(|at| has_modulus(form, at)));
        Some(usual.filter(|usual| !is_clearly_shorter(&any, usual)).unwrap_or(any))
    }

    /// Writes `form` less min(wB, yC) as the greater of two corners, less a modulus.
    fn with_two_corners(
        &self,
        form: &Linear,
        relations: &Relations<Polynomial>,
        further: &[(Polynomial, Option<Expr>)],
    ) -> Option<Expr> {
        let Relations { order: [_, b, c], y, w, .. } = relations;
        let at_p = self.setting.alphabet.starts.len();
        let of_p = form.each_ref().map(|own| own - own.split(at_p, 1).1);
        let corners = [(*b, w), (*c, y)].map(|(at, side)| {
            let mut corner: Linear = std::array::from_fn(|at| &form[at] - &of_p[at]);
            corner[at] = &corner[at] - side;
            equal_forms(
                &corner,
                relations,
                &if self.setting.goal.is_p_free { 0.into() } else { self.setting.p.clone() },
            )
        });
        let with_modulus = |at: usize| {
            let element = |forms: &Vec<Linear>| {
                let mut form = forms.iter().find(|form| has_modulus(form, at))?.clone();
                form[at] = 0.into();
                Some(self.linear(&form, &[]))
            };
            let greater = Expr::call(Function::Max, [element(&corners[0])?, element(&corners[1])?]);
            let mut rest = of_p.clone();
            rest[at] = &rest[at] - 1;
            Some(Expr::signed_sum([(false, greater), (false, self.linear(&rest, further))]))
        };
        (0..3).filter_map(with_modulus).min_by_key(cost)
    }

    /// Refuses relations whose formula would not fit the memory. A term of the largest element is a coefficient times
    /// a generator, and a term of a mean has up to four coefficients.
    pub fn allow_products(
        &self,
        general: &Polynomial,
        relations: &Relations<Polynomial>,
    ) -> Result<()> {
        let Relations { l, k, y, h, m, .. } = relations;
        let longest = |all: &[&Polynomial]| {
            all.iter().copied().max_by_key(|own| own.footprint()).cloned().unwrap_or(1.into())
        };
        let coefficient = longest(&relations.coefficients());
        let mut others = Vec::from_iter(&self.setting.generators);
        let volumes;
        if general.degree() > 2 {
            let [area, overlap] = [self.known.product(l, h)?, self.known.product(l, y)?];
            volumes = [self.known.product(&area, &(k + m))?, self.known.product(&overlap, k)?];
            others.extend(&volumes);
        }
        self.known.allow(coefficient.footprint_of_product(&longest(&others)))
    }

    /// Decides which of two products is the greater throughout, given their difference. Returns None if the prover
    /// cannot tell.
    fn is_first_greater(&mut self, excess: &Polynomial) -> Result<Option<bool>> {
        // A factor that both products share only lengthens the identity, so the difference is first tried without that
        // factor.
        for letter in (0..self.known.meanings.len()).map(Polynomial::letter) {
            if let Some(rest) = excess.divided_by(&letter).filter(|_| !excess.is_zero()) {
                let _ = self.known.prove(&rest)? || self.known.prove(&-&rest)?;
            }
        }
        if self.known.prove(excess)? {
            return Ok(Some(true));
        }
        Ok(self.known.prove(&-excess)?.then_some(false))
    }

    /// Finds a number c such that w is c or c + 1, and cB ≤ yC ≤ (c+1)B. Then min(wB, yC) is linear in w.
    fn two_values(
        &mut self,
        w: &Polynomial,
        b: &Polynomial,
        yc: &Polynomial,
    ) -> Result<Option<i64>> {
        // In most cases w is unbounded, and one failed proof is enough to give up.
        if !self.known.clone().prove(&(-w + GREATEST_LEAST_W + 1))? {
            return Ok(None);
        }
        for c in 0..=GREATEST_LEAST_W {
            let facts = [w - c, -w + c + 1, yc - b * c, b * (c + 1) - yc];
            // The steps of an attempt that fails would only lengthen the certificate.
            let mut known = self.known.clone();
            if facts.iter().try_fold(true, |all, fact| Ok::<_, Error>(all && known.prove(fact)?))? {
                self.known = known;
                return Ok(Some(c));
            }
        }
        Ok(None)
    }

    /// Writes an invariant of the lemma's set that is linear in the generators, the minimum and the maximum.
    /// A minimum or a maximum stays in the formula only if the prover cannot tell which product it is.
    pub fn with_extremes(
        &mut self,
        general: &Polynomial,
        relations: &Relations<Polynomial>,
        signed: &[Polynomial],
    ) -> Result<Expr> {
        let Relations { order: [a, b, c], k, y, w, .. } = relations.clone();
        let letters = relations.order.map(|at| Polynomial::letter(FIRST_GENERATOR + at));
        let values = GeneralLemma::values(relations.coefficients(), &self.setting.p, &letters);
        let mut rest = general.clone();
        let mut coefficient = |letter| {
            let coefficient;
            (coefficient, rest) = rest.split(letter, 1);
            coefficient.substituted(&values)
        };
        let of_minimum = coefficient(GeneralLemma::MINIMUM);
        let of_maximum = coefficient(GeneralLemma::MAXIMUM);
        let mut coefficients = [0; 3].map(Polynomial::from);
        for (at, letter) in [a, b, c].into_iter().zip(GeneralLemma::GENERATORS) {
            coefficients[at] = coefficient(letter);
        }
        assert!(rest.is_zero(), "each term must have a generator, the minimum or the maximum");
        let speller = self.speller();
        let mut open = Vec::new();
        for (function, factor, (side, at)) in
            [(Function::Min, of_minimum, (w, b)), (Function::Max, of_maximum, (k, a))]
        {
            if factor.is_zero() {
                continue;
            }
            // Neither product is negative, so a product that is zero is the smaller.
            let is_first_greater = if side.is_zero() || y.is_zero() {
                Some(y.is_zero())
            } else {
                self.is_first_greater(&(&side * &signed[at] - &y * &signed[c]))?
            };
            if is_first_greater.is_none() && function == Function::Min {
                self.least_w = self.two_values(&side, &signed[b], &(&y * &signed[c]))?;
                if let Some(least) = self.least_w {
                    let excess = side - least;
                    coefficients[b] = &coefficients[b] - &factor * (&excess - 1) * least;
                    coefficients[c] = &coefficients[c] + factor * excess * &y;
                    continue;
                }
            }
            match is_first_greater {
                Some(is_greater) if is_greater == (function == Function::Max) => {
                    coefficients[at] = &coefficients[at] + factor * side
                }
                Some(_) => coefficients[c] = &coefficients[c] + factor * &y,
                None => {
                    let products = [(side, at), (y.clone(), c)]
                        .map(|(side, at)| speller.combination(vec![speller.multiple(&side, at)]));
                    open.push((factor, Some(Expr::call(function, products))));
                }
            }
        }
        let forms = equal_forms(&coefficients, relations, &self.setting.p);
        let usual = self.plainest(&forms, &open).expect("a form equals itself");
        let is_minimum =
            |(_, own): &(_, Option<Expr>)| matches!(own, Some(Expr::Call(Function::Min, ..)));
        Ok(match &open[..] {
            [] => {
                let term = |at: usize| &coefficients[at] * Polynomial::letter(FIRST_GENERATOR + at);
                let written_out = match speller.shortest(&(term(0) + term(1) + term(2)), signed) {
                    Expr::Sum(terms) => Expr::signed_sum(
                        terms
                            .into_iter()
                            .map(|own| (own.inverse, own.value))
                            .sorted_by_key(|own| own.0),
                    ),
                    product => product,
                };
                // With the minimum made linear, no form is that of a corner.
                let is_shorter = self.least_w.is_some() && cost(&written_out) < cost(&usual);
                if is_shorter || is_clearly_shorter(&written_out, &usual) {
                    written_out
                } else {
                    usual
                }
            }
            [minimum, further @ ..] if is_minimum(minimum) => {
                let corners = self.with_two_corners(&coefficients, relations, further);
                corners.filter(|corners| !is_clearly_shorter(&usual, corners)).unwrap_or(usual)
            }
            _ => usual,
        })
    }

    /// Writes an invariant of the lemma's set that is a polynomial. In a long formula the coefficients of the relations
    /// that are long get names.
    pub fn expanded(
        &self,
        general: &Polynomial,
        relations: &Relations<Polynomial>,
        signed: &[Polynomial],
    ) -> Expr {
        let speller = self.speller();
        let letters = relations.order.map(|at| Polynomial::letter(FIRST_GENERATOR + at));
        let with = |coefficients: [&Polynomial; 6]| {
            general.substituted(&GeneralLemma::values(coefficients, &self.setting.p, &letters))
        };
        let unnamed = speller.shortest(&with(relations.coefficients()), signed);
        if cost(&unnamed) <= SHORT_FORMULA {
            return unnamed;
        }
        let mut meanings = self.known.meanings.clone();
        let mut named = relations.coefficients().map(Polynomial::clone);
        let values = named.each_ref().map(|own| speller.expr(own));
        for at in (0..6).sorted_by_key(|&at| Reverse(values[at].length())) {
            if values[at].length() > SHORT_COEFFICIENT && meanings.len() < FIRST_GENERATOR {
                named[at] = Polynomial::letter(meanings.len());
                meanings.push(Expr::named(self.names.coefficients[at], values[at].clone()));
            }
        }
        let named = Speller::new(self.setting, &meanings).shortest(&with(named.each_ref()), &[]);
        if is_clearly_shorter(&named, &unnamed) { named } else { unnamed }
    }
}
