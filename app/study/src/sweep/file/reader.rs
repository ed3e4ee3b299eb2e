//! Reads a sweep's file line by line.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use super::{BOOKKEEPING, FileError, Identity};

/// No row is this long; the limit keeps a wrong file from being read whole into memory.
const MAX_LINE: u64 = 1 << 20;

pub(super) struct Record {
    /// Counted from zero.
    pub point: u64,
    pub identity: Identity,
    pub text: String,
}

pub(super) struct Reader {
    pub path: PathBuf,
    /// Empty when the file ends before its first line does.
    pub header: String,
    /// The number of the line last read.
    pub line: u64,
    /// The bytes of the complete lines read so far.
    pub offset: u64,
    source: BufReader<File>,
}

impl Reader {
    pub fn open(path: &Path) -> Result<Self, FileError> {
        let source = BufReader::new(File::open(path).map_err(FileError::io(path))?);
        let mut reader = Self { path: path.to_owned(), header: String::new(), line: 0, offset: 0, source };
        reader.header = reader.next_line()?.unwrap_or_default();
        Ok(reader)
    }

    pub fn is_of_a_sweep(&self) -> bool {
        self.header.trim_end().ends_with(&BOOKKEEPING.join(","))
    }

    pub fn next_record(&mut self) -> Result<Option<Record>, FileError> {
        let Some(text) = self.next_line()? else { return Ok(None) };
        let mut cells = text.trim_end().rsplit(',');
        let identity = cells.next().and_then(Identity::parse).ok_or_else(|| self.damaged())?;
        let number = cells.next().and_then(|cell| cell.parse::<u64>().ok());
        let number = number.filter(|number| (1..=identity.points).contains(number));
        Ok(Some(Record { point: number.ok_or_else(|| self.damaged())? - 1, identity, text }))
    }

    pub fn damaged(&self) -> FileError {
        FileError::Damaged { path: self.path.clone(), line: self.line }
    }

    pub fn repeated(&self, record: &Record) -> FileError {
        FileError::Repeated { path: self.path.clone(), line: self.line, point: record.point + 1 }
    }

    /// A last line without its end was cut short by an interruption, and does not count.
    fn next_line(&mut self) -> Result<Option<String>, FileError> {
        let mut bytes = Vec::new();
        let read = (&mut self.source).take(MAX_LINE).read_until(b'\n', &mut bytes);
        let length = read.map_err(FileError::io(&self.path))? as u64;
        if length == MAX_LINE {
            return Err(FileError::NotASweep(self.path.clone()));
        }
        if !bytes.ends_with(b"\n") {
            return Ok(None);
        }
        self.line += 1;
        self.offset += length;
        Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
    }
}
