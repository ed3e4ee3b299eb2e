//! The words of `outputs!` and `row!` blocks, and the writing of their structs as plain numbers.

use std::marker::PhantomData;

use super::{Input, Site};
use crate::manifest::{Label, Quantity, TableSpec};

/// Results as plain numbers, in declared order.
#[derive(Default)]
pub struct Written {
    pub(crate) scalars: Vec<f64>,
    /// The columns of each table; none for a table without rows.
    pub(crate) tables: Vec<Vec<Vec<f64>>>,
}

/// A type that a field of an `outputs!` or `row!` struct may have.
pub trait Output {
    /// Appends this field's numbers.
    fn write(&self, into: &mut Written);
}

/// A struct made by [`outputs!`](crate::outputs) or [`row!`](crate::row).
pub trait Outputs: Output {
    /// The declarations of its scalars and its tables, with included structs spread out.
    fn specs() -> (Vec<Quantity>, Vec<TableSpec>);
}

/// A struct made by [`row!`](crate::row): one row of a table of results or of a table parameter.
pub trait Row: Outputs + Input {
    /// The declarations of its columns.
    fn columns() -> Vec<Quantity> {
        Self::specs().0
    }

    /// Its numbers, column by column.
    fn cells(&self) -> Vec<f64> {
        let mut written = Written::default();
        self.write(&mut written);
        written.scalars
    }
}

/// A type that is reported as one number.
pub trait Scalar {
    /// The words that its values stand for.
    const LABELS: &'static [(f64, &'static str)] = &[];

    /// The number; NaN for a result that did not occur.
    fn number(&self) -> f64;
}

impl Scalar for f64 {
    fn number(&self) -> f64 {
        *self
    }
}

impl Scalar for Option<f64> {
    fn number(&self) -> f64 {
        self.unwrap_or(f64::NAN)
    }
}

impl Scalar for usize {
    fn number(&self) -> f64 {
        *self as f64
    }
}

impl Scalar for bool {
    const LABELS: &'static [(f64, &'static str)] = &[(0.0, "no"), (1.0, "yes")];

    fn number(&self) -> f64 {
        f64::from(*self)
    }
}

impl<T: Scalar> Output for T {
    fn write(&self, into: &mut Written) {
        into.scalars.push(self.number());
    }
}

impl<T: Output, const N: usize> Output for [T; N] {
    fn write(&self, into: &mut Written) {
        self.iter().for_each(|member| member.write(into));
    }
}

impl<R: Row> Output for Vec<R> {
    fn write(&self, into: &mut Written) {
        let mut columns: Vec<Vec<f64>> = Vec::new();
        let mut cells = Written::default();
        for row in self {
            cells.scalars.clear();
            row.write(&mut cells);
            columns.resize_with(cells.scalars.len(), || Vec::with_capacity(self.len()));
            columns.iter_mut().zip(&cells.scalars).for_each(|(column, &cell)| column.push(cell));
        }
        into.tables.push(columns);
    }
}

/// The declaration of a result of type `T`.
#[must_use]
pub struct Reported<T> {
    scalars: Vec<Quantity>,
    tables: Vec<TableSpec>,
    field: PhantomData<T>,
}

/// A scalar or a column in `unit`, which is `"-"` for a pure number. The field is an `f64`, a `usize`, a
/// `bool`, or an `Option<f64>` for a result that may not occur.
pub fn quantity<T: Scalar>(unit: &str) -> Reported<T> {
    let labels = T::LABELS.iter().map(|&(value, text)| Label { value, text: text.to_owned() }).collect();
    let quantity = Quantity { unit: unit.to_owned(), labels, ..Quantity::default() };
    Reported { scalars: vec![quantity], tables: Vec::new(), field: PhantomData }
}

/// An array of scalars or columns, each with a [`key`](Reported::key) of its own.
pub fn quantities<T: Scalar, const N: usize>(members: [Reported<T>; N]) -> Reported<[T; N]> {
    let scalars = members.into_iter().flat_map(|member| member.scalars).collect();
    Reported { scalars, tables: Vec::new(), field: PhantomData }
}

/// A table whose rows are a struct made by [`row!`](crate::row). Its first column is the abscissa.
pub fn rows<R: Row>() -> Reported<Vec<R>> {
    let table = TableSpec { columns: R::columns(), ..TableSpec::default() };
    Reported { scalars: Vec::new(), tables: vec![table], field: PhantomData }
}

/// Everything in another `outputs!` or `row!` struct, under its own keys.
pub fn included<O: Outputs>() -> Reported<O> {
    let (scalars, tables) = O::specs();
    Reported { scalars, tables, field: PhantomData }
}

impl<T: Scalar> Reported<T> {
    fn edit(mut self, change: impl FnMut(&mut Quantity)) -> Self {
        self.scalars.iter_mut().for_each(change);
        self
    }

    /// Names the result, in place of the field's name.
    pub fn key(self, key: impl AsRef<str>) -> Self {
        self.edit(|quantity| key.as_ref().clone_into(&mut quantity.key))
    }

    /// Gives the line of help, in place of the field's doc comment.
    pub fn help(self, help: impl AsRef<str>) -> Self {
        self.edit(|quantity| help.as_ref().clone_into(&mut quantity.help))
    }

    /// It is among the few results to show first.
    pub fn headline(self) -> Self {
        self.edit(|quantity| quantity.headline = true)
    }

    /// Its unit `K` is a temperature. Without this, `K` is a difference of temperatures.
    pub fn absolute(self) -> Self {
        self.edit(|quantity| quantity.absolute = true)
    }

    /// People see `text` where the result is exactly `value`, as in `.reads(-1.0, "never")`.
    pub fn reads(self, value: f64, text: &str) -> Self {
        self.edit(|quantity| quantity.labels.push(Label { value, text: text.to_owned() }))
    }
}

impl<T> Reported<T> {
    #[doc(hidden)]
    pub fn place(mut self, site: &Site, into: &mut (Vec<Quantity>, Vec<TableSpec>)) {
        self.scalars.iter_mut().for_each(|scalar| site.name(&mut scalar.key, &mut scalar.help));
        self.tables.iter_mut().for_each(|table| site.name(&mut table.key, &mut table.help));
        into.0.append(&mut self.scalars);
        into.1.append(&mut self.tables);
    }
}
