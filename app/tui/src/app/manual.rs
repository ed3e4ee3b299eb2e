//! Writes docs/keys.md from the key table, and checks that the two agree.

use std::fmt::Write;
use std::path::Path;

use super::help::{GLOBAL_HEADING, PLOT_HEADING, key_names};
use super::keys::GLOBAL_KEYS;
use crate::keys::{Binding, Key};
use crate::view::Screen;
use crate::{plot, views};

const INTRODUCTION: &str = "# Keys

`?` shows the keys of the view you are in, and `:` finds any command by name, including those with no key. The
bar at the foot of the screen shows the commonest. This page is generated from the table that the dashboard itself
uses; `UPDATE_DOCS=1 cargo test -p bancada-tui manual` rewrites it.
";

const DIALOGS: &str = "
## Dialogs

| Key | Action |
|---|---|
| `enter` | Accept |
| `esc` | Go back, changing nothing |
| `↑` `↓` `pgup` `pgdn` | Move in a list; typing narrows it |
| `tab` | Complete a path |
| `←` `→` `home` `end` | Move in the text; typing straight away replaces a value that is offered |
| `ctrl-w` `ctrl-u` `ctrl-k` | Delete a word or folder, to the start, to the end |
";

/// The text of docs/keys.md.
fn manual() -> String {
    fn section<A>(page: &mut String, heading: &str, bindings: &[Binding<A>]) {
        let _ = write!(page, "\n## {heading}\n\n| Key | Action |\n|---|---|\n");
        for binding in bindings {
            let _ = writeln!(page, "| {} | {} |", key_names(binding, "`").replace('|', "\\|"), binding.help);
        }
    }
    let mut page = INTRODUCTION.to_owned();
    section(&mut page, GLOBAL_HEADING, GLOBAL_KEYS);
    section(&mut page, PLOT_HEADING, plot::KEYS);
    for screen in Screen::ALL {
        section(&mut page, screen.title(), &views::create(screen).bindings());
    }
    page + DIALOGS
}

#[test]
fn the_manual_matches_the_key_table() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/keys.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, manual()).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap() == manual();
    assert!(is_current, "docs/keys.md is out of date: run UPDATE_DOCS=1 cargo test -p bancada-tui manual");
}

#[test]
fn no_view_or_plot_takes_a_global_key() {
    let global: Vec<&Key> = GLOBAL_KEYS.iter().flat_map(|binding| binding.keys).collect();
    let of_views = Screen::ALL.into_iter().flat_map(|screen| views::create(screen).bindings());
    let others = of_views.map(|binding| binding.keys).chain(plot::KEYS.iter().map(|binding| binding.keys));
    assert_eq!(others.flatten().filter(|key| global.contains(key)).collect::<Vec<_>>(), [] as [&Key; 0]);
}
