//! By how much a claim fails along one letter, as bars. Where nothing fails, the bars are the values themselves.

use num_bigint::BigInt;
use num_traits::Signed;
use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::algebra::Rational;
use crate::export::words;
use crate::expression::Notation;
use crate::family::Subject;
use crate::integer::{abbreviate, share};
use crate::theorem::{Claim, Tried};
use crate::tui::map::{Budget, Point};
use crate::tui::widgets::pen::{Pen, right};
use crate::tui::widgets::theme::{Role, Theme};
use crate::{Control, Invariant, Result, limits};

/// Members to which the claim applies are sought this far in each direction.
const REACH: i32 = 2000;

/// The members on a line through a point.
#[derive(Clone, PartialEq)]
pub struct Along {
    pub claim: Option<Claim>,
    pub through: Point,
    pub axis: usize,
    pub count: usize,
}

struct Bar {
    at: BigInt,
    value: BigInt,
    holds: Option<bool>,
    /// None if the claim fails by no amount that one number gives.
    missing: Option<Rational>,
}

pub struct Chart {
    bars: Vec<Bar>,
}

impl Along {
    /// The number that is charted where nothing fails.
    fn invariant(&self) -> Invariant {
        let named = self.claim.iter().flat_map(Claim::invariants).find(|own| !own.is_set());
        named.unwrap_or(Invariant::Frobenius)
    }

    /// None if the claim does not apply.
    fn bar(&self, point: &Point, subject: &Subject, control: &Control) -> Result<Option<Bar>> {
        let (holds, missing) = match &self.claim {
            None => (None, None),
            Some(claim) => match claim.tried_at(subject, point.p, None, control)? {
                None => return Ok(None),
                Some(Tried::Holds) => (Some(true), Some(Rational::ZERO)),
                Some(Tried::Fails(found)) => {
                    let values = subject.values(point.p).unwrap_or_default();
                    (Some(false), claim.missing_term(&found, &values))
                }
            },
        };
        let value = subject.semigroup.invariant(self.invariant(), point.p, control)?;
        Ok(Some(Bar { at: point.value(self.axis), value, holds, missing }))
    }

    pub fn chart(&self, control: &Control) -> Result<Chart> {
        let budget = Budget::new(control);
        let here = self.through.value(self.axis);
        let is_p = self.axis == self.through.axis_of_p();
        let least = here.clone().min(u8::from(!is_p).into());
        let is_within = |value: &BigInt| *value >= least && !(is_p && *value > limits::P.into());
        let mut bars = Vec::new();
        for (first, direction, wanted) in [(-1, -1, self.count / 2), (0, 1, self.count)] {
            let values = (0..REACH).map(|step| &here + (first + direction * step));
            for value in values.take_while(is_within) {
                if bars.len() >= wanted {
                    break;
                }
                let point = self.through.with(self.axis, value);
                if budget.is_member(&point.member)? == Some(true) {
                    let bar = |subject: &_, control: &_| self.bar(&point, subject, control);
                    bars.extend(budget.compute(&point.member, point.p, bar)?.flatten());
                }
            }
        }
        bars.sort_by(|one, other| one.at.cmp(&other.at));
        Ok(Chart { bars })
    }

    /// Whether a chart that was made for this line still serves at another point, so that the chart stands still.
    pub fn serves(&self, other: &Self, chart: Option<&Chart>) -> bool {
        let value = other.through.value(other.axis);
        let moved = Self { through: self.through.with(self.axis, value.clone()), ..self.clone() };
        let is_within = |Chart { bars }: &Chart| {
            bars.iter().any(|bar| bar.at <= value) && bars.iter().any(|bar| bar.at >= value)
        };
        self == other || (moved == *other && chart.is_none_or(is_within))
    }
}

impl Chart {
    fn has_failure(&self) -> bool {
        self.bars.iter().any(|bar| bar.holds == Some(false))
    }

    pub fn title(&self, along: &Along) -> String {
        let letter = along.through.letter(along.axis);
        let p = (letter != 'p').then_some(along.through.p);
        let symbol = along.invariant().symbol(p, Notation::Pretty);
        let what = match along.claim.as_ref().filter(|_| self.has_failure()).map(|own| own.quantity)
        {
            None => symbol,
            Some(None) => "Left side − right".into(),
            Some(Some(own)) if own.is_set() => "Wrong elements".into(),
            Some(Some(_)) => format!("Missing term: {symbol} − claim"),
        };
        format!("{what}, along {letter}")
    }

    pub fn draw(&self, here: &BigInt, area: Rect, pen: &mut Pen) {
        if self.bars.is_empty() {
            return pen.notice(area, "the claim applies to no member near here along this letter");
        }
        let width = usize::from(area.width);
        let is_of_error = self.has_failure();
        let amounts: Vec<Option<Rational>> = (self.bars.iter())
            .map(
                |bar| {
                    if is_of_error { bar.missing.clone() } else { Some(bar.value.clone().into()) }
                },
            )
            .collect();
        let texts = |(bar, amount): (&Bar, &Option<Rational>)| {
            let brief = |amount: &Rational| amount.abbreviated(width / 2);
            let text =
                |amount| if is_of_error { words::signed(amount, brief) } else { brief(amount) };
            [abbreviate(&bar.at, width / 4), amount.as_ref().map(text).unwrap_or_default()]
        };
        let texts: Vec<[String; 2]> = self.bars.iter().zip(&amounts).map(texts).collect();
        let [first, second] =
            [0, 1].map(|column| texts.iter().map(|own| own[column].width()).max().unwrap_or(0));
        // A fraction keeps its length when it is scaled to an integer.
        let scaled = |amount: &Option<Rational>| {
            amount.as_ref().map_or(BigInt::ZERO, |own| &own.numerator * 1024 / &own.denominator)
        };
        let lengths: Vec<BigInt> = amounts.iter().map(scaled).collect();
        let [least, most] =
            [Ord::min, Ord::max].map(|end| lengths.iter().fold(&BigInt::ZERO, end).clone());
        let start = first + second + 7;
        let room = width.saturating_sub(start + 2) as f64;
        let column =
            |length: &BigInt| (share(&(length - &least), &(&most - &least)) * room) as usize;
        let zero = column(&BigInt::ZERO);
        for (y, ((bar, [at, amount]), length)) in
            self.bars.iter().zip(&texts).zip(&lengths).enumerate()
        {
            let (pointer, role) =
                if bar.at == *here { ('>', Role::Selected) } else { (' ', Role::Plain) };
            let verdict = bar.holds.map_or(Role::Accent, Theme::verdict);
            let line = Line::from(vec![
                pen.span(format!("{pointer}{} ", right(at, first)), role),
                pen.span(format!(" {} ", bar.holds.map_or(" ", words::mark)), verdict),
                pen.span(right(amount, second), Role::Plain),
            ]);
            pen.line(area, 0, y, &line);
            let size = column(length).abs_diff(zero).max(usize::from(*length != BigInt::ZERO));
            let x = if length.is_negative() { start + zero - size } else { start + zero };
            pen.put(area, x, y, "▇".repeat(size), if is_of_error { verdict } else { Role::Accent });
        }
    }
}
