//! A chart with its zoom and cursors, as a view holds it.

use bancada_figure::Chart;
use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::plot::{Glyphs, Pick, Plot, PlotAction, PlotState};

#[derive(Default)]
pub struct PlotPane {
    chart: Option<Chart>,
    pub state: PlotState,
}

impl PlotPane {
    /// Zoom, cursors, units and hidden curves carry over to the new chart.
    pub fn show(&mut self, chart: Option<Chart>) {
        self.chart = chart;
    }

    pub fn chart(&self) -> Option<&Chart> {
        self.chart.as_ref()
    }

    /// The chart's title, for the border around it.
    pub fn title(&self) -> &str {
        self.chart().map_or("", Chart::title)
    }

    /// What the cursor is on.
    pub fn picked(&self) -> Option<Pick> {
        self.state.picked(self.chart()?)
    }

    pub fn apply(&mut self, action: PlotAction) {
        if let Some(chart) = &self.chart {
            self.state.apply(action, chart);
        }
    }

    /// Whether the event was the plot's.
    pub fn mouse(&mut self, mouse: MouseEvent) -> bool {
        self.chart.as_ref().is_some_and(|chart| self.state.mouse(mouse, chart))
    }

    pub fn draw(&self, area: Rect, buffer: &mut Buffer, glyphs: Glyphs) {
        if let Some(chart) = &self.chart {
            Plot::new(chart, glyphs).render(area, buffer, &self.state);
        }
    }
}
