//! apery against GAP's numericalsgps: the same work, timed inside each process, with equal answers.
//!
//! Each call starts from the bare numbers and builds a fresh semigroup. `benches/run` sets GAP up.

mod common;

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};

use apery::{BigInt, Control, Semigroup, Triple};
use common::{duration, seconds, verdict};

const GAP_PATIENCE: u32 = 60;

/// As `common::seconds`, except that a call of over a second is timed once.
const GAP_TIMER: &str = "
timed := function(work)
  local batch, calls, first, times, start, answer;
  batch := function() local i, begin; begin := NanosecondsSinceEpoch();
    for i in [1..calls] do answer := work(); od; return NanosecondsSinceEpoch() - begin; end;
  calls := 1; first := batch(); times := [first];
  if first < 10^9 then
    while batch() < 2*10^7 do calls := 2*calls; od;
    times := []; start := NanosecondsSinceEpoch();
    while Length(times) < 3 or NanosecondsSinceEpoch() - start < 10^9 do Add(times, QuoInt(batch(), calls)); od;
  fi;
  Print(Minimum(times), \"\\n\", answer, \"\\n\");
end;;";

/// What GAP prints, without spaces; None if it ran out of time.
fn gap(code: &str, patience: u32) -> Option<Vec<String>> {
    let root = std::env::var("APERY_GAP_ROOT").expect("run benches/run, which sets APERY_GAP_ROOT");
    let mut command = Command::new("timeout");
    command.args([
        &patience.to_string(),
        "gap",
        "-q",
        "-A",
        "-T",
        "-o",
        "8g",
        "-l",
        &format!("{root};"),
    ]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("GAP starts");
    let script = format!(
        "LoadPackage(\"numericalsgps\");; SetPrintFormattingStatus(\"*stdout*\", false);;{GAP_TIMER}\n{code}\nQUIT;\n"
    );
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(script.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let lines = String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| line.replace(' ', ""))
        .collect();
    (output.status.code() != Some(124)).then_some(lines)
}

#[derive(Clone, Copy)]
enum Work {
    Frobenius(u32),
    Genus,
    AperySet,
}

enum Answer {
    Number(BigInt),
    List(Vec<u64>),
}

impl Work {
    fn ours(self, semigroup: &Semigroup, control: &Control) -> Answer {
        match self {
            Self::Frobenius(p) => Answer::Number(semigroup.frobenius(p, control).unwrap()),
            Self::Genus => Answer::Number(semigroup.invariants(0, control).unwrap().genus),
            Self::AperySet => {
                Answer::List(semigroup.apery_set(0, control).unwrap().to_words(control).unwrap())
            }
        }
    }

    fn our_text(self, semigroup: &Semigroup) -> String {
        match self.ours(semigroup, &Control::default()) {
            Answer::Number(number) => number.to_string(),
            Answer::List(list) => format!("{list:?}").replace(' ', ""),
        }
    }

    fn theirs(self, generators: &str) -> String {
        let semigroup = format!("NumericalSemigroup({generators})");
        match self {
            Self::Frobenius(0) => format!("FrobeniusNumber({semigroup})"),
            Self::Frobenius(p) => format!("FrobeniusNumber(DenumerantIdeal({semigroup}, {p}))"),
            Self::Genus => format!("Genus({semigroup})"),
            Self::AperySet => format!("AperyList({semigroup})"),
        }
    }
}

enum Target {
    Times(f64),
    Under(f64),
}

fn compare(name: &str, work: Work, build: impl Fn() -> Semigroup, target: Target) {
    let control = Control::default();
    let ours = seconds(|| work.ours(&build(), &control));
    let code = format!(
        "gens := {:?};; timed(function() return {}; end);",
        build().generators(),
        work.theirs("ShallowCopy(gens)")
    );
    let theirs = gap(&code, GAP_PATIENCE).map(|lines| {
        assert!(lines[1] == work.our_text(&build()), "the answers differ for {name}");
        lines[0].parse::<f64>().unwrap() * 1e-9
    });
    let ratio = theirs.unwrap_or(GAP_PATIENCE.into()) / ours;
    let (goal, met) = match target {
        Target::Times(times) => (format!("{times}×"), ratio >= times),
        Target::Under(limit) => (format!("under {}", duration(limit)), ours < limit),
    };
    let (theirs, ratio) = theirs
        .map_or((format!("no answer in {GAP_PATIENCE} s"), "".into()), |theirs| {
            (duration(theirs), format!("{ratio:.0}×"))
        });
    println!("| {name} | {theirs} | {} | {ratio} | {goal} | {} |", duration(ours), verdict(met));
}

/// GAP drops repeated and redundant generators, so the lists here have none.
fn random_inputs() {
    let (mut rng, mut cases) = (fastrand::Rng::with_seed(2026), Vec::new());
    while cases.len() < 1000 {
        let (p, count) = ([0, 0, 1, 2, 3][cases.len() % 5], rng.usize(2..=6));
        let largest = if p == 0 { 2000 } else { 40 };
        let Ok(semigroup) = Semigroup::new((0..count).map(|_| rng.u32(2..largest))) else {
            continue;
        };
        if semigroup.structure(&Control::default()).unwrap().minimal_generators.len() == count {
            let works = if p == 0 {
                vec![Work::Frobenius(0), Work::Genus, Work::AperySet]
            } else {
                vec![Work::Frobenius(p)]
            };
            cases.push((semigroup, works));
        }
    }
    let checks: Vec<(&Semigroup, Work)> = cases
        .iter()
        .flat_map(|(semigroup, works)| works.iter().map(move |work| (semigroup, *work)))
        .collect();
    let print = |(semigroup, work): &(&Semigroup, Work)| {
        format!("Print({}, \"\\n\");\n", work.theirs(&format!("{:?}", semigroup.generators())))
    };
    let lines = gap(&checks.iter().map(print).collect::<String>(), 3600)
        .expect("GAP finishes the random inputs");
    assert_eq!(lines.len(), checks.len());
    for ((semigroup, work), theirs) in checks.iter().zip(lines) {
        assert_eq!(work.our_text(semigroup), theirs, "for {:?}", semigroup.generators());
    }
    println!(
        "\n{} random lists of minimal generators: all {} answers are equal.",
        cases.len(),
        checks.len()
    );
}

fn main() {
    use {Target::*, Work::*};
    let triple = |r: u32, s: u32, t: u32| {
        move || Triple::new(black_box(r), black_box(s), black_box(t)).unwrap().semigroup()
    };
    let list = |generators: Vec<BigInt>| {
        move || Semigroup::new(black_box(&generators).iter().cloned()).unwrap()
    };
    let powers = |[a, b, c]: [u32; 3]| {
        list(
            [(3, a), (2, b), (7, c)]
                .map(|(base, exponent)| BigInt::from(base).pow(exponent))
                .into(),
        )
    };
    let eight = [25067, 49300, 49717, 62124, 87608, 88025, 113673, 119169];
    let versions = gap(
        "Print(GAPInfo.Version, \"\\n\", InstalledPackageVersion(\"numericalsgps\"), \"\\n\");",
        GAP_PATIENCE,
    )
    .unwrap();
    println!("GAP {} with numericalsgps {}\n", versions[0], versions[1]);
    println!("| work | GAP | apery | ratio | target | |\n|---|---|---|---|---|---|");
    compare("g₀, r = 3, (29,8)", Frobenius(0), triple(3, 29, 8), Times(100.0));
    compare("g₀ of 3^210, 2^333, 7^119", Frobenius(0), powers([210, 333, 119]), Times(20.0));
    compare("g₀ of 3^2096, 2^3322, 7^1184", Frobenius(0), powers([2096, 3322, 1184]), Times(50.0));
    compare("n₀, r = 3, (1000,301)", Genus, triple(3, 1000, 301), Times(200_000.0));
    compare("g₁, r = 3, (18,5)", Frobenius(1), triple(3, 18, 5), Times(2_000_000.0));
    compare("the Apéry set in memory, r = 3, (300,91)", AperySet, triple(3, 300, 91), Times(100.0));
    compare(
        "the Apéry set of eight generators from 25067",
        AperySet,
        list(eight.map(BigInt::from).into()),
        Times(500.0),
    );
    compare("g₀, r = 5, (1000,201)", Frobenius(0), triple(5, 1000, 201), Under(20e-6));
    random_inputs();
}
