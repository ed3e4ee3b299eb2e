//! What an optimisation is after, and how that ranks a run.

use bancada_sdk::text;
use bancada_sdk::units::{Conversion, parse_quantity};

use crate::numeric::search::Score;
use crate::space::{Measure, Space};
use crate::spec::Relation;
use crate::{Optimize, Requirement, StudyError};

/// The violation that a result which did not occur counts for: worse than any number, better than a failure.
const ABSENT: f64 = 1e30;

pub(super) struct Goal {
    pub objective: Measure,
    pub maximise: bool,
    pub constraints: Vec<Constraint>,
}

pub(super) struct Constraint {
    pub text: String,
    pub measure: Measure,
    pub limit: f64,
    relation: Relation,
}

impl Goal {
    pub fn new(space: &Space, spec: &Optimize) -> Result<Self, StudyError> {
        let (key, maximise) = match (&spec.maximize, &spec.minimize) {
            (Some(key), None) => (key, true),
            (None, Some(key)) => (key, false),
            _ => {
                return Err(StudyError::Setup(
                    "an optimisation takes either `maximize` or `minimize`".into(),
                ));
            }
        };
        let constraints = spec.require.iter().map(|requirement| Constraint::new(space, requirement));
        Ok(Self {
            objective: space.measure(key)?,
            maximise,
            constraints: constraints.collect::<Result<_, _>>()?,
        })
    }

    /// The objective and then each constrained quantity.
    pub fn measures(&self) -> impl Iterator<Item = Measure> + '_ {
        std::iter::once(self.objective).chain(self.constraints.iter().map(|constraint| constraint.measure))
    }

    /// Ranks a run by its [`Self::measures`].
    pub fn score(&self, values: &[f64]) -> Score {
        let violations = self.constraints.iter().zip(&values[1..]).map(|(c, &value)| c.violation(value));
        let violation = violations.fold(0.0, |sum, violation| sum + violation);
        match values[0] {
            objective if objective.is_nan() => Score { violation: violation + ABSENT, cost: f64::INFINITY },
            objective => Score { violation, cost: if self.maximise { -objective } else { objective } },
        }
    }
}

impl Constraint {
    fn new(space: &Space, requirement: &Requirement) -> Result<Self, StudyError> {
        let measure = space.measure(&requirement.key)?;
        let quantity = space.quantity(measure);
        let text = text::printable(&requirement.to_string()).into_owned();
        let refuse = |error| StudyError::Setup(format!("cannot require `{text}`: {error}"));
        let label = quantity.labels.iter().find(|label| label.text == requirement.limit);
        let limit =
            match label.map_or_else(|| parse_quantity(&requirement.limit), |label| Ok((label.value, None))) {
                Ok((number, None)) => number,
                Ok((number, Some(unit))) => Conversion::between(unit, &quantity.unit, quantity.reading())
                    .map_err(refuse)?
                    .apply(number),
                Err(error) => return Err(refuse(error)),
            };
        Ok(Self { text, measure, limit, relation: requirement.relation })
    }

    pub fn holds(&self, value: f64) -> bool {
        self.relation.holds(value, self.limit)
    }

    /// Zero when it holds; otherwise the shortfall, relative to the limit so that constraints can be added up.
    fn violation(&self, value: f64) -> f64 {
        let scale = if self.limit == 0.0 { 1.0 } else { self.limit.abs() };
        match value {
            _ if self.holds(value) => 0.0,
            _ if value.is_nan() => ABSENT,
            _ => ((value - self.limit).abs() / scale).clamp(f64::MIN_POSITIVE, ABSENT),
        }
    }
}
