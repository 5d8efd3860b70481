//! The Triple view: the set as a grid, the residue sequence and the invariants.

mod cursor;
mod details;
mod entries;
mod grid;
mod invariants;
mod listing;
mod panels;
mod residues;
mod results;
mod sequence;
mod viewport;
mod why;

use num_bigint::BigInt;

use super::{View, next_panel, present};
use crate::integer::Int;
use crate::tui::context::{Context, ViewRequest};
use crate::tui::keys::{self, Binding, Key, KeyRow, Motion, bind};
use crate::tui::widgets::pen::{Pen, inside};
use crate::tui::work::Job;
use crate::tui::{command, verdicts};
use crate::{Error, Result};
use cursor::Cursor;
use panels::{Panel, Panels};
use results::Results;
use viewport::{Scale, Viewport};

#[derive(Clone, Copy)]
enum Change {
    Zoom(i32),
    FitOrCells,
    Pan(i32, i32),
    Residues,
}

#[derive(Clone, Copy)]
enum Action {
    Viewport(Change),
    Layer(i32),
    LayerShape(i32),
    Largest,
    Why,
    Counterexample,
    Edit,
}

#[rustfmt::skip]
const KEYS: &[Binding<Action>] = {
    use Action::*;
    use Change::*;
    use Key::Letter;
    &[
        bind(&[(Letter('w'), Why)], "why: the argument for these very generators").hint("why").anywhere(),
        bind(&[(Letter('+'), Viewport(Zoom(1))), (Letter('-'), Viewport(Zoom(-1)))], "zoom the grid in or out").hint("zoom"),
        bind(&[(Letter('z'), Viewport(FitOrCells))], "zoom to the cells, or fit again").hint("cells"),
        bind(&[(Letter('H'), Viewport(Pan(-1, 0))), (Letter('J'), Viewport(Pan(0, 1))), (Letter('K'), Viewport(Pan(0, -1))), (Letter('L'), Viewport(Pan(1, 0)))], "pan the grid"),
        bind(&[(Letter('e'), Viewport(Residues))], "elements or residues in the cells"),
        bind(&[(Letter('>'), Layer(1)), (Letter('<'), Layer(-1))], "next or previous layer, for four generators").hint("layer"),
        bind(&[(Letter('}'), LayerShape(1)), (Letter('{'), LayerShape(-1))], "the same, to where the shape changes").hint("shape"),
        bind(&[(Letter('g'), Largest)], "go to the largest element").hint("largest"),
        bind(&[(Letter('c'), Counterexample)], "the claim's least counterexample").hint("counterexample").anywhere(),
        bind(&[(Letter('E'), Edit)], "edit that claim").hint("edit claim").anywhere(),
    ]
};

#[derive(Default)]
pub struct TripleView {
    focus: Panel,
    panels: Panels,
    viewport: Viewport,
    /// The question that the rest belongs to. It is dropped with that, so nothing stale can show.
    epoch: u64,
    cursor: Cursor,
    results: Results,
    /// The chosen entry of the invariants panel.
    selected: usize,
}

fn has_grid(context: &Context) -> bool {
    match context.question.subject.generators().len() {
        4 => context.answer().is_none_or(|answer| answer.layers().is_some()),
        count => count == 3,
    }
}

impl TripleView {
    fn scale(&self, context: &Context) -> Option<Scale> {
        Some(self.viewport.scale(self.cursor.band(context.answer()?)?, self.panels.plot()))
    }

    fn keep_in_view(&mut self, context: &Context, centred: bool) {
        if let (Some(scale), Some(cell)) = (self.scale(context), &self.cursor.cell) {
            self.viewport.follow(&scale, cell, centred);
        }
    }

    fn move_cursor(&mut self, motion: Motion, context: &Context) {
        let Some(answer) = context.answer() else { return };
        let page = self.panels.list_height();
        let last = answer.set.modulus() - 1u8;
        match (self.focus, self.scale(context), motion) {
            (Panel::Invariants, ..) => {
                let last = entries::entries(&self.results, context).len() - 1;
                self.selected = motion.in_list(self.selected, 3, last);
            }
            (Panel::Grid, Some(scale), Motion::Step(across, down)) => {
                self.cursor.shift(answer, scale.x.stride(1) * across, scale.y.stride(2) * down)
            }
            (Panel::Grid, Some(scale), Motion::Page(pages)) => {
                self.cursor.shift(answer, BigInt::ZERO, scale.y.span * pages)
            }
            (Panel::Grid, None, _) => {
                let residue = motion.applied(&self.cursor.by_residue.cursor, page, &last);
                self.cursor.go_to_residue_of(answer, &residue)
            }
            _ => {
                let row = motion.along().applied(&self.cursor.sequence.cursor, page, &last);
                self.cursor.go_to_row(answer, row)
            }
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match (action, context.answer()) {
            (Action::Counterexample, _) => {
                verdicts::seek_counterexample(details::claim_in_view(self, context)?, context)
            }
            (Action::Edit, _) => {
                command::claim::edit(&details::claim_in_view(self, context)?, context)?
            }
            (Action::Largest, Some(answer)) => {
                self.cursor.go_to_residue_of(answer, &answer.set.largest())
            }
            (Action::Why, Some(answer)) => why::open(answer.clone(), context),
            (Action::Layer(direction), Some(answer)) => {
                self.cursor.change_layer(answer, direction, false)?
            }
            (Action::LayerShape(direction), Some(answer)) => {
                self.cursor.change_layer(answer, direction, true)?
            }
            (Action::Viewport(change), _) => self.change_viewport(change, context)?,
            (_, None) => {}
        }
        Ok(())
    }

    fn change_viewport(&mut self, change: Change, context: &Context) -> Result<()> {
        let (Some(answer), Some(scale)) = (context.answer(), self.scale(context)) else {
            return Err(Error::input("only three or four generators have a grid"));
        };
        match change {
            Change::Pan(across, down) => {
                let across = scale.x.span.ceil_div(&2.into()) * across;
                let down = scale.y.span.ceil_div(&2.into()) * down;
                self.viewport.pan(&scale, &across, &down);
                self.cursor.shift(answer, across, down);
                return Ok(());
            }
            Change::Zoom(direction) => self.viewport.zoom(&scale, direction),
            Change::Residues => self.viewport.toggle_residues(),
            Change::FitOrCells => self.viewport.toggle_fit(),
        }
        self.keep_in_view(context, true);
        Ok(())
    }
}

impl View for TripleView {
    fn name(&self, context: &Context) -> &'static str {
        if context.question.subject.letter(0).is_some() { "Triple" } else { "Set" }
    }

    fn about(&self, context: &Context) -> (&'static str, &'static str) {
        match self.focus {
            Panel::Grid if self.cursor.layer.is_some() => (
                "The grid, one layer at a time",
                "The cell (X,Y) of layer Z stands for X, Y and Z times three of the generators; the fourth is the modulus. Ap_p is drawn over the cells of lower rank. ★ is its largest element, and g_p is that less the modulus. < and > change the layer, { and } skip those of the same shape, and g goes to ★.",
            ),
            Panel::Grid if has_grid(context) => (
                "The grid",
                "The cell (X,Y) stands for X times one generator plus Y times another; the third is the modulus. Ap_p is drawn over the cells of lower rank. ★ is its largest element, and g_p is that less the modulus. Arrows follow the cursor's run, digits give the ranks of the other cells of its residue, and the dotted line has the value of ★.",
            ),
            Panel::Grid => (
                "The set by residue",
                "Each residue of the modulus with its element of Ap_p, as a list and as a plot. ★ is the largest element, and g_p is that less the modulus.",
            ),
            Panel::Sequence => (
                "The sequence",
                "The multiples of one generator by residue, each with its cell and its element of Ap_p. From one row to the next the cell moves one to the right, until its run ends and ↳ starts another. The grid shares the cursor.",
            ),
            Panel::Invariants => (
                "The invariants",
                "g_p, n_p and s_p as computed, each beside its second route and a formula. A formula with ✓ or ✗ is a claim, published or typed after :claim, compared with the computed value; the word after it is for the whole claim. One marked derived is proved here, for every member in the range that follows it.",
            ),
        }
    }

    fn keys(&self) -> Vec<KeyRow> {
        keys::rows(KEYS)
    }

    fn hints(&self, context: &Context) -> Vec<&'static str> {
        let mut hints = match self.focus {
            Panel::Invariants => {
                vec!["r", "p", "go to", "why", "focus", "counterexample", "whole", "copy"]
            }
            _ => vec![
                "s", "t", "r", "p", "layer", "shape", "go to", "why", "focus", "zoom", "cells",
                "whole", "copy", "largest", "swap", "modulus",
            ],
        };
        if self.focus != Panel::Grid || !has_grid(context) {
            hints.retain(|word| !["zoom", "cells"].contains(word));
        }
        hints.retain(|word| *word != "why" || context.question.subject.generators().len() == 3);
        hints.retain(|word| !["layer", "shape"].contains(word) || self.cursor.layer.is_some());
        hints.retain(|word| *word != "counterexample" || context.member().is_ok());
        if !context.typed_claims().is_empty() {
            let at = hints.iter().position(|word| *word == "go to").unwrap_or(0) + 1;
            hints.retain(|word| *word != "counterexample");
            hints.splice(at..at, ["edit claim", "counterexample"]);
        }
        hints.push("regime");
        hints
    }

    fn update(&mut self, context: &Context) {
        if self.epoch != context.epoch {
            let viewport = self.viewport.for_new_layout();
            *self = Self {
                focus: self.focus,
                panels: self.panels,
                viewport,
                epoch: context.epoch,
                ..Self::default()
            };
        }
        self.results.update(context);
        let wanted = invariants::height(self, context, inside(context.areas.body).width);
        self.panels = self.panels.laid_out(context, wanted);
        if let Some(answer) = context.answer() {
            self.cursor.update(answer, self.panels.list_height());
            self.keep_in_view(context, false);
        }
    }

    fn job(&self, context: &Context) -> Option<Job> {
        context.answer_job().or_else(|| {
            let answer = context.answer()?;
            self.cursor.job(answer).or_else(|| self.results.job(answer, context))
        })
    }

    fn is_ready_for(&self, request: &ViewRequest, context: &Context) -> bool {
        let has_row = self.cursor.sequence.has_cursor_row();
        match (request, context.answer.result()) {
            (ViewRequest::Focus(_), _) | (_, Some(Err(_))) => true,
            (_, None) => false,
            (ViewRequest::Row(_) | ViewRequest::Count(_), _) => true,
            (ViewRequest::Move(_), _) if self.focus != Panel::Grid => true,
            (ViewRequest::Open | ViewRequest::Send, _) => has_row,
            _ => has_row || self.cursor.cell.is_some(),
        }
    }

    fn answer(&mut self, request: ViewRequest, context: &mut Context) -> Result<()> {
        match (&request, context.answer().cloned()) {
            (ViewRequest::Focus(direction), _) => {
                self.focus = next_panel(&Panel::ALL, self.focus, *direction)
            }
            (ViewRequest::Move(motion), _) => self.move_cursor(*motion, context),
            (ViewRequest::Open | ViewRequest::Send, _) => {
                present(details::under_cursor(self, context), &request, context)?
            }
            (ViewRequest::Key(key), _) => {
                keys::action(KEYS, *key).map_or(Ok(()), |action| self.act(action, context))?
            }
            (ViewRequest::Row(row), Some(answer)) => {
                self.focus = Panel::Sequence;
                self.cursor.go_to_row(&answer, row.clone());
            }
            (ViewRequest::Count(n), Some(answer)) => {
                self.cursor.go_to_residue_of(&answer, n);
                details::count(answer, n.clone(), context);
            }
            (ViewRequest::Row(_) | ViewRequest::Count(_), None) => {}
        }
        Ok(())
    }

    fn draw(&self, context: &Context, pen: &mut Pen) {
        for panel in
            Panel::ALL.into_iter().filter(|panel| !context.areas.single || *panel == self.focus)
        {
            match panel {
                Panel::Grid if has_grid(context) => grid::draw(self, context, pen),
                Panel::Grid => residues::draw(self, context, pen),
                Panel::Sequence => sequence::draw(self, context, pen),
                Panel::Invariants => invariants::draw(self, context, pen),
            }
        }
    }
}
