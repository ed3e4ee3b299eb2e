//! The list of parameters, in their groups.

use std::collections::BTreeSet;

use bancada_sdk::manifest::{ParameterSpec, Value};
use bancada_sdk::text::{number, with_unit};
use bancada_sdk::units::pretty;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::subject::Subject;
use crate::parts::{Selection, text};
use crate::theme;

#[derive(Clone, Debug, PartialEq)]
pub enum Row {
    Model,
    Preset,
    Group(String),
    Parameter(usize),
}

#[derive(Default)]
pub struct Form {
    pub rows: Vec<Row>,
    pub selection: Selection,
    folded: BTreeSet<String>,
    model: String,
    /// The row that was selected before the data was mapped.
    provisional: Option<usize>,
}

impl Form {
    pub fn selected(&self) -> Option<&Row> {
        self.rows.get(self.selection.index)
    }

    pub fn selected_parameter(&self) -> Option<usize> {
        if let Some(&Row::Parameter(index)) = self.selected() { Some(index) } else { None }
    }

    /// Lists the rows again.
    pub fn rebuild(&mut self, subject: &Subject) {
        let specs = &subject.spec().parameters;
        self.rows = vec![Row::Model, Row::Preset];
        for (first, spec) in specs.iter().enumerate() {
            let group = &spec.group;
            if specs[..first].iter().any(|earlier| earlier.group == *group) {
                continue;
            }
            if !group.is_empty() {
                self.rows.push(Row::Group(group.clone()));
            }
            if !self.folded.contains(group) {
                self.rows.extend(
                    (first..specs.len()).filter(|&index| specs[index].group == *group).map(Row::Parameter),
                );
            }
        }
    }

    /// On another model, selects the parameter called `wanted`, or else the first number that has an effect.
    /// That is not known until the overlaid data has been mapped, so the choice is made again then, unless
    /// the user has moved on.
    pub fn start(&mut self, subject: &Subject, wanted: Option<&str>) {
        let model = subject.parameters.model().id();
        let is_new = std::mem::replace(&mut self.model, model) != self.model;
        if !is_new && self.provisional.take() != Some(self.selection.index) {
            return;
        }
        let specs = &subject.spec().parameters;
        let find = |suits: &dyn Fn(usize) -> bool| {
            self.rows.iter().position(|row| matches!(*row, Row::Parameter(index) if suits(index)))
        };
        let is_live = |index: usize| {
            subject.why_idle(&specs[index]).is_none()
                && matches!(subject.parameters.value(index), Value::Number(_))
        };
        self.selection.index =
            find(&|index| Some(&*specs[index].key) == wanted).or(find(&is_live)).unwrap_or(0);
        self.provisional = subject.awaits_mapping.then_some(self.selection.index);
    }

    /// The key of the selected parameter, once that choice is firm.
    pub fn chosen_key(&self, subject: &Subject) -> Option<String> {
        let index = self.selected_parameter().filter(|_| self.provisional != Some(self.selection.index))?;
        Some(subject.spec().parameters[index].key.clone())
    }

    /// Selects a parameter, unfolding its group.
    pub fn reveal(&mut self, index: usize, subject: &Subject) {
        self.folded.remove(&subject.spec().parameters[index].group);
        self.rebuild(subject);
        self.select(&Row::Parameter(index));
    }

    /// Folds or unfolds the group that the selection is in.
    pub fn toggle_group(&mut self, subject: &Subject) {
        let Some(group) = self.selected_group() else { return };
        if !self.folded.remove(&group) {
            self.folded.insert(group.clone());
        }
        self.rebuild(subject);
        self.select(&Row::Group(group));
    }

    pub fn toggle_all_groups(&mut self, subject: &Subject) {
        let group = self.selected_group();
        let named =
            subject.spec().parameters.iter().map(|spec| spec.group.clone()).filter(|name| !name.is_empty());
        self.folded = if self.folded.is_empty() { named.collect() } else { BTreeSet::new() };
        self.rebuild(subject);
        self.select(&group.map_or(Row::Model, Row::Group));
    }

    fn selected_group(&self) -> Option<String> {
        let above = self.rows.iter().take(self.selection.index + 1);
        above.rev().find_map(|row| if let Row::Group(name) = row { Some(name.clone()) } else { None })
    }

    fn select(&mut self, wanted: &Row) {
        self.selection.index = self.rows.iter().position(|row| row == wanted).unwrap_or(0);
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer, subject: &Subject, has_focus: bool) {
        let Self { rows, selection, folded, .. } = self;
        selection.draw(area, buffer, rows.len(), has_focus, |index| {
            let (name, value, is_changed) = describe(&rows[index], subject, folded);
            let (indent, style) = match rows[index] {
                Row::Group(_) => ("", theme::HEADING),
                Row::Parameter(index) if subject.why_idle(&subject.spec().parameters[index]).is_some() => {
                    ("  ", theme::MUTED)
                }
                Row::Parameter(_) => ("  ", theme::PLAIN),
                Row::Model | Row::Preset => (" ", theme::PLAIN),
            };
            let (name, value) =
                text::spread(&format!("{indent}{name}"), &value, area.width.saturating_sub(2).into());
            Line::from(vec![
                Span::styled(name, style),
                Span::styled(value, if is_changed { theme::CHANGED } else { style }),
                Span::styled(if is_changed { " *" } else { "  " }, theme::CHANGED),
            ])
        });
    }

    /// The selected row alone, for when the side panel is folded away.
    pub fn selected_text(&self, subject: &Subject) -> String {
        let Some(row) = self.selected() else { return String::new() };
        let (name, value, is_changed) = describe(row, subject, &self.folded);
        format!(" {name}  {value}{} ", if is_changed { " *" } else { "" })
    }
}

/// A row's name and value, and whether it differs from the preset.
fn describe(row: &Row, subject: &Subject, folded: &BTreeSet<String>) -> (String, String, bool) {
    let parameters = &subject.parameters;
    match row {
        Row::Model => ("model".into(), subject.spec().name.clone(), false),
        Row::Preset => ("preset".into(), parameters.preset().unwrap_or("defaults").into(), false),
        Row::Group(name) if folded.contains(name) => {
            (format!("▸ {name}"), String::new(), parameters.changed().any(|(spec, _)| spec.group == *name))
        }
        Row::Group(name) => (format!("▾ {name}"), String::new(), false),
        &Row::Parameter(index) => {
            let spec = &subject.spec().parameters[index];
            match subject.column_feeding(&spec.key) {
                Some(_) => (spec.key.clone(), "from data".into(), false),
                None => (spec.key.clone(), show(spec, parameters.value(index)), parameters.is_changed(index)),
            }
        }
    }
}

/// A value for people, with its unit.
pub fn show(spec: &ParameterSpec, value: &Value) -> String {
    match value {
        Value::Number(value) => with_unit(&number(*value, 5), &pretty(spec.unit())),
        Value::Table(rows) if rows.len() == 1 => "1 row".to_owned(),
        Value::Table(rows) => format!("{} rows", rows.len()),
        other => other.to_string(),
    }
}
