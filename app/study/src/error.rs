use bancada_host::Fault;

use crate::FileError;

#[derive(Debug, thiserror::Error)]
pub enum StudyError {
    /// The study does not suit its model.
    #[error("{0}")]
    Setup(String),
    #[error(
        "{shape} makes {points} points, and a sweep takes at most {limit}. \
         Use fewer values, or sample the same ranges with --samples N"
    )]
    TooLarge { shape: String, points: String, limit: u64 },
    #[error(transparent)]
    Host(#[from] bancada_host::HostError),
    #[error(transparent)]
    Import(#[from] bancada_import::ImportError),
    #[error(transparent)]
    Analysis(#[from] bancada_analysis::AnalysisError),
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot write the results: {0}")]
    Output(#[from] std::io::Error),
    #[error("the studies of {device} cannot be read: {source}")]
    Malformed { device: String, source: Box<toml::de::Error> },
    /// The model gave nothing to work with.
    #[error("{0}")]
    Failed(String),
    #[error("the study was cancelled")]
    Cancelled,
}

impl StudyError {
    pub fn fault(&self) -> Fault {
        match self {
            Self::Host(error) => error.fault(),
            Self::Analysis(error) => error.fault(),
            Self::Malformed { .. } | Self::Failed(_) | Self::Cancelled => Fault::Model,
            Self::Setup(_) | Self::TooLarge { .. } | Self::Import(_) | Self::File(_) | Self::Output(_) => {
                Fault::Input
            }
        }
    }
}
