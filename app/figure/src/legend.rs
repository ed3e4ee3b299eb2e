//! How the series of a panel are named and told apart.

use bancada_sdk::text::printable;

use crate::{Panel, Role, Series, Style};

/// A colour, before the screen or the page has said what its colours are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// The colour of text.
    Plain,
    /// The nth colour of a palette, going round.
    Palette(usize),
}

/// What sets a series apart in its panel. Colour is never the only thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dress {
    pub ink: Ink,
    /// Its rank among the data, or among the results, that have markers, if it has them.
    pub marker: Option<usize>,
    /// Its rank among the series that have a line, if it has one.
    pub line: Option<usize>,
}

impl Series {
    /// The name in a legend, which always says where the numbers come from.
    pub fn label(&self) -> String {
        let (name, word) = (printable(&self.name), self.role.word());
        if name.is_empty() {
            word.to_owned()
        } else if self.role == Role::Error && name.contains(word) || name == word {
            name.to_string()
        } else {
            format!("{name} ({word})")
        }
    }
}

impl Panel {
    /// One for each series. Hiding a series changes no other's dress.
    pub fn dresses(&self) -> Vec<Dress> {
        let has_lone_evidence = self.series.iter().filter(|series| series.role.is_evidence()).count() == 1;
        let is_taken = |slot: &usize| self.series.iter().any(|series| series.slot == Some(*slot));
        let mut free_slots = (0..).filter(|slot| !is_taken(slot));
        let (mut data_markers, mut result_markers, mut lines) = (0.., 0.., 0..);
        let dress = |series: &Series| Dress {
            ink: if series.role.is_evidence() && has_lone_evidence && self.series.len() > 1 {
                Ink::Plain
            } else {
                Ink::Palette(series.slot.or_else(|| free_slots.next()).unwrap_or(0))
            },
            marker: match series.style {
                Style::Line => None,
                _ if series.role.is_evidence() => data_markers.next(),
                _ => result_markers.next(),
            },
            line: if series.style == Style::Points { None } else { lines.next() },
        };
        self.series.iter().map(dress).collect()
    }
}
