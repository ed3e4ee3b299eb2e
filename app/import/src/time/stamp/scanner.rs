//! A cursor over what is left of a cell.

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a>(pub &'a str);

impl<'a> Scanner<'a> {
    /// Moves on only if `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut trial = *self;
        let found = read(&mut trial)?;
        *self = trial;
        Some(found)
    }

    pub fn take(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.find(|c| !keep(c)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    pub fn skip(&mut self, any: &str) {
        self.take(|c| any.contains(c) || c == '\u{202f}' && any.contains(' '));
    }

    pub fn one_of(&mut self, any: &str) -> Option<char> {
        let first = self.0.chars().next().filter(|&c| any.contains(c))?;
        self.0 = &self.0[first.len_utf8()..];
        Some(first)
    }

    pub fn digits(&mut self) -> &'a str {
        self.take(|c| c.is_ascii_digit())
    }

    pub fn number(&mut self, most_digits: usize) -> Option<u32> {
        Some(self.digits()).filter(|digits| digits.len() <= most_digits)?.parse().ok()
    }

    pub fn field(&mut self) -> Option<u16> {
        Some(self.digits()).filter(|digits| matches!(digits.len(), 1 | 2 | 4))?.parse().ok()
    }

    pub fn word(&mut self) -> String {
        self.take(char::is_alphabetic).to_lowercase()
    }
}
