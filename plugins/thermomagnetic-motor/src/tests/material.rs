//! The equation of state against closed forms and thermodynamic identities.

use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_close;

use super::preset;
use crate::alloy::{
    AVOGADRO, Alloy, AlloyParameters, BOHR_MAGNETON, BOLTZMANN, LowField, VACUUM_PERMEABILITY,
};
use crate::material::run;

const CURIE: f64 = 293.0;
const J: f64 = 3.5;
/// Per kilogram.
const SPINS: f64 = AVOGADRO / 0.157_25;

fn bed() -> Alloy {
    Alloy::new(&AlloyParameters::default())
}

fn bulk() -> Alloy {
    Alloy::new(&preset("bulk_gadolinium", &[]))
}

#[test]
fn gadolinium_saturates_at_seven_magnetons_an_atom() {
    assert_close(bulk().saturation, 248.61, 2e-5);
    assert_close(bulk().state(10.0, 10.0).magnetization, 248.61, 1e-4);
}

#[test]
fn well_above_the_curie_point_it_obeys_the_curie_weiss_law() {
    let (temperature, field) = (400.0, 0.05);
    let curie_constant = SPINS * (2.0 * BOHR_MAGNETON).powi(2) * J * (J + 1.0) / (3.0 * BOLTZMANN);
    assert_close(
        bulk().state(temperature, field).magnetization,
        curie_constant * field / (temperature - CURIE),
        1e-5,
    );
}

#[test]
fn the_specific_heat_jumps_at_the_curie_point() {
    let jump = bulk().specific_heat(CURIE - 0.01, 0.0) - bulk().specific_heat(CURIE + 0.01, 0.0);
    assert_close(jump, 5.0 * J * (J + 1.0) / (J * J + (J + 1.0).powi(2)) * SPINS * BOLTZMANN, 5e-4);
    assert_close(jump, 128.1, 1e-3);
}

#[test]
fn the_maxwell_relation_holds_with_and_without_domains_forming() {
    const STEP: f64 = 1e-4;
    let at = |temperature, field| bed().state(temperature, field);
    for (t, b) in [(273.0, 0.2), (273.0, 0.8), (292.0, 0.5), (300.0, 0.1), (330.0, 3.0)] {
        let entropy_slope = (at(t, b + STEP).entropy - at(t, b - STEP).entropy) / (2.0 * STEP);
        let magnetization_slope =
            (at(t + STEP, b).magnetization - at(t - STEP, b).magnetization) / (2.0 * STEP);
        assert!((entropy_slope - magnetization_slope).abs() < 1e-5, "{t} K, {b} T");
    }
}

#[test]
fn applying_and_removing_a_field_returns_to_the_start() {
    for start in [260.0, CURIE, 320.0] {
        let warm = start + bed().adiabatic_change(start, 0.0, 2.0);
        assert!(warm > start + 1.0);
        assert_close(warm + bed().adiabatic_change(warm, 2.0, 0.0), start, 1e-10);
    }
}

#[test]
fn an_unsaturated_bed_screens_the_whole_field() {
    let state = bed().state(273.15, 0.2);
    assert_close(state.magnetization, 0.2 / (VACUUM_PERMEABILITY * 0.4043 * 7900.0), 1e-12);
    assert_eq!((state.internal_field, bed().adiabatic_change(273.15, 0.0, 0.2)), (0.0, 0.0));
}

#[test]
fn only_domains_take_the_magnetisation_to_zero_with_the_field() {
    let spontaneous = Alloy::new(&AlloyParameters { low_field: LowField::Spontaneous, ..Default::default() });
    assert_eq!(bed().state(273.15, 0.0).magnetization, 0.0);
    assert_close(
        spontaneous.state(273.15, 0.0).magnetization,
        bulk().state(273.15, 0.0).magnetization,
        1e-12,
    );
    assert!(spontaneous.state(273.15, 0.0).magnetization > 90.0);
}

#[test]
fn the_peak_is_the_largest_row_of_the_table() {
    let out = run(&preset("default", &[]), &Context::default()).unwrap();
    assert_eq!((out.versus_temperature.len(), out.versus_field.len()), (361, 101));
    let peak = out.versus_temperature.iter().max_by(|a, b| a.delta_t_ad.total_cmp(&b.delta_t_ad)).unwrap();
    assert_eq!((peak.temperature, peak.delta_t_ad), (out.peak_temperature, out.peak_delta_t_ad));
}
