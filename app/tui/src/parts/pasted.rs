//! Paths as terminals paste them when a file is dropped on the window.

use percent_encoding::percent_decode_str;

/// The path itself, out of `'/my log.csv' `, `/my\ log.csv` or `file:///my%20log.csv`.
pub fn path(pasted: &str) -> String {
    let text = pasted.trim();
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    if let Some(quoted) = inside('\'').or_else(|| inside('"')) {
        quoted.replace(r"'\''", "'")
    } else if let Some(address) = text.strip_prefix("file://") {
        percent_decode_str(address.strip_prefix("localhost").unwrap_or(address))
            .decode_utf8_lossy()
            .into_owned()
    } else {
        let mut letters = text.chars();
        std::iter::from_fn(|| {
            letters.next().and_then(|letter| if letter == '\\' { letters.next() } else { Some(letter) })
        })
        .collect()
    }
}

pub fn is_path(pasted: &str) -> bool {
    let path = path(pasted);
    (path.starts_with('/') || path.starts_with("~/")) && !path.contains(['\n', '\r'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_terminals_form_gives_the_same_path() {
        for pasted in [
            "/logs/it's é (1).csv\n",
            r"'/logs/it'\''s é (1).csv' ",
            "\"/logs/it's é (1).csv\"",
            r"/logs/it\'s\ é\ \(1\).csv ",
            "file:///logs/it's%20%C3%A9%20(1).csv",
        ] {
            assert!(is_path(pasted));
            assert_eq!(path(pasted), "/logs/it's é (1).csv");
        }
        assert_eq!(path("file:///50%.csv"), "/50%.csv");
        assert!(!is_path("quit"));
    }
}
