//! Writes frames from a thread of its own, so that a slow link holds up neither keys nor signals.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use std::{io, thread};

use crossterm::clipboard::CopyToClipboard;
use tokio::sync::mpsc::UnboundedSender;

use super::{Frame, Input, modes};

/// How long a stalled link may delay leaving.
const PATIENCE: Duration = Duration::from_secs(2);

enum Order {
    Paint(Frame),
    Copy(String),
    Forget,
    Leave(Sender<()>),
}

/// Owns the terminal, and gives it back when dropped.
pub struct Painter {
    orders: Sender<Order>,
}

impl Painter {
    /// A failed write is reported to `inputs` as the end of the terminal.
    pub fn start(inputs: UnboundedSender<Input>) -> io::Result<Self> {
        let (orders, queue) = mpsc::channel();
        thread::Builder::new().name("painter".into()).spawn(move || {
            if obey(&queue).is_err() {
                modes::leave();
                let _ = inputs.send(Input::Ended);
            }
        })?;
        let painter = Self { orders };
        painter.enter()?;
        Ok(painter)
    }

    /// Takes the terminal, again after [`leave`](Self::leave).
    pub fn enter(&self) -> io::Result<()> {
        self.forget();
        modes::enter()
    }

    pub fn leave(&self) {
        let (done, wait) = mpsc::channel();
        self.order(Order::Leave(done));
        if wait.recv_timeout(PATIENCE).is_err() {
            let _ = crossterm::terminal::disable_raw_mode();
        }
    }

    pub fn paint(&self, frame: Frame) {
        self.order(Order::Paint(frame));
    }

    /// Makes the next frame a whole one, for when the screen may no longer show the last.
    pub fn forget(&self) {
        self.order(Order::Forget);
    }

    /// Offers text to the clipboard at the user's end of the link (OSC 52). Terminals do not say whether
    /// they took it.
    pub fn copy(&self, text: String) {
        self.order(Order::Copy(text));
    }

    fn order(&self, order: Order) {
        // The thread ends only after reporting a lost terminal.
        let _ = self.orders.send(order);
    }
}

impl Drop for Painter {
    fn drop(&mut self) {
        self.leave();
    }
}

fn obey(queue: &Receiver<Order>) -> io::Result<()> {
    let mut shown: Option<Frame> = None;
    while let Ok(first) = queue.recv() {
        let mut newest = None;
        for order in [first].into_iter().chain(queue.try_iter()) {
            match order {
                Order::Paint(frame) => newest = Some(frame),
                Order::Copy(text) => {
                    crossterm::execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))?
                }
                Order::Forget => shown = None,
                Order::Leave(done) => {
                    newest = None;
                    modes::leave();
                    let _ = done.send(());
                }
            }
        }
        if let Some(frame) = newest.filter(|_| modes::is_taken()) {
            modes::send(frame.changes_from(shown.as_ref()).as_bytes())?;
            shown = Some(frame);
        }
    }
    Ok(())
}
