//! The algebra of units: powers of the base quantities, and a size against the base units.

const BASES: usize = 12;

/// Powers of mass, length, time, current, temperature, amount, angle, luminous intensity and four currencies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Dimension([i16; BASES]);

const fn base(index: usize) -> Dimension {
    let mut powers = [0; BASES];
    powers[index] = 1;
    Dimension(powers)
}

/// A product of powers of the kilogram, metre, second and ampere.
const fn mksa(mass: i16, length: i16, time: i16, current: i16) -> Dimension {
    Dimension([mass, length, time, current, 0, 0, 0, 0, 0, 0, 0, 0])
}

pub(super) const NONE: Dimension = Dimension([0; BASES]);
pub(super) const MASS: Dimension = base(0);
pub(super) const LENGTH: Dimension = base(1);
pub(super) const TIME: Dimension = base(2);
pub(super) const CURRENT: Dimension = base(3);
pub(super) const TEMPERATURE: Dimension = base(4);
pub(super) const AMOUNT: Dimension = base(5);
/// Its base unit is the turn, so that 60 rpm is 1 Hz.
pub(super) const ANGLE: Dimension = base(6);
pub(super) const LUMINOUS: Dimension = base(7);
pub(super) const EURO: Dimension = base(8);
pub(super) const DOLLAR: Dimension = base(9);
pub(super) const POUND: Dimension = base(10);
pub(super) const REAL: Dimension = base(11);
pub(super) const AREA: Dimension = mksa(0, 2, 0, 0);
pub(super) const VOLUME: Dimension = mksa(0, 3, 0, 0);
pub(super) const FREQUENCY: Dimension = mksa(0, 0, -1, 0);
pub(super) const ROTATION: Dimension = Dimension([0, 0, -1, 0, 0, 0, 1, 0, 0, 0, 0, 0]);
pub(super) const ILLUMINANCE: Dimension = Dimension([0, -2, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0]);
pub(super) const SPEED: Dimension = mksa(0, 1, -1, 0);
pub(super) const VOLUME_FLOW: Dimension = mksa(0, 3, -1, 0);
pub(super) const MASS_FLOW: Dimension = mksa(1, 0, -1, 0);
pub(super) const DENSITY: Dimension = mksa(1, -3, 0, 0);
pub(super) const FORCE: Dimension = mksa(1, 1, -2, 0);
pub(super) const PRESSURE: Dimension = mksa(1, -1, -2, 0);
pub(super) const ENERGY: Dimension = mksa(1, 2, -2, 0);
pub(super) const POWER: Dimension = mksa(1, 2, -3, 0);
pub(super) const VISCOSITY: Dimension = mksa(1, -1, -1, 0);
pub(super) const DIFFUSIVITY: Dimension = mksa(0, 2, -1, 0);
pub(super) const CHARGE: Dimension = mksa(0, 0, 1, 1);
pub(super) const VOLTAGE: Dimension = mksa(1, 2, -3, -1);
pub(super) const RESISTANCE: Dimension = mksa(1, 2, -3, -2);
pub(super) const CONDUCTANCE: Dimension = mksa(-1, -2, 3, 2);
pub(super) const CAPACITANCE: Dimension = mksa(-1, -2, 4, 2);
pub(super) const INDUCTANCE: Dimension = mksa(1, 2, -2, -2);
pub(super) const MAGNETIC_FLUX: Dimension = mksa(1, 2, -2, -1);
pub(super) const FLUX_DENSITY: Dimension = mksa(1, 0, -2, -1);
pub(super) const FIELD_STRENGTH: Dimension = mksa(0, -1, 0, 1);
pub(super) const MAGNETIC_MOMENT: Dimension = mksa(0, 2, 0, 1);

impl Dimension {
    /// Equal, or a speed of rotation against a frequency (which then counts turns).
    pub(super) fn matches(self, other: Self) -> bool {
        let plain = |dimension| if dimension == ROTATION { FREQUENCY } else { dimension };
        plain(self) == plain(other)
    }
}

/// `factor` x 10^`decade` base units. The power of ten is kept apart so that prefixes cancel exactly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Size {
    pub factor: f64,
    pub decade: i32,
    pub dimension: Dimension,
}

impl Size {
    pub(super) const ONE: Self = Self::new(1.0, 0, NONE);

    pub(super) const fn new(factor: f64, decade: i32, dimension: Dimension) -> Self {
        Self { factor, decade, dimension }
    }

    /// `self` x `other`^`power`, or nothing if that is absurdly large or small.
    pub(super) fn times(self, other: Self, power: i16) -> Option<Self> {
        let mut powers = self.dimension.0;
        for (mine, theirs) in powers.iter_mut().zip(other.dimension.0) {
            *mine = mine.checked_add(theirs.checked_mul(power)?)?;
        }
        let raised = other.factor.powi(i32::from(power.abs()));
        let factor = if power < 0 { self.factor / raised } else { self.factor * raised };
        let decade = self.decade + other.decade * i32::from(power);
        let in_range = (1e-50..1e50).contains(&factor) && decade.abs() <= 100;
        in_range.then_some(Self { factor, decade, dimension: Dimension(powers) })
    }

    /// How many of `other` make one of `self`, as a numerator and a denominator.
    pub(super) fn ratio_to(self, other: Self) -> (f64, f64) {
        let (mine, theirs) =
            if self.factor == other.factor { (1.0, 1.0) } else { (self.factor, other.factor) };
        let decades = self.decade - other.decade;
        let power = 10f64.powi(decades.abs());
        if decades >= 0 { (mine * power, theirs) } else { (mine, theirs * power) }
    }
}
