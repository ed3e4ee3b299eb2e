//! Where the panes go. A large screen shows them all; a small one, those that go with the focus.

use bancada_sdk::text::printable;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{DataView, Pane, Subject, reading};
use crate::parts::{draw_empty, draw_lines, draw_on_lower_border, panel, text};
use crate::view::Scene;

const WIDE: u16 = 116;
const TALL: u16 = 32;

/// A pane that is not shown has an empty place.
#[derive(Default)]
struct Places {
    columns: Rect,
    reading: Rect,
    plot: Rect,
    lines: Rect,
    table: Rect,
}

impl Places {
    fn new(area: Rect, focus: Pane, columns: Option<usize>) -> Self {
        let across = |area, left| Layout::horizontal([left, Fill(1)]).areas::<2>(area);
        let none = Self::default();
        let reading_width = Length((area.width * 2 / 5).clamp(30, 64).min(area.width / 2));
        let Some(columns) = columns else {
            let [reading, lines] = across(area, reading_width);
            return Self { reading, lines, ..none };
        };
        let list_height = text::cells(columns + 3);
        if area.width >= WIDE && area.height >= TALL {
            let top = Length(list_height.max(11).min(area.height * 2 / 5));
            let [top, bottom] = Layout::vertical([top, Fill(1)]).areas(area);
            let [columns, reading] = Layout::horizontal([Fill(1), Length(area.width * 3 / 8)]).areas(top);
            if focus == Pane::Rows {
                let [lines, table] = across(bottom, Fill(1));
                return Self { columns, reading, lines, table, ..none };
            }
            let [plot, side] = Layout::horizontal([Fill(1), Length(reading.width)]).areas(bottom);
            let [lines, table] = Layout::vertical([Fill(1); 2]).areas(side);
            return Self { columns, reading, plot, lines, table };
        }
        match focus {
            Pane::Columns => {
                let [columns, plot] =
                    Layout::vertical([Length(list_height.min(area.height * 9 / 20).max(4)), Fill(1)])
                        .areas(area);
                Self { columns, plot, ..none }
            }
            Pane::Reading => {
                let [reading, side] = across(area, reading_width);
                let [lines, table] = Layout::vertical([Fill(1); 2]).areas(side);
                Self { reading, lines, table, ..none }
            }
            Pane::Rows => {
                let [lines, table] = across(area, Fill(1));
                Self { lines, table, ..none }
            }
        }
    }
}

impl DataView {
    pub(super) fn draw_panes(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        let Some(subject) = Subject::of(scene.workspace) else {
            let next = [("o", "open a logger's file"), ("d", "choose data that a device carries")];
            return draw_empty(
                panel(area, buffer, "Data", true),
                buffer,
                "This session has no data yet.",
                &next,
            );
        };
        let most_lines = if subject.set.is_none() { 6 } else { (area.height / 10).clamp(2, 4) };
        let status = self.status(subject, scene, area.width, most_lines.into());
        let [panes, foot] = Layout::vertical([Fill(1), Length(text::cells(status.len()))]).areas(area);
        draw_lines(foot, buffer, status);

        let focus = self.focus(subject);
        let places = Places::new(panes, focus, subject.set.map(|set| set.columns.len()));
        let inside = panel(places.columns, buffer, &title(subject), focus == Pane::Columns);
        self.draw_columns(inside, buffer, scene, subject, focus == Pane::Columns);
        if places.reading.is_empty() {
            draw_on_lower_border(places.columns, buffer, &reading_in_brief(subject));
        }

        let rows = reading::rows(subject);
        let inside = panel(places.reading, buffer, "How it is read", focus == Pane::Reading);
        self.reading
            .draw(inside, buffer, rows.len(), focus == Pane::Reading, |row| rows[row].line(inside.width));

        let inside = panel(places.plot, buffer, &printable(self.plot.title()), false);
        self.plot.draw(inside, buffer, scene.glyphs);
        if self.plot.chart().is_none()
            && subject.set.is_some_and(|set| !super::mapping::column_at(set, self.columns.index).is_numeric())
        {
            draw_empty(inside, buffer, "This column holds words, which cannot be plotted.", &[]);
        }

        let source = super::sources::path_of(subject.entry).and_then(|path| path.file_name());
        let source = source
            .map_or_else(|| subject.entry.source.to_string(), |name| name.to_string_lossy().into_owned());
        self.rows.areas = [
            panel(places.lines, buffer, &printable(&source), focus == Pane::Rows),
            panel(places.table, buffer, "As read", focus == Pane::Rows),
        ];
        let previewed = self.preview.as_ref().map_or(&[][..], |(_, lines)| lines);
        let set = subject.set.map(|set| &**set);
        let (first, last) = self.rows.draw(buffer, set.map_or(previewed, |set| &set.head), set);
        if let Some(set) = set {
            draw_on_lower_border(places.table, buffer, &format!("rows {first} to {last} of {}", set.rows()));
        }
    }
}

fn title(subject: Subject) -> String {
    let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let columns = subject.set.map(|set| counted(set.columns.len(), "column"));
    let rows = subject.set.map(|set| counted(set.rows(), "row"));
    let kind = subject.set.and_then(|set| set.kind).map(|kind| kind.to_string());
    let following = subject.entry.follow.then(|| "following".to_owned());
    let name = printable(&subject.entry.name).into_owned();
    [Some(name), kind, columns, rows, following].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// For a screen with no room for the guesses: that they are there, and whether they need a look.
fn reading_in_brief(subject: Subject) -> String {
    let doubts = subject.set.iter().flat_map(|set| &set.guesses).filter(|guess| guess.is_doubtful).count();
    let steps = subject.entry.import.prepare.iter().map(|step| step.kind().name().to_owned());
    let doubts = (doubts > 0).then(|| format!("{doubts} in doubt"));
    ["tab: how it is read".to_owned()].into_iter().chain(doubts).chain(steps).collect::<Vec<_>>().join(", ")
}
