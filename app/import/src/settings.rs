//! The overrides of the importer's guesses, as sessions save them.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Amount, SettingError, Step};

/// How to read a file. Whatever is left out is guessed. Lines count from 1, as in an editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ImportSettings {
    /// A workbook's sheet, by name or by number from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// A label such as `utf-8`, `utf-16le` or `windows-1252`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub separator: Option<Separator>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Decimal>,
    /// The line with the columns' names; 0 if there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub header_line: Option<usize>,
    /// The line with the columns' units; 0 if there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub units_line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clock: Option<ClockFields>,
    /// The column that the others run along.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub abscissa: Option<String>,
    /// The time between rows, in seconds if bare, from which a time column is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interval: Option<Amount>,
    /// The numbers that mean "no reading", in place of the marks that loggers commonly use.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missing: Option<Vec<f64>>,
    /// Units by column, in place of the file's; an empty one removes the unit. Values are not converted.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub units: BTreeMap<String, String>,
    /// Applied in order, after reading.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub prepare: Vec<Step>,
}

impl ImportSettings {
    /// Whether everything is left to the importer.
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

/// Declares an enum with one name a variant for sessions, flags and the screen, and other spellings for flags.
macro_rules! named_choices {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $text:literal $(| $alias:literal)*,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $name {
            $(#[serde(rename = $text)] $variant,)+
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];
            pub const NAMES: &[&str] = &[$($text),+];
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(Self::NAMES[*self as usize])
            }
        }

        impl FromStr for $name {
            type Err = SettingError;

            fn from_str(text: &str) -> Result<Self, SettingError> {
                match text.to_lowercase().as_str() {
                    $($text $(| $alias)* => Ok(Self::$variant),)+
                    _ => Err(SettingError::new(text, format!("one of {}", Self::NAMES.join(", ")))),
                }
            }
        }
    };
}

named_choices! {
    /// What stands between the cells of a row. Where two fit equally well, the earlier is taken.
    Separator {
        Tab = "tab" | "\t" | "\\t",
        Semicolon = "semicolon" | ";",
        Comma = "comma" | ",",
        Bar = "bar" | "|" | "pipe",
        Spaces = "spaces" | " " | "space",
    }
}

impl Separator {
    pub(crate) fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Comma => b',',
            Self::Bar => b'|',
            Self::Spaces => b' ',
        }
    }
}

named_choices! {
    /// The decimal mark. The other of the two then marks thousands.
    Decimal {
        Point = "point" | "." | "dot",
        Comma = "comma" | ",",
    }
}

named_choices! {
    /// How to read a date such as 03/04/21.
    DateOrder {
        DayFirst = "day-first" | "dmy",
        MonthFirst = "month-first" | "mdy",
        YearFirst = "year-first" | "ymd",
    }
}

named_choices! {
    /// How to read a time of two fields, such as 12:30.
    ClockFields {
        HoursMinutes = "h:mm" | "hh:mm" | "h:m",
        MinutesSeconds = "m:ss" | "mm:ss" | "m:s",
    }
}
