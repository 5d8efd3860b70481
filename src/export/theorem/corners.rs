//! The staircases of one case as a figure, with a formula at each corner. It is not to scale.

use itertools::Itertools;

use crate::algebra::Polynomial;
use crate::export::scene::{Align, Item, Label, Scene};
use crate::expression::{Expr, Notation};
use crate::theorem::letters::{FIRST_GENERATOR, Reason};
use crate::theorem::sets::Relations;
use crate::theorem::{Evidence, Region, Theorem, Witness};
use crate::{Control, Error, Result};

/// A figure with more corners than this could not be read.
pub const MOST_CORNERS: usize = 16;
/// The width and the height of one step, and the margins at the left and the top, in points.
const STEP: (f64, f64) = (26.0, 20.0);
const MARGIN: (f64, f64) = (14.0, 16.0);
/// The width of the text of a written proof, in points.
const PAGE: f64 = 470.0;
/// The greys of the p-Apéry set and of the cells of lower rank, in per cent of black.
const GREYS: [u8; 2] = [35, 8];

pub struct Corners {
    /// The generator whose coefficient runs along each axis.
    pub axes: [Expr; 2],
    /// The corners of the upper staircase and of the lower one, from left to right, counted in steps.
    pub places: [Vec<[usize; 2]>; 2],
    /// The coordinates of the corners of the upper staircase.
    pub labels: Vec<[Expr; 2]>,
    /// The index of the corner that has the largest element, if that is the same for all the members.
    pub top: Option<usize>,
}

/// The corners of the lemma's staircase for the ranks up to `p`, with their places in a figure that goes up to the rank
/// `last`. A corner that has no cell under it, or that lies under another, is left out.
fn of_lemma(
    relations: &Relations<Polynomial>,
    p: i64,
    last: i64,
) -> Vec<([usize; 2], [Polynomial; 2])> {
    let Relations { l, y, h, w, .. } = relations;
    // These numbers stand in the same order as the sides do.
    let stand_in_w = if w.is_zero() {
        0
    } else if w == l {
        2
    } else {
        1
    };
    let stand_in_y = i64::from(!y.is_zero());
    let stand_in_h = (1..=last + 1).find(|&count| *h == y * count).unwrap_or(last + 2);
    let corner = |(i, is_narrow): (i64, bool)| {
        let [left, down] = [i64::from(!is_narrow), p - 2 * i - i64::from(is_narrow)];
        let place = [2 * (i + 1) - left * stand_in_w, stand_in_h + down * stand_in_y];
        (place.map(|own| own.max(0) as usize), [l * (i + 1) - w * left, h + y * down])
    };
    let all = (0..=p)
        .cartesian_product([false, true])
        .map(corner)
        .unique_by(|(place, _)| *place)
        .collect_vec();
    let is_hidden = |[x, y]: [usize; 2]| {
        x * y == 0
            || all.iter().any(|(other, _)| *other != [x, y] && other[0] >= x && other[1] >= y)
    };
    all.iter().filter(|(place, _)| !is_hidden(*place)).cloned().collect()
}

impl Corners {
    /// The figure of the lemma at one p. `spell` writes a coordinate.
    pub fn of_relations(
        relations: &Relations<Polynomial>,
        p: u32,
        axes: [Expr; 2],
        spell: impl Fn(&Polynomial) -> Expr,
    ) -> Self {
        let p = i64::from(p);
        let [upper, lower] = [p, p - 1].map(|rank| of_lemma(relations, rank, p));
        Self {
            axes,
            top: None,
            labels: upper.iter().map(|(_, own)| own.each_ref().map(&spell)).collect(),
            places: [upper, lower].map(|own| own.into_iter().map(|(place, _)| place).collect()),
        }
    }

    /// The figure of a case in letters, if it has three generators.
    pub fn of_reason(Reason { relations, speller, .. }: &Reason, p: u32) -> Option<Self> {
        let relations = relations.as_ref()?;
        let axes =
            [1, 2].map(|at| speller.symbols().power(FIRST_GENERATOR + relations.order[at], 1));
        Some(Self::of_relations(relations, p, axes, |own| speller.expr(own)))
    }

    pub fn of_witness(witness: &Witness, axes: [Expr; 2]) -> Self {
        let Witness { sides, staircases: [lower, upper], by_value, .. } = witness;
        let shape = &sides.shape;
        Self {
            axes,
            top: upper.corners.iter().position(|own| Some(own) == by_value.first()),
            places: [upper.places.clone(), lower.places.clone()],
            labels: upper
                .corners
                .iter()
                .map(|own| [own.x(shape), own.y(shape)].map(|side| sides.symbols.expr(&side)))
                .collect(),
        }
    }

    pub fn fits_a_page(&self) -> bool {
        self.scene(Vec::new()).size.0 < PAGE
    }

    pub fn scene(&self, caption: Vec<Label>) -> Scene {
        let spot = |[x, y]: [f64; 2]| (MARGIN.0 + STEP.0 * x, MARGIN.1 + STEP.1 * y);
        let mut items = Vec::new();
        for (places, fill) in self.places.iter().zip(GREYS).filter(|(places, _)| !places.is_empty())
        {
            let (mut spots, mut left) = (vec![spot([0.0, 0.0])], 0.0);
            for [x, y] in places.iter().map(|place| place.map(|own| own as f64)) {
                spots.extend([spot([left, y]), spot([x, y])]);
                left = x;
            }
            spots.push(spot([left, 0.0]));
            items.push(Item::Polygon { spots, fill, outline: 0.6 });
        }
        let math = |own: &Expr| Label::formula(&own.tight_text(Notation::Scripts));
        let mut texts = Vec::new();
        let mut ends = [0.0f64; 2];
        for (place, [x, y]) in self.places[0].iter().zip(&self.labels) {
            let place = place.map(|own| own as f64);
            ends = [ends[0].max(place[0]), ends[1].max(place[1])];
            let (left, top) = spot(place);
            let dot = [(-1.5, -1.5), (1.5, -1.5), (1.5, 1.5), (-1.5, 1.5)]
                .map(|(x, y)| (left + x, top + y));
            items.push(Item::Polygon { spots: dot.into(), fill: 100, outline: 0.2 });
            let label =
                Label::default().math("(").and(math(x)).math(",").words(" ").and(math(y)).math(")");
            texts.push(((left + 4.0, top + 10.0), label));
        }
        let [across, down] = [spot([ends[0] + 0.7, 0.0]), spot([0.0, ends[1] + 1.0])];
        items.push(Item::Line {
            spots: vec![across, spot([0.0, 0.0]), down],
            grey: 100,
            width: 0.6,
        });
        let coefficient = |axis: &Expr| Label::default().words("coefficient of ").and(math(axis));
        texts.push(((across.0 + 3.0, across.1 + 3.0), coefficient(&self.axes[0])));
        let below = [coefficient(&self.axes[1])].into_iter().chain(caption).zip(0..);
        texts.extend(
            below.map(|(label, row)| ((4.0, down.1 + 10.0 + 13.0 * f64::from(row)), label)),
        );
        let reach = |(width, height): (f64, f64), (at, label): &((f64, f64), Label)| {
            (width.max(at.0 + label.width() + 6.0), height.max(at.1 + 8.0))
        };
        let size = texts.iter().fold((0.0, 0.0), reach);
        items.extend(texts.into_iter().map(|(at, label)| Item::Text {
            at,
            align: Align::Left,
            label,
        }));
        Scene { size, items }
    }
}

impl Theorem {
    /// The generators along the two axes of a witness, by their letters if they have any.
    fn axes_of(&self, Witness { order, sides, .. }: &Witness) -> [Expr; 2] {
        let family = &self.problem.subfamily.family;
        let axis =
            |(at, own)| family.generator_variable(at).unwrap_or_else(|| sides.symbols.expr(own));
        [(order[1], &sides.shape.b), (order[2], &sides.shape.c)].map(axis)
    }

    /// Draws the case with this number, as the text of the theorem counts from 1.
    pub(crate) fn figure(&self, number: usize, control: &Control) -> Result<Scene> {
        let no_layout = || Error::input(crate::export::figure::NO_LAYOUT);
        let chosen = |count: usize| match number.checked_sub(1).filter(|index| *index < count) {
            Some(index) => Ok(index),
            None => Err(Error::input(format!(
                "the cases of this theorem are numbered from 1 to {count}"
            ))),
        };
        let p = self.problem.p;
        let corners = if let Some(own) = self.in_letters() {
            let paragraphs = own.stated(self, Notation::Pretty).paragraphs;
            let reason = &own.reasons[paragraphs[chosen(paragraphs.len())?].cases[0]];
            Corners::of_reason(reason, p.min(MOST_CORNERS as u32)).ok_or_else(no_layout)?
        } else {
            let lines = self.lines(Notation::Pretty, 0);
            let region = &lines[chosen(lines.len())?].region;
            let is_within = |own: &Region| match (own, region) {
                (Region::Classes(own), Region::Classes(classes)) => {
                    classes.has_residue_of(&own.residues[0].into())
                }
                _ => own
                    .interval()
                    .zip(region.interval())
                    .is_some_and(|(own, range)| range.surrounds(&own.sample)),
            };
            if self.generator_count > 3 {
                return Err(no_layout());
            }
            let witnessed = self.witnessed(control)?;
            let witnesses = witnessed.pieces.iter().filter(|(_, own, _)| is_within(own));
            let all = witnesses
                .filter_map(|(.., own)| match own {
                    Evidence::Staircases(witness) => {
                        Some(Corners::of_witness(witness, self.axes_of(witness)))
                    }
                    _ => None,
                })
                .collect_vec();
            if !all.iter().map(|own| (&own.axes, &own.labels)).all_equal() {
                let which = if self.by_classes().is_some() { "--where" } else { "--ratio" };
                return Err(Error::input(format!(
                    "case {number} has several staircases with one formula: narrow it with {which}"
                )));
            }
            all.into_iter().next().ok_or_else(no_layout)?
        };
        if corners.labels.len() > MOST_CORNERS {
            return Err(Error::Limit(format!(
                "this case has more than {MOST_CORNERS} corners to label: draw a member instead"
            )));
        }
        let definition = |(letter, value): (char, &Expr)| {
            Label::formula(&format!("{letter}={}", value.tight_text(Notation::Scripts)))
        };
        let names =
            Expr::names_in(corners.labels.as_flattened().iter().collect()).into_iter().rev();
        let title = Label::default().words(&format!("Case {number} at ")).math(format!("p={p}"));
        let title = title.words(", not to scale. The Ap\u{e9}ry set is dark.");
        Ok(corners.scene([title].into_iter().chain(names.map(definition)).collect()))
    }
}
