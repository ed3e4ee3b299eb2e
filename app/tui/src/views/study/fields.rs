//! The settings of a study's part, each as a line of text.

use std::fmt::Display;
use std::str::FromStr;

use bancada_study::{Overlay, Part, PartMut, Study};

use crate::problem::{Outcome, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// The index past the last adds one.
    Vary(usize),
    Show,
    Overlay,
    Maximize,
    Minimize,
    Require,
    MaxRuns,
    Of,
    Local,
    Samples,
    Seed,
    Name,
}

impl Field {
    pub fn all(part: Part) -> Vec<Self> {
        let others: &[_] = match part {
            Part::Sweep(_) => &[Self::Show, Self::Overlay, Self::Samples, Self::Seed, Self::Name],
            Part::Optimize(_) => {
                &[Self::Maximize, Self::Minimize, Self::Require, Self::MaxRuns, Self::Seed, Self::Name]
            }
            Part::Sensitivity(_) => &[Self::Of, Self::Local, Self::Samples, Self::Seed, Self::Name],
            Part::Calibrate(_) => &[Self::Name],
        };
        (0..part.vary().len()).map(Self::Vary).chain(others.iter().copied()).collect()
    }

    pub fn label(self) -> &'static str {
        self.wording().0
    }

    pub fn help(self) -> &'static str {
        self.wording().1
    }

    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Vary(_) => {
                ("vary", "KEY=LO..HI, KEY=LO..HI:N for N points, or KEY=A,B,C. Leave it empty to remove it.")
            }
            Self::Show => (
                "show",
                "A picture for each entry: SCALAR; TABLE.COLUMN; A, B vs X. Leave it empty for the main results.",
            ),
            Self::Overlay => (
                "overlay",
                "Data of the session or DEVICE/NAME, with `;` between several. Where names differ: DATA, COLUMN=KEY.",
            ),
            Self::Maximize => ("maximize", "A scalar, or a varied parameter."),
            Self::Minimize => ("minimize", "A scalar, or a varied parameter."),
            Self::Require => ("require", "SCALAR>=VALUE or SCALAR<=VALUE, with `;` between several."),
            Self::MaxRuns => {
                ("most runs", "Left empty, it is 200 for one parameter, and otherwise 800 for each.")
            }
            Self::Of => {
                ("of", "A scalar for a ranking or TABLE.COLUMN for a band, with `;` between several.")
            }
            Self::Local => ("local only", "true for the quick ranking alone, false for Sobol indices too."),
            Self::Samples => ("samples", "The size of the sample. A sweep without one runs its grid."),
            Self::Seed => ("seed", "Another whole number draws another sample."),
            Self::Name => ("name", "What the session calls this study."),
        }
    }

    pub fn text(self, study: &Study, part: usize) -> String {
        let Some(part) = study.parts().nth(part) else { return String::new() };
        match (self, part) {
            (Self::Name, _) => study.name.clone(),
            (Self::Vary(index), _) => joined(part.vary().get(index)),
            (Self::Show, Part::Sweep(sweep)) => joined(&sweep.plot),
            (Self::Overlay, Part::Sweep(sweep)) => joined(sweep.overlay.iter().map(overlay_text)),
            (Self::Samples, Part::Sweep(sweep)) => joined(sweep.samples),
            (Self::Seed, Part::Sweep(sweep)) => sweep.seed.to_string(),
            (Self::Maximize, Part::Optimize(search)) => joined(&search.maximize),
            (Self::Minimize, Part::Optimize(search)) => joined(&search.minimize),
            (Self::Require, Part::Optimize(search)) => joined(&search.require),
            (Self::MaxRuns, Part::Optimize(search)) => joined(search.max_runs),
            (Self::Seed, Part::Optimize(search)) => search.seed.to_string(),
            (Self::Of, Part::Sensitivity(ranking)) => joined(&ranking.of),
            (Self::Local, Part::Sensitivity(ranking)) => ranking.local.to_string(),
            (Self::Samples, Part::Sensitivity(ranking)) => joined(ranking.samples),
            (Self::Seed, Part::Sensitivity(ranking)) => ranking.seed.to_string(),
            _ => String::new(),
        }
    }

    pub fn set(self, study: &mut Study, part: usize, typed: &str) -> Outcome {
        if self == Self::Name {
            study.name = one(typed)?.ok_or_else(|| Problem::new("a study needs a name"))?;
        }
        let Some(mut part) = study.parts_mut().nth(part) else { return Ok(()) };
        if let (Self::Vary(index), Some(vary)) = (self, part.vary()) {
            vary.splice(index..vary.len().min(index + 1), several(typed)?);
        }
        match (self, part) {
            (Self::Show, PartMut::Sweep(sweep)) => sweep.plot = several(typed)?,
            (Self::Overlay, PartMut::Sweep(sweep)) => {
                sweep.overlay = several::<String>(typed)?
                    .iter()
                    .map(|text| read_overlay(text))
                    .collect::<Outcome<_>>()?;
            }
            (Self::Samples, PartMut::Sweep(sweep)) => sweep.samples = one(typed)?,
            (Self::Seed, PartMut::Sweep(sweep)) => sweep.seed = one(typed)?.unwrap_or(0),
            (Self::Maximize, PartMut::Optimize(search)) => {
                (search.maximize, search.minimize) = (one(typed)?, None)
            }
            (Self::Minimize, PartMut::Optimize(search)) => {
                (search.maximize, search.minimize) = (None, one(typed)?)
            }
            (Self::Require, PartMut::Optimize(search)) => search.require = several(typed)?,
            (Self::MaxRuns, PartMut::Optimize(search)) => search.max_runs = one(typed)?,
            (Self::Seed, PartMut::Optimize(search)) => search.seed = one(typed)?.unwrap_or(0),
            (Self::Of, PartMut::Sensitivity(ranking)) => ranking.of = several(typed)?,
            (Self::Local, PartMut::Sensitivity(ranking)) => ranking.local = one(typed)?.unwrap_or(false),
            (Self::Samples, PartMut::Sensitivity(ranking)) => ranking.samples = one(typed)?,
            (Self::Seed, PartMut::Sensitivity(ranking)) => ranking.seed = one(typed)?.unwrap_or(0),
            _ => {}
        }
        Ok(())
    }
}

/// What a part asks, in one line.
pub fn summary(study: &Study, index: usize) -> String {
    let Some(part) = study.parts().nth(index) else { return study.model.clone() };
    let run = study.run_of(part);
    let telling = |field: &Field| {
        !matches!(field, Field::Show | Field::Overlay | Field::Local | Field::Seed | Field::Name)
    };
    let fields =
        Field::all(part).into_iter().filter(telling).map(|field| (field.label(), field.text(study, index)));
    let fields = fields.filter(|(_, text)| !text.is_empty()).map(|(label, text)| format!("{label} {text}"));
    let set = run.set.iter().map(|(key, value)| format!("{key}={value}"));
    [run.model.clone()]
        .into_iter()
        .chain(run.preset.clone())
        .chain(fields)
        .chain(set)
        .collect::<Vec<_>>()
        .join(", ")
}

fn joined(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join("; ")
}

fn one<T: FromStr<Err: std::error::Error>>(typed: &str) -> Outcome<Option<T>> {
    Ok(Some(typed.trim()).filter(|typed| !typed.is_empty()).map(str::parse).transpose()?)
}

fn several<T: FromStr<Err: std::error::Error>>(typed: &str) -> Outcome<Vec<T>> {
    typed.split(';').filter_map(|item| one(item).transpose()).collect()
}

fn overlay_text(overlay: &Overlay) -> String {
    overlay.map.iter().fold(overlay.data.clone(), |text, (column, key)| format!("{text}, {column}={key}"))
}

fn read_overlay(text: &str) -> Outcome<Overlay> {
    let mut words = text.split(',').map(str::trim);
    let data = words.next().unwrap_or_default().to_owned();
    let pair = |word: &str| match word.split_once('=') {
        Some((column, key)) => Ok((column.trim().to_owned(), key.trim().to_owned())),
        None => Err(Problem::new(format!("`{word}` is not COLUMN=KEY; put `;` between data sets"))),
    };
    Ok(Overlay { data, map: words.map(pair).collect::<Outcome<_>>()? })
}
