//! Decides where the table ends, and reports the lines and cells that did not fit it.

use crate::body::{Aside, AsideKind, Part, Tally};
use crate::findings::{Findings, counted};
use crate::layout::{Content, Layout};
use crate::{Decimal, Separator, Topic};

pub(super) fn settle(rows: &mut Part, layout: &Layout, findings: &mut Findings) {
    if findings.settings.last_line.is_none() {
        end_at_other_table(rows, findings);
        end_at_footer(rows, findings);
    }
    findings.guess(Topic::LastLine, rows.last_line, "the last row of the table");
    if let Tally { count: 1.., line, example } = &rows.late_commas {
        let what = format!(
            "the comma in {example} on line {line} may mark decimals or thousands, and was read as a thousands mark"
        );
        findings.doubt(&Topic::Decimal, &what, Decimal::Comma);
    }
    let of = |kinds: &[AsideKind]| {
        let mut found = rows.asides.iter().filter(|aside| kinds.contains(&aside.kind));
        found.next().map(|first| (first, 1 + found.count()))
    };
    if let Some((first, _)) = of(&[AsideKind::Header]) {
        findings.warn(format!(
            "the header comes again on line {}, so runs follow one another; all were read (--first-line and \
             --last-line pick one)",
            first.line
        ));
    }
    if let Some((first, count)) = of(&[AsideKind::Note, AsideKind::OtherHeader]) {
        let lines = counted(count, "line");
        findings.warn(format!(
            "left out {lines} among the rows, the first on line {}: {}",
            first.line, first.excerpt
        ));
    }
    let mut report = |tally: &Tally, noun: &str, what: String| {
        if tally.count > 0 {
            let count = counted(tally.count, noun);
            findings.warn(format!("{count} {what}, the first on line {}: {}", tally.line, tally.example));
        }
    };
    let numeric = layout.plans.iter().zip(&rows.unreadable).enumerate();
    for (index, (plan, tally)) in numeric.filter(|(_, (plan, _))| plan.content != Content::Times) {
        let name = plan.shown_name(index);
        report(tally, "cell", format!("of {name} with no number, read as gaps"));
    }
    let which = if layout.dialect.separator == Separator::Spaces {
        ", though any may be the missing one"
    } else {
        ""
    };
    report(&rows.short_rows, "row", format!("with too few cells, filled from the left{which}"));
    report(
        &rows.long_rows,
        "row",
        "with more cells than the table has columns, read from the left".to_owned(),
    );
}

/// Another header with rows under it starts another table, unless the table's own header follows it.
fn end_at_other_table(rows: &mut Part, findings: &mut Findings) {
    let has = |group: &[Aside], kind| group.iter().any(|aside| aside.kind == kind);
    let mut groups =
        rows.asides.chunk_by(|a, b| a.row == b.row).filter(|group| (1..rows.rows).contains(&group[0].row));
    let group = groups.find(|group| has(group, AsideKind::OtherHeader) && !has(group, AsideKind::Header));
    if let Some(header) =
        group.and_then(|group| group.iter().find(|a| a.kind == AsideKind::OtherHeader)).cloned()
    {
        findings.warn(format!(
            "another table starts on line {0} with {1} and was left out (--header-line {0} reads it; --last-line \
             reads on past it)",
            header.line, header.excerpt
        ));
        rows.end_before(&header);
    }
}

/// Leaves out what follows the last ordinary row: totals, notes, a line that was cut.
fn end_at_footer(rows: &mut Part, findings: &mut Findings) {
    let mut end = rows.rows;
    let is_trailing = |aside: &&Aside| {
        let is_last = aside.row + usize::from(aside.kind == AsideKind::Labelled) == end && aside.row > 0;
        end = if is_last { aside.row } else { end };
        is_last
    };
    let footer: Vec<_> = rows.asides.iter().rev().take_while(is_trailing).collect();
    if let Some(&first) = footer.last() {
        findings.warn(match first.kind {
            AsideKind::Cut => {
                format!("left out line {}, which ends in mid-row: {}", first.line, first.excerpt)
            }
            _ => format!(
                "left out {} below the table, from line {}: {}",
                counted(footer.len(), "line"),
                first.line,
                first.excerpt
            ),
        });
        rows.end_before(&first.clone());
    }
}
