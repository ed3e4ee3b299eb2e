//! The first pane: a row for every channel of every comparison.

use bancada_analysis::Comparison;
use bancada_figure::Figure;
use bancada_session::{Compare, Verdict, kind_of_data, listings};
use bancada_study::{Entry, Listing};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::table::{Table, warning_lines};
use super::{Cx, result_of, selected, selected_result};
use crate::advice::in_keys;
use crate::parts::{Selection, Sheet, text};
use crate::problem::Outcome;
use crate::theme;
use crate::workspace::Workspace;

/// A column that tells comparisons apart.
type Naming = (&'static str, fn(&Compare) -> &String);
const NAMINGS: [Naming; 2] = [("run", |compare| &compare.run), ("data", |compare| &compare.data)];

#[derive(Default)]
pub struct Verdicts {
    listing: Listing,
    /// The comparison and the channel of each row.
    rows: Vec<(usize, usize)>,
    selection: Selection,
    /// About the selected row.
    warnings: Vec<String>,
    remarks: Vec<String>,
}

impl Verdicts {
    pub fn refresh(&mut self, workspace: &Workspace, channel: usize) {
        let compares = &workspace.session().compares;
        let differs = |(_, name): &Naming| compares.iter().any(|compare| name(compare) != name(&compares[0]));
        let namings: Vec<_> = NAMINGS.into_iter().filter(differs).collect();
        let headings = namings.iter().map(|(heading, _)| *heading).chain(listings::CHANNEL_HEADINGS);
        self.listing = listings::listing("", headings, []);
        self.rows.clear();
        for (index, compare) in compares.iter().enumerate() {
            for (channel, mut entry) in entries(workspace, index).into_iter().enumerate() {
                entry.cells.splice(..0, namings.iter().map(|(_, name)| name(compare).clone()));
                self.listing.entries.push(entry);
                self.rows.push((index, channel));
            }
        }
        let wanted = selected(workspace).map(|index| (index, channel));
        self.selection.index = self.rows.iter().position(|&row| Some(row) == wanted).unwrap_or(0);
        (self.warnings, self.remarks) = remarks(workspace, channel).unwrap_or_default();
    }

    /// Gives the channel that is selected afterwards, if the selection moved.
    pub fn select(
        &mut self,
        workspace: &mut Workspace,
        go: impl FnOnce(&mut Selection, usize),
    ) -> Option<usize> {
        let before = self.selection.index;
        go(&mut self.selection, self.rows.len());
        let &(compare, channel) =
            self.rows.get(self.selection.index).filter(|_| self.selection.index != before)?;
        workspace.select_compare(compare);
        Some(channel)
    }

    pub fn height(&self, width: u16) -> usize {
        1 + self.rows.len() + self.details(width).len()
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let details = self.details(area.width);
        Table::new(&self.listing, area.width).draw(area, buffer, &mut self.selection, details);
    }

    fn details(&self, width: u16) -> Vec<Line<'static>> {
        let dropped = Table::new(&self.listing, width).dropped(self.selection.index);
        let mut lines = Vec::new();
        if !dropped.is_empty() {
            lines.push(Line::raw(text::join_within(dropped, "   ", width.into())));
        }
        lines.extend(warning_lines(&self.warnings, width));
        lines.extend(self.remarks.iter().flat_map(|remark| text::paragraph(remark, width, theme::MUTED)));
        lines
    }
}

/// A comparison's channels, or a row that says why it has none.
fn entries(workspace: &Workspace, index: usize) -> Vec<Entry> {
    if let Some(compared) = result_of(workspace, index) {
        return listings::channels(&compared.comparison).entries;
    }
    let problem = workspace.compared(index).and_then(|derived| derived.problem());
    vec![Entry { remark: problem.map_or("running", |problem| problem.text()).to_owned(), ..Entry::default() }]
}

/// The warnings of the selected comparison, and what its verdict is worth.
fn remarks(workspace: &Workspace, channel: usize) -> Option<(Vec<String>, Vec<String>)> {
    let (index, compared) = selected_result(workspace).ok()?;
    let (session, comparison) = (workspace.session(), &compared.comparison);
    let entry = &session.compares[index];
    let channel = comparison.channels.get(channel)?;
    let hint = if channel.tolerance.is_none() { " No verdict without a tolerance: t sets one." } else { "" };
    let basis = format!("{}; {}.{hint}", kind_of_data(comparison.data_kind), session.basis(entry).describe());
    let conclusion = channel.validation.as_ref().map(|validation| validation.conclusion() + ".");
    Some((warnings(workspace, &entry.data, comparison), [basis].into_iter().chain(conclusion).collect()))
}

/// Those of the file come first: a verdict is no better than the reading of its data.
fn warnings(workspace: &Workspace, data: &str, comparison: &Comparison) -> Vec<String> {
    let loaded = workspace.loaded(data).and_then(|loaded| loaded.value());
    let of_file = loaded.into_iter().flat_map(|loaded| loaded.changed.iter().chain(&loaded.set.warnings));
    of_file.chain(&comparison.warnings).cloned().collect()
}

pub fn figure(workspace: &Workspace, channel: usize) -> Option<Figure> {
    let (_, compared) = selected_result(workspace).ok()?;
    let own = compared.figures.iter().find(|(shown, _)| *shown == Some(channel));
    Some(own.or(compared.figures.first())?.1.clone())
}

/// All that is known of the selected comparison.
pub fn sheet(workspace: &Workspace) -> Outcome<Sheet> {
    let (index, compared) = selected_result(workspace)?;
    let (entry, comparison) = (&workspace.session().compares[index], &compared.comparison);
    let mut sheet = Sheet::new(entry.title())
        .term("verdict", Verdict::of_comparison(comparison).word())
        .term("model", &comparison.model)
        .term("data", kind_of_data(comparison.data_kind))
        .term("basis", workspace.session().basis(entry).describe())
        .term("error", "simulated minus measured");
    sheet = add_listing(sheet, &listings::channels(comparison), "");
    if let Some(uncertainties) = listings::uncertainties(comparison) {
        sheet = add_listing(sheet, &uncertainties, "Standard uncertainties of ");
    }
    sheet = comparison.channels.iter().filter_map(listings::conclusion).fold(sheet, Sheet::text);
    Ok(add_remarks(sheet, &warnings(workspace, &entry.data, comparison), &comparison.notes))
}

/// Each row under a heading of its own, made of `prefix` and its first cell.
pub fn add_listing(sheet: Sheet, listing: &Listing, prefix: &str) -> Sheet {
    listing.entries.iter().filter_map(|entry| entry.cells.split_first()).fold(
        sheet,
        |sheet, (name, cells)| {
            let terms = listing.headings.iter().skip(1).zip(cells).filter(|(_, cell)| *cell != "-");
            terms.fold(sheet.heading(&format!("{prefix}{name}")), |sheet, (heading, cell)| {
                sheet.term(heading, cell)
            })
        },
    )
}

pub fn add_remarks(sheet: Sheet, warnings: &[String], notes: &[String]) -> Sheet {
    let present =
        [("Warnings", warnings), ("Notes", notes)].into_iter().filter(|(_, texts)| !texts.is_empty());
    present.fold(sheet, |sheet, (heading, texts)| {
        texts.iter().map(|text| in_keys(text)).fold(sheet.heading(heading), Sheet::text)
    })
}

pub fn remove(cx: Cx) {
    let Some(index) = selected(cx.workspace) else { return };
    let title = cx.workspace.session().compares[index].title();
    cx.workspace.edit(format!("remove {title}"), |session| {
        session.compares.remove(index);
        session.view.compare = None;
    });
    cx.say(format!("Removed {title}; u brings it back"));
}
