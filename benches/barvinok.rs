//! `apery count` against barvinok: whole processes, on the same seeded lists, on one core.

#[allow(dead_code)]
mod common;
#[path = "common/peer.rs"]
mod peer;

use apery::BigInt;
use common::duration;
use peer::{best, random_list, run};

/// The seconds that either program gets.
const PATIENCE: u32 = 60;

/// The representations of n as a polytope in PolyLib's format: each coefficient is at least 0, and they sum to n.
fn polytope(list: &[String], n: &str) -> String {
    let count = list.len();
    let sign = |at: usize| format!("1 {}1 {}0\n", "0 ".repeat(at), "0 ".repeat(count - 1 - at));
    let signs: String = (0..count).map(sign).collect();
    format!("{} {}\n{signs}0 {} -{n}\n", count + 1, count + 2, list.join(" "))
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let coins = [1, 5, 10, 25, 50].map(|coin| coin.to_string()).to_vec();
    // barvinok misreads a line of more than about 1000 characters, which bounds the digits here.
    let random = [
        (3, 30, 100),
        (3, 100, 600),
        (4, 6, 30),
        (4, 30, 100),
        (5, 10, 30),
        (5, 30, 100),
        (6, 4, 30),
    ];
    let random = random.map(|(count, digits, exponent)| {
        (
            format!("{count} generators of {digits} digits"),
            random_list(count, digits, "", 0),
            exponent,
        )
    });
    println!("| generators | n | barvinok | apery | ratio |\n|---|---|---|---|---|");
    for (name, list, exponent) in
        [("1, 5, 10, 25, 50".into(), coins, 1000)].into_iter().chain(random)
    {
        let n = BigInt::from(10).pow(exponent).to_string();
        let words = [env!("CARGO_BIN_EXE_apery"), "count", "-n", &n, &list.join(",")];
        let (own, answer) = best(|| run(folder, PATIENCE, &words, "")).unwrap();
        let peer = best(|| run(folder, PATIENCE, &["barvinok_count"], &polytope(&list, &n)));
        let [theirs, ratio] = match peer {
            Some((time, out)) => {
                assert_eq!(out.split_whitespace().last(), Some(answer.trim()), "{list:?}");
                [duration(time), format!("{:.1}×", time / own)]
            }
            None => [format!("no answer in {PATIENCE} s"), String::new()],
        };
        println!("| {name} | 10^{exponent} | {theirs} | {} | {ratio} |", duration(own));
    }
}
