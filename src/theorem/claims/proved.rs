//! A proved claim as a theorem in its author's own words, with all that a writer needs.

use itertools::Itertools;

use super::prove::Prover;
use super::trial::Trial;
use super::{Audit, Claim, Proof};
use crate::algebra::Rational;
use crate::expression::{Comparison, Condition, Expr, Notation};
use crate::family::{Family, Hypotheses, Subfamily};
use crate::theorem::justification::{Justification, Outcome, Part, Split};
use crate::theorem::{Case, Extent, Formula, Kind, Problem, Theorem};
use crate::{Control, Error, Invariant, Result, limits};

/// A claim, and all that it assumes. Only one that is proved has [`comparings`](Self::comparings).
pub struct ProvedClaim<'a> {
    audit: &'a Audit,
    index: usize,
    pub claim: &'a Claim,
    hypotheses: Hypotheses,
    pub conditions: Vec<Condition>,
}

/// Why a claim holds at one p, or at all its p: some derived theorems, and the way from their cases to the claim.
pub struct Comparing {
    pub theorems: Vec<Theorem>,
    pub split: Split,
}

impl Audit {
    /// Returns each claim that [`prove`](Self::prove) has proved.
    pub(crate) fn proved(&self) -> Result<Vec<ProvedClaim<'_>>> {
        let indices = self.decisions.iter().positions(|decision| decision.proof == Proof::Proved);
        indices.map(|index| self.stated(index)).collect()
    }

    /// Returns the claim with this index, and all that it assumes.
    pub(crate) fn stated(&self, index: usize) -> Result<ProvedClaim<'_>> {
        let claim = &self.claims[index];
        let hypotheses = claim.hypotheses(self.ranges_of(claim))?;
        let is_open = |own: &Condition| {
            own.sides().any(|side| !hypotheses.subfamily.is_fixed(side) || side.has_letter('p'))
        };
        let conditions = claim.all_conditions(&hypotheses).into_iter().filter(is_open).collect();
        Ok(ProvedClaim { audit: self, index, claim, hypotheses, conditions })
    }
}

impl Comparing {
    /// Drops the cases of theorems in letters that no part of the split needs.
    fn pruned(mut self) -> Self {
        for (at, theorem) in self.theorems.iter_mut().enumerate() {
            let Kind::Letters(own) = &mut theorem.kind else { continue };
            let of_branches =
                self.split.branches.iter_mut().filter_map(|branch| match &mut branch.part {
                    Part::Sides(leaf) => leaf.cases.get_mut(at),
                    Part::Region(_) => None,
                });
            let indices = of_branches.collect_vec();
            let used = indices.iter().map(|index| **index).sorted().dedup().collect_vec();
            indices.into_iter().for_each(|index| *index = used.partition_point(|own| own < index));
            own.reasons = used.iter().map(|&index| own.reasons[index].clone()).collect();
            theorem.cases = used.iter().map(|&index| theorem.cases[index].clone()).collect();
            theorem.lists_all_cases = true;
        }
        self
    }
}

impl ProvedClaim<'_> {
    pub fn subfamily(&self) -> &Subfamily {
        &self.hypotheses.subfamily
    }

    /// The extent of a theorem by classes or by ratios that has all the members of a split.
    fn extent(&self, split: Option<&Split>) -> Result<Extent> {
        if let [start] = &self.hypotheses.starts[..] {
            let least = start.integer(&self.subfamily().constants(0))?;
            return limits::start_from("the start", &least).map(Extent::From);
        }
        let met = split
            .iter()
            .flat_map(|split| &split.branches)
            .filter(|own| !matches!(own.outcome, Outcome::NoMembers));
        let intervals = met.filter_map(|own| {
            if let Part::Region(region) = &own.part { region.interval() } else { None }
        });
        let ends =
            intervals.flat_map(|own| [&own.lower.isolating[0], &own.upper.isolating[1]]).cloned();
        let range =
            ends.minmax().into_option().map_or([Rational::ZERO, Rational::INFINITY], Into::into);
        Ok(Extent::Ratios(range, Extent::BOUND))
    }

    /// Proves the claim again, and keeps the reasons. If `in_letters`, no other engine is tried.
    pub fn comparings(&self, in_letters: bool, control: &Control) -> Result<Vec<Comparing>> {
        if self.hypotheses.starts.is_empty() {
            return Err(Error::input(
                "this claim is about one member, which was computed directly",
            ));
        }
        self.any_comparings(in_letters, control)
    }

    /// The same, also for a claim about one member at every p.
    pub fn any_comparings(&self, in_letters: bool, control: &Control) -> Result<Vec<Comparing>> {
        let (ranges, finding) =
            (self.audit.ranges_of(self.claim), &self.audit.findings[self.index]);
        let record = Prover::justify(self.claim, ranges, finding, in_letters, control)?;
        let record =
            record.ok_or_else(|| Error::no_theorem("this claim has no proof in letters"))?;
        let trial = Trial::new(self.claim, self.subfamily(), &self.conditions, control);
        let comparing = |split: Split| {
            let mut theorems = record.theorems.take();
            for problem in
                split.p.filter(|_| theorems.is_empty()).map_or(Vec::new(), |p| trial.problems(p))
            {
                theorems.push(
                    Theorem::derive(&problem, self.extent(Some(&split))?, control)?
                        .with_all_exceptions(),
                );
            }
            Ok(Comparing { theorems, split }.pruned())
        };
        let splits = record.take().into_iter();
        splits
            .filter_map(
                |own| if let Justification::Split(split) = own { Some(split) } else { None },
            )
            .map(comparing)
            .collect()
    }

    /// Returns the theorem by classes or by ratios of just the members in question, with the author's formula in every
    /// case.
    pub fn in_own_words(&self, quantity: Invariant, p: u32, control: &Control) -> Result<Theorem> {
        let subfamily = self.subfamily();
        let generators = Problem { subfamily: subfamily.clone(), p, quantity }.generators()?;
        let list = generators.iter().map(|own| own.text(Notation::Plain)).join(", ");
        let family = Family::parse(&list)?;
        let mut scope = family.scope()?;
        let letter_p = subfamily.family.variable(subfamily.fixed.len());
        let written_out = |own: &Expr| {
            subfamily
                .write_out(own, None)
                .replaced(&|part| (*part == letter_p).then(|| i64::from(p).into()))
        };
        let formula =
            scope.expr(&written_out(&self.claim.statement.formula).text(Notation::Plain))?;
        let texts = self
            .conditions
            .iter()
            .map(|own| own.replaced(&|side| Some(written_out(side))).text(Notation::Plain));
        let mut conditions: Vec<Condition> =
            texts.map(|text| scope.condition(&text)).collect::<Result<_>>()?;
        // The start of a theorem by classes, and that both parameters of a theorem by ratios are positive, go unsaid.
        let is_start = |own: &Condition| match own.groups().flatten().collect_vec()[..] {
            [(Expr::Variable(..), Comparison::AtLeast, end)] => {
                *end == Expr::Word(1) && family.parameters.len() == 2
            }
            _ => false,
        };
        conditions.retain(|own| !is_start(own));
        let problem = |conditions: &[Condition]| {
            let family = family.assuming(conditions).expect("it was read from a list");
            Problem {
                subfamily: Subfamily { fixed: vec![None; family.parameters.len()], family },
                p,
                quantity,
            }
        };
        // This condition is always met, but makes each class or range so narrow that the formula is one polynomial there.
        let narrowing = [formula.clone().compared(Comparison::Equal, formula.clone())];
        let mut theorem = Theorem::derive(
            &problem(&[&conditions[..], &narrowing].concat()),
            self.extent(None)?,
            control,
        )?;
        theorem.problem = problem(&conditions);
        for case in theorem.cases.iter_mut().filter(|case| case.closed_form().is_some()) {
            *case = Case::new(case.region.clone(), Formula::Closed(formula.clone()));
        }
        let exceptions = std::mem::take(&mut theorem.exceptions);
        let has_formula = |place: &[crate::BigInt]| {
            theorem.case_at(place).is_some_and(|at| theorem.cases[at].closed_form().is_some())
        };
        let kept = exceptions
            .into_iter()
            .filter(|own| own.place.len() == 2 || !has_formula(&own.place))
            .collect();
        Ok(Theorem { exceptions: kept, ..theorem })
    }
}
