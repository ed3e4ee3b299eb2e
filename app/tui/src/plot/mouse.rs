//! The mouse: click to read, drag to pan, the wheel to zoom, and the legend to hide.

use bancada_figure::{Chart, Figure};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::zoom::Direction;
use super::{PlotAction, PlotState};

const WHEEL_ZOOM: f64 = 0.8;

impl PlotState {
    /// Returns whether the event concerned the plot.
    pub fn mouse(&mut self, event: MouseEvent, chart: &Chart) -> bool {
        let at = Position::new(event.column, event.row);
        if let Chart::Figure(figure) = chart {
            return self.mouse_on_curves(event.kind, at, figure);
        }
        let Some((_, cell)) = under(&self.drawn.get_mut().cells, at) else { return false };
        match (event.kind, chart) {
            (MouseEventKind::Down(_) | MouseEventKind::Drag(_), _) => self.cell = Some(cell),
            (MouseEventKind::ScrollUp, Chart::HeatMap(_)) => {
                self.cell = Some(cell);
                self.apply(PlotAction::ZoomIn, chart);
            }
            (MouseEventKind::ScrollDown, Chart::HeatMap(_)) => self.apply(PlotAction::ZoomOut, chart),
            _ => return false,
        }
        true
    }

    fn mouse_on_curves(&mut self, kind: MouseEventKind, at: Position, figure: &Figure) -> bool {
        let drawn = self.drawn.get_mut();
        let (entry, panel) = (under(&drawn.entries, at), under(&drawn.panels, at));
        let ruler = self.x_ruler(figure);
        let x =
            panel.map(|(area, _)| ruler.value_at((f64::from(at.x - area.x) + 0.5) / f64::from(area.width)));
        let on_sample = |x: f64| Some(self.nearest_stop(figure, x, self.reach(&ruler, x)).unwrap_or(x));
        match (kind, x, entry, self.grip) {
            (MouseEventKind::Down(MouseButton::Left), _, Some((_, index)), _) => {
                self.toggle_curve(figure, index)
            }
            (MouseEventKind::Down(MouseButton::Left), Some(x), ..) => {
                (self.cursor, self.grip) = (on_sample(x), Some(at))
            }
            (MouseEventKind::Down(MouseButton::Right), Some(x), ..) => {
                self.mark = on_sample(x);
                self.cursor = self.cursor.or(self.mark);
            }
            (MouseEventKind::Drag(MouseButton::Left), .., Some(grip)) => {
                self.pan(figure, Direction::X, (f64::from(grip.x) - f64::from(at.x)) / self.columns());
                self.grip = Some(at);
            }
            (MouseEventKind::Up(_), .., Some(_)) => self.grip = None,
            (MouseEventKind::ScrollUp, Some(_), ..) => self.zoom(figure, Direction::X, WHEEL_ZOOM, x),
            (MouseEventKind::ScrollDown, Some(_), ..) => self.zoom(figure, Direction::X, 1.0 / WHEEL_ZOOM, x),
            _ => return false,
        }
        true
    }
}

fn under<T: Copy>(places: &[(Rect, T)], at: Position) -> Option<(Rect, T)> {
    places.iter().copied().find(|(area, _)| area.contains(at))
}
