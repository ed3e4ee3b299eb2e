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
    /// Column to the parameter that it sets, row by row; or to several, with commas between them.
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

impl Mapping {
    /// Each column that sets a parameter, with that parameter's key.
    pub fn settings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.params
            .iter()
            .flat_map(|(column, keys)| keys.split(',').map(move |key| (column.as_str(), key.trim())))
    }

    /// The flags of `bancada compare` that say the same, each followed by its value.
    pub fn to_arguments(&self) -> Vec<String> {
        let mut arguments = Vec::new();
        let mut add = |flag: &str, subject: Option<&str>, value: Option<String>| {
            let value =
                value.map(|value| subject.map_or(value.clone(), |subject| format!("{subject}={value}")));
            arguments.extend(value.into_iter().flat_map(|value| [flag.to_owned(), value]));
        };
        match &self.x_output {
            Some(output) => add("--x", Some(self.x.as_deref().unwrap_or_default()), Some(output.clone())),
            None => add("--x", None, self.x.clone()),
        }
        self.settings().for_each(|(column, key)| add("--param", Some(column), Some(key.to_owned())));
        self.drives.iter().for_each(|(column, key)| add("--drive", Some(column), Some(key.clone())));
        for channel in &self.channels {
            let column = Some(channel.column.as_str());
            add("--map", column, Some(channel.output.clone()));
            add("--tolerance", column, channel.tolerance.as_ref().map(Margin::to_string));
            add("--uncertainty", column, channel.uncertainty.as_ref().map(Uncertainty::to_string));
            add(
                "--numerical-uncertainty",
                column,
                channel.numerical_uncertainty.as_ref().map(Margin::to_string),
            );
            add("--weight", column, channel.weight.as_ref().map(f64::to_string));
        }
        add("--tolerance", None, self.tolerance.as_ref().map(Margin::to_string));
        add("--time-offset", None, self.time_offset.as_ref().map(Amount::to_string));
        for (key, margin) in &self.parameter_uncertainties {
            add("--parameter-uncertainty", Some(key), Some(margin.to_string()));
        }
        arguments
    }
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
