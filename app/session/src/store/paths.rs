//! Data paths are absolute in memory and relative in the file, so a session can be moved with its data.

use std::os::unix::fs::MetadataExt;
use std::path::{Component, Path, PathBuf};

use crate::{Session, Source};

impl Session {
    /// Makes the paths that were just read absolute.
    pub(crate) fn resolve_paths(&mut self, folder: &Path) {
        // A study's data may also be `device/name`, so only what leads to a file is taken for a path.
        let is_file = |name: &Path| folder.join(name).is_file();
        self.change_paths(is_file, |path| resolve(folder, path));
    }

    pub(crate) fn with_paths(&self, change: impl FnMut(&Path) -> PathBuf) -> Self {
        let mut changed = self.clone();
        changed.change_paths(Path::is_absolute, change);
        changed
    }

    /// Whether `path` is one of the session's measurement files, which nothing may overwrite.
    pub fn uses_file(&self, path: &Path) -> bool {
        let of_data = self.data.iter().filter_map(|data| match &data.source {
            Source::File(path) => Some(path.as_path()),
            Source::Reference(_) => None,
        });
        let of_studies = self.studies.iter().flat_map(|study| study.data_names()).map(Path::new);
        of_data.chain(of_studies).any(|used| same_file(used, path))
    }

    fn change_paths(&mut self, is_path: impl Fn(&Path) -> bool, mut change: impl FnMut(&Path) -> PathBuf) {
        for data in &mut self.data {
            if let Source::File(path) = &mut data.source {
                *path = change(path);
            }
        }
        for study in &mut self.studies {
            let overlays =
                study.sweep.iter_mut().flat_map(|sweep| &mut sweep.overlay).map(|overlay| &mut overlay.data);
            for name in overlays.chain(study.calibrate.iter_mut().map(|calibration| &mut calibration.data)) {
                if is_path(name.as_ref()) && self.data.iter().all(|data| data.name != *name) {
                    *name = change(name.as_ref()).to_string_lossy().into_owned();
                }
            }
        }
    }
}

/// `path` as seen from `folder`, which is canonical: its parents are its real parents.
fn resolve(folder: &Path, path: &Path) -> PathBuf {
    let mut resolved = folder.to_owned();
    let mut rest = path.components().peekable();
    while let Some(step) = rest.next_if(|step| matches!(step, Component::ParentDir | Component::CurDir)) {
        if step == Component::ParentDir {
            resolved.pop();
        }
    }
    resolved.extend(rest);
    resolved
}

/// The way from `folder`, which is canonical, to `path`.
pub(crate) fn relative_to(folder: &Path, path: &Path) -> PathBuf {
    let absolute = absolute(path);
    // A path that leads into the folder through a link would otherwise climb out of it and back in.
    let target = match absolute.parent().map(Path::canonicalize).zip(absolute.file_name()) {
        Some((Ok(parent), name)) if !absolute.starts_with(folder) && parent.starts_with(folder) => {
            parent.join(name)
        }
        _ => absolute,
    };
    let shared = folder.components().zip(target.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return target;
    }
    let climb = folder.components().skip(shared).map(|_| Component::ParentDir);
    climb.chain(target.components().skip(shared)).collect()
}

/// `path` from the root and without `..`. Links after the last `..` are kept.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let detour = path.ancestors().find(|start| start.ends_with(Component::ParentDir));
    let direct =
        detour.and_then(|start| Some(start.canonicalize().ok()?.join(path.strip_prefix(start).ok()?)));
    direct.unwrap_or(path)
}

/// Whether two paths lead to one existing file, by any kind of link.
pub fn same_file(a: &Path, b: &Path) -> bool {
    matches!((a.metadata(), b.metadata()), (Ok(a), Ok(b)) if (a.dev(), a.ino()) == (b.dev(), b.ino()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn relative_paths_lead_back_to_the_same_place() {
        let folder = Path::new("/lab/pump/sessions");
        for (absolute, relative) in [
            ("/lab/pump/sessions/log.csv", "log.csv"),
            ("/lab/pump/sessions/raw/log.csv", "raw/log.csv"),
            ("/lab/pump/logs/log.csv", "../logs/log.csv"),
            ("/archive/log.csv", "../../../archive/log.csv"),
        ] {
            assert_eq!(relative_to(folder, Path::new(absolute)), Path::new(relative));
            assert_eq!(resolve(folder, Path::new(relative)), Path::new(absolute));
            assert_eq!(resolve(folder, Path::new(absolute)), Path::new(absolute));
        }
    }
}
