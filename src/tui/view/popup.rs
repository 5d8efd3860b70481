//! Help, whole numbers, and the question before a file is replaced.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Borders};
use unicode_width::UnicodeWidthStr;

use super::pen::{Pen, left, wrapped};
use crate::input::printable;
use crate::tui::command::EXAMPLES;
use crate::tui::details::Details;
use crate::tui::keys::BINDINGS;
use crate::tui::state::{Overlay, State};
use crate::tui::theme::{Role, Theme};

const HELP_COLUMN: usize = 52;

fn help(theme: Theme, width: usize) -> Vec<Line<'static>> {
    let entry = |keys: &str, help: &str| {
        vec![
            theme.span(left(&theme.spell(keys), 16), Role::Accent),
            theme.span(left(help, HELP_COLUMN - 16), Role::Plain),
        ]
    };
    let mut entries: Vec<_> =
        BINDINGS.iter().map(|binding| entry(&binding.label(" "), binding.help)).collect();
    entries.push(entry("", ""));
    entries
        .extend(EXAMPLES.iter().map(|(example, meaning)| entry(&format!(":{example}"), meaning)));
    let rows = entries.len().div_ceil((width / HELP_COLUMN).clamp(1, 2));
    (0..rows)
        .map(|row| entries.iter().skip(row).step_by(rows).flatten().cloned().collect())
        .collect()
}

/// A number too long for its line starts on one of its own, so that it can be selected with the mouse.
fn facts(theme: Theme, details: &Details, width: usize) -> Vec<Line<'static>> {
    let indent = details
        .facts
        .iter()
        .map(|(label, _)| theme.spell(label).width() + 2)
        .max()
        .unwrap_or(0)
        .min(width / 3);
    let mut lines = Vec::new();
    for (label, text) in &details.facts {
        let (label, text) = (theme.spell(label), theme.spell(text));
        let role = if label.starts_with(&theme.spell("✗ ")) { Role::Bad } else { Role::Accent };
        if label.width() >= indent.max(1)
            || text.split(' ').any(|word| word.width() > width - indent)
        {
            lines.extend((!label.is_empty()).then(|| Line::from(theme.span(label, role))));
            lines.extend(wrapped(&text, width).into_iter().map(Line::from));
            continue;
        }
        for (at, line) in wrapped(&text, width - indent).into_iter().enumerate() {
            lines.push(Line::from(vec![
                theme.span(left(if at == 0 { &label } else { "" }, indent), role),
                line.into(),
            ]));
        }
    }
    lines
}

/// The title, the lines and the hint.
fn content(state: &State) -> Option<(&str, Vec<Line<'static>>, &'static str)> {
    let width = usize::from(state.panels.body.width).saturating_sub(2);
    Some(match state.overlay.as_ref()? {
        Overlay::Help => ("Keys", help(state.theme, width), "Esc closes"),
        Overlay::Details(details) => {
            (&details.title, facts(state.theme, details, width), "y copies · Esc closes")
        }
        Overlay::Overwrite(save) => {
            let question =
                format!("{} exists. Overwrite it? (y/n)", printable(&save.path.to_string_lossy()));
            (
                "Overwrite?",
                wrapped(&question, width).into_iter().map(Line::from).collect(),
                "y overwrites · any other key keeps it",
            )
        }
    })
}

/// The lines in view, and the greatest scroll.
pub fn scroll_range(state: &State) -> (usize, usize) {
    let page = usize::from(state.panels.body.height.saturating_sub(2).max(1));
    (page, content(state).map_or(0, |(_, lines, _)| lines.len().saturating_sub(page)))
}

pub fn draw(state: &State, pen: &mut Pen) {
    let (Some((title, lines, hint)), body) = (content(state), state.panels.body) else { return };
    let height = (lines.len() + 2).min(body.height.into()) as u16;
    let area = Rect { y: body.y + (body.height - height) / 2, height, ..body };
    pen.buffer.set_style(body, Style::reset().patch(pen.theme.style(Role::Quiet)));
    pen.clear(area);
    // No side borders, which a selection would pick up.
    pen.widget(
        Block::new()
            .borders(Borders::TOP | Borders::BOTTOM)
            .border_type(BorderType::Double)
            .border_style(pen.theme.style(Role::Accent)),
        area,
    );
    pen.put(area, 1, 0, format!(" {title} "), Role::OnAccent);
    let inner = area.inner(Margin::new(1, 1));
    let scroll = state.scroll.min(lines.len().saturating_sub(inner.height.into()));
    lines
        .iter()
        .skip(scroll)
        .take(inner.height.into())
        .enumerate()
        .for_each(|(at, line)| pen.line(inner, 0, at, line));
    match lines.len().saturating_sub(scroll + usize::from(inner.height)) {
        0 => pen.caption(area, hint, true),
        more => pen.caption(area, &format!("↓ {more} more · {hint}"), true),
    }
}
