//! The Regimes view: the cases of the derived theorem, the Apéry set of the chosen case, and a map of the cases.

mod atlas;
mod draw;
mod list;
mod number_line;
mod offers;
mod picture;
mod results;
mod rows;
mod set;

use ratatui::layout::Rect;

use super::{View, next_panel, present};
use crate::tui::context::{Context, ViewRequest};
use crate::tui::keys::{self, Binding, Key, KeyRow, Motion, bind};
use crate::tui::map::Point;
use crate::tui::theorems::Form;
use crate::tui::widgets::details::Details;
use crate::tui::widgets::pen::{Pen, inside};
use crate::tui::work::Job;
use crate::{Error, Invariant, Result};
use atlas::{Applying, Source};
use number_line::Angles;
use results::Results;

/// What `i` goes through. `:quantity` takes the other powers.
const QUANTITIES: [Invariant; 9] = [
    Invariant::Frobenius,
    Invariant::Genus,
    Invariant::SylvesterSum,
    Invariant::Type,
    Invariant::Symmetric,
    Invariant::PseudoFrobenius,
    Invariant::AperySet,
    Invariant::PowerSum(2),
    Invariant::AlternatingSum(1),
];

#[derive(Clone, Copy)]
enum Action {
    Regime(i32),
    Zoom(i32),
    Verdicts,
    Quantity(i32),
    Form,
    Claim,
}

#[rustfmt::skip]
const KEYS: &[Binding<Action>] = {
    use Action::*;
    use Key::Letter;
    &[
        bind(&[(Letter('i'), Quantity(1)), (Letter('I'), Quantity(-1))], "the theorem on the next or previous quantity").hint("quantity"),
        bind(&[(Letter('a'), Form)], "the theorem at one p, with all letters free, or for every r").hint("all letters"),
        bind(&[(Letter('C'), Claim)], "start a claim from the case or the guess").hint("claim it").anywhere(),
        bind(&[(Letter('['), Regime(-1)), (Letter(']'), Regime(1))], "the previous or next case").hint("regime").anywhere(),
        bind(&[(Letter('v'), Verdicts)], "map the cases, or the claims' verdicts").hint("verdicts"),
        bind(&[(Letter('+'), Zoom(1)), (Letter('-'), Zoom(-1))], "zoom the line of ratios towards a pile-up, or out").hint("zoom"),
    ]
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Panel {
    #[default]
    Offers,
    List,
    Set,
    Map,
}

#[derive(Default)]
pub struct RegimesView {
    focus: Panel,
    /// By panel. One that is left out has no room.
    areas: [Rect; 4],
    number_line: Rect,
    results: Results,
    /// The chosen family through plain numbers.
    offer: usize,
    /// The chosen row and the first one in view, and the member that the chosen row last followed.
    cursor: usize,
    top: usize,
    followed: Option<(Source, Point)>,
    by_verdict: bool,
    /// Of the number line.
    zoom: u32,
}

impl RegimesView {
    fn area(&self, panel: Panel) -> Rect {
        self.areas[panel as usize]
    }

    fn panels(&self) -> Vec<Panel> {
        let all = [Panel::Offers, Panel::List, Panel::Set, Panel::Map];
        all.into_iter().filter(|panel| !self.area(*panel).is_empty()).collect()
    }

    /// The chosen row, as it applies to the member if it does.
    fn chosen(&self) -> Option<Applying> {
        let atlas = self.results.atlas().filter(|atlas| self.cursor < atlas.rows.len())?;
        let own = self.results.applying.slot.ready()?.iter().find(|own| own.row == self.cursor);
        Some(own.copied().unwrap_or_else(|| atlas.in_general(self.cursor)))
    }

    /// Moves the cursor to a formula that applies to the member, or else to the nearest one.
    fn follow(&mut self) {
        let Results { applying, .. } = &self.results;
        let (Some(atlas), Some(key), Some(own)) =
            (self.results.atlas(), applying.key(), applying.slot.ready())
        else {
            return;
        };
        let is_same_theorem = self.followed.as_ref().is_some_and(|(source, _)| *source == key.0);
        if self.followed.as_ref() != Some(key)
            && !(is_same_theorem && own.iter().any(|own| own.row == self.cursor))
        {
            let formula = own.first().map(|own| own.row).filter(|row| *row < atlas.formulas);
            self.cursor = formula
                .or_else(|| atlas.nearest(&key.1))
                .or(own.first().map(|own| own.row))
                .unwrap_or(0);
        }
        self.followed = Some(key.clone());
    }

    /// Chooses a row, and goes to one of its members unless the member in view is one.
    fn go_to_row(&mut self, row: usize, context: &mut Context) -> Result<()> {
        let (Some(atlas), Some((source, point))) =
            (self.results.atlas(), self.results.applying.key())
        else {
            return Ok(());
        };
        self.cursor = row;
        let applies = self
            .results
            .applying
            .slot
            .ready()
            .is_some_and(|all| all.iter().any(|own| own.row == row));
        let Some(target) = atlas.member_of(row, point).filter(|_| !applies) else { return Ok(()) };
        self.followed = Some((source.clone(), target.clone()));
        context.go_to_member(target.member, target.p)
    }

    /// Goes to the formula before or after that of the member.
    fn go_to_neighbour(&mut self, direction: i32, context: &mut Context) -> Result<()> {
        context.member()?;
        let (Some(atlas), Some(point)) = (self.results.atlas(), &self.results.point) else {
            return Err(Error::input(self.results.excuse()));
        };
        // A pair on a boundary or in a sliver lies just before the next regime.
        let between = atlas.ratio_of(point).map(|ratio| (atlas.regime_from(&ratio), ratio));
        let between = between.filter(|(at, ratio)| {
            !atlas
                .rows
                .get(*at)
                .and_then(|row| row.interval())
                .is_some_and(|own| own.surrounds(ratio))
        });
        let row = match between {
            Some((at, _)) => at.checked_sub(usize::from(direction < 0)),
            None => self.cursor.min(atlas.formulas).checked_add_signed(direction as isize),
        };
        let noun = if atlas.ratio_of(point).is_some() { "regime" } else { "case" };
        let side = if direction < 0 { "before" } else { "after" };
        let row = row.filter(|row| *row < atlas.formulas);
        self.go_to_row(
            row.ok_or_else(|| Error::input(format!("no {noun} lies {side} this one")))?,
            context,
        )
    }

    fn go(&mut self, motion: Motion, context: &mut Context) -> Result<()> {
        let page = inside(self.area(self.focus)).height.max(1).into();
        let last = |count: Option<usize>| count.unwrap_or(0).saturating_sub(1);
        match (self.focus, self.results.map.key().zip(self.results.point.as_ref())) {
            (Panel::Offers, _) => {
                self.offer = motion.along().in_list(
                    self.offer,
                    page,
                    last(self.results.offers.slot.ready().map(Vec::len)),
                );
                Ok(())
            }
            (Panel::Map, Some((mapped, point))) => mapped.page.go(motion, point, context),
            _ => {
                let last = last(self.results.atlas().map(|atlas| atlas.rows.len()));
                self.go_to_row(motion.along().in_list(self.cursor, page, last), context)
            }
        }
    }

    fn details(&self) -> Option<Details> {
        if self.focus == Panel::Set {
            let picture = self.results.picture.slot.ready()?;
            let mut details = Details::new(&picture.title, picture.statements.join("\n"));
            picture.statements.iter().for_each(|text| details.fact("", text));
            picture.names.iter().for_each(|text| details.fact("with", text));
            return Some(details);
        }
        let atlas = self.results.atlas()?;
        let Some(chosen) = self.chosen() else {
            let mut details = Details::new(&atlas.title, atlas.notes.join("\n"));
            atlas.notes.iter().for_each(|note| details.fact("", note.trim()));
            return Some(details);
        };
        atlas.details(chosen)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Regime(direction) => self.go_to_neighbour(direction, context)?,
            Action::Zoom(direction) => {
                let deepest = Angles::of(self, 0).map_or(0, |angles| angles.deepest);
                self.zoom = self.zoom.min(deepest).saturating_add_signed(direction).min(deepest);
            }
            Action::Verdicts => self.by_verdict ^= true,
            Action::Quantity(direction) => {
                context.quantity = next_panel(&QUANTITIES, context.quantity, direction)
            }
            Action::Form => {
                let first = self.results.attempt().and_then(|(source, _)| source.form());
                context.form = Some(match context.form.or(first) {
                    Some(Form::Letters) if context.triple().is_ok() => Form::EveryR,
                    Some(Form::Letters | Form::EveryR) => Form::Usual,
                    _ => Form::Letters,
                });
            }
            Action::Claim => {
                context.member()?;
                let atlas =
                    self.results.atlas().ok_or_else(|| Error::input(self.results.excuse()))?;
                let line = self
                    .chosen()
                    .zip(self.results.point.as_ref())
                    .and_then(|(own, point)| atlas.claim(own, point));
                let line = line.ok_or_else(|| Error::input("there is no formula to start from"))?;
                context.prompt.open_with(format!("claim {line}"));
            }
        }
        Ok(())
    }
}

impl View for RegimesView {
    fn name(&self, _: &Context) -> &'static str {
        "Regimes"
    }

    fn about(&self, _: &Context) -> (&'static str, &'static str) {
        match self.focus {
            Panel::Offers => (
                "The families",
                "A theorem is about a family, and these families have your numbers as a member. The panels below show the theorem of the chosen one, and Enter opens it.",
            ),
            Panel::List => (
                "The cases",
                "The derived theorem: a formula for each residue class, each range of a ratio, or each set of inequalities. > marks the rows that apply to this member, and ! the members that the formulas miss. Moving goes to a member of each row. A range of s/t also has its least pair, and the claims met at a sample of its pairs. Where there is no theorem, the list has a conjecture and says so.",
            ),
            Panel::Set => (
                "The set",
                "The Apéry set of the chosen case, with the relations that force it. For three generators it lies between two staircases, whose corners are named on the edges; ★ is the largest element. Any other list has a bar for each element of this member's set.",
            ),
            Panel::Map => (
                "The map",
                "The first case that applies at each member, in the colour of its label in the list. A range of s/t is a sector between two rays from the origin. A single parameter goes on from row to row. Moving changes the member.",
            ),
        }
    }

    fn keys(&self) -> Vec<KeyRow> {
        keys::rows(KEYS)
    }

    fn hints(&self, context: &Context) -> Vec<&'static str> {
        if context.member().is_err() {
            return vec!["p", "go to", "focus", "quantity"];
        }
        let mut hints = vec![
            "r",
            "p",
            "go to",
            "focus",
            "quantity",
            "all letters",
            "claim it",
            "whole",
            "copy",
            "verdicts",
        ];
        hints.extend((!self.number_line.is_empty()).then_some("zoom"));
        hints
    }

    fn update(&mut self, context: &Context) {
        let generators = context.member().is_err().then(|| context.question.subject.generators());
        if self.results.offers.key().map(Vec::as_slice) != generators {
            (self.offer, self.focus) = (0, Panel::Offers);
        }
        self.results.want_cases(self.offer, context);
        self.follow();
        self.lay_out(context);
        if !self.results.offers.is_pending()
            && !self.panels().contains(&self.focus)
            && self.results.is_settled()
        {
            self.focus = Panel::List;
            self.lay_out(context);
        }
        if let Some(atlas) = self.results.atlas() {
            // The columns depend on the rows in view, so the second pass has those of the new page.
            for _ in 0..2 {
                self.top = self
                    .table(atlas, self.top, self.area(Panel::List), context)
                    .top(self.top, self.cursor);
            }
        }
        self.results.want_pictures(
            self.chosen(),
            inside(self.area(Panel::Map)),
            self.by_verdict,
            context,
        );
    }

    fn job(&self, context: &Context) -> Option<Job> {
        self.results.job(context)
    }

    fn is_ready_for(&self, request: &ViewRequest, _: &Context) -> bool {
        match request {
            ViewRequest::Key(key)
                if matches!(
                    keys::action(KEYS, *key),
                    Some(Action::Verdicts | Action::Quantity(_) | Action::Form)
                ) =>
            {
                true
            }
            ViewRequest::Move(_) | ViewRequest::Open
                if self.focus == Panel::Offers && self.results.offers.key().is_some() =>
            {
                !self.results.offers.is_pending()
            }
            ViewRequest::Open | ViewRequest::Send if self.focus == Panel::Set => {
                !self.results.picture.slot.is_pending()
            }
            _ => self.results.is_settled(),
        }
    }

    fn answer(&mut self, request: ViewRequest, context: &mut Context) -> Result<()> {
        match (&request, self.results.offer(self.offer)) {
            (ViewRequest::Focus(direction), _) if !self.panels().is_empty() => {
                self.focus = next_panel(&self.panels(), self.focus, *direction)
            }
            (ViewRequest::Move(motion), _) => self.go(*motion, context)?,
            (ViewRequest::Open, Some(offer)) if self.focus == Panel::Offers => {
                context.go_to_member(offer.member.clone(), context.question.p)?
            }
            (ViewRequest::Open | ViewRequest::Send, _) => {
                present(self.details(), &request, context)?
            }
            (ViewRequest::Key(key), _) => {
                keys::action(KEYS, *key).map_or(Ok(()), |own| self.act(own, context))?
            }
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, context: &Context, pen: &mut Pen) {
        draw::draw(self, context, pen);
    }
}
