//! What `w` opens: the paper's argument, for the very generators in view.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::algebra::Polynomial;
use crate::export::words::{self, symbol};
use crate::expression::{Condition, Notation, subscript, texts};
use crate::integer::abbreviate;
use crate::report::Answer;
use crate::semigroup::{Corner, LShape, Layout, Level};
use crate::theorem::{Argument, Problem, Relation, Sides, Statement};
use crate::tui::context::Context;
use crate::tui::theorems::Theorems;
use crate::tui::widgets::pen::{left, wrapped};
use crate::tui::widgets::popup::Popup;
use crate::tui::widgets::theme::{Role, Theme};
use crate::{Control, Quantity};

pub fn open(answer: Arc<Answer>, context: &mut Context) {
    let asked = answer.clone();
    let problem = context.problem_in_letters(Quantity::Frobenius);
    let theorems = context.theorems.clone();
    context.run_errand(
        "reasoning",
        move |control| {
            let argument = asked.argument(control)?;
            let case = problem.as_ref().filter(|_| argument.in_forms.is_none());
            let case = case.and_then(|problem| case_of(&asked, problem, &theorems, control));
            control.check().map(|()| (argument, case))
        },
        move |context, (argument, case)| {
            let frobenius = &answer.set.invariants().frobenius;
            let title = format!(
                "Why {} = {}",
                symbol(Quantity::Frobenius, answer.question.p),
                abbreviate(frobenius, 30)
            );
            let value = Some(frobenius.to_string());
            let lines = move |theme, width| {
                let page = answer.set.layout().map(|layout| Page {
                    answer: &answer,
                    layout,
                    argument: &argument,
                    case: case.as_ref(),
                    theme,
                    width,
                    lines: Vec::new(),
                });
                page.map(Page::write).unwrap_or_default()
            };
            context.show(Popup { value, ..Popup::new(title, "j k scroll · Esc closes", lines) });
            Ok(())
        },
    );
}

struct Page<'a> {
    answer: &'a Answer,
    layout: &'a Layout,
    argument: &'a Argument,
    case: Option<&'a (Statement, Vec<Condition>)>,
    theme: Theme,
    width: usize,
    lines: Vec<Line<'static>>,
}

/// The first case of the theorem in letters that applies to the member, with its two relations.
fn case_of(
    answer: &Answer,
    problem: &Problem,
    theorems: &Theorems,
    control: &Control,
) -> Option<(Statement, Vec<Condition>)> {
    let place = answer.question.subject.member.as_ref()?.place_in(&problem.subfamily);
    let theorem = theorems.in_letters(problem, control).ok()?;
    let own = theorem.in_letters()?;
    let index = *own.cases_at(&theorem, &place, answer.question.p)?.first()?;
    Some((theorem.cases[index].statement()?, own.reasons[index].written.clone()))
}

/// A form, with the sign of `signed`, times a generator's letter: `(s+t)x`, `3tx` or `x`.
fn times(sides: &Sides, form: &Polynomial, signed: &BigInt, letter: char) -> String {
    let form = form * Polynomial::from(signed.signum());
    sides.symbols.multiple(&form, letter).text(Notation::Pretty)
}

/// An L-shape in a few lines: its width and height, and those of its foot and arm unless it is a rectangle.
fn sketch(
    [across, down]: [char; 2],
    [l, h]: [&str; 2],
    notch: Option<[&String; 2]>,
) -> Vec<String> {
    let top = format!("┌───────────────┐ {across} < {l}");
    match notch {
        None => vec![top, "│               │".into(), format!("└───────────────┘ {down} < {h}")],
        Some([foot, arm]) => vec![
            top,
            format!("│         ┌─────┘ {down} < {arm}, or"),
            format!("│         │ {across} < {foot}"),
            format!("└─────────┘ {down} < {h}"),
        ],
    }
}

fn written(sides: &Sides, form: &Polynomial) -> String {
    sides.symbols.text(form, Notation::Pretty)
}

impl Page<'_> {
    fn number(&self, number: &BigInt) -> String {
        abbreviate(number, (self.width / 6).max(12))
    }

    /// The letters of the generator across, the one down and the modulus.
    fn letters(&self) -> [char; 3] {
        let question = &self.answer.question;
        let others = self.answer.question.others();
        let [a, b, c] = question.subject.spare_letters(['a', 'b', 'c']);
        let roles = [(others[0], b), (others[1], c), (question.frame.modulus, a)];
        roles.map(|(index, letter)| question.subject.letter(index).unwrap_or(letter))
    }

    fn paragraph(&mut self, title: &str, text: &str) {
        self.lines.extend((!self.lines.is_empty()).then(Line::default));
        let (title, text) = (self.theme.spell(title), self.theme.spell(&format!("{title} {text}")));
        for (at, line) in wrapped(&text, self.width.min(100)).into_iter().enumerate() {
            let rest = line.strip_prefix(&title).filter(|_| at == 0);
            let lead = rest.map(|_| self.theme.span(&title, Role::Strong));
            self.lines
                .push(lead.into_iter().chain([rest.unwrap_or(&line).to_string().into()]).collect());
        }
    }

    /// Rows of a statement in numbers and the same in letters: side by side, or else one under the other.
    fn display(&mut self, rows: Vec<(String, Option<String>)>) {
        let spelt = |(numbers, forms): (String, Option<String>)| {
            (self.theme.spell(&numbers), self.theme.spell(&forms.unwrap_or_default()))
        };
        let rows: Vec<(String, String)> = rows.into_iter().map(spelt).collect();
        let column = rows.iter().map(|(numbers, _)| numbers.width() + 4).max().unwrap_or(0);
        let fits = rows.iter().all(|(_, forms)| 2 + column + forms.width() <= self.width);
        for (numbers, forms) in rows {
            if fits {
                self.lines.push(
                    vec![
                        "  ".into(),
                        left(&numbers, column).into(),
                        self.theme.span(forms, Role::Accent),
                    ]
                    .into(),
                );
                continue;
            }
            for (text, role) in [(numbers, Role::Plain), (forms, Role::Accent)] {
                let lines = wrapped(&text, self.width.saturating_sub(2))
                    .into_iter()
                    .filter(|line| !line.is_empty());
                self.lines.extend(
                    lines.map(|line| Line::from(self.theme.span(format!("  {line}"), role))),
                );
            }
        }
    }

    /// The terms of a relation, each on the side on which it is positive.
    fn equation(signs: &Relation<BigInt>, term: impl Fn(usize) -> String) -> String {
        let signs = [&signs.across, &signs.down, &-&signs.multiple].map(BigInt::signum);
        let side = |sign: BigInt| {
            let terms: Vec<String> = (0..3).filter(|&at| signs[at] == sign).map(&term).collect();
            terms.join(" + ")
        };
        format!("{} = {}", side(BigInt::one()), side(-BigInt::one()))
    }

    fn relation(&self, index: usize) -> (String, Option<String>) {
        let relation = &self.argument.relations[index];
        let shape = &self.layout.shape;
        let letters = self.letters();
        let factors = [&relation.across, &relation.down, &relation.multiple];
        let in_numbers = Self::equation(relation, |at| {
            format!(
                "{}·{}",
                self.number(&factors[at].abs()),
                self.number([&shape.b, &shape.c, &shape.a][at])
            )
        });
        let in_forms = self.argument.in_forms.as_ref().zip(self.answer.general_sides());
        let in_forms = in_forms.map(|(forms, sides)| {
            let Relation { across, down, multiple } = &forms[index];
            // A term that is 0 only at this pair still belongs to the identity.
            let nonzero = |form: &Polynomial, value: &BigInt, usual: i32| {
                if value.is_zero() && !form.is_zero() { usual.into() } else { value.clone() }
            };
            let signs = Relation {
                across: nonzero(across, &relation.across, -1),
                down: nonzero(down, &relation.down, -1),
                multiple: nonzero(multiple, &relation.multiple, 1),
            };
            Self::equation(&signs, |at| {
                let (form, sign) =
                    [(across, &signs.across), (down, &signs.down), (multiple, &signs.multiple)][at];
                times(sides, form, sign, letters[at])
            })
        });
        (in_numbers, in_forms)
    }

    /// A side as `s+t=11`, or `11`.
    fn side(
        &self,
        pick: impl Fn(&LShape<BigInt>) -> BigInt,
        form: impl Fn(&LShape<Polynomial>) -> Polynomial,
    ) -> String {
        let number = self.number(&pick(&self.layout.shape));
        self.answer
            .general_sides()
            .map(|sides| written(sides, &form(&sides.shape)))
            .filter(|text| *text != number)
            .map_or(number.clone(), |text| format!("{text}={number}"))
    }

    fn l_shape(&mut self) {
        let shape = &self.layout.shape;
        let [across, down] = self.answer.question.axes();
        let l = self.side(|s| s.l.clone(), |s| s.l.clone());
        let h = self.side(|s| s.h.clone(), |s| s.h.clone());
        let foot = self.side(|s| &s.l - &s.w, |s| &s.l - &s.w);
        let arm = self.side(|s| &s.h - &s.y, |s| &s.h - &s.y);
        let [wide, tall, w, y, a] =
            [&shape.l, &shape.h, &shape.w, &shape.y, &shape.a].map(|side| self.number(side));
        let is_rectangle = shape.w.is_zero() || shape.y.is_zero();
        let sketch = sketch([across, down], [&l, &h], (!is_rectangle).then_some([&foot, &arm]));
        let notch = if is_rectangle { String::new() } else { format!(" − {w}·{y}") };
        let area = format!("{wide}·{tall}{notch}");
        let text = format!(
            "A cell that holds the left side of one of these can trade it for the right, and drop the modulus: that gives an earlier cell of its residue. Only {area} = {a} cells are left, one for each residue, so they are Ap₀."
        );
        self.paragraph("2. The L-shape.", &text);
        self.display(sketch.into_iter().map(|line| (line, None)).collect());
    }

    fn corner(&self, corner: &Corner) -> (String, Option<String>) {
        let shape = &self.layout.shape;
        let cell = self.layout.inside(corner);
        let [x, y, value] =
            [&cell.x, &cell.y, &shape.value_of(&cell)].map(|number| self.number(number));
        let mark = if *corner == self.layout.top_corner() { '★' } else { ' ' };
        let forms = self
            .answer
            .general_sides()
            .map(|sides| sides.last_cell(corner, ", ", Notation::Pretty));
        (format!("{mark} ({x},{y}) is {value}"), forms)
    }

    /// What ★ gains along one axis against what it gives up along the other.
    fn inequality(&self, rival: &Corner) -> (String, Option<String>) {
        let shape = &self.layout.shape;
        let top = self.layout.top_corner();
        let [b, c, _] = self.letters();
        let across = top.x(shape) - rival.x(shape);
        let down = top.y(shape) - rival.y(shape);
        let sign = if shape.value(&across, &down).is_zero() { '=' } else { '>' };
        let ordered = |first: String, second: String| {
            if across.is_positive() {
                format!("{first} {sign} {second}")
            } else {
                format!("{second} {sign} {first}")
            }
        };
        let term = |steps: &BigInt, generator: &BigInt| {
            let product = format!("{}·{}", self.number(&steps.abs()), self.number(generator));
            let value = self.number(&(steps.abs() * generator));
            if steps.is_positive() {
                format!("{product} = {value}")
            } else {
                format!("{value} = {product}")
            }
        };
        let in_forms = self.answer.general_sides().map(|sides| {
            let forms = &sides.shape;
            let first = top.x(forms) - rival.x(forms);
            let second = top.y(forms) - rival.y(forms);
            ordered(times(sides, &first, &across, b), times(sides, &second, &down, c))
        });
        (ordered(term(&across, &shape.b), term(&down, &shape.c)), in_forms)
    }

    fn in_letters(&mut self, (statement, relations): &(Statement, Vec<Condition>)) {
        let conditions = texts(&statement.conditions, Notation::Pretty).join(", ");
        let which = if conditions.is_empty() { conditions } else { format!(" with {conditions}") };
        let text =
            format!("View 2 has a case for the members{which}, and this is one of them. There,");
        self.paragraph("In the family's letters.", &text);
        let names =
            statement.definitions(Notation::Pretty).into_iter().map(|name| format!("with {name}"));
        let lines = texts(relations, Notation::Pretty).into_iter().chain(names);
        let formula = format!("so g_p = {}", statement.formula.roomy_text());
        for line in lines.chain([formula]) {
            let lines = wrapped(&self.theme.spell(&line), self.width.saturating_sub(2));
            let span = |line| Line::from(self.theme.span(format!("  {line}"), Role::Accent));
            self.lines.extend(lines.into_iter().map(span));
        }
    }

    fn write(mut self) -> Vec<Line<'static>> {
        let layout = self.layout;
        let rivals = &self.argument.rivals;
        let [b, c, a] = self.letters();
        let [across, down] = self.answer.question.axes();
        let p = layout.p;
        let shape = &layout.shape;
        let [b_is, c_is, a_is] =
            [&shape.b, &shape.c, &shape.a].map(|generator| self.number(generator));
        let text = format!(
            "The cell ({across},{down}) is {across}·{b} + {down}·{c} with {b} = {b_is} and {c} = {c_is}, and counts mod {a} = {a_is}. The third line is the sum of the others."
        );
        self.paragraph("1. Two relations.", &text);
        self.display((0..3).map(|index| self.relation(index)).collect());
        self.l_shape();

        let count = layout.corners(Level::Upper).len();
        let mut text = match p {
            0 => String::new(),
            _ => format!(
                "The rank of a cell is the number of earlier cells that these trades and their combinations lead to. The cells of rank {p} form Ap{}. ",
                subscript(p)
            ),
        };
        text += &match count {
            1 => {
                "Values grow to the right and downward, so the largest is at the one corner.".into()
            }
            _ if count > rivals.len() + 1 => format!(
                "Values grow to the right and downward, so the largest is at one of its {count} corners. The highest are:"
            ),
            _ => format!(
                "Values grow to the right and downward, so the largest is at one of its {count} corners."
            ),
        };
        self.paragraph("3. The candidates.", &text);
        self.display(
            [layout.top_corner()].iter().chain(rivals).map(|corner| self.corner(corner)).collect(),
        );
        if !rivals.is_empty() {
            self.paragraph("4. The winner.", "From each other corner, ★ gains along one axis at least what it gives up along the other:");
            self.display(rivals.iter().map(|rival| self.inequality(rival)).collect());
        }
        let [largest, frobenius] =
            [&self.answer.set.largest(), &self.answer.set.invariants().frobenius]
                .map(|number| self.number(number));
        let enough = if p == 0 {
            "a representation".into()
        } else {
            format!("more than {}", words::counted(p as usize, "representation"))
        };
        let text = format!("{largest} is the first number of its residue to have {enough}, so");
        self.paragraph(if rivals.is_empty() { "4. The result." } else { "5. The result." }, &text);
        let formula = self.answer.general_sides().map(|sides| {
            let [x, y] = sides.of_corner(&layout.top_corner(), Notation::Pretty);
            format!("({x}−1){b} + ({y}−1){c} − {a}")
        });
        self.display(vec![(
            format!("{} = {largest} − {a_is} = {frobenius}", symbol(Quantity::Frobenius, p)),
            formula,
        )]);
        if let Some(case) = self.case {
            self.in_letters(case);
        } else if self.answer.forms().is_none() && self.answer.question.subject.triple.is_some() {
            self.paragraph(
                "In s and t:",
                "the sides are forms in s and t only mod z, which m chooses.",
            );
        }
        self.lines
    }
}
