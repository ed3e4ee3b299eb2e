//! Carries a session's settings over to a plugin that has been rebuilt.

use std::sync::Arc;

use bancada_host::{Catalog, Settings};
use bancada_sdk::manifest::{ModelSpec, ParameterKind, ParameterSpec, Value};
use bancada_sdk::text::with_unit;

use super::{History, Workspace};

impl Workspace {
    /// Reruns everything on the devices of `catalog`. Returns what that did to the settings, in words.
    pub(crate) fn reload(&mut self, catalog: Arc<Catalog>) -> Vec<String> {
        let mut changes = Vec::new();
        for run in &mut self.session.runs {
            let Ok(new) = catalog.model(&run.spec.model) else { continue };
            let old = self.catalog.model(&run.spec.model).unwrap_or_else(|_| new.clone());
            let gone = run.spec.preset.take_if(|preset| new.spec().preset(preset).is_none());
            changes.extend(gone.map(|preset| format!("the preset {preset} is gone")));
            let own = self.session.compares.iter_mut().filter(|compare| compare.run == run.name);
            for settings in own.map(|compare| &mut compare.set).chain([&mut run.spec.set]) {
                changes.extend(carry_over(settings, old.spec(), new.spec()));
            }
        }
        if !changes.is_empty() {
            // Earlier steps hold values for the old declaration, which would now be misread.
            self.history = History::default();
            self.note_edit();
        }
        self.redo_results(catalog);
        changes
    }
}

/// Converts values whose declared unit has changed, and drops those that the model now refuses.
fn carry_over(settings: &mut Settings, old: &ModelSpec, new: &ModelSpec) -> Vec<String> {
    let mut changes = Vec::new();
    settings.retain(|key, value| {
        let Some(spec) = new.parameter_index(key).map(|index| &new.parameters[index]) else {
            changes.push(format!("{key} is gone"));
            return false;
        };
        let before = old.parameter_index(key).map_or(spec, |index| &old.parameters[index]);
        let is_same = units(before) == units(spec);
        let carried = match &*value {
            Value::Table(_) if !is_same => Err(format!("the columns of {key} have changed")),
            Value::Number(_) | Value::Integer(_) if !is_same => {
                spec.accept(Value::Text(with_unit(&value.to_string(), before.unit())))
            }
            _ => spec.accept(value.clone()),
        };
        match &carried {
            Ok(_) if is_same => {}
            Ok(converted) => {
                changes.push(format!("{key} is now {}", with_unit(&converted.to_string(), spec.unit())));
                *value = converted.clone();
            }
            Err(why) => changes.push(format!("{why}, so your value was dropped")),
        }
        carried.is_ok()
    });
    changes
}

fn units(spec: &ParameterSpec) -> Vec<&str> {
    match &spec.kind {
        ParameterKind::Table(table) => table.columns.iter().map(|column| column.unit.as_str()).collect(),
        _ => vec![spec.unit()],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Harness;

    /// What becomes of 900 W when `power` is declared again, in `unit` and up to `max`.
    fn redeclared(unit: &str, max: f64) -> (Option<Value>, String) {
        let old = Harness::example().app.workspace().catalog().model("oven").unwrap().spec().clone();
        let mut new = old.clone();
        let ParameterKind::Number(power) = &mut new.parameters[0].kind else { panic!("power is a number") };
        (power.unit, power.max) = (unit.to_owned(), max);
        let mut settings = Settings::from([("power".to_owned(), Value::Number(900.0))]);
        let told = carry_over(&mut settings, &old, &new).join("; ");
        (settings.get("power").cloned(), told)
    }

    #[test]
    fn a_value_keeps_its_meaning_or_goes_with_a_word() {
        assert_eq!(redeclared("W", 5000.0), (Some(Value::Number(900.0)), String::new()));
        assert_eq!(redeclared("kW", 5000.0), (Some(Value::Number(0.9)), "power is now 0.9 kW".into()));
        for (unit, max) in [("kg", 5000.0), ("W", 100.0)] {
            let (value, told) = redeclared(unit, max);
            assert!(value.is_none() && told.ends_with("your value was dropped"), "{told}");
        }
    }
}
