//! The help and the palette: two readings of the one key table.

use super::keys::Command;
use super::{App, Message};
use crate::keys::Binding;
use crate::parts::{Item, Picker, Sheet};
use crate::plot::Glyphs;

const ESSENTIALS: &str =
    "1 to 6 change view, o opens a file, s saves, u undoes, : finds any command by name, and q quits.";
pub(super) const PLOT_HEADING: &str = "Any plot";
pub(super) const GLOBAL_HEADING: &str = "Everywhere";

impl App {
    pub(super) fn show_help(&mut self) {
        let screen = self.workspace().screen();
        let mut sheet = Sheet::new("Keys").text(ESSENTIALS);
        let mut last_heading = "";
        for binding in self.commands() {
            let heading = match binding.action {
                Command::View(_) => screen.title(),
                Command::Plot(_) => PLOT_HEADING,
                Command::Global(_) => GLOBAL_HEADING,
            };
            if heading != std::mem::replace(&mut last_heading, heading) {
                sheet = sheet.heading(heading);
            }
            sheet = sheet.term(self.spell(&key_names(&binding, "")), binding.help);
        }
        self.context().show(sheet);
    }

    /// In ASCII, arrows are given in words: `<` and `>` are keys of their own.
    pub(super) fn spell(&self, keys: &str) -> String {
        const WORDS: [(&str, &str); 6] =
            [("↑↓", "up/dn"), ("←→", "lt/rt"), ("↑", "up"), ("↓", "down"), ("←", "left"), ("→", "right")];
        let words = WORDS.iter().filter(|_| self.appearance.glyphs == Glyphs::Ascii);
        words.fold(keys.to_owned(), |keys, (arrow, word)| keys.replace(arrow, word))
    }

    pub(super) fn show_palette(&mut self) {
        let mut commands = self.commands();
        commands.retain(|binding| !binding.keys.first().is_some_and(|key| key.is_movement()));
        let items =
            commands.iter().map(|binding| Item::new(binding.help, self.spell(&key_names(binding, ""))));
        let picker = Picker::new("Commands", items);
        self.context().pick(picker, move |index| Message::Chosen(commands[index].action));
    }
}

/// A command with no key of its own is reached through the palette's.
pub(super) fn key_names<A>(binding: &Binding<A>, quote: &str) -> String {
    let names: Vec<_> = binding.keys.iter().map(|key| format!("{quote}{key}{quote}")).collect();
    if names.is_empty() { format!("by {quote}:{quote}") } else { names.join(" ") }
}
