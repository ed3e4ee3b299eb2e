//! What a fit found, in words.

use bancada_analysis::FitOutcome;
use bancada_sdk::text::number;
use bancada_session::{Fit, FitRecord, listings};
use ratatui::text::{Line, Span};

use super::table::{Table, warning_lines};
use super::verdicts::{add_listing, add_remarks};
use crate::parts::{Sheet, text};
use crate::theme;

const INSTRUCTIONS: &str = "Choose the parameters that the fit may change, then press f. Enter on a data set has it \
                            held out, which tests the fit on what it did not see.";

/// What was applied last, or else what to do.
pub fn before_a_search(fit: &Fit, width: u16) -> Vec<Line<'static>> {
    let Some(record) = &fit.result else { return text::paragraph(INSTRUCTIONS, width, theme::MUTED) };
    let mut lines = vec![Line::styled(origin(record), theme::STRONG)];
    lines.extend(recorded_values(record).map(Line::raw));
    lines.extend(warning_lines(&record.warnings, width));
    lines
}

/// What a session keeps of a fit, for a screen with no room for it beside the set-up.
pub fn recorded_sheet(record: &FitRecord) -> Sheet {
    let sheet = Sheet::new("The fit").styled(origin(record), theme::STRONG);
    add_remarks(recorded_values(record).fold(sheet, Sheet::text), &record.warnings, &[])
}

fn origin(record: &FitRecord) -> String {
    format!("Last fitted to {}; f fits again", record.data.join(", "))
}

fn recorded_values(record: &FitRecord) -> impl Iterator<Item = String> {
    record.parameters.iter().map(|fitted| {
        let interval = fitted
            .ci95
            .map(|[low, high]| format!(", 95 % interval {} to {}", number(low, 4), number(high, 4)));
        let own = fitted.data.as_ref().map(|data| format!(" in {data}")).unwrap_or_default();
        format!("{}{own} = {}{}", fitted.key, number(fitted.value, 4), interval.unwrap_or_default())
    })
}

/// The most important first, as a small screen cuts the rest.
pub fn lines(outcome: &FitOutcome, is_applied: bool, width: u16) -> Vec<Line<'static>> {
    let ending = match outcome.converged() {
        true => Span::styled("Converged", theme::GOOD),
        false => Span::styled("Not converged", theme::WARNING),
    };
    let state = if is_applied { "applied (u undoes it)" } else { "not applied yet (a applies it)" };
    let warnings = match outcome.warnings.len() {
        0 => String::new(),
        1 => "; 1 warning".to_owned(),
        count => format!("; {count} warnings"),
    };
    let mut lines =
        vec![Line::from(vec![ending, format!(", {state}").into(), Span::styled(warnings, theme::WARNING)])];
    lines.extend(Table::new(&listings::fitted_values(outcome), width).lines());
    lines.extend(warning_lines(&outcome.warnings, width));
    lines.extend(Table::new(&listings::fitted_files(outcome), width).lines());
    lines.extend(
        listings::correlations(outcome).iter().flat_map(|listing| Table::new(listing, width).lines()),
    );
    lines.extend(text::paragraph(&listings::fit_summary(outcome), width, theme::MUTED));
    lines
}

pub fn sheet(outcome: &FitOutcome) -> Sheet {
    let mut sheet =
        add_remarks(Sheet::new("The fit").text(listings::fit_summary(outcome)), &outcome.warnings, &[]);
    sheet = add_listing(sheet, &listings::fitted_values(outcome), "");
    if let Some(correlations) = listings::correlations(outcome) {
        sheet = add_listing(sheet, &correlations, "Correlations of ");
    }
    add_remarks(add_listing(sheet, &listings::fitted_files(outcome), ""), &[], &outcome.notes)
}
