//! The `repr(C)` data of ABI version 1. `include/bancada.h` says the same in C and states the rules.

use std::ffi::c_void;

/// The version that this SDK speaks.
pub const VERSION: u32 = 1;

/// The one symbol that a library exports: `const BancadaPlugin *bancada_plugin(void)`.
pub const ENTRY_SYMBOL: &str = "bancada_plugin";

/// The call succeeded.
pub const STATUS_OK: i32 = 0;
/// The parameters contradict each other.
pub const STATUS_INVALID: i32 = 1;
/// The calculation has no answer.
pub const STATUS_FAILED: i32 = 2;
/// The run stopped because the host asked.
pub const STATUS_CANCELLED: i32 = 3;
/// The plugin caught a bug of its own.
pub const STATUS_PANICKED: i32 = 4;

/// Why the call is about to return another status than [`STATUS_OK`].
pub const MESSAGE_ERROR: u32 = 0;
/// The results need care.
pub const MESSAGE_WARNING: u32 = 1;
/// The results need a word of explanation.
pub const MESSAGE_NOTE: u32 = 2;
/// For the plugin's author.
pub const MESSAGE_LOG: u32 = 3;

/// A bit of [`Request::flags`]: no table will be read.
pub const SCALARS_ONLY: u32 = 1;

/// A borrowed array, valid during the call that it is passed to.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Span<T> {
    /// May be null when `length` is 0.
    pub data: *const T,
    /// The number of elements.
    pub length: usize,
}

/// UTF-8, with no terminating zero.
pub type Text = Span<u8>;
/// Numbers.
pub type Numbers = Span<f64>;

impl<T> Span<T> {
    pub(super) fn of(slice: &[T]) -> Self {
        Self { data: slice.as_ptr(), length: slice.len() }
    }

    /// # Safety
    /// `data` is null or points to `length` elements that stay unchanged for `'a`.
    pub(super) unsafe fn as_slice<'a>(&self) -> &'a [T] {
        if self.data.is_null() || self.length == 0 {
            return &[];
        }
        // SAFETY: not null, and the caller vouches for the rest.
        unsafe { std::slice::from_raw_parts(self.data, self.length) }
    }
}

/// One run of one model.
#[repr(C)]
pub struct Request {
    /// The size of this struct as the host knows it.
    pub size: u32,
    /// [`SCALARS_ONLY`], or 0.
    pub flags: u32,
    /// An index into the manifest's models.
    pub model: usize,
    /// One list for each declared parameter.
    pub parameters: Span<Numbers>,
    /// Where rows of the first table are wanted, rising. Usually empty.
    pub abscissae: Numbers,
}

/// What a plugin may call, on the calling thread, until it returns. The host copies what it is given.
#[repr(C)]
pub struct Host {
    /// The size of this struct as the host knows it.
    pub size: u32,
    /// The first argument of every function here.
    pub state: *mut c_void,
    /// Hands over the manifest, as JSON.
    pub manifest: unsafe extern "C" fn(state: *mut c_void, json: Text),
    /// Reports the share done. Returns non-zero when the run should stop.
    pub progress: unsafe extern "C" fn(state: *mut c_void, fraction: f64) -> i32,
    /// Says something, with one of the `MESSAGE_` kinds.
    pub message: unsafe extern "C" fn(state: *mut c_void, kind: u32, text: Text),
    /// Hands over all scalars, in declared order.
    pub scalars: unsafe extern "C" fn(state: *mut c_void, values: Numbers),
    /// Hands over one column of one table.
    pub column: unsafe extern "C" fn(state: *mut c_void, table: usize, column: usize, values: Numbers),
}

/// What the entry symbol returns.
#[repr(C)]
pub struct PluginTable {
    /// Read before anything else, and first in every version.
    pub abi_version: u32,
    /// The size of this struct as the plugin knows it.
    pub size: u32,
    /// Calls [`Host::manifest`] and returns a status.
    pub describe: Option<unsafe extern "C" fn(host: *const Host) -> i32>,
    /// Runs a model, hands over its results and returns a status.
    pub run: Option<unsafe extern "C" fn(request: *const Request, host: *const Host) -> i32>,
}
