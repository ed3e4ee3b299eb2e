//! Units as they are shown: typography, and the other units in which a quantity is usually read.

use super::Unit;
use super::dimension::*;

const KINDS: &[(Dimension, &str, &[&str])] = &[
    (NONE, "a pure number", &[]),
    (TEMPERATURE, "a temperature", &["degC", "K", "degF"]),
    (TIME, "a time", &["s", "min", "h", "ms"]),
    (LENGTH, "a length", &["m", "cm", "mm", "in"]),
    (AREA, "an area", &["m2", "cm2", "mm2"]),
    (VOLUME, "a volume", &["m3", "L", "mL"]),
    (MASS, "a mass", &["kg", "g", "lb"]),
    (DENSITY, "a density", &["kg/m3", "g/cm3"]),
    (SPEED, "a speed", &["m/s", "mm/s", "km/h"]),
    (FREQUENCY, "a frequency", &["Hz", "kHz", "1/min"]),
    (ROTATION, "a speed of rotation", &["rpm", "rad/s", "Hz"]),
    (ANGLE, "an angle", &["deg", "rad"]),
    (FORCE, "a force", &["N", "kN", "mN", "lbf"]),
    (PRESSURE, "a pressure", &["Pa", "kPa", "MPa", "bar", "psi"]),
    (ENERGY, "an energy", &["J", "kJ", "Wh", "kWh"]),
    (POWER, "a power", &["W", "kW", "mW"]),
    (MASS_FLOW, "a mass flow", &["kg/s", "kg/h", "g/s"]),
    (VOLUME_FLOW, "a volume flow", &["m3/s", "m3/h", "L/min", "L/h"]),
    (CURRENT, "a current", &["A", "mA"]),
    (VOLTAGE, "a voltage", &["V", "mV"]),
    (RESISTANCE, "a resistance", &["Ohm", "mOhm", "kOhm"]),
    (FLUX_DENSITY, "a magnetic flux density", &["T", "mT"]),
    (EURO, "an amount of euros", &["EUR", "kEUR"]),
];

pub(super) fn kind_name(dimension: Dimension) -> Option<&'static str> {
    KINDS.iter().find(|kind| kind.0 == dimension).map(|kind| kind.1)
}

/// The usual units for the quantity that `unit` measures, in a fixed order to cycle through; empty if none.
pub fn alternatives(unit: &str) -> &'static [&'static str] {
    let dimension = Unit::parse(unit).map_or(NONE, |unit| unit.size.dimension);
    KINDS.iter().find(|kind| kind.0 == dimension).map_or(&[], |kind| kind.2)
}

/// The unit of a difference between two values in `unit`: K for °C, and otherwise `unit` itself.
pub fn difference_unit(unit: &str) -> &str {
    match Unit::parse(unit) {
        Ok(parsed) if parsed.has_offset() && parsed.size.factor == 1.0 => "K",
        _ => unit,
    }
}

/// A unit with its proper signs: `degC` as °C, `uOhm m` as µΩ m, `m2` as m², and `-` as nothing.
///
/// A unit that is not understood is left as it is.
pub fn pretty(unit: &str) -> String {
    let unit = unit.trim();
    if unit == "-" {
        return String::new();
    }
    if Unit::parse(unit).is_err() || unit.contains("H2O") {
        return unit.to_owned();
    }
    let mut shown = String::new();
    let mut rest = unit;
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len());
        let (name, after) = rest.split_at(length.max(first.len_utf8()));
        shown.push_str(&pretty_name(name));
        rest = after;
        let power = after.strip_prefix('^').unwrap_or(after);
        let is_single_digit =
            !power.get(1..).is_some_and(|next| next.starts_with(|c: char| c.is_ascii_digit()));
        if length > 0 && name != "e" && is_single_digit && power.starts_with(['2', '3']) {
            shown.push(if power.starts_with('2') { '²' } else { '³' });
            rest = &power[1..];
        }
    }
    shown
}

fn pretty_name(name: &str) -> String {
    let name = match name {
        "degC" => "°C",
        "degF" => "°F",
        _ => name,
    };
    let name = match ["Ohm", "ohm"].iter().find_map(|ohm| name.strip_suffix(ohm)) {
        Some(prefix) if prefix.chars().count() <= 1 => format!("{prefix}Ω"),
        _ => name.to_owned(),
    };
    match name.strip_prefix('u') {
        Some(rest) if (1..=2).contains(&rest.chars().count()) && rest != "pm" => format!("µ{rest}"),
        _ => name,
    }
}
