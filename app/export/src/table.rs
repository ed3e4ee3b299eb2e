//! Columns of numbers as CSV that imports again as it was: units in the header, gaps as empty cells.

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
