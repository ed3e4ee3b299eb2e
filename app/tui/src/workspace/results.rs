//! The data sets, runs and comparisons of a session, each started again when what it follows from changes.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bancada_analysis::{Comparison, Mapping, channel_figure, compare, comparison_figure};
use bancada_figure::Figure;
use bancada_host::{Catalog, Parameters, RunOutput, RunRequest, Runner};
use bancada_session::{Compare, Data, Loaded, Session};

use super::Message;
use super::derived::{Derived, Slot};
use crate::jobs::{Job, JobId, Jobs};
use crate::message::Address;
use crate::problem::{Outcome, Problem};

/// More units than this would squeeze their panels flat in one figure.
const MOST_UNITS_TOGETHER: usize = 2;

#[derive(Debug)]
pub struct Simulated {
    pub parameters: Parameters,
    pub output: RunOutput,
}

#[derive(Debug)]
pub struct Compared {
    pub comparison: Comparison,
    /// Each with the channel that it shows, or `None` for all together. They are built with the comparison,
    /// since that takes a while for a long log.
    pub figures: Vec<(Option<usize>, Figure)>,
}

/// A run's and a data set's names, and how many comparisons of the same two come before. Unlike an index, it
/// survives the removal of other comparisons.
type CompareKey = (String, String, usize);

pub(crate) struct Finished {
    took: Duration,
    product: Product,
}

enum Product {
    Data(String, Outcome<Arc<Loaded>>),
    Run(String, Outcome<Arc<Simulated>>),
    Inspection(Outcome<Arc<Simulated>>),
    Compare(CompareKey, Outcome<Arc<Compared>>),
}

/// A data set that is equal only to itself, which spares comparing its numbers.
#[derive(Clone)]
struct Same(Arc<Loaded>);

impl PartialEq for Same {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Default)]
pub(super) struct Results {
    data: HashMap<String, Slot<Data, Loaded>>,
    runs: HashMap<String, Slot<Parameters, Simulated>>,
    compares: HashMap<CompareKey, Slot<(Parameters, Same, Mapping), Compared>>,
    /// A run outside the session, which a view wants to look at.
    pub to_inspect: Option<Parameters>,
    inspection: Slot<Parameters, Simulated>,
}

impl Results {
    pub fn loaded(&self, data: &str) -> Option<&Derived<Loaded>> {
        Some(&self.data.get(data)?.derived)
    }

    pub fn simulated(&self, run: &str) -> Option<&Derived<Simulated>> {
        Some(&self.runs.get(run)?.derived)
    }

    pub fn inspected(&self) -> &Derived<Simulated> {
        &self.inspection.derived
    }

    pub fn compared(&self, session: &Session, index: usize) -> Option<&Derived<Compared>> {
        Some(&self.compares.get(&compare_key(&session.compares, index)?)?.derived)
    }

    pub fn has_failures(&self) -> bool {
        self.data.values().any(|slot| slot.derived.problem().is_some())
            || self.runs.values().any(|slot| slot.derived.problem().is_some())
            || self.compares.values().any(|slot| slot.derived.problem().is_some())
    }

    /// An import that is under way has newer settings, and wins.
    pub fn supply(&mut self, data: &str, loaded: Loaded) {
        if let Some(slot) = self.data.get_mut(data).filter(|slot| slot.derived.job().is_none()) {
            slot.finish(Ok(Arc::new(loaded)), Duration::ZERO);
        }
    }

    pub fn invalidate(&mut self) {
        self.data.values_mut().for_each(Slot::invalidate);
        self.runs.values_mut().for_each(Slot::invalidate);
        self.compares.values_mut().for_each(Slot::invalidate);
        self.inspection.invalidate();
    }

    pub fn finish(&mut self, Finished { took, product }: Finished) {
        fn hand<I: PartialEq, T>(slot: Option<&mut Slot<I, T>>, result: Outcome<Arc<T>>, took: Duration) {
            if let Some(slot) = slot {
                slot.finish(result, took);
            }
        }
        match product {
            Product::Data(name, result) => hand(self.data.get_mut(&name), result, took),
            Product::Run(name, result) => hand(self.runs.get_mut(&name), result, took),
            Product::Inspection(result) => self.inspection.finish(result, took),
            Product::Compare(key, result) => hand(self.compares.get_mut(&key), result, took),
        }
    }

    /// Starts whatever is stale. True if that changed anything.
    pub fn follow(
        &mut self,
        session: &Session,
        catalog: &Arc<Catalog>,
        address: Address,
        jobs: &mut Jobs,
    ) -> bool {
        self.forget_removed(session, jobs);
        let mut changed = false;
        for data in &session.data {
            changed |=
                self.data.entry(data.name.clone()).or_default().follow(data.clone(), jobs, |data, jobs| {
                    let (name, data, catalog) = (data.name.clone(), data.clone(), catalog.clone());
                    let work = move |job: &_| load(&data, &catalog, job);
                    start(jobs, address, format!("Read {name}"), work, |result| Product::Data(name, result))
                });
        }
        for index in 0..session.compares.len() {
            changed |= self.follow_compare(session, index, catalog, address, jobs);
        }
        if let Some(parameters) = self.to_inspect.clone() {
            changed |= self.inspection.follow(parameters, jobs, |parameters, jobs| {
                let title = format!("Run {} for the selected row", parameters.model().id());
                start(jobs, address, title, simulation(parameters), Product::Inspection)
            });
        }
        for run in &session.runs {
            let slot = self.runs.entry(run.name.clone()).or_default();
            changed |= match run.spec.resolve(catalog) {
                Err(error) => slot.block(error.into(), jobs),
                Ok(parameters) => slot.follow(parameters, jobs, |parameters, jobs| {
                    let (name, title) = (run.name.clone(), format!("Run {} ({})", run.name, run.spec.model));
                    start(jobs, address, title, simulation(parameters), |result| Product::Run(name, result))
                }),
            };
        }
        changed
    }

    fn follow_compare(
        &mut self,
        session: &Session,
        index: usize,
        catalog: &Catalog,
        address: Address,
        jobs: &mut Jobs,
    ) -> bool {
        let Some(key) = compare_key(&session.compares, index) else { return false };
        let entry = &session.compares[index];
        let slot = self.compares.entry(key.clone()).or_default();
        let Some(data) = self.data.get(&entry.data).map(|slot| &slot.derived) else {
            return slot
                .block(Problem::new(format!("the session has no data set called {}", entry.data)), jobs);
        };
        match (session.parameters_for(entry, catalog), data.problem(), data.value()) {
            (Err(error), ..) => slot.block(error.into(), jobs),
            (_, Some(problem), _) => slot.block(problem.clone(), jobs),
            (_, _, None) => false,
            (Ok(parameters), _, Some(loaded)) => slot.follow(
                (parameters, Same(loaded.clone()), entry.mapping.clone()),
                jobs,
                |inputs, jobs| {
                    let (parameters, data, mapping) = inputs.clone();
                    let work = move |job: &Job<_>| {
                        Ok(Compared::new(
                            compare(&job.watched_runner(), &parameters, &data.0.set, &mapping)?,
                            job,
                        ))
                    };
                    let title = format!("Compare {}", entry.title());
                    start(jobs, address, title, work, |result| Product::Compare(key, result))
                },
            ),
        }
    }

    fn forget_removed(&mut self, session: &Session, jobs: &mut Jobs) {
        let keys: Vec<_> =
            (0..session.compares.len()).filter_map(|index| compare_key(&session.compares, index)).collect();
        self.data
            .extract_if(|name, _| session.data_named(name).is_none())
            .for_each(|(_, mut slot)| slot.abandon(jobs));
        self.runs
            .extract_if(|name, _| session.run(name).is_none())
            .for_each(|(_, mut slot)| slot.abandon(jobs));
        self.compares.extract_if(|key, _| !keys.contains(key)).for_each(|(_, mut slot)| slot.abandon(jobs));
    }
}

impl Compared {
    fn new(comparison: Comparison, job: &Job<Message>) -> Self {
        comparison.warnings.iter().for_each(|warning| job.warn(warning));
        let channels = &comparison.channels;
        let units: std::collections::HashSet<_> = channels.iter().map(|channel| &channel.unit).collect();
        let together =
            (units.len() <= MOST_UNITS_TOGETHER).then(|| (None, comparison_figure(&comparison, None)));
        let apart = (0..channels.len()).filter(|_| channels.len() > 1);
        let apart =
            apart.filter_map(|channel| Some((Some(channel), channel_figure(&comparison, channel, None)?)));
        Self { figures: together.into_iter().chain(apart).collect(), comparison }
    }
}

fn compare_key(compares: &[Compare], index: usize) -> Option<CompareKey> {
    let Compare { run, data, .. } = compares.get(index)?;
    let earlier = compares[..index].iter().filter(|other| other.run == *run && other.data == *data);
    Some((run.clone(), data.clone(), earlier.count()))
}

fn start<T>(
    jobs: &mut Jobs,
    address: Address,
    title: String,
    work: impl FnOnce(&Job<Message>) -> Outcome<T> + Send + 'static,
    product: impl FnOnce(Outcome<Arc<T>>) -> Product + Send + 'static,
) -> JobId {
    let started = Instant::now();
    let work = |job: &Job<Message>| {
        work(job).map_err(|problem| if job.is_cancelled() { Problem::cancellation() } else { problem })
    };
    jobs.spawn(address, title, work, move |result| {
        Message::Finished(Finished { took: started.elapsed(), product: product(result.map(Arc::new)) })
    })
}

fn simulation(parameters: &Parameters) -> impl FnOnce(&Job<Message>) -> Outcome<Simulated> + use<> {
    let parameters = parameters.clone();
    |job| Ok(Simulated { output: job.watched_runner().run(RunRequest::new(parameters.clone()))?, parameters })
}

fn load(data: &Data, catalog: &Catalog, job: &Job<Message>) -> Outcome<Loaded> {
    let loaded = data.load(catalog, job)?;
    loaded.changed.iter().chain(&loaded.set.warnings).for_each(|warning| job.warn(warning.to_string()));
    Ok(loaded)
}
