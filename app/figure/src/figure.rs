//! Panels of curves stacked on one x axis.

use std::sync::Arc;

use crate::{Axis, Samples, Series};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub title: String,
    pub x: Axis,
    /// From top to bottom.
    pub panels: Vec<Panel>,
}

impl Figure {
    pub fn new(title: impl Into<String>, x: Axis) -> Self {
        Self { title: title.into(), x, panels: Vec::new() }
    }

    pub fn with_panel(mut self, panel: Panel) -> Self {
        self.panels.push(panel);
        self
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    pub y: Axis,
    pub series: Vec<Series>,
    pub bands: Vec<Band>,
    pub rules: Vec<Rule>,
    pub highlight: Option<Highlight>,
    /// Its share of the height: 3 for a plot, 1 for a strip.
    pub weight: u16,
}

impl Panel {
    pub fn new(y: Axis) -> Self {
        Self { y, series: Vec::new(), bands: Vec::new(), rules: Vec::new(), highlight: None, weight: 3 }
    }

    /// A low panel with a line at zero, for errors.
    pub fn strip(y: Axis) -> Self {
        Self { weight: 1, ..Self::new(y) }.with_rule(Rule::horizontal(0.0, ""))
    }

    pub fn with_series(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    pub fn with_band(mut self, band: Band) -> Self {
        self.bands.push(band);
        self
    }

    pub fn with_rule(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    pub fn with_highlight(self, x: f64, y: f64, label: impl Into<String>) -> Self {
        Self { highlight: Some(Highlight { x, y, label: label.into() }), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BandKind {
    /// What is allowed.
    Tolerance,
    /// What is expected: a prediction interval, or an uncertainty.
    Prediction,
}

/// The area between two curves.
#[derive(Clone, Debug, PartialEq)]
pub struct Band {
    pub name: String,
    pub kind: BandKind,
    pub low: Samples,
    pub high: Samples,
}

impl Band {
    pub fn new(
        name: impl Into<String>,
        kind: BandKind,
        x: impl Into<Arc<[f64]>>,
        low: impl Into<Arc<[f64]>>,
        high: impl Into<Arc<[f64]>>,
    ) -> Self {
        let x = x.into();
        Self { name: name.into(), kind, low: Samples::new(x.clone(), low), high: Samples::new(x, high) }
    }
}

/// A reference line right across a panel. An empty label keeps it out of the legend.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub is_vertical: bool,
    pub at: f64,
    pub label: String,
}

impl Rule {
    pub fn horizontal(y: f64, label: impl Into<String>) -> Self {
        Self { is_vertical: false, at: y, label: label.into() }
    }

    pub fn vertical(x: f64, label: impl Into<String>) -> Self {
        Self { is_vertical: true, at: x, label: label.into() }
    }
}

/// One point to draw the eye to: the selected row, the optimum.
#[derive(Clone, Debug, PartialEq)]
pub struct Highlight {
    pub x: f64,
    pub y: f64,
    pub label: String,
}
