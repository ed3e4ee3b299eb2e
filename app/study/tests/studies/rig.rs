//! The model under study, and ways to run it.

use std::f64::consts::PI;
use std::sync::atomic::{AtomicUsize, Ordering};

use bancada_host::testing::InProcess;
use bancada_host::{Cancel, RunEvent, RunRequest, RunResult, Runner};
use bancada_sdk::prelude::*;
use bancada_study::{Answer, Lab, Study, StudyError};

choice! {
    enum Finish { Matt = "matt", Polished = "polished" }
}

parameters! {
    struct Plate {
        "Plate" {
            /// Fails past 90 mm.
            width: f64 = number(20.0, "mm", 1.0..=100.0),
            /// Of the plate.
            height: f64 = number(10.0, "mm", 1.0..=100.0),
            /// Plates in the stack.
            count: usize = integer(1, 1..=1000),
            /// Polishing doubles the price.
            finish: Finish = choice(Finish::Matt),
            /// Where the history starts.
            start: f64 = number(20.0, "degC", -50.0..=200.0),
        }
    }
}

row! {
    struct Sample {
        /// Since the start.
        time: f64 = quantity("s"),
        /// Rises by the width each second.
        temperature: f64 = quantity("degC"),
    }
}

outputs! {
    struct Stack {
        /// Of all plates.
        area: f64 = quantity("mm2").headline(),
        /// Of one plate.
        perimeter: f64 = quantity("mm"),
        /// Of all plates.
        price: f64 = quantity("-"),
        /// By how much the plate is wider than high, if it is.
        overhang: Option<f64> = quantity("mm"),
        /// The Ishigami function of width, height and start, each mapped from 1..11 to -pi..pi.
        ishigami: f64 = quantity("-"),
        /// Ten seconds.
        history: Vec<Sample> = rows(),
    }
}

fn stack(plate: &Plate, _: &Context) -> Result<Stack> {
    require!(plate.width <= 90.0, "too wide, by \"far\"");
    let area = plate.width * plate.height * plate.count as f64;
    let [x, y, z] = [plate.width, plate.height, plate.start].map(|value| PI * (value - 6.0) / 5.0);
    let sample = |time| Sample { time, temperature: plate.start + plate.width * time };
    Ok(Stack {
        area,
        perimeter: 2.0 * (plate.width + plate.height),
        price: area * if plate.finish == Finish::Polished { 2.0 } else { 1.0 },
        overhang: (plate.width > plate.height).then_some(plate.width - plate.height),
        ishigami: x.sin() + 7.0 * y.sin().powi(2) + 0.1 * z.powi(4) * x.sin(),
        history: linspace(0.0, 10.0, 11).map(sample).collect(),
    })
}

fn device() -> Device {
    let presets = [Preset::new("plain", ""), Preset::new("tall", "").set("height", 50.0)];
    let areas = "width [cm],height [mm],area [cm2]\n1,10,1.1\n2,10,2.1\n2,50,9.9\n";
    let ramp = "time [s],temperature [degC]\n1,50\n2,80.1\n3,109.9\n4,140\n";
    Device::new("rig", "A stack of plates")
        .model(Model::new("stack", "How large is it?", stack).presets(presets))
        .data("areas", DataKind::PublishedSimulation, "", areas)
        .data("ramp", DataKind::Synthetic, "", ramp)
}

pub fn host() -> InProcess {
    InProcess::new([bancada_sdk::plugin!(device)])
}

/// A study of the stack, from the rest of its TOML.
pub fn study(parts: &str) -> Study {
    toml::from_str(&format!("name = 'test'\nmodel = 'rig'\n{parts}")).unwrap()
}

pub fn try_on(runner: &dyn Runner, parts: &str) -> std::result::Result<Answer, StudyError> {
    Lab::new(&host().catalog()).prepare(&study(parts))?.remove(0).run(runner, &mut |_, _| {})
}

pub fn answer(parts: &str) -> Answer {
    try_on(&host(), parts).unwrap()
}

pub fn refusal(parts: &str) -> String {
    try_on(&host(), parts).unwrap_err().to_string()
}

/// Finishes each few runs in reverse, as uneven workers might, and is cancelled after so many.
pub struct Unruly {
    inner: InProcess,
    cancel: Cancel,
    limit: usize,
    runs: AtomicUsize,
}

impl Unruly {
    pub fn new(limit: usize) -> Self {
        let cancel = Cancel::new();
        Self { inner: host().runner(cancel.clone()), cancel, limit, runs: AtomicUsize::new(0) }
    }

    pub fn runs(&self) -> usize {
        self.runs.load(Ordering::Relaxed)
    }
}

impl Runner for Unruly {
    fn run_observed(&self, request: RunRequest, observe: &mut dyn FnMut(RunEvent)) -> RunResult {
        if self.runs() == self.limit {
            self.cancel.cancel();
        } else {
            self.runs.fetch_add(1, Ordering::Relaxed);
        }
        self.inner.run_observed(request, observe)
    }

    fn run_each(
        &self,
        requests: &mut dyn Iterator<Item = RunRequest>,
        done: &mut dyn FnMut(usize, RunResult),
    ) {
        let mut requests = requests.enumerate();
        while !self.is_cancelled() {
            let few: Vec<_> = requests.by_ref().take(5).collect();
            if few.is_empty() {
                return;
            }
            few.into_iter().rev().for_each(|(index, request)| done(index, self.run(request)));
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }
}

#[track_caller]
pub fn assert_near(found: &serde_json::Value, expected: f64, tolerance: f64) {
    assert!(
        (found.as_f64().unwrap() - expected).abs() <= tolerance,
        "{found} is not {expected} ± {tolerance}"
    );
}
