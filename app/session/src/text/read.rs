//! Reads a session part by part, so that a mistake in one part costs that part alone.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;

use bancada_sdk::text::{nearest, printable};
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeArray, DeString, DeTable, DeValue, Deserializer};

use crate::{FORMAT, Part, Session, SessionError};

/// Something in a session file that could not be understood. The rest of the file was read all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub file: String,
    pub line: usize,
    pub message: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", printable(&self.file), self.line, printable(&self.message))
    }
}

/// The line on which each entry of a session starts in its file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lines(HashMap<String, Vec<usize>>);

impl Lines {
    /// The line of the `index`th entry of that part, as it was when the file was opened.
    pub fn of(&self, part: Part, index: usize) -> Option<usize> {
        self.0.get(part.key())?.get(index).copied()
    }
}

pub(crate) struct Reading {
    pub session: Session,
    pub problems: Vec<Problem>,
    pub lines: Lines,
    /// The section and position of each `[[entry]]` of the text that is not in `session`.
    pub unread_entries: Vec<(String, usize)>,
    /// Written in a later format than this version knows.
    pub is_newer: bool,
}

type Key<'i> = Spanned<DeString<'i>>;
type Node<'i> = Spanned<DeValue<'i>>;

/// Reads `text`, which messages call `file`. Relative paths are made absolute from `folder`.
pub(crate) fn read(file: &str, text: &str, folder: Option<&Path>) -> Result<Reading, SessionError> {
    let line_ends = text.match_indices('\n').map(|(offset, _)| offset).collect();
    let mut reader =
        Reader { file, line_ends, problems: Vec::new(), lines: Lines::default(), unread_entries: Vec::new() };
    let mut tree =
        DeTable::parse(text).map_err(|error| reader.fatal(&error, "this is not valid TOML"))?.into_inner();
    let is_newer = reader.check_format(tree.remove("format"))?;

    let understood =
        tree.into_iter().filter_map(|(key, node)| Some((key.clone(), reader.section(&key, node)?)));
    let mut session =
        deserialize(understood.collect()).map_err(|error| reader.fatal(&error, "not a session"))?;
    if let Some(folder) = folder {
        session.resolve_paths(folder);
    }
    let Reader { mut problems, lines, unread_entries, .. } = reader;
    problems.sort_by_key(|problem| problem.line);
    Ok(Reading { session, problems, lines, unread_entries, is_newer })
}

struct Reader<'a> {
    file: &'a str,
    line_ends: Vec<usize>,
    problems: Vec<Problem>,
    lines: Lines,
    unread_entries: Vec<(String, usize)>,
}

impl Reader<'_> {
    fn line(&self, offset: usize) -> usize {
        self.line_ends.partition_point(|&end| end < offset) + 1
    }

    fn problem(&self, offset: usize, message: String) -> Problem {
        Problem { file: self.file.to_owned(), line: self.line(offset), message }
    }

    fn report(&mut self, offset: usize, message: String) {
        self.problems.push(self.problem(offset, message));
    }

    fn fatal(&self, error: &toml::de::Error, what: &str) -> SessionError {
        let offset = error.span().map_or(0, |span| span.start);
        SessionError::Malformed(self.problem(offset, format!("{what}: {}", error.message())))
    }

    /// Whether the format is a later one than ours.
    fn check_format(&mut self, format: Option<Node>) -> Result<bool, SessionError> {
        let offset = format.as_ref().map_or(0, |node| node.span().start);
        let number = format.as_ref().and_then(|node| node.get_ref().as_integer());
        match number.and_then(|number| i64::from_str_radix(number.as_str(), number.radix()).ok()) {
            Some(FORMAT) => Ok(false),
            Some(newer) if newer > FORMAT => {
                let message = format!(
                    "this session is in format {newer}, and this version of bancada knows format {FORMAT}. It was \
                     read as far as it is understood and will not be overwritten; update bancada to use all of it"
                );
                self.report(offset, message);
                Ok(true)
            }
            _ => {
                let message =
                    format!("this is not a bancada session: a session starts with `format = {FORMAT}`");
                Err(SessionError::Malformed(self.problem(offset, message)))
            }
        }
    }

    /// What can be understood of a top-level key.
    fn section<'i>(&mut self, key: &Key<'i>, node: Node<'i>) -> Option<Node<'i>> {
        let name: &str = key.get_ref();
        let is_list = Part::ALL.iter().any(|part| part.key() == name);
        let entries = match node.get_ref() {
            DeValue::Array(entries) if is_list => entries,
            _ if is_list => {
                self.report(
                    key.span().start,
                    format!("`{name}` is a list: start each entry with [[{name}]]"),
                );
                return None;
            }
            _ => return self.repair(key, node, Node::clone),
        };
        let list = |entries: DeArray<'i>| Spanned::new(node.span(), DeValue::Array(entries));
        let mut understood = DeArray::new();
        for (index, entry) in entries.iter().enumerate() {
            match self.repair(key, entry.clone(), |entry| list(DeArray::from_iter([entry.clone()]))) {
                Some(entry) => {
                    let line = self.line(entry.span().start);
                    self.lines.0.entry(name.to_owned()).or_default().push(line);
                    understood.push(entry);
                }
                None => self.unread_entries.push((name.to_owned(), index)),
            }
        }
        Some(list(understood))
    }

    /// Drops unknown keys from `node` until it reads; `None` if something else is wrong with it.
    fn repair<'i>(
        &mut self,
        key: &Key<'i>,
        mut node: Node<'i>,
        wrap: impl Fn(&Node<'i>) -> Node<'i>,
    ) -> Option<Node<'i>> {
        loop {
            let Err(error) = deserialize(DeTable::from_iter([(key.clone(), wrap(&node))])) else {
                return Some(node);
            };
            let offset = error.span().unwrap_or(node.span()).start;
            let Some(unknown) = UnknownKey::from_message(error.message()) else {
                let cause = error.message().trim_end().replace("a sequence", "a list in square brackets");
                let message = format!("{cause}; this `{}` is left out", key.get_ref());
                self.report(offset, message);
                return None;
            };
            let removed = remove_key(&mut node, unknown.name, offset);
            self.report(removed.unwrap_or(offset), unknown.to_string());
            removed?;
        }
    }
}

fn deserialize(table: DeTable) -> Result<Session, toml::de::Error> {
    Session::deserialize(Deserializer::from(Spanned::new(0..0, table)))
}

/// Removes the key `name` that stands at `offset` or, as flattened structures lose the exact place, the only
/// key of that name. Gives where it stood.
fn remove_key(node: &mut Node, name: &str, offset: usize) -> Option<usize> {
    let mut places = Vec::new();
    for_each_table(node, &mut |table| {
        places.extend(table.get_key_value(name).map(|(key, _)| key.span().start))
    });
    let place = match places[..] {
        [only] => only,
        _ => places.into_iter().find(|&place| place == offset)?,
    };
    for_each_table(node, &mut |table| {
        if table.get_key_value(name).is_some_and(|(key, _)| key.span().start == place) {
            table.remove(name);
        }
    });
    Some(place)
}

fn for_each_table<'i>(node: &mut Node<'i>, visit: &mut impl FnMut(&mut DeTable<'i>)) {
    match node.get_mut() {
        DeValue::Table(table) => {
            visit(table);
            table.iter_mut().for_each(|(_, child)| for_each_table(child, visit));
        }
        DeValue::Array(items) => items.iter_mut().for_each(|item| for_each_table(item, visit)),
        _ => {}
    }
}

/// What serde's "unknown field `a`, expected one of `b`, `c`" says.
struct UnknownKey<'a> {
    name: &'a str,
    expected: Vec<&'a str>,
}

impl<'a> UnknownKey<'a> {
    fn from_message(message: &'a str) -> Option<Self> {
        let mut quoted = message.strip_prefix("unknown field ")?.split('`').skip(1).step_by(2);
        Some(Self { name: quoted.next()?, expected: quoted.collect() })
    }
}

impl fmt::Display for UnknownKey<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown key `{}` is ignored", self.name)?;
        match nearest(self.name, self.expected.iter().copied()) {
            Some(meant) => write!(f, "; did you mean `{meant}`?"),
            None if self.expected.is_empty() => Ok(()),
            None => write!(f, "; the keys here are {}", self.expected.join(", ")),
        }
    }
}
