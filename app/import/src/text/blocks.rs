//! Streams a file as blocks of whole, decoded lines, so that its text is never all in memory.

use std::hash::Hasher;
use std::io::Read;

use encoding_rs::{Decoder, Encoding};
use twox_hash::XxHash64;

use super::{LONGEST_QUOTED_CELL, count};
use crate::{Problem, limits};

/// Small enough for a block and its numbers to stay in a core's cache.
const BLOCK_BYTES: u64 = 256 << 10;

/// What to do with a last line that has no line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LastLine {
    MayBeOpen,
    /// A logger may still be writing it.
    MustBeEnded,
}

/// Lines that end in `\n`, whatever they ended in; only the file's last may have no end.
pub(crate) struct Block {
    pub text: String,
    pub first_line: usize,
}

#[derive(Default)]
pub(crate) struct Checksum(XxHash64);

impl Checksum {
    pub fn add(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    pub fn text(&self) -> String {
        format!("xxh64:{:016x}", self.0.finish())
    }
}

pub(crate) struct Blocks<'a> {
    source: Box<dyn Read + Send + 'a>,
    /// Gone once the source has ended.
    decoder: Option<Decoder>,
    last_line: LastLine,
    bytes: Vec<u8>,
    /// Decoded, but not yet a whole record.
    pending: String,
    next_line: usize,
    pub checksum: Checksum,
    pub bytes_read: u64,
    pub had_invalid_bytes: bool,
}

impl<'a> Blocks<'a> {
    pub fn new(source: impl Read + Send + 'a, encoding: &'static Encoding, last_line: LastLine) -> Self {
        Self {
            source: Box::new(source),
            decoder: Some(encoding.new_decoder_with_bom_removal()),
            last_line,
            bytes: Vec::new(),
            pending: String::new(),
            next_line: 1,
            checksum: Checksum::default(),
            bytes_read: 0,
            had_invalid_bytes: false,
        }
    }

    pub fn next(&mut self) -> Result<Option<Block>, Problem> {
        while self.decoder.is_some() {
            self.decode_more()?;
            let has_ended = self.decoder.is_none();
            let mut text = unify_line_ends(std::mem::take(&mut self.pending), has_ended);
            let first_end = memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len());
            if first_end > limits::LINE_BYTES {
                super::refuse_binary(&text)?;
                return Err(Problem::LineTooLong);
            }
            if !has_ended {
                self.pending = text.split_off(end_of_records(&text));
            } else if self.last_line == LastLine::MustBeEnded {
                text.truncate(text.rfind('\n').map_or(0, |end| end + 1));
            }
            if !text.is_empty() {
                let first_line = self.next_line;
                self.next_line += count(b'\n', &text);
                return Ok(Some(Block { text, first_line }));
            }
        }
        Ok(None)
    }

    fn decode_more(&mut self) -> Result<(), Problem> {
        let Some(decoder) = &mut self.decoder else {
            return Ok(());
        };
        self.bytes.clear();
        let length = self.source.by_ref().take(BLOCK_BYTES).read_to_end(&mut self.bytes)?;
        self.checksum.add(&self.bytes);
        self.bytes_read += length as u64;
        if self.bytes_read > limits::FILE_BYTES {
            return Err(Problem::TooLarge);
        }
        let has_ended = (length as u64) < BLOCK_BYTES;
        let mut rest = &self.bytes[..];
        loop {
            // Room for text that is mostly ASCII; the loop comes round again for any other.
            self.pending.reserve(rest.len() + 1024);
            let (result, used, had_errors) = decoder.decode_to_string(rest, &mut self.pending, has_ended);
            self.had_invalid_bytes |= had_errors;
            rest = &rest[used..];
            if result == encoding_rs::CoderResult::InputEmpty {
                break;
            }
        }
        if has_ended {
            self.decoder = None;
        }
        Ok(())
    }
}

/// Turns CR, CR LF and CR CR LF into LF. A CR at the very end waits for what follows it.
fn unify_line_ends(text: String, has_ended: bool) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut unified = String::with_capacity(text.len());
    let mut rest = &text[..];
    while let Some(at) = memchr::memchr(b'\r', rest.as_bytes()) {
        let after = rest[at..].trim_start_matches('\r');
        if after.is_empty() && !has_ended {
            break;
        }
        unified.push_str(&rest[..at]);
        if !after.starts_with('\n') {
            unified.extend(std::iter::repeat_n('\n', rest.len() - at - after.len()));
        }
        rest = after;
    }
    unified.push_str(rest);
    unified
}

/// The end of the last whole line that is not inside a quoted cell.
fn end_of_records(text: &str) -> usize {
    let mut ends = memchr::memrchr_iter(b'\n', text.as_bytes()).map(|at| at + 1).peekable();
    let last = ends.peek().copied().unwrap_or(0);
    ends.take(LONGEST_QUOTED_CELL).find(|&end| count(b'"', &text[..end]).is_multiple_of(2)).unwrap_or(last)
}
