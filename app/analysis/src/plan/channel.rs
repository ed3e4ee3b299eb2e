//! One measured column, converted and ready to meet its output.

use std::sync::Arc;

use bancada_figure::Axis;
use bancada_sdk::manifest::{ModelSpec, Quantity};

use super::points::points_axis;
use crate::convert::{Reader, Target, Width, column_index};
use crate::error::{AnalysisError, Result};
use crate::mapping::{Abscissa, Output, find_abscissa};
use crate::{Channel, Mapping, Margin, Uncertainty, axis_of};

/// Every list has one entry for each row of the data, in the model's unit.
pub(crate) struct PlannedChannel {
    pub column: String,
    pub name: String,
    pub output: Output,
    pub quantity: Quantity,
    pub axis: Axis,
    /// The column of the output's table that `x` stands for.
    pub x_column: usize,
    /// Without the time offset.
    pub x: Arc<[f64]>,
    pub measured: Arc<[f64]>,
    pub tolerance: Option<(Margin, Arc<[f64]>)>,
    pub uncertainty: Option<Arc<[f64]>>,
    pub numerical_uncertainty: Option<Width>,
    pub weight: f64,
}

impl PlannedChannel {
    pub(super) fn new(
        model: &ModelSpec,
        reader: &mut Reader,
        mapping: &Mapping,
        channel: &Channel,
        output: Output,
    ) -> Result<Self> {
        let index = column_index(reader.data, &channel.column)?;
        let (column, quantity) = (&reader.data.columns[index], output.quantity(model));
        let (axis, x, x_column) = match output {
            Output::Scalar(_) => points_axis(reader, mapping).map(|(axis, x)| (axis, x, 0))?,
            Output::Column { table, .. } => {
                let Abscissa { in_data, in_table, .. } =
                    find_abscissa(&model.tables[table], reader.data, mapping, index)?;
                let along = &model.tables[table].columns[in_table];
                (axis_of(along), reader.values(&reader.data.columns[in_data], along.into())?, in_table)
            }
        };
        let target = Target::from(quantity);
        let measured = reader.values(column, target)?;
        let tolerance = match channel.tolerance.as_ref().or(mapping.tolerance.as_ref()) {
            Some(margin) => Some((margin.clone(), target.margin(margin, "tolerance")?.along(&measured))),
            None => None,
        };
        let uncertainty = match &channel.uncertainty {
            Some(Uncertainty::Margin(margin)) => Some(target.margin(margin, "uncertainty")?.along(&measured)),
            Some(Uncertainty::Column { column: name }) => {
                Some(uncertainty_column(reader, name, column.unit.as_deref(), target, &measured)?)
            }
            None => None,
        };
        let numerical = channel.numerical_uncertainty.as_ref();
        let weight = channel.weight.unwrap_or(1.0);
        if !(weight > 0.0 && weight.is_finite()) {
            return Err(AnalysisError::Setting(format!(
                "the weight of {} must be above zero, not {weight}",
                column.name
            )));
        }
        Ok(Self {
            column: column.name.clone(),
            name: channel.output.clone(),
            output,
            quantity: quantity.clone(),
            axis,
            x_column,
            x,
            measured,
            tolerance,
            uncertainty,
            numerical_uncertainty: numerical
                .map(|margin| target.margin(margin, "numerical uncertainty"))
                .transpose()?,
            weight,
        })
    }
}

/// Without a unit it is in that of its channel; in `%` it is a share of each reading.
fn uncertainty_column(
    reader: &Reader,
    name: &str,
    channel_unit: Option<&str>,
    target: Target,
    measured: &[f64],
) -> Result<Arc<[f64]>> {
    let column = reader.column(name)?;
    if let Some(row) = column.values.iter().position(|value| *value < 0.0) {
        return Err(reader.row_error(row, format!("{} is negative, so it is no uncertainty", column.name)));
    }
    if column.unit.as_deref() == Some("%") && channel_unit != Some("%") {
        return Ok(column
            .values
            .iter()
            .zip(measured)
            .map(|(percent, value)| percent / 100.0 * value.abs())
            .collect());
    }
    reader.values_in(column, column.unit.as_deref().or(channel_unit), target.difference())
}
