//! Reruns everything in a session.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use bancada_analysis::{Comparison, FitOutcome, compare};
use bancada_host::{Catalog, DeviceRef, Parameters, RunOutput, RunRequest, Runner};
use bancada_import::{DataSet, Unwatched};
use bancada_study::{Answer, Lab, Study};

use super::{EntryError, Loaded};
use crate::{Compare, Fit, Opened, Part, Run, Session};

/// The result of one entry.
pub type Evaluated<T> = Result<T, EntryError>;

/// Hears what is being worked on, many times a second.
pub type Narrate<'a> = dyn FnMut(fmt::Arguments) + 'a;

/// The results of a session. Each list is in the order of the session's own.
#[derive(Debug)]
pub struct Evaluation<'a> {
    pub opened: &'a Opened,
    pub data: Vec<Evaluated<Loaded>>,
    pub runs: Vec<Evaluated<Simulation>>,
    pub compares: Vec<Evaluated<Comparison>>,
    pub fits: Vec<Evaluated<FitOutcome>>,
    pub studies: Vec<Evaluated<Vec<Answer>>>,
    /// Those that the runs and studies name.
    pub devices: Vec<DeviceRef>,
}

#[derive(Debug)]
pub struct Simulation {
    pub parameters: Parameters,
    /// `None` for a run that takes inputs from its data, and so means nothing by itself.
    pub output: Option<RunOutput>,
}

impl Opened {
    pub fn evaluate(&self, catalog: &Catalog, runner: &dyn Runner, narrate: &mut Narrate) -> Evaluation<'_> {
        let session = &self.session;
        let data = each(session, Part::Data, &session.data, |data| {
            narrate(format_args!("reading {}", data.name));
            data.load(catalog, &Unwatched)
        });
        let folder = self.file.path().and_then(Path::parent).unwrap_or(Path::new(""));
        let bench = Bench { session, catalog, runner, folder, data: &data };
        let compares = each(session, Part::Compare, &session.compares, |entry| bench.compare(entry, narrate));
        let runs = each(session, Part::Run, &session.runs, |run| bench.run(run, &compares, narrate));
        let fits = each(session, Part::Fit, &session.fits, |fit| bench.fit(fit, narrate));
        let studies = each(session, Part::Study, &session.studies, |study| bench.study(study, narrate));
        let devices =
            catalog.devices.iter().filter(|device| session.uses_device(device.name())).cloned().collect();
        Evaluation { opened: self, data, runs, compares, fits, studies, devices }
    }
}

/// Evaluates the entries of a list, but for those that repeat an earlier one's name.
fn each<E, T>(
    session: &Session,
    part: Part,
    entries: &[E],
    mut evaluate: impl FnMut(&E) -> Evaluated<T>,
) -> Vec<Evaluated<T>> {
    let names = session.names(part);
    let is_repeated = |index: usize| names.get(index).is_some_and(|name| names[..index].contains(name));
    let result =
        |(index, entry)| if is_repeated(index) { Err(EntryError::Repeated(part)) } else { evaluate(entry) };
    entries.iter().enumerate().map(result).collect()
}

struct Bench<'a> {
    session: &'a Session,
    catalog: &'a Catalog,
    runner: &'a dyn Runner,
    folder: &'a Path,
    data: &'a [Evaluated<Loaded>],
}

impl Bench<'_> {
    fn data(&self, name: &str) -> Evaluated<Arc<DataSet>> {
        let names = self.session.names(Part::Data);
        let index = names.iter().position(|known| *known == name);
        match &self.data[index.ok_or_else(|| EntryError::unknown(Part::Data, name, &names))?] {
            Ok(loaded) => Ok(loaded.set.clone()),
            Err(_) => Err(EntryError::NeedsData(name.to_owned())),
        }
    }

    fn compare(&self, entry: &Compare, narrate: &mut Narrate) -> Evaluated<Comparison> {
        narrate(format_args!("comparing {}", entry.title()));
        let parameters = self.session.parameters_for(entry, self.catalog)?;
        Ok(compare(self.runner, &parameters, &*self.data(&entry.data)?, &entry.mapping)?)
    }

    fn run(
        &self,
        run: &Run,
        compares: &[Evaluated<Comparison>],
        narrate: &mut Narrate,
    ) -> Evaluated<Simulation> {
        let parameters = run.spec.resolve(self.catalog)?;
        let stands_alone = |(entry, result): (&Compare, &Evaluated<Comparison>)| {
            let takes_nothing =
                |done: &Comparison| done.mapping.params.is_empty() && done.mapping.drives.is_empty();
            entry.run != run.name || (entry.set.is_empty() && result.as_ref().is_ok_and(takes_nothing))
        };
        if !self.session.compares.iter().zip(compares).all(stands_alone) {
            return Ok(Simulation { parameters, output: None });
        }
        let request = RunRequest::new(parameters.clone());
        let output =
            self.runner.run_observed(request, &mut |_| narrate(format_args!("running {}", run.name)))?;
        Ok(Simulation { parameters, output: Some(output) })
    }

    fn fit(&self, fit: &Fit, narrate: &mut Narrate) -> Evaluated<FitOutcome> {
        let ready = self.session.prepare_fit(fit, self.catalog, &|name| self.data(name))?;
        let mut outcome = ready.run(self.runner, &mut |progress| {
            narrate(format_args!("fitting {}: {} runs", fit.name, progress.runs))
        })?;
        let departures = fit.result.iter().flat_map(|record| record.departures(&outcome)).collect::<Vec<_>>();
        outcome.warnings.extend(departures);
        Ok(outcome)
    }

    fn study(&self, study: &Study, narrate: &mut Narrate) -> Evaluated<Vec<Answer>> {
        let own = self.session.data_of(std::slice::from_ref(study));
        let data =
            own.map(|data| Ok((data.name.clone(), self.data(&data.name)?))).collect::<Evaluated<Vec<_>>>()?;
        let parts = Lab { catalog: self.catalog, folder: self.folder, data: &data }.prepare(study);
        let mut watch =
            |progress, _: &dyn bancada_study::Results| narrate(format_args!("{}: {progress}", study.name));
        let answers =
            parts.and_then(|parts| parts.into_iter().map(|part| part.run(self.runner, &mut watch)).collect());
        answers.map_err(|error| EntryError::Study(Arc::new(error)))
    }
}
