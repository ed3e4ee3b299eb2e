//! A list of bench tests against their readings: the model to fit.

use bancada_sdk::prelude::*;

use crate::network::layout::WINDING;
use crate::network::parameters::{Procedure, Pump, bench_fit, check_row};
use crate::network::{Load, MINUTE, Network};
use crate::solver::March;

row! {
    pub struct Test {
        /// The test's number.
        test: f64 = quantity("-"),
        /// RMS current.
        current: f64 = quantity("A"),
        /// Temperature of the pumped water.
        water_temperature: f64 = quantity("degC"),
        /// Time spent pumping.
        on_time: f64 = quantity("min"),
        /// The coil's temperature by its resistance, reading_delay after switch-off.
        measured: f64 = quantity("degC"),
    }
}

const fn test(test: u8, current: f64, water_temperature: f64, on_time: f64, measured: f64) -> Test {
    Test { test: test as f64, current, water_temperature, on_time, measured }
}

/// At 0.12 bar. Tables 5.4 and B.2, as in `data/winding_measured.csv`.
const LOW_HEAD: [Test; 5] = [
    test(1, 0.781, 20.0, 5.0, 40.6),
    test(3, 0.781, 20.0, 100.0, 110.8),
    test(4, 0.815, 60.0, 5.0, 41.9),
    test(5, 0.815, 60.0, 10.0, 52.9),
    test(6, 0.815, 60.0, 100.0, 119.7),
];

/// At 0.24 bar.
const HIGH_HEAD: [Test; 4] = [
    test(7, 0.792, 20.0, 5.0, 36.9),
    test(8, 0.792, 20.0, 10.0, 51.6),
    test(11, 0.795, 60.0, 10.0, 54.3),
    test(12, 0.795, 60.0, 100.0, 120.7),
];

parameters! {
    pub struct Bench {
        "Test procedure" {
            /// One row for each test, each starting afresh.
            tests: Vec<Test> = table(LOW_HEAD.into_iter().chain(HIGH_HEAD))
                .rows(1..=200)
                .published()
                .source("measured; Tables 5.4 and B.2"),
            procedure: Procedure = shared(),
            pump: Pump = shared(),
        }
    }
}

row! {
    pub struct Reading {
        /// The test's number.
        test: f64 = quantity("-"),
        /// Simulated temperature of the coil at the instant of the reading.
        winding_reading: f64 = quantity("degC"),
        /// Measured temperature of the coil.
        measured: f64 = quantity("degC"),
        /// Simulated minus measured.
        error: f64 = quantity("K"),
    }
}

outputs! {
    pub struct Agreement {
        /// Root mean square of the errors.
        rms_error: f64 = quantity("K").headline(),
        /// Mean of the errors; negative when the model runs cool.
        mean_error: f64 = quantity("K").headline(),
        /// Size of the largest error.
        max_error: f64 = quantity("K").headline(),
        /// Each test, simulated and measured.
        tests: Vec<Reading> = rows(),
    }
}

pub(crate) fn model() -> Model {
    Model::new("bench", "A list of bench tests against their readings; the model to fit", run)
        .preset(Preset::new("all_tests", "The nine published readings, none of them used for the defaults"))
        .preset(bench_fit())
        .preset(Preset::new("low_head", "The five tests at 0.12 bar").set("tests", LOW_HEAD.to_vec()))
        .preset(Preset::new("high_head", "The four tests at 0.24 bar").set("tests", HIGH_HEAD.to_vec()))
        .plot(
            Plot::new("Simulated and measured")
                .panel(["tests.winding_reading", "tests.measured"])
                .panel(["tests.error"]),
        )
}

/// Simulates every test.
pub fn run(p: &Bench, context: &Context) -> Result<Agreement> {
    for (row, test) in (1..).zip(&p.tests) {
        check_row("tests", row, test.on_time, test.current, test.water_temperature)?;
    }
    let network = Network::new(&p.pump);
    let count = p.tests.len() as f64;
    let mut tests = Vec::with_capacity(p.tests.len());
    for (done, test) in p.tests.iter().enumerate() {
        let progress = |share| context.progress((done as f64 + share) / count);
        let winding_reading =
            reading(&network, &p.procedure, test, &progress).map_err(|error| match error {
                Error::Failed(why) => Error::failed(format!("test {}: {why}", test.test)),
                other => other,
            })?;
        let Test { test, measured, .. } = *test;
        tests.push(Reading { test, winding_reading, measured, error: winding_reading - measured });
    }
    let errors = || tests.iter().map(|test| test.error);
    Ok(Agreement {
        rms_error: (errors().map(|error| error * error).sum::<f64>() / count).sqrt(),
        mean_error: errors().sum::<f64>() / count,
        max_error: errors().map(f64::abs).fold(0.0, f64::max),
        tests,
    })
}

/// The winding after pumping and then resting until it is read, degC.
fn reading(
    network: &Network,
    procedure: &Procedure,
    test: &Test,
    progress: &dyn Fn(f64) -> Result<()>,
) -> Result<f64> {
    let switch_off = test.on_time * MINUTE;
    let end = switch_off + procedure.reading_delay;
    let mut march = March::new(network, procedure.initial_temperature, end, progress);
    march.advance(Load::pumping(test.current, test.water_temperature), switch_off, None, |_| ())?;
    march.advance(Load::REST, end, None, |_| ())?;
    Ok(march.temperatures()[WINDING])
}
