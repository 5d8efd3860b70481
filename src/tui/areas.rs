//! The parts of the screen that every view shares.

use ratatui::layout::{Constraint, Layout, Rect, Size};

/// Below this size a view shows only its focused panel.
const ROOMY: Size = Size::new(72, 20);

#[derive(Clone, Copy, Debug, Default)]
pub struct Areas {
    pub size: Size,
    pub header: Rect,
    pub body: Rect,
    pub footer: Rect,
    /// Whether there is room for only one panel.
    pub single: bool,
}

impl Areas {
    pub fn of(size: Size) -> Self {
        let lines = if size.height < 12 { 1 } else { 2 };
        let [header, body, footer] = Layout::vertical([
            Constraint::Length(lines),
            Constraint::Fill(1),
            Constraint::Length(1),
        ])
        .areas(Rect::new(0, 0, size.width, size.height));
        Self {
            size,
            header,
            body,
            footer,
            single: size.width < ROOMY.width || size.height < ROOMY.height,
        }
    }
}
