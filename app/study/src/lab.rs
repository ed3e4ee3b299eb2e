//! Runs a whole study, part by part.

use std::path::Path;
use std::sync::Arc;

use bancada_host::{Catalog, Runner};
use bancada_import::{Amount, DataSet, ImportSettings, Step, Unwatched, import_file, import_reference};

use crate::calibrate::Calibrator;
use crate::optimize::Optimum;
use crate::sensitivity::Influence;
use crate::{Findings, Part, Results, Study, StudyError, SweepOptions, SweepPlan, Watch};

/// What a study can draw on.
#[derive(Clone, Copy)]
pub struct Lab<'a> {
    pub catalog: &'a Catalog,
    /// Where the relative paths of data files start.
    pub folder: &'a Path,
    /// Data sets known by name, as a session's are.
    pub data: &'a [(String, Arc<DataSet>)],
}

/// The outcome of one part of a study.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub findings: Findings,
    pub json: serde_json::Value,
    pub passed: bool,
}

impl Answer {
    fn of(results: &dyn Results) -> Self {
        Self { findings: results.findings(), json: results.to_json(), passed: results.passed() }
    }
}

/// A part that has been checked against its model.
pub struct Prepared(Kind);

enum Kind {
    Sweep(Box<SweepPlan>),
    Optimize(Box<Optimum>),
    Sensitivity(Box<Influence>),
    Calibrate(Box<Calibrator>),
}

impl Prepared {
    pub fn run(self, runner: &dyn Runner, watch: &mut Watch) -> Result<Answer, StudyError> {
        match self.0 {
            Kind::Sweep(plan) => {
                let options = SweepOptions { pictures: true, ..SweepOptions::default() };
                let results = plan.run(runner, &options, |_, progress, so_far| {
                    watch(progress, so_far);
                    Ok(())
                })?;
                results.check().map(|()| Answer::of(&results))
            }
            Kind::Optimize(mut search) => search.run(runner, watch).map(|()| Answer::of(&*search)),
            Kind::Sensitivity(mut ranks) => ranks.run(runner, watch).map(|()| Answer::of(&*ranks)),
            Kind::Calibrate(fit) => fit.run(runner).map(|fitted| Answer::of(&fitted)),
        }
    }
}

impl<'a> Lab<'a> {
    /// A lab that knows no session, and finds files from the current folder.
    pub fn new(catalog: &'a Catalog) -> Self {
        Self { catalog, folder: Path::new(""), data: &[] }
    }

    /// Checks every part against its model and reads its data, so that no mistake waits behind a long run.
    pub fn prepare(&self, study: &Study) -> Result<Vec<Prepared>, StudyError> {
        if study.parts().next().is_none() {
            let name = bancada_sdk::text::excerpt(&study.name);
            return Err(StudyError::Setup(format!(
                "study {name} asks nothing; give it a sweep, optimize, sensitivity or calibrate table"
            )));
        }
        let prepare = |part: Part| {
            let run = &study.run_of(part);
            Ok(Prepared(match part {
                Part::Sweep(sweep) => Kind::Sweep(SweepPlan::new(self, run, sweep)?.into()),
                Part::Optimize(spec) => Kind::Optimize(Optimum::new(self, run, spec)?.into()),
                Part::Sensitivity(spec) => Kind::Sensitivity(Influence::new(self, run, spec)?.into()),
                Part::Calibrate(spec) => Kind::Calibrate(Calibrator::new(self, run, spec)?.into()),
            }))
        };
        study.parts().map(prepare).collect()
    }

    /// The data set called `name`; or else a device's, as `device/name`; or else that file.
    pub(crate) fn data(&self, name: &str, crop: Option<[f64; 2]>) -> Result<Arc<DataSet>, StudyError> {
        if let Some((_, data)) = self.data.iter().find(|(known, _)| known == name) {
            let refusal =
                || StudyError::Setup(format!("{name} is the session's; crop it in its import settings"));
            return crop.is_none().then(|| Arc::clone(data)).ok_or_else(refusal);
        }
        let end = |value| Some(Amount::Bare(value));
        let prepare = crop.iter().map(|&[from, to]| Step::Crop { from: end(from), to: end(to) }).collect();
        let (path, settings) =
            (self.folder.join(name), ImportSettings { prepare, ..ImportSettings::default() });
        let names_a_device =
            name.split_once('/').is_some_and(|(device, _)| self.catalog.device(device).is_ok());
        if !names_a_device || path.is_file() {
            return Ok(import_file(&path, &settings, &Unwatched)?.into());
        }
        Ok(import_reference(name, self.catalog.reference(name)?, &settings)?.into())
    }
}
