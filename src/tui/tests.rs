//! The explorer without a terminal: screens as snapshots, and keys against the app.

mod claims;
mod families;
mod regimes;

use std::path::PathBuf;
use std::sync::{Arc, mpsc};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Size;

use super::app::App;
use super::context::Context;
use super::keys::{self, Key, KeyRow};
use super::notebook::Notebook;
use super::terminal::screen::Screen;
use super::widgets::theme::Theme;
use super::worker::Worker;
use super::{chrome, help};
use crate::report::Question;
use crate::testing::triple;
use crate::theorem::Claims;
use crate::{Control, Error, Result, limits};

fn opened(width: u16, height: u16) -> App {
    with_notebook(Err(Error::input("there is no home folder")), width, height)
}

fn with_notebook(notebook: Result<PathBuf>, width: u16, height: u16) -> App {
    let question = Question::new(triple(3, 8, 3).into(), 0);
    let mut app = App::new(Context::new(
        question,
        Arc::new(Claims::built_in()),
        Notebook::new(notebook),
        limits::MEMORY,
        Theme { ascii: false, colour: true },
    ));
    app.resize(Size::new(width, height));
    app
}

impl App {
    /// Presses keys with no time for the worker between them. ⇤ and ⇥ are Home and End, and \x15 is Ctrl-U.
    fn press(&mut self, keys: &str) -> &mut Self {
        for letter in keys.chars() {
            let code = match letter {
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '\x1b' => KeyCode::Esc,
                '↑' => KeyCode::Up,
                '⇤' => KeyCode::Home,
                '⇥' => KeyCode::End,
                _ => KeyCode::Char(letter),
            };
            let erase = KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL);
            self.input(Event::Key(if letter == '\x15' { erase } else { code.into() }));
        }
        self
    }

    /// Does one task of the worker's here.
    fn work_once(&mut self) -> bool {
        self.job().map(|job| self.finish(job.clone(), job.run(&Control::default()))).is_some()
    }

    fn after(&mut self, keys: &str) -> String {
        self.press(keys);
        while self.work_once() {}
        self.text()
    }

    fn text(&self) -> String {
        let buffer = chrome::draw(self, None).buffer;
        let rows = buffer.content.chunks(buffer.area.width.max(1).into());
        rows.map(|row| {
            row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_string() + "\n"
        })
        .collect()
    }

    /// The labels along the top and the left of the grid, which change only when it pans.
    fn edges(&self) -> Vec<String> {
        let width = |row| if row == 3 { 40 } else { 9 };
        let text = self.text();
        text.lines()
            .enumerate()
            .take(12)
            .skip(3)
            .map(|(row, line)| line.chars().take(width(row)).collect())
            .collect()
    }

    #[track_caller]
    fn shows(&mut self, keys: &str, expected: &str) -> &mut Self {
        let text = self.after(keys);
        assert!(text.contains(expected), "wanted {expected:?} after {keys:?}:\n{text}");
        self
    }
}

#[test]
fn screens() {
    for (name, width, height, keys) in [
        ("triple", 80, 24, "p"),
        ("large", 200, 60, ":s=18 t=5 p=1\n"),
        ("narrow", 44, 20, "p\t\t"),
        ("cells", 80, 24, "pz"),
        ("sixty_digits", 80, 24, ":s=10^30+2 t=3*10^29+7 p=2\n\t⇥"),
        ("failing_claims", 80, 24, ":r=4 s=22 t=9\n"),
        ("mistake", 80, 24, ":s=9\n"),
        ("help", 120, 26, "?"),
        ("whole_number", 80, 24, ":s=10^30\n\t\t\n"),
        ("why", 100, 44, ":s=18 t=5 p=1\nw"),
        ("thin", 80, 24, ":r=4 s=5 t=2\n"),
        ("opening", 80, 24, ""),
        ("claims", 80, 24, "4jjjjjjjjj"),
        ("family", 80, 24, ":arithmetic p=2\n;."),
        ("letters", 80, 24, ":arithmetic p=2\n2"),
        ("letters_case", 130, 26, ":fibonacci\n2j\n"),
        ("catalogue", 80, 24, "fjj"),
        ("regimes", 80, 24, "2"),
        ("classes", 100, 30, ":squares n=30 p=1\n2"),
        ("offers", 80, 24, ":6 9 20\n2"),
        ("typed_claim", 80, 24, ":claim (s-1)x + (s-1)y - z where s > 2t\n4c"),
        ("verdicts", 160, 30, ":r=4\n2v"),
        ("growth", 80, 24, "3jjj"),
        ("generators", 80, 24, ":34 35 39 41 68 p=1\n"),
    ] {
        insta::assert_snapshot!(name, opened(width, height).after(keys));
    }
    let mut ascii = opened(80, 24);
    ascii.context.theme.ascii = true;
    insta::assert_snapshot!("ascii", ascii.after("p"));
}

#[test]
fn the_grid_and_the_sequence_share_one_cursor() {
    let mut app = opened(80, 24);
    app.shows("p\tjjjj", "(1,8): 1·296 + 8·549 = 4688 ≡ 16").shows("\t\tl", "6 of 73");
    app.shows("k", "= 4435 ≡ 55, rank 0").shows("g", "(4,12): ").shows("⇥", "73 of 73");
    app.shows(":s=10^30 l=10^30\n\n", &format!("1{}", "0".repeat(30)));
}

#[test]
fn zooming_panning_swapping_and_going_back() {
    let mut app = opened(80, 24);
    app.shows("+++", "Y\\X")
        .shows("e", "[ 0]")
        .shows("e", "[   0]")
        .shows("L", "(3,0): ")
        .shows("---", "s+t┐");
    app.shows("x", "ℓy mod z")
        .shows("m", "mod x")
        .shows("s", "mod x")
        .shows("uuu", "ℓx mod z")
        .shows("u", "no earlier subject");
}

#[test]
fn a_mistake_keeps_the_app_and_the_text_and_history_recalls() {
    let mut app = opened(80, 24);
    for (line, cause) in [
        ("s=9", "not coprime"),
        ("s=18 t=5 p=-1", "negative"),
        ("s=2^", "column 5"),
        ("l=73", "0 to 72"),
        ("4 6", "gcd 2"),
        ("10^9..10^9+17 p=10^6", "GiB"),
        ("k=1", "expected one of"),
    ] {
        app.shows(&format!(":{line}\n"), cause)
            .shows("", &format!(":{line}\n"))
            .shows("\x1b", "s 8  t 3  p 0");
    }
    app.shows(":s=18 t=5 p=1\n", "197871").shows("u:↑\n", "197871");
    app.shows(":9999991 10^2000 10^2000+1\n:w set.csv\n", "past the limit of 1 GiB").press("\x1b");
    app.shows(":S := NumericalSemigroup(6,9,20);\n", "⟨6, 9, 20⟩");
    app.shows(":FrobeniusNumber[{9,10,...,16}] p=0\n", "⟨9..16⟩");
}

#[test]
#[ignore = "long"]
fn claims_regimes_counts_and_growth_lead_to_their_subjects() {
    let mut app = opened(80, 24);
    app.shows("[", "s 9  t 4")
        .shows("]", "s 4  t 1")
        .shows("]", "no regime lies after")
        .shows("[[[", "s 11  t 6");
    app.shows(":r=4 s=22 t=9\nc", "(5,2) is the least counterexample of 2.4")
        .shows("", "on a boundary");
    app.shows(":r=3 s=8 t=3 p=1 n=4688\n", "d(4688)  2")
        .shows("", "in the cell (1,8)")
        .shows("\x1b", "5 of 73");
    app.shows("2\t\tl", "s 10  t 3").shows("j", "s 10  t 7").shows("3jj", "p 3");
    app.shows("1:349 4735 4482 p=1\n", "s 18  t 5").shows(":6 9 20\ns", "needs a triple");
}

#[test]
fn a_stale_result_is_never_shown() {
    let (sender, events) = mpsc::channel();
    let notify = move |finished| sender.send(finished).unwrap();
    let (mut app, mut worker) = (opened(80, 24), Worker::start(notify, limits::MEMORY).unwrap());
    let deliver = |worker: &mut Worker, app: &mut App| {
        let (job, is_complete) = worker.ended(events.recv().unwrap()).unwrap();
        app.finish(job, is_complete);
    };
    worker.follow(app.job());
    deliver(&mut worker, app.press("p"));
    assert!(!app.text().contains("5842") && app.text().contains("computing"));
    worker.follow(app.job());
    deliver(&mut worker, &mut app);
    assert!(app.text().contains("7699"));
    assert!(!app.press("p").text().contains("7699"));
}

#[test]
#[ignore = "long"]
fn a_cursor_step_sends_under_a_kilobyte_or_under_two_if_it_pans() {
    let walk = ["l".repeat(40), "j".repeat(40), "h".repeat(20), "k".repeat(40)].concat();
    for subject in ["p=1", "s=180 t=47 p=3", "s=10^30+2 t=3*10^29+7 p=40", "1001 1237 1511 1999"] {
        for place in ["", "+", "z", "e", "\t", "z\t"] {
            let (mut app, mut screen) = (opened(80, 24), Screen::default());
            app.after(&format!(":{subject}\n"));
            app.after(place);
            screen.difference(chrome::draw(&app, None));
            for key in walk.chars() {
                let before = app.edges();
                app.after(&key.to_string());
                let bytes = screen.difference(chrome::draw(&app, None)).len();
                let limit = if app.edges() == before { 1000 } else { 2000 };
                assert!(bytes < limit, "{bytes} bytes at {subject} after {place:?}");
            }
        }
    }
}

#[test]
#[ignore = "long"]
fn a_step_in_the_other_views_sends_little_more_than_two_kilobytes() {
    for (place, walk) in [
        ("2", "kkkkkkkkjjj"),
        ("2\t\t", "llljjjhh"),
        ("3", "jjjjjjjjjjjjjjj"),
        ("4", "jjjjjjjjjjjjjjjjjjjjj"),
    ] {
        let (mut app, mut screen) = (opened(80, 24), Screen::default());
        app.after(place);
        screen.difference(chrome::draw(&app, None));
        for key in walk.chars() {
            app.after(&key.to_string());
            let bytes = screen.difference(chrome::draw(&app, None)).len();
            assert!(bytes < 2300, "{bytes} bytes after {place:?}");
        }
    }
}

#[test]
fn a_pop_up_does_not_outlive_its_subject() {
    let mut app = opened(80, 24);
    app.press("w:");
    app.shows("", "Why g₀ = 5842");
    assert!(!app.after("6 9 20\n").contains("5842"));
}

#[test]
fn the_opening_screen_has_one_line_for_each_invariant_and_the_rest_behind_enter() {
    let mut app = opened(80, 24);
    let screen = app.after("");
    let panel = screen.lines().skip_while(|line| !line.contains("Invariants")).skip(1);
    let rows: Vec<&str> = panel.take_while(|line| line.starts_with('│')).collect();
    assert_eq!(rows.len(), 4, "{screen}");
    for (row, name) in rows.iter().zip(["Frobenius g₀", "genus n₀", "Sylvester s₀", "semigroup"])
    {
        assert!(row.contains(name), "{screen}");
    }
    app.shows("\t\tjj\n", "−1)/12").shows("", "proved for    s/t > 1+√2, p = 0");
}

#[test]
#[ignore = "long"]
fn every_view_draws_at_every_small_size() {
    for keys in [
        "p",
        "z",
        "\t",
        "\t\t",
        "\t\t\n",
        "w",
        "2",
        "2\t",
        "3",
        "4",
        "4\t",
        "4\t\t",
        "4\t\t\t",
        "2\t\t",
        ":6 9 20\n2",
        ":mersenne\n2\t",
        ":arithmetic p=3\n2",
        ":n, n+1\n4",
        ":n, n+1\n:claim n^2\n",
        ":n, n+1\n:claim n^2\n4",
        "?",
        ":s=9\n",
        ":6 7 8 9\n",
        ":r=5 s=2 t=7\n\t\t",
    ] {
        let mut app = opened(80, 24);
        app.after(keys);
        for (width, height) in (0..=24)
            .chain([59, 71, 72, 150])
            .flat_map(|width| (0..=8).chain([12, 19, 20]).map(move |height| (width, height)))
        {
            app.resize(Size::new(width, height));
            assert!(app.after("").lines().count() <= height.into());
        }
    }
}

/// Also checks that the bytes sent to a terminal leave on its screen exactly the frame that was drawn.
#[test]
#[ignore = "long"]
fn thousands_of_random_keys_pastes_and_resizes() {
    const LINES: [&str; 21] = [
        "claim x - 2p",
        "claim 2genus > frobenius where x > 5",
        "claim c1: type = 1/(x-3)",
        "n, n+1, n+4",
        "r=3 s=8 t=3 p=0",
        "r=2 s=2 t=1 p=2",
        "r=5 s=2 t=7 p=0",
        "r=3 s=10^40+2 t=7 p=1",
        "1 p=0",
        "1 1 1",
        "2 3",
        "6 10 15 p=2",
        "4 8 10^30+1",
        "7..12",
        "a, a+d, a+2d",
        "n=1000",
        "l=1",
        "p=77",
        "s=((",
        "日本語\x1b[2J\u{301}\n",
        "w nowhere/a.svg",
    ];
    let App { views, context, .. } = opened(80, 24);
    let rows = help::every_key(&views, &context);
    let keys: Vec<Key> = rows
        .into_iter()
        .flat_map(|row| row.keys)
        .filter(|key| !matches!(key, Key::Letter('c' | 'a')))
        .collect();
    let (mut rng, mut app, mut screen) =
        (fastrand::Rng::with_seed(6), opened(80, 24), Screen::default());
    let mut terminal = vt100::Parser::new(60.try_into().unwrap(), 200.try_into().unwrap(), 0);
    let mut panels = std::collections::HashSet::new();
    for _ in 0..8000 {
        match (rng.u8(..24), keys[rng.usize(..keys.len())]) {
            (0, _) => app.resize(Size::new(rng.u16(..200), rng.u16(..60))),
            (1, _) => app.input(Event::Paste(LINES[rng.usize(..LINES.len())].into())),
            (2..=3, _) => {
                app.press(&format!("\x1b:{}\n\x1b", LINES[rng.usize(..LINES.len())]));
            }
            // A chart up to a huge p would make the test slow, not better.
            (_, Key::Letter('-')) if app.view().name(&app.context) == "Growth" => {}
            (_, Key::Letter(letter)) => app.input(Event::Key(KeyCode::Char(letter).into())),
            (_, Key::Control(letter)) => {
                app.input(Event::Key(KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL)))
            }
            (_, Key::Named(code)) => app.input(Event::Key(code.into())),
        }
        app.context.theme.ascii ^= rng.u8(..) == 0;
        // Deriving for a large p would make the test slow, not better.
        while rng.u8(..8) > 0
            && (app.context.question.p < 4 || app.job().is_some_and(|job| job.doing != "deriving"))
            && app.work_once()
        {}
        terminal.process(screen.difference(chrome::draw(&app, None)).as_bytes());
        let text = app.text();
        if !text.contains(['日', '本', '語']) {
            let shown = terminal.screen().rows(0, 200).map(|row| row.trim_end().to_string() + "\n");
            assert_eq!(shown.collect::<String>().trim_end(), text.trim_end());
        }
        panels.insert(app.context.shown);
    }
    assert_eq!(panels.len(), app.views.len());
}

#[test]
fn no_key_has_two_actions_in_one_view() {
    let App { views, context, .. } = opened(80, 24);
    for group in help::groups(&views, &context) {
        let keys: Vec<Key> = group.rows.into_iter().flat_map(|row| row.keys).collect();
        assert!(keys.iter().enumerate().all(|(at, key)| !keys[..at].contains(key)));
        // Only Enter may mean something else in a view.
        let hides =
            |key: &Key| keys::global_action(*key).is_some() && *key != Key::Named(KeyCode::Enter);
        assert!(!group.title.ends_with("view") || !keys.iter().any(hides));
    }
}

/// The manual has every row; the README's shorter table may only leave rows out.
#[test]
fn the_documented_keys_are_the_real_ones() {
    let App { views, context, .. } = opened(80, 24);
    let row = |row: KeyRow| format!("| `{}` | {} |", row.label("` `"), row.help);
    let mut real: Vec<String> = help::every_key(&views, &context).into_iter().map(row).collect();
    let tables = |text: &'static str| -> Vec<&str> {
        let tables = text.split("| key | does |\n|---|---|\n").skip(1);
        tables.flat_map(|table| table.lines().take_while(|line| line.starts_with('|'))).collect()
    };
    let mut manual = tables(include_str!("../../docs/explorer.md"));
    manual.sort();
    real.sort();
    assert_eq!(manual, real, "\n{}", real.join("\n"));
    let short = tables(include_str!("../../README.md"));
    assert!(!short.is_empty() && short.iter().all(|row| manual.contains(row)), "{short:#?}");
}

#[test]
fn help_explains_the_focused_panel_and_the_prompt_hints_as_one_types() {
    let mut app = opened(80, 24);
    app.shows("?", "The grid")
        .shows("", "at most p representations")
        .shows("jjj", "The Triple view");
    app.shows("\x1b\t?", "The sequence")
        .shows("\x1b2?jj", "The Regimes view")
        .shows("⇥", "pan the grid");
    app.shows("\x1b:6 9", "gcd 1").shows(" p", "at most this many").shows("=1 m=", "as modulus");
    app.shows("\x1b:w", ".svg or .tex");
}

#[test]
fn why_argues_for_any_three_generators() {
    let mut app = opened(120, 60);
    app.shows("w", "11·296 = 5·549 + 7·73")
        .shows("", "(s+t)x = (s−t)y + (s²−2st−t²)z")
        .shows("", "(s−t)y > tx");
    app.shows("x", "ℓy mod z").shows("w", "(s+t)x = (s−t)y + (s²−2st−t²)z");
    app.shows(":6 9 20\nw", "2·9 = 3·6")
        .shows("", "49 − 6 = 43")
        .shows(":3 4 5 p=40\nw", "The highest are");
    app.shows(":6 7 8 9\nw", "only three generators");
}

#[test]
fn a_finite_family_has_its_members_and_no_period() {
    let screen = opened(100, 30).after(":10-n, n, n+1 n=3\n2");
    assert!(
        screen.contains("the family has only 9 members") && !screen.contains("mod 1"),
        "{screen}"
    );
}

#[test]
fn regimes_have_unique_labels_and_the_line_zooms_into_a_pile_up() {
    let mut app = opened(140, 200);
    let screen = app.after(":r=5\n2");
    let rows = screen.lines().filter(|line| line.contains(" to ") && line.contains("x +"));
    let labels: std::collections::HashSet<_> = rows
        .filter_map(|row| row.trim_start_matches(['│', '>']).split_whitespace().next())
        .collect();
    assert!(labels.len() == 84 && labels.contains("cf"), "{screen}");
    let mut app = opened(80, 24);
    assert!(!app.after("2").contains("─k─"));
    app.shows("++++", "1.73").shows("", "├j─├─i").shows("----", "∞");
}

#[test]
#[ignore = "long"]
fn growth_takes_the_main_term_away_and_widens_by_tens() {
    let mut app = opened(80, 24);
    // g₁ = 7699 and n₁ = 5578, and ⌊√(2·296·549·73)⌋ = 4870.
    app.shows("3d", "without √(2p·abc)").shows("", "2829").shows("", " 708");
    app.shows("-j", "p 10").shows("-⇥", "p 5000").shows("+k", "p 4990");
    app.shows(":2 3 p=0\n------⇥", "p 1000000").shows("+++++:7..20 p=0\nd", "two to six");
}

#[test]
#[ignore = "long"]
fn the_claims_view_leads_to_examples_and_counterexamples() {
    let mut app = opened(80, 24);
    app.after("");
    app.shows("4", "1.1: g₀")
        .shows("", "✓ holds")
        .shows("jjjjj", "1.6: g₀")
        .shows("", "(96,55) gives 29653780");
    app.shows("\n", "s 44  t 25").shows("", "✓ 1.6").shows("4c", "s 96  t 55").shows("1", "✗ 1.6");
    app.shows("4⇥", "41 of 41");
}

#[test]
fn alt_gr_types_its_character_at_the_prompt() {
    let mut app = opened(80, 24);
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    app.press(":");
    for (typed, shift) in [('{', KeyModifiers::SHIFT), ('[', KeyModifiers::NONE)] {
        app.input(Event::Key(KeyEvent::new(KeyCode::Char(typed), alt_gr | shift)));
    }
    assert!(app.after("6]").contains(":{[6]"), "{}", app.text());
    assert!(!keys::is_alt_gr(&KeyEvent::new(KeyCode::Char('c'), alt_gr)));
}

#[test]
fn a_copy_that_mosh_would_cut_gets_a_warning() {
    let mut app = opened(80, 24);
    for (length, warns) in [(12_000, false), (12_001, true)] {
        app.context.send("7".repeat(length)).unwrap();
        assert_eq!(app.text().contains("mosh cuts them at about 12000"), warns);
    }
}
