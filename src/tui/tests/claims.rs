//! Claims that are typed, refuted, mended, proved, written and kept.

use super::{opened, with_notebook};

const ERASE: &str = "\x15";

#[test]
fn a_claim_is_typed_refuted_mended_and_proved() {
    let mut app = opened(100, 30);
    app.shows(":n, n+1, n+2 n=9\n4", "No claim about this family yet").shows("", "g₀, along n");
    app.shows("1:claim n(n-1)/2 - 1\n", "✓ c1 refuted g₀ = n(n−1)/2 − 1")
        .shows(".", "✗ c1 refuted g₀ = n(n−1)/2 − 1  gives 44, 5 too small")
        .shows("4", "Missing term: g₀ − claim, along n")
        .shows("", ">10  ✗ +5")
        .shows("", "[✗]  ✓ ")
        .shows("c", "n=2 is the least counterexample of c1")
        .shows("e", ":claim c1: n(n-1)/2 - 1\n");
    app.shows(
        " where mod(n,2) = 1\n",
        "✓ proved  for every member with n ≥ 1, mod(n,2) = 1, p = 0",
    )
    .shows("", "∙ here    it is claimed only for mod(n,2) = 1")
    .shows("1.", "✓ c1 proved")
    .shows("p", "it is claimed only for p = 0");
    assert_eq!(app.context.typed_claims().len(), 1);
    app.shows("4d", "removed c1").shows("", "No claim").shows(":↑\n", "c1: g₀ for n, n+1, n+2");
}

#[test]
#[ignore = "long"]
fn conditions_sets_and_claims_for_every_p_are_mapped_and_charted() {
    let mut app = opened(100, 30);
    app.shows(
        ":a, b a=5 b=7\n:claim 2genus = frobenius + 1\n",
        "✓ c1 proved  2genus = frobenius + 1",
    )
    .shows(":claim 2genus = frobenius\n4", "Left side − right, along a")
    .shows("", "frobenius = 23 and genus = 12")
    .shows(":claim pseudo_frobenius = ab\n", "Wrong elements, along a")
    .shows("a", "defined for p = 0");
    app.shows(":claim ab - a - b\na", "Missing term: g_p − claim, along p")
        .shows("", "2  ✗  +70")
        .shows("", "p\\a")
        .shows("", "claimed for p = 0")
        .shows(
            &format!("e{ERASE}claim c4: (p+1)ab - a - b\n"),
            "for every member with a ≥ 1, b ≥ 1, p ≥ 0",
        )
        .shows("1ppp", "✓ c4 proved");
}

#[test]
fn a_mistake_in_a_claim_is_pointed_at_and_changes_nothing() {
    let mut app = opened(80, 24);
    for (line, cause) in [
        ("claim", "is empty"),
        ("claim sx - k", "(column 12)"),
        ("claim c7: x where s >", "(column 22)"),
        ("claim x where r = 1", "at least 2"),
    ] {
        app.shows(&format!(":{line}\n"), cause).press("\x1b");
    }
    assert!(app.context.typed_claims().is_empty());
    app.shows(":claim x/(s-8)\n", "it has no value").shows("4", "no value");
    app.shows("jd", "P was not typed here").shows("e", ":claim ").shows("", "r = 2");
    app.shows("\x1b:n, n+1\n:claim c1: n\n", "about another family");
    app.shows("\x1b:6 9 20\n:claim 43\n", "a claim is about a family");
    // The sentence fits one line only on a wider screen.
    app.resize((160, 50).into());
    app.shows("\x1b4", "it is claimed only for the triples with r = 3");
}

#[test]
#[ignore = "long"]
fn a_derived_case_or_a_guess_starts_a_claim_that_is_proved() {
    for (start, form, verdict) in [
        ("s=18 t=5 p=1", "", "proved"),
        ("s=11 t=6", "i", "proved"),
        ("squares n=30", "", "proved"),
        ("n, n+1, n+4, n+9 n=100", "", "proved"),
        ("arithmetic p=2", "", "proved"),
        ("arithmetic p=1", "a", "proved"),
        ("n, n+1, n+4 n=21", "iii", "proved"),
        ("n, n+1, n+4 n=21", "iiiii", "proved"),
        ("mersenne", "", "proved"),
        ("fib(n), fib(n)+fib(i) for i=2..n-1 n=9", "", "undecided"),
    ] {
        let mut app = opened(100, 30);
        app.after(&format!(":{start}\n2{form}1"));
        app.after("C");
        app.shows("\n", &format!("✓ c1 {verdict}"));
    }
}

#[test]
#[ignore = "long"]
fn a_check_of_costly_members_is_cut_short_and_keeps_its_counterexample() {
    let mut app = opened(160, 50);
    app.after(":fib(n), fib(n)+fib(i) for i=2..n-1 n=9\n");
    app.shows(":claim fib(n)\n4", "take too long").shows("", "✗ refuted");
    app.shows("c", "is a counterexample of c1");
}

#[test]
fn claims_are_written_as_a_file_and_a_proved_one_as_a_theorem() {
    let (mut app, folder) = (opened(100, 30), tempfile::tempdir().unwrap());
    let path = |name: &str| folder.path().join(name).display().to_string();
    app.shows(":n, n+1, n+2\n:claim n\n", "✗ c1")
        .shows(&format!(":w latex {}\n", path("no.tex")), "nothing was written, as c1 is refuted")
        .shows(":claim n*floor(n/2) - 1\n:w proof ", "FILE gets the claim c2")
        .press("\x1b");
    for (words, name, expected) in [
        ("claims", "a.toml", "formula = \"n\""),
        ("latex", "a.tex", "\\lfloor"),
        ("proof", "b.tex", "\\begin{proof}"),
        ("certificate", "a.gp", "verify();"),
        ("lean", "a.lean", "c2"),
        ("lean c1", "b.lean", "¬"),
        ("theorem genus", "a.txt", "n₀ for n, n+1, n+2"),
    ] {
        app.shows(&format!(":w {words} {}\n", path(name)), "wrote");
        assert!(std::fs::read_to_string(path(name)).unwrap().contains(expected), "{name}");
    }
    app.shows(&format!("2:w theorem {}\n", path("b.txt")), "the derived theorem on g₀");
    assert!(!folder.path().join("no.tex").exists());
}

#[test]
fn claims_come_back_with_their_family_and_a_bad_home_gets_a_note() {
    let folder = tempfile::tempdir().unwrap();
    let open = |name: &str| with_notebook(Ok(folder.path().join(name)), 100, 30);
    let [mut one, mut other] = [open("claims.toml"), open("claims.toml")];
    one.shows(":claim sx - z\n:squares\n:claim genus = n\n", "added c2;");
    other.shows(":claim 2genus < frobenius\n", "added c3").shows("", "✗ c1");
    let mut later = open("claims.toml");
    later.shows("", "✗ c3").shows("", "g₀ = sx − z");
    assert!(!later.shows(":squares\n", "n₀ = n").text().contains("c3"));
    later.shows("c", "n=2 is the least");
    assert_eq!(later.context.question.subject.arguments(0), "--family squares n=2");
    open("claims.toml/below.toml")
        .shows(":claim sx - z\n", "Claims are not being kept")
        .shows("s", "✗ c1");
}
