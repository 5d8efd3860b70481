//! The (s,t) plane, each admissible pair marked by its regime or by the claims' verdict.

use super::number_line::role;
use super::pen::{Pen, pending, right};
use super::regimes::NO_TRIPLE;
use crate::export::words;
use crate::integer::{Int, abbreviate};
use crate::tui::atlas::Mark;
use crate::tui::geometry::MAP_GUTTER;
use crate::tui::state::{Focus, State};
use crate::tui::theme::{Role, Theme};

pub fn draw(state: &State, pen: &mut Pen) {
    let panel = state.panels.map;
    let (title, legend) = match state.map_verdicts {
        true => ("Pairs by verdict", "✓ holds  ✗ fails  ∙ no claim"),
        false => ("Pairs by regime", "= on a boundary  ∙ left open"),
    };
    let area = pen.panel(panel, title, state.focus == Focus::Map);
    let Some(pair) = state.pair() else {
        return pen.notice(area, if state.panels.single { NO_TRIPLE } else { "" });
    };
    let (page, marks) = match state
        .map
        .as_ref()
        .filter(|map| Some(&map.page) == state.map_page().as_ref())
        .map(|map| (&map.page, &map.marks))
    {
        Some((page, Ok(marks))) => (page, marks),
        Some((_, Err(error))) => return pen.notice(area, &pending(Some(error))),
        None => {
            return pen.notice(
                area,
                &pending(state.current_atlas().and_then(|atlas| atlas.as_ref().err())),
            );
        }
    };
    let (gutter, [columns, rows]) = (usize::from(MAP_GUTTER), page.size);
    pen.put(area, 0, 0, right("t\\s", gutter - 1), Role::Quiet);
    for column in 0..columns {
        let s = &page.first[0] + column;
        let name = abbreviate(&s, 8);
        if (&s % 5u8).to_word() == 0
            && pen.is_free(area, gutter + 2 * column, 0, name.chars().count())
        {
            pen.put(area, gutter + 2 * column, 0, name, Role::Quiet);
        }
    }
    for row in 0..rows {
        pen.put(
            area,
            0,
            row + 1,
            right(&abbreviate(&(&page.first[1] + row), gutter - 1), gutter - 1),
            Role::Quiet,
        );
    }
    for (at, mark) in marks.iter().enumerate() {
        let (symbol, role) = match *mark {
            Mark::Inadmissible => continue,
            Mark::Regime(index, letter) => (letter.to_string(), role(index)),
            Mark::OnBoundary => ("=".into(), Role::Plain),
            Mark::Unknown => ("∙".into(), Role::Quiet),
            Mark::Verdict(holds) => (words::mark(holds).into(), Theme::verdict(holds)),
        };
        let (x, y) = (gutter + 2 * (at % columns), 1 + at / columns);
        match &page.first[0] + at % columns == pair.s && &page.first[1] + at / columns == pair.t {
            true => pen.put(area, x - 1, y, format!("[{symbol}]"), Role::Selected),
            false => pen.put(area, x, y, symbol, role),
        }
    }
    pen.caption(panel, legend, true);
}
