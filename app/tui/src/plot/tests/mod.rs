mod behaviour;
mod looks;
mod robustness;

use bancada_figure::specimens::*;
use bancada_figure::{Axis, Chart, Figure, Panel, Role, Series};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Glyphs, Plot, PlotAction, PlotState};

fn draw(chart: &Chart, state: &PlotState, glyphs: Glyphs, (width, height): (u16, u16)) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
    Plot::new(chart, glyphs).render(buffer.area, &mut buffer, state);
    buffer
}

fn text(buffer: &Buffer) -> String {
    let line = |y: u16| {
        let mut line = String::new();
        while line.width() < usize::from(buffer.area.width) {
            line += buffer[(line.width() as u16, y)].symbol();
        }
        line.trim_end().to_owned() + "\n"
    };
    (0..buffer.area.height).map(line).collect()
}

fn screen(chart: &Chart, state: &PlotState) -> String {
    text(&draw(chart, state, Glyphs::Braille, (78, 20)))
}

fn after(chart: &Chart, actions: &[PlotAction]) -> PlotState {
    let mut state = PlotState::default();
    for action in actions {
        screen(chart, &state);
        state.apply(*action, chart);
    }
    state
}

fn alone(series: Series) -> Chart {
    Figure::new("", Axis::new("time", "s"))
        .with_panel(Panel::new(Axis::new("level", "V")).with_series(series))
        .into()
}
