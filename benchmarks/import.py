#!/usr/bin/env python3
"""Times `bancada import` against polars on a clean CSV file of a million rows and ten columns.

Usage: import.py PROGRAM, with a Python that has polars and numpy. Prints a Markdown table.

bancada is timed as a whole process, from its start to its printed summary; polars only inside `read_csv`.
Both use every core, and both find the file in the page cache.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROWS = 1_000_000
COLUMNS = 10
REPEATS = 7

WRITE = """
import sys, numpy, polars
path, rows, columns = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
random = numpy.random.default_rng(1)
table = {"time [s]": numpy.arange(rows) / 1000}
table |= {f"T{n} [degC]": random.uniform(10, 99, rows) for n in range(1, columns)}
polars.DataFrame(table).write_csv(path, float_precision=6)
"""
READ = """
import json, sys, time, polars
start = time.perf_counter()
table = polars.read_csv(sys.argv[1])
print(json.dumps({"seconds": time.perf_counter() - start, "rows": table.height, "version": polars.__version__}))
"""


@dataclass
class Run:
    seconds: float
    peak_bytes: int
    output: str


def run(command: list[str]) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout is not None
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return Run(seconds, usage.ru_maxrss * 1024, output)


def read_with_bancada(program: str, path: Path, rows: int) -> Run:
    done = run([program, "import", str(path)])
    if f"{rows} rows" not in done.output:
        sys.exit(f"bancada did not read {rows} rows:\n{done.output}")
    return done


def read_with_polars(path: Path, rows: int) -> Run:
    done = run([sys.executable, "-c", READ, str(path)])
    report = json.loads(done.output)
    if report["rows"] != rows:
        sys.exit(f"polars did not read {rows} rows")
    return Run(report["seconds"], done.peak_bytes, report["version"])


def line(reader: str, path: Path, rows: int, runs: list[Run]) -> str:
    seconds = statistics.median(one.seconds for one in runs)
    peak = max(one.peak_bytes for one in runs)
    return (
        f"| {reader} | {rows:,} | {path.stat().st_size / 1e6:.0f} MB | {seconds * 1000:.0f} ms "
        f"| {peak / 1e6:.0f} MB | {peak / (rows * COLUMNS * 8):.2f} |"
    )


def main(program: str) -> None:
    print("| reader | rows | file | median time | peak memory | peak over the numbers as f64 |")
    print("|---|---:|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        for rows in (ROWS // 10, ROWS):
            path = Path(folder) / f"{rows}.csv"
            run([sys.executable, "-c", WRITE, str(path), str(rows), str(COLUMNS)])
            # In turns, so that a busy moment slows both alike.
            pairs = [(read_with_bancada(program, path, rows), read_with_polars(path, rows)) for _ in range(REPEATS)]
            ours, theirs = map(list, zip(*pairs))
            print(line("`bancada import`", path, rows, ours))
            print(line(f"polars {theirs[0].output} `read_csv`", path, rows, theirs))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
