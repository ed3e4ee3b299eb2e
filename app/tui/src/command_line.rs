//! Command lines that reproduce what the dashboard shows.

use bancada_host::{Origin, Parameters};

use crate::workspace::Workspace;

/// `MODEL`, then `--preset` and a `--set` for each change.
pub fn model_arguments(parameters: &Parameters) -> Vec<String> {
    let mut arguments = vec![parameters.model().id()];
    arguments.extend(parameters.preset().into_iter().flat_map(|preset| ["--preset".into(), preset.into()]));
    for (spec, value) in parameters.changed() {
        arguments.extend(["--set".into(), format!("{}={value}", spec.key)]);
    }
    arguments
}

/// `compare` with all its flags, for the session's `index`th comparison.
pub fn compare_arguments(workspace: &Workspace, index: usize) -> Option<Vec<String>> {
    let session = workspace.session();
    let compare = session.compares.get(index)?;
    let data = session.data_named(&compare.data)?;
    let mut arguments = model_arguments(&session.parameters_for(compare, workspace.catalog()).ok()?);
    arguments.insert(0, "compare".into());
    arguments.insert(2, data.source.to_string());
    arguments.extend(compare.mapping.to_arguments());
    arguments.extend(data.import.to_arguments());
    Some(arguments)
}

/// `--plugins` for each of the session's devices that comes from a library.
pub(crate) fn plugin_arguments(workspace: &Workspace) -> Vec<String> {
    let devices =
        workspace.catalog().devices.iter().filter(|device| workspace.session().uses_device(device.name()));
    let flags = devices.filter_map(|device| match device.origin() {
        Origin::Library(path) => Some(["--plugins".to_owned(), path.display().to_string()]),
        Origin::BuiltIn => None,
    });
    flags.flatten().collect()
}

/// The whole command, quoted for a POSIX shell.
pub(crate) fn spell(arguments: &[String]) -> String {
    arguments.iter().fold("bancada".to_owned(), |line, argument| format!("{line} {}", quote(argument)))
}

fn quote(word: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "_-+=/.,:@%".contains(letter);
    if !word.is_empty() && !word.starts_with('=') && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn users_text_stays_one_word_of_text() {
        let arguments = ["--map", "T1=sensor", "my log.csv", "$(date); it's", ""].map(String::from);
        assert_eq!(spell(&arguments), r"bancada --map T1=sensor 'my log.csv' '$(date); it'\''s' ''");
    }
}
