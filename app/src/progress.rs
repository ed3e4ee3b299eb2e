//! One line of progress on standard error, when that is a terminal and the work is not over at once.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use bancada_sdk::text;

const FIRST_DRAW: Duration = Duration::from_millis(300);
/// Slow enough not to clog an SSH link.
const REDRAW: Duration = Duration::from_millis(100);
/// A line that wraps cannot be drawn over.
const LONGEST_LINE: usize = 79;
const ERASE_LINE: &str = "\r\x1b[K";

/// Erases itself when dropped.
pub struct ProgressLine {
    next_draw: Option<Instant>,
    drawn: bool,
}

impl ProgressLine {
    pub fn start() -> Self {
        Self { next_draw: io::stderr().is_terminal().then(|| Instant::now() + FIRST_DRAW), drawn: false }
    }

    /// Shows `line` unless it is too soon. Pass `format_args!`, which costs nothing until it is shown.
    pub fn show(&mut self, line: impl Display) {
        if self.next_draw.is_some_and(|due| Instant::now() >= due) {
            let line: String = text::printable(&line.to_string()).chars().take(LONGEST_LINE).collect();
            self.drawn = write!(io::stderr(), "{ERASE_LINE}{line}").is_ok();
            self.next_draw = Some(Instant::now() + REDRAW);
        }
    }

    /// Makes room for other text. The line comes back with the next [`Self::show`].
    pub fn erase(&mut self) {
        if std::mem::take(&mut self.drawn) {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.erase();
    }
}
