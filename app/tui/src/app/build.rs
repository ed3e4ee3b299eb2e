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

struct Failure {
    title: &'static str,
    text: String,
}

#[derive(Default)]
pub(super) struct BuildState {
    is_building: bool,
    failure: Option<Failure>,
}

impl BuildState {
    pub fn is_building(&self) -> bool {
        self.is_building
    }

    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// Draws the failure, if any, at the foot of `area`, and returns the room that is left.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Rect {
        let Some(Failure { title, text }) = &self.failure else { return area };
        let lines = text::wrap(text, area.width.saturating_sub(2).into());
        let height = text::cells(lines.len() + 2).min(area.height / 5 * 2);
        let [room, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(area);
        let inside =
            panel(foot, buffer, &format!("{title}; the last good one stays in use. ! shows all"), true);
        let style = |line: &str| if line.starts_with("error") { theme::BAD } else { theme::PLAIN };
        draw_lines(inside, buffer, lines.iter().map(|line| Line::styled(line, style(line))));
        room
    }
}

impl App {
    pub fn follow_build(&mut self, event: BuildEvent) {
        self.build.is_building = event == BuildEvent::Building;
        self.status = None;
        match event {
            BuildEvent::Building => {}
            BuildEvent::Failed(text) => {
                self.build.failure = Some(Failure { title: "The build failed", text })
            }
            BuildEvent::Built => {
                let engine = self.engine.clone();
                self.context().spawn("Reload the plugin", move |_| engine.reload(), Message::Reloaded);
            }
        }
    }

    pub(super) fn show_build_errors(&mut self) {
        if let Some(Failure { title, text }) = &self.build.failure {
            let sheet = Sheet::new(*title).text(text);
            self.context().show(sheet);
        }
    }

    pub(super) fn finish_reload(&mut self, result: Outcome) {
        self.build.failure = result
            .err()
            .map(|problem| Failure { title: "The build did not load", text: problem.to_string() });
        if self.build.has_failed() {
            return;
        }
        let catalog = self.engine.catalog();
        let mut remarks: Vec<_> =
            self.desks.iter_mut().flat_map(|desk| desk.workspace.reload(catalog.clone())).collect();
        let device = self.workspace().device().and_then(|name| catalog.device(name).ok());
        remarks.extend(device.iter().flat_map(|device| device.manifest().unknown_units()));
        if remarks.is_empty() {
            self.context().say("Reloaded the plugin.");
        } else {
            self.context().warn(format!("Reloaded the plugin: {}", remarks.join("; ")));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Problem;
    use crate::testing::Harness;

    #[test]
    fn a_reload_warns_of_units_that_are_not_known() {
        let mut harness = Harness::example();
        harness.app.follow_build(BuildEvent::Built);
        harness.settle().assert_shows("Reloaded the plugin.");
        harness.keys("dspring\n").app.follow_build(BuildEvent::Built);
        harness.settle().assert_shows("Reloaded the plugin: stretch: length:");
    }

    #[test]
    fn a_long_load_failure_is_wrapped_beside_the_last_good_build() {
        let mut harness = Harness::example().sized(80, 24);
        harness.app.finish_reload(Err(Problem::new("the default is out of range ".repeat(5) + "finally")));
        harness.assert_shows("The build did not load").assert_shows("finally").assert_shows("RMSE");
        assert_eq!(harness.screen().matches("default").count(), 5);
    }
}
