//! A claim as one line of text, such as `genus = n*q - 1 with q = floor(n/2) where n >= 3, p = 0`.

use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Claim, Statement};
use crate::expression::{Comparison, Condition, Expr, Notation, Scope, Values, texts};
use crate::family::{Family, Member};
use crate::input::{Word, bracket, narrow};
use crate::integer::Int;
use crate::{Error, Invariant, Result, limits};

/// A part of a line, and the number of characters before that part.
#[derive(Clone, Copy)]
struct Part<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Part<'a> {
    fn of(line: &'a str, [start, end]: [usize; 2]) -> Self {
        Self { text: &line[start..end], offset: line[..start].chars().count() }
    }

    fn read<T>(self, parse: impl FnOnce(&'a str) -> Result<T>) -> Result<T> {
        parse(self.text).map_err(|error| error.shifted(self.offset))
    }
}

/// What is claimed, the definitions after `with`, and the conditions after `where`.
#[derive(Default)]
struct Clauses<'a> {
    claimed: Vec<Part<'a>>,
    with: Vec<Part<'a>>,
    conditions: Vec<Part<'a>>,
}

impl<'a> Clauses<'a> {
    fn of(line: &'a str) -> Self {
        let mut clauses = Self::default();
        let (mut clause, mut start, mut depth) = ("", 0, 0);
        let mut add = |clause: &str, ends| {
            match clause {
                "" => &mut clauses.claimed,
                "with" => &mut clauses.with,
                _ => &mut clauses.conditions,
            }
            .push(Part::of(line, ends))
        };
        for (at, letter) in line.char_indices() {
            // Here < and > compare, although a pasted list may have them as brackets.
            depth += if "<>".contains(narrow(letter)) { 0 } else { bracket(letter) };
            let is_word = |word: &&str| {
                line[at..].split(' ').next() == Some(word) && line[..at].ends_with(' ')
            };
            // A claimed set has commas of its own.
            if letter == ',' && depth == 0 && !clause.is_empty() {
                add(clause, [start, at]);
                start = at + 1;
            } else if let Some(word) = ["with", "where"].into_iter().find(is_word) {
                add(clause, [start, at]);
                (clause, start) = (word, at + word.len());
            }
        }
        add(clause, [start, line.len()]);
        clauses
    }
}

/// Reads `INVARIANT = FORMULA`, or else a bare formula for the Frobenius number, or else a condition.
fn claimed(family: &Arc<Family>, scope: &Scope, part: Part) -> Result<Claim> {
    let read = |invariant, part: Part| {
        part.read(|text| Claim::in_scope(family, &mut scope.clone(), invariant, text))
    };
    let equation = part.text.split_once('=').and_then(|(name, formula)| {
        let is_g = ["g", "g_p"].contains(&name.trim()) && scope.clone().expr("g").is_err();
        let invariant = if is_g { Invariant::Frobenius } else { name.parse().ok()? };
        let offset = part.offset + name.chars().count() + 1;
        Some(read(Some(invariant), Part { text: formula, offset }))
    });
    let first = match equation.unwrap_or_else(|| read(Some(Invariant::Frobenius), part)) {
        Ok(claim) => return Ok(claim),
        Err(error) => error,
    };
    // The reading that got further is the one that was meant.
    let reach = |error: &Error| match error {
        Error::Expression { column, .. } => *column,
        _ => usize::MAX,
    };
    read(None, part).map_err(|second| if reach(&second) > reach(&first) { second } else { first })
}

/// The least and the greatest value that a condition allows a letter, if it only compares that letter with integers.
fn bounds(condition: &Condition, letter: &Expr) -> Option<[Option<BigInt>; 2]> {
    let [mut least, mut most] = [None, None::<BigInt>];
    for (left, comparison, right) in condition.groups().exactly_one().ok()? {
        let (number, side) = if left == letter { (right, 1) } else { (left, -1) };
        if (left != letter && right != letter) || !number.is_constant() {
            return None;
        }
        let number = number.integer(&Values::default()).ok()?;
        let [below, at, above] = [-side, 0, side].map(|sign| comparison.admits(sign.cmp(&0)));
        if below && above {
            return None;
        }
        if !below {
            least = least.max(Some(&number + u8::from(!at)));
        }
        if !above {
            most = most.into_iter().chain([&number - u8::from(!at)]).min();
        }
    }
    Some([least, most])
}

/// Takes the bounds on p out of the conditions. Returns the range that they leave, if there are any.
fn take_ranks(conditions: &mut Vec<Condition>, p: &Expr) -> Result<Option<RangeInclusive<u32>>> {
    let found = conditions.iter().filter_map(|condition| bounds(condition, p)).collect_vec();
    conditions.retain(|condition| bounds(condition, p).is_none());
    let least = found.iter().flat_map(|[least, _]| least).fold(&BigInt::ZERO, Ord::max);
    let most = found.iter().flat_map(|[_, most]| most).min();
    if most.is_some_and(|most| most < least) {
        return Err(Error::input("no p meets these conditions"));
    }
    let ranks = limits::p_from(least)?..=most.map_or(Ok(limits::NO_END), limits::p_from)?;
    Ok((!found.is_empty()).then_some(ranks))
}

/// The family's ranges, with each parameter started or fixed as the conditions say. Any other starts at 1.
fn ranges(family: &Family, conditions: &mut [Condition]) -> Vec<Word> {
    let mut words = family.about.ranges.clone();
    for (index, &letter) in family.parameters.iter().enumerate() {
        let variable = family.variable(index);
        let found = conditions.iter_mut().filter_map(|own| Some((bounds(own, &variable)?, own)));
        let tightest = found.max_by_key(|([least, most], _)| (least.clone(), least == most));
        let own = words.iter().position(|word| word.letter() == Some(letter));
        let text = match (tightest, own) {
            (Some(([Some(least), most], _)), _) if most.as_ref() == Some(&least) => {
                least.to_string()
            }
            (Some(([Some(least), most], condition)), _) => {
                // In this spelling the verdict does not state the bound twice.
                if most.is_none() {
                    *condition = variable.compared(Comparison::AtLeast, least.clone());
                }
                format!("{least}..")
            }
            (_, Some(_)) => continue,
            (_, None) => "1..".into(),
        };
        match own {
            Some(at) => words[at] = Word::new(letter, text),
            None => words.push(Word::new(letter, text)),
        }
    }
    words
}

impl Claim {
    /// Reads a claim about the family of a member. Unless the line says otherwise, the claim is for the member's r and
    /// for this `p`, or for every p if it has that letter.
    pub(crate) fn of_line(line: &str, member: &Member, p: u32) -> Result<Self> {
        let family = &member.family;
        let clauses = Clauses::of(line);
        let mut scope = family.scope()?;
        for part in clauses.with {
            let within = |error: Error| Error::at(part.offset + 1, error.within("with").reason());
            scope = part.text.parse().and_then(|name| scope.with(&[name])).map_err(within)?;
        }
        let mut claim = claimed(family, &scope, clauses.claimed[0])?;
        for part in clauses.conditions {
            claim = part.read(|text| claim.assuming_in(&mut scope, text))?;
        }
        let mut conditions = claim.statement.conditions.to_vec();
        if let Some(index) = family.exponent() {
            let value = |condition: &Condition| {
                let [least, most] = bounds(condition, &family.variable(index))?;
                least.filter(|least| most.as_ref() == Some(least))
            };
            let fixing = conditions.iter().position(|condition| value(condition).is_some());
            let r = fixing.and_then(|at| value(&conditions.remove(at)));
            claim =
                claim.for_exponent(limits::r_from(r.as_ref().unwrap_or(&member.values[index]))?)?;
        } else {
            claim.family = family.with_ranges(ranges(family, &mut conditions));
        }
        let ranks = take_ranks(&mut conditions, &family.variable(family.parameters.len()))?;
        claim.statement.conditions = conditions.into();
        let usual = claim.usual_ranks(p);
        claim.for_p(ranks.unwrap_or(usual))
    }

    /// The values of p that a line without bounds on p is about.
    fn usual_ranks(&self, p: u32) -> RangeInclusive<u32> {
        let Statement { formula, conditions } = &self.statement;
        let mut sides = conditions.iter().flat_map(Condition::sides).chain([&**formula]);
        if self.invariants().iter().any(|invariant| invariant.check(1).is_err()) {
            0..=0
        } else if sides.any(|side| side.has_letter('p')) {
            0..=limits::NO_END
        } else {
            p..=p
        }
    }

    /// The line that [`of_line`](Self::of_line) reads as this claim, at this member and `p`.
    pub(crate) fn line(&self, member: &Member, p: u32) -> String {
        let own_r = self.family.exponent().map(|index| member.values[index].to_word());
        let r = self.r.filter(|r| Some(i64::from(*r)) != own_r).map(|r| format!("r = {r}"));
        let ranks = match (self.p.start(), self.p.end()) {
            _ if self.p == self.usual_ranks(p) => None,
            (first, last) if first == last => Some(format!("p = {first}")),
            (first, &limits::NO_END) => Some(format!("p >= {first}")),
            (first, last) => Some(format!("{first} <= p <= {last}")),
        };
        self.statement.line(&self.family, self.quantity, r.into_iter().chain(ranks).collect())
    }
}

impl Statement {
    /// The briefest notation in which the statement is read back. Four letters side by side are taken for a word.
    pub(crate) fn typable(&self, family: &Family, invariant: Option<Invariant>) -> Notation {
        let is_read = || {
            let names = self.own_definitions(family, Notation::Compact);
            let names: Vec<_> = names.iter().map(|text| text.parse()).try_collect()?;
            let mut scope = family.scope()?.with(&names)?;
            scope.claimed(invariant, &self.text(invariant, Notation::Compact))?;
            let conditions = texts(&self.conditions, Notation::Compact);
            conditions.iter().try_for_each(|text| scope.condition(text).map(drop))
        };
        if is_read().is_ok() { Notation::Compact } else { Notation::Plain }
    }

    /// The definitions of the names that the family does not define.
    pub(crate) fn own_definitions(&self, family: &Family, notation: Notation) -> Vec<String> {
        let mut names = self.names();
        names.retain(|(letter, _)| family.definitions().iter().all(|own| own.letter != *letter));
        super::definitions(names, notation)
    }

    /// Writes the statement as the line of a claim, with some further conditions.
    pub(crate) fn line(
        &self,
        family: &Family,
        invariant: Option<Invariant>,
        further: Vec<String>,
    ) -> String {
        let notation = self.typable(family, invariant);
        let mut line = match invariant {
            None | Some(Invariant::Frobenius) => String::new(),
            Some(other) => format!("{other} = "),
        };
        line += &self.text(invariant, notation);
        let conditions = [texts(&self.conditions, notation), further].concat();
        for (word, parts) in
            [("with", self.own_definitions(family, notation)), ("where", conditions)]
        {
            if !parts.is_empty() {
                line += &format!(" {word} {}", parts.join(", "));
            }
        }
        line
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::family;
    use crate::theorem::{Audit, Proof};
    use crate::{Control, Family};

    fn member(family: &Arc<Family>) -> Member {
        family.some_member(&[]).unwrap().member.unwrap()
    }

    #[test]
    fn a_line_says_what_is_claimed_and_of_which_members() {
        let [paper, run] = [Family::paper(), family("n, n+1, n+k")].map(|own| member(&own));
        for (member, line, invariant, domain) in [
            (&paper, "(s-1)x + (s-1)y - z where s > 2t", "frobenius", "r = 3, s > 2t, p = 2"),
            (&paper, "g = x where r = 5, 1 < p <= 4", "frobenius", "r = 5, 2 ≤ p ≤ 4"),
            (&paper, "2genus = frobenius + 1", "", "r = 3, p = 2"),
            (&run, "genus = nq with q = floor(n/2) where n > 2", "genus", "n ≥ 3, k ≥ 1, p = 2"),
            (&run, "genus = frobenius/2 where k = 4", "", "n ≥ 1, k = 4, p = 2"),
            (&run, "if(n > 3, p, max(n, k))", "frobenius", "n ≥ 1, k ≥ 1, p ≥ 0"),
            (
                &run,
                "pseudo_frobenius = n, 2n where n != 4",
                "pseudo_frobenius",
                "n ≥ 1, k ≥ 1, n ≠ 4, p = 0",
            ),
            (&run, "n*k*n*k where p = 0", "frobenius", "n ≥ 1, k ≥ 1, p = 0"),
        ] {
            let claim = Claim::of_line(line, member, 2).unwrap();
            assert_eq!(claim.quantity.map(|own| own.to_string()).unwrap_or_default(), invariant);
            let audit = Audit::new(vec![claim.clone()], &[], None).unwrap();
            let hypotheses = claim.hypotheses(audit.ranges_of(&claim)).unwrap();
            assert_eq!(claim.domain(&hypotheses).text(), domain, "{line}");
            for p in [2, 3] {
                assert_eq!(Claim::of_line(&claim.line(member, p), member, p).unwrap(), claim);
            }
        }
    }

    #[test]
    fn a_fault_has_its_column_in_the_line() {
        let member = member(&family("n, n+1, n+2"));
        for (line, expected) in [
            ("n +", "ends too soon (column 4)"),
            ("genus = n + m", "(column 13)"),
            ("2genus = frobenius +", "ends too soon (column 21)"),
            ("⌊n/2⌋ where n > 2, m < 3", "(column 20)"),
            ("n with n = 2", "the letter n has a meaning already (column 7)"),
            ("n where p < 0", "no p meets"),
            ("type = 2 where p = 1", "for p = 0 only"),
            ("n where", "(column 8)"),
        ] {
            let error = Claim::of_line(line, &member, 0).unwrap_err().to_string();
            assert!(error.contains(expected), "{line}: {error}");
        }
    }

    #[test]
    fn a_fixed_parameter_lets_the_classes_decide() {
        let line = "n*floor(n/2) - 1 where k = 2, n >= 2";
        let claim = Claim::of_line(line, &member(&family("n, n+1, n+k")), 0).unwrap();
        assert_eq!(claim.decided(&Control::default()).unwrap().proof, Proof::Proved);
    }
}
