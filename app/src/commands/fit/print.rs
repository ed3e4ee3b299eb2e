//! A fit as text for people.

use bancada_analysis::least_squares::Ending;
use bancada_analysis::{Comparison, FitOutcome, Loss};
use bancada_session::listings::{correlations, fitted_values};

use crate::commands::compare::print::{channels, data_line, mapping_line, verdict_word};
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
    let mut text = format!("{label}: the fit{loss} {ending} after {} runs\n\n", outcome.runs);
    text += &Table::from(&fitted_values(outcome)).indented().to_string();
    if outcome.autocorrelation.is_some() {
        text += "  (errors and intervals are corrected for autocorrelated residuals)\n";
    }
    if let Some(listing) = correlations(outcome) {
        text += &format!("\n{}", Table::from(&listing).indented());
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
