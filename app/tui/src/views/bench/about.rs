//! What the selected row of the form means, and where its value comes from.

use bancada_sdk::manifest::ParameterSpec;
use bancada_sdk::text::number;
use bancada_sdk::units::pretty;
use bancada_session::{Compare, Session};
use ratatui::style::Style;

use super::form::{Row, show};
use super::subject::Subject;
use crate::parts::Sheet;
use crate::theme;

/// A few sentences, the most needed first.
pub fn brief(row: &Row, subject: &Subject, session: &Session) -> Vec<(String, Style)> {
    let model = subject.spec();
    match *row {
        Row::Model => vec![(model.summary.clone(), theme::PLAIN)],
        Row::Preset => {
            let preset = subject.parameters.preset().and_then(|name| model.preset(name));
            vec![(
                preset.map_or("The model's own defaults.".into(), |preset| preset.help.clone()),
                theme::PLAIN,
            )]
        }
        Row::Group(_) => vec![("Enter folds or unfolds this group, and F all of them.".into(), theme::MUTED)],
        Row::Parameter(index) => {
            let spec = &model.parameters[index];
            let idle = subject.why_idle(spec).map(|why| (format!("It is {why}."), theme::WARNING));
            let facts = format!("{} · {}", range(spec), origin(index, subject, session));
            idle.into_iter().chain([(spec.help.clone(), theme::PLAIN), (facts, theme::MUTED)]).collect()
        }
    }
}

/// All that is known of a parameter; for any other row, of the model.
pub fn in_full(row: &Row, subject: &Subject, session: &Session) -> Sheet {
    let Row::Parameter(index) = *row else { return model_sheet(subject) };
    let spec = &subject.spec().parameters[index];
    let terms = [
        ("value", show(spec, subject.parameters.value(index))),
        ("which is", origin(index, subject, session)),
        ("range", range(spec)),
        ("default", format!("{} ({})", show(spec, &spec.default_value()), spec.provenance)),
        ("source", spec.source.clone()),
        ("used when", spec.used_when.as_ref().map(ToString::to_string).unwrap_or_default()),
        ("just now", subject.why_idle(spec).unwrap_or_default()),
    ];
    let sheet = Sheet::new(&spec.key).text(format!("{}\n\n", spec.help));
    terms.into_iter().fold(sheet, |sheet, (term, text)| sheet.term(term, text))
}

/// With its unit written as it is beside the value.
fn range(spec: &ParameterSpec) -> String {
    let range = spec.range_text();
    range.strip_suffix(spec.unit()).map_or(range.clone(), |limits| format!("{limits}{}", pretty(spec.unit())))
}

fn model_sheet(subject: &Subject) -> Sheet {
    let model = subject.parameters.model();
    let device = model.device().manifest();
    let mut sheet = (Sheet::new(model.id()).text(&model.spec().summary).heading(&device.title))
        .text(&device.summary)
        .term("version", &device.version)
        .term("loaded from", model.device().origin().to_string());
    if !model.spec().presets.is_empty() {
        sheet = sheet.heading("Presets");
    }
    model.spec().presets.iter().fold(sheet, |sheet, preset| sheet.term(&preset.name, &preset.help))
}

/// The declared provenance belongs to the default, so any other value says where it came from instead.
fn origin(index: usize, subject: &Subject, session: &Session) -> String {
    let (spec, parameters) = (&subject.spec().parameters[index], &subject.parameters);
    let alone = Compare::new(&subject.run, "");
    let compare = subject.overlay.and_then(|index| session.compares.get(index)).unwrap_or(&alone);
    let calibrated = session.calibrated_for(compare);
    let preset = parameters.preset_value(index);
    match (calibrated.iter().find(|(_, fitted)| fitted.key == spec.key), parameters.preset()) {
        (Some((fit, fitted)), _) => {
            let error =
                fitted.stderr.map(|error| format!(" (std. error {})", number(error, 2))).unwrap_or_default();
            format!("fitted to {}{error}", fit.data.join(", "))
        }
        _ if compare.set.contains_key(&spec.key) => format!("set for {} alone", compare.data),
        _ if parameters.is_changed(index) => format!("changed from {}", show(spec, preset)),
        (None, Some(name)) if *preset != spec.default_value() => format!("from preset {name}"),
        _ => spec.provenance.to_string(),
    }
}
