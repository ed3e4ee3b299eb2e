//! A stand-in for the host in the tests of the layers above, whose programs cannot act as workers.

use std::sync::Arc;
use std::time::Duration;

use bancada_sdk::boundary::{Failure, Plugin};
use bancada_sdk::testing::Rig;

use crate::discovery::Code;
use crate::wire::PluginId;
use crate::{
    Cancel, Catalog, DeviceRef, Origin, Parameters, RunEvent, RunRequest, RunResult, RunSpec, Runner,
};

/// Runs plugins one after another on the calling thread: `InProcess::new([bancada_sdk::plugin!(device)])`.
#[derive(Clone)]
pub struct InProcess {
    rigs: Arc<[Rig]>,
    catalog: Arc<Catalog>,
    cancel: Cancel,
}

impl InProcess {
    pub fn new(plugins: impl IntoIterator<Item = Plugin>) -> Self {
        let rigs: Arc<[Rig]> = plugins.into_iter().map(Rig::new).collect();
        let device = |(index, rig): (usize, &Rig)| {
            DeviceRef::new(rig.manifest().clone(), Origin::BuiltIn, Code::bundled(index))
        };
        let catalog =
            Catalog { devices: rigs.iter().enumerate().map(device).collect(), failures: Vec::new() };
        Self { rigs, catalog: Arc::new(catalog), cancel: Cancel::new() }
    }

    pub fn catalog(&self) -> Arc<Catalog> {
        Arc::clone(&self.catalog)
    }

    /// The same plugins, until `cancel` is raised.
    pub fn runner(&self, cancel: Cancel) -> Self {
        Self { cancel, ..self.clone() }
    }

    /// The defaults of a model.
    ///
    /// # Panics
    /// If there is no such model.
    pub fn defaults(&self, model: &str) -> Parameters {
        let spec = RunSpec { model: model.to_owned(), ..RunSpec::default() };
        spec.resolve(&self.catalog).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Runner for InProcess {
    fn run_observed(&self, request: RunRequest, observe: &mut dyn FnMut(RunEvent)) -> RunResult {
        let PluginId::Bundled(index) = request.parameters.model().device().code().id else {
            unreachable!("this catalog holds no library")
        };
        if self.is_cancelled() {
            return Err(request.error(Failure::Cancelled));
        }
        let mut output = self.rigs[index]
            .call(&request.to_call(), Duration::MAX)
            .map_err(|failure| request.error(failure))?;
        output.warnings.splice(..0, request.idle_settings());
        output.warnings.iter().cloned().map(RunEvent::Warning).for_each(observe);
        for (_, table) in
            output.tables.iter_mut().enumerate().filter(|&(index, _)| !request.tables.includes(index))
        {
            table.columns.fill(Arc::default());
        }
        Ok(output)
    }

    fn run_each(
        &self,
        requests: &mut dyn Iterator<Item = RunRequest>,
        done: &mut dyn FnMut(usize, RunResult),
    ) {
        let mut requests = requests.enumerate();
        while !self.is_cancelled()
            && let Some((index, request)) = requests.next()
        {
            done(index, self.run(request));
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }
}
