//! The flags that say which columns of a file meet which parts of a model.

use std::fmt::Display;
use std::str::FromStr;

use anyhow::{Context, ensure};
use bancada_analysis::{Amount, Channel, Mapping, Margin, Uncertainty, infer};
use bancada_host::Parameters;
use bancada_import::DataSet;
use bancada_sdk::text::{advice, excerpt};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Mapping (inferred where names and units leave one reading)")]
pub struct MappingFlags {
    /// The column that a series runs along; COLUMN=OUTPUT if it is not the abscissa of the model's table
    #[arg(long, value_name = "COLUMN")]
    x: Option<String>,
    /// Compare a column with a scalar, a column or table.column; may be repeated
    #[arg(long, value_name = "COLUMN=OUTPUT")]
    map: Vec<Pair<String>>,
    /// Set a parameter from a column, with one run for each row
    #[arg(long, value_name = "COLUMN=KEY")]
    param: Vec<Pair<String>>,
    /// Fill a table parameter (KEY or KEY.COLUMN) from a column
    #[arg(long, value_name = "COLUMN=KEY")]
    drive: Vec<Pair<String>>,
    /// Add this to the abscissa of the compared columns; drives keep the file's clock
    #[arg(long, value_name = "AMOUNT", allow_hyphen_values = true)]
    time_offset: Option<Amount>,
    /// The largest error that passes, such as 2K or 5%, for one column or for all
    #[arg(long, value_name = "[COLUMN=]SIZE", allow_hyphen_values = true, help_heading = VERDICT)]
    tolerance: Vec<ForChannel<Margin>>,
    /// The measurement's standard uncertainty: a size, or the name of a column that holds it
    #[arg(long, value_name = "[COLUMN=]SIZE", help_heading = VERDICT)]
    uncertainty: Vec<ForChannel<Uncertainty>>,
    /// A parameter's standard uncertainty, which is carried through the model
    #[arg(long, value_name = "KEY=SIZE", help_heading = VERDICT)]
    parameter_uncertainty: Vec<Pair<Margin>>,
    /// The standard uncertainty of the model's numerical solution
    #[arg(long, value_name = "[COLUMN=]SIZE", help_heading = VERDICT)]
    numerical_uncertainty: Vec<ForChannel<Margin>>,
    /// In a fit, multiply a column's squared errors by this
    #[arg(long, value_name = "COLUMN=WEIGHT", help_heading = VERDICT)]
    weight: Vec<ForChannel<f64>>,
}

const VERDICT: &str = "Tolerances, uncertainties and weights";

/// `[NAME=]VALUE`. It splits at the last `=`, because a column's name may hold one.
#[derive(Clone, Debug)]
struct ForChannel<T> {
    name: Option<String>,
    value: T,
}

impl<T: FromStr<Err: Display>> FromStr for ForChannel<T> {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let (name, value) = typed.rsplit_once('=').map_or((None, typed), |(name, value)| (Some(name), value));
        let value = value.trim().parse().map_err(|error: T::Err| error.to_string())?;
        Ok(Self { name: name.map(|name| name.trim().to_owned()), value })
    }
}

/// `NAME=VALUE`.
#[derive(Clone, Debug)]
struct Pair<T>(String, T);

impl<T: FromStr<Err: Display>> FromStr for Pair<T> {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        match typed.parse()? {
            ForChannel { name: Some(name), value } => Ok(Self(name, value)),
            ForChannel { name: None, .. } => Err(format!("{} has no `=`", excerpt(typed))),
        }
    }
}

impl MappingFlags {
    /// The mapping as far as the flags go, before there is any data to infer the rest from.
    pub fn mapping(&self) -> anyhow::Result<Mapping> {
        let mut mapping = self.columns()?;
        self.describe_channels(&mut mapping.channels, &|name| Some(name.to_owned()))?;
        Ok(mapping)
    }

    /// The whole mapping of one file. `adapt` may change it before the rest is inferred.
    pub fn resolve(
        &self,
        parameters: &Parameters,
        data: &DataSet,
        adapt: impl FnOnce(&mut Mapping),
    ) -> anyhow::Result<Mapping> {
        let mut mapping = self.columns()?;
        let is_inferred = mapping.channels.is_empty();
        let full_name = |name: &str| Some(data.column(name).ok()?.name.clone());
        if !is_inferred {
            mapping
                .channels
                .iter()
                .try_for_each(|channel| data.column(&channel.column).map(drop))
                .context(data.name.clone())?;
            self.describe_channels(&mut mapping.channels, &full_name)?;
        }
        adapt(&mut mapping);
        let mut mapping = infer(parameters, data, &mapping)?;
        if is_inferred {
            self.describe_channels(&mut mapping.channels, &full_name)?;
        }
        Ok(mapping)
    }

    pub fn x_column(&self) -> Option<String> {
        Some(self.x_parts().0).filter(|column| !column.is_empty()).map(str::to_owned)
    }

    /// What follows an `=` is an output only if it could be a key: `Time (t=0)` is a column.
    fn x_parts(&self) -> (&str, Option<&str>) {
        let typed = self.x.as_deref().unwrap_or_default();
        let is_key =
            |word: &str| word.chars().all(|letter| letter.is_alphanumeric() || "_.".contains(letter));
        typed
            .rsplit_once('=')
            .filter(|(_, output)| is_key(output))
            .map_or((typed, None), |(column, output)| (column, Some(output)))
    }

    fn columns(&self) -> anyhow::Result<Mapping> {
        let mut mapping = Mapping {
            x: self.x_column(),
            x_output: self.x_parts().1.map(str::to_owned),
            time_offset: self.time_offset.clone(),
            tolerance: for_all(&self.tolerance, "--tolerance")?.cloned(),
            parameter_uncertainties: self
                .parameter_uncertainty
                .iter()
                .cloned()
                .map(|Pair(key, size)| (key, size))
                .collect(),
            channels: self.map.iter().map(|Pair(column, output)| Channel::new(column, output)).collect(),
            ..Mapping::default()
        };
        for Pair(column, key) in &self.param {
            mapping
                .params
                .entry(column.clone())
                .and_modify(|keys| *keys += &format!(", {key}"))
                .or_insert(key.clone());
        }
        for Pair(column, key) in &self.drive {
            let is_new = mapping.drives.insert(column.clone(), key.clone()).is_none();
            ensure!(
                is_new,
                "--drive names {} twice; to drive a second table, copy it with --compute",
                excerpt(column)
            );
        }
        Ok(mapping)
    }

    /// `full_name` gives the column that a name stands for, so that both may be abbreviated.
    fn describe_channels(
        &self,
        channels: &mut [Channel],
        full_name: &dyn Fn(&str) -> Option<String>,
    ) -> anyhow::Result<()> {
        let mut channels = Channels { all: channels, full_name };
        let own_tolerances: Vec<_> =
            self.tolerance.iter().filter(|flag| flag.name.is_some()).cloned().collect();
        channels.assign("--tolerance", &own_tolerances, |channel| &mut channel.tolerance)?;
        channels.assign("--uncertainty", &self.uncertainty, |channel| &mut channel.uncertainty)?;
        channels.assign("--numerical-uncertainty", &self.numerical_uncertainty, |channel| {
            &mut channel.numerical_uncertainty
        })?;
        channels.assign("--weight", &self.weight, |channel| &mut channel.weight)
    }
}

/// The value that names no column.
fn for_all<'a, T>(flags: &'a [ForChannel<T>], flag: &str) -> anyhow::Result<Option<&'a T>> {
    let mut unnamed = flags.iter().filter(|flag| flag.name.is_none()).map(|flag| &flag.value);
    let first = unnamed.next();
    ensure!(
        unnamed.next().is_none(),
        "{flag} is given twice for all columns; write {flag} COLUMN=SIZE for each"
    );
    Ok(first)
}

struct Channels<'a> {
    all: &'a mut [Channel],
    full_name: &'a dyn Fn(&str) -> Option<String>,
}

impl Channels<'_> {
    fn assign<T: Clone>(
        &mut self,
        flag: &str,
        values: &[ForChannel<T>],
        place: impl Fn(&mut Channel) -> &mut Option<T>,
    ) -> anyhow::Result<()> {
        let common = for_all(values, flag)?;
        ensure!(values.is_empty() || !self.all.is_empty(), "{flag} needs a --map to apply to");
        self.all.iter_mut().for_each(|channel| *place(channel) = common.cloned());
        for (name, value) in values.iter().filter_map(|flag| Some((flag.name.as_deref()?, &flag.value))) {
            let column = (self.full_name)(name);
            let is_named =
                |channel: &Channel| channel.output == name || (self.full_name)(&channel.column) == column;
            ensure!(
                self.all.iter().any(is_named),
                "{flag} names {}, which is not compared; {}",
                excerpt(name),
                advice(name, self.all.iter().map(|channel| channel.column.as_str()))
            );
            self.all
                .iter_mut()
                .filter(|channel| is_named(channel))
                .for_each(|channel| *place(channel) = Some(value.clone()));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use clap::{Args, FromArgMatches};

    use super::*;

    fn read(arguments: Vec<String>) -> anyhow::Result<Mapping> {
        let command = MappingFlags::augment_args(clap::Command::new("compare").no_binary_name(true));
        MappingFlags::from_arg_matches(&command.try_get_matches_from(arguments)?)?.mapping()
    }

    fn words(line: &str) -> Vec<String> {
        line.split_whitespace().map(str::to_owned).collect()
    }

    #[test]
    fn a_mapping_reads_back_from_its_own_flags() {
        let mapping = read(words(
            "--x I=current --map T(x=0)=wall --map V=voltage --param Ta=room --param Ta=start --drive Q=drive.level \
             --time-offset -2min --tolerance 5% --tolerance T(x=0)=2K --uncertainty u --uncertainty voltage=1mV \
             --numerical-uncertainty 0.1% --parameter-uncertainty lag=3s --weight V=4",
        ))
        .unwrap();
        assert_eq!(mapping.channels[0].column, "T(x=0)");
        assert_eq!(mapping.channels[1].uncertainty, Some("1 mV".parse().unwrap()));
        assert_eq!(mapping.settings().collect::<Vec<_>>(), [("Ta", "room"), ("Ta", "start")]);
        assert_eq!(read(mapping.to_arguments()).unwrap(), mapping);
    }

    #[test]
    fn no_flag_is_dropped_in_silence() {
        for line in [
            "--map a=b --tolerance c=1",
            "--tolerance 1 --tolerance 2",
            "--drive a=b --drive a=c",
            "--map a",
            "--weight 2",
        ] {
            assert!(read(words(line)).is_err(), "{line}");
        }
    }
}
