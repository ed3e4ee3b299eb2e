//! Runs a plugin in the current process, through the same C table that bancada uses.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use crate::boundary::{Call, Failure, Plugin};
use crate::declare::Parameters;
use crate::manifest::{Manifest, Preset, Value};
use crate::{Listener, MessageKind, Outcome, cases};

/// Calls a model's function on its defaults with some values changed: `solve_with!(cool, room = 30)`, or
/// `solve_with!(cool, &context; room = "300 K")` to read the warnings afterwards.
#[macro_export]
macro_rules! solve_with {
    ($solve:path, $context:expr; $($key:ident = $value:expr),* $(,)?) => {{
        let changes = $crate::manifest::Preset::new("", "")$(.set(stringify!($key), $value))*;
        $solve(&$crate::testing::parameters(&changes), $context)
    }};
    ($solve:path $(, $key:ident = $value:expr)* $(,)?) => {
        $crate::solve_with!($solve, &$crate::Context::default(); $($key = $value),*)
    };
}

/// As [`Parameters::with_preset`], but a mistyped key fails the test.
#[track_caller]
pub fn parameters<P: Parameters>(changes: &Preset) -> P {
    let specs = P::specs();
    for key in changes.set.keys() {
        assert!(specs.iter().any(|spec| spec.key == *key), "there is no parameter `{key}`");
    }
    P::with_preset(changes)
}

/// Fails unless `found` is within the share `relative` of `expected`.
#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!(
        (found - expected).abs() <= relative * expected.abs(),
        "{found} is not within {relative} of {expected}"
    );
}

/// Fails unless `found` is within `absolute` of `expected`.
#[track_caller]
pub fn assert_near(found: f64, expected: f64, absolute: f64) {
    assert!((found - expected).abs() <= absolute, "{found} is not within {absolute} of {expected}");
}

/// A plugin under test: `Rig::new(plugin!(device))`.
pub struct Rig {
    plugin: Plugin,
    manifest: Manifest,
}

/// Keeps what a run says.
#[derive(Default)]
struct Recorder {
    messages: RefCell<Vec<(MessageKind, String)>>,
    deadline: Option<Instant>,
}

impl Listener for Recorder {
    fn progress(&self, _fraction: f64) -> bool {
        self.deadline.is_none_or(|deadline| Instant::now() < deadline)
    }

    fn message(&self, kind: MessageKind, text: &str) {
        self.messages.borrow_mut().push((kind, text.to_owned()));
    }
}

impl Recorder {
    fn said(&self, wanted: MessageKind) -> Vec<String> {
        self.messages
            .borrow()
            .iter()
            .filter(|(kind, _)| *kind == wanted)
            .map(|(_, text)| text.clone())
            .collect()
    }
}

impl Rig {
    /// Asks the plugin to describe itself.
    ///
    /// # Panics
    /// If it cannot, or if its declaration has faults.
    pub fn new(plugin: Plugin) -> Self {
        let json = plugin.describe(&Recorder::default()).unwrap_or_else(|failure| panic!("{failure}"));
        Self { plugin, manifest: Manifest::read(&json).unwrap_or_else(|fault| panic!("{fault}")) }
    }

    /// What the plugin says about itself.
    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }

    /// Runs `call`. A report of progress after `budget` is told to stop.
    pub fn call(&self, call: &Call, budget: Duration) -> Result<Outcome, Failure> {
        let recorder = Recorder { deadline: Instant::now().checked_add(budget), ..Recorder::default() };
        let outcome =
            Outcome::assemble(&self.manifest.models[call.model], self.plugin.run(call, &recorder)?)?;
        Ok(Outcome {
            warnings: recorder.said(MessageKind::Warning),
            notes: recorder.said(MessageKind::Note),
            ..outcome
        })
    }

    /// Runs a model with a value for each of its parameters.
    pub fn run(&self, model: usize, values: &[Value]) -> Result<Outcome, Failure> {
        self.call(
            &Call { model, parameters: self.manifest.models[model].encode(values), ..Call::default() },
            Duration::MAX,
        )
    }

    /// Runs the cases that the device carries.
    ///
    /// # Panics
    /// If there are none, or if any fails.
    pub fn assert_cases_hold(&self) {
        assert_ne!(cases::parse(&self.manifest), Ok(Vec::new()), "the device carries no case");
        let faults = cases::faults(&self.manifest, |call| self.call(call, Duration::MAX));
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}
