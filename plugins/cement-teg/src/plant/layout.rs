//! The boxes: how many the gas needs, what each holds, and the flows through them.

use bancada_sdk::prelude::*;

use super::Plant;
use crate::MM;
use crate::channel::{Channel, Flow};
use crate::fluid::{Fluid, FluidState};
use crate::legs::Cell;

const WATER_FINS: &str = "one of several geometries that give the published 6.65 L/s";

parameters! {
    pub struct Boxes {
        "Boxes" {
            /// Flow of hot air to the whole plant, at its inlet temperature.
            gas_flow: f64 = number(50.0, "m3/s", 0.001..=500.0).published(),
            /// Speed aimed at between the gas fins; it sets the number of boxes.
            gas_velocity: f64 = number(10.0, "m/s", 0.5..=40.0).published(),
            /// Speed of the water between its fins.
            water_velocity: f64 = number(0.09, "m/s", 0.005..=3.0).published(),
            /// Couples along one box, which sets its length.
            couples_along: usize = integer(140, 1..=1000).published(),
            /// Strings one behind the other, each on its own matched load.
            rows: usize = integer(10, 1..=1000).derived().source("from the published 8800 strings"),
            /// Strings side by side on one face.
            strings_across: usize = integer(10, 1..=100).derived().source("from the published 44 boxes"),
            /// Clear distance between neighbouring strings.
            string_gap: f64 = number(15.0, "mm", 0.0..=100.0).published(),
        }
        "Fins" {
            /// Thickness of each gas fin.
            gas_fin_thickness: f64 = number(1.0, "mm", 0.2..=20.0).published(),
            /// Clear distance between gas fins.
            gas_fin_gap: f64 = number(3.0, "mm", 0.3..=50.0).published(),
            /// Height of a gas fin, from a face to the middle of the box.
            gas_fin_height: f64 = number(150.0, "mm", 1.0..=500.0).published(),
            /// Thickness of each water fin.
            water_fin_thickness: f64 = number(1.0, "mm", 0.2..=20.0).calibrated().source(WATER_FINS),
            /// Clear distance between water fins.
            water_fin_gap: f64 = number(2.0, "mm", 0.3..=50.0).calibrated().source(WATER_FINS),
            /// Height of a water fin, from the wall to the lid.
            water_fin_height: f64 = number(2.5, "mm", 1.0..=500.0).calibrated().source(WATER_FINS),
            /// Thickness of the walls under the fins.
            base_thickness: f64 = number(2.0, "mm", 0.0..=30.0).source("as the couple's walls"),
        }
    }
}

outputs! {
    pub struct LayoutResults {
        /// Boxes side by side, which share the gas.
        boxes: f64 = quantity("-"),
        /// Strings in the whole plant.
        string_count: f64 = quantity("-"),
        /// Couples in the whole plant.
        couple_count: f64 = quantity("-"),
        /// Share of a face that cells cover.
        fill_factor: f64 = quantity("-"),
        /// Length of a box, along the flow.
        box_length: f64 = quantity("m"),
        /// Width of a box's face.
        box_width: f64 = quantity("m"),
        /// Speed between the gas fins, with a whole number of boxes.
        gas_speed: f64 = quantity("m/s"),
        /// Flow of water through the whole plant.
        water_flow: f64 = quantity("L/s"),
        /// Reynolds number between the gas fins.
        gas_reynolds: f64 = quantity("-"),
        /// Reynolds number between the water fins.
        water_reynolds: f64 = quantity("-"),
        /// A gas fin's heat over what it would pass at the wall's temperature.
        gas_fin_efficiency: f64 = quantity("-"),
        /// Heat transfer coefficient on the gas side, per area of wall.
        gas_coefficient: f64 = quantity("W/(m2 K)"),
        /// Heat transfer coefficient on the water side, per area of wall.
        water_coefficient: f64 = quantity("W/(m2 K)"),
    }
}

pub(super) struct Layout {
    pub results: LayoutResults,
    /// Two to a box.
    pub faces: f64,
    pub couples_per_face: f64,
    /// Through one box.
    pub gas: Flow,
    /// Over one face.
    pub water: Flow,
    pub water_channel: Channel,
    pub water_at_inlet: FluidState,
}

impl Layout {
    pub fn new(plant: &Plant, cell: &Cell) -> Result<Self> {
        let (p, (gas_inlet, water_inlet)) = (&plant.boxes, plant.streams.inlets()?);
        require!(
            p.couples_along >= p.rows,
            "couples_along must be at least rows, so that each string has a couple"
        );
        let (along, across) = (p.couples_along as f64, p.strings_across as f64);
        let (length, width) = (along * cell.length, across * cell.width + (across + 1.0) * p.string_gap * MM);

        let gas_fin = [p.gas_fin_thickness, p.gas_fin_gap, p.gas_fin_height];
        let gas_channel = Channel::new(gas_fin, width, length, 2, "gas_fin_thickness or gas_fin_gap")?;
        let boxes = (p.gas_flow / (p.gas_velocity * gas_channel.flow_section()) + 0.5).floor().max(1.0);
        let gas_speed = p.gas_flow / (boxes * gas_channel.flow_section());
        let gas = gas_channel.flow(&Fluid::Air.at(gas_inlet)?, gas_speed, false, &plant.correlations);

        let water_fin = [p.water_fin_thickness, p.water_fin_gap, p.water_fin_height];
        let water_channel =
            Channel::new(water_fin, width, length, 1, "water_fin_thickness or water_fin_gap")?;
        let water_at_inlet = Fluid::Water.at(water_inlet)?;
        let water = water_channel.flow(&water_at_inlet, p.water_velocity, true, &plant.correlations);

        let (faces, couples_per_face) = (2.0 * boxes, along * across);
        let results = LayoutResults {
            boxes,
            string_count: faces * p.rows as f64 * across,
            couple_count: faces * couples_per_face,
            fill_factor: couples_per_face * cell.area() / (width * length),
            box_length: length,
            box_width: width,
            gas_speed,
            water_flow: 1e3 * faces * water.volume_flow,
            gas_reynolds: gas.reynolds,
            water_reynolds: water.reynolds,
            gas_fin_efficiency: gas.fin_efficiency,
            gas_coefficient: gas.equivalent_coefficient,
            water_coefficient: water.equivalent_coefficient,
        };
        Ok(Self { results, faces, couples_per_face, gas, water, water_channel, water_at_inlet })
    }

    pub fn face_area(&self) -> f64 {
        self.results.box_width * self.results.box_length
    }
}
