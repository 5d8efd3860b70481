//! Families that pass through some plain numbers.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::expression::Notation;
use crate::family::{Admission, Family, Member, Ranges, Subfamily};
use crate::input::printable;
use crate::tui::widgets::pen::{Pen, left, shared};
use crate::tui::widgets::theme::Role;
use crate::{Control, Result, limits};

/// A family of the catalogue is searched among this many of its first values.
const SEARCHED: usize = 3000;

pub struct Offer {
    pub member: Member,
    /// The part of the family that the usual form of a theorem is about, if there are few enough generators.
    pub usual: Option<Subfamily>,
    why: String,
}

/// Lists with letters that may give some ascending numbers, each with the values of its letters and what it keeps.
fn patterns(numbers: &[BigInt]) -> Vec<(String, Vec<BigInt>, String)> {
    let [first, second, ..] = numbers else { return Vec::new() };
    let last = numbers.len() - 1;
    let divisor = first.gcd(second);
    let mut all = Vec::new();
    if last > 1 {
        let progression = format!("a+i*d for i=0..{last}");
        all.push((
            progression,
            vec![first.clone(), second - first],
            "an arithmetic progression".into(),
        ));
        let ends = [first, second].map(|own| own / &divisor);
        all.push((
            format!("a^({last}-i)*b^i for i=0..{last}"),
            ends.into(),
            "a geometric progression".into(),
        ));
    } else {
        all.push(("a, b".into(), numbers.into(), "any two numbers".into()));
    }
    if numbers.len() > limits::EXPLORED_GENERATORS {
        return all;
    }
    let shifted =
        |own: &BigInt| if own == first { "n".into() } else { format!("n+{}", own - first) };
    all.push((
        numbers.iter().map(shifted).join(", "),
        vec![first.clone()],
        "the same differences".into(),
    ));
    for left_out in (0..=last).filter(|_| last > 1) {
        let others = || numbers.iter().enumerate().filter(|(at, _)| *at != left_out);
        let factor = others().fold(BigInt::zero(), |factor, (_, own)| factor.gcd(own));
        let term = |(at, own): (usize, &BigInt)| match own / &factor {
            _ if at == left_out => own.to_string(),
            multiple if multiple.is_one() => "n".into(),
            multiple => format!("{multiple}n"),
        };
        let list = numbers.iter().enumerate().map(term).join(", ");
        all.extend(
            (!factor.is_one())
                .then(|| (list, vec![factor.clone()], "a common factor varies".into())),
        );
    }
    for free in (0..=last).rev().filter(|at| last <= 3 || [0, last].contains(at)) {
        let term =
            |(at, own): (usize, &BigInt)| if at == free { "n".into() } else { own.to_string() };
        let list = numbers.iter().enumerate().map(term).join(", ");
        all.push((list, vec![numbers[free].clone()], "one generator varies".into()));
    }
    all
}

/// The families of the catalogue that have these generators among their first members, and then some patterns.
pub fn find(
    generators: &[BigInt],
    catalogue: &[Arc<Family>],
    control: &Control,
) -> Result<Vec<Offer>> {
    let numbers = generators.iter().cloned().sorted().collect_vec();
    let gives = |family: &Family, values: &[BigInt]| match family.admit(values) {
        Admission::Member(Some(own)) => own.generators().iter().sorted().eq(&numbers),
        _ => false,
    };
    let mut found = Vec::new();
    for family in catalogue.iter().filter(|family| family.typed().is_some()) {
        let Ok(ranges) = Ranges::to_audit(family, &[], None).map(Arc::new) else { continue };
        let members =
            ranges.pick(Vec::new(), |values| gives(family, values).then(|| values.to_vec()));
        let values = members
            .take(SEARCHED)
            .take_while(|_| control.check().is_ok())
            .find_map(|own| own.ok()?);
        let name = printable(family.about.name.as_deref().unwrap_or_default());
        found.extend(
            values.map(|values| (family.clone(), values, format!("{name}, of the catalogue"))),
        );
    }
    for (list, values, why) in patterns(&numbers) {
        found.extend(
            Family::parse(&list)
                .ok()
                .filter(|own| gives(own, &values))
                .map(|own| (own, values, why)),
        );
    }
    control.check()?;
    let offer = |(family, values, why)| {
        let member = Member { family, values };
        let usual = (numbers.len() <= limits::EXPLORED_GENERATORS).then(|| member.subfamily(0));
        Offer { member, usual, why }
    };
    Ok(found
        .into_iter()
        .unique_by(|(family, ..)| family.generators(Notation::Plain))
        .map(offer)
        .collect())
}

pub fn draw(offers: &[Offer], chosen: usize, area: Rect, pen: &mut Pen) {
    let texts = |Offer { member, why, .. }: &Offer| {
        let at = format!("at {}", member.family.words(&member.values));
        [member.family.generators(Notation::Pretty), at, why.clone()]
            .map(|own| pen.theme.spell(&own))
    };
    let rows = offers.iter().map(texts).collect_vec();
    let needs =
        [0, 1, 2].map(|column| rows.iter().map(|row| row[column].width() + 3).max().unwrap_or(0));
    let widths = shared(needs, usize::from(area.width).saturating_sub(2));
    let first = (chosen + 1).saturating_sub(area.height.into());
    for (index, row) in rows.iter().enumerate().skip(first) {
        pen.put(area, 0, index - first, if index == chosen { ">" } else { " " }, Role::Strong);
        let mut x = 2;
        for ((text, width), role) in
            row.iter().zip(widths).zip([Role::Accent, Role::Plain, Role::Quiet])
        {
            pen.put(
                area,
                x,
                index - first,
                left(text, width),
                if index == chosen { Role::Selected } else { role },
            );
            x += width;
        }
    }
}
