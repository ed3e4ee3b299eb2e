//! A section for each result: comparisons, rankings, fits, runs and studies, in that order.

use bancada_analysis::{Comparison, FitOutcome, Layout, channel_figure, fit_figure, run_figures_with_pins};
use bancada_figure::Figure;
use bancada_host::{Parameters, RunOutput};
use bancada_sdk::manifest::{DataKind, Provenance};
use bancada_study::{Answer, Findings, Picture, Study};

use super::{Ranking, Section, Verdict, listings};
use crate::{Compare, Evaluation, Fit, Run};

/// A run that was simulated by itself.
struct Alone<'a> {
    run: &'a Run,
    parameters: &'a Parameters,
    output: &'a RunOutput,
}

impl Evaluation<'_> {
    pub(super) fn sections(&self) -> Vec<Section> {
        let session = &self.opened.session;
        let compares = session.compares.iter().zip(&self.compares);
        let mut sections: Vec<_> = compares
            .filter_map(|(entry, result)| Some(self.of_comparison(entry, result.as_ref().ok()?)))
            .collect();
        let fits = session.fits.iter().zip(&self.fits);
        sections.extend(fits.filter_map(|(fit, result)| Some(of_fit(fit, result.as_ref().ok()?))));
        sections.extend(self.rankings().iter().map(of_ranking));
        sections.extend(self.runs_by_model().iter().map(|runs| of_runs(runs)));
        for (study, answers) in session.studies.iter().zip(&self.studies) {
            sections.extend(
                answers.iter().flatten().enumerate().map(|(part, answer)| of_answer(study, part, answer)),
            );
        }
        sections
    }

    fn of_comparison(&self, entry: &Compare, comparison: &Comparison) -> Section {
        let session = &self.opened.session;
        let preset = session.run(&entry.run).and_then(|run| run.spec.preset.as_ref());
        let preset = preset.map(|preset| format!(", preset {preset}")).unwrap_or_default();
        let basis = session.basis(entry).describe();
        let channels = &comparison.channels;
        let mut remarks: Vec<_> = channels.iter().filter_map(listings::conclusion).collect();
        remarks.extend(worth(comparison.data_kind).map(str::to_owned));
        remarks.extend(self.parameters(&entry.run).into_iter().flat_map(origins));
        remarks.extend(comparison.notes.iter().cloned());
        Section {
            verdict: Verdict::of_comparison(comparison),
            context: format!("{}{preset}; {}; {basis}", comparison.model, kind_of_data(comparison.data_kind)),
            findings: Findings {
                title: entry.title(),
                listings: [listings::channels(comparison)]
                    .into_iter()
                    .chain(listings::uncertainties(comparison))
                    .collect(),
                remarks,
                warnings: comparison.warnings.clone(),
                pictures: pictures(
                    (0..channels.len()).filter_map(|channel| channel_figure(comparison, channel, None)),
                ),
            },
        }
    }

    fn parameters(&self, run: &str) -> Option<&Parameters> {
        let index = self.opened.session.runs.iter().position(|other| other.name == run)?;
        Some(&self.runs[index].as_ref().ok()?.parameters)
    }

    /// The runs of each model. A lone run is left out if a comparison already shows it.
    fn runs_by_model(&self) -> Vec<Vec<Alone<'_>>> {
        let session = &self.opened.session;
        let mut groups: Vec<Vec<Alone>> = Vec::new();
        for (run, simulation) in session.runs.iter().zip(&self.runs) {
            let Ok(crate::Simulation { parameters, output: Some(output) }) = simulation else { continue };
            let alone = Alone { run, parameters, output };
            match groups.iter_mut().find(|group| group[0].parameters.model() == parameters.model()) {
                Some(group) => group.push(alone),
                None => groups.push(vec![alone]),
            }
        }
        groups.retain(|group| {
            group.len() > 1 || session.compares.iter().all(|entry| entry.run != group[0].run.name)
        });
        groups
    }
}

/// What the device's author tuned, which no fit of the session shows.
fn origins(parameters: &Parameters) -> impl Iterator<Item = String> {
    let preset = parameters.preset().and_then(|name| parameters.model().spec().preset(name));
    let preset = preset.filter(|preset| !preset.set.is_empty());
    let tuned = parameters.iter().filter(|(spec, value)| {
        spec.provenance == Provenance::Calibrated
            && parameters.is_used(spec)
            && **value == spec.default_value()
    });
    let keys: Vec<_> = tuned.map(|(spec, _)| spec.key.as_str()).collect();
    let tuned =
        (!keys.is_empty()).then(|| format!("The model comes with calibrated values of {}.", keys.join(", ")));
    preset.map(|preset| format!("Preset {}: {}", preset.name, preset.help)).into_iter().chain(tuned)
}

fn of_fit(fit: &Fit, outcome: &FitOutcome) -> Section {
    let first = &outcome.fitted[0];
    let held_out =
        if fit.holdout.is_empty() { String::new() } else { format!("; {} held out", fit.holdout.join(", ")) };
    let tables = [
        Some(listings::fitted_values(outcome)),
        listings::correlations(outcome),
        Some(listings::fitted_files(outcome)),
    ];
    let figures = (0..first.channels.len())
        .filter_map(|channel| fit_figure(&outcome.fitted, &outcome.holdout, channel));
    Section {
        verdict: Verdict::of_fit(outcome),
        context: format!(
            "{} fitted to {} ({}){held_out}",
            fit.run,
            fit.data.join(", "),
            kind_of_data(first.data_kind)
        ),
        findings: Findings {
            title: format!("Fit {}", fit.name),
            listings: tables.into_iter().flatten().collect(),
            remarks: [listings::fit_summary(outcome)]
                .into_iter()
                .chain(outcome.notes.iter().cloned())
                .collect(),
            warnings: outcome.warnings.clone(),
            pictures: pictures(figures),
        },
    }
}

fn of_ranking(ranking: &Ranking) -> Section {
    let channels = 0..ranking.entrants[0].comparison.channels.len();
    Section {
        verdict: Verdict::Informative,
        context: "best first, on the samples that all of them reach".to_owned(),
        findings: Findings {
            title: format!("Side by side against {}", ranking.data),
            listings: vec![ranking.listing()],
            pictures: pictures(channels.filter_map(|channel| ranking.figure(channel, Layout::default()))),
            ..Findings::default()
        },
    }
}

/// The headline results of some runs of one model, and its plots with all of them.
fn of_runs(runs: &[Alone]) -> Section {
    let model = runs[0].parameters.model();
    let scalars = &model.spec().scalars;
    let has_headlines = scalars.iter().any(|scalar| scalar.headline);
    let rows = scalars.iter().enumerate().filter(|(_, scalar)| scalar.headline || !has_headlines).map(
        |(index, scalar)| {
            let values = runs.iter().map(|alone| scalar.show(alone.output.scalars[index], 4));
            std::iter::once(scalar.key.clone()).chain(values).collect()
        },
    );
    let names: Vec<_> = runs.iter().map(|alone| alone.run.name.as_str()).collect();
    let said = |pick: fn(&RunOutput) -> &Vec<String>| {
        runs.iter()
            .flat_map(|alone| pick(alone.output).iter().map(|text| format!("{}: {text}", alone.run.name)))
            .collect()
    };
    let others: Vec<_> = runs[1..].iter().map(|alone| (alone.run.name.as_str(), alone.output)).collect();
    let unnamed = if others.is_empty() {
        String::new()
    } else {
        format!("; in the plots, curves without a name belong to {}", names[0])
    };
    Section {
        verdict: Verdict::Informative,
        context: format!("simulated only{unnamed}"),
        findings: Findings {
            title: format!("Results of {}", model.id()),
            listings: vec![listings::listing("", std::iter::once("result").chain(names), rows)],
            remarks: said(|output| &output.notes),
            warnings: said(|output| &output.warnings),
            pictures: pictures(run_figures_with_pins(model.spec(), runs[0].output, &others)),
        },
    }
}

fn of_answer(study: &Study, part: usize, answer: &Answer) -> Section {
    let mut findings = answer.findings.clone();
    let subject = if findings.title.is_empty() { String::new() } else { format!(": {}", findings.title) };
    findings.title = format!("Study {}{subject}", study.name);
    if part == 0 && !study.note.is_empty() {
        findings.remarks.insert(0, study.note.trim().to_owned());
    }
    let verdict = if answer.passed { Verdict::Informative } else { Verdict::Fail };
    Section { verdict, context: study.title.clone(), findings }
}

fn pictures(figures: impl IntoIterator<Item = Figure>) -> Vec<Picture> {
    figures.into_iter().map(|figure| Picture { chart: figure.into(), spots: Vec::new() }).collect()
}

/// "measured data", "synthetic data" and so on.
pub fn kind_of_data(kind: Option<DataKind>) -> String {
    match kind {
        Some(kind @ (DataKind::Measured | DataKind::Synthetic)) => format!("{kind} data"),
        Some(kind) => kind.to_string(),
        None => "data of unstated kind".to_owned(),
    }
}

fn worth(kind: Option<DataKind>) -> Option<&'static str> {
    match kind? {
        DataKind::Synthetic => Some("The data is synthetic: agreement says nothing about a real device."),
        DataKind::PublishedSimulation => Some(
            "The data is a published simulation: agreement reproduces the publication, and validates nothing.",
        ),
        DataKind::Measured | DataKind::Datasheet | DataKind::PropertyTable => None,
    }
}
