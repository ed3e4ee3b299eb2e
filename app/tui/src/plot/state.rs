//! What a plot remembers between frames.

use std::cell::RefCell;

use bancada_figure::{Axis, Chart, Figure, Gauge, Ruler, Series, Span, View};
use ratatui::layout::{Position, Rect};

use super::PlotAction;
use super::thinned::Thinner;
use super::zoom::Direction;

/// An automatic range is kept while the data fills at least this much of it.
const LEAST_FILL_X: f64 = 0.75;
const LEAST_FILL_Y: f64 = 0.5;
/// Room left when data outgrows its range, so that the next nudges fit as well.
const HEADROOM: f64 = 0.08;

#[derive(Clone, Debug, Default)]
pub struct PlotState {
    /// The part that is saved with a session and that exported pictures follow.
    pub view: View,
    /// Along x, in the axis' own unit.
    pub(super) cursor: Option<f64>,
    pub(super) mark: Option<f64>,
    /// The cursor of a heat map or of bars: a column and a row.
    pub(super) cell: Option<(usize, usize)>,
    /// Counting through the series of all panels.
    pub(super) selected: Option<usize>,
    /// Where the mouse last was while its button is down.
    pub(super) grip: Option<Position>,
    // Drawing only reads the state, but it alone knows the size of things.
    pub(super) drawn: RefCell<Drawn>,
    pub(super) thinner: RefCell<Thinner>,
    steady: RefCell<Vec<Steady>>,
}

/// Where things were in the last frame, for the mouse and for steps of one column.
#[derive(Clone, Debug, Default)]
pub(super) struct Drawn {
    /// The area of each panel's curves, with its index.
    pub panels: Vec<(Rect, usize)>,
    /// Legend entries, with the index of their series among all.
    pub entries: Vec<(Rect, usize)>,
    pub cells: Vec<(Rect, (usize, usize))>,
}

/// The automatic range that an axis had last.
#[derive(Clone, Debug)]
struct Steady {
    /// `None` for the x axis.
    panel: Option<usize>,
    rows: u16,
    needed: Span,
    ruler: Ruler,
}

impl PlotState {
    pub fn apply(&mut self, action: PlotAction, chart: &Chart) {
        use PlotAction::*;
        match (action, chart) {
            (Reset, _) => self.reset(),
            (ToggleLogX, _) => self.change_axis(self.x_axis(chart), toggle_log),
            (ToggleLogY, _) => self.change_axis(self.y_axis(chart), toggle_log),
            (NextUnitX, _) => self.change_axis(self.x_axis(chart), next_unit),
            (NextUnitY, _) => self.change_axis(self.y_axis(chart), next_unit),
            (_, Chart::Figure(figure)) => self.apply_to_curves(action, figure),
            (_, Chart::HeatMap(map)) => self.apply_to_map(action, map, chart),
            (_, Chart::Bars(bars)) => self.move_cell(action, (1, bars.rows.len()), chart),
        }
    }

    fn apply_to_curves(&mut self, action: PlotAction, figure: &Figure) {
        use PlotAction::*;
        let along_y = Direction::Y(self.selected_panel(figure));
        match action {
            ZoomIn => self.zoom(figure, Direction::X, 0.5, self.cursor),
            ZoomOut => self.zoom(figure, Direction::X, 2.0, self.cursor),
            ZoomInY => self.zoom(figure, along_y, 0.5, None),
            ZoomOutY => self.zoom(figure, along_y, 2.0, None),
            PanLeft => self.pan(figure, Direction::X, -0.25),
            PanRight => self.pan(figure, Direction::X, 0.25),
            PanUp => self.pan(figure, along_y, 0.25),
            PanDown => self.pan(figure, along_y, -0.25),
            ToggleCursor if self.cursor.is_some() => (self.cursor, self.mark) = (None, None),
            ToggleCursor => self.show_cursor(figure),
            CursorLeft => self.move_cursor(figure, -1.0),
            CursorRight => self.move_cursor(figure, 1.0),
            CursorFarLeft => self.move_cursor(figure, -10.0),
            CursorFarRight => self.move_cursor(figure, 10.0),
            ToggleMark => {
                self.show_cursor(figure);
                self.mark = if self.mark.is_some() { None } else { self.cursor };
            }
            NextCurve | CursorDown => self.select_curve(figure, true),
            CursorUp => self.select_curve(figure, false),
            ToggleCurve => self.toggle_curve(figure, self.selected.unwrap_or(0)),
            Reset | ToggleLogX | ToggleLogY | NextUnitX | NextUnitY => {}
        }
    }

    fn reset(&mut self) {
        self.view.axes.values_mut().for_each(|axis| axis.range = None);
        self.view.axes.retain(|_, axis| *axis != Default::default());
        *self = Self { view: std::mem::take(&mut self.view), drawn: self.drawn.clone(), ..Self::default() };
    }

    /// Goes round through every curve, and through none.
    fn select_curve(&mut self, figure: &Figure, is_forward: bool) {
        let count = all_series(figure).count();
        let next = match (self.selected, is_forward) {
            (None, true) => Some(0),
            (Some(index), true) => Some(index + 1),
            (index, false) => index.unwrap_or(count).checked_sub(1),
        };
        self.selected = next.filter(|index| *index < count);
    }

    pub(super) fn toggle_curve(&mut self, figure: &Figure, index: usize) {
        if let Some((_, series)) = all_series(figure).nth(index) {
            self.view.toggle(series);
            self.selected = Some(index);
            self.forget_ranges();
        }
    }

    pub(super) fn selected_panel(&self, figure: &Figure) -> usize {
        self.selected.and_then(|index| all_series(figure).nth(index)).map_or(0, |(panel, _)| panel)
    }

    fn x_axis<'a>(&self, chart: &'a Chart) -> Option<&'a Axis> {
        match chart {
            Chart::Figure(figure) => Some(&figure.x),
            Chart::HeatMap(map) => Some(&map.x),
            Chart::Bars(bars) => Some(&bars.value),
        }
    }

    fn y_axis<'a>(&self, chart: &'a Chart) -> Option<&'a Axis> {
        match chart {
            Chart::Figure(figure) => figure.panels.get(self.selected_panel(figure)).map(|panel| &panel.y),
            Chart::HeatMap(map) => Some(&map.value),
            Chart::Bars(bars) => Some(&bars.value),
        }
    }

    fn change_axis(&mut self, axis: Option<&Axis>, change: fn(&mut View, &Axis)) {
        if let Some(axis) = axis {
            change(&mut self.view, axis);
        }
    }

    pub(super) fn forget_ranges(&mut self) {
        self.steady.get_mut().clear();
    }

    pub(super) fn x_ruler(&self, figure: &Figure) -> Ruler {
        self.steadied(None, 0, figure.x_ruler(&self.view))
    }

    /// The ruler to draw with, given the one that the data needs. It stays as it was while the data fits it
    /// well, so that a nudged parameter moves the curve and not the axis.
    pub(super) fn steadied(&self, panel: Option<usize>, rows: u16, needed: Ruler) -> Ruler {
        let fitted =
            |ruler: &Ruler| if panel.is_some() { ruler.fitted_to_cells(rows) } else { ruler.clone() };
        if self.view.axis(&needed.gauge.axis).range.is_some() {
            return fitted(&needed);
        }
        let mut remembered = self.steady.borrow_mut();
        let last =
            remembered.iter().position(|last| last.panel == panel).map(|at| remembered.swap_remove(at));
        let last = last.filter(|last| last.rows == rows && last.ruler.gauge == needed.gauge);
        let least_fill = if panel.is_some() { LEAST_FILL_Y } else { LEAST_FILL_X };
        let span = needed.span();
        let ruler = match last {
            Some(last) if last.needed == span => last.ruler,
            Some(last) if span.width() < least_fill * last.ruler.span().width() => fitted(&needed),
            Some(last) if last.ruler.span().covers(span) => last.ruler,
            Some(last) => {
                let room = |is_outgrown: bool| if is_outgrown { HEADROOM } else { 0.0 };
                let (low, high) =
                    (room(span.low < last.ruler.span().low), room(span.high > last.ruler.span().high));
                fitted(&needed.with_span(Span::new(span.at(-low), span.at(1.0 + high))))
            }
            None => fitted(&needed),
        };
        remembered.push(Steady { panel, rows, needed: span, ruler: ruler.clone() });
        ruler
    }
}

/// Every series of a figure, with the index of its panel.
pub(super) fn all_series(figure: &Figure) -> impl Iterator<Item = (usize, &Series)> {
    figure
        .panels
        .iter()
        .enumerate()
        .flat_map(|(index, panel)| panel.series.iter().map(move |series| (index, series)))
}

fn toggle_log(view: &mut View, axis: &Axis) {
    let is_log = !Gauge::new(axis, view).is_log();
    let is_declared = is_log == Gauge::new(axis, &View::default()).is_log();
    view.change_axis(axis, |choice| choice.log = (!is_declared).then_some(is_log));
}

fn next_unit(view: &mut View, axis: &Axis) {
    let unit = Gauge::new(axis, view).next_unit();
    view.change_axis(axis, |choice| choice.unit = unit);
}
