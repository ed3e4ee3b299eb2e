//! What the terminal can show, judged from the environment alone: answers to queries come back late over
//! SSH and act as typed keys.

use crate::plot::Glyphs;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Appearance {
    pub glyphs: Glyphs,
    pub colour: bool,
}

impl Appearance {
    pub fn from_environment() -> Self {
        Self::judge(|name| std::env::var(name).ok())
    }

    fn judge(variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let terminal = set("TERM").unwrap_or_default();
        // No locale at all is usual in containers and over SSH, whose terminals do speak UTF-8.
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let is_unicode = locale.is_none_or(|name| name.to_lowercase().contains("utf"));
        let is_antique = terminal.starts_with("vt") || terminal == "dumb";
        let glyphs = match terminal.as_str() {
            _ if is_antique || !is_unicode => Glyphs::Ascii,
            "linux" => Glyphs::Blocks,
            _ => Glyphs::Braille,
        };
        Self { glyphs, colour: set("NO_COLOR").is_none() && !is_antique }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judge(variables: &[(&str, &str)]) -> Appearance {
        Appearance::judge(|name| {
            variables.iter().find(|(key, _)| *key == name).map(|(_, value)| (*value).into())
        })
    }

    #[test]
    fn glyphs_follow_the_terminal_and_the_locale() {
        assert_eq!(judge(&[]).glyphs, Glyphs::Braille);
        assert_eq!(judge(&[("LANG", "pt_BR.UTF-8")]).glyphs, Glyphs::Braille);
        assert_eq!(judge(&[("TERM", "linux")]).glyphs, Glyphs::Blocks);
        assert_eq!(judge(&[("LC_ALL", "C"), ("LANG", "en_GB.utf8")]).glyphs, Glyphs::Ascii);
    }

    #[test]
    fn no_color_counts_unless_it_is_empty() {
        assert!(!judge(&[("NO_COLOR", "1")]).colour);
        assert!(judge(&[("NO_COLOR", "")]).colour);
    }
}
