//! Builds a plugin's crate and finds the library that comes out.

use std::env::consts::DLL_EXTENSION;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, ensure};
use serde::Deserialize;

/// A folder with a Cargo.toml.
#[derive(Clone)]
pub struct Crate(PathBuf);

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Dev,
    Release,
}

/// Where the compiler's words go.
#[derive(Clone, Copy, PartialEq)]
pub enum Diagnostics {
    Shown,
    /// Into the error, because the dashboard has the screen.
    Kept,
}

/// One of Cargo's JSON messages.
#[derive(Deserialize)]
struct Artifact {
    manifest_path: PathBuf,
    target: Target,
    filenames: Vec<PathBuf>,
}

#[derive(Deserialize)]
struct Target {
    crate_types: Vec<String>,
}

impl Crate {
    pub fn at(folder: &Path) -> anyhow::Result<Self> {
        let found = folder.canonicalize().ok().filter(|folder| folder.join("Cargo.toml").is_file());
        found.map(Self).with_context(|| {
            format!("{} holds no Cargo.toml; `bancada plugin new DIR` makes a plugin", folder.display())
        })
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    /// The path of the library.
    pub fn build(&self, profile: Profile, diagnostics: Diagnostics) -> anyhow::Result<PathBuf> {
        let mut cargo = Command::new("cargo");
        cargo
            .args(["build", "--lib", "--message-format", "json-render-diagnostics"])
            .current_dir(&self.0)
            .stdin(Stdio::null());
        cargo.args((profile == Profile::Release).then_some("--release"));
        match diagnostics {
            Diagnostics::Shown => cargo.stderr(Stdio::inherit()),
            Diagnostics::Kept => cargo.args(["--quiet", "--color", "never"]),
        };
        let finished =
            cargo.output().context("cannot run cargo, which builds plugins; install Rust with rustup")?;
        let errors = String::from_utf8_lossy(&finished.stderr);
        ensure!(
            finished.status.success(),
            "{}",
            if errors.is_empty() { "the plugin does not build" } else { errors.trim() }
        );

        let manifest = self.0.join("Cargo.toml");
        let messages = finished
            .stdout
            .split(|&byte| byte == b'\n')
            .filter_map(|line| serde_json::from_slice::<Artifact>(line).ok());
        messages
            .filter(|artifact| {
                artifact.manifest_path == manifest
                    && artifact.target.crate_types.iter().any(|kind| kind == "cdylib")
            })
            .flat_map(|artifact| artifact.filenames)
            .find(|file| file.extension().is_some_and(|extension| extension == DLL_EXTENSION))
            .with_context(|| {
                format!("{} builds no library; put crate-type = [\"cdylib\"] under [lib]", manifest.display())
            })
    }
}
