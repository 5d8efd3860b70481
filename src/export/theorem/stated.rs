//! The cases of a theorem in letters as a reader is given them: as many as fit a screen, with nothing said twice.

use itertools::Itertools;

use super::lines::definition;
use super::paragraph::{Paragraph, paragraph};
use crate::expression::{Expr, Notation};
use crate::theorem::letters::Frame;
use crate::theorem::{InLetters, Theorem};

/// The rows of a small terminal, less the heading and the closing sentences.
const SCREEN: usize = 20;

pub struct Stated {
    pub paragraphs: Vec<Paragraph>,
    /// How many more paragraphs there are on request.
    pub hidden: usize,
    /// The letters of two generators, if every member is in the frame once those are exchanged as needed.
    pub exchanged: Option<[char; 2]>,
}

fn coordinates(frame: &Frame, notation: Notation) -> Vec<String> {
    let names = frame.names.iter().flat_map(|name| Expr::names_in(vec![name]));
    names.map(|name| definition(name, notation)).collect()
}

impl InLetters {
    /// The letters of two generators, if every member is in the frame once those are exchanged as needed.
    pub fn exchanged(&self) -> Option<[char; 2]> {
        let mirror = self.reasons[0].frame.as_ref().filter(|frame| frame.has_mirror);
        mirror.map(|frame| frame.pair.map(|at| ['x', 'y', 'z'][at]))
    }

    /// The case whose paragraph states a case: the case itself, or the one that it mirrors.
    pub fn stated_as(&self, case: usize) -> Option<usize> {
        let with = |is_mirror: bool| {
            let frames = self.reasons.iter().map(|reason| reason.frame.as_ref());
            frames.positions(move |own| {
                own.is_some_and(|own| own.has_mirror && own.is_mirror == is_mirror)
            })
        };
        // The mirrors are in the order of their originals.
        with(true).position(|own| own == case).map_or(Some(case), |at| with(false).nth(at))
    }

    pub fn paragraphs(&self, theorem: &Theorem, notation: Notation) -> Vec<Paragraph> {
        let mut paragraphs: Vec<Paragraph> = Vec::new();
        let mut last_frame = None;
        for (index, (case, reason)) in theorem.cases.iter().zip(self.reasons.iter()).enumerate() {
            if reason.frame.as_ref().is_some_and(|frame| frame.is_mirror) {
                continue;
            }
            let names = reason.frame.as_ref().map(|frame| coordinates(frame, notation));
            for mut line in theorem.lines_of(case, notation, 0) {
                if let Some(names) = &names {
                    line.names.retain(|name| !names.contains(name));
                    line.conditions.drain(..names.len());
                }
                let frame = names.clone().filter(|_| names != last_frame);
                last_frame.clone_from(&names);
                let is_alike = |earlier: &&mut Paragraph| {
                    let own = &earlier.line;
                    frame.is_none()
                        && (&own.formula, &own.names, &own.modulus)
                            == (&line.formula, &line.names, &line.modulus)
                };
                let start = paragraphs.iter().rposition(|own| own.frame.is_some()).unwrap_or(0);
                match paragraphs[start..].iter_mut().find(is_alike) {
                    // The case of a class is not lengthened by the few members that it leaves out.
                    Some(earlier)
                        if self.reasons[earlier.cases[0]].is_of_class == reason.is_of_class =>
                    {
                        earlier.alternatives.push(line.conditions);
                        earlier.cases.push(index);
                    }
                    _ => {
                        let alternatives = vec![line.conditions.clone()];
                        paragraphs.push(Paragraph {
                            line,
                            alternatives,
                            cases: vec![index],
                            frame,
                        });
                    }
                }
            }
        }
        paragraphs
    }

    /// Returns the cases to state. The main case of each class and of each frame is always among them.
    pub(in crate::export) fn stated(&self, theorem: &Theorem, notation: Notation) -> Stated {
        let on_screen = self.paragraphs(theorem, Notation::Pretty);
        let frames = on_screen.iter().filter(|own| own.frame.is_some()).count().max(1);
        let has_classes = self.reasons.iter().any(|reason| reason.is_of_class);
        let (mut rows, mut shown) = (0, Vec::new());
        for (case, group) in &on_screen.iter().chunk_by(|own| own.cases[0]) {
            let group = group.collect_vec();
            let is_first = shown.is_empty() || group[0].frame.is_some();
            rows = if is_first { 0 } else { rows };
            rows += group
                .iter()
                .map(|own| paragraph(theorem, own, None).lines().count())
                .sum::<usize>();
            let fits =
                if has_classes { self.reasons[case].is_of_class } else { rows <= SCREEN / frames };
            shown.extend(group.iter().map(|_| theorem.lists_all_cases || is_first || fits));
        }
        let hidden = shown.iter().filter(|is_shown| !**is_shown).count();
        let paragraphs = self.paragraphs(theorem, notation).into_iter().zip(shown);
        Stated {
            paragraphs: paragraphs.filter_map(|(own, is_shown)| is_shown.then_some(own)).collect(),
            hidden,
            exchanged: self.exchanged(),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::input::Word;
    use crate::{Control, DeriveOptions, Family};

    #[test]
    #[ignore = "long"]
    fn a_mirrored_case_is_stated_as_the_case_with_x_and_y_exchanged() {
        let family = Family::paper();
        let every_r = [Word::new('r', "2..")];
        let theorem =
            family.derive(&every_r, &DeriveOptions::default(), &Control::default()).unwrap();
        let [x, y] = [0, 1].map(|at| family.generator_variable(at).unwrap());
        let stated = |case| theorem.in_letters().unwrap().stated_as(case).unwrap();
        let mirrors: Vec<usize> =
            (0..theorem.cases.len()).filter(|&case| stated(case) != case).collect();
        assert_eq!(2 * mirrors.len(), theorem.cases.len());
        for case in mirrors {
            let [mirror, original] =
                [case, stated(case)].map(|own| theorem.cases[own].closed_form().unwrap());
            let exchanged = original.replaced(&|part| {
                [(&x, &y), (&y, &x)]
                    .into_iter()
                    .find(|(own, _)| *own == part)
                    .map(|(_, other)| other.clone())
            });
            assert_eq!(*mirror, exchanged);
        }
    }
}
