//! Sends `tracing` to a file, so that it never lands on the dashboard or among the results.

use std::fs::{self, File};
use std::io::{self, Write};
use std::sync::Mutex;

use bancada_host::folders;
use tracing::Level;

const LEVEL_VARIABLE: &str = "BANCADA_LOG";
/// A log past this size takes the place of the previous one.
const LARGEST_LOG: u64 = 4 << 20;

pub fn start() {
    let level = std::env::var(LEVEL_VARIABLE).ok().and_then(|name| name.parse().ok()).unwrap_or(Level::INFO);
    let log = Mutex::new(LogFile::default());
    tracing_subscriber::fmt().with_max_level(level).log_internal_errors(false).with_writer(log).init();
}

/// Opened by the first line, so that a command with nothing to log touches no file.
#[derive(Default)]
struct LogFile(Option<File>);

fn open() -> io::Result<File> {
    let folder = folders::state().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(&folder)?;
    let path = folder.join("bancada.log");
    if fs::metadata(&path).is_ok_and(|log| log.len() > LARGEST_LOG) {
        fs::rename(&path, folder.join("bancada.old.log"))?;
    }
    File::options().create(true).append(true).open(path)
}

impl Write for LogFile {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let has_room = |file: &File| file.metadata().is_ok_and(|log| log.len() <= LARGEST_LOG);
        let file = self.0.take().filter(has_room).map_or_else(open, Ok)?;
        self.0.insert(file).write(line)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
