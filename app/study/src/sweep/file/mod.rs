//! A sweep's results as a plain CSV file, which is also all that resuming and merging need.
//!
//! The varied parameters and the scalars come first. Four columns follow: `failure` and `warnings`,
//! the `point`'s number from 1, and the [`Identity`] of the `sweep`. A row is therefore the same
//! wherever and whenever it was computed.

mod journal;
mod lines;
mod merge;
mod reader;

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

pub(crate) use journal::Journal;
pub use lines::CsvLines;
pub use merge::{Merged, merge};

use super::Shard;

const BOOKKEEPING: [&str; 4] = ["failure", "warnings", "point", "sweep"];

/// Tells one sweep from another: its size, and a hash of its model, settings and points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Identity {
    pub points: u64,
    pub hash: u64,
}

impl Identity {
    fn parse(text: &str) -> Option<Self> {
        let (hash, points) = text.strip_prefix('s')?.split_once('/')?;
        let points = points.parse().ok().filter(|&points| points <= super::MAX_POINTS)?;
        Some(Self { points, hash: u64::from_str_radix(hash, 16).ok()? })
    }
}

impl fmt::Display for Identity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "s{:012x}/{}", self.hash, self.points)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("cannot use {}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },
    #[error("{} is being written by another sweep. Give each shard a file of its own", .0.display())]
    Busy(PathBuf),
    #[error("{} was not written by `bancada sweep --out`", .0.display())]
    NotASweep(PathBuf),
    #[error(
        "{} holds another sweep or another shard, and is left as it is. \
         Choose another file, or add --restart to replace it", .0.display()
    )]
    Occupied(PathBuf),
    #[error(
        "{}, line {line}: this is not a row as the sweep wrote it. Delete the line, and run the sweep again",
        path.display()
    )]
    Damaged { path: PathBuf, line: u64 },
    #[error(
        "{} and {} are parts of different sweeps: the model, its settings or the points differ",
        .0.display(), .1.display()
    )]
    Mixed(PathBuf, PathBuf),
    #[error("{}, line {line}: point {point} is there twice. Give each part once", path.display())]
    Repeated { path: PathBuf, line: u64, point: u64 },
    #[error("{} is not a sweep's file, and is left as it is. Choose another name", .0.display())]
    InTheWay(PathBuf),
    #[error("the parts hold no point. Run the sweep with --shard K/N --out FILE.csv first")]
    Empty,
    #[error("{missing} of the {total} points are missing, from point {first}. {}", advice(shards))]
    Incomplete { missing: u64, total: u64, first: u64, shards: Vec<Shard> },
}

impl FileError {
    fn io(path: &Path) -> impl Fn(io::Error) -> Self {
        move |source| Self::Io { path: path.to_owned(), source }
    }
}

/// A pipe or a device can be neither resumed from nor replaced.
fn refuse_special_file(path: &Path) -> Result<(), FileError> {
    match path.metadata() {
        Ok(existing) if !existing.is_file() => {
            Err(FileError::io(path)(io::Error::other("a sweep's results need an ordinary file")))
        }
        _ => Ok(()),
    }
}

fn advice(shards: &[Shard]) -> String {
    let names: Vec<_> = shards.iter().map(Shard::to_string).collect();
    match names.as_slice() {
        [] => "A part is absent or unfinished: run it again with the same --out, and it resumes".into(),
        [only] => format!("Shard {only} is absent or unfinished: add its file, or run it again"),
        _ => format!(
            "Shards {} are absent or unfinished: add their files, or run them again",
            names.join(", ")
        ),
    }
}
