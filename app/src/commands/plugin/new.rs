//! `bancada plugin new`: a crate made from the example plugin, with its own copy of the SDK.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use bancada_sdk::text;
use serde::Serialize;

use crate::app::App;
use crate::output;
use crate::status::Status;

const SDK_FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sdk_files.rs"));
const SDK_FOLDER: &str = "bancada-sdk";
const EXAMPLE_NAME: &str = "example-heater";
const EXAMPLE_SOURCE: &str = include_str!("../../../../plugins/example-heater/src/lib.rs");
const EXAMPLE_CASES: &str = include_str!("../../../../plugins/example-heater/cases.json");
/// Pins the SDK's dependencies to the versions that were tested. Cargo drops the rest at the first build.
const LOCK_FILE: &str = include_str!("../../../../Cargo.lock");

/// Write a complete plugin crate, with a device named after its folder
#[derive(clap::Args)]
#[command(after_help = "Example:
  bancada plugin new tank && cd tank && cargo test")]
pub struct Args {
    /// A new or empty folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

#[derive(Serialize)]
struct Report<'a> {
    device: &'a str,
    folder: &'a Path,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let (folder, shown) = (&args.folder, args.folder.display());
    let name = device_name(folder)?;
    let files = files(&name);
    if let Some((taken, _)) = files.iter().find(|(file, _)| folder.join(file).symlink_metadata().is_ok()) {
        anyhow::bail!("{shown} already holds {}; choose a new or empty folder", taken.display());
    }
    for (file, content) in files {
        let path = folder.join(file);
        let written =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, content));
        written.with_context(|| format!("cannot write {}", path.display()))?;
    }
    if app.json() {
        output::json(&Report { device: &name, folder })?;
    } else {
        output::say(format_args!(
            "Wrote the device {name}. Its equations are in {shown}/src/lib.rs. Next:\n  \
             bancada plugin dev {shown}        the dashboard, rebuilt at each save; add a data file to overlay it\n  \
             bancada plugin install {shown}    check it, and load it in every command"
        ))?;
    }
    Ok(Status::Done)
}

/// The folder's name, as something that both Cargo and bancada accept.
fn device_name(folder: &Path) -> anyhow::Result<String> {
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    let typed = folder.file_name().unwrap_or_default().to_string_lossy();
    let name = typed.trim().to_lowercase().replace([' ', '.'], "-");
    let is_plain = name.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_".contains(letter));
    ensure!(
        is_plain && name.starts_with(|first: char| first.is_ascii_alphabetic()),
        "{} cannot name a device; use a to z, digits, `-` and `_`, and start with a letter",
        text::excerpt(&typed)
    );
    let is_dependency = name.replace('_', "-") == SDK_FOLDER;
    ensure!(!is_dependency, "`{name}` is the name of the SDK; choose another");
    Ok(name)
}

fn files(name: &str) -> Vec<(PathBuf, String)> {
    let own = [
        ("Cargo.toml", include_str!("templates/plugin.toml").replace("{name}", name)),
        ("Cargo.lock", LOCK_FILE.to_owned()),
        (".gitignore", "/target\n".to_owned()),
        ("src/lib.rs", EXAMPLE_SOURCE.replace(EXAMPLE_NAME, name)),
        ("cases.json", EXAMPLE_CASES.to_owned()),
    ];
    let sdk_manifest = include_str!("templates/sdk.toml").replace("{version}", env!("CARGO_PKG_VERSION"));
    let sdk = SDK_FILES
        .iter()
        .map(|&(file, content)| (file, content.to_owned()))
        .chain([("Cargo.toml", sdk_manifest)]);
    let sdk = sdk.map(|(file, content)| (Path::new(SDK_FOLDER).join(file), content));
    own.into_iter().map(|(file, content)| (file.into(), content)).chain(sdk).collect()
}
