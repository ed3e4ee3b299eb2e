//! Published or measured points over a sweep.
//!
//! Columns find their axes by name. A column that names any other parameter is a condition: its row is
//! drawn only if some run of the picture was made under that condition.

use std::collections::BTreeSet;
use std::sync::Arc;

use bancada_analysis::Output;
use bancada_figure::{MapPoint, Series};
use bancada_host::Parameters;
use bancada_import::{Column, DataSet};
use bancada_sdk::manifest::{ModelSpec, Quantity};
use bancada_sdk::text;
use bancada_sdk::units::Conversion;

use crate::space::Knob;
use crate::sweep::Grid;
use crate::{Lab, Overlay, StudyError};

/// Publications round their conditions: 9.3 K stands for 9.286 K.
const SAME_CONDITION: f64 = 0.005;

/// The conditions of one run of a picture, and its place on an axis of categories.
pub(super) struct Site {
    pub parameters: Parameters,
    pub x: f64,
}

pub(super) struct Evidence {
    name: String,
    data: Arc<DataSet>,
    /// For each column, the parameter or output that it holds.
    keys: Vec<String>,
    conditions: Vec<(usize, Knob)>,
    has_axes: bool,
    drawn: BTreeSet<usize>,
    without_unit: BTreeSet<String>,
}

impl Evidence {
    pub fn load(lab: &Lab, model: &ModelSpec, overlay: &Overlay) -> Result<Self, StudyError> {
        let data = lab.data(&overlay.data, None)?;
        let mut keys: Vec<_> = data.columns.iter().map(|column| column.name.clone()).collect();
        for (column, target) in &overlay.map {
            let names = || data.columns.iter().map(|column| column.name.as_str());
            let index = names().position(|name| name == column).ok_or_else(|| {
                let advice = text::advice(column, names());
                StudyError::Setup(format!(
                    "{} has no column {}; {advice}",
                    overlay.data,
                    text::excerpt(column)
                ))
            })?;
            if model.parameter_index(target).is_none() {
                Output::find(model, target)?;
            }
            let key = target.rsplit('.').next().unwrap_or(target);
            keys.iter_mut().filter(|other| *other == key).for_each(String::clear);
            keys[index] = key.to_owned();
        }
        let knobs =
            keys.iter().enumerate().filter_map(|(index, key)| Some((index, Knob::find(model, key).ok()?)));
        let conditions = knobs.filter(|(_, knob)| !knob.is_preset).collect();
        let (drawn, without_unit) = Default::default();
        Ok(Self { name: overlay.data.clone(), data, keys, conditions, has_axes: false, drawn, without_unit })
    }

    pub fn has(&self, key: &str) -> bool {
        self.column(key).is_some()
    }

    fn column(&self, key: &str) -> Option<&Column> {
        Some(&self.data.columns[self.keys.iter().position(|other| other == key)?])
    }

    /// The column that holds `quantity`, in the quantity's unit.
    fn values(&mut self, quantity: &Quantity) -> Result<Option<Vec<f64>>, StudyError> {
        let Some(column) = self.column(&quantity.key) else { return Ok(None) };
        let unit = column.unit.as_deref().unwrap_or(&quantity.unit);
        let conversion = Conversion::between(unit, &quantity.unit, quantity.reading()).map_err(|error| {
            StudyError::Setup(format!(
                "column {} of {} cannot be {}: {error}",
                column.name, self.name, quantity.key
            ))
        })?;
        let values = column.values.iter().map(|&value| conversion.apply(value)).collect();
        if column.unit.is_none() && !matches!(quantity.unit.as_str(), "" | "-") {
            let assumption = format!("column {} has no unit, and is taken in {}", column.name, quantity.unit);
            self.without_unit.insert(assumption);
        }
        Ok(Some(values))
    }

    /// The points of `y` against `x`, or against the places of the sites when there is no `x`.
    /// The parameters called `free` change along the picture, and so are no conditions.
    pub fn series(
        &mut self,
        x: Option<&Quantity>,
        y: &Quantity,
        sites: &[Site],
        free: &[&str],
    ) -> Result<Option<Series>, StudyError> {
        if !self.has(&y.key) || x.is_some_and(|x| !self.has(&x.key)) {
            return Ok(None);
        }
        self.has_axes = true;
        let ys = self.values(y)?.unwrap_or_default();
        let xs = x.map(|x| self.values(x)).transpose()?.flatten();
        let axes = x.into_iter().chain([y]).map(|quantity| quantity.key.as_str());
        let conditions = self.conditions_beyond(&axes.chain(free.iter().copied()).collect::<Vec<_>>())?;
        let mut points = (Vec::new(), Vec::new());
        for (row, &y) in ys.iter().enumerate().filter(|(_, y)| y.is_finite()) {
            let holds = |site: &&Site| conditions.iter().all(|(codes, knob)| site.meets(knob, codes[row]));
            if let Some(site) = sites.iter().find(holds) {
                points.extend([(xs.as_ref().map_or(site.x, |xs| xs[row]), y)]);
                self.drawn.insert(row);
            }
        }
        let role = bancada_analysis::role_of(self.data.kind);
        Ok((!points.0.is_empty()).then(|| Series::points(&y.key, role, points.0, points.1)))
    }

    /// The points of `value` over two varied parameters, each as `place` puts it on the map, if it does.
    pub fn map_points(
        &mut self,
        grid: &Grid,
        knobs: [usize; 2],
        value: &Quantity,
        place: impl Fn(MapPoint) -> Option<MapPoint>,
    ) -> Result<Vec<MapPoint>, StudyError> {
        let [across, up] = knobs.map(|knob| &grid.space.knobs[knob]);
        let columns = [across, up].map(|knob| self.keys.iter().position(|key| key == knob.key()));
        let ([Some(x), Some(y)], true) = (columns, self.has(&value.key)) else { return Ok(Vec::new()) };
        self.has_axes = true;
        let (xs, ys) = (self.codes(x, across)?, self.codes(y, up)?);
        let values = self.values(value)?.unwrap_or_default();
        let free: Vec<_> = grid.space.knobs.iter().map(Knob::key).chain([value.key.as_str()]).collect();
        let conditions = self.conditions_beyond(&free)?;
        let site = Site { parameters: grid.space.parameters(&grid.codes(0)), x: f64::NAN };
        let role = bancada_analysis::role_of(self.data.kind);
        let mut points = Vec::new();
        for (row, &value) in values.iter().enumerate().filter(|(_, value)| value.is_finite()) {
            let holds = conditions.iter().all(|(codes, knob)| site.meets(knob, codes[row]));
            if let Some(point) = place(MapPoint { x: xs[row], y: ys[row], value, role }).filter(|_| holds) {
                points.push(point);
                self.drawn.insert(row);
            }
        }
        Ok(points)
    }

    /// What each row has for the parameters that are not among `keys`.
    fn conditions_beyond(&mut self, keys: &[&str]) -> Result<Vec<(Vec<f64>, Knob)>, StudyError> {
        let others = self.conditions.clone().into_iter().filter(|(_, knob)| !keys.contains(&knob.key()));
        others.map(|(column, knob)| Ok((self.codes(column, &knob)?, knob))).collect()
    }

    fn codes(&mut self, column: usize, knob: &Knob) -> Result<Vec<f64>, StudyError> {
        if !knob.is_categorical() {
            return Ok(self.values(&knob.quantity())?.unwrap_or_default());
        }
        let column = &self.data.columns[column];
        // A word that the model does not know matches no run.
        let word = |row| column.text_at(row).map_or_else(|| text::exact(column.values[row]), str::to_owned);
        let code = |row| knob.read(&word(row)).unwrap_or(-1.0);
        Ok((0..column.values.len()).map(code).collect())
    }

    /// Says how much of the data is drawn. Data that fits no picture at all is a mistake.
    pub fn report(&self, remarks: &mut Vec<String>, warnings: &mut Vec<String>) -> Result<(), StudyError> {
        let name = text::printable(&self.name);
        if !self.has_axes {
            let columns: Vec<_> =
                self.data.columns.iter().map(|column| text::printable(&column.name)).collect();
            return Err(StudyError::Setup(format!(
                "{name} has no columns for the axes of any picture; it has {}. Name them with \
                 --map COLUMN=KEY; a heat map needs both its parameters and its result",
                columns.join(", ")
            )));
        }
        warnings.extend(self.without_unit.iter().map(|assumption| format!("{name}: {assumption}")));
        let (drawn, rows) = (self.drawn.len(), self.data.rows());
        let keys: Vec<_> = self.conditions.iter().map(|(_, knob)| knob.key()).collect();
        if drawn == 0 {
            warnings.push(format!(
                "no row of {name} is drawn: none has a value at this sweep's {}",
                keys.join(", ")
            ));
        } else if drawn < rows {
            remarks
                .push(format!("{drawn} of the {rows} rows of {name} have a value under these conditions."));
        }
        Ok(())
    }
}

impl Site {
    /// A condition that the data leaves blank always holds.
    fn meets(&self, knob: &Knob, code: f64) -> bool {
        let own = self.parameters.get(knob.key()).map_or(f64::NAN, |value| knob.code(value));
        let slack =
            if knob.is_categorical() || knob.is_integer() { 0.0 } else { SAME_CONDITION * own.abs() + 1e-9 };
        code.is_nan() || (own - code).abs() <= slack
    }
}
