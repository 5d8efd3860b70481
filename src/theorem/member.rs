//! What is known in letters about one member: which theorem covers it, and the sides of its L-shape.

use num_bigint::BigInt;
use num_traits::Signed;

use super::classes::shape_of_class;
use super::ratios::{FormLattice, Forms};
use super::sides::Sides;
use crate::algebra::{Dense, Polynomial, Rational};
use crate::family::{Member, Subfamily, Subject};
use crate::integer::Ring;
use crate::semigroup::LShape;
use crate::{Control, Result};

impl Member {
    /// Returns the subfamily through this member that leaves the parameters at these indices free.
    pub fn subfamily_of(&self, free: &[usize]) -> Subfamily {
        let value = |(at, value): (usize, &BigInt)| (!free.contains(&at)).then(|| value.clone());
        Subfamily {
            family: self.family.clone(),
            fixed: self.values.iter().enumerate().map(value).collect(),
        }
    }

    /// Returns the subfamily whose theorem covers this member. Its free parameters are two in which the generators are
    /// homogeneous, or else the `chosen` one.
    pub fn subfamily(&self, chosen: usize) -> Subfamily {
        if self.family.exponent().is_some() {
            return self.widest_subfamily();
        }
        let positive = || (0..self.values.len()).filter(|&at| self.values[at].is_positive());
        let mut pairs = positive()
            .flat_map(|i| positive().filter(move |&j| j < i).map(move |j| [j, i]))
            .map(|pair| self.subfamily_of(&pair));
        let has_lattice = |subfamily: &Subfamily| {
            let orders = [[0, 1, 2], [1, 0, 2], [2, 0, 1]];
            Forms::read(subfamily)
                .is_ok_and(|forms| orders.into_iter().any(|order| forms.lattice(order).is_some()))
        };
        pairs.find(has_lattice).unwrap_or_else(|| self.subfamily_of(&[chosen]))
    }

    /// Returns the subfamily of this member's theorem in letters, in which every parameter but the paper's r is free.
    pub fn widest_subfamily(&self) -> Subfamily {
        let free = (0..self.values.len()).filter(|&at| Some(at) != self.family.exponent());
        self.subfamily_of(&free.collect::<Vec<_>>())
    }

    /// Returns this member's values of the free parameters of a subfamily.
    pub fn place_in(&self, subfamily: &Subfamily) -> Vec<BigInt> {
        // The paper's triples as a list have the same letters in another order.
        let indices = subfamily.letters().into_iter().filter_map(|own| self.family.index_of(own));
        indices.map(|index| self.values[index].clone()).collect()
    }
}

impl Sides {
    /// Finds the sides of a member's L-shape in the family's letters, if they have such a form. `order` has the indices
    /// of the modulus and the axes.
    pub fn of(
        subject: &Subject,
        order: [usize; 3],
        shape: &LShape<BigInt>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(member) = &subject.member else { return Ok(None) };
        let subfamily = member.subfamily(0);
        let sides = match &member.place_in(&subfamily)[..] {
            place @ [_, _] => {
                let pair = Rational::of_pair(place);
                lattice_at(subject, &subfamily, &pair, order, shape).map(|lattice| {
                    let sides = lattice.linear_shape(shape, &pair, [0; 3].map(Dense::of));
                    Self {
                        shape: sides.map(|side| Polynomial::form(side, 1)),
                        symbols: subfamily.symbols(),
                    }
                })
            }
            [n] if n.is_positive() => {
                let of_class = shape_of_class(&subfamily, n, order, control).ok().flatten();
                of_class.map(|(sides, _)| sides).filter(|sides| sides.agree_at(n, shape))
            }
            _ => None,
        };
        control.check().map(|()| sides)
    }

    fn agree_at(&self, n: &BigInt, own: &LShape<BigInt>) -> bool {
        let LShape { a, b, c, l, y, w, h } = &self.shape;
        // With constant generators n may be too large to be an exponent, and its value does not matter.
        let is_constant = [a, b, c].iter().all(|term| term.degree() == 0);
        let state = self.symbols.growth.state(if is_constant { &BigInt::ZERO } else { n }, None);
        let sides = [(l, &own.l), (y, &own.y), (w, &own.w), (h, &own.h)];
        sides.iter().all(|(term, side)| term.equals_at(&state, side))
    }
}

/// Returns the lattice of moves of a member with two parameters, for the absolute values of its generators.
fn lattice_at(
    subject: &Subject,
    subfamily: &Subfamily,
    pair: &Rational,
    order: [usize; 3],
    shape: &LShape<BigInt>,
) -> Option<FormLattice> {
    if let Some(triple) = &subject.triple {
        let lattice = (shape.a == *triple.z())
            .then(|| FormLattice::paper().for_signs(triple.negative_parts()))?;
        return Some(if shape.b == *triple.y() { lattice.swapped() } else { lattice });
    }
    let forms = Forms::read(subfamily).ok()?;
    let (_, negative) = forms.at(pair)?;
    Some(forms.lattice(order)?.for_signs([negative[order[1]], negative[order[2]]]))
}
