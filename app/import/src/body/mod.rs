//! Reads the rows of a table. Threads take turns to fetch a block, parse it alone, and add it in order.

mod decimal;
mod part;
mod rows;

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

pub(crate) use part::{Aside, AsideKind, Cells, Part, Tally};

use crate::cores::{self, lock};
use crate::layout::Layout;
use crate::text::{Block, Blocks};
use crate::{Monitor, Problem, Progress, limits};

struct Intake<'a, 'source> {
    head: Option<Block>,
    blocks: &'a mut Blocks<'source>,
    fetched: usize,
    failure: Option<Problem>,
}

/// The rows so far, and the parts that were finished before their turn.
struct Whole {
    rows: Part,
    added: usize,
    early: BTreeMap<usize, Part>,
}

pub(crate) struct Job<'a> {
    pub layout: &'a Layout,
    pub last_line: usize,
    pub bytes_total: u64,
    pub monitor: &'a dyn Monitor,
}

impl Job<'_> {
    pub fn read(&self, head: String, blocks: &mut Blocks) -> Result<Part, Problem> {
        let has_more = blocks.bytes_read < self.bytes_total;
        let head = Some(Block { text: head, first_line: 1 });
        let intake = Mutex::new(Intake { head, blocks, fetched: 0, failure: None });
        let whole = Mutex::new(Whole { rows: Part::new(self.layout), added: 0, early: BTreeMap::new() });
        let work = || {
            if let Err(problem) = self.work(&intake, &whole) {
                lock(&intake).failure.get_or_insert(problem);
            }
        };
        cores::share(has_more, work);
        let rows = whole.into_inner().unwrap_or_else(PoisonError::into_inner).rows;
        lock(&intake).failure.take().map_or(Ok(rows), Err)
    }

    fn work(&self, intake: &Mutex<Intake>, whole: &Mutex<Whole>) -> Result<(), Problem> {
        while let Some((index, block)) = self.fetch(intake)? {
            let part = rows::read(&block, self.layout, self.last_line)?;
            let whole = &mut *lock(whole);
            whole.early.insert(index, part);
            while let Some(next) = whole.early.remove(&whole.added) {
                whole.rows.append(next);
                whole.added += 1;
            }
            if whole.rows.rows * self.layout.plans.len() > limits::CELLS {
                return Err(Problem::TooManyCells);
            }
        }
        Ok(())
    }

    fn fetch(&self, intake: &Mutex<Intake>) -> Result<Option<(usize, Block)>, Problem> {
        let mut intake = lock(intake);
        if intake.failure.is_some() {
            return Ok(None);
        }
        let progress = Progress { bytes_read: intake.blocks.bytes_read, bytes_total: self.bytes_total };
        if self.monitor.advance(progress).is_break() {
            return Err(Problem::Cancelled);
        }
        let block = match intake.head.take() {
            Some(head) => Some(head),
            None => intake.blocks.next()?,
        };
        intake.fetched += 1;
        Ok(block.map(|block| (intake.fetched - 1, block)))
    }
}
