//! What an import gives: named columns of numbers, and an account of how the file was read.

use std::sync::Arc;

use bancada_sdk::manifest::DataKind;
use bancada_sdk::text::nearest;

use crate::{ColumnError, Guess, RawLine};

/// A table read from a file. Cloning it shares the numbers.
#[derive(Clone, Debug)]
pub struct DataSet {
    /// The file's name, for messages.
    pub name: String,
    /// All of one length, with distinct names. At least one holds numbers.
    pub columns: Vec<Column>,
    /// The same columns with their excluded spans, if there are any: a rig's inputs went on during those.
    pub unexcluded: Option<Vec<Column>>,
    /// The index of the column that the others run along: time, if there is any.
    pub abscissa: usize,
    pub guesses: Vec<Guess>,
    pub warnings: Vec<String>,
    /// Of the file's bytes, as `xxh64:` and 16 hexadecimal digits.
    pub checksum: String,
    /// What a `# kind:` line above the table says that the data is.
    pub kind: Option<DataKind>,
    /// The first lines of the file, and what each was taken for.
    pub head: Vec<RawLine>,
}

/// What a column's cells were in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnKind {
    Number,
    /// Dates or clock times, now seconds since the first row.
    Time,
    /// Words; every value is NaN.
    Text,
    /// Not in the file: made from its settings, or by a preparation step.
    Computed,
}

/// One column. Its name, heading and unit are free of control characters.
#[derive(Clone, Debug)]
pub struct Column {
    /// Without the unit.
    pub name: String,
    /// As the file has it.
    pub heading: String,
    /// As the file spells it; not necessarily one that converts.
    pub unit: Option<String>,
    pub kind: ColumnKind,
    /// In file order. NaN is a gap.
    pub values: Arc<[f64]>,
    /// The cells as written, for text and time columns.
    pub text: Option<Arc<TextCells>>,
    /// The index of this column's own abscissa, where runs stand side by side.
    pub own_abscissa: Option<usize>,
}

impl Column {
    /// A column of numbers that is not in a file.
    pub fn computed(name: &str, unit: Option<&str>, values: impl Into<Arc<[f64]>>) -> Self {
        Self {
            name: name.to_owned(),
            heading: name.to_owned(),
            unit: unit.map(str::to_owned),
            kind: ColumnKind::Computed,
            values: values.into(),
            text: None,
            own_abscissa: None,
        }
    }

    pub fn is_numeric(&self) -> bool {
        self.kind != ColumnKind::Text
    }

    /// The values that are not gaps.
    pub fn numbers(&self) -> impl DoubleEndedIterator<Item = f64> + '_ {
        self.values.iter().copied().filter(|value| !value.is_nan())
    }

    /// How many rows have no number. A text column has no gaps.
    pub fn gaps(&self) -> usize {
        if self.is_numeric() { self.values.iter().filter(|value| value.is_nan()).count() } else { 0 }
    }

    /// The least and the greatest number, if there is any.
    pub fn range(&self) -> Option<(f64, f64)> {
        crate::marks::extremes(&self.values)
    }

    /// The cell of a text or time column as it was written.
    pub fn text_at(&self, row: usize) -> Option<&str> {
        self.text.as_ref()?.get(row)
    }

    /// The name, with the unit in square brackets.
    pub fn label(&self) -> String {
        match &self.unit {
            Some(unit) => format!("{} [{unit}]", self.name),
            None => self.name.clone(),
        }
    }
}

impl DataSet {
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.values.len())
    }

    /// The column that a user means by `name`; see [`DataSet::column_index`].
    pub fn column(&self, name: &str) -> Result<&Column, ColumnError> {
        self.column_index(name).map(|index| &self.columns[index])
    }

    /// Finds a column by its name or its whole heading, then by either in any case, then by its number from 1,
    /// then by whole words that only its name has.
    pub fn column_index(&self, name: &str) -> Result<usize, ColumnError> {
        find_column(&self.columns, name)
    }

    pub fn abscissa_column(&self) -> &Column {
        &self.columns[self.abscissa]
    }

    /// The index of the abscissa of a column: that of its own run, where runs stand side by side.
    pub fn abscissa_of(&self, column: usize) -> usize {
        self.columns[column].own_abscissa.unwrap_or(self.abscissa)
    }
}

pub(crate) fn find_column(columns: &[Column], wanted: &str) -> Result<usize, ColumnError> {
    let wanted = &*crate::text::clean(wanted.trim());
    let spaced = |text: &str| format!(" {} ", words(text).join(" "));
    let (lower, key) = (wanted.to_lowercase(), spaced(wanted));
    let has_words = !key.trim().is_empty();
    let number = wanted.parse::<usize>().ok();
    type Test<'a> = &'a dyn Fn(usize, &Column) -> bool;
    let tests: [Test; 6] = [
        &|_, column| column.name == wanted,
        &|_, column| column.heading == wanted || column.label() == wanted,
        &|_, column| column.name.to_lowercase() == lower,
        &|_, column| has_words && (spaced(&column.name) == key || spaced(&column.heading) == key),
        &|index, _| number == Some(index + 1),
        // Not across an underscore: `temperature` is not `water_temperature`.
        &|_, column| has_words && !column.name.contains('_') && spaced(&column.name).contains(&key),
    ];
    for test in tests {
        let found: Vec<_> = (0..columns.len()).filter(|&index| test(index, &columns[index])).collect();
        match found[..] {
            [] => {}
            [index] => return Ok(index),
            _ => {
                let matches = found.iter().map(|&index| columns[index].name.clone()).collect();
                return Err(ColumnError::Ambiguous { wanted: wanted.to_owned(), matches });
            }
        }
    }
    let names = || columns.iter().map(|column| column.name.as_str());
    Err(ColumnError::Unknown {
        wanted: wanted.to_owned(),
        nearest: nearest(wanted, names()).map(str::to_owned),
        columns: names().map(str::to_owned).collect(),
    })
}

/// Like [`find_column`], for a use that needs numbers.
pub(crate) fn find_numeric(columns: &[Column], wanted: &str) -> Result<usize, ColumnError> {
    let index = find_column(columns, wanted)?;
    if columns[index].is_numeric() { Ok(index) } else { Err(ColumnError::Text(columns[index].name.clone())) }
}

/// The runs of letters and digits in a name, in lower case.
pub(crate) fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The cells of a text column, stored end to end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TextCells {
    joined: String,
    ends: Vec<usize>,
}

impl TextCells {
    pub fn get(&self, row: usize) -> Option<&str> {
        let end = *self.ends.get(row)?;
        Some(&self.joined[row.checked_sub(1).map_or(0, |previous| self.ends[previous])..end])
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.ends.len()).filter_map(|row| self.get(row))
    }

    pub(crate) fn push(&mut self, cell: &str) {
        self.joined.push_str(&crate::text::clean(cell));
        self.ends.push(self.joined.len());
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.ends.extend(other.ends.iter().map(|end| end + self.joined.len()));
        self.joined.push_str(&other.joined);
    }

    pub(crate) fn truncate(&mut self, rows: usize) {
        self.ends.truncate(rows);
        self.joined.truncate(self.ends.last().copied().unwrap_or(0));
    }
}

impl<'a> FromIterator<&'a str> for TextCells {
    fn from_iter<I: IntoIterator<Item = &'a str>>(cells: I) -> Self {
        let mut all = Self::default();
        cells.into_iter().for_each(|cell| all.push(cell));
        all
    }
}
