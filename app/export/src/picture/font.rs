//! The one font, carried in the program so that a server with none still makes pictures.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

pub static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the bundled font is valid"));

/// The glyph for a character (an empty box if the font has none), and its width in ems.
pub fn glyph(character: char) -> (GlyphId, f64) {
    match FACE.glyph_index(character) {
        Some(id) => (id, f64::from(FACE.glyph_hor_advance(id).unwrap_or(0)) / f64::from(FACE.units_per_em())),
        // What a viewer's own fonts will need: these are mostly ideographs.
        None => (GlyphId(0), 1.0),
    }
}

pub fn width(text: &str, size: f64) -> f64 {
    text.chars().map(|character| glyph(character).1).sum::<f64>() * size
}

/// The text, cut with an ellipsis if it is wider than `room`.
pub fn shortened(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room {
        return text.to_owned();
    }
    let mut used = width("…", size);
    let fits = |character: &char| {
        used += glyph(*character).1 * size;
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// Breaks text between words into lines no wider than `room`.
pub fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= room => *line += &format!(" {word}"),
            _ => lines.push(shortened(word, size, room)),
        }
    }
    lines
}
