//! Evaluates an expression over whole columns, and works out the unit of the result.

use bancada_sdk::units::{Conversion, Reading, Unit, difference_unit};

use super::expression::{Expression, Function, Operator, Term};
use crate::Column;
use crate::dataset::find_numeric;

/// Units that a product or a quotient is shown as, when it equals one.
const DERIVED: &[&str] = &["-", "W", "mW", "kW", "Ohm", "kOhm", "V", "mV", "A", "mA", "J", "Wh", "K"];

pub(super) struct Values {
    pub values: Vec<f64>,
    /// None where it cannot be known.
    pub unit: Option<String>,
    pub own_abscissa: Option<usize>,
    /// A bare number, which takes the unit of whatever it is added to.
    is_constant: bool,
}

pub(super) fn evaluate(expression: &Expression, columns: &[Column]) -> Result<Values, String> {
    let rows = columns.first().map_or(0, |column| column.values.len());
    let mut stack: Vec<Values> = Vec::new();
    let unbalanced = || "the expression is incomplete".to_owned();
    for term in &expression.terms {
        let result = match term {
            Term::Number(value) => {
                Values { values: vec![*value; rows], unit: None, own_abscissa: None, is_constant: true }
            }
            Term::Column(name) => {
                let column = &columns[find_numeric(columns, name).map_err(|error| error.to_string())?];
                let (values, unit) = (column.values.to_vec(), column.unit.clone());
                Values { values, unit, own_abscissa: column.own_abscissa, is_constant: false }
            }
            Term::Unary(function) => unary(*function, stack.pop().ok_or_else(unbalanced)?),
            Term::Binary(operator) => {
                let (right, left) = stack.pop().zip(stack.pop()).ok_or_else(unbalanced)?;
                binary(*operator, left, right)?
            }
        };
        stack.push(result);
    }
    stack.pop().ok_or_else(unbalanced)
}

fn unary(function: Function, mut operand: Values) -> Values {
    let to_radians =
        operand.unit.as_deref().and_then(|unit| Conversion::between(unit, "rad", Reading::Difference).ok());
    let radians = |angle: f64| to_radians.map_or(angle, |conversion| conversion.apply(angle));
    for value in &mut operand.values {
        *value = match function {
            Function::Negate => -*value,
            Function::Abs => value.abs(),
            Function::Sqrt => value.sqrt(),
            Function::Exp => value.exp(),
            Function::Ln => value.ln(),
            Function::Log10 => value.log10(),
            Function::Sin => radians(*value).sin(),
            Function::Cos => radians(*value).cos(),
        };
    }
    operand.unit = match function {
        Function::Negate | Function::Abs => operand.unit,
        Function::Sin | Function::Cos => Some("-".to_owned()),
        _ => None,
    };
    operand
}

fn binary(operator: Operator, mut left: Values, mut right: Values) -> Result<Values, String> {
    let unit = match operator {
        Operator::Multiply | Operator::Divide => product_unit(operator, &left, &right),
        Operator::Power => {
            let power = right.values.first().filter(|power| right.is_constant && power.fract() == 0.0);
            left.unit.as_ref().zip(power).and_then(|(unit, power)| simplified(format!("({unit})^{power}")))
        }
        _ => common_unit(operator, &mut left, &mut right)?,
    };
    for (a, &b) in left.values.iter_mut().zip(&right.values) {
        *a = match operator {
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Operator::Add => *a + b,
            Operator::Subtract => *a - b,
            Operator::Multiply => *a * b,
            Operator::Divide => *a / b,
            Operator::Power => a.powf(b),
            Operator::Least => a.min(b),
            Operator::Greatest => a.max(b),
        };
    }
    let own_abscissa = if left.is_constant { right.own_abscissa } else { left.own_abscissa };
    Ok(Values { values: left.values, unit, own_abscissa, is_constant: left.is_constant && right.is_constant })
}

/// Brings both sides of a sum to one unit, and returns the unit of the result.
fn common_unit(operator: Operator, left: &mut Values, right: &mut Values) -> Result<Option<String>, String> {
    let (Some(left_unit), Some(right_unit)) = (left.unit.clone(), right.unit.clone()) else {
        return Ok(left.unit.clone().or(right.unit.clone()));
    };
    let is_level = |unit: &str| Unit::parse(unit).is_ok_and(|unit| unit.has_offset());
    // Beside °C, kelvins may be a level or a difference. No level on a bench is as low as most differences.
    let is_kelvin_level =
        |side: &Values| side.values.iter().filter(|value| !value.is_nan()).all(|&value| value > 150.0);
    let (left_is_level, right_is_level) = match (is_level(&left_unit), is_level(&right_unit)) {
        (true, false) => (true, is_kelvin_level(right)),
        (false, true) => (is_kelvin_level(left), true),
        both => both,
    };
    let reading = if left_is_level && right_is_level { Reading::Absolute } else { Reading::Difference };
    let (changed, from, to) = if right_is_level && !left_is_level {
        (left, left_unit, right_unit)
    } else {
        (right, right_unit, left_unit)
    };
    let conversion = Conversion::between(&from, &to, reading).map_err(|error| error.to_string())?;
    changed.values.iter_mut().for_each(|value| *value = conversion.apply(*value));
    Ok(Some(match operator == Operator::Subtract && reading == Reading::Absolute {
        true if difference_unit(&to) == "K" => "K".to_owned(),
        true => format!("delta {}", bancada_sdk::units::pretty(if to == "F" { "degF" } else { &to })),
        false => to,
    }))
}

fn product_unit(operator: Operator, left: &Values, right: &Values) -> Option<String> {
    let sign = if operator == Operator::Divide { '/' } else { ' ' };
    let grouped = |unit: &str| match unit {
        "-" => "1".to_owned(),
        _ if unit.contains(['/', ' ', '*', '.']) => format!("({unit})"),
        _ => unit.to_owned(),
    };
    match (&left.unit, &right.unit) {
        (unit, _) if right.is_constant => unit.clone(),
        (_, unit) if left.is_constant && operator == Operator::Multiply => unit.clone(),
        (_, Some(unit)) if left.is_constant => simplified(format!("1/{}", grouped(unit))),
        (Some(a), Some(b)) => simplified(format!("{}{sign}{}", grouped(a), grouped(b))),
        _ => None,
    }
}

fn simplified(unit: String) -> Option<String> {
    Unit::parse(&unit).ok()?;
    let is_same =
        |known: &&&str| Conversion::between(&unit, known, Reading::Difference).is_ok_and(|c| c.is_identity());
    Some(DERIVED.iter().find(is_same).map_or_else(|| unit.clone(), |&known| known.to_owned()))
}
