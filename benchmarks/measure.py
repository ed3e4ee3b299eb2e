"""Timing and peak memory, as the benchmarks measure them."""

import statistics
import subprocess
import time
from collections.abc import Callable


def median_seconds(work: Callable[[], object], repeats: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(repeats))


def process_seconds(command: list[str], repeats: int) -> float:
    """The median time from a command's start to its exit."""
    return median_seconds(
        lambda: subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True), repeats
    )


def peak_megabytes(command: list[str]) -> float:
    """Of the command and of the children that it waits for, the largest. Needs GNU time."""
    timed = ["/usr/bin/time", "--format", "%M", *command]
    report = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True).stderr
    return int(report.split()[-1]) * 1024 / 1e6


def set_flags(settings: list[str]) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]
