//! Changing parameters: nudging, typing, resetting, and the cells of tables.

use bancada_sdk::manifest::{ParameterKind, Value};
use bancada_sdk::units::{alternatives, pretty};

use super::form::{Row, show};
use super::keys::{Choice, TableAction};
use super::nudge::nudge;
use super::table_editor::{Grid, TableEditor};
use super::{BenchView, Message, Side, about, choosing, scalars, table_file};
use crate::parts::{Item, Motion, Picker, Prompt, Sheet, cycle};
use crate::problem::Outcome;
use crate::view::Context;

impl BenchView {
    pub(super) fn go(&mut self, motion: Motion) {
        let rows = self.grid().map(|grid| grid.rows.len());
        match (self.side(), self.table.as_mut().zip(rows), &self.subject) {
            (_, Some((table, rows)), _) => table.rows.go(motion, rows),
            (Side::Results, _, Some(subject)) => self.results.go(motion, subject.spec().scalars.len()),
            _ => self.form.selection.go(motion, self.form.rows.len()),
        }
    }

    pub(super) fn nudge(&mut self, steps: i32, cx: &mut Context<Message>) -> Outcome {
        let (Some(subject), Some(row)) = (&self.subject, self.form.selected()) else { return Ok(()) };
        let (model, parameters) = (subject.spec(), &subject.parameters);
        match *row {
            Row::Model => return self.choose(Choice::Model, cx),
            Row::Group(_) => self.form.toggle_group(subject),
            Row::Preset => {
                let index =
                    model.presets.iter().position(|preset| Some(&*preset.name) == parameters.preset());
                if let Some(next) = model.presets.get(cycle(index.unwrap_or(0), steps, model.presets.len())) {
                    choosing::use_preset(Some(next.name.clone()), cx);
                }
            }
            Row::Parameter(index) => {
                let (spec, value) = (&model.parameters[index], parameters.value(index));
                match (
                    subject.column_feeding(&spec.key),
                    nudge(&spec.kind, value, parameters.preset_value(index), steps),
                ) {
                    (Some(column), _) => cx.say(fed_by(&spec.key, column)),
                    (None, None) => cx.say("Enter opens this table."),
                    (None, Some(moved)) if moved == *value => {
                        cx.say(format!("{} takes {}.", spec.key, spec.range_text()))
                    }
                    (None, Some(moved)) => return subject.set_gradually(&spec.key, moved, cx.workspace),
                }
            }
        }
        Ok(())
    }

    pub(super) fn edit(&mut self, cx: &mut Context<Message>) -> Outcome {
        let (Some(subject), Some(row)) = (&self.subject, self.form.selected()) else { return Ok(()) };
        let index = match *row {
            Row::Model => return self.choose(Choice::Model, cx),
            Row::Preset => return self.choose(Choice::Preset, cx),
            Row::Group(_) => return self.nudge(1, cx),
            Row::Parameter(index) => index,
        };
        let (spec, value) = (&subject.spec().parameters[index], subject.parameters.value(index));
        let key = spec.key.clone();
        if let Some(column) = subject.column_feeding(&key) {
            cx.say(fed_by(&key, column));
            return Ok(());
        }
        match &spec.kind {
            ParameterKind::Table(_) => self.table = Some(TableEditor::new(key)),
            ParameterKind::Flag { .. } => return self.nudge(1, cx),
            ParameterKind::Choice { options, .. } => {
                let present = options.iter().position(|option| Value::Text(option.clone()) == *value);
                let picker = Picker::new(&key, options.iter().map(|option| Item::new(option, "")));
                let options = options.clone();
                cx.pick(picker.selecting(present.unwrap_or(0)), move |index| Message::Typed {
                    key: key.clone(),
                    text: options[index].clone(),
                });
            }
            ParameterKind::Number(_) | ParameterKind::Integer { .. } => {
                let others = alternatives(spec.unit()).iter().filter(|&&unit| unit != spec.unit());
                let others: Vec<_> = others.take(3).map(|unit| pretty(unit)).collect();
                let units = if others.is_empty() {
                    String::new()
                } else {
                    format!(" Units such as {} convert.", others.join(", "))
                };
                let compares = cx.workspace.session().compares.iter();
                let reach = match compares.filter(|compare| compare.run == subject.run).count() {
                    0 | 1 => String::new(),
                    count => format!(
                        "\nIt holds for all {count} data sets. For one alone: in Compare, enter, \"own condition\"."
                    ),
                };
                let prompt = (Prompt::new(bancada_sdk::text::pretty_heading(&key, spec.unit()))
                    .offering(value.to_string()))
                .help(format!("{}\nIt takes {}.{units}{reach}", spec.help, spec.range_text()));
                cx.prompt(prompt, move |text| Message::Typed { key: key.clone(), text });
            }
        }
        Ok(())
    }

    pub(super) fn reset(&self, cx: &mut Context<Message>) -> Outcome {
        let (Some(subject), Some(index)) = (&self.subject, self.form.selected_parameter()) else {
            return Ok(());
        };
        let preset = subject.parameters.preset_value(index).clone();
        subject.set(&subject.spec().parameters[index].key, preset, cx.workspace)
    }

    pub(super) fn find(&self, cx: &mut Context<Message>) {
        let Some(subject) = &self.subject else { return };
        let items = (subject.parameters.iter()).map(|(spec, value)| {
            Item::new(&spec.key, format!("{} · {} · {}", show(spec, value), spec.help, spec.group))
        });
        let keys: Vec<_> = subject.spec().parameters.iter().map(|spec| spec.key.clone()).collect();
        cx.pick(Picker::new("Find a parameter", items), move |index| Message::Found(keys[index].clone()));
    }

    pub(super) fn explain(&self, cx: &mut Context<Message>) {
        if let (Some(subject), Some(row)) = (&self.subject, self.form.selected()) {
            cx.show(about::in_full(row, subject, cx.workspace.session()));
        }
    }

    pub(super) fn explain_result(&self, cx: &mut Context<Message>) {
        let Some((model, output)) = self.output(cx.workspace) else { return };
        if let Some(&(quantity, value)) = scalars::ranked(model, output).get(self.results.index) {
            let sheet =
                Sheet::new(&quantity.key).text(format!("{}\n\n{}", quantity.show(value, 10), quantity.help));
            cx.show(sheet);
        }
    }

    pub(super) fn edit_table(&mut self, action: TableAction, cx: &mut Context<Message>) -> Outcome {
        let (Some(subject), Some(table)) = (&self.subject, &mut self.table) else { return Ok(()) };
        let Some(grid) = Grid::of(&table.key, subject) else { return Ok(()) };
        let cell = table.cell();
        match action {
            TableAction::Column(direction) => {
                table.column = cycle(table.column, direction, grid.columns.len())
            }
            TableAction::EditCell => {
                if let Some(prompt) = grid.cell_prompt(cell) {
                    cx.prompt(prompt, move |text| Message::TypedCell(cell, text));
                }
            }
            TableAction::AddRow => {
                subject.set(grid.key, grid.with_row_after(cell.0), cx.workspace)?;
                table.rows.go(Motion::Down, grid.rows.len() + 1);
            }
            TableAction::DeleteRow => subject.set(grid.key, grid.without_row(cell.0), cx.workspace)?,
            TableAction::Load => table_file::begin(grid.key, cx),
            TableAction::Close => self.table = None,
        }
        Ok(())
    }
}

fn fed_by(key: &str, column: &str) -> String {
    format!("On this plot the data's column {column} sets {key}. ] shows plots of the model alone.")
}

/// Works even on a run whose settings its model refuses, which is the way out of that.
pub(super) fn reset_all(cx: &mut Context<Message>) {
    let Some(run) = cx.workspace.run().cloned() else { return };
    let model = cx.workspace.catalog().model(&run.spec.model);
    cx.workspace.edit("reset every parameter", |session| {
        if let (Some(run), Ok(model)) = (session.run_mut(&run.name), model) {
            run.spec.set.clear();
            run.spec.preset.take_if(|preset| model.spec().preset(preset).is_none());
        }
    });
}
