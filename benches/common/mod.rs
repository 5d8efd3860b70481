//! Timing shared by the benchmarks.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The time of one call in the best of the batches, of at least 20 ms each, that fill a second.
/// Other load on a machine only ever adds time.
pub fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut batch = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        start.elapsed()
    };
    let mut calls = 1;
    while batch(calls) < Duration::from_millis(20) {
        calls *= 2;
    }
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || start.elapsed() < Duration::from_secs(1) {
        times.push(batch(calls).as_secs_f64() / f64::from(calls));
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|(size, _)| seconds >= *size).unwrap_or((1e-9, "ns"));
    let value = seconds / size;
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

pub fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "**missed**" }
}
