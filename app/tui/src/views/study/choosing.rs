//! Which study the view is on: one of the session's by its name, or a device's as `device/name`.

use std::sync::Arc;

use bancada_host::{Catalog, device_of};
use bancada_study::{Study, studies_of};

use super::Message;
use crate::parts::{Item, Picker};
use crate::view::Context;
use crate::workspace::Workspace;

/// The studies that devices carry, read once for each catalog.
#[derive(Default)]
pub struct Shelf {
    catalog: Option<Arc<Catalog>>,
    studies: Vec<(String, Study)>,
    problems: Vec<String>,
}

impl Shelf {
    pub fn follow(&mut self, workspace: &Workspace) {
        let catalog = workspace.catalog();
        if self.catalog.as_ref().is_some_and(|known| Arc::ptr_eq(known, catalog)) {
            return;
        }
        *self = Self { catalog: Some(catalog.clone()), ..Self::default() };
        for device in &catalog.devices {
            let with_id = |study: Study| (format!("{}/{}", device.name(), study.name), study);
            match studies_of(device) {
                Ok(studies) => self.studies.extend(studies.into_iter().map(with_id)),
                Err(error) => self.problems.push(error.to_string()),
            }
        }
    }

    pub fn current<'a>(&'a self, workspace: &'a Workspace) -> Option<&'a Study> {
        let session = workspace.session();
        let carried = self.studies.iter().find(|(id, _)| Some(id) == session.view.study.as_ref());
        own_index(workspace).map(|index| &session.studies[index]).or(carried.map(|(_, study)| study))
    }

    /// The studies of the device on the bench.
    pub fn nearby<'a>(&'a self, workspace: &'a Workspace) -> impl Iterator<Item = &'a (String, Study)> {
        self.studies.iter().filter(|(id, _)| Some(device_of(id)) == workspace.device())
    }

    /// Lists the session's studies, then those of the device on the bench, then the rest.
    pub fn offer(&self, cx: &mut Context<Message>) {
        let workspace = &*cx.workspace;
        let own = workspace.session().studies.iter().map(|study| (&study.name, study));
        let others = self.studies.iter().filter(|(id, _)| Some(device_of(id)) != workspace.device());
        let carried = self.nearby(workspace).chain(others).map(|(id, study)| (id, study));
        let item = |(id, study): (&String, &Study)| {
            (id.clone(), Item::new(id, if study.title.is_empty() { &study.model } else { &study.title }))
        };
        let (ids, items): (Vec<_>, Vec<_>) = own.chain(carried).map(item).unzip();
        let present = ids.iter().position(|id| Some(id) == workspace.session().view.study.as_ref());
        self.problems.iter().for_each(|problem| cx.warn(problem));
        let picker = Picker::new("Run a study", items).selecting(present.unwrap_or(0));
        cx.pick(picker, move |index| Message::Chosen(ids[index].clone()));
    }
}

/// The place among the session's studies of the one in view; its first, when none is chosen.
pub fn own_index(workspace: &Workspace) -> Option<usize> {
    let session = workspace.session();
    session
        .studies
        .iter()
        .position(|study| session.view.study.as_ref().is_none_or(|name| *name == study.name))
}

pub fn delete(cx: &mut Context<Message>) {
    let Some(index) = own_index(cx.workspace) else { return };
    let removed = cx.workspace.edit("remove a study", |session| {
        session.view.study = None;
        session.studies.remove(index)
    });
    cx.say(format!("Removed the study {}. Press u to undo.", removed.name));
}
