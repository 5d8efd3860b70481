//! Sends the difference between two frames to the terminal.
//!
//! ratatui's own backend writes bytes for an unchanged frame, spells even named colours in the
//! 256-colour form, and moves the cursor the long way. Over SSH and on 8 colours each of those matters.

use std::io;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::modes;

pub struct Frame {
    pub buffer: Buffer,
    /// Where the terminal's own cursor shows, if it does.
    pub caret: Option<Position>,
}

#[derive(Default)]
pub struct Screen {
    shown: Option<Frame>,
}

/// The code that changes the style of `pen` to that of `cell`.
fn style_code(pen: &Cell, cell: &Cell) -> String {
    let modifiers = [
        (Modifier::BOLD, ";1"),
        (Modifier::DIM, ";2"),
        (Modifier::UNDERLINED, ";4"),
        (Modifier::REVERSED, ";7"),
    ];
    let colours = [
        (Color::Red, ";31"),
        (Color::Green, ";32"),
        (Color::Yellow, ";33"),
        (Color::Magenta, ";35"),
        (Color::Cyan, ";36"),
    ];
    let modifiers = modifiers
        .into_iter()
        .filter(|(modifier, _)| cell.modifier.contains(*modifier))
        .map(|(_, code)| code);
    let colour = colours.into_iter().filter(|(colour, _)| cell.fg == *colour).map(|(_, code)| code);
    let codes: String = modifiers.chain(colour).collect();
    // An empty first parameter stands for 0, which resets the style. A plain pen needs no reset.
    let is_plain = pen.style() == Cell::default().style();
    format!("\x1b[{}m", if is_plain { codes.trim_start_matches(';') } else { &codes })
}

/// Whether a cell would look the same if it were written in the style of `pen`.
fn suits(pen: &Cell, cell: &Cell) -> bool {
    let shows_on_a_blank = Modifier::UNDERLINED | Modifier::REVERSED;
    cell.style() == pen.style()
        || (cell.symbol() == " " && !(cell.modifier | pen.modifier).intersects(shows_on_a_blank))
}

impl Screen {
    /// Makes the next frame paint everything.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    pub fn show(&mut self, frame: Frame) -> io::Result<()> {
        match self.difference(frame) {
            text if text.is_empty() => Ok(()),
            text => modes::write(text.as_bytes()),
        }
    }

    pub fn difference(&mut self, frame: Frame) -> String {
        let mut out = String::new();
        let before = self
            .shown
            .take()
            .filter(|shown| shown.buffer.area == frame.buffer.area)
            .unwrap_or_else(|| {
                out += "\x1b[0m\x1b[?25l\x1b[H\x1b[2J";
                Frame { buffer: Buffer::empty(frame.buffer.area), caret: None }
            });
        let plain = Cell::default();
        let mut pen = &plain;
        let mut at = None;
        for (x, y, cell) in before.buffer.diff(&frame.buffer) {
            let reusable = |column: u16| {
                Some(&frame.buffer[(column, y)])
                    .filter(|between| suits(pen, between) && between.symbol().width() == 1)
            };
            match at {
                Some((column, row)) if row == y && column <= x => {
                    // Writing a few cells again is shorter than skipping them.
                    let again: Option<String> = (x - column <= 4)
                        .then(|| {
                            (column..x).map(|column| reusable(column).map(Cell::symbol)).collect()
                        })
                        .flatten();
                    let skip = format!("\x1b[{}C", x - column);
                    out += &again.filter(|again| again.len() <= skip.len()).unwrap_or(skip);
                }
                _ => out += &format!("\x1b[{};{}H", y + 1, x + 1),
            }
            if !suits(pen, cell) {
                out += &style_code(pen, cell);
                pen = cell;
            }
            out += cell.symbol();
            at = Some((x + cell.symbol().width() as u16, y));
        }
        if pen.style() != plain.style() {
            out += "\x1b[0m";
        }
        match frame.caret {
            Some(Position { x, y }) if !out.is_empty() || before.caret != frame.caret => {
                out += &format!("\x1b[{};{}H\x1b[?25h", y + 1, x + 1)
            }
            None if before.caret.is_some() => out += "\x1b[?25l",
            _ => {}
        }
        self.shown = Some(frame);
        out
    }
}

#[cfg(test)]
mod tests {
    use ratatui::layout::Rect;
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn a_blank_changes_the_style_only_if_that_shows() {
        let sent = |between: Modifier| {
            let frame = |buffer| Frame { buffer, caret: None };
            let mut screen = Screen::default();
            screen.difference(frame(Buffer::with_lines(["???"])));
            let mut buffer = Buffer::empty(Rect::new(0, 0, 3, 1));
            buffer.set_string(0, 0, "a b", Style::new().add_modifier(Modifier::DIM));
            buffer[(1, 0)].modifier = between;
            screen.difference(frame(buffer))
        };
        assert_eq!(sent(Modifier::empty()), "\x1b[1;1H\x1b[2ma b\x1b[0m");
        assert_eq!(sent(Modifier::REVERSED), "\x1b[1;1H\x1b[2ma\x1b[;7m \x1b[;2mb\x1b[0m");
    }
}
