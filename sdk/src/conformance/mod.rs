//! The conformance suite: what `bancada plugin check` and [`assert_conforms`] ask of a plugin.
//!
//! Loading a plugin already checks its ABI version and its declaration. The suite then runs it.

mod random;

use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use serde::Serialize;

use crate::boundary::{Call, Failure, Plugin};
use crate::manifest::{Manifest, ModelSpec, Value};
use crate::testing::Rig;
use crate::{Outcome, cases};
use random::Random;

/// A preset or a random run that takes longer is cancelled, which is no fault.
const PRESET_BUDGET: Duration = Duration::from_secs(2);
const RANDOM_BUDGET: Duration = Duration::from_millis(100);

/// A plugin, wherever it runs.
pub trait Subject {
    /// Its declaration, already free of faults.
    fn manifest(&self) -> &Manifest;

    /// Runs `call` and cancels it after `budget`. A run that is silent for `patience` is [`Failure::Broken`].
    fn call(&self, call: &Call, budget: Duration, patience: Duration) -> Result<Outcome, Failure>;
}

/// How hard the suite tries.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Runs of each model with random parameters.
    pub runs: usize,
    /// The same seed gives the same parameters.
    pub seed: u64,
    /// How long a run may neither finish nor heed a cancel.
    pub patience: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self { runs: 50, seed: 1, patience: Duration::from_secs(20) }
    }
}

/// One thing that the suite asks of a plugin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs, reason = "`demand` describes each")]
pub enum Check {
    Units,
    Cancelling,
    Outputs,
    Determinism,
    RandomParameters,
    Cases,
}

impl Check {
    /// Every check.
    pub const ALL: [Self; 6] = [
        Self::Units,
        Self::Cancelling,
        Self::Outputs,
        Self::Determinism,
        Self::RandomParameters,
        Self::Cases,
    ];

    /// What it asks, in words.
    pub fn demand(self) -> &'static str {
        match self {
            Self::Units => "units are known",
            Self::Cancelling => "runs end, or stop when cancelled",
            Self::Outputs => "defaults and presets give the declared outputs",
            Self::Determinism => "the same parameters give the same results",
            Self::RandomParameters => "random parameters give an answer or a clean error",
            Self::Cases => "its own cases hold",
        }
    }
}

/// One way in which a plugin fails a check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Finding {
    /// The check that it fails.
    pub check: Check,
    /// What happened, and with which parameters.
    pub fault: String,
}

/// Everything that is wrong with the plugin. A model is left at its first fault.
pub fn check(subject: &dyn Subject, options: Options) -> Vec<Finding> {
    let manifest = subject.manifest();
    let units = manifest.unknown_units().into_iter().map(|fault| Finding { check: Check::Units, fault });
    let trials =
        manifest.models.iter().enumerate().map(|(index, spec)| Trial { subject, options, index, spec });
    let models = trials.filter_map(|trial| trial.examine().err());
    let run = |call: &Call| subject.call(call, Duration::MAX, options.patience);
    let cases = cases::faults(manifest, run).into_iter().map(|fault| Finding { check: Check::Cases, fault });
    units.chain(models).chain(cases).collect()
}

/// The whole suite as one line of a test: `assert_conforms(plugin!(device))`.
///
/// # Panics
/// If the plugin fails a check.
#[track_caller]
pub fn assert_conforms(plugin: Plugin) {
    let findings = check(&Arc::new(Rig::new(plugin)), Options::default());
    let lines: Vec<_> =
        findings.iter().map(|found| format!("FAIL {}: {}", found.check.demand(), found.fault)).collect();
    assert!(lines.is_empty(), "{}", lines.join("\n"));
}

impl Subject for Arc<Rig> {
    fn manifest(&self) -> &Manifest {
        Rig::manifest(self)
    }

    fn call(&self, call: &Call, budget: Duration, patience: Duration) -> Result<Outcome, Failure> {
        // A thread cannot be stopped, but it can be left behind.
        let (rig, call, (done, result)) = (Arc::clone(self), call.clone(), mpsc::channel());
        std::thread::spawn(move || done.send(Rig::call(&rig, &call, budget)));
        result
            .recv_timeout(budget.saturating_add(patience))
            .unwrap_or_else(|_| Err(Failure::Broken("it hangs".to_owned())))
    }
}

/// The checks of one model.
struct Trial<'a> {
    subject: &'a dyn Subject,
    options: Options,
    index: usize,
    spec: &'a ModelSpec,
}

impl Trial<'_> {
    fn examine(&self) -> Result<(), Finding> {
        let values =
            |preset| self.spec.values(preset).map_err(|fault| Finding { check: Check::Outputs, fault });
        let defaults = values(None)?;
        // Cancelled before it starts, a model may stop or finish, but not break.
        let _either = self.run(Check::Outputs, &defaults, Duration::ZERO)?;
        let first = self.answer(&defaults)?;
        for preset in self.spec.presets.iter().filter(|preset| !preset.set.is_empty()) {
            self.answer(&values(Some(&preset.name))?)?;
        }
        let mut random = Random::new(self.options.seed);
        for _ in 0..self.options.runs {
            let _either =
                self.run(Check::RandomParameters, &random.vary(self.spec, &defaults), RANDOM_BUDGET)?;
        }
        // The runs in between show up any state that one run leaves for the next.
        match (first, self.answer(&defaults)?) {
            (Some(first), Some(again)) if bits(&first).ne(bits(&again)) => {
                Err(self.finding(Check::Determinism, &defaults, "a second run gave other numbers"))
            }
            _ => Ok(()),
        }
    }

    /// A run that should succeed. `None` if it outlasts its budget.
    fn answer(&self, values: &[Value]) -> Result<Option<Outcome>, Finding> {
        match self.run(Check::Outputs, values, PRESET_BUDGET)? {
            Err(Failure::Cancelled) => Ok(None),
            Err(failure) => Err(self.finding(Check::Outputs, values, &failure.to_string())),
            Ok(outcome) => match unusable(self.spec, &outcome) {
                Some(fault) => Err(self.finding(Check::Outputs, values, &fault)),
                None => Ok(Some(outcome)),
            },
        }
    }

    /// A run that may fail, but only cleanly.
    fn run(
        &self,
        check: Check,
        values: &[Value],
        budget: Duration,
    ) -> Result<Result<Outcome, Failure>, Finding> {
        let call = Call { model: self.index, parameters: self.spec.encode(values), ..Call::default() };
        let (start, patience) = (Instant::now(), self.options.patience);
        match self.subject.call(&call, budget, patience) {
            Err(Failure::Broken(_)) if start.elapsed() >= patience => {
                let seconds = patience.as_secs_f64();
                let fault = format!(
                    "it neither ended nor stopped within {seconds} s; call `context.progress(share)?` in long loops"
                );
                Err(self.finding(Check::Cancelling, values, &fault))
            }
            Err(Failure::Broken(fault)) => Err(self.finding(check, values, &fault)),
            result => Ok(result),
        }
    }

    /// Names the run in the words of the command that repeats it.
    fn finding(&self, check: Check, values: &[Value], fault: &str) -> Finding {
        let changed =
            self.spec.parameters.iter().zip(values).filter(|(spec, value)| **value != spec.default_value());
        let settings: String =
            changed.map(|(spec, value)| format!(" --set '{}={value}'", spec.key)).collect();
        Finding {
            check,
            fault: format!("{}/{}{settings}: {fault}", self.subject.manifest().name, self.spec.name),
        }
    }
}

fn unusable(spec: &ModelSpec, outcome: &Outcome) -> Option<String> {
    if let Some((scalar, _)) =
        spec.scalars.iter().zip(&outcome.scalars).find(|(_, value)| value.is_infinite())
    {
        return Some(format!(
            "the scalar {} is infinite; give None for a result that did not occur",
            scalar.key
        ));
    }
    let (table, _) = spec
        .tables
        .iter()
        .zip(&outcome.tables)
        .find(|(_, table)| !table.columns[0].iter().all(|x| x.is_finite()))?;
    Some(format!("the abscissa of the table {} is not a number in every row", table.key))
}

fn bits(outcome: &Outcome) -> impl Iterator<Item = u64> {
    let cells = outcome.tables.iter().flat_map(|table| &table.columns).flat_map(|column| column.iter());
    outcome.scalars.iter().chain(cells).map(|value| value.to_bits())
}
