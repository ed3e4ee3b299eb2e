//! Seeded parameter values inside the declared ranges, with a liking for their ends.

use crate::manifest::{ModelSpec, NumberSpec, ParameterKind, ParameterSpec, Value};
use crate::text;

/// SplitMix64 (Steele, Lea and Flood, 2014). A crate for this would lengthen every plugin's build.
pub(super) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// From 0 up to, but not including, 1.
    fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// `defaults` with anything from one to all of its values redrawn. Changing only a few gets past the
    /// model's checks for contradictions more often.
    pub fn vary(&mut self, model: &ModelSpec, defaults: &[Value]) -> Vec<Value> {
        let count = defaults.len() as f64;
        let (chance, surely) = (count.powf(self.share()) / count, (self.share() * count) as usize);
        let value = |(index, (spec, default)): (usize, (&ParameterSpec, &Value))| {
            let redraw = index == surely || self.share() < chance;
            redraw
                .then(|| spec.accept(self.draw(&spec.kind)).ok())
                .flatten()
                .unwrap_or_else(|| default.clone())
        };
        model.parameters.iter().zip(defaults).enumerate().map(value).collect()
    }

    fn draw(&mut self, kind: &ParameterKind) -> Value {
        match kind {
            ParameterKind::Number(number) => Value::Number(self.number(number)),
            &ParameterKind::Integer { min, max, .. } => {
                Value::Integer(self.between(min as f64, max as f64).round() as i64)
            }
            ParameterKind::Choice { options, .. } => {
                Value::Text(options[(self.share() * options.len() as f64) as usize].clone())
            }
            ParameterKind::Flag { .. } => Value::Flag(self.share() < 0.5),
            ParameterKind::Table(table) => {
                let mut rows = table.default.clone();
                match (3.0 * self.share()) as usize {
                    0 => rows.truncate(table.min_rows),
                    1 => rows.reverse(),
                    _ => rows.iter_mut().flatten().for_each(|cell| *cell *= 2.0 * self.share()),
                }
                Value::Table(rows)
            }
        }
    }

    fn number(&mut self, spec: &NumberSpec) -> f64 {
        // An open end is tried far from the default, but not at 1e308.
        let far = 1e6 * spec.default.abs().max(1.0);
        let min = if spec.min == f64::MIN { -far } else { spec.min };
        let max = if spec.max == f64::MAX { far } else { spec.max };
        text::round_to_digits(self.between(min, max), 4).clamp(min, max)
    }

    /// An end, or a value between them, more often near the lower one.
    fn between(&mut self, min: f64, max: f64) -> f64 {
        match self.share() {
            ..0.15 => min,
            ..0.3 => max,
            _ if min > 0.0 => min * (max / min).powf(self.share()),
            _ => min + (max - min) * self.share().powi(2),
        }
    }
}
