//! The results of a session in words, tables and figures: one account for the terminal and the report.

mod json;
pub mod listings;
mod ranking;
mod sections;
mod verdict;

use std::fmt;

use bancada_sdk::text::printable;
use bancada_study::Findings;

pub use ranking::{Entrant, Ranking};
pub use sections::kind_of_data;
pub use verdict::Verdict;

use crate::{Evaluated, Evaluation, Part};

/// One result.
#[derive(Clone, Debug)]
pub struct Section {
    pub verdict: Verdict,
    /// What was set against what, and what agreement is worth there.
    pub context: String,
    pub findings: Findings,
}

/// Something wrong with the session itself, which its verdict takes into account.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trouble {
    pub verdict: Verdict,
    /// The line of the session's file.
    pub line: Option<usize>,
    pub message: String,
}

impl fmt::Display for Trouble {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&printable(&self.message))
    }
}

#[derive(Clone, Debug)]
pub struct Account {
    /// The worst of all.
    pub verdict: Verdict,
    pub troubles: Vec<Trouble>,
    pub sections: Vec<Section>,
}

impl Account {
    /// What the verdict rests on: "2 passed, 1 failed, 3 with nothing to judge by".
    pub fn tally(&self) -> String {
        let count = |verdict| self.sections.iter().filter(|section| section.verdict == verdict).count();
        let troubles =
            if self.troubles.len() == 1 { "problem in the session" } else { "problems in the session" };
        let counts = [
            (count(Verdict::Pass), "passed"),
            (count(Verdict::Fail), "failed"),
            (
                self.sections.iter().filter(|section| section.verdict > Verdict::Fail).count(),
                "with failed runs",
            ),
            (count(Verdict::Unjudged), "without a tolerance"),
            (self.troubles.len(), troubles),
        ];
        let told: Vec<_> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, what)| format!("{count} {what}"))
            .collect();
        if told.is_empty() { "nothing is set against data".to_owned() } else { told.join(", ") }
    }
}

impl Evaluation<'_> {
    pub fn account(&self) -> Account {
        let (troubles, sections) = (self.troubles(), self.sections());
        let verdicts = troubles
            .iter()
            .map(|trouble| trouble.verdict)
            .chain(sections.iter().map(|section| section.verdict));
        Account {
            verdict: verdicts.max().unwrap_or(Verdict::Unjudged).max(Verdict::Unjudged),
            troubles,
            sections,
        }
    }

    fn troubles(&self) -> Vec<Trouble> {
        let unread = self.opened.problems.iter().map(|problem| Trouble {
            verdict: Verdict::BadInput,
            line: Some(problem.line),
            message: problem.message.clone(),
        });
        let changed = self.data.iter().enumerate().filter_map(|(index, loaded)| {
            Some(self.trouble(Part::Data, index, Verdict::Fail, loaded.as_ref().ok()?.changed.as_ref()?))
        });
        let mut troubles: Vec<_> = unread.chain(changed).collect();
        troubles.extend(self.errors(Part::Run, &self.runs));
        troubles.extend(self.errors(Part::Data, &self.data));
        troubles.extend(self.errors(Part::Compare, &self.compares));
        troubles.extend(self.errors(Part::Fit, &self.fits));
        troubles.extend(self.errors(Part::Study, &self.studies));
        troubles.sort_by_key(|trouble| trouble.line);
        troubles
    }

    fn errors<T>(&self, part: Part, results: &[Evaluated<T>]) -> Vec<Trouble> {
        let failed =
            results.iter().enumerate().filter_map(|(index, result)| Some((index, result.as_ref().err()?)));
        failed
            .map(|(index, error)| {
                self.trouble(part, index, error.fault().into(), &error.in_keys_of_the_file())
            })
            .collect()
    }

    fn trouble(&self, part: Part, index: usize, verdict: Verdict, what: &dyn fmt::Display) -> Trouble {
        let session = &self.opened.session;
        let name = match part {
            Part::Compare => session.compares[index].title(),
            _ => session.names(part)[index].to_owned(),
        };
        Trouble {
            verdict,
            line: self.opened.lines.of(part, index),
            message: format!("{part} {name}: {what}"),
        }
    }
}
