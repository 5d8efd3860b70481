//! The list of cases. A formula that is too long for its column goes on in the next lines.

use itertools::Itertools;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::atlas::{Applying, Atlas};
use super::rows::Row;
use crate::export::words;
use crate::input::printable;
use crate::integer::abbreviate;
use crate::theorem::Verdict;
use crate::tui::widgets::pen::{cut, left, widest_within, wrapped, wrapped_formula};
use crate::tui::widgets::theme::{Role, Theme};

/// The least pair gives way to a formula that would have fewer columns than this.
const FORMULA: usize = 34;
const GAP: usize = 2;

/// The rows from `top` on, set for a panel.
pub struct Table<'a> {
    atlas: &'a Atlas,
    theme: Theme,
    width: usize,
    height: usize,
    label: usize,
    heads: Vec<usize>,
    formula: usize,
    /// The widths of the least pair and of the claims, or 0.
    tails: [usize; 2],
}

/// The least pair of a regime, and the claims that were met there.
fn tails(row: &Row) -> [String; 2] {
    let pair = row.interval().map(|own| [&own.sample.numerator, &own.sample.denominator]);
    let least = pair.map(|[s, t]| format!("({},{})", abbreviate(s, 9), abbreviate(t, 9)));
    let claim = |own: &Verdict| format!("{}{}", words::mark(own.holds()), printable(&own.claim.id));
    [least.unwrap_or_default(), row.verdicts.iter().map(claim).join(" ")]
}

impl<'a> Table<'a> {
    pub fn new(atlas: &'a Atlas, top: usize, [width, height]: [usize; 2], theme: Theme) -> Self {
        let rows = &atlas.rows[top.min(atlas.rows.len())..atlas.rows.len().min(top + height)];
        let widest = |text: &dyn Fn(&Row) -> Option<String>| {
            rows.iter().filter_map(text).map(|own| theme.spell(&own).width()).max().unwrap_or(0)
        };
        // The one head of an exception spans the two ends of a regime.
        let count = rows.iter().map(|row| row.heads.len()).max().unwrap_or(0);
        let head = |at: usize| {
            widest(&|row| row.heads.get(at).filter(|_| row.heads.len() == count).cloned())
        };
        let mut heads = (0..count).map(head).collect_vec();
        let spanning =
            widest(&|row| row.heads.first().filter(|_| row.heads.len() < count).cloned());
        if let [first, second] = &mut heads[..] {
            *second = (*second).max(spanning.saturating_sub(*first + GAP));
        }
        let text = widest(&|row| Some(row.text.clone()));
        let cap = widest_within(&heads, (width * 2 / 5).max(width.saturating_sub(text + 12)));
        heads.iter_mut().for_each(|own| *own = (*own).min(cap).max(1));
        let label = widest(&|row| Some(row.label.clone()));
        let room =
            width.saturating_sub(label + 5 + heads.iter().map(|own| own + GAP).sum::<usize>());
        let [least, claims] = [0, 1].map(|at| widest(&|row| Some(tails(row)[at].clone())));
        let claims = claims.min(room / 3);
        let least = if room >= text.min(FORMULA) + least + claims + 2 * GAP { least } else { 0 };
        let taken: usize =
            [least, claims].iter().filter(|own| **own > 0).map(|own| own + GAP).sum();
        let formula = room.saturating_sub(taken).min(if taken > 0 { text } else { room }).max(1);
        Self { atlas, theme, width, height, label, heads, formula, tails: [least, claims] }
    }

    fn sentences(&self, texts: &[String], indent: usize, role: Role) -> Vec<Line<'static>> {
        let room = self.width.saturating_sub(indent + 1);
        let lines =
            texts.iter().flat_map(|text| wrapped(&self.theme.spell(&printable(text)), room));
        lines.map(|line| self.theme.span(format!("{:indent$}{line}", ""), role).into()).collect()
    }

    /// The lines of one row. `>` marks a row that applies to the member in view.
    fn block(&self, index: usize, applies: bool, is_chosen: bool) -> Vec<Line<'static>> {
        let Self { theme, atlas, .. } = self;
        let row = &atlas.rows[index];
        let spanning = [self.heads.iter().map(|own| own + GAP).sum::<usize>().saturating_sub(GAP)];
        let widths = if row.heads.len() < self.heads.len() { &spanning } else { &self.heads[..] };
        let heads = row
            .heads
            .iter()
            .zip(widths)
            .map(|(text, width)| (wrapped(&theme.spell(text), *width), *width, Role::Plain));
        let text = cut(&theme.spell(&row.text), self.formula * self.height.max(1));
        let formula =
            (wrapped_formula(&text, self.formula, self.formula), self.formula, Role::Accent);
        let verdict = Theme::verdict(row.verdicts.iter().all(Verdict::holds));
        let tails = tails(row).into_iter().zip(self.tails).zip([Role::Quiet, verdict]);
        let tails = tails
            .filter(|((_, width), _)| *width > 0)
            .map(|((text, width), role)| (wrapped(&theme.spell(&text), width), width, role));
        let columns = heads.chain([formula]).chain(tails).collect_vec();
        let chip = if index < atlas.formulas { Role::Fill(index) } else { Role::Bad };
        let line = |at: usize| {
            let role = |own| if is_chosen { Role::Selected } else { own };
            let label = left(if at == 0 { &row.label } else { "" }, self.label);
            let mut line = Line::from(vec![
                theme.span(if applies && at == 0 { ">" } else { " " }, Role::Strong),
                theme.span(format!(" {label} "), if at == 0 { chip } else { Role::Plain }),
                theme.span(" ", role(Role::Plain)),
            ]);
            line.extend(columns.iter().map(|(lines, width, own)| {
                theme.span(left(lines.get(at).map_or("", String::as_str), width + GAP), role(*own))
            }));
            line
        };
        let count = columns.iter().map(|(lines, ..)| lines.len()).max().unwrap_or(1);
        let indent = self.label + 4 + self.heads.iter().map(|own| own + GAP).sum::<usize>();
        [
            self.sentences(&row.above, 1, Role::Plain),
            (0..count).map(line).collect(),
            self.sentences(&row.below, indent + 2, Role::Plain),
        ]
        .concat()
    }

    /// The lines from a row on, with the notes after the last row, until there are more than the panel has.
    pub fn lines(&self, top: usize, applying: &[Applying], chosen: usize) -> Vec<Line<'static>> {
        let block =
            |index| self.block(index, applying.iter().any(|own| own.row == index), chosen == index);
        let notes = std::iter::once_with(|| self.sentences(&self.atlas.notes, 1, Role::Quiet));
        (top..self.atlas.rows.len())
            .map(block)
            .chain(notes)
            .flatten()
            .take(self.height + 1)
            .collect()
    }

    /// The first row to show, so that the chosen row is in view. The list turns by half a page, since scrolling by a row
    /// would repaint it at every step.
    pub fn top(&self, top: usize, chosen: usize) -> usize {
        let fits = |first: usize, last: usize, room: usize| {
            let lines = (first..=last).map(|index| self.block(index, false, false).len());
            last - first < room && lines.sum::<usize>() <= room
        };
        if chosen >= self.atlas.rows.len() {
            return 0;
        }
        let mut first = top;
        if top > chosen || !fits(top, chosen, self.height) {
            first = (0..chosen)
                .rev()
                .take_while(|first| fits(*first, chosen, self.height / 2 + 1))
                .last()
                .unwrap_or(chosen);
        }
        // Room at the end goes to earlier formulas before it goes to exceptions.
        let last = self.atlas.formulas.saturating_sub(1);
        let is_short = |first: &usize| {
            if chosen <= last && last + 1 < self.atlas.rows.len() {
                fits(*first, last, self.height)
            } else {
                self.lines(*first, &[], 0).len() <= self.height
            }
        };
        (0..first).rev().take_while(is_short).last().unwrap_or(first)
    }
}
