//! Asks for a file. The path is typed or picked, and folders are read elsewhere, so that a dead network
//! mount holds up nothing.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::{Line, Span};

use super::frame::{dialog, dialog_width};
use super::{Field, Motion, Reply, Selection, draw_lines, pasted, rank, text};
use crate::keys::Key;
use crate::theme;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    /// `None` for a folder, which sorts first.
    bytes: Option<u64>,
    name: String,
}

/// Blocks on the disk. Folders come first, then files, each by name. A missing folder has not even `..`.
pub fn list_folder(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut entries = vec![Entry { bytes: None, name: "..".into() }];
    let listing = match fs::read_dir(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        listing => listing?,
    };
    for entry in listing.flatten() {
        if let (Ok(name), Ok(metadata)) = (entry.file_name().into_string(), fs::metadata(entry.path())) {
            entries.push(Entry { bytes: (!metadata.is_dir()).then_some(metadata.len()), name });
        }
    }
    entries.sort_by_cached_key(|entry| (entry.bytes.is_some(), entry.name.to_lowercase()));
    Ok(entries)
}

#[derive(Clone, Debug)]
pub struct Browser {
    title: String,
    is_saving: bool,
    guards_files: bool,
    path: Field,
    /// The folder whose listing was last asked for, and the listing once it is here.
    folder: Option<PathBuf>,
    listing: Option<Result<Vec<Entry>, String>>,
    matches: Vec<Entry>,
    selection: Selection,
    /// When saving, the typed name counts unless the user went into the list.
    is_in_list: bool,
    /// Enter came before the listing that tells whether the file exists.
    is_answer_due: bool,
    warned_of: Option<PathBuf>,
}

impl Browser {
    pub fn open(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            is_saving: false,
            guards_files: false,
            path: Field::default(),
            folder: None,
            listing: None,
            matches: Vec::new(),
            selection: Selection::default(),
            is_in_list: true,
            is_answer_due: false,
            warned_of: None,
        }
    }

    /// Asks before it answers with a file that exists.
    pub fn save(title: impl Into<String>, suggestion: impl Into<String>) -> Self {
        Self { guards_files: true, ..Self::name(title, suggestion) }
    }

    /// Like [`save`](Self::save), for a caller that does its own asking.
    pub fn name(title: impl Into<String>, suggestion: impl Into<String>) -> Self {
        Self { is_saving: true, is_in_list: false, path: Field::offering(suggestion), ..Self::open(title) }
    }

    /// The typed folder, with its slash, and the typed name.
    fn typed(&self) -> (&str, &str) {
        let text = self.path.text();
        text.split_at(text.rfind('/').map_or(0, |slash| slash + 1))
    }

    /// The folder to read, if it has not been asked for yet.
    pub(crate) fn wanted_folder(&mut self) -> Option<PathBuf> {
        let typed = self.typed().0;
        let folder = Some(expand_home(if typed.is_empty() { "." } else { typed }));
        if folder == self.folder {
            return None;
        }
        self.listing = None;
        self.matches.clear();
        self.folder.clone_from(&folder);
        folder
    }

    pub(crate) fn receive(&mut self, folder: &Path, listing: Result<Vec<Entry>, String>) -> Reply<PathBuf> {
        if self.folder.as_deref() != Some(folder) {
            return Reply::Pending;
        }
        self.listing = Some(listing);
        self.narrow();
        if std::mem::take(&mut self.is_answer_due) { self.accept() } else { Reply::Pending }
    }

    fn entries(&self) -> &[Entry] {
        self.listing.as_ref().and_then(|listing| listing.as_deref().ok()).unwrap_or_default()
    }

    fn narrow(&mut self) {
        let name = self.typed().1;
        let is_shown =
            |entry: &&Entry| name.starts_with('.') || !entry.name.starts_with('.') || entry.name == "..";
        let shown: Vec<&Entry> = self.entries().iter().filter(is_shown).collect();
        let order = rank(name, shown.iter().map(|entry| (&*entry.name, "")));
        let mut matches: Vec<Entry> = order.into_iter().map(|index| shown[index].clone()).collect();
        matches.sort_by_key(|entry| entry.name != name);
        self.matches = matches;
        self.selection.index = 0;
        self.is_in_list = !self.is_saving;
    }

    pub(crate) fn paste(&mut self, text: &str) {
        self.path.insert(&pasted::path(text));
        self.narrow();
    }

    pub(crate) fn press(&mut self, key: Key) -> Reply<PathBuf> {
        self.is_answer_due = false;
        match (key, Motion::of_key(key)) {
            (Key::Esc, _) => return Reply::Dismissed,
            (Key::Enter, _) => return self.accept(),
            (Key::Tab, _) => self.complete(),
            (_, Some(motion)) if self.is_in_list => self.selection.go(motion, self.matches.len()),
            (_, Some(_)) => self.is_in_list = true,
            _ if self.path.press(key) => self.narrow(),
            _ => {}
        }
        Reply::Pending
    }

    pub(crate) fn mouse(&mut self, mouse: MouseEvent) -> Reply<PathBuf> {
        if !self.selection.mouse(mouse, self.matches.len()) {
            return Reply::Pending;
        }
        self.is_in_list = true;
        self.accept()
    }

    /// Writes the selected entry into the path.
    fn complete(&mut self) {
        let Some(entry) = self.matches.get(self.selection.index) else { return };
        let folder = self.typed().0;
        let last = Path::new(folder).file_name().and_then(|name| name.to_str()).filter(|&name| name != "~");
        let parent = last.and_then(|name| folder.strip_suffix('/')?.strip_suffix(name));
        self.path = Field::new(match (parent, entry.bytes) {
            (Some(parent), _) if entry.name == ".." => parent.to_owned(),
            (_, None) => format!("{folder}{}/", entry.name),
            (_, Some(_)) => format!("{folder}{}", entry.name),
        });
        self.narrow();
    }

    fn accept(&mut self) -> Reply<PathBuf> {
        let names_a_folder =
            self.entries().iter().any(|entry| entry.bytes.is_none() && entry.name == self.typed().1);
        if self.is_in_list || names_a_folder {
            self.complete();
        }
        let name = self.typed().1;
        let path = expand_home(self.path.text());
        if name.is_empty() {
            return Reply::Pending;
        }
        if !self.is_saving && self.matches.is_empty() && matches!(self.listing, Some(Ok(_))) {
            // Read the folder again, in case the file has only just been written.
            self.folder = None;
            return Reply::Pending;
        }
        if self.guards_files && self.listing.is_none() {
            self.is_answer_due = true;
            return Reply::Pending;
        }
        let replaces = self.guards_files && self.entries().iter().any(|entry| entry.name == name);
        if replaces && self.warned_of.as_ref() != Some(&path) {
            self.warned_of = Some(path);
            return Reply::Pending;
        }
        Reply::Given(path)
    }

    fn remark(&self) -> Line<'static> {
        match &self.listing {
            _ if self.warned_of == Some(expand_home(self.path.text())) => {
                Line::styled("This file exists. Press enter again to replace it.", theme::WARNING)
            }
            None => Line::styled("Reading the folder…", theme::MUTED),
            Some(Err(problem)) => Line::styled(problem.clone(), theme::BAD),
            Some(Ok(entries)) if entries.is_empty() => Line::styled("There is no such folder.", theme::BAD),
            Some(Ok(_)) if self.is_saving => Line::styled("Type a name or a path.", theme::MUTED),
            Some(Ok(_)) if self.matches.is_empty() => Line::styled("No file here matches.", theme::MUTED),
            Some(Ok(_)) => Line::styled("Type part of a name, or a path.", theme::MUTED),
        }
    }

    pub(crate) fn draw(&mut self, screen: Rect, buffer: &mut Buffer) -> Option<Position> {
        let width = dialog_width(screen, 76);
        let verb = if self.is_saving { "save" } else { "open" };
        let keys = [("↑↓", "move"), ("tab", "complete"), ("enter", verb), ("esc", "back")];
        let inside = dialog(screen, buffer, &self.title, (width, 18), &keys);
        let [path, remark, list] =
            Layout::vertical([Constraint::Length(1), Constraint::Length(1), Constraint::Fill(1)])
                .areas(inside);
        draw_lines(remark, buffer, [self.remark()]);
        let room = usize::from(width).saturating_sub(10);
        self.selection.draw(list, buffer, self.matches.len(), self.is_in_list, |row| {
            match &self.matches[row] {
                Entry { bytes: None, name } => Line::styled(format!("{name}/"), theme::ACCENT),
                Entry { bytes: Some(bytes), name } => Line::from(vec![
                    Span::raw(text::left(name, room)),
                    Span::styled(text::right(&file_size(*bytes), 10), theme::MUTED),
                ]),
            }
        });
        self.path.draw(path, buffer)
    }
}

fn expand_home(path: &str) -> PathBuf {
    match (path.strip_prefix("~/"), env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

fn file_size(bytes: u64) -> String {
    match bytes {
        0..1_000 => format!("{bytes} B"),
        1_000..1_000_000 => format!("{:.1} kB", bytes as f64 / 1e3),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Types into a browser whose every folder holds `logs/` and `run.csv`; a line end is Enter.
    fn answer(mut browser: Browser, typed: &str) -> Reply<PathBuf> {
        let entry = |name: &str, bytes| Entry { bytes, name: name.into() };
        let mut reply = Reply::Pending;
        for letter in typed.chars() {
            if let Some(folder) = browser.wanted_folder() {
                browser.receive(
                    &folder,
                    Ok(vec![entry("..", None), entry("logs", None), entry("run.csv", Some(9))]),
                );
            }
            reply = browser.press(if letter == '\n' { Key::Enter } else { Key::Char(letter) });
        }
        reply
    }

    #[test]
    fn enter_goes_into_folders_and_back_out() {
        assert_eq!(answer(Browser::open(""), "lo\nru\n"), Reply::Given("logs/run.csv".into()));
        assert_eq!(answer(Browser::open(""), "lo\n\nru\n"), Reply::Given("run.csv".into()));
    }

    #[test]
    fn a_name_that_matches_no_file_is_not_opened() {
        assert_eq!(answer(Browser::open(""), "typo\n"), Reply::Pending);
        assert_eq!(answer(Browser::open(""), "logs/typo\n\n"), Reply::Pending);
    }

    #[test]
    fn a_typed_path_opens_before_its_folder_is_read() {
        let mut browser = Browser::open("");
        browser.paste("/mnt/slow/run.csv");
        assert_eq!(browser.press(Key::Enter), Reply::Given("/mnt/slow/run.csv".into()));
    }

    #[test]
    fn saving_takes_the_typed_name_and_asks_before_replacing() {
        assert_eq!(answer(Browser::save("", "a.toml"), "run\n"), Reply::Given("run".into()));
        assert_eq!(answer(Browser::save("", "a.toml"), "run.csv\n"), Reply::Pending);
        assert_eq!(answer(Browser::save("", "a.toml"), "run.csv\n\n"), Reply::Given("run.csv".into()));
    }
}
