//! The files of the library in assets/lean, and which of them a file for Lean needs.

use itertools::Itertools;

pub struct File {
    pub name: &'static str,
    pub text: &'static str,
    /// The files that it uses directly, apart from the [`CORE`].
    needs: &'static [&'static str],
}

macro_rules! file {
    ($name:literal $(, $need:literal)*) => {
        File {
            name: $name,
            text: include_str!(concat!("../../../../assets/lean/", $name, ".lean")),
            needs: &[$($need),*],
        }
    };
}

/// Every proof needs the first so many files.
const CORE: usize = 9;

/// Each file comes after those that it needs.
pub const FILES: [File; 25] = [
    file!("Definitions"),
    file!("Arithmetic"),
    file!("Lucas"),
    file!("Invariants"),
    file!("Polynomials"),
    file!("Formulas"),
    file!("Knowledge"),
    file!("Checker"),
    file!("Laws"),
    file!("Powers"),
    file!("Sequences"),
    file!("Roots"),
    file!("Triples"),
    file!("Relations"),
    file!("Range", "Relations"),
    file!("Lemma", "Range"),
    file!("Sums"),
    file!("Area", "Sums", "Relations"),
    file!("Boxes", "Area"),
    file!("Staircase", "Boxes"),
    file!("Moments", "Boxes"),
    file!("StaircaseSums", "Staircase", "Moments"),
    file!("Pair", "Moments"),
    file!("Steps", "Range", "Moments"),
    file!("Sylvester", "Steps"),
];

impl File {
    /// Whether the file has a law or a theorem of this name.
    pub fn defines(&self, name: &str) -> bool {
        let is_law = |line: &&str| {
            line.starts_with("def Law.") || line.contains(": Law") || line.starts_with("theorem ")
        };
        let names = self.text.lines().filter(is_law).filter_map(|line| line.split(' ').nth(1));
        names.map(|own| own.trim_start_matches("Law.")).contains(name)
    }
}

/// The files that some laws and theorems need, in their order.
pub fn needed(names: &[&str]) -> Vec<&'static File> {
    let mut wanted = Vec::new();
    for (at, file) in FILES.iter().enumerate().rev() {
        let is_used = wanted.iter().any(|own: &&File| own.needs.contains(&file.name));
        if at < CORE || is_used || names.iter().any(|name| file.defines(name)) {
            wanted.push(file);
        }
    }
    wanted.reverse();
    wanted
}
