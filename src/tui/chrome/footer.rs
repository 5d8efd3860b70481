//! The last line: the prompt, a message, or hints from the key table; and progress.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthChar;

use crate::input::printable;
use crate::tui::app::App;
use crate::tui::widgets::pen::{Pen, wrapped};
use crate::tui::widgets::theme::Role;
use crate::tui::worker::Progress;
use crate::tui::{command, help};

/// Returns where the terminal's cursor belongs.
pub fn draw(app: &App, progress: Option<Progress>, pen: &mut Pen) -> Option<Position> {
    let area = app.context.areas.footer;
    if area.is_empty() {
        return None;
    }
    if let Some(input) = &app.context.prompt.input {
        match &app.context.prompt.error {
            Some(error) => message(pen, area, area.y, error, Role::Bad),
            None => {
                message(pen, area, area.y, &command::hint(input.value(), &app.context), Role::Quiet)
            }
        }
        let scroll = input.visual_scroll(usize::from(area.width).saturating_sub(4));
        let mut passed = 0;
        let shown = input.value().chars().skip_while(|letter| {
            passed += letter.width().unwrap_or(0);
            passed <= scroll
        });
        pen.put(area, 1, 0, ":", Role::Accent);
        // As typed, not spelt out, so that the cursor stays on its letter.
        pen.line(
            area,
            2,
            0,
            &Line::from(printable(&shown.take(area.width.into()).collect::<String>())),
        );
        if input.value().is_empty() {
            pen.put(
                area,
                4,
                0,
                "s=18 t=5 p=1    6 9 20    n, n+1, n+4    claim sx-z    w figure.svg",
                Role::Quiet,
            );
        }
        let x = (2 + input.visual_cursor().saturating_sub(scroll)).min(usize::from(area.width) - 1);
        return Some(Position::new(x as u16, area.y));
    }
    let bar = progress.map(|progress| bar(pen, progress)).unwrap_or_default();
    let room = usize::from(area.width).saturating_sub(bar.width());
    match &app.context.message {
        Some((text, role)) => {
            message(pen, area, area.y + u16::from(progress.is_none()), text, *role)
        }
        None => pen.line(area, 0, 0, &hints(app, pen, room)),
    }
    pen.line(area, room, 0, &bar);
    None
}

/// Text that ends just above the row `end`, over whatever is there.
fn message(pen: &mut Pen, footer: Rect, end: u16, text: &str, role: Role) {
    let lines =
        wrapped(&pen.theme.spell(&printable(text)), usize::from(footer.width).saturating_sub(2));
    let height = lines.len().min(end.into()) as u16;
    let area = Rect { y: end - height, height, ..footer };
    pen.clear(area);
    lines.iter().enumerate().for_each(|(at, line)| pen.put(area, 1, at, line, role));
}

fn bar(pen: &Pen, Progress { doing, thousandths }: Progress) -> Line<'static> {
    let filled = thousandths as usize / 100;
    Line::from(vec![
        pen.span(format!(" {doing} "), Role::Strong),
        pen.span("█".repeat(filled) + &"░".repeat(10 - filled), Role::Accent),
        pen.span(format!(" {:>3}%  ", thousandths / 10), Role::Plain),
        pen.span("Esc", Role::Accent),
        pen.span(" stops ", Role::Quiet),
    ])
}

/// As many of the view's hints as fit, and always help and quit.
fn hints(app: &App, pen: &Pen, room: usize) -> Line<'static> {
    let rows = help::every_key(&app.views, &app.context);
    let mut words = app.view().hints(&app.context);
    // Any other family than the paper's has one pair of keys for all of its parameters.
    let family = app.context.question.subject.family();
    if app.context.question.subject.triple.is_none() {
        let first = words.iter().position(|word| ["r", "s", "t"].contains(word));
        words.retain(|word| !["r", "s", "t", "regime"].contains(word));
        if let (Some(family), Some(at)) = (family, first) {
            words.insert(at, ".");
            words.splice(at + 2..at + 2, (family.parameters.len() > 1).then_some("parameter"));
        }
    }
    words.push("families");
    let mut hints: Vec<(String, &str)> = Vec::new();
    for word in words.into_iter().chain(["help", "quit"]) {
        let Some(row) = rows.iter().find(|row| row.hint == Some(word)) else { continue };
        let label = row.label("/").split("/Ctrl").next().unwrap_or_default().to_string();
        // The keys of the parameters share one word.
        let word = if word.len() == 1 { "step" } else { word };
        match hints.last_mut() {
            Some((labels, last)) if *last == word => *labels += &format!(" {label}"),
            _ => hints.push((label, word)),
        }
    }
    if app.context.areas.single {
        // The other panels are hidden, so the way to them must not be dropped.
        hints.sort_by_key(|(_, word)| *word != "focus");
    }
    while hints.len() > 2
        && hints.iter().map(|(label, word)| label.len() + word.len() + 3).sum::<usize>() > room
    {
        hints.remove(hints.len() - 3);
    }
    hints
        .iter()
        .flat_map(|(label, word)| {
            [
                pen.span(format!(" {label} "), Role::Accent),
                pen.span(format!("{word} "), Role::Plain),
            ]
        })
        .collect()
}
