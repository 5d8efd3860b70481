//! A theorem with every letter free. A branch takes the theorem's own letters, and follows its recorded splits and identities.

use std::convert::Infallible;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;

use super::branch::{Attempt, Branch, Stop};
use super::hints::{Hints, Table};
use super::proof::Proof;
use super::search::{Guide, Search, Unguided};
use super::task::{Given, Task};
use super::term::{Formula, Symbol, Term};
use crate::Quantity;
use crate::algebra::Polynomial;
use crate::theorem::InLetters;
use crate::theorem::letters::{AtomKind, FIRST_GENERATOR, Frame, Reason};
use crate::theorem::sets::Relations;

/// One case of the theorem.
pub struct CasePlan<'t> {
    pub reason: &'t Reason,
    pub table: Table<'t>,
    pub conditions: Formula,
}

/// One part of a recorded split of the members.
pub struct LeafPlan<'t> {
    pub sides: &'t [Polynomial],
    pub zeros: &'t [Polynomial],
    pub table: Table<'t>,
    /// The index of the case that holds there, unless the part has no members.
    pub case: Option<usize>,
}

pub struct LetterPlan<'t> {
    pub theorem: &'t InLetters,
    pub table: Table<'t>,
    pub cases: Vec<CasePlan<'t>>,
    /// A proof of one case has one leaf, with no sides.
    pub leaves: Vec<LeafPlan<'t>>,
}

/// The guide on one part of the members.
struct Part<'p> {
    hints: Hints<'p>,
    case: Option<&'p CasePlan<'p>>,
}

impl Search<'_, '_> {
    /// Puts a polynomial from the letters of a table into those of the branch.
    fn image(&mut self, table: &Table, polynomial: &Polynomial) -> Attempt<Polynomial> {
        let mut values = Vec::new();
        for letter in polynomial.letters() {
            let meaning = table.meanings.get(letter).and_then(Option::as_ref);
            values
                .push((letter, self.read(meaning.ok_or(Stop::Unknown("a letter has no term"))?)?));
        }
        let image = polynomial.substituted(&values);
        let denominator = image.denominator();
        let fractions =
            image.terms().iter().filter(|(_, value)| !value.is_multiple_of(denominator));
        let letter =
            fractions.flat_map(|(powers, _)| powers.iter().position(|own| *own > 0)).next();
        match letter {
            _ if image.has_integer_coefficients() => Ok(image),
            Some(letter) => {
                let prime = (2..1000).map(BigInt::from).find(|own| denominator.is_multiple_of(own));
                Err(prime.map_or(Stop::Unknown("its classes are too many"), |own| {
                    Stop::Residues(letter, own)
                }))
            }
            None => Err(Stop::Unknown("a relation has fractions")),
        }
    }

    /// Makes it known that A, B and C are at least 0, which the hypotheses of the lemma imply.
    fn learn_generators_are_positive(
        &mut self,
        relations: &Relations<Polynomial>,
        p: &Polynomial,
    ) -> Attempt<()> {
        relations.range(p).iter().try_for_each(|own| self.require(own))?;
        let Relations { l, k, y, h, w, m, .. } = relations;
        // With w = 0 the lemma does not need h ≥ y.
        let last = if w.is_zero() { w } else { y };
        let sums = [
            (l.clone(), vec![vec![l - w], vec![w.clone()]]),
            (m.clone(), vec![vec![m - p * k], vec![p.clone(), k.clone()]]),
            (h - last, vec![vec![h - last - p * y], vec![p.clone(), y.clone()]]),
            (h.clone(), vec![vec![h - last], vec![last.clone()]]),
            (l * h - w * y, vec![vec![l - w, h.clone()], vec![w.clone(), h - last]]),
            (k * h + m * y, vec![vec![k.clone(), h.clone()], vec![m.clone(), y.clone()]]),
            (l * m + w * k, vec![vec![l.clone(), m.clone()], vec![w.clone(), k.clone()]]),
        ];
        for (sum, products) in sums {
            if !self.branch.knows(&sum) {
                self.branch.add_products(
                    &products.into_iter().map(|own| (BigInt::ONE, own)).collect_vec(),
                )?;
            }
        }
        Ok(())
    }
}

impl Guide for Part<'_> {
    fn holds(&self, branch: &mut Branch, polynomial: &Polynomial) -> Attempt<bool> {
        if self.hints.recall(branch, polynomial)? {
            return Ok(true);
        }
        // A side that has no members is refuted by the prover once nothing else closes that side.
        let fails = self.hints.recall(branch, &(-polynomial - 1))?;
        fails.then_some(false).ok_or_else(|| Stop::Split(polynomial.clone()))
    }

    fn floor(
        &self,
        search: &mut Search,
        above: &Polynomial,
        below: &Polynomial,
    ) -> Attempt<Polynomial> {
        search.branch.add_floor(above, below).map(Polynomial::letter)
    }

    /// The generator keeps a letter of its own.
    fn of_fraction(&self, _: &Polynomial) -> Attempt<()> {
        Ok(())
    }

    fn solve(&self, search: &mut Search, quantity: Quantity, p: &Polynomial) -> Attempt<()> {
        let CasePlan { reason, table, .. } = self.case.ok_or(Stop::Unknown("no case applies"))?;
        let Some(relations) = &reason.relations else { return search.by_pair(quantity, p) };
        let relations = relations.try_map(|own| search.image(table, own))?;
        if let Some(least) = reason.least_w.filter(|_| quantity == Quantity::Frobenius) {
            // The formula is linear in w, which has two values. At each of them the minimum goes one way.
            let [_, b, c] = search.generators(relations.order)?;
            let is_upper = search.holds(&(&relations.w - least - 1))?;
            let zero = &relations.w - least - i64::from(is_upper);
            search.require_zero(&zero)?;
            let sign = if is_upper { 1 } else { -1 };
            let lead = ((&relations.w - &zero) * &b - &relations.y * c) * sign;
            search.require(&lead)?;
            if !search.branch.knows(&(&lead + &zero * &b * sign)) {
                search.branch.combine(
                    &[(vec![1], BigInt::ONE)],
                    &[(lead, BigInt::ZERO)],
                    &[[zero, b * sign]],
                )?;
            }
        }
        search.by_lemma(&relations, quantity, p)
    }
}

impl<'t> LetterPlan<'t> {
    pub fn refute(&self, task: &Task, branch: Branch) -> Attempt<Proof> {
        task.refute(branch, &|branch| self.advance(task, branch))
    }

    /// The frame of the one case that is to be proved. There the sequence is gone, and its two generators are letters.
    fn frame(&self) -> Option<&Frame> {
        let [LeafPlan { case: Some(case), sides: [], .. }] = self.leaves[..] else { return None };
        self.cases[case].reason.frame.as_ref()
    }

    fn part<'p>(&'p self, leaf: Option<&'p LeafPlan<'t>>) -> Part<'p> {
        let case = leaf.and_then(|own| own.case).map(|at| &self.cases[at]);
        let tables = [Some(&self.table), leaf.map(|own| &own.table), case.map(|own| &own.table)];
        Part { hints: Hints(tables.into_iter().flatten().collect()), case }
    }

    fn advance(&self, task: &Task, branch: &mut Branch) -> Attempt<Infallible> {
        let mut leaf = self.leaves.iter().exactly_one().ok();
        let Err(stop) = self.prepare(task, branch, &self.part(leaf)).and_then(|()| {
            let found = *leaf.insert(self.leaf(branch)?);
            self.on_leaf(task, branch, found, &self.part(Some(found)))
        });
        if let Stop::Unknown(_) = stop {
            task.try_givens(branch, &Unguided, task.pending(branch, |_| true))?;
            self.part(leaf).hints.refute(branch)?;
        }
        Err(stop)
    }

    /// Gives the branch the letters of the theorem, and takes in its hypotheses.
    fn prepare(&self, task: &Task, branch: &mut Branch, part: &Part) -> Attempt<()> {
        self.take_in(task, branch, part)?;
        if let Some(frame) = self.frame() {
            for symbol in frame.pair.map(Symbol::Generator) {
                if branch.entry(symbol, &[]).is_none() {
                    branch.add_letter(symbol, &[])?;
                }
            }
        } else {
            self.add_atoms(&mut Search::new(branch, part))?;
        }
        self.take_in(task, branch, part)?;
        // A generator that is still missing waits for the sign of a divisor, unless the generator has `abs` in it.
        let is_missing = |given: &Given| {
            given.defines().is_some_and(|at| branch.entry(Symbol::Generator(at), &[]).is_none())
                && !given.formula.has(&|own| own == Symbol::Abs)
        };
        match task.pending(branch, is_missing).first() {
            Some(&at) => task.learn(&mut Search::new(branch, part), at).and(Err(Stop::Again)),
            None => Ok(()),
        }
    }

    /// Takes in each simple given that can be read without a split, and solves each equation that allows it.
    fn take_in(&self, task: &Task, branch: &mut Branch, guide: &Part) -> Attempt<()> {
        loop {
            let before = branch.learnt.len();
            for at in task.pending(branch, |given| given.is_simple()) {
                let mut fork = branch.fork();
                match task.learn(&mut Search::new(&mut fork, guide), at) {
                    Err(Stop::Split(_) | Stop::Unknown(_)) => {}
                    outcome => {
                        branch.adopt(fork);
                        outcome?.map_or(Ok(()), |zero| branch.solve_for_letter(&zero))?;
                    }
                }
            }
            if branch.learnt.len() == before {
                return Ok(());
            }
        }
    }

    /// Makes the letters of the theorem's powers and sequences, with the facts that the theorem has of those.
    fn add_atoms(&self, search: &mut Search) -> Attempt<()> {
        for atom in &self.theorem.atoms {
            let index = &(search.read(&Term::parameter(atom.parameter))? - atom.lowered);
            match &atom.kind {
                AtomKind::Power { base, is_repunit } => {
                    let base = &search.image(&self.table, base)?;
                    if search.branch.known_value(Symbol::Power, &[base, index])?.is_none() {
                        search.add_power(base, index, *is_repunit)?;
                        search.branch.make_unit(Symbol::Power, &[base, index]);
                    }
                }
                AtomKind::Lucas { sequence, roots } => {
                    let [p, q] = [
                        &search.image(&self.table, &sequence.p)?,
                        &search.image(&self.table, &sequence.q)?,
                    ];
                    if search.branch.known_value(Symbol::LucasU, &[p, q, index])?.is_some() {
                        continue;
                    }
                    let [u, v] = search.add_sequence([p, q], index)?.map(Polynomial::letter);
                    for ratio in [&0.into(), p].into_iter().filter(|_| sequence.rises()) {
                        search.learn_signs([p, q], index, ratio)?;
                    }
                    for root in roots.iter().flat_map(|own| own.iter()) {
                        let root = &search.image(&self.table, root)?;
                        let other = &(p - root);
                        search.require(&(other - 1))?;
                        search.learn_signs([p, q], index, root)?;
                        search.branch.apply("powerByLucas", &[root, other, index])?;
                        search.branch.enter(Symbol::Power, &[root, index], &v - other * &u);
                        search.branch.make_unit(Symbol::Power, &[root, index]);
                    }
                }
            }
        }
        Ok(())
    }

    /// The leaf whose sides are all known. Until there is one, this asks for the next split.
    fn leaf(&self, branch: &mut Branch) -> Attempt<&LeafPlan<'t>> {
        let mut candidates = self.leaves.iter().collect_vec();
        for depth in 0.. {
            let first = *candidates.first().ok_or(Stop::Unknown("its split leaves a part out"))?;
            let Some(side) = first.sides.get(depth) else { return Ok(first) };
            let part = Part { case: None, hints: Hints(vec![&self.table, &first.table]) };
            let image = Search::new(branch, &part).image(&first.table, side)?;
            let holds = Search::new(branch, &Unguided).holds(&image).or(Err(Stop::Split(image)))?;
            candidates.retain(|own| (own.sides.get(depth) == Some(side)) == holds);
        }
        unreachable!("a leaf has finitely many sides")
    }

    fn on_leaf(
        &self,
        task: &Task,
        branch: &mut Branch,
        leaf: &LeafPlan,
        part: &Part,
    ) -> Attempt<Infallible> {
        self.take_in(task, branch, part)?;
        // A hint can be used only once the letters of its table have values.
        for meaning in
            part.hints.0.iter().flat_map(|own| own.meanings.iter().take(FIRST_GENERATOR)).flatten()
        {
            let mut fork = branch.fork();
            match Search::new(&mut fork, part).read(meaning) {
                Err(Stop::Split(_) | Stop::Unknown(_)) => {}
                outcome => {
                    branch.adopt(fork);
                    outcome?;
                }
            }
        }
        let Some(case) = part.case else {
            part.hints.refute(branch)?;
            return task.conclude(branch, part, |search| task.try_common_number(search));
        };
        let denials = case.conditions.assumptions(false);
        task.try_givens(
            branch,
            part,
            task.pending(branch, |given| given.is_denial && denials.contains(&given.formula)),
        )?;
        let mut search = Search::new(branch, part);
        if !search.truth(&case.conditions)? {
            return Err(Stop::Unknown("no case applies"));
        }
        for zero in leaf.zeros {
            let zero = search.image(&leaf.table, zero)?;
            search.require_zero(&zero)?;
        }
        for (letter, value) in case.reason.frame.iter().flat_map(|frame| &frame.change.old) {
            let generator = search.value(Symbol::Generator(letter - FIRST_GENERATOR), &[])?;
            let value = search.image(&case.table, value)?;
            if let [letter] = generator.letters()[..]
                && generator != value
            {
                search.require_zero(&(generator - &value))?;
                return search.branch.eliminate(letter, &value).and(Err(Stop::Again));
            }
        }
        let has_all = (0..task.generator_count)
            .all(|at| search.branch.entry(Symbol::Generator(at), &[]).is_some());
        if let Some(relations) = case.reason.relations.as_ref().filter(|_| !has_all) {
            // A generator within `abs` gets its sign from the relations.
            let relations = relations.try_map(|own| search.image(&case.table, own))?;
            let p = search.image(&case.table, &case.reason.p)?;
            search.learn_generators_are_positive(&relations, &p)?;
            task.define_generators(&mut search)?;
            return Err(Stop::Again);
        }
        task.define_generators(&mut search)?;
        task.try_givens(branch, part, task.pending(branch, Given::has_invariant))?;
        task.conclude(branch, part, |_| Ok(()))
    }
}
