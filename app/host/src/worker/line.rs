//! Passes what a running model says on to the host, at a rate that the host can bear.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use bancada_sdk::{Listener, MessageKind};

use crate::wire::{self, Reply};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);
/// Of each kind, in one run.
const MOST_MESSAGES: usize = 200;

pub(super) fn send(mut replies: &File, reply: &Reply) -> io::Result<()> {
    replies.write_all(&wire::frame(reply)?)
}

pub(super) struct Line<'a> {
    replies: &'a File,
    cancelled: &'a AtomicBool,
    deadline: Option<Instant>,
    next_progress: Cell<Instant>,
    messages_sent: [Cell<usize>; 3],
}

impl<'a> Line<'a> {
    pub fn new(replies: &'a File, cancelled: &'a AtomicBool, budget: Option<Duration>) -> Self {
        let now = Instant::now();
        let (deadline, next_progress) =
            (budget.and_then(|budget| now.checked_add(budget)), Cell::new(now + PROGRESS_INTERVAL));
        Self { replies, cancelled, deadline, next_progress, messages_sent: Default::default() }
    }
}

impl Listener for Line<'_> {
    fn progress(&self, fraction: f64) -> bool {
        let now = Instant::now();
        if self.cancelled.load(Ordering::Relaxed) || self.deadline.is_some_and(|deadline| now >= deadline) {
            return false;
        }
        if now < self.next_progress.get() {
            return true;
        }
        self.next_progress.set(now + PROGRESS_INTERVAL);
        let fraction = if fraction.is_nan() { 0.0 } else { fraction.clamp(0.0, 1.0) };
        send(self.replies, &Reply::Progress(fraction)).is_ok()
    }

    fn message(&self, kind: MessageKind, text: &str) {
        let sent = &self.messages_sent[kind as usize];
        let text = match sent.replace(sent.get().saturating_add(1)) {
            ..MOST_MESSAGES => text,
            MOST_MESSAGES => "further messages of this run are left out",
            _ => return,
        };
        // If the host is gone, the listening thread is about to end the process.
        let _ = send(self.replies, &Reply::Message(kind, text.to_owned()));
    }
}
