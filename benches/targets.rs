//! apery against its own targets of time and memory: the library in process, the commands as a user runs them.

mod common;
#[path = "../tests/support/mod.rs"]
mod support;

use std::time::{Duration, Instant};

use apery::{BigInt, Control, Semigroup, Triple};
use common::{duration, seconds, verdict};
use support::pty::{Terminal, eventually};

const HUNDRED_DIGITS: &str = "-r 3 -s 10^99+2 -t 3*10^98+7";

fn row(work: &str, measured: String, target: &str, met: bool) {
    println!("| {work} | {measured} | {target} | {} |", verdict(met));
}

fn timed(work: &str, measured: f64, limit: f64) {
    row(work, duration(measured), &format!("under {}", duration(limit)), measured < limit);
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The least seconds and the most megabytes of three runs, start-up included.
fn command(arguments: &str) -> (f64, f64) {
    let once = || {
        let start = Instant::now();
        let run = support::shell(
            &std::env::temp_dir(),
            &format!("set -f; exec env time -f %M apery {arguments} >/dev/null"),
        );
        assert!(matches!(run.code, Some(0 | 1)), "{arguments} (GNU time is needed): {run:?}");
        (
            start.elapsed().as_secs_f64(),
            run.err.lines().last().unwrap().parse::<f64>().unwrap() / 1024.0,
        )
    };
    (0..3)
        .map(|_| once())
        .fold((f64::INFINITY, 0.0), |(time, size), run| (time.min(run.0), size.max(run.1)))
}

fn library() {
    let (ten, control) = (BigInt::from(10), Control::default());
    let semigroup = Triple::new(3, ten.pow(99) + 2, ten.pow(98) * 3 + 7).unwrap().semigroup();
    let time = |p| seconds(|| semigroup.invariants(p, &control).unwrap());
    let calls = |count: u32, p| {
        let start = Instant::now();
        (0..count).for_each(|_| drop(semigroup.invariants(p, &control).unwrap()));
        start.elapsed().as_secs_f64() / f64::from(count)
    };
    // In turns of equal length, so that a slow spell of the machine slows both alike.
    let ratio = median((0..31).map(|_| calls(1, 100_000) / calls(10, 10_000)).collect());
    row(
        "p = 100,000 against p = 10,000, 100-digit s and t",
        format!("{ratio:.1}×"),
        "at most 14×",
        ratio <= 14.0,
    );
    timed("all three invariants at p = 1,000,000", time(1_000_000), 10.0);
    let megabytes = command(&format!("show {HUNDRED_DIGITS} -p 10^6")).1;
    row(
        "memory of `show` for the same",
        format!("{megabytes:.0} MiB"),
        "under 1 GiB",
        megabytes < 1024.0,
    );
    let corners =
        "show -r 3 -s 10^30 -t 7 -p 10^6 --corners 2000000 --format json --max-memory 400M";
    let megabytes = command(corners).1;
    row(
        "memory of 2,000,000 corners as JSON",
        format!("{megabytes:.0} MiB"),
        "under 400 MiB",
        megabytes < 400.0,
    );
    let generators = [(3u8, 20959), (2, 33219), (7, 11832)]
        .map(|(base, exponent)| BigInt::from(base).pow(exponent));
    timed(
        "three generators of 10,000 digits",
        seconds(|| Semigroup::new(generators.clone()).unwrap().invariants(0, &control).unwrap()),
        0.2,
    );

    let table = Semigroup::new((0..6).map(|n| 20_000_003 + 1_234_567 * n * n)).unwrap();
    let latency = |semigroup: &Semigroup, p: u32, after: u64| {
        let control = Control::default();
        std::thread::scope(|scope| {
            let job = scope.spawn(|| semigroup.apery_set(p, &control).is_err());
            std::thread::sleep(Duration::from_millis(after));
            let start = Instant::now();
            control.cancel();
            assert!(job.join().unwrap(), "the job ended before it was cancelled");
            start.elapsed().as_secs_f64()
        })
    };
    let latencies = [10, 50, 100, 200]
        .into_iter()
        .flat_map(|after| [latency(&semigroup, 1_000_000, after), latency(&table, 0, after)]);
    timed("cancelling a walk or a table, worst of 8", latencies.fold(0.0, f64::max), 0.05);
}

fn commands() {
    for (arguments, limit) in [
        ("show 20000..21000", 1.0),
        ("count -n 10^9 1 5 10 25 50", 0.02),
        ("count -n 10^1000 1 5 10 25 50", 1.0),
        ("count -n 10^30 100003 100019 100043 100049", 1.0),
        ("count -n 10^100 3^62 2^98 7^35 11^28", 1.0),
        ("count -n 10^100 3^62 2^98 7^35 11^28 13^26", 10.0),
        ("show '2^(60+i)-1 for i=0..59'", 10.0),
        ("show 'prime(i) for i=100000..100999'", 1.0),
        ("show '100^(29-i)*101^i for i=0..29' -p 20", 1.0),
        ("derive 'n+i^2 for i=0..10'", 1.0),
        ("show 3^210 2^333 7^119 --power 100", 1.0),
        ("audit", 1.0),
        ("audit --prove", 5.0),
        ("derive -r 10 -p 3 --jobs 1", 1.0),
        ("derive -r 20 -p 20 --jobs 1", 30.0),
        ("derive --family cubes -p 10", 0.1),
        ("derive '(n+i)^6 for i=0..2'", 2.0),
        ("derive --family fibonacci k=7 -p 10", 1.0),
        ("derive 'a, a+d, a+2d' -p 0..", 2.0),
        ("derive --family fibonacci -p 0..", 2.0),
        ("derive --family pell -p 0..", 2.0),
        ("derive --family hyperbolic -p 0..", 2.0),
        ("derive -r 10 -p 0..", 2.0),
        ("derive 'n^2, (n+2)^2, (n+4)^2' --quantity pseudo_frobenius", 2.0),
        ("derive 'n(2n-1), (n+1)(2n+1), (n+2)(2n+3)' n=2.. --quantity symmetric", 2.0),
        ("derive 'a, 2a-1, 4a-3, 8a-7' --quantity type", 2.0),
        ("derive 'a, ha+i*d for i=1..k' --quantity pseudo_frobenius", 2.0),
        ("derive -r 3 -p 1 --quantity apery_set --format latex", 2.0),
        ("derive 'a+i*d for i=0..k' --power 2", 2.0),
        ("derive 'a^2, ab, b^2' --weight -1", 2.0),
        ("derive 'a+i*d for i=0..3' -p 1", 2.0),
        ("derive --family mersenne --quantity genus", 2.0),
        ("derive '127*2^(n+i)+1 for i=0..n+7'", 2.0),
        ("derive 'abc, abd, acd, bcd'", 2.0),
        ("derive 'a^(k-i)*b^i for i=0..k'", 2.0),
        ("derive -r 2..", 2.0),
        ("derive -r 2.. -p 0.. --quantity sylvester_sum", 2.0),
    ] {
        timed(&format!("`{arguments}`"), command(arguments).0, limit);
    }
    for (count, exponent, p, limit) in [(100, 30, 0, 0.2), (1000, 20, 0, 5.0), (30, 30, 20, 1.0)] {
        let candidates = (1u32..).step_by(2).map(|offset| BigInt::from(10).pow(exponent) + offset);
        let passes = |n: &BigInt| {
            [2, 3].iter().all(|&base| BigInt::from(base).modpow(&(n - 1), n) == BigInt::ONE)
        };
        let primes: Vec<String> =
            candidates.filter(passes).take(count).map(|prime| prime.to_string()).collect();
        let time = command(&format!("show -p {p} {}", primes.join(" "))).0;
        timed(&format!("the first {count} primes above 10^{exponent}, p = {p}"), time, limit);
    }
    let pairs =
        (102..1000).step_by(60).map(|s| command(&format!("derive -r 10 -p 10 -s {s} -t 101")).0);
    timed("the regime of one pair, r = 10, p = 10, worst of 15", pairs.fold(0.0, f64::max), 0.05);
    let (time, megabytes) = command("audit --up-to 2000");
    row(
        "`audit --up-to 2000`",
        format!("{}, {megabytes:.0} MiB", duration(time)),
        "seconds",
        time < 60.0,
    );
    let rate = f64::from(4000 * 4000 + 1201 * 1201) / command("set -r 3 -s 4000 -t 1201").0 / 1e6;
    row(
        "`set -r 3 -s 4000 -t 1201`",
        format!("{rate:.1} million rows/s"),
        "10 million",
        rate >= 10.0,
    );
    let sweep = "sweep -r 3 -s 2..2000";
    let rows = support::apery(sweep).ok().lines().count() as f64 - 1.0;
    let [(one, _), (two, megabytes)] =
        [1, 2].map(|jobs| command(&format!("{sweep} --jobs {jobs}")));
    row(
        &format!("`{sweep}`, one core"),
        format!("{:.2} million rows/s", rows / one / 1e6),
        "0.5 million",
        rows / one >= 5e5,
    );
    row("the same on two cores", format!("{:.2}×", one / two), "1.7×", one / two >= 1.7);
    row("its memory", format!("{megabytes:.0} MiB"), "under 50 MB", megabytes < 47.0);
    for family in [
        "'a, a+d, a+2d' a=2..1000 d=1..1000",
        "'n^2, (n+1)^2, (n+2)^2' n=2..800000",
        "'s(s^2-3t^2), t(3s^2-t^2), s^2+t^2' s=2..2000 t=1..s",
    ] {
        let typed = format!("sweep {family} --jobs 1");
        let typed_rows = support::apery(&typed).out.lines().count() as f64 - 1.0;
        // The two are timed side by side, as the machine's speed drifts.
        let [(built_in, _), (time, megabytes)] =
            [&format!("{sweep} --jobs 1"), &typed].map(|each| command(each));
        let ratio = typed_rows / time / (rows / built_in);
        row(
            &format!("`{family}`, against that rate"),
            format!("{ratio:.2}×, {megabytes:.0} MiB"),
            "0.5×",
            ratio >= 0.5,
        );
    }
}

fn explorer() {
    let until = |terminal: &mut Terminal, keys: &str, is_so: &dyn Fn(&Terminal) -> bool| {
        let start = Instant::now();
        terminal.send(keys).until(keys, is_so);
        let elapsed = start.elapsed().as_secs_f64();
        terminal.settle();
        elapsed
    };
    let mut terminal = Terminal::open(&format!("apery {HUNDRED_DIGITS} -p 980"));
    terminal.expect("Frobenius").settle();
    let shows_rank = |p: u32| {
        move |terminal: &Terminal| {
            terminal.text().contains(&format!("p {p}")) && !terminal.text().contains("computing")
        }
    };
    let steps = (981..=1000).map(|p| until(&mut terminal, "p", &shows_rank(p)));
    timed(
        "key to frame with new numbers, p near 1000, 100-digit s and t",
        median(steps.collect()),
        0.016,
    );
    let bytes = ["l", "j", "j", "\t", "⇥", "k"]
        .map(|key| terminal.send(&key.replace('⇥', "\x1b[F")).settle());
    let most = [0, 1, 2, 5].map(|at| bytes[at]).into_iter().max().unwrap();
    row(
        "bytes of a cursor step there at 80×24, most of 4",
        most.to_string(),
        "under 1000",
        most < 1000,
    );

    for (view, start) in
        [("the Triple view", "1"), ("the Regimes view", "2"), ("the Claims view", "4")]
    {
        let mut terminal = Terminal::open("apery --family squares n=100");
        terminal.expect("Frobenius").send(":claim 2n^3 - 5n - 5\r").expect("refuted").send(start);
        while terminal.settle() > 0 {}
        // The frame is whole when the worker has nothing more to add to it.
        let steps = (101..=120).map(|n| {
            let start = Instant::now();
            terminal.send(".").expect(&format!("n {n} ")).settle();
            (terminal.last_output - start).as_secs_f64()
        });
        timed(
            &format!("key to whole frame in {view}, for squares with a typed claim"),
            median(steps.collect()),
            0.016,
        );
    }

    terminal.send(":s=8 t=3 r=40 p=50\r2").expect("Esc stops");
    let start = Instant::now();
    terminal.hang_up();
    eventually("the exit", || terminal.child.try_wait().unwrap().is_some());
    timed(
        "the end of the process after a hang-up, in a long job",
        start.elapsed().as_secs_f64(),
        1.0,
    );
}

/// What Lean takes over whole files, with their library.
fn lean() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, limit) in [
        ("derive --family squares", 60.0),
        ("derive --family cubes", 60.0),
        ("derive --family fibonacci k=4 --quantity genus", 60.0),
        ("derive -r 3", 60.0),
        ("derive 'n, n+1, n+k'", 60.0),
        ("derive --family arithmetic -p 0.. --quantity sylvester_sum", 60.0),
        ("derive -r 2.. -p 0..", 60.0),
        ("audit --family marin --prove", 60.0),
        ("show 10^1000+1 3^2100 7^1200+2 -p 3", 60.0),
        ("audit --prove", 600.0),
        ("audit --prove --repaired", 600.0),
    ] {
        let script = format!(
            "set -f; apery {arguments} --format lean >a.lean; exec env time -f '%U %S %M' lean a.lean"
        );
        let run = support::shell(folder.path(), &script);
        assert!(run.code == Some(0), "{arguments} (Lean and GNU time are needed): {run:?}");
        let figures = run.err.lines().last().unwrap().split(' ').map(|own| own.parse().unwrap());
        let [user, system, kilobytes] = figures.collect::<Vec<f64>>()[..] else {
            panic!("{run:?}")
        };
        let (seconds, gigabytes) = (user + system, kilobytes * 1024.0 / 1e9);
        row(
            &format!("Lean on `{arguments}`"),
            format!("{seconds:.0} s of CPU, {gigabytes:.1} GB"),
            &format!("under {limit} s and 3 GB"),
            seconds < limit && gigabytes < 3.0,
        );
    }
}

fn main() {
    println!("| work | measured | target | |\n|---|---|---|---|");
    if std::env::args().any(|own| own == "lean") {
        return lean();
    }
    library();
    commands();
    explorer();
}
