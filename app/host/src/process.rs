//! The host's handle on one worker process.

use std::collections::HashSet;
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{ExitStatus, Stdio};
use std::time::Duration;

use bancada_sdk::MessageKind;
use bancada_sdk::boundary::Failure;
use bancada_sdk::text;
use rustix::process::Signal;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command};
use tokio::time::{Instant, sleep_until, timeout};

use crate::discovery::Code;
use crate::wire::{self, Answer, PluginId, Reply, Request, Task};
use crate::{Cancel, worker};

/// How long a cancelled model has to stop by itself, which keeps its worker warm.
const GRACE: Duration = Duration::from_millis(100);
/// How much of what one run prints is kept.
const MOST_PRINTED: usize = 8192;
const CHUNK: usize = 1 << 16;

/// What a task says before it ends.
pub(crate) enum Heard {
    Progress(f64),
    Message(MessageKind, String),
    /// What it wrote to standard output and error.
    Printed(String),
}

/// When to give up on a task.
#[derive(Clone, Copy)]
pub(crate) struct Patience<'a> {
    pub cancel: &'a Cancel,
    /// How long it may go without reporting progress.
    pub silence: Duration,
}

/// Why a worker cannot be used again.
enum Loss {
    Cancelled,
    Silent,
    Died,
}

impl From<io::Error> for Loss {
    fn from(_: io::Error) -> Self {
        Self::Died
    }
}

/// Dropping it kills the process.
pub(crate) struct Worker {
    child: Child,
    requests: ChildStdin,
    replies: ChildStdout,
    prints: ChildStderr,
    received: Vec<u8>,
    printed: Vec<u8>,
    libraries: HashSet<PluginId>,
}

impl Worker {
    pub fn start() -> io::Result<Self> {
        // After an upgrade the path is stale, but Linux still has the running image.
        let program = std::env::current_exe().ok().filter(|path| path.exists());
        let mut child = Command::new(program.unwrap_or_else(|| PathBuf::from("/proc/self/exe")))
            .arg(worker::ARGUMENT)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            // Ctrl-C and Ctrl-Z are for the host to act on.
            .process_group(0)
            .kill_on_drop(true)
            .spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((requests, replies), prints) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        tracing::debug!(pid = child.id(), "worker started");
        let (received, printed, libraries) = Default::default();
        Ok(Self { child, requests, replies, prints, received, printed, libraries })
    }

    pub fn is_alive(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(None))
    }

    /// Has one task done. The worker comes back with the answer unless it is lost.
    pub async fn perform(
        mut self,
        code: &Code,
        task: Task,
        patience: Patience<'_>,
        hear: &mut impl FnMut(Heard),
    ) -> (Option<Self>, Result<Answer, Failure>) {
        let ending = self.converse(code, task, patience, hear).await;
        let printed = self.take_printed();
        let last_words = printed.lines().rfind(|line| !line.trim().is_empty()).map(text::excerpt);
        if !printed.is_empty() {
            hear(Heard::Printed(printed));
        }
        let failure = match ending {
            // After a panic the plugin's own state is in doubt.
            Ok(Err(broken @ Failure::Broken(_))) => broken,
            Ok(answer) => return (Some(self), answer),
            Err(Loss::Cancelled) => Failure::Cancelled,
            Err(Loss::Silent) => Failure::Broken(format!(
                "the plugin gave no sign of life for {} s and was stopped: it may be in an endless loop. \
                 If it is only slow, raise --timeout or make it report progress",
                patience.silence.as_secs_f64()
            )),
            Err(Loss::Died) => {
                let status =
                    timeout(Duration::from_secs(5), self.child.wait()).await.ok().and_then(Result::ok);
                let last_words =
                    last_words.map(|words| format!(", after printing {words}")).unwrap_or_default();
                Failure::Broken(format!(
                    "the plugin {}{last_words}; only this run is lost",
                    manner_of_death(status)
                ))
            }
        };
        (None, Err(failure))
    }

    async fn converse(
        &mut self,
        code: &Code,
        task: Task,
        patience: Patience<'_>,
        hear: &mut impl FnMut(Heard),
    ) -> Result<Result<Answer, Failure>, Loss> {
        timeout(patience.silence, self.assign(code, task)).await.map_err(|_| Loss::Silent)??;
        let mut deadline = Instant::now() + patience.silence;
        let (mut cancelling, mut may_print) = (false, true);
        loop {
            while let Some(reply) = self.take_reply()? {
                match reply {
                    Reply::Done(_) if cancelling => return Ok(Err(Failure::Cancelled)),
                    Reply::Done(answer) => return Ok(answer),
                    _ if cancelling => {}
                    Reply::Message(kind, text) => hear(Heard::Message(kind, text)),
                    Reply::Progress(fraction) => {
                        deadline = Instant::now() + patience.silence;
                        hear(Heard::Progress(fraction));
                    }
                }
            }
            self.received.reserve(CHUNK);
            self.printed.truncate(MOST_PRINTED);
            self.printed.reserve(CHUNK);
            // Replies come first, so that a host that was suspended does not take its own absence for silence.
            tokio::select! {
                biased;
                () = patience.cancel.cancelled(), if !cancelling => {
                    (cancelling, deadline) = (true, Instant::now() + GRACE);
                    self.requests.write_all(&wire::frame(&Request::Cancel)?).await?;
                }
                read = self.replies.read_buf(&mut self.received) => {
                    if read? == 0 {
                        return Err(Loss::Died);
                    }
                }
                () = sleep_until(deadline) => return Err(if cancelling { Loss::Cancelled } else { Loss::Silent }),
                read = self.prints.read_buf(&mut self.printed), if may_print => may_print = read? > 0,
            }
        }
    }

    async fn assign(&mut self, code: &Code, task: Task) -> io::Result<()> {
        if let Some(image) = code.image.as_ref().filter(|_| self.libraries.insert(code.id)) {
            self.requests.write_all(&wire::frame(&Request::Receive(code.id))?).await?;
            self.requests.write_all(&wire::header(image.len())).await?;
            self.requests.write_all(image).await?;
        }
        self.requests.write_all(&wire::frame(&Request::Work(code.id, task))?).await
    }

    fn take_reply(&mut self) -> io::Result<Option<Reply>> {
        let Some(content) = wire::complete_frame(&self.received) else { return Ok(None) };
        let reply = postcard::from_bytes(content).map_err(io::Error::other)?;
        self.received.drain(..wire::HEADER + content.len());
        self.received.shrink_to(16 * CHUNK);
        Ok(Some(reply))
    }

    /// All that was printed before the task ended is in the pipe by now, though tokio may not have seen it.
    fn take_printed(&mut self) -> String {
        self.printed.reserve(CHUNK);
        let _nothing_more = rustix::io::read(&self.prints, rustix::buffer::spare_capacity(&mut self.printed));
        self.printed.truncate(MOST_PRINTED);
        let printed = text::printable_lines(&String::from_utf8_lossy(&self.printed));
        self.printed.clear();
        printed
    }
}

fn manner_of_death(status: Option<ExitStatus>) -> String {
    let Some(status) = status else { return "broke off its answer".to_owned() };
    match status.signal().map(|number| (number, Signal::from_named_raw(number))) {
        Some((_, Some(Signal::SEGV))) => "crashed with a segmentation fault (SIGSEGV)".to_owned(),
        Some((_, Some(Signal::ABORT))) => "crashed by aborting (SIGABRT)".to_owned(),
        Some((_, Some(Signal::KILL))) => "was killed (SIGKILL), as happens when memory runs out".to_owned(),
        Some((number, _)) => format!("crashed with signal {number}"),
        None => format!("ended its process with status {}", status.code().unwrap_or_default()),
    }
}
