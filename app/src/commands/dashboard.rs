//! `bancada` with no command: the dashboard.

use std::path::Path;

use anyhow::{Context, anyhow, bail};
use bancada_host::{Catalog, Host, folders};
use bancada_session::{Opened, SessionFile};
use bancada_tui::plot::Glyphs;
use bancada_tui::view::Screen;
use bancada_tui::workspace::{add_data_file, add_run, is_session_file, open_device};
use bancada_tui::{Appearance, BuildEvent, Launch};
use tokio::sync::mpsc::UnboundedReceiver;

use crate::app::App;
use crate::model_args::ModelFlags;
use crate::output;
use crate::status::Status;

#[derive(Clone, Default, clap::Args)]
pub struct Args {
    /// What the dashboard opens: a SESSION.toml, a DATA file, a MODEL, or a MODEL and DATA files
    #[arg(value_name = "SESSION|DATA|MODEL")]
    targets: Vec<String>,
    #[command(flatten)]
    model: ModelFlags,
    /// Draw plots in braille, blocks or ascii [default: what the terminal is likely to have]
    #[arg(long, value_name = "SET")]
    glyphs: Option<Glyphs>,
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

    pub fn open(&self, catalog: &Catalog) -> anyhow::Result<Opened> {
        let has_flags = self.model.preset.is_some() || !self.model.set.is_empty();
        let (model, files) = match self.targets.split_first() {
            Some((first, rest)) if is_session_file(Path::new(first)) => {
                if has_flags || !rest.is_empty() {
                    bail!("a session holds its own data and settings, so give {first} alone");
                }
                return Ok(SessionFile::open(Path::new(first))?);
            }
            Some((first, rest)) if names_a_model(first, catalog) => (first.as_str(), rest),
            _ => (catalog.devices.first().context("no device was loaded")?.name(), &self.targets[..]),
        };
        if files.is_empty() && !has_flags && !model.contains('/') {
            return open_device(catalog, model).map_err(|problem| anyhow!(problem));
        }
        let mut opened = Opened::default();
        let session = &mut opened.session;
        let run = add_run(session, self.model.resolve(catalog, model)?.to_spec());
        for file in files.iter().map(Path::new) {
            if !file.is_file() {
                bail!("there is no file {}; check its name and folder", file.display());
            }
            add_data_file(session, file, Some(&run));
        }
        if files.len() == self.targets.len() && !files.is_empty() {
            session.view.screen = Some(Screen::Data.key());
        }
        Ok(opened)
    }
}

/// What is neither a model nor a file is taken for a slip in whichever it looks like.
fn names_a_model(target: &str, catalog: &Catalog) -> bool {
    let path = Path::new(target);
    catalog.model(target).is_ok() || (!path.is_file() && path.extension().is_none())
}
