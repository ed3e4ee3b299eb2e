//! Replaces a file so that it holds either all of the old contents or all of the new.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// The file that `path` leads to through any symbolic links, in a canonical folder. It need not exist yet.
pub(crate) fn real_path(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            return Err(ErrorKind::IsADirectory.into());
        };
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(folder.canonicalize()?.join(name)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Writes `contents` to `path`, keeping its permissions, its group and any link that leads to it.
pub fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    write_with(path, |file| file.write_all(contents))
}

fn write_with(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let path = real_path(path)?;
    let folder = path.parent().unwrap_or(&path);
    let existing = fs::metadata(&path).ok();
    match &existing {
        Some(existing) if !existing.is_file() => return Err(io::Error::other("it is not an ordinary file")),
        // Renaming needs only the folder's permission, and would get round the file's own.
        Some(existing) if existing.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
        Some(_) => drop(File::options().write(true).open(&path)?),
        None => {}
    }

    let mode = existing.as_ref().map_or(0o666, |_| 0o600);
    let mut draft = tempfile::Builder::new()
        .prefix(".bancada-")
        .permissions(PermissionsExt::from_mode(mode))
        .tempfile_in(folder)?;
    if let Some(existing) = existing {
        // Only a member of the group may hand a file to it, and some file systems have neither owners nor modes.
        let _ = fchown(draft.as_file(), None, Some(existing.gid()));
        let _ = fchown(draft.as_file(), Some(existing.uid()), None);
        let _ = draft.as_file().set_permissions(existing.permissions());
    }
    fill(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    // The new contents are in place; a folder that cannot be synced is no reason to report a failure.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disk_that_fills_up_leaves_the_old_contents_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("rig.toml");
        fs::write(&path, "old").unwrap();

        let result = write_with(&path, |file| {
            file.write_all(b"half of the n")?;
            Err(ErrorKind::StorageFull.into())
        });

        assert_eq!(result.unwrap_err().kind(), ErrorKind::StorageFull);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_loop_of_links_is_an_error() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("loop");
        std::os::unix::fs::symlink("loop", &path).unwrap();
        assert!(write(&path, b"").unwrap_err().to_string().contains("symbolic links"));
    }
}
