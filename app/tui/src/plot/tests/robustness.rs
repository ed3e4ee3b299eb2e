use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::plot::KEYS;

const GLYPHS: [Glyphs; 3] = [Glyphs::Braille, Glyphs::Blocks, Glyphs::Ascii];

#[test]
fn every_chart_stays_inside_an_area_of_any_size() {
    for chart in gallery() {
        let state = after(&chart, &[PlotAction::ToggleMark, PlotAction::CursorRight]);
        for (width, height) in
            [0, 1, 2, 11, 12, 13, 20, 40].into_iter().flat_map(|w| (0..18).map(move |h| (w, h)))
        {
            let area = Rect::new(2, 1, width, height);
            let mut buffer = Buffer::empty(Rect::new(0, 0, width + 4, height + 2));
            Plot::new(&chart, Glyphs::Braille).render(area, &mut buffer, &state);
            assert!(buffer.area.positions().all(|at| area.contains(at) || buffer[at].symbol() == " "));
        }
    }
}

#[test]
fn no_numbers_names_or_keys_break_a_plot() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for chart in (0..100).flat_map(awkward_charts).chain(gallery()) {
        let mut state = PlotState::default();
        for _ in 0..20 {
            state.apply(KEYS.choose(&mut random).unwrap().action, &chart);
            let size = (random.random_range(0..50), random.random_range(0..20));
            let buffer = draw(&chart, &state, *GLYPHS.choose(&mut random).unwrap(), size);
            assert!(!buffer.content.iter().any(|cell| cell.symbol().contains(char::is_control)));
        }
    }
}
