//! Where a search has looked.

use bancada_analysis::axis_of;
use bancada_figure::{Axis, Figure, Panel, Role, Rule, Series};

use super::{Optimum, Trial};
use crate::Picture;
use crate::findings::titled;
use crate::space::Measure;

impl Optimum {
    pub(super) fn pictures(&self, best: &Trial) -> Vec<Picture> {
        let mut trials: Vec<_> = self.trials.iter().collect();
        if let [only] = self.space.directions.as_slice() {
            return vec![self.along(only.start, &trials, best, "the runs")];
        }
        // In several dimensions the first guesses are so poor that they would flatten the rest.
        trials.sort_by(|a, b| a.score.rank(&b.score));
        trials.truncate(trials.len().div_ceil(2));
        let clouds = self
            .space
            .directions
            .iter()
            .map(|knobs| self.along(knobs.start, &trials, best, "the better half of the runs"));
        self.improvement().into_iter().chain(clouds).collect()
    }

    /// The objective and each constrained result against one parameter.
    fn along(&self, knob: usize, trials: &[&Trial], best: &Trial, which: &str) -> Picture {
        let x = self.space.knobs[knob].axis();
        let mut figure = Figure::new(titled(&self.title, format!("{which} along {}", x.label)), x);
        for (index, measure) in self.goal.measures().enumerate() {
            if measure == Measure::Knob(knob) && !self.goal.constraints.is_empty() {
                continue;
            }
            let mut panel = Panel::new(axis_of(&self.space.quantity(measure)));
            for (slot, (name, feasible)) in
                [("feasible", true), ("infeasible", false)].into_iter().enumerate()
            {
                let chosen = trials.iter().filter(|trial| trial.is_feasible() == feasible);
                let (x, y): (Vec<_>, Vec<_>) =
                    chosen.map(|trial| (trial.codes[knob], trial.values[index])).unzip();
                panel.series.extend(
                    (!x.is_empty()).then(|| Series::points(name, Role::Simulated, x, y).with_slot(slot)),
                );
            }
            if let Some(constraint) = index.checked_sub(1).map(|index| &self.goal.constraints[index]) {
                panel.rules.push(Rule::horizontal(constraint.limit, &constraint.text));
            }
            let label = if best.is_feasible() { "best" } else { "nearest" };
            figure.panels.push(panel.with_highlight(best.codes[knob], best.values[index], label));
        }
        Picture::new(figure)
    }

    /// The best feasible objective against the number of runs, once there is one.
    fn improvement(&self) -> Option<Picture> {
        let mut steps: Vec<(f64, f64)> = Vec::new();
        let mut record = f64::INFINITY;
        for trial in self.trials.iter().filter(|trial| trial.is_feasible()) {
            if trial.score.cost < record {
                record = trial.score.cost;
                steps.extend(steps.last().map(|&(_, before)| (trial.run as f64, before)));
                steps.push((trial.run as f64, trial.values[0]));
            }
        }
        steps.push((self.log.runs as f64, steps.last()?.1));
        // The first few guesses would set the scale, and hide all later progress.
        steps.retain(|&(run, _)| run > self.log.runs as f64 / 50.0);
        let (runs, values): (Vec<_>, Vec<_>) = steps.into_iter().unzip();
        let y = axis_of(&self.space.quantity(self.goal.objective));
        let title = titled(&self.title, format!("the best {} so far", y.label));
        let series = Series::line(&y.label, Role::Simulated, runs, values);
        Some(Picture::new(
            Figure::new(title, Axis::new("runs", "").integer()).with_panel(Panel::new(y).with_series(series)),
        ))
    }
}
