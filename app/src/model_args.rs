//! `--preset` and `--set`, which go wherever there is a MODEL.

use bancada_host::{Catalog, Parameters};
use bancada_sdk::text;

#[derive(Clone, Default, clap::Args)]
pub struct ModelFlags {
    /// Start from this preset
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// Change a parameter: 0.5, '0.5 mm', true, a choice, or @FILE for a table; may be repeated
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

    pub fn apply(&self, parameters: &mut Parameters) -> anyhow::Result<()> {
        Ok(parameters.set_text(&self.key, &self.value)?)
    }
}

impl ModelFlags {
    pub fn resolve(&self, catalog: &Catalog, model: &str) -> anyhow::Result<Parameters> {
        let mut parameters = Parameters::new(catalog.model(model)?, self.preset.as_deref())?;
        self.set.iter().try_for_each(|assignment| assignment.apply(&mut parameters))?;
        Ok(parameters)
    }
}
