//! How the file is read: the importer's guesses, their overrides and the preparation steps, as one list.

use bancada_import::{Guess, Step, Topic};
use ratatui::text::{Line, Span};

use super::mapping::column_at;
use super::{Message, Subject, edit_entry, offer, preparing};
use crate::parts::{Item, Prompt, text};
use crate::problem::Outcome;
use crate::theme;
use crate::view::Context;

const TOPICS: [Topic; 13] = [
    Topic::Encoding,
    Topic::Separator,
    Topic::Decimal,
    Topic::HeaderLine,
    Topic::UnitsLine,
    Topic::FirstLine,
    Topic::LastLine,
    Topic::Abscissa,
    Topic::Interval,
    Topic::DateOrder,
    Topic::Clock,
    Topic::Missing,
    Topic::Sheet,
];
const AUTO: &str = "auto";
const TOPIC_WIDTH: usize = 13;

pub enum Row {
    /// With its place among the steps.
    Step(usize, Step),
    Guess(Guess),
    /// What the importer had no need, or no chance, to guess; and whether it is overridden all the same.
    Open(Topic, bool),
}

#[derive(Clone)]
pub enum Edit {
    Set(Topic, String),
    /// None of the offered values will do.
    Type(Topic),
}

/// The steps, the doubtful guesses, the other guesses, and then whatever else can be set.
pub fn rows(subject: Subject) -> Vec<Row> {
    let settings = &subject.entry.import;
    let mut guesses = subject.set.map(|set| set.guesses.clone()).unwrap_or_default();
    guesses.sort_by_key(|guess| !guess.is_doubtful);
    let units = settings.units.keys().map(|column| Topic::Unit(column.clone()));
    let open =
        TOPICS.into_iter().chain(units).filter(|topic| guesses.iter().all(|guess| guess.topic != *topic));
    let open: Vec<_> = open.map(|topic| Row::Open(topic.clone(), settings.overrides(&topic))).collect();
    let steps = settings.prepare.iter().enumerate().map(|(index, step)| Row::Step(index, step.clone()));
    steps.chain(guesses.into_iter().map(Row::Guess)).chain(open).collect()
}

impl Row {
    pub fn line(&self, width: u16) -> Line<'static> {
        let name = |name: String| Span::raw(text::left(&name, TOPIC_WIDTH.max(text::width(&name) + 1)));
        let printable = |text: &str| bancada_sdk::text::printable(text).into_owned();
        Line::from(match self {
            Self::Step(_, step) => {
                vec![
                    name(step.kind().name().to_owned()),
                    Span::styled(printable(&step.argument()), theme::CHANGED),
                ]
            }
            Self::Guess(guess) => {
                let (mark, style) = match guess {
                    Guess { is_overridden: true, .. } => (" *", theme::CHANGED),
                    Guess { is_doubtful: true, .. } => (" ?", theme::WARNING),
                    _ => ("", theme::STRONG),
                };
                let value = format!("{}{mark}", printable(&guess.value));
                let room = usize::from(width).saturating_sub(TOPIC_WIDTH + text::width(&value).max(12) + 1);
                let reason =
                    if room < 12 { String::new() } else { text::clip(&printable(&guess.reason), room) };
                let value = text::left(&value, text::width(&value).max(12) + 1);
                vec![
                    name(guess.topic.to_string()),
                    Span::styled(value, style),
                    Span::styled(reason, theme::MUTED),
                ]
            }
            Self::Open(topic, true) => {
                vec![name(printable(&topic.to_string())), Span::styled("set *", theme::CHANGED)]
            }
            Self::Open(topic, false) => {
                vec![name(topic.to_string()).style(theme::MUTED), Span::styled(AUTO, theme::MUTED)]
            }
        })
    }
}

fn row_at(index: usize, cx: &Context<Message>) -> Outcome<Row> {
    let mut rows = rows(Subject::needed(cx.workspace)?);
    Ok(rows.swap_remove(index.min(rows.len() - 1)))
}

pub fn change(index: usize, cx: &mut Context<Message>) -> Outcome {
    match row_at(index, cx)? {
        Row::Step(place, step) => preparing::ask_argument(step.kind(), step.argument(), Some(place), cx),
        Row::Guess(guess) if !guess.choices.is_empty() => {
            let choice = |value: &String| {
                let reason = if *value == guess.value { guess.reason.as_str() } else { "" };
                (
                    Item::new(bancada_sdk::text::printable(value), reason),
                    Edit::Set(guess.topic.clone(), value.clone()),
                )
            };
            let mut offers: Vec<_> = guess.choices.iter().map(choice).collect();
            offers.push((
                Item::new(AUTO, "Leave it to be guessed"),
                Edit::Set(guess.topic.clone(), AUTO.into()),
            ));
            if guess.topic == Topic::Encoding {
                offers.push((Item::new("another", "Type its name"), Edit::Type(guess.topic.clone())));
            }
            let present = guess.choices.iter().position(|value| *value == guess.value);
            offer(cx, format!("The {}", guess.topic), offers, present, Message::Reading);
        }
        Row::Guess(guess) => ask_value(guess.topic, &guess.value, cx),
        Row::Open(topic, _) => ask_value(topic, "", cx),
    }
    Ok(())
}

fn ask_value(topic: Topic, present: &str, cx: &mut Context<Message>) {
    let what = match topic {
        Topic::Sheet => "A workbook's sheet, by name or by number from 1.",
        Topic::Encoding => "Such as utf-8, utf-16le, windows-1252 or shift_jis.",
        Topic::Separator => "tab, semicolon, comma, bar or spaces.",
        Topic::Decimal => "point or comma.",
        Topic::HeaderLine | Topic::UnitsLine => "A line's number, as shown beside it, or none.",
        Topic::FirstLine | Topic::LastLine => "A line's number, as shown beside it.",
        Topic::DateOrder => "day-first, month-first or year-first.",
        Topic::Clock => "Whether 12:30 is h:mm or m:ss.",
        Topic::Interval => "The time between rows, such as 0.1 or 5 min, to make a time column from.",
        Topic::Missing => "The numbers that mean no reading, such as -9999,3276.7, or none.",
        Topic::Abscissa => "The column that the others run along.",
        Topic::Unit(_) => "Such as degC, mV or kg/h; - for a pure number. The numbers are not converted.",
    };
    let prompt = Prompt::new(format!("The {topic}"))
        .offering(present)
        .help(format!("{what}\nLeave it empty to go by the file."));
    cx.prompt(prompt, move |typed| {
        Message::Reading(Edit::Set(topic.clone(), if typed.is_empty() { AUTO.into() } else { typed }))
    });
}

pub fn ask_unit(index: usize, cx: &mut Context<Message>) -> Outcome {
    let column = column_at(Subject::needed(cx.workspace)?.table()?, index).clone();
    ask_value(Topic::Unit(column.name), column.unit.as_deref().unwrap_or_default(), cx);
    Ok(())
}

pub fn reset(index: usize, cx: &mut Context<Message>) -> Outcome {
    match row_at(index, cx)? {
        Row::Step(place, step) => {
            edit_entry(cx, format!("remove {step}"), |entry| drop(entry.import.prepare.remove(place)))
        }
        Row::Guess(Guess { topic, .. }) | Row::Open(topic, _) => apply(Edit::Set(topic, AUTO.into()), cx),
    }
}

pub fn apply(edit: Edit, cx: &mut Context<Message>) -> Outcome {
    match edit {
        Edit::Type(topic) => {
            ask_value(topic, "", cx);
            Ok(())
        }
        Edit::Set(topic, value) => {
            let mut settings = Subject::needed(cx.workspace)?.entry.import.clone();
            settings.set(&topic, &value)?;
            edit_entry(cx, format!("set the {topic}"), |entry| {
                // One choice bears on the others, so those are guessed afresh.
                (entry.import, entry.guessed) = (settings, Default::default());
            })
        }
    }
}
