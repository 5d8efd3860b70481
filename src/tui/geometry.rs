//! Where each panel is. Keys need this as much as drawing does.

use ratatui::layout::{Constraint::*, Layout, Margin, Rect, Size};

use super::atlas::Page;
use super::state::{Focus, State};
use super::view::invariants;
use crate::integer::digit_count;

/// Below this size a view shows only its focused panel.
const ROOMY: Size = Size::new(72, 20);
/// From this width the list of regimes and the map stand side by side.
const WIDE: u16 = 150;
/// The columns beside the map that hold the values of t.
pub const MAP_GUTTER: u16 = 8;

/// A hidden panel keeps the place that it would take if focused, so that keys act the same on it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Panels {
    pub header: Rect,
    pub body: Rect,
    pub footer: Rect,
    pub single: bool,
    pub grid: Rect,
    pub sequence: Rect,
    pub invariants: Rect,
    pub number_line: Rect,
    pub regimes: Rect,
    pub map: Rect,
}

pub fn inside(panel: Rect) -> Rect {
    panel.inner(Margin::new(1, 1))
}

impl Panels {
    /// The rows of a listing, under its heading.
    pub fn list_height(&self) -> usize {
        usize::from(inside(self.sequence).height.saturating_sub(1).max(1))
    }

    /// The grid's cells, without the labels above and to the left.
    pub fn plot(&self) -> Rect {
        let area = inside(self.grid);
        let gutter = (area.width / 5).min(14);
        Rect::new(area.x + gutter, area.y + 1, area.width - gutter, area.height.saturating_sub(1))
    }
}

impl State {
    pub fn resize(&mut self, size: Size) {
        self.size = size;
        self.lay_out();
        self.settle();
    }

    pub fn lay_out(&mut self) {
        let Size { width, height } = self.size;
        let lines = if height < 12 { 1 } else { 2 };
        let [header, body, footer] = Layout::vertical([Length(lines), Fill(1), Length(1)])
            .areas(Rect::new(0, 0, width, height));
        let single = width < ROOMY.width || height < ROOMY.height;
        let mut panels = Panels {
            header,
            body,
            footer,
            single,
            grid: body,
            sequence: body,
            invariants: body,
            regimes: body,
            map: body,
            ..Panels::default()
        };
        let [number_line, rest] =
            Layout::vertical([Length(if body.height < 12 { 0 } else { 4 }), Fill(1)]).areas(body);
        (panels.number_line, panels.regimes, panels.map) = (number_line, rest, rest);
        if !single {
            // Until the numbers come it keeps its height, so that the screen does not jump.
            let kept = self.panels.invariants.height
                * u16::from(self.answer().is_none() && !self.panels.single);
            let needed = (invariants::height(self, inside(body).width) + 2)
                .max(kept)
                .clamp(5, body.height / 2);
            let [top, bottom] = Layout::vertical([Fill(1), Length(needed)]).areas(body);
            [panels.grid, panels.sequence] = Layout::horizontal([
                Fill(1),
                Length(self.sequence_width().min((width * 9 / 20).max(40).min(width / 2))),
            ])
            .areas(top);
            panels.invariants = bottom;
            [panels.regimes, panels.map] = match width >= WIDE {
                true => Layout::horizontal([Fill(3), Fill(2)]).areas(rest),
                false => Layout::vertical([Fill(1), Fill(1)]).areas(rest),
            };
        }
        self.panels = panels;
    }

    /// Enough for the four columns, as far as the generators foretell.
    fn sequence_width(&self) -> u16 {
        let generators = self.question.subject.generators();
        let modulus = digit_count(&generators[self.question.frame.modulus]);
        let largest = generators.iter().max().map_or(1, digit_count);
        (20 + 4 * modulus + largest).clamp(36, 1000) as u16
    }

    pub fn is_shown(&self, panel: Focus) -> bool {
        !self.panels.single || self.focus == panel
    }

    pub fn map_page(&self) -> Option<Page> {
        let area = inside(self.panels.map);
        let size = [area.width.saturating_sub(MAP_GUTTER) / 2, area.height.saturating_sub(1)]
            .map(|length| usize::from(length.max(1)));
        let is_known = self.map_verdicts || self.current_atlas()?.is_ok();
        Some(Page::around(self.problem(self.quantity)?, self.map_verdicts, &self.pair()?, size))
            .filter(|_| is_known)
    }
}
