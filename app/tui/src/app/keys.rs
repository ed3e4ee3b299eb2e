//! The keys that work in every view, and the table that joins them to a view's and its plot's.

use super::App;
use crate::keys::Key::{Char, Ctrl};
use crate::keys::{Binding, bind};
use crate::plot::{self, PlotAction};
use crate::view::Screen;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Global {
    Show(Screen),
    Help,
    Palette,
    OpenData,
    OpenSession,
    OpenExample,
    Save,
    SaveAs,
    Close,
    Undo,
    Redo,
    Rerun,
    CommandLine,
    ExportPicture,
    NextGlyphs,
    BuildErrors,
    Repaint,
    Suspend,
    Quit,
    Interrupt,
}

pub(crate) const GLOBAL_KEYS: &[Binding<Global>] = &[
    bind(&[Char('1')], Global::Show(Screen::Bench), "Go to the Bench: parameters, results and curves"),
    bind(&[Char('2')], Global::Show(Screen::Data), "Go to Data: how files are read and mapped"),
    bind(&[Char('3')], Global::Show(Screen::Compare), "Go to Compare: verdicts and fitting"),
    bind(&[Char('4')], Global::Show(Screen::Study), "Go to Study: sweeps, optima and sensitivity"),
    bind(&[Char('5')], Global::Show(Screen::Jobs), "Go to Jobs: progress, warnings and the log"),
    bind(&[Char('6')], Global::Show(Screen::Devices), "Go to Devices: every device and open session"),
    bind(&[Char('o')], Global::OpenData, "Open a data file").bar("open"),
    bind(&[Char('O')], Global::OpenSession, "Open a session"),
    bind(&[], Global::OpenExample, "Open an example that a device carries"),
    bind(&[Char('s'), Ctrl('s')], Global::Save, "Save the session").bar("save"),
    bind(&[Char('S')], Global::SaveAs, "Save the session under another name"),
    bind(&[], Global::Close, "Close the session"),
    bind(&[Char('u')], Global::Undo, "Undo").bar("undo"),
    bind(&[Char('U'), Ctrl('r')], Global::Redo, "Redo"),
    bind(&[Ctrl('e')], Global::Rerun, "Read the data and run everything again"),
    bind(&[Char('y')], Global::CommandLine, "Show the command line that reproduces this view"),
    bind(&[Char('E')], Global::ExportPicture, "Export the plot as an SVG or PNG picture"),
    bind(&[Char('g')], Global::NextGlyphs, "Draw in braille, blocks or ASCII"),
    bind(&[Char('!')], Global::BuildErrors, "Read the compiler's messages (plugin dev)"),
    bind(&[Char(':'), Ctrl('p')], Global::Palette, "Find a command by name").bar("commands"),
    bind(&[Char('?')], Global::Help, "Show the keys"),
    bind(&[Ctrl('l')], Global::Repaint, "Redraw the screen"),
    bind(&[Ctrl('z')], Global::Suspend, "Suspend to the shell"),
    bind(&[Char('q')], Global::Quit, "Quit"),
    bind(&[Ctrl('c')], Global::Interrupt, "Quit at once, keeping unsaved work for the next start"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Command {
    /// A row of the keys of the view on screen.
    View(usize),
    Plot(PlotAction),
    Global(Global),
}

impl App {
    /// What can be done just now. Of two bindings with one key, the earlier has it.
    pub(super) fn commands(&mut self) -> Vec<Binding<Command>> {
        let (view, workspace) = self.desks[self.current].on_screen();
        let rows = view.bindings().into_iter().filter(|binding| view.offers_row(binding.action, workspace));
        let mut commands: Vec<_> = rows.map(|binding| binding.map(Command::View)).collect();
        let has_plot = view.plot_pane().is_some_and(|pane| pane.chart().is_some());
        if has_plot {
            commands.extend(plot::KEYS.iter().map(|binding| binding.map(Command::Plot)));
        }
        let applies = |binding: &&Binding<Global>| match binding.action {
            Global::ExportPicture => has_plot,
            Global::BuildErrors => self.build.has_failed(),
            _ => true,
        };
        commands.extend(GLOBAL_KEYS.iter().filter(applies).map(|binding| binding.map(Command::Global)));
        commands
    }
}
