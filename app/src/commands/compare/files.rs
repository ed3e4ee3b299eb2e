//! The files that `compare` and `fit` write.

use std::path::PathBuf;

use anyhow::Context;
use bancada_analysis::Comparison;
use bancada_export::{comparison_csv, save_picture};
use bancada_figure::Figure;
use bancada_session::{Existing, Session, SessionFile};

use crate::destination::{Destinations, write_table};

#[derive(clap::Args)]
#[command(next_help_heading = "Files to write")]
pub struct FileFlags {
    /// Draw the model over the data, with the error below
    #[arg(long, value_name = "FILE.svg|png")]
    plot: Option<PathBuf>,
    /// Write the aligned curves: measured, simulated and error for each row; - is standard output
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    /// Save it all as a new session, for the dashboard and `bancada validate`
    #[arg(long, value_name = "SESSION.toml")]
    save: Option<PathBuf>,
}

impl FileFlags {
    pub fn destinations(&self) -> Destinations<'_> {
        Destinations {
            table: self.out.as_deref(),
            picture: self.plot.as_deref(),
            session: self.save.as_deref(),
        }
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
            write_table(path, &comparison_csv(comparisons))?;
        }
        if let Some(path) = &self.plot {
            save_picture(path, &figure()?.context("there is nothing to plot")?.into())?;
        }
        Ok(())
    }
}
