//! Rows of a data set as the conditions of runs.

use std::collections::HashMap;
use std::sync::Arc;

use bancada_figure::Axis;
use bancada_host::Parameters;
use bancada_import::{Column, DataSet};
use bancada_sdk::manifest::{ParameterKind, ParameterSpec, Value};
use bancada_sdk::text::round_to_digits;

use crate::Mapping;
use crate::convert::{Reader, Target};
use crate::error::{AnalysisError, Result};

/// The most distinct conditions in one data set.
const MAX_RUNS: usize = 20_000;

/// The runs that a data set asks for. Rows with the same conditions share one.
#[derive(Clone, Debug)]
pub(crate) struct Runs {
    pub parameters: Vec<Parameters>,
    /// `None` for a row with a gap in its conditions. Empty when all rows share the one run.
    of_row: Arc<[Option<usize>]>,
}

impl Runs {
    pub fn of_row(&self, row: usize) -> Option<usize> {
        if self.of_row.is_empty() { Some(0) } else { *self.of_row.get(row)? }
    }

    pub(super) fn new(base: &Parameters, reader: &mut Reader, mapping: &Mapping) -> Result<Self> {
        if mapping.params.is_empty() {
            return Ok(Self { parameters: vec![base.clone()], of_row: Arc::default() });
        }
        let model = base.model().spec();
        let mut settings: Vec<Setting> = Vec::new();
        for (name, key) in mapping.settings() {
            let parameter = &model.parameters[model.find_parameter(key).map_err(AnalysisError::Setting)?];
            if settings.iter().any(|setting| setting.key == key) {
                return Err(AnalysisError::Setting(format!("two columns set {key}; keep one")));
            }
            settings.push(Setting::new(parameter, reader.column(name)?, reader)?);
        }
        let (mut runs, mut of_row) = (Vec::new(), Vec::new());
        let mut known: HashMap<Vec<Cell>, usize> = HashMap::new();
        for row in 0..reader.data.rows() {
            let cells: Option<Vec<Cell>> = settings.iter().map(|setting| setting.cell(row)).collect();
            if let Some(cells) = cells.as_ref().filter(|cells| !known.contains_key(*cells)) {
                if known.len() == MAX_RUNS {
                    let problem = format!(
                        "more than {MAX_RUNS} different conditions, each a run; crop or thin the data"
                    );
                    return Err(reader.row_error(row, problem));
                }
                let mut parameters = base.clone();
                for (setting, cell) in settings.iter().zip(cells) {
                    parameters
                        .set(setting.key, cell.value())
                        .map_err(|problem| reader.row_error(row, problem))?;
                }
                known.insert(cells.clone(), runs.len());
                runs.push(parameters);
            }
            of_row.push(cells.and_then(|cells| known.get(&cells).copied()));
        }
        if runs.is_empty() {
            let file = &reader.data.name;
            return Err(AnalysisError::Setting(format!(
                "no row of {file} has a value for every parameter that it sets"
            )));
        }
        Ok(Self { parameters: runs, of_row: of_row.into() })
    }
}

/// A column that sets a parameter.
struct Setting<'a> {
    key: &'a str,
    column: &'a Column,
    numbers: Arc<[f64]>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Cell<'a> {
    /// The bits of the number.
    Number(u64),
    Text(&'a str),
}

impl Cell<'_> {
    fn value(&self) -> Value {
        match *self {
            // Rounding keeps the last bit of a unit conversion from pushing a value out of its range.
            Self::Number(bits) => Value::Number(round_to_digits(f64::from_bits(bits), 14)),
            Self::Text(text) => Value::Text(text.to_owned()),
        }
    }
}

impl<'a> Setting<'a> {
    fn new(parameter: &'a ParameterSpec, column: &'a Column, reader: &mut Reader) -> Result<Self> {
        let key = &parameter.key;
        let numbers = match &parameter.kind {
            ParameterKind::Table(_) => {
                return Err(AnalysisError::Setting(format!(
                    "{key} is a table; fill it with --drive COLUMN={key}"
                )));
            }
            ParameterKind::Number(number) if column.is_numeric() => {
                reader.values(column, Target { key, unit: &number.unit, reading: number.reading() })?
            }
            _ => column.values.clone(),
        };
        Ok(Self { key, column, numbers })
    }

    fn cell(&self, row: usize) -> Option<Cell<'a>> {
        if self.column.is_numeric() {
            (!self.numbers[row].is_nan()).then(|| Cell::Number(self.numbers[row].to_bits()))
        } else {
            self.column.text_at(row).filter(|text| !text.trim().is_empty()).map(Cell::Text)
        }
    }
}

/// What points are drawn against: the chosen column, the one condition that varies, a column that numbers
/// the rows, or else the row itself.
pub(super) fn points_axis(reader: &Reader, mapping: &Mapping) -> Result<(Axis, Arc<[f64]>)> {
    let data = reader.data;
    let mut varying = mapping.params.keys().map(|name| reader.column(name)).collect::<Result<Vec<_>>>()?;
    varying.retain(|column| column.range().is_none_or(|(low, high)| low < high));
    let numbering = data.columns.first().filter(|column| {
        let is_compared = mapping.channels.iter().any(|channel| channel.column == column.name);
        !is_compared
            && column.values.is_sorted_by(|a, b| a < b)
            && column.values.iter().all(|value| value.fract() == 0.0)
    });
    let column = match (&mapping.x, &varying[..]) {
        (Some(name), _) => Some(reader.column(name)?),
        (None, [only]) => Some(*only),
        (None, _) => numbering,
    };
    Ok(match column {
        Some(column) if column.is_numeric() => {
            let unit = column.unit.as_deref().filter(|unit| *unit != "-");
            let is_integer = unit.is_none() && column.numbers().all(|value| value.fract() == 0.0);
            (Axis { is_integer, ..Axis::new(&column.name, unit.unwrap_or_default()) }, column.values.clone())
        }
        Some(column) => categories(data, column),
        None => (Axis::new("row", "").integer(), (1..=data.rows()).map(|row| row as f64).collect()),
    })
}

fn categories(data: &DataSet, column: &Column) -> (Axis, Arc<[f64]>) {
    let mut names = indexmap::IndexSet::new();
    let positions = (0..data.rows())
        .map(|row| names.insert_full(column.text_at(row).unwrap_or_default()).0 as f64)
        .collect();
    (Axis::of_categories(&column.name, names.into_iter().map(str::to_owned).collect()), positions)
}
