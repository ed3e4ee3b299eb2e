//! Makes named columns of the rows that were read, and reports all that was irregular about them.

mod channels;
mod column;
mod irregular;
mod labels;
mod sampled;

use std::collections::{HashMap, HashSet};

use bancada_sdk::text::{exact, excerpt};
use column::Built;

use crate::body::Part;
use crate::dataset::find_numeric;
use crate::findings::{Findings, counted};
use crate::guess::marks_text;
use crate::layout::Layout;
use crate::marks::Marks;
use crate::{Column, Problem, Topic, abscissa, cores, time};

/// Rows from which it pays to build the columns on several cores.
const MANY_ROWS: usize = 20_000;

#[derive(Clone)]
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
    let set = findings.settings.missing.as_deref();
    let marks = Marks { given: set.unwrap_or(&layout.missing), may_guess: set.is_none() };
    let build = |index: usize, cells| column::build(index, &layout.plans[index], cells, rows.rows, marks);
    let built: Vec<_> =
        cores::map(rows.rows > MANY_ROWS, rows.columns, build).into_iter().flatten().collect();
    report_marks(&built, findings);
    let mut columns: Vec<_> = built.into_iter().map(|built| built.column).collect();
    channels::separate(&mut columns, findings);
    labels::take_from_cells(&mut columns, findings);
    for (column, cell) in columns.iter().filter_map(|column| Some((column, column::unread_number(column)?))) {
        findings.warn(format!(
            "`{}` is kept as text, since {} is no plain number",
            column.name,
            excerpt(cell)
        ));
    }
    time::resolve(&mut columns, findings)?;
    let made = sampled::add_time(
        &mut columns,
        layout.sampling.as_ref(),
        &rows.segments,
        !rows.asides.is_empty(),
        findings,
    )?;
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

fn report_marks(built: &[Built], findings: &mut Findings) {
    let set = findings.settings.missing.as_ref();
    let mut all = Vec::new();
    for Built { column, marks, words } in built {
        let name = &column.name;
        for &(mark, count) in marks.iter().filter(|(mark, _)| set.is_none() && mark.is_finite()) {
            let (text, rows) = (exact(mark), counted(count, "row"));
            findings.warn(format!(
                "`{name}` reads {text} in {rows}, taken as a mark for no reading (--missing none keeps it)"
            ));
            if !all.contains(&mark) {
                all.push(mark);
            }
        }
        if *words > 0 {
            findings.warn(format!("`{name}` has {} with no number, read as gaps", counted(*words, "cell")));
        }
    }
    findings.guess(
        Topic::Missing,
        marks_text(set.unwrap_or(&all)),
        "numbers that instruments write for no reading",
    );
}

/// A name that comes again gets `_2`, `_3` and so on.
fn make_names_distinct(columns: &mut [Column]) {
    let written: HashSet<String> = columns.iter().map(|column| column.name.clone()).collect();
    let mut seen = HashMap::new();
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
