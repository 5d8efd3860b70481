//! An Apéry set that fills its panel. Its steps are in their true order, but not to scale.

use itertools::Itertools;
use ratatui::layout::{Constraint::*, Layout, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::set::{Picture, Shape};
use crate::export::theorem::Corners;
use crate::expression::Notation;
use crate::tui::widgets::pen::{Pen, cut, inside, right, wrapped_formula};
use crate::tui::widgets::theme::{Role, Theme};

/// The statements, and the names after them on one line if that is enough.
fn text(picture: &Picture, width: usize, theme: Theme) -> Vec<Line<'static>> {
    let names = picture.names.first().map(|_| (picture.names.join(",  "), Role::Quiet));
    let texts =
        picture.statements.iter().take(100).map(|own| (own.clone(), Role::Accent)).chain(names);
    let lines = |(text, role): (String, Role)| {
        let lines =
            wrapped_formula(&cut(&theme.spell(&text), 50 * width), width, width.saturating_sub(2));
        let line = move |(at, line)| {
            theme.span(format!("{}{line}", if at > 0 { "  " } else { "" }), role).into()
        };
        lines.into_iter().enumerate().map(line)
    };
    texts.flat_map(lines).collect()
}

pub fn draw(picture: &Picture, panel: Rect, focused: bool, pen: &mut Pen) {
    pen.panel(panel, &picture.title, focused);
    let area = inside(panel);
    let lines = text(picture, usize::from(area.width).saturating_sub(2), pen.theme);
    let widest = lines.iter().map(Line::width).max().unwrap_or(0) as u16 + 3;
    // The relations stand beside the set where they would otherwise take much of its height.
    let [words, figure] = if 3 * lines.len() > area.height.into() && 2 * widest <= area.width {
        Layout::horizontal([Length(widest), Fill(1)]).areas(area)
    } else {
        let height = (lines.len() as u16).min(area.height * 2 / 5);
        Layout::vertical([Length(height), Fill(1)])
            .spacing(u16::from(area.height > 15 && height > 0))
            .areas(area)
    };
    lines.iter().enumerate().for_each(|(y, line)| pen.line(words, 1, y, line));
    match &picture.shape {
        _ if figure.height < 2 || figure.width < 8 => {}
        Shape::Stairs(corners) => stairs(corners, figure, pen),
        Shape::Bars { heights, across, top } => bars(heights, [across, top], figure, pen),
    }
    if let Shape::Stairs(Corners { axes, .. }) = &picture.shape {
        let [across, down] = axes.each_ref().map(|axis| axis.tight_text(Notation::Pretty));
        pen.caption(panel, &format!("→ {across}  ↓ {down}"), false);
    }
    let is_cut = lines.len() > usize::from(words.height) + usize::from(!picture.names.is_empty());
    let hint = match picture.shape {
        _ if is_cut => {
            if focused {
                "Enter shows the rest"
            } else {
                "more, after Tab"
            }
        }
        Shape::Stairs(_) => "not to scale",
        Shape::Bars { .. } => return,
    };
    pen.caption(panel, hint, true);
}

/// The set over the cells of lower rank, with the width and the height of each outer corner on its edge.
fn stairs(Corners { places, labels, top, .. }: &Corners, area: Rect, pen: &mut Pen) {
    let labels: Vec<[String; 2]> = (labels.iter())
        .map(|own| own.each_ref().map(|side| pen.theme.spell(&side.tight_text(Notation::Pretty))))
        .collect();
    let steps = [0, 1].map(|axis| places[0].iter().map(|own| own[axis]).max().unwrap_or(1).max(1));
    let [width, height] = [area.width, area.height].map(usize::from);
    let longest = labels.iter().map(|[_, y]| y.width() + 2).max().unwrap_or(0);
    let gutter = if 3 * longest <= width { longest } else { 0 };
    let columns = width - gutter - 1;
    let is_crowded = labels.iter().any(|[x, _]| x.width() + 2 > columns / steps[0]);
    let above = if is_crowded { (height / 4).clamp(1, labels.len().clamp(1, 3)) } else { 1 };
    let rows = height - above;
    let end =
        |[x, y]: [usize; 2]| [(x * columns).div_ceil(steps[0]), (y * rows).div_ceil(steps[1])];
    for (corners, (shade, role)) in places.iter().zip([("█", Role::Accent), ("░", Role::Quiet)])
    {
        for row in 0..rows {
            let reach =
                corners.iter().map(|own| end(*own)).filter(|[_, y]| *y > row).map(|[x, _]| x).max();
            pen.put(area, gutter, above + row, shade.repeat(reach.unwrap_or(0)), role);
        }
    }
    // In ASCII a corner would be a plus sign, which reads as part of its label.
    let [over, beside] = if pen.theme.ascii { ['|', '_'] } else { ['┐', '┘'] };
    // The outermost labels are placed first, since they give the size of the whole.
    let order = (0..labels.len()).sorted_by_key(|&at| at != 0 && at + 1 != labels.len());
    let mut labelled_rows = Vec::new();
    for at in order {
        let ([x, y], [across, down]) = (end(places[0][at]), &labels[at]);
        let start = (gutter + x).saturating_sub(across.width() + 1);
        let free = (0..above)
            .rev()
            .find(|row| pen.is_free(area, start.saturating_sub(1), *row, across.width() + 2));
        if let Some(row) = free.filter(|_| across.width() < gutter + x) {
            pen.put(area, start, row, format!("{across}{over}"), Role::Plain);
        }
        if y > 0 && !labelled_rows.contains(&y) {
            labelled_rows.push(y);
            match gutter {
                0 => pen.put(area, 0, above + y - 1, cut(&format!("{down} "), width), Role::Plain),
                _ => pen.put(
                    area,
                    0,
                    above + y - 1,
                    right(&format!("{down}{beside}"), gutter),
                    Role::Plain,
                ),
            }
        }
    }
    if let Some([x, y]) = top.map(|at| end(places[0][at])).filter(|[x, y]| x * y > 0) {
        pen.put(area, gutter + x - 1, above + y - 1, "★", Role::OnAccent);
    }
}

fn bars(heights: &[f64], [across, top]: [&String; 2], area: Rect, pen: &mut Pen) {
    let [columns, rows] = [area.width - 2, area.height.saturating_sub(2).max(1)].map(usize::from);
    for column in 0..columns {
        let halves =
            (heights[column * heights.len() / columns] * 2.0 * rows as f64).round() as usize;
        for level in 0..halves.div_ceil(2).min(rows) {
            let shade = if 2 * level + 1 == halves { "▄" } else { "█" };
            pen.put(area, 1 + column, rows - level, shade, Role::Accent);
        }
    }
    pen.put(area, 1, 0, cut(&pen.theme.spell(&format!("↑ {top}")), columns), Role::Plain);
    pen.put(area, 1, rows + 1, cut(&pen.theme.spell(&format!("→ {across}")), columns), Role::Plain);
}
