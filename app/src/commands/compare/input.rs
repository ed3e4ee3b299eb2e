//! A data set named on the command line.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::ensure;
use bancada_host::Catalog;
use bancada_import::{DataSet, ImportSettings, import_reference};
use bancada_session::Data;

use super::MappingFlags;
use crate::commands::import::ImportFlags;
use crate::destination::is_stream;

pub struct Input {
    /// As typed.
    pub path: PathBuf,
    pub data: Arc<DataSet>,
    settings: ImportSettings,
    is_reference: bool,
}

impl Input {
    /// Reads a file, standard input or, where no file has that name, the data that a device carries as
    /// `device/name`.
    pub fn load(
        path: &Path,
        import: &ImportFlags,
        mapping: &MappingFlags,
        catalog: &Catalog,
    ) -> anyhow::Result<Self> {
        let mut import = import.clone();
        if !import.settings.prepare.is_empty() && import.settings.abscissa.is_none() {
            import.settings.abscissa = mapping.x_column();
        }
        let id = path.to_str().filter(|_| !path.exists());
        let reference = id.and_then(|id| Some((id, catalog.reference(id).ok()?)));
        let data = match reference {
            Some((id, reference)) => import_reference(id, reference, &import.settings)?,
            None => import.load(path)?,
        };
        Ok(Self {
            path: path.to_owned(),
            data: Arc::new(data),
            settings: import.settings,
            is_reference: reference.is_some(),
        })
    }

    /// Its entry in a session, with the file's checksum and the importer's guesses.
    pub fn entry(&self, name: &str) -> anyhow::Result<Data> {
        if self.is_reference {
            return Ok(Data {
                import: self.settings.clone(),
                ..Data::reference(name, self.path.to_string_lossy())
            });
        }
        ensure!(
            self.path.is_file() && !is_stream(&self.path),
            "a session cannot refer to {}; save the data to a file first",
            self.data.name
        );
        let mut entry = Data { import: self.settings.clone(), ..Data::file(name, &self.path) };
        entry.accept(&self.data);
        Ok(entry)
    }

    /// A short name for a session.
    pub fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }
}
