//! The overview: every device and open session, with its last results and verdicts.

use std::convert::Infallible;

use bancada_analysis::verdict;
use bancada_host::DeviceRef;
use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::bench::results_in_one_line;
use crate::app::{Message, SessionMessage};
use crate::keys::{Binding, Key, bind};
use crate::message::DeskId;
use crate::parts::{Motion, Selection, draw_empty, draw_lines, panel, text, verdict_badge, verdict_line};
use crate::problem::Outcome;
use crate::theme;
use crate::view::{Context, Scene, View};
use crate::workspace::{Compared, Workspace};

#[derive(Clone, Copy)]
pub enum Action {
    Move(Motion),
    Go,
    RunAll,
}

#[derive(Clone)]
enum Target {
    Open(DeskId),
    Unopened(String),
}

/// A device, an open session, or a device with a session that is on it.
#[derive(Clone, Copy)]
struct Entry<'a> {
    device: Option<&'a DeviceRef>,
    workspace: Option<&'a Workspace>,
}

#[derive(Default)]
pub struct DevicesView {
    selection: Selection,
    /// The rows as last drawn: only drawing sees the other sessions.
    targets: Vec<Target>,
}

impl View for DevicesView {
    type Action = Action;
    type Message = Infallible;

    const KEYS: &'static [Binding<Action>] = &[
        bind(&[Key::Up, Key::Char('k')], Action::Move(Motion::Up), "Select the row above").bar("select"),
        bind(&[Key::Down, Key::Char('j')], Action::Move(Motion::Down), "Select the row below").bar("select"),
        bind(&[Key::Enter], Action::Go, "Go to this session, or open the device's example").bar("go there"),
        bind(&[Key::Char('a')], Action::RunAll, "Open and run every device's example").bar("run all"),
    ];

    fn act(&mut self, action: Action, cx: &mut Context<Infallible>) -> Outcome {
        match action {
            Action::Move(motion) => self.selection.go(motion, self.targets.len()),
            Action::RunAll => cx.tell_shell(Message::Session(SessionMessage::AllDevices)),
            Action::Go => match self.targets.get(self.selection.index).cloned() {
                Some(Target::Open(desk)) => cx.tell_shell(Message::Session(SessionMessage::Switch(desk))),
                Some(Target::Unopened(device)) => {
                    cx.tell_shell(Message::Session(SessionMessage::Device(device)))
                }
                None => {}
            },
        }
        Ok(())
    }

    fn receive(&mut self, message: Infallible, _: &mut Context<Infallible>) -> Outcome {
        match message {}
    }

    fn mouse(&mut self, mouse: MouseEvent, cx: &mut Context<Infallible>) -> Outcome {
        let before = self.selection.index;
        let is_second_click =
            self.selection.mouse(mouse, self.targets.len()) && self.selection.index == before;
        if is_second_click { self.act(Action::Go, cx) } else { Ok(()) }
    }

    fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        let entries = entries(scene);
        if self.targets.is_empty() {
            let is_here =
                |entry: &Entry| entry.workspace.is_some_and(|open| open.id() == scene.workspace.id());
            self.selection.index = entries.iter().position(is_here).unwrap_or(0);
        }
        self.targets = entries.iter().filter_map(Entry::target).collect();
        let failures = scene.workspace.catalog().failures.iter();
        let width = area.width.saturating_sub(4);
        let failures: Vec<_> =
            failures.flat_map(|failure| text::paragraph(&failure.to_string(), width, theme::BAD)).collect();
        let height = text::cells(entries.len() + failures.len() + 2).min(area.height * 3 / 5);
        let [top, bottom] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(area);
        let inside = panel(top, buffer, "Devices", true);
        let [list, below] =
            Layout::vertical([Constraint::Length(text::cells(entries.len())), Constraint::Fill(1)])
                .areas(inside);
        let names = entries.iter().map(|entry| text::width(entry.name())).max().unwrap_or(0);
        self.selection
            .draw(list, buffer, entries.len(), true, |index| entries[index].row(names, width, scene));
        draw_lines(below.inner(Margin::new(1, 0)), buffer, failures);
        if let Some(entry) = entries.get(self.selection.index) {
            entry.draw_details(bottom, buffer);
        }
    }

    fn command_line(&self, _: &Workspace) -> Option<Vec<String>> {
        Some(vec!["list".into()])
    }
}

fn entries(scene: Scene<'_>) -> Vec<Entry<'_>> {
    let catalog = scene.workspace.catalog();
    let mut entries = Vec::new();
    for device in catalog.devices.iter().map(Some).chain([None]) {
        let known = |workspace: &Workspace| workspace.device().and_then(|name| catalog.device(name).ok());
        let open = scene.workspaces.iter().filter(|workspace| known(workspace) == device);
        let before = entries.len();
        entries.extend(open.map(|&workspace| Entry { device, workspace: Some(workspace) }));
        if entries.len() == before && device.is_some() {
            entries.push(Entry { device, workspace: None });
        }
    }
    entries
}

fn comparisons(workspace: &Workspace) -> impl Iterator<Item = (String, &Compared)> {
    let compares = workspace.session().compares.iter().enumerate();
    compares.filter_map(|(index, entry)| Some((entry.title(), &**workspace.compared(index)?.value()?)))
}

impl Entry<'_> {
    fn name(&self) -> &str {
        self.device.map(DeviceRef::name).or(self.workspace.and_then(Workspace::device)).unwrap_or("no model")
    }

    fn target(&self) -> Option<Target> {
        let unopened = || Some(Target::Unopened(self.device?.name().to_owned()));
        self.workspace.map(|workspace| Target::Open(workspace.id())).or_else(unopened)
    }

    fn row(&self, names: usize, width: u16, scene: Scene) -> Line<'static> {
        let mark =
            if self.workspace.is_some_and(|open| open.id() == scene.workspace.id()) { "▸" } else { " " };
        let mut line =
            Line::from(Span::styled(format!("{mark}{}  ", text::left(self.name(), names)), theme::STRONG));
        let Some(workspace) = self.workspace else {
            let title = self.device.map_or("", |device| &device.manifest().title);
            line.push_span(Span::styled(format!("not open  {title}"), theme::MUTED));
            return line;
        };
        let run = workspace.run().and_then(|run| workspace.simulated(&run.name));
        let channels = || comparisons(workspace).flat_map(|(_, compared)| &compared.comparison.channels);
        let state = match verdict(channels()) {
            _ if scene.jobs.is_busy_for(workspace.id()) => Span::styled("running", theme::HEADING),
            _ if workspace.has_failures() => Span::styled("error", theme::BAD),
            None => Span::raw("open"),
            passed => verdict_badge(passed),
        };
        let gap = " ".repeat(10 - state.width());
        let error = channels()
            .next()
            .map(|channel| format!("RMSE {} · ", channel.show_error(channel.statistics.rmse)));
        line.extend([state, Span::raw(gap + &error.unwrap_or_default())]);
        if let Some(simulated) = run.and_then(|run| run.value()) {
            let room = usize::from(width).saturating_sub(line.width());
            line.push_span(results_in_one_line(simulated.parameters.model().spec(), &simulated.output, room));
        }
        line
    }

    fn draw_details(&self, area: Rect, buffer: &mut Buffer) {
        let title = self.device.map_or(self.name(), |device| &device.manifest().title);
        let inside = panel(area, buffer, title, false).inner(Margin::new(1, 0));
        let mut lines =
            self.workspace.map(|workspace| session_lines(workspace, inside.width)).unwrap_or_default();
        if let Some(device) = self.device {
            let manifest = device.manifest();
            lines.extend(text::paragraph(&manifest.summary, inside.width, theme::PLAIN));
            lines.push(Line::styled(
                format!("version {}, {}", manifest.version, device.origin()),
                theme::MUTED,
            ));
            lines.push(Line::default());
            let names = manifest.models.iter().map(|model| text::width(&model.name)).max().unwrap_or(0) + 2;
            lines.extend(manifest.models.iter().map(|model| {
                let summary = text::clip(&model.summary, usize::from(inside.width).saturating_sub(names));
                Line::from(vec![Span::styled(text::left(&model.name, names), theme::ACCENT), summary.into()])
            }));
        }
        if lines.is_empty() {
            draw_empty(
                inside,
                buffer,
                "This session has no run.",
                &[("enter", "go there and choose a model")],
            );
        }
        draw_lines(inside, buffer, lines);
    }
}

fn session_lines(workspace: &Workspace, width: u16) -> Vec<Line<'static>> {
    let unsaved = if workspace.is_dirty() { ", with unsaved changes" } else { "" };
    let mut lines = vec![Line::styled(format!("Open: {}{unsaved}", workspace.name()), theme::STRONG)];
    for (title, compared) in comparisons(workspace) {
        let channels = compared.comparison.channels.iter();
        lines.extend(
            channels.map(|channel| verdict_line(channel, &format!(" {}", channel.column), &title, width)),
        );
    }
    lines.push(Line::default());
    lines
}
