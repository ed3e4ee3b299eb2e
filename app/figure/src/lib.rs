//! What a plot shows, apart from where it is drawn.
//!
//! Analyses build a [`Chart`]; the dashboard and the picture export draw it. What both need in order to
//! agree (ranges, round ticks, display units, thinning) is here too.
//!
//! ```
//! use bancada_figure::{Axis, Figure, Panel, Role, Series};
//!
//! let time = vec![0.0, 60.0, 120.0];
//! let figure = Figure::new("Heating", Axis::new("time", "s")).with_panel(
//!     Panel::new(Axis::new("temperature", "degC"))
//!         .with_series(Series::line("model", Role::Simulated, time.clone(), vec![20.0, 31.0, 36.0]))
//!         .with_series(Series::points("T1", Role::Measured, time, vec![20.1, 30.4, 36.5])),
//! );
//! assert_eq!(figure.panels[0].series.len(), 2);
//! ```

mod axis;
mod bounds;
mod chart;
mod cloud;
mod figure;
mod gauge;
mod heat_map;
mod legend;
mod ranges;
mod reading;
mod ruler;
mod samples;
mod series;
mod span;
#[doc(hidden)]
pub mod specimens;
#[cfg(test)]
mod tests;
mod thinning;
mod ticks;
mod view;

pub use axis::{Axis, Scale};
pub use chart::{Bar, BarChart, Chart};
pub use cloud::thin_points;
pub use figure::{Band, BandKind, Figure, Highlight, Panel, Rule};
pub use gauge::Gauge;
pub use heat_map::{HeatMap, MapPoint, Sight};
pub use legend::{Dress, Ink};
pub use ruler::Ruler;
pub use samples::Samples;
pub use series::{Role, Series, Style};
pub use span::{Span, is_in_sight};
pub use thinning::{Spot, thin_band, thin_line};
pub use ticks::Tick;
pub use view::{AxisView, View};
