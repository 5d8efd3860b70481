//! Everything that can be asked of a semigroup by name, and its value there.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;

use super::{Frame, Purpose, Quantity, Semigroup};
use crate::integer::{Int, brief};
use crate::{Control, Error, Result, limits};

/// A number or a set that a theorem, a claim or a column of a sweep can be about.
///
/// The first three are the [`Quantity`]s, which are computed together.
///
/// ```
/// use apery::{Control, Invariant, Semigroup};
///
/// let semigroup = Semigroup::new([3, 5, 7])?;
/// let values = |invariant| semigroup.values(invariant, 0, &Control::default());
/// assert_eq!(values(Invariant::PseudoFrobenius)?, [2, 4].map(Into::into));
/// assert_eq!(values("power_sum_2".parse()?)?, [(1 + 4 + 16).into()]);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Invariant {
    /// g_p.
    Frobenius,
    /// n_p.
    Genus,
    /// s_p.
    SylvesterSum,
    /// The number of pseudo-Frobenius numbers, for p = 0.
    Type,
    /// 1 if the type is 1, and otherwise 0, for p = 0.
    Symmetric,
    /// The set of the pseudo-Frobenius numbers, for p = 0.
    PseudoFrobenius,
    /// The p-Apéry set modulo a generator.
    AperySet,
    /// The sum of this power of the p-gaps.
    PowerSum(u32),
    /// The same sum with the sign (−1)ⁿ on the term of each gap n.
    AlternatingSum(u32),
    /// The least generator.
    Multiplicity,
    /// The number of minimal generators.
    EmbeddingDimension,
}

impl From<Quantity> for Invariant {
    fn from(quantity: Quantity) -> Self {
        match quantity {
            Quantity::Frobenius => Self::Frobenius,
            Quantity::Genus => Self::Genus,
            Quantity::SylvesterSum => Self::SylvesterSum,
        }
    }
}

impl Quantity {
    pub(crate) fn key(self) -> &'static str {
        Invariant::from(self).key()
    }

    pub(crate) fn title(self) -> String {
        Invariant::from(self).title()
    }

    pub(crate) fn letter(self) -> char {
        match self {
            Self::Frobenius => 'g',
            Self::Genus => 'n',
            Self::SylvesterSum => 's',
        }
    }
}

impl PartialEq<Quantity> for Invariant {
    fn eq(&self, quantity: &Quantity) -> bool {
        *self == Self::from(*quantity)
    }
}

/// Writes the name that files and the command line use.
impl fmt::Display for Invariant {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.key())?;
        self.power().map_or(Ok(()), |power| write!(out, "_{power}"))
    }
}

impl FromStr for Invariant {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let spelt = name.trim().replace('-', "_").to_ascii_lowercase();
        if let Some(known) = Self::WITHOUT_POWER.into_iter().find(|own| own.key() == spelt) {
            return Ok(known);
        }
        let (key, digits) = spelt.rsplit_once('_').unwrap_or_default();
        let sum =
            [Self::PowerSum, Self::AlternatingSum].into_iter().find(|sum| sum(0).key() == key);
        match sum.zip(digits.parse::<BigInt>().ok()) {
            Some((sum, power)) => limits::small("the power", &power, limits::POWER).map(sum),
            None => Err(Error::input(format!(
                "unknown quantity {name:?}: use {}, power_sum_K or alternating_sum_K, with a number for K",
                Self::WITHOUT_POWER.map(Self::key).join(", ")
            ))),
        }
    }
}

impl Invariant {
    const WITHOUT_POWER: [Self; 9] = [
        Self::Frobenius,
        Self::Genus,
        Self::SylvesterSum,
        Self::Type,
        Self::Symmetric,
        Self::PseudoFrobenius,
        Self::AperySet,
        Self::Multiplicity,
        Self::EmbeddingDimension,
    ];

    /// The name without the power.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Frobenius => "frobenius",
            Self::Genus => "genus",
            Self::SylvesterSum => "sylvester_sum",
            Self::Type => "type",
            Self::Symmetric => "symmetric",
            Self::PseudoFrobenius => "pseudo_frobenius",
            Self::AperySet => "apery_set",
            Self::PowerSum(_) => "power_sum",
            Self::AlternatingSum(_) => "alternating_sum",
            Self::Multiplicity => "multiplicity",
            Self::EmbeddingDimension => "embedding_dimension",
        }
    }

    /// The name in a sentence, after "the".
    pub(crate) fn title(self) -> String {
        let powers = |power| match power {
            1 => "gaps".into(),
            2 => "squares of the gaps".into(),
            3 => "cubes of the gaps".into(),
            _ => format!("gaps to the power {power}"),
        };
        match self {
            Self::Frobenius => "Frobenius number".into(),
            Self::Genus => "genus".into(),
            Self::SylvesterSum => "Sylvester sum".into(),
            Self::Type => "type".into(),
            Self::Symmetric => "symmetry".into(),
            Self::PseudoFrobenius => "set of pseudo-Frobenius numbers".into(),
            Self::AperySet => "Apéry set".into(),
            Self::PowerSum(power) => format!("sum of the {}", powers(power)),
            Self::AlternatingSum(power) => format!("alternating sum of the {}", powers(power)),
            Self::Multiplicity => "multiplicity".into(),
            Self::EmbeddingDimension => "embedding dimension".into(),
        }
    }

    /// Whether the value is a set, and not one number.
    pub fn is_set(self) -> bool {
        matches!(self, Self::PseudoFrobenius | Self::AperySet)
    }

    /// Whether the invariant is a [`Quantity`] by that name.
    pub(crate) fn is_classical(self) -> bool {
        matches!(self, Self::Frobenius | Self::Genus | Self::SylvesterSum)
    }

    pub(crate) fn power(self) -> Option<u32> {
        if let Self::PowerSum(power) | Self::AlternatingSum(power) = self {
            Some(power)
        } else {
            None
        }
    }

    /// The one of the three quantities that always has the same value, if there is one.
    pub(crate) fn quantity(self) -> Option<Quantity> {
        match self {
            Self::Frobenius => Some(Quantity::Frobenius),
            Self::Genus | Self::PowerSum(0) => Some(Quantity::Genus),
            Self::SylvesterSum | Self::PowerSum(1) => Some(Quantity::SylvesterSum),
            _ => None,
        }
    }

    /// Refuses a power that is past the limit, and a p at which the invariant has no meaning.
    pub fn check(self, greatest_p: u32) -> Result<()> {
        limits::at_most("the power", self.power().unwrap_or(0), limits::POWER)?;
        if greatest_p > 0 && matches!(self, Self::Type | Self::Symmetric | Self::PseudoFrobenius) {
            return Err(Error::input(format!(
                "the {} belongs to the semigroup itself, so it is defined for p = 0 only",
                self.title()
            )));
        }
        Ok(())
    }

    /// The p at which to take the invariant. One that belongs to the semigroup itself is taken at 0.
    pub(crate) fn rank_for(self, p: u32) -> u32 {
        if self.check(p).is_ok() { p } else { 0 }
    }

    /// Refuses a set, for a use that needs a number. `use_of_it` completes the sentence.
    pub(crate) fn check_is_number(self, use_of_it: &str) -> Result<()> {
        if self.is_set() {
            return Err(Error::input(format!("{self} is a set, and {use_of_it}")));
        }
        Ok(())
    }
}

/// Refuses to list an Apéry set that is too large.
pub(crate) fn check_listed(modulus: &BigInt) -> Result<()> {
    if *modulus > limits::LISTED.into() {
        return Err(Error::Limit(format!(
            "the Apéry set has {} elements, past the limit of {} for a list; `apery set` streams any number",
            brief(modulus),
            limits::LISTED
        )));
    }
    Ok(())
}

impl Semigroup {
    /// The value of an invariant that is a number. g_p is quicker alone than with n_p and s_p.
    pub fn invariant(
        &self,
        invariant: impl Into<Invariant>,
        p: u32,
        control: &Control,
    ) -> Result<BigInt> {
        let invariant = invariant.into();
        invariant.check_is_number("`values` lists it")?;
        Ok(self.values(invariant, p, control)?.swap_remove(0))
    }

    /// The elements of an invariant that is a set, ascending, or else its one number.
    /// The modulus of an Apéry set is the least generator.
    pub fn values(&self, invariant: Invariant, p: u32, control: &Control) -> Result<Vec<BigInt>> {
        self.values_like(invariant, p, 0, control)
    }

    /// The same values, to be compared with a list of `length` numbers. If that length is a generator, it is the
    /// modulus of an Apéry set.
    pub(crate) fn values_like(
        &self,
        invariant: Invariant,
        p: u32,
        length: usize,
        control: &Control,
    ) -> Result<Vec<BigInt>> {
        invariant.check(p)?;
        let sum = |power, alternates| {
            self.sparse_apery_set(p, control)?.signed_power_sum(power, alternates, control)
        };
        let number = match invariant {
            Invariant::Frobenius => self.frobenius(p, control)?,
            Invariant::Genus => self.invariants(p, control)?.genus,
            Invariant::SylvesterSum => self.invariants(p, control)?.sylvester_sum,
            Invariant::Type => self.structure(control)?.pseudo_frobenius.len().into(),
            Invariant::Symmetric => self.structure(control)?.is_symmetric().into(),
            Invariant::PseudoFrobenius => return Ok(self.structure(control)?.pseudo_frobenius),
            Invariant::AperySet => {
                let modulus = self.generators.iter().position(|own| *own == length.into());
                return self.listed(modulus.map_or(self.least_frame(), Frame::modulo), p, control);
            }
            Invariant::PowerSum(power) => sum(power, false)?,
            Invariant::AlternatingSum(power) => sum(power, true)?,
            Invariant::Multiplicity => self.generators[self.least_frame().modulus].clone(),
            Invariant::EmbeddingDimension => {
                self.structure(control)?.minimal_generators.len().into()
            }
        };
        Ok(vec![number])
    }

    /// The p-Apéry set, ascending.
    fn listed(&self, frame: Frame, p: u32, control: &Control) -> Result<Vec<BigInt>> {
        let modulus = &self.generators[frame.modulus];
        check_listed(modulus)?;
        let count = modulus.to_word();
        let set = self.apery_set_in(frame, p, Purpose::Listing, control)?;
        let bits = set.largest().bits();
        control.allow("listing the Apéry set", 4 * count as u128 * BigInt::footprint(bits))?;
        let mut elements: Vec<BigInt> = if bits < 63 {
            set.to_words(control)?.into_iter().map(BigInt::from).collect()
        } else {
            let element = |residue: i64| control.check().and(set.element(&residue.into(), control));
            (0..count).map(element).collect::<Result<_>>()?
        };
        elements.sort();
        Ok(elements)
    }
}
