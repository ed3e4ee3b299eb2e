"""How well a sweep uses two cores, what the host adds to a run, and whether memory stays flat.

Usage: sweep.py PATH_TO_BANCADA
"""

import filecmp
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

REPEATS = 3
HEAVY_POINTS = 3000
# A closed formula that takes well under a microsecond, so that all of its time is the host's.
TRIVIAL_MODEL = "electropump/resistance"


@dataclass
class Cost:
    seconds: float
    peak_megabytes: float


def sweep(program: str, model: str, vary: str, jobs: int, out: Path) -> Cost:
    command = [program, "sweep", model, "--vary", vary, "--jobs", str(jobs), "--out", str(out), "--restart"]
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    peak_kilobytes = 0
    # The kernel's count for a child includes the Python that it was forked from, so ask the process itself.
    while process.poll() is None:
        peak_kilobytes = max(peak_kilobytes, high_water_mark(process.pid))
        time.sleep(0.01)
    if process.returncode != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - started, peak_kilobytes / 1024)


def high_water_mark(pid: int) -> int:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next((int(line.split()[1]) for line in lines if line.startswith("VmHWM")), 0)


def main() -> None:
    program = sys.argv[1]
    with tempfile.TemporaryDirectory() as name:
        one, two = Path(name, "one.csv"), Path(name, "two.csv")
        heavy = f"current=0.6..1:{HEAVY_POINTS}"
        pairs = [
            [sweep(program, "electropump/transient", heavy, jobs, out).seconds for jobs, out in [(1, one), (2, two)]]
            for _ in range(REPEATS)
        ]
        alone, together = (min(times) for times in zip(*pairs))
        identical = filecmp.cmp(one, two, shallow=False)
        small, large = (
            sweep(program, TRIVIAL_MODEL, f"hot_resistance=20..40:{points}", 1, one) for points in (20_000, 200_000)
        )

    print(f"| sweep ({os.cpu_count()} cores) | result | target |\n|---|---|---|")
    print(f"| {HEAVY_POINTS} runs of electropump/transient, one job | {alone:.2f} s | |")
    print(f"| the same, two jobs | {together:.2f} s, {alone / together:.2f} times as fast | at least 1.8 |")
    print(f"| the two files are identical | {'yes' if identical else 'NO'} | yes |")
    print(f"| host's time for each run, its CSV row included | {large.seconds / 200:.3f} ms | under 0.2 ms |")
    print(
        f"| peak memory at 20,000 and 200,000 points | "
        f"{small.peak_megabytes:.1f} and {large.peak_megabytes:.1f} MB | flat |"
    )


if __name__ == "__main__":
    main()
