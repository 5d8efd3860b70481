//! Theorems as an author would paste them.

use crate::certificates::{assert_edits_fail, certificate, checked_by_gp};
use crate::support::{apery, apery_in, shell};

const SQUARES: &str = "'n^2, (n+1)^2, (n+2)^2'";
const NORM_FORM: &str = "'abs(V(2s,s^2+2t^2,r)/2), abs(t*U(2s,s^2+2t^2,r)), s^2+2t^2' r=2..";
const DIVIDED: &str =
    "'n(n+1)/gcd(n(n+1),(n+1)(n+2),2n+2), (n+1)(n+2)/gcd(n(n+1),(n+1)(n+2),2n+2), 3n+1'";
const MULTIPLE: &str = "'a, a+1, a+k' --where 'mod(a,k) = 0'";

#[test]
fn formulas_have_the_forms_of_papers() {
    for (arguments, expected) in [
        ("-r 3 -p 0..", "\n\n  g_p = (s−pt−1)x + ((p+1)s−1)y − z\n"),
        (
            "'s(s^2-6t^2), t(3s^2-2t^2), s^2+2t^2' s=3t.. -p 0.. --quantity genus",
            "/2 + psy − s²t²p(p+1)\n",
        ),
        ("'a, b' -p 0..", "g_p = (p+1)ab − a − b\n"),
        ("'n, n+2, n+6, n+8, n+12'", "(n² + 11n − 24)/6\n"),
        ("'a^n, a^n+1, a^n+a' a=2..", "in 1 case"),
        (MULTIPLE, "g₀ = (k+u−1)a − y\n    with u = a/k\n"),
        ("'a, a+d, a+2d' -p 0.. --where '2p <= a' --where 'mod(a,2) = 0'", "no member is left out"),
    ] {
        let text = apery(&format!("derive {arguments}")).ok();
        assert!(text.contains(expected), "{arguments}: {text}");
    }
}

#[test]
fn the_main_case_comes_first_and_the_rest_on_request() {
    let text = apery("derive 'n, n+1, n+k'").ok();
    let first = text.split("\n\n").nth(1).unwrap();
    assert!(first.contains("q = ⌊(n−1)/k⌋\n    if   n ≥ k²\n    or   "), "{text}");
    assert!(text.lines().count() <= 24 && text.contains("--all-cases gives"), "{text}");
    let all = apery("derive 'n, n+1, n+k' --all-cases").ok();
    assert!(all.lines().count() > 24 && !all.contains("--all-cases"), "{all}");
}

#[test]
#[ignore = "long"]
fn one_parameter_goes_by_classes_with_p_a_letter() {
    for (family, class) in [
        (SQUARES, "n ≡ 3 (mod 4),  n ≥ 7,  p ≤ 15"),
        ("'n(3n-1)/2, (n+1)(3n+2)/2, (n+2)(3n+5)/2'", "n ≡ 5 (mod 6),  n ≥ 11,  p ≤ 26"),
        ("--family cubes", "n ≡ 17 (mod 18)"),
    ] {
        let text = apery(&format!("derive {family} -p 0.. --all-cases")).ok();
        assert!(text.contains(class) && !text.contains('⌊'), "{text}");
    }
}

#[test]
#[ignore = "long"]
fn the_theorem_for_every_r_fits_a_screen() {
    let text = apery("derive -r 2..").ok();
    assert!(
        text.lines().count() <= 24 && text.contains("u = (sx+ty)/z and v = (sy−tx)/z"),
        "{text}"
    );
    assert_eq!(
        apery("derive -r 2.. --format json").json()["parameters"],
        serde_json::json!(["r", "s", "t"])
    );
    apery("derive -r 1..").assert_refused("r must");
    apery("derive -r 2..9").assert_refused("no upper end");
}

#[test]
fn a_range_of_p_gives_a_theorem_for_each() {
    let all = apery(&format!("derive {SQUARES} -p 0..2 --format json")).json();
    for p in 0..3 {
        assert_eq!(
            all["theorems"][p],
            apery(&format!("derive {SQUARES} -p {p} --format json")).json()
        );
    }
    let folder = tempfile::tempdir().unwrap();
    apery_in(folder.path(), &format!("derive {SQUARES} -p 0..2 -o all.toml"), b"").ok();
    assert!(apery_in(folder.path(), "audit --claims all.toml --prove", b"").ok().contains("g2.3"));
    apery(&format!("derive {SQUARES} -p 0..2 --format oeis")).assert_refused("one sequence");
    apery(&format!("derive {SQUARES} -p 0..900")).assert_refused("number of theorems");
}

#[test]
fn generators_are_divided_by_their_gcd_class_by_class() {
    let folder = tempfile::tempdir().unwrap();
    for family in [DIVIDED, "'(2^n+1)/gcd(2^n+1,3), 2^n+2, 2^n+4'"] {
        apery_in(folder.path(), &format!("derive {family} -o own.toml"), b"").ok();
        assert!(apery_in(folder.path(), "audit --claims own.toml", b"").ok().contains("holds"));
    }
}

#[test]
fn latex_is_an_environment_that_stands_alone() {
    let text = apery("derive --family fibonacci i=3.. k=3.. --format latex").ok();
    for part in [
        "\\begin{theorem}",
        "$x = F_{i}$",
        "the Fibonacci numbers",
        "$g_{0}$ for their Frobenius number",
        "\\item ",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
    assert!(text.ends_with("\\end{theorem}\n") && !text.contains("nothing is said"));
}

#[test]
fn a_written_proof_argues_directly_and_names_each_hypothesis() {
    let text =
        apery("derive 's(s^2-6t^2), t(3s^2-2t^2), s^2+2t^2' s=3t.. -p 0.. --format proof").ok();
    assert!(
        text.contains("\\item[(d)]")
            && text.contains("{$p$-Ap\\'ery set}")
            && !text.contains("otherwise"),
        "{text}"
    );
    assert!(apery("derive --family fibonacci --format proof").ok().contains("addition formula"));
    assert!(
        apery(&format!("derive {SQUARES} --format proof"))
            .ok()
            .contains("n \\equiv 3 \\pmod{4},\\ n \\ge 7")
    );
}

#[test]
fn a_case_is_drawn_with_its_corners() {
    let figure = apery("draw -r 2.. --case 1 -o - --format tikz").ok();
    assert!(figure.contains("s-(q+1)t") && figure.contains("q=floor(v/u)"), "{figure}");
    assert!(apery(&format!("draw {SQUARES} -p 1 --case 4 -o -")).ok().contains("<polygon"));
    apery(&format!("draw {SQUARES} --case 5 -o -")).assert_refused("from 1 to 4");
    apery("draw 'a, b' --case 1 -o -").assert_refused("three generators");
}

fn theorems() -> Vec<String> {
    let families = [
        "-r 2..",
        NORM_FORM,
        "'(a^(n+i)-b^(n+i))/(a-b) for i=0..2'",
        "--family cubes -p 0..",
        DIVIDED,
        MULTIPLE,
    ];
    let questions = ["", "--quantity sylvester_sum", "--quantity apery_set"];
    let all = itertools::iproduct!(families, questions)
        .map(|(family, question)| format!("{family} {question}"));
    let others = [
        "-r 2.. -p 0..",
        "-r 2.. --quantity type",
        "'n, n+1, n+k'",
        "'a, (a+d)/2, (a+3d)/2' -p 0..2",
        "'n, n+1, n+4' -p 0..2",
    ];
    all.chain(others.map(String::from)).collect()
}

#[test]
#[ignore = "needs PARI/GP"]
fn their_certificates_are_verified() {
    for theorem in theorems() {
        let (said, succeeded) = checked_by_gp(&certificate(&theorem));
        assert!(succeeded && said.ends_with("\nverified\n"), "{theorem}: {said}");
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn a_false_change_of_letters_is_not_verified() {
    assert_edits_fail(
        &certificate("-r 2.."),
        &[
            ("\"mod(s*x + t*y, z) = 0\",", "", "may not be whole"),
            ("[\"x\",\"s*u - t*v\"]", "[\"x\",\"s*u + t*v\"]", "change of letters is wrong"),
            ("\"s^2 + t^2\"];", "\"s^2 + 2*t^2\"];", "change of letters is wrong"),
        ],
    );
    assert_edits_fail(
        &certificate(MULTIPLE),
        &[("mod(a, k) = 0", "mod(a, k) = 1", "may not be whole")],
    );
    assert_edits_fail(
        &certificate("'(a^(n+i)-b^(n+i))/(a-b) for i=0..2'"),
        &[("[\"a\",\"b\"]]", "[\"a\",\"2*b\"]]", "not the roots")],
    );
    assert_edits_fail(
        &certificate(&format!("{SQUARES} -p 0..")),
        &[("mod(n, 4) = 3", "mod(n, 4) = 1", "whole numbers"), ("p <= 15", "p <= 16", "not known")],
    );
    assert_edits_fail(
        &certificate("'n/gcd(n,2), n+1, n+3'"),
        &[("gcd(n, 2)", "gcd(n, 14)", "FAILED")],
    );
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn their_statements_and_proofs_compile() {
    let folder = tempfile::tempdir().unwrap();
    let mut body = String::new();
    let mut documents = Vec::new();
    for theorem in theorems() {
        body += &apery(&format!("derive {theorem} --format latex")).ok();
        documents.push((apery(&format!("derive {theorem} --format proof")).ok(), theorem));
    }
    let all = format!(
        "\\documentclass{{article}}\\usepackage{{amsmath,tikz}}\\begin{{document}}\n{body}\\end{{document}}"
    );
    for (document, what) in documents.into_iter().chain([(all, "the statements".into())]) {
        std::fs::write(folder.path().join("page.tex"), document).unwrap();
        let log =
            shell(folder.path(), "pdflatex -halt-on-error -interaction=nonstopmode page.tex").ok();
        assert!(!log.contains("Overfull") && !log.contains("multiply"), "{what}: {log}");
    }
}

#[test]
fn every_r_has_a_theorem_at_a_large_p() {
    let theorem = apery("derive -r 2.. -p 10").ok();
    assert!(theorem.contains("+ 10max(tx,vz) − z") && theorem.contains("u ≥ 11v"), "{theorem}");
}
