//! `bancada` with no command: the dashboard.

use std::path::Path;

use anyhow::{Context, anyhow, bail, ensure};
use bancada_analysis::{Mapping, infer};
use bancada_host::{Catalog, DeviceRef, Host, Parameters, folders};
use bancada_import::{ImportSettings, Unwatched, import_file};
use bancada_sdk::text::{excerpt, nearest};
use bancada_session::{Opened, SessionFile};
use bancada_tui::plot::Glyphs;
use bancada_tui::view::Screen;
use bancada_tui::workspace::{add_data_file, add_run, is_session_file, open_device};
use bancada_tui::{Appearance, BuildEvent, Launch};
use clap::CommandFactory;
use tokio::sync::mpsc::UnboundedReceiver;

use super::compare::MappingFlags;
use super::import::ImportFlags;
use crate::app::App;
use crate::cli::Cli;
use crate::model_args::ModelFlags;
use crate::output;
use crate::status::Status;

/// How much of a file is read, before the first frame, to see which model it is for.
const LINES_SAMPLED: usize = 2000;

#[derive(Clone, Default, clap::Args)]
#[command(mut_args = hide_data_flag)]
pub struct Args {
    /// What the dashboard opens: a SESSION.toml, a DATA file, a MODEL, or a MODEL and DATA files.
    /// DATA takes the mapping and reading flags of `compare`
    #[arg(value_name = "SESSION|DATA|MODEL")]
    targets: Vec<String>,
    #[command(flatten)]
    model: ModelFlags,
    /// Draw plots in braille, blocks or ascii [default: what the terminal is likely to have]
    #[arg(long, value_name = "SET")]
    glyphs: Option<Glyphs>,
    #[command(flatten)]
    mapping: MappingFlags,
    #[command(flatten)]
    import: ImportFlags,
}

/// The flags for data come under headings of their own, and would bury the list of commands.
fn hide_data_flag(flag: clap::Arg) -> clap::Arg {
    let is_for_data = flag.get_help_heading().is_some();
    flag.hide(is_for_data)
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let host = app.start_host(app.host_options())?;
    let opened = args.open(&host.catalog())?;
    args.show(opened, host, None, app)
}

impl Args {
    /// Runs the dashboard on `opened` until the user leaves it.
    pub fn show(
        &self,
        opened: Opened,
        host: Host,
        builds: Option<UnboundedReceiver<BuildEvent>>,
        app: &App,
    ) -> anyhow::Result<Status> {
        let mut appearance = Appearance::from_environment();
        appearance.glyphs = self.glyphs.unwrap_or(appearance.glyphs);
        let launch = Launch { opened, appearance, state_folder: folders::state(), builds };
        app.runtime().block_on(bancada_tui::run(host, launch))?.into_iter().for_each(output::note);
        Ok(Status::Done)
    }

    /// The session that the arguments describe. Where they name no model, the catalog's order decides.
    pub fn open(&self, catalog: &Catalog) -> anyhow::Result<Opened> {
        let mapping = self.mapping.mapping()?;
        let (has_model_flags, has_data_flags) = (self.has_model_flags(), self.has_data_flags());
        let (model, files) = match self.targets.split_first() {
            Some((first, rest)) if is_session_file(Path::new(first)) => {
                let is_alone = !has_model_flags && !has_data_flags && rest.is_empty();
                ensure!(is_alone, "a session holds its own data and settings, so give {first} alone");
                return Ok(SessionFile::open(Path::new(first))?);
            }
            Some((first, rest)) if names_a_model(first, catalog)? => (Some(first.as_str()), rest),
            _ => (None, &self.targets[..]),
        };
        ensure!(!files.is_empty() || !has_data_flags, "the flags that read and map data need a DATA file");
        if let Some(absent) = files.iter().find(|file| !Path::new(file).is_file()) {
            bail!("there is no file {}; check its name and folder", excerpt(absent));
        }
        let fitting = match (model, files.first()) {
            (None, Some(file)) => self.models_for(Path::new(file), &mapping, catalog),
            _ => Vec::new(),
        };
        let is_guess = model.is_none() && !files.is_empty() && fitting.len() != 1;
        let model =
            model.or(fitting.first().map(String::as_str)).or(catalog.devices.first().map(DeviceRef::name));
        let model = model.context("no device was loaded")?;
        if files.is_empty() && !has_model_flags && !model.contains('/') {
            return open_device(catalog, model).map_err(|problem| anyhow!(problem));
        }

        let mut opened = Opened::default();
        let session = &mut opened.session;
        let run = add_run(session, self.model.resolve(catalog, model)?.to_spec());
        for file in files {
            let data = add_data_file(session, Path::new(file), Some(&run));
            session.compare_mut(&run, &data).mapping = mapping.clone();
        }
        session.data.iter_mut().for_each(|data| data.import = self.import.settings.clone());
        session.view.screen = is_guess.then(|| Screen::Data.key());
        Ok(opened)
    }

    fn has_model_flags(&self) -> bool {
        self.model.preset.is_some() || !self.model.set.is_empty()
    }

    fn has_data_flags(&self) -> bool {
        !self.import.settings.is_default()
            || !self.mapping.mapping().is_ok_and(|given| given == Mapping::default())
    }

    /// The models to which the file's columns can be mapped. The dashboard reports a file that cannot be read.
    fn models_for(&self, file: &Path, mapping: &Mapping, catalog: &Catalog) -> Vec<String> {
        let settings = ImportSettings { last_line: Some(LINES_SAMPLED), ..self.import.settings.clone() };
        let Ok(data) = import_file(file, &settings, &Unwatched) else { return Vec::new() };
        let models = catalog.devices.iter().flat_map(DeviceRef::models);
        let defaults = models.filter_map(|model| Parameters::new(model, None).ok());
        defaults
            .filter(|defaults| infer(defaults, &data, mapping).is_ok())
            .map(|fit| fit.model().id())
            .collect()
    }
}

/// What is neither a model nor a file is taken for a slip in whichever it looks like.
fn names_a_model(target: &str, catalog: &Catalog) -> anyhow::Result<bool> {
    let (path, is_model) = (Path::new(target), catalog.model(target).is_ok());
    if is_model || path.exists() || path.extension().is_some() {
        return Ok(is_model);
    }
    match nearest(target, Cli::command().get_subcommands().map(clap::Command::get_name)) {
        Some(command) => bail!("there is no command or model {}; did you mean `{command}`?", excerpt(target)),
        None => Ok(true),
    }
}
