//! A bound on the work for one map or chart, which nobody should have to wait for.

use num_bigint::BigInt;

use crate::family::{Admission, Member, Subject};
use crate::{Control, Result};

/// The steps for all the members together, which take about a second, and for one of them.
const FOR_ALL: u64 = 1_500_000_000;
const FOR_ONE: u64 = FOR_ALL / 10;

pub struct Budget<'a> {
    control: &'a Control,
    spent: Control,
}

impl<'a> Budget<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { control, spent: control.with_steps(FOR_ALL) }
    }

    /// Whether some values give a member. None if that is past a limit, or if the budget is spent.
    pub fn is_member(&self, Member { family, values }: &Member) -> Result<Option<bool>> {
        self.control.check()?;
        Ok(self.spent.spend(1).ok().and_then(|()| match family.admit(values) {
            Admission::Member(semigroup) => {
                let bits = semigroup.iter().flat_map(|own| own.generators()).map(BigInt::bits);
                self.spent.spend(4 * bits.sum::<u64>()).ok().map(|()| true)
            }
            Admission::NoMember => Some(false),
            Admission::PastLimit(_) => self.spent.spend(FOR_ONE).ok().and(None),
        }))
    }

    /// Does some work on one member. None if the work fails or would take too long.
    pub fn compute<T>(
        &self,
        member: &Member,
        p: u32,
        work: impl FnOnce(&Subject, &Control) -> Result<T>,
    ) -> Result<Option<T>> {
        let own = self.control.with_steps(FOR_ONE);
        let outcome = member.family.subject(member.values.clone()).and_then(|subject| {
            self.spent.spend(subject.semigroup.uncounted_steps(p))?;
            work(&subject, &own)
        });
        // The next member finds out if nothing is left.
        drop(self.spent.spend(own.steps().min(FOR_ONE)));
        self.control.check().map(|()| outcome.ok())
    }
}
