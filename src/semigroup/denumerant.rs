//! The representations of one number: how many there are, and the first few.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Semigroup;
use super::pair::Pair;
use crate::control::STRIDE;
use crate::integer::{Int, capped, narrowest};
use crate::{Control, Error, Result, limits};

/// d(n), and the first representations of n, each with a coefficient for every generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Representations {
    pub count: BigInt,
    pub first: Vec<Vec<BigInt>>,
}

impl Semigroup {
    /// d(n): the number of ways to write n ≥ 0 as a non-negative combination of the list as given.
    ///
    /// It takes O(log) steps for up to three generators, and O(n) memory for more.
    ///
    /// ```
    /// use apery::{Control, Semigroup};
    ///
    /// let ways = Semigroup::new([2, 3, 5])?.denumerant(&900.into(), &Control::default())?;
    /// assert_eq!(ways, 13651.into());
    /// # Ok::<(), apery::Error>(())
    /// ```
    pub fn denumerant(&self, n: &BigInt, control: &Control) -> Result<BigInt> {
        Ok(self.representations(n, 0, control)?.count)
    }

    /// Refuses, without starting it, what `representations` would refuse.
    pub(crate) fn check_countable(&self, n: &BigInt, control: &Control) -> Result<()> {
        if n.is_negative() {
            return Err(Error::input("n must not be negative"));
        }
        limits::check_digits("n", n)?;
        if self.generators.len() <= 3 {
            return Ok(());
        }
        // An n this long is refused whatever the size of a count, which is slow to bound.
        let bits = if n.bits() > 64 { 0 } else { count_bits(&self.generators, n) };
        let entry = narrowest!(bits, T => T::footprint(bits)) + 2;
        control.allow("counting with four or more generators", (capped(n) + 1) * entry)
    }

    pub(crate) fn representations(
        &self,
        n: &BigInt,
        wanted: u32,
        control: &Control,
    ) -> Result<Representations> {
        self.check_countable(n, control)?;
        let listed = |count: &BigInt| 0..count.to_word().min(wanted.into()) as u32;
        let mut first = Vec::new();
        let count = match &self.generators[..] {
            [_] => {
                first.extend(listed(&BigInt::ONE).map(|_| vec![n.clone()]));
                BigInt::ONE
            }
            [a, b] => {
                let pair = Pair::new(a, b);
                let count = pair.denumerant(n);
                let multipliers = listed(&count).map(|rank| pair.multiplier(n, rank));
                first.extend(multipliers.map(|j| vec![(n - &j * b) / a, j]));
                count
            }
            [_, _, _] => {
                let frame = self.least_frame();
                let shape = self.three(frame).shape();
                let point = shape.least_cell(&shape.unit_cell().scaled(&n.modulo(&shape.a)));
                let count = shape.cells_up_to(&point, n, control)?;
                for rank in listed(&count) {
                    let cell = shape.cell_of_rank(&point, rank, control)?;
                    let mut coefficients = vec![cell.x.clone(), cell.y.clone()];
                    coefficients.insert(frame.modulus, (n - shape.value_of(&cell)) / &shape.a);
                    first.push(coefficients);
                }
                count
            }
            generators => {
                let reach = narrowest!(count_bits(generators, n), T => Reach::new::<T>(generators, n, control)?);
                first = reach.list(listed(&reach.count).len(), control)?;
                reach.count
            }
        };
        Ok(Representations { count, first })
    }
}

/// The bits of a bound on d(m) for all m ≤ n.
fn count_bits(generators: &[BigInt], n: &BigInt) -> u64 {
    let multiples: Vec<BigInt> =
        generators.iter().map(|g| n / g).filter(Signed::is_positive).collect();
    let most = multiples.iter().max().cloned().unwrap_or_default();
    // All coefficients but one fix the last; or, there are at most `most` terms to choose.
    let by_coefficients = multiples.iter().map(BigInt::bits).sum::<u64>() - most.bits();
    let by_terms = (most.to_word() as u64).saturating_mul((multiples.len() as i64).bits());
    by_coefficients.min(by_terms) + 1
}

/// The table of counts, reduced to what listing needs.
struct Reach {
    count: BigInt,
    /// As words; one that exceeds n is stored as n + 1.
    generators: Vec<usize>,
    /// For each m ≤ n, how many of the first generators it takes to reach m.
    needs: Vec<u16>,
}

impl Reach {
    fn new<T: Int>(generators: &[BigInt], n: &BigInt, control: &Control) -> Result<Self> {
        let n = n.to_word() as usize;
        let generators: Vec<usize> =
            generators.iter().map(|g| (g.to_word() as usize).min(n + 1)).collect();
        let (mut ways, mut needs) =
            (control.filled(n + 1, T::ZERO)?, control.filled(n + 1, u16::MAX)?);
        (ways[0], needs[0]) = (T::ONE, 0);
        for (done, &generator) in generators.iter().enumerate() {
            for m in generator..=n {
                if m % STRIDE == 0 {
                    control.report(done * n + m, generators.len() * n)?;
                }
                let (lesser, rest) = ways.split_at_mut(m);
                if lesser[m - generator] != T::ZERO {
                    rest[0] += &lesser[m - generator];
                    needs[m] = needs[m].min(done as u16 + 1);
                }
            }
        }
        Ok(Self { count: ways[n].to_big(), generators, needs })
    }

    /// The first `wanted` representations, those with the least coefficients of the last generators.
    fn list(&self, wanted: usize, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        let mut found = Vec::new();
        // Each frame is a coefficient to try, and what the generators up to its own must make.
        let mut stack = vec![(0, self.needs.len() - 1)];
        while let Some(&(coefficient, target)) = stack.last().filter(|_| found.len() < wanted) {
            control.check()?;
            let earlier = self.generators.len() - stack.len();
            match target.checked_sub(coefficient * self.generators[earlier]) {
                None => drop(stack.pop()),
                Some(rest) if usize::from(self.needs[rest]) > earlier => {}
                Some(_) if earlier == 0 => {
                    found.push(stack.iter().rev().map(|frame| frame.0.into()).collect())
                }
                Some(rest) => {
                    stack.push((0, rest));
                    continue;
                }
            }
            if let Some(frame) = stack.last_mut() {
                frame.0 += 1;
            }
        }
        Ok(found)
    }
}
