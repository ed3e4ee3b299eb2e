//! Setting a data set against a model: which model, which column is what, and within what tolerance.

use bancada_analysis::{Mapping, Margin, outputs_for};
use bancada_host::RunSpec;
use bancada_import::{Column, DataSet};
use bancada_sdk::manifest::{ModelSpec, ParameterKind, Quantity};
use bancada_sdk::text::pretty_heading;
use bancada_sdk::units::{Conversion, Reading};

use super::parts_played::{Part, assign, is_named, parts_of};
use super::{Message, Subject, offer};
use crate::parts::{Item, Prompt};
use crate::problem::{Outcome, Problem};
use crate::view::Context;
use crate::workspace::{Workspace, add_run};

#[derive(Clone)]
pub enum Edit {
    /// With the column's name.
    Assign(String, Option<Part>),
    /// For the channel with this column, or for all.
    Tolerance(Option<String>, String),
    Run(String),
    Model(String),
}

/// The mapping as the session has it, with what was inferred filled in where that succeeded.
pub fn effective(subject: Subject, workspace: &Workspace) -> Mapping {
    match (subject.compared.and_then(|compared| compared.current()), subject.compare) {
        (Some(compared), _) => compared.comparison.mapping.clone(),
        (None, Some(index)) => workspace.session().compares[index].mapping.clone(),
        (None, None) => Mapping::default(),
    }
}

pub fn column_at(set: &DataSet, index: usize) -> &Column {
    &set.columns[index.min(set.columns.len() - 1)]
}

pub fn ask_part(index: usize, cx: &mut Context<Message>) -> Outcome {
    let subject = Subject::needed(cx.workspace)?;
    let Some(compare) = subject.compare else { return ask_model(cx) };
    let set = subject.table()?;
    let (index, column) = (index.min(set.columns.len() - 1), column_at(set, index));
    let parameters = cx.workspace.parameters(&cx.workspace.session().compares[compare].run)?;
    let mapping = effective(subject, cx.workspace);
    let mut parts = possible_parts(parameters.model().spec(), &mapping, column);
    if index == set.abscissa {
        parts.sort_by_key(|(part, _)| *part != Part::X(None));
    }
    let played = parts_of(&mapping, set, index);
    let present = parts.iter().position(|(part, _)| played.first() == Some(part));
    let mut offers: Vec<_> =
        parts.into_iter().map(|(part, detail)| (Item::new(part.to_string(), detail), Some(part))).collect();
    offers.push((Item::new("not used", ""), None));
    let title = format!("What is {} to {}?", column.label(), parameters.model().id());
    let name = column.name.clone();
    offer(cx, title, offers, present, move |part| Message::Mapping(Edit::Assign(name.clone(), part)));
    Ok(())
}

/// What the column could be, going by its unit, each with a few words about it.
fn possible_parts(model: &ModelSpec, mapping: &Mapping, column: &Column) -> Vec<(Part, String)> {
    let suits = |unit: &str| {
        let converts = |own: &String| Conversion::between(own, unit, Reading::Difference).is_ok();
        column.is_numeric() && column.unit.as_ref().is_none_or(converts)
    };
    let about = |quantity: &Quantity| pretty_heading(quantity.help.trim_end_matches('.'), &quantity.unit);
    let outputs = outputs_for(model, column).into_iter().filter_map(|name| {
        let in_table = model.tables.iter().find_map(|table| {
            let key = name.strip_prefix(&format!("{}.", table.key)).unwrap_or(&name);
            table.column_index(key).map(|index| (index, &table.columns[index]))
        });
        let scalar = model.scalars.iter().find(|scalar| scalar.key == name);
        match (scalar, in_table) {
            (Some(scalar), _) => Some((name, false, format!("a run for each row: {}", about(scalar)))),
            (None, Some((1.., quantity))) => Some((name, true, about(quantity))),
            _ => None,
        }
    });
    let outputs: Vec<_> = outputs.collect();

    let mut parts: Vec<_> =
        outputs.iter().map(|(name, _, about)| (Part::Output(name.clone()), about.clone())).collect();
    let mut settings = Vec::new();
    for parameter in &model.parameters {
        let key = &parameter.key;
        match &parameter.kind {
            ParameterKind::Table(table) => {
                let driven = table.columns.iter().skip(1).filter(|quantity| suits(&quantity.unit));
                parts.extend(
                    driven.map(|quantity| (Part::Drive(format!("{key}.{}", quantity.key)), about(quantity))),
                );
            }
            ParameterKind::Number(_) | ParameterKind::Integer { .. } if !suits(parameter.unit()) => {}
            ParameterKind::Choice { .. } | ParameterKind::Flag { .. } if column.unit.is_some() => {}
            _ => {
                let about = pretty_heading(parameter.help.trim_end_matches('.'), parameter.unit());
                settings.push((Part::Parameter(key.clone()), about));
            }
        }
    }
    parts.push((Part::X(None), "What the other columns run along".to_owned()));
    parts.extend(settings);
    let others =
        mapping.channels.iter().filter(|channel| column.is_numeric() && channel.column != column.name);
    parts.extend(
        others
            .map(|channel| (Part::Uncertainty(channel.column.clone()), "One standard deviation".to_owned())),
    );
    let curves = outputs.into_iter().filter(|(_, is_curve, _)| *is_curve);
    parts.extend(curves.map(|(name, _, about)| (Part::X(Some(name)), about)));
    parts
}

pub fn unmap(index: usize, cx: &mut Context<Message>) -> Outcome {
    let name = column_at(Subject::needed(cx.workspace)?.table()?, index).name.clone();
    apply(Edit::Assign(name, None), cx)
}

pub fn ask_tolerance(index: usize, cx: &mut Context<Message>) -> Outcome {
    let subject = Subject::needed(cx.workspace)?;
    let (set, mapping) = (subject.table()?, effective(subject, cx.workspace));
    let channel = mapping.channels.iter().find(|channel| is_named(set, index, &channel.column));
    let own = channel.filter(|channel| mapping.channels.len() > 1 || channel.tolerance.is_some());
    let present = own.and_then(|channel| channel.tolerance.as_ref()).or(mapping.tolerance.as_ref());
    let column = own.map(|channel| channel.column.clone());
    let prompt =
        Prompt::new(format!("Tolerance for {}", column.as_deref().unwrap_or("every compared column")))
            .offering(present.map(Margin::to_string).unwrap_or_default())
            .help("How far any sample may be off, such as 2 K or 5 %. Leave it empty for no verdict.");
    cx.prompt(prompt, move |typed| Message::Mapping(Edit::Tolerance(column.clone(), typed)));
    Ok(())
}

pub fn ask_model(cx: &mut Context<Message>) -> Outcome {
    let (subject, session) = (Subject::needed(cx.workspace)?, cx.workspace.session());
    let runs = session.runs.iter().map(|run| {
        (
            Item::new(&run.spec.model, format!("as in this session's run {}", run.name)),
            Edit::Run(run.name.clone()),
        )
    });
    let models = cx.workspace.catalog().devices.iter().flat_map(|device| device.models());
    let unused = models.filter(|model| session.runs.iter().all(|run| run.spec.model != model.id()));
    let offers = runs
        .chain(unused.map(|model| (Item::new(model.id(), &model.spec().summary), Edit::Model(model.id()))));
    let present = subject
        .compare
        .and_then(|index| session.runs.iter().position(|run| run.name == session.compares[index].run));
    let (title, offers) = (format!("Set {} against", subject.entry.name), offers.collect());
    offer(cx, title, offers, present, Message::Mapping);
    Ok(())
}

pub fn infer_again(cx: &mut Context<Message>) -> Outcome {
    let Mapping { tolerance, parameter_uncertainties, .. } =
        effective(Subject::needed(cx.workspace)?, cx.workspace);
    store(
        Mapping { tolerance, parameter_uncertainties, ..Mapping::default() },
        "forget the mapping".into(),
        cx,
    )
}

pub fn apply(edit: Edit, cx: &mut Context<Message>) -> Outcome {
    let subject = Subject::needed(cx.workspace)?;
    let given = subject
        .compare
        .map(|index| cx.workspace.session().compares[index].mapping.clone())
        .unwrap_or_default();
    // Inference stops at the first channel that is given, so what it found is written down with the change.
    let mut mapping = Mapping { x: given.x.clone(), ..effective(subject, cx.workspace) };
    match edit {
        Edit::Assign(name, part) => {
            let set = subject.table()?;
            if let Some(Part::Output(output)) = &part {
                mapping.channels.retain(|channel| !given.channels.is_empty() || channel.output != *output);
            }
            assign(&mut mapping, set, set.column_index(&name)?, part);
            if mapping.channels.is_empty() && subject.result().is_some() {
                cx.say("With no column compared, the mapping is inferred from names and units.");
            }
            store(mapping, format!("map {name}"), cx)
        }
        Edit::Tolerance(column, typed) => {
            let tolerance = (!typed.is_empty()).then(|| typed.parse::<Margin>()).transpose()?;
            check_tolerance(subject, column.as_deref(), tolerance.as_ref())?;
            match mapping.channels.iter_mut().find(|channel| Some(&channel.column) == column.as_ref()) {
                Some(channel) => channel.tolerance = tolerance,
                None => mapping = Mapping { tolerance, ..given },
            }
            store(mapping, "set the tolerance".into(), cx)
        }
        Edit::Run(name) => set_against(|_| name, cx),
        Edit::Model(model) => {
            if let Some(told) = cx.workspace.leave_example_for(&model) {
                cx.say(told);
                return Ok(());
            }
            set_against(|session| add_run(session, RunSpec { model, ..RunSpec::default() }), cx)
        }
    }
}

/// Refuses a unit that does not suit, while the prompt is still open to mend it.
fn check_tolerance(subject: Subject, column: Option<&str>, tolerance: Option<&Margin>) -> Outcome {
    let (Some(Margin::Absolute(amount)), Some(result)) = (tolerance, subject.result()) else { return Ok(()) };
    let Some(unit) = &amount.unit else { return Ok(()) };
    for channel in &result.comparison.channels {
        if column.map_or(channel.tolerance.is_none() || result.comparison.channels.len() == 1, |name| {
            name == channel.column
        }) {
            Conversion::between(unit, &channel.unit, Reading::Difference)?;
        }
    }
    Ok(())
}

fn store(mapping: Mapping, label: String, cx: &mut Context<Message>) -> Outcome {
    let index = Subject::needed(cx.workspace)?
        .compare
        .ok_or_else(|| Problem::new("Choose a model first, with m."))?;
    cx.workspace.edit(label, |session| session.compares[index].mapping = mapping);
    Ok(())
}

/// Compares the data with the run that `run` names. A pairing that never came to anything is dropped, with its
/// run if that was only there for it: opening a file pairs it with whatever is on the bench.
fn set_against(
    run: impl FnOnce(&mut bancada_session::Session) -> String,
    cx: &mut Context<Message>,
) -> Outcome {
    let subject = Subject::needed(cx.workspace)?;
    let data = subject.entry.name.clone();
    let fruitless = subject.compare.filter(|_| subject.result().is_none());
    let fruitless = fruitless.map(|index| cx.workspace.session().compares[index].clone());
    let index = cx.workspace.edit(format!("choose a model for {data}"), |session| {
        let run = run(session);
        if let Some(old) =
            fruitless.filter(|old| old.run != run && old.mapping == Mapping::default() && old.set.is_empty())
        {
            session.retain_compares(|compare| *compare != old);
            let is_untouched =
                session.run(&old.run).is_some_and(|run| run.spec.set.is_empty() && run.spec.preset.is_none());
            if is_untouched && session.compares.iter().all(|compare| compare.run != old.run) {
                session.remove_run(&old.run);
            }
        }
        session.compare_mut(&run, &data);
        session.compares.iter().position(|compare| compare.run == run && compare.data == data)
    });
    cx.workspace.select_compare(index.unwrap_or_default());
    Ok(())
}
