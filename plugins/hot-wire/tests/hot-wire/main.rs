//! The wire against its cases, its physics and bad input.

mod actuator;
mod analytic;
mod refusals;

use std::time::Duration;

use bancada_sdk::boundary::{Call, Failure};
use bancada_sdk::prelude::*;
use bancada_sdk::testing::{Rig, parameters};

fn rig() -> Rig {
    Rig::new(bancada_sdk::plugin!(bancada_hot_wire::device))
}

fn defaults() -> Preset {
    Preset::new("", "")
}

/// Runs `model` with `settings` on top of its defaults.
fn solve<P: Parameters, O>(model: fn(&P, &Context) -> Result<O>, settings: &Preset) -> Result<O> {
    model(&parameters(settings), &Context::default())
}

#[test]
fn the_cases_hold_and_every_unit_is_known() {
    let rig = rig();
    rig.assert_cases_hold();
    assert_eq!(rig.manifest().unknown_units(), [""; 0]);
}

#[test]
fn the_host_may_ask_for_rows_do_without_or_cancel() {
    let rig = rig();
    for (index, model) in rig.manifest().models.iter().enumerate() {
        let call =
            Call { model: index, parameters: model.encode(&model.values(None).unwrap()), ..Call::default() };
        let asked =
            rig.call(&Call { abscissae: vec![-1.0, 0.25, 1e3], ..call.clone() }, Duration::MAX).unwrap();
        assert_eq!(asked.tables[0].columns[0][..4], [0.0, 0.2, 0.25, 0.4]);
        assert_eq!(asked.tables[0].rows(), 602);
        let bare = rig.call(&Call { scalars_only: true, ..call.clone() }, Duration::MAX).unwrap();
        assert_eq!((bare.tables[0].rows(), bare.scalars), (0, asked.scalars));
        assert_eq!(rig.call(&call, Duration::ZERO).err(), Some(Failure::Cancelled));
    }
}
