//! The three ways to an invariant: two staircases, the lemma for every p, and the formulas for two generators.

use itertools::Itertools;

use super::branch::{Attempt, Stop};
use super::proof::{Argument, Law, Source};
use super::search::Search;
use super::term::{Symbol, scale};
use crate::Quantity;
use crate::algebra::Polynomial;
use crate::semigroup::{Corner, LShape};
use crate::theorem::invariant::invariant_without_sample;
use crate::theorem::sets::{GeneralLemma, PairSet, Relations};
use crate::theorem::signs::Everywhere;
use crate::theorem::{BoundedStaircase, Witness};

/// A witness with its relations in the letters of a branch.
pub struct Staircases<'w> {
    pub witness: &'w Witness,
    pub relations: Relations<Polynomial>,
    pub quantity: Quantity,
}

impl Witness {
    /// The relations in the letters of the witness itself.
    pub(super) fn relations(&self) -> Relations<Polynomial> {
        Relations::of_sides(self.order, &self.sides)
    }
}

impl Relations<Polynomial> {
    pub(super) fn try_map(
        &self,
        mut image: impl FnMut(&Polynomial) -> Attempt<Polynomial>,
    ) -> Attempt<Self> {
        let Self { order, l, k, y, h, w, m } = self;
        let (l, k, y, h, w, m) = (image(l)?, image(k)?, image(y)?, image(h)?, image(w)?, image(m)?);
        Ok(Self { order: *order, l, k, y, h, w, m })
    }

    /// The hypotheses of the lemma, as polynomials that must be at least 0.
    pub(super) fn range(&self, p: &Polynomial) -> Vec<Polynomial> {
        [p.clone()].into_iter().chain(self.hypotheses(p, self.w.is_zero())).collect()
    }
}

impl Staircases<'_> {
    fn shape(&self, [a, b, c]: [Polynomial; 3]) -> LShape<Polynomial> {
        let Relations { l, y, h, w, .. } = self.relations.clone();
        LShape { a, b, c, l, y, w, h }
    }

    /// The staircases that the invariant needs, each with its number of cells for each residue.
    fn needed(&self) -> &[BoundedStaircase] {
        &self.witness.staircases[usize::from(self.quantity == Quantity::Frobenius)..]
    }

    /// The left end, the right end and the height of the column under each corner.
    fn columns(shape: &LShape<Polynomial>, staircase: &BoundedStaircase) -> Vec<[Polynomial; 3]> {
        let corners =
            [&Corner::default()].into_iter().chain(&staircase.corners).copied().collect_vec();
        corners
            .iter()
            .tuple_windows()
            .map(|(left, own)| [left.x(shape), own.x(shape), own.y(shape)])
            .collect()
    }

    fn top(&self) -> usize {
        let corners = &self.witness.staircases[1].corners;
        corners
            .iter()
            .position(|own| *own == self.witness.by_value[0])
            .expect("the top is a corner")
    }

    /// The polynomials that must be at least 0.
    pub fn conditions(&self, generators: &[Polynomial; 3]) -> Vec<Polynomial> {
        let Relations { l, k, y, h, w, m, .. } = &self.relations;
        let shape = self.shape(generators.clone());
        let mut all = Vec::new();
        for staircase in self.needed() {
            let columns = Self::columns(&shape, staircase);
            let last = columns.last().map_or(0.into(), |[_, right, _]| right.clone());
            let inner = columns.iter().map(|[left, _, height]| [left.clone(), height.clone()]);
            all.extend(
                columns.iter().flat_map(|[left, right, height]| [right - left, height.clone()]),
            );
            for ([across, up], moves) in inner.chain([[last, 0.into()]]).zip(&staircase.moves) {
                for &[j, i] in moves {
                    let [fall, descent] = [k * j + m * i, h * i - y * j];
                    let lowers = if fall.is_zero() { &descent - 1 } else { fall - 1 };
                    all.extend([&across - l * j + w * i, &up - descent, lowers]);
                }
            }
        }
        if self.quantity == Quantity::Frobenius {
            let columns = Self::columns(&shape, &self.witness.staircases[1]);
            let value = |[_, right, height]: &[Polynomial; 3]| shape.value(right, height);
            let top @ [left, right, height] = &columns[self.top()];
            all.extend([right - left - 1, height - 1]);
            all.extend(columns.iter().map(|own| value(top) - value(own)));
        }
        all.into_iter().unique().collect()
    }

    /// The sum over a staircase, given the sum over the rectangle below a point.
    fn moment(
        shape: &LShape<Polynomial>,
        staircase: &BoundedStaircase,
        rectangle: impl Fn(&Polynomial, &Polynomial) -> Polynomial,
    ) -> Polynomial {
        let columns = Self::columns(shape, staircase).into_iter();
        columns.fold(0.into(), |sum, [left, right, height]| {
            sum + rectangle(&right, &height) - rectangle(&left, &height)
        })
    }

    /// A times the total of the genus or the Sylvester sum, as assets/lean/Moments.lean has it.
    fn multiple(&self, generators: [Polynomial; 3]) -> Polynomial {
        let shape = self.shape(generators);
        let LShape { a, b, c, .. } = &shape;
        let is_genus = self.quantity == Quantity::Genus;
        let rectangle = |x: &Polynomial, y: &Polynomial| {
            let [across, up] = [b * (x - 1), c * (y - 1)];
            let first = &across + &up;
            let squares = || &across * (b * (x * 2 - 1) + &up * 3) + &up * c * (y * 2 - 1);
            x * y * if is_genus { first } else { squares() - a * first * 3 }
        };
        let [lower, upper] =
            self.witness.staircases.each_ref().map(|own| Self::moment(&shape, own, rectangle));
        upper - lower + if is_genus { a * (-a + 1) } else { a * (a * a - 1) }
    }
}

impl Search<'_, '_> {
    /// The generators at these places.
    pub fn generators<const N: usize>(&mut self, order: [usize; N]) -> Attempt<[Polynomial; N]> {
        let values: Vec<_> =
            order.iter().map(|&at| self.value(Symbol::Generator(at), &[])).try_collect()?;
        Ok(values.try_into().expect("there is one for each place"))
    }

    /// Makes it known that the relations are a basis for the generators, and returns A, B and C.
    fn require_basis(&mut self, relations: &Relations<Polynomial>) -> Attempt<[Polynomial; 3]> {
        let generators = self.generators(relations.order)?;
        for (own, product) in generators.iter().zip(relations.generators()) {
            self.require_zero(&(own - product))?;
        }
        Ok(generators)
    }

    fn conclude(
        &mut self,
        name: &'static str,
        arguments: Vec<Argument>,
        (quantity, p): (Quantity, &Polynomial),
        total: Polynomial,
    ) -> Attempt<()> {
        // The checker expands the total, however short its data are.
        self.branch.spend(total.terms().len() as u64)?;
        self.branch.learn(Source::Law(Law { name, arguments }))?;
        self.branch.enter(Symbol::Total(quantity), &[p], total);
        Ok(())
    }

    fn relations_argument(&self, relations: &Relations<Polynomial>) -> Argument {
        Argument::Relations(
            relations.order,
            relations.coefficients().map(|own| self.branch.horner(own)).into(),
        )
    }

    pub fn by_staircases(&mut self, staircases: &Staircases, p: u32) -> Attempt<()> {
        let Staircases { witness, relations, quantity } = staircases;
        let generators = self.require_basis(relations)?;
        for condition in staircases.conditions(&generators) {
            self.require(&condition)?;
        }
        let shape = staircases.shape(generators.clone());
        let mut arguments = vec![self.relations_argument(relations), Argument::Index(p as usize)];
        for (staircase, count) in staircases.needed().iter().rev().zip([p + 1, p]) {
            let area = Staircases::moment(&shape, staircase, |x, y| x * y);
            self.require_zero(&(area - &shape.a * i64::from(count)))?;
            arguments.insert(2, Argument::Corners(staircase.clone()));
        }
        let p = (*quantity, &i64::from(p).into());
        if *quantity == Quantity::Frobenius {
            let top = witness.by_value[0];
            let total =
                shape.value(&top.x(&shape), &top.y(&shape)) - &shape.a - &shape.b - &shape.c;
            arguments.push(Argument::Index(staircases.top()));
            return self.conclude("staircaseFrobenius", arguments, p, total);
        }
        // With the generators as the relations give them, the division is exact.
        let products = relations.generators();
        let total = staircases.multiple(products.clone()).divided_by(&products[0]);
        let total = total
            .filter(Polynomial::has_integer_coefficients)
            .ok_or(Stop::Unknown("a sum has fractions"))?;
        if products != generators {
            self.require_zero(&(&shape.a * &total - staircases.multiple(generators)))?;
        }
        arguments.push(Argument::Polynomial(self.branch.horner(&total)));
        let name =
            if *quantity == Quantity::Genus { "staircaseGenus" } else { "staircaseSylvester" };
        self.conclude(name, arguments, p, total)
    }

    pub fn by_lemma(
        &mut self,
        relations: &Relations<Polynomial>,
        quantity: Quantity,
        p: &Polynomial,
    ) -> Attempt<()> {
        relations.range(p).iter().try_for_each(|own| self.require(own))?;
        let generators @ [a, b, c] = &self.require_basis(relations)?;
        let mut values = GeneralLemma::values(relations.coefficients(), p, generators);
        if quantity == Quantity::Frobenius {
            let Relations { k, y, w, .. } = relations;
            values.push((GeneralLemma::MINIMUM, self.value(Symbol::Min, &[&(w * b), &(y * c)])?));
            values.push((GeneralLemma::MAXIMUM, self.value(Symbol::Max, &[&(k * a), &(y * c)])?));
        }
        let control = self.branch.budget.control;
        let general = invariant_without_sample(quantity, &GeneralLemma, &mut Everywhere, control)?;
        let name = match quantity {
            Quantity::Frobenius => "lemmaFrobenius",
            Quantity::Genus => "lemmaGenus",
            Quantity::SylvesterSum => "lemmaSylvester",
        };
        let arguments =
            vec![self.relations_argument(relations), Argument::Polynomial(self.branch.horner(p))];
        self.conclude(
            name,
            arguments,
            (quantity, p),
            (general * scale(quantity)).substituted(&values),
        )
    }

    pub fn by_pair(&mut self, quantity: Quantity, p: &Polynomial) -> Attempt<()> {
        self.require(p)?;
        let [a, b] = self.generators([0, 1])?;
        let set = PairSet { a, b, p: p.clone() };
        let value =
            invariant_without_sample(quantity, &set, &mut Everywhere, self.branch.budget.control)?;
        let arguments =
            vec![Argument::Quantity(quantity), Argument::Polynomial(self.branch.horner(p))];
        self.conclude("pair", arguments, (quantity, p), value * scale(quantity))
    }
}
