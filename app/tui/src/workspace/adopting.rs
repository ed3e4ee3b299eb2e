//! A second log of the same rig starts from the mapping of the first.

use std::path::Path;

use bancada_analysis::{Mapping, infer};
use bancada_import::DataSet;
use bancada_session::Compare;

use super::{Derived, Workspace, add_data_file};

impl Workspace {
    /// Adds a data file and sets it against the run on the bench.
    pub(crate) fn open_data(&mut self, path: &Path) {
        let run = self.run().map(|run| run.name.clone());
        let earlier = self.overlay().map(|index| self.session.compares[index].mapping.clone());
        let label = format!("open {}", path.display());
        let data = self.edit(label, |session| add_data_file(session, path, run.as_deref()));
        self.to_adopt = run.zip(earlier).map(|(run, earlier)| Compare {
            mapping: Mapping { time_offset: None, ..earlier },
            ..Compare::new(run, data)
        });
    }

    /// Once the file is read, gives it the earlier mapping if it has those columns and no mapping of its own.
    /// That is part of opening it, and no step of undo.
    pub(super) fn adopt_mapping(&mut self) {
        let loaded =
            self.to_adopt.as_ref().and_then(|wanted| self.loaded(&wanted.data)).and_then(Derived::current);
        let Some(loaded) = loaded.cloned() else { return };
        let Some(Compare { run, data, mapping, .. }) = self.to_adopt.take() else { return };
        let is_unmapped =
            self.session.compare(&run, &data).is_some_and(|own| own.mapping == Mapping::default());
        if is_unmapped && !mapping.channels.is_empty() && self.suits(&run, &loaded.set, &mapping) {
            self.session.compare_mut(&run, &data).mapping = mapping;
            self.note_edit();
        }
    }

    /// Whether a data set has the columns for a mapping to a run's model.
    pub fn suits(&self, run: &str, set: &DataSet, mapping: &Mapping) -> bool {
        let named = mapping.params.keys().chain(mapping.drives.keys());
        named.chain(&mapping.x).all(|column| set.column(column).is_ok())
            && self.parameters(run).is_ok_and(|parameters| infer(&parameters, set, mapping).is_ok())
    }
}
