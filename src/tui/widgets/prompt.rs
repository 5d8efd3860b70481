//! The line at the foot of the screen: editing, history and its error.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use crate::input::printable;
use crate::{Error, Result};

const LONGEST_LINE: usize = 1_000_000;

#[derive(Default)]
pub struct Prompt {
    pub input: Option<Input>,
    pub error: Option<String>,
    history: Vec<String>,
    /// While going through the history: where, and the line that was being typed.
    recalled: Option<(usize, String)>,
}

/// tui-input expects META for the keys that edit by words, and has Alt-d delete backwards.
fn request(key: KeyEvent) -> Option<InputRequest> {
    match (key.code, key.modifiers) {
        (KeyCode::Char('b') | KeyCode::Left, KeyModifiers::ALT) => Some(InputRequest::GoToPrevWord),
        (KeyCode::Char('f') | KeyCode::Right, KeyModifiers::ALT) => {
            Some(InputRequest::GoToNextWord)
        }
        (KeyCode::Char('d') | KeyCode::Delete, KeyModifiers::ALT) => {
            Some(InputRequest::DeleteNextWord)
        }
        _ => to_input_request(&Event::Key(key)),
    }
}

impl Prompt {
    pub fn is_open(&self) -> bool {
        self.input.is_some()
    }

    pub fn open(&mut self) {
        self.input.get_or_insert_default();
    }

    /// Opens it on a line that is to be edited. A line that was being typed goes into the history.
    pub fn open_with(&mut self, line: String) {
        self.close();
        self.input = Some(Input::new(line));
    }

    /// The line goes into the history even if it was given up, so that no slip loses it.
    fn close(&mut self) {
        let line = self.input.take().map(|input| input.value().into());
        self.remember(line.unwrap_or_default());
        (self.error, self.recalled) = (None, None);
    }

    /// Makes a line the last of the history.
    pub fn remember(&mut self, line: String) {
        self.history.retain(|earlier| *earlier != line);
        self.history.extend((!line.trim().is_empty()).then_some(line));
    }

    /// Whether it is open and has a use for this very key.
    pub fn knows(&self, key: KeyEvent) -> bool {
        self.is_open() && request(key).is_some()
    }

    /// Opens it if need be. A line break in the text is a space, never Enter.
    pub fn paste(&mut self, text: &str) {
        let input = self.input.get_or_insert_default();
        if input.value().len() + text.len() > LONGEST_LINE {
            self.error = Some(format!(
                "not pasted: the line would be past the limit of {LONGEST_LINE} bytes"
            ));
            return;
        }
        let text = printable(text.trim_matches(['\r', '\n']));
        let at = input.cursor();
        let line: String = input
            .value()
            .chars()
            .take(at)
            .chain(text.chars())
            .chain(input.value().chars().skip(at))
            .collect();
        *input = Input::new(line).with_cursor(at + text.chars().count());
        self.error = None;
    }

    /// Returns the line on Enter, for [`conclude`](Self::conclude) to follow.
    pub fn key(&mut self, key: KeyEvent) -> Option<String> {
        let input = self.input.as_mut()?;
        match key.code {
            KeyCode::Enter => return Some(input.value().into()),
            KeyCode::Esc => self.close(),
            KeyCode::Backspace if input.value().is_empty() => self.close(),
            KeyCode::Up | KeyCode::Down => {
                let (at, draft) = self
                    .recalled
                    .take()
                    .unwrap_or_else(|| (self.history.len(), input.value().into()));
                let at = if key.code == KeyCode::Up {
                    at.saturating_sub(1)
                } else {
                    self.history.len().min(at + 1)
                };
                *input = Input::new(self.history.get(at).unwrap_or(&draft).clone());
                self.recalled = (at < self.history.len()).then_some((at, draft));
                self.error = None;
            }
            _ => {
                let changed = request(key).and_then(|request| input.handle(request));
                self.error.take_if(|_| changed.is_some_and(|changed| changed.value));
            }
        }
        None
    }

    /// After a mistake the text stays, with the cursor on the fault.
    pub fn conclude(&mut self, outcome: Result<()>) {
        match outcome {
            Ok(()) => self.close(),
            Err(error) => {
                let Some(input) = self.input.take() else { return };
                let at = if let Error::Expression { column, .. } = error {
                    column - 1
                } else {
                    input.cursor()
                };
                (self.input, self.error) = (Some(input.with_cursor(at)), Some(error.to_string()));
            }
        }
    }
}
