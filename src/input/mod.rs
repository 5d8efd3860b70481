//! What users type and save: text files, lists of generators and tables.

mod generators;
mod pasted;
mod table;
mod text;
mod words;

pub use generators::{is_pasted, list};
pub use pasted::{bracket, narrow};
pub use table::{Entry, Record, Table, TableRequest};
pub use text::{Lines, is_unprintable, lookalike_hint, printable, read_text};
pub use words::{Picks, Word, shell_option, shell_word, split};
