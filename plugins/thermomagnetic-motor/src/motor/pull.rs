//! The magnetic force on the beds against position, while their entropies stay frozen.

use super::bed::{Bed, MeanMagnetization, Mesh};
use super::solid::{FIELDS, SolidTable};
use crate::rig::Rig;
use crate::vector::InstructionSet;

/// What its pole does to one bed.
#[derive(Clone, Copy, Default)]
pub struct Pull {
    /// Ba, T.
    pub field: f64,
    /// Mean over the bed, A m2/kg.
    pub magnetization: f64,
    /// m mean(M) dBa/dx, N.
    pub force: f64,
}

/// The table is linear in the field, so a bed's mean magnetisation is linear between its means in two rows.
/// Each row is averaged once, and the shuttle can then try many positions without visiting the cells again.
pub struct FrozenBeds<'a> {
    instructions: InstructionSet,
    rig: &'a Rig,
    mesh: &'a Mesh,
    table: &'a SolidTable,
    beds: &'a [Bed; 2],
    /// For each bed and row; NaN until it is needed.
    means: [[f64; FIELDS]; 2],
}

impl<'a> FrozenBeds<'a> {
    pub fn new(
        instructions: InstructionSet,
        rig: &'a Rig,
        mesh: &'a Mesh,
        table: &'a SolidTable,
        beds: &'a [Bed; 2],
    ) -> Self {
        Self { instructions, rig, mesh, table, beds, means: [[f64::NAN; FIELDS]; 2] }
    }

    pub fn pulls(&mut self, position: f64) -> [Pull; 2] {
        let exposures = self.rig.track.at(position);
        [0, 1].map(|bed| {
            let exposure = exposures[bed];
            let magnetization = self.mean_magnetization(bed, exposure.field);
            Pull {
                field: exposure.field,
                magnetization,
                force: self.rig.bed_mass * magnetization * exposure.gradient,
            }
        })
    }

    /// N
    pub fn net_force(&mut self, position: f64) -> f64 {
        let [first, second] = self.pulls(position);
        first.force + second.force
    }

    fn mean_magnetization(&mut self, bed: usize, field: f64) -> f64 {
        let place = self.table.fields.locate(field);
        let (weaker, stronger) = (place.index, place.index + 1);
        match (self.means[bed][weaker].is_nan(), self.means[bed][stronger].is_nan()) {
            (true, true) => self.average(bed, [weaker, stronger]),
            (true, false) => self.average(bed, [weaker]),
            (false, true) => self.average(bed, [stronger]),
            (false, false) => {}
        }
        place.blend(|row| self.means[bed][row])
    }

    #[inline(never)]
    fn average<const N: usize>(&mut self, bed: usize, rows: [usize; N]) {
        let kernel = MeanMagnetization {
            mesh: self.mesh,
            bed: &self.beds[bed],
            rows: rows.map(|row| self.table.row(row)),
        };
        for (row, mean) in rows.into_iter().zip(self.instructions.run(kernel)) {
            self.means[bed][row] = mean;
        }
    }
}
