//! Everything that reaches the dashboard from outside: keys, the mouse, signals, a lost terminal.

use std::{io, thread};

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers, MouseEvent};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;
use rustix::process::Signal;
use tokio::signal::unix::{SignalKind, signal};
use tokio::sync::mpsc::UnboundedSender;

use crate::keys::Key;

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Key(Key),
    Paste(String),
    Mouse(MouseEvent),
    Resized,
    Stop,
    Continued,
    /// The terminal is gone, or a signal asks us to end.
    Ended,
}

/// Comes before the terminal is taken, so that no signal can leave it unrestored.
pub fn catch_signals(inputs: &UnboundedSender<Input>) -> io::Result<()> {
    for (number, input) in [
        (Signal::HUP, Input::Ended),
        (Signal::TERM, Input::Ended),
        (Signal::INT, Input::Ended),
        (Signal::QUIT, Input::Ended),
        (Signal::TSTP, Input::Stop),
        (Signal::CONT, Input::Continued),
    ] {
        let mut signals = signal(SignalKind::from_raw(number.as_raw()))?;
        let inputs = inputs.clone();
        tokio::spawn(
            async move { while signals.recv().await.is_some() && inputs.send(input.clone()).is_ok() {} },
        );
    }
    Ok(())
}

/// Starts the threads that watch the terminal. Nobody joins them: crossterm's reader spins for ever on a
/// terminal that is gone, and only the end of the process stops it.
pub fn listen(inputs: &UnboundedSender<Input>) -> io::Result<()> {
    for (name, body) in [("input", read_events as fn(&_)), ("hang-up", await_hang_up)] {
        let inputs = inputs.clone();
        thread::Builder::new().name(name.into()).spawn(move || body(&inputs))?;
    }
    Ok(())
}

fn read_events(inputs: &UnboundedSender<Input>) {
    while let Ok(event) = event::read() {
        // Esc and a letter that arrive in one packet read as Alt with the letter, and nothing uses Alt.
        if matches!(event, Event::Key(KeyEvent { code: KeyCode::Char(_), modifiers, .. }) if modifiers.contains(KeyModifiers::ALT))
        {
            let _ = inputs.send(Input::Key(Key::Esc));
        }
        let input = match event {
            Event::Key(key) => Key::from_event(key).map(Input::Key),
            Event::Paste(text) => Some(Input::Paste(text)),
            Event::Mouse(mouse) => Some(Input::Mouse(mouse)),
            Event::Resize(..) => Some(Input::Resized),
            Event::FocusGained | Event::FocusLost => None,
        };
        if input.is_some_and(|input| inputs.send(input).is_err()) {
            return;
        }
    }
    let _ = inputs.send(Input::Ended);
}

/// Notices a closed terminal even when no SIGHUP comes, as under `setsid`.
fn await_hang_up(inputs: &UnboundedSender<Input>) {
    let terminal = io::stdout();
    let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
    while poll(&mut watched, None) == Err(Errno::INTR) {}
    if watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
        let _ = inputs.send(Input::Ended);
    }
}
