//! Opens a plugin library.

#![allow(unsafe_code, reason = "this module is the plugin boundary")]

use std::env::consts::DLL_SUFFIX;
use std::error::Error;
use std::ffi::{c_int, c_void};
use std::io::Write;
use std::path::Path;

use bancada_sdk::boundary::Plugin;
use bancada_sdk::boundary::abi::{ENTRY_SYMBOL, PluginTable};
use libloading::Library;

use crate::folders;

/// Loads a library from its bytes, for the rest of the process's life.
///
/// It goes through a private file with a fresh name: the system hands back the old code for a path that it
/// has seen, and a mapped file that is overwritten crashes its user.
pub(super) fn open(image: &[u8]) -> Result<Plugin, String> {
    // Shared machines often forbid running code from the temporary folder.
    let library = open_in(&std::env::temp_dir(), image).or_else(|first_reason| {
        let state = folders::state().filter(|state| std::fs::create_dir_all(state).is_ok());
        state.and_then(|state| open_in(&state, image).ok()).ok_or(first_reason)
    })?;
    let library: &'static Library = Box::leak(Box::new(library));
    // SAFETY: the ABI fixes this signature for the entry symbol in every version.
    let entry = unsafe { library.get::<unsafe extern "C" fn() -> *const PluginTable>(ENTRY_SYMBOL) }.map_err(|_| {
        format!("it has no `{ENTRY_SYMBOL}` symbol; a Rust plugin gets one from `bancada_sdk::export!(device)`")
    })?;
    // SAFETY: the library is never unloaded, and a plugin that breaks the ABI's rules takes down only this worker.
    unsafe { Plugin::from_table(entry()) }
}

fn open_in(folder: &Path, image: &[u8]) -> Result<Library, String> {
    let uncopied = |error| format!("it could not be copied to {}: {error}", folder.display());
    let mut copy = tempfile::Builder::new()
        .prefix("bancada-")
        .suffix(DLL_SUFFIX)
        .tempfile_in(folder)
        .map_err(uncopied)?;
    copy.write_all(image).map_err(uncopied)?;
    // SAFETY: loading runs the library's initialisers. The user asked for this code, and a worker is expendable.
    unsafe { Library::new(copy.path()) }.map_err(|error| {
        let detail = error.source().map_or_else(|| error.to_string(), ToString::to_string);
        let detail = detail.replace(&format!("{}: ", copy.path().display()), "");
        format!(
            "it is not a library that this system can load ({detail}); build it as a cdylib on this machine"
        )
    })
}

/// Sends on what a C plugin has printed, so that it is reported with the run that printed it.
pub(super) fn flush_c_streams() {
    unsafe extern "C" {
        fn fflush(stream: *mut c_void) -> c_int;
    }
    // SAFETY: the C standard defines a null stream as "every open output stream".
    unsafe { fflush(std::ptr::null_mut()) };
}
