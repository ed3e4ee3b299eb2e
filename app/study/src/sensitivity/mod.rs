//! Which parameters matter, and how far their uncertainty moves a result.

mod band;
mod indices;
mod tornado;

use bancada_analysis::Output;
use bancada_host::{RunOutput, RunSpec, Runner, Tables};
use indexmap::IndexMap;
use serde_json::json;

use self::band::CurveBand;
use self::indices::Indices;
use self::tornado::Tornado;
use crate::numeric::sobol::{self, Design};
use crate::outputs::ColumnId;
use crate::progress::Meter;
use crate::runs::{Attempt, RunLog, run_in_order};
use crate::space::{Space, Use};
use crate::{Findings, Lab, Results, Sensitivity, StudyError, Watch};

const DEFAULT_SAMPLES: usize = 256;
const MIN_SAMPLES: usize = 16;
/// The most curves held for a band. More would not move its edges visibly.
const MAX_BAND_SAMPLES: usize = 2048;

/// A sensitivity analysis with all that it has found so far.
pub(crate) struct Influence {
    plan: Plan,
    tornadoes: Vec<Tornado>,
    indices: Vec<Indices>,
    bands: Vec<CurveBand>,
    log: RunLog,
}

#[derive(Clone)]
struct Plan {
    title: String,
    space: std::sync::Arc<Space>,
    scalars: Vec<usize>,
    columns: Vec<ColumnId>,
    design: Design,
    wants_indices: bool,
}

impl Plan {
    fn index_runs(&self) -> usize {
        if self.wants_indices { self.design.runs() } else { 0 }
    }

    fn band_runs(&self) -> usize {
        if self.columns.is_empty() { 0 } else { self.design.samples.min(MAX_BAND_SAMPLES) }
    }
}

impl Influence {
    pub fn new(lab: &Lab, run: &RunSpec, spec: &Sensitivity) -> Result<Self, StudyError> {
        let space = Space::new(lab.catalog, run, &spec.vary, Use::Sample)?;
        let (mut scalars, mut columns) = (Vec::new(), Vec::new());
        for name in &spec.of {
            match Output::find(space.model(), name)? {
                Output::Scalar(index) => scalars.push(index),
                Output::Column { table, column } => columns.push(ColumnId { table, column }),
            }
        }
        let (inputs, samples) = (space.directions.len(), spec.samples.unwrap_or(DEFAULT_SAMPLES));
        let refuse = |message| Err(StudyError::Setup(message));
        if spec.of.is_empty() || !(1..=sobol::MAX_INPUTS).contains(&inputs) {
            return refuse(format!(
                "a sensitivity needs an output, and 1 to {} parameters to vary",
                sobol::MAX_INPUTS
            ));
        }
        if !(MIN_SAMPLES..=sobol::MAX_SAMPLES).contains(&samples) {
            return refuse(format!(
                "a sensitivity takes {MIN_SAMPLES} to {} samples, not {samples}",
                sobol::MAX_SAMPLES
            ));
        }
        let plan = Plan {
            title: spec.title.clone(),
            space: space.into(),
            wants_indices: !spec.local && !scalars.is_empty(),
            scalars,
            columns,
            design: Design { inputs, samples, seed: spec.seed },
        };
        let (tornadoes, indices, bands, log) = Default::default();
        Ok(Self { plan, tornadoes, indices, bands, log })
    }

    pub fn run(&mut self, runner: &dyn Runner, watch: &mut Watch) -> Result<(), StudyError> {
        let plan = self.plan.clone();
        let space = &*plan.space;
        let centre: Vec<_> =
            space.domains.iter().enumerate().map(|(knob, d)| d.centre(space.current(knob))).collect();
        let excursions =
            if plan.scalars.is_empty() { Vec::new() } else { tornado::excursions(space, &centre) };
        let meter = Meter::new((1 + excursions.len() + plan.index_runs() + plan.band_runs()) as u64);
        let mut stage = Stage { runner, meter, watch };

        let mut nominal = Err(String::new());
        stage.run(self, 1, Tables::All, |_| centre.clone(), |attempt| nominal = attempt)?;
        let nominal = nominal.map_err(|reason| {
            StudyError::Failed(format!(
                "the central run failed, at {}: {reason}",
                space.describe(&centre, 0..centre.len())
            ))
        })?;

        let outputs = stage.scalars(self, excursions.len(), |index| excursions[index].codes.clone())?;
        let tornado = |(&scalar, outputs): (&usize, &Vec<f64>)| {
            Tornado::new(scalar, &centre, nominal.scalars[scalar], &excursions, outputs)
        };
        self.tornadoes = plan.scalars.iter().zip(&outputs).map(tornado).collect();

        self.bands = stage.bands(self, &nominal)?;

        if plan.wants_indices {
            let outputs = stage.scalars(self, plan.index_runs(), |run| space.at(&plan.design.point(run)))?;
            let indices =
                plan.scalars.iter().zip(&outputs).map(|(&scalar, y)| Indices::new(scalar, plan.design, y));
            self.indices = indices.collect();
        }
        Ok(())
    }

    fn warnings(&self) -> Vec<String> {
        let space = &self.plan.space;
        let of_tornadoes = self.tornadoes.iter().filter_map(|tornado| tornado.warning(space));
        let of_indices = self.indices.iter().filter_map(|indices| indices.warning(space));
        self.log.warnings().chain(of_tornadoes).chain(of_indices).collect()
    }
}

/// What the stages of an analysis share.
struct Stage<'a, 'w> {
    runner: &'a dyn Runner,
    meter: Meter,
    watch: &'a mut Watch<'w>,
}

impl Stage<'_, '_> {
    fn run(
        &mut self,
        influence: &mut Influence,
        count: usize,
        tables: Tables,
        point: impl Fn(usize) -> Vec<f64>,
        mut take: impl FnMut(Attempt),
    ) -> Result<(), StudyError> {
        let space = influence.plan.space.clone();
        run_in_order(
            self.runner,
            count,
            |index| space.request(&point(index), tables),
            |index, attempt| {
                influence.log.add_attempt(&space, &point(index), &attempt);
                (self.watch)(self.meter.count(attempt.is_err()), influence);
                take(attempt);
            },
        )
    }

    /// For each of the plan's scalars, its value at each point; NaN where the run failed.
    fn scalars(
        &mut self,
        influence: &mut Influence,
        count: usize,
        point: impl Fn(usize) -> Vec<f64>,
    ) -> Result<Vec<Vec<f64>>, StudyError> {
        let scalars = influence.plan.scalars.clone();
        let mut outputs = vec![Vec::with_capacity(count); scalars.len()];
        self.run(influence, count, Tables::None, point, |attempt| {
            for (values, &scalar) in outputs.iter_mut().zip(&scalars) {
                values.push(attempt.as_ref().map_or(f64::NAN, |output| output.scalars[scalar]));
            }
        })?;
        Ok(outputs)
    }

    fn bands(
        &mut self,
        influence: &mut Influence,
        nominal: &RunOutput,
    ) -> Result<Vec<CurveBand>, StudyError> {
        let plan = influence.plan.clone();
        let sheaves =
            plan.columns.iter().map(|&column| band::Sheaf::new(plan.space.model(), column, nominal));
        let mut sheaves = sheaves.collect::<Result<Vec<_>, _>>()?;
        let point = |sample| plan.space.at(&plan.design.independent_point(sample));
        self.run(influence, plan.band_runs(), Tables::All, point, |attempt| {
            if let Ok(output) = attempt {
                sheaves.iter_mut().for_each(|sheaf| sheaf.add(&output));
            }
        })?;
        Ok(sheaves.into_iter().map(band::Sheaf::into_band).collect())
    }
}

impl Results for Influence {
    fn findings(&self) -> Findings {
        let Plan { title, space, .. } = &self.plan;
        let mut findings =
            Findings { title: title.clone(), warnings: self.warnings(), ..Findings::default() };
        self.tornadoes.iter().for_each(|tornado| tornado.present(space, &mut findings));
        self.indices.iter().for_each(|indices| indices.present(space, &mut findings));
        self.bands.iter().for_each(|band| band.present(space.model(), &mut findings));
        findings
    }

    fn to_json(&self) -> serde_json::Value {
        let space = &self.plan.space;
        let local: IndexMap<_, _> = self.tornadoes.iter().map(|tornado| tornado.to_json(space)).collect();
        let sobol: IndexMap<_, _> = self.indices.iter().map(|indices| indices.to_json(space)).collect();
        let bands: IndexMap<_, _> = self.bands.iter().map(|band| band.to_json(space.model())).collect();
        json!({
            "local": local,
            "sobol": sobol,
            "bands": bands,
            "runs": self.log.runs,
            "failed": self.log.failed(),
            "warnings": self.warnings(),
        })
    }
}
