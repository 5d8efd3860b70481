//! A formula in Lean: once as a statement for people, and once as data for the checker.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::Quantity;
use crate::expression::Comparison;
use crate::theorem::formal::{Formula, Symbol, Term};

/// How tightly a piece of text binds, as Lean counts that.
const IMPLICATION: u32 = 25;
const OR: u32 = 30;
const AND: u32 = 35;
const COMPARISON: u32 = 50;
const SUM: u32 = 65;
const PRODUCT: u32 = 70;
const POWER: u32 = 80;
const APPLICATION: u32 = 1023;
const ATOM: u32 = 1024;

/// A piece of text, and how tightly it binds.
pub struct Text(pub String, u32);

impl Text {
    fn at(self, level: u32) -> String {
        if self.1 < level { format!("({})", self.0) } else { self.0 }
    }

    pub fn argument(self) -> String {
        self.at(ATOM)
    }

    /// The text as one part of a longer formula. It has more brackets than Lean needs, so that no reader has to know which
    /// of ∧, ∨ and → binds tightest.
    pub fn part(self) -> String {
        self.at(AND + 1)
    }
}

pub fn number(value: &BigInt) -> Text {
    Text(value.to_string(), if value.is_negative() { SUM } else { ATOM })
}

fn applied(function: &str, arguments: impl IntoIterator<Item = Text>) -> Text {
    Text(
        [function.to_string()]
            .into_iter()
            .chain(arguments.into_iter().map(Text::argument))
            .join(" "),
        APPLICATION,
    )
}

fn infix(left: Text, operator: &str, right: Text, level: u32) -> Text {
    Text(format!("{} {operator} {}", left.at(level), right.at(level + 1)), level)
}

pub fn kind(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::Frobenius => ".frobenius",
        Quantity::Genus => ".genus",
        Quantity::SylvesterSum => ".sylvesterSum",
    }
}

/// The constructor of a symbol, with its own argument.
pub fn symbol(own: Symbol) -> String {
    match own {
        Symbol::Generator(at) => return format!("generator {at}"),
        Symbol::Parameter(at) => return format!("parameter {at}"),
        Symbol::Total(quantity) => return format!("total {}", kind(quantity)),
        Symbol::Floor => "floor",
        Symbol::Remainder => "remainder",
        Symbol::Abs => "abs",
        Symbol::Min => "min",
        Symbol::Max => "max",
        Symbol::Gcd => "gcd",
        Symbol::Power => "power",
        Symbol::Repunit => "repunit",
        Symbol::LucasU => "lucasU",
        Symbol::LucasV => "lucasV",
    }
    .into()
}

/// Adds the names within a term, each after the names that its value uses.
fn add_names<'a>(term: &'a Term, names: &mut Vec<(char, &'a Term)>) {
    term.parts().iter().for_each(|part| add_names(part, names));
    if let Term::Named(own, value) = term
        && !names.contains(&(*own, value))
    {
        names.push((*own, value));
    }
}

/// The names that some formulas use outside their scoped parts.
pub fn names<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Vec<(char, &'a Term)> {
    let (mut names, mut pending) = (Vec::new(), formulas.into_iter().collect_vec());
    pending.reverse();
    while let Some(formula) = pending.pop() {
        formula.terms().into_iter().for_each(|term| add_names(term, &mut names));
        if !matches!(formula, Formula::Scoped(_)) {
            pending.extend(formula.parts().iter().rev());
        }
    }
    // A letter with two values is written out instead.
    let letters = names.iter().map(|(own, _)| *own).counts();
    names.retain(|(own, _)| letters[own] == 1);
    names
}

/// Writes terms and formulas. As data they have no letters, and otherwise these.
#[derive(Clone, Default)]
pub struct Spelling {
    pub is_data: bool,
    pub parameters: Vec<String>,
    pub generators: Vec<String>,
    /// The names that a `let` has defined.
    pub names: Vec<char>,
}

impl Spelling {
    pub fn data() -> Self {
        Self { is_data: true, ..Self::default() }
    }

    /// Returns a `let` for each name, and the spelling that uses those names.
    pub fn with_names(&self, names: &[(char, &Term)]) -> (Vec<String>, Self) {
        let mut own = self.clone();
        let mut lets = Vec::new();
        for (name, value) in names {
            lets.push(format!(
                "let {} : {} := {}",
                name,
                if self.is_data { "Term" } else { "Int" },
                own.term(value).0
            ));
            own.names.push(*name);
        }
        (lets, own)
    }

    /// Whether Lean sees that a term is an integer. It takes 2^n, for one, to be a natural number.
    fn has_type(&self, term: &Term) -> bool {
        match term {
            Term::Call(Symbol::Power, both) => self.has_type(&both[0]),
            Term::Named(own, _) if self.names.contains(own) => true,
            Term::Call(own, _) if !matches!(own, Symbol::Min | Symbol::Max) => true,
            _ => term.parts().iter().any(|part| self.has_type(part)),
        }
    }

    /// A term that is to be a natural number.
    fn natural(&self, term: &Term) -> Text {
        match term {
            Term::Number(own) if !own.is_negative() => number(own),
            _ if self.has_type(term) => Text(format!("{}.toNat", self.term(term).argument()), ATOM),
            _ => applied("Int.toNat", [self.term(term)]),
        }
    }

    pub fn term(&self, term: &Term) -> Text {
        let binary = |both: &[Term; 2], operator, level| {
            infix(self.term(&both[0]), operator, self.term(&both[1]), level)
        };
        match term {
            Term::Number(own) => number(own),
            Term::Negative(inner) => Text(format!("-{}", self.term(inner).at(POWER)), SUM),
            Term::Sum(both) => binary(both, "+", SUM),
            Term::Difference(both) => binary(both, "-", SUM),
            Term::Product(both) => Text(
                format!("{}*{}", self.term(&both[0]).at(PRODUCT), self.term(&both[1]).at(POWER)),
                PRODUCT,
            ),
            Term::Power(base, exponent) => Text(
                format!(
                    "{}^{exponent}",
                    self.term(base).at(if self.is_data { APPLICATION } else { ATOM })
                ),
                POWER,
            ),
            Term::Named(own, _) if self.names.contains(own) => Text(own.to_string(), ATOM),
            Term::Named(_, value) => self.term(value),
            Term::Call(own, arguments) if self.is_data => applied(
                &format!("Term.{}", symbol(*own)),
                arguments.iter().map(|own| self.term(own)),
            ),
            Term::Call(own, arguments) => self.call(*own, arguments),
        }
    }

    fn call(&self, own: Symbol, arguments: &[Term]) -> Text {
        let texts = || arguments.iter().map(|own| self.term(own));
        let small = |term: &Term| if let Term::Number(own) = term { own.to_i8() } else { None };
        match (own, arguments) {
            (Symbol::Generator(at), _) => Text(self.generators[at].clone(), ATOM),
            (Symbol::Parameter(at), _) => Text(self.parameters[at].clone(), ATOM),
            (Symbol::Floor, _) => {
                Text(format!("⌊{}⌋", texts().map(|own| own.at(POWER)).join(" / ")), ATOM)
            }
            (Symbol::Remainder, _) => Text(texts().map(|own| own.at(POWER)).join(" mod "), SUM),
            (Symbol::Power, [base, exponent]) => {
                Text(format!("{}^{}", self.term(base).argument(), self.natural(exponent).0), POWER)
            }
            (Symbol::LucasU | Symbol::LucasV, [p, q, index]) => match (own, small(p), small(q)) {
                (Symbol::LucasU, Some(1), Some(-1)) => applied("fib", [self.term(index)]),
                (Symbol::LucasV, Some(1), Some(-1)) => applied("lucas", [self.term(index)]),
                (Symbol::LucasU, Some(2), Some(-1)) => applied("pell", [self.term(index)]),
                _ => Text(applied(&symbol(own), texts()).0, SUM + 1),
            },
            (_, [_]) => applied(&symbol(own), texts()),
            // A function of several arguments is bracketed within a product, as in `p*(max a d)`.
            _ => Text(applied(&symbol(own), texts()).0, SUM + 1),
        }
    }

    pub fn formula(&self, formula: &Formula) -> Text {
        let either = |plain, data| if self.is_data { data } else { plain };
        let joined = |parts: &[Formula], operator, level| {
            Text(parts.iter().map(|own| self.formula(own).part()).join(operator), level)
        };
        match formula {
            Formula::All(parts) if parts.is_empty() => {
                Text(either("true = true", "Formula.truth true").into(), COMPARISON)
            }
            Formula::Any(parts) if parts.is_empty() => {
                Text(either("false = true", "Formula.truth false").into(), COMPARISON)
            }
            Formula::All(parts) => joined(parts, either(" ∧ ", " ⋀ "), AND),
            Formula::Any(parts) => joined(parts, either(" ∨ ", " ⋁ "), OR),
            Formula::Implies(both) => joined(&both[..], either(" → ", " ⟹ "), IMPLICATION),
            Formula::Not(inner) if self.is_data => applied("Formula.not", [self.formula(inner)]),
            Formula::Not(inner) => Text(format!("¬ {}", self.formula(inner).argument()), AND + 5),
            Formula::Scoped(inner) => match self.with_names(&names([&**inner])) {
                (lets, _) if lets.is_empty() => self.formula(inner),
                (lets, own) => Text(format!("{}; {}", lets.join("; "), own.formula(inner).0), 0),
            },
            Formula::Admissible if self.is_data => Text("Formula.admissible".into(), ATOM),
            Formula::Admissible => applied("Admissible", [self.list()]),
            Formula::Compare(left, comparison, right) => self.comparison(left, *comparison, right),
            Formula::Is { quantity, p, below, value } if self.is_data => {
                let name = format!(
                    "Formula.{} {}",
                    if below.is_some() { "isFraction" } else { "is" },
                    kind(*quantity)
                );
                applied(
                    &name,
                    [p].into_iter().chain(below).chain([value]).map(|own| self.term(own)),
                )
            }
            Formula::Is { quantity, p, below, value } => {
                let (name, unknown) = match quantity {
                    Quantity::Frobenius => ("IsFrobenius", "frobenius"),
                    Quantity::Genus => ("IsGenus", "genus"),
                    Quantity::SylvesterSum => ("IsSylvesterSum", "sum"),
                };
                let is = |value| applied(name, [self.list(), self.natural(p), value]);
                let Some(below) = below else { return is(self.term(value)) };
                let [below, above] = [self.term(below).at(PRODUCT), self.term(value).0];
                Text(
                    format!(
                        "∃ {unknown}, {} ∧ {below}*{unknown} = {above}",
                        is(Text(unknown.into(), ATOM)).0
                    ),
                    0,
                )
            }
        }
    }

    pub fn list(&self) -> Text {
        Text(format!("[{}]", self.generators.join(", ")), ATOM)
    }

    fn comparison(&self, left: &Term, comparison: Comparison, right: &Term) -> Text {
        let (plain, data, is_reversed) = match comparison {
            Comparison::Less => ("<", "≺", false),
            Comparison::AtMost => ("≤", "≼", false),
            Comparison::Equal => ("=", "≐", false),
            Comparison::Unequal => ("≠", "≐", false),
            Comparison::AtLeast => ("≥", "≼", true),
            Comparison::Greater => (">", "≺", true),
        };
        if !self.is_data {
            let has_type = self.has_type(left) || self.has_type(right);
            let left = if has_type {
                self.term(left)
            } else {
                Text(format!("({} : Int)", self.term(left).0), ATOM)
            };
            return infix(left, plain, self.term(right), COMPARISON);
        }
        let [first, second] = if is_reversed { [right, left] } else { [left, right] };
        let own = infix(self.term(first), data, self.term(second), COMPARISON);
        if comparison == Comparison::Unequal { applied("Formula.not", [own]) } else { own }
    }
}
