//! The order and entropy of free spins, as functions of magnetic over thermal energy `y`.

/// Below this the closed forms lose digits, and their series take over.
const SERIES_LIMIT: f64 = 0.01;

/// The state of the spins.
#[derive(Clone, Copy)]
pub struct Spins {
    /// sigma = BJ(y), from 0 to 1.
    pub order: f64,
    /// Per spin, in units of kB.
    pub entropy: f64,
}

/// BJ(y) = a coth(a y) - b coth(b y), which is c1 y - c3 y^3 near zero.
#[derive(Clone, Copy)]
pub struct Brillouin {
    a: f64,
    b: f64,
    c1: f64,
    c3: f64,
}

impl Brillouin {
    pub fn new(angular_momentum: f64) -> Self {
        let b = 1.0 / (2.0 * angular_momentum);
        let a = 1.0 + b;
        Self { a, b, c1: (a * a - b * b) / 3.0, c3: (a.powi(4) - b.powi(4)) / 45.0 }
    }

    pub fn order(&self, y: f64) -> f64 {
        let Self { a, b, c1, c3 } = *self;
        if y < SERIES_LIMIT { c1 * y - c3 * y.powi(3) } else { a / (a * y).tanh() - b / (b * y).tanh() }
    }

    pub fn spins(&self, y: f64) -> Spins {
        let Self { a, b, c1, c3 } = *self;
        // ln(sinh(a y) / sinh(b y)), in forms that neither cancel nor overflow.
        let log_partition = if y < SERIES_LIMIT {
            (a / b).ln() + c1 * y * y / 2.0 - c3 * y.powi(4) / 4.0
        } else {
            y + ((-2.0 * a * y).exp_m1() / (-2.0 * b * y).exp_m1()).ln()
        };
        let order = self.order(y);
        Spins { order, entropy: log_partition - y * order }
    }
}
