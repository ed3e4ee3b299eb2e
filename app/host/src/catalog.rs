//! The devices on offer, and the look-up of their models and data by name.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use bancada_sdk::manifest::{Manifest, ModelSpec, ReferenceData};
use bancada_sdk::text;

use crate::HostError;
use crate::discovery::Code;

/// Where a device was loaded from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    BuiltIn,
    Library(PathBuf),
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn => f.pad("built in"),
            Self::Library(path) => f.pad(&text::printable(&path.to_string_lossy())),
        }
    }
}

/// A plugin that gave no device, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadFailure {
    pub origin: Origin,
    pub reason: String,
}

impl fmt::Display for LoadFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "plugin {} was not loaded: {}", self.origin, text::printable(&self.reason))
    }
}

/// A loaded device. Clones are cheap, and keep running the same code after a reload.
#[derive(Clone)]
pub struct DeviceRef(Arc<Loaded>);

struct Loaded {
    manifest: Manifest,
    origin: Origin,
    code: Code,
}

impl DeviceRef {
    pub(crate) fn new(manifest: Manifest, origin: Origin, code: Code) -> Self {
        Self(Arc::new(Loaded { manifest, origin, code }))
    }

    pub fn name(&self) -> &str {
        &self.0.manifest.name
    }

    pub fn manifest(&self) -> &Manifest {
        &self.0.manifest
    }

    pub fn origin(&self) -> &Origin {
        &self.0.origin
    }

    /// Its models, the default one first.
    pub fn models(&self) -> impl Iterator<Item = ModelRef> + '_ {
        (0..self.manifest().models.len()).map(|index| ModelRef { device: self.clone(), index })
    }

    pub fn model(&self, name: &str) -> Result<ModelRef, HostError> {
        self.models().find(|model| model.spec().name == name).ok_or_else(|| {
            let advice = text::advice(name, self.manifest().models.iter().map(|model| model.name.as_str()));
            HostError::Unknown(format!("{} has no model {}; {advice}", self.name(), text::excerpt(name)))
        })
    }

    pub fn default_model(&self) -> ModelRef {
        ModelRef { device: self.clone(), index: 0 }
    }

    /// The bytes of its library as they were loaded; none for a built-in device.
    pub fn library_image(&self) -> Option<&[u8]> {
        self.code().image.as_ref().map(|image| image.as_slice())
    }

    pub(crate) fn code(&self) -> &Code {
        &self.0.code
    }
}

impl fmt::Debug for DeviceRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Two loads of one plugin differ, since its code may have changed between them.
impl PartialEq for DeviceRef {
    fn eq(&self, other: &Self) -> bool {
        self.code().id == other.code().id
    }
}

/// One model of a loaded device.
#[derive(Clone, Debug, PartialEq)]
pub struct ModelRef {
    device: DeviceRef,
    index: usize,
}

impl ModelRef {
    /// `device/model`.
    pub fn id(&self) -> String {
        format!("{}/{}", self.device.name(), self.spec().name)
    }

    pub fn spec(&self) -> &ModelSpec {
        &self.device.manifest().models[self.index]
    }

    pub fn device(&self) -> &DeviceRef {
        &self.device
    }

    pub(crate) fn index(&self) -> usize {
        self.index
    }
}

/// Every device that loaded, the bundled ones first, and every plugin that did not.
#[derive(Clone, Debug, Default)]
pub struct Catalog {
    pub devices: Vec<DeviceRef>,
    pub failures: Vec<LoadFailure>,
}

/// The device in `device/name`, or in a device's name alone.
pub fn device_of(id: &str) -> &str {
    id.split_once('/').map_or(id, |(device, _)| device)
}

impl Catalog {
    pub fn device(&self, name: &str) -> Result<&DeviceRef, HostError> {
        self.devices.iter().find(|device| device.name() == name).ok_or_else(|| self.no_such_device(name))
    }

    /// The model `device/model`, or a device's first model.
    pub fn model(&self, id: &str) -> Result<ModelRef, HostError> {
        let Some((device, name)) = id.split_once('/') else { return Ok(self.device(id)?.default_model()) };
        self.device(device)?.model(name)
    }

    /// The data set `device/name` that a device carries.
    pub fn reference(&self, id: &str) -> Result<&ReferenceData, HostError> {
        let (device, name) = id.split_once('/').unwrap_or((id, ""));
        let data = &self.device(device)?.manifest().data;
        data.iter().find(|data| data.name == name).ok_or_else(|| {
            let advice = text::advice(name, data.iter().map(|data| data.name.as_str()));
            HostError::Unknown(format!("{device} carries no data set {}; {advice}", text::excerpt(name)))
        })
    }

    fn no_such_device(&self, name: &str) -> HostError {
        let missing = format!("there is no device {}", text::excerpt(name));
        let model_of_that_name =
            self.devices.iter().flat_map(DeviceRef::models).find(|model| model.spec().name == name);
        let near_device = text::nearest(name, self.devices.iter().map(DeviceRef::name)).map(str::to_owned);
        if let Some(near) = model_of_that_name.map(|model| model.id()).or(near_device) {
            return HostError::Unknown(format!("{missing}; did you mean `{near}`?"));
        }
        if !self.failures.is_empty() {
            let failures: Vec<_> = self.failures.iter().map(LoadFailure::to_string).collect();
            return HostError::NotLoaded(format!("{missing}, perhaps because {}", failures.join("; ")));
        }
        let advice = text::advice(name, self.devices.iter().map(DeviceRef::name));
        HostError::Unknown(format!("{missing}; {advice}, or load its library with --plugins PATH"))
    }
}
