//! A proved claim as a theorem, a written proof and a certificate, in its author's own words.

use crate::certificates::{assert_edits_fail, checked_by_gp};
use crate::support::{apery, shell};

/// Each claim, with its formula as a certificate prints it.
const CLAIMS: [(&str, &str); 9] = [
    (
        "'a, a+1, a+k' k=2.. --where 'a>=k^2' --where 'mod(a,k)=0' --formula 'a^2/k+(k-2)a-1'",
        "a^2/k + (k - 2)*a - 1",
    ),
    (
        "'a,(a+d)/2,(a+3d)/2' a=5.. --where 'mod(a,3)=0' --formula '(a/3-1)z+2y-a'",
        "(a/3 - 1)*z + 2*y - a",
    ),
    (
        "'a, a+d, a+2d' -p 0.. --where '2p<=a' --where 'mod(a,2)=0' --quantity genus --formula '(2a+2d-1-p)p+((a-1)(a+2d-1)+1)/4'",
        "(2*a + 2*d - 1 - p)*p + ((a - 1)*(a + 2*d - 1) + 1)/4",
    ),
    ("'a^n, a^n+1, a^n+a' a=2.. --formula '(a-2+a^(n-1))a^n-1'", "(a - 2 + a^(n - 1))*a^n - 1"),
    (SPLIT, "h*a*ceil((a - 1)/2) + (a - 1)*d - a + min(a, d) - min(d, a)"),
    ("'n, n+1, n+2' n=2.. --formula 'n*floor(n/2)-1'", "n*floor(n/2) - 1"),
    ("'n, n+1, n+4' n=3.. --where 'mod(n,4)=0' --formula 'n(n/4+2)-1'", "n*(n/4 + 2) - 1"),
    ("'s^2, st, t^2' --formula 'st(s+t)-x-y-z'", "s*t*(s + t) - x - y - z"),
    ("-r 3 --up-to 20 --where 's > 3t' --formula '(s-1)(x+y)-z'", "(s - 1)*(x + y) - z"),
];
const SPLIT: &str =
    "'a, ha+d, ha+2d' --formula 'h*a*ceil((a-1)/2) + (a-1)d - a + min(a,d) - min(d,a)'";

fn written(claim: &str, format: &str) -> String {
    apery(&format!("audit {claim} --prove --format {format}")).ok()
}

#[test]
#[ignore = "long"]
fn a_congruence_or_a_denominator_is_a_substitution() {
    for (claim, _) in &CLAIMS[..4] {
        assert!(written(claim, "text").contains("formula is proved for every member"), "{claim}");
        let off = apery(&format!("audit {}+floor(a/10^9)' --prove", claim.trim_end_matches('\'')));
        assert!(off.out.contains("refuted"), "{off:?}");
    }
}

#[test]
fn only_a_proved_claim_becomes_a_theorem() {
    let text = written(CLAIMS[0].0, "latex");
    assert!(
        text.contains("$k \\mid a$") && text.contains("g_{0} = \\frac{a^{2}}{k} + (k-2)a - 1."),
        "{text}"
    );
    let wrong = apery("audit 'a, b' --formula ab --prove --format latex");
    assert!(
        wrong.code == Some(1) && wrong.out.is_empty() && wrong.err.contains("refuted"),
        "{wrong:?}"
    );
    apery("audit 'a, b' --formula ab --up-to 5 --format gp").assert_refused("add --prove");
    apery("audit 'a, b' --holds 'type = 1' --prove --format gp")
        .assert_refused("--format proof takes any claim");
}

#[test]
#[ignore = "needs PARI/GP"]
fn a_certificate_checks_the_authors_formula() {
    for (claim, formula) in CLAIMS {
        let (said, succeeded) = checked_by_gp(&written(claim, "gp"));
        assert!(
            succeeded && said.ends_with(&format!("the quantity is: {formula}\nverified\n")),
            "{claim}: {said}"
        );
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn a_false_claim_is_not_verified() {
    assert_edits_fail(
        &written(SPLIT, "gp"),
        &[
            ("ceil((a - 1)/2)", "ceil(a/2)", "of the claim"),
            ("- min(d, a)", "- max(d, a)", "of the claim"),
            ("- min(d, a)", "- a", "of the claim"),
            ("\n[[\"d - a\"", "\n[[\"d - a - 1\"", "leave members out"),
        ],
    );
    assert_edits_fail(&written(CLAIMS[2].0, "gp"), &[("\"2*p <= a\",", "", "FAILED")]);
    assert_edits_fail(
        &written(CLAIMS[6].0, "gp"),
        &[("mod(n, 4) = 0", "mod(n, 2) = 0", "may have members")],
    );
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn the_proof_of_a_claim_compiles() {
    let folder = tempfile::tempdir().unwrap();
    let wilf = "'a, a+d, a+2d' a=3.. --holds '3(frobenius + 1 - genus) >= frobenius + 1'";
    let set = "'n^2, (n+2)^2, (n+4)^2' n=7.. --quantity pseudo_frobenius --formula '2n^3+5n^2-12, (3n^3+17n^2+40n+24)/2'";
    for claim in CLAIMS.map(|(claim, _)| claim).into_iter().chain([wilf, set]) {
        std::fs::write(folder.path().join("page.tex"), written(claim, "proof")).unwrap();
        let log =
            shell(folder.path(), "pdflatex -halt-on-error -interaction=nonstopmode page.tex").ok();
        assert!(!log.contains("Overfull"), "{claim}: {log}");
    }
}
