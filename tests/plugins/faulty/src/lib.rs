//! A device whose models misbehave, each in one way, once `x` is 1 or more. Below that they are sound.
//!
//! FAULTY_DECLARATION, in the environment, spoils the declaration instead. FAULTY_MODEL keeps just one model.

#![allow(unsafe_code, reason = "some faults can only be made at the plugin boundary")]

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use bancada_sdk::boundary::abi::{Host, Numbers, PluginTable, Request, VERSION};
use bancada_sdk::prelude::*;

parameters! {
    struct Knob {
        "Fault" {
            /// The fault shows from 1 upwards.
            x: f64 = number(1.0, "-", 0.0..=2.0),
        }
    }
}

row! {
    struct Sample {
        /// Since the start.
        time: f64 = quantity("s"),
        /// Grows with time.
        value: f64 = quantity("-"),
    }
}

outputs! {
    struct Answer {
        /// Twice x.
        y: f64 = quantity("-"),
        /// A straight line.
        line: Vec<Sample> = rows(),
    }
}

fn sound(knob: &Knob, _: &Context) -> Result<Answer> {
    let line = linspace(0.0, 10.0, 11).map(|time| Sample { time, value: knob.x * time }).collect();
    Ok(Answer { y: 2.0 * knob.x, line })
}

macro_rules! misbehaving {
    ($name:literal, |$context:ident| $fault:expr) => {
        (
            $name,
            Model::new($name, "Misbehaves as its name says", |knob: &Knob, $context| {
                if knob.x >= 1.0 {
                    $fault;
                }
                sound(knob, $context)
            }),
        )
    };
}

fn models() -> Vec<(&'static str, Model)> {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let drifting = |_: &Knob, context: &Context| {
        sound(&Knob { x: RUNS.fetch_add(1, Ordering::Relaxed) as f64 }, context)
    };
    vec![
        ("ragged", Model::new("ragged", "Hands over columns of unequal length", sound)),
        ("sound", Model::new("sound", "Has no fault", sound)),
        misbehaving!("panic", |context| panic!("the flux is negative")),
        // SAFETY: none is wanted; the write is meant to end the worker.
        misbehaving!("segfault", |context| unsafe { std::ptr::dangling_mut::<u64>().write_volatile(1) }),
        misbehaving!("exit", |context| std::process::exit(7)),
        misbehaving!("loop", |context| loop {
            std::thread::sleep(Duration::from_millis(5))
        }),
        misbehaving!("deaf", |context| loop {
            _ = pause(context)
        }),
        misbehaving!("slow", |context| loop {
            pause(context)?
        }),
        misbehaving!("print", |context| print!("hello \x1b[2J from the plugin")),
        misbehaving!("fail", |context| Err(Error::failed("the solver diverged"))?),
        ("corner", Model::new("corner", "Panics only at the end of its range", cornered)),
        ("drift", Model::new("drift", "Gives another answer each time", drifting)),
    ]
}

fn cornered(knob: &Knob, context: &Context) -> Result<Answer> {
    assert!(knob.x > 0.0, "x is zero");
    sound(knob, context)
}

fn pause(context: &Context) -> Result<()> {
    std::thread::sleep(Duration::from_millis(5));
    context.progress(0.5)
}

parameters! {
    struct OddUnit { "Fault" { x: f64 = number(1.0, "florps", 0.0..=2.0) } }
}

parameters! {
    struct OutOfRange { "Fault" { x: f64 = number(3.0, "-", 0.0..=2.0) } }
}

parameters! {
    struct Twice { "Fault" { knob: Knob = shared(), x: f64 = number(1.0, "-", 0.0..=2.0) } }
}

fn idle<P>(_: &P, context: &Context) -> Result<Answer> {
    sound(&Knob::default(), context)
}

fn device() -> Device {
    let device = Device::new("faulty", "Models that misbehave");
    let plain = || Model::new("plain", "Sound, but for its declaration", sound);
    match std::env::var("FAULTY_DECLARATION").unwrap_or_default().as_str() {
        "unit" => device.model(Model::new("plain", "", idle::<OddUnit>)),
        "default" => device.model(Model::new("plain", "", idle::<OutOfRange>)),
        "twice" => device.model(Model::new("plain", "", idle::<Twice>)),
        "preset" => device.model(plain().preset(Preset::new("far", "").set("x", 9.0))),
        "case" => device
            .model(plain())
            .cases(r#"[{"name": "y", "model": "plain", "expect": [{"scalar": "y", "value": 5, "abs": 1}]}]"#),
        "abort" => std::process::abort(),
        _ => {
            let only = std::env::var("FAULTY_MODEL").ok();
            let kept = models().into_iter().filter(|(name, _)| only.as_ref().is_none_or(|only| only == name));
            kept.fold(device, |device, (_, model)| device.model(model))
        }
    }
}

/// The SDK cannot make ragged columns, so this overwrites one of them after the SDK's own `run`.
unsafe extern "C" fn run(request: *const Request, host: *const Host) -> i32 {
    // SAFETY: the host's pointers are valid during the call, and the SDK's table is static.
    unsafe {
        let status = sdk_table().run.map_or(-1, |run| run(request, host));
        let first_is_ragged = std::env::var("FAULTY_MODEL").ok().is_none_or(|only| only == "ragged");
        if (*request).model == 0 && first_is_ragged && std::env::var_os("FAULTY_DECLARATION").is_none() {
            ((*host).column)((*host).state, 0, 1, Numbers { data: &1.0, length: 1 });
        }
        status
    }
}

fn sdk_table() -> &'static PluginTable {
    // SAFETY: the table of a linked-in device is static.
    unsafe { &*bancada_sdk::plugin!(device).table() }
}

#[unsafe(no_mangle)]
pub extern "C" fn bancada_plugin() -> *const PluginTable {
    let size = size_of::<PluginTable>() as u32;
    Box::leak(Box::new(PluginTable {
        abi_version: VERSION,
        size,
        describe: sdk_table().describe,
        run: Some(run),
    }))
}
