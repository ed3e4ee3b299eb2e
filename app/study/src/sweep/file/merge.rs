//! Joins the parts of a sweep into exactly the file that the whole would have written.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use super::reader::Reader;
use super::{FileError, Identity, refuse_special_file};
use crate::order::{PointSet, Reorder};
use crate::sweep::Shard;

/// How many absent shards an error names at most.
const NAMED_SHARDS: usize = 20;

/// Parts that are known to hold every point of one sweep once.
pub struct Merged {
    parts: Vec<PathBuf>,
    pub points: u64,
}

/// Checks that `parts` make up one whole sweep.
pub fn merge(parts: &[PathBuf]) -> Result<Merged, FileError> {
    let mut whole: Option<(&PathBuf, Identity, PointSet)> = None;
    let mut stride = 0;
    for path in parts {
        let mut reader = Reader::open(path)?;
        if !reader.is_of_a_sweep() {
            return Err(FileError::NotASweep(path.clone()));
        }
        let mut first_point = None;
        while let Some(record) = reader.next_record()? {
            let (origin, identity, seen) =
                whole.get_or_insert_with(|| (path, record.identity, PointSet::new(record.identity.points)));
            if record.identity != *identity {
                return Err(FileError::Mixed((*origin).clone(), path.clone()));
            }
            if !seen.insert(record.point) {
                return Err(reader.repeated(&record));
            }
            stride = greatest_common_divisor(
                stride,
                first_point.get_or_insert(record.point).abs_diff(record.point),
            );
        }
    }
    let (_, Identity { points, .. }, seen) = whole.ok_or(FileError::Empty)?;
    let missing = || (0..points).filter(|&point| !seen.contains(point));
    let Some(first) = missing().next() else { return Ok(Merged { parts: parts.to_vec(), points }) };
    // The points of a shard lie N apart, which gives away the N of `--shard K/N`.
    let absent: BTreeSet<_> = missing().filter(|_| stride > 1).map(|point| point % stride).collect();
    let shards = absent.into_iter().take(NAMED_SHARDS).map(|point| Shard::holding(point, stride)).collect();
    Err(FileError::Incomplete { missing: missing().count() as u64, total: points, first: first + 1, shards })
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl Merged {
    /// Writes the whole to `sink`, which errors call `name`.
    pub fn write(&self, sink: &mut dyn Write, name: &Path) -> Result<(), FileError> {
        write_in_order(&self.parts, 0..self.points, sink, name)
    }

    /// Writes the whole to a file, which may be one of the parts. Only a sweep's file is replaced.
    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        refuse_special_file(path)?;
        if path.metadata().is_ok_and(|existing| existing.len() > 0) && !Reader::open(path)?.is_of_a_sweep() {
            return Err(FileError::InTheWay(path.to_owned()));
        }
        save_in_order(&self.parts, 0..self.points, path)
    }
}

/// Replaces `path` in one step, so that an interruption leaves either the old file or the new.
pub(super) fn save_in_order(
    parts: &[PathBuf],
    points: impl Iterator<Item = u64>,
    path: &Path,
) -> Result<(), FileError> {
    let failed = FileError::io(path);
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut draft = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(path)).map_err(&failed)?;
    write_in_order(parts, points, &mut draft, path)?;
    let like_the_parts = parts[0].metadata().map_err(&failed)?.permissions();
    draft
        .as_file()
        .set_permissions(like_the_parts)
        .and_then(|()| draft.as_file().sync_all())
        .map_err(&failed)?;
    draft.persist(target).map(drop).map_err(|error| failed(error.error))
}

/// Always takes the lowest point that any part has next, so few rows ever wait in memory.
fn write_in_order(
    parts: &[PathBuf],
    points: impl Iterator<Item = u64>,
    sink: &mut dyn Write,
    name: &Path,
) -> Result<(), FileError> {
    let failed = FileError::io(name);
    let mut sink = BufWriter::new(sink);
    let mut readers = parts.iter().map(|path| Reader::open(path)).collect::<Result<Vec<_>, _>>()?;
    sink.write_all(readers[0].header.as_bytes()).map_err(&failed)?;
    let mut heads = BTreeMap::new();
    for (part, reader) in readers.iter_mut().enumerate() {
        heads.extend(reader.next_record()?.map(|record| (record.point, (part, record.text))));
    }
    let mut reorder = Reorder::new(points);
    while let Some((point, (part, text))) = heads.pop_first() {
        reorder.push(point, text).try_for_each(|text| sink.write_all(text.as_bytes())).map_err(&failed)?;
        heads.extend(readers[part].next_record()?.map(|record| (record.point, (part, record.text))));
    }
    sink.flush().map_err(failed)
}
