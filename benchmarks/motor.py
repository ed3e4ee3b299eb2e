"""The thermomagnetic motor as a whole process on one core: time, peak memory, and growth with the mesh.

    motor.py BANCADA

Needs Linux and GNU time. The baseline is an independent Numba implementation of the same equations. It is not
part of this repository, so its times are quoted and were not rerun.
"""

import os
import sys

from measure import peak_megabytes, process_seconds, set_flags

QUOTED_BASELINE_SECONDS = {"default": 0.22, "published_mesh": 0.90}
PERIOD_MS = 2000
STEPS_PER_CELL = 20


def against_baseline(run: list[str]) -> None:
    print("| Motor, one core, start-up and JSON included | Median time | Peak memory, larger process "
          "| Numba (quoted, not rerun) | Times faster |\n|---|--:|--:|--:|--:|")
    for preset, baseline in QUOTED_BASELINE_SECONDS.items():
        command = [*run, "--preset", preset]
        seconds = process_seconds(command, 31)
        print(f"| `{preset}` | {seconds * 1e3:.1f} ms | {peak_megabytes(command):.1f} MB "
              f"| {baseline * 1e3:.0f} ms | {baseline / seconds:.1f} |")


def against_mesh(run: list[str]) -> None:
    """One timed cycle. With half the dispersion, no stability limit undercuts the step given here."""
    print("| Motor, one cycle | Cells | Steps | Median time | Per cell and step | Peak memory |\n|---|--:|--:|--:|--:|--:|")
    for scheme in ["fast", "implicit_wuds"]:
        for cells in [150, 300, 750, 1500]:
            steps = STEPS_PER_CELL * cells
            settings = [f"scheme={scheme}", f"cells={cells}", f"time_step={PERIOD_MS / steps}", "switching=timed",
                        f"period={PERIOD_MS} ms", "max_cycles=1", "dispersion_factor=0.5"]
            command = run + set_flags(settings)
            seconds = process_seconds(command, 5)
            print(f"| `{scheme}` | 2 x {cells} | {steps} | {seconds * 1e3:.1f} ms "
                  f"| {seconds * 1e9 / (2 * cells * steps):.1f} ns | {peak_megabytes(command):.1f} MB |")


def main(bancada: str) -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    run = [bancada, "run", "thermomagnetic-motor/motor", "--json"]
    against_baseline(run)
    print()
    against_mesh(run)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
