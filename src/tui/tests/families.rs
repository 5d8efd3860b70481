//! Typed families, their theorems and their proofs in the explorer.

use super::opened;

#[test]
fn any_family_is_opened_stepped_and_charted() {
    let mut app = opened(80, 24);
    app.shows(":n^2, (n+1)^2, (n+2)^2 n=10\n", "n², (n+1)², (n+2)²   n 10")
        .shows("", "x 100  y 121  z 144");
    app.shows(".", "n 11")
        .shows(",,", "n 9")
        .shows(":n=4\n", "167")
        .shows(":count=41\n", "d(41)  1")
        .shows("\x1bs", "has no s");
    app.shows(":'a, a+d, a+2d' a=10 d=3 -p 1\n", "a 10  d 3  p 1")
        .shows(";.", "d 7")
        .shows(":d=5\n", "the nearest member is");
    app.shows("\x1b3a", "Growth in d")
        .shows("j", "d 9")
        .shows(";", "Growth in a")
        .shows("a", "Growth in p");
    app.shows("1fjjjjj\n", "x 55  y 66  z 78")
        .shows(":p=0\n", "✓ triangular.ev")
        .shows("4", "at all 1000 cases");
    app.shows("j\n", "n 3")
        .shows(":s=18 t=5 p=1\n", "197871")
        .shows(".", "s 22")
        .shows(":6 9 20\n.", "needs a triple or a family");
}

#[test]
#[ignore = "long"]
fn a_typed_family_shows_its_theorem() {
    let mut app = opened(100, 30);
    app.shows(":n^2, (n+1)^2, (n+2)^2 n=1000\n", "derived 2n³ − 5n − 5")
        .shows("", "for n ≡ 0 (mod 4), n ≥ 13");
    app.shows(":n=12\n", "none: this member is an exception")
        .shows("2", "g₀ by n mod 4")
        .shows("", "this member is an exception");
    app.shows("j", "n 13")
        .shows("\n", "every member with n ≡ 1 (mod 4), n ≥ 13")
        .shows("\x1b⇥k", "n 8");
    app.shows("i", "n₀ by n mod")
        .shows(":'a, a+d, a+2d' a=31 d=4\na", "n₀ in a")
        .shows(";", "> 1  every member  15d + 225");
    app.shows(":a^2, ab, b^2 a=5 b=7 p=2\nI", "1/2  to 1").shows("1", "for 1/2 < a/b < 1");
    app.shows(":fib(n)+1, fib(n+1)+1, fib(n+2)+1 n=9\n", "none here; see view 2")
        .shows("2", "with every letter free")
        .shows("a", "no L-shape was found");
}

#[test]
fn the_cases_in_letters_follow_the_member() {
    let mut app = opened(100, 30);
    app.shows(":pell\n2", "> 2 ").shows("", "2 of ").shows(":p=8\n", "no case applies");
    app.shows(":progression p=0\n", "g₀ with every letter free")
        .shows("p", "no case applies")
        .press("P");
    app.shows(":n, n+a, n+b n=10 a=1 b=4\n", "by n mod 4").shows("a", "no two relations");
}

#[test]
fn claims_show_their_proofs_and_theorems_are_written() {
    let (mut app, folder) = (opened(100, 30), tempfile::tempdir().unwrap());
    app.shows(":s=18 t=5 p=1\n", "✓ 7.2 proved").shows(":s=34 t=11 r=5 p=0\n", "✓ 3.6 refuted");
    app.shows(":triangular\n4", "✓ proved")
        .shows("c", "it is proved for every member with n ≥ 2")
        .shows(":mersenne\n", "proved  for every member with n ≥ 2");
    app.shows(":fib(n), fib(n)+fib(i) for i=2..n-1 n=9\n", "n 9");
    app.shows(".:w proof a.tex\n", "no theorem: the number of generators")
        .shows("\x1b1:squares\n", "n 10");
    for (words, name, expected) in [
        ("theorem", "a.tex", "g_{0} = \\begin{cases}"),
        ("theorem genus", "a.txt", "n₀ for n²"),
        ("proof", "b.tex", "\\begin{lemma}"),
        ("", "a.gp", "verify();"),
        ("lean genus", "b.txt", "IsGenus [x, y, z] 0"),
        ("", "a.lean", "#print axioms Apery.result"),
    ] {
        let path = folder.path().join(name);
        app.shows(&format!(":w {words} {}\n", path.display()), "wrote");
        assert!(std::fs::read_to_string(path).unwrap().contains(expected), "{name}");
    }
}

#[test]
fn four_generators_are_shown_by_layers_and_have_a_theorem() {
    let mut app = opened(100, 30);
    app.shows(":n, n+1, n+4, n+9 n=100\n", "Z=0 of 0..").shows("", "for n ≡ 1 (mod 9)");
    app.shows(">", "Z=1 of").shows("<<", "Z=0 of").shows("g", "★").shows("2", "g₀ by n mod 9");
    app.shows("1:10000000000 10000008870 10000057783 10000072907\n", "1375300010215404");
}

#[test]
fn the_theorem_in_letters_reaches_growth_the_argument_and_files() {
    let (mut app, folder) = (opened(100, 50), tempfile::tempdir().unwrap());
    app.shows(":'a, a+d, a+2d' a=21 d=4\n3", "formula proved for p ≤ 10");
    app.shows("1w", "In the family's letters").shows("", "2y = x + z");
    let path = folder.path().join("a.txt");
    app.shows(&format!("\x1b:w theorem {}\n", path.display()), "wrote");
    assert!(std::fs::read_to_string(path).unwrap().starts_with("g_p for a, a+d, a+2d"));
}

#[test]
#[ignore = "long"]
fn a_family_without_a_theorem_shows_a_conjecture() {
    let mut app = opened(100, 30);
    app.shows(":fib(n), fib(n)+fib(i) for i=2..n-1 n=9\n2", "A conjecture, not a theorem");
    app.shows(":mersenne\n", "2ⁿx − 1");
    app.shows(":n, n+1, n+2 n=9\n", "n⌊n/2⌋ − 1");
}

#[test]
fn no_caption_covers_the_end_of_a_number() {
    for width in [60, 70, 80, 100, 160] {
        let screen = opened(width, 24).after(":2^(24+i)-1 for i=0..23\n");
        let (_, caption) = screen.split_once("★ largest ").unwrap();
        let number = caption.split(' ').next().unwrap();
        assert!(number == "281474976710654" || number.contains('…'), "{screen}");
    }
}
