//! Keys and what they are bound to. Each view declares one slice of [`Binding`]s, from which
//! dispatch, the key bar, the help, the palette and the manual all follow.

mod key;

pub use key::Key;

/// One row of the key table.
#[derive(Clone, Copy, Debug)]
pub struct Binding<A> {
    /// The first is the one the key bar shows. With none, the action is in the palette only.
    pub keys: &'static [Key],
    pub action: A,
    /// What it does, as a short imperative phrase.
    pub help: &'static str,
    /// Its word in the key bar. Neighbours with the same word share a place: `←→ adjust`.
    pub bar: Option<&'static str>,
}

pub const fn bind<A: Copy>(keys: &'static [Key], action: A, help: &'static str) -> Binding<A> {
    Binding { keys, action, help, bar: None }
}

impl<A: Copy> Binding<A> {
    /// Also shows the binding in the key bar, where earlier rows win when room is short.
    pub const fn bar(self, word: &'static str) -> Self {
        Binding { bar: Some(word), ..self }
    }

    pub fn map<B>(self, convert: impl FnOnce(A) -> B) -> Binding<B> {
        Binding { keys: self.keys, action: convert(self.action), help: self.help, bar: self.bar }
    }
}
