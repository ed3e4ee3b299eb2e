//! Legends. They stand above their frame, where they hide no data.

use super::axes::RIGHT_EDGE;
use super::font;
use super::marker::Marker;
use super::scene::{Anchor, Colour, Frame, LINE_HEIGHT, Pen, Scene, TEXT_SIZE};

const SAMPLE_WIDTH: f64 = 24.0;
const MOST_ENTRIES: usize = 30;

#[derive(Default)]
pub struct Entry {
    pub label: String,
    pub line: Option<Pen>,
    pub marker: Option<(Marker, Colour)>,
    /// With its opacity.
    pub patch: Option<(Colour, f64)>,
}

pub fn draw(scene: &mut Scene, left: f64, mut entries: Vec<Entry>) {
    entries.retain(|entry| !entry.label.is_empty());
    if entries.len() > MOST_ENTRIES {
        let label = format!("and {} more", entries.drain(MOST_ENTRIES..).count());
        entries.push(Entry { label, ..Entry::default() });
    }
    let mut x = f64::INFINITY;
    for entry in entries {
        let label = font::shortened(&entry.label, TEXT_SIZE, RIGHT_EDGE - left - SAMPLE_WIDTH - 6.0);
        let width = SAMPLE_WIDTH + 6.0 + font::width(&label, TEXT_SIZE);
        if x + width > RIGHT_EDGE {
            x = left;
            scene.height += LINE_HEIGHT;
        }
        let sample = Frame { left: x, top: scene.height - 14.0, width: SAMPLE_WIDTH, height: 10.0 };
        if let Some((colour, opacity)) = entry.patch {
            scene.fill(vec![sample.part((0.0, 1.0), (0.0, 1.0))], colour, opacity);
        }
        if let Some(pen) = entry.line {
            scene.stroke(vec![vec![sample.at(0.0, 0.5), sample.at(1.0, 0.5)]], pen);
        }
        if let Some((marker, colour)) = entry.marker {
            marker.draw(scene, &[sample.at(0.5, 0.5)], colour);
        }
        scene.text(&label, (x + SAMPLE_WIDTH + 6.0, sample.at(0.0, 0.5).1), Anchor::Start);
        x += width + 16.0;
    }
    scene.height += 4.0;
}
