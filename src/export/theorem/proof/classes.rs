//! A written proof by classes where there is no plane staircase to show: for two generators, or for four and more.

use std::cell::Cell;

use itertools::Itertools;

use super::case::{BY_CERTIFICATE, integers_or_certified, results, starting_at_a_member};
use super::ending::{Ending, gap_sum};
use super::lemmas::{MAXIMAL, MAXIMAL_OF_PAIR, PAIR, SUMS_OF_PAIR};
use super::lists::lemma_of_coins;
use super::reasons::Reasons;
use crate::algebra::Polynomial;
use crate::algebra::growth::N;
use crate::export::latex::breakable;
use crate::export::words::listed;
use crate::expression::Notation;
use crate::theorem::sets::{Block, power_sums};
use crate::theorem::{Evidence, Moves, SettledCoins, Witnessed};

const MOVES: &str = include_str!("../../../../assets/lemma-moves.tex");
const MAXIMAL_BY_MOVES: &str = r"A maximal element is the value of the last cell of a box. After a step from that cell along an axis, subtract moves with the fall $0$ for as long as one applies.
The new value has left the set exactly if a move with a positive fall applies on the way.
";
const MAXIMAL_BY_COINS: &str = "With fixed coins, a cell plus a coin stays in the set exactly if it is the cell of its residue, which the counts decide.\n";
/// About this many moves and boxes fill a page.
const ITEMS_A_PAGE: usize = 40;

/// The pages that the classes would take.
pub fn pages(witnessed: &Witnessed) -> usize {
    let items = |(_, _, evidence): &(_, _, Evidence)| match evidence {
        Evidence::Moves(own) => 10 + 2 * (own.moves.len() + own.boxes.len()),
        Evidence::None => 0,
        _ => 6,
    };
    witnessed.pieces.iter().map(items).sum::<usize>() / ITEMS_A_PAGE
}

/// States and proves the lemmas that the classes use, with the way from the set to the invariant.
pub fn lemmas(Witnessed { theorem, pieces, .. }: &Witnessed) -> String {
    let has_moves = pieces.iter().any(|(.., own)| matches!(own, Evidence::Moves(_)));
    let has_coins = pieces.iter().any(|(.., own)| matches!(own, Evidence::Coins(_)));
    let has_pair = pieces.iter().any(|(.., own)| matches!(own, Evidence::Pair(_)));
    let used = |texts: [&str; 3]| {
        [has_moves, has_coins, has_pair]
            .into_iter()
            .zip(texts)
            .filter(|own| own.0)
            .map(|own| own.1)
            .join("")
    };
    let ending = match Ending::of(theorem.problem.quantity) {
        Ending::GapSum { alternates } => gap_sum(alternates, ["ε", "§a"]),
        Ending::MaximalCorners => {
            format!("{MAXIMAL}{}", used([MAXIMAL_BY_MOVES, MAXIMAL_BY_COINS, MAXIMAL_OF_PAIR]))
        }
        Ending::PowerSums(_) => used(["", "", SUMS_OF_PAIR]),
        _ => String::new(),
    };
    let of_coins = lemma_of_coins("a list that each case gives", theorem.problem.p);
    format!("{}\n{ending}", used([MOVES, &of_coins, PAIR])).replace("§A", "§a").replace("§B", "§b")
}

fn equations(named: &[(String, Polynomial)], reasons: &Reasons) -> String {
    listed(
        &named
            .iter()
            .map(|(name, term)| breakable(&format!("{name} = {}", reasons.math(term))))
            .collect_vec(),
    )
}

fn itemized(items: impl Iterator<Item = String>) -> String {
    super::steps::itemized(items.map(|item| format!("\\item {item}\n")).collect())
}

/// Shows that some terms are positive, after a `lead`. Terms whose sign is plain to see are left out.
fn signs(lead: &str, terms: impl Iterator<Item = Polynomial>, reasons: &Reasons) -> String {
    let terms =
        terms.map(|term| reasons.symbols.reduced(term)).filter(|term| term.degree() > 0).unique();
    let item = |term: Polynomial| {
        let reason = reasons.positive(&term).unwrap_or(BY_CERTIFICATE.into());
        (!reason.is_empty()).then(|| format!("{}: {reason}", breakable(&reasons.math(&term))))
    };
    let items = terms.filter_map(item).collect_vec();
    if items.is_empty() {
        String::new()
    } else {
        format!("{lead}\n{}", itemized(items.into_iter()))
    }
}

/// Writes the moves and the boxes of one class, up to the lead of its last sentence.
fn of_moves(own: &Moves, p: u32, ending: Ending, reasons: &Reasons) -> String {
    let Moves { generators, moves, entries, boxes, .. } = own;
    let math = |term: &Polynomial| reasons.math(term);
    let axis = |at: usize| format!("γ_{{{at}}}");
    let name = |at: usize| if at == 0 { "§a".into() } else { axis(at) };
    let named =
        generators.iter().enumerate().map(|(at, own)| (name(at), own.clone())).collect_vec();
    let of_move = |own: &Vec<Polynomial>| {
        let vector = breakable(&format!("({})", own[1..].iter().map(math).join(", ")));
        format!("{vector}, with the fall {}", breakable(&math(&own[0])))
    };
    let fractions = moves.iter().flatten().filter(|term| !term.has_integer_coefficients()).unique();
    let integers = integers_or_certified(
        reasons,
        &fractions.map(|term| (math(term), term.clone())).collect_vec(),
    );
    let order = |(at, own): (usize, &Vec<Polynomial>)| {
        format!(
            "on the axis of ${}$, {}",
            axis(at + 1),
            breakable(&own.iter().map(math).join(" < "))
        )
    };
    let gaps =
        entries.iter().flat_map(|own| own.iter().tuple_windows().map(|(less, more)| more - less));
    let falls = moves.iter().map(|own| own[0].clone());
    let of_box = |sides: &Vec<[Polynomial; 2]>| {
        breakable(
            &sides
                .iter()
                .map(|[low, high]| format!("[{}, {})", math(low), math(high)))
                .join(" \\times "),
        )
    };
    let lower = match p {
        0 => String::new(),
        1 => " The cells at which none applies also number $§a$.".into(),
        _ => format!(" The cells at which fewer apply number ${p}§a$."),
    };
    let mut out = format!(
        "{{\\raggedright Take {}. Expanding shows that these are moves:\\par}}\n{}{{\\raggedright\\noindent {integers} The entries are in this order:\\par}}\n{}{}\
         So {} at the cells of these boxes, and nowhere else:\n{}\
         Their volumes add up to $§a$.{lower} By Lemma~\\ref{{moves}} their values are the set.\n",
        equations(&named, reasons),
        itemized(moves.iter().map(of_move)),
        itemized(entries.iter().enumerate().map(order)),
        signs("That order and the falls need these to be positive:", gaps.chain(falls), reasons),
        match p {
            0 => "no move applies".into(),
            1 => "just one move applies".into(),
            _ => format!("just {p} moves apply"),
        },
        itemized(boxes.iter().map(of_box)),
    );
    let last = |sides: &Vec<[Polynomial; 2]>| {
        sides
            .iter()
            .zip(&generators[1..])
            .fold(Polynomial::from(0), |sum, ([_, end], step)| sum + (end - 1) * step)
    };
    match ending {
        Ending::HighestCorner => {
            let top = reasons.symbols.reduced(last(&boxes[0]));
            out += &format!(
                "The last cell of the first box has the largest value, {}.\n",
                breakable(&math(&top))
            );
            let leads = boxes[1..].iter().map(|own| &top - last(own));
            out += &signs("Its leads over the other last cells are not negative:", leads, reasons);
        }
        Ending::PowerSums(order) => {
            let block = |sides: &Vec<[Polynomial; 2]>| {
                Block::between(generators[1..].iter().zip(sides.iter().cloned()))
            };
            let sums =
                power_sums(&boxes.iter().map(block).collect_vec(), order).into_iter().skip(1);
            let names = ["\\sum ε", "\\sum ε^2"].map(String::from);
            let sums =
                names.into_iter().zip(sums.map(|sum| reasons.symbols.reduced(sum))).collect_vec();
            out += &format!(
                "{{\\raggedright Summing along each axis in turn gives {}.\\par}}\n",
                equations(&sums, reasons)
            );
        }
        _ => {}
    }
    out
}

fn of_coins(own: &SettledCoins, reasons: &Reasons) -> String {
    let SettledCoins { a, multiple, d, coins, settled, remainder, start, .. } = own;
    // If a is the parameter itself, the heading of the class shows its bound.
    let excess = Some(a - (start - 1)).filter(|_| *a != Polynomial::letter(N));
    let named = [("§a", a), ("η§a", multiple), ("δ", d)]
        .map(|(name, term)| (name.to_string(), term.clone()));
    format!(
        "{{\\raggedright Take {}, with the coins {}. Listing the counts shows that they settle at $\\sigma_0 = {settled}$, \
         and that the order holds for $§a \\ge {start}$. Here $§a \\equiv {remainder} \\pmod{{{}}}$.\\par}}\n{}",
        equations(&named, reasons),
        breakable(&coins.iter().join(", ")),
        coins[coins.len() - 1],
        signs(
            "The lemma needs these to be positive:",
            excess.into_iter().chain([multiple.clone(), d.clone()]),
            reasons
        ),
    )
}

/// Writes each class that has a formula.
pub fn cases(Witnessed { theorem, pieces, .. }: &Witnessed, uses_ratio: &Cell<bool>) -> String {
    let (problem, symbols) = (&theorem.problem, theorem.symbols_of_sets());
    let ending = Ending::of(problem.quantity);
    let mut out = String::new();
    for (case, region, evidence) in pieces {
        let region = starting_at_a_member(region);
        let reasons = Reasons { region: &region, symbols: &symbols, uses_ratio };
        let argument = match evidence {
            Evidence::Moves(own) => of_moves(own, problem.p, ending, &reasons),
            Evidence::Coins(own) => of_coins(own, &reasons),
            Evidence::Pair([a, b]) => {
                let named = [("§a".into(), a.clone()), ("§b".into(), b.clone())];
                format!("{{\\raggedright Take {}.\\par}}\n", equations(&named, &reasons))
            }
            _ => continue,
        };
        let lead = match (ending, evidence) {
            (Ending::HighestCorner, Evidence::Coins(_)) => {
                "Comparing the last terms of the progressions and the single elements gives"
            }
            (Ending::PowerSums(_), Evidence::Coins(_)) => {
                "Summing the single elements and the progressions, (\\ref{invariants}) gives"
            }
            (Ending::HighestCorner | Ending::PowerSums(_), _) => "So by~(\\ref{invariants})",
            (Ending::GapSum { .. }, _) => "So by~(\\ref{telescope})",
            (Ending::Columns, _) | (Ending::MaximalCorners, Evidence::Pair(_)) => "That gives",
            (Ending::MaximalCorners, _) => {
                "A step from each last cell by each generator then gives"
            }
        };
        out += &format!(
            "\n\\subsubsection*{{${}$}}\n{argument}{{\\raggedright\\noindent {lead} {}.\\par}}\n",
            region.full_text(Notation::Latex, 4),
            results(case, problem)
        );
    }
    out
}
