//! An axis in its display unit and scale.

use bancada_sdk::text::{heading, number, printable, with_unit};
use bancada_sdk::units::{self, Conversion, Reading};

use crate::{Axis, Scale, Span, View};

/// Turns an axis' own values into what the user reads (*shown* values), and those into *positions*, which
/// are evenly spread on paper: the shown values themselves, or their logarithms.
#[derive(Clone, Debug, PartialEq)]
pub struct Gauge {
    pub axis: Axis,
    unit: String,
    factor: f64,
    offset: f64,
    is_log: bool,
}

impl Gauge {
    /// A display unit that does not suit the axis is ignored.
    pub fn new(axis: &Axis, view: &View) -> Self {
        let choice = view.axis(axis);
        let is_log = choice.log.unwrap_or(axis.scale == Scale::Log) && axis.categories.is_empty();
        let converted = choice.unit.and_then(|unit| {
            let conversion = Conversion::between(&axis.unit, &unit, axis.reading()).ok()?;
            Some((unit, conversion.scale(), conversion.apply(0.0)))
        });
        let (unit, factor, offset) = converted.unwrap_or_else(|| (axis.unit.clone(), 1.0, 0.0));
        Self { axis: axis.clone(), unit, factor, offset, is_log }
    }

    pub fn is_log(&self) -> bool {
        self.is_log
    }

    #[inline]
    pub fn shown(&self, value: f64) -> f64 {
        value * self.factor + self.offset
    }

    /// Not finite for a value that has no place on the axis.
    #[inline]
    pub fn position(&self, value: f64) -> f64 {
        if self.is_log { logarithm(self.shown(value)) } else { self.shown(value) }
    }

    pub fn value_at(&self, position: f64) -> f64 {
        let shown = if self.is_log { 10f64.powf(position) } else { position };
        (shown - self.offset) / self.factor
    }

    /// The values that have a position.
    pub(crate) fn domain(&self) -> Span {
        // Clear of zero by more than the rounding of a change of unit.
        let zero = -self.offset / self.factor;
        let least = zero + (zero.abs() * 1e-15).max(1e-300);
        if self.is_log { Span { low: least, ..Span::EVERYTHING } } else { Span::EVERYTHING }
    }

    /// The span of the positions of the values that have one.
    pub fn extent(&self, values: impl IntoIterator<Item = f64>) -> Option<Span> {
        let domain = self.domain();
        self.positions(Span::of(values.into_iter().filter(|value| domain.contains(*value)))?)
    }

    /// The positions of both ends of a span of values, if both have one.
    pub fn positions(&self, values: Span) -> Option<Span> {
        let (low, high) = (self.position(values.low), self.position(values.high));
        (!low.is_nan() && !high.is_nan() && (!self.is_log || low.is_finite())).then(|| Span::new(low, high))
    }

    /// The display unit as people write it; empty for a pure number.
    pub fn unit(&self) -> String {
        spelled(&self.unit)
    }

    /// The display unit after this one, going round; `None` for the axis' own.
    pub fn next_unit(&self) -> Option<String> {
        let own = &self.axis.unit;
        let mut others = units::alternatives(own).iter().copied().filter(|unit| {
            let converts = Conversion::between(own, unit, self.axis.reading());
            converts.is_ok_and(|conversion| conversion.scale() != 1.0 || conversion.apply(0.0) != 0.0)
        });
        if self.unit != *own {
            others.find(|unit| *unit == self.unit)?;
        }
        others.next().map(str::to_owned)
    }

    /// The axis' name for a reader.
    pub fn label(&self) -> String {
        printable(&self.axis.label).to_string()
    }

    /// `temperature [°C]`
    pub fn title(&self) -> String {
        heading(&self.label(), &self.unit())
    }

    /// A value in the display unit, without the unit; on an axis of categories, its name.
    pub fn text(&self, value: f64, digits: usize) -> String {
        let category = (value > -0.5).then(|| self.axis.categories.get(value.round() as usize)).flatten();
        match category {
            Some(name) => printable(name).to_string(),
            None if value.is_finite() => number(self.shown(value), digits),
            None => "-".to_owned(),
        }
    }

    /// `54.3 °C`
    pub fn quantity(&self, value: f64, digits: usize) -> String {
        with_unit(&self.text(value, digits), &self.unit())
    }

    /// The signed step from one value to another, with its unit: `+2.5 K`.
    pub fn difference(&self, from: f64, to: f64, digits: usize) -> String {
        let step = (to - from) * self.factor;
        let sign = if step > 0.0 { "+" } else { "" };
        let unit = spelled(units::difference_unit(&self.unit));
        with_unit(&format!("{sign}{}", number(step, digits)), &unit)
    }
}

impl Axis {
    fn reading(&self) -> Reading {
        if self.is_difference { Reading::Difference } else { Reading::Absolute }
    }
}

fn spelled(unit: &str) -> String {
    printable(&units::pretty(unit)).to_string()
}

// Inlined, it is worked out for every sample of a linear axis too, and then thrown away.
#[cold]
#[inline(never)]
fn logarithm(value: f64) -> f64 {
    value.log10()
}
