//! How far one press of an arrow moves a parameter.

use bancada_sdk::manifest::{NumberSpec, ParameterKind, Value};
use bancada_sdk::text::round_to_digits;
use bancada_sdk::units::{Reading, Unit};

use crate::parts::cycle;

/// `value` moved by `steps`, and kept in range. Steps are sized from the preset's value, so that as many
/// presses back return exactly. `None` for a table.
pub fn nudge(kind: &ParameterKind, value: &Value, preset: &Value, steps: i32) -> Option<Value> {
    Some(match (kind, value) {
        (ParameterKind::Number(spec), &Value::Number(number)) => {
            let step = step_of(spec, number, preset.as_number()?);
            let moved = round_to_digits(number + f64::from(steps) * step, 12).clamp(spec.min, spec.max);
            Value::Number(if spec.allows(moved) {
                moved
            } else {
                round_to_digits((number + spec.min) / 2.0, 12)
            })
        }
        (&ParameterKind::Integer { min, max, .. }, &Value::Integer(whole)) => {
            let step = round_down(SHARE * preset.as_number()?.abs()).max(1.0) as i64;
            Value::Integer(whole.saturating_add(step.saturating_mul(steps.into())).clamp(min, max))
        }
        (ParameterKind::Choice { options, .. }, Value::Text(word)) => {
            let index = options.iter().position(|option| option == word)?;
            Value::Text(options[cycle(index, steps, options.len())].clone())
        }
        (_, Value::Flag(on)) => Value::Flag(!on),
        _ => return None,
    })
}

/// A step is at most this much of the value: enough to see the curve move.
const SHARE: f64 = 0.05;

fn step_of(spec: &NumberSpec, value: f64, preset: f64) -> f64 {
    let range = spec.max - spec.min;
    let is_temperature = Unit::parse(&spec.unit).is_ok_and(|unit| unit.is_temperature());
    // The zero of a temperature scale says nothing about a sensible step.
    let size = if is_temperature && spec.reading() == Reading::Absolute {
        1.0
    } else if preset == 0.0 {
        if range < 1e12 { range / 100.0 } else { 1.0 }
    } else if value != 0.0 && !(0.02..50.0).contains(&(value / preset).abs()) {
        SHARE * value.abs()
    } else {
        SHARE * preset.abs()
    };
    round_down(size.min(range / 20.0))
}

/// To 1, 2 or 5 times a power of ten.
fn round_down(size: f64) -> f64 {
    let decade = 10f64.powf(size.log10().floor());
    decade * [5.0, 2.0].into_iter().find(|&factor| factor * decade <= size * (1.0 + 1e-9)).unwrap_or(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(unit: &str, (min, default, max): (f64, f64, f64), presses: &[i32]) -> f64 {
        let spec =
            NumberSpec { unit: unit.into(), absolute: false, default, min, max, above_min: min == 0.0 };
        let (kind, preset) = (ParameterKind::Number(spec), Value::Number(default));
        let press = |value: Value, &steps: &i32| nudge(&kind, &value, &preset, steps).unwrap();
        presses.iter().fold(preset.clone(), press).as_number().unwrap()
    }

    #[test]
    fn steps_are_round_and_suit_the_value() {
        assert_eq!(after("A", (0.0, 0.781, 10.0), &[1]), 0.801);
        assert_eq!(after("m", (0.0, 2.5e-5, 1.0), &[-1]), 2.4e-5);
        assert_eq!(after("degC", (-50.0, 400.0, 900.0), &[10]), 410.0);
        assert_eq!(after("N", (-5.0, 0.0, 5.0), &[-1]), -0.1);
    }

    #[test]
    fn going_back_returns_exactly() {
        assert_eq!(after("A", (0.0, 0.981, 10.0), &[1, 1, 10, -1, -10, -1]), 0.981);
    }

    #[test]
    fn limits_hold_even_where_the_lowest_value_is_ruled_out() {
        assert_eq!(after("-", (0.0, 0.9, 1.0), &[10, 10]), 1.0);
        assert!(after("-", (0.0, 0.9, 1.0), &[-10; 20]) > 0.0);
    }
}
