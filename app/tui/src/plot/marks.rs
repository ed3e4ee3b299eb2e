//! What is drawn inside a panel, from back to front: bands and rules, cursors, dots, then markers.

use std::collections::{BTreeMap, HashMap};

use bancada_figure::{Dress, Ink, Panel, Role, Ruler, Series, Spot, Style as Stroke, is_in_sight};
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::dots::{Dots, part};
use super::writing::Sheet;
use super::{Glyphs, PlotState};
use crate::theme;

/// Columns between the markers that tell a dense series of points from a line.
const BEACON_SPACING: usize = 6;

pub fn series_style(series: &Series, dress: Dress) -> Style {
    let style = match dress.ink {
        Ink::Plain => theme::PLAIN,
        Ink::Palette(slot) => theme::curve(slot),
    };
    if series.role == Role::Pinned { style } else { style.patch(theme::STRONG) }
}

/// The letter written on a line, in a panel that has several.
pub fn tag(panel: &Panel, dress: Dress) -> Option<char> {
    let is_one_of_several =
        panel.series.iter().filter(|series| series.style != Stroke::Points).nth(1).is_some();
    ('a'..='z').cycle().nth(dress.line.filter(|_| is_one_of_several)?)
}

/// One series, ready to be laid over the others.
struct Layer<'a> {
    series: &'a Series,
    dress: Dress,
    dots: Dots,
    markers: Vec<Spot>,
    /// Whether the markers are only a few of the points.
    is_dense: bool,
}

pub struct Marks<'a> {
    pub panel: &'a Panel,
    pub x: &'a Ruler,
    pub y: &'a Ruler,
    pub area: Rect,
    pub glyphs: Glyphs,
    pub state: &'a PlotState,
}

impl Marks<'_> {
    /// Returns whether the markers of two series fell in one cell.
    pub fn draw(&self, sheet: &mut Sheet) -> bool {
        let dressed = self.panel.series.iter().zip(self.panel.dresses());
        let shown = dressed.filter(|(series, _)| self.state.view.shows(series));
        let layers: Vec<_> = shown.map(|(series, dress)| self.layer(series, dress)).collect();
        self.draw_guides(sheet);
        layers.iter().for_each(|layer| self.draw_error_bars(sheet, layer));
        self.draw_dots(sheet, &layers);
        layers.iter().for_each(|layer| self.draw_tags(sheet, layer, &layers));
        let has_shared_markers = self.draw_markers(sheet, &layers);
        if let Some(point) = &self.panel.highlight
            && let Some((x, y)) =
                self.column(self.x.fraction(point.x)).zip(self.row(self.y.fraction(point.y)))
        {
            sheet.put(x, y, self.glyphs.highlight(), theme::CHANGED);
        }
        has_shared_markers
    }

    pub(super) fn column(&self, fraction: f64) -> Option<u16> {
        is_in_sight(fraction).then(|| self.area.x + part(fraction, usize::from(self.area.width)) as u16)
    }

    pub(super) fn row(&self, fraction: f64) -> Option<u16> {
        is_in_sight(fraction)
            .then(|| self.area.bottom() - 1 - part(fraction, usize::from(self.area.height)) as u16)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = (u16, u16)> + use<> {
        let Rect { width, height, .. } = self.area;
        (0..height).flat_map(move |row| (0..width).map(move |column| (column, row)))
    }

    fn layer<'a>(&self, series: &'a Series, dress: Dress) -> Layer<'a> {
        let mut dots = Dots::new(self.area.width, self.area.height);
        let size = (dots.width(), dots.height());
        let thinned = self.state.thinner.borrow_mut().thin(series, self.x, self.y, size);
        thinned.stretches.iter().for_each(|spots| dots.line(spots, series.role == Role::Pinned));
        let mut markers = thinned.points.clone();
        let needs_telling_apart = self.panel.series.len() > 1;
        let columns = usize::from(self.area.width);
        let is_dense = markers.len() > if needs_telling_apart { columns * 2 / 3 } else { columns };
        if is_dense {
            markers.iter().for_each(|spot| dots.point(spot.x, spot.y));
            markers = if needs_telling_apart { self.beacons(&markers, dress) } else { Vec::new() };
        }
        Layer { series, dress, dots, markers, is_dense }
    }

    /// One sample in every few columns. A marker is drawn in the middle of its cell, so the sample nearest to
    /// that is taken; and series take turns, so that theirs do not collide.
    fn beacons(&self, spots: &[Spot], dress: Dress) -> Vec<Spot> {
        let turn = dress.marker.unwrap_or(0) * BEACON_SPACING / 2;
        let mut best: BTreeMap<usize, Spot> = BTreeMap::new();
        let off_middle = |spot: &Spot| (self.height_in_cell(spot) - 0.5).abs();
        for spot in spots {
            let column = part(spot.x, usize::from(self.area.width)) + turn;
            if column % BEACON_SPACING < BEACON_SPACING / 2 {
                let chosen = best.entry(column / BEACON_SPACING).or_insert(*spot);
                *chosen = if off_middle(spot) < off_middle(chosen) { *spot } else { *chosen };
            }
        }
        best.into_values().collect()
    }

    /// From 0 at the bottom of the spot's cell to 1 at its top.
    fn height_in_cell(&self, spot: &Spot) -> f64 {
        let rows = usize::from(self.area.height);
        spot.y * rows as f64 - part(spot.y, rows) as f64
    }

    /// A cell has one colour, so curves that share cells take them in turns: none hides another.
    fn draw_dots(&self, sheet: &mut Sheet, layers: &[Layer]) {
        for (column, row) in self.cells() {
            let present = || layers.iter().filter(|layer| layer.dots.cell(column, row) != 0);
            let turn = usize::from(column + row).checked_rem(present().count());
            if let Some(layer) = turn.and_then(|turn| present().nth(turn)) {
                let symbol = self.glyphs.for_dots(layer.dots.cell(column, row));
                sheet.put(
                    self.area.x + column,
                    self.area.y + row,
                    symbol,
                    series_style(layer.series, layer.dress),
                );
            }
        }
    }

    /// Writes a line's letter on it twice, by preference where it runs alone.
    fn draw_tags(&self, sheet: &mut Sheet, layer: &Layer, layers: &[Layer]) {
        let (Some(letter), Some(rank)) = (tag(self.panel, layer.dress), layer.dress.line) else { return };
        for third in [1, 2] {
            let wanted = usize::from(self.area.width) * third / 3 + rank % 8 * 2;
            let cost = |(column, row): &(u16, u16)| {
                let company = layers.iter().filter(|other| other.dots.cell(*column, *row) != 0).count();
                usize::from(*column).abs_diff(wanted) + usize::from(self.area.width) / 2 * company.min(2)
            };
            let on_line = self.cells().filter(|(column, row)| layer.dots.cell(*column, *row) != 0);
            if let Some((column, row)) = on_line.min_by_key(cost) {
                sheet.put(
                    self.area.x + column,
                    self.area.y + row,
                    letter,
                    series_style(layer.series, layer.dress),
                );
            }
        }
    }

    /// Data goes last, so that a model never covers it.
    fn draw_markers(&self, sheet: &mut Sheet, layers: &[Layer]) -> bool {
        let mut ordered: Vec<_> = layers.iter().enumerate().collect();
        ordered.sort_by_key(|(_, layer)| layer.series.role.is_evidence());
        let mut owners = HashMap::new();
        let mut has_shared = false;
        for (index, layer) in ordered {
            let own = self.glyphs.marker(layer.series, layer.dress.marker.unwrap_or(0));
            let stands_alone = !layer.is_dense && layer.series.style == Stroke::Points;
            let is_fine = stands_alone && layer.series.role == Role::Error && layer.dress.marker == Some(0);
            for spot in &layer.markers {
                let Some((x, y)) = self.column(spot.x).zip(self.row(spot.y)) else { continue };
                let is_shared = stands_alone && *owners.entry((x, y)).or_insert(index) != index;
                let symbol = match (is_shared, is_fine) {
                    (true, _) => self.glyphs.shared_marker(),
                    (_, true) => self.glyphs.fine_marker(self.height_in_cell(spot)),
                    _ => own,
                };
                sheet.put(x, y, symbol, series_style(layer.series, layer.dress));
                has_shared |= is_shared;
            }
        }
        has_shared
    }

    fn draw_error_bars(&self, sheet: &mut Sheet, layer: &Layer) {
        let style = series_style(layer.series, layer.dress).remove_modifier(theme::STRONG.add_modifier);
        for spot in &layer.markers {
            let Some([low, high]) = layer.series.error_bar(spot.index, self.y) else { continue };
            let ends = self.row(high.min(1.0)).zip(self.row(low.max(0.0)));
            let Some((x, (top, bottom))) = self.column(spot.x).zip(ends) else { continue };
            for y in top..=bottom {
                let symbol = match y {
                    _ if y == top && is_in_sight(high) => '┬',
                    _ if y == bottom && is_in_sight(low) => '┴',
                    _ => '│',
                };
                sheet.put(x, y, self.glyphs.pick(symbol, '|'), style);
            }
        }
    }
}
