//! Finds plugin libraries, and reads each once so that every worker runs the same code.

use std::env::consts::DLL_EXTENSION;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fs, io};

use crate::HostError;
use crate::wire::PluginId;

/// A larger file is no plugin, and would be held in memory.
const LARGEST_LIBRARY: u64 = 1 << 30;

/// The code behind a device.
#[derive(Clone)]
pub(crate) struct Code {
    pub id: PluginId,
    /// A library's bytes as they were when it was found. Rebuilding the file cannot disturb a running model.
    pub image: Option<Arc<Vec<u8>>>,
}

impl Code {
    pub fn bundled(index: usize) -> Self {
        Self { id: PluginId::Bundled(index), image: None }
    }

    pub fn read(path: &Path) -> Result<Self, String> {
        static LIBRARIES_READ: AtomicU64 = AtomicU64::new(0);
        let unreadable = |error: io::Error| format!("it cannot be read: {error}");
        let metadata = fs::metadata(path).map_err(unreadable)?;
        if !metadata.is_file() || metadata.len() > LARGEST_LIBRARY {
            return Err("it is not an ordinary file of at most 1 GiB".to_owned());
        }
        let image = Arc::new(fs::read(path).map_err(unreadable)?);
        Ok(Self { id: PluginId::Library(LIBRARIES_READ.fetch_add(1, Ordering::Relaxed)), image: Some(image) })
    }
}

/// The libraries at the `named` paths, which must exist, and then at the `usual` ones, which need not.
pub(crate) fn libraries(named: &[PathBuf], usual: &[PathBuf]) -> Result<Vec<PathBuf>, HostError> {
    let mut found = Vec::new();
    for path in named {
        let missing =
            |error: io::Error| HostError::PluginPath { path: path.clone(), reason: error.to_string() };
        found.extend(libraries_at(path).map_err(missing)?);
    }
    found.extend(usual.iter().flat_map(|path| libraries_at(path).unwrap_or_default()));
    let mut seen = std::collections::HashSet::new();
    found.retain(|path| seen.insert(fs::canonicalize(path).unwrap_or_else(|_| path.clone())));
    Ok(found)
}

fn libraries_at(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !fs::metadata(path)?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path)?.filter_map(|entry| Some(entry.ok()?.path()));
    let mut files: Vec<_> =
        entries.filter(|file| file.extension().is_some_and(|end| end == DLL_EXTENSION)).collect();
    files.sort();
    Ok(files)
}
