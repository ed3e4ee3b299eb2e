//! The second pane: every run that is set against the selected data, ranked.

use std::sync::Arc;

use bancada_analysis::{Layout, Mapping, infer};
use bancada_figure::Figure;
use bancada_host::RunSpec;
use bancada_session::{Basis, Compare, Entrant, Pane, Part, Ranking, Run};
use bancada_study::Listing;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::table::{Table, warning_lines};
use super::{Cx, result_of, selected, selected_result};
use crate::jobs::JobId;
use crate::parts::{Item, Picker, Selection, draw_lines, text};
use crate::problem::Outcome;
use crate::theme;
use crate::workspace::{Compared, Workspace};

const ALONE: &str = "Only one run is set against this data. Press a to add a preset, another model, or a copy of this \
                     run to keep while you change it.";

#[derive(Default)]
pub struct SideBySide {
    layout: Layout,
    /// What `ranked` is made from, or is about to be.
    inputs: Option<Inputs>,
    job: Option<JobId>,
    ranked: Option<Ranked>,
    /// Why runs against this data are missing from the ranking.
    failures: Vec<String>,
    selection: Selection,
}

#[derive(Clone, PartialEq)]
struct Inputs {
    contenders: Vec<Contender>,
    channel: usize,
    layout: Layout,
}

#[derive(Clone)]
struct Contender {
    index: usize,
    label: String,
    basis: Basis,
    fitted: usize,
    compared: Arc<Compared>,
}

impl PartialEq for Contender {
    fn eq(&self, other: &Self) -> bool {
        (self.index, self.basis, self.fitted) == (other.index, other.basis, other.fitted)
            && Arc::ptr_eq(&self.compared, &other.compared)
    }
}

pub struct Ranked {
    listing: Listing,
    /// The comparison of each row.
    rows: Vec<usize>,
    figure: Option<Figure>,
}

pub enum Message {
    Ranked(Outcome<Option<Box<Ranked>>>),
    Add(Run),
}

impl SideBySide {
    pub fn rearrange(&mut self) {
        self.layout = if self.layout == Layout::Overlaid { Layout::Panels } else { Layout::Overlaid };
    }

    /// Ranks again in the background if anything has changed, and gives the latest figure.
    pub fn refresh(&mut self, channel: usize, cx: Cx) -> Option<Figure> {
        let (workspace, chosen) = (&*cx.workspace, selected(cx.workspace)?);
        let compares = &workspace.session().compares;
        let rivals = || (0..compares.len()).filter(|&index| compares[index].data == compares[chosen].data);
        let failure = |index: usize| {
            Some(format!("{}: {}", compares[index].run, workspace.compared(index)?.problem()?))
        };
        self.failures = rivals().filter_map(failure).collect();
        let contenders = rivals().filter_map(|index| Contender::of(workspace, index)).collect();
        let inputs = Inputs { contenders, channel, layout: self.layout };
        if self.inputs.as_ref() != Some(&inputs) {
            self.inputs = Some(inputs.clone());
            let done = |result| super::Message::SideBySide(Message::Ranked(result));
            let job = cx.spawn_quietly(move |_| Ok(inputs.rank().map(Box::new)), done);
            self.job.replace(job).into_iter().for_each(|stale| cx.discard(stale));
        }
        let ranked = self.ranked.as_ref()?;
        self.selection.index = ranked.rows.iter().position(|&index| index == chosen).unwrap_or(0);
        ranked.figure.clone()
    }

    pub fn receive(&mut self, message: Message, cx: Cx) -> Outcome {
        match message {
            Message::Ranked(result) => (self.job, self.ranked) = (None, result?.map(|ranked| *ranked)),
            Message::Add(run) => add(run, cx)?,
        }
        Ok(())
    }

    pub fn select(&mut self, workspace: &mut Workspace, go: impl FnOnce(&mut Selection, usize)) {
        let Some(Ranked { rows, .. }) = &self.ranked else { return };
        let before = self.selection.index;
        go(&mut self.selection, rows.len());
        if let Some(&compare) = rows.get(self.selection.index).filter(|_| self.selection.index != before) {
            workspace.select_compare(compare);
        }
    }

    pub fn height(&self, width: u16) -> usize {
        self.ranked.as_ref().map_or(0, |ranked| 1 + ranked.rows.len()) + self.remarks(width).len()
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let remarks = self.remarks(area.width);
        match &self.ranked {
            Some(ranked) => {
                Table::new(&ranked.listing, area.width).draw(area, buffer, &mut self.selection, remarks)
            }
            None => draw_lines(area, buffer, remarks),
        }
    }

    fn remarks(&self, width: u16) -> Vec<Line<'static>> {
        let mut lines = warning_lines(&self.failures, width);
        if self.ranked.is_none() && self.job.is_none() {
            lines.extend(text::paragraph(ALONE, width, theme::PLAIN));
        }
        lines
    }
}

impl Contender {
    fn of(workspace: &Workspace, index: usize) -> Option<Self> {
        let (session, compared) = (workspace.session(), result_of(workspace, index)?);
        let Entrant { label, basis, fitted, .. } =
            session.entrant(&session.compares[index], &compared.comparison);
        Some(Self { index, label, basis, fitted, compared: compared.clone() })
    }

    fn entrant(&self) -> Entrant<'_> {
        Entrant {
            label: self.label.clone(),
            comparison: &self.compared.comparison,
            basis: self.basis,
            fitted: self.fitted,
        }
    }
}

impl Inputs {
    fn rank(&self) -> Option<Ranked> {
        let data = &self.contenders.first()?.compared.comparison.data;
        let ranking = Ranking::new(data, self.contenders.iter().map(Contender::entrant).collect())?;
        Some(Ranked {
            listing: ranking.listing(),
            rows: ranking.ranks.iter().map(|rank| self.contenders[rank.candidate].index).collect(),
            figure: ranking.figure(self.channel, self.layout),
        })
    }
}

/// Offers a copy of the selected run, the session's other runs, its model's presets and its device's other models.
pub fn choose_run(cx: Cx) -> Outcome {
    let session = cx.workspace.session();
    let entry = &session.compares[selected_result(cx.workspace)?.0];
    let parameters = cx.workspace.parameters(&entry.run)?;
    let model = parameters.model();
    let new = |name: &str, spec| Run::new(session.unique_name(Part::Run, name), spec);

    let copy = new(&format!("{}-copy", entry.run), parameters.to_spec());
    let mut offers = vec![(format!("{} as it is now", entry.run), copy)];
    let idle = session.runs.iter().filter(|run| session.compare(&run.name, &entry.data).is_none());
    offers.extend(idle.map(|run| (format!("this session's run of {}", run.spec.model), run.clone())));
    offers.extend(model.spec().presets.iter().map(|preset| {
        let spec = RunSpec { model: model.id(), preset: Some(preset.name.clone()), ..RunSpec::default() };
        (format!("preset: {}", preset.help), new(&preset.name, spec))
    }));
    offers.extend(model.device().models().filter(|other| other != model).map(|other| {
        let spec = RunSpec { model: other.id(), ..RunSpec::default() };
        (format!("model: {}", other.spec().summary), new(&other.spec().name, spec))
    }));
    let items = offers.iter().map(|(detail, run)| Item::new(&run.name, detail));
    let picker = Picker::new(format!("Set against {}", entry.data), items);
    cx.pick(picker, move |index| super::Message::SideBySide(Message::Add(offers[index].1.clone())));
    Ok(())
}

/// Sets `run` against the selected data: in the same way as the selected run, if that suits its model.
fn add(run: Run, cx: Cx) -> Outcome {
    let mut entry = Compare {
        run: run.name.clone(),
        ..cx.workspace.session().compares[selected_result(cx.workspace)?.0].clone()
    };
    let parameters = run.spec.resolve(cx.workspace.catalog())?;
    entry.set.retain(|key, _| parameters.get(key).is_some());
    if let Some(loaded) = cx.workspace.loaded(&entry.data).and_then(|loaded| loaded.value())
        && infer(&parameters, &loaded.set, &entry.mapping).is_err()
    {
        entry.mapping = Mapping { tolerance: entry.mapping.tolerance, ..Mapping::default() };
    }
    cx.workspace.edit(format!("add {}", entry.title()), |session| {
        if session.run(&run.name).is_none() {
            session.runs.push(run);
        }
        session.compares.push(entry);
    });
    cx.workspace.look(|view| view.pane = Pane::SideBySide);
    Ok(())
}
