//! The invariants beside their second route, the claims on them and the derived formulas.

mod claims;

use ratatui::layout::Margin;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::TripleView;
use super::entries::{Entry, TALL, entries};
use super::panels::Panel;
use super::results::Results;
use crate::export::words::{self, symbol};
use crate::integer::{abbreviate, digit_count};
use crate::report::Answer;
use crate::semigroup::Route;
use crate::theorem::Verdict;
use crate::tui::context::Context;
use crate::tui::theorems::Derived;
use crate::tui::widgets::pen::{Pen, cut, left, right, wrapped, wrapped_formula};
use crate::tui::widgets::theme::{Role, Theme};
use crate::{Error, Quantity};

const ROUTE_WIDTH: usize = 13;
/// What the claims' column wants before the others may grow.
const CLAIM_WIDTH: usize = 36;
const MOST_FORMULA_LINES: usize = 8;
/// How far a formula's later lines are indented.
const INDENT: usize = 2;

/// The panel's text at one width.
struct Sheet<'a> {
    context: &'a Context,
    results: &'a Results,
    answer: &'a Answer,
    theme: Theme,
    width: usize,
    name: usize,
    value: usize,
    /// 0 if there is no room for the change from p − 1.
    change: usize,
}

impl<'a> Sheet<'a> {
    fn new(view: &'a TripleView, context: &'a Context, width: u16) -> Option<Self> {
        let answer = context.answer()?;
        let width = usize::from(width).saturating_sub(2);
        let name = 11 + symbol(Quantity::Genus, answer.question.p).width();
        let longest = (digit_count(&answer.set.invariants().sylvester_sum) as usize).max(8);
        let claims =
            if context.place().is_some() || !answer.verdicts.is_empty() { CLAIM_WIDTH } else { 0 };
        let spare = width.saturating_sub(name + ROUTE_WIDTH + 3 + claims);
        // A typed family's formulas are long anyway, so they give way to its Frobenius number.
        let frobenius = digit_count(&answer.set.invariants().frobenius) as usize;
        let least =
            if context.triple().is_ok() { 14 } else { frobenius.clamp(14, (width / 3).max(14)) };
        let value = longest.min(spare.max(least));
        let change =
            if answer.question.p > 0 && spare >= 2 * longest + 3 { longest + 3 } else { 0 };
        Some(Self {
            context,
            results: &view.results,
            answer,
            theme: context.theme,
            width,
            name,
            value,
            change,
        })
    }

    fn claim_column(&self) -> usize {
        self.name + self.value + self.change + 2 + ROUTE_WIDTH + 1
    }

    fn lines(&self, entry: Entry) -> Vec<Line<'static>> {
        match entry {
            Entry::Invariant(quantity, verdict) => {
                self.invariant(quantity, verdict.map(|index| &self.answer.verdicts[index]))
            }
            Entry::Claim(index) => self.with_verdict(
                Line::from(" ".repeat(self.claim_column())),
                &self.answer.verdicts[index],
            ),
            Entry::Failure(index) => self.failure(&self.answer.verdicts[index]),
            Entry::Typed(index) => self.typed(index),
            Entry::Derived(quantity) => self.derived(quantity),
            Entry::Structure => self.structure(),
            Entry::Redundancy => {
                let note = self
                    .results
                    .extras
                    .ready()
                    .and_then(|extras| words::redundancy(self.answer, extras));
                self.paragraph("note", &note.unwrap_or_default(), Role::Plain, 3)
            }
        }
    }

    /// Text beside a label, in at most `most` lines.
    fn paragraph(&self, label: &str, text: &str, role: Role, most: usize) -> Vec<Line<'static>> {
        let room = self.width.saturating_sub(self.name);
        let mut lines = wrapped(&self.theme.spell(text), room);
        if lines.len() > most {
            let rest = lines.split_off(most - 1).join(" ");
            lines.push(cut(&rest, room));
        }
        let line = |(at, line): (usize, String)| {
            Line::from(vec![
                self.theme.span(left(if at == 0 { label } else { "" }, self.name), Role::Quiet),
                self.theme.span(line, role),
            ])
        };
        lines.into_iter().enumerate().map(line).collect()
    }

    fn invariant(&self, quantity: Quantity, verdict: Option<&Verdict>) -> Vec<Line<'static>> {
        let question = &self.answer.question;
        let value = self.answer.set.invariants().get(quantity);
        let name = format!(
            "{} {}",
            quantity.title().split(' ').next().unwrap_or_default(),
            symbol(quantity, question.p)
        );
        let change = self
            .results
            .previous
            .ready()
            .map(|previous| format!("+{}", value - previous.get(quantity)));
        let (route, role) = self.route(quantity);
        let line = Line::from(vec![
            self.theme.span(left(&name, self.name), Role::Plain),
            self.theme.span(right(&abbreviate(value, self.value), self.value), Role::Strong),
            self.theme.span(
                right(&change.filter(|_| self.change > 0).unwrap_or_default(), self.change),
                Role::Quiet,
            ),
            self.theme.span(format!("  {} ", left(&route, ROUTE_WIDTH)), role),
        ]);
        match (verdict, self.context.place()) {
            (Some(verdict), _) => self.with_verdict(line, verdict),
            (None, Some(_)) => self.with_derived(self.formula_start(line), quantity, "derived "),
            (None, None) => vec![line],
        }
    }

    /// On a narrow screen a formula goes under its invariant.
    fn formula_start(&self, start: Line<'static>) -> Vec<Line<'static>> {
        let mut lines = vec![start];
        if self.width < self.claim_column() + 20 {
            lines.retain(|line| line.spans.len() > 1);
            lines.push(Line::from(" ".repeat(INDENT)));
        }
        lines
    }

    /// Ends a line with as much of a formula as fits, and with `after` if there is room.
    fn end_line(&self, line: &mut Line<'static>, formula: &str, role: Role, after: &str) {
        let room = self.width.saturating_sub(line.width());
        let formula = self.theme.spell(formula);
        let after = self.theme.spell(after);
        // A derived formula means nothing without its range, so if that is cut, an ellipsis says so.
        let keeps_after = role == Role::Accent || formula.width() + after.width() <= room;
        let text = cut(&format!("{formula}{}", if keeps_after { &after } else { "" }), room);
        let end = text.char_indices().nth(formula.chars().count()).map_or(text.len(), |(at, _)| at);
        line.extend([
            self.theme.span(&text[..end], role),
            self.theme.span(&text[end..], Role::Plain),
        ]);
    }

    /// Continues the last line with a formula, and with `after` if that fits. A very long one is cut.
    fn flow(
        &self,
        mut lines: Vec<Line<'static>>,
        formula: &str,
        role: Role,
        after: &str,
    ) -> Vec<Line<'static>> {
        // On a short screen each has one line, and Enter shows the rest.
        if self.context.areas.size.height < TALL && !self.context.areas.single {
            lines.last_mut().into_iter().for_each(|line| self.end_line(line, formula, role, after));
            return lines;
        }
        let most = MOST_FORMULA_LINES;
        let first = self.width.saturating_sub(lines.last().map_or(0, Line::width));
        let width = self.width.saturating_sub(INDENT);
        let formula = cut(&self.theme.spell(formula), first + most * width);
        let mut pieces = wrapped_formula(&formula, first, width);
        let is_cut = pieces.len() > most;
        if is_cut {
            pieces.truncate(most);
            pieces[most - 1] = cut(&format!("{} …", pieces[most - 1]), width);
        }
        for (at, piece) in pieces.iter().enumerate() {
            lines.extend((at > 0).then(|| Line::from(" ".repeat(INDENT))));
            lines
                .last_mut()
                .into_iter()
                .for_each(|line| line.push_span(self.theme.span(piece, role)));
        }
        let after = self.theme.span(after, Role::Plain);
        let fits = lines.last().is_some_and(|line| line.width() + after.width() <= self.width);
        // A derived formula means nothing without its range.
        if !fits && !is_cut && role == Role::Accent {
            lines.push(Line::from(
                " ".repeat(self.width.saturating_sub(after.width()).min(self.claim_column() + 6)),
            ));
        }
        if let Some(line) =
            lines.last_mut().filter(|line| line.width() + after.width() <= self.width)
        {
            line.push_span(after);
        }
        lines
    }

    fn route(&self, quantity: Quantity) -> (String, Role) {
        match self.results.extras.result().map(|extras| extras.map(|extras| &extras.check)) {
            None => ("checking…".into(), Role::Quiet),
            Some(Ok(None)) if self.answer.set.certificate().is_some() => {
                ("certified".into(), Role::Quiet)
            }
            Some(Ok(None) | Err(_)) => ("not checked".into(), Role::Quiet),
            Some(Ok(Some(check)))
                if check.invariants.get(quantity) != self.answer.set.invariants().get(quantity) =>
            {
                ("✗ DISAGREES".into(), Role::Bad)
            }
            Some(Ok(Some(check))) => match check.route {
                Route::Table => ("✓ table".into(), Role::Good),
                Route::Reduction => ("✓ reduced".into(), Role::Good),
                Route::Lattice(_) => ("✓ lattice".into(), Role::Good),
                Route::Modulus(index) => (
                    format!(
                        "✓ mod {}",
                        words::generator(&self.answer.question.subject, index, |modulus| {
                            abbreviate(modulus, 7)
                        })
                    ),
                    Role::Good,
                ),
            },
        }
    }

    fn with_derived(
        &self,
        mut lines: Vec<Line<'static>>,
        quantity: Quantity,
        label: &str,
    ) -> Vec<Line<'static>> {
        let slot = self.results.derived(quantity);
        let question = &self.answer.question;
        let remark = match (slot.result(), &question.subject.triple) {
            (Some(Ok(Derived::Missing(why))), _) => (*why).into(),
            (Some(Ok(derived)), _) => {
                let Some((formula, domain)) = derived.formula(4) else { return lines };
                lines
                    .last_mut()
                    .into_iter()
                    .for_each(|line| line.push_span(self.theme.span(label, Role::Quiet)));
                let given =
                    self.context.problem(quantity).map(|problem| words::fixed(&problem.subfamily));
                let range = format!("  for {domain}{}", given.unwrap_or_default());
                return self.flow(lines, &formula.roomy_text(), Role::Accent, &range);
            }
            // The reason is the same for all three, and view 2 has it or another theorem.
            (Some(Err(Error::Limit(_) | Error::Input(_) | Error::NoTheorem(_))), None) => {
                "none here; see view 2".into()
            }
            (Some(Err(Error::Limit(_))), Some(_)) if !label.is_empty() => {
                self.answer.claims.why_none(&question.subject, question.p, quantity)
            }
            _ => slot.excuse("deriving"),
        };
        if let Some(line) = lines.last_mut() {
            let room = self.width.saturating_sub(line.width());
            line.push_span(self.theme.span(cut(&self.theme.spell(&remark), room), Role::Quiet));
        }
        lines
    }

    fn derived(&self, quantity: Quantity) -> Vec<Line<'static>> {
        let label = format!("derived {}", symbol(quantity, self.answer.question.p));
        self.with_derived(
            vec![self.theme.span(left(&label, self.name), Role::Quiet).into()],
            quantity,
            "",
        )
    }

    fn structure(&self) -> Vec<Line<'static>> {
        let Some(extras) = self.results.extras.ready() else {
            return self.paragraph(
                "semigroup",
                &self.results.extras.excuse("computing"),
                Role::Quiet,
                1,
            );
        };
        let list = |numbers: &[_]| {
            let shown: Vec<String> = numbers
                .iter()
                .take(6)
                .map(|number| abbreviate(number, (self.width / 5).max(12)))
                .collect();
            shown.join(", ")
                + &if numbers.len() > 6 {
                    format!(" and {} more", numbers.len() - 6)
                } else {
                    String::new()
                }
        };
        let structure = &extras.structure;
        let given = self.answer.question.subject.generators().len();
        let minimal = if structure.minimal_generators.len() == given {
            "generators minimal".into()
        } else {
            format!("minimal generators {}", list(&structure.minimal_generators))
        };
        let count = structure.pseudo_frobenius.len();
        let symmetry = if structure.is_symmetric() { "symmetric" } else { "not symmetric" };
        let numbers = list(&structure.pseudo_frobenius);
        let [full, short] = ["pseudo-Frobenius", "PF"].map(|name| {
            let text = format!("type {count}, {symmetry} · {name} {numbers} · {minimal}");
            self.paragraph("semigroup", &text, Role::Plain, 2)
        });
        if short.len() < full.len() { short } else { full }
    }
}

/// The lines that it would like.
pub fn height(view: &TripleView, context: &Context, width: u16) -> u16 {
    let entries = entries(&view.results, context).into_iter().take(100);
    let lines = Sheet::new(view, context, width)
        .map_or(3, |sheet| entries.map(|entry| sheet.lines(entry).len() as u16).sum());
    let is_derived = context
        .problem(Quantity::Frobenius)
        .is_some_and(|problem| problem.check_for_ratios().is_ok());
    // Room is kept for the derived formulas, so that the screen does not jump as they come.
    if is_derived && context.areas.size.height >= TALL {
        lines.max(4 + 320 / width.max(78))
    } else {
        lines
    }
}

pub fn draw(view: &TripleView, context: &Context, pen: &mut Pen) {
    let panel = view.panels.invariants;
    let focused = view.focus == Panel::Invariants;
    let area = pen.panel(panel, "Invariants", focused);
    let Some(sheet) = Sheet::new(view, context, area.width) else {
        return pen.notice(area, &context.answer.excuse("computing"));
    };
    let border = panel.inner(Margin::new(1, 0));
    let value_end = sheet.name + sheet.value;
    let is_claimed = !sheet.answer.verdicts.is_empty();
    let is_triple = context.triple().is_ok();
    let source = match (context.place(), context.claims.from_paper) {
        (Some(_), true) if is_triple => Some(" the paper's formula, or derived "),
        (Some(_), false) if is_triple || is_claimed => Some(" your claim, or derived "),
        (Some(_), _) => Some(if is_claimed { " claim, or derived " } else { " formula " }),
        (None, _) => is_claimed.then_some(" claim "),
    };
    let headings = [
        (value_end - 8, Some(" computed ")),
        ((value_end + sheet.change).saturating_sub(6), (sheet.change > 0).then_some(" change ")),
        (value_end + sheet.change + 2, Some(" second route ")),
        (sheet.claim_column(), source),
    ];
    for (x, heading) in headings.into_iter().filter_map(|(x, heading)| Some((x, heading?))) {
        if x + heading.len() <= border.width.into() {
            pen.put(border, x, 0, heading, Role::Quiet);
        }
    }

    let blocks: Vec<Vec<Line>> =
        entries(&view.results, context).into_iter().map(|entry| sheet.lines(entry)).collect();
    let selected = view.selected.min(blocks.len() - 1);
    let height = usize::from(area.height);
    let start: usize = blocks[..selected].iter().map(Vec::len).sum();
    let scroll = (start + blocks[selected].len()).saturating_sub(height).min(start);
    let lines: Vec<&Line> = blocks.iter().flatten().collect();
    lines.iter().skip(scroll).enumerate().for_each(|(at, line)| pen.line(area, 1, at, line));
    if focused {
        pen.put(area, 0, start - scroll, ">", Role::Contrast);
    }
    if lines.len() > scroll + height {
        pen.caption(panel, &format!("↓ {} more", lines.len() - scroll - height), true);
    }
}
