//! A fit under one preset, and what its values predict under others.

use bancada_analysis::{Comparison, FitOutcome, FitSpec, FittedParameter, Trial, fit, fit_figure};
use bancada_host::{RunSpec, Runner};
use bancada_sdk::text;

use crate::{Calibration, Entry, Findings, Lab, Listing, Picture, Results, StudyError};

pub(crate) struct Calibrator {
    title: String,
    spec: FitSpec,
    fitted: Trial,
    predicted: Vec<Trial>,
}

pub(crate) struct Calibrated {
    calibrator: Calibrator,
    outcome: FitOutcome,
}

impl Calibrator {
    pub fn new(lab: &Lab, run: &RunSpec, spec: &Calibration) -> Result<Self, StudyError> {
        let trial = |preset: Option<&String>, crop| {
            let data = lab.data(&spec.data, crop)?;
            let parameters = RunSpec { preset: preset.cloned(), ..run.clone() }.resolve(lab.catalog)?;
            let name = preset.unwrap_or(&spec.data).clone();
            Ok::<_, StudyError>(Trial { name, parameters, data, mapping: spec.mapping.clone() })
        };
        Ok(Self {
            title: spec.title.clone(),
            spec: spec.fit.clone(),
            fitted: trial(run.preset.as_ref(), spec.crop)?,
            predicted: spec
                .predict
                .iter()
                .map(|other| trial(Some(&other.preset), Some(other.crop)))
                .collect::<Result<_, _>>()?,
        })
    }

    pub fn run(self, runner: &dyn Runner) -> Result<Calibrated, StudyError> {
        let outcome =
            fit(runner, &self.spec, std::slice::from_ref(&self.fitted), &self.predicted, &mut |_| {});
        if runner.is_cancelled() {
            return Err(StudyError::Cancelled);
        }
        Ok(Calibrated { calibrator: self, outcome: outcome? })
    }
}

impl Calibrated {
    fn parameter_listing(&self) -> Listing {
        let mut parameters = self.calibrator.fitted.parameters.clone();
        let run = self.outcome.apply(&mut parameters).ok().map(|()| parameters.to_spec());
        let entry = |fitted: &FittedParameter| {
            let cells = [
                text::pretty_heading(&fitted.label, &fitted.unit),
                fitted.show(fitted.value),
                fitted.show_interval(),
            ];
            Entry { run: run.clone(), ..Entry::new(cells) }
        };
        Listing::new(["calibrated", "value", "95 % interval"], self.outcome.parameters.iter().map(entry))
    }

    fn error_listing(&self) -> Listing {
        let entries = |comparisons: &[Comparison], role: &str| -> Vec<Entry> {
            let channels = comparisons.iter().flat_map(|comparison| &comparison.channels);
            let entries = channels.map(|channel| {
                let errors = &channel.statistics;
                let words =
                    [channel.data.clone(), role.to_owned(), channel.output.clone(), errors.n.to_string()];
                Entry::new(
                    words
                        .into_iter()
                        .chain([errors.rmse, errors.bias].map(|error| channel.show_error(error))),
                )
            });
            entries.collect()
        };
        let all = [entries(&self.outcome.fitted, "fitted"), entries(&self.outcome.holdout, "predicted")];
        Listing::new(["run", "role", "output", "n", "RMSE", "bias"], all.concat())
    }
}

impl Results for Calibrated {
    fn findings(&self) -> Findings {
        let FitOutcome { fitted, holdout, warnings, notes, .. } = &self.outcome;
        Findings {
            title: self.calibrator.title.clone(),
            listings: vec![self.parameter_listing(), self.error_listing()],
            remarks: notes.clone(),
            warnings: warnings.clone(),
            pictures: (0..)
                .map_while(|channel| fit_figure(fitted, holdout, channel))
                .map(Picture::new)
                .collect(),
        }
    }

    fn to_json(&self) -> serde_json::Value {
        serde_json::json!(self.outcome)
    }

    fn passed(&self) -> bool {
        self.outcome.is_sound()
    }
}
