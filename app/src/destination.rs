//! Where a command writes, checked before the work is done.

use std::path::{self, Path};

use anyhow::ensure;
use bancada_export::PictureFormat;
use bancada_session::same_file;

use crate::app::App;
use crate::output;

/// The `--out`, `--plot` and `--save` of a command.
#[derive(Default)]
pub struct Destinations<'a> {
    pub table: Option<&'a Path>,
    pub picture: Option<&'a Path>,
    pub session: Option<&'a Path>,
}

/// Whether a path is `-`, which stands for standard input or output, or names the latter.
pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

/// Writes a CSV to a file, or to standard output for `-`.
pub fn write_table(path: &Path, csv: &[u8]) -> anyhow::Result<()> {
    if is_stream(path) { Ok(output::verbatim(csv)?) } else { Ok(bancada_export::save(path, csv)?) }
}

impl<'a> Destinations<'a> {
    pub fn of_picture(picture: Option<&'a Path>) -> Self {
        Self { picture, ..Self::default() }
    }

    /// Whether the table goes to standard output, which then has room for nothing else.
    pub fn prints_table(&self) -> bool {
        self.table.is_some_and(is_stream)
    }

    /// Refuses what could not be written, and what must not be: any of the command's `inputs`.
    pub fn check(&self, app: &App, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> anyhow::Result<()> {
        self.check_kinds(app)?;
        let inputs: Vec<_> = inputs.into_iter().collect();
        let inputs = inputs.iter().map(AsRef::as_ref);
        let inputs = inputs.map(|input| if is_stream(input) { Path::new("/dev/stdin") } else { input });
        let mut taken = Vec::new();
        for path in
            [self.table, self.picture, self.session].into_iter().flatten().filter(|path| !is_stream(path))
        {
            let shown = path.display();
            ensure!(
                !inputs.clone().any(|input| same_file(input, path)),
                "{shown} is an input of this command, and is never written to; choose another name"
            );
            let place = path::absolute(path)?;
            ensure!(
                place.parent().is_some_and(Path::is_dir),
                "cannot write {shown}: there is no such folder"
            );
            ensure!(!taken.contains(&place), "{shown} is named for two outputs; give each a name of its own");
            taken.push(place);
        }
        if let Some(path) = self.session {
            ensure!(!path.exists(), "{} exists already; choose another name, or remove it", path.display());
        }
        Ok(())
    }

    fn check_kinds(&self, app: &App) -> anyhow::Result<()> {
        self.picture.map(PictureFormat::of).transpose()?;
        if let Some(path) = self.table {
            ensure!(
                PictureFormat::of(path).is_err(),
                "--out writes CSV; draw {} with --plot",
                path.display()
            );
        }
        ensure!(!self.session.is_some_and(is_stream), "a session needs a file; give --save SESSION.toml");
        ensure!(
            !(self.prints_table() && app.json()),
            "--out - and --json both want standard output; give one of them"
        );
        Ok(())
    }
}
