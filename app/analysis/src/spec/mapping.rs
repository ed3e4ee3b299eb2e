//! Which columns of a data set meet which parts of a model.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Amount, Margin, Uncertainty};

/// How a data set is set against a model. What is left out is inferred from names and units.
///
/// ```toml
/// x = "Time"
/// drives = { Q1 = "drive" }
/// channels = [{ column = "T1", output = "sensor_temperature", tolerance = "1 K" }]
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mapping {
    /// The data's column along which a series runs, or against which points are drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<String>,
    /// The model's column that `x` stands for, when it is not the first of its table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x_output: Option<String>,
    /// Added to `x` before the channels are compared. Drives keep the file's own clock.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_offset: Option<Amount>,
    /// For the channels that have no tolerance of their own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<Margin>,
    /// Column to the parameter that it sets, row by row.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub params: IndexMap<String, String>,
    /// Column to the table parameter that it fills: `key`, or `key.column`.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub drives: IndexMap<String, String>,
    /// Parameter to its standard uncertainty.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub parameter_uncertainties: IndexMap<String, Margin>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub channels: Vec<Channel>,
}

/// One measured column and the output that should match it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Channel {
    pub column: String,
    /// A scalar, a column or `table.column`.
    pub output: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<Margin>,
    /// The measurement's standard uncertainty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uncertainty: Option<Uncertainty>,
    /// The standard uncertainty of the model's numerical solution.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub numerical_uncertainty: Option<Margin>,
    /// Multiplies the channel's squared errors in a fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
}

impl Channel {
    pub fn new(column: impl Into<String>, output: impl Into<String>) -> Self {
        Self {
            column: column.into(),
            output: output.into(),
            tolerance: None,
            uncertainty: None,
            numerical_uncertainty: None,
            weight: None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mapping_survives_toml() {
        let mapping: Mapping = toml::from_str(
            r#"
            x = "Time"
            time_offset = "-2 s"
            tolerance = 2
            drives = { Q1 = "drive" }
            parameter_uncertainties = { conductance = "5 %" }
            channels = [
                { column = "T1", output = "sensor", tolerance = "1 K", uncertainty = { column = "u" } },
                { column = "T2", output = "block", uncertainty = 0.2, weight = 3 },
            ]"#,
        )
        .unwrap();
        assert_eq!(mapping.channels[0].uncertainty, Some(Uncertainty::Column { column: "u".into() }));
        assert_eq!(toml::from_str::<Mapping>(&toml::to_string(&mapping).unwrap()).unwrap(), mapping);
        assert_eq!(toml::to_string(&Mapping::default()).unwrap(), "");
    }
}
