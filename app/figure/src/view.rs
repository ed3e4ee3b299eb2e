//! How the user has chosen to look at a chart.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::{Axis, Series};

/// Zoom, display units, log scales and hidden curves. Choices are kept by the name of the axis or curve, so
/// they outlive a new run and never apply to another quantity.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub hidden: BTreeSet<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub axes: BTreeMap<String, AxisView>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct AxisView {
    /// The unit to display.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub log: Option<bool>,
    /// The part in sight, in the axis' own unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<[f64; 2]>,
}

impl View {
    pub fn is_default(&self) -> bool {
        self.hidden.is_empty() && self.axes.is_empty()
    }

    pub fn axis(&self, axis: &Axis) -> AxisView {
        self.axes.get(&axis.key()).cloned().unwrap_or_default()
    }

    pub fn change_axis(&mut self, axis: &Axis, change: impl FnOnce(&mut AxisView)) {
        let mut choice = self.axis(axis);
        change(&mut choice);
        if choice == AxisView::default() {
            self.axes.remove(&axis.key());
        } else {
            self.axes.insert(axis.key(), choice);
        }
    }

    pub fn shows(&self, series: &Series) -> bool {
        self.hidden.is_empty() || !self.hidden.contains(&series.label())
    }

    pub fn toggle(&mut self, series: &Series) {
        if !self.hidden.remove(&series.label()) {
            self.hidden.insert(series.label());
        }
    }
}

impl Axis {
    /// What tells this axis from those of other quantities.
    pub fn key(&self) -> String {
        if self.unit.is_empty() { self.label.clone() } else { format!("{} [{}]", self.label, self.unit) }
    }
}
