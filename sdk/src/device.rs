//! Puts a device together from its models and its evidence.

use crate::declare::{Outputs, Parameters, Values, Written};
use crate::manifest::{DataKind, Example, Manifest, ModelSpec, Plot, Preset, ReferenceData};
use crate::{Context, Result};

type Solver = Box<dyn Fn(&mut Values<'_>, &Context<'_>) -> Result<Written> + Send + Sync>;

/// A function from typed parameters to typed results, with its name, presets and plots.
#[must_use]
pub struct Model {
    spec: ModelSpec,
    solver: Solver,
}

impl Model {
    /// A model whose parameters and results are those of `solve`.
    pub fn new<P: Parameters + 'static, O: Outputs + 'static>(
        name: &str,
        summary: &str,
        solve: fn(&P, &Context<'_>) -> Result<O>,
    ) -> Self {
        let (scalars, tables) = O::specs();
        let (name, summary) = (name.to_owned(), summary.to_owned());
        let spec =
            ModelSpec { name, summary, parameters: P::specs(), scalars, tables, ..ModelSpec::default() };
        let solver: Solver = Box::new(move |values, context| {
            let mut written = Written::default();
            solve(&P::read(values), context)?.write(&mut written);
            Ok(written)
        });
        Self { spec, solver }
    }

    /// Adds a preset. By custom the first changes nothing.
    pub fn preset(self, preset: Preset) -> Self {
        self.presets([preset])
    }

    /// Adds several presets.
    pub fn presets(mut self, presets: impl IntoIterator<Item = Preset>) -> Self {
        self.spec.presets.extend(presets);
        self
    }

    /// Adds a plot. The dashboard shows the first.
    pub fn plot(mut self, plot: Plot) -> Self {
        self.spec.plots.push(plot);
        self
    }
}

/// A device with its models, reference data, cases, studies and examples.
#[must_use]
pub struct Device {
    pub(crate) manifest: Manifest,
    pub(crate) solvers: Vec<Solver>,
}

impl Device {
    /// A device with no model yet. `name` is the first half of `device/model`.
    pub fn new(name: &str, title: &str) -> Self {
        let manifest = Manifest { name: name.to_owned(), title: title.to_owned(), ..Manifest::default() };
        Self { manifest, solvers: Vec::new() }
    }

    /// Says what the device is, in a sentence or two.
    pub fn summary(mut self, summary: &str) -> Self {
        summary.clone_into(&mut self.manifest.summary);
        self
    }

    /// Gives the version that reports record, usually `env!("CARGO_PKG_VERSION")`.
    pub fn version(mut self, version: &str) -> Self {
        version.clone_into(&mut self.manifest.version);
        self
    }

    /// Adds a model. The first is the device's default.
    pub fn model(mut self, model: Model) -> Self {
        self.manifest.models.push(model.spec);
        self.solvers.push(model.solver);
        self
    }

    /// Offers `presets` in every model added so far. Each model takes the keys that it has.
    ///
    /// # Panics
    /// If no model has one of the keys.
    pub fn shared_presets(mut self, presets: impl IntoIterator<Item = Preset>) -> Self {
        let models = &mut self.manifest.models;
        for preset in presets {
            for key in preset.set.keys() {
                let known = models.iter().any(|model| model.parameter_index(key).is_some());
                assert!(known, "preset {} sets `{key}`, which no model has", preset.name);
            }
            for model in models.iter_mut() {
                let mut own = preset.clone();
                own.set.retain(|key, _| model.parameter_index(key).is_some());
                model.presets.push(own);
            }
        }
        self
    }

    /// Adds a data file, usually from `include_str!`: CSV with units in the header.
    pub fn data(mut self, name: &str, kind: DataKind, citation: &str, csv: &str) -> Self {
        let (name, citation, text) = (name.to_owned(), citation.to_owned(), csv.to_owned());
        self.manifest.data.push(ReferenceData { name, kind, citation, text });
        self
    }

    /// Gives the acceptance cases that `bancada verify` runs; see [`crate::cases`].
    pub fn cases(mut self, json: &str) -> Self {
        json.clone_into(&mut self.manifest.cases);
        self
    }

    /// Gives the named studies, as `[[study]]` tables in TOML.
    pub fn studies(mut self, toml: &str) -> Self {
        toml.clone_into(&mut self.manifest.studies);
        self
    }

    /// Adds a ready-made session. The dashboard opens the first.
    pub fn example(mut self, name: &str, session: &str) -> Self {
        self.manifest.examples.push(Example { name: name.to_owned(), session: session.to_owned() });
        self
    }

    /// What the device says about itself.
    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }
}
