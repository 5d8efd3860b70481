//! A guess, in floats, at which of some vectors add up to a target with positive weights.
//!
//! It is the non-negative least squares of Lawson and Hanson, *Solving Least Squares Problems* (1974), chapter 23.
//! No result rests on it: the prover finds the weights again exactly. The crates for linear programs in pure
//! Rust bring operators for sparse matrices, which break type inference for `BigInt` in our users' programs.

/// A guess takes at most this many vectors.
const MOST_CHOSEN: usize = 70;
const MOST_ROUNDS: usize = 4 * MOST_CHOSEN;
const TINY: f64 = 1e-11;

/// A vector as its nonzero entries, each with its index.
pub type Sparse = Vec<(usize, f64)>;

/// Several sums are kept side by side, so that no addition waits for the one before.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, rest_of_a), (b, rest_of_b)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|at| sums[at] + a[at] * b[at]);
    }
    sums.into_iter().chain(rest_of_a.iter().zip(rest_of_b).map(|(a, b)| a * b)).sum()
}

/// The chosen vectors, made orthonormal by Gram and Schmidt.
#[derive(Default)]
struct Span {
    units: Vec<Vec<f64>>,
    /// The coordinates of each chosen vector in the orthonormal vectors up to its own.
    coordinates: Vec<Vec<f64>>,
}

impl Span {
    fn push(&mut self, vector: &Sparse, dimension: usize) -> Option<()> {
        let mut rest = vec![0.0; dimension];
        vector.iter().for_each(|&(at, value)| rest[at] = value);
        let mut coordinates = vec![0.0; self.units.len()];
        // A second pass takes out what rounding left in the first.
        for (at, unit) in self.units.iter().enumerate().cycle().take(2 * self.units.len()) {
            let along = dot(unit, &rest);
            rest.iter_mut().zip(unit).for_each(|(rest, unit)| *rest -= along * unit);
            coordinates[at] += along;
        }
        let length = Some(dot(&rest, &rest).sqrt()).filter(|length| *length > TINY)?;
        coordinates.push(length);
        self.coordinates.push(coordinates);
        self.units.push(rest.into_iter().map(|rest| rest / length).collect());
        Some(())
    }

    /// Returns the weights whose combination comes nearest to the target.
    fn weights(&self) -> Vec<f64> {
        let mut weights: Vec<f64> = self.units.iter().map(|unit| -unit[0]).collect();
        for (at, coordinates) in self.coordinates.iter().enumerate().rev() {
            let weight = weights[at] / coordinates[at];
            weights
                .iter_mut()
                .zip(coordinates)
                .for_each(|(earlier, along)| *earlier -= weight * along);
            weights[at] = weight;
        }
        weights
    }

    /// Returns the target less its projection on the span.
    fn residual(&self, dimension: usize) -> Vec<f64> {
        let mut residual = vec![0.0; dimension];
        residual[0] = -1.0;
        for unit in &self.units {
            residual
                .iter_mut()
                .zip(unit)
                .for_each(|(residual, entry)| *residual += unit[0] * entry);
        }
        residual
    }
}

/// Returns the indices of some vectors that seem to add up to (−1, 0, 0, …) with positive weights. Each vector must
/// have length 1.
pub fn support(vectors: &[Sparse], dimension: usize) -> Option<Vec<usize>> {
    let mut chosen: Vec<(usize, f64)> = Vec::new();
    let mut span = Span::default();
    for _ in 0..MOST_ROUNDS {
        let residual = span.residual(dimension);
        let distance = dot(&residual, &residual).sqrt();
        if distance < 1e-9 {
            return Some(
                chosen
                    .into_iter()
                    .filter(|(_, weight)| *weight > TINY)
                    .map(|(index, _)| index)
                    .collect(),
            );
        }
        let gains = vectors
            .iter()
            .map(|vector| vector.iter().map(|&(at, value)| value * residual[at]).sum::<f64>());
        let (best, gain) = gains.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        if gain < TINY * distance || chosen.len() == MOST_CHOSEN {
            return None;
        }
        span.push(&vectors[best], dimension)?;
        chosen.push((best, 0.0));
        // The weights move towards the best weights until one reaches zero. The vector of that weight is then dropped.
        loop {
            let wanted = span.weights();
            let blocked =
                chosen.iter().zip(&wanted).enumerate().filter(|(_, (_, wanted))| **wanted <= 0.0);
            let first = blocked
                .map(|(at, ((_, weight), wanted))| {
                    (weight / (weight - wanted).max(f64::MIN_POSITIVE), at)
                })
                .min_by(|a, b| a.0.total_cmp(&b.0));
            let share = first.map_or(1.0, |(share, _)| share);
            chosen
                .iter_mut()
                .zip(wanted)
                .for_each(|((_, weight), wanted)| *weight += share * (wanted - *weight));
            let Some((_, leaving)) = first else { break };
            chosen.remove(leaving);
            span.units.truncate(leaving);
            span.coordinates.truncate(leaving);
            chosen[leaving..]
                .iter()
                .try_for_each(|(index, _)| span.push(&vectors[*index], dimension))?;
        }
    }
    None
}
