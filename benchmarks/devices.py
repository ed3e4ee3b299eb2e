"""Each device as a whole process, at its usual size and at ten times that: time and peak memory.

    devices.py BANCADA

Needs GNU time. The motor has a benchmark of its own.
"""

import sys
from dataclasses import dataclass

from measure import peak_megabytes, process_seconds, set_flags

REPEATS = 21


@dataclass
class Workload:
    model: str
    tenfold: str


WORKLOADS = [
    Workload("electropump/transient", "cycles=10"),
    Workload("hot-wire/actuator", "cells=2400"),
    Workload("glider-generator/dive", "cycles=10"),
    Workload("cement-teg/plant", "rows=100"),
]


def cost(command: list[str]) -> str:
    return f"{process_seconds(command, REPEATS) * 1e3:.1f} ms, {peak_megabytes(command):.1f} MB"


def main(bancada: str) -> None:
    print("| `bancada run MODEL --json` | Defaults | Ten times the size | With |\n|---|--:|--:|---|")
    for workload in WORKLOADS:
        usual = [bancada, "run", workload.model, "--json"]
        tenfold = usual + set_flags([workload.tenfold])
        print(f"| `{workload.model}` | {cost(usual)} | {cost(tenfold)} | `{workload.tenfold}` |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
