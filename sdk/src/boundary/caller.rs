//! The host's side of the boundary: safe calls through a plugin's C table.

use std::ffi::c_void;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::abi::{self, Host, Numbers, PluginTable, Request, Span, Text};
use super::{DeviceSource, exporter};
use crate::{Listener, MessageKind};

/// A plugin whose ABI version has been checked.
#[derive(Clone, Copy)]
pub struct Plugin(&'static PluginTable);

/// One run, as it crosses the boundary.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Call {
    /// An index into the manifest's models.
    pub model: usize,
    /// From [`ModelSpec::encode`](crate::manifest::ModelSpec::encode).
    pub parameters: Vec<Vec<f64>>,
    /// Where rows of the first table are wanted, rising.
    pub abscissae: Vec<f64>,
    /// Whether the tables may be left out.
    pub scalars_only: bool,
}

/// What a plugin handed over, not yet checked against its declaration.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct RawOutput {
    /// In declared order.
    pub scalars: Vec<f64>,
    /// In any order.
    pub columns: Vec<RawColumn>,
}

/// One column that a plugin handed over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RawColumn {
    /// The table's index.
    pub table: usize,
    /// The column's index in it.
    pub column: usize,
    /// Its numbers.
    pub values: Vec<f64>,
}

/// Why a call gave no results.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Failure {
    /// The model refused its parameters.
    Invalid(String),
    /// The calculation has no answer.
    Failed(String),
    /// The run stopped because it was asked to.
    Cancelled,
    /// The plugin has a bug: it panicked, crashed, hung or broke its own declaration.
    Broken(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(message) | Self::Failed(message) | Self::Broken(message) => f.write_str(message),
            Self::Cancelled => f.write_str("cancelled"),
        }
    }
}

impl std::error::Error for Failure {}

impl Plugin {
    /// The table of a device that is linked in. See [`plugin!`](crate::plugin).
    pub const fn of<S: DeviceSource>() -> Self {
        Self(&const { exporter::table::<S>() })
    }

    /// Checks what a library's entry symbol returned.
    ///
    /// # Safety
    /// `table` is null or starts with an ABI version; if that is ours, it follows that ABI's rules and
    /// stays valid for the life of the process.
    pub unsafe fn from_table(table: *const PluginTable) -> Result<Self, String> {
        if table.is_null() {
            return Err(format!("its {} returned null", abi::ENTRY_SYMBOL));
        }
        // SAFETY: every version starts with this field, and nothing else is read before it is checked.
        let version = unsafe { table.cast::<u32>().read() };
        if version != abi::VERSION {
            return Err(format!(
                "it was built for plugin ABI version {version}, and this program speaks version {}; \
                 rebuild it against this program's SDK, or update bancada",
                abi::VERSION
            ));
        }
        // SAFETY: in this version the size follows the version.
        let size = unsafe { table.cast::<u32>().add(1).read() };
        if (size as usize) < size_of::<PluginTable>() {
            return Err(format!("its table claims {size} bytes; set `size` to sizeof(BancadaPlugin)"));
        }
        // SAFETY: version and size are right, and the caller vouches for the lifetime.
        Ok(Self(unsafe { &*table }))
    }

    /// What the entry symbol returns.
    pub const fn table(self) -> *const PluginTable {
        self.0
    }

    /// The plugin's manifest, as JSON.
    pub fn describe(self, listener: &dyn Listener) -> Result<String, Failure> {
        let describe =
            self.0.describe.ok_or_else(|| Failure::Broken("its table has no describe".to_owned()))?;
        // SAFETY: the table was checked, and `host` is valid until the function returns.
        Ok(Collector::gather(listener, |host| unsafe { describe(host) })?.manifest)
    }

    /// Runs a model on this thread.
    pub fn run(self, call: &Call, listener: &dyn Listener) -> Result<RawOutput, Failure> {
        let run = self.0.run.ok_or_else(|| Failure::Broken("its table has no run".to_owned()))?;
        let parameters: Vec<Numbers> = call.parameters.iter().map(|numbers| Span::of(numbers)).collect();
        let request = Request {
            size: size_of::<Request>() as u32,
            flags: if call.scalars_only { abi::SCALARS_ONLY } else { 0 },
            model: call.model,
            parameters: Span::of(&parameters),
            abscissae: Span::of(&call.abscissae),
        };
        // SAFETY: the table was checked, and `request`, all it borrows and `host` outlive the call.
        Ok(Collector::gather(listener, |host| unsafe { run(&request, host) })?.output)
    }
}

/// Copies what a plugin hands over during one call.
struct Collector<'a> {
    listener: &'a dyn Listener,
    manifest: String,
    output: RawOutput,
    error: Option<String>,
}

impl<'a> Collector<'a> {
    fn gather(listener: &'a dyn Listener, call: impl FnOnce(&Host) -> i32) -> Result<Self, Failure> {
        let mut collector =
            Self { listener, manifest: String::new(), output: RawOutput::default(), error: None };
        let state = (&raw mut collector).cast();
        let status = call(&Host {
            size: size_of::<Host>() as u32,
            state,
            manifest,
            progress,
            message,
            scalars,
            column,
        });
        let mut reason = || collector.error.take().unwrap_or_else(|| "it gave no reason".to_owned());
        match status {
            abi::STATUS_OK => Ok(collector),
            abi::STATUS_INVALID => Err(Failure::Invalid(reason())),
            abi::STATUS_CANCELLED => Err(Failure::Cancelled),
            abi::STATUS_PANICKED => Err(Failure::Broken(format!("the plugin panicked {}", reason()))),
            _ => Err(Failure::Failed(reason())),
        }
    }

    /// # Safety
    /// `state` comes from the [`Host`] of a call that has not returned, and is used on that call's thread.
    unsafe fn behind(state: *mut c_void) -> &'a mut Self {
        // SAFETY: `gather` made the pointer from a collector that it leaves alone during the call.
        unsafe { &mut *state.cast() }
    }
}

unsafe extern "C" fn manifest(state: *mut c_void, json: Text) {
    // SAFETY: the ABI obliges the plugin to pass its call's `state`, and a span that is valid meanwhile.
    let (collector, json) = unsafe { (Collector::behind(state), json.as_slice()) };
    collector.manifest = String::from_utf8_lossy(json).into_owned();
}

unsafe extern "C" fn progress(state: *mut c_void, fraction: f64) -> i32 {
    // SAFETY: as in `manifest`.
    let collector = unsafe { Collector::behind(state) };
    i32::from(!collector.listener.progress(fraction))
}

unsafe extern "C" fn message(state: *mut c_void, kind: u32, text: Text) {
    // SAFETY: as in `manifest`.
    let (collector, text) = unsafe { (Collector::behind(state), text.as_slice()) };
    let text = crate::text::printable_lines(&String::from_utf8_lossy(text));
    match kind {
        abi::MESSAGE_ERROR => collector.error = Some(text),
        abi::MESSAGE_WARNING => collector.listener.message(MessageKind::Warning, &text),
        abi::MESSAGE_NOTE => collector.listener.message(MessageKind::Note, &text),
        _ => collector.listener.message(MessageKind::Log, &text),
    }
}

unsafe extern "C" fn scalars(state: *mut c_void, values: Numbers) {
    // SAFETY: as in `manifest`.
    let (collector, values) = unsafe { (Collector::behind(state), values.as_slice()) };
    collector.output.scalars = values.to_vec();
}

unsafe extern "C" fn column(state: *mut c_void, table: usize, column: usize, values: Numbers) {
    // SAFETY: as in `manifest`.
    let (collector, values) = unsafe { (Collector::behind(state), values.as_slice()) };
    collector.output.columns.push(RawColumn { table, column, values: values.to_vec() });
}
