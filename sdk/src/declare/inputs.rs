//! The words of a `parameters!` block, and the reading of values into its struct.

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use super::{Row, Site};
use crate::manifest::{
    Condition, ModelSpec, NumberSpec, ParameterKind, ParameterSpec, Preset, Provenance, TableParameterSpec,
    Value,
};

/// Parameter values in declared order, as they crossed the boundary.
pub type Values<'a> = dyn Iterator<Item = &'a [f64]> + 'a;

/// A type that a field of a `parameters!` struct may have.
pub trait Input {
    /// Takes this field's share of `values`.
    fn read(values: &mut Values<'_>) -> Self;
}

/// A struct made by [`parameters!`](crate::parameters).
pub trait Parameters: Input + Sized {
    /// The declarations of its fields, with shared structs spread out.
    fn specs() -> Vec<ParameterSpec>;

    /// The defaults with `preset` applied, for tests and benchmarks. Keys that the struct lacks are skipped.
    ///
    /// # Panics
    /// If a value is outside its range.
    fn with_preset(preset: &Preset) -> Self {
        let model = ModelSpec { parameters: Self::specs(), ..ModelSpec::default() };
        let value = |spec: &ParameterSpec| match preset.set.get(&spec.key) {
            Some(value) => spec.accept(value.clone()).unwrap_or_else(|why| panic!("{why}")),
            None => spec.default_value(),
        };
        let encoded = model.encode(&model.parameters.iter().map(value).collect::<Vec<_>>());
        Self::read(&mut encoded.iter().map(Vec::as_slice))
    }
}

/// An enum made by [`choice!`](crate::choice).
pub trait Choice: Copy + 'static {
    /// Each variant's word, in order.
    const WORDS: &'static [&'static str];

    /// This variant's word.
    fn word(self) -> &'static str;
}

impl Input for f64 {
    fn read(values: &mut Values<'_>) -> Self {
        values.next().and_then(<[f64]>::first).copied().unwrap_or(f64::NAN)
    }
}

impl Input for Option<f64> {
    fn read(values: &mut Values<'_>) -> Self {
        Some(f64::read(values)).filter(|number| !number.is_nan())
    }
}

impl Input for usize {
    fn read(values: &mut Values<'_>) -> Self {
        f64::read(values) as Self
    }
}

impl Input for bool {
    fn read(values: &mut Values<'_>) -> Self {
        f64::read(values) != 0.0
    }
}

impl<T: Input, const N: usize> Input for [T; N] {
    fn read(values: &mut Values<'_>) -> Self {
        std::array::from_fn(|_| T::read(values))
    }
}

impl<R: Row> Input for Vec<R> {
    fn read(values: &mut Values<'_>) -> Self {
        let mut cells = values.next().unwrap_or_default().chunks(1).peekable();
        std::iter::from_fn(|| cells.peek().is_some().then(|| R::read(&mut cells))).collect()
    }
}

impl<R: Row> From<Vec<R>> for Value {
    fn from(rows: Vec<R>) -> Self {
        Self::Table(rows.iter().map(R::cells).collect())
    }
}

/// The declaration of a field of type `T`.
#[must_use]
pub struct Declared<T> {
    specs: Vec<ParameterSpec>,
    field: PhantomData<T>,
}

fn declared<T>(kind: ParameterKind, provenance: Provenance) -> Declared<T> {
    let (key, help, group, source) = Default::default();
    let spec = ParameterSpec { key, help, group, provenance, source, used_when: None, kind };
    Declared { specs: vec![spec], field: PhantomData }
}

/// A number in `unit`, which is `"-"` for a pure number. The model receives it in that unit.
pub fn number(default: f64, unit: &str, range: RangeInclusive<f64>) -> Declared<f64> {
    let (min, max) = (range.start().max(f64::MIN), range.end().min(f64::MAX));
    let spec = NumberSpec { unit: unit.to_owned(), absolute: false, default, min, max, above_min: false };
    declared(ParameterKind::Number(spec), Provenance::Assumed)
}

/// A count.
pub fn integer(default: u32, range: RangeInclusive<u32>) -> Declared<usize> {
    let (min, max) = ((*range.start()).into(), (*range.end()).into());
    declared(ParameterKind::Integer { default: default.into(), min, max }, Provenance::Setting)
}

/// A switch.
pub fn flag(default: bool) -> Declared<bool> {
    declared(ParameterKind::Flag { default }, Provenance::Setting)
}

/// One variant of an enum made by [`choice!`](crate::choice).
pub fn choice<C: Choice>(default: C) -> Declared<C> {
    let options = C::WORDS.iter().map(|&word| word.to_owned()).collect();
    declared(ParameterKind::Choice { default: default.word().to_owned(), options }, Provenance::Setting)
}

/// Rows of a struct made by [`row!`](crate::row).
pub fn table<R: Row>(default: impl IntoIterator<Item = R>) -> Declared<Vec<R>> {
    let spec = TableParameterSpec {
        columns: R::columns(),
        default: default.into_iter().map(|row| row.cells()).collect(),
        min_rows: 0,
        max_rows: TableParameterSpec::row_limit(),
        durations: false,
    };
    declared(ParameterKind::Table(spec), Provenance::Assumed)
}

/// Every parameter of another `parameters!` struct, under its own keys and groups.
pub fn shared<P: Parameters>() -> Declared<P> {
    Declared { specs: P::specs(), field: PhantomData }
}

/// An array of parameters, each with a [`key`](Declared::key) of its own.
pub fn family<T, const N: usize>(members: [Declared<T>; N]) -> Declared<[T; N]> {
    Declared { specs: members.into_iter().flat_map(|member| member.specs).collect(), field: PhantomData }
}

impl<T> Declared<T> {
    fn edit(mut self, change: impl FnMut(&mut ParameterSpec)) -> Self {
        self.specs.iter_mut().for_each(change);
        self
    }

    /// Names the parameter, in place of the field's name.
    pub fn key(self, key: impl AsRef<str>) -> Self {
        self.edit(|spec| key.as_ref().clone_into(&mut spec.key))
    }

    /// Gives the line of help, in place of the field's doc comment.
    pub fn help(self, help: impl AsRef<str>) -> Self {
        self.edit(|spec| help.as_ref().clone_into(&mut spec.help))
    }

    /// Says where the default comes from. Numbers and tables are assumed unless this says otherwise.
    pub fn provenance(self, provenance: Provenance) -> Self {
        self.edit(|spec| spec.provenance = provenance)
    }

    /// The default is stated by the source publication.
    pub fn published(self) -> Self {
        self.provenance(Provenance::Published)
    }

    /// The default is computed from published numbers.
    pub fn derived(self) -> Self {
        self.provenance(Provenance::Derived)
    }

    /// The default is a usual literature value.
    pub fn handbook(self) -> Self {
        self.provenance(Provenance::Handbook)
    }

    /// The default was tuned so that the model meets some figure.
    pub fn calibrated(self) -> Self {
        self.provenance(Provenance::Calibrated)
    }

    /// The default is an estimate.
    pub fn assumed(self) -> Self {
        self.provenance(Provenance::Assumed)
    }

    /// It is a setting of the method or the run, not a fact about the device.
    pub fn setting(self) -> Self {
        self.provenance(Provenance::Setting)
    }

    /// Adds detail to the provenance: a table of the source, or what it was calibrated on.
    pub fn source(self, source: &str) -> Self {
        self.edit(|spec| source.clone_into(&mut spec.source))
    }

    /// It has an effect only while the choice or flag `key` has one of `values`. Forms dim it otherwise.
    /// Members of a shared struct keep a condition of their own.
    pub fn used_when<V: Into<Value>>(self, key: &str, values: impl IntoIterator<Item = V>) -> Self {
        let condition =
            Condition { key: key.to_owned(), values: values.into_iter().map(Into::into).collect() };
        self.edit(|spec| _ = spec.used_when.get_or_insert_with(|| condition.clone()))
    }

    #[doc(hidden)]
    pub fn place(self, site: &Site, into: &mut Vec<ParameterSpec>) {
        into.extend(self.specs.into_iter().map(|mut spec| {
            site.name(&mut spec.key, &mut spec.help);
            if spec.group.is_empty() {
                site.group.clone_into(&mut spec.group);
            }
            spec
        }));
    }
}

impl Declared<f64> {
    fn edit_number(self, change: impl Fn(&mut NumberSpec)) -> Self {
        self.edit(|spec| {
            if let ParameterKind::Number(number) = &mut spec.kind {
                change(number);
            }
        })
    }

    /// Rules out the lower end of the range itself.
    pub fn above_min(self) -> Self {
        self.edit_number(|number| number.above_min = true)
    }

    /// Its unit `K` is a temperature. Without this, `K` is a difference of temperatures.
    pub fn absolute(self) -> Self {
        self.edit_number(|number| number.absolute = true)
    }
}

impl<R: Row> Declared<Vec<R>> {
    fn edit_table(self, change: impl Fn(&mut TableParameterSpec)) -> Self {
        self.edit(|spec| {
            if let ParameterKind::Table(table) = &mut spec.kind {
                change(table);
            }
        })
    }

    /// Limits the number of rows.
    pub fn rows(self, count: RangeInclusive<usize>) -> Self {
        self.edit_table(|table| (table.min_rows, table.max_rows) = (*count.start(), *count.end()))
    }

    /// Asks for at least `count` rows.
    pub fn at_least(self, count: usize) -> Self {
        self.rows(count..=TableParameterSpec::row_limit())
    }

    /// The first column says how long each row lasts, rather than when it applies.
    pub fn durations(self) -> Self {
        self.edit_table(|table| table.durations = true)
    }
}

impl<P: Parameters> Declared<P> {
    /// Gives the shared number `key` another default in this model.
    ///
    /// # Panics
    /// If the shared struct has no such number.
    pub fn with_default(mut self, key: &str, default: f64) -> Self {
        match self.specs.iter_mut().find(|spec| spec.key == key).map(|spec| &mut spec.kind) {
            Some(ParameterKind::Number(number)) => number.default = default,
            _ => panic!("the shared parameters have no number `{key}`"),
        }
        self
    }
}
