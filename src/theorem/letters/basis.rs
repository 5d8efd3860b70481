//! Two relations with polynomial coefficients whose cross product is the three generators. Such a pair spans all
//! relations.
//!
//! That the generators are the minors of such a pair is the theorem of Hilbert and Burch; for semigroups see
//! Herzog, *Generators and relations of abelian semigroups and semigroup rings* (1970).

use std::collections::HashSet;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::knowledge::Sample;
use crate::algebra::{Combination, Echelon, MOST_LETTERS, Polynomial, total_degree};
use crate::{Control, Error, Result};

/// One round of a search may have at most this many unknown coefficients.
const MOST_UNKNOWNS: usize = 500;
/// In the rounds that treat each term of the generators as a letter, a coefficient is a product of at most this many
/// terms.
const MOST_FACTORS: usize = 4;
/// This many of the shortest relations are tried as the first relation of the pair.
const FIRSTS: usize = 4;
/// One relation is shortened in at most this many steps.
const MOST_SHORTENINGS: usize = 200;
/// A pair may span a sublattice of at most this index. The full lattice is then found for each residue class.
const GREATEST_INDEX: i64 = 12;
/// To see where a fraction is an integer, at most this many combinations of residues of the letters are tried.
const MOST_RESIDUES: u64 = 5000;

pub type Syzygy<T = Polynomial> = [T; 3];

/// Two relations that span all the relations of some members.
#[derive(Clone)]
pub struct RelationBasis {
    pub pair: [Syzygy; 2],
    /// The coefficients are integers wherever these fractions are integers.
    pub integral: Vec<Polynomial>,
}

impl RelationBasis {
    /// Whether the coefficients are integers at a sample.
    pub fn has(&self, sample: &Sample) -> bool {
        self.integral.iter().all(|fraction| fraction.integer_at(&sample.letters).is_some())
    }
}

/// Each product of `count` of these factors, which may repeat.
fn products(factors: &[Polynomial], count: usize) -> impl Iterator<Item = Polynomial> {
    let choices = factors.iter().combinations_with_replacement(count);
    choices
        .map(|chosen| chosen.into_iter().fold(1.into(), |so_far: Polynomial, next| so_far * next))
}

fn length(relation: &Syzygy) -> BigInt {
    let terms = relation.iter().flat_map(Polynomial::terms);
    terms.map(|(powers, value)| value.abs() + total_degree(powers)).sum()
}

/// Subtracts multiples of other relations from a relation, for as long as the relation gets shorter. Any relation on
/// the way would serve, so the steps may be limited.
fn shortened(mut relation: Syzygy, others: &[Syzygy]) -> Syzygy {
    for _ in 0..MOST_SHORTENINGS {
        let differences = others.iter().flat_map(|other| {
            let multiples = (0..3)
                .flat_map(|at| relation[at].multiples_of(&other[at]))
                .chain([1.into(), (-1).into()]);
            multiples.map(|multiple| other.each_ref().map(|own| &multiple * own)).collect_vec()
        });
        let less = |relation: &Syzygy, step: &Syzygy| [0, 1, 2].map(|at| &relation[at] - &step[at]);
        let best = differences.min_by_key(|step| length(&less(&relation, step)));
        let Some(mut step) = best.filter(|step| length(&less(&relation, step)) < length(&relation))
        else {
            break;
        };
        // The step doubles while that helps, since a coefficient may have many digits.
        while length(&less(&relation, &step)) < length(&relation) {
            relation = less(&relation, &step);
            step = step.map(|own| own * 2);
        }
    }
    relation
}

/// Finds the second relation whose cross product with the first is the least multiple of the generators. Also returns
/// the multiple.
fn partner(first: &Syzygy, relations: &[Syzygy], generators: &Syzygy) -> Option<(BigInt, Syzygy)> {
    let mut echelon = Echelon::default();
    for relation in relations {
        let multiple =
            (&first[1] * &relation[2] - &first[2] * &relation[1]).divided_by(&generators[0])?;
        let scale = Polynomial::from(multiple.denominator().clone());
        echelon.add(Combination {
            value: &multiple * &scale,
            weights: relation.iter().map(|entry| entry * &scale).collect(),
        });
    }
    let Combination { value, weights } = echelon.least_constant()?;
    let index = value.integer()?;
    let second = [0, 1, 2].map(|at| &weights[at] * Polynomial::from(index.signum()));
    Some((index.abs(), shortened(second, std::slice::from_ref(first))))
}

/// The unknowns of one round of a search. Each is the index of a generator, with a monomial that multiplies it.
type Round = Vec<(usize, Polynomial)>;

/// A round for each degree that a relation can have.
fn rounds_by_degree(generators: &Syzygy) -> impl Iterator<Item = Round> {
    let letters =
        Polynomial::letters_of(generators).into_iter().map(Polynomial::letter).collect_vec();
    let mut degrees = generators.each_ref().map(Polynomial::degree);
    degrees.sort();
    // A relation between homogeneous generators is homogeneous, and involves at least two generators.
    let least = degrees[usize::from(generators.iter().all(Polynomial::is_homogeneous))];
    // The relation between two generators alone has the sum of their degrees.
    (least..=degrees[1] + degrees[2]).map(move |degree| {
        let unknowns = generators.iter().enumerate().flat_map(|(at, generator)| {
            let rest = degree.checked_sub(generator.degree());
            let monomials = rest.into_iter().flat_map(|rest| products(&letters, rest));
            monomials.map(move |monomial| (at, monomial))
        });
        unknowns.take(MOST_UNKNOWNS + 1).collect()
    })
}

/// Rounds that treat each term of the generators as one letter, such as a¹⁷ or abcde.
fn rounds_by_terms(generators: &Syzygy) -> impl Iterator<Item = Round> {
    let terms = generators.iter().flat_map(Polynomial::terms).map(|(powers, _)| *powers);
    let monomial = |powers| Polynomial::new(vec![(powers, BigInt::ONE)], BigInt::ONE);
    let terms =
        terms.filter(|powers| total_degree(powers) > 0).unique().map(monomial).collect_vec();
    let mut seen = HashSet::new();
    (0..=MOST_FACTORS).map(move |count| {
        let new = products(&terms, count).filter(|product| seen.insert(product.clone()));
        iproduct!(new.take(MOST_UNKNOWNS), 0..3).map(|(product, at)| (at, product)).collect()
    })
}

/// The best pair of relations that a search has found, and the index of the sublattice that the pair spans.
#[derive(Default)]
struct Span {
    best: Option<(BigInt, [Syzygy; 2])>,
    is_past_limit: bool,
}

impl Span {
    /// Searches until the index is 1, or until the rounds have too many unknowns.
    fn run(
        &mut self,
        generators: &Syzygy,
        rounds: impl Iterator<Item = Round>,
        control: &Control,
    ) -> Result<()> {
        let mut echelon = Echelon::default();
        let mut relations: Vec<Syzygy> = Vec::new();
        let mut shortest: Vec<Syzygy> = Vec::new();
        let mut unknowns = 0;
        let mut held = 0;
        for round in rounds {
            for (at, monomial) in round {
                control.check()?;
                unknowns += 1;
                if unknowns > MOST_UNKNOWNS {
                    self.is_past_limit = true;
                    return Ok(());
                }
                // Elimination can leave one row with the terms of several rows.
                held += 4 * generators[at].footprint();
                control.allow("the search for its relations", held)?;
                let weights = (0..3).map(|other| &monomial * i64::from(other == at)).collect();
                let found = echelon.add(Combination { value: monomial * &generators[at], weights });
                relations.extend(found.and_then(|weights| Syzygy::try_from(weights).ok()));
            }
            for relation in &relations {
                control.check()?;
                let relation = shortened(relation.clone(), &shortest);
                if !length(&relation).is_zero() {
                    shortest.push(relation);
                    shortest.sort_by_key(length);
                    shortest.truncate(FIRSTS);
                }
            }
            for first in &shortest {
                let Some((index, second)) = partner(first, &relations, generators) else {
                    continue;
                };
                if self.best.as_ref().is_none_or(|(least, _)| index < *least) {
                    self.best = Some((index, [first.clone(), second]));
                }
            }
            if self.best.as_ref().is_some_and(|(index, _)| index.is_one()) {
                break;
            }
        }
        Ok(())
    }
}

/// Returns the one basis of a family. If the best pair has an index above 1, returns a basis for each way in which
/// members can complete that pair.
pub fn bases(generators: &Syzygy, control: &Control) -> Result<Vec<RelationBasis>> {
    let denominator = Polynomial::common_denominator(generators);
    let cleared =
        generators.each_ref().map(|generator| generator * Polynomial::from(denominator.clone()));
    let mut search = Span::default();
    search.run(&cleared, rounds_by_degree(&cleared), control)?;
    if search.is_past_limit && search.best.is_none() {
        search.run(&cleared, rounds_by_terms(&cleared), control)?;
    }
    let Some((index, [first, second])) = search.best else {
        let sought = "two relations with polynomial coefficients that span all the relations of its generators";
        return Err(Error::no_theorem(if search.is_past_limit {
            format!(
                "the search for {sought} ended at its limit of {MOST_UNKNOWNS} unknown coefficients"
            )
        } else {
            format!("the search found no {sought}")
        }));
    };
    let index = index * denominator;
    let Some(index) = index.to_i64().filter(|index| *index <= GREATEST_INDEX) else {
        return Err(Error::no_theorem(format!(
            "the two relations that were found span one in {index} of all, which is past the limit of {GREATEST_INDEX}"
        )));
    };
    let mut found = Vec::new();
    // These are the lattices in which the pair's lattice has that index, in Hermite normal form.
    for divisor in (1..=index).filter(|divisor| index % divisor == 0) {
        let rest = index / divisor;
        for shift in -(rest - 1) / 2..=rest / 2 {
            let first = first.each_ref().map(|entry| entry.over(divisor));
            let second = [0, 1, 2].map(|at| (&second[at] + &first[at] * shift).over(rest));
            let pair = [first, second];
            found.extend(
                fewest_to_be_integers(pair.as_flattened())
                    .map(|integral| RelationBasis { pair, integral }),
            );
        }
    }
    if found.is_empty() {
        return Err(Error::no_theorem(format!(
            "two relations span one in {index} of all, and no way to complete them was found within the limit of {MOST_RESIDUES} residues"
        )));
    }
    Ok(found)
}

/// Returns a few fractions that are integers exactly where all the `entries` are. Returns None if the entries never
/// are, or if there are too many residues to try.
fn fewest_to_be_integers(entries: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let mut fractions: Vec<Polynomial> =
        entries.iter().filter(|entry| !entry.has_integer_coefficients()).cloned().collect();
    fractions.sort_by_key(|fraction| std::cmp::Reverse(fraction.terms().len()));
    let modulus = Polynomial::common_denominator(&fractions).to_u64()?;
    let letters = Polynomial::letters_of(&fractions);
    let count =
        modulus.checked_pow(letters.len() as u32).filter(|count| *count <= MOST_RESIDUES)?;
    let residues = (0..count).map(|number| {
        let mut values = vec![BigInt::ZERO; MOST_LETTERS];
        for (&letter, place) in letters.iter().zip(0..) {
            values[letter] = (number / modulus.pow(place) % modulus).into();
        }
        values
    });
    let residues: Vec<Vec<BigInt>> = residues.collect();
    let solutions = |fractions: &[Polynomial]| {
        residues
            .iter()
            .filter(|values| fractions.iter().all(|fraction| fraction.integer_at(values).is_some()))
            .count()
    };
    let all = solutions(&fractions);
    let mut kept = Vec::new();
    while !fractions.is_empty() {
        let fraction = fractions.remove(0);
        if solutions(&[&kept[..], &fractions].concat()) > all {
            kept.push(fraction);
        }
    }
    (all > 0).then_some(kept)
}
