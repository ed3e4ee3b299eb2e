//! A data set made ready for a model: which runs to ask for, and how their results line up with its rows.
//!
//! The plan is made once. A fit then asks it for the same runs again and again with other values.

mod channel;
mod drive;
mod interpolate;
mod points;

use std::sync::Arc;

use bancada_host::{Parameters, RunRequest, RunResult, Tables};
use bancada_import::DataSet;
use bancada_sdk::manifest::DataKind;
use bancada_sdk::numeric::sorted_unique;

pub(crate) use channel::PlannedChannel;
use interpolate::Curve;
pub(crate) use points::Runs;

use crate::convert::{Reader, Target};
use crate::error::{AnalysisError, Result};
use crate::mapping::{Output, find_outputs, unheeded_values};
use crate::{Mapping, infer};

/// The most abscissae that a model is asked for. A longer log is interpolated between as many of its own.
const MAX_ABSCISSAE: usize = 20_000;

pub(crate) struct Plan {
    pub data_name: String,
    pub data_kind: Option<DataKind>,
    /// Completed.
    pub mapping: Mapping,
    /// With the drives in place.
    pub parameters: Parameters,
    pub runs: Arc<Runs>,
    pub channels: Vec<PlannedChannel>,
    /// In the unit of the abscissa.
    pub time_offset: f64,
    pub notes: Vec<String>,
    abscissae: Vec<f64>,
}

/// A channel's simulated value for each row.
pub(crate) struct Aligned {
    /// Beyond the reach of a curve its end is held; see [`Aligned::covers`].
    pub values: Vec<f64>,
    reach: Option<(f64, f64)>,
}

impl Aligned {
    /// Whether the model reaches `x`, the time offset included. Points always do.
    pub fn covers(&self, x: f64) -> bool {
        self.reach.is_none_or(|(low, high)| (low..=high).contains(&x))
    }
}

impl Plan {
    pub fn new(parameters: &Parameters, data: &DataSet, given: &Mapping) -> Result<Self> {
        let model = parameters.model().spec();
        let mapping = infer(parameters, data, given)?;
        let mut reader = Reader::new(data);
        let channels = (mapping.channels.iter().zip(find_outputs(model, data, &mapping)?))
            .map(|(channel, output)| PlannedChannel::new(model, &mut reader, &mapping, channel, output))
            .collect::<Result<Vec<_>>>()?;
        let mut parameters = parameters.clone();
        drive::apply_drives(&mut parameters, data, &mapping)?.into_iter().for_each(|note| reader.note(note));
        let runs = Runs::new(&parameters, &mut reader, &mapping)?;

        let mut time_offset = 0.0;
        if let Output::Column { table, .. } = channels[0].output {
            if runs.parameters.len() > 1 {
                return Err(AnalysisError::Setting(format!(
                    "{} is a column of a table, so {} is one run, and a column that sets a parameter must be \
                     constant; to follow one that varies use --drive, or map a scalar for one run a row",
                    channels[0].name, data.name
                )));
            }
            if let Some(amount) = &mapping.time_offset {
                let along = Target::from(&model.tables[table].columns[channels[0].x_column]);
                time_offset = along.difference().amount(amount, "offset")?;
            }
        } else if mapping.time_offset.is_some() {
            return Err(AnalysisError::setting("points have no clock to shift; leave the time offset out"));
        } else if mapping.params.is_empty() && data.rows() > 1 {
            reader.note("no column sets a parameter, so every row meets the same run".to_owned());
        }
        let is_series = !channels[0].output.is_scalar();
        reader.notes.extend(unheeded_values(&parameters, data, &mapping, is_series)?);
        Ok(Self {
            data_name: data.name.clone(),
            data_kind: data.kind,
            abscissae: wanted_abscissae(&channels),
            mapping,
            parameters,
            runs: Arc::new(runs),
            channels,
            time_offset,
            notes: reader.notes,
        })
    }

    pub fn is_series(&self) -> bool {
        !self.channels[0].output.is_scalar()
    }

    /// Whether a channel of each holds the very same numbers, as a file and its copy do.
    pub fn shares_measurements_with(&self, other: &Self) -> bool {
        let same = |a: &[f64], b: &[f64]| a.iter().map(|a| a.to_bits()).eq(b.iter().map(|b| b.to_bits()));
        self.channels.iter().any(|own| same(&own.measured, &other.channels[0].measured))
    }

    /// Whether a whole comparison has further tables, or a validation uncertainty.
    pub fn shows_more_than_a_fit_needs(&self) -> bool {
        let is_uncertain = |channel: &PlannedChannel| {
            channel.uncertainty.is_some() || channel.numerical_uncertainty.is_some()
        };
        (self.is_series() && self.parameters.model().spec().tables.len() > 1)
            || !self.mapping.parameter_uncertainties.is_empty()
            || self.channels.iter().any(is_uncertain)
    }

    /// The tables that the channels need.
    pub fn tables(&self) -> Tables {
        let table = |channel: &PlannedChannel| match channel.output {
            Output::Column { table, .. } => Some(table),
            Output::Scalar(_) => None,
        };
        match table(&self.channels[0]) {
            None => Tables::None,
            Some(first) if self.channels.iter().all(|channel| table(channel) == Some(first)) => {
                Tables::Only(first)
            }
            Some(_) => Tables::All,
        }
    }

    pub fn request(&self, parameters: Parameters, tables: Tables, time_offset: f64) -> RunRequest {
        let abscissae =
            (!self.abscissae.is_empty()).then(|| self.abscissae.iter().map(|x| x + time_offset).collect());
        RunRequest { parameters, tables, abscissae }
    }

    /// Lines the results of the plan's runs up with the rows. Where a run failed the values are NaN.
    pub fn align(
        &self,
        channel: &PlannedChannel,
        results: &[RunResult],
        time_offset: f64,
    ) -> Result<Aligned> {
        let rows = 0..channel.measured.len();
        match (channel.output, results.first()) {
            (Output::Column { table, column }, Some(Ok(output))) => {
                let columns = &output.tables[table].columns;
                let curve = Curve::new(&columns[channel.x_column], &columns[column]).ok_or_else(|| {
                    AnalysisError::Setting(format!(
                        "the model's {} turns back in this run, so {} has no single value along it; choose \
                         another abscissa with --x COLUMN=OUTPUT",
                        channel.axis.label, channel.name
                    ))
                })?;
                let mut values = curve.sample(channel.x.iter().map(|x| x + time_offset));
                rows.filter(|&row| self.runs.of_row(row).is_none()).for_each(|row| values[row] = f64::NAN);
                Ok(Aligned { values, reach: Some(curve.reach()) })
            }
            (Output::Column { .. }, _) => Ok(Aligned { values: vec![f64::NAN; rows.len()], reach: None }),
            (Output::Scalar(index), _) => {
                let value = |row| Some(results[self.runs.of_row(row)?].as_ref().ok()?.scalars[index]);
                Ok(Aligned { values: rows.map(|row| value(row).unwrap_or(f64::NAN)).collect(), reach: None })
            }
        }
    }
}

/// A model takes requests for the first column of its first table only.
fn wanted_abscissae(channels: &[PlannedChannel]) -> Vec<f64> {
    let along_first = |channel: &&PlannedChannel| {
        matches!(channel.output, Output::Column { table: 0, .. }) && channel.x_column == 0
    };
    let thinned = channels.iter().filter(along_first).flat_map(|PlannedChannel { x, .. }| {
        x.iter().step_by(x.len().div_ceil(MAX_ABSCISSAE).max(1)).chain(x.last()).copied()
    });
    sorted_unique(thinned.filter(|x| x.is_finite()))
}
