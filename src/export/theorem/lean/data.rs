//! A proof as data for the checker.

use std::iter::successors;

use itertools::Itertools;
use num_bigint::BigInt;

use super::formula::{kind, number, symbol};
use crate::theorem::BoundedStaircase;
use crate::theorem::formal::{Argument, End, Horner, Law, Proof, Source, Step};

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().join(", "))
}

fn polynomial(own: &Horner) -> String {
    match own {
        Horner::Constant(value) => value.to_string(),
        Horner::Coefficients(all) if all.len() == 1 => {
            let skipped = successors(Some(own), |own| match own {
                Horner::Coefficients(all) => all.iter().exactly_one().ok(),
                Horner::Constant(_) => None,
            });
            let (count, rest) = skipped.enumerate().last().unwrap_or((0, own));
            format!("skip {count} {}", bracketed(rest))
        }
        Horner::Coefficients(all) => {
            let zeros =
                all.iter().take_while(|own| **own == Horner::Constant(BigInt::ZERO)).count();
            match &all[zeros..] {
                [only @ Horner::Constant(_)] => format!("up {zeros} {}", bracketed(only)),
                rest if zeros > 1 => {
                    format!("up {zeros} (of {})", list(rest.iter().map(polynomial)))
                }
                _ => format!("of {}", list(all.iter().map(polynomial))),
            }
        }
    }
}

fn bracketed(own: &Horner) -> String {
    match own {
        Horner::Constant(value) => number(value).argument(),
        _ => format!("({})", polynomial(own)),
    }
}

fn corners(staircase: &BoundedStaircase) -> String {
    let mut moves =
        staircase.moves.iter().map(|own| list(own.iter().map(|[j, i]| format!("({j}, {i})"))));
    let outer = staircase.corners.iter().zip(&mut moves);
    let outer = list(
        outer.map(|(own, moves)| format!("⟨{}, {}, {}, {}, {moves}⟩", own.l, own.w, own.h, own.y)),
    );
    format!("⟨{outer}, {}⟩", moves.next().unwrap_or_default())
}

fn source(own: &Source) -> String {
    let argument = |own: &Argument| match own {
        Argument::Index(at) => at.to_string(),
        Argument::Polynomial(own) => bracketed(own),
        Argument::Numbers(all) => list(all.iter().map(ToString::to_string)),
        Argument::Quantity(own) => kind(*own).into(),
        Argument::Relations(order, all) => {
            format!("⟨{}, {}⟩", order.iter().join(", "), all.iter().map(polynomial).join(", "))
        }
        Argument::Corners(own) => corners(own),
    };
    match own {
        Source::Given(at) => format!("(given {at})"),
        Source::Law(Law { name, arguments }) => {
            format!("(law (Law.{name} {}))", arguments.iter().map(argument).join(" "))
        }
    }
}

/// Writes a step, unless it is a split.
fn step(own: &Step) -> Option<String> {
    let polynomials = |all: &[Horner]| list(all.iter().map(polynomial));
    Some(match own {
        Step::Learn(own) => format!("learn {}", source(own)),
        Step::Letter(own, arguments) => {
            format!("letter (.{}) {}", symbol(*own), arguments.iter().map(bracketed).join(" "))
        }
        Step::Combine { weights, factors, zeros } => {
            let factors =
                list(factors.iter().map(|(own, least)| format!("({}, {least})", polynomial(own))));
            let zeros = list(
                zeros.iter().map(|own| format!("({})", own.iter().map(polynomial).join(", "))),
            );
            format!("combine {} {factors} {zeros}", bracketed(weights))
        }
        Step::Change { new, old } => format!("change {} {}", polynomials(new), polynomials(old)),
        Step::Split(..) => return None,
    })
}

/// A branch with more terms than this is a definition of its own, as Lean reads many short ones faster than one long one.
const MOST_INLINE: u64 = 150;
/// The kernel frees nothing during a run. So a proof with more terms than this is checked in several runs, if it forks.
const MOST_IN_ONE_RUN: u64 = 4000;

pub const BY_KERNEL: &str = "(by decide +kernel)";

/// Writes a proof as definitions, with the long branches first and under names of their own.
pub struct Writer<'a> {
    name: &'a str,
    count: usize,
    pub definitions: String,
}

impl<'a> Writer<'a> {
    pub fn new(name: &'a str) -> Self {
        Self { name, count: 0, definitions: String::new() }
    }

    /// Defines a proof. Returns its name, and the term that has the kernel check it.
    pub fn define(&mut self, proof: &Proof) -> (String, String) {
        let (lines, check) = self.lines(proof);
        self.count += 1;
        let name = format!("{}.proof{}", self.name, self.count);
        self.definitions += &format!("def {name} : Proof :=\n  {}\n\n", lines.join("\n  "));
        (name, check)
    }

    fn lines(&mut self, proof: &Proof) -> (Vec<String>, String) {
        let (mut lines, mut checks, mut size) = (Vec::new(), Vec::new(), proof.size());
        let is_split = |own: &Step| matches!(own, Step::Split(..));
        for run in proof.steps.chunk_by(|one, next| !is_split(one) && !is_split(next)) {
            let [Step::Split(own, negative)] = run else {
                lines.push(format!("after [{}] <|", run.iter().filter_map(step).join(",\n    ")));
                continue;
            };
            let part = negative.size();
            let (negative, check) = if part > MOST_INLINE {
                self.define(negative)
            } else {
                (format!("({})", self.lines(negative).0.join("\n    ")), String::new())
            };
            let forks = size > MOST_IN_ONE_RUN && part > MOST_IN_ONE_RUN / 8;
            lines.push(format!(
                "{} {} {negative} <|",
                if forks { "fork" } else { "split" },
                bracketed(own)
            ));
            if forks {
                checks.push(check);
                size -= part;
            }
        }
        lines.push(match &proof.end {
            End::Absurd(own) => format!("Proof.absurd {}", source(own)),
            End::Clash(own) => format!("clash {}", bracketed(own)),
        });
        (
            lines,
            checks
                .iter()
                .rfold(BY_KERNEL.into(), |rest, first| format!("(Proof.both {first}\n  {rest})")),
        )
    }
}
