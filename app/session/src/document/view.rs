//! What the dashboard was showing.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::is_default;

/// Changes no result. A name that matches nothing is ignored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    #[serde(skip_serializing_if = "is_default")]
    pub screen: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub run: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub data: Option<String>,
    /// The selected comparison, counted from 0.
    #[serde(skip_serializing_if = "is_default")]
    pub compare: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub study: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub plot: Option<String>,
    /// The key of the parameter that is selected on the bench.
    #[serde(skip_serializing_if = "is_default")]
    pub parameter: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub pane: Pane,
    /// Runs that are drawn behind the current one.
    #[serde(skip_serializing_if = "is_default")]
    pub pinned: Vec<String>,
    /// By screen: the zoom, display units, log scales and hidden curves of its plot.
    #[serde(skip_serializing_if = "is_default")]
    pub charts: IndexMap<String, bancada_figure::View>,
}

/// What the Compare screen shows under its plot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pane {
    #[default]
    Verdicts,
    SideBySide,
    Fit,
}
