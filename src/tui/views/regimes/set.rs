//! The Apéry set of a case in the family's letters, with its relations. A member without a case has its set in numbers.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::atlas::{Applying, Atlas};
use crate::algebra::Polynomial;
use crate::export::theorem::{Corners, MOST_CORNERS};
use crate::export::words::symbol;
use crate::expression::{Comparison, Condition, Expr, Notation, Symbols, texts};
use crate::family::Subject;
use crate::integer::{brief, share};
use crate::report::Question;
use crate::semigroup::Purpose;
use crate::theorem::sets::Relations;
use crate::theorem::{Evidence, Extent, Moves, Piece, Region, Theorem, Witness, definitions};
use crate::tui::map::Point;
use crate::{Control, Error, Invariant, Result, limits};

/// The letters of the generators, as far as the explorer derives by classes.
const LETTERS: [char; limits::EXPLORED_GENERATORS] =
    ['x', 'y', 'z', 'w', 'v', 'u', 'h', 'k', 'm', 'j', 'f', 'e'];
/// More elements than a panel has columns.
const SAMPLED: usize = 400;

pub struct Picture {
    pub title: String,
    /// The relations or the set's formula, and then what their letters stand for.
    pub statements: Vec<String>,
    pub names: Vec<String>,
    pub shape: Shape,
}

pub enum Shape {
    /// Three generators have the cells between two staircases.
    Stairs(Corners),
    /// Any others have a bar for each element, as a share of the largest, in the order of the residue sequence.
    Bars { heights: Vec<f64>, across: String, top: String },
}

/// What a picture is of.
pub struct Wanted {
    pub subject: Subject,
    pub p: u32,
    /// The theorem and its chosen row, which applies to the subject.
    pub case: Option<(Arc<Atlas>, Applying)>,
    /// The theorem on the Apéry sets, for any number of generators but three.
    pub sets: Option<Arc<Atlas>>,
}

/// Σ factor·letter = Σ factor·letter, without the terms that are 0.
fn equation(symbols: &Symbols, sides: [Vec<(Polynomial, char)>; 2]) -> Condition {
    let [left, right] = sides.map(|terms| {
        let present = terms.into_iter().filter(|(factor, _)| !factor.is_zero());
        let products = present.map(|(factor, letter)| symbols.multiple(&factor, letter));
        products.reduce(|sum, product| sum + product).unwrap_or(Expr::Word(0))
    });
    left.compared(Comparison::Equal, right)
}

impl Wanted {
    fn title(&self, p: u32, modulus: impl std::fmt::Display) -> String {
        format!("{} mod {modulus}", symbol(Invariant::AperySet, p))
    }

    fn point(&self) -> Option<Point> {
        Some(Point { member: self.subject.member.clone()?, p: self.p })
    }

    pub fn picture(&self, control: &Control) -> Result<Picture> {
        if let Some(picture) = self.by_lemma() {
            return Ok(picture);
        }
        let piece = self.piece(control)?;
        let evidence = piece.as_ref().and_then(|(_, own)| own.set.as_ref());
        let evidence = evidence.map(|set| set.evidence(control)).transpose()?;
        let semigroup = &self.subject.semigroup;
        match (piece, evidence) {
            (Some((theorem, Piece { region, .. })), Some(Evidence::Staircases(witness))) => {
                Ok(self.of_witness(&witness, theorem.problem.p, Some(&region)))
            }
            (Some((theorem, _)), Some(Evidence::Moves(moves))) => {
                let mut picture = self.of_bars(control)?;
                self.add_moves(&mut picture, &moves, &theorem);
                Ok(picture)
            }
            _ if self.p > limits::DERIVE_P => self.of_bars(control),
            _ => match Witness::of_member(
                semigroup,
                semigroup.least_frame().modulus,
                self.p,
                control,
            )? {
                Some(witness) => Ok(self.of_witness(&witness, self.p, None)),
                None => self.of_bars(control),
            },
        }
    }

    /// The set of a case in letters that has three generators. A case that holds at one p also holds at a smaller one.
    fn by_lemma(&self) -> Option<Picture> {
        let (atlas, Applying { row, case }) = self.case.as_ref()?;
        let theorem = atlas.theorem.as_ref()?;
        let reason = &theorem.in_letters()?.reasons[case.as_ref()?.0];
        let p = if theorem.is_p_free() { self.p.min(MOST_CORNERS as u32) } else { 0 };
        let corners = Corners::of_reason(reason, p)?;
        let modulus = self.subject.spare_letters(LETTERS)[reason.relations.as_ref()?.order[0]];
        let sides = reason.written.iter().flat_map(Condition::sides);
        let names = Expr::names_in(sides.chain(corners.labels.as_flattened()).collect());
        Some(Picture {
            title: format!("{} in case {}", self.title(p, modulus), atlas.rows[*row].label),
            statements: texts(&reason.written, Notation::Pretty),
            names: definitions(names, Notation::Pretty),
            shape: Shape::Stairs(corners),
        })
    }

    /// The part of the member's class or regime on which the set has one shape.
    fn piece(&self, control: &Control) -> Result<Option<(Arc<Theorem>, Piece)>> {
        let (Some((atlas, applying)), Some(point)) = (&self.case, self.point()) else {
            return Ok(None);
        };
        let Some(theorem) = atlas.theorem.clone().filter(|own| own.in_letters().is_none()) else {
            return Ok(None);
        };
        let theorem = match atlas.ratio_of(&point) {
            _ if applying.row >= atlas.formulas => return Ok(None),
            // The pieces of one regime are found sooner than those of all.
            Some(pair) => match Theorem::derive(&theorem.problem, Extent::Pair(pair), control) {
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                Err(_) => return Ok(None),
                Ok(regime) => regime.into(),
            },
            None if theorem.by_classes().is_some() => theorem,
            None => return Ok(None),
        };
        let (place, mut found) = (atlas.place_of(&point), None);
        theorem.visit_pieces(control, |piece| {
            let is_own = match &piece.region {
                Region::Classes(class) => class.has_residue_of(&place[0]),
                region => region.contains(&place),
            };
            found = found.take().or(is_own.then_some(piece));
            Ok(())
        })?;
        Ok(found.map(|piece| (theorem, piece)))
    }

    fn of_witness(&self, witness: &Witness, p: u32, region: Option<&Region>) -> Picture {
        let Witness { order, sides, .. } = witness;
        let letters = self.subject.spare_letters(LETTERS);
        let [a, b, c] = order.map(|index| letters[index]);
        let Relations { l, k, y, h, w, m, .. } = Relations::of_sides(*order, sides);
        let relations =
            [[vec![(l, b)], vec![(k, a), (y, c)]], [vec![(h, c)], vec![(w, b), (m, a)]]];
        let shape = &sides.shape;
        let generators =
            [(a, &shape.a), (b, &shape.b), (c, &shape.c)].into_iter().sorted_by_key(|own| own.0);
        let name =
            |(letter, value)| format!("{letter} = {}", sides.symbols.text(value, Notation::Pretty));
        let of_whom = region.map_or("of this member".into(), |own| {
            format!("for {}", own.full_text(Notation::Pretty, 4))
        });
        Picture {
            title: format!("{} {of_whom}", self.title(p, a)),
            statements: texts(
                &relations.map(|own| equation(&sides.symbols, own)),
                Notation::Pretty,
            ),
            names: generators.filter(|_| self.subject.triple.is_none()).map(name).collect(),
            shape: Shape::Stairs(Corners::of_witness(
                witness,
                [b, c].map(|own| Expr::variable(own, 0)),
            )),
        }
    }

    /// Adds the relations of a class with four or more generators, each term on the side where it is positive here.
    fn add_moves(&self, picture: &mut Picture, moves: &Moves, theorem: &Theorem) {
        let symbols = theorem.symbols_of_sets();
        let Some(point) = self.point() else { return };
        let state =
            symbols.growth.state(&point.member.place_in(&theorem.problem.subfamily)[0], None);
        let letters = self.subject.spare_letters(LETTERS);
        for terms in &moves.moves {
            let mut sides = [Vec::new(), Vec::new()];
            for (at, (term, index)) in terms.iter().zip(&moves.order).enumerate() {
                let is_negative = term.numerator_at(&state).is_negative();
                let factor = if is_negative { -term } else { term.clone() };
                sides[usize::from(is_negative != (at == 0))].push((factor, letters[*index]));
            }
            picture.statements.push(equation(&symbols, sides).text(Notation::Pretty));
        }
        let generators =
            moves.order.iter().zip(&moves.generators).sorted_by_key(|(index, _)| **index);
        let name = |(index, value): (&usize, _)| {
            format!("{} = {}", letters[*index], symbols.text(value, Notation::Pretty))
        };
        picture.names.extend(generators.map(name));
    }

    fn of_bars(&self, control: &Control) -> Result<Picture> {
        let mut question = Question::new(self.subject.clone(), self.p);
        let generators = self.subject.generators();
        let stated = self.sets.as_ref().zip(self.point()).and_then(|(atlas, point)| {
            let Applying { row, case } = *atlas.applying(&point).first()?;
            let theorem = atlas.theorem.as_ref()?;
            let case =
                case.map(|(case, _)| case).or_else(|| theorem.case_at(&atlas.place_of(&point)));
            let modulus = theorem.cases[case.filter(|_| row < atlas.formulas)?].modulus.as_ref()?;
            let value = modulus.integer(&self.subject.values(self.p)?).ok()?;
            Some((&atlas.rows[row], modulus, generators.iter().position(|own| *own == value)?))
        });
        question.frame.modulus = stated.map_or(question.frame.modulus, |(.., index)| index);
        let set = question.set(Purpose::Picture, control)?;
        let (order, largest) = (set.sequence_order(), set.largest());
        let height = |at: usize| {
            control.report(at, SAMPLED)?;
            let row: BigInt = set.modulus() * (2 * at + 1) / (2 * SAMPLED);
            Ok(share(&set.element(&order.residue_at(&row), control)?, &largest))
        };
        let number = brief(set.modulus());
        let modulus = stated.map_or(number.clone(), |(_, own, _)| own.tight_text(Notation::Pretty));
        let value = if modulus == number { String::new() } else { format!(" = {number}") };
        let step = brief(&generators[question.others().first().copied().unwrap_or(0)]);
        let top =
            format!("{} + {modulus} = {}", symbol(Invariant::Frobenius, self.p), brief(&largest));
        let row = stated.map(|(row, ..)| row);
        let formula = row.and_then(|row| row.formula.as_ref());
        Ok(Picture {
            title: self.title(self.p, &modulus)
                + if row.is_some() { "" } else { " of this member" },
            statements: formula.iter().map(|own| own.roomy_text()).collect(),
            names: definitions(Expr::names_in(formula.into_iter().collect()), Notation::Pretty),
            shape: Shape::Bars {
                heights: (0..SAMPLED).map(height).collect::<Result<_>>()?,
                across: format!("residue of ℓ·{step}, for ℓ < {modulus}{value}"),
                top,
            },
        })
    }
}
