//! The command that runs the study in view.

use bancada_study::{Part, Study};

use super::choosing::own_index;
use crate::command_line::model_arguments;
use crate::workspace::Workspace;

pub fn of(study: &Study, workspace: &Workspace) -> Option<Vec<String>> {
    if own_index(workspace).is_none() {
        return Some(vec!["study".to_owned(), workspace.session().view.study.clone()?]);
    }
    let in_session =
        || Some(vec!["study".to_owned(), workspace.file().path()?.display().to_string(), study.name.clone()]);
    spelt_out(study, workspace).or_else(in_session)
}

/// A study of one part that needs no data has a command of its own.
fn spelt_out(study: &Study, workspace: &Workspace) -> Option<Vec<String>> {
    let [part] = study.parts().collect::<Vec<_>>()[..] else { return None };
    let mut words = Words(model_arguments(&study.run_of(part).resolve(workspace.catalog()).ok()?));
    words.add("--vary", part.vary());
    let (command, seed) = match part {
        Part::Sweep(sweep) if sweep.overlay.is_empty() && !sweep.vary.is_empty() => {
            words.add("--samples", sweep.samples);
            words.add("--show", &sweep.plot);
            ("sweep", sweep.seed)
        }
        Part::Optimize(search) => {
            words.add("--maximize", &search.maximize);
            words.add("--minimize", &search.minimize);
            words.add("--require", &search.require);
            words.add("--max-runs", search.max_runs);
            ("optimize", search.seed)
        }
        Part::Sensitivity(ranking) => {
            words.add("--of", &ranking.of);
            words.add("--samples", ranking.samples);
            words.0.extend(ranking.local.then(|| "--local".to_owned()));
            ("sensitivity", ranking.seed)
        }
        Part::Sweep(_) | Part::Calibrate(_) => return None,
    };
    words.add("--seed", Some(seed).filter(|&seed| seed != 0));
    words.0.insert(0, command.to_owned());
    Some(words.0)
}

struct Words(Vec<String>);

impl Words {
    fn add(&mut self, flag: &str, values: impl IntoIterator<Item = impl ToString>) {
        self.0.extend(values.into_iter().flat_map(|value| [flag.to_owned(), value.to_string()]));
    }
}
