//! Filling a table parameter from a file: which file, then which of its columns for each of the table's.

use std::path::PathBuf;

use bancada_analysis::{TableFromData, match_columns, table_from_data};
use bancada_import::{DataSet, ImportSettings, import_file};
use bancada_sdk::text::{number, pretty_heading};

use super::Message;
use super::subject::Subject;
use super::table_editor::Grid;
use crate::parts::{Browser, Item, Picker};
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
    Converted(Outcome<TableFromData>),
}

pub fn begin(key: &str, cx: &mut Context<Message>) {
    let key = key.to_owned();
    cx.browse(Browser::open(format!("Load {key} from")), move |path| message(&key, Stage::Named(path)));
}

fn message(key: &str, stage: Stage) -> Message {
    Message::TableFile(Step { key: key.to_owned(), stage })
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
            let guess = match_columns(wanted, &data).map_or(chosen.len(), |columns| columns[chosen.len()]);
            let title = format!("Which column holds {}?", pretty_heading(&column.key, &column.unit));
            let picker = Picker::new(title, items).selecting(guess.min(data.columns.len() - 1));
            cx.pick(picker, move |index| {
                let chosen = chosen.iter().chain([&data.columns[index].name]).cloned().collect();
                message(&key, Stage::Choosing(Ok(data.clone()), chosen))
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
