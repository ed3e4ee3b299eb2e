//! The pictures of a sweep: decided before it runs, and drawn from whatever rows there are.

mod curves;
mod heat_map;
mod lines;
mod overlay;

use std::collections::BTreeMap;

use bancada_analysis::{Output, axis_of, run_figures, shared_axis};
use bancada_figure::{Axis, Panel};
use bancada_host::{RunOutput, Table};
use bancada_sdk::manifest::Quantity;
use indexmap::IndexMap;

use self::curves::Curves;
use self::heat_map::Map;
use self::lines::Lines;
use self::overlay::Evidence;
use super::{Grid, Row};
use crate::outputs::{ColumnId, headline_scalars};
use crate::space::Measure;
use crate::{ChartSpec, Lab, Picture, StudyError, Sweep};

/// More curves than this in one panel cannot be told apart.
const MAX_CURVES: u64 = 12;
/// A line of more points than this goes without markers.
const MAX_MARKERS: usize = 30;
/// How many headline scalars are drawn when no picture is asked for.
const DEFAULT_PANELS: usize = 3;

pub(super) struct Charts {
    layouts: Vec<Layout>,
    /// The points whose tables are drawn, spread evenly over the sweep.
    curve_points: Vec<u64>,
    pub remarks: Vec<String>,
    pub warnings: Vec<String>,
}

enum Layout {
    Lines(Lines),
    HeatMap(Map),
    Curves(Curves),
    /// The model's own plots of a single run.
    Declared,
}

impl Charts {
    pub fn new(lab: &Lab, grid: &Grid, sweep: &Sweep) -> Result<Self, StudyError> {
        let mut layouts = Vec::new();
        for spec in &sweep.plot {
            layouts.extend(asked(grid, spec)?);
        }
        let overlays = sweep.overlay.iter().map(|overlay| Evidence::load(lab, grid.space.model(), overlay));
        let mut overlays = overlays.collect::<Result<Vec<_>, _>>()?;
        if sweep.plot.is_empty() {
            layouts = unasked(grid, &overlays);
        }
        let mut curve_points = Vec::new();
        if layouts.iter().any(|layout| matches!(layout, Layout::Curves(_) | Layout::Declared)) {
            let (kept, count) = (grid.kept_count(), grid.kept_count().min(MAX_CURVES));
            curve_points = (0..count).map(|i| grid.kept_point(i * (kept - 1) / (count - 1).max(1))).collect();
        }
        let (mut remarks, mut warnings) = (Vec::new(), Vec::new());
        if !curve_points.is_empty() && grid.points > MAX_CURVES {
            remarks.push(format!("Curves are drawn for {MAX_CURVES} of the {} points.", grid.points));
        }
        for evidence in &mut overlays {
            for layout in &mut layouts {
                match layout {
                    Layout::Lines(lines) => lines.overlay(grid, evidence)?,
                    Layout::Curves(curves) => curves.overlay(grid, &curve_points, evidence)?,
                    Layout::HeatMap(map) => map.overlay(grid, evidence)?,
                    Layout::Declared => {}
                }
            }
            evidence.report(&mut remarks, &mut warnings)?;
        }
        Ok(Self { layouts, curve_points, remarks, warnings })
    }

    pub fn curve_points(&self) -> &[u64] {
        &self.curve_points
    }

    /// The scalars that some picture shows.
    pub fn scalars(&self) -> Vec<usize> {
        let of_layout = |layout: &Layout| match layout {
            Layout::Lines(lines) => lines.scalars(),
            Layout::HeatMap(map) => vec![map.scalar],
            Layout::Curves(_) | Layout::Declared => Vec::new(),
        };
        self.layouts.iter().flat_map(of_layout).collect()
    }

    pub fn draw(
        &self,
        grid: &Grid,
        part: &str,
        rows: &[Row],
        tables: &BTreeMap<u64, Vec<Table>>,
    ) -> Vec<Picture> {
        let pictures = |layout: &Layout| match layout {
            Layout::Lines(lines) => vec![lines.draw(grid, part, rows)],
            Layout::HeatMap(map) => vec![map.draw(grid, part, rows)],
            Layout::Curves(curves) => vec![curves.draw(grid, part, rows, tables)],
            Layout::Declared => {
                let run =
                    RunOutput { tables: tables.get(&0).cloned().unwrap_or_default(), ..RunOutput::default() };
                run_figures(grid.space.model(), &run).into_iter().map(Picture::new).collect()
            }
        };
        self.layouts.iter().flat_map(pictures).collect()
    }
}

fn asked(grid: &Grid, spec: &ChartSpec) -> Result<Vec<Layout>, StudyError> {
    let model = grid.space.model();
    let (mut scalars, mut columns) = (Vec::new(), Vec::new());
    for name in &spec.outputs {
        match Output::find(model, name)? {
            Output::Scalar(index) => scalars.push(index),
            Output::Column { table, column } => columns.push(ColumnId { table, column }),
        }
    }
    let refuse = |why| Err(StudyError::Setup(format!("cannot draw `{spec}`: {why}")));
    match (scalars.is_empty(), columns.is_empty(), spec.against.as_deref()) {
        (false, false, _) => refuse("scalars and curves need a picture each"),
        (true, _, against) => Ok(vec![Layout::Curves(Curves::new(model, &columns, against)?)]),
        _ if grid.space.directions.is_empty() => refuse("nothing is varied, so a scalar is a single number"),
        (_, _, None) => Ok(of_scalars(grid, &scalars)),
        (_, _, Some(key)) => {
            let x = grid
                .space
                .knob_index(key)
                .map_or_else(|| grid.space.measure(key), |k| Ok(Measure::Knob(k)))?;
            Ok(vec![Layout::Lines(Lines::new(grid, &scalars, x))])
        }
    }
}

/// A single run shows the model's own plots. A sweep shows what its overlays have, or else the headlines.
fn unasked(grid: &Grid, overlays: &[Evidence]) -> Vec<Layout> {
    let model = grid.space.model();
    if grid.space.directions.is_empty() {
        return vec![Layout::Declared];
    }
    let is_overlaid =
        |&index: &usize| overlays.iter().any(|evidence| evidence.has(&model.scalars[index].key));
    let mut scalars: Vec<_> = (0..model.scalars.len()).filter(is_overlaid).collect();
    if scalars.is_empty() {
        scalars = headline_scalars(model);
    }
    // A point is easier to judge against a line than against a shade, so lines come before any heat map.
    let knobs = grid.space.knobs.iter().enumerate();
    let overlaid = knobs.filter(|(_, knob)| overlays.iter().any(|evidence| evidence.has(knob.key())));
    let mut overlaid: Vec<_> = overlaid.map(|(index, _)| index).collect();
    if !overlaid.is_empty() {
        overlaid.sort_by_key(|&knob| std::cmp::Reverse(grid.space.domains[knob].count()));
        let lines =
            |knob| scalars.chunks(DEFAULT_PANELS).map(move |few| Lines::new(grid, few, Measure::Knob(knob)));
        let maps = if is_plane(grid) { of_scalars(grid, &scalars) } else { Vec::new() };
        return overlaid.into_iter().flat_map(lines).map(Layout::Lines).chain(maps).collect();
    }
    scalars.chunks(DEFAULT_PANELS).flat_map(|scalars| of_scalars(grid, scalars)).collect()
}

fn is_plane(grid: &Grid) -> bool {
    grid.space.directions.len() == 2 && !grid.is_sampled()
}

/// Two directions make heat maps. Otherwise there is a picture along each direction.
fn of_scalars(grid: &Grid, scalars: &[usize]) -> Vec<Layout> {
    if is_plane(grid) {
        return scalars.iter().map(|&scalar| Layout::HeatMap(Map::new(grid, scalar))).collect();
    }
    (grid.space.directions)
        .iter()
        .map(|knobs| Layout::Lines(Lines::new(grid, scalars, Measure::Knob(knobs.start))))
        .collect()
}

/// The axis of a varied parameter. Words become categories, in the order of the sweep.
fn knob_axis(grid: &Grid, index: usize) -> Axis {
    let space = &grid.space;
    let (knob, domain) = (&space.knobs[index], &space.domains[index]);
    if !knob.is_categorical() {
        return if domain.reads_best_on_a_log_axis() { knob.axis().log() } else { knob.axis() };
    }
    let direction = space.direction_of(index);
    let label = |level| {
        let words =
            space.directions[direction].clone().map(|k| space.knobs[k].show(space.domains[k].level(level)));
        let mut words: Vec<_> = words.collect();
        words.dedup();
        words.join(" / ")
    };
    Axis::of_categories(
        space.direction_name(direction),
        (0..domain.count().unwrap_or(0)).map(label).collect(),
    )
}

/// Empty panels for the quantities, and the panel of each: those with the same unit share one.
fn panels_for(quantities: &[&Quantity]) -> (Vec<Panel>, Vec<usize>) {
    let mut groups: IndexMap<_, Vec<Axis>> = IndexMap::new();
    let mut place = |quantity: &&Quantity| {
        let axis = axis_of(quantity);
        // Pure numbers have nothing in common but their lack of a unit.
        let scale = if axis.unit.is_empty() { &axis.label } else { &axis.unit };
        let group = groups.entry((scale.clone(), axis.is_difference));
        let index = group.index();
        group.or_default().push(axis);
        index
    };
    let places = quantities.iter().map(&mut place).collect();
    (groups.values().map(|axes| Panel::new(shared_axis(axes))).collect(), places)
}

/// A series' name: the output and the point, leaving out whichever all of a panel's series share.
fn series_name(output: &str, is_alone: bool, point: String) -> String {
    match (is_alone, point.is_empty()) {
        (_, true) => output.to_owned(),
        (true, false) => point,
        (false, false) => format!("{output}, {point}"),
    }
}
