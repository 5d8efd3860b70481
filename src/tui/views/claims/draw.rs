//! The list of claims, the chosen one in full, its map and its chart.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::{ClaimsView, Panel};
use crate::export::words;
use crate::input::printable;
use crate::theorem::{Claim, Proof};
use crate::tui::context::Context;
use crate::tui::widgets::details::{self, Details};
use crate::tui::widgets::pen::{Pen, inside, left};
use crate::tui::widgets::theme::Role;
use crate::tui::{map, verdicts};

pub fn list(view: &ClaimsView, context: &Context, pen: &mut Pen) {
    let claims = &context.claim_list;
    let panel = view.area(Panel::List);
    let whose = words::whose(&context.claims, &context.question.subject);
    let title = match claims.typed().len() {
        0 => whose,
        typed if typed == claims.len() || !context.claims.from_paper => "Your claims",
        _ => "Claims, yours first",
    };
    let area = pen.panel(panel, title, view.focus == Panel::List);
    let width = usize::from(area.width);
    let shown: Vec<(usize, &Claim)> =
        view.in_view(context).filter_map(|index| Some((index, claims.get(index)?))).collect();
    let longest = shown.iter().map(|(_, claim)| claim.id.width()).max().unwrap_or(0);
    let id_width = longest.clamp(3, width.saturating_sub(20).clamp(3, 24));
    for (index, claim) in shown {
        let audits = view.audits(index);
        let is_chosen = Some(index) == claims.chosen;
        let (verdict, role) = match audits.result().map(|all| all.map(|all| &all[0].audit)) {
            None => ("…", Role::Quiet),
            Some(Err(_)) => (if audits.is_stopped() { "stopped" } else { "no value" }, Role::Quiet),
            Some(Ok(audit)) => match audit.decisions[0].proof {
                Proof::Proved => ("✓ proved", Role::Good),
                Proof::Refuted(_) => ("✗ refuted", Role::Bad),
                Proof::Undecided(_) if audit.findings[0].checked == 0 => ("unchecked", Role::Quiet),
                Proof::Undecided(_) => ("undecided", Role::Plain),
            },
        };
        let pointer = if is_chosen { '>' } else { ' ' };
        let r = claim.r.map(|r| format!("r={r:<2} ")).unwrap_or_default();
        let start = format!("{pointer}{}  {r}", left(&printable(&claim.id), id_width));
        let room = width.saturating_sub(start.width() + 11);
        let said = if room > 16 { verdicts::claimed(claim) } else { claim.symbol() };
        let conditions = claim.statement.range_text(crate::expression::Notation::Pretty);
        let with_conditions = pen.theme.spell(&format!("{said}  where {conditions}"));
        let fits = !conditions.is_empty() && with_conditions.width() <= room;
        let said = if fits { with_conditions } else { pen.theme.spell(&said) };
        let span =
            |text: String, role| pen.span(text, if is_chosen { Role::Selected } else { role });
        let spans =
            [(start, Role::Plain), (left(verdict, 11), role), (left(&said, room), Role::Plain)];
        let line: Line = spans.into_iter().map(|(text, role)| span(text, role)).collect();
        pen.line(area, 0, index - view.top, &line);
    }
    pen.caption(panel, &format!("{} of {}", claims.chosen.unwrap_or(0) + 1, claims.len()), true);
}

/// What stands in the place of a claim while there is none.
fn invitation(context: &Context) -> Details {
    let letter = context.chosen_parameter().unwrap_or('n');
    let mut details = Details::new("No claim about this family yet", "");
    for (typed, meaning) in [
        (format!(":claim 2{letter}-1 where {letter} > 2"), "a formula for the Frobenius number"),
        (format!(":claim genus = {letter}^2"), "a formula for another quantity"),
        (":claim 2genus > frobenius".into(), "a condition"),
        ("C".into(), "start from this member's case, or from a guess"),
    ] {
        details.fact("", format!("{typed:27}{meaning}"));
    }
    details
}

pub fn details(view: &ClaimsView, context: &Context) -> Details {
    let Some(claim) = context.claim_list.chosen_claim() else { return invitation(context) };
    let slot = view.audits(context.claim_list.chosen.unwrap_or(0));
    let mut details = verdicts::of_claim(claim);
    match slot.ready() {
        Some(audits) => verdicts::add_audit(&mut details, &audits[0]),
        None => details.fact("verdict", slot.excuse("auditing")),
    }
    let (mark, _, remark) =
        view.tried.slot.ready().map_or(("…", Role::Quiet, String::new()), |tried| {
            verdicts::standing(claim, tried, &context.question.subject, context.question.p)
        });
    details.fact(format!("{mark} here"), remark);
    claim.note.iter().for_each(|note| details.fact("note", printable(note)));
    if let Some(repaired) = claim.repaired() {
        verdicts::add_statement(&mut details, &repaired, "repair");
        let audit = slot.ready().and_then(|audits| audits.get(1));
        audit.into_iter().for_each(|audit| verdicts::add_audit(&mut details, audit));
    }
    details
}

pub fn lines(view: &ClaimsView, context: &Context, width: u16) -> Vec<Line<'static>> {
    details::lines(context.theme, &details(view, context), usize::from(width).saturating_sub(4))
}

pub fn claim(view: &ClaimsView, context: &Context, pen: &mut Pen) {
    let panel = view.area(Panel::Claim);
    let focused = view.focus == Panel::Claim;
    pen.panel(panel, &details(view, context).title, focused);
    pen.scrolled(panel, &lines(view, context, panel.width), view.scroll, focused);
}

pub fn map(view: &ClaimsView, context: &Context, pen: &mut Pen) {
    let panel = view.area(Panel::Map);
    let (Some((claim, page)), Some(here)) = (view.map.key(), &view.here) else { return };
    let is_along_p = page.axes.down == Some(here.axis_of_p());
    let at_p = if is_along_p { String::new() } else { format!(", at p = {}", here.p) };
    let title = format!("Where {} holds{at_p}", printable(&claim.id));
    let area = pen.panel(panel, &title, view.focus == Panel::Map);
    let Some(spots) = view.map.slot.ready() else {
        return pen.notice(area, &view.map.slot.excuse("computing"));
    };
    map::draw((page, spots), here, |_| String::new(), area, pen);
    let own = context.claim_list.chosen_claim().filter(|own| own.p != claim.p);
    own.into_iter().for_each(|own| {
        pen.caption(panel, &format!("claimed for p = {}", verdicts::ranks(own)), false)
    });
    let is_known = !spots.iter().flatten().any(|spot| *spot == map::Spot::Unknown);
    let unknown = if is_known { "" } else { "  ? unknown" };
    pen.caption(panel, &format!("✓ holds  ✗ fails  ∙ no claim{unknown}"), true);
}

pub fn chart(view: &ClaimsView, pen: &mut Pen) {
    let panel = view.area(Panel::Chart);
    let (Some(along), Some(here)) = (view.chart.key(), &view.here) else { return };
    let chart = view.chart.slot.ready();
    let title = chart.map_or("The chart".into(), |chart| chart.title(along));
    pen.panel(panel, &title, view.focus == Panel::Chart);
    match chart {
        Some(chart) => chart.draw(&here.value(along.axis), inside(panel), pen),
        None => pen.notice(inside(panel), &view.chart.slot.excuse("computing")),
    }
}
