//! Moving the cursor, and what it points at.

use bancada_figure::{Chart, Figure, Ruler, Samples, Span, Style};

use super::state::all_series;
use super::zoom::Direction;
use super::{PlotAction, PlotState};

/// Stands for the width of a plot that has not been drawn yet.
const USUAL_COLUMNS: u16 = 80;

/// What the cursor is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    /// The sample nearest to the cursor, in the selected curve or else the first one shown.
    Sample {
        panel: usize,
        series: usize,
        index: usize,
    },
    Cell {
        column: usize,
        row: usize,
    },
    /// A row of bars.
    Row(usize),
}

impl PlotState {
    pub fn picked(&self, chart: &Chart) -> Option<Pick> {
        match chart {
            Chart::Figure(figure) => {
                let cursor = self.cursor?;
                let shown = all_series(figure).skip(self.selected.unwrap_or(0));
                let (panel, curve) = shown.into_iter().find(|(_, series)| self.view.shows(series))?;
                let series =
                    figure.panels[panel].series.iter().position(|other| std::ptr::eq(other, curve))?;
                let index = curve.samples.nearest(cursor, curve.samples.x_span()?)?;
                Some(Pick::Sample { panel, series, index })
            }
            Chart::HeatMap(map) => {
                let (column, row) = self.cell?;
                (column < map.columns.len() && row < map.rows.len()).then_some(Pick::Cell { column, row })
            }
            Chart::Bars(bars) => {
                self.cell.map(|(_, row)| row).filter(|row| *row < bars.rows.len()).map(Pick::Row)
            }
        }
    }

    /// The cursor's place along x, in the axis' own unit.
    pub fn cursor(&self) -> Option<f64> {
        self.cursor
    }

    /// The stretch of x between the two cursors.
    pub fn marked_span(&self) -> Option<Span> {
        Some(Span::new(self.cursor?, self.mark?))
    }

    pub(super) fn columns(&self) -> f64 {
        f64::from(self.drawn.borrow().panels.first().map_or(USUAL_COLUMNS, |(area, _)| area.width.max(1)))
    }

    /// The values within half a column of `x`.
    pub(super) fn reach(&self, ruler: &Ruler, x: f64) -> Span {
        let (at, half) = (ruler.fraction(x), 0.5 / self.columns());
        Span::new(ruler.value_at(at - half), ruler.value_at(at + half))
    }

    pub(super) fn show_cursor(&mut self, figure: &Figure) {
        let ruler = self.x_ruler(figure);
        if !self.cursor.is_some_and(|x| ruler.window().contains(x)) {
            let middle = ruler.value_at(0.5);
            self.cursor = Some(self.nearest_stop(figure, middle, ruler.window()).unwrap_or(middle));
        }
    }

    /// The samples that the cursor likes to stop on: those with markers, if any are shown.
    fn stops<'a>(&self, figure: &'a Figure) -> Vec<&'a Samples> {
        let shown = all_series(figure).map(|(_, series)| series).filter(|series| self.view.shows(series));
        let (lines, marked): (Vec<_>, Vec<_>) = shown.partition(|series| series.style == Style::Line);
        if marked.is_empty() { lines } else { marked }.into_iter().map(|series| &series.samples).collect()
    }

    pub(super) fn nearest_stop(&self, figure: &Figure, x: f64, within: Span) -> Option<f64> {
        let nearest = |samples: &Samples| samples.nearest(x, within).map(|index| samples.x()[index]);
        self.stops(figure)
            .into_iter()
            .filter_map(nearest)
            .min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs()))
    }

    /// Moves by about so many columns, landing on a sample where one is passed. With no line to read between
    /// samples, it jumps to the next one.
    pub(super) fn move_cursor(&mut self, figure: &Figure, columns: f64) {
        let ruler = self.x_ruler(figure);
        let Some(from) = self.cursor.filter(|x| ruler.window().contains(*x)) else {
            return self.show_cursor(figure);
        };
        let Some(data) = self.stops(figure).iter().filter_map(|samples| samples.x_span()).reduce(Span::union)
        else {
            return;
        };
        let lines =
            all_series(figure).filter(|(_, series)| series.style == Style::Line && self.view.shows(series));
        let lines = lines.filter_map(|(_, series)| series.samples.x_span()).reduce(Span::union);
        let limits = lines.map_or(data, |lines| lines.union(data));
        let target =
            ruler.value_at(ruler.fraction(from) + columns / self.columns()).clamp(limits.low, limits.high);
        let (beside, end) =
            if columns > 0.0 { (from.next_up(), f64::MAX) } else { (from.next_down(), f64::MIN) };
        let passed = self.nearest_stop(figure, target, Span::new(beside, target)).filter(|_| target != from);
        let next = || self.nearest_stop(figure, from, Span::new(beside, end));
        let to = passed.or_else(|| if lines.is_some() { Some(target) } else { next() }).unwrap_or(from);
        self.cursor = Some(to);
        let at = ruler.fraction(to);
        if at.is_finite() && !ruler.window().contains(to) {
            self.pan(figure, Direction::X, at - if at > 1.0 { 0.75 } else { 0.25 });
        }
    }

    /// Moves the cursor of a heat map, whose rows count upwards, or of bars, whose rows count downwards.
    pub(super) fn move_cell(&mut self, action: PlotAction, (columns, rows): (usize, usize), chart: &Chart) {
        use PlotAction::*;
        let (up, start) = match chart {
            Chart::HeatMap(map) => (1, map.highlight.unwrap_or((columns / 2, rows / 2))),
            _ => (-1, (0, 0)),
        };
        let (across, along) = match action {
            ToggleCursor => {
                self.cell = if self.cell.is_some() { None } else { Some(start) };
                return;
            }
            CursorLeft => (-1, 0),
            CursorRight => (1, 0),
            CursorUp | CursorFarLeft => (0, up),
            CursorDown | CursorFarRight => (0, -up),
            _ => return,
        };
        let moved =
            |index: usize, by, count: usize| index.saturating_add_signed(by).min(count.saturating_sub(1));
        let step = |(column, row)| (moved(column, across, columns), moved(row, along, rows));
        self.cell = Some(self.cell.map_or(start, step));
    }
}
