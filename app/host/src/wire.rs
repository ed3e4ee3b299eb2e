//! What the host and a worker say to each other. Both are the same binary, so this is no stable format.
//!
//! A frame is its length as a little-endian `u64`, then its content in postcard's encoding, which writes
//! an `f64` as its eight raw bytes.

use std::io::{self, Read};
use std::time::Duration;

use bancada_sdk::MessageKind;
use bancada_sdk::boundary::{Call, Failure, RawOutput};
use serde::{Deserialize, Serialize};

use crate::Tables;

pub(crate) const HEADER: usize = size_of::<u64>();

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum PluginId {
    /// An index into the bundled devices.
    Bundled(usize),
    /// One reading of one file.
    Library(u64),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    /// The next frame is a library's bytes. A failure to open it is the answer to each later task.
    Receive(PluginId),
    Work(PluginId, Task),
    /// Stops the task in hand, if there still is one.
    Cancel,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Task {
    Describe,
    Run {
        call: Call,
        tables: Tables,
        /// The model is told to stop once it has run this long.
        budget: Option<Duration>,
    },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Progress(f64),
    Message(MessageKind, String),
    Done(Result<Answer, Failure>),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Answer {
    Manifest(String),
    Output(RawOutput),
}

pub(crate) fn header(length: usize) -> [u8; HEADER] {
    (length as u64).to_le_bytes()
}

pub(crate) fn frame(content: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut frame = postcard::to_extend(content, vec![0; HEADER]).map_err(io::Error::other)?;
    let header = header(frame.len() - HEADER);
    frame[..HEADER].copy_from_slice(&header);
    Ok(frame)
}

pub(crate) fn read_frame(from: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut header = [0; HEADER];
    from.read_exact(&mut header)?;
    let mut content = vec![0; u64::from_le_bytes(header) as usize];
    from.read_exact(&mut content)?;
    Ok(content)
}

/// The content of the first frame in `received`, if all of it is there.
pub(crate) fn complete_frame(received: &[u8]) -> Option<&[u8]> {
    let (header, rest) = received.split_first_chunk()?;
    rest.get(..u64::from_le_bytes(*header) as usize)
}
