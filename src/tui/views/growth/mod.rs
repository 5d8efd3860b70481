//! The Growth view: the invariants against p, or against a parameter.

mod chart;

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::{View, present};
use crate::family::{Admission, Member, Subject};
use crate::integer::Int;
use crate::tui::context::{Context, ViewRequest};
use crate::tui::facts;
use crate::tui::keys::{self, Binding, Key, KeyRow, Motion, bind};
use crate::tui::widgets::pen::Pen;
use crate::tui::work::{Job, Keyed, Slot};
use crate::{Control, Error, Invariants, Quantity, Result, limits};

/// A page has this many steps, of one of these lengths. The last reaches the limit on p.
const STEPS: u32 = 50;
const STRIDES: [u32; 6] = [1, 10, 100, 1000, 10_000, limits::P / STEPS];

#[derive(Clone, Copy)]
enum Action {
    Axis,
    MainTerm,
    Widen(isize),
}

#[rustfmt::skip]
const KEYS: &[Binding<Action>] = {
    use Action::*;
    use Key::Letter;
    &[
        bind(&[(Letter('a'), Axis)], "chart along the chosen parameter, or along p").hint("axis"),
        bind(&[(Letter('d'), MainTerm)], "take the main term away, or put it back").hint("main term"),
        bind(&[(Letter('+'), Widen(-1)), (Letter('-'), Widen(1))], "narrow or widen the range, by tens").hint("range"),
    ]
};

struct Point {
    invariants: Invariants,
    /// Rounded down. None where there is no such term to show.
    main_term: Option<BigInt>,
}

/// d(n) is about n^(k−1) / ((k−1)!·∏), so it passes p near the root of that. For many generators that is only so at a huge p.
fn main_term(generators: &[BigInt], p: u32) -> Option<BigInt> {
    let degree = (2..=6).contains(&generators.len()).then(|| generators.len() as u32 - 1)?;
    let factorial: u32 = (1..=degree).product();
    Some((generators.iter().product::<BigInt>() * factorial * p).nth_root(degree))
}

fn main_term_name(count: usize) -> Option<&'static str> {
    ["p·ab", "√(2p·abc)", "(6p·abcd)^(1/3)", "(24p·abcde)^(1/4)", "(120p·abcdef)^(1/5)"]
        .get(count.checked_sub(2)?)
        .copied()
}

/// What stays the same along the chart.
#[derive(Clone, PartialEq)]
enum Curve {
    /// p varies.
    Ranks(Box<Subject>),
    /// The parameter at this index varies, and is 0 here.
    Members(Member, usize, u32),
}

impl Curve {
    /// None where the parameter gives no member.
    fn point(&self, at: &BigInt, control: &Control) -> Result<Option<Point>> {
        let (semigroup, p) = match self {
            Self::Ranks(subject) => (subject.semigroup.clone(), limits::p_from(at)?),
            Self::Members(Member { family, values }, index, p) => {
                let mut values = values.clone();
                values[*index] = at.clone();
                match family.admit(&values) {
                    Admission::NoMember => return Ok(None),
                    _ => (family.realise(&values)?, *p),
                }
            }
        };
        let invariants = semigroup.invariants(p, control)?;
        Ok(Some(Point { invariants, main_term: main_term(semigroup.generators(), p) }))
    }
}

#[derive(Default)]
pub struct GrowthView {
    /// The index of the stride.
    width: usize,
    without_main_term: bool,
    along_parameter: bool,
    curve: Option<Curve>,
    points: BTreeMap<BigInt, Slot<Option<Point>>>,
    /// The values on the axis: a fixed page that holds the current one, and the first of the next.
    page: Vec<BigInt>,
    /// For the member, the greatest p at which a formula in letters is proved.
    reach: Keyed<Member, Option<u32>>,
}

impl GrowthView {
    /// The letter of the axis, and its current value.
    fn axis(&self, context: &Context) -> (char, BigInt) {
        let member = context.member().ok().filter(|_| self.along_parameter);
        let chosen = member.and_then(|member| member.parameters().nth(context.parameter));
        chosen.map_or(('p', context.question.p.into()), |(letter, value)| (letter, value.clone()))
    }

    /// The main term that is taken away, if one is.
    fn taken_away(&self, context: &Context) -> Option<&'static str> {
        main_term_name(context.question.subject.generators().len())
            .filter(|_| self.without_main_term)
    }

    fn slot(&self, at: &BigInt) -> Slot<Option<Point>> {
        self.points.get(at).cloned().unwrap_or_default()
    }

    /// A value as it is shown.
    fn value(&self, at: &BigInt, quantity: Quantity, context: &Context) -> Option<BigInt> {
        let Point { invariants, main_term } = self.points.get(at)?.ready()?.as_ref()?;
        let has_main_term = match quantity {
            Quantity::Frobenius | Quantity::Genus => true,
            Quantity::SylvesterSum => false,
        };
        let is_lessened = has_main_term && self.taken_away(context).is_some();
        Some(
            invariants.get(quantity)
                - if is_lessened { main_term.as_ref()? } else { &BigInt::ZERO },
        )
    }

    fn reach_job(&self, context: &Context) -> Option<Job> {
        let problem = context.problem_in_letters(Quantity::Frobenius)?;
        let place = self.reach.key()?.place_in(&problem.subfamily);
        let theorems = context.theorems.clone();
        self.reach.slot.job("deriving", move |control| {
            let theorem = theorems.in_letters(&problem, control)?;
            Ok(theorem.in_letters().and_then(|own| own.reach(&theorem, &place)))
        })
    }

    fn go(&self, motion: Motion, context: &mut Context) -> Result<()> {
        let stride = BigInt::from(STRIDES[self.width]);
        let (letter, here) = self.axis(context);
        let target: BigInt = match motion.along() {
            Motion::Step(_, 1..) => (here.floor_div(&stride) + 1) * stride,
            Motion::Step(..) => (here.ceil_div(&stride) - 1) * stride,
            Motion::Page(pages) => {
                (&here + stride * STEPS * pages).max(here.clone().min(BigInt::ZERO))
            }
            Motion::First => BigInt::ZERO,
            Motion::Last => self.page.last().unwrap_or(&here).clone(),
        };
        if letter == 'p' {
            return context.go_to_rank(&target.clamp(BigInt::ZERO, limits::P.into()));
        }
        // The first member from the target on: onward after a step, and back towards here after a jump.
        let onward = if target > here { 1 } else { -1 };
        let direction = if let Motion::Step(..) = motion { onward } else { -onward };
        let Member { family, values } = context.member()?;
        let mut values = values.clone();
        values[context.parameter] = target - direction;
        let values = family.next_member(&values, context.parameter, direction)?;
        context.go_to_member(Member { family: family.clone(), values }, context.question.p)
    }

    fn act(&mut self, action: Action, context: &Context) -> Result<()> {
        match action {
            Action::MainTerm
                if main_term_name(context.question.subject.generators().len()).is_none() =>
            {
                return Err(Error::input("a main term is shown for two to six generators"));
            }
            Action::Axis => {
                context.member()?;
                (self.along_parameter, self.width) = (!self.along_parameter, 0);
            }
            Action::MainTerm => self.without_main_term ^= true,
            Action::Widen(-1) if self.width == 0 => {
                return Err(Error::input("this is the narrowest range: - widens it"));
            }
            Action::Widen(by) => {
                self.width = self.width.saturating_add_signed(by).min(STRIDES.len() - 1)
            }
        }
        Ok(())
    }
}

impl View for GrowthView {
    fn name(&self, _: &Context) -> &'static str {
        "Growth"
    }

    fn about(&self, _: &Context) -> (&'static str, &'static str) {
        (
            "Growth",
            "g_p and n_p against p or a parameter, as a chart and a table; moving sets it. For three generators a, b and c both grow like √(2p·abc), which hides how they differ until that main term is taken away. The line along the top shows how far in p the formula of view 2, with every letter free, is proved for this member.",
        )
    }

    fn keys(&self) -> Vec<KeyRow> {
        keys::rows(KEYS)
    }

    fn hints(&self, _: &Context) -> Vec<&'static str> {
        vec!["s", "t", "r", "p", "axis", "main term", "go to", "range", "whole", "copy", "regime"]
    }

    fn update(&mut self, context: &Context) {
        let (letter, here) = self.axis(context);
        let stride = STRIDES[self.width];
        let curve = match context.member().cloned() {
            Ok(mut member) if letter != 'p' => {
                member.values[context.parameter] = BigInt::ZERO;
                Curve::Members(member, context.parameter, context.question.p)
            }
            _ => Curve::Ranks(Box::new(context.question.subject.clone())),
        };
        if self.curve.as_ref() != Some(&curve) {
            self.curve = Some(curve);
            self.points.clear();
        }
        self.reach.want(context.member().ok().filter(|_| letter == 'p').cloned());
        let span = BigInt::from(STEPS * stride);
        let first = (&here - u8::from(here > BigInt::ZERO)).floor_div(&span) * span;
        let page = (0..=STEPS).map(|step| &first + step * stride);
        self.page = page.filter(|at| letter != 'p' || *at <= limits::P.into()).collect();
        if let Err(at) = self.page.binary_search(&here) {
            self.page.insert(at, here);
        }
        for at in &self.page {
            self.points.entry(at.clone()).or_default();
        }
    }

    fn job(&self, context: &Context) -> Option<Job> {
        if !context.requests.is_empty() {
            return context.answer_job();
        }
        let points = || self.page.iter().filter_map(|at| self.points.get_key_value(at));
        // One Esc stops the whole page.
        if points().any(|(_, slot)| slot.is_stopped()) {
            return None;
        }
        let pending = points().filter(|(_, slot)| slot.is_pending());
        let (_, here) = self.axis(context);
        let Some((at, slot)) = pending.min_by_key(|(at, _)| (*at - &here).into_parts().1) else {
            return self.reach_job(context);
        };
        let curve = self.curve.clone()?;
        let at = at.clone();
        slot.job("computing", move |control| curve.point(&at, control))
    }

    fn is_ready_for(&self, request: &ViewRequest, context: &Context) -> bool {
        !matches!(request, ViewRequest::Open | ViewRequest::Send) || !context.answer.is_pending()
    }

    fn answer(&mut self, request: ViewRequest, context: &mut Context) -> Result<()> {
        match request {
            ViewRequest::Move(motion) => self.go(motion, context),
            ViewRequest::Key(key) => {
                keys::action(KEYS, key).map_or(Ok(()), |action| self.act(action, context))
            }
            ViewRequest::Open | ViewRequest::Send => {
                let details = context.answer().map(|answer| {
                    facts::of_invariant(answer, Quantity::Frobenius, Default::default())
                });
                present(details, &request, context)
            }
            _ => Ok(()),
        }
    }

    fn draw(&self, context: &Context, pen: &mut Pen) {
        chart::draw(self, context, pen);
    }
}
