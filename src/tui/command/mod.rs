//! What the prompt understands.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::context::{Context, HOME, ViewRequest};
use super::save::{Content, Save};
use super::widgets::pen::wrapped;
use super::widgets::popup::Popup;
use crate::export::file::Kind;
use crate::export::theorem::Format;
use crate::family::{Family, Listed, Subject};
use crate::input::Word;
use crate::integer::brief;
use crate::report::Question;
use crate::semigroup::Counter;
use crate::{Error, Quantity, Result, expression, input, limits};

/// Examples and their meanings, for the help screen.
pub const EXAMPLES: [(&str, &str); 10] = [
    ("s=18 t=5 p=1", "go to a triple; r too"),
    ("s=10^30", "numbers are expressions"),
    ("6 9 20", "go to any generators"),
    ("n, n+1, n+4", "go to a family; n=10 names a member"),
    ("squares", "go to a family of the catalogue"),
    ("l=1000", "go to that row; or row="),
    ("n=4688", "count its representations; or count="),
    ("m=296", "choose the modulus; or mod="),
    ("w figure.svg", "write .svg .tex .json .csv"),
    ("w proof a.tex", "or theorem, certificate or lean"),
];

/// The words that are no parameters, each with the letter that stands for it unless the family has that.
const SETTINGS: [(&str, &str); 4] = [("p", "p"), ("row", "l"), ("count", "n"), ("mod", "m")];

fn setting(name: &str, family: Option<&Arc<Family>>) -> Option<&'static str> {
    let is_parameter = name
        .parse()
        .is_ok_and(|letter| family.is_some_and(|family| family.index_of(letter).is_some()));
    let name = name.to_lowercase().replace('ℓ', "l");
    let found = SETTINGS
        .iter()
        .find(|(long, short)| !is_parameter && [*long, *short].contains(&name.as_str()));
    found.map(|(long, _)| *long)
}

/// What may follow, for a line as far as it has been typed.
pub fn hint(line: &str, context: &Context) -> String {
    let line = line.trim_start();
    let (list, words) = input::split(line);
    let has_letters = list.contains(char::is_alphabetic) && !input::is_pasted(list);
    // The name before the last equals sign, unless another has been begun.
    let begun = line.rsplit(' ').next().filter(|word| {
        word.len() == 1 && word.contains(char::is_alphabetic) && !list.contains(',')
    });
    let name = begun.or(words.last().map(|word| word.name.as_str())).unwrap_or_default();
    let family = context.question.subject.family().filter(|_| list.is_empty() || list == name);
    let is_typed = context.question.subject.typed_member().is_some();
    let own = family.filter(|family| {
        is_typed && name.parse().is_ok_and(|letter| family.index_of(letter).is_some())
    });
    match (setting(name, family), name) {
        _ if ["w t", "w p", "w c"].iter().any(|start| line.starts_with(start))
            && !line.contains('.') =>
        {
            "w theorem, proof, certificate or lean, then genus or sylvester_sum if you like, then FILE"
        }
        _ if line == "w" || line.starts_with("w ") => {
            "w FILE: .svg or .tex for a figure, .json for the values, .csv for the set"
        }
        _ if line.is_empty() => {
            "a triple, generators, a family, a row, a number to count, or a file to write"
        }
        _ if own.is_some() => {
            return format!(
                "{name}=: a parameter of this family; expressions such as 10^30+1 work"
            );
        }
        (Some("p"), _) => "p=: a gap has at most this many representations, from 0 to 1000000",
        _ if has_letters && list != name && !list.starts_with(char::is_numeric) => {
            "a family by its name, or such as n^2, (n+1)^2, fib(n); n=10 may follow"
        }
        (Some("row"), _) => "l=: a row of the sequence, from 0",
        (Some("count"), _) => "n=: a number, whose representations are counted and listed",
        (Some(_), _) => "m=: the generator to take as modulus",
        (_, "r") => "r=: the exponent in x² + y² = z^r, from 2 to 1000",
        (_, "s" | "t") => {
            "s= and t=: coprime and of opposite parity; expressions such as 10^30+1 work"
        }
        (_, "q") => "q quits",
        _ => "generators with gcd 1, such as 6 9 20, 9..16 or n, n+1, n+4; p= may follow",
    }
    .into()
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

/// Does all that a line says, or nothing.
pub fn run(line: &str, context: &mut Context) -> Result<()> {
    match line.trim().split_once(' ').unwrap_or((line.trim(), "")) {
        ("q" | "quit", "") => context.quit(),
        ("w", name) => save(name.trim(), context)?,
        _ => go(line, context).map_err(|error| error.advised(expression::sequence_hint(line)))?,
    }
    Ok(())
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

fn go(line: &str, context: &mut Context) -> Result<()> {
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

/// What `w` is to write: `[theorem|proof|certificate|lean [QUANTITY]] FILE`, or a file whose name says it.
fn content(
    word: Option<&str>,
    quantity: Quantity,
    path: &Path,
    context: &Context,
) -> Result<Content> {
    let extension = path
        .extension()
        .and_then(|extension| extension.to_str())
        .unwrap_or_default()
        .to_lowercase();
    let format = match (word, extension.as_str()) {
        (Some("proof"), _) => Format::Proof,
        (Some("lean"), _) => Format::Lean,
        (Some("certificate"), _) | (_, "gp") => Format::Gp,
        (_, "lean") => Format::Lean,
        (Some(_), "tex") => Format::Latex,
        (Some(_), "json") => Format::Json,
        (_, "toml") => Format::Toml,
        (Some(_), _) => Format::Text,
        (None, _) => {
            let kind = Kind::of(path).ok_or_else(|| {
                Error::input("w needs a file name that ends in .svg, .tex, .json or .csv; or theorem, proof, certificate or lean before it")
            })?;
            return kind
                .check(&context.question)
                .map(|()| Content::Answer(context.question.clone(), kind));
        }
    };
    let in_letters = context.problem_in_letters(quantity).filter(|_| context.prefers_letters());
    let usual = context.problem(quantity).filter(|_| context.wants_letters != Some(true));
    if in_letters.is_none() && usual.is_none() {
        return Err(Error::input("only a family of two to twelve generators has a theorem"));
    }
    Ok(Content::Theorem { in_letters, usual, format })
}

fn save(line: &str, context: &mut Context) -> Result<()> {
    let named = line
        .split_once(' ')
        .filter(|(word, _)| ["theorem", "proof", "certificate", "lean"].contains(word));
    let (word, rest) = named.map_or((None, line), |(word, rest)| (Some(word), rest.trim()));
    let with_quantity = rest.split_once(' ').filter(|_| word.is_some());
    let with_quantity =
        with_quantity.and_then(|(first, name)| Some((Quantity::named(first).ok()?, name.trim())));
    let (quantity, name) = with_quantity.unwrap_or((Quantity::Frobenius, rest));
    let name = name.trim_matches(['"', '\'']);
    let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(name),
    };
    let content = content(word, quantity, &path, context)?;
    let is_taken = path.symlink_metadata().is_ok()
        || context.saves.iter().any(|(earlier, _)| *earlier == path);
    let question =
        format!("{} exists. Overwrite it? (y/n)", input::printable(&path.to_string_lossy()));
    let save = Save { content, path, replace: false };
    if is_taken {
        let lines = move |_, width| wrapped(&question, width).into_iter().map(Into::into).collect();
        context.show(Popup::new("Overwrite?", "y overwrites · any other key keeps it", lines));
        context.unconfirmed = Some(save);
    } else {
        context.save(save);
    }
    Ok(())
}
