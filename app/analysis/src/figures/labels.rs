//! How quantities and data are labelled in any figure.

use bancada_figure::{Axis, Role};
use bancada_sdk::manifest::{DataKind, Quantity};
use bancada_sdk::units::{Reading, Unit};

pub fn axis_of(quantity: &Quantity) -> Axis {
    let unit = if quantity.unit == "-" { "" } else { &quantity.unit };
    Axis::new(&quantity.key, unit).difference(quantity.reading() == Reading::Difference)
}

/// The axis of several quantities in one unit, named after what they have in common.
pub fn shared_axis(axes: &[Axis]) -> Axis {
    let first = axes.first().cloned().unwrap_or_default();
    if axes.iter().all(|axis| axis.label == first.label) {
        return first;
    }
    // The last words of a key say what it is, and the others where: `solid_end_cold` is no `end`.
    let mut endings =
        std::iter::successors(Some(first.label.as_str()), |label| Some(label.split_once('_')?.1));
    let ends_all =
        |ending: &&str| axes.iter().all(|axis| format!("_{}", axis.label).ends_with(&format!("_{ending}")));
    let kind = Unit::parse(&first.unit)
        .ok()
        .filter(|unit| !unit.is_dimensionless())
        .and_then(|unit| unit.measures());
    let is_in_all = |word: &&str| axes.iter().all(|axis| axis.label.split('_').any(|other| other == *word));
    let label = (endings.find(ends_all))
        .or(kind.and_then(|kind| Some(kind.split_once(' ')?.1)))
        .or_else(|| first.label.split('_').find(is_in_all));
    Axis { label: label.unwrap_or("value").replace('_', " "), ..first }
}

/// Data that does not say what it is counts as measured.
pub fn role_of(kind: Option<DataKind>) -> Role {
    match kind {
        None | Some(DataKind::Measured) => Role::Measured,
        Some(DataKind::PublishedSimulation) => Role::Published,
        Some(DataKind::Datasheet | DataKind::PropertyTable) => Role::Reference,
        Some(DataKind::Synthetic) => Role::Synthetic,
    }
}
