//! How new values are laid out: on one line where they fit, and under a heading or one to a line where not.

use toml::Value;
use toml_edit::{Array, Item, Table};

/// The longest value that is written on one line.
const WIDTH: usize = 90;

/// A value under a heading. A `top_level` table always gets a heading of its own.
pub(super) fn item(value: &Value, top_level: bool) -> Item {
    let needs_heading = top_level || one_line(value).to_string().len() > WIDTH;
    match value {
        Value::Table(fields) if needs_heading => Item::Table(table(fields)),
        Value::Array(items)
            if needs_heading && is_list_of_tables(items) && (top_level || has_long(items)) =>
        {
            Item::ArrayOfTables(items.iter().filter_map(Value::as_table).map(table).collect())
        }
        _ => Item::Value(inline(value)),
    }
}

pub(super) fn table(fields: &toml::Table) -> Table {
    let mut table: Table = fields.iter().map(|(key, value)| (key, item(value, false))).collect();
    // A heading with nothing but further headings under it need not be printed.
    table.set_implicit(!fields.is_empty());
    table
}

/// A value that cannot have a heading. A long list of rows gets a line for each.
pub(super) fn inline(value: &Value) -> toml_edit::Value {
    let mut written = one_line(value);
    if written.to_string().len() > WIDTH
        && let Some(array) = written.as_array_mut()
        && array.iter().all(|item| !item.is_float() && !item.is_integer())
    {
        array.iter_mut().for_each(|item| item.decor_mut().set_prefix("\n    "));
        array.set_trailing_comma(true);
        array.set_trailing("\n");
    }
    written
}

pub(super) fn is_list_of_tables(items: &[Value]) -> bool {
    !items.is_empty() && items.iter().all(Value::is_table)
}

fn has_long(items: &[Value]) -> bool {
    items.iter().any(|item| one_line(item).to_string().len() > WIDTH)
}

fn one_line(value: &Value) -> toml_edit::Value {
    match value {
        Value::String(text) => text.into(),
        Value::Integer(number) => (*number).into(),
        Value::Float(number) => float(*number),
        Value::Boolean(flag) => (*flag).into(),
        Value::Datetime(moment) => (*moment).into(),
        Value::Array(items) => items.iter().map(one_line).collect::<Array>().into(),
        Value::Table(fields) => fields.iter().map(|(key, value)| (key, one_line(value))).collect(),
    }
}

/// The shortest text that reads back exactly, with an exponent where the number is very large or small.
fn float(number: f64) -> toml_edit::Value {
    format!("{number:?}").parse().unwrap_or_else(|_| number.into())
}
