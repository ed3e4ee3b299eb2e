//! Drives the whole dashboard in a test, with no terminal, worker or thread.

pub mod devices;
mod robustness;
mod sessions;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use bancada_host::testing::InProcess;
use bancada_host::{Cancel, Catalog, Runner};
use bancada_session::{Opened, Session, SessionFile};
use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Size;
use tempfile::TempDir;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};

use crate::app::App;
use crate::engine::{Engine, Urgency};
use crate::jobs::Report;
use crate::keys::Key;
use crate::parts::text;
use crate::plot::Glyphs;
use crate::problem::Outcome;
use crate::terminal::Appearance;
use crate::workspace::open_device;

impl Engine for InProcess {
    fn catalog(&self) -> Arc<Catalog> {
        InProcess::catalog(self)
    }

    fn runner(&self, cancel: Cancel, _: Urgency) -> Box<dyn Runner> {
        Box::new(InProcess::runner(self, cancel))
    }

    fn reload(&self) -> Outcome {
        Ok(())
    }
}

/// A dashboard on the devices of [`devices`], with a folder of its own. After each key, every job is run to
/// its end and a frame is drawn.
pub struct Harness {
    pub app: App,
    pub size: Size,
    /// Leaves jobs waiting, to see what the dashboard does meanwhile.
    pub holds_jobs: bool,
    reports: UnboundedReceiver<Report>,
    folder: Arc<TempDir>,
}

impl Harness {
    /// On the oven's example: a run over a logged series and a few points.
    pub fn example() -> Self {
        Self::start(open_device(&devices::engine().catalog(), "oven").unwrap())
    }

    pub fn with_session(toml: &str) -> Self {
        Self::start(SessionFile::from_text("test", toml).unwrap())
    }

    pub fn start(opened: Opened) -> Self {
        Self::start_in(Arc::new(TempDir::new().unwrap()), opened)
    }

    /// Ends this dashboard as a kill would, and starts another for the same user.
    pub fn restart(self) -> Self {
        let folder = self.folder.clone();
        drop(self);
        Self::start_in(folder, open_device(&devices::engine().catalog(), "oven").unwrap())
    }

    fn start_in(folder: Arc<TempDir>, opened: Opened) -> Self {
        let (sender, reports) = unbounded_channel();
        let appearance = Appearance { glyphs: Glyphs::Braille, colour: true };
        let app = App::new(
            Arc::new(devices::engine()),
            sender,
            opened,
            appearance,
            Some(folder.path().join(".state")),
        );
        let mut harness = Self { app, size: Size::new(120, 40), holds_jobs: false, reports, folder };
        harness.settle();
        harness
    }

    pub fn sized(mut self, width: u16, height: u16) -> Self {
        self.size = Size::new(width, height);
        self.settle();
        self
    }

    pub fn session(&self) -> &Session {
        self.app.workspace().session()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write_file(&self, name: &str, contents: &str) -> PathBuf {
        std::fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub fn press(&mut self, key: Key) -> &mut Self {
        self.app.press(key);
        self.settle()
    }

    /// A line end is Enter, a tab is Tab, `⎋` is Esc, and the arrows are themselves.
    pub fn keys(&mut self, typed: &str) -> &mut Self {
        for letter in typed.chars() {
            self.press(match letter {
                '\n' => Key::Enter,
                '\t' => Key::Tab,
                '⎋' => Key::Esc,
                '←' => Key::Left,
                '→' => Key::Right,
                '↑' => Key::Up,
                '↓' => Key::Down,
                _ => Key::Char(letter),
            });
        }
        self
    }

    /// Answers the file browser.
    pub fn give_path(&mut self, path: &Path) -> &mut Self {
        self.app.paste(path.to_str().unwrap());
        self.settle().press(Key::Enter)
    }

    pub fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.app.mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE });
        self.settle()
    }

    /// Clicks where the screen first shows `wanted`.
    pub fn click_on(&mut self, wanted: &str) -> &mut Self {
        let screen = self.screen();
        let found = (0..)
            .zip(screen.lines())
            .find_map(|(row, line)| Some((text::width(&line[..line.find(wanted)?]), row)));
        let (column, row) = found.unwrap_or_else(|| panic!("no {wanted:?} in\n{screen}"));
        self.mouse(MouseEventKind::Down(MouseButton::Left), text::cells(column), row)
    }

    /// Lets the timers that are set go off.
    pub fn wait(&mut self) -> &mut Self {
        self.app.wake(Instant::now() + Duration::from_secs(3600));
        self.settle()
    }

    pub fn settle(&mut self) -> &mut Self {
        while !self.holds_jobs {
            let tasks = self.app.take_tasks();
            if tasks.is_empty() {
                break;
            }
            tasks.into_iter().for_each(|task| task());
            while let Ok(report) = self.reports.try_recv() {
                self.app.report(report);
            }
        }
        self.app.draw(self.size);
        self
    }

    pub fn screen(&mut self) -> String {
        let buffer = self.app.draw(self.size).buffer;
        let lines = buffer.content.chunks(self.size.width.max(1).into()).map(|cells| {
            let mut line = String::new();
            for (column, cell) in cells.iter().enumerate() {
                // A wide character covers the cell after it.
                if column == 0 || text::width(cells[column - 1].symbol()) < 2 {
                    line += cell.symbol();
                }
            }
            line.trim_end().to_owned()
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub fn assert_shows(&mut self, wanted: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(wanted), "no {wanted:?} in\n{screen}");
        self
    }

    #[track_caller]
    pub fn assert_lacks(&mut self, unwanted: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(unwanted), "{unwanted:?} in\n{screen}");
        self
    }
}
