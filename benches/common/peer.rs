//! What the benchmarks against other programs share: whole processes, and seeded lists.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use apery::{BigInt, Semigroup};

/// The seconds and the output of a program, unless it fails or runs out of time.
pub fn run(folder: &Path, patience: u32, words: &[&str], input: &str) -> Option<(f64, String)> {
    let (from, to) = (folder.join("stdin"), folder.join("stdout"));
    std::fs::write(&from, input).unwrap();
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).current_dir(folder).stderr(Stdio::null());
    command.stdin(std::fs::File::open(from).unwrap()).stdout(std::fs::File::create(&to).unwrap());
    let start = Instant::now();
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{}: {error}", words[0]));
    // A limit on its processor time needs no process of its own, which would be timed too.
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Pid, Resource, Rlimit, prlimit};
        let limit = Rlimit { current: Some(patience.into()), maximum: Some(patience.into()) };
        let _ = prlimit(Some(Pid::from_child(&child)), Resource::Cpu, limit);
    }
    let succeeded = child.wait().unwrap().success();
    succeeded.then(|| (start.elapsed().as_secs_f64(), std::fs::read_to_string(to).unwrap()))
}

/// The best of up to five runs, or one if that takes a second.
pub fn best(mut once: impl FnMut() -> Option<(f64, String)>) -> Option<(f64, String)> {
    let (first, answer) = once()?;
    let more = (0..if first < 1.0 { 4 } else { 0 }).filter_map(|_| once());
    Some((more.map(|(time, _)| time).fold(first, f64::min), answer))
}

/// Ascending, with gcd 1, each `prefix` and then random digits.
pub fn random_list(count: usize, digits: usize, prefix: &str, seed: u64) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(seed + 1000 * (count * digits) as u64);
    loop {
        let mut number = || {
            let first = if prefix.is_empty() { rng.u8(1..10).to_string() } else { prefix.into() };
            (first.len()..digits).fold(first, |text, _| text + &rng.u8(..10).to_string())
        };
        let mut list: Vec<String> = (0..count).map(|_| number()).collect();
        list.sort();
        if Semigroup::new(list.iter().map(|text| text.parse::<BigInt>().unwrap())).is_ok() {
            return list;
        }
    }
}
