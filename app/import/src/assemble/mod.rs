//! Makes named columns of the rows that were read, and reports all that was irregular about them.

mod irregular;

use std::collections::HashSet;
use std::sync::Arc;

use bancada_sdk::text::exact;
use bancada_sdk::units::{Conversion, Reading, Unit};

use crate::body::{Cells, Part};
use crate::cell::{Numeral, is_gap};
use crate::dataset::find_numeric;
use crate::findings::{Findings, counted};
use crate::guess::marks_text;
use crate::layout::{Content, Layout, Plan};
use crate::time::Stamp;
use crate::{Column, ColumnKind, Decimal, Problem, TextCells, Topic, abscissa, marks, time};

pub(crate) struct Table {
    pub columns: Vec<Column>,
    pub abscissa: usize,
    pub last_line: usize,
}

pub(crate) fn assemble(mut rows: Part, layout: &Layout, findings: &mut Findings) -> Result<Table, Problem> {
    irregular::settle(&mut rows, layout, findings);
    if rows.rows == 0 {
        return Err(Problem::NoTable(" under the header"));
    }
    let mut builder = Builder { layout, rows: rows.rows, marks: Vec::new(), findings };
    let mut columns = Vec::new();
    for (index, (plan, cells)) in layout.plans.iter().zip(rows.columns).enumerate() {
        columns.extend(builder.column(index, plan, cells));
    }
    let marks = marks_text(builder.findings.settings.missing.as_ref().unwrap_or(&builder.marks));
    findings.guess(Topic::Missing, marks, "numbers that instruments write for no reading");
    take_names_and_units_from_cells(&mut columns, findings);
    time::resolve(&mut columns, findings)?;
    let made = abscissa::add_sampled_time(&mut columns, layout.sampling.as_ref(), findings)?;
    if made.is_some() && !rows.asides.is_empty() {
        findings.warn("time was counted on evenly across the lines that were left out".to_owned());
    }
    let stems: Vec<_> = columns.iter().map(|column| layout.stem(&column.name).to_owned()).collect();
    make_names_distinct(&mut columns);
    for (name, unit) in &findings.settings.units {
        let index =
            find_numeric(&columns, name).map_err(|source| Problem::Column { option: "--unit", source })?;
        columns[index].unit = Some(crate::text::clean(unit).into_owned()).filter(|unit| !unit.is_empty());
    }
    let abscissa = abscissa::choose(&mut columns, made, findings)?;
    abscissa::pair_runs(&mut columns, &stems, abscissa);
    report_gaps(&columns, findings);
    Ok(Table { columns, abscissa, last_line: rows.last_line })
}

struct Builder<'a, 'settings> {
    layout: &'a Layout,
    rows: usize,
    /// The marks found so far, each once.
    marks: Vec<f64>,
    findings: &'a mut Findings<'settings>,
}

impl Builder<'_, '_> {
    /// A column, unless it holds settings or has neither name nor cells.
    fn column(&mut self, index: usize, plan: &Plan, cells: Cells) -> Option<Column> {
        let (kind, numbers, text) = match (cells, plan.content) {
            (Cells::Numbers(values), _) => (ColumnKind::Number, Some(values), None),
            (Cells::Text(cells), _) if plan.name.is_empty() && cells.iter().all(str::is_empty) => {
                return None;
            }
            (Cells::Text(cells), Content::Text(decimal)) => match self.late_numbers(&cells, plan, decimal) {
                Some(values) => (ColumnKind::Number, Some(values), None),
                None if is_mostly(&cells, |cell| Stamp::parse(cell).is_some()) => {
                    (ColumnKind::Time, None, Some(cells))
                }
                None => (ColumnKind::Text, None, Some(cells)),
            },
            (Cells::Text(cells), _) => (ColumnKind::Time, None, Some(cells)),
            (Cells::Skipped, _) => return None,
        };
        let name = match (plan.name.as_str(), kind) {
            ("", ColumnKind::Time) => "time".to_owned(),
            ("", _) => format!("column {}", index + 1),
            (name, _) => name.to_owned(),
        };
        let values = match numbers {
            Some(mut values) => {
                self.blank_marks(&mut values, &name);
                Arc::from(values)
            }
            None => std::iter::repeat_n(f64::NAN, self.rows).collect(),
        };
        let (heading, unit, text) = (plan.heading.clone(), plan.unit.clone(), text.map(Arc::new));
        Some(Column { name, heading, unit, kind, values, text, own_abscissa: None })
    }

    /// The values of a column that had no numbers in the first rows, if it has mostly numbers or on and off.
    fn late_numbers(&mut self, cells: &TextCells, plan: &Plan, decimal: Option<Decimal>) -> Option<Vec<f64>> {
        let switch = |cell: &str| {
            ["false", "true", "off", "on"].iter().position(|word| cell.eq_ignore_ascii_case(word))
        };
        if cells.iter().all(|cell| is_gap(cell) || switch(cell).is_some()) {
            return Some(
                cells.iter().map(|cell| switch(cell).map_or(f64::NAN, |at| (at % 2) as f64)).collect(),
            );
        }
        if !is_mostly(cells, |cell| Numeral::parse(cell).is_some()) {
            return None;
        }
        let values: Vec<_> =
            cells.iter().map(|cell| Numeral::parse(cell).map_or(f64::NAN, |n| n.value(decimal))).collect();
        let words = cells.iter().zip(&values).filter(|(cell, value)| value.is_nan() && !is_gap(cell)).count();
        if words > 0 {
            self.findings.warn(format!(
                "`{}` has {} with no number, read as gaps",
                plan.name,
                counted(words, "cell")
            ));
        }
        Some(values)
    }

    fn blank_marks(&mut self, values: &mut [f64], name: &str) {
        let set = self.findings.settings.missing.as_deref();
        let may_guess = set.is_none() && !abscissa::names_time(name);
        for (mark, count) in marks::blank_marks(values, set.unwrap_or(&self.layout.missing), may_guess) {
            let mark_text = exact(mark);
            if set.is_none() && mark.is_finite() {
                self.findings.warn(format!(
                    "`{name}` reads {mark_text} in {}, taken as a mark for no reading (--missing none keeps it)",
                    counted(count, "row")
                ));
            }
            if mark.is_finite() && !self.marks.contains(&mark) {
                self.marks.push(mark);
            }
        }
    }
}

fn is_mostly(cells: &TextCells, test: impl Fn(&str) -> bool) -> bool {
    let telling = || cells.iter().filter(|cell| !is_gap(cell));
    telling().filter(|cell| test(cell)).count() * 2 > telling().count()
}

/// A meter may write its unit in a column after the reading, and a sketch a label such as `Temp:` before it.
fn take_names_and_units_from_cells(columns: &mut [Column], findings: &mut Findings) {
    for index in 0..columns.len() {
        let Some(cells) = columns[index].text.clone().filter(|_| !columns[index].is_numeric()) else {
            continue;
        };
        let Some(first) = cells.iter().find(|cell| !cell.is_empty()) else { continue };
        let is_unnamed = columns[index].heading.is_empty();
        if let Some(label) = first.strip_suffix([':', '=']).filter(|label| is_unnamed && !label.is_empty())
            && let Some(next) = columns.get_mut(index + 1).filter(|next| next.heading.is_empty())
        {
            next.name = label.to_owned();
        }
        let says_unit = ["unit", "einheit", "unidade"]
            .iter()
            .any(|word| columns[index].name.to_lowercase().contains(word));
        let unit = |cell: &str| cell.trim_end_matches(" DC").trim_end_matches(" AC").to_owned();
        let are_units = || Unit::parse(&unit(first)).is_ok();
        if let Some(reading) = index.checked_sub(1).map(|before| &mut columns[before])
            && reading.kind == ColumnKind::Number
            && reading.unit.is_none()
            && (says_unit || is_unnamed)
            && are_units()
        {
            // An auto-ranging meter goes from mV to V in mid-column.
            let own = unit(first);
            let in_own = |(value, cell): (&f64, &str)| match cell == first || cell.is_empty() {
                true => Some(*value),
                false => Some(Conversion::between(&unit(cell), &own, Reading::Absolute).ok()?.apply(*value)),
            };
            match reading.values.iter().zip(cells.iter()).map(in_own).collect::<Option<Vec<_>>>() {
                Some(values) => (reading.values, reading.unit) = (values.into(), Some(own)),
                None if says_unit => {
                    findings.warn(format!("the rows of `{}` are in different units", reading.name))
                }
                None => {}
            }
        }
    }
}

/// A name that comes again gets `_2`, `_3` and so on.
fn make_names_distinct(columns: &mut [Column]) {
    let written: HashSet<String> = columns.iter().map(|column| column.name.clone()).collect();
    let mut seen = std::collections::HashMap::new();
    for column in columns {
        let count: &mut usize = seen.entry(column.name.clone()).or_default();
        *count += 1;
        if *count > 1 {
            while written.contains(&format!("{}_{count}", column.name)) {
                *count += 1;
            }
            column.name = format!("{}_{count}", column.name);
        }
    }
}

fn report_gaps(columns: &[Column], findings: &mut Findings) {
    const SHOWN: usize = 8;
    let is_remark = |column: &Column| column.name.eq_ignore_ascii_case("comment");
    let counts = columns.iter().filter(|column| !is_remark(column)).map(|column| (column, column.gaps()));
    let with_gaps: Vec<_> = counts.filter(|&(_, gaps)| gaps > 0).collect();
    if !with_gaps.is_empty() {
        let shown: Vec<_> = with_gaps
            .iter()
            .take(SHOWN)
            .map(|(column, gaps)| format!("{gaps} in `{}`", column.name))
            .collect();
        let more = with_gaps.len() - shown.len();
        let rest =
            if more > 0 { format!(", and some in {}", counted(more, "more column")) } else { String::new() };
        findings.warn(format!("gaps, which keep their rows: {}{rest}", shown.join(", ")));
    }
}
