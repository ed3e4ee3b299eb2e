"""The pump's network as a plain SciPy script: the peer of electropump.py, and a check on the plugin.

    electropump_scipy.py TOLERANCE < parameters.json

It runs one on and off cycle with Joule losses, natural convection and the default materials, and prints the
fifteen temperatures at every output step as JSON.
"""

import json
import math
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

Array = NDArray[np.float64]
Parameters = dict[str, Any]

MATERIAL_OF = {
    "winding": "aluminium", "bmc": "bmc", "protector": "bmc", "bobbin": "pp", "stator": "steel",
    "magnet": "ferrite", "overmould": "pp", "shaft": "iron", "impeller": "pp", "front": "pp",
    "centre": "pp", "rear": "pp", "volute": "pp", "plug": "bmc", "terminals": "brass",
}  # fmt: skip
NODES = list(MATERIAL_OF)
WINDING, STATOR = NODES.index("winding"), NODES.index("stator")
SIGMA = 5.67e-8
KELVIN = 273.15


class Surface:
    """An exposed node's skin, with h = still + buoyant |Ts - Ta|^(1/4)."""

    def __init__(self, p: Parameters, node: str) -> None:
        self.index = NODES.index(node)
        self.area = p[f"area_{node}"] * 1e-6
        self.conduction = p[f"k_{MATERIAL_OF[node]}"] / (p[f"depth_{node}"] * 1e-3)
        self.room = p["ambient_temperature"] + KELVIN
        self.radiance = p["emissivity"] * SIGMA
        viscosity, diffusivity = p["air_viscosity"] * 1e-6, p["air_diffusivity"] * 1e-6
        if node == "stator":
            length, nusselt = p["stator_height"] * 1e-3, 0.68
            factor = 0.67 / (1 + (0.492 * diffusivity / viscosity) ** (9 / 16)) ** (4 / 9)
        else:
            length, nusselt, factor = math.sqrt(self.area), 3.47, 0.51
        scale = p["convection_factor"] * p["air_conductivity"] / length
        self.still = scale * nusselt
        self.buoyant = scale * factor * (9.81 * length**3 / (self.room * viscosity * diffusivity)) ** 0.25

    def heat(self, temperature: float) -> float:
        """To the room, in W, by Newton's method on the skin's rise."""
        core = temperature + KELVIN - self.room
        rise = core
        for _ in range(100):
            buoyant, skin = self.buoyant * abs(rise) ** 0.25, self.room + rise
            flux = (self.still + buoyant) * rise + self.radiance * (skin**4 - self.room**4)
            slope = self.still + 1.25 * buoyant + 4 * self.radiance * skin**3
            step = (self.conduction * (core - rise) - flux) / (self.conduction + slope)
            rise += step
            if abs(step) < 1e-6:
                break
        return self.area * self.conduction * (core - rise)


def conductance_matrix(p: Parameters) -> Array:
    matrix = np.zeros((len(NODES), len(NODES)))
    for key, resistance in p.items():
        if key.startswith("r_"):
            a, b = (int(number) - 1 for number in key.split("_")[1:])
            matrix[a, b] = matrix[b, a] = 1 / resistance
    return matrix - np.diag(matrix.sum(axis=1))


def simulate(p: Parameters, tolerance: float) -> Array:
    """The temperatures in degC, one row for each node and one column for each output step."""
    capacities = np.array([p[f"mass_{node}"] * p[f"c_{MATERIAL_OF[node]}"] for node in NODES])
    capacities = capacities * p["mass_factor"] * 1e-3
    links = conductance_matrix(p)
    wetting = np.array([p.get(f"wet_area_{node}", 0.0) for node in NODES]) * p["water_h"] * 1e-6
    surfaces = [Surface(p, node) for node in NODES if f"area_{node}" in p]

    def warming(_time: float, temperatures: Array, on: bool) -> Array:
        heat = links @ temperatures
        for surface in surfaces:
            heat[surface.index] -= surface.heat(float(temperatures[surface.index]))
        if on:
            current, rise = p["current"], temperatures[WINDING] - p["cold_temperature"]
            heat[WINDING] += current**2 * p["cold_resistance"] * (1 + p["temperature_coefficient"] * rise)
            heat[STATOR] += max(0, sum(p[f"iron_loss_{n}"] * current**n for n in range(3)))
            heat -= wetting * (temperatures - p["water_temperature"])
        return heat / capacities

    history = np.full((len(NODES), 1), float(p["initial_temperature"]))
    for minutes, on in [(p["on_time"], True), (p["off_time"], False)]:
        times = np.linspace(0, 60 * minutes, round(60 * minutes / p["output_step"]) + 1)
        stretch = solve_ivp(
            warming, (0, times[-1]), history[:, -1], "LSODA", times[1:], args=(on,), rtol=tolerance, atol=tolerance
        )
        history = np.hstack([history, stretch.y])
    return history


if __name__ == "__main__":
    json.dump(simulate(json.load(sys.stdin), float(sys.argv[1])).tolist(), sys.stdout)
