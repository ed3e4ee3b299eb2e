//! The layout: the plot gets whatever room the pane below it does not need.

use bancada_session::Pane;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::{CompareView, PANES, pane, selected, selected_result};
use crate::parts::{draw_empty, panel, text};
use crate::theme;
use crate::view::Scene;

/// The border above and below a pane, and that and a space on either side.
const FRAME: Margin = Margin::new(2, 1);

impl CompareView {
    pub(super) fn draw_all(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        let workspace = scene.workspace;
        self.tabs.clear();
        if selected(workspace).is_none() {
            let reason = "Nothing is set against data yet. With a measurement, this view gives the verdict, ranks \
                          presets and models, and fits parameters.";
            let next = [("o", "open a data file"), ("2", "map the data that is already open")];
            return draw_empty(panel(area, buffer, "Compare", true), buffer, reason, &next);
        }
        let (shown, width) = (pane(workspace), area.inner(FRAME).width);
        let wanted = match shown {
            Pane::Verdicts => self.verdicts.height(width),
            Pane::SideBySide => self.side_by_side.height(width),
            Pane::Fit => self.fitting.height(width, scene),
        };
        // A fit's intervals and warnings matter more than its plot.
        let most = if shown == Pane::Fit { area.height - area.height / 5 * 2 } else { area.height / 2 };
        let height = text::cells(wanted).saturating_add(2 * FRAME.vertical).min(most);
        let [above, below] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(area);

        let inside = panel(above, buffer, self.plot.title(), false);
        match selected_result(workspace) {
            Err(problem) if self.plot.chart().is_none() => {
                draw_empty(
                    inside,
                    buffer,
                    problem.text(),
                    &[("2", "see the data and its mapping"), ("u", "undo")],
                );
            }
            _ => self.plot.draw(inside, buffer, scene.glyphs),
        }
        panel(below, buffer, "", true);
        self.draw_tabs(below, buffer, shown);
        let inside = below.inner(FRAME);
        match shown {
            Pane::Verdicts => self.verdicts.draw(inside, buffer),
            Pane::SideBySide => self.side_by_side.draw(inside, buffer),
            Pane::Fit => self.fitting.draw(inside, buffer, scene),
        }
    }

    fn draw_tabs(&mut self, area: Rect, buffer: &mut Buffer, shown: Pane) {
        let Some(border) = area.inner(Margin::new(1, 0)).rows().next() else { return };
        let mut x = border.x;
        for (pane, name) in PANES {
            let (label, style) = match pane == shown {
                true => (format!(" [{name}] "), theme::HEADING),
                false => (format!("  {name}  "), theme::PLAIN),
            };
            let place = Rect { x, width: text::cells(text::width(&label)), ..border }.intersection(border);
            Span::styled(label, Style::reset().patch(style)).render(place, buffer);
            self.tabs.push((pane, place));
            x = place.right();
        }
    }
}
