//! A page of the map in filled colours.

use std::collections::BTreeMap;

use itertools::Itertools;
use ratatui::layout::Rect;

use super::page::{Page, Point, Spot, Spots};
use crate::integer::{Int, abbreviate};
use crate::tui::widgets::pen::{Pen, right};
use crate::tui::widgets::theme::Role;

/// Draws a page with the point `here` marked. `label` names a case.
pub fn draw(
    (page, spots): (&Page, &Spots),
    here: &Point,
    label: impl Fn(usize) -> String,
    area: Rect,
    pen: &mut Pen,
) {
    axes(page, area, pen);
    let fills: Vec<Vec<_>> = spots.iter().map(|row| fills(row, page.axes.down.is_some())).collect();
    // Where classes make columns, a case has no patch of its own to put its label on.
    let cases = spots
        .iter()
        .flatten()
        .filter_map(|spot| if let Spot::Case(own) = spot { Some(*own) } else { None });
    let labels = cases.unique().map(&label).collect_vec();
    let labels_each = page.axes.down.is_none()
        && labels.len() > 1
        && labels.iter().all(|own| own.len() < page.width);
    let mark = |spot: Spot| match spot {
        Spot::Case(case) if labels_each => label(case),
        Spot::Hole(_) => String::new(),
        Spot::Plain | Spot::Case(_) => "∙".into(),
        Spot::Exception => "!".into(),
        Spot::Verdict(holds) => crate::export::words::mark(holds).into(),
        Spot::Unknown => "?".into(),
    };
    let middle = (page.width - 1) / 2;
    for (y, (row, fills)) in spots.iter().zip(&fills).enumerate() {
        for (column, (spot, fill)) in row.iter().zip(fills).enumerate() {
            let (shade, role) = match (*fill, pen.theme.colour) {
                // Without colour, neighbours differ in their shading.
                (Some(Spot::Case(case)), false) => (["░", "▓", "▒"][case % 3], Role::Plain),
                (Some(Spot::Case(case)), true) => (" ", Role::Fill(case)),
                (Some(Spot::Verdict(true)), true) => (" ", Role::OnGood),
                (Some(Spot::Verdict(true)), false) => (" ", Role::Plain),
                (Some(Spot::Verdict(false)), _) => (" ", Role::OnBad),
                _ if *spot == Spot::Exception => (" ", Role::Bad),
                _ => (" ", Role::Quiet),
            };
            let x = page.gutter + column * page.width;
            pen.put(area, x, 1 + y, shade.repeat(page.width), role);
            pen.put(area, x + middle, 1 + y, mark(*spot), role);
        }
    }
    if !labels_each {
        patch_labels(page, &fills, &label, area, pen);
    }
    let [column, row] = page.place_of(here);
    if let Some(spot) = spots.get(row).and_then(|row| row.get(column)) {
        let x = page.gutter + column * page.width + middle - 1;
        pen.put(area, x, 1 + row, format!("[{:1}]", mark(*spot)), Role::Cursor);
    }
}

/// The case or the verdict that colours each spot of a row. On a plane, a hole between two coloured spots takes the
/// colour of the first, so that a region shows as one patch.
fn fills(row: &[Spot], is_plane: bool) -> Vec<Option<Spot>> {
    let own = |spot: &Spot| match spot {
        Spot::Hole(case) => case.map(Spot::Case),
        Spot::Case(_) | Spot::Verdict(_) => Some(*spot),
        _ => None,
    };
    let is_member = |spot: &&Spot| **spot != Spot::Hole(None);
    let fill = |(at, spot): (usize, &Spot)| {
        if is_member(&spot) || !is_plane {
            return own(spot);
        }
        let [before, after] = [row[..at].iter().rfind(is_member), row[at..].iter().find(is_member)];
        let is_near_member =
            row[at.saturating_sub(4)..row.len().min(at + 5)].iter().any(|own| is_member(&own));
        match (before, after) {
            (Some(before), Some(after)) => own(before).filter(|_| own(after).is_some()),
            (only, None) | (None, only) => only.and_then(own).filter(|_| is_near_member),
        }
    };
    row.iter().enumerate().map(fill).collect()
}

fn axes(page: &Page, area: Rect, pen: &mut Pen) {
    let (across, (down, _)) = (page.axes.across, page.downward());
    let [first, second] = [across, down].map(|axis| page.corner.letter(axis));
    let letters = if across == down { first.to_string() } else { format!("{second}\\{first}") };
    pen.put(area, 0, 0, right(&letters, page.gutter - 1), Role::Quiet);
    for column in 0..page.columns {
        let value = page.point(column, 0).value(across);
        let (name, is_round) = if across == down {
            (format!("+{column}"), true)
        } else {
            (abbreviate(&value, 8), (&value % 5u8).to_word() == 0)
        };
        let inset = ((page.width - 1) / 2).saturating_sub(usize::from(across == down));
        let x = page.gutter + column * page.width + inset;
        if is_round && pen.is_free(area, x - 1, 0, name.chars().count() + 1) {
            pen.put(area, x, 0, name, Role::Quiet);
        }
    }
    for row in 0..page.rows {
        let name = abbreviate(&page.point(0, row).value(down), page.gutter - 1);
        pen.put(area, 0, row + 1, right(&name, page.gutter - 1), Role::Quiet);
    }
}

/// Puts each case's label in the middle of the longest stretch of a row that the case has.
fn patch_labels(
    page: &Page,
    fills: &[Vec<Option<Spot>>],
    label: &impl Fn(usize) -> String,
    area: Rect,
    pen: &mut Pen,
) {
    let mut longest = BTreeMap::new();
    for (y, row) in fills.iter().enumerate() {
        let mut x = 0;
        for stretch in row.chunk_by(PartialEq::eq) {
            if let Some(Spot::Case(case)) = stretch[0] {
                let centrality = page.rows - y.abs_diff(page.rows / 2);
                let best = longest.entry(case).or_insert((0, 0, 0, 0));
                *best = (*best).max((stretch.len(), centrality, y, x));
            }
            x += stretch.len();
        }
    }
    for (case, (length, _, y, x)) in longest {
        let [room, x] = [length, x].map(|own| own * page.width);
        // A space keeps two labels from reading as one.
        let texts = [format!(" {} ", label(case)), format!("{} ", label(case))];
        if let Some(text) = texts.into_iter().find(|text| text.len() <= room) {
            pen.put(area, page.gutter + x + (room - text.len()) / 2, 1 + y, text, Role::Strong);
        }
    }
}
