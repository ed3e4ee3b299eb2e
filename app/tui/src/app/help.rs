//! The help and the palette: two readings of the one key table.

use super::keys::Command;
use super::{App, Message};
use crate::keys::Binding;
use crate::parts::{Item, Picker, Sheet};

pub(super) const PLOT_HEADING: &str = "Any plot";
pub(super) const GLOBAL_HEADING: &str = "Everywhere";

impl App {
    pub(super) fn show_help(&mut self) {
        let screen = self.workspace().screen();
        let mut sheet = Sheet::new("Keys");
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
            sheet = sheet.term(key_names(&binding, ""), binding.help);
        }
        self.context().show(sheet);
    }

    pub(super) fn show_palette(&mut self) {
        let commands = self.commands();
        let items = commands.iter().map(|binding| Item::new(binding.help, key_names(binding, "")));
        let picker = Picker::new("Commands", items);
        self.context().pick(picker, move |index| Message::Chosen(commands[index].action));
    }
}

/// A command with no key of its own is reached through the palette's.
pub(super) fn key_names<A>(binding: &Binding<A>, quote: &str) -> String {
    let names: Vec<_> = binding.keys.iter().map(|key| format!("{quote}{key}{quote}")).collect();
    if names.is_empty() { format!("by {quote}:{quote}") } else { names.join(" ") }
}
