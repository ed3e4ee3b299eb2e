"""The pump's reference run against SciPy's LSODA at equal accuracy.

    electropump.py BANCADA

Errors are the largest over all nodes and rows, against LSODA at a tolerance of 1e-12. The peer is timed at the
loosest power of ten that is as accurate as bancada.
"""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from electropump_scipy import NODES, simulate
from measure import median_seconds

PEER = Path(__file__).with_name("electropump_scipy.py")


def output_of(command: list[str], given: str = "") -> bytes:
    return subprocess.run(command, input=given.encode(), stdout=subprocess.PIPE, check=True).stdout


def main(bancada: str) -> None:
    command = [bancada, "run", "electropump/transient", "--json"]
    run = json.loads(output_of(command))
    parameters = run["parameters"]
    converged = simulate(parameters, 1e-12)

    def peer_error(tolerance: float) -> float:
        return float(np.abs(simulate(parameters, tolerance) - converged).max())

    our_error = float(np.abs(np.array([run["tables"]["history"][node] for node in NODES]) - converged).max())
    if our_error > 1e-4:
        sys.exit(f"bancada and SciPy disagree by {our_error:.2g} K")
    tolerance = next(10.0**-digits for digits in range(4, 13) if peer_error(10.0**-digits) <= our_error)

    ours = median_seconds(lambda: output_of(command), 30)
    script = median_seconds(lambda: output_of([sys.executable, str(PEER), str(tolerance)], json.dumps(parameters)), 5)
    solve = median_seconds(lambda: simulate(parameters, tolerance), 5)
    print("| Pump, reference run | Largest error | Median time | Times bancada's |\n|---|--:|--:|--:|")
    for name, error, seconds in [
        ("`bancada run electropump/transient --json`, start-up included", our_error, ours),
        (f"SciPy script, LSODA at {tolerance:.0e}, start-up included", peer_error(tolerance), script),
        ("The same, its solve alone", peer_error(tolerance), solve),
    ]:
        print(f"| {name} | {error:.1e} K | {seconds * 1e3:.1f} ms | {seconds / ours:.1f} |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
