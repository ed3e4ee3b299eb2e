//! What the user can do to a plot.

use crate::keys::{Binding, Key, bind};

/// Actions on a y axis apply to the panel of the selected curve; on a heat map or bars, scale and unit
/// apply to the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlotAction {
    /// Along x, about the cursor if there is one. The y axes follow what is in sight.
    ZoomIn,
    ZoomOut,
    ZoomInY,
    ZoomOutY,
    PanLeft,
    PanRight,
    PanUp,
    PanDown,
    /// Shows all the data again, and puts the cursors away.
    Reset,
    ToggleCursor,
    /// These show the cursor if it is not there yet.
    CursorLeft,
    CursorRight,
    CursorFarLeft,
    CursorFarRight,
    /// A row of a heat map or of bars; among curves, the previous or next one.
    CursorUp,
    CursorDown,
    /// Leaves a second cursor where the first is, to read differences from; or takes it away.
    ToggleMark,
    NextCurve,
    /// Hides or shows the selected curve.
    ToggleCurve,
    ToggleLogX,
    ToggleLogY,
    NextUnitX,
    NextUnitY,
}

pub const KEYS: &[Binding<PlotAction>] = {
    use Key::Char;
    use PlotAction::*;
    &[
        bind(&[Char('c')], ToggleCursor, "Show or hide the cursor").bar("cursor"),
        bind(&[Char('+'), Char('=')], ZoomIn, "Zoom in").bar("zoom"),
        bind(&[Char('-')], ZoomOut, "Zoom out").bar("zoom"),
        bind(&[Char('<')], PanLeft, "Pan left"),
        bind(&[Char('>')], PanRight, "Pan right"),
        bind(&[Char('z')], ZoomInY, "Zoom in on the y axis"),
        bind(&[Char('Z')], ZoomOutY, "Zoom out on the y axis"),
        bind(&[Char('^')], PanUp, "Pan up"),
        bind(&[Char('_')], PanDown, "Pan down"),
        bind(&[Char('0')], Reset, "Show the whole plot again"),
        bind(&[Char(',')], CursorLeft, "Move the cursor left"),
        bind(&[Char('.')], CursorRight, "Move the cursor right"),
        bind(&[Char('{')], CursorFarLeft, "Move the cursor far left, or a row up"),
        bind(&[Char('}')], CursorFarRight, "Move the cursor far right, or a row down"),
        bind(&[Char('C')], ToggleMark, "Leave a second cursor here, to read differences"),
        bind(&[Char('v')], NextCurve, "Select the next curve, and its panel"),
        bind(&[Char('V')], ToggleCurve, "Hide or show the selected curve"),
        bind(&[Char('l')], ToggleLogY, "Switch the y axis between linear and log"),
        bind(&[Char('L')], ToggleLogX, "Switch the x axis between linear and log"),
        bind(&[Char('w')], NextUnitY, "Show the y axis in another unit"),
        bind(&[Char('W')], NextUnitX, "Show the x axis in another unit"),
    ]
};
