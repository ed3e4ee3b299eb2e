//! The files that `compare` and `fit` write.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use bancada_analysis::Comparison;
use bancada_export::{PictureFormat, comparison_csv, save, save_picture};
use bancada_figure::Figure;
use bancada_session::{Existing, Session, SessionFile};

#[derive(clap::Args)]
#[command(next_help_heading = "Files to write")]
pub struct FileFlags {
    /// Draw the model over the data, with the error below
    #[arg(long, value_name = "FILE.svg|png")]
    plot: Option<PathBuf>,
    /// Write the aligned curves: measured, simulated and error for each row
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    /// Save it all as a new session, for the dashboard and `bancada validate`
    #[arg(long, value_name = "SESSION.toml")]
    save: Option<PathBuf>,
}

impl FileFlags {
    /// Refuses, before the work is done, what could not or must not be written.
    pub fn check<'a>(&self, data: impl IntoIterator<Item = &'a PathBuf>) -> anyhow::Result<()> {
        self.plot.as_deref().map(PictureFormat::of).transpose()?;
        let data: Vec<&PathBuf> = data.into_iter().collect();
        for path in [&self.plot, &self.out, &self.save].into_iter().flatten() {
            let shown = path.display();
            ensure!(
                !data.iter().any(|data| is_same_file(data, path)),
                "{shown} is a data file, which is never written to; choose another name"
            );
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            ensure!(folder.is_none_or(Path::is_dir), "cannot write {shown}: there is no such folder");
        }
        if let Some(path) = &self.save {
            ensure!(!path.exists(), "{} exists already; choose another name, or remove it", path.display());
        }
        Ok(())
    }

    pub fn write(
        &self,
        comparisons: &[(&str, &Comparison)],
        figure: impl FnOnce() -> anyhow::Result<Option<Figure>>,
        session: impl FnOnce() -> anyhow::Result<Session>,
    ) -> anyhow::Result<()> {
        if let Some(path) = &self.save {
            SessionFile::default().save_as(path, &session()?, Existing::Keep)?;
        }
        if let Some(path) = &self.out {
            save(path, &comparison_csv(comparisons))?;
        }
        if let Some(path) = &self.plot {
            save_picture(path, &figure()?.context("there is nothing to plot")?.into())?;
        }
        Ok(())
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    identity(a).is_some_and(|a| identity(b) == Some(a))
}
