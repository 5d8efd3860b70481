//! A program in a pseudo-terminal, and the screen that a terminal would show for it.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    master: Option<(Box<dyn MasterPty + Send>, Box<dyn Write + Send>)>,
    output: Option<Receiver<Vec<u8>>>,
    parser: vt100::Parser,
    /// All that the program has written.
    pub bytes: Vec<u8>,
    /// When the last of those bytes came.
    pub last_output: Instant,
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, pixel_width: 0, pixel_height: 0 }
}

/// A command line for a UTF-8 colour terminal, with `apery` on its path.
pub fn command(line: &str) -> CommandBuilder {
    let mut words = shlex::split(line).unwrap();
    if words[0] == "apery" {
        words[0] = super::APERY.into();
    }
    let mut command = CommandBuilder::from_argv(words.into_iter().map(Into::into).collect());
    command.env_clear();
    command.env("PATH", super::path());
    command.env("TERM", "xterm");
    command.env("LANG", "C.UTF-8");
    // No test may read or change the claims of whoever runs it, so the state folder is one that cannot be made.
    command.env("XDG_STATE_HOME", "/dev/null");
    command.cwd(std::env::temp_dir());
    command
}

/// Waits until something is so.
#[track_caller]
pub fn eventually(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < PATIENCE, "never happened: {what}");
        std::thread::sleep(Duration::from_millis(2));
    }
}

impl Terminal {
    pub fn open(line: &str) -> Self {
        Self::with(command(line), 80, 24)
    }

    pub fn with(command: CommandBuilder, columns: u16, rows: u16) -> Self {
        let pair = native_pty_system().openpty(size(columns, rows)).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, writer) =
            (pair.master.try_clone_reader().unwrap(), pair.master.take_writer().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                if sender.send(buffer[..length].to_vec()).is_err() {
                    break;
                }
            }
        });
        let parser = vt100::Parser::new(rows.try_into().unwrap(), columns.try_into().unwrap(), 0);
        Self {
            child,
            master: Some((pair.master, writer)),
            output: Some(output),
            parser,
            bytes: Vec::new(),
            last_output: Instant::now(),
        }
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn text(&self) -> String {
        self.screen().contents()
    }

    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.master.as_mut().unwrap().1.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.master.as_ref().unwrap().0.resize(size(columns, rows)).unwrap();
        self.parser
            .screen_mut()
            .set_size(rows.max(24).try_into().unwrap(), columns.max(80).try_into().unwrap());
    }

    pub fn signal(&self, name: &str) {
        super::shell(&std::env::temp_dir(), &format!("kill -{name} {}", self.pid())).ok();
    }

    /// Takes the next output, if it comes in time.
    fn read(&mut self, wait: Duration) -> bool {
        let Some(Ok(chunk)) = self.output.as_ref().map(|output| output.recv_timeout(wait)) else {
            return false;
        };
        self.parser.process(&chunk);
        self.bytes.extend(chunk);
        self.last_output = Instant::now();
        true
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, is_so: impl Fn(&Self) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_so(self) {
            assert!(
                self.read(PATIENCE.saturating_sub(start.elapsed())),
                "never saw {what}:\n{}",
                self.text()
            );
        }
        self
    }

    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |terminal| terminal.text().contains(text))
    }

    /// Reads until the program has been silent for a while, and returns how many bytes came.
    pub fn settle(&mut self) -> usize {
        let before = self.bytes.len();
        while self.read(Duration::from_millis(300)) {}
        self.bytes.len() - before
    }

    #[track_caller]
    pub fn exit(&mut self) -> ExitStatus {
        eventually("the exit", || self.child.try_wait().unwrap().is_some());
        self.settle();
        self.child.wait().unwrap()
    }

    /// Closes the terminal's end, as a dropped connection does.
    pub fn hang_up(&mut self) {
        // The reader lets go of its end at the next output, which Ctrl-L provokes.
        self.output = None;
        self.send("\x0c");
        self.master = None;
    }

    pub fn is_cooked(&self) -> bool {
        let flags =
            format!("{:?}", self.master.as_ref().unwrap().0.get_termios().unwrap().local_flags);
        flags.contains("ICANON") && flags.contains("ISIG")
    }

    #[track_caller]
    pub fn assert_restored(&self) {
        let screen = self.screen();
        assert!(
            self.is_cooked()
                && !screen.alternate_screen()
                && !screen.hide_cursor()
                && !screen.bracketed_paste(),
            "{}",
            self.text()
        );
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
        }
    }
}
