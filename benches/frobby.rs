//! apery against 4ti2 with Frobby: whole processes, on the same seeded lists, on one core.
//!
//! The peer finds g alone. `apery show` also finds the genus, the sum and the pseudo-Frobenius numbers, and checks them.

#[allow(dead_code)]
mod common;
#[path = "common/peer.rs"]
mod peer;

use std::path::Path;

use apery::BigInt;
use common::{duration, verdict};
use peer::{best, random_list, run};

const LISTS: u64 = 3;

fn ours(folder: &Path, list: &[String], p: u32) -> Option<(f64, String)> {
    let (list, p) = (list.join(","), p.to_string());
    let words = [env!("CARGO_BIN_EXE_apery"), "show", &list, "-p", &p, "--format", "json"];
    let (time, json) = best(|| run(folder, 60, &words, ""))?;
    Some((time, json.parse::<serde_json::Value>().unwrap()["frobenius"].as_str()?.into()))
}

/// PARI/GP reduces the lattice, 4ti2 completes it by the quicker of its two ways, and Frobby finds the highest corner.
fn peer(folder: &Path, list: &[String], mut patience: u32) -> Option<(f64, String)> {
    let count = list.len();
    let script = format!(
        "K = matkerint(Mat([{}])); K = K*qflll(K); for(j = 1, #K, print(strjoin(Vec(K[,j]), \" \")))\n",
        list.join(",")
    );
    let (reducing, rows) =
        best(|| run(folder, patience, &["gp", "-q", "-f", "-s", "64M"], &script))?;
    std::fs::write(folder.join("x.lat"), format!("{} {count}\n{rows}", count - 1)).unwrap();
    std::fs::write(folder.join("x.cost"), format!("1 {count}\n-1{}\n", " 0".repeat(count - 1)))
        .unwrap();
    let (most, mut completed) = (patience, None::<(f64, String)>);
    for way in [&[][..], &["-gproject-and-lift"]] {
        let words = [&["4ti2-groebner", "-q", "-parb"], way, &["x"]].concat();
        let found = best(|| run(folder, patience, &words, ""));
        if let Some((time, _)) =
            found.filter(|new| completed.as_ref().is_none_or(|old| new.0 < old.0))
        {
            completed = Some((time, std::fs::read_to_string(folder.join("x.gro")).unwrap()));
            patience = time as u32 + 1;
        }
    }
    let (completing, basis) = completed?;
    let words = ["frobby", "optimize", "-chopFirstAndSubtract", "-maxStandard"];
    let (optimising, out) =
        best(|| run(folder, most, &words, &format!("{basis}\n{}\n", list.join(" "))))?;
    Some((reducing + completing + optimising, out.split_whitespace().last()?.into()))
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    println!("| lists | the peer | apery | ratio | target | |\n|---|---|---|---|---|---|");
    let short = [4, 5, 6]
        .into_iter()
        .flat_map(|count| [10, 30, 100].map(|digits| (count, digits, "", 5.0)));
    let others = [
        (7, 30, "", 3.0),
        (8, 30, "", 3.0),
        (8, 8, "1", 3.0),
        (4, 1000, "", 1.0),
        (5, 1000, "", 1.0),
    ];
    for (count, digits, prefix, target) in short.chain(others) {
        let (mut theirs, mut own) = (0.0, 0.0);
        for list in (0..LISTS).map(|seed| random_list(count, digits, prefix, seed)) {
            let (peer, ours) = (peer(folder, &list, 60).unwrap(), ours(folder, &list, 0).unwrap());
            assert_eq!(peer.1, ours.1, "{list:?}");
            (theirs, own) = (theirs + peer.0 / LISTS as f64, own + ours.0 / LISTS as f64);
        }
        let size = if prefix.is_empty() {
            format!("of {digits} digits")
        } else {
            format!("near 10^{}", digits - 1)
        };
        let (ratio, [theirs, own]) = (theirs / own, [theirs, own].map(duration));
        println!(
            "| {count} generators {size} | {theirs} | {own} | {ratio:.1}× | {target}× | {} |",
            verdict(ratio >= target)
        );
    }
    type Term = fn(u32, u32) -> BigInt;
    let structured: [(&str, Term); 4] = [
        ("geometric, 3 to 5", |count, i| {
            BigInt::from(3).pow(count - 1 - i) * BigInt::from(5).pow(i)
        }),
        ("Mersenne numbers", |count, i| (BigInt::ONE << (count + i)) - 1),
        ("Thabit numbers", |count, i| (BigInt::from(3) << (count - 2 + i)) - 1),
        ("repunits", |count, i| (BigInt::from(10).pow(count + i) - 1) / 9),
    ];
    for ((name, term), count) in
        structured.into_iter().flat_map(|each| [10, 24, 40].map(|count| (each, count)))
    {
        let list: Vec<String> = (0..count).map(|i| term(count, i).to_string()).collect();
        let (own, answer) = ours(folder, &list, 0).unwrap();
        let found = peer(folder, &list, 30).inspect(|(_, theirs)| assert_eq!(*theirs, answer));
        let ratio = found.as_ref().map_or(30.0, |(time, _)| *time) / own;
        let theirs = found.map_or("no answer in 30 s".into(), |(time, _)| duration(time));
        println!(
            "| {count} terms, {name} | {theirs} | {} | {ratio:.1}× | 3× | {} |",
            duration(own),
            verdict(ratio >= 3.0)
        );
    }
    let primes = [57, 99, 211, 231, 271, 469].map(|offset| format!("1{offset:030}")).to_vec();
    for (name, list, p, patience, limit) in [
        ("six consecutive primes near 10^30", primes, 0, 30, 0.05),
        ("5 generators of 30 digits, p = 20", random_list(5, 30, "", 0), 20, 0, 0.3),
        ("10 generators of 10 digits", random_list(10, 10, "", 0), 0, 60, 60.0),
    ] {
        let (time, answer) = ours(folder, &list, p).unwrap();
        let theirs = match (p == 0).then(|| peer(folder, &list, patience)) {
            None => "cannot".into(),
            Some(None) => format!("no answer in {patience} s"),
            Some(Some((time, theirs))) => {
                assert_eq!(theirs, answer);
                duration(time)
            }
        };
        println!(
            "| {name} | {theirs} | {} | | under {} | {} |",
            duration(time),
            duration(limit),
            verdict(time < limit)
        );
    }
}
