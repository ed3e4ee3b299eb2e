//! A run, and the directions in which a study moves away from it.

mod domain;
mod knob;

use std::ops::Range;

use bancada_host::{Catalog, Parameters, RunRequest, RunSpec, Tables};
use bancada_sdk::manifest::{ModelSpec, Quantity, Value};
use bancada_sdk::text;

pub(crate) use domain::Domain;
pub(crate) use knob::Knob;

use crate::numeric::search::Dimension;
use crate::{StudyError, Vary};

/// What the values are wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Grid,
    Sample,
    Search,
}

/// Something that a run has one number for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Knob(usize),
    Scalar(usize),
}

impl Measure {
    pub fn of(self, codes: &[f64], scalars: &[f64]) -> f64 {
        match self {
            Self::Knob(index) => codes[index],
            Self::Scalar(index) => scalars.get(index).copied().unwrap_or(f64::NAN),
        }
    }
}

/// Checks values to vary against a model, before the rest of a study is known.
pub fn check_ranges(catalog: &Catalog, run: &RunSpec, vary: &[Vary]) -> Result<(), StudyError> {
    Space::new(catalog, run, vary, Use::Sample).map(drop)
}

/// A point of the space is a slice of codes, one for each knob.
pub(crate) struct Space {
    pub run: RunSpec,
    pub base: Parameters,
    pub knobs: Vec<Knob>,
    /// One for each knob.
    pub domains: Vec<Domain>,
    /// The knobs that move together, for each `--vary`.
    pub directions: Vec<Range<usize>>,
    /// The run under each of the model's presets, when those are varied.
    pub under_presets: Vec<Parameters>,
}

impl Space {
    pub fn new(catalog: &Catalog, run: &RunSpec, vary: &[Vary], usage: Use) -> Result<Self, StudyError> {
        let base = run.resolve(catalog)?;
        let run = &RunSpec { model: base.model().id(), ..run.clone() };
        let (knobs, domains, directions, under_presets) = Default::default();
        let mut space = Self { run: run.clone(), base, knobs, domains, directions, under_presets };
        for vary in vary {
            space.add(vary, usage)?;
        }
        if space.knobs.iter().any(|knob| knob.is_preset) {
            let under =
                |name: &String| RunSpec { preset: Some(name.clone()), ..run.clone() }.resolve(catalog);
            let presets = space.model().presets.iter().map(|preset| under(&preset.name));
            space.under_presets = presets.collect::<Result<_, _>>()?;
        }
        Ok(space)
    }

    fn add(&mut self, vary: &Vary, usage: Use) -> Result<(), StudyError> {
        let first = self.knobs.len();
        for track in &vary.tracks {
            if self.knob_index(&track.key).is_some() {
                return Err(StudyError::Setup(format!("{} is varied twice; give it once", track.key)));
            }
            let knob = Knob::find(self.model(), &track.key)?;
            self.domains.push(Domain::resolve(&knob, &track.items, usage)?);
            self.knobs.push(knob);
        }
        if self.domains[first..].iter().any(|domain| domain.count() != self.domains[first].count()) {
            return Err(StudyError::Setup(format!(
                "parameters that move together need equally many values, and those of `{vary}` differ"
            )));
        }
        self.directions.push(first..self.knobs.len());
        Ok(())
    }

    pub fn model(&self) -> &ModelSpec {
        self.base.model().spec()
    }

    pub fn knob_index(&self, key: &str) -> Option<usize> {
        self.knobs.iter().position(|knob| knob.key() == key)
    }

    pub fn direction_of(&self, knob: usize) -> usize {
        self.directions.partition_point(|knobs| knobs.end <= knob)
    }

    /// The keys of a direction's knobs.
    pub fn direction_name(&self, direction: usize) -> String {
        self.knobs[self.directions[direction].clone()].iter().map(Knob::key).collect::<Vec<_>>().join(", ")
    }

    pub fn dimension(&self, direction: usize) -> Dimension {
        let first = self.directions[direction].start;
        match self.domains[first].count() {
            None => Dimension::Continuous,
            Some(levels) if self.knobs[first].is_categorical() => Dimension::Unordered(levels),
            Some(levels) => Dimension::Ordered(levels),
        }
    }

    /// The point for which `code` gives each knob's value, from its direction and its domain.
    pub fn point(&self, code: impl Fn(usize, &Domain) -> f64) -> Vec<f64> {
        let knobs = self.directions.iter().cloned().enumerate();
        knobs
            .flat_map(|(direction, knobs)| knobs.map(move |knob| (direction, knob)))
            .map(|(direction, knob)| code(direction, &self.domains[knob]))
            .collect()
    }

    /// The point at a position in the unit cube.
    pub fn at(&self, position: &[f64]) -> Vec<f64> {
        self.point(|direction, domain| domain.at(position[direction]))
    }

    /// A knob's code in the run itself.
    pub fn current(&self, knob: usize) -> f64 {
        let knob = &self.knobs[knob];
        match (&self.run.preset, self.base.get(knob.key())) {
            (_, Some(value)) => knob.code(value),
            (Some(preset), None) => knob.code(&Value::Text(preset.clone())),
            (None, None) => 0.0,
        }
    }

    pub fn parameters(&self, codes: &[f64]) -> Parameters {
        let settings = || self.knobs.iter().zip(codes);
        let preset = settings().find(|(knob, _)| knob.is_preset);
        let mut parameters =
            preset.map_or(&self.base, |(_, &code)| &self.under_presets[code as usize]).clone();
        for (knob, &code) in settings().filter(|(knob, _)| !knob.is_preset) {
            parameters.set(knob.key(), knob.value(code)).expect("a domain lies within its parameter's range");
        }
        parameters
    }

    pub fn request(&self, codes: &[f64], tables: Tables) -> RunRequest {
        RunRequest { parameters: self.parameters(codes), tables, abscissae: None }
    }

    /// The run at a point, as a bench or a session would hold it.
    pub fn run_at(&self, codes: &[f64]) -> RunSpec {
        let mut run = self.run.clone();
        for (knob, &code) in self.knobs.iter().zip(codes) {
            if knob.is_preset {
                run.preset = Some(knob.value(code).to_string());
            } else {
                run.set.insert(knob.key().to_owned(), knob.value(code));
            }
        }
        run
    }

    /// Some of a point's values in words: `current 0.8 A, hot`.
    pub fn describe(&self, codes: &[f64], knobs: impl IntoIterator<Item = usize>) -> String {
        let words = knobs.into_iter().map(|index| match &self.knobs[index] {
            knob if knob.is_preset => knob.show(codes[index]),
            knob => format!("{} {}", knob.key(), knob.show(codes[index])),
        });
        words.collect::<Vec<_>>().join(", ")
    }

    /// The scalar, or else the varied parameter, called `key`.
    pub fn measure(&self, key: &str) -> Result<Measure, StudyError> {
        let model = self.model();
        let found = model.scalar_index(key).map(Measure::Scalar).or(self.knob_index(key).map(Measure::Knob));
        found.ok_or_else(|| {
            let keys = model.scalars.iter().map(|scalar| scalar.key.as_str());
            let advice = match model.parameter_index(key) {
                Some(_) => "that is a parameter, which counts only while it is varied".to_owned(),
                None => text::advice(key, keys.chain(self.knobs.iter().map(Knob::key))),
            };
            StudyError::Setup(format!("{} has no scalar {}; {advice}", self.run.model, text::excerpt(key)))
        })
    }

    pub fn quantity(&self, measure: Measure) -> Quantity {
        match measure {
            Measure::Knob(index) => self.knobs[index].quantity(),
            Measure::Scalar(index) => self.model().scalars[index].clone(),
        }
    }
}
