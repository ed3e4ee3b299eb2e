//! A family of curves: the same columns from the runs of several points.

use std::collections::BTreeMap;

use bancada_analysis::{axis_of, table_column};
use bancada_figure::{Figure, Role, Series, Style};
use bancada_sdk::Table;
use bancada_sdk::manifest::ModelSpec;

use super::overlay::{Evidence, Site};
use super::{MAX_MARKERS, panels_for, series_name};
use crate::findings::titled;
use crate::outputs::ColumnId;
use crate::sweep::{Grid, Row};
use crate::{Picture, Place, Spot, StudyError};

pub(super) struct Curves {
    /// The x and the y of each curve, from one table.
    pairs: Vec<(ColumnId, ColumnId)>,
    /// Overlays, each with the position of its pair.
    evidence: Vec<(usize, Series)>,
}

impl Curves {
    pub fn new(model: &ModelSpec, columns: &[ColumnId], against: Option<&str>) -> Result<Self, StudyError> {
        let pair = |&y: &ColumnId| {
            let Some(name) = against else { return Ok((y.abscissa(), y)) };
            let column = table_column(&model.tables[y.table], name)?;
            Ok((ColumnId { column, ..y }, y))
        };
        let pairs: Vec<_> = columns.iter().map(pair).collect::<Result<_, StudyError>>()?;
        let mut abscissae = pairs.iter().map(|(x, _)| x.quantity(model));
        if let Some(first) = abscissae.next()
            && let Some(other) = abscissae.find(|x| x.unit != first.unit)
        {
            let (first, other) = (&first.key, &other.key);
            return Err(StudyError::Setup(format!(
                "curves along {first} and along {other} need a picture each"
            )));
        }
        Ok(Self { pairs, evidence: Vec::new() })
    }

    pub fn overlay(
        &mut self,
        grid: &Grid,
        points: &[u64],
        evidence: &mut Evidence,
    ) -> Result<(), StudyError> {
        let model = grid.space.model();
        let site = |&point: &u64| Site { parameters: grid.space.parameters(&grid.codes(point)), x: f64::NAN };
        let sites: Vec<_> = points.iter().map(site).collect();
        for (position, (x, y)) in self.pairs.iter().enumerate() {
            let series = evidence.series(Some(x.quantity(model)), y.quantity(model), &sites, &[])?;
            self.evidence.extend(series.map(|series| (position, series)));
        }
        Ok(())
    }

    pub fn draw(&self, grid: &Grid, part: &str, rows: &[Row], tables: &BTreeMap<u64, Vec<Table>>) -> Picture {
        let (space, model) = (&grid.space, grid.space.model());
        let quantities: Vec<_> = self.pairs.iter().map(|(_, y)| y.quantity(model)).collect();
        let (mut panels, places) = panels_for(&quantities);
        let mut spots = Vec::new();
        for (&(x, y), &panel) in self.pairs.iter().zip(&places) {
            let is_alone = places.iter().filter(|&&other| other == panel).count() == 1;
            for (entry, row) in rows.iter().enumerate() {
                let Some(tables) = tables.get(&row.point) else { continue };
                let values = |id: ColumnId| tables[id.table].columns[id.column].clone();
                let point = space.describe(&row.codes, 0..row.codes.len());
                let name = series_name(&self.name(model, y), is_alone, point);
                let series = panels[panel].series.len();
                spots.push(Spot { entry, place: Place::Curve { panel, series } });
                let style =
                    if tables[y.table].rows() <= MAX_MARKERS { Style::LinePoints } else { Style::Line };
                let curve = Series::line(name, Role::Simulated, values(x), values(y));
                panels[panel].series.push(curve.with_style(style).with_slot(series));
            }
        }
        for (position, series) in &self.evidence {
            let panel = &mut panels[places[*position]];
            panel.series.push(series.clone().with_slot(panel.series.len()));
        }
        let x = axis_of(self.pairs[0].0.quantity(model));
        let labels: Vec<_> = panels.iter().map(|panel| panel.y.label.as_str()).collect();
        let title = format!("{} against {}", labels.join(", "), x.label);
        Picture { chart: Figure { title: titled(part, title), x, panels }.into(), spots }
    }

    /// A column's key, with its table's when the picture draws on several.
    fn name(&self, model: &ModelSpec, column: ColumnId) -> String {
        let key = &column.quantity(model).key;
        if self.pairs.iter().all(|(_, y)| y.table == column.table) {
            key.clone()
        } else {
            format!("{}.{key}", model.tables[column.table].key)
        }
    }
}
