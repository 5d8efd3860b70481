//! One statement to prove. Its proof assumes that it fails, and splits the members until each part is contradictory.

use num_bigint::BigInt;
use num_traits::Signed;

use super::branch::{Attempt, Branch, Stop, constant_term};
use super::proof::{Argument, End, Law, Proof, Source};
use super::search::{Guide, Search, Unguided};
use super::term::{Formula, Symbol, Term};
use crate::algebra::Polynomial;
use crate::expression::Comparison;

/// Something that is true at a member where the statement fails.
pub struct Given {
    pub source: Source,
    pub formula: Formula,
    /// Whether it denies the conclusion. Such a formula is to be refuted, and is not taken in as a fact.
    pub is_denial: bool,
}

pub struct Task {
    pub givens: Vec<Given>,
    pub generator_count: usize,
    /// The number of parameters, with p if that is a letter.
    pub parameter_count: usize,
}

/// Goes on with a branch as far as it can, and says why it has stopped.
pub type Advance<'f> = &'f dyn Fn(&mut Branch) -> Attempt<std::convert::Infallible>;

impl Given {
    /// The condition of an implication, and what the given says under that condition.
    fn parts(&self) -> (Option<&Formula>, &Formula) {
        match &self.formula {
            Formula::Implies(both) => (Some(&both[0]), &both[1]),
            own => (None, own),
        }
    }

    /// The index of the generator that this defines, as in x = … or 2x = ….
    pub fn defines(&self) -> Option<usize> {
        let Formula::Compare(left, Comparison::Equal, right) = self.parts().1 else { return None };
        let last = if let Term::Product(both) = left { &both[1] } else { left };
        let is_explicit = !right.has(&|own| matches!(own, Symbol::Generator(_)));
        if let Term::Call(Symbol::Generator(at), _) = last
            && is_explicit
        {
            Some(*at)
        } else {
            None
        }
    }

    /// Whether it is one comparison that gives facts, perhaps under a condition.
    pub fn is_simple(&self) -> bool {
        !self.is_denial
            && matches!(self.parts().1, Formula::Compare(_, own, _) if *own != Comparison::Unequal)
    }

    pub fn has_invariant(&self) -> bool {
        self.formula.has(&|own| matches!(own, Symbol::Total(_)))
    }

    /// Whether it is one comparison of polynomials in the parameters.
    pub fn is_plain(&self) -> bool {
        self.is_simple()
            && self.parts().0.is_none()
            && !self.formula.has(&|own| !matches!(own, Symbol::Parameter(_)))
    }
}

impl Task {
    pub fn new(
        hypotheses: &[&Formula],
        conclusion: &Formula,
        generator_count: usize,
        parameter_count: usize,
    ) -> Self {
        let assumed =
            hypotheses.iter().flat_map(|own| own.assumptions(true)).map(|own| (own, false));
        let denied = conclusion.assumptions(false).into_iter().map(|own| (own, true));
        let given =
            |(at, (formula, is_denial))| Given { source: Source::Given(at), formula, is_denial };
        let positive = |at: usize| Given {
            source: Source::Law(Law { name: "positive", arguments: vec![Argument::Index(at)] }),
            formula: Term::generator(at).compared(Comparison::Greater, Term::number(0)),
            is_denial: false,
        };
        let givens =
            assumed.chain(denied).enumerate().map(given).chain((0..generator_count).map(positive));
        Self { givens: givens.collect(), generator_count, parameter_count }
    }

    /// Starts a branch. The parameters get their values if equations fix them all, and otherwise letters.
    pub fn start(&self, branch: &mut Branch) -> Attempt<()> {
        let symbols = || (0..self.parameter_count).map(Symbol::Parameter);
        let equation = |symbol: Symbol| {
            self.givens.iter().enumerate().find_map(|(at, given)| match &given.formula {
                Formula::Compare(Term::Call(own, _), Comparison::Equal, Term::Number(value)) => {
                    (*own == symbol && given.is_simple()).then_some((symbol, at, value))
                }
                _ => None,
            })
        };
        let Some(equations) = symbols().map(equation).collect::<Option<Vec<_>>>() else {
            return symbols().try_for_each(|symbol| branch.add_letter(symbol, &[]).map(drop));
        };
        for (symbol, at, value) in equations {
            branch.learn(self.givens[at].source.clone())?;
            branch.learnt.push(at);
            branch.enter(symbol, &[], value.clone().into());
        }
        Ok(())
    }

    /// The indices of the givens that pass a test and are not yet taken in.
    pub fn pending(&self, branch: &Branch, test: impl Fn(&Given) -> bool) -> Vec<usize> {
        let indices = 0..self.givens.len();
        indices.filter(|at| !branch.learnt.contains(at) && test(&self.givens[*at])).collect()
    }

    /// Takes in a simple given. If that is an equation between known terms, returns the polynomial that is 0.
    pub fn learn(&self, search: &mut Search, at: usize) -> Attempt<Option<Polynomial>> {
        let given = &self.givens[at];
        let (condition, Formula::Compare(left, comparison, right)) = given.parts() else {
            return Ok(None);
        };
        if !condition.map_or(Ok(true), |own| search.truth(own))? {
            search.branch.learnt.push(at);
            return Ok(None);
        }
        let right = search.read(right)?;
        let new = given
            .defines()
            .filter(|&own| search.branch.entry(Symbol::Generator(own), &[]).is_none());
        if let Some(generator) = new {
            return self.define(search, at, generator, right);
        }
        let lead = search.read(left)? - right;
        search.branch.learn(given.source.clone())?;
        search.branch.learnt.push(at);
        match comparison {
            Comparison::Less => search.branch.note(&(-&lead - 1)),
            Comparison::AtMost => search.branch.note(&-&lead),
            Comparison::AtLeast => search.branch.note(&lead),
            Comparison::Greater => search.branch.note(&(&lead - 1)),
            _ => search.branch.note_zero(&lead),
        }
        search.branch.check_facts()?;
        Ok((*comparison == Comparison::Equal).then_some(lead))
    }

    /// Takes in the equation `below`·x = `above` that defines a generator x.
    fn define(
        &self,
        search: &mut Search,
        at: usize,
        generator: usize,
        above: Polynomial,
    ) -> Attempt<Option<Polynomial>> {
        let (given, symbol) = (&self.givens[at], Symbol::Generator(generator));
        let Term::Product(both) = given.parts().1.terms()[0] else {
            search.branch.learn(given.source.clone())?;
            search.branch.learnt.push(at);
            search.branch.enter(symbol, &[], above);
            return Ok(None);
        };
        let below = search.read(&both[0])?;
        if !search.holds(&(&below - 1))? {
            search.require(&(-&below - 1))?;
        }
        let quotient = above.divided_by(&below);
        let is_whole = quotient.as_ref().is_some_and(Polynomial::has_integer_coefficients);
        // If only the constant term is a fraction, then the equation is a contradiction.
        let varying = (&above - Polynomial::from(constant_term(&above))).divided_by(&below);
        if !is_whole
            && !varying.is_some_and(|own| below.degree() == 0 && own.has_integer_coefficients())
        {
            search.guide.of_fraction(quotient.as_ref().unwrap_or(&above))?;
        }
        let letter = search.branch.add_letter(symbol, &[])?;
        let zero = self.learn(search, at)?;
        let Some(quotient) = quotient.filter(|_| is_whole) else { return Ok(zero) };
        let difference = Polynomial::letter(letter) - &quotient;
        if below.degree() > 0 {
            search.branch.apply("cancel", &[&below, &difference])?;
        }
        search.branch.eliminate(letter, &quotient).map(|()| None)
    }

    /// Gives each generator its value.
    pub fn define_generators(&self, search: &mut Search) -> Attempt<()> {
        for at in
            self.pending(search.branch, |given| given.is_simple() && given.defines().is_some())
        {
            let symbol = self.givens[at].defines().map(Symbol::Generator);
            if symbol.is_some_and(|own| search.branch.entry(own, &[]).is_none()) {
                self.learn(search, at)?;
            }
        }
        Ok(())
    }

    /// Closes the branch if one of some givens is false. Otherwise it asks for a split that such a given needs, and else
    /// returns why some given is undecided.
    pub fn try_givens(
        &self,
        branch: &mut Branch,
        guide: &dyn Guide,
        indices: Vec<usize>,
    ) -> Attempt<Option<Stop>> {
        let (mut splits, mut undecided) = (Vec::new(), None);
        for given in indices.into_iter().map(|at| &self.givens[at]) {
            branch.spend(1)?;
            let mut fork = branch.fork();
            match Search::new(&mut fork, guide).truth(&given.formula) {
                Ok(true) => {}
                Err(Stop::Later) => undecided = Some(Stop::Later),
                Err(stop @ Stop::Unknown(_)) => undecided = undecided.or(Some(stop)),
                Err(stop @ (Stop::Split(_) | Stop::Residues(..))) => splits.push((stop, fork)),
                outcome => {
                    branch.adopt(fork);
                    return Err(outcome
                        .err()
                        .unwrap_or(Stop::Closed(End::Absurd(given.source.clone()))));
                }
            }
        }
        if splits.is_empty() {
            return Ok(undecided);
        }
        // The cases of a theorem come in order, so the middle one keeps the tree shallow.
        let (stop, fork) = splits.swap_remove(splits.len() / 2);
        branch.adopt(fork);
        Err(stop)
    }

    /// Tries the givens from the cheapest on: those in the parameters, those with generators, and those with invariants.
    /// `no_members` may close the branch before an invariant is looked for.
    pub fn conclude(
        &self,
        branch: &mut Branch,
        guide: &dyn Guide,
        no_members: impl Fn(&mut Search) -> Attempt<()>,
    ) -> Attempt<std::convert::Infallible> {
        let stage = |given: &Given| {
            let has_generator = given.formula.has(&|own| matches!(own, Symbol::Generator(_)));
            if given.has_invariant() { 2 } else { usize::from(has_generator) }
        };
        let mut reasons = Vec::new();
        for at in 0..=2 {
            let mut search = Search::new(branch, guide);
            match at {
                0 => Ok(()),
                1 => self.define_generators(&mut search),
                _ => no_members(&mut search),
            }?;
            let indices = self.pending(branch, |given| stage(given) == at);
            reasons.extend(self.try_givens(branch, guide, indices)?);
        }
        let is_later = reasons.iter().any(|own| matches!(own, Stop::Later));
        let last = reasons.pop().unwrap_or(Stop::Unknown("the conclusion does not follow"));
        Err(if is_later { Stop::Later } else { last })
    }

    /// Refutes a branch, by letting `advance` go on with each part that it asks for.
    pub fn refute(&self, mut branch: Branch, advance: Advance) -> Attempt<Proof> {
        loop {
            branch.spend(1)?;
            let Err(stop) = branch.check_facts().and_then(|()| advance(&mut branch));
            match stop {
                Stop::Closed(end) => return Ok(branch.finish(end)),
                Stop::Again => {}
                Stop::Split(own) => {
                    branch.split(&own, |negative| self.refute(negative, advance))?
                }
                Stop::Residues(letter, modulus) => {
                    return self.by_residues(branch, letter, &modulus, advance);
                }
                stop => return Err(stop),
            }
        }
    }

    /// Puts modulus·q + r in the place of a letter, for each residue r that the givens leave possible.
    fn by_residues(
        &self,
        mut branch: Branch,
        letter: usize,
        modulus: &BigInt,
        advance: Advance,
    ) -> Attempt<Proof> {
        let at = [&Polynomial::letter(letter), &modulus.clone().into()];
        let multiple = at[1] * Polynomial::letter(branch.add_floor(at[0], at[1])?);
        let is_about_residues = |given: &Given| {
            given.formula.has(&|own| own == Symbol::Remainder)
                && !given
                    .formula
                    .has(&|own| !matches!(own, Symbol::Remainder | Symbol::Parameter(_)))
        };
        let early = self.pending(&branch, is_about_residues);
        if !early.is_empty() && branch.entry(Symbol::Remainder, &at).is_none() {
            Search::new(&mut branch, &Unguided).value(Symbol::Remainder, &at)?;
        }
        let remainder = at[0] - &multiple;
        self.each_value(
            branch,
            &remainder,
            [BigInt::ZERO, modulus - 1],
            &early,
            &|mut branch, residue| {
                branch.eliminate(letter, &(&multiple + Polynomial::from(residue)))?;
                self.refute(branch, advance)
            },
        )
    }

    /// Halves the known range of a polynomial until it has one value, or until one of the `early` givens is false.
    pub fn each_value(
        &self,
        mut branch: Branch,
        polynomial: &Polynomial,
        [mut least, greatest]: [BigInt; 2],
        early: &[usize],
        refute: &dyn Fn(Branch, BigInt) -> Attempt<Proof>,
    ) -> Attempt<Proof> {
        loop {
            match branch
                .check_facts()
                .and_then(|()| self.try_givens(&mut branch, &Unguided, early.into()))
            {
                Err(Stop::Closed(end)) => return Ok(branch.finish(end)),
                Err(error @ Stop::Error(_)) => return Err(error),
                _ if !(&greatest - &least).is_positive() => return refute(branch, least),
                _ => {}
            }
            let middle: BigInt = (&least + &greatest + 1) >> 1;
            let lower = [least, &middle - 1];
            branch.split(&(polynomial - Polynomial::from(middle.clone())), |negative| {
                self.each_value(negative, polynomial, lower, early, refute)
            })?;
            least = middle;
        }
    }
}
