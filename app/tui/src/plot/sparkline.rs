//! A curve with no axes, as small as one row.

use bancada_figure::{Axis, Gauge, Ruler, Samples, View, thin_line};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;

use super::Glyphs;
use super::dots::Dots;
use super::writing::Sheet;

/// Fills its area from the lowest value to the highest. Spikes and gaps show as in a full plot.
pub struct Sparkline<'a> {
    pub samples: &'a Samples,
    pub glyphs: Glyphs,
    pub style: Style,
}

impl Widget for Sparkline<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = area.intersection(buffer.area);
        let ruler = |span| Ruler::new(Gauge::new(&Axis::default(), &View::default()), span);
        let (x, y) = (ruler(self.samples.x_span()), ruler(self.samples.y_span()));
        let mut dots = Dots::new(area.width, area.height);
        thin_line(self.samples, &x, &y, dots.width()).iter().for_each(|spots| dots.line(spots, false));
        let mut sheet = Sheet { area, buffer };
        for at in area.positions() {
            match dots.cell(at.x - area.x, at.y - area.y) {
                0 => {}
                cell => sheet.put(at.x, at.y, self.glyphs.for_dots(cell), self.style),
            }
        }
    }
}
