"""Measures the dashboard from outside, in a pseudo-terminal of 120 x 40 (less for the reruns). Linux only.

    python3 benchmarks/dashboard.py target/release/bancada
"""

import math
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from terminal import LEFT, RIGHT, Dashboard

Row = tuple[str, str, str]

REDRAW = b"\x0c"
RERUNS = 10_000


def milliseconds(samples: list[float]) -> str:
    return f"{1e3 * statistics.median(samples):.1f} ms median, {1e3 * max(samples):.1f} ms worst of {len(samples)}"


def time_key(dashboard: Dashboard, key: bytes, answer: bytes = b"") -> float:
    """From writing a key to reading the end of the frame that answers it."""
    pressed = time.perf_counter()
    dashboard.send(key)
    dashboard.read_frame_with(answer)
    return time.perf_counter() - pressed


def start_up(program: str) -> list[Row]:
    frames, verdicts = [], []
    for _ in range(10):
        with Dashboard(program, []) as dashboard:
            first = dashboard.read_frame_with(b"Bench")
            frames.append(time.perf_counter() - dashboard.started)
            if b"RMSE" not in first:
                dashboard.read_frame_with(b"RMSE")
            verdicts.append(time.perf_counter() - dashboard.started)
    return [("First frame", milliseconds(frames), "100 ms"), ("First verdict", milliseconds(verdicts), "")]


def idling_and_nudging(program: str) -> list[Row]:
    with Dashboard(program, []) as dashboard:
        dashboard.read_frame_with(b"RMSE")
        dashboard.read_until_quiet(1)
        before, start = dashboard.cpu_seconds(), time.perf_counter()
        written = len(dashboard.read(5))
        share = dashboard.cpu_seconds_since(before) / (time.perf_counter() - start)
        sizes = []
        for key in [RIGHT] * 10 + [LEFT] * 10:
            dashboard.send(key)
            sizes.append(len(dashboard.read_until_quiet(0.3)) / 1e3)
    return [
        ("Idle for 5 s, with its workers", f"{written} bytes, {100 * share:.3f} % of a core", "0 bytes, 0.5 %"),
        ("Sent for a nudge", f"{statistics.median(sizes):.1f} kB median, {max(sizes):.1f} kB worst of 20", "10 kB"),
    ]


def keys_under_load(program: str, folder: Path) -> list[Row]:
    cores = len(os.sched_getaffinity(0))
    run = '[[run]]\nname = "{}"\nmodel = "thermomagnetic-motor"\nset = {{ cells = 2000, time_step = 0.05 }}\n'
    session = folder / "busy.toml"
    session.write_text("format = 1\n" + "".join(run.format(number) for number in range(2 * cores)))
    with Dashboard(program, [str(session)]) as dashboard:
        dashboard.read_frame_with(b"running")
        before, start = dashboard.cpu_seconds(), time.perf_counter()
        delays = []
        for _ in range(50):
            for key, answer in [(b"?", b"Keys"), (b"q", b"quit")]:
                delays.append(time_key(dashboard, key, answer))
                time.sleep(0.03)
        busy = dashboard.cpu_seconds_since(before) / (time.perf_counter() - start)
    return [(f"Key to frame, {busy:.1f} of {cores} cores simulating", milliseconds(delays), "16 ms")]


def million_points(program: str, folder: Path) -> list[Row]:
    log = folder / "million.csv"
    rows = (f"{row * 0.006:.3f},{60 + row * 4e-5 + math.sin(row * row):.3f}\n" for row in range(1_000_000))
    log.write_text("time [s],winding_temperature [degC]\n" + "".join(rows))
    with Dashboard(program, ["electropump/transient", str(log)]) as dashboard:
        dashboard.read_frame_with(b"RMSE")
        dashboard.read_until_quiet(1)
        delays = [time_key(dashboard, key) for key in [b".", b"+", b"-"] * 30]
    return [("Cursor or zoom to frame, over a million samples", milliseconds(delays), "5 ms")]


def shown_efficiency(dashboard: Dashboard) -> bytes:
    dashboard.send(REDRAW)
    frame = dashboard.read_frame_with(b"efficiency")
    return frame[frame.index(b"efficiency") :].split(b"%")[0]


def memory_over_reruns(program: str) -> list[Row]:
    """Each nudge waits for its result, so that none is skipped as stale."""
    resident = []
    with Dashboard(program, ["cement-teg/module"], columns=100, rows=24) as dashboard:
        dashboard.read_frame_with(b"efficiency")
        shown = shown_efficiency(dashboard)
        for rerun in range(1, RERUNS + 1):
            dashboard.send(RIGHT if rerun % 2 else LEFT)
            stale = shown
            while shown == stale:
                shown = shown_efficiency(dashboard)
            if rerun in (RERUNS // 10, RERUNS // 2, RERUNS):
                resident.append(f"{dashboard.resident_megabytes():.1f} MB after {rerun:,}")
    return [("Memory over reruns", ", ".join(resident), "flat")]


def main() -> None:
    program = sys.argv[1]
    with tempfile.TemporaryDirectory() as name:
        rows = start_up(program) + idling_and_nudging(program) + keys_under_load(program, Path(name))
        rows += million_points(program, Path(name)) + memory_over_reruns(program)
    print("| Dashboard | Measured | Goal |\n|---|---|---|")
    for row in rows:
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
