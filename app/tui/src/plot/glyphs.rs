//! The characters that plots are drawn with.

use std::fmt;
use std::str::FromStr;

use bancada_figure::{Role, Series, Style};

/// No terminal can be asked whether its font has braille, so the user chooses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Glyphs {
    #[default]
    Braille,
    Blocks,
    Ascii,
}

impl Glyphs {
    pub fn next(self) -> Self {
        match self {
            Self::Braille => Self::Blocks,
            Self::Blocks => Self::Ascii,
            Self::Ascii => Self::Braille,
        }
    }

    pub(super) fn pick(self, unicode: char, ascii: char) -> char {
        if self == Self::Ascii { ascii } else { unicode }
    }

    /// The character for a cell's dots, which are given as in [`super::dots::DOT_BITS`].
    pub(super) fn for_dots(self, dots: u8) -> char {
        let any = |bits: u8| dots & bits != 0;
        match self {
            Self::Braille => char::from_u32(0x2800 + u32::from(dots)).unwrap_or(' '),
            Self::Blocks => {
                const QUADRANTS: [char; 16] =
                    [' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█'];
                let quadrants = [0x03, 0x18, 0x44, 0xa0].map(any);
                QUADRANTS[quadrants.iter().rev().fold(0, |index, is_set| index * 2 + usize::from(*is_set))]
            }
            Self::Ascii => match [0x09, 0x12, 0x24, 0xc0].map(any) {
                [true, _, _, true] if dots & 0xc9 == 0x48 => '/',
                [true, _, _, true] if dots & 0xc9 == 0x81 => '\\',
                [true, _, _, true] => '|',
                [true, _, true, _] | [_, true, _, true] => ':',
                [true, ..] => '\'',
                [_, true, ..] => '-',
                [_, _, true, _] => '.',
                _ => '_',
            },
        }
    }

    /// The same for bands and reference lines, which must stay lighter than any curve.
    pub(super) fn for_faint_dots(self, dots: u8) -> char {
        match self {
            Self::Braille => self.for_dots(dots),
            Self::Blocks => '·',
            Self::Ascii => '.',
        }
    }

    /// A model's points are crosses.
    pub(super) fn marker(self, series: &Series, rank: usize) -> char {
        match series.role {
            role if role.is_evidence() => self.data_marker(role, rank),
            _ if series.style == Style::LinePoints => self.pick('•', '+'),
            Role::Error if rank == 0 => self.fine_marker(0.5),
            _ => self.nth("×+∗÷", "x+X~", rank),
        }
    }

    /// Measurements are solid, and other data hollow.
    pub(super) fn data_marker(self, role: Role, rank: usize) -> char {
        match role {
            Role::Measured => self.nth("●◆■▲▼", "o*#%&", rank),
            _ => self.nth("○◇□△▽", "O$=^v", rank),
        }
    }

    fn nth(self, unicode: &str, ascii: &str, rank: usize) -> char {
        let markers = if self == Self::Ascii { ascii } else { unicode };
        markers.chars().cycle().nth(rank).unwrap_or('x')
    }

    /// A marker that shows how high in its cell it is, from 0 to 1: an error strip has only a few rows.
    pub(super) fn fine_marker(self, height: f64) -> char {
        let markers = match self {
            Self::Braille => ['⣤', '⠶', '⠛'],
            Self::Blocks => ['▄', '■', '▀'],
            Self::Ascii => [',', '*', '"'],
        };
        markers[super::dots::part(height, markers.len())]
    }

    /// Where the markers of two series share a cell.
    pub(super) fn shared_marker(self) -> char {
        self.pick('◉', '@')
    }

    pub(super) fn highlight(self) -> char {
        self.pick('◈', 'X')
    }
}

impl fmt::Display for Glyphs {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Braille => "braille",
            Self::Blocks => "blocks",
            Self::Ascii => "ascii",
        })
    }
}

impl FromStr for Glyphs {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        [Self::Braille, Self::Blocks, Self::Ascii]
            .into_iter()
            .find(|glyphs| glyphs.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| format!("plots are drawn in braille, blocks or ascii, not {name:?}"))
    }
}
