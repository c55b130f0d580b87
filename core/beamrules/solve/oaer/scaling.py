"""The coordinates in which a program is linearized and solved.

A model of magnitudes (`log_scale`) is nearly linear in log(left / right) against the logarithms of its variables.
Sides go through asinh, which is that logarithm for large values and still has the right sign through zero.
Any other model keeps its own coordinates, in which its convexity, if it has any, makes the cuts valid.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from beamrules.solve.tape.program import Program

UNLIMITED = -1e3
"""The residual of a row whose limit is infinite. Solvers need a number."""

_SAMPLES = 400
_SAMPLES_WITH_CALLS = 6


class Scaling:
    """Index 0 of a vector of functions is the objective, and the rows follow."""

    def __init__(self, program: Program) -> None:
        self.program = program
        low, high = (np.array([getattr(slot, end) for slot in program.slots], dtype=float) for end in ("low", "high"))
        for choice in program.choices:
            low[choice.slots], high[choice.slots] = choice.table.min(axis=0), choice.table.max(axis=0)
        self.logarithmic = (low > 0) & program.log_scale
        self.logarithmic[program.integers] = False
        width = np.where(np.isfinite(high - low) & (high > low), high - low, 1.0)
        self.unit = width if program.log_scale else np.ones_like(width)
        self.unit[program.integers] = 1.0
        self.bounds = low, high
        self.low, self.high = self.z(low), self.z(high)

        logarithmic = sum(1 << slot for slot in np.flatnonzero(self.logarithmic).tolist())
        sides = [(program.objective,), *((row.left, row.right) for row in program.rows)]
        tape = program.tape
        self.linear = np.array(
            [all(tape.linear[n] and not tape.slots[n] & logarithmic for n in each) for each in sides]
        )
        """Which functions are linear in these coordinates, so that their cuts are exact."""
        self.samples = self._sampled()
        self.size = np.ones(len(sides))
        self.bent = np.zeros(len(sides), dtype=bool)
        if program.log_scale:
            self._measure(np.array([0 not in map(tape.value, each) for each in sides]))

    def z(self, x: np.ndarray, slots: Any = slice(None)) -> np.ndarray:
        """Coordinates of values, whose last axis runs over `slots`."""
        with np.errstate(all="ignore"):
            return np.where(self.logarithmic[slots], np.log(x), x / self.unit[slots])

    def x(self, z: np.ndarray, slots: Any = slice(None)) -> np.ndarray:
        logarithmic = self.logarithmic[slots]
        return np.where(logarithmic, np.exp(z * logarithmic), z * self.unit[slots])

    def functions(self, objective: Any, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """The scaled objective and residuals, along the first axis."""
        size, bent = (each.reshape(-1, *[1] * np.ndim(objective)) for each in (self.size, self.bent))
        with np.errstate(all="ignore"):
            values: np.ndarray = bend(np.concatenate([np.asarray(objective)[None], left]), size, bent)
            values[1:] -= bend(right, size[1:], bent[1:])
        values[1:][values[1:] == -np.inf] = UNLIMITED
        return values

    def objective(self, level: float) -> float:
        return float(self.size[0] * (np.sinh(np.clip(level, -500, 500)) if self.bent[0] else level))

    def _sampled(self) -> np.ndarray:
        """Points that fill the box, one a column. The first is the middle, or a plain model's own start."""
        program, random = self.program, np.random.default_rng(0)
        count = _SAMPLES_WITH_CALLS if program.has_calls else _SAMPLES
        low = np.where(np.isfinite(self.low), self.low, np.minimum(self.high, 1.0) - 2)
        high = np.where(np.isfinite(self.high), self.high, np.maximum(low, -1.0) + 2)
        z = random.uniform(low, high, (count, len(low)))
        z[0] = (low + high) / 2
        x = self.x(z)
        for slot, each in enumerate(program.slots):
            if each.variable.value is not None and not program.log_scale:
                x[0, slot] = np.clip(each.variable.value, self.bounds[0][slot], self.bounds[1][slot])
        picks = [np.r_[len(choice) // 2, random.integers(len(choice), size=count - 1)] for choice in program.choices]
        return program.placed(x.T, picks)

    def _measure(self, two_sided: np.ndarray) -> None:
        """Take each function's size from the samples."""
        objective, left, right = self.program.sides(self.samples)
        magnitudes = np.vstack([abs(objective), np.maximum(abs(left), abs(right))])
        self.bent = two_sided & ~self.linear
        for index, sizes in enumerate(magnitudes):
            sizes = np.sort(sizes[np.isfinite(sizes) & (sizes > 0)])
            if len(sizes):
                self.size[index] = 0.02 * sizes[len(sizes) // 10] if self.bent[index] else sizes[len(sizes) // 2]


def bend(value: Any, size: Any, bent: Any) -> Any:
    ratio = value / size
    return np.arcsinh(ratio, out=ratio, where=bent)


def bend_slopes(value: np.ndarray, size: np.ndarray, bent: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first and second derivative of `bend`."""
    first = np.where(bent, 1 / np.hypot(value, size), 1 / size)
    return first, np.where(bent, -value * first**3, 0.0)
