//! g_p and n_p along the axis, as a chart and a table.

use num_bigint::BigInt;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use super::GrowthView;
use crate::Quantity;
use crate::export::words::symbol;
use crate::integer::{abbreviate, digit_count, share};
use crate::tui::context::Context;
use crate::tui::theorems::up_to;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::table::{Field, table};
use crate::tui::widgets::theme::Role;

pub fn draw(view: &GrowthView, context: &Context, pen: &mut Pen) {
    let body = context.areas.body;
    let longest = |quantity| {
        let values = view.page.iter().filter_map(|at| view.value(at, quantity, context));
        values.map(|value| digit_count(&value) + 1).max().unwrap_or(9)
    };
    let [frobenius, genus, sum] = Quantity::ALL.map(longest);
    // A column is no narrower than its heading.
    let [frobenius, genus, sum] = [frobenius.max(9), genus.max(5), sum.max(9)];
    let need = 9 + frobenius + genus + view.page.last().map_or(0, digit_count).saturating_sub(2);
    let with_sum =
        view.taken_away(context).is_none() && need + sum + 2 <= u64::from(body.width) * 2 / 5;
    let width =
        (need + u64::from(with_sum) * (sum + 2)).max(26).min(u64::from(body.width) / 2) as u16;
    let [left, right] = if context.areas.single && body.width < 60 {
        Layout::vertical([Constraint::Fill(1), Constraint::Fill(1)]).areas(body)
    } else {
        Layout::horizontal([Constraint::Fill(1), Constraint::Length(width)]).areas(body)
    };
    chart(view, context, pen, left);
    values(view, context, pen, right, with_sum);
}

fn chart(view: &GrowthView, context: &Context, pen: &mut Pen, panel: Rect) {
    let page = &view.page;
    let (letter, here) = view.axis(context);
    let title = view
        .taken_away(context)
        .map_or(format!("Growth in {letter}"), |term| format!("What is left without {term}"));
    let area = pen.panel(panel, &title, false);
    // At p = 0 the main term is 0, and what is left would dwarf the rest.
    let is_charted =
        |at: &&BigInt| **at != BigInt::ZERO || letter != 'p' || view.taken_away(context).is_none();
    let series = |quantity| {
        page.iter()
            .filter(is_charted)
            .filter_map(move |at| Some((at, view.value(at, quantity, context)?)))
    };
    let all = || series(Quantity::Frobenius).chain(series(Quantity::Genus)).map(|(_, value)| value);
    let (Some(least), Some(most)) = (&all().min(), &all().max()) else {
        return pen.notice(area, &view.slot(&here).excuse("computing"));
    };
    let first = &page[0];
    let last = &page[page.len() - 1];
    let across = |at: &BigInt| share(&(at - first), &(last - first));
    let points = |quantity| {
        series(quantity)
            .map(|(at, value)| (across(at), share(&(value - least), &(most - least))))
            .collect::<Vec<_>>()
    };
    let frobenius = points(Quantity::Frobenius);
    let genus = points(Quantity::Genus);
    let rule = [(across(&here), 0.0), (across(&here), 1.0)];
    let dataset = |data, marker, role| {
        let line = Dataset::default().graph_type(GraphType::Line);
        line.data(data).marker(marker).style(pen.theme.style(role))
    };
    // As n_p ≤ g_p + 1, their places tell the curves apart without colour.
    let ([upper, lower], keys) = if pen.theme.ascii {
        (['*', 'o'].map(Marker::Custom), ["***", "ooo"])
    } else {
        ([Marker::Braille; 2], ["⠉⠉⠉", "⣀⣀⣀"])
    };
    let reach = view.reach.slot.ready().copied().flatten();
    let reached = reach.map(BigInt::from).filter(|reach| reach >= first);
    let proved: Vec<_> =
        reached.iter().flat_map(|reach| [(0.0, 1.0), (across(reach.min(last)), 1.0)]).collect();
    let datasets = vec![
        dataset(&proved[..], Marker::Custom('─'), Role::Good),
        dataset(&rule[..], Marker::Custom('┊'), Role::Quiet),
        dataset(&genus, lower, Role::Contrast),
        dataset(&frobenius, upper, Role::Accent),
    ];
    let room = usize::from(area.width / 4).min(20);
    let quiet = Axis::default().style(pen.theme.style(Role::Quiet));
    let x = quiet
        .clone()
        .bounds([0.0, 1.0])
        .labels([first, &((first + last) / 2), last].map(|at| abbreviate(at, room)));
    let y = quiet
        .bounds([0.0, 1.0])
        .labels([least, &((least + most) / 2), most].map(|value| abbreviate(value, room)));
    pen.widget(Chart::new(datasets).x_axis(x).y_axis(y), area);
    if let Some(reach) = reach {
        let text = pen.theme.spell(&format!(" formula proved for {} ", up_to(reach)));
        let border = panel.inner(Margin::new(1, 0));
        let start = usize::from(border.width).saturating_sub(text.chars().count());
        if start > title.chars().count() + 2 {
            pen.put(border, start, 0, text, Role::Good);
        }
    }
    let legend = Line::from(vec![
        pen.span(format!(" {} Frobenius number ", keys[0]), Role::Accent),
        pen.span(format!(" {} genus ", keys[1]), Role::Contrast),
    ]);
    pen.line(panel.inner(Margin::new(1, 0)), 0, usize::from(area.height) + 1, &legend);
}

fn values(view: &GrowthView, context: &Context, pen: &mut Pen, panel: Rect, with_sum: bool) {
    let (letter, here) = view.axis(context);
    let area = pen.panel(
        panel,
        if view.taken_away(context).is_some() { "What is left" } else { "Values" },
        true,
    );
    let members: Vec<&BigInt> =
        view.page.iter().filter(|at| !matches!(view.slot(at).ready(), Some(None))).collect();
    let height = usize::from(area.height.saturating_sub(1));
    let at = members.partition_point(|other| **other < here);
    let first = at.saturating_sub(height / 2).min(members.len().saturating_sub(height));
    let row = |&at: &&BigInt| {
        let missing = || Field::Text(if view.slot(at).is_pending() { "…" } else { "none" }.into());
        let [frobenius, genus, sum] = Quantity::ALL
            .map(|quantity| view.value(at, quantity, context).map_or_else(missing, Field::Number));
        [Field::Number(at.clone()), frobenius, genus, sum]
    };
    let rows: Vec<_> = members.iter().skip(first).take(height).map(row).collect();
    let letter = letter.to_string();
    let headings = [letter.as_str(), "Frobenius", "genus", if with_sum { "Sylvester" } else { "" }];
    table(pen, area, headings, &rows, at.checked_sub(first));
    if let Some(Some(point)) = view.slot(&here).ready() {
        let value =
            abbreviate(&point.invariants.frobenius, usize::from(area.width).saturating_sub(14));
        pen.caption(
            panel,
            &format!("{} = {value}", symbol(Quantity::Frobenius, context.question.p)),
            true,
        );
    }
}
