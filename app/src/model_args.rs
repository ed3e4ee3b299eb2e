//! `--preset` and `--set`, which go wherever there is a MODEL.

use std::path::Path;

use anyhow::anyhow;
use bancada_analysis::table_from_data;
use bancada_host::{Catalog, Parameters};
use bancada_import::Topic;
use bancada_sdk::manifest::{ParameterSpec, Value};
use bancada_sdk::text;

use crate::commands::import::ImportFlags;
use crate::output;

#[derive(Clone, Default, clap::Args)]
pub struct ModelFlags {
    /// Start from this preset
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// Change a parameter: 0.5, '0.5 mm', true, a choice, or @FILE[:COLUMN,...] for a table; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = Assignment::read)]
    pub set: Vec<Assignment>,
}

/// One `KEY=VALUE`, as typed.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub key: String,
    pub value: String,
}

impl Assignment {
    pub fn read(typed: &str) -> Result<Self, String> {
        let (key, value) = typed
            .split_once('=')
            .ok_or_else(|| format!("{} has no `=`; write KEY=VALUE", text::excerpt(typed)))?;
        Ok(Self { key: key.trim().to_owned(), value: value.trim().to_owned() })
    }

    /// The file of a `KEY=@FILE`.
    pub fn file(&self) -> Option<&Path> {
        Some(Path::new(split_source(self.value.strip_prefix('@')?).0))
    }

    pub fn apply(&self, parameters: &mut Parameters) -> anyhow::Result<()> {
        let Some(source) = self.value.strip_prefix('@') else {
            return Ok(parameters.set_text(&self.key, &self.value)?);
        };
        let table = read_table(parameters.spec(&self.key)?, source)?;
        Ok(parameters.set(&self.key, table)?)
    }
}

/// `FILE:COLUMNS` in its two parts. A colon can also be part of the file's name or of a column's.
fn split_source(source: &str) -> (&str, &str) {
    let cuts = source.match_indices(':').map(|(colon, _)| (&source[..colon], &source[colon + 1..]));
    let is_file = |&(path, _): &(&str, &str)| path == "-" || Path::new(path).exists();
    [(source, "")].into_iter().chain(cuts).find(is_file).unwrap_or((source, ""))
}

/// Reads `FILE` or `FILE:COLUMN,COLUMN`, where a column may be `COLUMN=UNIT` to say what unit it is in.
fn read_table(parameter: &ParameterSpec, source: &str) -> anyhow::Result<Value> {
    let (path, chosen) = split_source(source);
    let (mut import, mut columns) = (ImportFlags::default(), Vec::new());
    for column in chosen.split_terminator(',') {
        let (name, unit) = column.split_once('=').map_or((column, None), |(name, unit)| (name, Some(unit)));
        if let Some(unit) = unit {
            import.settings.set(&Topic::Unit(name.trim().to_owned()), unit)?;
        }
        columns.push(name.trim().to_owned());
    }
    let table = table_from_data(parameter, &import.load(Path::new(path))?, &columns).map_err(|error| {
        anyhow!(
            "{error}\nChoose columns with {}=@FILE:COLUMN,COLUMN, and state a column's unit as COLUMN=UNIT",
            parameter.key
        )
    })?;
    table.notes.iter().for_each(output::note);
    Ok(table.value)
}

impl ModelFlags {
    /// The files that tables are read from.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.set.iter().filter_map(Assignment::file)
    }

    pub fn resolve(&self, catalog: &Catalog, model: &str) -> anyhow::Result<Parameters> {
        let mut parameters = Parameters::new(catalog.model(model)?, self.preset.as_deref())?;
        self.set.iter().try_for_each(|assignment| assignment.apply(&mut parameters))?;
        Ok(parameters)
    }
}
