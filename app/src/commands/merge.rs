//! `bancada merge`.

use std::io;
use std::path::{Path, PathBuf};

use bancada_study::{FileError, merge};
use serde_json::json;

use crate::app::App;
use crate::destination::{Destinations, is_stream};
use crate::output;
use crate::status::Status;

/// Join the shards of a sweep into the file that the whole would have written
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada merge part-*.csv --out whole.csv

Nothing is written unless every point of the one sweep is there exactly once.")]
pub struct Args {
    /// The files of `bancada sweep --shard K/N --out FILE.csv`, in any order
    #[arg(value_name = "PART.csv", required = true)]
    parts: Vec<PathBuf>,
    /// Write the whole here instead of to standard output
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    // The whole holds every row of the parts, so it may take the place of one.
    Destinations { table: args.out.as_deref(), ..Destinations::default() }.check(app, None::<&Path>)?;
    let whole = merge(&args.parts)?;
    match args.out.as_deref().filter(|path| !is_stream(path)) {
        Some(path) => whole.save(path)?,
        None if app.json() => {}
        None => {
            return match whole.write(&mut io::stdout().lock(), Path::new("standard output")) {
                Err(FileError::Io { source, .. }) => Err(source.into()),
                written => Ok(written.map(|()| Status::Done)?),
            };
        }
    }
    if app.json() {
        output::json(&json!({"points": whole.points, "parts": args.parts.len()}))?;
    } else {
        output::say(format_args!("merged all {} points from {} files", whole.points, args.parts.len()))?;
    }
    Ok(Status::Done)
}
