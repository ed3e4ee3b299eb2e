//! Everything that is set against one data set, best first.

use bancada_analysis::{Candidate, Comparison, Layout, Rank, rank, side_by_side_figure};
use bancada_figure::Figure;
use bancada_sdk::text::{number, pretty_heading};
use bancada_study::Listing;
use serde::Serialize;

use super::listings::{listing, mark};
use crate::{Basis, Compare, Evaluation, Session};

/// A run or a fit, set against the data.
#[derive(Clone, Debug)]
pub struct Entrant<'a> {
    pub label: String,
    pub comparison: &'a Comparison,
    pub basis: Basis,
    /// How many of its values come from a fit.
    pub fitted: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct Ranking<'a> {
    pub data: &'a str,
    #[serde(skip)]
    pub entrants: Vec<Entrant<'a>>,
    pub ranks: Vec<Rank>,
}

impl Session {
    pub fn entrant<'a>(&self, entry: &Compare, comparison: &'a Comparison) -> Entrant<'a> {
        Entrant {
            label: entry.run.clone(),
            comparison,
            basis: self.basis(entry),
            fitted: self.calibrated_for(entry).len(),
        }
    }
}

impl<'a> Ranking<'a> {
    /// `None` with fewer than two entrants.
    pub fn new(data: &'a str, entrants: Vec<Entrant<'a>>) -> Option<Self> {
        (entrants.len() > 1).then(|| Self { data, ranks: rank(&candidates(&entrants)), entrants })
    }

    pub fn figure(&self, channel: usize, layout: Layout) -> Option<Figure> {
        side_by_side_figure(&candidates(&self.entrants), channel, layout)
    }

    pub fn listing(&self) -> Listing {
        let has_aic = self.ranks.iter().any(|rank| rank.aic.is_some());
        let channels = self.ranks.iter().take(1).flat_map(|rank| &rank.channels);
        let mut headings = vec!["rank".to_owned(), "run".to_owned(), "n".to_owned()];
        headings.extend(
            channels.map(|channel| pretty_heading(&format!("RMSE {}", channel.column), &channel.unit)),
        );
        headings.extend(has_aic.then(|| "AIC".to_owned()));
        headings.extend(["verdict".to_owned(), "basis".to_owned()]);
        let rows = (1..).zip(&self.ranks).map(|(place, rank): (usize, _)| {
            let mut cells = vec![place.to_string(), rank.label.clone(), rank.n.to_string()];
            cells.extend(rank.channels.iter().map(|channel| number(channel.rmse, 3)));
            cells.extend(has_aic.then(|| rank.aic.map_or("-".to_owned(), |aic| format!("{aic:.1}"))));
            cells.extend([mark(rank.passed), self.entrants[rank.candidate].basis.describe().to_owned()]);
            cells
        });
        listing("", headings, rows)
    }
}

fn candidates<'a>(entrants: &'a [Entrant]) -> Vec<Candidate<'a>> {
    let candidate = |entrant: &'a Entrant| Candidate {
        label: &entrant.label,
        comparison: entrant.comparison,
        fitted: (entrant.basis == Basis::Calibrated).then_some(entrant.fitted),
    };
    entrants.iter().map(candidate).collect()
}

impl Evaluation<'_> {
    /// One for each data set that has several runs or fits against it.
    pub fn rankings(&self) -> Vec<Ranking<'_>> {
        let data = self.opened.session.data.iter().zip(&self.data).filter(|(_, loaded)| loaded.is_ok());
        data.filter_map(|(data, _)| Ranking::new(&data.name, self.entrants(&data.name))).collect()
    }

    fn entrants(&self, data: &str) -> Vec<Entrant<'_>> {
        let session = &self.opened.session;
        let compared = || session.compares.iter().zip(&self.compares).filter(|(entry, _)| entry.data == data);
        let mut entrants: Vec<_> = compared()
            .filter_map(|(entry, result)| Some(session.entrant(entry, result.as_ref().ok()?)))
            .collect();
        for (fit, outcome) in session.fits.iter().zip(&self.fits) {
            let uses_it =
                |entry| session.calibrated_for(entry).iter().any(|(source, _)| source.name == fit.name);
            // A fit whose result a run already has would only stand twice.
            let Some(outcome) =
                outcome.as_ref().ok().filter(|_| !compared().any(|(entry, _)| uses_it(entry)))
            else {
                continue;
            };
            for (files, basis) in
                [(&outcome.fitted, Basis::Calibrated), (&outcome.holdout, Basis::Prediction)]
            {
                entrants.extend(files.iter().filter(|file| file.data == data).map(|comparison| Entrant {
                    label: format!("fit {}", fit.name),
                    comparison,
                    basis,
                    fitted: outcome.parameters.len(),
                }));
            }
        }
        entrants
    }
}
