//! Where a session's data sets come from.

use std::fmt;
use std::path::{Path, PathBuf};

use bancada_import::ImportSettings;
use bancada_sdk::manifest::DataKind;
use serde::{Deserialize, Serialize};

use super::is_default;

/// A data set: where it is, and how it is read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
pub struct Data {
    pub name: String,
    pub source: Source,
    /// The file's checksum when the session was set up, which tells if it has changed since.
    pub checksum: Option<String>,
    /// A logger is still adding to the file, so it is followed and has no checksum.
    pub follow: bool,
    /// Overrides what the file or the device says that the data is.
    pub kind: Option<DataKind>,
    /// Who took it, and how; shown in the report.
    pub citation: Option<String>,
    pub import: ImportSettings,
    /// What the importer guessed for the file of that checksum. It holds wherever `import` is silent.
    pub guessed: ImportSettings,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// Absolute in memory; relative to the session's folder in the file.
    File(PathBuf),
    /// Data that a device carries: `device/name`.
    Reference(String),
}

impl Data {
    pub fn file(name: impl Into<String>, path: &Path) -> Self {
        Self::new(name.into(), Source::File(crate::store::paths::absolute(path)))
    }

    pub fn reference(name: impl Into<String>, reference: impl Into<String>) -> Self {
        Self::new(name.into(), Source::Reference(reference.into()))
    }

    /// The same file, or a copy of it, read in the same way.
    pub(super) fn is_same_table(&self, other: &Self) -> bool {
        let is_copy = self.checksum.is_some() && self.checksum == other.checksum;
        (is_copy || self.source == other.source) && self.import == other.import
    }

    fn new(name: String, source: Source) -> Self {
        Self {
            name,
            source,
            checksum: None,
            follow: false,
            kind: None,
            citation: None,
            import: ImportSettings::default(),
            guessed: ImportSettings::default(),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Reference(reference) => f.write_str(reference),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    name: String,
    #[serde(skip_serializing_if = "is_default")]
    path: Option<PathBuf>,
    #[serde(skip_serializing_if = "is_default")]
    reference: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    checksum: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    follow: bool,
    #[serde(skip_serializing_if = "is_default")]
    kind: Option<DataKind>,
    #[serde(skip_serializing_if = "is_default")]
    citation: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    import: ImportSettings,
    #[serde(default, skip_serializing_if = "is_default")]
    guessed: ImportSettings,
}

impl TryFrom<Written> for Data {
    type Error = &'static str;

    fn try_from(written: Written) -> Result<Self, Self::Error> {
        let Written { name, path, reference, checksum, follow, kind, citation, import, guessed } = written;
        let source = match (path, reference) {
            (Some(path), None) => Source::File(path),
            (None, Some(reference)) => Source::Reference(reference),
            _ => return Err("give either `path = \"FILE\"` or `reference = \"DEVICE/NAME\"`"),
        };
        Ok(Self { name, source, checksum, follow, kind, citation, import, guessed })
    }
}

impl From<Data> for Written {
    fn from(Data { name, source, checksum, follow, kind, citation, import, guessed }: Data) -> Self {
        let (path, reference) = match source {
            Source::File(path) => (Some(path), None),
            Source::Reference(reference) => (None, Some(reference)),
        };
        Self { name, path, reference, checksum, follow, kind, citation, import, guessed }
    }
}
