//! The bench's slice of the key table.

use crate::keys::Key::{self, Char};
use crate::keys::{Binding, bind};
use crate::parts::Motion;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Move(Motion),
    Nudge(i32),
    Edit,
    NextSide,
    Find,
    Reset,
    ResetAll,
    Explain,
    Fold,
    FoldAll,
    Choose(Choice),
    TurnPage(i32),
    TurnRow(i32),
    SwapPlots,
    Pin,
    Unpin,
    RemoveRun,
    Remarks,
    Fit,
    Cancel,
    Table(TableAction),
}

/// What can be picked from a list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    Device,
    Model,
    Preset,
    Run,
    Plot,
    Columns,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableAction {
    Column(i32),
    EditCell,
    AddRow,
    DeleteRow,
    Load,
    Close,
}

pub const KEYS: &[Binding<Action>] = {
    use Action::*;
    use TableAction::*;
    &[
        bind(&[Key::Up, Char('k')], Move(Motion::Up), "Select the row above").bar("select"),
        bind(&[Key::Down, Char('j')], Move(Motion::Down), "Select the row below").bar("select"),
        bind(&[Key::PageUp], Move(Motion::PageUp), "Select a page up"),
        bind(&[Key::PageDown], Move(Motion::PageDown), "Select a page down"),
        bind(&[Key::Home], Move(Motion::First), "Select the first row"),
        bind(&[Key::End], Move(Motion::Last), "Select the last row"),
        bind(&[Key::Left], Nudge(-1), "Nudge the parameter down").bar("adjust"),
        bind(&[Key::Right], Nudge(1), "Nudge the parameter up").bar("adjust"),
        bind(&[Char('('), Key::ShiftLeft], Nudge(-10), "Nudge it down ten steps"),
        bind(&[Char(')'), Key::ShiftRight], Nudge(10), "Nudge it up ten steps"),
        bind(&[Key::Enter], Edit, "Type a value, in any unit; or open the selected row").bar("edit"),
        bind(&[Key::Tab], NextSide, "Go round the parameters, the results and the plot alone").bar("panel"),
        bind(&[Char('[')], TurnPage(-1), "Show the previous plot").bar("plots"),
        bind(&[Char(']')], TurnPage(1), "Show the next plot").bar("plots"),
        bind(&[Char('/')], Find, "Find a parameter").bar("find"),
        bind(&[Char('n')], TurnRow(1), "Show the curves of the next row of points").bar("row"),
        bind(&[Char('N')], TurnRow(-1), "Show the curves of the previous row of points"),
        bind(&[Char('e')], SwapPlots, "Give the plot keys to the points, or to the row's curves"),
        bind(&[Char('d')], Choose(Choice::Device), "Go to another device").bar("device"),
        bind(&[Char('m')], Choose(Choice::Model), "Choose a model for this session").bar("model"),
        bind(&[Char('M')], Choose(Choice::Preset), "Choose a preset"),
        bind(&[Char('b')], Choose(Choice::Run), "Put another of the session's runs on the bench"),
        bind(&[Char('t')], Choose(Choice::Plot), "Choose a plot by its title"),
        bind(&[Char('x')], Choose(Choice::Columns), "Plot any column against any other"),
        bind(&[Char('p')], Pin, "Pin this run, to compare later ones with it").bar("pin"),
        bind(&[Char('P')], Unpin, "Remove the last pin"),
        bind(&[Char('f')], Fit, "Fit the model to the data, in the Compare view").bar("fit"),
        bind(&[Char('X')], Cancel, "Cancel the run that is under way"),
        bind(&[Char('r')], Reset, "Reset the parameter to the preset's value"),
        bind(&[Char('R')], ResetAll, "Reset every parameter"),
        bind(&[Char('i')], Explain, "Explain the selected row, with its provenance"),
        bind(&[Char('a')], Remarks, "Read all warnings and notes"),
        bind(&[Char(' ')], Fold, "Fold or unfold the group"),
        bind(&[Char('F')], FoldAll, "Fold or unfold every group"),
        bind(&[], RemoveRun, "Remove this run from the session"),
        bind(&[Key::Enter], Table(EditCell), "In a table: type the cell's value").bar("edit"),
        bind(&[Char('f')], Table(Load), "In a table: load it from a file, choosing the columns").bar("file"),
        bind(&[Key::Esc, Key::Tab], Table(Close), "In a table: go back to the parameters").bar("done"),
        bind(&[Char('n')], Table(AddRow), "In a table: add a new row below").bar("add"),
        bind(&[Char('x'), Key::Delete], Table(DeleteRow), "In a table: delete the row").bar("delete"),
        bind(&[Key::Left], Table(Column(-1)), "In a table: select the cell to the left").bar("column"),
        bind(&[Key::Right], Table(Column(1)), "In a table: select the cell to the right").bar("column"),
    ]
};
