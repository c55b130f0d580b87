"""The optimum of a problem by exhaustion, with no gradient and no linearization.

A wholly discrete problem is enumerated, which is a proof. Otherwise every discrete combination gets a differential
evolution of its own over the continuous inputs, and the field is thinned as they converge.
"""

from __future__ import annotations

import math

import numpy as np

from beamrules.solve import Run
from beamrules.solve.discrete.enumeration import Enumerate
from beamrules.solve.tape.program import Program

_STAGES = ((None, 1), (20_000, 10), (4_000, 25), (600, 60), (80, 250))
"""How many combinations stay in, and for how many more generations."""
_CHUNK = 40_000


def true_optimum(program: Program) -> float:
    """The objective in SI base units, or infinity if nothing is feasible."""
    if not program.continuous:
        bound = Enumerate().search(program, Run()).bound
        return math.inf if bound is None else bound
    random = np.random.default_rng(0)
    low, high = np.log([(program.slots[slot].low, program.slots[slot].high) for slot in program.continuous]).T
    picks = np.indices([len(choice) for choice in program.choices]).reshape(len(program.choices), -1).T
    size = 4 + 4 * len(low)
    strata = random.permuted(np.broadcast_to(np.arange(size)[:, None], (len(picks), size, len(low))), axis=1)
    z = low + (high - low) * (strata + random.random(strata.shape)) / size
    merit, best = _merit(program, picks, z)
    for kept, generations in _STAGES:
        leaders = np.argsort(merit.min(axis=1))[:kept]
        picks, z, merit = picks[leaders], z[leaders], merit[leaders]
        for _ in range(generations):
            a, b, c = (z[:, random.permutation(size)] for _ in range(3))
            champion = z[np.arange(len(z)), merit.argmin(axis=1)][:, None]
            base = np.where(random.random((len(z), size, 1)) < 0.5, champion, a)
            trial = np.clip(
                base + random.uniform(0.4, 1, z.shape) * (b - c) + random.normal(0, 1e-6, z.shape), low, high
            )
            tried, found = _merit(program, picks, trial)
            z, merit, best = np.where((tried <= merit)[..., None], trial, z), np.minimum(tried, merit), min(best, found)
    return best


def _merit(program: Program, picks: np.ndarray, z: np.ndarray) -> tuple[np.ndarray, float]:
    """The penalized logarithm of the objective at each point, and the best feasible objective."""
    merit, best, step = np.empty(z.shape[:2]), math.inf, _CHUNK // z.shape[1]
    for start in range(0, len(z), step):
        part = slice(start, start + step)
        x = dict(zip(program.continuous, np.exp(np.moveaxis(z[part], 2, 0)), strict=True))
        for choice, rows in zip(program.choices, picks[part].T, strict=True):
            x |= {slot: column[:, None] for slot, column in zip(choice.slots, choice.table[rows].T, strict=True)}
        objective, feasible, violation = program.assess([x[slot] for slot in range(len(program.slots))])
        with np.errstate(all="ignore"):
            merit[part] = np.nan_to_num(np.log(objective) + 2 * violation, nan=np.inf)
        best = min(best, objective[feasible].min(initial=math.inf))
    return merit, best
