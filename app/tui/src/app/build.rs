//! Follows the builds of a plugin under development.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::{App, Message};
use crate::parts::{Sheet, draw_lines, panel, text};
use crate::problem::Outcome;
use crate::theme;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BuildEvent {
    Building,
    /// With the compiler's messages.
    Failed(String),
    /// The library is in place, ready to be loaded.
    Built,
}

#[derive(Default)]
pub(super) struct BuildState {
    is_building: bool,
    errors: Option<String>,
}

impl BuildState {
    pub fn is_building(&self) -> bool {
        self.is_building
    }

    pub fn errors(&self) -> Option<&str> {
        self.errors.as_deref()
    }

    /// Draws the errors, if any, at the foot of `area`, and returns the room that is left.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Rect {
        let Some(errors) = self.errors() else { return area };
        let height = text::cells(errors.lines().count() + 2).min(area.height * 2 / 5);
        let [room, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(area);
        let inside =
            panel(foot, buffer, "The build failed; the last good one is still in use. ! shows all", true);
        let style = |line: &str| if line.starts_with("error") { theme::BAD } else { theme::PLAIN };
        draw_lines(inside, buffer, errors.lines().map(|line| Line::styled(line, style(line))));
        room
    }
}

impl App {
    pub fn follow_build(&mut self, event: BuildEvent) {
        self.build.is_building = event == BuildEvent::Building;
        match event {
            BuildEvent::Building => {}
            BuildEvent::Failed(errors) => self.build.errors = Some(errors),
            BuildEvent::Built => {
                let engine = self.engine.clone();
                self.context().spawn("Reload the plugin", move |_| engine.reload(), Message::Reloaded);
            }
        }
    }

    pub(super) fn show_build_errors(&mut self) {
        let sheet = Sheet::new("The build failed").text(self.build.errors().unwrap_or_default());
        self.context().show(sheet);
    }

    pub(super) fn finish_reload(&mut self, result: Outcome) -> Outcome {
        self.build.errors = result.err().map(|problem| problem.to_string());
        if self.build.errors.is_some() {
            return Ok(());
        }
        let mut dropped = Vec::new();
        for desk in &mut self.desks {
            desk.workspace.redo_results(self.engine.catalog());
            dropped.extend(desk.workspace.drop_refused_settings());
        }
        match dropped.as_slice() {
            [] => self.context().say("Reloaded the plugin."),
            _ => self
                .context()
                .warn(format!("Reloaded the plugin, which no longer takes {}.", dropped.join(", "))),
        }
        Ok(())
    }
}
