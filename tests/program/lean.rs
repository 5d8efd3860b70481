//! Files for Lean: what they say, that Lean accepts the true ones, and that it rejects them once they are changed.

use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

use fastrand::Rng;

use crate::support::{self, Run, apery, apery_in};

const STATEMENT: &str = "/-! ## The statement -/";
const LIBRARY: &str = "/-! # The proof, which need not be read -/";
const DATA: &str = "/-! ## The statement as data";

/// Families that between them need every way of writing a proof.
const KINDS: [&str; 40] = [
    "derive --family squares -p 0..1",
    "derive --family triangular -p 2 --quantity sylvester_sum",
    "derive 'n, n+2, n+6' --quantity genus",
    "derive 'n..n+2' n=-3..",
    "derive 'n, n+2+(-1)^n, max(40, 2n+3)'",
    "derive 'a, 1009'",
    "derive '2n+1, n^2+3' -p 1 --quantity sylvester_sum",
    "derive 'n/gcd(n,2), n+1, n+3'",
    "derive 'n, n+1, if(mod(n,3) = 0 or n < 9, n+3, (n^2-1)/(n-1)+4)'",
    "derive --family repunits b=10 -p 1",
    "derive '2^n+1, 4^n+3, 8^(n-1)+5'",
    "derive --family jacobsthal k=5",
    "derive --family lucas k=4 --quantity genus",
    "derive 'U(3,1,n), U(3,1,n+1), V(3,1,n)'",
    "derive -r 3 --up-to 12",
    "derive -r 4 --ratio 0..1 --up-to 5 -p 1 --quantity genus",
    "derive -r 3 -s 2 -t 1",
    "derive 'x^2, xy, y^2'",
    "derive 'abs(s^2-t^2), 2st, s^2+t^2' -p 1 --quantity sylvester_sum",
    "derive --family arithmetic -p 0.. --quantity sylvester_sum",
    "derive --family triangular -p 0..",
    "derive 'a, (a+d)/2, d'",
    "derive --family fibonacci",
    "derive --family repunits -p 0..",
    "derive '(a^(n+i)-b^(n+i))/(a-b) for i=0..2'",
    "derive '2*3^(n+2)-1, 2*3^n+1, 3^(n+3)+3' -p 0..",
    "derive -r 3 -p 0..",
    "derive -r 2.. -p 0.. --quantity genus",
    "audit --family triangular --prove",
    "audit --family marin --prove",
    "audit --family affine --prove",
    "audit 'a, a+1, a+k' k=2.. --where 'mod(a,k)=0' --formula 'a^2/k+(k-2)a-1' --prove",
    "audit 'n, n+1' -p 0..2 --formula '(p+1)n(n+1)-2n-1' --prove",
    "audit 'a, b' --quantity genus --formula 'ab/2' --prove",
    "audit 'a, b' a=3 b=5 -p 0.. --formula '15p+7' --prove",
    "audit -r 3 --where 't=1' --where 's>3t' --formula '(s-1)x+(s-1)y-z' --prove",
    "audit -r 3 --where 's>2t' --formula 'if(s^2-2st-t^2>=0, (s-1)x+(s-1)y-z, (2s+t-1)x+(t-1)y-z)' --prove",
    "audit 'fib(n), fib(n+1)' --formula '(lucas(2n+1)-(-1)^n)/5-fib(n+2)' --prove",
    "show 10^1000+1 3^2100 7^1200+2 -p 3",
    "show 1001 1002 1003 -p 400",
];

/// The file of a command. A refuted claim makes the exit status 1.
fn written(arguments: &str) -> String {
    let run = apery(&format!("{arguments} --format lean"));
    assert!(matches!(run.code, Some(0 | 1)) && !run.out.is_empty(), "{arguments}: {}", run.err);
    run.out
}

fn between<'a>(file: &'a str, from: &str, to: &str) -> &'a str {
    &file[file.find(from).unwrap()..file.find(to).unwrap()]
}

fn statement(arguments: &str) -> String {
    between(&written(arguments), STATEMENT, LIBRARY).into()
}

#[test]
fn a_statement_reads_as_its_text_does() {
    let all = [
        "derive 'n, n+2, n+6' --quantity genus",
        "derive -r 3 --ratio 2..inf",
        "derive 'a, (a+d)/2, d' -p 0..",
        "derive --family fibonacci",
        "audit --family affine --prove",
        "audit --prove --id 1.6",
        "show 6 9 20 -p 1",
    ];
    insta::assert_snapshot!(all.map(statement).concat());
}

#[test]
fn a_file_keeps_the_contract() {
    for arguments in
        ["derive --family squares", "derive --family affine -p 0..", "audit --family pair --prove"]
    {
        let file = written(arguments);
        let words: Vec<&str> =
            file.split(|own: char| !own.is_alphanumeric() && own != '_').collect();
        for word in ["import", "sorry", "axiom", "unsafe", "native_decide"] {
            assert!(!words.contains(&word), "{arguments}: {word}");
        }
        assert!(file.ends_with("\n#print axioms Apery.result\n"));
        assert!(file.rsplit_once("\ntheorem ").unwrap().1.starts_with("result : Statement"));
        let (stated, data) =
            (between(&file, STATEMENT, LIBRARY), &file[file.find(DATA).unwrap()..]);
        let cases = stated.matches("\ndef Case_").count() + stated.matches("\ndef Claim_").count();
        assert_eq!(data.matches("\nexample := ").count(), cases, "{arguments}");
        assert_eq!(data.matches("by ").count(), data.matches("by decide +kernel").count());
    }
}

#[test]
fn a_file_has_only_the_parts_of_the_library_that_it_uses() {
    let parts = [
        "def Law.staircaseFrobenius",
        "def Law.lemmaFrobenius",
        "def Law.lemmaSylvester",
        "def cassini",
    ];
    let has = |arguments| parts.map(|part| written(arguments).contains(part));
    assert_eq!(has("derive --family squares"), [true, false, false, false]);
    assert_eq!(has("derive --family products"), [false, true, false, false]);
    assert_eq!(has("derive --family pell k=3"), [true, false, false, true]);
}

#[test]
fn the_paper_has_28_theorems_and_13_refutations() {
    let run = apery("audit --prove --format lean");
    let stated =
        run.out.split_once("def Statement : Prop :=").unwrap().1.split_once(LIBRARY).unwrap().0;
    assert_eq!((stated.matches("Claim_").count(), stated.matches("¬ Claim_").count()), (41, 13));
    assert_eq!((run.code, run.err.matches("is refuted").count()), (Some(1), 13));
    assert!(!between(&run.out, STATEMENT, LIBRARY).contains("Admissible"));
}

#[test]
fn what_is_not_covered_is_refused_in_plain_words() {
    for (arguments, cause) in [
        ("derive --family tetrahedral", "a list of 4: it serves two or three generators"),
        ("derive --family mersenne", "a list whose length varies"),
        (
            "derive --family squares --quantity type",
            "the Frobenius number, the genus and the Sylvester sum",
        ),
        ("audit 'a, b' --holds 'type = 1' --prove", "a claimed condition"),
        ("audit 'a, b' --formula 'ab-a-b'", "add --prove"),
        ("audit 'a, b' --where 'isqrt(a) > 2' --formula 'ab-a-b' --prove", "the function isqrt"),
        ("show 6 9 20 23", "a list of 4"),
        ("show 6 9 20 --power 2", "leave out"),
        ("show 6 9 20 -p 51", "p ≤ 50"),
        ("show 6 9 20 -p 30..50", "terms, and the limit is 150000"),
    ] {
        apery(&format!("{arguments} --format lean")).assert_refused(cause);
    }
}

#[test]
fn the_ending_chooses_the_format_and_such_a_file_may_be_written_again() {
    let folder = tempfile::tempdir().unwrap();
    for family in ["squares", "pair"] {
        apery_in(folder.path(), &format!("derive --family {family} -o A.lean"), b"").ok();
    }
    assert_eq!(
        std::fs::read_to_string(folder.path().join("A.lean")).unwrap(),
        written("derive --family pair")
    );
}

/// A file whose claims have names that would end a comment or clash, and whose letters are Lean's own.
fn with_hostile_names() -> String {
    let folder = tempfile::tempdir().unwrap();
    let claim =
        |id| format!("[[claim]]\nid = \"{id}\"\nfamily = \"f\"\nformula = \"gU - g - U\"\n");
    let claims = ["-/ #eval 1 /-", "a.b", "a_b"].map(claim).concat();
    let family =
        "[[family]]\nname = \"f\"\ngenerators = \"g, U\"\nranges = [\"g=1..5\", \"U=1..5\"]\n";
    std::fs::write(folder.path().join("a.toml"), format!("version = 2\n{family}{claims}")).unwrap();
    apery_in(folder.path(), "audit --claims a.toml --prove --format lean", b"").ok()
}

#[test]
fn a_users_text_stays_in_a_comment() {
    let file = with_hostile_names();
    let lines: Vec<&str> = file.lines().filter(|line| line.contains("#eval")).collect();
    assert!(lines.len() == 1 && lines[0].starts_with("-- "), "{lines:?}");
    assert!(file.contains("Claim_a_b ∧ Claim_a_b'"));
}

fn lean(file: &str, search_path: &Path, options: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("A.lean"), file).unwrap();
    let mut command = Command::new("timeout");
    command.args(["900", "lean", "-M", "4000"]).args(options).arg("A.lean");
    Run::of(command.current_dir(&folder).env("LEAN_PATH", search_path), b"")
}

/// Checks a file with the library taken from one compiled copy, which saves most of the time.
fn with_compiled_library(file: &str) -> Run {
    static FOLDER: OnceLock<&Path> = OnceLock::new();
    let folder = FOLDER.get_or_init(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let order =
            include_str!("../../src/export/theorem/lean/library.rs").split("    file!(\"").skip(1);
        let text = |own: &str| {
            let name = own.split('"').next().unwrap();
            std::fs::read_to_string(format!(
                "{}/assets/lean/{name}.lean",
                env!("CARGO_MANIFEST_DIR")
            ))
            .unwrap()
        };
        let library = format!(
            "namespace Apery\nnoncomputable section\n{}",
            order.map(text).collect::<String>()
        );
        assert_eq!(
            lean(&library, folder, &["-o", folder.join("Library.olean").to_str().unwrap()]).ok(),
            ""
        );
        folder
    });
    let heading = &file[..file.find("/-! ## Definitions").unwrap()];
    let (stated, data) = (between(file, STATEMENT, LIBRARY), &file[file.find(DATA).unwrap()..]);
    lean(&format!("import Library\n{heading}{stated}{data}"), folder, &[])
}

#[track_caller]
fn assert_accepted(run: Run, what: &str) {
    let axioms = "'Apery.result' depends on axioms: [propext, Classical.choice, Quot.sound]\n";
    assert!(run.code == Some(0) && run.out == axioms, "{what}: {run:?}");
}

#[test]
#[ignore = "needs Lean"]
fn lean_accepts_whole_files_with_each_part_of_the_library() {
    for arguments in [
        "audit --prove",
        "audit --prove --repaired",
        "derive --family pair -p 0.. --quantity sylvester_sum",
        "derive --family repunits -p 0..",
        "derive --family fibonacci --quantity genus",
        "derive --family arithmetic -p 0.. --quantity sylvester_sum",
        "derive --family pell k=2",
    ] {
        assert_accepted(lean(&written(arguments), Path::new("."), &[]), arguments);
    }
}

#[test]
#[ignore = "needs Lean"]
fn lean_accepts_every_kind_of_theorem() {
    for arguments in KINDS {
        assert_accepted(with_compiled_library(&written(arguments)), arguments);
    }
    assert_accepted(with_compiled_library(&with_hostile_names()), "hostile names");
}

fn random_family(rng: &mut Rng) -> String {
    let kind = rng.usize(..6);
    let sequence = ["fib(", "lucas(", "pell(", "U(3,1,"][rng.usize(..4)];
    let mut generator = || {
        let [a, b] = [rng.i32(1..4), rng.i32(0..5)];
        match kind {
            0 => format!("{a}n+{b}"),
            1 => format!("{}n^2+{a}n+{b}", b % 2),
            2 => format!("{a}*2^(n+{})+{}", b % 3, b - 1),
            3 => format!("{sequence}n+{b})"),
            4 => format!("{a}a+{b}d"),
            _ => format!("{a}ab+{}a+{}", b % 3, b % 2),
        }
    };
    let generators = [generator(), generator(), generator()][..rng.usize(2..6).min(3)].join(", ");
    let p = ["0", "1", "0.."][rng.usize(..3)];
    format!(
        "derive '{generators}' -p {p} --quantity {}",
        ["frobenius", "genus", "sylvester_sum"][rng.usize(..3)]
    )
}

#[test]
#[ignore = "needs Lean"]
fn lean_accepts_random_families() {
    let mut rng = Rng::with_seed(support::seed());
    let families = std::iter::repeat_with(|| random_family(&mut rng)).take(200);
    let mut checked = 0;
    for arguments in families.filter(|own| apery(own).code == Some(0)).take(30) {
        let run = apery(&format!("{arguments} --format lean"));
        if run.code != Some(0) {
            run.assert_refused("terms, and the limit is");
        } else if run.out.len() < 200_000 {
            assert_accepted(with_compiled_library(&run.out), &arguments);
            checked += 1;
        }
    }
    assert!(checked >= 20, "{checked}");
}

#[test]
#[ignore = "needs Lean"]
fn lean_rejects_a_changed_formula_bound_or_hypothesis() {
    let [n, t] = ["Term.parameter 0", "Term.parameter 1"];
    let squares = "audit 'n^2, (n+1)^2, (n+2)^2' --where 'mod(n,4)=0' --where 'n>=16' --formula '2n^3-5n-5' --prove";
    let (arithmetic, paper) = ("derive --family arithmetic -p 0..", "audit --prove --id 1.2");
    for (arguments, in_statement, in_data) in [
        (squares, ["5*n - 5", "5*n - 4"], [format!("5*{n} - 5"), format!("5*{n} - 4")]),
        (squares, ["n ≥ 16", "n ≥ 4"], [format!("16 ≼ {n}"), format!("4 ≼ {n}")]),
        (squares, ["n mod 4", "n mod 2"], [format!("({n}) 4"), format!("({n}) 2")]),
        (arithmetic, ["p ≤ q", "p ≤ q + 1"], ["2 ≼ q".into(), "2 ≼ q + 1".into()]),
        (
            arithmetic,
            ["*z - y", "*z - x"],
            ["2 - Term.generator 1".into(), "2 - Term.generator 0".into()],
        ),
        (arithmetic, ["d ≥ 1", "d ≥ -1"], [format!("1 ≼ {t}"), format!("-1 ≼ {t}")]),
        (paper, ["s > 2*t", "s > 1*t"], [format!("2*{t} ≺"), format!("1*{t} ≺")]),
        (paper, ["t^2 < 0", "t^2 < 9"], [format!("{t}^2 ≺ 0"), format!("{t}^2 ≺ 9")]),
        (paper, ["mod 2 = 1", "mod 1 = 0"], [") 2 ≐ 1".into(), ") 1 ≐ 0".into()]),
        ("show 6 9 20", ["0 43", "0 37"], ["0 43".into(), "0 37".into()]),
    ] {
        let file = written(arguments);
        let (stated, data) = file.split_at(file.find(DATA).unwrap());
        assert!(stated.contains(in_statement[0]) && data.contains(&in_data[0]), "{in_statement:?}");
        let (stated, changed) = (
            stated.replace(in_statement[0], in_statement[1]),
            data.replace(&in_data[0], &in_data[1]),
        );
        // With the data changed too, it is the checker that must notice.
        for data in [data, &changed] {
            let run = with_compiled_library(&format!("{stated}{data}"));
            assert!(run.code == Some(1) && run.out.contains("error"), "{in_statement:?}: {run:?}");
            let is_by_checker = run.out.contains("decide") && run.out.contains("shows");
            assert!(is_by_checker || run.out.contains("mismatch"), "{in_statement:?}: {run:?}");
        }
    }
}
