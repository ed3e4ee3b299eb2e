//! The studies that devices carry.

use bancada_host::{Catalog, DeviceRef};
use bancada_sdk::text;
use serde::{Deserialize, Serialize};

use crate::{Study, StudyError};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StudyFile {
    #[serde(default)]
    study: Vec<Study>,
}

/// A device's studies, in its own order.
pub fn studies_of(device: &DeviceRef) -> Result<Vec<Study>, StudyError> {
    let file = toml::from_str::<StudyFile>(&device.manifest().studies);
    let malformed =
        |error| StudyError::Malformed { device: device.name().to_owned(), source: Box::new(error) };
    Ok(file.map_err(malformed)?.study)
}

/// The study called `name` that a device carries.
pub fn named_study(catalog: &Catalog, device: &str, name: &str) -> Result<Study, StudyError> {
    let studies = studies_of(catalog.device(device)?)?;
    studies.iter().find(|study| study.name == name).cloned().ok_or_else(|| {
        let advice = text::advice(name, studies.iter().map(|study| study.name.as_str()));
        StudyError::Setup(format!("{device} has no study {}; {advice}", text::excerpt(name)))
    })
}

/// Studies as the `[[study]]` tables of a session or a device.
pub fn to_toml(studies: &[Study]) -> String {
    toml::to_string(&StudyFile { study: studies.to_vec() }).expect("a study holds nothing that TOML cannot")
}
