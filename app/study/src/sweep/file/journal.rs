//! The file that a running sweep appends to, and resumes from.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bancada_import::csv_text;
use bancada_sdk::manifest::Value;
use bancada_sdk::text;

use super::merge::save_in_order;
use super::reader::Reader;
use super::{BOOKKEEPING, FileError, Identity, line};
use crate::numeric::hypercube::mix;
use crate::order::PointSet;
use crate::sweep::{Row, Shard, SweepPlan};

/// Each row reaches the system at once, and survives the program. This bounds what a power cut loses.
const SYNC_EVERY: Duration = Duration::from_secs(10);

pub(crate) struct Journal<'a> {
    plan: &'a SweepPlan,
    shard: Shard,
    identity: Identity,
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
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return Err(failed(io::Error::other("a sweep needs an ordinary file, to resume from")));
        }
        let mut file = File::options().read(true).append(true).create(true).open(path).map_err(&failed)?;
        // Some cluster file systems have no locks, which is no reason to refuse.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(FileError::Busy(path.to_owned()));
        }
        let headings: Vec<_> = plan.columns().map(|(key, unit)| text::heading(&key, unit)).collect();
        let headings: Vec<_> = headings.iter().map(|heading| csv_text(heading)).collect();
        let header = line(headings.iter().map(AsRef::as_ref).chain(BOOKKEEPING));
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
            plan,
            shard,
            identity: identity(plan),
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
        if record.identity != self.identity || !self.shard.holds(record.point) {
            return Err(FileError::Occupied(self.path.clone()));
        }
        if !done.insert(record.point) {
            return Err(self.earlier.damaged());
        }
        self.follow(record.point);
        self.parse(record.point, &record.text).map(Some).ok_or_else(|| self.earlier.damaged())
    }

    fn parse(&self, point: u64, text: &str) -> Option<Row> {
        let codes = self.plan.grid.codes(point);
        let cells = split(text.trim_end());
        let [numbers @ .., failure, warnings, _, _] = cells.get(codes.len()..)? else { return None };
        let number = |cell: &String| if cell.is_empty() { Some(f64::NAN) } else { cell.parse().ok() };
        let scalars: Vec<f64> = numbers.iter().map(number).collect::<Option<_>>()?;
        let failure = (!failure.is_empty()).then(|| failure.clone());
        let is_whole = scalars.len() == self.plan.grid.space.model().scalars.len();
        is_whole.then(|| Row { point, codes, scalars, failure, warnings: warnings.clone() })
    }

    pub fn append(&mut self, row: &Row) -> Result<(), FileError> {
        let knobs = self.plan.grid.space.knobs.iter().zip(&row.codes);
        let inputs = knobs.map(|(knob, &code)| match knob.value(code) {
            Value::Text(word) => csv_text(&word).into_owned(),
            other => other.to_string(),
        });
        let scalars =
            row.scalars.iter().map(|&value| if value.is_nan() { String::new() } else { text::exact(value) });
        let words = [row.failure.as_deref().unwrap_or_default(), &row.warnings]
            .map(|words| csv_text(words).into_owned());
        let cells: Vec<_> = inputs
            .chain(scalars)
            .chain(words)
            .chain([(row.point + 1).to_string(), self.identity.to_string()])
            .collect();
        self.follow(row.point);
        self.write(&line(cells.iter().map(String::as_str))).map_err(FileError::io(&self.path))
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
        save_in_order(std::slice::from_ref(&self.path), self.shard.points(self.identity.points), &self.path)
    }
}

/// The cells of a line that [`line`] wrote.
fn split(line: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .buffer_capacity(line.len() + 1)
        .from_reader(line.as_bytes());
    reader
        .records()
        .flatten()
        .next()
        .map(|record| record.iter().map(str::to_owned).collect())
        .unwrap_or_default()
}

/// Hashes what decides the rows, however it was spelt: `0.5 mm` and `500 um` are the same sweep.
fn identity(plan: &SweepPlan) -> Identity {
    let (grid, space) = (&plan.grid, &plan.grid.space);
    let model = space.base.model();
    let names = [model.id(), model.device().manifest().version.clone()];
    let mut hash =
        names.iter().flat_map(|name| name.bytes()).fold(0, |hash, byte| mix(hash ^ u64::from(byte)));
    let mut add =
        |codes: &[f64]| hash = codes.iter().fold(mix(hash), |hash, code| mix(hash ^ code.to_bits()));
    space.parameters(&grid.codes(0)).iter().for_each(|(spec, value)| add(&spec.encode(value)));
    if grid.is_sampled() {
        (0..grid.points.min(64)).for_each(|point| add(&grid.codes(point)));
    }
    for domain in &space.domains {
        add(&domain.signature());
    }
    Identity { points: grid.points, hash: hash >> 16 }
}
