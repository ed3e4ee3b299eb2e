//! Field profiles and static forces.

use bancada_sdk::numeric::embedded_rows;
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_close;

use super::preset;
use crate::rig::{FieldPoint, Profile, RigParameters, SecondProfile};
use crate::statics::{Statics, run};

const FORMULAS: [Profile; 5] = [Profile::Kaneko, Profile::C1, Profile::C2, Profile::C3, Profile::C4];

fn solve(p: &RigParameters) -> Statics {
    run(p, &Context::default()).unwrap()
}

fn whole_span(profile: Profile) -> RigParameters {
    RigParameters { profile, travel: 50.0, ..Default::default() }
}

pub fn points(rows: &[(f64, f64)]) -> Vec<FieldPoint> {
    rows.iter().map(|&(distance, field)| FieldPoint { distance, field }).collect()
}

#[test]
fn the_formulas_give_the_carried_profiles() {
    let rows: Vec<[f64; 6]> =
        embedded_rows(include_str!("../../data/field_profiles_reconstructed.csv")).collect();
    assert_eq!(rows.len(), 51);
    for (profile, column) in FORMULAS.into_iter().zip(1..) {
        for (row, found) in rows.iter().zip(solve(&whole_span(profile)).field.iter().step_by(4)) {
            assert!((found.field_1 - row[column]).abs() < 6e-6, "{profile:?} at {} mm", row[0]);
        }
    }
}

#[test]
fn every_gradient_is_the_slope_of_its_field() {
    for profile in FORMULAS.into_iter().chain([Profile::Table]) {
        for rows in solve(&whole_span(profile)).field.windows(2) {
            let slope = (rows[1].field_1 - rows[0].field_1) / (rows[1].distance - rows[0].distance);
            assert!((slope - 0.5 * (rows[0].gradient_1 + rows[1].gradient_1)).abs() < 3e-5, "{profile:?}");
        }
    }
}

#[test]
fn a_sharp_edge_beyond_the_span_still_gives_a_profile() {
    let out = solve(&preset("default", &[("edge_position", 200.0), ("edge_width", 1.0), ("travel", 50.0)]));
    assert!(out.field.is_sorted_by(|near, far| near.field_1 >= far.field_1));
    assert_close(out.field[0].field_1, 0.8, 1e-12);
    assert_close(out.field[200].field_1, -0.08, 1e-12);
}

#[test]
fn a_table_is_followed_through_its_rows_without_overshoot() {
    let field_table = points(&[(0.0, 0.8), (10.0, 0.8), (12.0, 0.1), (30.0, 0.3), (40.0, 0.29)]);
    let out = solve(&RigParameters {
        profile: Profile::Table,
        field_table: field_table.clone(),
        ..Default::default()
    });
    for pair in field_table.windows(2) {
        let (least, most) = (pair[0].field.min(pair[1].field), pair[0].field.max(pair[1].field));
        let between = &out.field[(5.0 * pair[0].distance) as usize..=(5.0 * pair[1].distance) as usize];
        assert_close(between[0].field_1, pair[0].field, 1e-12);
        assert!(between.iter().all(|row| (least - 1e-12..most + 1e-12).contains(&row.field_1)));
    }
}

#[test]
fn pole_two_reads_its_own_table_or_else_the_first() {
    let mut p = RigParameters { profile: Profile::C1, profile_2: SecondProfile::Table, ..Default::default() };
    assert_close(solve(&p).field[125].field_2, 0.44, 1e-12);
    p.field_table_2 = points(&[(0.0, 1.0), (25.0, 0.5), (50.0, 0.0)]);
    assert_close(solve(&p).field[50].field_2, 0.8, 1e-12);
}

#[test]
fn a_table_that_no_pole_reads_is_pointed_out() {
    let table = points(&[(0.0, 1.0), (25.0, 0.5), (50.0, 0.0)]);
    let p = RigParameters {
        field_table: table.clone(),
        field_table_2: table,
        load_force: 0.0,
        ..Default::default()
    };
    let warnings = |p: &RigParameters| {
        let context = Context::default();
        run(p, &context).unwrap();
        context.warnings().len()
    };
    assert_eq!(warnings(&p), 2);
    assert_eq!(warnings(&RigParameters { profile: Profile::Table, profile_2: SecondProfile::Table, ..p }), 0);
}

#[test]
fn a_reversed_field_pulls_as_its_magnitude_does() {
    let with = |sign: f64| {
        let field_table = points(&[(0.0, 0.9 * sign), (20.0, 0.6 * sign), (40.0, 0.1 * sign)]);
        solve(&RigParameters { profile: Profile::Table, field_table, ..Default::default() }).force
    };
    assert_eq!(with(-1.0), with(1.0));
}

#[test]
fn the_unloaded_published_rig_rests_where_the_thesis_says() {
    let out = solve(&preset("published", &[]));
    assert!((out.end_low - 1.1).abs() < 0.05 && (out.end_high - 38.9).abs() < 0.05, "{}", out.end_low);
}

#[test]
fn the_stall_force_parts_running_from_standing() {
    let stall_force = solve(&RigParameters::default()).stall_force;
    let context = Context::default();
    let [below, above] = [0.999, 1.001]
        .map(|share| run(&preset("default", &[("load_force", share * stall_force)]), &context).unwrap());
    assert!(below.runs && below.load_work < below.ideal_work);
    assert_eq!((above.runs, above.stroke, above.end_high), (false, 0.0, above.end_low));
    assert!(matches!(&context.warnings()[..], [only] if only.contains("stalls")));
}
