//! A terminal for a program to run in, with a screen to read.

use std::ffi::OsStr;
use std::io::{Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::{Lab, PROGRAM, wait_for};

pub const RIGHT: &str = "\x1b[C";

struct Output {
    parser: vt100::Parser,
    bytes: Vec<u8>,
    shown: usize,
}

impl Output {
    /// Honours synchronized updates, so that no test reads half a frame.
    fn take(&mut self, chunk: &[u8]) {
        self.bytes.extend(chunk);
        let waiting = &self.bytes[self.shown..];
        let last = |mark: &[u8]| waiting.windows(mark.len()).rposition(|window| window == mark);
        let unfinished = last(b"\x1b[?2026h").filter(|&begun| Some(begun) > last(b"\x1b[?2026l"));
        let ready = unfinished.unwrap_or(waiting.len());
        self.parser.process(&waiting[..ready]);
        self.shown += ready;
    }
}

/// The user's end of the line. Dropping it hangs up.
struct Line {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    reader: JoinHandle<()>,
}

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    line: Option<Line>,
    output: Arc<Mutex<Output>>,
    is_hanging_up: Arc<AtomicBool>,
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

/// `program` in the lab's folder, with its home and a plain colour terminal.
pub fn command(lab: &Lab, program: &str, args: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(args.iter().map(OsStr::new));
    command.cwd(lab.folder());
    lab.environment().into_iter().for_each(|(name, value)| command.env(name, value));
    command.env("TERM", "xterm-256color");
    command.env("LC_ALL", "C.UTF-8");
    command.env_remove("NO_COLOR");
    command
}

impl Terminal {
    /// The dashboard, at 120 x 40.
    pub fn dashboard(lab: &Lab, args: &[&str]) -> Self {
        Self::start(command(lab, PROGRAM, args))
    }

    pub fn start(command: CommandBuilder) -> Self {
        let pair = native_pty_system().openpty(size(120, 40)).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let output = Arc::new(Mutex::new(Output {
            parser: vt100::Parser::new(40.try_into().unwrap(), 120.try_into().unwrap(), 0),
            bytes: Vec::new(),
            shown: 0,
        }));
        let is_hanging_up = Arc::new(AtomicBool::new(false));
        let (mut source, sink, stop) =
            (pair.master.try_clone_reader().unwrap(), output.clone(), is_hanging_up.clone());
        let reader = thread::spawn(move || {
            let mut chunk = [0; 1 << 16];
            while let (Ok(count @ 1..), false) = (source.read(&mut chunk), stop.load(Ordering::SeqCst)) {
                sink.lock().unwrap().take(&chunk[..count]);
            }
        });
        let line = Line { keyboard: pair.master.take_writer().unwrap(), master: pair.master, reader };
        Self { child, line: Some(line), output, is_hanging_up }
    }

    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    /// Enter is `\r`.
    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.line.as_mut().unwrap().keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// To no more than it started at.
    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.line.as_ref().unwrap().master.resize(size(cols, rows)).unwrap();
        self
    }

    pub fn screen(&self) -> vt100::Screen {
        self.output.lock().unwrap().parser.screen().clone()
    }

    /// Everything that the program has written.
    pub fn bytes(&self) -> Vec<u8> {
        self.output.lock().unwrap().bytes.clone()
    }

    /// The deadline only keeps a broken test from hanging.
    #[track_caller]
    pub fn wait_until(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !holds(&self.screen()) {
            assert!(Instant::now() < deadline, "gave up waiting for {what} in\n{}", self.screen().contents());
            thread::sleep(Duration::from_millis(20));
        }
        self
    }

    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |screen| screen.contents().contains(text))
    }

    /// Waits for the screen, the cursor, the mouse and the keyboard to be the shell's again.
    #[track_caller]
    pub fn expect_restored(&mut self) -> &mut Self {
        self.wait_until("a restored terminal", |screen| {
            let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
            !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste() || has_mouse)
        });
        let modes = format!("{:?}", self.line.as_ref().unwrap().master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON"), "the terminal was left raw: {modes}");
        self
    }

    /// Closes the terminal under the program, as when a window is closed.
    pub fn hang_up(&mut self) {
        self.is_hanging_up.store(true, Ordering::SeqCst);
        // The reader holds the line open until it hears something: a redraw.
        self.send("\x0c");
        self.line.take().unwrap().reader.join().unwrap();
    }

    pub fn exit_code(&mut self) -> u32 {
        wait_for("the program to end", || self.child.try_wait().unwrap()).exit_code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
        }
    }
}
