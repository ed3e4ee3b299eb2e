//! Turns the numbers that instruments write for "no reading" into gaps.

/// Meters write 9.9E37 for an overload and 9.91E37 for no reading; loggers write the largest 32-bit float.
const OVERLOAD: f64 = 9e37;
/// The ends of an integer's or a display's range, and the -127 °C or -196.6 °F of an unplugged one-wire thermometer.
#[rustfmt::skip]
const MARKS: &[f64] = &[
    3276.7, -3276.7, -3276.8, 6553.5, 327.67, -327.68, 32767.0, -32767.0, -32768.0, 65535.0, 2_147_483_647.0,
    -2_147_483_648.0, -999.0, 999.9, -999.9, 999.99, -999.99, -999.25, 9999.0, -9999.0, 9999.9, -9999.9, 9999.99,
    -9999.99, 99999.0, -99999.0, 99999.9, -99999.9, 999_999.0, -999_999.0, -6999.0, 7999.0, -7999.0, 8888.0, -8888.0,
    -888.88, -888.8, -99.99, -99.9, -127.0, -196.6,
];

/// The least and the greatest value that is not a gap.
pub(crate) fn extremes(values: &[f64]) -> Option<(f64, f64)> {
    // Plain comparisons pass over NaN and, in lanes, become vector instructions.
    const LANES: usize = 8;
    let (mut least, mut most) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
    let mut take = |values: &[f64]| {
        for ((&value, least), most) in values.iter().zip(&mut least).zip(&mut most) {
            *least = if value < *least { value } else { *least };
            *most = if value > *most { value } else { *most };
        }
    };
    let (chunks, rest) = values.as_chunks::<LANES>();
    chunks.iter().for_each(|chunk| take(chunk));
    take(rest);
    let (least, most) =
        (least.into_iter().fold(f64::INFINITY, f64::min), most.into_iter().fold(f64::NEG_INFINITY, f64::max));
    (least <= most).then_some((least, most))
}

/// A mark that was found in a column, and how often.
pub(crate) type Found = Vec<(f64, usize)>;

fn blank(values: &mut [f64], mark: f64, found: &mut Found) {
    let count = values.iter_mut().filter(|value| **value == mark).map(|value| *value = f64::NAN).count();
    if count > 0 {
        found.push((mark, count));
    }
}

/// Which numbers mean "no reading". Infinities always do.
#[derive(Clone, Copy)]
pub(crate) struct Marks<'a> {
    pub given: &'a [f64],
    /// Whether the usual marks count too.
    pub may_guess: bool,
}

impl Marks<'_> {
    pub fn blank(self, values: &mut [f64]) -> Found {
        let Self { given, may_guess } = self;
        let mut found = Found::new();
        given.iter().for_each(|&mark| blank(values, mark, &mut found));
        while let Some((least, most)) = extremes(values) {
            let is_overload = |value: f64| value.is_infinite() || may_guess && value.abs() >= OVERLOAD;
            if let Some(mark) = [most, least].into_iter().find(|&end| is_overload(end)) {
                let count = values
                    .iter_mut()
                    .filter(|value| is_overload(**value))
                    .map(|value| *value = f64::NAN)
                    .count();
                found.push((mark, count));
            } else if let Some(mark) =
                [most, least].into_iter().find(|&end| may_guess && stands_apart(end, values))
            {
                blank(values, mark, &mut found);
            } else {
                break;
            }
        }
        found
    }
}

/// Whether a column's extreme is a usual mark, far from the readings. A counter that reaches 9999 is not.
fn stands_apart(mark: f64, values: &[f64]) -> bool {
    if !MARKS.contains(&mark) {
        return false;
    }
    let readings: Vec<f64> = values.iter().copied().filter(|value| !MARKS.contains(value)).collect();
    match extremes(&readings) {
        Some((least, most)) => {
            let distance = (mark - most).max(least - mark);
            distance > (most - least).min(mark.abs() / 2.0) && distance > mark.abs() / 4.0
        }
        // A dead sensor never reads anything else; but a setting may well be 9999 throughout.
        None => mark <= -127.0 || mark == 3276.7 || mark == 6553.5,
    }
}
