//! An audit: some claims, the members on which they are checked, and their verdicts.

use std::sync::Arc;

use super::check::check;
use super::prove::Prover;
use super::{Claim, Decision, Finding, Status};
use crate::family::Ranges;
use crate::input::Word;
use crate::theorem::justification::Justification;
use crate::{Control, Error, Invariant, Result, limits};

/// Claims that are checked on the members within some ranges, and then perhaps decided for all members.
///
/// ```
/// use apery::{Audit, Claim, Control, Family, Parameter, Proof, Status};
///
/// let family = Family::parse("n, n+1, n+2")?;
/// let claim = Claim::new(&family, "n*floor(n/2) - 1")?;
/// let mut audit = Audit::new(vec![claim], &[Parameter::new('n', "2..50")], None)?;
/// audit.check(&Control::default())?;
/// assert_eq!(audit.findings()[0].status(), Status::Holds);
///
/// audit.prove(&Control::default())?;
/// assert_eq!(audit.decisions()[0].proof, Proof::Proved);
/// assert_eq!(audit.decisions()[0].domain.conditions(), ["n >= 2", "p = 0"]);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Audit {
    pub(crate) claims: Vec<Claim>,
    /// The ranges of each typed family among the claims.
    pub(crate) ranges: Vec<Arc<Ranges>>,
    /// The paper's pairs are checked for s and t up to this bound.
    pub(crate) bound: u32,
    pub(crate) findings: Vec<Finding>,
    pub(crate) decisions: Vec<Decision>,
}

impl Audit {
    /// The paper's pairs are checked this far, unless another bound is asked for.
    pub(crate) const BOUND: u32 = 200;
    /// An Apéry set is compared element by element, so such an audit stops sooner.
    const BOUND_FOR_SETS: u32 = 40;

    /// Makes an audit. A parameter without a range here takes the range of its family's file, or else 1 to `up_to`.
    /// `up_to` also ends each open range, and bounds the paper's s and t, which by default go to 200.
    pub fn new(claims: Vec<Claim>, parameters: &[Word], up_to: Option<u32>) -> Result<Self> {
        up_to.map_or(Ok(()), limits::check_up_to)?;
        let mut ranges: Vec<Arc<Ranges>> = Vec::new();
        for claim in claims.iter().filter(|claim| claim.r.is_none()) {
            if claim.family.typed().is_none() {
                return Err(Error::input("a claim about the paper's triples needs its exponent r"));
            }
            if ranges.iter().all(|known| !Arc::ptr_eq(&known.family, &claim.family)) {
                ranges.push(Ranges::to_audit(&claim.family, parameters, up_to)?.into());
            }
        }
        let is_used = |word: &&Word| ranges.iter().any(|own| own.family.has_parameter(word));
        if let Some(Word { name, .. }) = parameters.iter().find(|word| !is_used(word)) {
            return Err(Error::input(if ranges.is_empty() {
                format!("{name} has no use here: the paper's pairs are bounded by --up-to")
            } else {
                format!("{name:?} is not a parameter of these claims")
            }));
        }
        let findings = vec![Finding::default(); claims.len()];
        let lists_sets = claims.iter().any(|claim| claim.quantity == Some(Invariant::AperySet));
        Ok(Self {
            claims,
            ranges,
            bound: up_to.unwrap_or(if lists_sets { Self::BOUND_FOR_SETS } else { Self::BOUND }),
            findings,
            decisions: Vec::new(),
        })
    }

    /// An audit of one claim that is to be proved. A proof needs no upper ends, so a parameter with no range starts at 1.
    pub fn to_prove(claim: Claim, parameters: &[Word], up_to: Option<u32>) -> Result<Self> {
        let has_range = |letter: char| {
            parameters
                .iter()
                .chain(&claim.family.about.ranges)
                .any(|word| word.letter() == Some(letter))
        };
        let open = claim
            .family
            .parameters
            .iter()
            .filter(|&&letter| claim.r.is_none() && up_to.is_none() && !has_range(letter));
        let words: Vec<Word> =
            parameters.iter().cloned().chain(open.map(|letter| Word::new(letter, "1.."))).collect();
        Self::new(vec![claim], &words, up_to)
    }

    /// Computes every member within the ranges, and compares the member with each claim that applies. A check that
    /// ends in an error counts nothing, but keeps a counterexample that it has met.
    pub fn check(&mut self, control: &Control) -> Result<()> {
        check(&self.claims, self.bound, &self.ranges, &mut self.findings, control).inspect_err(
            |_| {
                for finding in &mut self.findings {
                    let counterexample = finding.counterexample.take();
                    *finding = Finding { counterexample, ..Finding::default() };
                }
            },
        )
    }

    /// Decides each claim from the start of its ranges on, by comparing it with the derived theorem.
    /// A counterexample that [`check`](Self::check) has found settles a claim at once.
    pub fn prove(&mut self, control: &Control) -> Result<()> {
        let prover = Prover::new(control);
        let decide = |(claim, finding)| prover.decide(claim, self.ranges_of(claim), finding);
        self.decisions =
            self.claims.iter().zip(&self.findings).map(decide).collect::<Result<_>>()?;
        Ok(())
    }

    /// Decides the claim with this index again. Returns its justifications if the claim is proved.
    pub(crate) fn justified(
        &self,
        index: usize,
        control: &Control,
    ) -> Result<Option<Vec<Justification>>> {
        let Some(claim) = self.claims.get(index) else {
            return Err(Error::input(format!("the audit has no claim with the index {index}")));
        };
        let record =
            Prover::justify(claim, self.ranges_of(claim), &self.findings[index], false, control)?;
        Ok(record.map(|record| record.take()))
    }

    /// The claims, in the order of their findings and decisions.
    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }

    /// A finding for each claim. Every finding is [`Status::Unchecked`] before [`check`](Self::check).
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// A decision for each claim, or none before [`prove`](Self::prove).
    pub fn decisions(&self) -> &[Decision] {
        &self.decisions
    }

    /// Whether checking or proving has found a counterexample to any claim.
    pub fn has_counterexample(&self) -> bool {
        self.findings.iter().any(|finding| finding.status() == Status::Fails)
            || self.decisions.iter().any(|decision| decision.proof.counterexample().is_some())
    }

    pub(crate) fn ranges_of(&self, claim: &Claim) -> Option<&Ranges> {
        self.ranges.iter().find(|own| Arc::ptr_eq(&own.family, &claim.family)).map(|own| &**own)
    }
}

impl Claim {
    /// Decides the claim without first checking members. A parameter without a range starts at 1.
    pub(crate) fn decided(&self, control: &Control) -> Result<Decision> {
        let mut audit = Audit::new(vec![self.clone()], &[], Some(limits::UP_TO))?;
        audit.prove(control)?;
        Ok(audit.decisions.remove(0))
    }
}
