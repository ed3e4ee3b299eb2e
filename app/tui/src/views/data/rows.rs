//! The file's own lines, beside the table that was read from them.

use std::sync::Arc;

use bancada_import::{Column, ColumnKind, DataSet, LineRole, RawLine, preview_file};
use bancada_sdk::text::{heading, number};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use super::sources::path_of;
use super::{DataView, Message, Subject};
use crate::parts::{Motion, draw_lines, text};
use crate::theme;
use crate::view::Context;

/// Characters that the lines move sideways for each column of the table.
const CHARACTERS_PER_STEP: usize = 8;
const WIDEST_CELL: usize = 20;

/// The two scroll together: first through whatever stands above the table, then through its rows.
#[derive(Default)]
pub struct Scroll {
    /// `None` until the user scrolls: then it starts just above the table.
    line: Option<usize>,
    steps_right: usize,
    /// As last drawn.
    start: usize,
    places: usize,
    pub areas: [Rect; 2],
}

impl Scroll {
    pub fn go(&mut self, motion: Motion) {
        let page = usize::from(self.areas[0].height.saturating_sub(1));
        self.line = Some(motion.from(self.line.unwrap_or(self.start), self.places, page));
    }

    pub fn slide(&mut self, steps: isize, set: Option<&Arc<DataSet>>) {
        let most = set.map_or(0, |set| set.columns.len() * 3).max(16);
        self.steps_right = self.steps_right.saturating_add_signed(steps).min(most);
    }

    /// Follows the wheel. True for a click.
    pub fn mouse(&mut self, mouse: MouseEvent) -> bool {
        let is_over = self.areas.iter().any(|area| area.contains(Position::new(mouse.column, mouse.row)));
        if let Some(motion) = Motion::of_wheel(mouse).filter(|_| is_over) {
            self.go(motion);
        }
        is_over && mouse.kind == MouseEventKind::Down(MouseButton::Left)
    }

    /// Draws into `areas`. Returns the numbers of the first and last rows of the table in sight.
    pub fn draw(&mut self, buffer: &mut Buffer, lines: &[RawLine], set: Option<&DataSet>) -> (usize, usize) {
        let [lines_area, table_area] = self.areas;
        let first_of =
            |is_it: fn(LineRole) -> bool| lines.iter().position(|line| is_it(line.role)).unwrap_or(0);
        let above = first_of(|role| role == LineRole::Data);
        let (rows, height) = (set.map_or(0, DataSet::rows), usize::from(lines_area.height));
        let table_height = usize::from(table_area.height.saturating_sub(1));
        // Where the table's first row stands level with its line.
        let level = above.saturating_sub(1);
        self.start =
            if above < height / 2 { 0 } else { first_of(|role| role != LineRole::Other).saturating_sub(2) };
        self.places = lines.len().saturating_sub(height).max(level + rows.saturating_sub(table_height)) + 1;
        let line = self.line.unwrap_or(self.start).min(self.places - 1);

        let shown = lines.iter().skip(line.min(lines.len().saturating_sub(height)));
        draw_lines(lines_area, buffer, shown.map(|line| raw_line(line, self.steps_right, lines_area.width)));
        let first = line.saturating_sub(level).min(rows.saturating_sub(table_height));
        let in_sight = first..rows.min(first + table_height);
        if let Some(set) = set {
            draw_lines(
                table_area,
                buffer,
                table_lines(set, in_sight.clone(), self.steps_right, table_area.width),
            );
        }
        (in_sight.start + 1, in_sight.end)
    }
}

/// A letter in the margin tells what the line was taken for: names, units, or no part of the table.
fn raw_line(line: &RawLine, steps_right: usize, width: u16) -> Line<'static> {
    let (mark, style) = match line.role {
        LineRole::Header => ('n', theme::HEADING),
        LineRole::Units => ('u', theme::ACCENT),
        LineRole::Data => ('│', theme::PLAIN),
        LineRole::Other => (' ', theme::MUTED),
    };
    let rest: String = line.text.chars().skip(steps_right * CHARACTERS_PER_STEP).collect();
    let text = text::clip(&rest, usize::from(width).saturating_sub(6));
    Line::from(vec![
        Span::styled(format!("{:3} {mark} ", line.number), theme::MUTED),
        Span::styled(text, style),
    ])
}

/// A long name is cut, and its unit kept.
fn heading_of(column: &Column) -> String {
    heading(&text::clip(&column.name, 12), column.unit.as_deref().unwrap_or_default())
}

fn cell(column: &Column, row: usize) -> Span<'static> {
    match column.values[row] {
        _ if column.kind == ColumnKind::Text => Span::raw(column.text_at(row).unwrap_or_default().to_owned()),
        value if value.is_nan() => Span::styled("gap", theme::WARNING),
        value => Span::raw(number(value, 9)),
    }
}

fn table_lines(
    set: &DataSet,
    rows: std::ops::Range<usize>,
    steps_right: usize,
    width: u16,
) -> Vec<Line<'static>> {
    let mut lines = vec![Line::default(); rows.len() + 1];
    for column in &set.columns[steps_right.min(set.columns.len() - 1)..] {
        let cells: Vec<_> = rows.clone().map(|row| cell(column, row)).collect();
        let heading = Span::styled(heading_of(column), theme::HEADING);
        let cells_width =
            cells.iter().map(Span::width).chain([heading.width()]).max().unwrap_or(0).min(WIDEST_CELL);
        // Part of a number would be another number.
        if lines[0].width() + cells_width > usize::from(width) {
            lines[0].push_span(Span::styled("›", theme::MUTED));
            break;
        }
        for (line, span) in lines.iter_mut().zip([heading].into_iter().chain(cells)) {
            line.push_span(Span::styled(text::right(&span.content, cells_width) + "  ", span.style));
        }
    }
    lines
}

impl DataView {
    /// A file that gives no table still has lines, and they show which guess to override.
    pub(super) fn refresh_preview(&mut self, cx: &mut Context<Message>) {
        let has_failed = |subject: &Subject| {
            cx.workspace.loaded(&subject.entry.name).is_some_and(|loaded| loaded.problem().is_some())
        };
        let Some(entry) = Subject::of(cx.workspace).filter(has_failed).map(|subject| subject.entry.clone())
        else {
            self.preview = None;
            return;
        };
        if let Some(path) =
            path_of(&entry).filter(|_| self.preview.as_ref().is_none_or(|(asked, _)| *asked != entry))
        {
            let (path, settings, name) = (path.to_owned(), entry.import.clone(), entry.name.clone());
            cx.spawn_quietly(
                move |_| Ok(preview_file(&path, &settings)?),
                |lines| Message::Previewed(name, lines),
            );
            self.preview = Some((entry, Vec::new()));
        }
    }
}
