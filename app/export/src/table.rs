//! Columns of numbers as CSV that imports again as it was: units in the header, gaps as empty cells.

use bancada_analysis::{Comparison, role_of};
use bancada_import::csv_text;
use bancada_sdk::Table;
use bancada_sdk::manifest::TableSpec;
use bancada_sdk::text::{exact, heading};

pub struct CsvColumn<'a> {
    pub name: String,
    pub unit: &'a str,
    pub values: &'a [f64],
}

/// Columns shorter than the longest end in empty cells.
pub fn csv(columns: &[CsvColumn]) -> Vec<u8> {
    let rows = columns.iter().map(|column| column.values.len()).max().unwrap_or(0);
    let cell = |value: Option<&f64>| {
        value.filter(|value| value.is_finite()).map_or_else(String::new, |value| exact(*value))
    };
    let write = || -> csv::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(
            columns.iter().map(|column| csv_text(&heading(&column.name, column.unit)).into_owned()),
        )?;
        for row in 0..rows {
            writer.write_record(columns.iter().map(|column| cell(column.values.get(row))))?;
        }
        Ok(writer.into_inner().map_err(|error| error.into_error())?)
    };
    write().expect("records of equal length can always be written to memory")
}

/// One table of a run.
pub fn table_csv(spec: &TableSpec, table: &Table) -> Vec<u8> {
    let columns = spec.columns.iter().zip(&table.columns);
    let columns = columns.map(|(quantity, values)| CsvColumn {
        name: quantity.key.clone(),
        unit: &quantity.unit,
        values,
    });
    csv(&columns.collect::<Vec<_>>())
}

/// Aligned curves, a row for each row of the data and in the model's units. The data's column is labelled with
/// its kind, and the error is simulated minus measured. Several comparisons stand side by side, under their
/// labels.
pub fn comparison_csv(comparisons: &[(&str, &Comparison)]) -> Vec<u8> {
    let prefix = |label: &str| if comparisons.len() > 1 { format!("{label}: ") } else { String::new() };
    let columns =
        comparisons.iter().flat_map(|(label, comparison)| aligned_columns(comparison, &prefix(label)));
    csv(&columns.collect::<Vec<_>>())
}

fn aligned_columns<'a>(comparison: &'a Comparison, prefix: &str) -> Vec<CsvColumn<'a>> {
    let source = role_of(comparison.data_kind).word();
    let mut columns = Vec::new();
    let mut last_x: Option<&[f64]> = None;
    for channel in &comparison.channels {
        let curves = &channel.curves;
        // Channels mostly share their abscissa; runs that stand side by side in a file do not.
        let is_same =
            |last: &[f64]| last.iter().map(|x| x.to_bits()).eq(curves.x.iter().map(|x| x.to_bits()));
        if !last_x.replace(&curves.x).is_some_and(is_same) {
            columns.push(CsvColumn {
                name: format!("{prefix}{}", curves.x_axis.label),
                unit: &curves.x_axis.unit,
                values: &curves.x,
            });
        }
        let parts = [
            (source, &channel.unit, Some(&curves.measured)),
            ("simulated", &channel.unit, Some(&curves.simulated)),
            ("error", &channel.error_unit, Some(&curves.error)),
            ("tolerance", &channel.error_unit, curves.tolerance.as_ref()),
            ("standard uncertainty", &channel.error_unit, curves.uncertainty.as_ref()),
            ("prediction half-width", &channel.error_unit, curves.prediction.as_ref()),
        ];
        columns.extend(parts.into_iter().filter_map(|(part, unit, values)| {
            Some(CsvColumn { name: format!("{prefix}{} {part}", channel.column), unit, values: values? })
        }));
    }
    columns
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_gaps_and_formulas_are_written_safely() {
        let columns = [
            CsvColumn { name: "time".into(), unit: "s", values: &[0.0, 0.1, 1e-9] },
            CsvColumn { name: "=SUM(A1,A2)".into(), unit: "", values: &[f64::NAN, -2.5] },
        ];
        assert_eq!(
            String::from_utf8(csv(&columns)).unwrap(),
            "time [s],\"'=SUM(A1,A2)\"\n0,\n0.1,-2.5\n1e-9,\n"
        );
    }
}
