//! Theorems and claims with every letter free, through the program.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

fn apery(line: &str) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_apery"))
        .args(shlex::split(line).unwrap())
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn json(line: &str) -> Value {
    let (_, text) = apery(&format!("{line} --format json"));
    serde_json::from_str(&text).unwrap_or_else(|_| panic!("{line}: {text}"))
}

fn verdict(line: &str) -> String {
    json(&format!("audit {line} --prove"))["claims"][0]["proof"].as_str().unwrap().into()
}

#[test]
fn the_json_has_the_cases_in_the_expression_language() {
    let theorem = json("derive 'a, a+d, a+2d' -p 0..");
    assert_eq!(theorem, json("derive 'a, a+d, a+2d' -p p"));
    assert_eq!((&theorem["p"], &theorem["complete"]), (&"p".into(), &false.into()));
    assert_eq!(theorem["assumes"], serde_json::json!(["a >= 1", "d >= 1"]));
    assert_eq!(theorem["cases"][0]["let"], serde_json::json!(["q = floor(a/2)"]));
    assert_eq!(theorem["cases"][0]["where"], serde_json::json!(["p <= q"]));
    // Multiplied out, this is the catalogue's floor((a-2)/2)a + (a-1)d + pz. It needs no minimum.
    assert_eq!(theorem["cases"][0]["formula"], "a*(d + q) + p*z - y");
    assert_eq!(theorem["covered"], theorem["sampled"]);
    assert!(json("derive 'n, n+1, n+4'")["cases"].is_null());
    assert_eq!(json("derive 'n, n+1, n+4' n=9.. --cases")["complete"], true);
}

#[test]
#[ignore = "long"]
fn the_catalogues_statements_are_proved() {
    for name in ["pair", "arithmetic", "pythagorean", "affine", "products", "marin", "progression"]
    {
        assert_eq!(verdict(&format!("--family {name}")), "proved", "{name}");
    }
}

/// The statements of the catalogue: a family, its formula, its conditions, and the same stretched too far.
const STATEMENTS: [[&str; 4]; 7] = [
    ["'a, b' a=1..5 b=1..5", "ab-a-b", "-p 0", "-p 0.. --where 'p <= floor(a/9)'"],
    [
        "'a, a+d, a+2d' a=3..4 d=1..2 -p 0..",
        "floor((a-2)/2)a+(a-1)d+pz",
        "--where 'p <= floor(a/2)'",
        "--where 'p <= floor(a/2) + floor(a/9)'",
    ],
    [
        "'s^2-t^2, 2st, s^2+t^2' s=2..3 t=1..2 -p 0..",
        "(s-pt-1)x+((p+1)s-1)y-z",
        "--where 's > (p+1)t'",
        "--where 's > pt'",
    ],
    [
        "'a, ba+e, b^2a+(b+1)e' a=2..3 b=1..2 e=1..2 -p 0.. --let 'q = floor(a/(b+1))' --let 'r = mod(a,b+1)'",
        "if(r >= 1, (r-1)y + (q+p)z - x, by + (q+p-1)z - x)",
        "--where 'p <= q'",
        "--where 'p <= q + floor(a/9)'",
    ],
    [
        "'ab, bc, ca' a=1..2 b=1..2 c=1..2",
        "2abc-ab-bc-ca",
        "-p 0",
        "-p 0.. --where 'p <= floor(a/9)'",
    ],
    [
        "'fib(i), fib(i+2), fib(i+k)' i=3..4 k=3..4 --let 'r = floor((fib(i)-1)/fib(k))'",
        "if(r = 0 or fib(k-2)x < (x - r*fib(k))y, (x-1)y - x(r*fib(k-2)+1), (r*fib(k)-1)y - x((r-1)fib(k-2)+1))",
        "-p 0",
        "-p 0.. --where 'p <= floor(i/6)'",
    ],
    [
        "'a, ha+id for i=1..k' a=2..3 h=1..2 d=1..2 k=1..2",
        "ha*floor((a-2)/k) + (h-1)a + (a-1)d",
        "-p 0",
        "-p 0..1",
    ],
];

#[test]
#[ignore = "long"]
fn a_stretched_range_or_a_changed_term_is_refuted() {
    for [family, formula, range, stretched] in STATEMENTS {
        let judged =
            |formula: &str, range| verdict(&format!("{family} --formula '{formula}' {range}"));
        assert_eq!(judged(formula, range), "proved", "{family}");
        assert_eq!(judged(formula, stretched), "refuted", "{family}");
        // The term is 0 within the ranges, so only the search of the proof can find its member.
        assert_eq!(judged(&format!("{formula} + floor(x/50)"), range), "refuted", "{family}");
    }
    assert_eq!(verdict("'a, b' a=1..5 b=1..5 --formula 'ab-a-b+floor(a/10^9)'"), "refuted");
}

#[test]
#[ignore = "long"]
fn what_is_false_only_far_out_or_on_a_thin_set_is_never_proved() {
    for error in [
        "0",
        "floor(a/10^40)",
        "floor(p/5000)",
        "if(a^2 = 61b^2+1, 1, 0)",
        "if(a = 1000003 and b = 77777, 1, 0)",
        "if(mod(a, 10^9+7) = 123456789, 1, 0)",
        "max(0, 1 - abs(a-123456b-1))",
        "0/(a-123457)",
        "floor(2^p/2^3000)",
        "sum(floor(j/900) for j=1..p)",
    ] {
        for (family, formula) in [("a, b", "(p+1)ab-a-b"), ("a^2, ab, b^2", "(bp+a-1)y+(a-1)z-x")] {
            let claim = format!(
                "'{family}' a=1..3 b=1..3 -p 0.. --where 'pb <= a' --formula '{formula} + {error}'"
            );
            assert_eq!(verdict(&claim) == "proved", error == "0", "{claim}");
        }
    }
    let impossible = "'a, b, a+b' a=1..3 b=1..3 -p 0.. --formula 0 --where 'p < 0'";
    assert_eq!(verdict(impossible), "undecided");
}

#[test]
#[ignore = "long"]
fn a_claims_file_of_cases_passes_a_plain_audit() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("derived.toml");
    for family in [
        "'a, a+d, a+2d' -p 1..",
        "--family fibonacci --quantity sylvester_sum",
        "'a, a+i*d for i=1..k'",
        "-r 2 -p 0.. --quantity genus",
    ] {
        std::fs::write(&file, apery(&format!("derive {family} --format toml")).1).unwrap();
        let audit = json(&format!("audit --claims {} --up-to 12", file.display()));
        let claims = audit["claims"].as_array().unwrap();
        assert!(
            claims[0]["status"] == "holds" && claims.iter().all(|claim| claim["failed"] == 0),
            "{family}: {audit}"
        );
    }
}

#[test]
fn bad_input_is_told_its_cause() {
    for (line, cause) in [
        ("derive 'a, a+d, a+2d' a=10^30.. -p 0..", "the start of a is past the limit"),
        ("derive 'a, a+d, a+2d' a=3..9 -p 0..", "a theorem has no upper end"),
        ("derive 'a, a+id for i=1..k' -p 0..", "only at p = 0"),
        ("derive '2a, 2b, 4a+2b' -p 0..", "no member"),
        ("sweep 'a, b' a=2..3 b=5 -p 0..", "needs an upper end"),
    ] {
        let (code, message) = apery(line);
        assert!(code == 2 && message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn the_advice_of_a_refusal_works() {
    for (family, options, lead) in [
        ("'n, n+a, n+b'", "", " alone, with "),
        ("'n, n+a, n+b'", "-p 2..", " alone, with "),
        ("'n, n+a, n+b'", "a=20.. b=30.. n=40..", " alone, with "),
        ("'n, n+1, n+a, n+b'", "", " alone, with "),
        ("'n, n+1, n+4, n+9'", "-p 1..", "There is one with "),
    ] {
        let (code, refusal) = apery(&format!("derive {family} {options}"));
        let advice = refusal.split_once(lead).and_then(|(_, rest)| rest.split_once(".\n"));
        let advice = advice.expect(&refusal).0;
        assert_eq!((code, apery(&format!("derive {family} {advice}")).0), (2, 0));
        assert_eq!(advice.contains("-p"), options.contains("-p"), "{refusal}");
        assert!(!refusal.contains("--cases") && !refusal.contains("guess"), "{refusal}");
    }
    assert!(apery("derive 'n, n+a, n+b' a=20.. b=30.. n=40..").1.contains("b=32 n=46"));
    assert!(
        apery("derive '3n+1, 4n+2, 5n+7, 7n+3' --cases")
            .1
            .contains("There is one without --cases.")
    );
    assert!(!apery("derive '2a, 2b' --cases").1.contains("apery sweep"));
}

#[test]
fn every_method_that_applies_is_tried() {
    for arguments in [
        "'a,a+d,a+2d' -p 51",
        "'n, n+1, n+10^7'",
        "'a^17, a^17+b, a^17+2b' -p 0..",
        "'abcde, abcde+1, abcde+2'",
    ] {
        assert!(json(&format!("derive {arguments}"))["cases"][0]["formula"].is_string());
    }
}

#[test]
fn a_run_may_fall_and_what_is_assumed_is_in_the_parameters() {
    assert_eq!(json("derive a..b")["assumes"], serde_json::json!(["a >= 1", "b >= 1", "b > a"]));
    let falling = json("derive 'a-i for i=0..k'");
    assert_eq!(
        (&falling["complete"], &falling["cases"][0]["where"][0]),
        (&true.into(), &Value::Null)
    );
    let roberts = "--formula '(floor((a-k-2)/k)+1)(x-k) - 1' a=1..9 k=1..4";
    assert_eq!(verdict(&format!("'a-i for i=0..k' {roberts}")), "proved");
    let (code, refusal) = apery("derive 'a, 3a-i for i=1..k'");
    assert!(code == 2 && refusal.contains("and d ≥ 0"), "{refusal}");
}

const FAMILIES: [&str; 21] = [
    "'abs(y-z), abs(z-y)' -p 2 --cases",
    "'4x+e, x+3e, 4x+3e'",
    "'a, b, (a+b)/2' -p 0..",
    "'x, abs(x-y), abs(x-2y)' -p 0..",
    "'a, a^n+1' a=0..",
    "'a-i for i=0..k'",
    "a..b",
    "'d, 4d+e, 2d+2*e' e=-1.. -p 1",
    "-r 31 -p 0..",
    "'a^9, b^9, ab' -p 0..",
    "'a, b' -p 0..",
    "'a, a+d, a+2d' -p 0..",
    "'x, x+1, x+k' -p 1..",
    "'a, h*a+i*d for i=1..k'",
    "'a*b^(n+i)-c for i=0..2' -p 2",
    "--family fibonacci",
    "--family pell",
    "--family repunits -p 0..",
    "--family hyperbolic",
    "--family triangular -p 0..",
    "-r 3 -p 0..",
];

fn gp(script: &str, folder: &Path) -> String {
    let file = folder.join("certificate.gp");
    std::fs::write(&file, script).unwrap();
    let output = Command::new("gp")
        .arg("-qf")
        .arg(file)
        .stdin(std::process::Stdio::null())
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs PARI/GP and pdflatex"]
fn certificates_are_verified_and_proofs_are_typeset() {
    let folder = tempfile::tempdir().unwrap();
    for (index, family) in FAMILIES.into_iter().enumerate() {
        for quantity in ["frobenius", ["genus", "sylvester_sum"][index % 2]] {
            let (_, certificate) =
                apery(&format!("derive {family} --quantity {quantity} --format gp"));
            let printed = gp(&certificate, folder.path());
            assert!(printed.ends_with("\nverified\n"), "{family} {quantity}: {printed}");
        }
        std::fs::write(
            folder.path().join("proof.tex"),
            apery(&format!("derive {family} --format proof")).1,
        )
        .unwrap();
        let typeset = Command::new("pdflatex")
            .args(["-interaction=nonstopmode", "proof.tex"])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(typeset.status.success(), "{family}: {}", String::from_utf8_lossy(&typeset.stdout));
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn a_certificate_of_a_false_statement_fails() {
    let folder = tempfile::tempdir().unwrap();
    for (family, changes) in [
        (
            "'a, a+d, a+2d' -p 0..",
            &[
                ("\"p <= q\"", "\"p <= q + 1\""),
                ("\"p <= q\"", "\"p <= q or a > 0\""),
                ("[\"p <= q\"]", "[]"),
                ("\"d >= 1\"", "\"d >= -5\""),
                ("p*z - y", "p*z - y + 0/(a - 7)"),
                // Each of these two is right for one parity of a.
                ("a*(d + q) + p*z - y", "(p + q)*z - x"),
                ("a*(d + q) + p*z - y", "y + (p + q - 1)*z - x"),
                ("\"a + 2*d\"]", "\"a + 3*d\"]"),
                ("[\"q\", \"a\", \"2\"]", "[\"q\", \"a + 1\", \"2\"]"),
                ("\"frobenius\"", "\"genus\""),
            ][..],
        ),
        (
            "'a, a+d, a+3d' -p 0..",
            // Here w takes three values, so the minimum is not linear in it.
            &[
                ("\"max(", "\"min("),
                ("max((y - 2*q - 1)*a, a + q*z)", "a + q*z - (3*q + 2 - a)*(z - y) + z - y"),
            ],
        ),
        ("--family pell", &[("\"mod(pell(k), 2) = 0\",", ""), ("\"pell(i)\"", "\"fib(i)\"")]),
        ("--family repunits", &[("\"b >= 2\"", "\"b >= -9\""), ("\"n >= 1\"", "\"n >= -9\"")]),
        (
            "'a, h*a+i*d for i=1..k'",
            &[
                ("\"d >= 1\"", "\"d >= -1\""),
                ("\"k\"];\nquantity", "\"k + 1\"];\nquantity"),
                ("rank = 0", "rank = 1"),
                ("generators = [\"a\"", "generators = [\"abs(a)\""),
            ],
        ),
    ] {
        let (_, certificate) = apery(&format!("derive {family} --format gp"));
        for (old, new) in changes {
            assert!(certificate.contains(old), "{family} has no {old}");
            let printed = gp(&certificate.replacen(old, new, 1), folder.path());
            assert!(printed.starts_with("FAILED at "), "{family}, {new}: {printed}");
        }
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn a_progression_of_absolute_values_is_no_progression() {
    let folder = tempfile::tempdir().unwrap();
    let (_, certificate) = apery("derive 'a, a+i*d for i=1..k' --format gp");
    let line = certificate.lines().find(|line| line.starts_with("generators = ")).unwrap();
    let edited = certificate
        .replace(line, "generators = [\"abs(a)\",\"abs(a + d)\"];")
        .replace("\"a >= 1\",", "");
    assert!(gp(&certificate, folder.path()).ends_with("verified\n"));
    assert!(gp(&edited, folder.path()).contains("the lemma is not for this list"));
}
