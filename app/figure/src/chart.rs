//! Everything that can be drawn: curves, heat maps and bars.

use crate::{Axis, Figure, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Chart {
    Figure(Figure),
    HeatMap(HeatMap),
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
        Self::HeatMap(map)
    }
}

impl From<BarChart> for Chart {
    fn from(bars: BarChart) -> Self {
        Self::Bars(bars)
    }
}

/// A value over a grid. Cells are drawn equal in size, whatever the spacing of their positions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HeatMap {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub value: Axis,
    /// The position of each column, from the left; 0, 1, 2... on an axis of categories.
    pub columns: Vec<f64>,
    /// The position of each row, from the bottom.
    pub rows: Vec<f64>,
    /// Row after row. NaN is a cell that failed or has not run.
    pub values: Vec<f64>,
    /// The column and row of a cell to mark, such as the best.
    pub highlight: Option<(usize, usize)>,
}

impl HeatMap {
    /// The value of a cell; NaN where there is none.
    pub fn value_at(&self, column: usize, row: usize) -> f64 {
        let value = self.values.get(row * self.columns.len() + column);
        value.copied().filter(|value| value.is_finite()).unwrap_or(f64::NAN)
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
