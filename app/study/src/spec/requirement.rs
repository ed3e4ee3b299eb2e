//! What `--require` says.

use std::str::FromStr;

use super::SyntaxError;

/// No search lands on a number exactly. A share of the limit, or an amount where that is zero.
const EQUAL_WITHIN: f64 = 1e-4;

/// A condition on a scalar or a parameter, as typed: `boiling_margin>=10` or `peak <= 400 K`.
#[derive(Clone, Debug, PartialEq)]
pub struct Requirement {
    text: String,
    pub(crate) key: String,
    pub(crate) relation: Relation,
    pub(crate) limit: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    AtLeast,
    AtMost,
    Above,
    Below,
    Equal,
}

impl Relation {
    /// Longer signs first, so that `>=` is not read as `>`.
    const SIGNS: [(&str, Self); 8] = [
        (">=", Self::AtLeast),
        ("<=", Self::AtMost),
        ("==", Self::Equal),
        ("≥", Self::AtLeast),
        ("≤", Self::AtMost),
        (">", Self::Above),
        ("<", Self::Below),
        ("=", Self::Equal),
    ];

    pub fn holds(self, value: f64, limit: f64) -> bool {
        match self {
            Self::AtLeast => value >= limit,
            Self::AtMost => value <= limit,
            Self::Above => value > limit,
            Self::Below => value < limit,
            Self::Equal => {
                (value - limit).abs() <= EQUAL_WITHIN * if limit == 0.0 { 1.0 } else { limit.abs() }
            }
        }
    }
}

text_form!(Requirement);

impl FromStr for Requirement {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let refuse = |problem: &str| {
            SyntaxError::new(text, problem, "'SCALAR>=VALUE' or 'SCALAR<=VALUE', quoted against the shell")
        };
        let ((key, limit), relation) = Relation::SIGNS
            .iter()
            .find_map(|&(sign, relation)| Some((text.split_once(sign)?, relation)))
            .ok_or_else(|| refuse("it compares nothing"))?;
        let (key, limit) = (key.trim(), limit.trim());
        if key.is_empty() || limit.is_empty() {
            return Err(refuse("one side is missing"));
        }
        if [key, limit].iter().any(|side| side.contains(['<', '>', '=', '!'])) {
            return Err(refuse("a requirement has one sign, out of >=, <=, >, < and =="));
        }
        Ok(Self { text: text.trim().to_owned(), key: key.to_owned(), relation, limit: limit.to_owned() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_longest_sign() {
        let requirement: Requirement = "margin >= -10 K".parse().unwrap();
        assert_eq!(requirement.key, "margin");
        assert_eq!(requirement.relation, Relation::AtLeast);
        assert_eq!(requirement.limit, "-10 K");
    }

    #[test]
    fn refuses_what_is_not_one_comparison() {
        for text in ["margin", ">=1", "margin<=", "1<margin<2", "margin=>1", "margin!=1"] {
            assert!(text.parse::<Requirement>().is_err(), "{text}");
        }
    }
}
