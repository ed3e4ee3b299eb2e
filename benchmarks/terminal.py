"""Runs the dashboard in a pseudo-terminal, for the benchmark and the screenshot."""

import fcntl
import os
import select
import struct
import subprocess
import tempfile
import termios
import time
from pathlib import Path

FRAME_END = b"\x1b[?2026l"
RIGHT, LEFT = b"\x1b[C", b"\x1b[D"


class Dashboard:
    """A context manager. The program gets a home of its own, and is killed on the way out."""

    def __init__(self, program: str, arguments: list[str], columns: int = 120, rows: int = 40) -> None:
        self.home = tempfile.TemporaryDirectory()
        self.line, terminal = os.openpty()
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        environment = {"HOME": self.home.name, "TERM": "xterm-256color", "LANG": "C.UTF-8"}
        self.started = time.perf_counter()
        self.process = subprocess.Popen(
            [program, *arguments],
            stdin=terminal,
            stdout=terminal,
            stderr=terminal,
            env=environment,
            start_new_session=True,
        )
        os.close(terminal)

    def __enter__(self) -> "Dashboard":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.line)
        self.home.cleanup()

    def send(self, keys: bytes) -> None:
        os.write(self.line, keys)

    def read(self, patience: float) -> bytes:
        ready, _, _ = select.select([self.line], [], [], patience)
        return os.read(self.line, 1 << 16) if ready else b""

    def read_frame_with(self, text: bytes = b"") -> bytes:
        """Everything up to the end of the first frame that holds `text`."""
        output = b""
        while text not in output or FRAME_END not in output[output.index(text) :]:
            more = self.read(60)
            if not more:
                raise TimeoutError(f"the dashboard never showed {text!r}")
            output += more
        return output

    def read_until_quiet(self, silence: float) -> bytes:
        return b"".join(iter(lambda: self.read(silence), b""))

    def threads(self) -> list[Path]:
        """The /proc folders of every thread of the program and its workers."""
        own = list(Path(f"/proc/{self.process.pid}/task").iterdir())
        workers = [pid for thread in own for pid in (thread / "children").read_text().split()]
        return own + [thread for pid in workers for thread in Path(f"/proc/{pid}/task").iterdir()]

    def cpu_seconds(self) -> dict[Path, float]:
        return {thread: int((thread / "schedstat").read_text().split()[0]) / 1e9 for thread in self.threads()}

    def cpu_seconds_since(self, before: dict[Path, float]) -> float:
        return sum(used - before.get(thread, 0.0) for thread, used in self.cpu_seconds().items())

    def resident_megabytes(self) -> float:
        pages = int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6
