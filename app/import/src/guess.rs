//! The choices that the importer made, and how each is overridden.

use std::fmt;

use bancada_sdk::units::Unit;

use crate::text::encoding_named;
use crate::{ClockFields, DateOrder, Decimal, ImportSettings, Separator, SettingError};

/// What a guess is about. Each topic is one field of [`ImportSettings`] and one flag.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Topic {
    Sheet,
    Encoding,
    Separator,
    Decimal,
    HeaderLine,
    UnitsLine,
    FirstLine,
    LastLine,
    DateOrder,
    Clock,
    Interval,
    Missing,
    Abscissa,
    /// The unit of the named column. Units are shown with their columns, not among the guesses.
    Unit(String),
}

impl Topic {
    /// The command-line flag that overrides it.
    pub fn flag(&self) -> &'static str {
        match self {
            Self::Sheet => "--sheet",
            Self::Encoding => "--encoding",
            Self::Separator => "--separator",
            Self::Decimal => "--decimal",
            Self::HeaderLine => "--header-line",
            Self::UnitsLine => "--units-line",
            Self::FirstLine => "--first-line",
            Self::LastLine => "--last-line",
            Self::DateOrder => "--date-order",
            Self::Clock => "--clock",
            Self::Interval => "--interval",
            Self::Missing => "--missing",
            Self::Abscissa => "--abscissa",
            Self::Unit(_) => "--unit",
        }
    }

    /// The usual values, whatever the file.
    pub(crate) fn fixed_choices(&self) -> &'static [&'static str] {
        match self {
            Self::Encoding => {
                &["utf-8", "windows-1252", "windows-1250", "windows-1251", "utf-16le", "macintosh"]
            }
            Self::Separator => Separator::NAMES,
            Self::Decimal => Decimal::NAMES,
            Self::DateOrder => DateOrder::NAMES,
            Self::Clock => ClockFields::NAMES,
            _ => &[],
        }
    }
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unit(column) => write!(f, "unit of {column}"),
            _ => f.pad(&self.flag()[2..].replace('-', " ")),
        }
    }
}

/// One choice that was made in reading a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guess {
    pub topic: Topic,
    /// As [`ImportSettings::set`] and the topic's flag take it.
    pub value: String,
    /// Why, in a few words.
    pub reason: String,
    /// The file could as well be read another way; a warning says how.
    pub is_doubtful: bool,
    /// The settings said so: this was not guessed.
    pub is_overridden: bool,
    /// Values to offer. Where there is none, the user types one.
    pub choices: Vec<String>,
}

/// The value of a topic that has none: no header line, no missing marks.
pub(crate) const NONE: &str = "none";

impl ImportSettings {
    /// Overrides a guess with a value as a user types it. `auto` leaves it to the importer again.
    pub fn set(&mut self, topic: &Topic, value: &str) -> Result<(), SettingError> {
        let value = Some(value).filter(|value| *value != "auto");
        let text = value.map(|value| value.trim().to_owned());
        match topic {
            Topic::Sheet => self.sheet = text,
            Topic::Abscissa => self.abscissa = text,
            Topic::Encoding => {
                value.map(encoding_named).transpose()?;
                self.encoding = text;
            }
            Topic::Separator => self.separator = value.map(str::parse).transpose()?,
            Topic::Decimal => self.decimal = value.map(str::parse).transpose()?,
            Topic::DateOrder => self.date_order = value.map(str::parse).transpose()?,
            Topic::Clock => self.clock = value.map(str::parse).transpose()?,
            Topic::Interval => self.interval = value.map(str::parse).transpose()?,
            Topic::HeaderLine => self.header_line = value.map(line_or_none).transpose()?,
            Topic::UnitsLine => self.units_line = value.map(line_or_none).transpose()?,
            Topic::FirstLine => self.first_line = value.map(line).transpose()?,
            Topic::LastLine => self.last_line = value.map(line).transpose()?,
            Topic::Missing => self.missing = value.map(numbers).transpose()?,
            Topic::Unit(column) => match text {
                Some(unit) => {
                    Unit::parse(&unit)
                        .map_err(|error| SettingError::new(&unit, format!("a unit ({error})")))?;
                    self.units.insert(column.clone(), unit);
                }
                None => drop(self.units.remove(column)),
            },
        }
        Ok(())
    }

    /// Leaves a topic to the importer again.
    pub fn clear(&mut self, topic: &Topic) {
        // `auto` is a valid value of every topic.
        self.set(topic, "auto").ok();
    }

    /// Whether a topic is overridden.
    pub fn overrides(&self, topic: &Topic) -> bool {
        let mut cleared = self.clone();
        cleared.clear(topic);
        cleared != *self
    }

    /// The flags that give these settings on the command line, unquoted.
    pub fn to_arguments(&self) -> Vec<String> {
        fn shown(value: &Option<impl ToString>) -> Option<String> {
            value.as_ref().map(ToString::to_string)
        }
        let header =
            |line: Option<usize>| line.map(|line| if line == 0 { NONE.to_owned() } else { line.to_string() });
        let overrides = [
            (Topic::Sheet, shown(&self.sheet)),
            (Topic::Encoding, shown(&self.encoding)),
            (Topic::Separator, shown(&self.separator)),
            (Topic::Decimal, shown(&self.decimal)),
            (Topic::HeaderLine, header(self.header_line)),
            (Topic::UnitsLine, header(self.units_line)),
            (Topic::FirstLine, shown(&self.first_line)),
            (Topic::LastLine, shown(&self.last_line)),
            (Topic::DateOrder, shown(&self.date_order)),
            (Topic::Clock, shown(&self.clock)),
            (Topic::Interval, shown(&self.interval)),
            (Topic::Missing, self.missing.as_deref().map(marks_text)),
            (Topic::Abscissa, shown(&self.abscissa)),
        ];
        let units = self
            .units
            .iter()
            .map(|(column, unit)| (Topic::Unit(column.clone()), Some(format!("{column}={unit}"))));
        let flags = overrides
            .into_iter()
            .chain(units)
            .filter_map(|(topic, value)| Some([topic.flag().to_owned(), value?]));
        let steps = self.prepare.iter().map(|step| [format!("--{}", step.kind().name()), step.argument()]);
        flags.chain(steps).flatten().collect()
    }

    /// These settings with the guesses written in, so that a later version reads the file the same way.
    ///
    /// A choice that differs between columns stays open. So does the interval, which the file states along with a
    /// start that no setting can give.
    pub fn with_guesses(&self, guesses: &[Guess]) -> Self {
        let mut settings = self.clone();
        for guess in guesses.iter().filter(|guess| !guess.is_overridden && guess.topic != Topic::Interval) {
            settings.set(&guess.topic, &guess.value).ok();
        }
        settings
    }
}

/// The value of [`Topic::Missing`] for these marks.
pub(crate) fn marks_text(marks: &[f64]) -> String {
    let texts: Vec<_> = marks.iter().map(|&mark| bancada_sdk::text::exact(mark)).collect();
    if texts.is_empty() { NONE.to_owned() } else { texts.join(",") }
}

fn line(text: &str) -> Result<usize, SettingError> {
    let number = text.trim().parse().ok().filter(|&number| number > 0);
    number.ok_or_else(|| SettingError::new(text, "a line number, counted from 1"))
}

fn line_or_none(text: &str) -> Result<usize, SettingError> {
    if matches!(text.trim(), NONE | "0") { Ok(0) } else { line(text) }
}

fn numbers(text: &str) -> Result<Vec<f64>, SettingError> {
    if text.trim() == NONE {
        return Ok(Vec::new());
    }
    let number = |part: &str| part.trim().parse().ok().filter(|value: &f64| value.is_finite());
    let all: Option<_> = text.split(',').map(number).collect();
    all.ok_or_else(|| SettingError::new(text, "numbers between commas, such as -9999,3276.7, or none"))
}
