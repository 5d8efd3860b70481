//! The derived formula of one member, and the theorems that serve every member of a family.

use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;

use crate::algebra::Rational;
use crate::expression::{Expr, Notation};
use crate::family::{Family, Member, Subfamily};
use crate::input::Word;
use crate::theorem::{Audit, Case, Claim, Decision, Extent, Problem, Theorem};
use crate::{Control, Error, Invariant, Result, limits};

/// The three quantities at two values of p and in letters, and the theorem of the Regimes view with its sets.
const KEPT: usize = 11;

/// The steps for checking one claim, which take some seconds.
const CHECKING: u64 = 3_000_000_000;
const TOO_LONG: &str = "its members take too long for the explorer; `apery audit` checks them all";

type Kept = VecDeque<((Problem, Extent), Result<Arc<Theorem>>)>;

/// The latest theorems, so that a step to the next member derives nothing.
#[derive(Clone, Default)]
pub struct Theorems {
    kept: Arc<Mutex<Kept>>,
    /// By the claim's id.
    proofs: Arc<Mutex<HashMap<String, Decision>>>,
    audits: Arc<Mutex<HashMap<String, Arc<Audited>>>>,
}

/// How much a theorem leaves free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// One parameter, or the ratio of two, at one p.
    Usual,
    /// Every parameter but the paper's r, and p too if that can be.
    Letters,
    EveryR,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Asked {
    pub problem: Problem,
    pub form: Form,
}

impl Asked {
    /// The theorems to try for a member, whose `usual` subfamily is known if it has few enough generators. Unless a
    /// form is given, letters come first where the usual form would fix a parameter or the length of the list.
    pub fn in_turn(
        member: &Member,
        usual: Option<&Subfamily>,
        (quantity, p): (Invariant, u32),
        form: Option<Form>,
    ) -> Vec<Self> {
        let ask = |form| {
            let (subfamily, p) = match form {
                Form::Usual => (usual?.clone(), quantity.rank_for(p)),
                Form::Letters => (member.widest_subfamily(), 0),
                Form::EveryR => {
                    (Subfamily { family: Family::paper_as_list(), fixed: vec![None; 3] }, 0)
                }
            };
            Some(Self { problem: Problem { subfamily, p, quantity }, form })
        };
        let is_enough = |Self { problem, .. }: Self| {
            problem.subfamily == member.widest_subfamily() && problem.generators().is_ok()
        };
        let forms = match form {
            Some(form) => vec![form],
            None if ask(Form::Usual).is_some_and(is_enough) => vec![Form::Usual, Form::Letters],
            None => vec![Form::Letters, Form::Usual],
        };
        forms.into_iter().filter_map(ask).collect()
    }
}

/// One claim, checked and then decided.
pub struct Audited {
    pub audit: Audit,
    /// Why the check did not end, if a limit stopped it. A proof does not need it.
    pub unchecked: Option<Error>,
}

pub enum Derived {
    /// Its formula, and the members around it for which that is proved.
    Case(Box<Case>),
    /// Why this member has none.
    Missing(&'static str),
}

impl Derived {
    /// With where it is proved, whose decimals have at least so many places.
    pub fn formula(&self, places: usize) -> Option<(&Expr, String)> {
        let Self::Case(case) = self else { return None };
        Some((case.closed_form()?, case.region.full_text(Notation::Pretty, places)))
    }
}

impl Theorems {
    /// The verdict on a claim, if it is known already. It never waits for the worker.
    pub fn known_proof(&self, claim: &Claim) -> Option<Decision> {
        self.proofs.lock().unwrap_or_else(PoisonError::into_inner).get(&claim.id).cloned()
    }

    pub fn proof(&self, claim: &Claim, control: &Control) -> Result<Decision> {
        let proof = self.known_proof(claim).map_or_else(|| claim.decided(control), Ok)?;
        self.proofs
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(claim.id.clone(), proof.clone());
        Ok(proof)
    }

    /// The audit of a claim, if it is known already. It never waits for the worker.
    pub fn known_audit(&self, claim: &Claim) -> Option<Arc<Audited>> {
        let audits = self.audits.lock().unwrap_or_else(PoisonError::into_inner);
        audits.get(&claim.id).filter(|known| known.audit.claims[0] == *claim).cloned()
    }

    pub fn audit(&self, claim: &Claim, control: &Control) -> Result<Arc<Audited>> {
        if let Some(known) = self.known_audit(claim) {
            return Ok(known);
        }
        let mut audit = Audit::new(vec![claim.clone()], &[], None)?;
        // Typing a claim must not keep a shared machine busy.
        let unchecked = match control.within_steps(CHECKING, |bounded| audit.check(bounded)) {
            Err(refusal @ Error::Limit(_)) => Some(refusal),
            outcome => outcome?.is_none().then(|| Error::Limit(TOO_LONG.into())),
        };
        audit.prove(control)?;
        let audited = Arc::new(Audited { audit, unchecked });
        let mut audits = self.audits.lock().unwrap_or_else(PoisonError::into_inner);
        audits.insert(claim.id.clone(), audited.clone());
        Ok(audited)
    }

    pub fn get(&self, Asked { problem, form }: &Asked, control: &Control) -> Result<Arc<Theorem>> {
        match form {
            Form::Usual if problem.subfamily.free().len() == 2 => {
                self.derived(problem, Extent::ALL_RATIOS, control)
            }
            Form::Usual => self.periodic(problem, control),
            Form::Letters | Form::EveryR => self.in_letters(problem, control),
        }
    }

    fn periodic(&self, problem: &Problem, control: &Control) -> Result<Arc<Theorem>> {
        // Nobody has asked for it, so it must not keep a shared machine busy.
        if problem.p > limits::DERIVE_P {
            let most = limits::DERIVE_P;
            return Err(Error::Limit(format!(
                "the explorer derives for p ≤ {most}; `apery derive` goes further"
            )));
        }
        self.derived(problem, Extent::From(1), control)
    }

    /// With every letter free. That includes p, unless the family has a theorem at p = 0 alone.
    pub fn in_letters(&self, problem: &Problem, control: &Control) -> Result<Arc<Theorem>> {
        let subfamily = &problem.subfamily;
        let is_r_free = subfamily.family.has_papers_triples() && subfamily.free().len() == 3;
        let starts = Vec::from_iter(is_r_free.then(|| Word::new('r', "2..")));
        let derive = |is_p_free| {
            self.derived(problem, Extent::in_letters(subfamily, &starts, is_p_free)?, control)
        };
        match derive(problem.quantity.check(1).is_ok()) {
            Err(Error::NoTheorem(_)) => derive(false),
            outcome => outcome,
        }
    }

    fn derived(
        &self,
        problem: &Problem,
        extent: Extent,
        control: &Control,
    ) -> Result<Arc<Theorem>> {
        let key = (problem.clone(), extent.clone());
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, theorem)) = kept.iter().find(|(own, _)| *own == key) {
            return theorem.clone();
        }
        let theorem = Theorem::derive(problem, extent, control).map(Arc::new);
        if !matches!(theorem, Err(Error::Cancelled)) {
            kept.push_front((key, theorem.clone()));
            kept.truncate(KEPT);
        }
        theorem
    }

    /// `place` has the member's values of the free parameters.
    pub fn at(&self, problem: &Problem, place: &[BigInt], control: &Control) -> Result<Derived> {
        let (theorem, why) = if place.len() == 2 {
            let regime = Theorem::derive(problem, Extent::Pair(Rational::of_pair(place)), control)?;
            (Arc::new(regime), "none: on a boundary of regimes")
        } else if place[0] < BigInt::ONE {
            (self.periodic(problem, control)?, "none: the theorem starts at 1")
        } else {
            (self.periodic(problem, control)?, "none: this member is an exception")
        };
        Ok(theorem.around(place).map_or(Derived::Missing(why), |case| Derived::Case(case.into())))
    }
}

/// `p ≤ 7`: the values of p up to the reach of a member's case.
pub fn up_to(reach: u32) -> String {
    if reach == 0 { "p = 0 only".into() } else { format!("p ≤ {reach}") }
}
