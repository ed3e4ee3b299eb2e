//! The words for a motor that does not run, which is a result and not an error.

use bancada_sdk::text::number;

pub fn overloaded(load_force: f64, stall_force: f64) -> String {
    if stall_force > 0.0 {
        format!(
            "the motor stalls: load_force is {} N, and the shuttle moves only below {} N",
            number(load_force, 4),
            number(stall_force, 4)
        )
    } else {
        "the motor stalls even without a load: swapping the baths does not move the shuttle; try another \
         profile, or baths on both sides of curie_temperature"
            .to_owned()
    }
}

/// Both lengths are in millimetres.
pub fn margin_too_wide(stroke: f64, switch_margin: f64) -> String {
    format!(
        "the motor stalls: its stroke of {} mm is within twice switch_margin ({} mm), so the valves were \
         timed instead; lower switch_margin or load_force",
        number(stroke, 3),
        number(switch_margin, 3)
    )
}

pub fn never_switched(seconds: f64) -> String {
    format!(
        "the motor stalls: after {} s the shuttle had not come within switch_margin of the end of its \
         stroke; raise switch_margin, lower load_damping, or set switching = timed",
        number(seconds, 3)
    )
}

pub fn period_too_short(period: f64) -> String {
    format!(
        "the motor stalls: in a period of {} s the beds do not change enough to move the load; raise period \
         or mass_flow, or lower load_force",
        number(period, 3)
    )
}
