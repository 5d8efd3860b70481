//! The few strokes that all panels share. None of them can write outside the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Clear, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme::{Role, Theme};

pub struct Pen<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
}

/// The text within a width, ending in an ellipsis if it was cut.
pub fn cut(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.into();
    }
    let mut used = 1;
    let kept = text.chars().take_while(|letter| {
        used += letter.width().unwrap_or(0);
        used <= width
    });
    kept.chain((width > 0).then_some('…')).collect()
}

pub fn left(text: &str, width: usize) -> String {
    let text = cut(text, width);
    format!("{text}{}", " ".repeat(width - text.width().min(width)))
}

pub fn right(text: &str, width: usize) -> String {
    let text = cut(text, width);
    format!("{}{text}", " ".repeat(width - text.width().min(width)))
}

/// Breaks at spaces, and within a word only if it is longer than a line.
pub fn wrapped(text: &str, width: usize) -> Vec<String> {
    let options =
        textwrap::Options::new(width.max(1)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(String::from).collect()
}

/// A formula in lines, the first with `first` columns and the others with `width`.
/// Each line ends before a sign or at a space, within as few brackets as leave it mostly full.
pub fn wrapped_formula(text: &str, first: usize, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text;
    let mut depth = 0;
    let nesting = |letter| i32::from("({".contains(letter)) - i32::from(")}".contains(letter));
    loop {
        let room = if lines.is_empty() { first } else { width }.max(1);
        if rest.chars().nth(room).is_none() {
            lines.push(rest.into());
            return lines;
        }
        let mut within = depth;
        let places =
            rest.char_indices().take(room + 1).enumerate().filter_map(|(column, (at, letter))| {
                within += nesting(letter);
                let may_break = "+−-".contains(letter)
                    || (letter == ' ' && !rest[..at].ends_with(['+', '−', '-', ' ']));
                let is_late = 4 * column >= 3 * room;
                (may_break && 2 * column >= room).then_some((is_late, -within, at))
            });
        let anywhere = || rest.char_indices().nth(room).map_or(rest.len(), |(at, _)| at);
        let (line, after) = rest.split_at(places.max().map_or_else(anywhere, |(.., at)| at));
        depth += line.chars().map(nesting).sum::<i32>();
        lines.push(line.trim_end().into());
        rest = after.trim_start();
    }
}

/// The most that any of some columns may have, if they need these and must keep within a total.
pub fn widest_within(needs: &[usize], total: usize) -> usize {
    let fits = |cap: &usize| needs.iter().map(|need| need.min(cap)).sum::<usize>() <= total;
    (0..=total).rev().find(fits).unwrap_or(0)
}

/// Widths for such columns: the widest give way first.
pub fn shared<const N: usize>(needs: [usize; N], total: usize) -> [usize; N] {
    let cap = widest_within(&needs, total);
    needs.map(|need| need.min(cap))
}

pub fn inside(panel: Rect) -> Rect {
    panel.inner(Margin::new(1, 1))
}

impl Pen<'_> {
    /// Text at an offset within an area, clipped to it.
    pub fn put(&mut self, area: Rect, x: usize, y: usize, text: impl AsRef<str>, role: Role) {
        self.line(area, x, y, &Line::from(self.theme.span(text, role)));
    }

    pub fn line(&mut self, area: Rect, x: usize, y: usize, line: &Line) {
        let area = area.intersection(self.buffer.area);
        if x < area.width.into() && y < area.height.into() {
            let mut x = area.x + x as u16;
            let y = area.y + y as u16;
            for span in &line.spans {
                let style = ratatui::style::Style::reset().patch(line.style).patch(span.style);
                x = self
                    .buffer
                    .set_stringn(x, y, &span.content, usize::from(area.right() - x), style)
                    .0;
            }
        }
    }

    /// Whether a stretch of a row lies within an area and is blank.
    pub fn is_free(&self, area: Rect, x: usize, y: usize, width: usize) -> bool {
        let is_blank = |x: usize| {
            self.buffer
                .cell((area.x + x as u16, area.y + y as u16))
                .is_some_and(|cell| *cell == ratatui::buffer::Cell::EMPTY)
        };
        x + width <= area.width.into() && y < area.height.into() && (x..x + width).all(is_blank)
    }

    pub fn widget(&mut self, widget: impl Widget, area: Rect) {
        let area = area.intersection(self.buffer.area);
        if !area.is_empty() {
            widget.render(area, self.buffer);
        }
    }

    pub fn clear(&mut self, area: Rect) {
        self.widget(Clear, area);
    }

    /// A border with a title, which is reversed if the panel has the focus. Returns the inside.
    pub fn panel(&mut self, area: Rect, title: &str, focused: bool) -> Rect {
        let role = if focused { Role::Accent } else { Role::Quiet };
        self.widget(Block::bordered().border_style(self.theme.style(role)), area);
        let title = cut(&self.theme.spell(&format!(" {title} ")), inside(area).width.into());
        self.put(
            area.inner(Margin::new(1, 0)),
            0,
            0,
            title,
            if focused { Role::OnAccent } else { Role::Strong },
        );
        inside(area)
    }

    /// Text in the lower border of a panel. It is left out if another is in its way, since that may end in a number.
    pub fn caption(&mut self, area: Rect, text: &str, at_right: bool) {
        let border = area.inner(Margin::new(1, 0));
        let text = cut(&self.theme.spell(&format!(" {text} ")), border.width.into());
        let x = if at_right {
            usize::from(border.width) - text.width().min(border.width.into())
        } else {
            0
        };
        let is_border = |at: usize| {
            let cell = self.buffer.cell((border.x + at as u16, area.bottom() - 1));
            cell.is_none_or(|cell| ["─", "═"].contains(&cell.symbol()))
        };
        if area.height > 1 && (x..x + text.width()).all(is_border) {
            self.put(border, x, usize::from(area.height) - 1, text, Role::Plain);
        }
    }

    /// Lines within a panel, from the one at `first` on. The lower border says how many more there are.
    pub fn scrolled(&mut self, panel: Rect, lines: &[Line], first: usize, focused: bool) {
        let area = inside(panel);
        let first = first.min(lines.len().saturating_sub(area.height.into()));
        lines.iter().skip(first).enumerate().for_each(|(at, line)| self.line(area, 1, at, line));
        if let more @ 1.. = lines.len().saturating_sub(first + usize::from(area.height)) {
            self.caption(
                panel,
                &format!("↓ {more} more{}", if focused { "" } else { ", after Tab" }),
                true,
            );
        }
    }

    /// A remark in the middle of an empty area.
    pub fn notice(&mut self, area: Rect, text: &str) {
        let width = usize::from(area.width);
        let height = usize::from(area.height);
        let lines = wrapped(&self.theme.spell(text), width.saturating_sub(2).min(64));
        for (at, line) in lines.iter().enumerate() {
            self.put(
                area,
                width.saturating_sub(line.width()) / 2,
                height.saturating_sub(lines.len()) / 2 + at,
                line,
                Role::Quiet,
            );
        }
    }

    pub fn span(&self, text: impl AsRef<str>, role: Role) -> Span<'static> {
        self.theme.span(text, role)
    }
}
