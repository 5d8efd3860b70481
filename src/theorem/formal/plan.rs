//! What a derived theorem has found, made ready to guide a proof.

use itertools::Itertools;

use super::branch::{Attempt, Branch};
use super::class::ClassPlan;
use super::hints::Table;
use super::letters::{CasePlan, LeafPlan, LetterPlan};
use super::proof::Proof;
use super::ratios::RatioPlan;
use super::task::Task;
use super::translate::{Translator, not_covered};
use crate::expression::{Comparison, Condition, Symbols};
use crate::theorem::justification::{self, Outcome, Part, Split, Step};
use crate::theorem::letters::Reason;
use crate::theorem::{Case, InLetters, Kind, Theorem};
use crate::{Control, Result};

pub enum Plan<'t> {
    Classes(ClassPlan),
    Ratios(RatioPlan<'t>),
    Letters(LetterPlan<'t>),
}

fn table<'t>(
    translator: &Translator,
    symbols: &Symbols,
    steps: impl IntoIterator<Item = &'t Step>,
) -> Table<'t> {
    let meanings = symbols.parameters.iter().map(|own| translator.integer(own).ok()).collect();
    Table { meanings, steps: steps.into_iter().collect() }
}

impl Theorem {
    /// The translator of the theorem's own formulas and letters.
    pub(super) fn translator(&self) -> Translator<'_> {
        let subfamily = &self.problem.subfamily;
        let mut assumed = [subfamily.conditions(), self.assumed()].concat();
        assumed.extend(self.start());
        let mut translator =
            Translator::new(subfamily, (!self.is_p_free()).then_some(self.problem.p), &assumed);
        translator.names_are_whole = true;
        translator
    }

    /// The start of a theorem by classes, or that s is positive in a theorem by ratios.
    pub(super) fn start(&self) -> Option<Condition> {
        let first = || self.problem.subfamily.symbols().power(0, 1);
        match &self.kind {
            Kind::Classes(own) => Some(first().compared(Comparison::AtLeast, own.least)),
            Kind::Ratios(_) => Some(first().compared(Comparison::Greater, 0)),
            Kind::Letters(_) => None,
        }
    }
}

impl<'t> LetterPlan<'t> {
    fn new(theorem: &'t Theorem, own: &'t InLetters) -> Result<Self> {
        if own.list.is_some() {
            return Err(not_covered("a longer list: it serves two or three generators"));
        }
        let translator = &theorem.translator();
        let case = |(case, reason): (&Case, &'t Reason)| {
            let conditions = translator.conditions(&case.region.conditions(&own.symbols))?;
            Ok(CasePlan {
                reason,
                table: table(translator, &reason.symbols, &reason.steps),
                conditions,
            })
        };
        let cases =
            theorem.cases.iter().zip(own.reasons.iter()).map(case).collect::<Result<_>>()?;
        Ok(Self {
            theorem: own,
            table: table(translator, &own.symbols, &own.steps),
            cases,
            leaves: Vec::new(),
        })
    }
}

impl<'t> Plan<'t> {
    pub fn new(theorem: &'t Theorem, control: &'t Control) -> Result<Self> {
        let p = theorem.problem.p;
        Ok(match &theorem.kind {
            Kind::Classes(own) => {
                let evidence =
                    theorem.witnessed(control)?.pieces.into_iter().map(|(.., own)| own).collect();
                Self::Classes(ClassPlan {
                    growth: own.growth.clone(),
                    evidence,
                    period: own.period(),
                    p,
                })
            }
            Kind::Ratios(own) => Self::Ratios(RatioPlan {
                witness_at: Box::new(own.witnesses(theorem, control)?),
                p,
                bound: own.bound,
            }),
            Kind::Letters(own) => Self::Letters(LetterPlan::new(theorem, own)?),
        })
    }

    /// Has a theorem in letters prove one of its cases.
    pub fn choose_case(&mut self, case: usize) {
        if let Self::Letters(plan) = self {
            plan.leaves = vec![LeafPlan {
                sides: &[],
                zeros: &[],
                table: Table::default(),
                case: Some(case),
            }];
        }
    }

    /// Has a theorem in letters follow a recorded split.
    pub fn follow(&mut self, theorem: &Theorem, split: &'t Split) {
        let Self::Letters(plan) = self else { return };
        let translator = &theorem.translator();
        let leaf = |branch: &'t justification::Branch| {
            let Part::Sides(leaf) = &branch.part else { return None };
            let steps = branch.identities();
            let zeros: &[_] = match &branch.outcome {
                Outcome::Agrees { zeros, .. } | Outcome::Holds { zeros, .. } => zeros,
                _ => &[],
            };
            let case = if let Outcome::InCase(case) = branch.outcome {
                Some(case)
            } else {
                leaf.cases.first().copied()
            };
            Some(LeafPlan {
                sides: &leaf.sides,
                zeros,
                table: table(translator, &branch.symbols, steps),
                case,
            })
        };
        plan.leaves = split.branches.iter().filter_map(leaf).collect_vec();
    }

    pub fn refute(&self, task: &Task, branch: Branch) -> Attempt<Proof> {
        match self {
            Self::Classes(plan) => plan.refute(task, branch),
            Self::Ratios(plan) => plan.refute(task, branch),
            Self::Letters(plan) => plan.refute(task, branch),
        }
    }
}
