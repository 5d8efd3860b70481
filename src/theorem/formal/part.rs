//! What a file for Lean says: the members of some families, and statements about them with their proofs.

use std::cell::Cell;
use std::rc::Rc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::branch::{Attempt, Branch, Budget, Stop};
use super::proof::Proof;
use super::search::{Search, Unguided};
use super::task::Task;
use super::term::{Formula, Symbol, Term};
use super::translate::{Translator, not_covered};
use crate::expression::{Comparison, Condition, Expr, Notation};
use crate::family::Subfamily;
use crate::theorem::Problem;
use crate::{Control, Error, Invariant, Quantity, Result, Semigroup, limits};

/// A file that is past the limit is written up to this many times that size, so that the refusal can give its size.
const MOST_MEASURED: u64 = 4;
/// The search gives up after this many times the work of the largest file, which leaves room for attempts that fail.
const PATIENCE: u64 = 20;

/// The predicate that says which values are a member of a family.
pub struct Members {
    /// The family in words.
    pub title: String,
    pub parameters: Vec<char>,
    /// The family's letter for each generator, where it has one.
    pub generators: Vec<Option<char>>,
    pub formula: Formula,
    /// The paper's hypotheses do not say that its triples are admissible, so that is proved.
    pub triple: Option<Triple>,
}

/// What `admissible_triple` needs: the power r − 1, and two congruences with their proof.
pub struct Triple {
    pub power: u32,
    pub residues: Formula,
    pub proof: Proof,
}

/// One member by its numbers. The parameters end with p, if that is a letter.
#[derive(Clone)]
pub struct Instance {
    pub parameters: Vec<BigInt>,
    pub generators: Vec<BigInt>,
}

/// For all members that meet the hypothesis, all the goals hold.
pub struct Statement {
    pub members: Rc<Members>,
    pub is_p_free: bool,
    pub hypothesis: Formula,
    pub goals: Vec<Formula>,
}

pub enum Content {
    /// The statement is true, by a proof for each goal. The example meets its hypothesis.
    Proved { statement: Statement, proofs: Vec<Proof>, example: Option<Instance> },
    /// The one goal of the statement fails at this member.
    Refuted { statement: Statement, proof: Proof, at: Instance },
    /// A formula about generators that are numbers.
    Computed { generators: Vec<BigInt>, goal: Formula, proof: Proof },
}

pub struct Part {
    /// Words or numbers, of which the writer makes a name.
    pub name: Vec<String>,
    pub comment: String,
    pub content: Content,
}

/// The parts of one file while they are being proved.
pub struct Development<'a> {
    budget: Budget<'a>,
    /// The size of the proofs so far.
    size: Cell<u64>,
    members: Vec<Rc<Members>>,
    pub parts: Vec<Part>,
}

/// The one of the three quantities that an invariant is.
pub fn quantity_of(invariant: Invariant) -> Result<Quantity> {
    invariant.quantity().ok_or_else(|| {
        not_covered(
            "this invariant: it serves the Frobenius number, the genus and the Sylvester sum",
        )
    })
}

fn check_count(count: usize) -> Result<()> {
    let text = || format!("a list of {count}: it serves two or three generators");
    (2..=3).contains(&count).then_some(()).ok_or_else(|| not_covered(text()))
}

impl Instance {
    /// Says that the parameters and the generators have these values.
    pub fn equations(&self) -> Formula {
        let parameters =
            self.parameters.iter().enumerate().map(|(at, own)| (Term::parameter(at), own));
        let generators =
            self.generators.iter().enumerate().map(|(at, own)| (Term::generator(at), own));
        let equal = |(term, value): (Term, &BigInt)| {
            term.compared(Comparison::Equal, Term::number(value.clone()))
        };
        Formula::all(parameters.chain(generators).map(equal))
    }
}

impl Content {
    pub fn proofs(&self) -> &[Proof] {
        match self {
            Self::Proved { proofs, .. } => proofs,
            Self::Refuted { proof, .. } | Self::Computed { proof, .. } => {
                std::slice::from_ref(proof)
            }
        }
    }

    pub fn statement(&self) -> Option<&Statement> {
        match self {
            Self::Proved { statement, .. } | Self::Refuted { statement, .. } => Some(statement),
            Self::Computed { .. } => None,
        }
    }
}

impl<'a> Development<'a> {
    pub fn new(control: &'a Control) -> Self {
        let budget = Budget { control, left: Cell::new(PATIENCE * limits::LEAN_SIZE) };
        Self { budget, size: Cell::new(0), members: Vec::new(), parts: Vec::new() }
    }

    pub fn control(&self) -> &'a Control {
        self.budget.control
    }

    /// Returns the parts, unless Lean would take far too long over them.
    pub fn finish(self) -> Result<Vec<Part>> {
        if self.size.get() > limits::LEAN_SIZE {
            return Err(too_large(&self.size.get().to_string()));
        }
        if self.parts.is_empty() {
            return Err(Error::input("there is no formula for Lean to prove"));
        }
        Ok(self.parts)
    }

    /// Starts a branch for a task, and has it refuted.
    pub fn prove(
        &self,
        task: &Task,
        refute: impl FnOnce(Branch) -> Attempt<Proof>,
    ) -> Result<Proof> {
        let mut branch = Branch::new(&self.budget);
        let proof =
            task.start(&mut branch).and_then(|()| refute(branch)).map_err(|stop| match stop {
                Stop::Error(Error::Limit(_)) if self.budget.left.get() == 0 => {
                    too_large(&format!("more than {}", self.size.get().max(limits::LEAN_SIZE)))
                }
                Stop::Error(error) => error,
                Stop::Unknown(reason) => {
                    Error::input(format!("its proof cannot be written for Lean yet, as {reason}"))
                }
                _ => {
                    Error::input("its proof cannot be written for Lean yet, as a sign is not known")
                }
            })?;
        self.size.set(self.size.get() + proof.size());
        if self.size.get() > MOST_MEASURED * limits::LEAN_SIZE {
            return Err(too_large(&format!("more than {}", MOST_MEASURED * limits::LEAN_SIZE)));
        }
        Ok(proof)
    }

    /// Proves a formula about one member.
    pub fn prove_at(&self, at: &Instance, goal: &Formula) -> Result<Proof> {
        let task = Task::new(&[&at.equations()], goal, at.generators.len(), at.parameters.len());
        self.prove(&task, |branch| task.refute(branch, &|branch| task.at_member(branch)))
    }

    /// Proves each goal of a statement.
    pub fn prove_goals(
        &self,
        statement: &Statement,
        refute: &dyn Fn(&Task, Branch) -> Attempt<Proof>,
    ) -> Result<Vec<Proof>> {
        let Statement { members, is_p_free, hypothesis, goals } = statement;
        let prove = |goal: &Formula| {
            let mut hypotheses = [&members.formula, hypothesis]
                .into_iter()
                .filter(|own| !own.is_empty())
                .collect_vec();
            let mut conclusion = goal;
            if let Formula::Implies(both) = goal {
                hypotheses.push(&both[0]);
                conclusion = &both[1];
            }
            let parameter_count = members.parameters.len() + usize::from(*is_p_free);
            let task =
                Task::new(&hypotheses, conclusion, members.generators.len(), parameter_count);
            self.prove(&task, |branch| refute(&task, branch))
        };
        goals.iter().map(prove).collect()
    }

    /// Adds the three invariants of one semigroup at one p.
    pub fn add_semigroup(&mut self, semigroup: &Semigroup, p: u32) -> Result<()> {
        let generators = semigroup.generators().to_vec();
        check_count(generators.len())?;
        let is = |quantity: Quantity| {
            let value = Term::Number(semigroup.invariant(quantity, p, self.control())?);
            Ok(Formula::Is { quantity, p: Term::number(p), below: None, value })
        };
        let goal = Formula::All(Quantity::ALL.into_iter().map(is).collect::<Result<_>>()?);
        let proof = self.prove_at(
            &Instance { parameters: Vec::new(), generators: generators.clone() },
            &goal,
        )?;
        self.parts.push(Part {
            name: vec!["invariants".into(), p.to_string()],
            comment: format!("The Frobenius number, the genus and the Sylvester sum at p = {p}."),
            content: Content::Computed { generators, goal, proof },
        });
        Ok(())
    }

    /// Returns the members of a subfamily that meet some conditions, and what is left of the conditions for a hypothesis.
    pub fn members(
        &mut self,
        translator: &Translator,
        conditions: &[Condition],
    ) -> Result<(Rc<Members>, Formula)> {
        let subfamily = translator.subfamily;
        let problem =
            Problem { subfamily: subfamily.clone(), p: 0, quantity: Invariant::Frobenius };
        let generators =
            problem.generators().map_err(|_| not_covered("a list whose length varies"))?;
        check_count(generators.len())?;
        let equations =
            generators.iter().enumerate().map(|(at, own)| translator.generator(at, own));
        let (equations, conditions) =
            (equations.collect::<Result<Vec<_>>>()?, translator.conditions(conditions)?);
        let (formula, rest) = match subfamily.exponent() {
            Some(_) => (
                Formula::all(equations.into_iter().chain(admissible_pair())),
                without_starts(conditions),
            ),
            None => (
                Formula::all(equations.into_iter().chain([conditions, Formula::Admissible])),
                Formula::all([]),
            ),
        };
        let parameters = subfamily.letters();
        let generator_letters =
            (0..generators.len()).map(|at| subfamily.family.generator_letter(at)).collect_vec();
        let is_same = |own: &&Rc<Members>| {
            own.formula == formula
                && own.parameters == parameters
                && own.generators == generator_letters
        };
        if let Some(known) = self.members.iter().find(is_same) {
            return Ok((known.clone(), rest));
        }
        let triple =
            subfamily.exponent().map(|r| self.triple(translator, &generators, r)).transpose()?;
        let members = Members {
            title: title(subfamily),
            parameters,
            generators: generator_letters,
            formula,
            triple,
        };
        self.members.push(members.into());
        Ok((self.members[self.members.len() - 1].clone(), rest))
    }

    fn triple(&self, translator: &Translator, generators: &[Expr], r: u32) -> Result<Triple> {
        let z = translator.integer(&generators[2])?;
        let congruence = |at: usize| {
            let signed =
                translator.integer(generators[at].within_abs().unwrap_or(&generators[at]))?;
            let residue = Term::parameter(at)
                * Term::Power((Term::number(2) * Term::parameter(0)).into(), r - 1);
            Ok(Term::call(Symbol::Remainder, [signed - residue, z.clone()])
                .compared(Comparison::Equal, Term::number(0)))
        };
        let congruences = Formula::All((0..2).map(congruence).collect::<Result<_>>()?);
        let positive = z.clone().compared(Comparison::Greater, Term::number(0));
        let task = Task::new(&[&positive], &congruences, 0, 2);
        let proof = self.prove(&task, |branch| {
            task.refute(branch, &|branch| {
                for at in task.pending(branch, |given| given.is_plain()) {
                    task.learn(&mut Search::new(branch, &Unguided), at)?;
                }
                task.conclude(branch, &Unguided, |_| Ok(()))
            })
        })?;
        Ok(Triple { power: r - 1, residues: positive.implies(congruences), proof })
    }
}

fn too_large(size: &str) -> Error {
    let most = limits::LEAN_SIZE;
    Error::Limit(format!(
        "its proof in Lean has {size} terms, and the limit is {most}, which Lean checks in about ten minutes"
    ))
}

fn title(subfamily: &Subfamily) -> String {
    if let Some(r) = subfamily.exponent() {
        return format!(
            "x² + y² = z^{r}, from x + iy = (s + it)^{r} for coprime s and t of opposite parity"
        );
    }
    let fixed =
        subfamily.fixed_values().map(|(letter, value)| format!("{letter} = {value}")).join(", ");
    let generators = subfamily.family.generators(Notation::Pretty);
    if fixed.is_empty() { generators } else { format!("{generators}, with {fixed}") }
}

/// The paper's hypotheses, in the order of `admissible_triple`.
fn admissible_pair() -> [Formula; 4] {
    let ([s, t], one) = ([0, 1].map(Term::parameter), || Term::number(1));
    [
        s.clone().compared(Comparison::AtLeast, one()),
        t.clone().compared(Comparison::AtLeast, one()),
        Term::call(Symbol::Gcd, [s.clone(), t.clone()]).compared(Comparison::Equal, one()),
        Term::call(Symbol::Remainder, [s + t, Term::number(2)]).compared(Comparison::Equal, one()),
    ]
}

/// Drops the conditions that s and t are positive.
fn without_starts(conditions: Formula) -> Formula {
    let positive =
        [0, 1].map(|at| Term::parameter(at).compared(Comparison::Greater, Term::number(0)));
    let is_said =
        |own: &Formula| own.is_empty() || positive.contains(own) || admissible_pair().contains(own);
    Formula::all(conditions.assumptions(true).into_iter().filter(|own| !is_said(own)))
}
