//! The load, and the electrical results that `module` and `couple` share.

use bancada_sdk::prelude::*;

use crate::circuit::{Circuit, Load, OperatingPoint};

choice! {
    pub enum LoadMode { Ratio = "ratio", Resistance = "resistance", Current = "current" }
}

parameters! {
    pub struct LoadParameters {
        "Load" {
            /// What the electrical load holds fixed.
            load_mode: LoadMode = choice(LoadMode::Ratio).published(),
            /// Load over internal resistance; 1 is the matched load.
            load_ratio: f64 = number(1.0, "-", 0.0..=1e6).published().used_when("load_mode", [LoadMode::Ratio]),
            /// Electrical resistance of the load.
            load_resistance: f64 = number(0.001, "Ohm", 0.0..=1e6).used_when("load_mode", [LoadMode::Resistance]),
            /// Current that the load draws.
            load_current: f64 = number(0.0, "A", 0.0..=2000.0).used_when("load_mode", [LoadMode::Current]),
        }
    }
}

row! {
    pub struct Flows {
        /// Electrical power into the load.
        power: f64 = quantity("W"),
        /// Heat taken from the hot side.
        heat_in: f64 = quantity("W"),
        /// Heat given to the cold side.
        heat_out: f64 = quantity("W"),
        /// Share of heat_in that becomes power.
        efficiency: f64 = quantity("%"),
    }
}

row! {
    pub struct CurrentRow {
        /// Current through the load.
        current: f64 = quantity("A"),
        /// Voltage across the load.
        voltage: f64 = quantity("V"),
        flows: Flows = included(),
    }
}

row! {
    pub struct LoadRow {
        /// Electrical resistance of the load.
        load_resistance: f64 = quantity("Ohm"),
        /// Voltage across the load.
        voltage: f64 = quantity("V"),
        /// Current through the load.
        current: f64 = quantity("A"),
        flows: Flows = included(),
    }
}

outputs! {
    pub struct Characteristics {
        /// Voltage across the load.
        voltage: f64 = quantity("V").headline(),
        /// Seebeck voltage at the operating point, where the current has cooled the hot junctions.
        emf: f64 = quantity("V"),
        /// Voltage when no current flows.
        open_circuit_voltage: f64 = quantity("V"),
        /// Current through the load.
        current: f64 = quantity("A").headline(),
        /// Current with the terminals joined.
        short_circuit_current: f64 = quantity("A"),
        /// Electrical power into the load.
        power: f64 = quantity("W").headline(),
        /// The most power that any load draws.
        max_power: f64 = quantity("W"),
        /// Heat taken from the hot side.
        heat_in: f64 = quantity("W"),
        /// Heat given to the cold side.
        heat_out: f64 = quantity("W"),
        /// Share of heat_in that becomes power.
        efficiency: f64 = quantity("%").headline(),
        /// The highest efficiency that any load gives.
        max_efficiency: f64 = quantity("%"),
        /// Electrical resistance at the operating point, leads included.
        internal_resistance: f64 = quantity("Ohm"),
        /// The load that draws max_power.
        max_power_load: f64 = quantity("Ohm"),
        /// The load that gives max_efficiency.
        max_efficiency_load: f64 = quantity("Ohm"),
        /// Operating points from open circuit to short circuit.
        iv_curve: Vec<CurrentRow> = rows(),
        /// Loads from a hundredth to a hundred times the internal resistance.
        load_curve: Vec<LoadRow> = rows(),
    }
}

pub(crate) fn with_plots(model: Model) -> Model {
    model
        .plot(
            Plot::new("Current-voltage and power curves")
                .panel(["iv_curve.voltage"])
                .panel(["iv_curve.power"]),
        )
        .plot(
            Plot::new("Heat and efficiency")
                .panel(["iv_curve.heat_in", "iv_curve.heat_out"])
                .panel(["iv_curve.efficiency"]),
        )
}

fn flows(point: &OperatingPoint) -> Flows {
    Flows {
        power: point.power(),
        heat_in: point.heat_in,
        heat_out: point.heat_out,
        efficiency: point.efficiency(),
    }
}

/// The operating point under `load`, and what other loads would give.
pub(crate) fn characterise(
    circuit: &Circuit,
    load: &LoadParameters,
    context: &Context,
) -> Result<(OperatingPoint, Characteristics)> {
    let open = circuit.operate(Load::Current(0.0))?;
    require!(
        open.emf > 0.0,
        "the legs give no voltage: the Seebeck coefficient must be positive for p and negative for n"
    );
    let short_circuit_current = circuit.operate(Load::Ratio(0.0))?.current;
    let point = circuit.operate(match load.load_mode {
        LoadMode::Ratio => Load::Ratio(load.load_ratio),
        LoadMode::Resistance => Load::Resistance(load.load_resistance),
        LoadMode::Current => {
            let limit = bancada_sdk::text::number(short_circuit_current, 4);
            require!(
                load.load_current <= short_circuit_current,
                "load_current is above the short-circuit current of {limit} A"
            );
            Load::Current(load.load_current)
        }
    })?;
    let best = |merit: fn(&OperatingPoint) -> f64| {
        let merit_at = |current| {
            circuit.operate(Load::Current(current)).map_or(f64::NEG_INFINITY, |point| merit(&point))
        };
        circuit.operate(Load::Current(
            find_maximum(merit_at, 0.0, short_circuit_current, 1e-6 * short_circuit_current).0,
        ))
    };
    let (strongest, thriftiest) = (best(OperatingPoint::power)?, best(OperatingPoint::efficiency)?);
    let mut results = Characteristics {
        voltage: point.voltage(),
        emf: point.emf,
        open_circuit_voltage: open.emf,
        current: point.current,
        short_circuit_current,
        power: point.power(),
        max_power: strongest.power(),
        heat_in: point.heat_in,
        heat_out: point.heat_out,
        efficiency: point.efficiency(),
        max_efficiency: thriftiest.efficiency(),
        internal_resistance: point.internal_resistance,
        max_power_load: strongest.voltage() / strongest.current,
        max_efficiency_load: thriftiest.voltage() / thriftiest.current,
        ..Characteristics::default()
    };
    if context.wants_tables() {
        for current in linspace(0.0, short_circuit_current, 41) {
            let point = circuit.operate(Load::Current(current))?;
            results.iv_curve.push(CurrentRow { current, voltage: point.voltage(), flows: flows(&point) });
        }
        for load_resistance in
            linspace(-2.0, 2.0, 81).map(|decades| open.internal_resistance * 10f64.powf(decades))
        {
            let point = circuit.operate(Load::Resistance(load_resistance))?;
            results.load_curve.push(LoadRow {
                load_resistance,
                voltage: point.voltage(),
                current: point.current,
                flows: flows(&point),
            });
        }
    }
    Ok((point, results))
}
