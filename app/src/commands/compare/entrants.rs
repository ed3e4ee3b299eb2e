//! The model of a command, and those that `--versus` sets beside it.

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::Context;
use bancada_analysis::{Layout, Mapping, has_output};
use bancada_host::{Host, Parameters};
use bancada_sdk::manifest::ModelSpec;
use bancada_sdk::text::excerpt;

use crate::app::App;
use crate::model_args::{Assignment, ModelFlags};
use crate::output;

#[derive(clap::Args)]
#[command(next_help_heading = "Side by side")]
pub struct VersusFlags {
    /// Also try a preset, a device/model, KEY=VALUE, or several of these joined by commas; may be repeated
    #[arg(long, value_name = "VARIANT")]
    versus: Vec<String>,
    /// In --plot, give each its own panel instead of overlaying them
    #[arg(long, requires = "versus")]
    panels: bool,
}

pub struct Entrant {
    pub label: String,
    pub parameters: Parameters,
    /// The keys that its variant sets.
    pinned: Vec<String>,
    /// Where its tables were read from.
    files: Vec<PathBuf>,
}

/// The command's own model first.
pub struct Entrants(pub Vec<Entrant>);

impl VersusFlags {
    pub fn layout(&self) -> Layout {
        if self.panels { Layout::Panels } else { Layout::Overlaid }
    }

    pub fn host(&self, app: &App, model: &str) -> anyhow::Result<Host> {
        if self.versus.iter().any(|variant| variant.contains('/')) { app.host() } else { app.host_for(model) }
    }

    pub fn entrants(&self, host: &Host, model: &str, flags: &ModelFlags) -> anyhow::Result<Entrants> {
        let parameters = flags.resolve(&host.catalog(), model)?;
        let id = parameters.model().id();
        let label = flags.preset.as_ref().map_or(id.clone(), |preset| format!("{id},{preset}"));
        let files = flags.files().map(PathBuf::from).collect();
        let mut entrants = vec![Entrant { label, parameters, pinned: Vec::new(), files }];
        for label in &self.versus {
            entrants.push(
                variant(label, host, &id, flags).with_context(|| format!("--versus {}", excerpt(label)))?,
            );
        }
        Ok(Entrants(entrants))
    }
}

/// A variant keeps the command's `--set`, as far as its model has those parameters, and its `--preset` unless it
/// names another preset or model.
fn variant(typed: &str, host: &Host, model: &str, common: &ModelFlags) -> anyhow::Result<Entrant> {
    let (settings, words): (Vec<&str>, Vec<&str>) =
        typed.split(',').map(str::trim).partition(|word| word.contains('='));
    let (models, presets): (Vec<&str>, Vec<&str>) = words.into_iter().partition(|word| word.contains('/'));
    anyhow::ensure!(
        models.len() <= 1 && presets.len() <= 1,
        "give each preset or model a --versus of its own"
    );
    let catalog = host.catalog();
    let own = catalog.model(models.first().unwrap_or(&model))?;
    let mut flags = common.clone();
    flags.preset =
        presets.first().map(|preset| (*preset).to_owned()).or(flags.preset.filter(|_| own.id() == model));
    flags.set.retain(|setting| own.spec().parameter_index(&setting.key).is_some());
    let preset = own.spec().presets.iter().find(|preset| presets.contains(&preset.name.as_str()));
    for Assignment { key, .. } in &flags.set {
        if let Some(preset) = preset.filter(|preset| preset.set.contains_key(key)) {
            output::warn(format_args!("--set overrides the {key} of the preset {}", preset.name));
        }
    }
    let settings = settings
        .into_iter()
        .map(Assignment::read)
        .collect::<Result<Vec<_>, _>>()
        .map_err(anyhow::Error::msg)?;
    let pinned = settings.iter().map(|setting| setting.key.clone()).collect();
    flags.set.extend(settings);
    let files = flags.files().map(PathBuf::from).collect();
    Ok(Entrant { label: typed.to_owned(), parameters: flags.resolve(&catalog, &own.id())?, pinned, files })
}

impl Entrants {
    /// The files that their tables were read from.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.iter().flat_map(|entrant| &entrant.files)
    }

    /// Does the work for each in turn. An error of a variant says which it was.
    pub fn each<T>(&self, mut work: impl FnMut(&Entrant) -> anyhow::Result<T>) -> anyhow::Result<Vec<T>> {
        let attempt = |(index, entrant): (usize, &Entrant)| match work(entrant) {
            Err(error) if index > 0 => Err(error.context(format!("--versus {}", excerpt(&entrant.label)))),
            result => result,
        };
        self.0.iter().enumerate().map(attempt).collect()
    }

    /// Prints each one's notes and warnings, with no note twice.
    pub fn remark<'a>(&self, remarks: impl Iterator<Item = (&'a [String], &'a [String])>) {
        let mut told = HashSet::new();
        for (entrant, (notes, warnings)) in self.0.iter().zip(remarks) {
            notes.iter().filter(|note| told.insert(*note)).for_each(output::note);
            let prefix = if self.0.len() > 1 { format!("{}: ", entrant.label) } else { String::new() };
            warnings.iter().for_each(|warning| output::warn(format_args!("{prefix}{warning}")));
        }
    }

    /// Whether a name in the flags is for this entrant: it is not if only others know it. A name that none
    /// knows stays, and is then refused with a suggestion.
    fn is_for(&self, entrant: &Entrant, knows: impl Fn(&ModelSpec) -> bool) -> bool {
        let known_to = |entrant: &Entrant| knows(entrant.parameters.model().spec());
        known_to(entrant) || !self.0.iter().any(known_to)
    }

    pub fn takes_parameter(&self, entrant: &Entrant, key: &str) -> bool {
        let key = key.split(['.', ',']).next().unwrap_or(key);
        self.is_for(entrant, |model| model.parameter_index(key).is_some())
    }

    /// A variant that sets a parameter holds it there, which is how a simpler model enters a ranking.
    pub fn frees(&self, entrant: &Entrant, key: &str) -> bool {
        self.takes_parameter(entrant, key) && !entrant.pinned.iter().any(|pinned| pinned == key)
    }

    /// Leaves out of a mapping what is meant for the other entrants' models.
    pub fn adapt(&self, entrant: &Entrant, mapping: &mut Mapping) {
        let is_own = |output: &str| self.is_for(entrant, |model| has_output(model, output));
        if mapping.channels.iter().any(|channel| is_own(&channel.output)) {
            mapping.channels.retain(|channel| is_own(&channel.output));
        }
        mapping.params.retain(|_, key| self.takes_parameter(entrant, key));
        mapping.drives.retain(|_, key| self.takes_parameter(entrant, key));
        mapping.parameter_uncertainties.retain(|key, _| self.takes_parameter(entrant, key));
    }
}
