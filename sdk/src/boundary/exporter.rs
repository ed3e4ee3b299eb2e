//! The plugin's side of the boundary: a [`Device`] behind the C table.

use std::io::Write;

use super::abi::{self, Host, PluginTable, Request, Span};
use super::guard;
use crate::{Context, Device, Error, Listener, MessageKind};

/// Names a device at compile time, so that plain C functions can reach it. Made by [`plugin!`](crate::plugin).
pub trait DeviceSource {
    /// The device, built on first use.
    fn device() -> &'static Device;
}

pub(super) const fn table<S: DeviceSource>() -> PluginTable {
    PluginTable {
        abi_version: abi::VERSION,
        size: size_of::<PluginTable>() as u32,
        describe: Some(describe::<S>),
        run: Some(run::<S>),
    }
}

/// The [`Plugin`](crate::boundary::Plugin) table of a `fn() -> Device`, without exporting a symbol.
#[macro_export]
macro_rules! plugin {
    ($device:expr) => {{
        struct BancadaDeviceSource;

        impl $crate::boundary::DeviceSource for BancadaDeviceSource {
            fn device() -> &'static $crate::Device {
                static BANCADA_DEVICE: ::std::sync::OnceLock<$crate::Device> = ::std::sync::OnceLock::new();
                BANCADA_DEVICE.get_or_init($device)
            }
        }

        $crate::boundary::Plugin::of::<BancadaDeviceSource>()
    }};
}

/// Makes a `cdylib` crate a plugin, given its `fn() -> Device`.
#[macro_export]
macro_rules! export {
    ($device:expr) => {
        /// The entry symbol that bancada looks for.
        #[unsafe(no_mangle)]
        pub extern "C" fn bancada_plugin() -> *const $crate::boundary::abi::PluginTable {
            $crate::plugin!($device).table()
        }
    };
}

/// The host's functions, during one call.
struct HostLine<'a>(&'a Host);

impl HostLine<'_> {
    fn say(&self, kind: u32, text: &str) {
        // SAFETY: the host's functions take its `state` until the call returns, and only copy the text.
        unsafe { (self.0.message)(self.0.state, kind, Span::of(text.as_bytes())) }
    }

    /// Runs `work` so that neither an error nor a panic gets out except as a message and a status.
    fn answer(&self, work: impl FnOnce() -> Result<(), Error>) -> i32 {
        let outcome = guard::catch(work);
        // A half-printed line would otherwise turn up during a later run.
        let _ = std::io::stdout().flush();
        let (status, message) = match outcome {
            Ok(Ok(())) => return abi::STATUS_OK,
            Ok(Err(Error::Cancelled)) => return abi::STATUS_CANCELLED,
            Ok(Err(Error::Invalid(message))) => (abi::STATUS_INVALID, message),
            Ok(Err(Error::Failed(message))) => (abi::STATUS_FAILED, message),
            Err(message) => (abi::STATUS_PANICKED, message),
        };
        self.say(abi::MESSAGE_ERROR, &message);
        status
    }
}

impl Listener for HostLine<'_> {
    fn progress(&self, fraction: f64) -> bool {
        // SAFETY: the host's functions take its `state` until the call returns.
        unsafe { (self.0.progress)(self.0.state, fraction) == 0 }
    }

    fn message(&self, kind: MessageKind, text: &str) {
        let kind = match kind {
            MessageKind::Warning => abi::MESSAGE_WARNING,
            MessageKind::Note => abi::MESSAGE_NOTE,
            MessageKind::Log => abi::MESSAGE_LOG,
        };
        self.say(kind, text);
    }
}

unsafe extern "C" fn describe<S: DeviceSource>(host: *const Host) -> i32 {
    // SAFETY: the ABI obliges the host to pass a table that is valid during the call.
    let host = unsafe { &*host };
    HostLine(host).answer(|| {
        let json =
            serde_json::to_vec(S::device().manifest()).map_err(|error| Error::failed(error.to_string()))?;
        // SAFETY: `json` outlives the callback, which only copies it.
        unsafe { (host.manifest)(host.state, Span::of(&json)) };
        Ok(())
    })
}

unsafe extern "C" fn run<S: DeviceSource>(request: *const Request, host: *const Host) -> i32 {
    // SAFETY: the ABI obliges the host to keep both structs, and all they point to, valid during the call.
    let (request, host) = unsafe { (&*request, &*host) };
    // SAFETY: as above.
    let (parameters, abscissae) = unsafe { (request.parameters.as_slice(), request.abscissae.as_slice()) };
    let line = HostLine(host);
    line.answer(|| {
        let solve = S::device().solvers.get(request.model).ok_or_else(|| Error::failed("no such model"))?;
        // SAFETY: as above.
        let mut values = parameters.iter().map(|numbers| unsafe { numbers.as_slice() });
        let written =
            solve(&mut values, &Context::new(&line, abscissae, request.flags & abi::SCALARS_ONLY != 0))?;
        // SAFETY: `written` outlives the callback, which only copies from it.
        unsafe { (host.scalars)(host.state, Span::of(&written.scalars)) };
        for (table, columns) in written.tables.iter().enumerate() {
            for (column, values) in columns.iter().enumerate() {
                // SAFETY: as for the scalars.
                unsafe { (host.column)(host.state, table, column, Span::of(values)) };
            }
        }
        Ok(())
    })
}
