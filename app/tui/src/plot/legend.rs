//! A panel's heading: its title, what each mark stands for, and what the cursor reads.

use bancada_figure::{BandKind, Dress, Figure, Panel, Role, Ruler, Series};
use bancada_sdk::text::printable;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::guides::band_style;
use super::marks::{series_style, tag};
use super::writing::{DIGITS, Sheet, shortened, width};
use super::{Glyphs, PlotState, axes};
use crate::theme;

const GAP: u16 = 2;
/// Names are cut no shorter than this to make a legend fit.
const SHORTEST_NAME: u16 = 8;
const HIDDEN: &str = "off";
const LEAST_CURVE_ROWS: u16 = 3;

#[derive(Clone)]
struct Entry {
    sample: String,
    sample_style: Style,
    name: String,
    name_style: Style,
    reading: String,
    /// Its series, counting through all panels.
    series: Option<usize>,
    /// Whether the panel's title says enough without the name.
    is_obvious: bool,
}

impl Entry {
    fn of_guide(sample: &str, sample_style: Style, name: &str) -> Self {
        let (sample, name, reading) = (sample.to_owned(), printable(name).to_string(), String::new());
        Self {
            sample,
            sample_style,
            name,
            name_style: theme::PLAIN,
            reading,
            series: None,
            is_obvious: false,
        }
    }

    fn width(&self) -> u16 {
        width(&self.sample) + u16::from(!self.name.is_empty()) + width(&self.name) + width(&self.reading)
    }

    /// With only the middle of its sample, which is the letter or marker.
    fn terse(&self) -> Self {
        let middle = self.sample.chars().nth(1).filter(|_| self.sample != HIDDEN);
        let name = if self.is_obvious { String::new() } else { self.name.clone() };
        Self { sample: middle.map_or(self.sample.clone(), String::from), name, ..self.clone() }
    }
}

pub struct Legend {
    title: String,
    entries: Vec<Entry>,
    /// The column and row of each entry that fits.
    places: Vec<(u16, u16)>,
    selected: Option<usize>,
    glyphs: Glyphs,
}

impl Legend {
    pub fn new(
        figure: &Figure,
        index: usize,
        (x, y): (&Ruler, &Ruler),
        glyphs: Glyphs,
        state: &PlotState,
    ) -> Self {
        let panel = &figure.panels[index];
        let first: usize = figure.panels[..index].iter().map(|panel| panel.series.len()).sum();
        let entry = |(number, (series, dress)): (usize, (&Series, Dress))| {
            let is_shown = state.view.shows(series);
            let look = if is_shown { theme::PLAIN } else { theme::MUTED.add_modifier(Modifier::CROSSED_OUT) };
            Entry {
                sample: if is_shown { sample(panel, series, dress, glyphs) } else { HIDDEN.to_owned() },
                sample_style: if is_shown { series_style(series, dress) } else { theme::MUTED },
                name: brief_name(panel, series),
                name_style: if state.selected == Some(number) { look.patch(theme::SELECTED) } else { look },
                reading: if is_shown { reading(series, x, y, state) } else { String::new() },
                series: Some(number),
                is_obvious: series.role == Role::Error && panel.series.len() == 1,
            }
        };
        let mut entries: Vec<_> =
            (first..).zip(panel.series.iter().zip(panel.dresses())).map(entry).collect();
        entries.extend(guides(panel, glyphs));
        let mut title = axes::title(y, state.view.axis(&panel.y).range.is_some());
        if let Some(role) = shared_role(panel).filter(|role| role.word() != panel.y.label) {
            title = format!("{title}, {}", role.word());
        }
        Self { title, entries, places: Vec::new(), selected: state.selected, glyphs }
    }

    /// Flows the entries after the title of a panel `height` rows high. To make them fit, it shortens the
    /// samples, then takes rows from the curves, then cuts the longest names, and last leaves entries out.
    pub fn wrapped(mut self, columns: u16, height: u16) -> Self {
        let usual_rows = (height / 4).max(1);
        let most_rows = height.saturating_sub(LEAST_CURVE_ROWS).min(height / 2).max(usual_rows);
        let whole = std::mem::take(&mut self.entries);
        let terse: Vec<_> = whole.iter().map(Entry::terse).collect();
        let longest = terse.iter().map(|entry| width(&entry.name)).max().unwrap_or(0).min(columns);
        let uncut = (usual_rows..=most_rows).flat_map(|rows| [(whole.clone(), rows), (terse.clone(), rows)]);
        let cut = (SHORTEST_NAME..=longest).rev().map(|limit| (with_names_within(&terse, limit), most_rows));
        for (entries, rows) in uncut.chain(cut) {
            self.entries = entries;
            self.places = self.flow(columns, rows, 0);
            if self.places.len() == self.entries.len() {
                return self;
            }
        }
        let kept_free = width("+99 more") + GAP;
        self.places = self.flow(columns, most_rows, kept_free);
        let selected = self
            .selected
            .and_then(|series| self.entries.iter().position(|entry| entry.series == Some(series)));
        if let Some(left_out) = selected.filter(|index| *index >= self.places.len()) {
            self.entries.rotate_left(left_out);
            self.places = self.flow(columns, most_rows, kept_free);
        }
        self
    }

    fn flow(&self, columns: u16, most_rows: u16, kept_free: u16) -> Vec<(u16, u16)> {
        let (mut column, mut row) = (width(&self.title) + GAP + 1, 0);
        let place = |entry: &Entry| {
            let room =
                |row: u16| if row + 1 == most_rows { columns.saturating_sub(kept_free) } else { columns };
            if column + entry.width() > room(row) {
                (column, row) = (GAP, row + 1);
            }
            let here = (column, row);
            column += entry.width() + GAP;
            (row < most_rows && here.0 + entry.width() <= room(row)).then_some(here)
        };
        self.entries.iter().map_while(place).collect()
    }

    pub fn rows(&self) -> u16 {
        self.places.last().map_or(1, |(_, row)| row + 1)
    }

    pub fn draw(&self, sheet: &mut Sheet, top: u16, has_shared_markers: bool, state: &PlotState) {
        let left = sheet.area.x;
        let mut end = sheet.write(left, top, &self.title, theme::STRONG);
        for (entry, (column, row)) in self.entries.iter().zip(&self.places) {
            let (x, y) = (left + column, top + row);
            end = sheet.write(x, y, &entry.sample, entry.sample_style);
            end = sheet.write(end + u16::from(!entry.name.is_empty()), y, &entry.name, entry.name_style);
            end = sheet.write(end, y, &entry.reading, entry.sample_style.patch(theme::STRONG));
            let place = entry.series.map(|series| (Rect::new(x, y, entry.width(), 1), series));
            state.drawn.borrow_mut().entries.extend(place);
        }
        let note = match self.entries.len() - self.places.len() {
            0 if has_shared_markers => format!("{} both", self.glyphs.shared_marker()),
            0 => return,
            left_out => format!("+{left_out} more"),
        };
        if end + GAP + width(&note) <= sheet.area.right() {
            sheet.write(end + GAP, top + self.rows() - 1, &note, theme::PLAIN);
        }
    }
}

/// The role that several series all have, which the title then says once.
fn shared_role(panel: &Panel) -> Option<Role> {
    let role = panel.series.get(1)?.role;
    panel.series.iter().all(|series| series.role == role).then_some(role)
}

/// A series' label without what the panel's title says already: rows are scarce.
fn brief_name(panel: &Panel, series: &Series) -> String {
    let role = series.role.word();
    let (output, rest) = series.name.split_at(series.name.find([' ', ',']).unwrap_or(series.name.len()));
    let stem = output.strip_suffix(&panel.y.label).and_then(|stem| stem.strip_suffix(['_', '.']));
    let name = &format!("{}{rest}", stem.unwrap_or(output));
    if name.is_empty() || (*name == panel.y.label && shared_role(panel).is_none()) {
        role.to_owned()
    } else if shared_role(panel).is_some() || role == panel.y.label {
        printable(name).into_owned()
    } else {
        Series { name: name.to_owned(), ..series.clone() }.label()
    }
}

/// Names lose their ends; but those that would then read alike lose their beginnings.
fn with_names_within(entries: &[Entry], room: u16) -> Vec<Entry> {
    let cut = |entry: &Entry| {
        let name = keeping_role(&entry.name, room, shortened);
        let reads_alike =
            |other: &Entry| other.name != entry.name && keeping_role(&other.name, room, shortened) == name;
        let is_ambiguous = entries.iter().any(reads_alike);
        let name = if is_ambiguous { keeping_role(&entry.name, room, ending) } else { name };
        Entry { name, ..entry.clone() }
    };
    entries.iter().map(cut).collect()
}

/// Cuts the name but keeps the role in brackets after it, for as long as there is room for both.
fn keeping_role(label: &str, room: u16, cut: fn(&str, u16) -> String) -> String {
    match label.rsplit_once(" (") {
        _ if width(label) <= room => label.to_owned(),
        Some((name, role)) if width(role) + 6 <= room => {
            format!("{} ({role}", cut(name, room - width(role) - 2))
        }
        Some((name, _)) => cut(name, room),
        None => cut(label, room),
    }
}

fn ending(name: &str, room: u16) -> String {
    let mut ends = name.char_indices().map(|(at, _)| &name[at..]);
    match ends.find(|end| width(end) < room) {
        Some(end) if width(name) > room => format!("…{end}"),
        _ => shortened(name, room),
    }
}

fn sample(panel: &Panel, series: &Series, dress: Dress, glyphs: Glyphs) -> String {
    let stroke = if series.role == Role::Pinned { glyphs.pick('╌', '.') } else { glyphs.pick('─', '-') };
    let marker = dress.marker.map(|rank| glyphs.marker(series, rank));
    match (dress.line, tag(panel, dress).or(marker)) {
        (Some(_), Some(middle)) => String::from_iter([stroke, middle, stroke]),
        (Some(_), None) => String::from_iter([stroke, stroke]),
        (None, _) => String::from_iter(marker),
    }
}

/// The value under the cursor; with a second cursor, how far it is from the value there as well.
fn reading(series: &Series, x: &Ruler, y: &Ruler, state: &PlotState) -> String {
    let Some(cursor) = state.cursor else { return String::new() };
    let read = |at: f64| series.read(at, state.reach(x, at), 3);
    let values = read(cursor);
    let texts: Vec<_> = values.iter().map(|value| y.gauge.text(*value, DIGITS)).collect();
    match (values.as_slice(), state.mark.map(read).as_deref()) {
        ([], _) => " -".to_owned(),
        ([to], Some([from])) => format!(" {} ({})", texts[0], y.gauge.difference(*from, *to, DIGITS - 1)),
        _ => format!(" {}", texts.join(" | ")),
    }
}

fn guides(panel: &Panel, glyphs: Glyphs) -> impl Iterator<Item = Entry> {
    let bands = panel.bands.iter().map(move |band| {
        let sample = match band.kind {
            BandKind::Tolerance => glyphs.for_faint_dots(0x02),
            BandKind::Prediction => glyphs.pick('░', ':'),
        };
        Entry::of_guide(&String::from_iter([sample; 2]), band_style(band.kind), &band.name)
    });
    let rules = panel.rules.iter().map(move |rule| {
        let sample = if rule.is_vertical { glyphs.pick('╎', ':') } else { glyphs.pick('╌', '-') };
        Entry::of_guide(&sample.to_string(), theme::MUTED, &rule.label)
    });
    let highlight = panel.highlight.iter();
    let highlight = highlight
        .map(move |point| Entry::of_guide(&glyphs.highlight().to_string(), theme::CHANGED, &point.label));
    bands.chain(rules).chain(highlight).filter(|entry| !entry.name.is_empty())
}
