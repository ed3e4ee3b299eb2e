//! The plots that the bench can show: overlays on data, the model's own, and columns of the user's choice.

use bancada_analysis::{ComparisonKind, run_figures_with_pins};
use bancada_figure::{Figure, Role, Rule, Series};
use bancada_host::RunOutput;
use bancada_sdk::manifest::{ModelSpec, Plot};

use crate::workspace::{Compared, Simulated, Workspace};

const AGAINST: &str = " against ";

#[derive(Clone)]
pub struct Page {
    /// What the session's view calls it. The first figure of a comparison needs no name.
    pub name: Option<String>,
    pub overlay: Option<Overlay>,
    /// `None` until there is a result to draw.
    pub figure: Option<Figure>,
}

#[derive(Clone, Copy)]
pub struct Overlay {
    /// The comparison's index in the session.
    pub compare: usize,
    /// `None` for all together.
    pub channel: Option<usize>,
}

impl Page {
    pub fn title(&self, workspace: &Workspace) -> String {
        let compare = self.overlay.and_then(|overlay| workspace.session().compares.get(overlay.compare));
        let parts = [compare.map(|compare| compare.title()), self.name.clone()];
        parts.into_iter().flatten().collect::<Vec<_>>().join(": ")
    }
}

/// Every page of a run, and the index of the one that the session's view has chosen.
pub fn list(run: &str, workspace: &Workspace) -> (Vec<Page>, usize) {
    let session = workspace.session();
    let own = (0..session.compares.len()).filter(|&index| session.compares[index].run == run);
    let mut pages: Vec<Page> = own.flat_map(|index| overlays(index, workspace)).collect();
    let chosen = session.view.plot.as_deref();
    if let Some(simulated) = workspace.simulated(run).and_then(|run| run.value()) {
        let model = simulated.parameters.model().spec();
        let of_choice = chosen.and_then(|name| columns_plot(name, model));
        let figures = [Some(model), of_choice.as_ref()].into_iter().flatten();
        let figures = figures.flat_map(|model| with_pins(model, run, simulated, workspace));
        pages.extend(figures.map(|figure| Page {
            name: Some(figure.title.clone()),
            overlay: None,
            figure: Some(figure),
        }));
    }
    let is_in_reach =
        |page: &Page| page.overlay.is_none_or(|overlay| Some(overlay.compare) == workspace.overlay());
    let named = pages.iter().position(|page| is_in_reach(page) && page.name.as_deref() == chosen);
    let index = named.or(pages.iter().position(is_in_reach)).unwrap_or(0);
    (pages, index)
}

/// The name of the page that plots column `y` of a table against its column `x`.
pub fn columns_name(table: &str, y: &str, x: &str) -> String {
    format!("{table}.{y}{AGAINST}{x}")
}

/// The model, as if it declared only the plot that `name` spells.
fn columns_plot(name: &str, model: &ModelSpec) -> Option<ModelSpec> {
    let (y, x) = name.split_once(AGAINST)?;
    let plots = vec![Plot::new(name).against(x).panel([y])];
    Some(ModelSpec { plots, tables: model.tables.clone(), ..ModelSpec::default() })
}

fn pins<'a>(run: &'a str, workspace: &'a Workspace) -> impl Iterator<Item = &'a str> {
    workspace.session().view.pinned.iter().map(String::as_str).filter(move |&pin| pin != run)
}

/// The pinned runs of the same model as `run`, each with its name.
pub fn pinned_outputs<'a>(
    run: &'a str,
    simulated: &Simulated,
    workspace: &'a Workspace,
) -> Vec<(&'a str, &'a RunOutput)> {
    let pinned = pins(run, workspace).filter_map(|pin| Some((pin, workspace.simulated(pin)?.value()?)));
    let alike = pinned.filter(|(_, pin)| pin.parameters.model() == simulated.parameters.model());
    alike.map(|(name, pin)| (name, &pin.output)).collect()
}

fn with_pins(model: &ModelSpec, run: &str, simulated: &Simulated, workspace: &Workspace) -> Vec<Figure> {
    run_figures_with_pins(model, &simulated.output, &pinned_outputs(run, simulated, workspace))
}

/// The pinned runs' comparisons with the same data, each with the run's name.
pub fn pinned_comparisons(compare: usize, workspace: &Workspace) -> Vec<(&str, &Compared)> {
    let compares = &workspace.session().compares;
    let entry = &compares[compare];
    let of_pin = |pin| {
        let index = compares.iter().position(|other| other.run == pin && other.data == entry.data)?;
        Some((pin, &**workspace.compared(index)?.value()?))
    };
    pins(&entry.run, workspace).filter_map(of_pin).collect()
}

fn overlays(compare: usize, workspace: &Workspace) -> Vec<Page> {
    let Some(compared) = workspace.compared(compare).and_then(|derived| derived.value()) else {
        return vec![Page { name: None, overlay: Some(Overlay { compare, channel: None }), figure: None }];
    };
    let pinned = pinned_comparisons(compare, workspace);
    let pages = compared.figures.iter().enumerate().map(|(position, (channel, figure))| {
        let mut figure = figure.clone();
        for (name, pin) in &pinned {
            if let Some((_, earlier)) = pin.figures.iter().find(|(shown, _)| shown == channel) {
                underlay(&mut figure, earlier, name);
            }
        }
        let name = channel
            .filter(|_| position > 0)
            .map(|channel| compared.comparison.channels[channel].column.clone());
        Page { name, overlay: Some(Overlay { compare, channel: *channel }), figure: Some(figure) }
    });
    pages.collect()
}

/// Adds a pinned run's simulated curves to the panels that measure the same thing.
fn underlay(figure: &mut Figure, pinned: &Figure, name: &str) {
    let is_alike = figure.x == pinned.x;
    for (panel, earlier) in
        figure.panels.iter_mut().zip(&pinned.panels).filter(|(a, b)| is_alike && a.y == b.y)
    {
        let curves = earlier.series.iter().filter(|series| series.role == Role::Simulated);
        let pin = |series: &Series| Series {
            name: name.to_owned(),
            role: Role::Pinned,
            slot: None,
            ..series.clone()
        };
        panel.series.extend(curves.map(pin));
    }
}

pub fn is_points(compared: &Compared) -> bool {
    compared.comparison.kind == ComparisonKind::Points
}

/// Marks the selected row among the points.
pub fn highlight_row(figure: &mut Figure, compared: &Compared, overlay: Overlay, row: usize) {
    let curves = &compared.comparison.channels[overlay.channel.unwrap_or(0)].curves;
    if let Some(panel) = figure.panels.first_mut() {
        *panel =
            panel.clone().with_highlight(curves.x[row], curves.measured[row], format!("row {}", row + 1));
    }
}

/// The run behind one row of points: the first of the model's plots that is in the channel's unit, with a
/// line at the value that the data gives.
pub fn row_figure(
    simulated: &Simulated,
    compared: &Compared,
    overlay: Overlay,
    row: usize,
) -> Option<Figure> {
    let channel = &compared.comparison.channels[overlay.channel.unwrap_or(0)];
    let is_in_unit = |panel: &bancada_figure::Panel| panel.y.unit == channel.curves.y_axis.unit;
    let mut figures = run_figures_with_pins(simulated.parameters.model().spec(), &simulated.output, &[]);
    figures.sort_by_key(|figure| !figure.panels.iter().any(is_in_unit));
    let mut figure = figures.into_iter().next()?;
    let given = channel.curves.measured[row];
    if let Some(panel) = figure.panels.iter_mut().find(|panel| is_in_unit(panel) && given.is_finite()) {
        panel.rules.push(Rule::horizontal(given, format!("{} of this row", channel.column)));
    }
    Some(figure)
}
