//! Lines, shapes and text on a white page, in CSS pixels from the top left.

use bancada_figure::Ink;
use bancada_sdk::text::printable;

use super::font;

/// 190 mm at 96 pixels an inch: the full width of a journal's page.
pub const WIDTH: f64 = 720.0;
pub const MARGIN: f64 = 12.0;
pub const TEXT_SIZE: f64 = 12.0;
pub const LINE_HEIGHT: f64 = 18.0;
const TITLE_SIZE: f64 = 14.0;

pub type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    pub const TEXT: Self = Self([0x22, 0x22, 0x22]);
    pub const GUIDE: Self = Self([0x77, 0x77, 0x77]);
    pub const GRID: Self = Self([0xe6, 0xe6, 0xe6]);
    pub const PAPER: Self = Self([0xff, 0xff, 0xff]);

    /// Okabe and Ito's palette, which colour-blind readers can tell apart.
    pub fn of(ink: Ink) -> Self {
        const PALETTE: [[u8; 3]; 6] = [
            [0x00, 0x72, 0xb2],
            [0xd5, 0x5e, 0x00],
            [0x00, 0x9e, 0x73],
            [0xcc, 0x79, 0xa7],
            [0xe6, 0x9f, 0x00],
            [0x56, 0xb4, 0xe9],
        ];
        match ink {
            Ink::Plain => Self::TEXT,
            Ink::Palette(slot) => Self(PALETTE[slot % PALETTE.len()]),
        }
    }

    /// A share of the way to another colour.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mixed =
            |from: u8, to: u8| (f64::from(from) + share * (f64::from(to) - f64::from(from))).round() as u8;
        Self([0, 1, 2].map(|channel| mixed(self.0[channel], other.0[channel])))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// Lengths on and off; empty for a solid line.
    pub dashes: &'static [f32],
}

impl Pen {
    pub const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashes: &[] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
    /// Centred, and reading upwards.
    Upright,
}

pub enum Item {
    /// With round ends, so that a path of one point is a dot.
    Stroke {
        paths: Vec<Vec<Point>>,
        pen: Pen,
    },
    Fill {
        polygons: Vec<Vec<Point>>,
        colour: Colour,
        opacity: f64,
    },
    /// `at` is on the baseline.
    Text {
        text: String,
        at: Point,
        size: f64,
        anchor: Anchor,
    },
}

/// A rectangle that data is drawn in.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    /// The point at these fractions from the bottom left.
    pub fn at(self, x: f64, y: f64) -> Point {
        (self.left + x * self.width, self.top + (1.0 - y) * self.height)
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    /// The corners of the part between two fractions each way.
    pub fn part(self, (left, right): (f64, f64), (low, high): (f64, f64)) -> Vec<Point> {
        vec![self.at(left, low), self.at(right, low), self.at(right, high), self.at(left, high)]
    }
}

/// Grows downwards as it is laid out.
pub struct Scene {
    pub height: f64,
    pub items: Vec<Item>,
}

impl Scene {
    pub fn titled(title: &str) -> Self {
        let mut scene = Self { height: MARGIN, items: Vec::new() };
        for text in font::wrapped(&printable(title), TITLE_SIZE, WIDTH - 2.0 * MARGIN).into_iter().take(3) {
            let at = (WIDTH / 2.0, scene.height + TITLE_SIZE);
            scene.items.push(Item::Text { text, at, size: TITLE_SIZE, anchor: Anchor::Middle });
            scene.height += TITLE_SIZE * 1.6;
        }
        scene
    }

    /// Takes the next `height` of the page, between two edges.
    pub fn frame(&mut self, left: f64, right: f64, height: f64) -> Frame {
        self.height += height;
        Frame { left, top: self.height - height, width: right - left, height }
    }

    pub fn stroke(&mut self, paths: Vec<Vec<Point>>, pen: Pen) {
        if !paths.is_empty() {
            self.items.push(Item::Stroke { paths, pen });
        }
    }

    pub fn fill(&mut self, polygons: Vec<Vec<Point>>, colour: Colour, opacity: f64) {
        if !polygons.is_empty() {
            self.items.push(Item::Fill { polygons, colour, opacity });
        }
    }

    /// `at` is level with the middle of the digits.
    pub fn text(&mut self, text: &str, (x, y): Point, anchor: Anchor) {
        let drop = 0.36 * TEXT_SIZE;
        let at = if anchor == Anchor::Upright { (x + drop, y) } else { (x, y + drop) };
        self.items.push(Item::Text { text: printable(text).into_owned(), at, size: TEXT_SIZE, anchor });
    }
}
