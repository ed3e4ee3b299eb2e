//! The best design within bounds and requirements.

mod goal;
mod pictures;
mod report;

use bancada_host::{RunOutput, RunSpec, Runner, Tables};

use self::goal::Goal;
use crate::numeric::search::{self, Dimension, Problem, Score};
use crate::progress::Meter;
use crate::runs::{RunLog, run_in_order};
use crate::space::{Space, Use};
use crate::{Lab, Optimize, StudyError, Watch};

/// Every run is remembered, so that none is paid for twice.
const MAX_RUNS: usize = 200_000;
/// How far from the optimum, as a share of each range, to look for what holds it in place.
const PROBE_STEP: f64 = 0.002;
/// As a share of the objective.
const CLEARLY_WORSE: f64 = 1e-3;

/// An optimisation with all that it has found so far.
pub(crate) struct Optimum {
    title: String,
    space: Space,
    goal: Goal,
    dimensions: Vec<Dimension>,
    budget: usize,
    seed: u64,
    /// The runs that gave results, in order.
    trials: Vec<Trial>,
    best: Option<Best>,
    log: RunLog,
    /// Known once the search has ended.
    ending: Option<Ending>,
}

struct Trial {
    /// How many runs had been made, this one included.
    run: u64,
    codes: Vec<f64>,
    /// The goal's measures.
    values: Vec<f64>,
    score: Score,
}

struct Best {
    trial: usize,
    position: Vec<f64>,
    output: RunOutput,
}

struct Ending {
    converged: bool,
    /// For each constraint, whether a better design lies just beyond it.
    binds: Vec<bool>,
    /// For each direction, whether a bound right beside the optimum is clearly worse than it.
    beats_bound: Vec<bool>,
    /// Whether a run right beside the optimum failed.
    borders_on_failure: bool,
}

impl Optimum {
    pub fn new(lab: &Lab, run: &RunSpec, spec: &Optimize) -> Result<Self, StudyError> {
        let space = Space::new(lab.catalog, run, &spec.vary, Use::Search)?;
        let goal = Goal::new(&space, spec)?;
        let dimensions: Vec<_> =
            (0..space.directions.len()).map(|direction| space.dimension(direction)).collect();
        if dimensions.is_empty() {
            return Err(StudyError::Setup("an optimisation needs something to vary, as KEY=LO..HI".into()));
        }
        let budget = spec.max_runs.unwrap_or(search::default_budget(dimensions.len()).min(MAX_RUNS));
        let fewest = 4 * dimensions.len();
        if !(fewest..=MAX_RUNS).contains(&budget) {
            return Err(StudyError::Setup(format!(
                "this search takes {fewest} to {MAX_RUNS} runs, not {budget}"
            )));
        }
        let (title, seed) = (spec.title.clone(), spec.seed);
        let (trials, best, log, ending) = Default::default();
        Ok(Self { title, space, goal, dimensions, budget, seed, trials, best, log, ending })
    }

    pub fn run(&mut self, runner: &dyn Runner, watch: &mut Watch) -> Result<(), StudyError> {
        let dimensions = self.dimensions.clone();
        let share = |knobs: &std::ops::Range<usize>| {
            self.space.domains[knobs.start].share_of(self.space.current(knobs.start))
        };
        let start = self.space.directions.iter().map(share).collect();
        let for_probes = 2 * dimensions.len();
        let problem =
            Problem { dimensions: &dimensions, start, budget: self.budget - for_probes, seed: self.seed };
        let mut meter = Meter::new(self.budget as u64);
        let found = search::minimise(&problem, &mut |batch| self.evaluate(runner, batch, &mut meter, watch))?;
        self.log.check()?;

        let Some(best) = &self.best else { return Ok(()) };
        let (Score { violation, cost }, before) = (self.trials[best.trial].score, self.trials.len());
        let (position, probes) = (best.position.clone(), self.probes(best));
        let scores = self.evaluate(runner, &probes, &mut meter, watch)?;
        let better = || self.trials[before..].iter().filter(|trial| trial.score.cost < cost);
        let constraints = self.goal.constraints.iter().enumerate();
        let binds =
            constraints.map(|(index, c)| better().any(|trial| !c.holds(trial.values[index + 1]))).collect();
        let borders_on_failure = scores.contains(&Score::FAILED);
        let is_worse =
            |score: &Score| score.violation > violation || score.cost - cost > CLEARLY_WORSE * cost.abs();
        let beats_bound = |d: usize| {
            let is_on_bound = |probe: &[f64]| probe[d] != position[d] && [0.0, 1.0].contains(&probe[d]);
            probes.iter().zip(&scores).any(|(probe, score)| is_on_bound(probe) && is_worse(score))
        };
        let beats_bound = (0..position.len()).map(beats_bound).collect();
        self.ending = Some(Ending { converged: found.converged, binds, beats_bound, borders_on_failure });
        Ok(())
    }

    fn probes(&self, best: &Best) -> Vec<Vec<f64>> {
        let ordered =
            self.dimensions.iter().enumerate().filter(|(_, d)| !matches!(d, Dimension::Unordered(_)));
        let along = |(d, dimension): (usize, &Dimension)| {
            dimension.neighbours(best.position[d], PROBE_STEP).into_iter().map(move |neighbour| {
                let mut position = best.position.clone();
                position[d] = neighbour;
                position
            })
        };
        ordered.flat_map(along).collect()
    }

    fn evaluate(
        &mut self,
        runner: &dyn Runner,
        positions: &[Vec<f64>],
        meter: &mut Meter,
        watch: &mut Watch,
    ) -> Result<Vec<Score>, StudyError> {
        let points: Vec<_> = positions.iter().map(|position| self.space.at(position)).collect();
        let requests: Vec<_> = points.iter().map(|codes| self.space.request(codes, Tables::None)).collect();
        let mut scores = Vec::new();
        run_in_order(
            runner,
            requests.len(),
            |index| requests[index].clone(),
            |index, attempt| {
                self.log.add_attempt(&self.space, &points[index], &attempt);
                let progress = meter.count(attempt.is_err());
                scores.push(
                    attempt.map_or(Score::FAILED, |output| {
                        self.record(&positions[index], &points[index], output)
                    }),
                );
                watch(progress, self);
            },
        )?;
        Ok(scores)
    }

    fn record(&mut self, position: &[f64], codes: &[f64], output: RunOutput) -> Score {
        let values: Vec<_> = self.goal.measures().map(|measure| measure.of(codes, &output.scalars)).collect();
        let score = self.goal.score(&values);
        if self.best_trial().is_none_or(|best| score.beats(&best.score)) {
            self.best = Some(Best { trial: self.trials.len(), position: position.to_vec(), output });
        }
        self.trials.push(Trial { run: self.log.runs, codes: codes.to_vec(), values, score });
        score
    }

    fn best_trial(&self) -> Option<&Trial> {
        self.best.as_ref().map(|best| &self.trials[best.trial])
    }
}

impl Trial {
    fn is_feasible(&self) -> bool {
        self.score.violation == 0.0
    }
}
