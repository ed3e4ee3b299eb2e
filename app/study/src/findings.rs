//! What any study has to show, in the one shape that the command line and the dashboard both present.

use bancada_figure::{Chart, Highlight};
use bancada_host::RunSpec;
use bancada_sdk::manifest::Quantity;
use bancada_sdk::text;

use crate::Progress;

/// The results of one part of a study, whole or so far.
pub trait Results {
    /// For people.
    fn findings(&self) -> Findings;

    /// For scripts.
    fn to_json(&self) -> serde_json::Value;

    /// False when the answer is "no", as when no design meets the requirements.
    fn passed(&self) -> bool {
        true
    }
}

/// Called as runs finish. Asking for the findings takes time, so do that only a few times a second.
pub type Watch<'a> = dyn FnMut(Progress, &dyn Results) + 'a;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub title: String,
    pub listings: Vec<Listing>,
    /// Conclusions, a sentence each.
    pub remarks: Vec<String>,
    pub warnings: Vec<String>,
    pub pictures: Vec<Picture>,
}

/// A table of text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    /// Empty where the headings say it all.
    pub caption: String,
    pub headings: Vec<String>,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    /// At most one for each heading.
    pub cells: Vec<String>,
    /// Words after the last cell, such as the reason of a failure.
    pub remark: String,
    /// The run that the row stands for.
    pub run: Option<RunSpec>,
}

impl Listing {
    pub(crate) fn new(
        headings: impl IntoIterator<Item = impl Into<String>>,
        entries: impl IntoIterator<Item = Entry>,
    ) -> Self {
        let headings = headings.into_iter().map(Into::into).collect();
        Self { caption: String::new(), headings, entries: entries.into_iter().collect() }
    }
}

impl Entry {
    pub(crate) fn new(cells: impl IntoIterator<Item = String>) -> Self {
        Self { cells: cells.into_iter().collect(), ..Self::default() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub chart: Chart,
    /// Where entries of the first listing appear in the chart.
    pub spots: Vec<Spot>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub entry: usize,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Sample { panel: usize, series: usize, index: usize },
    Curve { panel: usize, series: usize },
    Cell { column: usize, row: usize },
}

impl Picture {
    pub(crate) fn new(chart: impl Into<Chart>) -> Self {
        Self { chart: chart.into(), spots: Vec::new() }
    }

    /// The entry that is drawn at a place.
    pub fn entry_at(&self, place: Place) -> Option<usize> {
        let whole = match place {
            Place::Sample { panel, series, .. } => Place::Curve { panel, series },
            other => other,
        };
        self.spots.iter().find(|spot| spot.place == place || spot.place == whole).map(|spot| spot.entry)
    }

    /// The chart, with the points or the cell of an entry marked.
    pub fn marking(&self, entry: usize) -> Chart {
        let mut chart = self.chart.clone();
        for spot in self.spots.iter().rev().filter(|spot| spot.entry == entry) {
            match (&mut chart, spot.place) {
                (Chart::HeatMap(map), Place::Cell { column, row }) => map.highlight = Some((column, row)),
                (Chart::Figure(figure), Place::Sample { panel, series, index }) => {
                    let panel = &mut figure.panels[panel];
                    let samples = &panel.series[series].samples;
                    let (x, y) = (samples.x()[index], samples.y()[index]);
                    panel.highlight = (x + y).is_finite().then(|| Highlight { x, y, label: String::new() });
                }
                _ => {}
            }
        }
        chart
    }
}

pub(crate) fn heading_of(quantity: &Quantity) -> String {
    text::pretty_heading(&quantity.key, &quantity.unit)
}

/// A result for a table whose heading carries the unit.
pub(crate) fn cell_of(quantity: &Quantity, value: f64) -> String {
    match quantity.label(value) {
        Some(word) => word.to_owned(),
        None if value.is_nan() => "-".to_owned(),
        None => text::number(value, 5),
    }
}

/// `title`, after the title of the study's part if that has one.
pub(crate) fn titled(part: &str, title: String) -> String {
    if part.is_empty() { title } else { format!("{part}: {title}") }
}
