//! The run on the bench, with its parameters as the plot on screen uses them.

use bancada_host::{Parameters, Settings};
use bancada_sdk::manifest::{ModelSpec, ParameterSpec, Value};
use bancada_session::Session;

use crate::problem::Outcome;
use crate::workspace::Workspace;

#[derive(Clone)]
pub struct Subject {
    pub run: String,
    /// The comparison on screen, whose own settings override the run's.
    pub overlay: Option<usize>,
    pub parameters: Parameters,
    /// Parameters that the overlaid data sets, each with its column.
    pub fed: Vec<(String, String)>,
    /// Whether more may turn out to be fed, once the mapping has been inferred.
    pub awaits_mapping: bool,
}

impl Subject {
    pub fn new(run: &str, overlay: Option<usize>, workspace: &Workspace) -> Outcome<Self> {
        let mut parameters = workspace.parameters(run)?;
        let mut fed = Vec::new();
        if let Some(index) = overlay {
            let compare = &workspace.session().compares[index];
            // A refused setting is reported by the comparison, and the run can still be edited.
            let _ = parameters.apply(&compare.set);
            let inferred = workspace.compared(index).and_then(|compared| compared.value());
            let mapping = inferred.map_or(&compare.mapping, |compared| &compared.comparison.mapping);
            let drives = mapping.drives.iter().map(|(column, target)| (column.as_str(), target.as_str()));
            for (column, target) in mapping.settings().chain(drives) {
                fed.push((target.split('.').next().unwrap_or(target).to_owned(), column.to_owned()));
            }
        }
        let is_pending = |index| workspace.compared(index).is_none_or(|compared| compared.value().is_none());
        Ok(Self {
            run: run.to_owned(),
            overlay,
            parameters,
            fed,
            awaits_mapping: overlay.is_some_and(is_pending),
        })
    }

    pub fn spec(&self) -> &ModelSpec {
        self.parameters.model().spec()
    }

    /// The data column that takes this parameter's place.
    pub fn column_feeding(&self, key: &str) -> Option<&str> {
        self.fed.iter().find(|(fed, _)| fed == key).map(|(_, column)| column.as_str())
    }

    /// Why changing the parameter would change nothing just now.
    pub fn why_idle(&self, spec: &ParameterSpec) -> Option<String> {
        match (self.column_feeding(&spec.key), &spec.used_when) {
            (Some(column), _) => Some(format!("set by the data's column {column} on this plot")),
            (None, Some(condition)) if !self.parameters.is_used(spec) => {
                Some(format!("unused unless {condition}"))
            }
            _ => None,
        }
    }

    pub fn set(&self, key: &str, value: Value, workspace: &mut Workspace) -> Outcome {
        workspace.edit(format!("change {key}"), |session| self.write(key, value, session))
    }

    /// As [`set`](Self::set), for one nudge of many.
    pub fn set_gradually(&self, key: &str, value: Value, workspace: &mut Workspace) -> Outcome {
        workspace.adjust(format!("change {key}"), |session| self.write(key, value, session))
    }

    /// Checks a value, then writes it where the parameter is set now: in the comparison or in the run.
    fn write(&self, key: &str, value: Value, session: &mut Session) -> Outcome {
        let mut changed = self.parameters.clone();
        changed.set(key, value)?;
        let index = changed.index(key)?;
        let value = changed.value(index).clone();
        if let Some(own) = self.own_settings(session).and_then(|settings| settings.get_mut(key)) {
            *own = value;
        } else if let Some(run) = session.run_mut(&self.run) {
            if changed.is_changed(index) {
                run.spec.set.insert(key.to_owned(), value);
            } else {
                run.spec.set.shift_remove(key);
            }
        }
        Ok(())
    }

    fn own_settings<'a>(&self, session: &'a mut Session) -> Option<&'a mut Settings> {
        Some(&mut session.compares.get_mut(self.overlay?)?.set)
    }
}
