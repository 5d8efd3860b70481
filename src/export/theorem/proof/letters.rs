//! The written proof of a theorem in letters.

use itertools::Itertools;

use super::alphabet;
use super::ending::Ending;
use super::lemmas::{self, COEFFICIENTS};
use super::lists;
use super::steps::{self, HOW_TO_READ, itemized, math};
use crate::algebra::Polynomial;
use crate::export::latex::breakable;
use crate::export::theorem::corners::Corners;
use crate::export::theorem::paragraph::Paragraph;
use crate::export::words::listed;
use crate::expression::{Expr, Notation};
use crate::theorem::letters::{FIRST_GENERATOR, Reason};
use crate::theorem::sets::Relations;
use crate::theorem::{InLetters, Theorem};

/// Each case has its own figure if there are at most this many cases, and p is at most this.
const MOST_DRAWN: usize = 4;

/// An inequality that the proof of a case needs: its label, its left side in the lemma's letters, and that side.
struct Need {
    label: &'static str,
    name: String,
    value: Polynomial,
}

/// One case while its proof is written.
struct Section<'a> {
    theorem: &'a Theorem,
    in_letters: &'a InLetters,
    reason: &'a Reason,
}

impl Section<'_> {
    fn math(&self, polynomial: &Polynomial) -> String {
        math(&|own| self.reason.speller.expr(own), polynomial)
    }

    fn is_proved(&self, value: &Polynomial) -> bool {
        let mut steps = self.reason.steps.iter().chain(&self.in_letters.steps);
        steps.any(|step| step.fact == value.sharpened())
    }

    /// The hypotheses of the lemma, and the comparisons that settle its minimum and its maximum.
    fn needs(&self, relations: &Relations<Polynomial>) -> Vec<Need> {
        let Relations { l, k, y, w, .. } = relations;
        let p = &self.reason.p;
        let times = match p.integer() {
            Some(p) => [&p + 0u8, p + 1u8]
                .map(|own| if own == 1.into() { String::new() } else { own.to_string() }),
            None => ["p".into(), "(p+1)".into()],
        };
        let less = |name: &str, times: &str, other: &str| {
            if times == "0" { name.into() } else { format!("{name}-{times}{other}") }
        };
        let names = [
            ("(a)", "λ-1".into()),
            ("(b)", "κ".into()),
            ("(b)", "γ".into()),
            ("(b)", "ω".into()),
            ("(c)", "λ-ω".into()),
            ("(d)", less("ρ", &times[0], "κ")),
            ("(e)", less("η", &times[usize::from(!w.is_zero())], "γ")),
        ];
        let values = [l - 1].into_iter().chain(relations.hypotheses(p, w.is_zero()));
        let mut needs = names
            .into_iter()
            .zip(values)
            .map(|((label, name), value)| Need { label, name, value })
            .collect_vec();
        if Ending::of(self.theorem.problem.quantity) == Ending::HighestCorner {
            let [a, b, c] = relations.generators();
            let compared = [("min", "ω §B", w * b), ("max", "κ §A", k * a)];
            for (label, name, product) in
                compared.into_iter().filter(|(label, ..)| *label == "min" || !p.is_zero())
            {
                let excess = &product - y * &c;
                let ways =
                    [(format!("{name}-γ §C"), excess.clone()), (format!("γ §C-{name}"), -&excess)];
                let is_settled = |(_, value): &(String, Polynomial)| {
                    self.is_proved(value)
                        || self.reason.hypotheses.contains(&value.sharpened())
                        || value.integer().is_some_and(|own| own >= 0.into())
                };
                let is_plain = product.is_zero() || y.is_zero();
                needs.extend(
                    ways.into_iter()
                        .find(is_settled)
                        .filter(|_| !is_plain)
                        .map(|(name, value)| Need { label, name, value }),
                );
            }
        }
        needs
    }

    /// The fact that a need comes to. A positive integer is at least 1, whatever its denominator.
    fn fact(need: &Need) -> Polynomial {
        if need.label == "(a)" { (&need.value + 1).positive() } else { need.value.sharpened() }
    }

    fn item(&self, need: &Need, why: &str) -> String {
        let Need { label, name, value } = need;
        let fact = Self::fact(need);
        let label =
            if label.starts_with('(') { label.to_string() } else { format!("$\\{label}$:") };
        let inequality = breakable(&format!("{name} = {} \\ge 0", self.math(value)));
        if fact == *value || value.degree() == 0 {
            return format!("\\item[{label}] {inequality}{why}.\n");
        }
        format!(
            "\\item[{label}] {inequality}, since {}{why}.\n",
            breakable(&format!("{} \\ge 0", self.math(&fact)))
        )
    }

    /// Says where a fact comes from that has no step in this case.
    fn source(&self, fact: &Polynomial) -> String {
        let follows = |known: &Polynomial| fact.follows_from(known);
        let defines = |floor: &&crate::theorem::justification::Floor| {
            let remainder = &floor.above - Polynomial::letter(floor.letter) * &floor.below;
            follows(&remainder.sharpened()) || follows(&(&floor.below - 1 - remainder).sharpened())
        };
        if fact.degree() == 0 {
            String::new()
        } else if self.reason.hypotheses.iter().any(follows) {
            ", by a condition of this case".into()
        } else if let Some(floor) = self.reason.floors.iter().find(defines) {
            format!(", by the definition of ${}$", self.math(&Polynomial::letter(floor.letter)))
        } else if self
            .reason
            .steps
            .iter()
            .any(|step| follows(&step.fact) && steps::restated(step).is_none())
        {
            ", by a line below".into()
        } else if self.in_letters.steps.iter().any(|step| follows(&step.fact)) {
            ", as shown above".into()
        } else {
            ", as at every member".into()
        }
    }

    /// Lists the inequalities. Each fact that they rest on is added to `used`.
    fn inequalities(&self, used: &mut Vec<Polynomial>) -> String {
        let Reason { relations, steps, floors, least_w, speller, .. } = self.reason;
        let needs = relations.as_ref().map_or(Vec::new(), |relations| self.needs(relations));
        let mut wanted = needs
            .iter()
            .map(Self::fact)
            .chain(floors.iter().map(|floor| floor.below.positive()))
            .collect_vec();
        // These need signs that the list of needs does not name.
        if relations.is_none() || least_w.is_some() || !self.theorem.problem.quantity.is_classical()
        {
            wanted.extend(steps.iter().map(|step| step.fact.clone()));
        }
        let mut steps = steps::needed(steps, &mut wanted);
        steps.retain(|step| steps::restated(step).is_none());
        used.append(&mut wanted);
        let spell = |own: &Polynomial| speller.expr(own);
        let has_step = |need: &&Need| steps.iter().any(|step| step.fact == Self::fact(need));
        let (argued, plain): (Vec<&Need>, Vec<&Need>) = needs.iter().partition(has_step);
        let is_evident = |need: &&Need| need.value.degree() == 0;
        let mut items: String = plain
            .iter()
            .filter(|need| !is_evident(need))
            .map(|need| self.item(need, &self.source(&Self::fact(need))))
            .collect();
        for step in steps {
            let mut served = argued.iter().filter(|need| Self::fact(need) == step.fact);
            items += &served.next().map_or_else(
                || steps::item(step, &spell),
                |need| self.item(need, &steps::why(step, &spell)),
            );
            items.extend(served.map(|need| self.item(need, ", likewise")));
        }
        let lead = match (relations.is_some(), plain.iter().any(is_evident)) {
            _ if items.is_empty() => {
                if relations.is_some() {
                    "The hypotheses of the lemma are evident.\n"
                } else {
                    ""
                }
            }
            (true, true) => "The hypotheses of the lemma are evident, or hold as follows.\n",
            (true, false) => "The hypotheses of the lemma hold as follows.\n",
            (false, _) => "These signs are needed.\n",
        };
        format!("{lead}{}", itemized(items))
    }

    /// Gives the generators and the coefficients their values.
    fn choices(&self) -> String {
        let Reason { relations, floors, symbols, witness, .. } = self.reason;
        let equation =
            |name: String, value: &Polynomial| breakable(&format!("{name} = {}", self.math(value)));
        let mut out = String::new();
        for floor in floors {
            if let Expr::Named(letter, value, _) = &symbols.parameters[floor.letter] {
                out += &format!(
                    "Let {}. ",
                    breakable(&format!("{letter} = {}", value.text(Notation::Latex)))
                );
            }
        }
        if let Some(list) = &self.in_letters.list {
            return out + &lists::choices(list, witness, &|own| self.math(own));
        }
        let order = relations.as_ref().map_or(&[0, 1][..], |own| &own.order);
        let generators = order
            .iter()
            .zip(["§A", "§B", "§C"])
            .map(|(at, name)| equation(name.into(), &Polynomial::letter(FIRST_GENERATOR + at)));
        out += &format!("Take {}", listed(&generators.collect_vec()));
        let Some(relations) = relations else { return out + ".\n" };
        let coefficients = COEFFICIENTS
            .iter()
            .zip(relations.coefficients())
            .map(|(name, value)| equation(name.to_string(), value));
        let has_fractions =
            relations.coefficients().iter().any(|own| !own.has_integer_coefficients());
        format!(
            "{out}, with {}.{} Expanding both sides shows (\\ref{{relations}}).\n",
            listed(&coefficients.collect_vec()),
            if has_fractions { " These are integers by the congruences of this case." } else { "" }
        )
    }

    fn conclusion(&self) -> String {
        let linear = self.reason.least_w.map(|least| {
            let [low, high] = [least, least + 1].map(|factor| if factor == 0 { "0".into() } else { format!("{factor}§B").replace("1§", "§") });
            format!(
                "So $ω$ is ${least}$ or ${}$, and ${low} \\le γ §C \\le {high}$. The minimum is thus ${low}$ for the first value and $γ §C$ for the second, which is linear in $ω$. ",
                least + 1
            )
        });
        let has_lemma = self.reason.relations.is_some();
        let ending = match Ending::of(self.theorem.problem.quantity) {
            Ending::HighestCorner if has_lemma => {
                "Now (\\ref{largest}) is the stated formula, up to multiples of the first two equations of (\\ref{relations})."
            }
            Ending::PowerSums(1) if has_lemma => {
                "With these values, (\\ref{genus}) is the stated formula."
            }
            Ending::PowerSums(_) if has_lemma => {
                "With these values, the formula for $s_p$ above is the stated one."
            }
            Ending::HighestCorner | Ending::PowerSums(_) | Ending::Columns
                if self.in_letters.list.is_some() =>
            {
                "With these values, the lemma and (\\ref{invariants}) give what is stated."
            }
            Ending::HighestCorner | Ending::PowerSums(_) => {
                "With these values, (\\ref{invariants}) is the stated formula."
            }
            Ending::GapSum { .. } => {
                "With these values, (\\ref{telescope}) gives the stated formula."
            }
            Ending::Columns => "With these values, the Ap\\'ery set is the stated one.",
            Ending::MaximalCorners => {
                "With these values, the maximal elements give what is stated."
            }
        };
        format!("{}{ending}\n", linear.unwrap_or_default())
    }
}

/// The numbers under which the statement has one case of a theorem.
pub fn numbers(paragraphs: &[Paragraph], case: usize) -> Vec<usize> {
    paragraphs.iter().positions(|own| own.cases.contains(&case)).map(|at| at + 1).collect()
}

pub fn body(theorem: &Theorem, in_letters: &InLetters) -> String {
    let paragraphs = in_letters.stated(theorem, Notation::Latex).paragraphs;
    let cases = paragraphs.iter().flat_map(|own| &own.cases).copied().unique().collect_vec();
    let p = theorem.problem.p;
    let mut used = Vec::new();
    let mut sections = String::new();
    for &case in &cases {
        let reason = &in_letters.reasons[case];
        let section = Section { theorem, in_letters, reason };
        let numbers = numbers(&paragraphs, case);
        let first = &paragraphs[numbers[0] - 1];
        if first.frame.is_some() && first.cases[0] == case {
            sections.extend(alphabet::frame(in_letters, reason).map(|text| format!("\n{text}")));
        }
        let noun = if numbers.len() > 1 { "Cases" } else { "Case" };
        let mut title =
            format!("{noun} {}", listed(&numbers.iter().map(usize::to_string).collect_vec()));
        if first.cases.iter().unique().count() > 1 {
            let conditions =
                theorem.cases[case].region.inequalities().map_or(&[][..], |own| &own.conditions);
            let conditions = conditions
                .iter()
                .map(|own| crate::export::theorem::lines::in_words(own, Notation::Latex));
            title += &format!(
                ", if {}",
                crate::export::theorem::opening::in_math(&conditions.collect_vec())
            );
        }
        sections.extend((cases.len() > 1).then(|| format!("\n\\subsection*{{{title}}}\n")));
        sections += &format!(
            "{{\\raggedright {}{}\\par}}\n",
            section.choices(),
            section.inequalities(&mut used)
        );
        let is_drawn =
            cases.len() <= MOST_DRAWN && p as usize <= MOST_DRAWN && first.cases[0] == case;
        sections.extend(
            Corners::of_reason(reason, p.min(MOST_DRAWN as u32))
                .filter(|own| is_drawn && own.fits_a_page())
                .map(|own| lemmas::figure(&own, p)),
        );
        sections += &format!("\\noindent {}", section.conclusion());
    }
    let spell = |own: &Polynomial| in_letters.speller.expr(own);
    let common: String = steps::needed(&in_letters.steps, &mut used)
        .into_iter()
        .map(|step| steps::item(step, &spell))
        .collect();
    let how = if common.is_empty() && !sections.contains(" equals ") && !sections.contains("since")
    {
        ""
    } else {
        HOW_TO_READ
    };
    format!(
        "{}\n\\section{{The proof}}\n{}\n{how}{}{}{sections}",
        lemmas::write(theorem, in_letters),
        alphabet::letters(in_letters, theorem.problem.subfamily.family.has_papers_triples()),
        if common.is_empty() { "" } else { "At every member we have the following.\n" },
        itemized(common),
    )
}
