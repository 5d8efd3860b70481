//! The Regimes view for each kind of theorem.

use ratatui::layout::Size;

use super::opened;

const KINDS: [&str; 8] = [
    "r=3 s=8 t=3 p=1",
    "squares n=30 p=0",
    "a^2, ab, b^2",
    "arithmetic p=2",
    "a, b",
    "n, n+1, n+4, n+9 n=100 p=0",
    "mersenne",
    "6 9 20",
];

#[test]
#[ignore = "long"]
fn every_kind_has_its_cases_its_set_and_a_map_with_nothing_cut() {
    let mut app = opened(80, 24);
    for subject in KINDS {
        app.after(&format!(":{subject}\n2"));
        for (width, height, ascii) in [(80, 24, false), (100, 30, true), (160, 50, false)] {
            app.context.theme.ascii = ascii;
            app.resize(Size::new(width, height));
            let screen = app.after("");
            let [block, cut] = if ascii { ["##", "~"] } else { ["██", "…"] };
            let has_map = [" plane ", " along "].iter().any(|title| screen.contains(title));
            assert!(screen.contains(" Ap") && screen.contains(block) && has_map, "{screen}");
            let is_decimal = |line: &&str| line.contains(" to ");
            assert!(
                screen.lines().filter(|line| !is_decimal(line)).all(|line| !line.contains(cut)),
                "{screen}"
            );
        }
    }
}

#[test]
fn a_class_has_its_relations_and_its_edges_in_the_parameter() {
    let mut app = opened(100, 30);
    app.shows(":n, n+1, n+4 n=21\n2", "Ap₀ mod x for n ≡ 1 (mod 4)")
        .shows("", "4y = 3x + z")
        .shows("", "(n+3)/4┘")
        .shows("jj", "for n ≡ 3 (mod 4)")
        .shows("j", "Ap₀ mod x of this member")
        .shows("\t\tjl", "n 14")
        .shows("", "[3]")
        .shows("1w", "4y = z + 3x");
    app.shows(":n, n+7, n^2+1, n^2+3 n=100\n2\t\t", "x = n,  y = n+7");
}

#[test]
#[ignore = "long"]
fn i_reaches_every_quantity_and_a_reaches_every_r() {
    let mut app = opened(120, 40);
    app.after(":n, n+1, n+4 n=21 p=1\n2");
    for title in ["n₁", "s₁", "type", "symmetric", "PF", "Ap₁", "s₁^(2)", "alt₁^(1)", "g₁"]
    {
        app.shows("i", &format!("┌ {title} "));
    }
    app.shows(":quantity power_sum_3\n", "┌ s₁^(3) ")
        .shows(":quantity multiplicity\n", "no theorem");
    app.shows("\x1b:quantity frobenius\n:r=3 s=8 t=3 p=0\na", "g_p with every letter free")
        .shows("a", "g_p for every r")
        .shows("", "Exchange x and y if need be");
    // For these exponents the generators are exchanged in turn.
    for r in 4..8 {
        app.shows(&format!(":r={r} s=20 t=1\n"), "│> ");
    }
    app.shows("a", "Regimes of g₀");
}

#[test]
fn plain_numbers_are_offered_families_that_pass_through_them() {
    let mut app = opened(100, 30);
    app.shows(":6 9 20\n2", "> n, n+3, n+14   at n=6")
        .shows("jj", "> 2n, 3n, 20")
        .shows("\n", "2n, 3n, 20   n 3")
        .shows(":144 100 121\n", "squares, of the catalogue")
        .shows(":20..40\n", "an arithmetic progression")
        .shows("\n", "a 20  d 1")
        .shows(":1\n", "No family was found");
}
