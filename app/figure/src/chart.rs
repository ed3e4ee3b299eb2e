//! Everything that can be drawn: curves, heat maps and bars.

use crate::{Axis, Figure, HeatMap, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Chart {
    Figure(Figure),
    HeatMap(Box<HeatMap>),
    Bars(BarChart),
}

impl Chart {
    pub fn title(&self) -> &str {
        match self {
            Self::Figure(figure) => &figure.title,
            Self::HeatMap(map) => &map.title,
            Self::Bars(bars) => &bars.title,
        }
    }
}

impl From<Figure> for Chart {
    fn from(figure: Figure) -> Self {
        Self::Figure(figure)
    }
}

impl From<HeatMap> for Chart {
    fn from(map: HeatMap) -> Self {
        Self::HeatMap(Box::new(map))
    }
}

impl From<BarChart> for Chart {
    fn from(bars: BarChart) -> Self {
        Self::Bars(bars)
    }
}

/// Horizontal bars from a common baseline, one row for each label.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BarChart {
    pub title: String,
    pub value: Axis,
    /// Where bars start: zero, or the nominal result in a tornado chart.
    pub baseline: f64,
    /// What the bars of a row stand for: "low" and "high", or "first order" and "total".
    pub groups: Vec<String>,
    /// Whether a row's bars share one line, as in a tornado chart, instead of having a line each.
    pub is_tornado: bool,
    /// From top to bottom: a label, and a bar for each group.
    pub rows: Vec<(String, Vec<Bar>)>,
}

impl BarChart {
    /// A row's bars with their groups, in an order to draw them so that none hides another.
    pub fn longest_first(&self, bars: &[Bar]) -> Vec<(usize, Bar)> {
        let length = |bar: &Bar| (bar.value - self.baseline).abs();
        let mut drawn: Vec<_> =
            bars.iter().copied().enumerate().filter(|(_, bar)| bar.value.is_finite()).collect();
        drawn.sort_by(|a, b| length(&b.1).total_cmp(&length(&a.1)));
        drawn
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    /// Where the bar ends; NaN for none.
    pub value: f64,
    pub interval: Option<Span>,
}

impl Bar {
    pub fn new(value: f64) -> Self {
        Self { value, interval: None }
    }

    pub fn with_interval(self, low: f64, high: f64) -> Self {
        Self { interval: Span::of([low, high]), ..self }
    }
}
