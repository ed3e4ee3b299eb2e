//! The file that a running sweep appends to, and resumes from.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::merge::save_in_order;
use super::reader::Reader;
use super::{CsvLines, FileError, refuse_special_file};
use crate::order::PointSet;
use crate::sweep::{Row, Shard, SweepPlan};

/// Each row reaches the system at once, and survives the program. This bounds what a power cut loses.
const SYNC_EVERY: Duration = Duration::from_secs(10);

pub(crate) struct Journal<'a> {
    lines: CsvLines<'a>,
    shard: Shard,
    path: PathBuf,
    file: File,
    earlier: Reader,
    synced: Instant,
    last_point: Option<u64>,
    is_in_order: bool,
}

impl<'a> Journal<'a> {
    pub fn open(path: &Path, plan: &'a SweepPlan, shard: Shard, restart: bool) -> Result<Self, FileError> {
        let failed = FileError::io(path);
        refuse_special_file(path)?;
        let mut file = File::options().read(true).append(true).create(true).open(path).map_err(&failed)?;
        // Some cluster file systems have no locks, which is no reason to refuse.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(FileError::Busy(path.to_owned()));
        }
        let lines = CsvLines::new(plan);
        let header = lines.header();
        let mut start = Vec::new();
        (&file).take(header.len() as u64).read_to_end(&mut start).map_err(&failed)?;
        if !header.as_bytes().starts_with(&start) {
            // Not even a restart replaces what may be a measurement.
            if !Reader::open(path)?.is_of_a_sweep() {
                return Err(FileError::InTheWay(path.to_owned()));
            }
            if !restart {
                return Err(FileError::Occupied(path.to_owned()));
            }
        }
        if restart || start.len() < header.len() {
            file.set_len(0).and_then(|()| file.write_all(header.as_bytes())).map_err(&failed)?;
        }
        Ok(Self {
            lines,
            shard,
            path: path.to_owned(),
            file,
            earlier: Reader::open(path)?,
            synced: Instant::now(),
            last_point: None,
            is_in_order: true,
        })
    }

    /// The next row of an earlier sitting, whose point joins `done`. Call it until there is none.
    pub fn recall(&mut self, done: &mut PointSet) -> Result<Option<Row>, FileError> {
        let Some(record) = self.earlier.next_record()? else {
            // This drops a last row that the interruption cut short.
            self.file.set_len(self.earlier.offset).map_err(FileError::io(&self.path))?;
            return Ok(None);
        };
        if record.identity != self.lines.identity || !self.shard.holds(record.point) {
            return Err(FileError::Occupied(self.path.clone()));
        }
        if !done.insert(record.point) {
            return Err(self.earlier.damaged());
        }
        self.follow(record.point);
        self.lines.parse(record.point, &record.text).map(Some).ok_or_else(|| self.earlier.damaged())
    }

    pub fn append(&mut self, row: &Row) -> Result<(), FileError> {
        self.follow(row.point);
        self.write(&self.lines.line(row)).map_err(FileError::io(&self.path))
    }

    fn write(&mut self, line: &str) -> io::Result<()> {
        self.file.write_all(line.as_bytes())?;
        if self.synced.elapsed() > SYNC_EVERY {
            self.file.sync_data()?;
            self.synced = Instant::now();
        }
        Ok(())
    }

    fn follow(&mut self, point: u64) {
        self.is_in_order &= self.last_point.replace(point) < Some(point);
    }

    /// Puts the rows in order, so that the finished file does not depend on the workers' timing.
    pub fn finish(self) -> Result<(), FileError> {
        if self.is_in_order {
            return self.file.sync_data().map_err(FileError::io(&self.path));
        }
        save_in_order(
            std::slice::from_ref(&self.path),
            self.shard.points(self.lines.identity.points),
            &self.path,
        )
    }
}
