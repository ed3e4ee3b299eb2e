//! The views, by name.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Bench,
    Data,
    Compare,
    Study,
    Jobs,
    Devices,
}

impl Screen {
    /// In the order of their number keys.
    pub const ALL: [Self; 6] =
        [Self::Bench, Self::Data, Self::Compare, Self::Study, Self::Jobs, Self::Devices];

    pub fn title(self) -> &'static str {
        match self {
            Self::Bench => "Bench",
            Self::Data => "Data",
            Self::Compare => "Compare",
            Self::Study => "Study",
            Self::Jobs => "Jobs",
            Self::Devices => "Devices",
        }
    }

    /// As a session file spells it.
    pub fn key(self) -> String {
        self.title().to_lowercase()
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|screen| screen.title().eq_ignore_ascii_case(key))
    }
}
