//! A table of numbers in which only the rows in view exist.

use num_bigint::BigInt;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::pen::{Pen, pending, right, shared};
use crate::integer::{abbreviate, digit_count};
use crate::semigroup::{Cell, Row};
use crate::tui::state::{Listing, State};
use crate::tui::theme::Role;

/// The width of `↳(,)`.
const CELL_FRAME: usize = 4;

pub enum Field {
    Number(BigInt),
    /// With whether it opens a run.
    Cell(Cell, bool),
    Text(String),
}

impl Field {
    fn need(&self) -> usize {
        match self {
            Self::Number(number) => {
                digit_count(number) as usize + usize::from(*number < BigInt::ZERO)
            }
            Self::Cell(Cell { x, y }, _) => (digit_count(x) + digit_count(y)) as usize + CELL_FRAME,
            Self::Text(text) => text.width(),
        }
    }

    fn text(&self, width: usize) -> String {
        match self {
            Self::Number(number) => right(&abbreviate(number, width), width),
            Self::Cell(Cell { x, y }, opens_run) => {
                let [across, down] = shared(
                    [x, y].map(|at| digit_count(at) as usize),
                    width.saturating_sub(CELL_FRAME),
                );
                right(
                    &format!(
                        "{}({},{})",
                        if *opens_run { "↳" } else { "" },
                        abbreviate(x, across),
                        abbreviate(y, down)
                    ),
                    width,
                )
            }
            Self::Text(text) => right(text, width),
        }
    }
}

/// Columns under their headings, spread over the area. An empty heading leaves its column out.
pub fn table<const N: usize>(
    pen: &mut Pen,
    area: Rect,
    headings: [&str; N],
    rows: &[[Field; N]],
    cursor: Option<usize>,
) {
    let used: Vec<usize> = (0..N).filter(|column| !headings[*column].is_empty()).collect();
    let need = |column: usize| {
        rows.iter().map(|row| row[column].need()).fold(headings[column].width(), usize::max)
    };
    let room = usize::from(area.width).saturating_sub(used.len() + 2);
    // A cell holds two numbers, so its brackets are kept out of the contest for room.
    let frame = |column: usize| {
        if matches!(rows.first().map(|row| &row[column]), Some(Field::Cell(..))) {
            CELL_FRAME.min(room)
        } else {
            0
        }
    };
    let needs =
        std::array::from_fn(
            |column| if used.contains(&column) { need(column) - frame(column) } else { 0 },
        );
    let shares: [usize; N] = shared(needs, room - (0..N).map(frame).sum::<usize>());
    let widths: [usize; N] = std::array::from_fn(|column| shares[column] + frame(column));
    let gap = " ".repeat(1 + (room - widths.iter().sum::<usize>()) / used.len());
    let line = |text: &dyn Fn(usize) -> String| {
        used.iter().map(|&column| format!("{gap}{}", text(column))).collect::<String>()
    };
    pen.put(area, 1, 0, line(&|column| right(headings[column], widths[column])), Role::Quiet);
    for (at, row) in rows.iter().enumerate() {
        let (marker, role) =
            if cursor == Some(at) { ('>', Role::Selected) } else { (' ', Role::Plain) };
        let text = format!("{marker}{}", line(&|column| row[column].text(widths[column])));
        pen.put(area, 0, at + 1, format!("{text:width$}", width = area.width.into()), role);
    }
}

type NumberedRow<'a> = (BigInt, &'a Row);

/// The rows of a listing, and where the cursor is among them; or else a notice.
pub fn rows_in_view<'a>(
    state: &State,
    listing: &'a Listing,
    pen: &mut Pen,
    area: Rect,
) -> Option<(Vec<NumberedRow<'a>>, Option<usize>)> {
    let numbers = (0..state.panels.list_height()).map(|at| &listing.top + at);
    let rows: Vec<NumberedRow> =
        numbers.map_while(|number| listing.row(&number).map(|row| (number, row))).collect();
    if rows.is_empty() {
        let failure = state.current.answer.as_ref().and_then(|answer| answer.as_ref().err());
        pen.notice(
            area,
            &pending(failure.or(listing.window.as_ref().and_then(|(_, rows)| rows.as_ref().err()))),
        );
        return None;
    }
    let cursor = rows.iter().position(|(number, _)| *number == listing.cursor);
    Some((rows, cursor))
}
