//! The inside of a worker process: the only place where plugin code runs.

mod library;
mod line;

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufReader};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::thread;

use bancada_sdk::boundary::{Failure, Plugin};
use rustix::{process, stdio};

use crate::Bundled;
use crate::wire::{self, Answer, PluginId, Reply, Request, Task};
use line::Line;

/// The only argument of the program when it is started as a worker.
pub const ARGUMENT: &str = "--plugin-worker";

/// Simulations yield to the dashboard when every core is busy.
const NICENESS: i32 = 5;

static CANCELLED: AtomicBool = AtomicBool::new(false);

enum Order {
    Receive(PluginId, Vec<u8>),
    Work(PluginId, Task),
}

/// Answers the host until it goes away.
pub fn serve(bundled: &[Bundled]) -> io::Result<()> {
    let (requests, replies) = take_over_pipes()?;
    let (orders, inbox) = mpsc::channel();
    thread::spawn(move || {
        let _host_is_gone = listen(requests, &orders);
        // The model may be in an endless loop, and a plugin's exit handlers may be too.
        process::kill_process(process::getpid(), process::Signal::KILL)
    });
    let _ = process::nice(NICENESS);

    let mut plugins: HashMap<_, _> =
        (0..).map(PluginId::Bundled).zip(bundled.iter().map(|device| Ok(device.plugin))).collect();
    for order in inbox {
        match order {
            Order::Receive(id, image) => _ = plugins.insert(id, library::open(&image)),
            Order::Work(id, task) => {
                let plugin = plugins
                    .get(&id)
                    .cloned()
                    .unwrap_or_else(|| Err("it never reached the worker".to_owned()));
                let answer =
                    plugin.map_err(Failure::Broken).and_then(|plugin| perform(plugin, task, &replies));
                library::flush_c_streams();
                line::send(&replies, &Reply::Done(answer))?;
            }
        }
    }
    Ok(())
}

/// Moves the host's pipes out of a plugin's reach: what it prints goes to standard error, and it reads nothing.
fn take_over_pipes() -> io::Result<(File, File)> {
    let requests = stdio::stdin().try_clone_to_owned()?.into();
    let replies = stdio::stdout().try_clone_to_owned()?.into();
    stdio::dup2_stdin(File::open("/dev/null")?)?;
    stdio::dup2_stdout(stdio::stderr())?;
    Ok((requests, replies))
}

/// Reads on its own thread, so that a cancel or the host's death is noticed during a run.
fn listen(requests: File, orders: &mpsc::Sender<Order>) -> io::Result<()> {
    let mut requests = BufReader::new(requests);
    loop {
        let order = match postcard::from_bytes(&wire::read_frame(&mut requests)?).map_err(io::Error::other)? {
            Request::Receive(id) => Order::Receive(id, wire::read_frame(&mut requests)?),
            Request::Work(id, task) => {
                CANCELLED.store(false, Ordering::Relaxed);
                Order::Work(id, task)
            }
            Request::Cancel => {
                CANCELLED.store(true, Ordering::Relaxed);
                continue;
            }
        };
        orders.send(order).map_err(|_| io::ErrorKind::BrokenPipe)?;
    }
}

fn perform(plugin: Plugin, task: Task, replies: &File) -> Result<Answer, Failure> {
    match task {
        Task::Describe => plugin.describe(&Line::new(replies, &CANCELLED, None)).map(Answer::Manifest),
        Task::Run { call, tables, budget } => {
            let mut output = plugin.run(&call, &Line::new(replies, &CANCELLED, budget))?;
            output.columns.retain(|column| tables.includes(column.table));
            Ok(Answer::Output(output))
        }
    }
}
