//! The one key table. Dispatch, the help screen and the footer all come from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::state::Focus;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    R,
    S,
    T,
    P,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Step(i32, i32),
    Page(i32),
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Step(Parameter, i32),
    Regime(i32),
    Modulus,
    Swap,
    Back,
    Prompt,
    Counterexample,
    Move(Motion),
    Largest,
    Focus(i32),
    View(Focus),
    Zoom(i32),
    FitOrCells,
    Pan(i32, i32),
    Residues,
    Quantity,
    Verdicts,
    Open,
    Send,
    Help,
    Dismiss,
    Repaint,
    Suspend,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Letter(char),
    Control(char),
    Named(KeyCode),
}

pub struct Binding {
    pub keys: &'static [(Key, Action)],
    pub help: &'static str,
    /// Its word in the footer, and the panels in which it shows there; none for all.
    pub hint: Option<(&'static str, &'static [Focus])>,
}

const fn bind(keys: &'static [(Key, Action)], help: &'static str) -> Binding {
    Binding { keys, help, hint: None }
}

impl Binding {
    const fn hint(mut self, word: &'static str, panels: &'static [Focus]) -> Self {
        self.hint = Some((word, panels));
        self
    }

    pub fn label(&self, separator: &str) -> String {
        let name = |(key, _): &(Key, Action)| match key {
            Key::Letter(letter) => letter.to_string(),
            Key::Control(letter) => format!("Ctrl-{}", letter.to_ascii_uppercase()),
            Key::Named(KeyCode::Left) => "←".into(),
            Key::Named(KeyCode::Down) => "↓".into(),
            Key::Named(KeyCode::Up) => "↑".into(),
            Key::Named(KeyCode::Right) => "→".into(),
            Key::Named(KeyCode::PageUp) => "PgUp".into(),
            Key::Named(KeyCode::PageDown) => "PgDn".into(),
            Key::Named(KeyCode::BackTab) => "Shift-Tab".into(),
            Key::Named(code) => format!("{code:?}"),
        };
        self.keys.iter().map(name).collect::<Vec<_>>().join(separator)
    }
}

#[rustfmt::skip]
pub const BINDINGS: &[Binding] = {
    use Action::*;
    use Key::*;
    use KeyCode as Code;
    use Parameter::*;
    use super::state::Focus as In;
    const LEFT: Action = Move(Motion::Step(-1, 0));
    const DOWN: Action = Move(Motion::Step(0, 1));
    const UP: Action = Move(Motion::Step(0, -1));
    const RIGHT: Action = Move(Motion::Step(1, 0));
    const STEPPING: &[In] = &[In::Grid, In::Sequence, In::Growth];
    &[
        bind(&[(Letter('s'), Step(S, 1)), (Letter('S'), Step(S, -1))], "next or previous admissible s").hint("step", STEPPING),
        bind(&[(Letter('t'), Step(T, 1)), (Letter('T'), Step(T, -1))], "next or previous admissible t").hint("step", STEPPING),
        bind(&[(Letter('r'), Step(R, 1)), (Letter('R'), Step(R, -1))], "raise or lower r").hint("step", &[]),
        bind(&[(Letter('p'), Step(P, 1)), (Letter('P'), Step(P, -1))], "raise or lower p").hint("step", &[]),
        bind(&[(Letter(':'), Prompt)], "open the prompt").hint("go to", &[]),
        bind(&[(Letter('u'), Back)], "back to the previous subject"),
        bind(&[(Named(Code::Tab), Focus(1))], "focus the next panel").hint("focus", &[In::Grid, In::Sequence, In::Invariants, In::Regimes, In::Map]),
        bind(&[(Named(Code::BackTab), Focus(-1))], "focus the previous panel"),
        bind(&[(Letter('1'), View(In::Grid)), (Letter('2'), View(In::Regimes)), (Letter('3'), View(In::Growth))], "the Triple, Regimes or Growth view"),
        bind(&[(Named(Code::Left), LEFT), (Named(Code::Down), DOWN), (Named(Code::Up), UP), (Named(Code::Right), RIGHT),
               (Letter('h'), LEFT), (Letter('j'), DOWN), (Letter('k'), UP), (Letter('l'), RIGHT)], "move"),
        bind(&[(Named(Code::PageUp), Move(Motion::Page(-1))), (Named(Code::PageDown), Move(Motion::Page(1)))], "move by a page"),
        bind(&[(Named(Code::Home), Move(Motion::First)), (Named(Code::End), Move(Motion::Last))], "go to the first or last row"),
        bind(&[(Letter('+'), Zoom(1)), (Letter('-'), Zoom(-1))], "zoom the grid in or out").hint("zoom", &[In::Grid]),
        bind(&[(Letter('z'), FitOrCells)], "zoom to the cells, or fit again").hint("cells", &[In::Grid]),
        bind(&[(Letter('H'), Pan(-1, 0)), (Letter('J'), Pan(0, 1)), (Letter('K'), Pan(0, -1)), (Letter('L'), Pan(1, 0))], "pan the grid"),
        bind(&[(Letter('e'), Residues)], "elements or residues in the cells"),
        bind(&[(Letter('c'), Counterexample)], "the claim's least counterexample").hint("counterexample", &[In::Invariants]),
        bind(&[(Letter('v'), Verdicts)], "map the regimes or the verdicts").hint("verdicts", &[In::Regimes, In::Map]),
        bind(&[(Letter('i'), Quantity)], "regimes of the next invariant").hint("invariant", &[In::Regimes, In::Map]),
        bind(&[(Named(Code::Enter), Open)], "show the numbers whole").hint("whole", &[]),
        bind(&[(Letter('y'), Send)], "send the value to the clipboard").hint("copy", &[]),
        bind(&[(Letter('g'), Largest)], "go to the largest element").hint("largest", &[In::Grid, In::Sequence]),
        bind(&[(Letter('x'), Swap)], "swap the axes, and ℓx for ℓy").hint("swap", &[In::Grid, In::Sequence]),
        bind(&[(Letter('m'), Modulus)], "take the next generator as modulus").hint("modulus", &[In::Grid, In::Sequence]),
        bind(&[(Letter('['), Regime(-1)), (Letter(']'), Regime(1))], "the regime below or above").hint("regime", &[]),
        bind(&[(Named(Code::Esc), Dismiss)], "close a pop-up, or stop long work"),
        bind(&[(Control('l'), Repaint)], "repaint the screen"),
        bind(&[(Control('z'), Suspend)], "suspend; fg resumes"),
        bind(&[(Letter('?'), Help)], "help").hint("help", &[]),
        bind(&[(Letter('q'), Quit), (Control('c'), Quit)], "quit").hint("quit", &[]),
    ]
};

impl Key {
    pub fn of(event: &KeyEvent) -> Self {
        match event.code {
            KeyCode::Char(letter) if event.modifiers.contains(KeyModifiers::CONTROL) => {
                Self::Control(letter)
            }
            KeyCode::Char(letter) => Self::Letter(letter),
            code => Self::Named(code),
        }
    }

    pub fn action(self) -> Option<Action> {
        BINDINGS
            .iter()
            .flat_map(|binding| binding.keys)
            .find(|(key, _)| *key == self)
            .map(|(_, action)| *action)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_has_two_actions() {
        let keys: Vec<Key> =
            BINDINGS.iter().flat_map(|binding| binding.keys).map(|(key, _)| *key).collect();
        assert!(keys.iter().enumerate().all(|(at, key)| !keys[..at].contains(key)));
    }

    /// The manual has every row; the README's shorter table may only leave rows out.
    #[test]
    fn the_documented_keys_are_the_real_ones() {
        let row = |binding: &Binding| format!("| `{}` | {} |", binding.label("` `"), binding.help);
        let real: Vec<String> = BINDINGS.iter().map(row).collect();
        let table = |text: &str| -> Vec<String> {
            let lines = text.lines().skip_while(|line| !line.starts_with("| key |")).skip(2);
            lines.take_while(|line| line.starts_with('|')).map(String::from).collect()
        };
        assert_eq!(table(include_str!("../../docs/explorer.md")), real, "\n{}", real.join("\n"));
        let short = table(include_str!("../../README.md"));
        assert!(!short.is_empty() && short.iter().all(|row| real.contains(row)), "{short:#?}");
    }
}
