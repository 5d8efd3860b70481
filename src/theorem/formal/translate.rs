//! Expressions and conditions as terms and formulas over the integers.
//!
//! Division in Lean rounds down, so every denominator is multiplied out. An `if` becomes two implications.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::branch::constant_term;
use super::fraction::{Fraction, product};
use super::term::{Formula, Symbol, Term};
use crate::algebra::{Polynomial, Rational};
use crate::expression::{Comparison, Condition, Expr, Function, Notation};
use crate::family::Subfamily;
use crate::theorem::read::Reader;
use crate::theorem::signs::Everywhere;
use crate::{Error, Quantity, Result};

/// An expression of more bytes than this is not translated. That also bounds the depth of its term.
const MOST_BYTES: u64 = 200_000;
/// One statement may have so many `if`s within each other.
const MOST_IFS: usize = 6;
/// A binomial is written as a product of at most so many factors, and an index is raised by at most so much.
const MOST_STEPS: i64 = 40;

pub struct Translator<'a> {
    pub subfamily: &'a Subfamily,
    /// The value of p, unless p is a letter.
    pub p: Option<u32>,
    /// The least value of each free parameter and of p, where the hypotheses give one.
    starts: Vec<Option<BigInt>>,
    /// Whether each name is known to be an integer, as the names of a derived theorem are.
    pub names_are_whole: bool,
}

pub fn not_covered(what: impl std::fmt::Display) -> Error {
    Error::input(format!("a proof in Lean does not cover {what}"))
}

impl<'a> Translator<'a> {
    /// `assumed` are conditions that hold wherever a term is used. They show that an exponent is not negative.
    pub fn new(subfamily: &'a Subfamily, p: Option<u32>, assumed: &[Condition]) -> Self {
        let mut starts = vec![None; subfamily.free().len()];
        starts.push(Some(BigInt::ZERO));
        let mut own = Self { subfamily, p, starts, names_are_whole: false };
        let plain = assumed.iter().filter(|own| own.groups().count() == 1);
        for (left, comparison, right) in plain.flat_map(|own| own.groups().flatten()) {
            let (greater, less, excess) = match comparison {
                Comparison::AtLeast | Comparison::Equal => (left, right, 0),
                Comparison::Greater => (left, right, 1),
                Comparison::AtMost => (right, left, 0),
                Comparison::Less => (right, left, 1),
                Comparison::Unequal => continue,
            };
            if let Ok(Term::Call(Symbol::Parameter(at), _)) = own.whole(greater)
                && let Some(least) = own.least(less)
            {
                own.starts[at] = own.starts[at].take().max(Some(least + excess));
            }
        }
        own
    }

    pub fn p(&self) -> Term {
        self.p.map_or(Term::parameter(self.starts.len() - 1), Term::number)
    }

    /// A lower bound of a polynomial in the parameters, if its coefficients show one.
    fn least(&self, expr: &Expr) -> Option<BigInt> {
        let mut everywhere = Everywhere;
        let mut reader = Reader::new(self.subfamily, &mut everywhere, self.p.unwrap_or(0));
        reader.is_p_free = self.p.is_none();
        let polynomial =
            reader.polynomial(expr).ok().filter(Polynomial::has_integer_coefficients)?;
        let letters = polynomial.letters().into_iter();
        let shift = |at: usize| {
            Some((at, Polynomial::letter(at) + Polynomial::from(self.starts.get(at)?.clone()?)))
        };
        let shifted = polynomial.substituted(&letters.map(shift).collect::<Option<Vec<_>>>()?);
        let least = constant_term(&shifted);
        let rest = shifted - Polynomial::from(least.clone());
        (rest.is_zero() || rest.has_positive_coefficients()).then_some(least)
    }

    /// How far an exponent or an index may fall below 0.
    fn shortfall(&self, expr: &Expr) -> Result<i64> {
        let shortfall = self.least(expr).and_then(|own| (-own).max(BigInt::ZERO).to_i64());
        shortfall.filter(|own| *own <= MOST_STEPS).ok_or_else(|| {
            not_covered(format!(
                "the exponent or index {}, which may be negative",
                expr.text(Notation::Pretty)
            ))
        })
    }

    fn constant(&self, expr: &Expr) -> Option<Rational> {
        let is_constant =
            self.subfamily.is_fixed(expr) && (self.p.is_some() || !expr.has_letter('p'));
        is_constant
            .then(|| expr.value(&self.subfamily.constants(self.p.unwrap_or(0))).ok())
            .flatten()
    }

    fn whole(&self, expr: &Expr) -> Result<Term> {
        let own = self.fraction(expr)?;
        let text = || {
            format!(
                "{}, which may be a fraction where an integer is needed",
                expr.text(Notation::Pretty)
            )
        };
        own.is_whole().then_some(own.above).ok_or_else(|| not_covered(text()))
    }

    /// An expression that is known to be an integer.
    pub fn integer(&self, expr: &Expr) -> Result<Term> {
        self.fraction(expr).map(Fraction::floor)
    }

    fn fraction(&self, expr: &Expr) -> Result<Fraction> {
        let fixed = &self.subfamily.fixed;
        Ok(match expr {
            Expr::Word(value) => Term::number(*value).into(),
            Expr::Long(value) => Term::number((**value).clone()).into(),
            Expr::Variable(_, at, _) => match usize::from(*at) {
                at if at > fixed.len() => Term::generator(at - fixed.len() - 1),
                at if at == fixed.len() => self.p(),
                at => fixed[at].clone().map_or_else(
                    || {
                        Term::parameter(
                            self.subfamily.free().iter().position(|own| *own == at).unwrap_or(0),
                        )
                    },
                    Term::Number,
                ),
            }
            .into(),
            Expr::Decimal(decimal) => self.fraction(&decimal.1)?,
            Expr::Named(letter, value, _) => match self.fraction(value)? {
                own if own.is_whole() || self.names_are_whole => {
                    Term::Named(*letter, own.floor().into()).into()
                }
                own => own,
            },
            Expr::Negative(inner) => self.fraction(inner)?.negated(),
            Expr::Sum(terms) => {
                terms[1..].iter().try_fold(self.fraction(&terms[0].value)?, |sum, next| {
                    Ok::<_, Error>(sum.joined(self.fraction(&next.value)?, |a, b| {
                        if next.inverse { a - b } else { a + b }
                    }))
                })?
            }
            Expr::Product(factors) => {
                factors.iter().try_fold(Term::number(1).into(), |so_far: Fraction, next| {
                    let own = self.fraction(&next.value)?;
                    Ok::<_, Error>(so_far.times(if next.inverse { own.reciprocal() } else { own }))
                })?
            }
            Expr::Power(both, _) => self.power(&both[0], &both[1])?,
            Expr::Call(function, arguments, _) => match self.call(*function, arguments) {
                Err(error) => self.number(expr).ok_or(error)?,
                own => own?,
            },
            Expr::Series(series) => {
                let ends = self.subfamily.write_out(expr, None);
                if matches!(ends, Expr::Series(_)) {
                    return Err(not_covered(format!(
                        "{} with a letter in its range",
                        series.name()
                    )));
                }
                self.fraction(&ends)?
            }
            _ => return Err(not_covered(expr.text(Notation::Pretty))),
        })
    }

    fn number(&self, expr: &Expr) -> Option<Fraction> {
        let Rational { numerator, denominator } = self.constant(expr)?;
        Some(Fraction { above: Term::Number(numerator), number: denominator, below: Vec::new() })
    }

    fn power(&self, given: &Expr, exponent: &Expr) -> Result<Fraction> {
        let own = self.fraction(given)?;
        let to_the = |count: u32| {
            let raised = |term: Term| {
                if term == Term::number(1) || count == 1 {
                    term
                } else {
                    Term::Power(term.into(), count)
                }
            };
            let below = own.below.iter().cloned().map(raised).collect();
            Fraction { above: raised(own.above.clone()), number: own.number.pow(count), below }
        };
        if let Some(count) = self.constant(exponent).and_then(|own| own.integer()?.to_i16()) {
            let raised = to_the(count.unsigned_abs().into());
            return Ok(if count < 0 { raised.reciprocal() } else { raised });
        }
        let base = self.whole(given)?;
        Ok(match self.shortfall(exponent)? {
            0 => Term::call(Symbol::Power, [base, self.whole(exponent)?]).into(),
            raised => {
                let power =
                    Term::call(Symbol::Power, [base, self.whole(exponent)? + Term::number(raised)]);
                let divisor = self
                    .number(&given.clone().pow(raised))
                    .unwrap_or_else(|| to_the(raised as u32));
                Fraction::from(power).times(divisor.reciprocal())
            }
        })
    }

    fn call(&self, function: Function, arguments: &[Expr]) -> Result<Fraction> {
        let refused = || not_covered(format!("the function {} here", function.name()));
        let first = || self.fraction(&arguments[0]);
        let all = || arguments.iter().map(|own| self.fraction(own)).collect::<Result<Vec<_>>>();
        let folded = |symbol: Symbol| {
            let own =
                all()?.into_iter().reduce(|a, b| a.joined(b, |a, b| Term::call(symbol, [a, b])));
            own.filter(|own| own.below.is_empty()).ok_or_else(refused)
        };
        match function {
            Function::Floor => Ok(first()?.floor().into()),
            Function::Ceil => Ok((-first()?.negated().floor()).into()),
            Function::Abs => {
                let (own, abs) = (first()?, |term| Term::call(Symbol::Abs, [term]));
                Ok(Fraction {
                    above: abs(own.above),
                    number: own.number,
                    below: own.below.into_iter().map(abs).collect(),
                })
            }
            Function::Min => folded(Symbol::Min),
            Function::Max => folded(Symbol::Max),
            Function::Gcd => arguments
                .iter()
                .try_for_each(|own| self.whole(own).map(drop))
                .and_then(|()| folded(Symbol::Gcd)),
            Function::Mod => Ok(first()?.joined(self.fraction(&arguments[1])?, |a, b| {
                Term::call(Symbol::Remainder, [a, b])
            })),
            Function::Binom => {
                let count = self.constant(&arguments[1]).and_then(|own| own.integer()?.to_i64());
                let count =
                    count.filter(|own| (0..=MOST_STEPS).contains(own)).ok_or_else(refused)?;
                let top = self.whole(&arguments[0])?;
                let factor =
                    |at: i64| if at == 0 { top.clone() } else { top.clone() - Term::number(at) };
                Ok(Fraction {
                    above: product((0..count).map(factor)),
                    number: (1..=count).map(BigInt::from).product(),
                    below: Vec::new(),
                })
            }
            Function::U | Function::V => {
                let symbol = if function == Function::U { Symbol::LucasU } else { Symbol::LucasV };
                self.lucas(symbol, [&arguments[0], &arguments[1]], &arguments[2])
            }
            _ => {
                let (p, q) = function.recurrence().ok_or_else(refused)?;
                let symbol =
                    if function == Function::Lucas { Symbol::LucasV } else { Symbol::LucasU };
                self.lucas(symbol, [&p.into(), &q.into()], &arguments[0])
            }
        }
    }

    /// A term with a negative index is a fraction unless Q = ±1. The recurrence then writes it in later terms.
    fn lucas(&self, symbol: Symbol, [p, q]: [&Expr; 2], index: &Expr) -> Result<Fraction> {
        let whole = |own: &Expr| {
            self.number(own)
                .filter(Fraction::is_whole)
                .map_or_else(|| self.whole(own), |own| Ok(own.above))
        };
        let [p, q] = [whole(p)?, whole(q)?];
        let is_unit = matches!(&q, Term::Number(own) if own.abs().is_one());
        let shortfall = if is_unit { 0 } else { self.shortfall(index)? };
        let index = self.whole(index)?;
        let term = |shift: i64| {
            let index =
                if shift == 0 { index.clone() } else { index.clone() + Term::number(shift) };
            Fraction::from(Term::call(symbol, [p.clone(), q.clone(), index]))
        };
        let (mut this, mut next) = (term(shortfall), term(shortfall + 1));
        if shortfall > 3 {
            return Err(not_covered("an index that may be far below 0"));
        }
        for _ in 0..shortfall {
            let difference =
                Fraction::from(p.clone()).times(this.clone()).joined(next, |a, b| a - b);
            (this, next) = (difference.times(Fraction::from(q.clone()).reciprocal()), this);
        }
        Ok(this)
    }

    /// Makes a formula of some expressions, once for each way that their `if`s can go.
    fn by_branches(
        &self,
        exprs: &[&Expr],
        depth: usize,
        build: &dyn Fn(Vec<Fraction>) -> Formula,
    ) -> Result<Formula> {
        fn first_if(expr: &Expr) -> Option<&Expr> {
            if let Expr::If(_) = expr {
                Some(expr)
            } else {
                expr.parts().into_iter().find_map(first_if)
            }
        }
        if depth > MOST_IFS || exprs.iter().any(|own| own.footprint() > MOST_BYTES) {
            return Err(not_covered("a formula of this length"));
        }
        let Some(choice @ Expr::If(branches)) = exprs.iter().copied().find_map(first_if) else {
            return Ok(build(exprs.iter().map(|own| self.fraction(own)).try_collect()?));
        };
        let (condition, then, otherwise) = &**branches;
        let branch = |value: &Expr| {
            // A name would have another value on each branch.
            let chosen = |own: &&Expr| {
                without_names_of_ifs(own).replaced(&|part| {
                    (*part == without_names_of_ifs(choice)).then(|| value.clone())
                })
            };
            self.by_branches(
                &exprs.iter().map(chosen).collect_vec().iter().collect_vec(),
                depth + 1,
                build,
            )
        };
        let condition = self.condition(condition)?;
        let [then, otherwise] = [branch(then)?, branch(otherwise)?];
        Ok(Formula::All([under(&condition, then), under(&condition.negated(), otherwise)].concat()))
    }

    pub fn condition(&self, condition: &Condition) -> Result<Formula> {
        let compared = |(left, comparison, right): (&Expr, Comparison, &Expr)| {
            self.by_branches(&[left, right], 0, &|sides| {
                let ([left, right], unit) = sides[0].clone().aligned(sides[1].clone());
                // An inequality is multiplied by the square of a divisor whose sign is not known.
                let is_order = !matches!(comparison, Comparison::Equal | Comparison::Unequal);
                let times =
                    |side: Term| product(unit.below.iter().filter(|_| is_order).cloned()) * side;
                unit.guarded(times(left).compared(comparison, times(right)))
            })
        };
        let groups = condition
            .groups()
            .map(|group| group.map(compared).collect::<Result<Vec<_>>>().map(Formula::all));
        groups.collect::<Result<Vec<_>>>().map(Formula::any)
    }

    pub fn conditions(&self, conditions: &[Condition]) -> Result<Formula> {
        let all: Vec<Formula> = conditions.iter().map(|own| self.condition(own)).try_collect()?;
        let mut distinct = Vec::new();
        for part in Formula::all(all).assumptions(true).into_iter().filter(|own| !own.is_empty()) {
            if !distinct.contains(&part) {
                distinct.push(part);
            }
        }
        Ok(Formula::all(distinct))
    }

    /// Says that a generator has this value.
    pub fn generator(&self, index: usize, value: &Expr) -> Result<Formula> {
        self.by_branches(&[value], 0, &|own| {
            let own = &own[0];
            own.guarded(
                (own.denominator() * Term::generator(index))
                    .compared(Comparison::Equal, own.above.clone()),
            )
        })
    }

    /// Says that an invariant has this value.
    pub fn invariant(&self, quantity: Quantity, value: &Expr) -> Result<Formula> {
        self.by_branches(&[value], 0, &|own| {
            let own = &own[0];
            let below = (!own.is_whole()).then(|| own.denominator());
            own.guarded(Formula::Is { quantity, p: self.p(), below, value: own.above.clone() })
        })
    }
}

/// Returns implications that say a formula under a condition, with no implication within another.
fn under(condition: &Formula, formula: Formula) -> Vec<Formula> {
    match formula {
        Formula::All(parts) => parts.into_iter().flat_map(|own| under(condition, own)).collect(),
        Formula::Implies(both) => {
            let [inner, conclusion] = *both;
            vec![Formula::all([condition.clone(), inner]).implies(conclusion)]
        }
        own => vec![condition.clone().implies(own)],
    }
}

fn without_names_of_ifs(expr: &Expr) -> Expr {
    expr.replaced(&|part| match part {
        Expr::Named(_, value, _) if value.contains(&|own| matches!(own, Expr::If(_))) => {
            Some(without_names_of_ifs(value))
        }
        _ => None,
    })
}
