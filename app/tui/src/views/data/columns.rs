//! The list of columns: name, unit, a small plot, range, and the part that each plays.

use bancada_import::{Column, ColumnKind, DataSet};
use bancada_sdk::text::number;
use bancada_sdk::units::pretty;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::charts::Sketch;
use super::parts_played::parts_of;
use super::{DataView, Subject};
use crate::parts::{draw_lines, text};
use crate::plot::Sparkline;
use crate::theme;
use crate::view::Scene;

/// The widths of the fields, each with the gap after it. Those that do not fit are 0.
struct Widths {
    name: usize,
    unit: usize,
    shape: usize,
    range: usize,
    part: usize,
}

impl Widths {
    fn new(set: &DataSet, ranges: &[String], parts: &[Span], width: u16) -> Self {
        let width = usize::from(width);
        let widest = |texts: &mut dyn Iterator<Item = usize>, least: usize, most: usize| {
            texts.max().unwrap_or(0).min(most).max(least) + 2
        };
        let name = widest(&mut set.columns.iter().map(|column| text::width(&column.name)), 6, width / 4);
        let unit = widest(&mut set.columns.iter().map(|column| text::width(&unit_of(column))), 4, 8);
        let range = widest(&mut ranges.iter().map(|range| text::width(range)), 5, 30);
        let part = widest(&mut parts.iter().map(Span::width), 32, 60);
        let spare = width.saturating_sub(name + unit + part - 2);
        let range = if spare >= range + 10 { range } else { 0 };
        let shape = (spare - range).clamp(10, 22);
        Self { name, unit, shape, range, part: width.saturating_sub(name + unit + shape + range) }
    }

    fn line(&self, fields: [Span; 5]) -> Line<'static> {
        let widths = [self.name, self.unit, self.shape, self.range, self.part + 1];
        let field = |(span, width): (Span, usize)| {
            Span::styled(text::left(&text::clip(&span.content, width.saturating_sub(1)), width), span.style)
        };
        fields.into_iter().zip(widths).map(field).collect()
    }
}

fn unit_of(column: &Column) -> String {
    column
        .unit
        .as_deref()
        .map(|unit| if unit == "-" { unit.to_owned() } else { pretty(unit) })
        .unwrap_or_default()
}

fn range_of(column: &Column, sketch: Option<&Sketch>) -> String {
    let Some(sketch) = sketch.filter(|_| column.is_numeric()) else { return String::new() };
    let range = match sketch.samples.y_span() {
        None => return "empty".to_owned(),
        Some(span) if span.width() == 0.0 => number(span.low, 4),
        Some(span) => format!("{} to {}", number(span.low, 4), number(span.high, 4)),
    };
    match sketch.gaps {
        0 => range,
        1 => format!("{range}, 1 gap"),
        gaps => format!("{range}, {gaps} gaps"),
    }
}

impl DataView {
    pub(super) fn draw_columns(
        &mut self,
        area: Rect,
        buffer: &mut Buffer,
        scene: Scene,
        subject: Subject,
        has_focus: bool,
    ) {
        let Some(set) = subject.set else { return };
        let [heading, list] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let (count, charts) = (set.columns.len(), &self.charts);
        let ranges: Vec<_> =
            (0..count).map(|index| range_of(&set.columns[index], charts.sketch(set, index))).collect();

        let given = subject.compare.map(|index| &scene.workspace.session().compares[index].mapping);
        let inferred = subject.result().map(|result| &result.comparison.mapping);
        let part = |index: usize| {
            let parts =
                |mapping: Option<_>| mapping.map(|mapping| parts_of(mapping, set, index)).unwrap_or_default();
            let words = |parts: Vec<_>| parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
            match (parts(given), parts(inferred)) {
                (given, _) if !given.is_empty() => Span::styled(words(given), theme::ACCENT),
                (_, inferred) if !inferred.is_empty() => Span::raw(format!("{} (inferred)", words(inferred))),
                _ if has_focus && index == self.columns.index => Span::raw("enter maps it"),
                _ => Span::raw(""),
            }
        };
        let shown = self.columns.clone().window(list, count);
        let parts: Vec<_> = shown.clone().map(part).collect();
        let widths = Widths::new(set, &ranges, &parts, area.width);
        let headings =
            ["column", "unit", "shape", "range", "to the model"].map(|word| Span::styled(word, theme::MUTED));
        draw_lines(heading, buffer, [widths.line(headings)]);
        self.columns.draw(list, buffer, count, has_focus, |index| {
            let column = &set.columns[index];
            let words = match column.kind {
                ColumnKind::Text => column
                    .text
                    .iter()
                    .flat_map(|cells| cells.iter().take(1000).filter(|cell| !cell.is_empty()).take(4))
                    .collect::<Vec<_>>()
                    .join(", "),
                _ => String::new(),
            };
            let name = if column.kind == ColumnKind::Computed { theme::CHANGED } else { theme::PLAIN };
            widths.line([
                Span::styled(&*column.name, name),
                unit_of(column).into(),
                Span::styled(words, theme::MUTED),
                Span::raw(&*ranges[index]),
                parts[index - shown.start].clone(),
            ])
        });
        for (index, row) in shown.zip(list.rows()) {
            let Some(sketch) = charts.sketch(set, index) else { continue };
            let place = Rect {
                x: row.x + text::cells(widths.name + widths.unit),
                width: text::cells(widths.shape - 2),
                ..row
            };
            let style =
                if has_focus && index == self.columns.index { theme::SELECTED } else { theme::curve(0) };
            Sparkline { samples: &sketch.samples, glyphs: scene.glyphs, style }
                .render(place.intersection(row), buffer);
        }
    }
}
