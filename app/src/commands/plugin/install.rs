//! `bancada plugin install`.

use std::env::consts::DLL_SUFFIX;
use std::path::PathBuf;

use anyhow::Context;
use bancada_host::{DeviceRef, folders};
use serde::Serialize;

use super::cargo::Profile;
use super::check;
use crate::app::App;
use crate::status::Status;
use crate::{bundled, output};

/// Check a plugin and put it where every command finds it
#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "Examples:
  bancada plugin install target/release/libtank.so
  bancada plugin install tank

To remove a plugin, delete the file that `bancada list` names.")]
pub struct Args {
    #[command(flatten)]
    check: check::Args,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    check: check::Report,
    installed: Option<PathBuf>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let check = args.check.examine(Profile::Release, app)?;
    let installed = check.loaded.as_ref().filter(|_| check.passed).map(install).transpose()?;
    let status = Status::passed(check.passed);
    if app.json() {
        output::json(&Report { check, installed })?;
    } else {
        check.print()?;
        output::say(
            installed.map_or("nothing was installed".to_owned(), |path| {
                format!("installed as {}", path.display())
            }),
        )?;
    }
    Ok(status)
}

/// Writes the very bytes that were checked, under the device's name, so that a newer build replaces an older.
fn install(device: &DeviceRef) -> anyhow::Result<PathBuf> {
    let folder = folders::plugins().context("there is no home folder to install in; set XDG_DATA_HOME")?;
    let path = folder.join(format!("{}{DLL_SUFFIX}", device.name()));
    std::fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
    bancada_export::save(&path, device.library_image().unwrap_or_default())?;
    if bundled::DEVICES.iter().any(|bundled| bundled.name == device.name()) {
        output::note(format_args!("it takes the place of the built-in {}", device.name()));
    }
    Ok(path)
}
