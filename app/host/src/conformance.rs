//! Runs the SDK's conformance suite through workers, where a crash or a hang is only a finding.

use std::time::Duration;

use bancada_sdk::boundary::{Call, Failure};
use bancada_sdk::conformance::{self, Finding, Options, Subject};
use bancada_sdk::manifest::Manifest;

use crate::host::Job;
use crate::pool::Lane;
use crate::process::Patience;
use crate::{Cancel, DeviceRef, Host, RunOutput, Tables};

struct InWorkers<'a> {
    host: &'a Host,
    device: &'a DeviceRef,
}

impl Subject for InWorkers<'_> {
    fn manifest(&self) -> &Manifest {
        self.device.manifest()
    }

    fn call(&self, call: &Call, budget: Duration, patience: Duration) -> Result<RunOutput, Failure> {
        let job = Job {
            device: self.device,
            model: call.model,
            call: || call.clone(),
            tables: Tables::All,
            trial: Some(budget),
        };
        let patience = Patience { cancel: &Cancel::new(), silence: patience };
        self.host.runtime().block_on(self.host.carry_out(job, Lane::Batch, patience, |_| {}))
    }
}

impl Host {
    /// Everything that is wrong with `device`. It blocks, so call it outside async code.
    pub fn check(&self, device: &DeviceRef, options: Options) -> Vec<Finding> {
        conformance::check(&InWorkers { host: self, device }, options)
    }
}
