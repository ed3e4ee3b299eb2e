//! A fit as text for people.

use bancada_analysis::least_squares::Ending;
use bancada_analysis::{Comparison, FitOutcome, FittedParameter, Loss};
use bancada_sdk::units::pretty;

use crate::commands::compare::print::{cell, channels, data_line, mapping_line, verdict_word};
use crate::output::Table;

pub fn outcome(label: &str, outcome: &FitOutcome) -> String {
    let ending = match outcome.ending {
        Ending::Converged => "converged",
        Ending::Stopped => "was stopped",
        Ending::Blocked | Ending::IterationLimit => "did NOT converge",
    };
    let loss = if outcome.loss == Loss::Squares {
        String::new()
    } else {
        format!(" ({} loss)", outcome.loss.name())
    };
    let mut text = format!(
        "{label}: the fit{loss} {ending} after {} iterations and {} runs\n\n",
        outcome.iterations, outcome.runs
    );
    text += &parameters(&outcome.parameters).to_string();
    if outcome.autocorrelation.is_some() {
        text += "  (errors and intervals are corrected for autocorrelated residuals)\n";
    }
    if outcome.parameters.iter().filter(|fitted| fitted.stderr.is_finite()).count() > 1 {
        text += &format!("\n{}", correlations(outcome));
    }
    for file in &outcome.fitted {
        text += &format!("\nCalibrated on {}", comparison(file));
        let before = outcome.before.iter().filter(|channel| channel.data == file.data);
        let before: Vec<_> = before.map(|channel| channel.show_error(channel.statistics.rmse)).collect();
        if !before.is_empty() {
            text += &format!("  before the fit: RMSE {}\n", before.join(", "));
        }
    }
    for file in &outcome.holdout {
        text += &format!("\nPrediction of held-out {}", comparison(file));
    }
    if let Some(passed) = outcome.passed() {
        text += &format!("\noverall: {}\n", verdict_word(passed));
    }
    text
}

fn comparison(file: &Comparison) -> String {
    let heading = format!("{}\n{}", data_line(file), mapping_line(file));
    format!("{}\n{}", heading.trim_end(), channels(file, false))
}

fn parameters(parameters: &[FittedParameter]) -> Table {
    let mut table =
        Table::with_heading(["parameter", "value", "unit", "std. error", "95 % interval", "was"]).indented();
    for fitted in parameters {
        let unit = pretty(&fitted.unit).to_string();
        table.row([
            fitted.label.clone(),
            fitted.show(fitted.value),
            unit,
            cell(fitted.stderr, 2),
            fitted.show_interval(),
            cell(fitted.start, 6),
        ]);
    }
    table
}

/// The lower triangle, with the columns numbered like the rows.
fn correlations(outcome: &FitOutcome) -> Table {
    let numbers = (1..=outcome.parameters.len()).map(|number| number.to_string());
    let mut table = Table::with_heading(["correlations".to_owned()].into_iter().chain(numbers)).indented();
    for (index, (fitted, row)) in outcome.parameters.iter().zip(&outcome.correlations).enumerate() {
        let cells = row[..=index]
            .iter()
            .map(|value| if value.is_nan() { "-".to_owned() } else { format!("{value:.3}") });
        table.row([format!("{} {}", index + 1, fitted.label)].into_iter().chain(cells));
    }
    table
}
