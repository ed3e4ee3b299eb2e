//! Runs the acceptance cases that a device carries.

use bancada_sdk::cases::{self, Case};
use serde::Serialize;

use crate::{DeviceRef, HostError, Parameters, RunRequest, Runner};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct CaseVerdict {
    pub name: String,
    pub model: String,
    /// Where the expected values come from.
    pub origin: String,
    pub faults: Vec<String>,
}

impl CaseVerdict {
    pub fn holds(&self) -> bool {
        self.faults.is_empty()
    }
}

/// One verdict for each of the device's cases, which run in parallel.
pub fn verify(runner: &dyn Runner, device: &DeviceRef) -> Result<Vec<CaseVerdict>, HostError> {
    let cases = cases::parse(device.manifest()).map_err(HostError::NotLoaded)?;
    let setups: Vec<_> = cases.iter().map(|case| parameters(device, case)).collect();
    let mut results =
        runner.run_all(setups.iter().flatten().cloned().map(RunRequest::new).collect()).into_iter();
    let verdict = |(case, setup): (Case, Result<Parameters, HostError>)| {
        let faults = match setup.map(|parameters| (parameters, results.next())) {
            Ok((parameters, Some(Ok(output)))) => case.faults(parameters.model().spec(), &output),
            Ok((_, Some(Err(error)))) => vec![error.failure.to_string()],
            Ok((_, None)) => vec!["it was not run".to_owned()],
            Err(error) => vec![error.to_string()],
        };
        CaseVerdict { name: case.name, model: case.model, origin: case.origin, faults }
    };
    Ok(cases.into_iter().zip(setups).map(verdict).collect())
}

fn parameters(device: &DeviceRef, case: &Case) -> Result<Parameters, HostError> {
    let mut parameters = Parameters::new(device.model(case.model_name())?, case.preset.as_deref())?;
    case.set.iter().try_for_each(|(key, value)| parameters.set(key, value.clone()))?;
    Ok(parameters)
}
