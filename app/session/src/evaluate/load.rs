//! From the entries of a session to what analyses take: data sets and parameters.

use std::sync::Arc;

use bancada_host::{Catalog, Parameters};
use bancada_import::{DataSet, Monitor, Problem, import_reference};

use super::{EntryError, guesses};
use crate::{Compare, Data, Part, Session, Source};

/// A data set that has been read.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// It has the entry's name, and the kind that the entry, the device or the file gives it.
    pub set: Arc<DataSet>,
    pub citation: Option<String>,
    /// A warning, if the file is not the one that the session was set up with.
    pub changed: Option<String>,
}

impl Data {
    pub fn load(&self, catalog: &Catalog, monitor: &dyn Monitor) -> Result<Loaded, EntryError> {
        let (read, reference) = match &self.source {
            Source::File(path) => (guesses::import(self, path, monitor), None),
            Source::Reference(id) => {
                let reference = catalog.reference(id)?;
                (import_reference(id, reference, &self.import), Some(reference))
            }
        };
        let set = read.map_err(|error| match (&error.problem, &self.source) {
            (Problem::NotFound, Source::File(path)) => EntryError::Moved(path.clone()),
            _ => EntryError::Import(Arc::new(error)),
        })?;
        let mut loaded = self.loaded(set);
        loaded.citation = loaded.citation.or(reference.map(|reference| reference.citation.clone()));
        Ok(loaded)
    }

    /// This entry's result, given a table that was read from its file.
    pub fn loaded(&self, mut set: DataSet) -> Loaded {
        set.name.clone_from(&self.name);
        set.kind = self.kind.or(set.kind);
        let changed = self.checksum.as_ref().filter(|&recorded| !self.follow && *recorded != set.checksum).map(|_| {
            format!(
                "{} has changed since the session was set up; if it was meant to, record its checksum, {}",
                self.source, set.checksum
            )
        });
        Loaded { set: Arc::new(set), citation: self.citation.clone(), changed }
    }

    /// Records the checksum and the guesses of the file as it was read. A device's own data and a growing log
    /// need neither.
    pub fn accept(&mut self, set: &DataSet) {
        let is_fixed_file = matches!(self.source, Source::File(_)) && !self.follow;
        self.checksum = is_fixed_file.then(|| set.checksum.clone());
        self.guessed = if is_fixed_file { guesses::of(set) } else { Default::default() };
    }
}

impl Session {
    pub fn parameters(&self, run: &str, catalog: &Catalog) -> Result<Parameters, EntryError> {
        let run = self.run(run).ok_or_else(|| EntryError::unknown(Part::Run, run, &self.names(Part::Run)))?;
        Ok(run.spec.resolve(catalog)?)
    }

    /// The parameters of a comparison's run, with the comparison's own settings on top.
    pub fn parameters_for(&self, compare: &Compare, catalog: &Catalog) -> Result<Parameters, EntryError> {
        let mut parameters = self.parameters(&compare.run, catalog)?;
        parameters.apply(&compare.set)?;
        Ok(parameters)
    }
}
