//! The Data view's slice of the key table.

use crate::keys::Key::{self, Char};
use crate::keys::{Binding, bind};
use crate::parts::Motion;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Move(Motion),
    Sideways(isize),
    NextPane(i32),
    MapColumn,
    UnmapColumn,
    ChangeReading,
    ResetReading,
    Unit,
    Tolerance,
    Prepare,
    PlotAgainst,
    ChooseModel,
    ChooseData,
    TurnData(i32),
    Follow,
    Remarks,
    StopReading,
    InferAgain,
    Kind,
    Citation,
    AcceptFile,
    Relocate,
    Export,
    Remove,
}

pub const KEYS: &[Binding<Action>] = {
    use Action::*;
    &[
        bind(&[Key::Esc], StopReading, "Stop reading the file").bar("stop"),
        bind(&[Key::Up, Char('k')], Move(Motion::Up), "Select the row above").bar("select"),
        bind(&[Key::Down, Char('j')], Move(Motion::Down), "Select the row below").bar("select"),
        bind(&[Key::PageUp], Move(Motion::PageUp), "Select a page up"),
        bind(&[Key::PageDown], Move(Motion::PageDown), "Select a page down"),
        bind(&[Key::Home], Move(Motion::First), "Select the first row"),
        bind(&[Key::End], Move(Motion::Last), "Select the last row"),
        bind(&[Key::Left], Sideways(-1), "Scroll the lines and the table left"),
        bind(&[Key::Right], Sideways(1), "Scroll the lines and the table right"),
        bind(&[Key::Enter], MapColumn, "Map the column to x, an output, a parameter or a driven table")
            .bar("map"),
        bind(&[Key::Enter], ChangeReading, "Override the guess, or edit the step").bar("change"),
        bind(&[Key::Tab], NextPane(1), "Go round the columns, the guesses and the file's lines").bar("panel"),
        bind(&[Key::BackTab], NextPane(-1), "Go round the other way"),
        bind(&[Char('r'), Key::Delete], UnmapColumn, "Unmap the column"),
        bind(&[Char('r'), Key::Delete], ResetReading, "Guess again, or remove the step").bar("reset"),
        bind(&[Char('m')], ChooseModel, "Choose the model to set the data against").bar("model"),
        bind(&[Char('p')], Prepare, "Crop, exclude, shift, scale, offset or compute").bar("prepare"),
        bind(&[Char('d')], ChooseData, "Choose a data set: a file, or what a device carries").bar("data"),
        bind(&[Char('t')], Tolerance, "Set the tolerance that gives a verdict").bar("tolerance"),
        bind(&[Char('e')], Unit, "Say what unit the column is in").bar("unit"),
        bind(&[Char('f')], Follow, "Follow the file as a logger adds to it, or stop").bar("follow"),
        bind(&[Char('x')], PlotAgainst, "Plot the column against another"),
        bind(&[Char('[')], TurnData(-1), "Show the previous data set"),
        bind(&[Char(']')], TurnData(1), "Show the next data set"),
        bind(&[Char('a')], Remarks, "Read all warnings and notes"),
        bind(&[Char('R')], InferAgain, "Forget the mapping, and infer it again"),
        bind(&[Char('A')], AcceptFile, "Accept the file as it is now, though it has changed").bar("accept"),
        bind(&[Char('F')], Relocate, "Point the data set at another file, keeping its settings"),
        bind(&[Char('K')], Kind, "Say what kind of data this is: measured, simulated, made up"),
        bind(&[Char('X')], Export, "Export the table as it was read and prepared, as CSV"),
        bind(&[Char('D')], Remove, "Remove the data set from the session"),
        bind(&[], Citation, "Say who took the data, for the report"),
    ]
};
