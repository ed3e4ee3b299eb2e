//! One curve or set of points.

use std::sync::Arc;

use crate::{Ruler, Samples};

/// Where a series comes from. It decides the look, so that a measurement never passes for a simulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Simulated,
    Measured,
    /// Somebody else's simulation, read from a publication.
    Published,
    /// A datasheet or a table of properties.
    Reference,
    /// Made-up data.
    Synthetic,
    /// Simulated minus measured.
    Error,
    /// An earlier run, kept to compare with.
    Pinned,
}

impl Role {
    /// The word that a legend adds to a series' name.
    pub fn word(self) -> &'static str {
        match self {
            Self::Simulated => "simulated",
            Self::Measured => "measured",
            Self::Published => "published simulation",
            Self::Reference => "reference",
            Self::Synthetic => "synthetic",
            Self::Error => "error",
            Self::Pinned => "pinned",
        }
    }

    /// Whether this is data that a model is set against, which must stay visible under the model's curve.
    pub fn is_evidence(self) -> bool {
        matches!(self, Self::Measured | Self::Published | Self::Reference | Self::Synthetic)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Line,
    Points,
    /// A line with a marker on each point.
    LinePoints,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// What it is, without the role: legends add that.
    pub name: String,
    pub role: Role,
    pub style: Style,
    pub samples: Samples,
    /// Half the height of each point's error bar; NaN for none.
    pub error_bars: Option<Arc<[f64]>>,
    /// Series with the same slot share a colour across panels (a model and its error). Without one, colours
    /// are dealt in order.
    pub slot: Option<usize>,
}

impl Series {
    pub fn new(name: impl Into<String>, role: Role, style: Style, samples: Samples) -> Self {
        Self { name: name.into(), role, style, samples, error_bars: None, slot: None }
    }

    pub fn line(
        name: impl Into<String>,
        role: Role,
        x: impl Into<Arc<[f64]>>,
        y: impl Into<Arc<[f64]>>,
    ) -> Self {
        Self::new(name, role, Style::Line, Samples::new(x, y))
    }

    /// Markers, which become fine dots where they are too many to tell apart: right for any measurement.
    pub fn points(
        name: impl Into<String>,
        role: Role,
        x: impl Into<Arc<[f64]>>,
        y: impl Into<Arc<[f64]>>,
    ) -> Self {
        Self::new(name, role, Style::Points, Samples::new(x, y))
    }

    /// The ends of a sample's error bar, low then high, as fractions of `y`.
    pub fn error_bar(&self, index: usize, y: &Ruler) -> Option<[f64; 2]> {
        let half = self.error_bars.as_ref()?.get(index).filter(|half| **half > 0.0)?;
        let value = self.samples.y()[index];
        // An end that has no place on a log axis lies below it.
        Some([y.fraction(value - half).max(-1.0), y.fraction(value + half).min(2.0)])
    }

    pub fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    pub fn with_error_bars(self, half_heights: impl Into<Arc<[f64]>>) -> Self {
        Self { error_bars: Some(half_heights.into()), ..self }
    }

    pub fn with_slot(self, slot: usize) -> Self {
        Self { slot: Some(slot), ..self }
    }
}
