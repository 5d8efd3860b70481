//! The README's animation is the real screen. `UPDATE_PICTURE=1 cargo test --test program picture -- --ignored` records it again.

use std::collections::BTreeMap;

use crate::support::pty::{Terminal, command};

const COLUMNS: u16 = 104;
const ROWS: u16 = 30;
const CELL: (u16, u16) = (8, 17);
const PAPER: &str = "#16181d";
const SECONDS_A_FRAME: usize = 3;

/// The keys, what the screen then has, and the caption.
const SCRIPT: [(&str, &[&str], &str); 9] = [
    ("", &["✓ table", "proved"], "$ apery"),
    ("p", &["✓ table", "derived g₁   ("], "p   raises p"),
    ("2", &["Regimes of g₁", "★"], "2   shows the derived theorem"),
    (
        "1:n, n+1, n+2 n=9 p=0\r:claim n(n-1)/2 - 1",
        &["claim n(n-1)/2 - 1"],
        ":   takes a family of your own, and a claim",
    ),
    ("\r", &["✓ table", "✓ c1 refuted"], "It holds at n = 9, but not everywhere"),
    (
        "4c",
        &["least counterexample"],
        "4 c   map it, chart what is missing, and go to a counterexample",
    ),
    ("e + mod(n+1,2)n/2", &["mod(n+1,2)n/2"], "e   mends it"),
    ("\r", &["✓ proved"], "Enter   proves it for every n"),
    (":w lean Claim.lean\r", &["c1 is proved"], ":w lean   writes a proof that Lean checks"),
];

fn ink(cell: &vt100::Cell) -> &'static str {
    match cell.fgcolor() {
        vt100::Color::Idx(1) => "#f47067",
        vt100::Color::Idx(2) => "#6bc46d",
        vt100::Color::Idx(3) => "#d9b44a",
        vt100::Color::Idx(5) => "#dc8add",
        vt100::Color::Idx(6) => "#39b5c5",
        _ if cell.dim() => "#838993",
        _ => "#dde1e6",
    }
}

/// One row of the screen: its paths and its letters, each by their attributes.
#[derive(Default)]
struct Row {
    paths: BTreeMap<String, String>,
    letters: BTreeMap<String, String>,
}

impl Row {
    fn fill(&mut self, ink: &str, x: u16, y: u16, width: u16, height: u16) {
        *self.paths.entry(format!("fill='{ink}'")).or_default() +=
            &format!("M{x} {y}h{width}v{height}h-{width}z");
    }

    fn stroke(&mut self, ink: &str, x: u16, path: &str) {
        *self.paths.entry(format!("stroke='{ink}' fill='none'")).or_default() +=
            &format!("M{}.5 8.5{path}", x + 3);
    }

    /// Blocks and borders are shapes, so that they join up in any font.
    fn draw(&mut self, cell: &vt100::Cell, column: u16) {
        let ((width, height), ink) = (CELL, ink(cell));
        let x = column * width;
        match cell.contents().chars().next().unwrap_or(' ') {
            '█' => self.fill(ink, x, 0, width, height),
            '▀' => self.fill(ink, x, 0, width, height / 2),
            '▄' => self.fill(ink, x, height / 2, width, height - height / 2),
            '▇' => self.fill(ink, x, 2, width, height - 2),
            '░' => self.fill("#343943", x, 0, width, height),
            '─' => self.stroke(ink, x, "m-4 0h9"),
            '│' => self.stroke(ink, x, "m0-9v18"),
            '┌' => self.stroke(ink, x, "m5 0h-5v9"),
            '┐' => self.stroke(ink, x, "m-4 0h4v9"),
            '└' => self.stroke(ink, x, "m0-9v9h5"),
            '┘' => self.stroke(ink, x, "m0-9v9h-4"),
            braille @ '⠁'..='⣿' => {
                let places = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];
                for (bit, (across, down)) in places.into_iter().enumerate() {
                    if u32::from(braille) >> bit & 1 == 1 {
                        self.fill(ink, x + 1 + 4 * across, 1 + 4 * down, 2, 2);
                    }
                }
            }
            letter => {
                if cell.inverse() {
                    self.fill(ink, x, 0, width, height);
                }
                if letter != ' ' {
                    let (ink, weight) = (
                        if cell.inverse() { PAPER } else { ink },
                        if cell.bold() { "bold" } else { "normal" },
                    );
                    let letter = letter.to_string().replace('&', "&amp;").replace('<', "&lt;");
                    *self
                        .letters
                        .entry(format!("fill='{ink}' font-weight='{weight}'"))
                        .or_default() += &format!("<tspan x='{}'>{letter}</tspan>", x + 4);
                }
            }
        }
    }

    fn svg(&self) -> String {
        let paths = self.paths.iter().map(|(style, path)| format!("<path {style} d='{path}'/>"));
        let letters = self
            .letters
            .iter()
            .map(|(style, spans)| format!("<text y='13' {style}>{spans}</text>"));
        paths.chain(letters).collect()
    }
}

/// A row that several frames have is drawn once, among `known`.
fn frame(screen: &vt100::Screen, known: &mut Vec<String>) -> String {
    let used = |number: u16| {
        let mut row = Row::default();
        (0..COLUMNS).for_each(|column| row.draw(screen.cell(number, column).unwrap(), column));
        let row = row.svg();
        let id = known.iter().position(|other| *other == row).unwrap_or(known.len());
        known.extend((id == known.len()).then_some(row));
        format!("<use href='#r{id}' y='{}'/>", number * CELL.1)
    };
    (0..ROWS).map(used).collect()
}

#[test]
#[ignore = "long"]
fn the_animation_is_the_real_screen() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = command("apery");
    command.cwd(folder.path());
    command.env("XDG_STATE_HOME", folder.path());
    let mut terminal = Terminal::with(command, COLUMNS, ROWS);
    let (width, height) = (COLUMNS * CELL.0 + 24, (ROWS + 2) * CELL.1 + 24);
    let (mut rows, mut frames) = (Vec::new(), String::new());
    for (at, (keys, expected, caption)) in SCRIPT.into_iter().enumerate() {
        terminal.send(keys);
        expected.iter().for_each(|text| _ = terminal.expect(text));
        while terminal.settle() > 0 || terminal.text().contains("Esc stops") {}
        // A viewer that does not animate shows the first frame.
        let shown = |frame| if frame == at { "inline" } else { "none" };
        let values: Vec<&str> = (0..SCRIPT.len()).map(shown).collect();
        frames += &format!(
            "<g display='{}'><animate attributeName='display' values='{}' dur='{}s' repeatCount='indefinite'/>{}\
             <text x='{}' y='{}' fill='#e3b341' font-size='15' xml:space='preserve'>{caption}</text></g>\n",
            shown(0),
            values.join(";"),
            SECONDS_A_FRAME * SCRIPT.len(),
            frame(terminal.screen(), &mut rows),
            width / 2 - 12,
            height - 28,
        );
    }
    let rows: String =
        rows.iter().enumerate().map(|(id, row)| format!("<g id='r{id}'>{row}</g>\n")).collect();
    let picture = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' height='{height}' font-size='13' \
         font-family='DejaVu Sans Mono,Menlo,Consolas,monospace' text-anchor='middle'>\n<rect width='100%' height='100%' rx='8' fill='{PAPER}'/>\n\
         <defs>\n{rows}</defs>\n<g transform='translate(12 12)' shape-rendering='crispEdges'>\n{frames}</g></svg>\n"
    );
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/explorer.svg");
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        std::fs::write(path, &picture).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == picture,
        "the screen changed: run UPDATE_PICTURE=1 cargo test --test program picture -- --ignored"
    );
}
