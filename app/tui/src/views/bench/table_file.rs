//! Filling a table parameter from a file: which file, then which of its columns for each of the table's.

use std::path::PathBuf;

use bancada_analysis::{TableFromData, match_columns, table_from_data};
use bancada_import::{Column, DataSet, ImportSettings, import_file};
use bancada_sdk::manifest::Quantity;
use bancada_sdk::text::{number, pretty_heading};
use bancada_sdk::units::{Conversion, pretty};

use super::Message;
use super::subject::Subject;
use super::table_editor::Grid;
use crate::keys::Key;
use crate::parts::{Browser, Item, Picker, Question};
use crate::problem::Outcome;
use crate::view::Context;

pub struct Step {
    key: String,
    stage: Stage,
}

enum Stage {
    Named(PathBuf),
    /// The file, and the columns chosen so far.
    Choosing(Outcome<Box<DataSet>>, Vec<String>),
    /// The last of the chosen columns has yet to have its unit checked.
    Picked(Box<DataSet>, Vec<String>),
    Converted(Outcome<TableFromData>),
}

pub fn begin(key: &str, cx: &mut Context<Message>) {
    let key = key.to_owned();
    cx.browse(Browser::open(format!("Load {key} from")), move |path| message(&key, Stage::Named(path)));
}

fn message(key: &str, stage: Stage) -> Message {
    Message::TableFile(Step { key: key.to_owned(), stage })
}

/// A column with no unit is taken in the table's.
fn converts(source: &Column, column: &Quantity) -> bool {
    source.unit.as_ref().is_none_or(|unit| Conversion::between(unit, &column.unit, column.reading()).is_ok())
}

pub fn advance(Step { key, stage }: Step, subject: &Subject, cx: &mut Context<Message>) -> Outcome {
    let spec = subject.parameters.spec(&key)?.clone();
    let Some(wanted) = Grid::of(&key, subject).map(|grid| grid.columns) else { return Ok(()) };
    match stage {
        Stage::Named(path) => {
            cx.spawn(
                format!("Read {}", path.display()),
                move |job| Ok(Box::new(import_file(&path, &ImportSettings::default(), job)?)),
                move |data| message(&key, Stage::Choosing(data, Vec::new())),
            );
        }
        Stage::Choosing(data, chosen) if chosen.len() >= wanted.len() => {
            cx.spawn_quietly(
                move |_| {
                    let data = data?;
                    let mut table = table_from_data(&spec, &data, &chosen)?;
                    table.notes.extend(data.warnings);
                    Ok(table)
                },
                move |table| message(&key, Stage::Converted(table)),
            );
        }
        Stage::Choosing(data, chosen) => {
            let (data, column) = (data?, &wanted[chosen.len()]);
            let items = data.columns.iter().map(|column| {
                let ends = column.numbers().next().zip(column.numbers().next_back());
                let detail = ends.map(|(first, last)| format!("{} … {}", number(first, 5), number(last, 5)));
                Item::new(column.label(), detail.unwrap_or("no numbers".into()))
            });
            let is_free = |source: &Column| !chosen.contains(&source.name) && converts(source, column);
            let guess = match_columns(wanted, &data).map(|columns| columns[chosen.len()]);
            let guess = guess.or_else(|| data.columns.iter().position(is_free)).unwrap_or(0);
            let title = format!("Which column holds {}?", pretty_heading(&column.key, &column.unit));
            let picker = Picker::new(title, items).selecting(guess);
            cx.pick(picker, move |index| {
                let chosen = chosen.iter().chain([&data.columns[index].name]).cloned().collect();
                message(&key, Stage::Picked(data.clone(), chosen))
            });
        }
        Stage::Picked(data, chosen) => {
            let (last, column) = (chosen.len() - 1, &wanted[chosen.len() - 1]);
            let index = data.column_index(&chosen[last])?;
            if converts(&data.columns[index], column) {
                return advance(Step { key, stage: Stage::Choosing(Ok(data), chosen) }, subject, cx);
            }
            // A cast's pressure in dbar, say, is close enough to its depth in metres; only the user can tell.
            let text =
                format!("{} does not convert to {}.", data.columns[index].label(), pretty(&column.unit));
            let answers =
                [(Key::Char('t'), "take its numbers as they are"), (Key::Enter, "choose another column")];
            let mut relabelled = data.clone();
            relabelled.columns[index].unit = Some(column.unit.clone());
            cx.ask(Question::new("Another unit", text, &answers), move |answer| match answer {
                0 => message(&key, Stage::Choosing(Ok(relabelled.clone()), chosen.clone())),
                _ => message(&key, Stage::Choosing(Ok(data.clone()), chosen[..last].to_vec())),
            });
        }
        Stage::Converted(table) => {
            let TableFromData { value, notes } = table?;
            let loaded = format!("Loaded {} into {key}", super::form::show(&spec, &value));
            subject.set(&key, value, cx.workspace)?;
            let idle = subject.why_idle(&spec).map(|why| format!("it is {why}"));
            let told: Vec<_> = [loaded].into_iter().chain(idle).chain(notes).collect();
            cx.say(told.join("; ") + ".");
        }
    }
    Ok(())
}
