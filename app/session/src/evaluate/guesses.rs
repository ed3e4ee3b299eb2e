//! The importer's guesses, as a session keeps them so that every version reads the same bytes the same way.

use std::path::Path;

use bancada_import::{DataSet, ImportError, ImportSettings, Monitor, checksum_file, import_file};

use crate::Data;

/// What was guessed in reading `set`, without the overrides.
pub(super) fn of(set: &DataSet) -> ImportSettings {
    ImportSettings::default().with_guesses(&set.guesses)
}

/// Guesses afresh first, which keeps the reasons and the doubts, and falls back on the recorded guesses only if
/// the same bytes now come out another way.
pub(super) fn import(data: &Data, path: &Path, monitor: &dyn Monitor) -> Result<DataSet, ImportError> {
    let afresh = import_file(path, &data.import, monitor);
    let Some(checksum) = data.checksum.as_ref().filter(|_| !data.follow && !data.guessed.is_default()) else {
        return afresh;
    };
    let then = layered(data.import.clone(), &data.guessed);
    let has_drifted = match &afresh {
        Ok(set) => {
            let now = layered(data.import.clone(), &of(set));
            set.checksum == *checksum && layered(then.clone(), &now) != now
        }
        Err(error) => !error.is_cancelled() && checksum_file(path).is_ok_and(|found| found == *checksum),
    };
    if !has_drifted {
        return afresh;
    }
    let mut set = import_file(path, &then, monitor)?;
    for guess in
        set.guesses.iter_mut().filter(|guess| guess.is_overridden && !data.import.overrides(&guess.topic))
    {
        (guess.is_overridden, guess.reason) = (false, "as when the session was saved".to_owned());
    }
    let warning = "read as when the session was saved, though it would now be guessed otherwise; delete its \
                   `guessed` table to guess afresh";
    set.warnings.push(warning.to_owned());
    Ok(set)
}

/// `top`, with what it leaves open taken from `below`.
fn layered(top: ImportSettings, below: &ImportSettings) -> ImportSettings {
    let below = below.clone();
    ImportSettings {
        sheet: top.sheet.or(below.sheet),
        encoding: top.encoding.or(below.encoding),
        separator: top.separator.or(below.separator),
        decimal: top.decimal.or(below.decimal),
        header_line: top.header_line.or(below.header_line),
        units_line: top.units_line.or(below.units_line),
        first_line: top.first_line.or(below.first_line),
        last_line: top.last_line.or(below.last_line),
        date_order: top.date_order.or(below.date_order),
        clock: top.clock.or(below.clock),
        abscissa: top.abscissa.or(below.abscissa),
        interval: top.interval.or(below.interval),
        missing: top.missing.or(below.missing),
        ..top
    }
}
