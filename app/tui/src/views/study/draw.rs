//! The view's layout: what is asked on top, the picture and the table, and what came of it below.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::report::Report;
use super::running::{Attempt, State};
use super::{StudyView, fields};
use crate::parts::{Sheet, draw_empty, draw_lines, draw_on_lower_border, panel, text};
use crate::theme;
use crate::view::Scene;

/// The table stands beside the picture if that leaves the picture this many columns.
const ROOMY_PICTURE: usize = 80;
const FOOT_LINES: u16 = 4;
/// Below this height the picture needs the room of the study's note.
const ROOM_FOR_NOTE: u16 = 28;

pub fn view(view: &mut StudyView, area: Rect, buffer: &mut Buffer, scene: Scene) {
    let Some(attempt) = &view.attempt else {
        let reason = match view.shelf.nearby(scene.workspace).count() {
            0 => "A study sweeps, optimises or ranks the parameters of a model.".to_owned(),
            count => format!("This device carries {count} ready-made studies."),
        };
        let next = [("p", "pick a study and run it"), ("n", "set up a sweep, an optimisation or a ranking")];
        return draw_empty(panel(area, buffer, "Study", true), buffer, &reason, &next);
    };
    let place = view.place();
    let report = place.map(|(part, _)| &attempt.reports[part]);
    let inner_width = area.width.saturating_sub(2);
    let mut said = foot(attempt, report, inner_width, scene);
    if area.height >= ROOM_FOR_NOTE && !attempt.study.note.is_empty() {
        said.extend(text::paragraph(&attempt.study.note, inner_width, theme::MUTED));
    }
    let foot_height = text::cells(said.len()).min(FOOT_LINES).min(area.height / 6);
    let [top, middle, bottom] =
        Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(foot_height)])
            .areas(area);
    draw_lines(
        top.inner(Margin::new(1, 0)),
        buffer,
        [head(attempt, place.map_or(0, |(part, _)| part), inner_width)],
    );
    draw_lines(bottom.inner(Margin::new(1, 0)), buffer, said);

    let Some(report) = report else {
        let inside = panel(middle, buffer, "Study", true);
        if let State::Failed(problem) = &attempt.state {
            draw_empty(
                inside,
                buffer,
                problem.text(),
                &[("e", "change a setting"), ("p", "pick another study")],
            );
        }
        return;
    };
    let (picture, table) = split(middle, report, view.pane.chart().is_some());
    let pages = view.pages().count();
    let count = if pages > 1 { format!("{}/{pages} ", view.page.min(pages - 1) + 1) } else { String::new() };
    let inside = panel(picture, buffer, &format!("{count}{}", view.pane.title()), false);
    view.pane.draw(inside, buffer, scene.glyphs);

    let caption = report.findings.listings.first().map_or("", |listing| &listing.caption);
    let inside = panel(table, buffer, if caption.is_empty() { "results" } else { caption }, true);
    let [heading, rows] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(inside);
    let (skipped, room) = (view.skipped_columns, usize::from(inside.width));
    draw_lines(heading, buffer, [report.heading.line(skipped, room)]);
    view.selection.draw(rows, buffer, report.rows.len(), true, |row| report.rows[row].line(skipped, room));
    if report.width > room {
        draw_on_lower_border(table, buffer, "( ) more columns");
    }
}

fn split(area: Rect, report: &Report, has_picture: bool) -> (Rect, Rect) {
    if !has_picture {
        return (Rect::default(), area);
    }
    let table_width = report.width.max(40) + 2;
    if usize::from(area.width) >= table_width + ROOMY_PICTURE {
        let spare = (usize::from(area.width) - table_width - ROOMY_PICTURE) / 3;
        let table = Constraint::Length(text::cells(table_width + spare));
        let [table, picture] = Layout::horizontal([table, Constraint::Fill(1)]).areas(area);
        return (picture, table);
    }
    let height = text::cells(report.rows.len() + 3).min((area.height / 3).max(5));
    Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas::<2>(area).into()
}

fn head(attempt: &Attempt, part: usize, width: u16) -> Line<'static> {
    let study = &attempt.study;
    let title = text::clip(if study.title.is_empty() { &study.name } else { &study.title }, width.into());
    let room = usize::from(width).saturating_sub(text::width(&title));
    let asked = text::clip(&format!("  {}", fields::summary(study, part)), room);
    Line::from(vec![Span::styled(title, theme::HEADING), Span::styled(asked, theme::MUTED)])
}

fn foot(attempt: &Attempt, report: Option<&Report>, width: u16, scene: Scene) -> Vec<Line<'static>> {
    let state = match &attempt.state {
        State::Running(job) => scene.jobs.running(*job).map(|job| (job.progress_text(12), theme::ACCENT)),
        State::Stopped => Some((
            "Stopped, so these results are partial. Press r to run it again.".to_owned(),
            theme::WARNING,
        )),
        State::Failed(problem) => report.map(|_| (problem.to_string(), theme::BAD)),
        State::Done => None,
    };
    let findings = report.map(|report| &report.findings).into_iter();
    let warnings = findings
        .clone()
        .flat_map(|it| &it.warnings)
        .map(|words| (format!("warning: {words}"), theme::WARNING));
    let remarks = findings.flat_map(|it| &it.remarks).map(|words| (words.clone(), theme::PLAIN));
    let said = state.into_iter().chain(remarks).chain(warnings);
    said.flat_map(|(words, style)| text::paragraph(&words, width, style)).collect()
}

/// All that the head and the foot may have had no room for.
pub fn about(attempt: &Attempt) -> Sheet {
    let study = &attempt.study;
    let mut sheet = Sheet::new(&study.name).styled(&study.title, theme::STRONG).text(&study.note);
    for (index, part) in study.parts().enumerate() {
        let title =
            if part.title().is_empty() { format!("Part {}", index + 1) } else { part.title().to_owned() };
        sheet = sheet.heading(&title).styled(fields::summary(study, index), theme::MUTED);
        if let Some(Report { findings, .. }) = attempt.reports.get(index) {
            sheet = findings.remarks.iter().fold(sheet, Sheet::text);
            sheet = findings.warnings.iter().fold(sheet, |sheet, words| sheet.styled(words, theme::WARNING));
        }
    }
    match &attempt.state {
        State::Failed(problem) => sheet.styled(problem.text(), theme::BAD),
        _ => sheet,
    }
}
