//! The set-up of a fit: what is free, which data is fitted or held out, and how to search.

use bancada_analysis::{ComparisonKind, Free, Loss, TIME_OFFSET};
use bancada_session::{Fit, Loaded, Part, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::fit_bounds::{ask_bounds, bounded, describe, value_of};
use super::settings::numbers_in_use;
use super::{Cx, selected, selected_result};
use crate::parts::{Item, Picker, Prompt, Selection, text};
use crate::problem::{Outcome, Problem};
use crate::theme;
use crate::workspace::{Derived, Workspace};

#[derive(Clone, Debug, PartialEq)]
enum Row {
    Free(String),
    AddFree,
    Data(String),
    Loss,
    Starts,
    Seed,
    Name,
}

pub enum Message {
    Free(String),
    Bounds(String, String),
    Starts(String),
    Seed(String),
    /// Another fit of the same run, or a new one.
    Switch(String),
}

#[derive(Default)]
pub struct Form {
    /// Which of the run's fits is being worked on, if not its first.
    chosen: Option<String>,
    rows: Vec<(Row, [String; 3])>,
    selection: Selection,
}

impl Form {
    /// The selected run's fit. Until something is changed, it may be one that the session does not hold.
    pub fn fit(&self, workspace: &Workspace) -> Fit {
        let session = workspace.session();
        let Some(entry) = selected(workspace).map(|index| &session.compares[index]) else {
            return Fit::default();
        };
        let own = || session.fits.iter().filter(|fit| fit.run == entry.run);
        let chosen = own().find(|fit| self.chosen.as_ref() == Some(&fit.name)).or_else(|| own().next());
        chosen.cloned().unwrap_or_else(|| Fit {
            name: session.unique_name(Part::Fit, &entry.run),
            run: entry.run.clone(),
            data: vec![entry.data.clone()],
            ..Fit::default()
        })
    }

    pub fn refresh(&mut self, workspace: &Workspace) {
        let (session, fit) = (workspace.session(), self.fit(workspace));
        let parameters = workspace.parameters(&fit.run).ok();
        let words = |section: &str, name: &str, detail: String| [section.to_owned(), name.to_owned(), detail];
        let frees = (fit.spec.free.iter().map(|free| (free, "")))
            .chain(fit.spec.free_each.iter().map(|free| (free, ", each file")));
        let mut rows: Vec<_> = frees
            .map(|(free, each)| {
                (
                    Row::Free(free.key.clone()),
                    words("free", &free.key, describe(free, parameters.as_ref()) + each),
                )
            })
            .collect();
        rows.push((Row::AddFree, words("free", "+ add a parameter", String::new())));
        let names = session.data.iter().map(|data| &data.name);
        let names: Vec<_> = names.filter(|name| can_join(&fit, name, workspace)).collect();
        rows.extend(names.iter().map(|&name| {
            let role = if fit.data.contains(name) && names.len() == 1 {
                "fitted; o opens more"
            } else if fit.data.contains(name) {
                "fitted"
            } else if fit.holdout.contains(name) {
                "held out"
            } else {
                "unused; enter holds out"
            };
            (Row::Data(name.clone()), words("data", name, role.to_owned()))
        }));
        rows.push((Row::Loss, words("search", "loss", fit.spec.loss.name().to_owned())));
        rows.push((Row::Starts, words("search", "starts", fit.spec.starts.unwrap_or(1).to_string())));
        if fit.spec.starts.is_some() {
            rows.push((Row::Seed, words("search", "seed", fit.spec.seed.to_string())));
        }
        let about = if fit.result.is_some() {
            "applied; i shows it".into()
        } else {
            format!("of the run {}", fit.run)
        };
        rows.push((Row::Name, words("fit", &fit.name, about)));
        self.rows = rows;
    }

    pub fn select(&mut self, go: impl FnOnce(&mut Selection, usize)) {
        go(&mut self.selection, self.rows.len());
    }

    pub fn selected_free(&self) -> Option<&str> {
        match self.rows.get(self.selection.index) {
            Some((Row::Free(key), _)) => Some(key),
            _ => None,
        }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let rows = &self.rows;
        let name_width =
            rows.iter().map(|(_, [_, name, _])| text::width(name)).max().unwrap_or(0).min(26) + 2;
        self.selection.draw(area, buffer, rows.len(), true, |index| {
            let [section, name, detail] = &rows[index].1;
            let is_first = index == 0 || rows[index - 1].1[0] != *section;
            let section = Span::styled(text::left(if is_first { section } else { "" }, 8), theme::ACCENT);
            Line::from(vec![section, text::left(name, name_width).into(), detail.clone().into()])
        });
    }

    /// What Enter does on the selected row.
    pub fn change(&mut self, cx: Cx) -> Outcome {
        let Some((row, _)) = self.rows.get(self.selection.index).cloned() else { return Ok(()) };
        let fit = self.fit(cx.workspace);
        match row {
            Row::Free(key) => ask_bounds(&fit, key, cx),
            Row::AddFree => self.choose_parameter(cx)?,
            Row::Data(name) => {
                self.edit(cx, &format!("use of {name} in the fit"), |fit| next_role(fit, name))
            }
            Row::Loss => {
                let next = Loss::ALL.into_iter().cycle().skip_while(|loss| *loss != fit.spec.loss).nth(1);
                self.edit(cx, "the fit's loss", |fit| fit.spec.loss = next.unwrap_or_default());
                cx.say("squares suits ordinary noise; huber and cauchy give outliers less and less say");
            }
            Row::Starts => {
                let prompt = Prompt::new("Starts")
                    .help("How many searches: one from here, the rest from points within the bounds.");
                cx.prompt(prompt.offering(fit.spec.starts.unwrap_or(1).to_string()), |typed| {
                    Message::Starts(typed).into()
                });
            }
            Row::Seed => {
                let prompt = Prompt::new("Seed").help("The same seed gives the same starting points.");
                cx.prompt(prompt.offering(fit.spec.seed.to_string()), |typed| Message::Seed(typed).into());
            }
            Row::Name => choose_fit(&fit, cx),
        }
        Ok(())
    }

    pub fn choose_parameter(&self, cx: Cx) -> Outcome {
        let (fit, (_, compared)) = (self.fit(cx.workspace), selected_result(cx.workspace)?);
        let (parameters, comparison) = (cx.workspace.parameters(&fit.run)?, &compared.comparison);
        let mut offers: Vec<_> = numbers_in_use(&parameters)
            .filter(|(spec, _)| comparison.mapping.params.values().all(|key| *key != spec.key))
            .map(|(spec, _)| {
                (spec.key.clone(), format!("{}  {}", value_of(&parameters, &spec.key), spec.help))
            })
            .collect();
        if comparison.kind == ComparisonKind::Series {
            offers.push((TIME_OFFSET.to_owned(), "A shift of each file's clock".to_owned()));
        }
        offers
            .retain(|(key, _)| fit.spec.free.iter().chain(&fit.spec.free_each).all(|free| free.key != *key));
        let picker =
            Picker::new("Let the fit change", offers.iter().map(|(key, detail)| Item::new(key, detail)));
        cx.pick(picker, move |index| Message::Free(offers[index].0.clone()).into());
        Ok(())
    }

    /// Takes the selected parameter out of the fit.
    pub fn fix(&mut self, cx: Cx) {
        let Some(key) = self.selected_free() else { return };
        self.edit(cx, &format!("fix {key}"), |fit| {
            fit.spec.free.retain(|free| free.key != key);
            fit.spec.free_each.retain(|free| free.key != key);
        });
    }

    /// Switches the selected parameter between one value for all files and one for each.
    pub fn share(&mut self, cx: Cx) {
        let Some(key) = self.selected_free().map(str::to_owned) else { return };
        self.edit(cx, &format!("sharing of {key}"), |Fit { spec, .. }| {
            let shared: Vec<_> = spec.free.extract_if(.., |free| free.key == key).collect();
            spec.free.extend(spec.free_each.extract_if(.., |free| free.key == key));
            spec.free_each.extend(shared);
        });
        self.move_to(&Row::Free(key), cx.workspace);
    }

    pub fn receive(&mut self, message: Message, cx: Cx) -> Outcome {
        let whole =
            |typed: &str| typed.trim().parse::<u32>().map_err(|_| Problem::new("give a whole number"));
        match message {
            Message::Free(key) => {
                self.edit(cx, &format!("free {key}"), |fit| fit.spec.free.push(Free::new(key)));
                self.move_to(&Row::AddFree, cx.workspace);
            }
            Message::Bounds(key, typed) => {
                let bounded =
                    bounded(&key, typed.trim(), &cx.workspace.parameters(&self.fit(cx.workspace).run)?)?;
                self.edit(cx, &format!("bounds of {key}"), |Fit { spec, .. }| {
                    let mut frees = spec.free.iter_mut().chain(&mut spec.free_each);
                    frees.find(|free| free.key == key).into_iter().for_each(|free| free.clone_from(&bounded));
                });
            }
            Message::Starts(typed) => {
                let starts = Some(whole(&typed)? as usize).filter(|&starts| starts > 1);
                self.edit(cx, "the fit's starts", |fit| fit.spec.starts = starts);
            }
            Message::Seed(typed) => {
                let seed = whole(&typed)?.into();
                self.edit(cx, "the fit's seed", |fit| fit.spec.seed = seed);
            }
            Message::Switch(name) => {
                if cx.workspace.session().fits.iter().all(|fit| fit.name != name) {
                    self.edit(cx, "add a fit", |fit| (fit.name, fit.result) = (name.clone(), None));
                }
                self.chosen = Some(name);
            }
        }
        Ok(())
    }

    fn move_to(&mut self, wanted: &Row, workspace: &Workspace) {
        self.refresh(workspace);
        self.selection.index = self.rows.iter().position(|(row, _)| row == wanted).unwrap_or(0);
    }

    fn edit(&self, cx: Cx, label: &str, change: impl FnOnce(&mut Fit)) {
        let mut fit = self.fit(cx.workspace);
        change(&mut fit);
        cx.workspace.edit(label, |session| store(session, fit));
    }
}

impl From<Message> for super::Message {
    fn from(message: Message) -> Self {
        Self::FitForm(message)
    }
}

/// Puts a fit in the session, in place of any of the same name.
fn store(session: &mut Session, fit: Fit) {
    session.add_compares_of(&fit);
    match session.fits.iter_mut().find(|known| known.name == fit.name) {
        Some(known) => *known = fit,
        None => session.fits.push(fit),
    }
}

/// Data that is not set against the run would join with the mapping of the fit's other data, so it must suit that.
fn can_join(fit: &Fit, data: &str, workspace: &Workspace) -> bool {
    let session = workspace.session();
    let suits =
        |loaded: &Loaded| workspace.suits(&fit.run, &loaded.set, &session.compare_in(fit, data).mapping);
    session.compare(&fit.run, data).is_some()
        || fit.data.iter().chain(&fit.holdout).any(|own| own == data)
        || workspace.loaded(data).and_then(Derived::value).is_some_and(|loaded| suits(loaded))
}

/// Unused, held out, fitted, and round again.
fn next_role(fit: &mut Fit, name: String) {
    if fit.data.contains(&name) {
        fit.data.retain(|data| *data != name);
    } else if fit.holdout.contains(&name) {
        fit.holdout.retain(|data| *data != name);
        fit.data.push(name);
    } else {
        fit.holdout.push(name);
    }
}

fn choose_fit(current: &Fit, cx: Cx) {
    let session = cx.workspace.session();
    let keys = |fit: &Fit| fit.spec.free.iter().map(|free| free.key.as_str()).collect::<Vec<_>>().join(", ");
    let own = session.fits.iter().filter(|fit| fit.run == current.run);
    let mut offers: Vec<_> = own.map(|fit| (fit.name.clone(), keys(fit))).collect();
    offers.push((session.unique_name(Part::Fit, &current.run), "a new fit, set up like this one".to_owned()));
    let picker = Picker::new(
        format!("Fits of {}", current.run),
        offers.iter().map(|(name, detail)| Item::new(name, detail)),
    );
    cx.pick(picker, move |index| Message::Switch(offers[index].0.clone()).into());
}
