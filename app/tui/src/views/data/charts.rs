//! The small plot of each column, and the large one of the selected column.

use std::sync::Arc;

use bancada_analysis::role_of;
use bancada_figure::{Axis, Figure, Panel, Samples, Series, Style};
use bancada_import::{Column, DataSet};

use super::parts_played::is_named;
use super::{DataView, Message, Subject, offer};
use crate::jobs::JobId;
use crate::parts::Item;
use crate::problem::Outcome;
use crate::view::Context;
use crate::workspace::Compared;

/// Up to this many rows, a column is drawn as points, not as a line.
const FEW_ROWS: usize = 100;

/// What is shown of a column. For a long log that takes too long to work out between two keys.
pub struct Sketch {
    /// Along its abscissa, or along the rows where that would make a scribble.
    pub samples: Samples,
    pub gaps: usize,
    /// The column that it runs along.
    along: Option<usize>,
}

pub struct Sketches {
    set: Arc<DataSet>,
    columns: Vec<Sketch>,
}

impl Sketches {
    fn new(set: Arc<DataSet>) -> Self {
        let row_numbers: Arc<[f64]> = (1..=set.rows()).map(|row| row as f64).collect();
        let sketch = |(index, column): (usize, &Column)| {
            let is_ordered = |along: &usize| *along != index && set.columns[*along].numbers().is_sorted();
            let along = Some(set.abscissa_of(index)).filter(is_ordered);
            let x = along.map_or(&row_numbers, |along| &set.columns[along].values);
            Sketch { samples: Samples::new(x.clone(), column.values.clone()), gaps: column.gaps(), along }
        };
        Self { columns: set.columns.iter().enumerate().map(sketch).collect(), set }
    }
}

#[derive(Default)]
pub struct Charts {
    /// The column that the user chose to plot against.
    pub against: Option<String>,
    /// Whether the plot's x is the one that crops and shifts go by.
    pub runs_along_abscissa: bool,
    sketches: Option<Sketches>,
    sketching: Option<JobId>,
    /// What the plot was made from: the workspace's revision, the column, and `against`.
    plotted: Option<(u64, usize, Option<String>)>,
}

impl Charts {
    pub fn receive(&mut self, sketches: Sketches) {
        (self.sketches, self.sketching, self.plotted) = (Some(sketches), None, None);
    }

    /// While a growing file is sketched again, the last sketch stands in.
    pub fn sketch(&self, set: &DataSet, column: usize) -> Option<&Sketch> {
        let sketches = self.sketches.as_ref()?;
        let is_same = sketches.set.name == set.name
            && sketches.set.columns.get(column)?.name == set.columns[column].name;
        is_same.then(|| &sketches.columns[column])
    }
}

pub fn ask_abscissa(cx: &mut Context<Message>) -> Outcome {
    let set = Subject::needed(cx.workspace)?.table()?;
    let columns = set.columns.iter().filter(|column| column.is_numeric());
    let usual = (Item::new("as usual", "Along time, with the model's curve if it has one"), None);
    let offers = [usual]
        .into_iter()
        .chain(columns.map(|column| (Item::new(column.label(), ""), Some(column.name.clone()))));
    let offers = offers.collect();
    offer(cx, "Plot the selected column against", offers, None, Message::PlotAgainst);
    Ok(())
}

impl DataView {
    pub(super) fn refresh_charts(&mut self, cx: &mut Context<Message>) {
        let Some(set) = Subject::of(cx.workspace).and_then(|subject| subject.set.cloned()) else {
            self.charts.plotted = None;
            return self.plot.show(None);
        };
        let charts = &mut self.charts;
        if charts.sketches.is_none() && charts.sketching.is_none() {
            self.columns.index = first_of_interest(&set);
        }
        let is_sketched = charts.sketches.as_ref().is_some_and(|sketches| Arc::ptr_eq(&sketches.set, &set));
        if !is_sketched && charts.sketching.is_none() {
            let set = set.clone();
            charts.sketching = Some(cx.spawn_quietly(move |_| Ok(Sketches::new(set)), Message::Sketched));
        }
        let column = self.columns.index.min(set.columns.len() - 1);
        let wanted = Some((cx.workspace.revision(), column, charts.against.clone()));
        if charts.plotted == wanted {
            return;
        }
        let against = charts.against.as_ref().and_then(|name| set.column_index(name).ok());
        let result = Subject::of(cx.workspace).and_then(|subject| subject.result());
        let overlay = result.filter(|_| against.is_none()).and_then(|result| overlay(result, &set, column));
        let (figure, runs_along_abscissa) = overlay.or_else(|| alone(charts, &set, column, against)).unzip();
        (charts.plotted, charts.runs_along_abscissa) = (wanted, runs_along_abscissa == Some(true));
        self.plot.show(figure.map(Into::into));
    }
}

/// The first column of numbers after the abscissa: what comes before is mostly counters.
fn first_of_interest(set: &DataSet) -> usize {
    let mut others = (set.abscissa + 1..set.columns.len()).chain(0..set.abscissa);
    others.find(|index| set.columns[*index].is_numeric()).unwrap_or(0)
}

/// The column under the model's curve, if it is compared with one; and whether that runs along the abscissa.
fn overlay(result: &Compared, set: &DataSet, column: usize) -> Option<(Figure, bool)> {
    let (channels, mapping) = (&result.comparison.channels, &result.comparison.mapping);
    let channel = channels.iter().position(|channel| is_named(set, column, &channel.column))?;
    let (_, figure) = result.figures.iter().find(|(own, _)| *own == Some(channel) || channels.len() == 1)?;
    let is_along =
        mapping.time_offset.is_none() && mapping.x.as_ref().is_some_and(|x| is_named(set, set.abscissa, x));
    Some((figure.clone(), is_along))
}

fn alone(charts: &Charts, set: &DataSet, index: usize, against: Option<usize>) -> Option<(Figure, bool)> {
    let column = Some(&set.columns[index]).filter(|column| column.is_numeric())?;
    let (samples, along) = match against {
        Some(along) => (Samples::new(set.columns[along].values.clone(), column.values.clone()), against),
        None => charts.sketch(set, index).map(|sketch| (sketch.samples.clone(), sketch.along))?,
    };
    let axis = |column: &Column| Axis::new(&column.name, column.unit.clone().unwrap_or_default());
    let x =
        along.and_then(|along| set.columns.get(along)).map_or_else(|| Axis::new("row", "").integer(), axis);
    let style = if set.rows() <= FEW_ROWS || (against.is_some() && !samples.is_sorted()) {
        Style::Points
    } else {
        Style::Line
    };
    let panel = Panel::new(axis(column)).with_series(Series::new("", role_of(set.kind), style, samples));
    Some((
        Figure::new(format!("{} in {}", column.name, set.name), x).with_panel(panel),
        along == Some(set.abscissa),
    ))
}
