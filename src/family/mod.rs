//! Families of generators: the paper's triples, or a list with letters in it.
//!
//! A *member* is a choice of the parameters at which every generator is a positive integer, their gcd is 1,
//! and the family's conditions hold.

mod ranges;
mod search;
mod subfamily;
mod subject;
#[cfg(test)]
mod tests;
pub mod triple;
mod typed;

use std::sync::{Arc, LazyLock};

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

pub use ranges::{Hypotheses, Ranges};
pub use subfamily::Subfamily;
pub use subject::{Member, Subject, items};
use typed::Flaw;
pub use typed::Typed;

use crate::expression::{
    Condition, Definition, Expr, Item, Notation, Scope, Values, sequence_hint,
};
use crate::input::Word;
use crate::integer::{Int, brief};
use crate::{Error, Result, Semigroup, Triple, limits};

/// Generators with letters in them, such as `n, n+1, n+4`. The letters are its *parameters*.
///
/// A *member* is a choice of the parameters at which the generators are positive integers with gcd 1.
#[derive(Debug)]
pub struct Family {
    pub(crate) parameters: Vec<char>,
    kind: Kind,
    pub(crate) about: About,
}

#[derive(Debug, PartialEq)]
enum Kind {
    /// x² + y² = z^r, whose lattice is known beforehand.
    Paper,
    Typed(Typed),
}

/// What a file says about a family.
#[derive(Clone, Debug, Default)]
pub struct About {
    pub name: Option<String>,
    pub description: String,
    pub source: Option<String>,
    /// What an audit covers by default.
    pub ranges: Vec<Word>,
    /// Where the explorer opens.
    pub example: Vec<Word>,
}

/// The same generators under the same conditions are one family, whatever it is called.
impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.kind == other.kind
    }
}

impl Eq for Family {}

/// A list as it was typed.
pub enum Listed {
    Numbers(Vec<BigInt>),
    Family(Arc<Family>),
}

/// Whether some values give a member.
pub enum Admission {
    /// They do. The semigroup is left out if making it can wait.
    Member(Option<Semigroup>),
    NoMember,
    PastLimit(Error),
}

impl Family {
    /// The triples with x² + y² = z^r, in the parameters r, s and t.
    pub fn paper() -> Arc<Self> {
        static PAPER: LazyLock<Arc<Family>> = LazyLock::new(|| {
            let about = About {
                name: Some("paper".into()),
                description: "x² + y² = z^r, from x + iy = (s + it)^r".into(),
                source: Some("Komatsu, Gupta and Upreti, Frobenius numbers associated with Diophantine triples of x²+y²=z^r, arXiv:2403.07534".into()),
                ranges: Vec::new(),
                example: vec![Word::new('r', 3), Word::new('s', 8), Word::new('t', 3)],
            };
            Arc::new(Family { parameters: vec!['r', 's', 't'], kind: Kind::Paper, about })
        });
        PAPER.clone()
    }

    /// The same triples as a list, in which r may stay a letter. With Q = s² + t², the real and the imaginary part of
    /// (s + it)^r obey the recurrence of U(2s, Q).
    pub(crate) fn paper_as_list() -> Arc<Self> {
        static LIST: LazyLock<Arc<Family>> = LazyLock::new(|| {
            let list = "abs(V(2s,s^2+t^2,r)/2), abs(t*U(2s,s^2+t^2,r)), s^2+t^2";
            let (typed, parameters) = Typed::new(list, &[]).expect("this is a list");
            Family::of_typed(typed, parameters, About::default()).into()
        });
        LIST.clone()
    }

    /// Whether these are the paper's triples, in either form.
    pub(crate) fn has_papers_triples(&self) -> bool {
        self.is_paper() || *self == *Self::paper_as_list()
    }

    /// Returns the family of the members that also meet some conditions. The paper's triples have no such family.
    pub(crate) fn assuming(&self, conditions: &[Condition]) -> Option<Arc<Self>> {
        let mut typed = self.typed().filter(|_| !self.has_papers_triples())?.clone();
        typed.conditions.extend_from_slice(conditions);
        let about = About { ranges: self.about.ranges.clone(), ..About::default() };
        Some(Self::of_typed(typed, self.parameters.clone(), about).into())
    }

    /// The same family with other ranges for an audit. The paper's triples have none.
    pub(crate) fn with_ranges(self: &Arc<Self>, ranges: Vec<Word>) -> Arc<Self> {
        let Some(typed) = self.typed() else { return self.clone() };
        let about = About { ranges, ..self.about.clone() };
        Self::of_typed(typed.clone(), self.parameters.clone(), about).into()
    }

    /// A list with letters is a family.
    pub(crate) fn read(list: &str, definitions: &[Definition]) -> Result<Listed> {
        let (typed, parameters) = Typed::new(list, definitions)?;
        Ok(if parameters.is_empty() {
            Listed::Numbers(typed.list.numbers(Values::default())?)
        } else {
            Listed::Family(Self::of_typed(typed, parameters, About::default()).into())
        })
    }

    /// The error for a list without letters.
    pub(crate) fn needed() -> Error {
        Error::input("a family is needed: generators with a letter in them, such as 'n, n+1, n+4'")
    }

    pub(crate) fn of_typed(typed: Typed, parameters: Vec<char>, about: About) -> Self {
        Self { parameters, kind: Kind::Typed(typed), about }
    }

    /// Its list as it was typed. The paper's family has none.
    pub(crate) fn typed(&self) -> Option<&Typed> {
        if let Kind::Typed(typed) = &self.kind { Some(typed) } else { None }
    }

    /// What its members must meet, beside having positive generators with gcd 1.
    pub(crate) fn conditions(&self) -> &[Condition] {
        self.typed().map_or(&[], |typed| &typed.conditions)
    }

    /// The names that its generators may use.
    pub(crate) fn definitions(&self) -> &[Definition] {
        self.typed().map_or(&[], |typed| &typed.definitions)
    }

    /// The index of the paper's r. Every claim and theorem fixes it, and it makes no difference to which pairs are members.
    pub(crate) fn exponent(&self) -> Option<usize> {
        self.is_paper().then_some(0)
    }

    pub(crate) fn is_paper(&self) -> bool {
        self.kind == Kind::Paper
    }

    /// Its generators as text.
    pub(crate) fn generators(&self, notation: Notation) -> String {
        self.typed().map_or_else(|| "x² + y² = z^r".into(), |typed| typed.list.text(notation))
    }

    /// The letters of a formula about its members: the parameters, p, and the first three generators.
    pub(crate) fn scope(&self) -> Result<Scope> {
        self.typed().map_or_else(|| Ok(Scope::paper()), |typed| typed.scope(&self.parameters))
    }

    /// The values of the letters of its [`scope`](Self::scope).
    pub(crate) fn values(&self, parameters: &[BigInt], p: u32, generators: &[BigInt]) -> Values {
        Values::of(parameters.iter().chain([&p.into()]).chain(generators.iter().take(3)))
    }

    /// x, y or z in a formula, unless that letter means something else.
    pub(crate) fn generator_variable(&self, index: usize) -> Option<Expr> {
        Some(Expr::variable(self.generator_letter(index)?, self.parameters.len() + 1 + index))
    }

    /// The parameter with this index, or else p, which comes after them all.
    pub(crate) fn variable(&self, index: usize) -> Expr {
        Expr::variable(self.parameters.get(index).copied().unwrap_or('p'), index)
    }

    /// Whether a letter is one of its parameters, names or counters.
    fn uses(&self, letter: char) -> bool {
        let in_list = |typed: &Typed| {
            let is_counter =
                |item: &Item| matches!(item, Item::For { counter, .. } if *counter == letter);
            typed.definitions.iter().any(|name| name.letter == letter)
                || typed.list.0.iter().any(is_counter)
        };
        self.parameters.contains(&letter) || self.typed().is_some_and(in_list)
    }

    /// Letters for things of our own. Each is the one wanted, unless the family uses that.
    pub(crate) fn spare_letters<const N: usize>(&self, wanted: [char; N]) -> [char; N] {
        // None of these names a generator, an invariant or a sequence.
        const SMALL: &str = "wvhkmjfrtuqabcdeilo";
        const CAPITAL: &str = "WGHJKMRTCDEABNQSUVXYZ";
        let mut chosen = wanted;
        for (at, letter) in wanted.into_iter().enumerate().filter(|(_, letter)| self.uses(*letter))
        {
            let alphabets = if letter.is_lowercase() { [SMALL, CAPITAL] } else { [CAPITAL, SMALL] };
            let mut spare = alphabets.into_iter().flat_map(str::chars).chain('α'..='ω');
            chosen[at] =
                spare.find(|other| !self.uses(*other) && !chosen.contains(other)).unwrap_or(letter);
        }
        chosen
    }

    /// The letters that a formula may use as indices, the usual ones first.
    pub(crate) fn index_letters(&self) -> Vec<char> {
        let letters = "ijklmuvwabcdfhGHIJKMNRTWABCD".chars().chain('α'..='ω').chain('а'..='я');
        letters.filter(|letter| !self.uses(*letter)).collect()
    }

    /// x, y or z for one of the first three generators, unless that letter means something else.
    pub(crate) fn generator_letter(&self, index: usize) -> Option<char> {
        let letter = *['x', 'y', 'z'].get(index)?;
        let is_name = self.definitions().iter().any(|name| name.letter == letter);
        (!self.parameters.contains(&letter) && !is_name).then_some(letter)
    }

    pub(crate) fn index_of(&self, letter: char) -> Option<usize> {
        self.parameters.iter().position(|parameter| *parameter == letter)
    }

    /// Whether a word names one of its parameters.
    pub(crate) fn has_parameter(&self, word: &Word) -> bool {
        word.letter().is_some_and(|letter| self.parameters.contains(&letter))
    }

    /// Refuses a number such as `2e+1`, in the family or in further texts of a question, if e is a letter in any of them.
    pub(crate) fn check_exponents<'a>(
        &self,
        texts: impl IntoIterator<Item = &'a str>,
    ) -> Result<()> {
        let mut marks = self.typed().map(|typed| typed.marks.clone()).unwrap_or_default();
        texts.into_iter().try_for_each(|text| marks.note_text(text))
    }

    /// The index of the parameter to which a word gives a value or a range.
    pub(crate) fn parameter(&self, word: &Word) -> Result<usize> {
        if word.picks.is_some() {
            return Err(Error::input(format!(
                "only a sweep takes a list or steps for {}",
                word.name
            )));
        }
        self.named_by(word)
    }

    /// The index of the parameter that a word names.
    fn named_by(&self, word: &Word) -> Result<usize> {
        self.check_exponents([word.name.as_str(), &word.text])?;
        word.letter().and_then(|letter| self.index_of(letter)).ok_or_else(|| {
            let letters: Vec<String> = self.parameters.iter().map(char::to_string).collect();
            Error::at(
                word.name_offset + 1,
                format!(
                    "{:?} is not a parameter: this family has {}",
                    word.name,
                    letters.join(", ")
                ),
            )
        })
    }

    /// Refuses a value that a parameter can never have.
    pub(crate) fn check_value(&self, letter: char, value: &BigInt) -> Result<()> {
        match (&self.kind, letter) {
            (Kind::Paper, 'r') => limits::r_from(value).map(drop),
            (Kind::Paper, _) if !value.is_positive() => {
                Err(Error::input(format!("{letter} must be positive, not zero or negative")))
            }
            _ => Ok(()),
        }
    }

    /// Decides membership as cheaply as it can, for a sweep or a search.
    pub(crate) fn admit(&self, values: &[BigInt]) -> Admission {
        self.admit_within(values, &mut 0)
    }

    fn admit_within(&self, values: &[BigInt], work: &mut u64) -> Admission {
        match &self.kind {
            Kind::Paper
                if triple::is_admissible(&values[1], &values[2]) && values[0].to_word() >= 2 =>
            {
                Admission::Member(None)
            }
            Kind::Paper => Admission::NoMember,
            Kind::Typed(typed) => match typed.semigroup(self, values, work) {
                Ok(semigroup) => Admission::Member(Some(semigroup)),
                Err(Flaw::PastLimit(error)) => Admission::PastLimit(error),
                Err(_) => Admission::NoMember,
            },
        }
    }

    /// The semigroup of values that were admitted.
    pub(crate) fn realise(&self, values: &[BigInt]) -> Result<Semigroup> {
        match &self.kind {
            Kind::Paper => Ok(Triple::of_admissible(
                limits::r_from(&values[0])?,
                values[1].clone(),
                values[2].clone(),
            )?
            .semigroup()),
            Kind::Typed(typed) => Ok(typed.semigroup(self, values, &mut 0)?),
        }
    }

    /// The member with these values; or why there is none, and the nearest.
    pub(crate) fn subject(self: &Arc<Self>, values: Vec<BigInt>) -> Result<Subject> {
        let Kind::Typed(typed) = &self.kind else {
            return Ok(Triple::new(
                limits::r_from(&values[0])?,
                values[1].clone(),
                values[2].clone(),
            )?
            .into());
        };
        match typed.semigroup(self, &values, &mut 0) {
            Ok(semigroup) => Ok(Subject {
                semigroup,
                member: Some(Member { family: self.clone(), values }),
                triple: None,
            }),
            Err(Flaw::PastLimit(error)) => Err(self.blame(&values, error)),
            Err(flaw) => {
                let error = Error::from(flaw);
                let nearest = match search::nearest(self, &values) {
                    Some(nearest) => format!("the nearest member is {}", self.words(&nearest)),
                    None => "none was found near it".into(),
                };
                Err(Error::input(format!(
                    "{} gives no member: {error}; {nearest}",
                    self.words(&values)
                )))
            }
        }
    }

    /// Names the values at which a limit was met.
    pub(crate) fn blame(&self, values: &[BigInt], error: Error) -> Error {
        error.within(format!("at {}", self.words(values)))
    }

    /// The words that name some values, as in `a=5 d=2`.
    pub(crate) fn words(&self, values: &[BigInt]) -> String {
        let mut words = self
            .parameters
            .iter()
            .zip(values)
            .map(|(letter, value)| format!("{letter}={}", brief(value)));
        words.join(" ")
    }

    /// The value that the words give to each parameter. A word may use those before it, as in `a=5 d=a+1`.
    pub(crate) fn given(&self, words: &[Word]) -> Result<Vec<Option<BigInt>>> {
        let mut given = vec![None; self.parameters.len()];
        let mut scope = Scope::closed([]);
        let mut known = Vec::new();
        for word in words {
            let index = self.parameter(word)?;
            let value =
                scope.expr(&word.text).and_then(|expr| Ok(expr.integer(&Values::of(&known))?));
            let value = value.map_err(|error| error.shifted(word.offset).within(&word.name))?;
            if given[index].replace(value.clone()).is_some() {
                return Err(word.repeated());
            }
            scope.letters.push(self.parameters[index]);
            known.push(value);
        }
        Ok(given)
    }

    /// The error for parameters that have no value. `example` is what one might be.
    fn missing(&self, is_missing: impl Fn(usize) -> bool, example: &str) -> Error {
        let letters = self.parameters.iter().enumerate().filter(|(at, _)| is_missing(*at));
        let letters: Vec<String> = letters.map(|(_, letter)| letter.to_string()).collect();
        let what = if letters.len() > 1 { "parameters" } else { "parameter" };
        let first = &letters[0];
        Error::input(format!(
            "no value for the {what} {}: add a word such as {first}={example}",
            letters.join(" and ")
        ))
        .advised(sequence_hint(&self.generators(Notation::Compact)))
    }

    /// The member that the words name in full.
    pub(crate) fn named_member(self: &Arc<Self>, words: &[Word]) -> Result<Subject> {
        let given = self.given(words)?;
        let values = given.iter().cloned().collect::<Option<Vec<_>>>();
        self.subject(values.ok_or_else(|| self.missing(|at| given[at].is_none(), "10"))?)
    }

    /// A member with the values that the words give, and for the rest the example's or else small ones.
    pub(crate) fn some_member(self: &Arc<Self>, words: &[Word]) -> Result<Subject> {
        let given = self.given(words)?;
        let example = self.given(&self.about.example)?;
        let with_example: Option<Vec<BigInt>> =
            given.iter().zip(example).map(|(given, example)| given.clone().or(example)).collect();
        let is_all_given = given.iter().all(Option::is_some) || self.is_paper();
        match with_example
            .filter(|values| is_all_given || matches!(self.admit(values), Admission::Member(_)))
        {
            Some(values) => self.subject(values),
            None => self.subject(search::small(self, &given)),
        }
    }
}
