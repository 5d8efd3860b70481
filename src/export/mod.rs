//! Results as text, JSON, CSV, LaTeX, GAP code, SVG and TikZ.

mod ascii;
pub mod claims;
mod document;
pub mod figure;
pub mod file;
pub mod gap;
pub mod json;
pub mod latex;
mod letters;
pub mod ranks;
pub mod rows;
mod scene;
pub mod stream;
pub mod svg;
pub mod table;
pub mod text;
pub mod theorem;
pub mod tikz;
pub mod words;

pub use ascii::{ascii, ascii_letter};
pub use document::Document;
