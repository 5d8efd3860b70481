//! What Enter, `y` and `n=` give in this view.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::TripleView;
use super::entries::{Entry, entries};
use super::panels::Panel;
use crate::export::words;
use crate::expression::subscript;
use crate::integer::{Int, digit_count};
use crate::report::Answer;
use crate::semigroup::{Representations, Row};
use crate::theorem::Claim;
use crate::tui::context::{Context, HOME};
use crate::tui::facts::{self, Beside};
use crate::tui::theorems::Derived;
use crate::tui::verdicts;
use crate::tui::widgets::details::Details;
use crate::{Error, Result};

const MOST_LISTED: usize = 2000;
const LISTED_REPRESENTATIONS: u32 = 12;

pub fn under_cursor(view: &TripleView, context: &Context) -> Option<Details> {
    match view.focus {
        Panel::Grid | Panel::Sequence => of_cursor(view, context),
        Panel::Invariants => of_entry(view, context, context.answer()?),
    }
}

/// The chosen claim of the invariants panel. Elsewhere it is a typed claim, or else any that applies, a failing one first.
pub fn claim_in_view(view: &TripleView, context: &Context) -> Result<Claim> {
    let verdicts = context.answer().map_or(&[][..], |answer| &answer.verdicts);
    let entry = entries(&view.results, context).get(view.selected).copied();
    let chosen = match entry.filter(|_| view.focus == Panel::Invariants && context.shown == HOME) {
        Some(Entry::Invariant(_, Some(index)) | Entry::Claim(index) | Entry::Failure(index)) => {
            Some(&verdicts[index].claim)
        }
        Some(Entry::Typed(index)) => context.typed_claims().get(index),
        _ => {
            let loaded = verdicts.iter().min_by_key(|verdict| verdict.holds());
            let typed = context.claim_list.chosen_typed().filter(|_| context.member().is_ok());
            typed.or(loaded.map(|verdict| &verdict.claim))
        }
    };
    chosen.cloned().ok_or_else(|| Error::input("no claim applies here: :claim adds one"))
}

/// Counts the representations of n, and shows the first few.
pub fn count(answer: Arc<Answer>, n: BigInt, context: &mut Context) {
    let count = move |control: &_| {
        let found = answer.question.subject.semigroup.representations(
            &n,
            LISTED_REPRESENTATIONS,
            control,
        )?;
        let rows = answer.rows(&answer.order, &answer.order.row_of(&n), 1, control)?;
        Ok(of_number(&answer, &n, &found, &rows[0]))
    };
    context.run_errand("counting", count, |context, details| {
        context.show(details);
        Ok(())
    });
}

fn listed(numbers: &[BigInt]) -> String {
    let shown: Vec<String> = numbers.iter().take(MOST_LISTED).map(BigInt::to_string).collect();
    match numbers.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more, which :w file.json writes", shown.join(", ")),
    }
}

fn of_cursor(view: &TripleView, context: &Context) -> Option<Details> {
    let answer = context.answer()?;
    let row = view.cursor.row()?;
    let (cell, layer, element) = match (view.focus, &view.cursor.cell, view.cursor.band(answer)) {
        (Panel::Grid, Some(cell), Some(band)) => (
            &view.cursor.cell,
            view.cursor.layer.as_ref().map(|layer| &layer.z),
            band.value_of(cell),
        ),
        _ => (&row.cell, row.layer.as_ref(), row.element.clone()),
    };
    let is_element = *cell == row.cell && layer == row.layer.as_ref();
    let shows_residue = view.focus == Panel::Grid && cell.is_some() && view.viewport.residues;
    let mut details =
        Details::new("At the cursor", if shows_residue { &row.residue } else { &element });
    details.number(if is_element { "element" } else { "value" }, &element);
    details.number("residue", &row.residue);
    details.number("row ℓ", &answer.order.row_of(&row.residue));
    if let Some(cell) = cell {
        answer
            .question
            .axes()
            .into_iter()
            .zip([&cell.x, &cell.y])
            .for_each(|(name, coordinate)| details.number(name, coordinate));
    }
    layer.into_iter().for_each(|z| details.number("Z", z));
    if !is_element {
        details.number(format!("element of Ap{}", subscript(answer.question.p)), &row.element);
    }
    facts::add_subject(&mut details, &answer.question.subject);
    Some(details)
}

fn of_entry(view: &TripleView, context: &Context, answer: &Answer) -> Option<Details> {
    let previous = view.results.previous.ready();
    let extras = view.results.extras.ready();
    let of_invariant = |quantity| {
        let derived = view.results.derived(quantity).ready();
        let given = context
            .problem(quantity)
            .map(|problem| words::fixed(&problem.subfamily) + &words::positive(&problem.subfamily))
            .unwrap_or_default();
        let decisions =
            (0..answer.verdicts.len()).map(|index| view.results.proof(index, context)).collect();
        facts::of_invariant(
            answer,
            quantity,
            Beside { previous, extras, derived, given, decisions },
        )
    };
    Some(match *entries(&view.results, context).get(view.selected)? {
        Entry::Invariant(quantity, _) => of_invariant(quantity),
        Entry::Claim(index) | Entry::Failure(index) => {
            of_invariant(answer.verdicts[index].quantity)
        }
        Entry::Typed(index) => {
            let claim = &context.typed_claims()[index];
            let mut details = verdicts::of_claim(claim);
            let audited = context.theorems.known_audit(claim);
            audited.iter().for_each(|own| verdicts::add_audit(&mut details, own));
            details
        }
        Entry::Derived(quantity) => match view.results.derived(quantity).ready()? {
            Derived::Case(case) => {
                facts::of_region(&context.problem(quantity)?, &case.region, case.closed_form()?)
            }
            Derived::Missing(_) => return None,
        },
        Entry::Structure | Entry::Redundancy => {
            let structure = &view.results.extras.ready()?.structure;
            let mut details = Details::new("The semigroup", listed(&structure.pseudo_frobenius));
            details.fact("pseudo-Frobenius numbers", listed(&structure.pseudo_frobenius));
            details.fact("type", structure.pseudo_frobenius.len());
            details.fact("symmetric", if structure.is_symmetric() { "yes" } else { "no" });
            details.fact("minimal generators", listed(&structure.minimal_generators));
            details
        }
    })
}

/// `row` is the row of n's residue.
fn of_number(answer: &Answer, n: &BigInt, found: &Representations, row: &Row) -> Details {
    let generators = answer.question.subject.generators();
    let p = answer.question.p;
    let mut details = Details::new("Representations", &found.count);
    match digit_count(n) {
        ..=20 => details.number(format!("d({n})"), &found.count),
        _ => {
            details.number("n", n);
            details.number("d(n)", &found.count);
        }
    }
    let standing = match n.cmp(&row.element) {
        std::cmp::Ordering::Less => format!("a {p}-gap, below"),
        std::cmp::Ordering::Equal => "itself".into(),
        std::cmp::Ordering::Greater => "above".into(),
    };
    let layer = row.layer.as_ref().map(|z| format!(",{z}")).unwrap_or_default();
    let cell = row
        .cell
        .as_ref()
        .map(|cell| format!(", in the cell ({},{}{layer})", cell.x, cell.y))
        .unwrap_or_default();
    details.fact(
        "n is",
        format!(
            "{standing} the element {} of Ap{} with residue {}{cell}",
            row.element,
            subscript(p),
            row.residue
        ),
    );
    for (at, coefficients) in found.first.iter().enumerate() {
        let terms =
            coefficients.iter().zip(generators).filter(|(coefficient, _)| !coefficient.is_zero());
        let terms: Vec<String> =
            terms.map(|(coefficient, generator)| format!("{coefficient}·{generator}")).collect();
        details.fact(
            if at == 0 { "n =" } else { "" },
            if terms.is_empty() { "the empty sum".into() } else { terms.join(" + ") },
        );
    }
    let more: BigInt = &found.count - found.first.len();
    if more.to_word() > 0 {
        details.fact("", format!("and {more} more"));
    }
    details
}
