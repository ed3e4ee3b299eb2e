//! The results of a session for scripts. Comparisons and fits have the keys that their own commands give.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::Account;
use crate::{Evaluated, Evaluation, Simulation};

impl Evaluation<'_> {
    pub fn to_json(&self, account: &Account) -> Value {
        let session = &self.opened.session;
        let data = session.data.iter().zip(&self.data).map(|(data, result)| {
            entry(json!({ "name": data.name, "source": data.source.to_string() }), result, |loaded| {
                let set = &loaded.set;
                let changed = loaded.changed.is_some();
                json!({ "kind": set.kind, "rows": set.rows(), "checksum": set.checksum, "changed": changed, "warnings": set.warnings })
            })
        });
        let runs = session.runs.iter().zip(&self.runs).map(|(run, result)| {
            entry(
                json!({ "name": run.name, "model": run.spec.model, "preset": run.spec.preset }),
                result,
                simulation,
            )
        });
        let compares = session.compares.iter().zip(&self.compares).map(|(compare, result)| {
            entry(
                json!({ "run": compare.run, "data": compare.data, "basis": session.basis(compare) }),
                result,
                |done| done,
            )
        });
        let fits = (session.fits.iter().zip(&self.fits)).map(|(fit, result)| {
            entry(json!({ "name": fit.name, "run": fit.run }), result, |outcome| outcome)
        });
        let studies = session.studies.iter().zip(&self.studies).map(|(study, result)| {
            entry(
                json!({ "name": study.name }),
                result,
                |answers| json!({ "parts": answers.iter().map(|answer| &answer.json).collect::<Vec<_>>() }),
            )
        });
        let problems = account
            .troubles
            .iter()
            .map(|trouble| json!({ "line": trouble.line, "message": trouble.message }));
        json!({
            "passed": account.verdict.passed(),
            "verdict": account.verdict,
            "title": session.title,
            "comparisons": compares.collect::<Value>(),
            "rankings": self.rankings(),
            "fits": fits.collect::<Value>(),
            "studies": studies.collect::<Value>(),
            "runs": runs.collect::<Value>(),
            "data": data.collect::<Value>(),
            "problems": problems.collect::<Value>(),
        })
    }
}

/// What names an entry, then `error`, then the fields of its result if it has one.
fn entry<'a, T, S: Serialize>(
    mut head: Value,
    result: &'a Evaluated<T>,
    fields: impl FnOnce(&'a T) -> S,
) -> Value {
    head["error"] = json!(result.as_ref().err().map(ToString::to_string));
    if let (Value::Object(head), Ok(Value::Object(fields))) =
        (&mut head, result.as_ref().map(|done| json!(fields(done))))
    {
        head.extend(fields);
    }
    head
}

fn simulation(Simulation { parameters, output }: &Simulation) -> Value {
    let values: Map<_, _> = parameters.iter().map(|(spec, value)| (spec.key.clone(), json!(value))).collect();
    let keys = parameters.model().spec().scalars.iter().map(|scalar| scalar.key.clone());
    let scalars = output
        .as_ref()
        .map(|output| keys.zip(output.scalars.iter().map(|value| json!(value))).collect::<Map<_, _>>());
    json!({ "parameters": values, "scalars": scalars, "warnings": output.iter().flat_map(|output| &output.warnings).collect::<Vec<_>>() })
}
