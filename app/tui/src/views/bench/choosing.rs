//! Choosing what is on the bench: the device, the model, the preset, the run, the plot and the pins.

use bancada_host::RunSpec;
use bancada_sdk::manifest::{Quantity, TableSpec};
use bancada_sdk::text::pretty_heading;
use bancada_session::Source;

use super::keys::Choice;
use super::{BenchView, Message, pages};
use crate::app::{self, SessionMessage};
use crate::parts::{Item, Picker};
use crate::problem::{Outcome, Problem};
use crate::view::Context;
use crate::workspace::add_run;

#[derive(Clone)]
pub enum Chosen {
    Device(String),
    Model(String),
    Preset(Option<String>),
    Run(String),
    Page(usize),
    /// A table, and the column of it to plot.
    Ordinate(TableSpec, String),
    Columns(String),
}

struct Offer {
    item: Item,
    chosen: Chosen,
    is_present: bool,
}

fn offer(name: impl Into<String>, detail: impl Into<String>, chosen: Chosen, is_present: bool) -> Offer {
    Offer { item: Item::new(name, detail), chosen, is_present }
}

fn pick(title: &str, offers: Vec<Offer>, cx: &mut Context<Message>) -> Outcome {
    if offers.is_empty() {
        return Err(Problem::new(format!("{title}: there is nothing to choose from.")));
    }
    let present = offers.iter().position(|offer| offer.is_present).unwrap_or(0);
    let picker = Picker::new(title, offers.iter().map(|offer| offer.item.clone())).selecting(present);
    cx.pick(picker, move |index| Message::Chosen(offers[index].chosen.clone()));
    Ok(())
}

impl BenchView {
    pub(super) fn choose(&self, choice: Choice, cx: &mut Context<Message>) -> Outcome {
        let workspace = &*cx.workspace;
        let devices = &workspace.catalog().devices;
        let model = self.subject.as_ref().map(|subject| subject.parameters.model());
        let (title, offers): (_, Vec<Offer>) = match choice {
            Choice::Device => {
                let offers = devices.iter().map(|device| {
                    let (name, title) = (device.name(), &device.manifest().title);
                    offer(name, title, Chosen::Device(name.into()), workspace.device() == Some(name))
                });
                ("Go to a device", offers.collect())
            }
            Choice::Model => {
                let offers = devices.iter().flat_map(|device| device.models()).map(|other| {
                    offer(other.id(), &other.spec().summary, Chosen::Model(other.id()), model == Some(&other))
                });
                ("Choose a model", offers.collect())
            }
            Choice::Preset => {
                let present = workspace.run().and_then(|run| run.spec.preset.as_ref());
                let presets = model.iter().flat_map(|model| &model.spec().presets).map(|preset| {
                    offer(
                        &preset.name,
                        &preset.help,
                        Chosen::Preset(Some(preset.name.clone())),
                        present == Some(&preset.name),
                    )
                });
                let defaults = offer("defaults", "No preset", Chosen::Preset(None), present.is_none());
                ("Choose a preset", [defaults].into_iter().chain(presets).collect())
            }
            Choice::Run => {
                let offers = workspace.session().runs.iter().map(|run| {
                    let RunSpec { model, preset, set } = &run.spec;
                    let detail = format!(
                        "{model}, {}, {} changed",
                        preset.as_deref().unwrap_or("defaults"),
                        set.len()
                    );
                    offer(&run.name, detail, Chosen::Run(run.name.clone()), workspace.run() == Some(run))
                });
                ("Put a run on the bench", offers.collect())
            }
            Choice::Plot => {
                let offers = self.pages.iter().enumerate().map(|(index, page)| {
                    offer(page.title(workspace), "", Chosen::Page(index), index == self.page)
                });
                ("Choose a plot", offers.collect())
            }
            Choice::Columns => {
                let offers = model.iter().flat_map(|model| &model.spec().tables).flat_map(|table| {
                    table.columns.iter().cycle().skip(1).take(table.columns.len()).map(move |column| {
                        let name = pretty_heading(&format!("{}.{}", table.key, column.key), &column.unit);
                        offer(name, &column.help, Chosen::Ordinate(table.clone(), column.key.clone()), false)
                    })
                });
                ("Plot which column?", offers.collect())
            }
        };
        pick(title, offers, cx)
    }

    pub(super) fn take(&self, chosen: Chosen, cx: &mut Context<Message>) -> Outcome {
        match chosen {
            Chosen::Device(device) => cx.tell_shell(app::Message::Session(SessionMessage::Device(device))),
            Chosen::Model(model) => use_model(model, cx),
            Chosen::Preset(preset) => use_preset(preset, cx),
            Chosen::Run(run) => cx.workspace.select_run(&run),
            Chosen::Page(page) => self.turn_to(page, cx.workspace),
            Chosen::Columns(name) => cx.workspace.look(|view| view.plot = Some(name)),
            Chosen::Ordinate(table, y) => {
                let against = |x: &Quantity| {
                    let name = pages::columns_name(&table.key, &y, &x.key);
                    offer(pretty_heading(&x.key, &x.unit), &x.help, Chosen::Columns(name), false)
                };
                let offers = table.columns.iter().filter(|x| x.key != y).map(against);
                return pick(&format!("Plot {y} against"), offers.collect(), cx);
            }
        }
        Ok(())
    }
}

/// Goes to the session's run of that model, or adds one. The user's own data follows to a new run.
fn use_model(model: String, cx: &mut Context<Message>) {
    if let Some(told) = cx.workspace.leave_example_for(&model) {
        return cx.say(told);
    }
    let workspace = &mut *cx.workspace;
    let session = workspace.session();
    let unpinned = session.runs.iter().filter(|run| !session.view.pinned.contains(&run.name));
    if let Some(run) = workspace.run().into_iter().chain(unpinned).find(|run| run.spec.model == model) {
        return workspace.select_run(&run.name.clone());
    }
    let data =
        workspace.data().filter(|data| matches!(data.source, Source::File(_))).map(|data| data.name.clone());
    let has_never_worked = |&index: &usize| {
        workspace.compared(index).is_some_and(|result| result.value().is_none() && result.problem().is_some())
            && session.compares[index].mapping == Default::default()
    };
    let misfit = workspace.overlay().filter(has_never_worked).map(|index| session.compares[index].clone());
    workspace.edit(format!("choose {model}"), |session| {
        session.retain_compares(|compare| Some(compare) != misfit.as_ref());
        let run = add_run(session, RunSpec { model, ..RunSpec::default() });
        session.view.plot = None;
        if let Some(data) = data {
            session.compare_mut(&run, &data);
        }
    });
}

/// The user's own changes stay on top of the new preset.
pub(super) fn use_preset(preset: Option<String>, cx: &mut Context<Message>) {
    let Some(run) = cx.workspace.run().cloned() else { return };
    cx.workspace.edit("change the preset", |session| {
        session.run_mut(&run.name).into_iter().for_each(|run| run.spec.preset.clone_from(&preset));
    });
    if !run.spec.set.is_empty() {
        let changed: Vec<_> = run.spec.set.keys().map(String::as_str).collect();
        cx.say(format!("Your changes to {} still apply. R resets them.", changed.join(", ")));
    }
}

pub(super) fn pin(cx: &mut Context<Message>) {
    let Some(run) = cx.workspace.run().map(|run| run.name.clone()) else { return };
    if let Some(pin) = cx.workspace.edit(format!("pin {run}"), |session| session.pin_run(&run)) {
        cx.say(format!("Pinned as {pin}. Change a parameter to compare with it; P removes the pin."));
    }
}

pub(super) fn unpin(cx: &mut Context<Message>) {
    let Some(pin) = cx.workspace.session().view.pinned.last().cloned() else { return };
    cx.workspace.edit(format!("remove {pin}"), |session| session.remove_run(&pin));
    cx.say(format!("Removed {pin}. u brings it back."));
}

pub(super) fn remove_run(cx: &mut Context<Message>) {
    let Some(run) = cx.workspace.run().map(|run| run.name.clone()) else { return };
    cx.workspace.edit(format!("remove {run}"), |session| session.remove_run(&run));
    cx.say(format!("Removed {run}, with its comparisons and fits. u brings it back."));
}
