//! The Claims view: typed and loaded claims, each with its verdict, a map of where it holds, and a chart of its error.

mod chart;
mod draw;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use ratatui::layout::{Constraint::*, Layout, Rect};

use super::{View, next_panel, present};
use crate::input::printable;
use crate::theorem::{Audit, Claim, Tried};
use crate::tui::command::claim::{edit, remove};
use crate::tui::context::{Context, HOME, ViewRequest};
use crate::tui::keys::{self, Binding, Key, KeyRow, Motion, bind};
use crate::tui::map::{Axes, Page, Point, Spots};
use crate::tui::theorems::Audited;
use crate::tui::verdicts;
use crate::tui::widgets::pen::{Pen, inside};
use crate::tui::work::{Job, Keyed, Slot};
use crate::{Error, Result, limits};
use chart::{Along, Chart};

/// From this width a long list has the whole height of the screen.
const WIDE: u16 = 130;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Example,
    Counterexample,
    Edit,
    Remove,
    Axis,
}

#[rustfmt::skip]
const KEYS: &[Binding<Action>] = {
    use Action::*;
    use Key::{Letter, Named};
    use crossterm::event::KeyCode;
    &[
        bind(&[(Letter('c'), Counterexample)], "go to the claim's least counterexample").hint("counterexample"),
        bind(&[(Letter('e'), Edit), (Letter('E'), Edit)], "edit the claim, or a copy of one that was not typed").hint("edit"),
        bind(&[(Letter('d'), Remove)], "remove a typed claim").hint("remove"),
        bind(&[(Letter('a'), Axis)], "map and chart along p, or along the parameters").hint("along p"),
        bind(&[(Named(KeyCode::Enter), Example)], "go to the least member where the claim applies").hint("example"),
    ]
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Panel {
    #[default]
    List,
    Claim,
    Map,
    Chart,
}

#[derive(Default)]
pub struct ClaimsView {
    focus: Panel,
    /// By panel. One that is left out has no room.
    areas: [Rect; 4],
    /// The revision of the list of claims that the audits belong to.
    revision: u64,
    /// The first claim in the list, and the first line of the chosen one.
    top: usize,
    scroll: usize,
    is_along_p: bool,
    /// By the claim's index. A long file is audited only as far as it is looked at.
    /// Each is of a claim, and then of its repair if it has one.
    audits: BTreeMap<usize, Slot<Vec<Arc<Audited>>>>,
    /// The chosen claim at the member in view, by the question's epoch.
    tried: Keyed<(Claim, u64), Result<Option<Tried>>>,
    /// The member in view, with the r and the p of the chosen claim.
    here: Option<Point>,
    map: Keyed<(Claim, Page), Spots>,
    chart: Keyed<Along, Chart>,
}

impl ClaimsView {
    fn area(&self, panel: Panel) -> Rect {
        self.areas[panel as usize]
    }

    fn panels(&self) -> Vec<Panel> {
        let all = [Panel::List, Panel::Claim, Panel::Map, Panel::Chart];
        all.into_iter().filter(|panel| !self.area(*panel).is_empty()).collect()
    }

    fn audits(&self, index: usize) -> Slot<Vec<Arc<Audited>>> {
        self.audits.get(&index).cloned().unwrap_or_default()
    }

    fn page(&self) -> usize {
        usize::from(inside(self.area(Panel::List)).height.max(1))
    }

    fn in_view(&self, context: &Context) -> Range<usize> {
        self.top..context.claim_list.len().min(self.top + self.page())
    }

    fn lay_out(&mut self, context: &Context) {
        let body = context.areas.body;
        let count = context.claim_list.len();
        // Room is kept for the verdict, so that the map does not jump when that comes.
        let text = |area: Rect| {
            let lines = draw::lines(self, context, area.width).len().clamp(4, 1000) as u16;
            Length((lines + 2).min(area.height * 3 / 5))
        };
        let stacked = |area: Rect| Layout::vertical([text(area), Fill(1)]).areas(area);
        let [list, claim, below] = if context.areas.single {
            [body; 3]
        } else if count + 2 <= usize::from(body.height / 4) {
            let height = if count > 1 { count as u16 + 2 } else { 0 };
            let [list, rest] = Layout::vertical([Length(height), Fill(1)]).areas(body);
            let [claim, below] = stacked(rest);
            [list, claim, below]
        } else if body.width >= WIDE && count >= usize::from(body.height / 2) {
            let [list, rest] = Layout::horizontal([Fill(4), Fill(5)]).areas(body);
            let [claim, below] = stacked(rest);
            [list, claim, below]
        } else {
            let height = (body.height / 2 + 1).min(count.clamp(9, 1000) as u16 + 2);
            let [top, below] = Layout::vertical([Length(height), Fill(1)]).areas(body);
            let is_long = context.claim_list.iter().take(100).any(|claim| claim.id.len() > 7);
            let width =
                if body.width >= WIDE { body.width * 2 / 5 } else { 26 + 10 * u16::from(is_long) };
            let [list, claim] = Layout::horizontal([Length(width), Fill(1)]).areas(top);
            [list, claim, below]
        };
        let [map, chart] = match count {
            0 => [Rect::default(), below],
            _ if context.areas.single => [below; 2],
            _ if below.width < 3 * below.height => {
                Layout::vertical([Fill(1), Fill(1)]).areas(below)
            }
            _ => Layout::horizontal([Fill(1), Fill(1)]).areas(below),
        };
        self.areas = [if count > 1 { list } else { Rect::default() }, claim, map, chart];
        if !self.panels().contains(&self.focus) {
            self.focus =
                if count == 1 && !context.areas.single { Panel::Map } else { Panel::Claim };
        }
    }

    /// Sets the map and the chart on the chosen claim. Along p, the claim is tried at every p, which shows how it must
    /// change with p.
    fn follow(&mut self, context: &Context) {
        let chosen = context.claim_list.chosen_claim();
        self.tried.want(chosen.map(|claim| (claim.clone(), context.epoch)));
        let widened = chosen.and_then(|claim| claim.clone().for_p(0..=limits::NO_END).ok());
        self.is_along_p &= widened.is_some() || chosen.is_none();
        let claim = if self.is_along_p { widened } else { chosen.cloned() };
        let example = || chosen?.family.some_member(&[]).ok()?.member;
        self.here = context.member().ok().cloned().or_else(example).map(|mut member| {
            let mut p = context.question.p;
            if let Some(claim) = &claim {
                p = p.clamp(*claim.p.start(), *claim.p.end());
                claim.r.into_iter().for_each(|r| member.values[0] = r.into());
            }
            Point { member, p }
        });
        let Some(here) = &self.here else { return };
        let free = here.member.widest_subfamily().free();
        let at = free.iter().position(|&axis| axis == context.parameter).unwrap_or(0);
        let has_ranks = claim.as_ref().is_some_and(|claim| claim.single_p().is_none());
        let down = match free.len() {
            1 => has_ranks.then_some(here.axis_of_p()),
            _ if self.is_along_p => Some(here.axis_of_p()),
            count => Some(free[(at + 1) % count]),
        };
        let axes = Axes { across: free[at], down, period: 1 };
        let page = Page::around(here, axes, inside(self.area(Panel::Map)));
        self.map.want(claim.clone().map(|claim| (claim, page)));
        let axis = if self.is_along_p { here.axis_of_p() } else { axes.across };
        let count = inside(self.area(Panel::Chart)).height.into();
        let along = Along { claim, through: here.clone(), axis, count };
        if !self.chart.key().is_some_and(|old| old.serves(&along, self.chart.slot.ready())) {
            self.chart.want(Some(along));
        }
    }

    fn audit_job(&self, context: &Context) -> Option<Job> {
        let pending =
            self.audits.range(self.in_view(context)).filter(|(_, slot)| slot.is_pending());
        let chosen = context.claim_list.chosen.unwrap_or(0);
        let (&index, slot) = pending.min_by_key(|(index, _)| index.abs_diff(chosen))?;
        let claim = context.claim_list.get(index)?;
        let repaired =
            claim.repaired().map(|own| Claim { id: format!("{} repaired", own.id), ..own });
        let both = [claim.clone()].into_iter().chain(repaired).collect_vec();
        let theorems = context.theorems.clone();
        slot.job("auditing", move |control| {
            both.iter().map(|own| theorems.audit(own, control)).collect()
        })
    }

    fn go_to_example(&self, claim: &Claim, context: &mut Context) -> Result<()> {
        let audits = self.audits(context.claim_list.chosen.unwrap_or(0));
        let example =
            audits.result().transpose()?.and_then(|all| all[0].audit.findings[0].example.clone());
        let id = printable(&claim.id);
        let case = example.ok_or_else(|| {
            Error::input(format!(
                "{id} applies nowhere with {}",
                verdicts::bounds(claim, Audit::BOUND)
            ))
        })?;
        context.tell(format!("{} is the least case where {id} applies", claim.case_text(&case)));
        context.shown = HOME;
        verdicts::go_to_case(claim, &case, context)
    }

    fn go(&mut self, motion: Motion, context: &mut Context) -> Result<()> {
        let rows = usize::from(inside(self.area(self.focus)).height);
        match (self.focus, &self.here, self.map.key(), self.chart.key()) {
            (Panel::List, ..) => {
                let claims = &mut context.claim_list;
                claims.chosen = claims
                    .chosen
                    .map(|at| motion.in_list(at, rows, claims.len().saturating_sub(1)));
                self.scroll = 0;
            }
            (Panel::Claim, ..) => {
                let lines = draw::lines(self, context, self.area(Panel::Claim).width).len();
                self.scroll = motion.in_list(self.scroll, rows, lines.saturating_sub(rows));
            }
            (Panel::Map, Some(here), Some((_, page)), _) => page.go(motion, here, context)?,
            (Panel::Chart, Some(here), _, Some(along)) => match motion.along() {
                Motion::Step(_, by) => here.go(along.axis, by.into(), true, context)?,
                Motion::Page(pages) => {
                    here.go(along.axis, (pages * rows as i32).into(), false, context)?
                }
                Motion::First => here.go(along.axis, -here.value(along.axis), false, context)?,
                Motion::Last => here.go(along.axis, rows.into(), false, context)?,
            },
            _ => {}
        }
        Ok(())
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let chosen = context.claim_list.chosen_claim().cloned();
        let claim =
            || chosen.clone().ok_or_else(|| Error::input("there is no claim yet: :claim adds one"));
        match action {
            Action::Example => self.go_to_example(&claim()?, context)?,
            Action::Counterexample => verdicts::seek_counterexample(claim()?, context),
            Action::Edit => edit(&claim()?, context)?,
            Action::Remove => remove(&claim()?, context)?,
            Action::Axis => {
                chosen.iter().flat_map(Claim::invariants).try_for_each(|own| own.check(1))?;
                self.is_along_p ^= true;
            }
        }
        Ok(())
    }
}

impl View for ClaimsView {
    fn name(&self, _: &Context) -> &'static str {
        "Claims"
    }

    fn about(&self, _: &Context) -> (&'static str, &'static str) {
        match self.focus {
            Panel::List | Panel::Claim => (
                "The claims",
                "What you typed after :claim for this family, and then the paper's claims, the catalogue's, or those of your --claims file. Each is compared with the computed value at every member within some bounds. Then it is compared with the derived theorem, which proves or refutes it past those bounds, for the members that the verdict names. A claim that only holds is undecided.",
            ),
            Panel::Map => (
                "The map",
                "The claim at each member, with the chosen parameter across and the next one, or p, down. A single parameter goes on from row to row. Moving changes the member. The map is a sample, and proves nothing.",
            ),
            Panel::Chart => (
                "The chart",
                "The true value less the claimed one, at the members along the chosen parameter or p to which the claim applies. That is the term to add. Where none of those members fails, the chart has the values themselves.",
            ),
        }
    }

    fn keys(&self) -> Vec<KeyRow> {
        keys::rows(KEYS)
    }

    fn hints(&self, context: &Context) -> Vec<&'static str> {
        let mut hints = match context.claim_list.chosen_claim() {
            None => vec!["go to", "claim it"],
            Some(own) if context.typed_claims().contains(own) => {
                vec!["counterexample", "edit", "remove"]
            }
            Some(_) => vec!["counterexample", "edit", "example"],
        };
        hints.extend(["focus", "along p", "s", "t", "p", "copy"]);
        hints
    }

    fn update(&mut self, context: &Context) {
        let claims = &context.claim_list;
        if self.revision != claims.revision {
            *self =
                Self { revision: claims.revision, is_along_p: self.is_along_p, ..Self::default() };
        }
        self.lay_out(context);
        self.follow(context);
        // The list turns by half a page, since scrolling by a row would repaint it at every step.
        let chosen = claims.chosen.unwrap_or(0);
        if !self.in_view(context).contains(&chosen) {
            self.top = chosen.saturating_sub(self.page() / 2);
        }
        self.top = self.top.min(claims.len().saturating_sub(self.page()));
        for index in self.in_view(context) {
            self.audits.entry(index).or_default();
        }
    }

    fn job(&self, context: &Context) -> Option<Job> {
        let tried = || {
            let (claim, question) = (self.tried.key()?.0.clone(), context.question.clone());
            self.tried.slot.job("computing", move |control| {
                let tried = claim.tried_at(&question.subject, question.p, None, control);
                control.check().map(|()| tried)
            })
        };
        let chart = || {
            let along = self.chart.key()?.clone();
            self.chart.slot.job("computing", move |control| along.chart(control))
        };
        let map = || {
            let (claim, page) = self.map.key()?.clone();
            self.map.slot.job("computing", move |control| {
                let claims = std::slice::from_ref(&claim);
                page.verdicts(claims, control)
            })
        };
        // One Esc stops the whole page.
        let is_stopped =
            self.audits.range(self.in_view(context)).any(|(_, slot)| slot.is_stopped());
        tried()
            .or_else(chart)
            .or_else(map)
            .or_else(|| self.audit_job(context).filter(|_| !is_stopped))
    }

    fn is_ready_for(&self, request: &ViewRequest, context: &Context) -> bool {
        let is_example = matches!(request, ViewRequest::Key(key) if keys::action(KEYS, *key) == Some(Action::Example));
        let audits = self.audits(context.claim_list.chosen.unwrap_or(0));
        !is_example || !audits.is_pending() || self.job(context).is_none()
    }

    fn answer(&mut self, request: ViewRequest, context: &mut Context) -> Result<()> {
        match request {
            ViewRequest::Focus(direction) if !self.panels().is_empty() => {
                self.focus = next_panel(&self.panels(), self.focus, direction)
            }
            ViewRequest::Move(motion) => self.go(motion, context)?,
            ViewRequest::Open | ViewRequest::Send => {
                let claim = context.claim_list.chosen_claim();
                present(claim.map(|_| draw::details(self, context)), &request, context)?
            }
            ViewRequest::Key(key) => {
                keys::action(KEYS, key).map_or(Ok(()), |own| self.act(own, context))?
            }
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, context: &Context, pen: &mut Pen) {
        for panel in
            self.panels().into_iter().filter(|own| !context.areas.single || *own == self.focus)
        {
            match panel {
                Panel::List => draw::list(self, context, pen),
                Panel::Claim => draw::claim(self, context, pen),
                Panel::Map => draw::map(self, context, pen),
                Panel::Chart => draw::chart(self, pen),
            }
        }
    }
}
