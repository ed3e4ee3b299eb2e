//! The values that one parameter takes in a study. None is stored: each is computed when asked for.

use bancada_sdk::manifest::ParameterKind;
use bancada_sdk::units::{Conversion, Reading, parse_quantity};

use super::{Knob, Use};
use crate::StudyError;
use crate::numeric::search::Dimension;
use crate::numeric::{normal, tidy};
use crate::spec::Item;

/// The points of a grid's range that names no count.
const DEFAULT_COUNT: u64 = 11;
/// A grid's range of whole numbers that names no count takes every one, up to this many.
const EVERY_INTEGER_UP_TO: u64 = 50;
/// The ends of a normal distribution, for a tornado chart, lie this many deviations from its mean.
const NORMAL_ENDS: f64 = 2.0;

#[derive(Clone, Debug)]
pub(crate) enum Domain {
    Interval(Interval),
    /// Values beyond the parameter's `limits` are moved onto them.
    Normal {
        mean: f64,
        deviation: f64,
        limits: (f64, f64),
    },
    Levels(Vec<Run>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    low: f64,
    high: f64,
    logarithmic: bool,
}

/// Evenly spaced levels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    interval: Interval,
    count: u64,
    descending: bool,
    whole: bool,
}

impl Interval {
    fn at(self, share: f64) -> f64 {
        let Self { low, high, logarithmic } = self;
        if share <= 0.0 || share >= 1.0 {
            return if share <= 0.0 { low } else { high };
        }
        let value = if logarithmic { low * (high / low).powf(share) } else { low + share * (high - low) };
        tidy(value, if logarithmic { value } else { low.abs().max(high.abs()) }).clamp(low, high)
    }

    fn share_of(self, value: f64) -> f64 {
        let Self { low, high, logarithmic } = self;
        if logarithmic { (value / low).ln() / (high / low).ln() } else { (value - low) / (high - low) }
    }
}

impl Run {
    fn single(value: f64) -> Self {
        let interval = Interval { low: value, high: value, logarithmic: false };
        Self { interval, count: 1, descending: false, whole: false }
    }

    fn level(self, index: u64) -> f64 {
        let last = (self.count - 1).max(1);
        let index = if self.descending { last - index } else { index };
        let value = self.interval.at(index as f64 / last as f64);
        // Logarithmic steps start out smaller than one, and would round to the same integer.
        if self.whole { value.round().max(self.interval.low + index as f64) } else { value }
    }
}

impl Domain {
    pub fn resolve(knob: &Knob, items: &[Item], usage: Use) -> Result<Self, StudyError> {
        match items {
            [] => Self::declared(knob, usage),
            [Item::Normal { mean, deviation }] if usage == Use::Sample => Self::normal(knob, mean, deviation),
            [Item::Range { low, high, count: None, logarithmic }] => {
                let (first, last) = ends(knob, low, high, *logarithmic)?;
                if usage != Use::Grid && first >= last {
                    return Err(refuse(knob, format!("{low}..{high} is no range; give the lower end first")));
                }
                Ok(Self::spanning(knob, run(knob, (first, last), None, *logarithmic, usage), usage))
            }
            [.., last] => {
                items.iter().map(|item| listed(knob, item, last)).collect::<Result<_, _>>().map(Self::Levels)
            }
        }
    }

    fn spanning(knob: &Knob, run: Run, usage: Use) -> Self {
        if usage == Use::Grid || knob.is_integer() || knob.is_categorical() {
            Self::Levels(vec![run])
        } else {
            Self::Interval(run.interval)
        }
    }

    fn declared(knob: &Knob, usage: Use) -> Result<Self, StudyError> {
        let (low, high) = knob.limits();
        let is_open = matches!(&knob.spec.kind, ParameterKind::Number(number) if number.above_min);
        if is_open || low == f64::MIN || high == f64::MAX || low == high {
            return Err(refuse(knob, format!("its own range has no two ends; write {}=LO..HI", knob.key())));
        }
        let count = knob.is_categorical().then_some(high as u64 + 1);
        Ok(Self::spanning(knob, run(knob, (low, high), count, false, usage), usage))
    }

    fn normal(knob: &Knob, mean: &str, deviation: &str) -> Result<Self, StudyError> {
        let ParameterKind::Number(number) = &knob.spec.kind else {
            return Err(refuse(
                knob,
                "only a number can have a mean and a deviation; give a range or a list",
            ));
        };
        let (amount, unit) = parse_quantity(deviation).map_err(|error| refuse(knob, error))?;
        let is_relative = unit == Some("%") && number.unit != "%";
        let with_unit = if is_relative { mean.to_owned() } else { with_unit_of(mean, deviation) };
        // `80+-2 K` may well mean 80 °C, and `2+-0.1 cm` two centimetres.
        if knob.read(&with_unit).ok() != knob.read(mean).ok() {
            let own = &number.unit;
            let why = format!(
                "say what unit the mean is in: '{mean} {own}+-{deviation}' or '{with_unit}+-{deviation}'"
            );
            return Err(refuse(knob, why));
        }
        let mean = knob.read(mean)?;
        let deviation = match unit {
            None => amount,
            Some(_) if is_relative => (amount / 100.0 * mean).abs(),
            Some(unit) => {
                let conversion = Conversion::between(unit, &number.unit, Reading::Difference);
                amount * conversion.map_err(|error| refuse(knob, error))?.scale()
            }
        };
        if deviation <= 0.0
            || ![-NORMAL_ENDS, NORMAL_ENDS].iter().all(|z| number.allows(mean + z * deviation))
        {
            let range = knob.spec.range_text();
            return Err(refuse(
                knob,
                format!("the deviation must be positive, and two of them stay in {range}"),
            ));
        }
        Ok(Self::Normal { mean, deviation, limits: knob.limits() })
    }

    /// How many values there are; `None` for a continuum.
    pub fn count(&self) -> Option<u64> {
        match self {
            Self::Levels(runs) => Some(runs.iter().fold(0, |sum: u64, run| sum.saturating_add(run.count))),
            _ => None,
        }
    }

    pub fn level(&self, mut index: u64) -> f64 {
        if let Self::Levels(runs) = self {
            for run in runs {
                if index < run.count {
                    return run.level(index);
                }
                index -= run.count;
            }
        }
        f64::NAN
    }

    /// The value below which `share` of the domain lies.
    pub fn at(&self, share: f64) -> f64 {
        match *self {
            Self::Interval(interval) => interval.at(share),
            Self::Normal { mean, deviation, limits: (min, max) } => {
                let z = normal::quantile(share.clamp(1e-12, 1.0 - 1e-12));
                (mean + z * deviation).clamp(min, max)
            }
            Self::Levels(_) => self.level(Dimension::level(share, self.count().unwrap_or(1))),
        }
    }

    /// The share at which `value` lies, if it is one of the domain's.
    pub fn share_of(&self, value: f64) -> Option<f64> {
        match self {
            Self::Interval(interval) => Some(interval.share_of(value)).filter(|s| (0.0..=1.0).contains(s)),
            Self::Normal { .. } => None,
            Self::Levels(_) => {
                let count = self.count()?;
                let level = (0..count.min(100_000)).find(|&level| self.level(level) == value)?;
                Some(Dimension::middle(level, count))
            }
        }
    }

    pub fn ends(&self) -> [f64; 2] {
        match *self {
            Self::Normal { mean, deviation, .. } => [-NORMAL_ENDS, NORMAL_ENDS].map(|z| mean + z * deviation),
            _ => [self.at(0.0), self.at(1.0)],
        }
    }

    /// Where to hold the parameter while another moves: at `current`, if that lies in the domain.
    pub fn centre(&self, current: f64) -> f64 {
        match self {
            Self::Normal { mean, .. } => *mean,
            _ if self.share_of(current).is_some() => current,
            _ => self.at(0.5),
        }
    }

    /// Numbers that tell it from any other domain.
    pub fn signature(&self) -> Vec<f64> {
        let of_interval =
            |interval: &Interval| [interval.low, interval.high, f64::from(interval.logarithmic)];
        let of_run =
            |run: &Run| of_interval(&run.interval).into_iter().chain([run.count as f64, run.level(0)]);
        match self {
            Self::Interval(interval) => of_interval(interval).to_vec(),
            Self::Normal { mean, deviation, .. } => vec![*mean, *deviation],
            Self::Levels(runs) => runs.iter().flat_map(of_run).collect(),
        }
    }

    /// Whether it was asked for in logarithmic steps, or is a list that crowds its low end.
    pub fn reads_best_on_a_log_axis(&self) -> bool {
        let [low, high] = self.ends();
        match self {
            Self::Interval(interval) => interval.logarithmic,
            Self::Normal { .. } => false,
            Self::Levels(runs) if runs.len() == 1 => runs[0].interval.logarithmic,
            Self::Levels(_) => low > 0.0 && high >= 100.0 * low && self.at(0.5) < high / 5.0,
        }
    }
}

fn refuse(knob: &Knob, why: impl std::fmt::Display) -> StudyError {
    StudyError::Setup(format!("cannot vary {}: {why}", knob.key()))
}

/// In `1,2,3 min` the unit of the `last` item is meant for every number that has none.
fn listed(knob: &Knob, item: &Item, last: &Item) -> Result<Run, StudyError> {
    let with_unit = |value: &str| match last {
        Item::One(last) | Item::Range { high: last, .. } if !knob.is_categorical() => {
            with_unit_of(value, last)
        }
        _ => value.to_owned(),
    };
    match item {
        Item::One(value) => knob.read(&with_unit(value)).map(Run::single),
        Item::Range { low, high, count, logarithmic } => {
            Ok(run(knob, ends(knob, low, &with_unit(high), *logarithmic)?, *count, *logarithmic, Use::Grid))
        }
        Item::Normal { .. } => {
            Err(refuse(knob, "MEAN+-DEVIATION stands alone, in a sensitivity or a sweep with --samples"))
        }
    }
}

fn ends(knob: &Knob, first: &str, last: &str, logarithmic: bool) -> Result<(f64, f64), StudyError> {
    if knob.is_categorical() {
        return Err(refuse(knob, format!("it has no range; list some of {}", knob.spec.range_text())));
    }
    let (first, last) = (knob.read(&with_unit_of(first, last))?, knob.read(last)?);
    if logarithmic && first.min(last) <= 0.0 {
        return Err(refuse(knob, "logarithmic steps need both ends above zero"));
    }
    Ok((first, last))
}

/// In `0.1..0.5 mm` the unit is meant for both numbers.
fn with_unit_of(first: &str, second: &str) -> String {
    match (parse_quantity(first), parse_quantity(second)) {
        (Ok((_, None)), Ok((_, Some(unit)))) => format!("{first} {unit}"),
        _ => first.to_owned(),
    }
}

fn run(knob: &Knob, (first, last): (f64, f64), count: Option<u64>, logarithmic: bool, usage: Use) -> Run {
    let interval = Interval { low: first.min(last), high: first.max(last), logarithmic };
    let whole = knob.is_integer() || knob.is_categorical();
    let available = if whole || first == last { ((last - first).abs() + 1.0) as u64 } else { u64::MAX };
    let takes_all = whole && (usage != Use::Grid || available <= EVERY_INTEGER_UP_TO);
    let count = count.unwrap_or(if takes_all { available } else { DEFAULT_COUNT }).min(available);
    Run { interval, count, descending: first > last, whole }
}
