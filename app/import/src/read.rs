//! The ways in: a path, bytes or a stream, each taken through every stage.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use encoding_rs::UTF_8;

use bancada_sdk::manifest::ReferenceData;

use crate::assemble::assemble;
use crate::body::Job;
use crate::findings::Findings;
use crate::formats::{Declared, workbook};
use crate::layout::Layout;
use crate::preview::raw_lines;
pub(crate) use crate::text::LastLine;
use crate::text::{Blocks, Checksum, clean, count, detect_encoding, refuse_binary, trim};
use crate::{
    DataSet, ImportError, ImportSettings, LineRole, Monitor, Problem, RawLine, Unwatched, limits, prepare,
};

/// How much of a file its encoding is told from.
const SNIFF_BYTES: u64 = 1 << 20;
/// The table is looked for in this many lines, or in this many bytes if they come first.
const HEAD_LINES: usize = 5000;
const HEAD_BYTES: usize = 4 << 20;

/// Imports a file, which is never written to.
pub fn import_file(
    path: &Path,
    settings: &ImportSettings,
    monitor: &dyn Monitor,
) -> Result<DataSet, ImportError> {
    import_path(path, settings, LastLine::MayBeOpen, monitor)
}

/// Imports what is already in memory. `name` stands for it in messages.
pub fn import_bytes(name: &str, bytes: &[u8], settings: &ImportSettings) -> Result<DataSet, ImportError> {
    let source =
        Source { bytes: Box::new(bytes), length: bytes.len() as u64, last_line: LastLine::MayBeOpen };
    named(name, source.import(name, settings, &Unwatched))
}

/// Imports the data that a device carries, known as `id`.
pub fn import_reference(
    id: &str,
    reference: &ReferenceData,
    settings: &ImportSettings,
) -> Result<DataSet, ImportError> {
    Ok(DataSet { kind: Some(reference.kind), ..import_bytes(id, reference.text.as_bytes(), settings)? })
}

/// Imports a stream of unknown length, such as standard input, to its end.
pub fn import_reader(
    name: &str,
    reader: impl Read + Send,
    settings: &ImportSettings,
    monitor: &dyn Monitor,
) -> Result<DataSet, ImportError> {
    let source =
        Source { bytes: Box::new(reader), length: limits::FILE_BYTES, last_line: LastLine::MayBeOpen };
    named(name, source.import(name, settings, monitor))
}

/// The first lines of a file, for when it cannot be imported and the user must see why.
pub fn preview_file(path: &Path, settings: &ImportSettings) -> Result<Vec<RawLine>, ImportError> {
    let opened = Source::open(path, LastLine::MayBeOpen)
        .and_then(|file| file.start(&mut Findings::new(settings), &Unwatched));
    named(&path.to_string_lossy(), opened.map(|opened| raw_lines(&opened.head, |_| LineRole::Other)))
}

/// The checksum that [`DataSet::checksum`] would have, without reading the table.
pub fn checksum_file(path: &Path) -> Result<String, ImportError> {
    let sum = |mut source: Source| {
        let (mut checksum, mut bytes) = (Checksum::default(), Vec::new());
        let mut limited = source.bytes.by_ref().take(limits::FILE_BYTES);
        while limited.by_ref().take(SNIFF_BYTES).read_to_end(&mut bytes)? > 0 {
            checksum.add(&bytes);
            bytes.clear();
        }
        Ok(checksum.text())
    };
    named(&path.to_string_lossy(), Source::open(path, LastLine::MayBeOpen).and_then(sum))
}

pub(crate) fn import_path(
    path: &Path,
    settings: &ImportSettings,
    last_line: LastLine,
    monitor: &dyn Monitor,
) -> Result<DataSet, ImportError> {
    let name = path.to_string_lossy();
    named(&name, Source::open(path, last_line).and_then(|source| source.import(&name, settings, monitor)))
}

fn named<T>(name: &str, result: Result<T, Problem>) -> Result<T, ImportError> {
    result.map_err(|problem| ImportError { file: clean(name).into_owned(), problem })
}

struct Source<'a> {
    bytes: Box<dyn Read + Send + 'a>,
    /// The limit on files, where the length is not known.
    length: u64,
    last_line: LastLine,
}

/// A source whose first lines have been decoded.
struct Started<'a> {
    head: String,
    rest: Blocks<'a>,
    length: u64,
    declared: Declared,
    /// A workbook's, since `rest` sees only the text of its sheet.
    checksum: Option<String>,
}

impl<'a> Source<'a> {
    fn open(path: &Path, last_line: LastLine) -> Result<Self, Problem> {
        let file = File::open(path)?;
        let facts = file.metadata()?;
        if facts.len() > limits::FILE_BYTES {
            return Err(Problem::TooLarge);
        }
        let length = if facts.is_file() { facts.len() } else { limits::FILE_BYTES };
        Ok(Self { bytes: Box::new(file), length, last_line })
    }

    fn start(mut self, findings: &mut Findings, monitor: &dyn Monitor) -> Result<Started<'a>, Problem> {
        let mut start = Vec::new();
        self.bytes.by_ref().take(SNIFF_BYTES).read_to_end(&mut start)?;
        let mut checksum = None;
        let mut rest = if start.starts_with(workbook::SIGNATURE) {
            if self.bytes.take(limits::WORKBOOK_BYTES).read_to_end(&mut start)? as u64
                == limits::WORKBOOK_BYTES
            {
                return Err(Problem::WorkbookTooLarge);
            }
            checksum.insert(Checksum::default()).add(&start);
            let text = workbook::sheet_text(&start, findings, monitor)?;
            self.length = text.len() as u64;
            Blocks::new(Cursor::new(text), UTF_8, LastLine::MayBeOpen)
        } else {
            let encoding = detect_encoding(&start, findings)?;
            Blocks::new(Cursor::new(start).chain(self.bytes), encoding, self.last_line)
        };
        let given =
            findings.settings.first_line.max(findings.settings.header_line).max(findings.settings.units_line);
        let (mut head, mut lines, mut bytes_past_given) = (String::new(), 0_usize, 0);
        while lines.saturating_sub(given.unwrap_or(0)) < HEAD_LINES && bytes_past_given < HEAD_BYTES {
            let Some(block) = rest.next()? else { break };
            if head.is_empty() {
                refuse_binary(&block.text)?;
            }
            lines += count(b'\n', &block.text);
            bytes_past_given += if lines > given.unwrap_or(0) { block.text.len() } else { 0 };
            head.push_str(&block.text);
        }
        if trim(&head).is_empty() {
            return Err(Problem::Empty);
        }
        let declared = if checksum.is_some() { workbook::declared(&head) } else { Declared::by(&head) };
        Ok(Started { head, rest, length: self.length, declared, checksum: checksum.map(|sum| sum.text()) })
    }

    fn import(
        self,
        name: &str,
        settings: &ImportSettings,
        monitor: &dyn Monitor,
    ) -> Result<DataSet, Problem> {
        let mut findings = Findings::new(settings);
        let Started { head, mut rest, length, declared, checksum } = self.start(&mut findings, monitor)?;
        let layout = Layout::find(&head, &declared, &mut findings)?;
        let mut shown = raw_lines(&head, |line| layout.role(line));
        let last_line = settings.last_line.unwrap_or(usize::MAX);
        let rows = Job { layout: &layout, last_line, bytes_total: length, monitor }.read(head, &mut rest)?;
        if rest.had_invalid_bytes {
            findings
                .warn("some bytes are not valid in the file's encoding; --encoding names another".to_owned());
        }
        let left_out: Vec<_> =
            rows.asides.iter().filter(|aside| !aside.is_kept()).map(|aside| aside.line).collect();
        let mut table = assemble(rows, &layout, &mut findings)?;
        for line in &mut shown {
            if line.number > table.last_line || left_out.binary_search(&line.number).is_ok() {
                line.role = LineRole::Other;
            }
        }
        let unexcluded = prepare::unexcluded(&settings.prepare, &table, settings);
        prepare::apply(&settings.prepare, &mut table, &mut findings)?;
        let (guesses, warnings) = findings.finish();
        tracing::debug!(file = name, rows = table.columns[table.abscissa].values.len(), ?guesses, "imported");
        Ok(DataSet {
            name: clean(name).into_owned(),
            columns: table.columns,
            unexcluded,
            abscissa: table.abscissa,
            guesses,
            warnings,
            checksum: checksum.unwrap_or_else(|| rest.checksum.text()),
            kind: layout.kind,
            head: shown,
        })
    }
}
