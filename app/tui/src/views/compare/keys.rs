//! The Compare view's slice of the key table.

use crate::keys::Key::{self, Char};
use crate::keys::{Binding, bind};
use crate::parts::Motion;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Move(Motion),
    TurnPane(i32),
    TurnChannel(i32),
    Explain,
    Tolerance,
    Settings,
    AddRun,
    Remove,
    Arrange,
    GoToFit,
    Fit(FitAction),
    Report,
    ExportCurves,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FitAction {
    Start,
    Stop,
    Apply,
    Change,
    Share,
    Fix,
    Dismiss,
}

pub const KEYS: &[Binding<Action>] = {
    use Action::*;
    use FitAction::*;
    &[
        bind(&[Key::Tab], TurnPane(1), "Go round the verdicts, the runs side by side and the fit")
            .bar("panel"),
        bind(&[Key::BackTab], TurnPane(-1), "Go round them the other way"),
        bind(&[Key::Up, Char('k')], Move(Motion::Up), "Select the row above"),
        bind(&[Key::Down, Char('j')], Move(Motion::Down), "Select the row below"),
        bind(&[Key::PageUp], Move(Motion::PageUp), "Select a page up"),
        bind(&[Key::PageDown], Move(Motion::PageDown), "Select a page down"),
        bind(&[Key::Home], Move(Motion::First), "Select the first row"),
        bind(&[Key::End], Move(Motion::Last), "Select the last row"),
        bind(&[Char('t')], Tolerance, "Set the channel's tolerance").bar("tolerance"),
        bind(&[Key::Enter], Settings, "Set uncertainties, a weight or this measurement's own conditions")
            .bar("settings"),
        bind(&[Char('a')], AddRun, "Set another preset, model or run against the same data").bar("add run"),
        bind(&[Char('m')], Arrange, "Show the runs overlaid, or in a panel each").bar("layout"),
        bind(&[Char('f')], GoToFit, "Fit the model to the data").bar("fit"),
        bind(&[Key::Esc, Char('f')], Fit(Stop), "In a fit: stop, and keep the best values so far")
            .bar("stop"),
        bind(&[Char('a')], Fit(Apply), "In a fit: give the run the fitted values; u undoes it").bar("apply"),
        bind(&[Char('f')], Fit(Start), "In a fit: start the search").bar("start fit"),
        bind(&[Key::Enter], Fit(Change), "In a fit: change the selected row").bar("change"),
        bind(&[Char('x'), Key::Delete], Fit(Fix), "In a fit: take the parameter out").bar("remove"),
        bind(&[Char(' ')], Fit(Share), "In a fit: one value for all files, or one for each"),
        bind(&[Key::Esc], Fit(Dismiss), "In a fit: put the result away").bar("set-up"),
        bind(&[Char('i')], Explain, "Read every figure, warning and note").bar("details"),
        bind(&[Char('[')], TurnChannel(-1), "Plot the previous channel").bar("channel"),
        bind(&[Char(']')], TurnChannel(1), "Plot the next channel").bar("channel"),
        bind(&[Char('r')], Report, "Write the session's report as an HTML page").bar("report"),
        bind(&[Char('e')], ExportCurves, "Export the aligned curves as CSV"),
        bind(&[Char('x'), Key::Delete], Remove, "Remove the selected comparison"),
    ]
};
