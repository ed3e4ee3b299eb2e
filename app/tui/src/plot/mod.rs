//! The plot widget: curves, heat maps and bars, drawn straight on ratatui's buffer.
//!
//! A view keeps a [`PlotState`], hands it keys and mouse events, and draws a [`Plot`] with it. The widget
//! has no border and does not show the chart's title.

mod action;
mod axes;
mod bars;
mod cursor;
mod curves;
mod dots;
mod glyphs;
mod guides;
mod heat_map;
mod legend;
mod map_zoom;
mod marks;
mod mouse;
mod sparkline;
mod state;
#[cfg(test)]
mod tests;
mod thinned;
mod writing;
mod zoom;

use bancada_figure::Chart;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use action::{KEYS, PlotAction};
pub use cursor::Pick;
pub use glyphs::Glyphs;
pub use sparkline::Sparkline;
pub use state::PlotState;

#[derive(Clone, Copy)]
pub struct Plot<'a> {
    chart: &'a Chart,
    glyphs: Glyphs,
}

impl<'a> Plot<'a> {
    pub fn new(chart: &'a Chart, glyphs: Glyphs) -> Self {
        Self { chart, glyphs }
    }

    pub fn render(self, area: Rect, buffer: &mut Buffer, state: &PlotState) {
        let area = area.intersection(buffer.area);
        state.drawn.take();
        state.thinner.borrow_mut().next_frame();
        match self.chart {
            Chart::Figure(figure) => curves::draw(figure, self.glyphs, state, area, buffer),
            Chart::HeatMap(map) => heat_map::draw(map, self.glyphs, state, area, buffer),
            Chart::Bars(bars) => bars::draw(bars, self.glyphs, state, area, buffer),
        }
    }
}
