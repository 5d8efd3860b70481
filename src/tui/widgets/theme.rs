//! Styles by meaning. They use the default background and five named colours that read on light and
//! dark alike, and colour never carries a meaning alone.

use ratatui::style::{Color, Style};
use ratatui::text::Span;

use crate::export::ascii;

/// Yellow reads only as a background.
const FILLS: [Color; 4] = [Color::Cyan, Color::Magenta, Color::Green, Color::Yellow];

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub ascii: bool,
    pub colour: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Strong,
    Quiet,
    /// The set itself, keys and titles.
    Accent,
    /// Text on the set's own colour.
    OnAccent,
    /// The second of two things to tell apart.
    Contrast,
    OnContrast,
    OnGood,
    OnBad,
    /// The fill of the case with this index.
    Fill(usize),
    /// A cell with the residue of the cursor.
    Relative,
    /// The parameter that the keys step.
    Chosen,
    Selected,
    /// The cursor in the grid.
    Cursor,
    Good,
    Bad,
}

impl Theme {
    pub fn from_environment(force_ascii: bool) -> Self {
        let set = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        let unicode = cfg!(windows) || locale.to_lowercase().replace('-', "").contains("utf8");
        Self { ascii: force_ascii || !unicode, colour: set("NO_COLOR").is_none() }
    }

    pub fn style(self, role: Role) -> Style {
        let plain = Style::new();
        let tinted = |colour| if self.colour { plain.fg(colour) } else { plain };
        match role {
            Role::Plain => plain,
            Role::Strong => plain.bold(),
            Role::Quiet => plain.dim(),
            Role::Accent => tinted(Color::Cyan),
            Role::OnAccent => tinted(Color::Cyan).reversed(),
            Role::Contrast => tinted(Color::Magenta).bold(),
            Role::OnContrast => tinted(Color::Magenta).reversed(),
            Role::OnGood => tinted(Color::Green).reversed(),
            Role::OnBad => tinted(Color::Red).reversed(),
            Role::Fill(index) => tinted(FILLS[index % FILLS.len()]).reversed(),
            Role::Chosen => tinted(Color::Cyan).underlined(),
            Role::Relative => tinted(Color::Green).bold().reversed(),
            // Without colour, reversed text would vanish among the full blocks.
            Role::Cursor if self.colour => plain.bold().reversed(),
            Role::Cursor => plain.bold(),
            Role::Selected => plain.reversed(),
            Role::Good => tinted(Color::Green),
            Role::Bad => tinted(Color::Red).bold(),
        }
    }

    pub fn verdict(holds: bool) -> Role {
        if holds { Role::Good } else { Role::Bad }
    }

    /// Text as this terminal can show it. Measure it after this, since ASCII can be longer.
    pub fn spell(self, text: &str) -> String {
        if self.ascii { ascii(text) } else { text.into() }
    }

    pub fn span(self, text: impl AsRef<str>, role: Role) -> Span<'static> {
        Span::styled(self.spell(text.as_ref()), self.style(role))
    }
}
