//! The terminal itself: its modes, its signals, its keys and the bytes of a frame.
//!
//! | trap | answer |
//! |---|---|
//! | crossterm takes the halves of a split sequence for keys, and spins on a dead terminal | we read the bytes, and `decoder.rs` finds where each sequence ends |
//! | touching the terminal from the background stops the process, even as it is killed | modes are set, and keys read, only in the foreground |
//! | a stalled connection blocks a write | the thread that saw the signal ends the process after 500 ms |
//! | ratatui's backend writes for an unchanged frame, and in 256-colour codes | `screen.rs` writes the difference itself |
//! | some terminals draw ambiguous characters double width, and some never answer a question | `probe.rs` asks once, and the answer is taken among the keys |
//! | `ratatui::restore` leaves paste mode on, and can panic | one idempotent restore serves quit, error, panic and signal |

#[cfg(unix)]
mod decoder;
pub mod input;
pub mod modes;
pub mod probe;
pub mod screen;
pub mod signals;

use std::{io, thread};

/// What the terminal and the system tell the event loop.
#[derive(Debug)]
pub enum Event {
    Input(crossterm::event::Event),
    /// The answer to [`probe::QUESTION`].
    Measured {
        is_wide: bool,
    },
    Resized,
    /// The process is asked to stop until `fg`.
    Suspend,
    /// The process was stopped and runs again.
    Continued,
    /// A signal that ends the process. Losing the terminal counts as SIGHUP.
    End(i32),
}

/// Hands an event to the loop, from any thread.
pub trait Notify: Fn(Event) + Send + 'static {}
impl<F: Fn(Event) + Send + 'static> Notify for F {}

/// The threads of this folder block, and are never joined.
fn spawn(name: &str, body: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().name(name.into()).spawn(body).map(drop)
}
