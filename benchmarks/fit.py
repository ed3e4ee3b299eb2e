"""Times `bancada fit` against lmfit over SciPy's solve_ivp, on the same step test of a heater board.

Usage: fit.py BANCADA [LIBRARY]

LIBRARY is the example heater; by default the one beside BANCADA. The log is a real one from ../shared.
bancada is timed as a whole process, from start to exit. lmfit is timed inside this process, without
its imports or reading the file: once integrating as accurately as the plugin does, and then at the
loosest tolerance at which the fitted values agree with those of the closed-form solution to four digits.
That last fit is also timed as a script, from start to exit.
"""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import lmfit
import numpy as np
from measure import median_seconds
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

LOG = Path(__file__).resolve().parents[2] / "shared/measured/tclab/step-50-run1.csv"
AMBIENT = 22.84
POWER_PER_PERCENT = 0.032
# The start and the range of each parameter, as the plugin declares them.
FREE = {"heat_capacity": (5.0, 0.1, 1e4), "conductance": (0.05, 1e-4, 10.0), "sensor_lag": (15.0, 0.01, 1e4)}
AGREEMENT = 1e-4
# The plugin integrates with the same Dormand-Prince pair as RK45, to this relative tolerance.
PLUGIN_TOLERANCE = 1e-9

Values = dict[str, float]
Column = NDArray[np.float64]


def fit_with_bancada(program: Path, library: Path) -> Values:
    command = [
        *(str(program), "fit", "example-heater", str(LOG), "--plugins", str(library), "--json"),
        *("--drive", "Q1=drive", "--map", "T1=sensor_temperature"),
        *("--set", f"ambient_temperature={AMBIENT}", "--free", ",".join(FREE)),
    ]
    report = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return {key: report["parameters"][key]["value"] for key in FREE}


def fit_with_lmfit(times: Column, measured: Column, level: Column, method: str, tolerance: float) -> Values:
    def residuals(parameters: lmfit.Parameters) -> Column:
        capacity, conductance, lag = (parameters[key].value for key in FREE)

        def slopes(now: float, state: Column) -> list[float]:
            power = POWER_PER_PERCENT * np.interp(now, times, level)
            return [(power - conductance * (state[0] - AMBIENT)) / capacity, (state[0] - state[1]) / lag]

        span = (times[0], times[-1])
        solution = solve_ivp(slopes, span, [AMBIENT] * 2, method, times, rtol=tolerance, atol=tolerance)
        return solution.y[1] - measured

    parameters = lmfit.Parameters()
    for key, (start, low, high) in FREE.items():
        parameters.add(key, start, min=low, max=high)
    fitted = lmfit.minimize(residuals, parameters).params
    return {key: fitted[key].value for key in FREE}


def read_log() -> tuple[Column, Column, Column]:
    times, measured, level = np.loadtxt(LOG, delimiter=",", skiprows=1, usecols=(0, 1, 3), unpack=True)
    return np.ascontiguousarray(times), measured, np.ascontiguousarray(level)


def fit_with_script(method: str, tolerance: float) -> Values:
    script = f"import fit, json; print(json.dumps(fit.fit_with_lmfit(*fit.read_log(), {method!r}, {tolerance})))"
    done = subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, cwd=Path(__file__).parent)
    return json.loads(done.stdout)


def fit_closed_form(times: Column, measured: Column, level: Column) -> Values:
    """The answer to measure both against. It exists because the level is constant."""
    (step,) = np.unique(level)

    def residuals(values: Column) -> Column:
        capacity, conductance, lag = values
        slow = capacity / conductance
        left = (slow * np.exp(-times / slow) - lag * np.exp(-times / lag)) / (slow - lag)
        return AMBIENT + POWER_PER_PERCENT * step / conductance * (1 - left) - measured

    starts = [start for start, _, _ in FREE.values()]
    return dict(zip(FREE, least_squares(residuals, starts, jac="cs", ftol=1e-15, xtol=1e-15, gtol=1e-15).x))


def timed(fit: Callable[[], Values], repeats: int) -> tuple[float, Values]:
    """The median time in seconds, and the answer."""
    values = fit()
    return median_seconds(fit, repeats), values


def main() -> None:
    program = Path(sys.argv[1]).resolve()
    library = Path(sys.argv[2]) if len(sys.argv) > 2 else next(program.parent.glob("libexample_heater.[sd][oy]*"))
    times, measured, level = read_log()
    reference = fit_closed_form(times, measured, level)

    def departure(values: Values) -> float:
        return max(abs(values[key] / reference[key] - 1) for key in FREE)

    results = {"bancada fit, whole process": timed(lambda: fit_with_bancada(program, library), 21)}
    same = timed(lambda: fit_with_lmfit(times, measured, level, "RK45", PLUGIN_TOLERANCE), 3)
    results[f"lmfit, solve_ivp RK45 at the plugin's tolerance, {PLUGIN_TOLERANCE:g}"] = same
    for method in ("RK45", "LSODA"):
        for tolerance in (1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10):
            result = timed(lambda: fit_with_lmfit(times, measured, level, method, tolerance), 3)
            if departure(result[1]) <= AGREEMENT:
                results[f"lmfit, solve_ivp {method} at the loosest tolerance for 4 digits, {tolerance:g}"] = result
                if method == "RK45":
                    results["the same as a script, whole process"] = timed(lambda: fit_with_script(method, tolerance), 3)
                break

    own = next(iter(results.values()))[0]
    print("| fit of three parameters to 901 samples | time | times bancada's | worst parameter off by |")
    print("|---|---|---|---|")
    for name, (seconds, values) in results.items():
        print(f"| {name} | {1000 * seconds:.0f} ms | {seconds / own:.1f} | {departure(values):.0e} |")


if __name__ == "__main__":
    main()
