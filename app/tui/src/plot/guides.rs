//! What lies behind a panel's curves: bands, reference lines and cursors.

use bancada_figure::{Band, BandKind, Span, thin_band};
use ratatui::style::{Color, Style};

use super::Glyphs;
use super::dots::Dots;
use super::marks::Marks;
use super::writing::Sheet;
use crate::theme;

pub fn band_style(kind: BandKind) -> Style {
    match kind {
        BandKind::Tolerance => Style::new().fg(Color::Green),
        BandKind::Prediction => theme::curve(0).patch(theme::MUTED),
    }
}

impl Marks<'_> {
    pub(super) fn draw_guides(&self, sheet: &mut Sheet) {
        self.draw_rules(sheet);
        self.panel.bands.iter().for_each(|band| self.draw_band(sheet, band));
        self.draw_upright(sheet, self.state.mark, self.glyphs.pick('┊', ':'), theme::ACCENT);
        self.draw_upright(sheet, self.state.cursor, self.glyphs.pick('│', '|'), theme::ACCENT);
    }

    fn draw_band(&self, sheet: &mut Sheet, band: &Band) {
        let columns = usize::from(self.area.width);
        let mut edges = Dots::new(self.area.width, self.area.height);
        let style = band_style(band.kind);
        for (column, covered) in thin_band(band, self.x, self.y, columns).into_iter().enumerate() {
            let Some(Span { low, high }) = covered else { continue };
            if band.kind == BandKind::Tolerance {
                [low, high].into_iter().for_each(|y| edges.point((column as f64 + 0.25) / columns as f64, y));
                continue;
            }
            for row in 0..self.area.height {
                if (low..=high).contains(&(1.0 - (f64::from(row) + 0.5) / f64::from(self.area.height))) {
                    sheet.put(
                        self.area.x + column as u16,
                        self.area.y + row,
                        self.glyphs.pick('░', ':'),
                        style,
                    );
                }
            }
        }
        for (column, row) in self.cells().filter(|(column, row)| edges.cell(*column, *row) != 0) {
            let symbol = self.glyphs.for_faint_dots(edges.cell(column, row));
            sheet.put(self.area.x + column, self.area.y + row, symbol, style);
        }
    }

    fn draw_rules(&self, sheet: &mut Sheet) {
        for rule in &self.panel.rules {
            if rule.is_vertical {
                self.draw_upright(sheet, Some(rule.at), self.glyphs.pick('╎', ':'), theme::MUTED);
            } else if let Some(y) = self.row(self.y.fraction(rule.at)) {
                // In ASCII a full row of dashes would pass for a curve.
                let stride = if self.glyphs == Glyphs::Ascii { 3 } else { 1 };
                for x in (self.area.left()..self.area.right()).step_by(stride) {
                    sheet.put(x, y, self.glyphs.pick('╌', '-'), theme::MUTED);
                }
            }
        }
    }

    fn draw_upright(&self, sheet: &mut Sheet, at: Option<f64>, symbol: char, style: Style) {
        if let Some(x) = at.and_then(|value| self.column(self.x.fraction(value))) {
            (self.area.top()..self.area.bottom()).for_each(|y| sheet.put(x, y, symbol, style));
        }
    }
}
