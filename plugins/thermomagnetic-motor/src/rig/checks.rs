//! Refusals and remarks about the rig's parameters.

use bancada_sdk::prelude::*;
use bancada_sdk::text::{exact, number};

use super::parameters::reconstructed_table;
use super::{FieldPoint, PoleChoice, Profile, RigParameters, SecondProfile};

/// The limit of the `material` model too. A table beyond it is most likely in millitesla or gauss.
const STRONGEST_FIELD: f64 = 10.0;

pub fn refuse_contradictions(p: &RigParameters) -> Result<()> {
    require!(
        p.hot_temperature > p.cold_temperature,
        "hot_temperature ({} degC) must be above cold_temperature ({} degC)",
        p.hot_temperature,
        p.cold_temperature
    );
    require!(
        p.field_min < p.field_max,
        "field_min ({} T) must be below field_max ({} T)",
        p.field_min,
        p.field_max
    );
    check_table("field_table", &p.field_table)?;
    if !p.field_table_2.is_empty() {
        check_table("field_table_2", &p.field_table_2)?;
    }
    p.pole_choices().into_iter().try_for_each(|choice| check_reach(p, choice))
}

fn check_table(key: &str, rows: &[FieldPoint]) -> Result<()> {
    require!(rows.len() >= 3, "{key} needs at least 3 rows, but has {}", rows.len());
    require!(
        rows[0].distance == 0.0,
        "{key} must start at distance 0, the centre of the pole, but starts at {} mm",
        exact(rows[0].distance)
    );
    for (pair, row) in rows.windows(2).zip(2..) {
        require!(
            pair[1].distance > pair[0].distance,
            "the distances of {key} must rise, but row {row} has {} mm after {} mm",
            exact(pair[1].distance),
            exact(pair[0].distance)
        );
    }
    for (point, row) in rows.iter().zip(1..) {
        require!(
            point.field.abs() <= STRONGEST_FIELD,
            "row {row} of {key} has a field of {} T, beyond the limit of {STRONGEST_FIELD} T; check its unit",
            exact(point.field)
        );
    }
    Ok(())
}

/// The field must be known as far from its pole as a bed gets.
fn check_reach(p: &RigParameters, choice: PoleChoice) -> Result<()> {
    let (known_to, limit) = match (choice.profile, choice.table.last()) {
        (Profile::Table, Some(last)) => (last.distance, format!("the last row of {}", choice.table_key)),
        _ => (p.field_span, "field_span".to_owned()),
    };
    let reach = p.pole_offset + p.travel;
    require!(
        reach <= known_to * (1.0 + 1e-12),
        "pole_offset + travel ({} mm) goes beyond {limit} ({} mm), where the field is unknown; \
         lower travel or pole_offset",
        number(reach, 6),
        number(known_to, 6)
    );
    Ok(())
}

pub fn remark_on_the_field(p: &RigParameters, context: &Context) {
    let reconstructed =
        |choice: PoleChoice| choice.profile != Profile::Table || choice.table == reconstructed_table();
    if p.pole_choices().into_iter().any(reconstructed) {
        context.note("The field profiles are reconstructions, not measurements; field_table takes your own.");
    }
    let reads_first_table =
        |choice: PoleChoice| choice.profile == Profile::Table && choice.table == p.field_table;
    if p.field_table != reconstructed_table() && !p.pole_choices().into_iter().any(reads_first_table) {
        context.warn("field_table is not used: set profile = table");
    }
    if !p.field_table_2.is_empty() && p.profile_2 != SecondProfile::Table {
        context.warn("field_table_2 is not used: set profile_2 = table");
    }
}
