//! A scene as PNG.

use tiny_skia::{
    Color, FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use super::font::{self, FACE};
use super::scene::{Anchor, Colour, Item, Pen, Point, Scene, WIDTH};
use crate::ExportError;

/// 2250 pixels across: 300 an inch at the width of a page.
const SCALE: f32 = 3.125;
const TALLEST: f64 = 10_000.0;

pub fn write(scene: &Scene) -> Result<Vec<u8>, ExportError> {
    let pixels = |length: f64| (length as f32 * SCALE).ceil() as u32;
    let page = (scene.height <= TALLEST).then(|| Pixmap::new(pixels(WIDTH), pixels(scene.height))).flatten();
    let mut page = page.ok_or_else(|| ExportError::Png("it is too tall".to_owned()))?;
    page.fill(Color::WHITE);
    for item in &scene.items {
        draw(&mut page, item);
    }
    page.encode_png().map_err(|error| ExportError::Png(error.to_string()))
}

fn draw(page: &mut Pixmap, item: &Item) {
    let to_pixels = Transform::from_scale(SCALE, SCALE);
    match item {
        // One at a time: the rasteriser slows down sharply when many edges share a row.
        Item::Stroke { paths, pen } => {
            let (paint, stroke) = (paint(pen.colour, 1.0), stroke(pen));
            for path in paths.iter().filter_map(|points| path(points)) {
                page.stroke_path(&path, &paint, &stroke, to_pixels, None);
            }
        }
        Item::Fill { polygons, colour, opacity } => {
            for path in polygons.iter().filter_map(|points| path(points)) {
                page.fill_path(&path, &paint(*colour, *opacity), FillRule::Winding, to_pixels, None);
            }
        }
        Item::Text { text, at, size, anchor } => {
            let (before, angle) = match anchor {
                Anchor::Start => (0.0, 0.0),
                Anchor::Middle => (0.5, 0.0),
                Anchor::End => (1.0, 0.0),
                Anchor::Upright => (0.5, -90.0),
            };
            let baseline = to_pixels.pre_translate(at.0 as f32, at.1 as f32).pre_rotate(angle);
            let per_unit = *size as f32 / f32::from(FACE.units_per_em());
            let mut pen = -before * font::width(text, *size);
            for (glyph, advance) in text.chars().map(font::glyph) {
                let mut outline = Outline(PathBuilder::new());
                FACE.outline_glyph(glyph, &mut outline);
                if let Some(path) = outline.0.finish() {
                    let place = baseline.pre_translate(pen as f32, 0.0).pre_scale(per_unit, -per_unit);
                    page.fill_path(&path, &paint(Colour::TEXT, 1.0), FillRule::Winding, place, None);
                }
                pen += advance * size;
            }
        }
    }
}

fn path(points: &[Point]) -> Option<Path> {
    let mut builder = PathBuilder::new();
    let (x, y) = *points.first()?;
    builder.move_to(x as f32, y as f32);
    // A lone point needs a little length to get its round ends.
    let nudged = (points.len() == 1).then_some((x + 0.01, y));
    for (x, y) in points[1..].iter().chain(&nudged) {
        builder.line_to(*x as f32, *y as f32);
    }
    builder.finish()
}

fn paint(Colour([red, green, blue]): Colour, opacity: f64) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (opacity * 255.0) as u8);
    paint
}

fn stroke(pen: &Pen) -> Stroke {
    Stroke {
        width: pen.width as f32,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        dash: StrokeDash::new(pen.dashes.to_vec(), 0.0),
        ..Stroke::default()
    }
}

struct Outline(PathBuilder);

impl ttf_parser::OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
