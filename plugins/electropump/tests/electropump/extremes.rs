//! The corners of the ranges.

use std::iter::zip;
use std::time::Duration;

use bancada_electropump::transient::{self, Transient};
use bancada_sdk::boundary::{Call, Failure};
use bancada_sdk::manifest::ParameterKind;
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_near;

use crate::{defaults, rig, solve};

#[test]
fn a_network_shorted_together_heats_as_one_body() {
    let mut p =
        Transient::with_preset(&defaults().set("convection", "fixed").set("emissivity", 0).set("water_h", 0));
    p.pump.motor = Parameters::with_preset(&defaults().set("loss_model", "fixed").set("fixed_loss", 0.01));
    (p.pump.masses, p.pump.resistances) = ([0.1; 15], [0.01; 28]);
    (p.pump.areas, p.pump.depths, p.off_time) = ([10.0; 6], [0.1; 6], 0.0);
    p.pump.conductivities = p.pump.conductivities.map(|_| 500.0);
    let r = transient::run(&p, &Context::default()).unwrap();
    let conductance = 10.0 * 60e-6;
    for row in r.history {
        let rise = -0.01 / conductance * (-row.time * conductance / r.heat_capacity).exp_m1();
        // The links themselves drop up to 0.01 W times 0.01 K/W.
        row.temperatures.into_iter().for_each(|temperature| assert_near(temperature, 20.0 + rise, 2e-4));
    }
}

#[test]
fn a_feather_in_a_torrent_does_not_overshoot_the_water() {
    let torrent =
        defaults().set("water_h", 20000).set("wet_area_impeller", 1e6).set("water_temperature", 100);
    let r = solve(transient::run, &torrent.set("mass_impeller", 0.1).set("current", 0)).unwrap();
    assert_near(r.maxima[8], 100.0, 1e-4);
}

#[test]
fn every_number_at_either_end_of_its_range_gives_finite_results_or_a_reason() {
    let rig = rig();
    for (index, model) in rig.manifest().models.iter().enumerate().filter(|(_, model)| model.name != "bench")
    {
        for (place, parameter) in model.parameters.iter().enumerate() {
            let ParameterKind::Number(number) = &parameter.kind else { continue };
            for (end, value) in zip(["least", "most"], [number.min, number.max]) {
                let mut values = model.values(None).unwrap();
                values[place] = value.into();
                let call = Call {
                    model: index,
                    parameters: model.encode(&values),
                    scalars_only: true,
                    ..Call::default()
                };
                let sound = match rig.call(&call, Duration::MAX) {
                    Ok(outcome) => outcome.scalars.iter().all(|scalar| scalar.is_finite()),
                    Err(failure) => failure.to_string().contains("500 degC"),
                };
                assert!(sound, "{} with the {end} {}", model.name, parameter.key);
            }
        }
    }
}

#[test]
fn every_network_model_can_be_cancelled() {
    let rig = rig();
    for (index, model) in rig.manifest().models.iter().enumerate().take(3) {
        let call =
            Call { model: index, parameters: model.encode(&model.values(None).unwrap()), ..Call::default() };
        assert_eq!(rig.call(&call, Duration::ZERO).err(), Some(Failure::Cancelled));
    }
}

#[test]
fn a_vanishing_time_on_changes_nothing() {
    for on_time in [1e-320, 1e-90, 1e-12] {
        assert_near(
            solve(transient::run, &defaults().set("on_time", on_time)).unwrap().maxima[0],
            20.0,
            1e-9,
        );
    }
}
