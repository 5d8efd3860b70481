//! Signs that the coefficients show, where every letter counts from 0.

use num_bigint::BigInt;

use super::branch::{Attempt, Branch, Stop, constant_term};
use super::search::Guide;
use crate::algebra::{Polynomial, total_degree};

fn top_form(polynomial: &Polynomial) -> Polynomial {
    let terms =
        polynomial.terms().iter().filter(|(powers, _)| total_degree(powers) == polynomial.degree());
    Polynomial::new(terms.cloned().collect(), polynomial.denominator().clone())
}

/// The checker reads such signs by itself. This guide adds those that show once the top terms are reduced by a known
/// zero, which is Cassini's identity.
pub struct Coefficients;

impl Guide for Coefficients {
    fn holds(&self, branch: &mut Branch, polynomial: &Polynomial) -> Attempt<bool> {
        let Some(zero) = branch.zeros().pop() else { return Err(Stop::Later) };
        let mut rest = polynomial.clone();
        while let Some(quotient) =
            top_form(&rest).divided_by(&top_form(&zero)).filter(|own| !own.is_zero())
        {
            rest = rest - quotient * &zero;
        }
        let holds = rest.is_zero() || rest.has_positive_coefficients();
        let [goal, rest] =
            [polynomial, &rest].map(|own| if holds { own.clone() } else { -own - 1 });
        let multiplier =
            (&goal - &rest).divided_by(&zero).expect("only multiples of the zero were taken");
        if !rest.is_zero() && !rest.has_positive_coefficients() {
            return Err(Stop::Later);
        }
        let scale = Polynomial::from(Polynomial::common_denominator([&rest, &multiplier]));
        let rest = rest * &scale;
        // Without its constant term the rest is still at least 0, which is all that the goal needs.
        let constant = Polynomial::from(constant_term(&rest));
        branch.combine(
            &[(vec![1], BigInt::ONE)],
            &[(rest - constant, BigInt::ZERO)],
            &[[zero, multiplier * scale]],
        )?;
        Ok(holds)
    }
}
