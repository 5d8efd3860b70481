//! Where the panels of the Regimes view are, and their frames.

use ratatui::layout::{Constraint::*, Layout, Rect};
use unicode_width::UnicodeWidthStr;

use super::atlas::Atlas;
use super::list::Table;
use super::{Panel, RegimesView, number_line, offers, picture};
use crate::export::words::counted;
use crate::tui::context::Context;
use crate::tui::map::{self, Spot};
use crate::tui::widgets::pen::{Pen, inside, wrapped};

/// From this width the map has the whole height, beside the list and the set.
const WIDE: u16 = 150;
/// Below this width the set or the map has the room of both while it has the focus.
const NARROW: u16 = 120;

impl RegimesView {
    pub(super) fn table<'a>(
        &self,
        atlas: &'a Atlas,
        top: usize,
        panel: Rect,
        context: &Context,
    ) -> Table<'a> {
        let area = inside(panel);
        Table::new(atlas, top, [area.width, area.height].map(usize::from), context.theme)
    }

    pub(super) fn lay_out(&mut self, context: &Context) {
        let body = context.areas.body;
        let results = &self.results;
        let offered = results.offers.slot.ready().map_or(0, Vec::len).min(100) as u16;
        let is_by_ratios = results.attempt().is_some_and(|(source, _)| source.letters().is_some());
        let height = match offered {
            0 if is_by_ratios && body.height >= 12 => 4,
            0 => 0,
            _ if context.areas.single => 0,
            _ => (offered + 2).min(body.height / 3),
        };
        let [top, rest] = Layout::vertical([Length(height), Fill(1)]).areas(body);
        let has_map = results.atlas().is_some_and(|atlas| atlas.formulas > 0);
        let is_below = matches!(self.focus, Panel::Set | Panel::Map);
        let stacked = |area: Rect| {
            let most = if is_below && area.height < 24 { 4 } else { area.height / 2 };
            let lines = match results.atlas() {
                Some(atlas) => self
                    .table(atlas, 0, Rect { height: most, ..area }, context)
                    .lines(0, &[], 0)
                    .len(),
                None => wrapped(&results.excuse(), 64).len() + 2,
            };
            Layout::vertical([Length((lines as u16 + 2).min(most)), Fill(1)]).areas(area)
        };
        let [list, set, map] = if context.areas.single {
            [rest; 3]
        } else if !has_map {
            let [list, set] = stacked(rest);
            [list, set, set]
        } else if body.width >= WIDE {
            let [left, map] = Layout::horizontal([Fill(5), Fill(4)]).areas(rest);
            let [list, set] = stacked(left);
            [list, set, map]
        } else {
            let [list, below] = stacked(rest);
            let [set, map] = Layout::horizontal([Fill(1), Fill(1)]).areas(below);
            if is_below && body.width < NARROW { [list, below, below] } else { [list, set, map] }
        };
        let none = Rect::default();
        let offers = if context.areas.single { body } else { top };
        self.number_line = if offered == 0 { top } else { none };
        self.areas =
            [if offered > 0 { offers } else { none }, list, set, if has_map { map } else { none }];
    }
}

fn list(view: &RegimesView, context: &Context, pen: &mut Pen) {
    let (panel, focused) = (view.area(Panel::List), view.focus == Panel::List);
    let Some(atlas) = view.results.atlas() else {
        let area = pen.panel(panel, "Regimes", focused);
        return pen.notice(area, &view.results.excuse());
    };
    let area = pen.panel(panel, &atlas.title, focused);
    let applying = view.results.applying.slot.ready();
    let lines = view.table(atlas, view.top, panel, context).lines(
        view.top,
        applying.map_or(&[], |own| own),
        view.cursor,
    );
    lines.iter().enumerate().for_each(|(y, line)| pen.line(area, 0, y, line));
    let place = match view.cursor.checked_sub(atlas.formulas) {
        _ if atlas.rows.is_empty() => "Enter shows it whole".into(),
        _ if applying.is_some_and(Vec::is_empty) => {
            match view.results.point.as_ref().and_then(|point| atlas.ratio_of(point)) {
                Some(_) => "this pair lies in a sliver left open".into(),
                None => "no case applies to this member".into(),
            }
        }
        None if applying.is_some_and(|all| all[0].row >= atlas.formulas) => {
            "this member is an exception".into()
        }
        Some(at) => format!("exception {} of {}", at + 1, atlas.rows.len() - atlas.formulas),
        None if atlas.rows.len() == atlas.formulas => {
            format!("{} of {}", view.cursor + 1, atlas.formulas)
        }
        None => format!(
            "{} of {}, and {}",
            view.cursor + 1,
            atlas.formulas,
            counted(atlas.rows.len() - atlas.formulas, "exception")
        ),
    };
    pen.caption(panel, &place, true);
    // Half a domain would claim too much.
    let fits = pen.theme.spell(&atlas.domain).width() + place.width() + 4 <= area.width.into();
    pen.caption(panel, if fits { &atlas.domain } else { "Enter gives the domain" }, false);
}

fn map(view: &RegimesView, pen: &mut Pen) {
    let (panel, results) = (view.area(Panel::Map), &view.results);
    let (Some(mapped), Some(atlas), Some(here)) =
        (results.map.key(), results.atlas(), &results.point)
    else {
        return;
    };
    let axes = mapped.page.axes;
    let what = match (&mapped.claims, &atlas.theorem) {
        (Some(_), _) => "Verdicts",
        (None, None) => "Guessed classes",
        (None, Some(_)) if atlas.rows[0].interval().is_some() => "Regimes",
        (None, Some(_)) => "Cases",
    };
    let title = match axes.down {
        Some(down) => {
            format!("{what} on the ({},{}) plane", here.letter(axes.across), here.letter(down))
        }
        None => format!("{what} along {}", here.letter(axes.across)),
    };
    let area = pen.panel(panel, &title, view.focus == Panel::Map);
    let Some(spots) = results.map.slot.ready() else {
        return pen.notice(area, &results.map.slot.excuse("computing"));
    };
    map::draw((&mapped.page, spots), here, |row| atlas.rows[row].label.clone(), area, pen);
    let has_exception = spots.iter().flatten().any(|spot| *spot == Spot::Exception);
    let legend = match mapped.claims {
        Some(_) => "✓ holds  ✗ fails  ∙ no claim",
        None if has_exception => "∙ member  ! exception",
        None => "∙ member",
    };
    pen.caption(panel, legend, true);
}

pub fn draw(view: &RegimesView, context: &Context, pen: &mut Pen) {
    if !view.number_line.is_empty() {
        number_line::draw(view, pen);
    }
    let is_covered = |panel| panel != view.focus && view.area(panel) == view.area(view.focus);
    let is_shown =
        |panel: &Panel| !is_covered(*panel) && (!context.areas.single || *panel == view.focus);
    for panel in view.panels().into_iter().filter(is_shown) {
        let (area, focused) = (view.area(panel), view.focus == panel);
        match (panel, view.results.picture.slot.ready()) {
            (Panel::Offers, _) => {
                let all = view.results.offers.slot.ready().map_or(&[][..], |own| own);
                offers::draw(
                    all,
                    view.offer,
                    pen.panel(area, "Families through these numbers", focused),
                    pen,
                );
                pen.caption(
                    area,
                    &format!("Enter opens it · {} of {}", view.offer + 1, all.len()),
                    true,
                );
            }
            (Panel::List, _) => list(view, context, pen),
            (Panel::Set, Some(picture)) => picture::draw(picture, area, focused, pen),
            (Panel::Set, None) => {
                let area = pen.panel(area, "The Apéry set", focused);
                pen.notice(area, &view.results.picture.slot.excuse("deriving"));
            }
            (Panel::Map, _) => map(view, pen),
        }
    }
}
