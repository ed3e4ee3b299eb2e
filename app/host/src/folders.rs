//! The user's own folders, after the XDG Base Directory convention. None is created here.

use std::env;
use std::path::PathBuf;

/// Holds the log and the work saved for recovery. `None` if the user has no home folder.
pub fn state() -> Option<PathBuf> {
    base("XDG_STATE_HOME", ".local/state")
}

/// Holds the installed plugins. `None` if the user has no home folder.
pub fn plugins() -> Option<PathBuf> {
    Some(base("XDG_DATA_HOME", ".local/share")?.join("plugins"))
}

fn base(variable: &str, below_home: &str) -> Option<PathBuf> {
    // A relative path would make the current folder a source of plugins.
    let absolute = |path: &PathBuf| path.is_absolute();
    let chosen = env::var_os(variable).map(PathBuf::from).filter(absolute);
    Some(chosen.or_else(|| Some(env::home_dir().filter(absolute)?.join(below_home)))?.join("bancada"))
}
