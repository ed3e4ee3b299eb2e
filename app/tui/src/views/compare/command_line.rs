//! The commands that give what the panes show. Each is `None` where flags cannot say what the session does.

use bancada_analysis::Loss;
use bancada_host::Parameters;
use bancada_session::Fit;

use crate::command_line::{compare_arguments, model_arguments};
use crate::workspace::Workspace;

/// `compare`, with a `--versus` for each other run against the same data.
pub fn side_by_side(workspace: &Workspace, index: usize) -> Option<Vec<String>> {
    let session = workspace.session();
    let own = &session.compares[index];
    let parameters = |entry| session.parameters_for(entry, workspace.catalog()).ok();
    let mut arguments = compare_arguments(workspace, index)?;
    for rival in session.compares.iter().filter(|other| other.data == own.data && *other != own) {
        if rival.mapping != own.mapping {
            return None;
        }
        arguments.extend(["--versus".to_owned(), variant(&parameters(own)?, &parameters(rival)?)?]);
    }
    Some(arguments)
}

/// A variant inherits the command's settings, and its preset unless it names a preset or another model.
fn variant(own: &Parameters, rival: &Parameters) -> Option<String> {
    let preset = rival.preset().or(own.preset().filter(|_| own.model() == rival.model()));
    let mut inherited = Parameters::new(rival.model().clone(), preset).ok()?;
    for (spec, value) in own.changed().filter(|(spec, _)| rival.get(&spec.key).is_some()) {
        inherited.set(&spec.key, value.clone()).ok()?;
    }
    let different = rival.iter().filter(|(spec, value)| inherited.get(&spec.key) != Some(value));
    let mut words = vec![rival.model().id()];
    words.extend(rival.preset().map(str::to_owned));
    words.extend(different.map(|(spec, value)| format!("{}={value}", spec.key)));
    words.iter().all(|word| !word.contains(',')).then(|| words.join(","))
}

/// `fit`, which reads and maps all its files alike.
pub fn fit(workspace: &Workspace, fit: &Fit) -> Option<Vec<String>> {
    let (session, spec) = (workspace.session(), &fit.spec);
    let first = fit.data.first().filter(|_| !spec.free.is_empty() || !spec.free_each.is_empty())?;
    let (mapping, import) = (session.compare_in(fit, first).mapping, &session.data_named(first)?.import);
    let (mut fitted, mut flags) = (Vec::new(), Vec::new());
    for name in fit.data.iter().chain(&fit.holdout) {
        let (entry, data) = (session.compare_in(fit, name), session.data_named(name)?);
        if entry.mapping != mapping || data.import != *import {
            return None;
        }
        let source = data.source.to_string();
        for (key, value) in &entry.set {
            flags.extend(["--set-for".to_owned(), source.clone(), format!("{key}={value}")]);
        }
        if fit.data.contains(name) {
            fitted.push(source)
        } else {
            flags.extend(["--holdout".to_owned(), source])
        }
    }
    let mut flag = |name: &str, value: String| flags.extend([name.to_owned(), value]);
    spec.free.iter().for_each(|free| flag("--free", free.to_string()));
    spec.free_each.iter().for_each(|free| flag("--free-each", free.to_string()));
    if spec.loss != Loss::default() {
        flag("--loss", spec.loss.name().to_owned());
    }
    if let Some(starts) = spec.starts {
        flag("--starts", starts.to_string());
        flag("--seed", spec.seed.to_string());
    }
    spec.max_iterations.iter().for_each(|limit| flag("--max-iterations", limit.to_string()));

    let mut model = model_arguments(&workspace.parameters(&fit.run).ok()?);
    let settings = model.split_off(1);
    Some(
        [
            vec!["fit".to_owned()],
            model,
            fitted,
            settings,
            mapping.to_arguments(),
            import.to_arguments(),
            flags,
        ]
        .concat(),
    )
}

/// `validate`, if the file holds the session as it is now.
pub fn whole_session(workspace: &Workspace) -> Option<Vec<String>> {
    let saved = workspace.file().path().filter(|_| !workspace.is_dirty())?;
    Some(vec!["validate".to_owned(), saved.display().to_string()])
}
