//! What runs the models: worker processes, or in tests the calling thread.

use std::sync::Arc;

use bancada_host::{Cancel, Catalog, Host, Runner};
use tokio::runtime::Handle;

use crate::problem::{Outcome, Problem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    /// The user is waiting for it, so it does not queue behind a study.
    Watched,
    Batch,
}

pub trait Engine: Send + Sync {
    fn catalog(&self) -> Arc<Catalog>;

    fn runner(&self, cancel: Cancel, urgency: Urgency) -> Box<dyn Runner>;

    /// Loads the plugins again, blocking meanwhile.
    fn reload(&self) -> Outcome;
}

pub struct Workers {
    pub host: Host,
    pub runtime: Handle,
}

impl Engine for Workers {
    fn catalog(&self) -> Arc<Catalog> {
        self.host.catalog()
    }

    fn runner(&self, cancel: Cancel, urgency: Urgency) -> Box<dyn Runner> {
        let runner = self.host.runner(cancel);
        Box::new(if urgency == Urgency::Watched { runner.interactive() } else { runner })
    }

    fn reload(&self) -> Outcome {
        let before = self.catalog();
        let after = self.runtime.block_on(self.host.reload())?;
        // A library that failed from the start is somebody else's, and does not spoil this build.
        let is_news = |failure: &&_| !before.failures.contains(failure) || after.devices == before.devices;
        after.failures.iter().find(is_news).map_or(Ok(()), |failure| Err(Problem::new(&failure.reason)))
    }
}
