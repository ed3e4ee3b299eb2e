//! The plots that a model declares, filled with a run's curves.

use bancada_figure::{Figure, Panel, Role, Series, Style};
use bancada_host::RunOutput;
use bancada_sdk::manifest::{ModelSpec, Plot, Quantity, TableSpec};

use super::{axis_of, shared_axis};

/// The size of the plot of a table, for a model that declares no plots.
const DEFAULT_PANELS: usize = 3;
const DEFAULT_CURVES: usize = 6;
/// A curve with this few rows shows them as markers.
const FEW_ROWS: usize = 30;

/// One figure for each of the model's plots that has anything to show, best first.
pub fn run_figures(model: &ModelSpec, run: &RunOutput) -> Vec<Figure> {
    run_figures_with_pins(model, run, &[])
}

/// As [`run_figures`], with the curves of earlier runs of the same model behind, each with its label.
pub fn run_figures_with_pins(model: &ModelSpec, run: &RunOutput, pins: &[(&str, &RunOutput)]) -> Vec<Figure> {
    plots_of(model).iter().filter_map(|plot| figure(model, plot, run, pins)).collect()
}

/// The plots that a model declares or, if there are none, one for each table.
pub fn plots_of(model: &ModelSpec) -> Vec<Plot> {
    if model.plots.is_empty() { model.tables.iter().map(default_plot).collect() } else { model.plots.clone() }
}

/// A panel for each of the table's first few units.
fn default_plot(table: &TableSpec) -> Plot {
    let mut by_unit: indexmap::IndexMap<&str, Vec<String>> = indexmap::IndexMap::new();
    for column in table.columns.iter().skip(1) {
        by_unit.entry(&column.unit).or_default().push(format!("{}.{}", table.key, column.key));
    }
    let panels = by_unit.into_values().map(|curves| curves.into_iter().take(DEFAULT_CURVES).collect());
    Plot { title: table.key.clone(), x: None, panels: panels.take(DEFAULT_PANELS).collect() }
}

/// The indices of a table and of two of its columns.
struct Curve {
    table: usize,
    x: usize,
    y: usize,
}

impl Curve {
    fn series(&self, name: String, role: Role, run: &RunOutput) -> Option<Series> {
        let table = run.tables.get(self.table).filter(|table| table.rows() > 0)?;
        let series =
            Series::line(name, role, table.columns.get(self.x)?.clone(), table.columns.get(self.y)?.clone());
        Some(if table.rows() <= FEW_ROWS { series.with_style(Style::LinePoints) } else { series })
    }
}

fn figure(model: &ModelSpec, plot: &Plot, run: &RunOutput, pins: &[(&str, &RunOutput)]) -> Option<Figure> {
    let find = |path: &String| {
        let (table, y) = model.column_index(path)?;
        let x = plot.x.as_ref().map_or(Some(0), |key| model.tables[table].column_index(key))?;
        (run.tables.get(table)?.rows() > 0).then_some(Curve { table, x, y })
    };
    let panels: Vec<Vec<Curve>> =
        plot.panels.iter().map(|paths| paths.iter().filter_map(find).collect()).collect();
    let first = panels.iter().flatten().next()?;
    let mut x = axis_of(&model.tables[first.table].columns[first.x]);
    x.is_integer =
        x.unit.is_empty() && run.tables[first.table].columns[first.x].iter().all(|x| x.fract() == 0.0);
    let mut figure = Figure::new(&plot.title, x);
    for curves in panels.iter().filter(|curves| !curves.is_empty()) {
        let quantities: Vec<&Quantity> =
            curves.iter().map(|curve| &model.tables[curve.table].columns[curve.y]).collect();
        let mut panel =
            Panel::new(shared_axis(&quantities.iter().map(|quantity| axis_of(quantity)).collect::<Vec<_>>()));
        for (curve, quantity) in curves.iter().zip(&quantities) {
            let is_repeated = quantities.iter().filter(|other| other.key == quantity.key).count() > 1;
            let name = if is_repeated {
                format!("{}.{}", model.tables[curve.table].key, quantity.key)
            } else {
                quantity.key.clone()
            };
            panel.series.extend(curve.series(name, Role::Simulated, run));
        }
        // A pin shows a panel's leading curve only; more would bury the present run.
        let pinned = pins.iter().filter_map(|(label, pin)| {
            curves[0].series(format!("{} {label}", quantities[0].key), Role::Pinned, pin)
        });
        panel.series.extend(pinned);
        figure.panels.push(panel);
    }
    Some(figure)
}
