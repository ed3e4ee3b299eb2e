//! Units at run time: reading them as people write them, and converting between them.
//!
//! ```
//! use bancada_sdk::units::{Conversion, Reading};
//!
//! let level = Conversion::between("°F", "degC", Reading::Absolute)?;
//! let rise = Conversion::between("°F", "K", Reading::Difference)?;
//! assert!((level.apply(212.0) - 100.0).abs() < 1e-12);
//! assert!((rise.apply(18.0) - 10.0).abs() < 1e-12);
//! # Ok::<(), bancada_sdk::units::UnitError>(())
//! ```

mod dimension;
mod display;
mod error;
mod names;
mod parse;
#[cfg(test)]
mod tests;

use dimension::Size;
pub use display::{alternatives, difference_unit, pretty};
pub use error::UnitError;
pub use parse::parse_quantity;

/// Whether a temperature is a level on its scale or a difference between two levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// 20 °C is 293.15 K.
    Absolute,
    /// 20 °C is 20 K.
    Difference,
}

/// A unit that has been understood.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    size: Size,
    /// What the scale reads at the ice point, for a temperature scale that stands alone.
    ice_point: Option<f64>,
    /// The spelling of a logarithmic unit, which converts to nothing but itself.
    logarithm: Option<String>,
}

impl Unit {
    /// Reads a unit. An empty text and `-` are dimensionless.
    pub fn parse(text: &str) -> Result<Self, UnitError> {
        parse::unit(text)
    }

    /// Whether values in this unit can be expressed in `other`.
    pub fn converts_to(&self, other: &Self) -> bool {
        self.logarithm == other.logarithm && self.size.dimension.matches(other.size.dimension)
    }

    /// Whether this is a pure number, such as a ratio or a percentage.
    pub fn is_dimensionless(&self) -> bool {
        self.logarithm.is_none() && self.size.dimension == dimension::NONE
    }

    /// Whether this is a duration.
    pub fn is_time(&self) -> bool {
        self.size.dimension == dimension::TIME
    }

    /// Whether this is a temperature or a temperature difference.
    pub fn is_temperature(&self) -> bool {
        self.size.dimension == dimension::TEMPERATURE
    }

    /// Whether the scale's zero is not absolute zero, as with °C and °F.
    pub fn has_offset(&self) -> bool {
        self.ice_point.is_some_and(|ice| ice < names::ICE_POINT_KELVIN)
    }

    /// What the unit measures, such as "a pressure", where that has a common name.
    pub fn measures(&self) -> Option<&'static str> {
        if self.logarithm.is_some() { Some("a logarithm") } else { display::kind_name(self.size.dimension) }
    }
}

/// A linear map from one unit to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conversion {
    // Kept as a fraction between two origins, so that 9 mm is exactly 0.009 m and 212 °F exactly 100 °C.
    from_origin: f64,
    numerator: f64,
    denominator: f64,
    to_origin: f64,
}

impl Conversion {
    /// Leaves values as they are.
    pub const IDENTITY: Self = Self { from_origin: 0.0, numerator: 1.0, denominator: 1.0, to_origin: 0.0 };

    /// The conversion from one unit to another. Identical spellings always convert, known or not.
    pub fn between(from: &str, to: &str, reading: Reading) -> Result<Self, UnitError> {
        if from.trim() == to.trim() {
            return Ok(Self::IDENTITY);
        }
        let (source, target) = (Unit::parse(from)?, Unit::parse(to)?);
        if source.converts_to(&target) {
            return Ok(Self::of(&source, &target, reading));
        }
        // A lone C or F is a temperature on a bench, unless the other side is a charge or a capacitance.
        let (source_alias, target_alias) = (names::electrical(from), names::electrical(to));
        match (source_alias, target_alias) {
            (Some(alias), _) if alias.converts_to(&target) => Ok(Self::of(&alias, &target, reading)),
            (_, Some(alias)) if source.converts_to(&alias) => Ok(Self::of(&source, &alias, reading)),
            _ => Err(UnitError::Incompatible {
                from: from.trim().to_owned(),
                from_kind: source.measures(),
                to: to.trim().to_owned(),
                to_kind: target.measures(),
            }),
        }
    }

    fn of(source: &Unit, target: &Unit, reading: Reading) -> Self {
        if source == target {
            return Self::IDENTITY;
        }
        let (numerator, denominator) = source.size.ratio_to(target.size);
        let has_origins = reading == Reading::Absolute && (source.has_offset() || target.has_offset());
        match (source.ice_point, target.ice_point) {
            (Some(from_origin), Some(to_origin)) if has_origins => {
                Self { from_origin, numerator, denominator, to_origin }
            }
            _ => Self { numerator, denominator, ..Self::IDENTITY },
        }
    }

    /// Converts one value.
    pub fn apply(&self, value: f64) -> f64 {
        (value - self.from_origin) * self.numerator / self.denominator + self.to_origin
    }

    /// The factor alone, which converts differences, tolerances and uncertainties.
    pub fn scale(&self) -> f64 {
        self.numerator / self.denominator
    }

    /// The conversion back.
    pub fn inverse(&self) -> Self {
        Self {
            from_origin: self.to_origin,
            numerator: self.denominator,
            denominator: self.numerator,
            to_origin: self.from_origin,
        }
    }

    /// Whether values stay as they are.
    pub fn is_identity(&self) -> bool {
        self.numerator == self.denominator && self.from_origin == self.to_origin
    }
}
