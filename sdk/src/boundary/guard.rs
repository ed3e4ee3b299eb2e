//! Turns a panic into a message, since one that reached the C boundary would abort the process.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
    static LAST_PANIC: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs `work`. A panic comes back as its message and location, and prints nothing.
pub(super) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);
    let was_guarded = GUARDED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    GUARDED.set(was_guarded);
    result.map_err(|_| LAST_PANIC.take().unwrap_or_else(|| "on another thread".to_owned()))
}

fn install_hook() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !GUARDED.get() {
            return usual(info);
        }
        let place = info.location().map(|place| format!("at {}:{}: ", place.file(), place.line()));
        let message = info.payload_as_str().unwrap_or("no message");
        LAST_PANIC.set(Some(format!("{}{message}", place.unwrap_or_default())));
    }));
}
