//! Checking claims on every member within some bounds, in constant memory.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use rayon::prelude::*;

use super::member::{Member, Tried};
use super::{Claim, Counterexample, Instance};
use crate::expression::Values;
use crate::family::{Admission, Ranges};
use crate::input::printable;
use crate::{Control, Error, Result, Semigroup, Triple};

/// What checking a claim on finitely many members has found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// The number of instances at which the claim applies.
    pub checked: u64,
    /// The number of instances at which the claim is wrong.
    pub failed: u64,
    /// The first instance at which the claim applies.
    pub example: Option<Instance>,
    /// The first instance at which the claim is wrong.
    pub counterexample: Option<Box<Counterexample>>,
}

/// What an audit shows. An audit is a sample, so it never proves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// No member that was looked at meets the conditions.
    Unchecked,
    /// Some members meet the conditions, and none of them is a counterexample.
    Holds,
    /// A member meets the conditions and is a counterexample.
    Fails,
}

impl Status {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Unchecked => "unchecked",
            Self::Holds => "holds",
            Self::Fails => "fails",
        }
    }
}

impl Finding {
    /// Returns the status that the counts give.
    pub fn status(&self) -> Status {
        match (self.checked, self.failed) {
            (0, _) => Status::Unchecked,
            (_, 0) => Status::Holds,
            _ => Status::Fails,
        }
    }

    fn absorb(&mut self, other: Self) {
        self.checked += other.checked;
        self.failed += other.failed;
        self.example = self.example.take().into_iter().chain(other.example).min();
        let both = self.counterexample.take().into_iter().chain(other.counterexample);
        self.counterexample = both.min_by(|a, b| a.instance.cmp(&b.instance));
    }
}

/// Claims that are about the same members, and every p that any of those claims has.
#[derive(Default)]
struct Group {
    indices: Vec<usize>,
    ranks: BTreeSet<u32>,
}

struct Judge<'a> {
    claims: &'a [Claim],
    control: &'a Control,
}

/// A member as an audit needs it. The semigroup is made only if a claim applies.
struct Candidate<'a> {
    order: (u64, u32),
    parameters: &'a [BigInt],
    generators: &'a [BigInt],
    semigroup: &'a dyn Fn() -> Semigroup,
}

impl Judge<'_> {
    fn blank(&self) -> Vec<Finding> {
        vec![Finding::default(); self.claims.len()]
    }

    fn group(&self, indices: impl Iterator<Item = usize>) -> Group {
        let indices: Vec<usize> = indices.collect();
        Group {
            ranks: indices.iter().flat_map(|&index| self.claims[index].checked_ranks()).collect(),
            indices,
        }
    }

    fn judge(&self, group: &Group, member: &Candidate, findings: &mut [Finding]) -> Result<()> {
        for &p in &group.ranks {
            self.control.check()?;
            let values: Values = self.claims[group.indices[0]].family.values(
                member.parameters,
                p,
                member.generators,
            );
            let case = || Instance { order: member.order, p, values: member.parameters.into() };
            let is_before = |known: &Instance| (member.order, p) < (known.order, known.p);
            let semigroup = &|| Cow::Owned((member.semigroup)());
            let mut at_p = Member {
                semigroup,
                instance: &case,
                p,
                values: &values,
                control: self.control,
                quantities: None,
            };
            for &index in group
                .indices
                .iter()
                .filter(|&&index| self.claims[index].checked_ranks().contains(&p))
            {
                let claim = &self.claims[index];
                let finding = &mut findings[index];
                let blame = |error: Error| {
                    error.within(format!(
                        "claim {} has no value at {}",
                        printable(&claim.id),
                        claim.place(&case())
                    ))
                };
                let Some(tried) = at_p.try_claim(claim, &claim.statement, blame)? else { continue };
                finding.checked += 1;
                if finding.example.as_ref().is_none_or(is_before) {
                    finding.example = Some(case());
                }
                if let Tried::Fails(found) = tried {
                    finding.failed += 1;
                    let known = finding.counterexample.as_ref();
                    if known.is_none_or(|known| is_before(&known.instance)) {
                        finding.counterexample = Some(found);
                    }
                }
            }
        }
        Ok(())
    }

    /// Runs `work` on every item in parallel, until one fails. What the threads found is added to `total` either way.
    fn in_parallel<T: Send>(
        &self,
        items: impl Iterator<Item = T> + Send,
        total: &mut Vec<Finding>,
        work: impl Fn(T, &mut [Finding]) -> Result<()> + Sync,
    ) -> Result<()> {
        let failure = OnceLock::new();
        let each = |mut findings: Vec<Finding>, item| {
            if let Err(error) = work(item, &mut findings) {
                failure.get_or_init(|| error);
            }
            findings
        };
        let found = self.control.on_threads(|| {
            let items = items.take_while(|_| failure.get().is_none()).par_bridge();
            Ok(items.fold(|| self.blank(), &each).reduce(|| self.blank(), merged))
        })?;
        *total = merged(std::mem::take(total), found);
        failure.into_inner().map_or(Ok(()), Err)
    }

    /// The paper's triples with s, t ≤ `bound`.
    fn triples(&self, bound: u32, total: &mut Vec<Finding>) -> Result<()> {
        let mut by_exponent: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for (index, r) in
            self.claims.iter().enumerate().filter_map(|(index, claim)| Some((index, claim.r?)))
        {
            by_exponent.entry(r).or_default().push(index);
        }
        let groups: Vec<(u32, Group)> = by_exponent
            .into_iter()
            .map(|(r, indices)| (r, self.group(indices.into_iter())))
            .collect();
        let done = AtomicUsize::new(0);
        self.in_parallel((1..=bound).take_while(|_| !groups.is_empty()), total, |s, findings| {
            for t in (1 + s % 2..=bound).step_by(2).filter(|&t| num_integer::gcd(s, t) == 1) {
                let order = (u64::from(s).pow(2) + u64::from(t).pow(2), s);
                for (r, group) in &groups {
                    let parameters = &[*r, s, t].map(BigInt::from);
                    let triple = Triple::of_admissible(*r, s.into(), t.into())?;
                    let member = Candidate {
                        order,
                        parameters,
                        generators: triple.as_slice(),
                        semigroup: &|| triple.semigroup(),
                    };
                    self.judge(group, &member, findings)?;
                }
            }
            self.control.report(done.fetch_add(1, Relaxed) + 1, bound as usize)
        })
    }

    fn members(&self, ranges: &Arc<Ranges>, total: &mut Vec<Finding>) -> Result<()> {
        let family = &ranges.family;
        let group = self.group(
            (0..self.claims.len()).filter(|&index| Arc::ptr_eq(&self.claims[index].family, family)),
        );
        ranges.check(&[])?;
        self.in_parallel(
            ranges.pick(Vec::new(), |values| Some(values.to_vec())).zip(0..),
            total,
            |(values, place), findings| {
                let Some(values) = values? else { return self.control.check() };
                if place < 1024 || place % 1024 == 0 {
                    self.control.report((ranges.share_before(&values) * 1000.0) as usize, 1000)?;
                }
                match family.admit(&values) {
                    Admission::Member(Some(semigroup)) => {
                        let member = Candidate {
                            order: (place, 0),
                            parameters: &values,
                            generators: semigroup.generators(),
                            semigroup: &|| semigroup.clone(),
                        };
                        self.judge(&group, &member, findings)
                    }
                    Admission::PastLimit(error) => Err(family.blame(&values, error)),
                    _ => Ok(()),
                }
            },
        )
    }
}

fn merged(mut total: Vec<Finding>, part: Vec<Finding>) -> Vec<Finding> {
    total.iter_mut().zip(part).for_each(|(total, part)| total.absorb(part));
    total
}

impl Claim {
    /// Writes an instance in the words of the command line, without the values that the claim fixes.
    pub(crate) fn place(&self, case: &Instance) -> String {
        let words = self.family.words(&case.values);
        let words = if self.r.is_some() {
            words.split_once(' ').map_or("", |(_, pair)| pair)
        } else {
            &words
        };
        if self.single_p().is_some() { words.into() } else { format!("{words} p={}", case.p) }
    }
}

/// Makes a finding for each claim: from the paper's pairs with s, t ≤ `bound`, or from the ranges of its family. After
/// an error the findings are of some members only.
pub fn check(
    claims: &[Claim],
    bound: u32,
    ranges: &[Arc<Ranges>],
    findings: &mut Vec<Finding>,
    control: &Control,
) -> Result<()> {
    // Each thread keeps a finding for every claim.
    let bytes = (control.jobs() + 1) * claims.len() * 6 * size_of::<Finding>();
    let held = claims.iter().map(|claim| u128::from(claim.footprint())).sum::<u128>();
    control.allow("the audit", held + bytes as u128)?;
    let judge = Judge { claims, control };
    *findings = judge.blank();
    judge.triples(bound, findings)?;
    ranges.iter().try_for_each(|ranges| judge.members(ranges, findings))
}

impl Claim {
    /// The first counterexample to a claim on the paper's triples, among ever more pairs up to s, t ≤ `bound`.
    pub(crate) fn least_counterexample(
        &self,
        bound: u32,
        control: &Control,
    ) -> Result<Option<Counterexample>> {
        let mut reach = 16;
        loop {
            let mut findings = Vec::new();
            check(std::slice::from_ref(self), reach, &[], &mut findings, control)?;
            let found = findings.remove(0).counterexample;
            // A pair with s or t above `reach` has z > reach².
            let is_least = found
                .as_ref()
                .is_some_and(|found| found.instance.order.0 <= u64::from(reach).pow(2));
            if reach >= bound || is_least {
                return Ok(found.map(|found| *found));
            }
            reach = bound.min(2 * reach);
        }
    }
}
