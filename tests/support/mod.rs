//! Running the real binary: plainly, from a shell, or in a pseudo-terminal.

// The benchmarks use only a part of this.
#![allow(dead_code)]

#[cfg(unix)]
pub mod pty;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub const APERY: &str = env!("CARGO_BIN_EXE_apery");

#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        // Help would be wrapped to the width of the terminal that runs the tests.
        command.env_remove("COLUMNS").env("XDG_STATE_HOME", "/dev/null");
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// The output of a run that succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, Some(0), "{}{}", self.out, self.err);
        self.out
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    #[track_caller]
    pub fn assert_refused(&self, cause: &str) {
        assert!(
            self.code == Some(2) && self.out.is_empty() && self.err.contains(cause),
            "wanted {cause:?}: {self:?}"
        );
    }
}

/// The same on every run, unless `PROPTEST_RNG_SEED` asks for other cases.
pub fn seed() -> u64 {
    std::env::var("PROPTEST_RNG_SEED").map_or(1978, |seed| seed.parse().unwrap())
}

/// Splits the arguments as a shell would.
pub fn apery(arguments: &str) -> Run {
    apery_in(Path::new("."), arguments, b"")
}

pub fn apery_in(folder: &Path, arguments: &str, input: &[u8]) -> Run {
    Run::of(Command::new(APERY).current_dir(folder).args(shlex::split(arguments).unwrap()), input)
}

/// A search path that finds the binary under test first.
pub fn path() -> std::ffi::OsString {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let first = Path::new(APERY).parent().unwrap().to_path_buf();
    std::env::join_paths([first].into_iter().chain(std::env::split_paths(&inherited))).unwrap()
}

pub fn shell(folder: &Path, script: &str) -> Run {
    Run::of(Command::new("sh").args(["-c", script]).current_dir(folder).env("PATH", path()), b"")
}

/// The fenced blocks of a Markdown file: the word after the fence, and the text.
pub fn code_blocks(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    blocks.map(|(kind, body)| (kind.into(), body.into())).collect()
}
