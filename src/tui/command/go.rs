//! Lines that lead somewhere: to a subject, a row, or the representations of a number.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::family::{Family, Listed, Subject};
use crate::input::Word;
use crate::integer::brief;
use crate::report::Question;
use crate::semigroup::Counter;
use crate::tui::context::{Context, HOME, ViewRequest};
use crate::{Error, Result, expression, input, limits};

/// The words that are no parameters, each with the letter that stands for it unless the family has that.
const SETTINGS: [(&str, &str); 4] = [("p", "p"), ("row", "l"), ("count", "n"), ("mod", "m")];

pub fn setting(name: &str, family: Option<&Arc<Family>>) -> Option<&'static str> {
    let is_parameter = name
        .parse()
        .is_ok_and(|letter| family.is_some_and(|family| family.index_of(letter).is_some()));
    let name = name.to_lowercase().replace('ℓ', "l");
    let found = SETTINGS
        .iter()
        .find(|(long, short)| !is_parameter && [*long, *short].contains(&name.as_str()));
    found.map(|(long, _)| *long)
}

/// The command line's spelling as the prompt's, with every character in its column.
fn without_flags(line: &str) -> String {
    let mut line = format!(" {line}")
        .replace('\'', " ")
        .replace(" apery ", "       ")
        .replace("--family", "        ");
    for letter in ['r', 's', 't', 'p', 'm'] {
        let flag = format!(" -{letter} ");
        let places: Vec<usize> = line.match_indices(&flag).map(|(at, _)| at).collect();
        for at in places {
            if line[at + flag.len()..].starts_with(char::is_numeric) {
                line.replace_range(at..at + flag.len(), &format!("  {letter}="));
            }
        }
    }
    line.split_off(1)
}

/// The member that differs from the last one of a family by these words.
fn changed_member(family: &Arc<Family>, words: &[Word], context: &Context) -> Result<Subject> {
    let mut questions = std::iter::once(&context.question).chain(context.history.iter().rev());
    let last = questions.find_map(|question| {
        question.subject.member.as_ref().filter(|member| member.family == *family)
    });
    let Some(last) = last else { return family.some_member(words) };
    let values = family.given(words)?.into_iter().zip(&last.values);
    family.subject(values.map(|(given, last)| given.unwrap_or_else(|| last.clone())).collect())
}

/// The family whose name a line starts with, and the line with that name blanked out. A name may hold anything.
fn named_family(line: &str, context: &Context) -> Option<(Arc<Family>, String)> {
    let with_words = |family: &Arc<Family>| {
        let rest = line.trim_start().strip_prefix(family.about.name.as_deref()?)?;
        let blanked =
            " ".repeat(line.chars().count() - rest.chars().count()) + &without_flags(rest);
        let has_only_words = input::split(&blanked).0.trim().is_empty();
        (has_only_words && (rest.is_empty() || rest.starts_with(' ')))
            .then(|| (family.clone(), blanked))
    };
    let found = context.claims.families.iter().filter_map(with_words);
    found.max_by_key(|(family, _)| family.about.name.as_ref().map(String::len))
}

pub fn go(line: &str, context: &mut Context) -> Result<()> {
    let (named, line) = named_family(line, context)
        .map_or((None, without_flags(line)), |(family, rest)| (Some(family), rest));
    let (list, words) = input::split(&line);
    let listed = match (list.trim(), context.claims.family(list.trim())) {
        ("", _) => named.map(Listed::Family),
        (_, Ok(family)) => Some(Listed::Family(family)),
        (name, Err(error)) if name.chars().all(char::is_alphabetic) => return Err(error),
        _ => Some(Family::read(list, &[])?),
    };
    let family = match &listed {
        Some(Listed::Family(family)) => Some(family),
        Some(Listed::Numbers(_)) => None,
        None => context.question.subject.family(),
    };
    if let Some(family) = family {
        family.check_exponents(words.iter().map(|word| word.text.as_str()))?;
    }
    let (settings, mut words): (Vec<Word>, Vec<Word>) =
        words.into_iter().partition(|word| setting(&word.name, family).is_some());
    let value = |name: &str| -> Result<Option<BigInt>> {
        let mut named = settings.iter().filter(|word| setting(&word.name, family) == Some(name));
        let first = named.next();
        let second = named.next();
        if let Some(word) = second {
            return Err(word.repeated());
        }
        first
            .map(|word| {
                expression::integer(&word.text)
                    .map_err(|error| error.shifted(word.offset).within(&word.name))
            })
            .transpose()
    };
    let row = value("row")?;
    let n = value("count")?;
    let modulus = value("mod")?;
    let p = value("p")?.map_or(Ok(context.question.p), |p| limits::p_from(&p))?;
    let is_own = |family: &&Arc<Family>| words.iter().all(|word| family.has_parameter(word));
    let mut question = match (&listed, family.filter(is_own)) {
        (Some(Listed::Numbers(_)), _) if !words.is_empty() => {
            return Err(Error::input("give generators or r, s and t, not both"));
        }
        (Some(Listed::Numbers(generators)), _) => {
            Question::new(Subject::of_generators(generators.clone())?.in_triple_order(), p)
        }
        (Some(Listed::Family(family)), _) => Question::new(family.some_member(&words)?, p),
        (None, _) if words.is_empty() => Question { p, ..Question::clone(&context.question) },
        (None, Some(family)) => context.question_about(changed_member(family, &words, context)?, p),
        (None, None) => {
            // From any other subject, r, s and t lead back to the paper's triples.
            let paper = Family::paper();
            words.iter_mut().for_each(|word| word.name.make_ascii_lowercase());
            if let Some(word) = words.iter().find(|word| paper.parameter(word).is_err()) {
                let letters =
                    family.unwrap_or(&paper).parameters.iter().map(|letter| format!("{letter} "));
                return Err(Error::at(
                    word.name_offset + 1,
                    format!(
                        "expected one of {}p row count mod before =",
                        letters.collect::<String>()
                    ),
                ));
            }
            context.question_about(changed_member(&paper, &words, context)?, p)
        }
    };
    if let Some(modulus) = modulus {
        let index =
            question.subject.generators().iter().position(|generator| *generator == modulus);
        question.frame.modulus =
            index.ok_or_else(|| Error::input("the modulus must be one of the generators"))?;
    }
    let rows = &question.subject.generators()[question.frame.modulus];
    if row.as_ref().is_some_and(|row| row.is_negative() || row >= rows) {
        return Err(Error::input(format!("the rows are 0 to {}", brief(&(rows - 1)))));
    }
    if let Some(n) = &n {
        Counter::new(question.subject.generators(), [n, n])?.check(&context.limits)?;
    }
    context.ask(question)?;
    if let Some(row) = row {
        context.shown = HOME;
        context.requests.push_back((HOME, ViewRequest::Row(row)));
    }
    context.requests.extend(n.map(|n| (HOME, ViewRequest::Count(n))));
    Ok(())
}
