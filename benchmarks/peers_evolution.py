"""SciPy's differential evolution, a whole generation in one vectorized call of the compiled model."""

from __future__ import annotations

import math
import time
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

from beamrules.solve.proof.screen import Screen
from beamrules.solve.tape.program import Program

SETTINGS = {"strategy": "best1bin", "popsize": 15, "recombination": 0.7, "tol": 0, "atol": 1e-4}
"""It stops when the population's costs agree to 0.01 %."""
_PENALTY = 3
"""On the logarithm of the cost, for each unit of relative violation. It exceeds the multipliers of these models."""


def solve(program: Program, cap: float, seed: int = 0) -> Any:
    """Continuous inputs are searched in logarithms, and each choice by an integer place in its rows, sorted by size."""
    screen, deadline = Screen(program), time.process_time() + cap
    low, high, _ = (each[0] for each in screen.whole())
    whole = np.array([axis.whole for axis in screen.axes])
    logarithmic = ~whole & (low > 0)
    best: tuple[float, Any, Any] = math.inf, None, None

    def merit(population: np.ndarray) -> np.ndarray:
        nonlocal best
        points = np.exp(population.T, out=population.T.copy(), where=logarithmic).clip(low, high)
        picks, x = screen.designs(points)
        objective, feasible, violation = program.assess(x)
        costs = np.where(feasible, objective, np.inf)
        if costs[leader := costs.argmin()] < best[0]:
            best = costs[leader], x[:, leader], picks[:, leader]
        with np.errstate(all="ignore"):
            # The step keeps the population from settling on a discrete design that only just fails.
            return np.nan_to_num(np.log(objective) + _PENALTY * violation + 0.02 * ~feasible, nan=1e9, posinf=1e9)

    differential_evolution(
        merit,
        list(zip(*(np.log(ends, out=ends.copy(), where=logarithmic) for ends in (low, high)), strict=True)),
        integrality=whole,
        vectorized=True,
        updating="deferred",
        polish=False,
        rng=seed,
        callback=lambda intermediate_result: time.process_time() > deadline,
        **SETTINGS,
    )
    return None if best[1] is None else program.point(*best[1:])
