//! The sessions that a device, a model or a data file opens as.

use std::path::Path;

use bancada_host::{Catalog, RunSpec};
use bancada_session::{Data, Opened, Part, Run, Session, SessionFile};

use super::selection::run_on_bench;
use crate::problem::Outcome;

/// A device's first example; failing that, its first model with the defaults.
pub fn open_device(catalog: &Catalog, name: &str) -> Outcome<Opened> {
    let device = catalog.device(name)?;
    if let Some(example) = device.manifest().examples.first() {
        return Ok(SessionFile::from_text(&format!("{name}/{}", example.name), &example.session)?);
    }
    let mut opened = Opened::default();
    add_run(&mut opened.session, RunSpec { model: device.default_model().id(), ..RunSpec::default() });
    Ok(opened)
}

/// Adds a run named after its model and puts it on the bench. Returns its name.
pub fn add_run(session: &mut Session, spec: RunSpec) -> String {
    let name = session.unique_name(Part::Run, spec.model.rsplit('/').next().unwrap_or_default());
    session.runs.push(Run::new(&name, spec));
    session.view.run = Some(name.clone());
    name
}

/// Adds a data set named after its file, sets it against `run`, and selects both. Returns its name.
pub fn add_data_file(session: &mut Session, path: &Path, run: Option<&str>) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let data = Data::file(session.unique_name(Part::Data, &stem), path);
    let name = match session.data.iter().find(|known| known.source == data.source) {
        Some(known) => known.name.clone(),
        None => session.data.push_mut(data).name.clone(),
    };
    if let Some(run) = run {
        session.compare_mut(run, &name);
        session.view.run = Some(run.to_owned());
    }
    (session.view.data, session.view.plot) = (Some(name.clone()), None);
    name
}

pub fn is_session_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// Its file's name; failing that, its title or the model on its bench.
pub(crate) fn name_of(session: &Session, file: &SessionFile) -> String {
    let file = file.path().and_then(Path::file_name).map(|name| name.to_string_lossy());
    let title = Some(&session.title).filter(|title| !title.is_empty());
    let fallback =
        title.or(run_on_bench(session).map(|run| &run.spec.model)).map_or("new session", String::as_str);
    file.as_deref().unwrap_or(fallback).to_owned()
}
