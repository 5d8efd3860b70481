//! What the worker computes for the Regimes view, in the order in which it is needed.

use std::sync::Arc;

use num_bigint::BigInt;
use ratatui::layout::Rect;

use super::atlas::{Applying, Atlas, Source};
use super::offers::{self, Offer};
use super::set::{Picture, Wanted};
use crate::family::Subject;
use crate::theorem::{Claim, Problem};
use crate::tui::context::Context;
use crate::tui::map::{Page, Point, Spots};
use crate::tui::theorems::Asked;
use crate::tui::work::{Job, Keyed, Slot};
use crate::{Error, Invariant};

/// What the map is of. With claims, it has their verdicts in the place of the cases.
#[derive(Clone, PartialEq)]
pub struct Mapped {
    source: Source,
    pub page: Page,
    pub claims: Option<Vec<Claim>>,
}

/// What the picture is of: a member, its p, and the chosen case, if there is one.
type Pictured = (Subject, u32, Option<(Source, Applying)>);

#[derive(Default)]
pub struct Results {
    pub offers: Keyed<Vec<BigInt>, Vec<Offer>>,
    /// The member in view. For plain numbers it is that of the chosen offer.
    pub point: Option<Point>,
    /// Each source is wanted only once the one before it has been refused.
    attempts: [Keyed<Source, Arc<Atlas>>; 3],
    pub applying: Keyed<(Source, Point), Vec<Applying>>,
    sets: Keyed<Source, Arc<Atlas>>,
    pub picture: Keyed<Pictured, Picture>,
    pub map: Keyed<Mapped, Spots>,
}

impl Results {
    /// The last source that was tried, with its result.
    pub fn attempt(&self) -> Option<(&Source, &Slot<Arc<Atlas>>)> {
        self.attempts.iter().rev().find_map(|own| Some((own.key()?, &own.slot)))
    }

    pub fn atlas(&self) -> Option<&Arc<Atlas>> {
        self.attempt()?.1.ready()
    }

    pub fn offer(&self, index: usize) -> Option<&Offer> {
        self.offers.slot.ready()?.get(index)
    }

    /// Whether the cases, and which of them apply, are known or will never be.
    pub fn is_settled(&self) -> bool {
        !(self.offers.is_pending()
            || self.attempts.iter().any(Keyed::is_pending)
            || self.applying.is_pending())
    }

    /// Wants the first theorem that is not refused. If all are, a conjecture along the chosen parameter takes its place.
    pub fn want_cases(&mut self, offer: usize, context: &Context) {
        let subject = &context.question.subject;
        self.offers.want(subject.member.is_none().then(|| subject.generators().into()));
        let (p, quantity) = (context.question.p, context.quantity);
        let (member, theorems, parameter) = match self.offer(offer) {
            Some(Offer { member, usual, .. }) => (
                Some(member),
                Asked::in_turn(member, usual.as_ref(), (quantity, p), context.form),
                0,
            ),
            None => (subject.member.as_ref(), context.theorems_to_try(quantity), context.parameter),
        };
        self.point = member.map(|member| Point { member: member.clone(), p });
        let may_guess = context.form.is_none() && !quantity.is_set() && subject.triple.is_none();
        let mut along = self.point.as_ref().filter(|_| may_guess).map(|point| Problem {
            subfamily: point.member.subfamily_of(&[parameter]),
            p: quantity.rank_for(p),
            quantity,
        });
        let mut theorems = theorems.into_iter().map(Source::Theorem);
        // A method that was only the second choice says less about why there is no theorem.
        let (mut cause, mut is_open) = (None, true);
        for attempt in &mut self.attempts {
            let guess = || Some(Source::Guess(along.take()?, cause.clone().unwrap_or_default()));
            attempt.want(is_open.then(|| theorems.next().or_else(guess)).flatten());
            is_open = matches!(attempt.slot.result(), Some(Err(own)) if own != Error::Cancelled);
            cause = cause.or_else(|| is_open.then(|| attempt.slot.excuse("")));
        }
        let source =
            self.attempt().filter(|(_, slot)| slot.ready().is_some()).map(|(own, _)| own.clone());
        let of_sets = match &source {
            Some(Source::Theorem(Asked { problem, form })) if subject.generators().len() != 3 => {
                let problem = Problem { quantity: Invariant::AperySet, ..problem.clone() };
                Some(Source::Theorem(Asked { problem, form: *form }))
            }
            _ => None,
        };
        self.sets.want(of_sets);
        self.applying.want(source.zip(self.point.clone()));
    }

    /// Why there are no cases to show.
    pub fn excuse(&self) -> String {
        match self.attempts.iter().rev().find(|own| own.key().is_some()) {
            Some(last) if last.is_pending() && matches!(last.key(), Some(Source::Guess(..))) => {
                "there is no theorem; looking for a pattern in the members…".into()
            }
            Some(last) if last.is_pending() || last.slot.is_stopped() => last.slot.excuse("deriving"),
            Some(_) => self.attempts[0].slot.excuse("deriving"),
            None if self.offers.is_pending() || self.offers.slot.is_stopped() => self.offers.slot.excuse("looking for families"),
            None if self.point.is_some() => "this form of a theorem is for two to twelve generators".into(),
            None => "No family was found through these numbers. Press f for the catalogue, or type one after :".into(),
        }
    }

    /// Wants the set of the chosen row, and the map for an area.
    pub fn want_pictures(
        &mut self,
        chosen: Option<Applying>,
        map: Rect,
        by_verdict: bool,
        context: &Context,
    ) {
        let source = self.applying.key().map(|(source, _)| source.clone());
        let applies =
            |own: &Applying| self.applying.slot.ready().is_some_and(|all| all.contains(own));
        // A case that does not apply here is drawn for one of its own members.
        let of_case =
            self.atlas().zip(chosen).zip(self.point.as_ref()).and_then(|((atlas, own), point)| {
                let Point { member, p } =
                    if applies(&own) { point.clone() } else { atlas.member_of(own.row, point)? };
                let subject = match context.member() {
                    Ok(in_view) if *in_view == member => context.question.subject.clone(),
                    _ => member.family.subject(member.values).ok()?,
                };
                Some((subject, p, source.clone().zip(chosen)))
            });
        let wanted =
            of_case.unwrap_or_else(|| (context.question.subject.clone(), context.question.p, None));
        self.picture.want((!self.applying.is_pending()).then_some(wanted));
        let mapped = |((source, atlas), point): ((Source, &Arc<Atlas>), &Point)| {
            let is_about = |claim: &&Claim| {
                claim.quantity == Some(context.quantity) && claim.family == point.member.family
            };
            let claims =
                by_verdict.then(|| context.claim_list.iter().filter(is_about).cloned().collect());
            Mapped {
                source,
                page: Page::around(point, atlas.axes(point, context.parameter), map),
                claims,
            }
        };
        let mapped = source
            .zip(self.atlas())
            .zip(self.point.as_ref())
            .filter(|_| !map.is_empty())
            .map(mapped);
        self.map.want(mapped);
    }

    /// The job for the cases, and for which of them apply.
    fn first_job(&self, context: &Context) -> Option<Job> {
        let offers = || {
            let (generators, claims) = (self.offers.key()?.clone(), context.claims.clone());
            self.offers.slot.job("searching", move |control| {
                offers::find(&generators, &claims.families, control)
            })
        };
        let applying = || {
            let (atlas, point) = (self.atlas()?.clone(), self.applying.key()?.1.clone());
            self.applying.slot.job("computing", move |_| Ok(atlas.applying(&point)))
        };
        offers()
            .or_else(|| self.attempts.iter().find_map(|own| atlas_job(own, context)))
            .or_else(applying)
    }

    pub fn job(&self, context: &Context) -> Option<Job> {
        let map = || {
            let (Mapped { page, claims, .. }, atlas) =
                (self.map.key()?.clone(), self.atlas()?.clone());
            self.map.slot.job("computing", move |control| match &claims {
                Some(claims) => page.verdicts(claims, control),
                None => page.spots(
                    |point, _| Ok(atlas.spot(point)),
                    |point| atlas.sector_of(point),
                    control,
                ),
            })
        };
        let picture = || {
            let (subject, p, chosen) = self.picture.key()?.clone();
            let case = self.atlas().cloned().zip(chosen.map(|(_, own)| own));
            let wanted = Wanted { subject, p, case, sets: self.sets.slot.ready().cloned() };
            self.picture.slot.job("deriving", move |control| wanted.picture(control))
        };
        self.first_job(context)
            .or_else(map)
            .or_else(|| atlas_job(&self.sets, context))
            .or_else(picture)
    }
}

fn atlas_job(wanted: &Keyed<Source, Arc<Atlas>>, context: &Context) -> Option<Job> {
    let source = wanted.key()?.clone();
    let doing = if matches!(source, Source::Guess(..)) { "guessing" } else { "deriving" };
    let (theorems, claims) = (context.theorems.clone(), context.claims.clone());
    wanted
        .slot
        .job(doing, move |control| Atlas::new(&source, &theorems, &claims, control).map(Arc::new))
}
