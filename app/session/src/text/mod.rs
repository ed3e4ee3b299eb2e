//! A session as TOML text: reading as much of it as can be understood, and writing changes back into it.

mod layout;
mod merge;
mod read;

use std::path::Path;

use toml::{Table, Value};
use toml_edit::DocumentMut;

pub use read::{Lines, Problem};
pub(crate) use read::{Reading, read};

use crate::store::paths;
use crate::{Session, SessionError};

/// The text of an earlier save, and the folder that its relative paths start from.
pub(crate) struct Original<'a> {
    pub text: &'a str,
    pub folder: Option<&'a Path>,
}

/// The text of `session` for a file in `folder`. Whatever has not changed since `original` stays as it was
/// written: comments, order, spelling, and the parts that this version could not read.
pub(crate) fn write(
    session: &Session,
    folder: Option<&Path>,
    original: &Original,
) -> Result<String, SessionError> {
    let wanted = to_table(session, folder)?;
    if let Some(text) = edit(original, &wanted, folder) {
        return Ok(text);
    }
    let mut document = DocumentMut::new();
    merge::apply(&mut document, &Table::new(), &wanted);
    Ok(document.to_string())
}

/// `None` when there is no original to build on, or when the edited text would not read back as `wanted`.
fn edit(original: &Original, wanted: &Table, folder: Option<&Path>) -> Option<String> {
    let reading = read("", original.text, original.folder).ok().filter(|reading| !reading.is_newer)?;
    let mut document: DocumentMut = original.text.parse().ok()?;
    let mut before = to_table(&reading.session, original.folder).ok()?;
    let mut after = wanted.clone();
    for (section, index) in &reading.unread_entries {
        hold_place(&mut before, section, *index);
        hold_place(&mut after, section, *index);
    }
    merge::apply(&mut document, &before, &after);

    let mut text = document.to_string();
    if original.text.contains("\r\n") {
        text = text.replace("\r\n", "\n").replace('\n', "\r\n");
    }
    let read_back = to_table(&read("", &text, folder).ok()?.session, folder).ok()?;
    if !merge::same_tables(&read_back, wanted) {
        tracing::warn!("the edited session does not read back unchanged; writing it afresh");
        return None;
    }
    Some(text)
}

/// Stands in for an entry that could not be read. Being the same before and after, it is left alone.
fn hold_place(table: &mut Table, section: &str, index: usize) {
    if let Value::Array(entries) = table.entry(section).or_insert_with(|| Value::Array(Vec::new())) {
        let placeholder = Table::from_iter([("unread".to_owned(), Value::String(index.to_string()))]);
        entries.insert(index.min(entries.len()), Value::Table(placeholder));
    }
}

fn to_table(session: &Session, folder: Option<&Path>) -> Result<Table, SessionError> {
    let stored = session
        .with_paths(|path| folder.map_or_else(|| path.to_owned(), |folder| paths::relative_to(folder, path)));
    let mut table = Table::from_iter([("format".to_owned(), Value::Integer(crate::FORMAT))]);
    table.extend(Table::try_from(&stored).map_err(|error| SessionError::Unwritable(error.to_string()))?);
    Ok(table)
}
