//! Parses the commonest numbers, such as `-23.4567`, taking all their decimals in one step.

const POWERS_OF_TEN: [u32; 8] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];

/// The number that `bytes` start with, correctly rounded, and its length.
#[inline]
pub(super) fn leading_number(bytes: &[u8]) -> Option<(f64, usize)> {
    short_decimal(bytes).or_else(|| fast_float2::parse_partial(bytes).ok())
}

/// Up to seven digits on each side of the point. Such digits and their power of ten are both exact as f64, so one
/// division rounds correctly (Clinger's fast path).
#[inline]
fn short_decimal(bytes: &[u8]) -> Option<(f64, usize)> {
    let window: &[u8; 17] = bytes.first_chunk()?;
    let is_negative = window[0] == b'-';
    let start = usize::from(is_negative);
    // Whole parts are short and alike down a column, so a loop that the processor predicts is quicker for them.
    let (mut digits, mut end, mut decimals) = (0, start, 0);
    while end < start + 7 && window[end].is_ascii_digit() {
        (digits, end) = (digits * 10 + u64::from(window[end] - b'0'), end + 1);
    }
    if end == start || window[end].is_ascii_digit() {
        return None;
    }
    if window[end] == b'.' {
        let (fraction, count) = leading_digits(window[end + 1..].first_chunk()?)?;
        (digits, end, decimals) =
            (digits * u64::from(POWERS_OF_TEN[count]) + fraction, end + 1 + count, count);
    }
    let value = digits as i64 as f64 / f64::from(POWERS_OF_TEN[decimals]);
    (!matches!(window[end], b'e' | b'E')).then_some((if is_negative { -value } else { value }, end))
}

/// The value and the count of the digits that eight bytes start with, if there are one to seven.
#[inline]
fn leading_digits(bytes: &[u8; 8]) -> Option<(u64, usize)> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(*bytes) ^ (EACH * u64::from(b'0'));
    // Adding 118 sets the top bit of a byte above nine; a carry only disturbs the bytes after it.
    let others = (digits.wrapping_add(EACH * 118) | digits) & (EACH * 0x80);
    let count = others.trailing_zeros() as usize / 8;
    if !(1..8).contains(&count) {
        return None;
    }
    // With zeros shifted in before them, neighbours merge into pairs, fours and the whole.
    let digits = digits << (64 - 8 * count);
    let pairs = digits.wrapping_mul(10).wrapping_add(digits >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100).wrapping_add(pairs >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xffff_ffff, count))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

        #[test]
        fn agrees_with_the_standard_library_to_the_bit(
            sign in prop::sample::select(&["", "-"][..]),
            whole in prop::collection::vec(b'0'..=b'9', 1..10),
            fraction in prop::collection::vec(b'0'..=b'9', 0..10),
            exponent in prop::sample::select(&["", "", "e-3"][..]),
            next in prop::sample::select(&[",", "\n", "/", ":", "é"][..]),
        ) {
            let point = if fraction.is_empty() { "" } else { "." };
            let number = [sign.as_bytes(), &whole, point.as_bytes(), &fraction, exponent.as_bytes()].concat();
            let expected: f64 = str::from_utf8(&number).unwrap().parse().unwrap();
            let (value, length) = leading_number(&[&number, next.as_bytes(), &[b'9'; 20]].concat()).unwrap();
            prop_assert_eq!((value.to_bits(), length), (expected.to_bits(), number.len()));
        }
    }
}
