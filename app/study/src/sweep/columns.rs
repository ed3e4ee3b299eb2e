//! A sweep's JSON. It is written by column but arrives by row, so the columns wait on disk.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use serde_json::json;

use super::{Row, SweepPlan};

/// How much of a column is gathered in memory before it moves to the disk.
const BLOCK: usize = 1 << 14;

pub struct JsonColumns<'a> {
    plan: &'a SweepPlan,
    /// One for each of the plan's columns, and a last one for the failures.
    lists: Vec<List>,
    /// Made only once a block is full.
    spool: Option<File>,
}

#[derive(Clone, Default)]
struct List {
    /// Where each of its full blocks starts in the spool.
    blocks: Vec<u64>,
    rest: Vec<u8>,
    is_begun: bool,
}

impl<'a> JsonColumns<'a> {
    pub fn new(plan: &'a SweepPlan) -> Self {
        Self { plan, lists: vec![List::default(); plan.columns().count() + 1], spool: None }
    }

    pub fn push(&mut self, row: &Row) -> io::Result<()> {
        for (list, cell) in self.lists.iter_mut().zip(self.plan.json_cells(row).chain([json!(row.failure)])) {
            if std::mem::replace(&mut list.is_begun, true) {
                list.rest.push(b',');
            }
            serde_json::to_writer(&mut list.rest, &cell)?;
            if list.rest.len() >= BLOCK {
                let spool = match &mut self.spool {
                    Some(spool) => spool,
                    empty => empty.insert(tempfile::tempfile()?),
                };
                list.blocks.push(spool.stream_position()?);
                spool.write_all(&list.rest[..BLOCK])?;
                list.rest.drain(..BLOCK);
            }
        }
        Ok(())
    }

    /// Writes `{"columns": {...}, "failures": [...], "warnings": [...]}` and a line end.
    pub fn write(self, warnings: &[String], sink: &mut dyn Write) -> io::Result<()> {
        write!(sink, "{{\"columns\":{{")?;
        for (index, ((key, _), list)) in self.plan.columns().zip(&self.lists).enumerate() {
            write!(sink, "{}{}:", if index == 0 { "" } else { "," }, json!(key))?;
            self.write_list(list, sink)?;
        }
        write!(sink, "}},\"failures\":")?;
        self.write_list(&self.lists[self.lists.len() - 1], sink)?;
        writeln!(sink, ",\"warnings\":{}}}", json!(warnings))
    }

    fn write_list(&self, list: &List, sink: &mut dyn Write) -> io::Result<()> {
        sink.write_all(b"[")?;
        if let Some(mut spool) = self.spool.as_ref() {
            for &start in &list.blocks {
                spool.seek(SeekFrom::Start(start))?;
                io::copy(&mut spool.take(BLOCK as u64), sink)?;
            }
        }
        sink.write_all(&list.rest)?;
        sink.write_all(b"]")
    }
}
