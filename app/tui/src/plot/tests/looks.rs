use insta::assert_snapshot;

use super::PlotAction::*;
use super::*;

#[test]
fn an_overlay_in_each_set_of_glyphs() {
    let screens = [Glyphs::Braille, Glyphs::Blocks, Glyphs::Ascii]
        .map(|glyphs| text(&draw(&overlay(39.0), &PlotState::default(), glyphs, (78, 20))));
    assert_snapshot!(screens.join("\n"));
}

#[test]
fn each_kind_of_chart_with_its_cursor() {
    let screens = gallery().map(|chart| screen(&chart, &after(&chart, &[ToggleMark, CursorFarRight])));
    assert_snapshot!(screens.join("\n"));
}

#[test]
fn log_axes_and_display_units() {
    let chart = prediction();
    assert_snapshot!(screen(&chart, &after(&chart, &[ToggleLogX, ToggleLogY, NextUnitY])));
}
