//! A three-way merge: the difference between two states of a session is applied to the user's own text.

use toml::{Table, Value};
use toml_edit::{ArrayOfTables, DocumentMut, Item, TableLike};

use super::layout;

/// Makes in `document`, which reads as `before`, the changes that lead to `after`.
pub(super) fn apply(document: &mut DocumentMut, before: &Table, after: &Table) {
    let mut merge = Merge { reordered: false };
    merge.table(document.as_table_mut(), before, after, Place::Top);
    if merge.reordered {
        forget_positions(document.as_table_mut());
    }
}

/// Equality in which NaN equals itself and the order of keys does not count.
pub(super) fn same_tables(a: &Table, b: &Table) -> bool {
    a.len() == b.len() && a.iter().all(|(key, value)| b.get(key).is_some_and(|other| same(value, other)))
}

fn same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Float(a), Value::Float(b)) => a == b || (a.is_nan() && b.is_nan()),
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        (Value::Table(a), Value::Table(b)) => same_tables(a, b),
        _ => a == b,
    }
}

/// What holds a value, which decides whether it may have a heading.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Top,
    UnderHeading,
    Inline,
}

impl Place {
    fn lay_out(self, value: &Value) -> Item {
        match self {
            Place::Inline => Item::Value(layout::inline(value)),
            _ => layout::item(value, self == Place::Top),
        }
    }
}

struct Merge {
    /// Entries changed places, so the positions remembered from the text no longer hold.
    reordered: bool,
}

impl Merge {
    fn table(&mut self, text: &mut dyn TableLike, before: &Table, after: &Table, place: Place) {
        for (key, old) in before.iter().filter(|(key, _)| !after.contains_key(*key)) {
            self.remove(text, key, old);
        }
        for (key, new) in after {
            match (text.get_mut(key), before.get(key)) {
                (_, Some(old)) if same(old, new) => {}
                (Some(item), old) => {
                    let was_value = item.is_value();
                    self.item(item, old, new, place);
                    if item.is_value() != was_value
                        && let Some(mut key) = text.key_mut(key)
                    {
                        key.leaf_decor_mut().clear();
                    }
                }
                (None, _) => {
                    text.insert(key, place.lay_out(new));
                }
            }
        }
    }

    /// Removes a key, except for a table that also holds keys which the session does not know.
    fn remove(&mut self, text: &mut dyn TableLike, key: &str, old: &Value) {
        if let (Some(Item::Table(table)), Value::Table(old)) = (text.get_mut(key), old) {
            self.table(table, old, &Table::new(), Place::UnderHeading);
            if !table.is_empty() {
                return;
            }
        }
        text.remove(key);
    }

    fn item(&mut self, item: &mut Item, before: Option<&Value>, after: &Value, place: Place) {
        match (item, before, after) {
            (Item::Table(table), None | Some(Value::Table(_)), Value::Table(new)) => {
                let inner = if table.is_dotted() { Place::Inline } else { Place::UnderHeading };
                self.table(table, before.and_then(Value::as_table).unwrap_or(&Table::new()), new, inner);
            }
            (Item::ArrayOfTables(entries), Some(Value::Array(old)), Value::Array(new))
                if entries.len() == old.len() && layout::is_list_of_tables(new) =>
            {
                self.entries(entries, old, new);
            }
            (Item::Value(value), _, _) => self.value(value, before, after),
            (item, _, _) => *item = place.lay_out(after),
        }
    }

    fn value(&mut self, value: &mut toml_edit::Value, before: Option<&Value>, after: &Value) {
        use toml_edit::Value::{Array, InlineTable};
        match (value, before, after) {
            (_, Some(old), new) if same(old, new) => {}
            (InlineTable(table), Some(Value::Table(old)), Value::Table(new)) => {
                self.table(table, old, new, Place::Inline);
                if !table.to_string().contains('\n') {
                    table.fmt();
                }
            }
            (Array(items), Some(Value::Array(old)), Value::Array(new))
                if items.len() == old.len() && !new.is_empty() =>
            {
                self.items(items, old, new);
            }
            (value, _, _) => {
                let comments = value.decor().clone();
                *value = layout::inline(after);
                *value.decor_mut() = comments;
            }
        }
    }

    fn items(&mut self, items: &mut toml_edit::Array, before: &[Value], after: &[Value]) {
        let written: Vec<_> = items.iter().cloned().collect();
        let one_to_a_line = items.to_string().contains('\n');
        items.clear();
        for (new, origin) in after.iter().zip(origins(before, after)) {
            let mut value = origin.map_or_else(|| layout::inline(new), |index| written[index].clone());
            match origin {
                Some(index) => self.value(&mut value, Some(&before[index]), new),
                None if one_to_a_line => value.decor_mut().set_prefix("\n    "),
                None => {}
            }
            items.push_formatted(value);
        }
        if !one_to_a_line {
            items.fmt();
        }
    }

    fn entries(&mut self, entries: &mut ArrayOfTables, before: &[Value], after: &[Value]) {
        let origins = origins(before, after);
        self.reordered |= !origins.iter().flatten().is_sorted() || origins.first() == Some(&None);
        let written = std::mem::take(entries);
        for (new, origin) in after.iter().filter_map(Value::as_table).zip(origins) {
            let kept = origin.and_then(|index| written.get(index).zip(before[index].as_table()));
            entries.push(kept.map_or_else(
                || layout::table(new),
                |(table, old)| {
                    let mut table = table.clone();
                    self.table(&mut table, old, new, Place::UnderHeading);
                    table
                },
            ));
        }
    }
}

/// For each of `after`, which of `before` it was, so that comments follow an entry that is edited or moved.
fn origins(before: &[Value], after: &[Value]) -> Vec<Option<usize>> {
    if !layout::is_list_of_tables(after) {
        return (0..after.len()).map(|index| (index < before.len()).then_some(index)).collect();
    }
    let mut origins = vec![None; after.len()];
    let mut taken = vec![false; before.len()];
    for is_match in [same, same_name, mostly_same] {
        for (origin, new) in origins.iter_mut().zip(after).filter(|(origin, _)| origin.is_none()) {
            *origin = (0..before.len()).find(|&index| !taken[index] && is_match(&before[index], new));
            if let Some(index) = *origin {
                taken[index] = true;
            }
        }
    }
    origins
}

/// An entry is known by its `name`, a channel by its `column`, and a comparison by its `run` and `data`.
fn same_name(a: &Value, b: &Value) -> bool {
    let agree = |key: &str| a.get(key).is_some() && a.get(key) == b.get(key);
    agree("name") || agree("column") || (a.get("name").is_none() && agree("run") && agree("data"))
}

fn mostly_same(a: &Value, b: &Value) -> bool {
    let (Some(a), Some(b)) = (a.as_table(), b.as_table()) else { return false };
    let agreeing =
        a.iter().filter(|(key, value)| b.get(*key).is_some_and(|other| same(value, other))).count();
    agreeing > 0 && 2 * agreeing >= a.len().max(b.len())
}

fn forget_positions(table: &mut toml_edit::Table) {
    table.set_position(None);
    for (_, item) in table.iter_mut() {
        match item {
            Item::Table(table) => forget_positions(table),
            Item::ArrayOfTables(entries) => entries.iter_mut().for_each(forget_positions),
            _ => {}
        }
    }
}
