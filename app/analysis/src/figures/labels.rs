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
    let common = first
        .label
        .split('_')
        .filter(|word| axes.iter().all(|axis| axis.label.split('_').any(|other| other == *word)));
    let mut label = common.collect::<Vec<_>>().join(" ");
    if label.is_empty() {
        let kind = Unit::parse(&first.unit).ok().and_then(|unit| unit.measures());
        label = kind.and_then(|kind| kind.split_once(' ')).map_or("value", |(_, noun)| noun).to_owned();
    }
    Axis { label, ..first }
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
