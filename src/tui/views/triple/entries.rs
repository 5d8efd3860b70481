//! The entries of the invariants panel.

use itertools::Itertools;

use super::results::Results;
use crate::export::words;
use crate::theorem::Claim;
use crate::tui::context::Context;
use crate::{Invariant, Quantity};

/// From this many rows the screen has room for every derived formula.
pub const TALL: u16 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// With the index of the first verdict on it. Without one, the derived formula stands beside it.
    Invariant(Quantity, Option<usize>),
    /// A further verdict.
    Claim(usize),
    /// By how much a claim is off, and its note.
    Failure(usize),
    /// A typed claim, by its index among those.
    Typed(usize),
    Redundancy,
    /// The derived formula of an invariant that has a claim beside it.
    Derived(Quantity),
    Structure,
}

pub fn entries(results: &Results, context: &Context) -> Vec<Entry> {
    let verdicts = context.answer().map_or(&[][..], |answer| &answer.verdicts);
    let on =
        |quantity| (0..verdicts.len()).filter(move |&index| verdicts[index].quantity == quantity);
    let mut entries = Vec::new();
    for quantity in Quantity::ALL {
        entries.push(Entry::Invariant(quantity, on(quantity).next()));
        entries.extend(on(quantity).skip(1).map(Entry::Claim));
        entries.extend(on(quantity).filter(|&index| !verdicts[index].holds()).map(Entry::Failure));
        // A claim on any other invariant stands with g, where no long formula can push it out of view.
        let is_beside = |claim: &Claim| {
            claim.quantity.and_then(Invariant::quantity).unwrap_or(Quantity::Frobenius) == quantity
        };
        entries.extend(context.typed_claims().iter().positions(is_beside).map(Entry::Typed));
    }
    let redundancy = context
        .answer()
        .zip(results.extras.ready())
        .and_then(|(answer, extras)| words::redundancy(answer, extras));
    entries.extend(redundancy.map(|_| Entry::Redundancy));
    // A formula that only repeats a true claim must wait for a tall screen.
    let is_worth_a_row = |&quantity: &Quantity| {
        let all_hold = on(quantity).all(|index| verdicts[index].holds());
        let has_room = context.areas.size.height >= TALL;
        context.place().is_some() && on(quantity).next().is_some() && (has_room || !all_hold)
    };
    entries.extend(Quantity::ALL.iter().copied().filter(is_worth_a_row).map(Entry::Derived));
    entries.extend((context.question.p == 0).then_some(Entry::Structure));
    entries
}
