//! What it takes to check the results or to repeat them: parameters, mappings, data and versions.

use bancada_analysis::Comparison;
use bancada_host::Parameters;
use bancada_sdk::manifest::{ParameterSpec, Value};
use bancada_sdk::text::{number, with_unit};
use bancada_sdk::units::pretty;
use bancada_session::listings::listing;
use bancada_session::{
    Calibrated, Compare, Data, Evaluation, Fit, Loaded, Opened, Run, Simulation, Source, kind_of_data,
};

use super::page::Page;

pub(super) fn write(page: &mut Page, evaluation: &Evaluation) {
    let Opened { session, file, .. } = evaluation.opened;
    if !session.runs.is_empty() {
        page.appendix("Parameters");
    }
    for (run, simulation) in done(&session.runs, &evaluation.runs) {
        parameters(page, run, simulation, &session.calibrated(&run.name));
    }
    if !session.data.is_empty() {
        page.appendix("Data");
    }
    for (data, loaded) in done(&session.data, &evaluation.data) {
        data_set(page, evaluation.opened, data, loaded);
        let compares =
            done(&session.compares, &evaluation.compares).filter(|(entry, _)| entry.data == data.name);
        let rows =
            compares.map(|(entry, comparison)| mapping(entry, comparison, &session.calibrated_for(entry)));
        page.table(&listing("How it meets the model", ["run", "compared", "inputs", "own settings"], rows));
    }
    page.appendix("Versions");
    let mut rows = vec![vec!["bancada".to_owned(), env!("CARGO_PKG_VERSION").to_owned(), String::new()]];
    rows.extend(evaluation.devices.iter().map(|device| {
        vec![device.name().to_owned(), device.manifest().version.clone(), device.origin().to_string()]
    }));
    page.table(&listing("", ["program or device", "version", "loaded from"], rows));
    if let Ok(text) = file.text_of(session) {
        page.folded("The session that made this report", |page| page.verbatim(&text));
    }
}

/// The entries that have a result, each with it.
fn done<'a, E, T, X>(entries: &'a [E], results: &'a [Result<T, X>]) -> impl Iterator<Item = (&'a E, &'a T)> {
    entries.iter().zip(results).filter_map(|(entry, result)| Some((entry, result.as_ref().ok()?)))
}

fn parameters(
    page: &mut Page,
    run: &Run,
    Simulation { parameters, output }: &Simulation,
    calibrated: &[(&Fit, &Calibrated)],
) {
    let model = parameters.model();
    page.subheading(&run.name);
    page.paragraph("context", &format!("{}: {}", model.id(), model.spec().summary));
    if let Some(preset) = parameters.preset().and_then(|name| model.spec().preset(name)) {
        page.paragraph("context", &format!("Preset {}: {}", preset.name, preset.help));
    }
    let row = |(spec, value): (&ParameterSpec, &Value)| {
        vec![
            spec.key.clone(),
            shown(spec, value),
            provenance(parameters, spec, calibrated),
            spec.help.clone(),
        ]
    };
    let headings = ["parameter", "value", "provenance", "meaning"];
    let in_use = || parameters.iter().filter(|(spec, _)| parameters.is_used(spec));
    let changed = in_use().filter(|(spec, value)| **value != spec.default_value());
    page.table(&listing("Different from the model's defaults", headings, changed.map(row)));
    let all = listing("", headings, in_use().map(row));
    page.folded(&format!("All {} parameters in use", all.entries.len()), |page| page.whole_table(&all));
    if let Some(output) = output {
        let scalars = model.spec().scalars.iter().zip(&output.scalars);
        let rows = scalars
            .map(|(scalar, &value)| vec![scalar.key.clone(), scalar.show(value, 5), scalar.help.clone()]);
        page.folded("All results", |page| {
            page.whole_table(&listing("", ["result", "value", "meaning"], rows))
        });
    }
}

fn shown(spec: &ParameterSpec, value: &Value) -> String {
    match value {
        Value::Number(value) => with_unit(&number(*value, 6), &pretty(spec.unit())),
        Value::Table(rows) => format!("{} rows", rows.len()),
        other => other.to_string(),
    }
}

fn provenance(parameters: &Parameters, spec: &ParameterSpec, calibrated: &[(&Fit, &Calibrated)]) -> String {
    if let Some((fit, fitted)) = calibrated.iter().find(|(_, fitted)| fitted.key == spec.key) {
        return calibration(fit, fitted);
    }
    match parameters.preset() {
        _ if parameters.changed().any(|(changed, _)| changed.key == spec.key) => {
            "set in this session".to_owned()
        }
        Some(preset) if parameters.get(&spec.key) != Some(&spec.default_value()) => {
            format!("preset {preset}")
        }
        _ if spec.source.is_empty() => spec.provenance.to_string(),
        _ => format!("{}: {}", spec.provenance, spec.source),
    }
}

fn calibration(fit: &Fit, fitted: &Calibrated) -> String {
    let data = fit.result.as_ref().map(|record| record.data.join(", ")).unwrap_or_default();
    let interval = match fitted.ci95 {
        Some([low, high]) => format!("95 % interval {} to {}", number(low, 4), number(high, 4)),
        None => "no interval".to_owned(),
    };
    format!("calibrated on {data} by fit {}; {interval}", fit.name)
}

fn data_set(page: &mut Page, opened: &Opened, data: &Data, loaded: &Loaded) {
    let set = &loaded.set;
    let source = match &data.source {
        Source::File(path) => opened.file.relative(path).display().to_string(),
        Source::Reference(id) => format!("{id}, carried by the device"),
    };
    page.subheading(&data.name);
    page.paragraph("context", loaded.citation.as_deref().unwrap_or_default());
    let facts = vec![source, kind_of_data(set.kind), set.rows().to_string(), set.checksum.clone()];
    page.table(&listing("", ["source", "kind", "rows", "checksum"], [facts]));
    page.list("warnings", &loaded.changed.iter().chain(&set.warnings).collect::<Vec<_>>());
    let steps = data.import.prepare.iter().map(|step| format!("Prepared: {step}"));
    page.list("remarks", &steps.collect::<Vec<_>>());
    let rows = set.guesses.iter().map(|guess| {
        let reason = if guess.is_overridden { "set in this session" } else { &guess.reason };
        vec![guess.topic.to_string(), guess.value.clone(), reason.to_owned()]
    });
    page.folded("Import settings", |page| page.whole_table(&listing("", ["setting", "value", "why"], rows)));
}

fn mapping(entry: &Compare, comparison: &Comparison, calibrated: &[(&Fit, &Calibrated)]) -> Vec<String> {
    let mapping = &comparison.mapping;
    let compared = mapping.channels.iter().map(|channel| format!("{} → {}", channel.column, channel.output));
    let inputs =
        mapping.params.iter().chain(&mapping.drives).map(|(column, key)| format!("{column} → {key}"));
    let offset = mapping.time_offset.iter().map(|offset| (bancada_analysis::TIME_OFFSET, offset.to_string()));
    let settings = entry.set.iter().map(|(key, value)| (key.as_str(), value.to_string())).chain(offset).map(
        |(key, value)| match calibrated.iter().find(|(_, fitted)| fitted.key == key) {
            Some((fit, fitted)) => format!("{key} = {value} ({})", calibration(fit, fitted)),
            None => format!("{key} = {value}"),
        },
    );
    let joined = |items: Vec<String>| items.join(", ");
    vec![entry.run.clone(), joined(compared.collect()), joined(inputs.collect()), joined(settings.collect())]
}
