//! The device under test, and short ways to set it against data.

use std::fmt::Write;

use bancada_analysis::{AnalysisError, Comparison, Mapping, compare};
use bancada_host::Parameters;
use bancada_host::testing::InProcess;
use bancada_import::{DataSet, ImportSettings, import_bytes};
use bancada_sdk::prelude::*;
pub use bancada_sdk::testing::assert_near;

choice! {
    enum Supply { Steady = "steady", Logged = "logged" }
}

parameters! {
    struct Block {
        "Block" {
            /// Steady heating.
            power: f64 = number(10.0, "W", 0.0..=100.0),
            /// To the room.
            resistance: f64 = number(2.0, "K/W", 0.1..=50.0),
            /// Time constant.
            lag: f64 = number(20.0, "s", 1.0..=500.0),
            /// Where it starts.
            room: f64 = number(20.0, "degC", -20.0..=60.0),
            /// Of the hum.
            pitch: f64 = number(0.1, "1/s", 0.05..=1.0),
            /// The run fails when the resistance is above it.
            breaks_at: f64 = number(50.0, "K/W", 0.0..=50.0),
            /// Multiplies the power.
            heaters: usize = integer(1, 1..=4),
            /// Halves the resistance.
            fan: bool = flag(false),
            /// Where the power comes from.
            supply: Supply = choice(Supply::Steady),
            /// Logged heating, which the block follows at once.
            load: Vec<Load> = table([0.0, 100.0].map(|time| Load { time, input: 1.0 })).used_when("supply", [Supply::Logged]),
        }
    }
}

row! {
    struct Load {
        /// When.
        time: f64 = quantity("s"),
        /// How much.
        input: f64 = quantity("W"),
    }
}

row! {
    struct Sample {
        /// Since the start.
        time: f64 = quantity("s"),
        /// Of the block.
        temperature: f64 = quantity("degC"),
        /// Above the room.
        rise: f64 = quantity("K"),
        /// What still goes into warming it.
        storing: f64 = quantity("W"),
        /// A sine.
        hum: f64 = quantity("V"),
    }
}

outputs! {
    struct Warming {
        /// After a long time.
        settled: f64 = quantity("degC"),
        /// Until 50 degC.
        time_to_limit: Option<f64> = quantity("s"),
        /// The first 100 s.
        history: Vec<Sample> = rows(),
    }
}

fn warm(p: &Block, context: &Context) -> Result<Warming> {
    if p.resistance > p.breaks_at {
        return Err(Error::failed("it broke"));
    }
    let power = p.power * p.heaters as f64;
    let resistance = if p.fan { p.resistance / 2.0 } else { p.resistance };
    let asked = context.abscissae().iter().copied().filter(|time| (0.0..=100.0).contains(time));
    let sample = |time: f64| {
        let storing = power * (-time / p.lag).exp();
        let rise = resistance
            * match p.supply {
                Supply::Steady => power - storing,
                Supply::Logged => interpolate(&p.load, time, |row| (row.time, row.input)),
            };
        Sample { time, temperature: p.room + rise, rise, storing, hum: (p.pitch * time).sin() }
    };
    let left = 1.0 - (50.0 - p.room) / (power * resistance);
    Ok(Warming {
        settled: p.room + power * resistance,
        time_to_limit: (left > 0.0).then(|| -p.lag * left.ln()),
        history: sorted_unique(linspace(0.0, 100.0, 51).chain(asked)).into_iter().map(sample).collect(),
    })
}

fn device() -> Device {
    Device::new("rig", "A block that warms up").model(Model::new("block", "How warm does it get?", warm))
}

pub fn host() -> InProcess {
    InProcess::new([bancada_sdk::plugin!(device)])
}

/// The defaults, changed by `key=value` words.
pub fn block(settings: &str) -> Parameters {
    let mut parameters = host().defaults("rig/block");
    for (key, value) in settings.split_whitespace().filter_map(|word| word.split_once('=')) {
        parameters.set_text(key, value).expect("a valid setting");
    }
    parameters
}

pub fn data(csv: &str) -> DataSet {
    import_bytes("log.csv", csv.as_bytes(), &ImportSettings::default()).expect("a readable table")
}

/// A CSV with a row for each second from 0 to 100.
pub fn log<const N: usize>(heading: &str, row: impl Fn(f64) -> [f64; N]) -> String {
    (0..=100).fold(format!("{heading}\n"), |mut csv, time| {
        let _ = writeln!(csv, "{}", row(time.into()).map(|cell| cell.to_string()).join(","));
        csv
    })
}

pub fn rise(height: f64, lag: f64, time: f64) -> f64 {
    height * (1.0 - (-time.max(0.0) / lag).exp())
}

pub fn mapping(toml: &str) -> Mapping {
    toml::from_str(toml).expect("a valid mapping")
}

pub fn try_compare(settings: &str, csv: &str, toml: &str) -> Result<Comparison, AnalysisError> {
    compare(&host(), &block(settings), &data(csv), &mapping(toml))
}

pub fn compared(csv: &str, toml: &str) -> Comparison {
    try_compare("", csv, toml).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn assert_says(lines: &[String], words: &str) {
    assert!(lines.iter().any(|line| line.contains(words)), "no {words:?} in {lines:#?}");
}
