//! The files of a fit, each with settings of its own.

use std::path::Path;

use anyhow::{Context, ensure};
use bancada_analysis::{TIME_OFFSET, Trial};
use bancada_host::Catalog;
use bancada_sdk::text::{advice, excerpt};

use super::Args;
use crate::commands::compare::entrants::{Entrant, Entrants};
use crate::commands::compare::input::Input;
use crate::model_args::Assignment;

pub struct File {
    pub input: Input,
    /// Unique among the files of the fit.
    pub name: String,
    pub is_held_out: bool,
    settings: Vec<Assignment>,
}

/// The fitted files, then the held-out ones.
pub fn load(args: &Args, catalog: &Catalog) -> anyhow::Result<Vec<File>> {
    let mut files: Vec<File> = Vec::new();
    for (index, path) in args.data.iter().chain(&args.holdout).enumerate() {
        let input = Input::load(path, &args.import, &args.mapping, catalog)?;
        let is_shared = args
            .data
            .iter()
            .chain(&args.holdout)
            .filter(|other| other.file_name() == path.file_name())
            .count()
            > 1;
        let mut name = if is_shared {
            path.display().to_string()
        } else {
            path.file_name().unwrap_or_default().display().to_string()
        };
        if files.iter().any(|file| file.name == name) {
            name = format!("{name} ({})", index + 1);
        }
        files.push(File { input, name, is_held_out: index >= args.data.len(), settings: Vec::new() });
    }
    for [name, setting] in args.set_for.as_chunks().0 {
        let setting = Assignment::read(setting).map_err(anyhow::Error::msg).context("--set-for")?;
        let is_named = |file: &File| file.input.path.ends_with(Path::new(name)) || file.input.stem() == *name;
        ensure!(
            files.iter().any(is_named),
            "--set-for names {}, which is not a file of this fit; {}",
            excerpt(name),
            advice(name, files.iter().map(|file| file.name.as_str()))
        );
        files.iter_mut().filter(|file| is_named(file)).for_each(|file| file.settings.push(setting.clone()));
    }
    Ok(files)
}

impl File {
    /// Its own path, and those of the tables that its settings read.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        self.settings.iter().filter_map(Assignment::file).chain([self.input.path.as_path()])
    }

    pub fn trial(&self, args: &Args, entrants: &Entrants, entrant: &Entrant) -> anyhow::Result<Trial> {
        let mut parameters = entrant.parameters.clone();
        let mut time_offset = None;
        for setting in self.settings.iter().filter(|setting| entrants.takes_parameter(entrant, &setting.key))
        {
            if setting.key == TIME_OFFSET && parameters.get(TIME_OFFSET).is_none() {
                time_offset = Some(setting.value.parse()?);
            } else {
                setting.apply(&mut parameters).with_context(|| format!("--set-for {}", self.name))?;
            }
        }
        let mut mapping = args
            .mapping
            .resolve(&parameters, &self.input.data, |mapping| entrants.adapt(entrant, mapping))?;
        mapping.time_offset = time_offset.or(mapping.time_offset);
        Ok(Trial { name: self.name.clone(), parameters, data: self.input.data.clone(), mapping })
    }
}
