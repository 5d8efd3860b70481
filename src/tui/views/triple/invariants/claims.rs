//! The lines of the Invariants panel that speak of a claim.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::{Sheet, TALL};
use crate::export::words;
use crate::expression::Notation;
use crate::input::printable;
use crate::report::Question;
use crate::theorem::{Decision, Proof, Verdict};
use crate::tui::verdicts;
use crate::tui::widgets::pen::{cut, left};
use crate::tui::widgets::theme::{Role, Theme};

impl Sheet<'_> {
    pub(super) fn with_verdict(
        &self,
        start: Line<'static>,
        verdict: &Verdict,
    ) -> Vec<Line<'static>> {
        let claim = &verdict.claim;
        let holds = verdict.holds();
        let label = format!("{} {} ", words::mark(holds), cut(&printable(&claim.id), 14));
        // After `h = …`, an equals sign would seem to give the value of h.
        let link = if claim.statement.named_values().is_empty() { " =" } else { "; gives" };
        let value =
            verdict.claimed.as_ref().map(|claimed| format!("{link} {}", claimed.abbreviated(24)));
        let formula = words::formula(claim, Notation::Pretty);
        let value = value.unwrap_or_default();
        let with_word = |word: &str, role| {
            let mut lines = self.formula_start(start.clone());
            let spans =
                [self.theme.span(&label, Theme::verdict(holds)), self.theme.span(word, role)];
            lines.last_mut().into_iter().for_each(|line| line.extend(spans.clone()));
            self.flow(lines, &formula, Role::Plain, &value)
        };
        let index = self.answer.verdicts.iter().position(|own| std::ptr::eq(own, verdict));
        let decision = index.and_then(|index| self.results.proof(index, self.context));
        // A verdict says nothing of a member that lies before the start of the claim's ranges.
        let values =
            self.answer.question.subject.values(self.answer.question.p).unwrap_or_default();
        let decision = decision.filter(|decision| holds && decision.domain.contains(&values));
        match decision.map(|decision| verdicts::proof_word(&decision.proof)) {
            None => with_word("", Role::Quiet),
            Some((word, role)) => with_word(&format!("{word} "), role),
        }
    }

    /// A typed claim has its mark at this member, the verdict on all of it, and what it says.
    pub(super) fn typed(&self, index: usize) -> Vec<Line<'static>> {
        let claim = &self.context.typed_claims()[index];
        let Question { subject, p, .. } = &self.answer.question;
        let tried = self.results.tried.slot.ready().map(|all| &all[index]);
        let (mark, role, remark) = tried.map_or(("…", Role::Quiet, String::new()), |tried| {
            verdicts::standing(claim, tried, subject, *p)
        });
        let audited = self.context.theorems.known_audit(claim);
        let values = subject.values(*p).unwrap_or_default();
        // "Proved" says nothing of a member that lies before the start of the claim's ranges.
        let is_told = |own: &&Decision| {
            own.proof != Proof::Proved || role == Role::Quiet || own.domain.contains(&values)
        };
        let decision = audited.as_ref().map(|own| &own.audit.decisions[0]).filter(is_told);
        let (word, of_word) = decision.map_or(("", role), |own| verdicts::proof_word(&own.proof));
        let label = format!("{mark} {} ", cut(&printable(&claim.id), 14));
        let room = self.name.saturating_sub(label.width()).max(word.len() + 1);
        let start = Line::from(vec![
            self.theme.span(label, role),
            self.theme.span(left(word, room), of_word),
        ]);
        let conditions = claim.statement.range_text(Notation::Pretty);
        let after = if conditions.is_empty() || role == Role::Quiet {
            String::new()
        } else {
            format!("  where {conditions}")
        };
        let mut lines = self.flow(vec![start], &verdicts::claimed(claim), Role::Plain, &after);
        if role != Role::Good && tried.is_some() {
            let beside = self.theme.span(format!("  {remark}"), role);
            match lines.last_mut().filter(|line| line.width() + beside.width() <= self.width) {
                Some(line) => line.push_span(beside),
                None => lines.extend(self.paragraph("", &remark, role, 2)),
            }
        }
        lines
    }

    pub(super) fn failure(&self, verdict: &Verdict) -> Vec<Line<'static>> {
        let label = format!("✗ {}", printable(&verdict.claim.id));
        let note = printable(verdict.claim.note.as_deref().unwrap_or_default());
        let text = format!("{}. {note}", words::outcome(verdict, |number| number.abbreviated(24)));
        let mut lines = self.paragraph(
            &label,
            &text,
            Role::Plain,
            if self.context.areas.size.height < TALL { 2 } else { 4 },
        );
        lines[0].spans[0].style = self.theme.style(Role::Bad);
        lines
    }
}
