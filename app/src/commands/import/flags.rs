//! The flags that say how a data file is read and prepared, for every command that takes one.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Mutex;

use bancada_import::{
    DataSet, ImportSettings, Progress, SettingError, Step, StepKind, Topic, import_file, import_reader,
};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::destination::is_stream;
use crate::output;
use crate::progress::ProgressLine;

const READING: &str = "Reading the data (each is guessed if left out)";
const PREPARING: &str = "Preparing the data (applied in the order given)";

const OVERRIDES: &[(Topic, &str, &str)] = &[
    (Topic::Sheet, "NAME|N", "The sheet of a workbook"),
    (Topic::Encoding, "LABEL", "utf-8, utf-16le, windows-1252, shift_jis, ..."),
    (Topic::Separator, "NAME", "comma, semicolon, tab, bar or spaces"),
    (Topic::Decimal, "MARK", "point or comma; the other then marks thousands"),
    (Topic::HeaderLine, "N|none", "The line with the names, counted from 1"),
    (Topic::UnitsLine, "N|none", "The line with the units"),
    (Topic::FirstLine, "N", "The first line of data"),
    (Topic::LastLine, "N", "The last line of data"),
    (Topic::DateOrder, "ORDER", "day-first, month-first or year-first"),
    (Topic::Clock, "h:mm|m:ss", "How to read a time such as 12:30"),
    (Topic::Interval, "TIME", "Make a time column with this step, such as 0.1 or 5min"),
    (Topic::Missing, "N,N|none", "The numbers that mean no reading, in place of the usual marks"),
    (Topic::Abscissa, "COLUMN", "The column that the others run along, and that --crop and --shift act on"),
];
const UNIT: &str = "unit";

fn step_help(kind: StepKind) -> (&'static str, &'static str) {
    match kind {
        StepKind::Crop => {
            ("FROM..TO", "Keep this span of the abscissa; an end may be left open, as in 2min..")
        }
        StepKind::Exclude => ("FROM..TO", "Drop this span of the abscissa"),
        StepKind::Shift => ("AMOUNT", "Add to the abscissa, such as -30 or 1.5min"),
        StepKind::Scale => ("COLUMN=FACTOR", "Multiply a column"),
        StepKind::Offset => ("COLUMN=AMOUNT", "Add to a column"),
        StepKind::Compute => {
            ("NAME=EXPRESSION", "Make a column from others, such as P=V*I or 'R [Ohm]=V/0.5'")
        }
    }
}

fn long(topic: &Topic) -> &'static str {
    topic.flag().trim_start_matches('-')
}

/// Written out by hand, because the derive would lose the order of steps given with different flags.
#[derive(Clone, Debug, Default)]
pub struct ImportFlags {
    pub settings: ImportSettings,
}

impl clap::Args for ImportFlags {
    fn augment_args(command: Command) -> Command {
        let flag = |name: &'static str, value: &'static str, help: &'static str| {
            Arg::new(name).long(name).value_name(value).help(help).allow_hyphen_values(true)
        };
        let overrides = OVERRIDES.iter().map(|(topic, value, help)| flag(long(topic), value, help));
        let unit = flag(UNIT, "COLUMN=UNIT", "The unit that a column is in; nothing is converted");
        let steps = StepKind::ALL.map(|kind| {
            let (value, help) = step_help(kind);
            let step = flag(kind.name(), value, help).value_parser(move |typed: &str| kind.parse(typed));
            step.action(ArgAction::Append).help_heading(PREPARING)
        });
        let reading = overrides.chain([unit.action(ArgAction::Append)]);
        command.args(reading.map(|flag| flag.help_heading(READING))).args(steps)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for ImportFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let invalid = |flag: &str, error: SettingError| {
            clap::Error::raw(ErrorKind::InvalidValue, format!("--{flag}: {error}"))
        };
        for (topic, ..) in OVERRIDES {
            if let Some(typed) = matches.get_one::<String>(long(topic)) {
                self.settings.set(topic, typed).map_err(|error| invalid(long(topic), error))?;
            }
        }
        for typed in matches.get_many::<String>(UNIT).into_iter().flatten() {
            let malformed = || SettingError { found: typed.clone(), expected: "COLUMN=UNIT".to_owned() };
            let set = typed
                .rsplit_once('=')
                .ok_or_else(malformed)
                .and_then(|(column, unit)| self.settings.set(&Topic::Unit(column.trim().to_owned()), unit));
            set.map_err(|error| invalid(UNIT, error))?;
        }
        let placed = |kind: StepKind| {
            Some(matches.indices_of(kind.name())?.zip(matches.get_many::<Step>(kind.name())?))
        };
        let mut steps: Vec<_> = StepKind::ALL.into_iter().filter_map(placed).flatten().collect();
        steps.sort_by_key(|&(place, _)| place);
        self.settings.prepare.extend(steps.into_iter().map(|(_, step)| step.clone()));
        Ok(())
    }
}

impl ImportFlags {
    /// Imports a file, or standard input for `-`, showing progress and then the importer's warnings.
    pub fn load(&self, path: &Path) -> anyhow::Result<DataSet> {
        let line = Mutex::new(ProgressLine::start());
        let monitor = |progress: Progress| {
            if let Ok(mut line) = line.lock() {
                match path.is_file() {
                    true => line.show(format_args!("reading: {:.0} %", 100.0 * progress.fraction())),
                    false => line.show(format_args!("reading: {} MB", progress.bytes_read / 1_000_000)),
                }
            }
            ControlFlow::Continue(())
        };
        let data = if is_stream(path) {
            if io::stdin().is_terminal() {
                output::note("reading the table from the keyboard; end it with Ctrl-D");
            }
            import_reader("standard input", io::stdin(), &self.settings, &monitor)
        } else {
            import_file(path, &self.settings, &monitor)
        };
        drop(line);
        let data = data?;
        data.warnings.iter().for_each(|warning| output::warn(format_args!("{}: {warning}", data.name)));
        Ok(data)
    }
}
