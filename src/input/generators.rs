//! A list of generators, in any of the ways that people write one.

use num_bigint::BigInt;

use crate::formula::integer_range;
use crate::integer::Int;
use crate::{Error, Result, limits};

pub const BRACKETS: [(char, char); 7] =
    [('[', ']'), ('<', '>'), ('⟨', '⟩'), ('〈', '〉'), ('〈', '〉'), ('{', '}'), ('(', ')')];
const OPERATORS: [char; 8] = ['+', '-', '−', '*', '×', '·', '/', '^'];

/// Reads `6 9 20`, `6,9,20`, `[6, 9, 20]`, `⟨6, 9, 20⟩`, `20000..21000` and the like. Items may be expressions.
pub fn generators(text: &str) -> Result<Vec<BigInt>> {
    let list = unwrapped(text.trim());
    check_grouping(list)?;
    let mut generators = Vec::new();
    for item in items(list) {
        let before = || text[..item.as_ptr() as usize - text.as_ptr() as usize].chars().count();
        let [low, high] = integer_range(item).map_err(|error| error.shifted(before()))?;
        let extra = (high - &low).to_word() as usize;
        limits::check_generator_count(generators.len().saturating_add(extra).saturating_add(1))?;
        generators.extend((0..=extra).map(|step| &low + step));
    }
    Ok(generators)
}

/// Without the brackets that enclose the whole of it.
fn unwrapped(text: &str) -> &str {
    let enclosed = BRACKETS.iter().find_map(|&(open, close)| {
        let inner = text.strip_prefix(open)?.strip_suffix(close)?;
        let depth = |depth: usize, letter| {
            if letter == close {
                depth.checked_sub(1)
            } else {
                Some(depth + usize::from(letter == open))
            }
        };
        inner.chars().try_fold(0, depth).map(|_| inner)
    });
    enclosed.unwrap_or(text)
}

/// Marks that may group digits, and what to write instead.
const GROUPINGS: [(&str, &str); 3] = [
    (",", "its commas, or put a space after each comma of a list"),
    (" ", "its spaces, or put a comma after each generator"),
    ("\u{a0}\u{2009}\u{202f}", "its spaces, or put a comma after each generator"),
];

/// Refuses marks that may be grouping digits: `1,000` always, and `1,234` in a list with other separators.
fn check_grouping(list: &str) -> Result<()> {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let thousand = |group: &&str| group.len() == 3 && digits(group);
    for (marks, advice) in GROUPINGS {
        let is_mark = |letter| marks.contains(letter);
        let separates = |letter: char| letter.is_whitespace() || matches!(letter, ',' | ';');
        let words = list.split(|letter| separates(letter) && !is_mark(letter));
        let words = words.map(|word| word.trim_matches(is_mark));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        for word in &words {
            let groups: Vec<&str> = word.split(is_mark).collect();
            let [first, rest @ ..] = &groups[..] else { continue };
            let grouped =
                !rest.is_empty() && first.len() <= 3 && digits(first) && rest.iter().all(thousand);
            let padded = rest.iter().any(|group| thousand(group) && group.starts_with('0'));
            if (grouped && words.len() > 1) || padded {
                let word: String = word.chars().take(40).collect();
                return Err(Error::input(format!(
                    "\"{word}\" is ambiguous: write one number without {advice}"
                )));
            }
        }
    }
    Ok(())
}

/// Splits at commas, semicolons, and spaces that are not within an expression.
fn items(list: &str) -> Vec<&str> {
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0usize);
    let mut after_space = false;
    for (at, letter) in list.char_indices() {
        depth = match letter {
            '(' => depth + 1,
            ')' => depth.saturating_sub(1),
            _ => depth,
        };
        let opens_space = letter.is_whitespace() && !std::mem::replace(&mut after_space, true);
        after_space &= letter.is_whitespace();
        if matches!(letter, ',' | ';')
            || (opens_space && depth == 0 && !joined(&list[start..at], list[at..].trim_start()))
        {
            items.push(list[start..at].trim());
            start = at + letter.len_utf8();
        }
    }
    items.push(list[start..].trim());
    items.retain(|item| !item.is_empty());
    items
}

/// Whether an operator ties the two sides of a space. In `6 -9` the sign belongs to the 9.
fn joined(before: &str, after: &str) -> bool {
    let signed = after
        .strip_prefix(['+', '-', '−'])
        .is_some_and(|rest| !rest.starts_with(char::is_whitespace));
    before.ends_with(OPERATORS)
        || before.ends_with("..")
        || after.starts_with("..")
        || (after.starts_with(OPERATORS) && !signed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_list() {
        for text in [
            "6 9 20",
            "6,9,20",
            "[6, 9, 20]",
            "<6,9,20>",
            "⟨6, 9, 20⟩",
            "{6,9,20}",
            " (6; 9;\t20) ",
            "(2+4) 3 ^ 2 (21 - 1)",
            "6, 9..9, 2e1,",
        ] {
            assert_eq!(generators(text), Ok([6, 9, 20].map(BigInt::from).into()), "{text}");
        }
        assert_eq!(generators("3 5 .. 7"), generators("3,5,6,7"));
        for text in ["105,120,136", "105 120 136;", "105,\u{2009}120,\u{2009}136", "105\t120\t136"]
        {
            assert_eq!(generators(text), Ok([105, 120, 136].map(BigInt::from).into()), "{text}");
        }
        assert_eq!(generators("6 -9"), Ok(vec![6.into(), (-9).into()]));
    }

    #[test]
    fn doubtful_lists_are_refused_with_their_cause() {
        for (text, cause) in [
            ("1,000", "ambiguous"),
            ("7,1,001", "ambiguous"),
            ("1,234 5,678", "ambiguous"),
            ("1,234\n5,678", "ambiguous"),
            ("1,234\u{a0}5,678", "ambiguous"),
            ("1 001", "ambiguous"),
            ("1 237; 1 511", "ambiguous"),
            ("1\u{202f}237 1\u{202f}511", "ambiguous"),
            ("9..6", "empty"),
            ("1..10^30", "10000 generators"),
            ("6 9.5", "whole number"),
            ("⟨6, 9, 2w⟩", "(column 9)"),
        ] {
            assert!(generators(text).unwrap_err().to_string().contains(cause), "{text}");
        }
    }
}
