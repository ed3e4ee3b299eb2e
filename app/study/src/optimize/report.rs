//! An optimum in words and in JSON.

use bancada_sdk::text;
use indexmap::{IndexMap, IndexSet};
use serde_json::json;

use super::{Best, Optimum, Trial};
use crate::findings::{cell_of, heading_of, titled};
use crate::numeric::search::Dimension;
use crate::outputs::headline_scalars;
use crate::space::Measure;
use crate::{Entry, Findings, Listing, Results};

/// A parameter this close to a bound, as a share of its range, is on it.
const ON_A_BOUND: f64 = 1e-4;

impl Optimum {
    /// "lower" or "upper", if the knob sits on that bound.
    fn bound(&self, best: &Best, knob: usize) -> Option<&'static str> {
        let direction = self.space.direction_of(knob);
        let slack = match self.dimensions[direction] {
            _ if self.ending.as_ref().is_some_and(|ending| ending.beats_bound[direction]) => return None,
            Dimension::Continuous => ON_A_BOUND,
            Dimension::Ordered(levels) => 1.0 / levels as f64,
            Dimension::Unordered(_) => return None,
        };
        match best.position[direction] {
            position if position < slack => Some("lower"),
            position if position > 1.0 - slack => Some("upper"),
            _ => None,
        }
    }

    fn binds(&self, constraint: usize) -> bool {
        self.passed() && self.ending.as_ref().is_some_and(|ending| ending.binds[constraint])
    }

    fn parameter_listing(&self, best: &Best, trial: &Trial) -> Listing {
        let entry = |index: usize| {
            let (knob, domain) = (&self.space.knobs[index], &self.space.domains[index]);
            let [low, high] = if knob.is_categorical() {
                Default::default()
            } else {
                domain.ends().map(|end| knob.cell(end))
            };
            Entry {
                cells: vec![heading_of(&knob.quantity()), knob.cell(trial.codes[index]), low, high],
                remark: self
                    .bound(best, index)
                    .map(|side| format!("on its {side} bound"))
                    .unwrap_or_default(),
                run: Some(self.space.run_at(&trial.codes)),
            }
        };
        Listing::new(["parameter", "value", "from", "to"], (0..trial.codes.len()).map(entry))
    }

    fn requirement_listing(&self, trial: &Trial) -> Listing {
        let entry = |(index, constraint): (usize, &super::goal::Constraint)| {
            let value = trial.values[index + 1];
            let remark = match (constraint.holds(value), self.binds(index)) {
                (false, _) => "NOT MET",
                (true, true) => "met, and binds",
                (true, false) => "met",
            };
            let cells = [constraint.text.clone(), self.space.quantity(constraint.measure).show(value, 5)];
            Entry { remark: remark.to_owned(), ..Entry::new(cells) }
        };
        Listing::new(["requirement", "value"], self.goal.constraints.iter().enumerate().map(entry))
    }

    fn scalar_listing(&self, best: &Best) -> Listing {
        let model = self.space.model();
        let objective = if let Measure::Scalar(index) = self.goal.objective { Some(index) } else { None };
        let shown: IndexSet<_> = objective.into_iter().chain(headline_scalars(model)).collect();
        let entry = |index: usize| {
            let quantity = &model.scalars[index];
            Entry::new([heading_of(quantity), cell_of(quantity, best.output.scalars[index])])
        };
        Listing::new(["result", "value"], shown.into_iter().map(entry))
    }

    fn verdict(&self, trial: &Trial) -> String {
        let (objective, runs) = (self.space.quantity(self.goal.objective), self.log.runs);
        let (key, value) = (&objective.key, objective.show(trial.values[0], 5));
        let superlative = if self.goal.maximise { "greatest" } else { "least" };
        match (trial.is_feasible(), self.ending.is_some()) {
            (true, true) => format!("The {superlative} {key} found in {runs} runs is {value}."),
            (true, false) => format!("The {superlative} {key} so far is {value}."),
            (false, false) => "Nothing is feasible so far.".to_owned(),
            (false, true) if trial.values[0].is_nan() => {
                format!("Nothing is feasible: {key} occurred in none of {runs} runs.")
            }
            (false, true) => format!(
                "Nothing is feasible: none of {runs} runs meets every requirement, and the nearest is shown. \
                 Widen a range or ease a requirement."
            ),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings: Vec<_> = self.log.failure_report().into_iter().collect();
        let of_the_best = self.best.iter().flat_map(|best| &best.output.warnings);
        warnings.extend(of_the_best.map(|warning| format!("at this design: {}", text::printable(warning))));
        let Some(ending) = &self.ending else { return warnings };
        if ending.borders_on_failure {
            warnings.push("the model fails right beside this design, which leaves it no margin".to_owned());
        }
        if !ending.converged {
            warnings.push(
                "the search had not settled when its runs were used up; allow more with --max-runs"
                    .to_owned(),
            );
        }
        if self.trials.len() > 1
            && self.trials.iter().all(|trial| trial.values[0] == self.trials[0].values[0])
        {
            warnings
                .push(format!("{} is the same in every run", self.space.quantity(self.goal.objective).key));
        }
        warnings
    }
}

impl Results for Optimum {
    fn findings(&self) -> Findings {
        let aim = if self.goal.maximise { "maximise" } else { "minimise" };
        let title = titled(&self.title, format!("{aim} {}", self.space.quantity(self.goal.objective).key));
        let mut findings = Findings { title, warnings: self.warnings(), ..Findings::default() };
        if let (Some(best), Some(trial)) = (&self.best, self.best_trial()) {
            findings.listings = vec![
                self.parameter_listing(best, trial),
                self.requirement_listing(trial),
                self.scalar_listing(best),
            ];
            findings.listings.retain(|listing| !listing.entries.is_empty());
            findings.remarks = vec![self.verdict(trial)];
            findings.pictures = self.pictures(trial);
        }
        findings
    }

    fn to_json(&self) -> serde_json::Value {
        let (Some(best), Some(trial)) = (&self.best, self.best_trial()) else { return json!(null) };
        let knobs = || self.space.knobs.iter().enumerate();
        let parameters: IndexMap<_, _> =
            knobs().map(|(i, knob)| (knob.key(), knob.value(trial.codes[i]))).collect();
        let bounds: IndexMap<_, _> =
            knobs().filter_map(|(i, knob)| Some((knob.key(), self.bound(best, i)?))).collect();
        let keys = self.space.model().scalars.iter().map(|scalar| &scalar.key);
        let scalars: IndexMap<_, _> = keys.zip(&best.output.scalars).collect();
        let requirements = self.goal.constraints.iter().enumerate().map(|(index, constraint)| {
            let value = trial.values[index + 1];
            json!({"requirement": constraint.text, "value": value, "met": constraint.holds(value), "binds": self.binds(index)})
        });
        json!({
            "parameters": parameters,
            "scalars": scalars,
            "feasible": self.passed(),
            "converged": self.ending.as_ref().is_some_and(|ending| ending.converged),
            "requirements": requirements.collect::<Vec<_>>(),
            "bounds": bounds,
            "runs": self.log.runs,
            "failed": self.log.failed(),
            "warnings": self.warnings(),
        })
    }

    fn passed(&self) -> bool {
        self.best_trial().is_some_and(Trial::is_feasible)
    }
}
