//! Setting a study up, one question at a time. Only a draft that could run reaches the session.

use bancada_host::{Parameters, RunSpec};
use bancada_sdk::manifest::{ParameterKind, ParameterSpec, Value};
use bancada_sdk::text::number;
use bancada_session::Part as Entry;
use bancada_study::{Lab, Part, Study, output_names};

use super::fields::Field;
use super::{Message, choosing};
use crate::parts::{Item, Picker, Prompt};
use crate::problem::{Outcome, Problem};
use crate::view::Context;
use crate::views::bench::show_parameter;

#[derive(Clone)]
pub struct Draft {
    study: Study,
    part: usize,
    /// What a new study has yet to be told, once it has something to vary.
    lacks: Option<Field>,
    is_new: bool,
}

pub enum Step {
    ChooseParameter(Box<Draft>),
    Ask(Box<Draft>, Field, String),
    Set(Box<Draft>, Field, String),
    /// Starts from the run on the bench instead.
    Rebase(Box<Draft>),
}

impl Draft {
    pub fn of(study: Study, part: usize) -> Self {
        Self { study, part, lacks: None, is_new: false }
    }

    fn part(&self) -> Outcome<Part<'_>> {
        self.study
            .parts()
            .nth(self.part)
            .ok_or_else(|| Problem::new("this study is empty; press n for a new one"))
    }

    fn parameters(&self, cx: &Context<Message>) -> Outcome<Parameters> {
        Ok(self.study.run_of(self.part()?).resolve(cx.workspace.catalog())?)
    }
}

fn bench_run(cx: &Context<Message>) -> Outcome<RunSpec> {
    Ok(cx.workspace.run().ok_or_else(|| Problem::new("choose a model on the Bench first"))?.spec.clone())
}

pub fn begin(cx: &mut Context<Message>) -> Outcome {
    const KINDS: [(&str, &str, Option<Field>); 4] = [
        ("sweep", "run over a range of values, and plot the results", None),
        ("maximize", "find the greatest value of a result", Some(Field::Maximize)),
        ("minimize", "find the least value of a result", Some(Field::Minimize)),
        ("sensitivity", "rank parameters for a result, or draw a band around a curve", Some(Field::Of)),
    ];
    let run = bench_run(cx)?;
    let picker = Picker::new(
        format!("New study of {}", run.model),
        KINDS.map(|(name, help, _)| Item::new(name, help)),
    );
    cx.pick(picker, move |index| {
        let (name, _, lacks) = KINDS[index];
        let mut study = Study::of(name, run.clone());
        match lacks {
            None => study.sweep.push(Default::default()),
            Some(Field::Of) => study.sensitivity.push(Default::default()),
            Some(_) => study.optimize.push(Default::default()),
        }
        Message::Editing(Step::ChooseParameter(Draft { study, part: 0, lacks, is_new: true }.into()))
    });
    Ok(())
}

pub fn choose_field(draft: Draft, cx: &mut Context<Message>) {
    let fields = draft.part().map(Field::all).unwrap_or_default();
    let items = fields.iter().map(|field| Item::new(field.label(), field.text(&draft.study, draft.part)));
    let more =
        [Item::new("add", "vary one more parameter"), Item::new("run", "start from the run on the bench")];
    cx.pick(Picker::new("Change the study", items.chain(more)), move |index| {
        let draft = Box::new(draft.clone());
        Message::Editing(match fields.get(index) {
            Some(&field) => {
                let present = field.text(&draft.study, draft.part);
                Step::Ask(draft, field, present)
            }
            None if index == fields.len() => Step::ChooseParameter(draft),
            None => Step::Rebase(draft),
        })
    });
}

pub fn choose_parameter(draft: Draft, cx: &mut Context<Message>) -> Outcome {
    let (parameters, part) = (draft.parameters(cx)?, draft.part()?);
    if matches!(part, Part::Calibrate(_)) {
        return Err(Problem::new("this part is a fit; fits are set up in Compare"));
    }
    let is_varied = |key: &str| part.vary().iter().any(|vary| vary.keys().any(|varied| varied == key));
    let points = if matches!(part, Part::Sweep(sweep) if sweep.samples.is_none()) { ":11" } else { "" };
    let offer = |(spec, value): (&ParameterSpec, &Value)| {
        let suggestion = suggestion(spec, value, points).filter(|_| !is_varied(&spec.key))?;
        let present = show_parameter(spec, value);
        Some((Item::new(&spec.key, format!("{present}: {}", spec.help)), suggestion))
    };
    let (items, suggestions): (Vec<_>, Vec<_>) = parameters.iter().filter_map(offer).unzip();
    let field = Field::Vary(part.vary().len());
    cx.pick(Picker::new("Vary which parameter?", items), move |index| {
        Message::Editing(Step::Ask(draft.clone().into(), field, suggestions[index].clone()))
    });
    Ok(())
}

/// A quarter either side of the present value, within what the parameter allows.
fn suggestion(spec: &ParameterSpec, value: &Value, points: &str) -> Option<String> {
    let around = |min: f64, max: f64, least_reach: f64| {
        let value = value.as_number().unwrap_or(min);
        let reach = if value == 0.0 { (max / 10.0 - min / 10.0).min(10.0) } else { value.abs() / 4.0 }
            .max(least_reach);
        [(value - reach).max(min), (value + reach).min(max)]
    };
    let [low, high] = match &spec.kind {
        ParameterKind::Number(range) => around(range.min, range.max, 0.0).map(|end| number(end, 4)),
        ParameterKind::Integer { min, max, .. } => {
            around(*min as f64, *max as f64, 4.0).map(|end| end.round().to_string())
        }
        ParameterKind::Choice { options, .. } => return Some(format!("{}={}", spec.key, options.join(","))),
        ParameterKind::Flag { .. } => return Some(format!("{}=false,true", spec.key)),
        ParameterKind::Table(_) => return None,
    };
    Some(format!("{}={low}..{high}{points}", spec.key))
}

pub fn take(step: Step, cx: &mut Context<Message>) -> Outcome {
    match step {
        Step::ChooseParameter(draft) => choose_parameter(*draft, cx),
        Step::Ask(draft, field, offer) => {
            let prompt = Prompt::new(field.label()).offering(&offer).help(field.help());
            cx.prompt(prompt, move |typed| {
                Message::Editing(Step::Set(draft.clone(), field, with_key(field, &offer, typed)))
            });
            Ok(())
        }
        Step::Set(mut draft, field, typed) => {
            field.set(&mut draft.study, draft.part, &typed)?;
            match draft.lacks.take() {
                Some(field) => choose_output(*draft, field, cx),
                None => keep(*draft, cx),
            }
        }
        Step::Rebase(mut draft) => {
            RunSpec { model: draft.study.model, preset: draft.study.preset, set: draft.study.set } =
                bench_run(cx)?;
            keep(*draft, cx)
        }
    }
}

/// Typing replaces the whole offer, so values typed alone are taken to be for its parameter.
fn with_key(field: Field, offer: &str, typed: String) -> String {
    match (field, offer.split_once('=')) {
        (Field::Vary(_), Some((key, _))) if !typed.contains('=') && !["", key].contains(&typed.trim()) => {
            format!("{key}={typed}")
        }
        _ => typed,
    }
}

fn choose_output(draft: Draft, field: Field, cx: &mut Context<Message>) -> Outcome {
    let parameters = draft.parameters(cx)?;
    let model = parameters.model().spec();
    bancada_study::check_ranges(cx.workspace.catalog(), &draft.study.run(), draft.part()?.vary())?;
    let mut names = output_names(model);
    if field != Field::Of {
        names.truncate(model.scalars.len());
        names.extend(draft.part()?.vary().iter().flat_map(|vary| vary.keys()).map(str::to_owned));
    }
    let help = |name: &str| model.scalar_index(name).map_or("", |index| &model.scalars[index].help);
    let picker = Picker::new(
        format!("{} which result?", field.label()),
        names.iter().map(|name| Item::new(name, help(name))),
    );
    cx.pick(picker, move |index| {
        Message::Editing(Step::Set(draft.clone().into(), field, names[index].clone()))
    });
    Ok(())
}

/// Puts the draft in the session. A device's study becomes the session's own once it is changed.
fn keep(Draft { mut study, is_new, .. }: Draft, cx: &mut Context<Message>) -> Outcome {
    // Data is left for the job to check, as reading it could hold up a key.
    let mut without_data = study.clone();
    without_data.sweep.iter_mut().for_each(|sweep| sweep.overlay.clear());
    if without_data.calibrate.is_empty() {
        Lab::new(cx.workspace.catalog()).prepare(&without_data)?;
    }
    let own = choosing::own_index(cx.workspace).filter(|_| !is_new);
    cx.workspace.edit("change a study", |session| {
        let index =
            own.inspect(|&index| drop(session.studies.remove(index))).unwrap_or(session.studies.len());
        study.name = session.unique_name(Entry::Study, &study.name);
        session.view.study = Some(study.name.clone());
        session.studies.insert(index, study);
    });
    Ok(())
}
