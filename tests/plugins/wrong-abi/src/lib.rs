//! A plugin from the future: nothing after its version may be read.

#![allow(unsafe_code, reason = "this is a plugin boundary")]

static VERSION_AND_NOTHING_ELSE: u32 = bancada_sdk::boundary::abi::VERSION + 98;

#[unsafe(no_mangle)]
pub extern "C" fn bancada_plugin() -> *const u32 {
    &VERSION_AND_NOTHING_ELSE
}
