//! Which data sets the session has, and where they come from.

use std::path::{Path, PathBuf};

use bancada_sdk::manifest::DataKind;
use bancada_sdk::text::printable;
use bancada_session::{Data, Part, Source};

use super::{Message, Subject, edit_entry, offer};
use crate::parts::{Browser, Item, Prompt, cycle};
use crate::problem::{Outcome, Problem};
use crate::view::Context;
use crate::workspace::{Derived, Workspace};

#[derive(Clone)]
pub enum Edit {
    Select(String),
    Browse,
    AddFile(PathBuf),
    /// `device/name`
    AddReference(String),
    Relocate(PathBuf),
    Kind(DataKind),
    Citation(String),
    Export(PathBuf),
}

pub fn path_of(entry: &Data) -> Option<&Path> {
    match &entry.source {
        Source::File(path) => Some(path),
        Source::Reference(_) => None,
    }
}

/// The session's data sets, the file browser, and what the devices carry, that on the bench first.
pub fn ask_data(cx: &mut Context<Message>) {
    let workspace = &*cx.workspace;
    let entries = &workspace.session().data;
    let mut offers: Vec<_> = (entries.iter())
        .map(|entry| {
            let loaded = workspace.loaded(&entry.name).and_then(Derived::value);
            let kind =
                loaded.and_then(|loaded| loaded.set.kind).map_or(String::new(), |kind| format!("{kind}, "));
            (
                Item::new(printable(&entry.name), format!("{kind}in this session")),
                Edit::Select(entry.name.clone()),
            )
        })
        .collect();
    offers.push((Item::new("a file…", "Browse the disk"), Edit::Browse));
    let mut devices: Vec<_> = workspace.catalog().devices.iter().collect();
    devices.sort_by_key(|device| workspace.device() != Some(device.name()));
    for (device, data) in
        devices.iter().flat_map(|device| device.manifest().data.iter().map(move |data| (device, data)))
    {
        let id = format!("{}/{}", device.name(), data.name);
        if entries.iter().all(|entry| entry.source != Source::Reference(id.clone())) {
            offers
                .push((Item::new(&id, format!("{}: {}", data.kind, data.citation)), Edit::AddReference(id)));
        }
    }
    let present = entries.iter().position(|entry| workspace.data() == Some(entry));
    offer(cx, "Choose a data set", offers, present, Message::Source);
}

pub fn turn(steps: i32, workspace: &mut Workspace) {
    let entries = &workspace.session().data;
    if let Some(present) = entries.iter().position(|entry| workspace.data() == Some(entry)) {
        let next = entries[cycle(present, steps, entries.len())].name.clone();
        workspace.select_data(&next);
    }
}

pub fn stop_reading(cx: &mut Context<Message>) -> Outcome {
    let name = &Subject::needed(cx.workspace)?.entry.name;
    if let Some(job) = cx.workspace.loaded(name).and_then(Derived::job) {
        cx.stop(job);
        cx.say("Stopped. ctrl-e reads the file again.");
    }
    Ok(())
}

pub fn ask_kind(cx: &mut Context<Message>) -> Outcome {
    let kinds = [
        (DataKind::Measured, "Read from instruments; only this validates a model"),
        (DataKind::PublishedSimulation, "Computed by someone else's model"),
        (DataKind::Datasheet, "Stated by a manufacturer"),
        (DataKind::PropertyTable, "Material properties or other inputs"),
        (DataKind::Synthetic, "Made up"),
    ];
    let present = Subject::needed(cx.workspace)?.set.and_then(|set| set.kind);
    let offers = kinds.map(|(kind, about)| (Item::new(kind.to_string(), about), Edit::Kind(kind)));
    let present = kinds.iter().position(|(kind, _)| Some(*kind) == present);
    offer(cx, "What kind of data is this?", offers.into(), present, Message::Source);
    Ok(())
}

pub fn ask_citation(cx: &mut Context<Message>) -> Outcome {
    let present = Subject::needed(cx.workspace)?.entry.citation.clone().unwrap_or_default();
    let prompt = Prompt::new("Who took the data, and how?").offering(printable(&present));
    cx.prompt(prompt, |typed| Message::Source(Edit::Citation(typed)));
    Ok(())
}

pub fn accept_file(cx: &mut Context<Message>) -> Outcome {
    let loaded =
        cx.workspace.loaded(&Subject::needed(cx.workspace)?.entry.name).and_then(Derived::current).cloned();
    loaded
        .map_or(Ok(()), |loaded| edit_entry(cx, "accept the changed file", |entry| entry.accept(&loaded.set)))
}

pub fn ask_place(cx: &mut Context<Message>) {
    cx.browse(Browser::open("Where is the file now?"), |path| Message::Source(Edit::Relocate(path)));
}

pub fn ask_export(cx: &mut Context<Message>) -> Outcome {
    let name = printable(&Subject::needed(cx.workspace)?.entry.name).replace('/', "-");
    let browser = Browser::save("Export the table as CSV", format!("{name}-table.csv"));
    cx.browse(browser, |path| Message::Source(Edit::Export(path)));
    Ok(())
}

pub fn remove(cx: &mut Context<Message>) -> Outcome {
    let name = Subject::needed(cx.workspace)?.entry.name.clone();
    if let Some(run) = cx.workspace.session().run_resting_on(&name) {
        return Err(Problem::new(format!(
            "{run} has values fitted to {name}, which would pass for unfitted without it. Reset them on the Bench first."
        )));
    }
    let fits = cx.workspace.session().fits.len();
    cx.workspace.edit(format!("remove {name}"), |session| session.remove_data(&name));
    let with_fit = if cx.workspace.session().fits.len() < fits { " and its fit" } else { "" };
    cx.say(format!("Removed {name}{with_fit} from the session; u brings it back."));
    Ok(())
}

pub fn apply(edit: Edit, cx: &mut Context<Message>) -> Outcome {
    let run = cx.workspace.run().map(|run| run.name.clone());
    match edit {
        Edit::Select(name) => cx.workspace.select_data(&name),
        Edit::Browse => {
            cx.browse(Browser::open("Open a data file"), |path| Message::Source(Edit::AddFile(path)))
        }
        Edit::AddFile(path) => cx.workspace.open_data(&path),
        Edit::AddReference(id) => cx.workspace.edit(format!("open {id}"), |session| {
            let name = session.unique_name(Part::Data, id.rsplit('/').next().unwrap_or_default());
            session.data.push(Data::reference(&name, &id));
            if let Some(run) = &run {
                session.compare_mut(run, &name);
            }
            (session.view.run, session.view.data) = (run, Some(name));
        }),
        Edit::Relocate(path) => {
            edit_entry(cx, "choose another file", |entry| entry.source = Data::file("", &path).source)?
        }
        Edit::Kind(kind) => edit_entry(cx, "set the kind of data", |entry| entry.kind = Some(kind))?,
        Edit::Citation(text) => {
            edit_entry(cx, "set the citation", |entry| {
                entry.citation = Some(text).filter(|text| !text.is_empty())
            })?;
        }
        Edit::Export(path) => export(path, cx)?,
    }
    Ok(())
}

fn export(path: PathBuf, cx: &mut Context<Message>) -> Outcome {
    let (set, session) = (Subject::needed(cx.workspace)?.table()?.clone(), cx.workspace.session().clone());
    let shown = path.display().to_string();
    let title = format!("Write {shown}");
    let work = move |_: &_| {
        if session.uses_file(&path) {
            return Err(Problem::new(format!("{shown} is a data file, and is never written to.")));
        }
        let mut csv = Vec::new();
        set.write_csv(&mut csv)?;
        bancada_export::save(&path, &csv)?;
        Ok(shown)
    };
    cx.spawn(title, work, Message::Exported);
    Ok(())
}
