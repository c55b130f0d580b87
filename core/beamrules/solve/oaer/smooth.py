"""One smooth nonlinear program, as a local solver sees it.

Variables: the coordinates of the free slots, the weights of any convex hulls, and a slack for each row and
guard, so that it always has a solution. Constraints: the rows, the guards that keep held switches and roundings
on their side, and the hulls.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from beamrules.solve.oaer.scaling import UNLIMITED, Scaling, bend, bend_slopes
from beamrules.solve.tape.derivatives import Differentiator, Expansion, run
from beamrules.solve.tape.program import Choice

Held = Mapping[int, float]
"""The value that each held switch (1 or 0) or rounding keeps."""

_CROSSINGS = 4
_MARGIN = 2e-8
"""Keeps a solution inside its constraints by more than the solver's own tolerance."""
_CLEAR = 1e-5
"""Keeps it far enough from a step that its printed digits do not cross it."""


class Guard(NamedTuple):
    """left - right <= room keeps `place` as it is held. Beyond it, `place` would be `beyond`."""

    place: int
    left: int
    right: int
    room: float
    beyond: float


class Space:
    """Which slots of a program a local solver may move."""

    def __init__(self, scaling: Scaling, free: Sequence[int], hulls: Sequence[Choice] = ()) -> None:
        program, mask = scaling.program, sum(1 << slot for slot in free)
        self.scaling = scaling
        self.free = list(free)
        self.hulls = hulls
        self.differentiator = Differentiator(program.tape, program.batch.outputs, free)
        slots = program.tape.slots
        self.rows = [index for index, row in enumerate(program.rows) if (slots[row.left] | slots[row.right]) & mask]
        """The rows that the free slots can change."""


class Smooth:
    """Minimizes `weight` times the objective plus `penalty` times the slacks. The method names are cyipopt's."""

    def __init__(self, space: Space, start: np.ndarray, held: Held, weight: float, penalty: float) -> None:
        self.space = space
        self._x = start.copy()
        self._weight, self.penalty = weight, penalty
        self._stepped = [place for place in space.differentiator.roundings if place in held]
        self._values = space.differentiator.values(start)
        self._steps = space.differentiator.steps(self._replacements(held))
        self._at: bytes | None = None
        self._expansion: Expansion | None = None
        self._loose = [place for place in space.differentiator.switches if place not in held]
        self.recent: deque[np.ndarray] = deque(maxlen=12)
        """The sides of the loose switches at the latest points."""
        self.guards = [guard for place, value in held.items() for guard in self._guards(place, value)]
        self._lay_out()

    def _replacements(self, held: Held) -> dict[int, Callable[..., Any]]:
        """A loose rounding keeps the distance to its operand that it has at the start."""
        differentiator, values = self.space.differentiator, self._values
        nodes = differentiator.tape.nodes
        loose = {
            place: float(values[place] - values[nodes[place].operands[0]]).__add__ for place in differentiator.roundings
        }
        return loose | {place: (lambda *_, value=value: value) for place, value in held.items()}

    def _guards(self, place: int, value: float) -> list[Guard]:
        operation, operands, _ = self.space.differentiator.tape.nodes[place]
        if operation == "ceil":
            return [Guard(place, operands[0], place, 0, value + 1), Guard(place, place, operands[0], 1, value - 1)]
        return [Guard(place, *(operands if value else operands[::-1]), 0, 1 - value)]  # type: ignore[call-arg]

    def _lay_out(self) -> None:
        space, scaling = self.space, self.space.scaling
        program, n = scaling.program, len(space.free)
        rows = [program.rows[index] for index in space.rows]
        functions = [0, *(1 + index for index in space.rows)]
        self._left = np.array([program.objective] + [row.left for row in rows] + [guard.left for guard in self.guards])
        self._right = np.array(
            [program.objective] + [row.right for row in rows] + [guard.right for guard in self.guards]
        )
        self._two_sided = np.arange(len(self._left)) > 0
        self._size = np.r_[scaling.size[functions], np.ones(len(self.guards))]
        self._bent = np.r_[scaling.bent[functions], np.zeros(len(self.guards), dtype=bool)]
        z = np.clip(scaling.z(self._x)[space.free], scaling.low[space.free], scaling.high[space.free])
        guarded = slice(len(functions), None)
        if self.guards:
            self._move(z)
            left, right = self._left[guarded], self._right[guarded]
            rates = abs(self._expanded().gradients(left) - self._expanded().gradients(right)).sum(axis=1)
            self._size[guarded] = np.where(
                rates > 0, rates, np.maximum(abs(self._v[left]) + abs(self._v[right]), 1e-300)
            )
            self._at = None
        self._move(z)

        equalities = [index for index, row in enumerate(rows) if row.equality]
        weights = sum(map(len, space.hulls))
        m = len(rows) + len(self.guards)
        self.slacks = slice(n + weights, n + weights + m + len(equalities))
        self._linear = np.zeros((m + sum(len(hull.slots) + 1 for hull in space.hulls), self.slacks.stop))
        self._linear[np.arange(m), self.slacks.start + np.arange(m)] = -1
        self._linear[equalities, self.slacks.start + m + np.arange(len(equalities))] = 1
        cliffs = {*space.differentiator.cases, *space.differentiator.roundings} if program.log_scale else ()
        self.upper = np.zeros(len(self._linear))
        self.upper[: len(rows)] = -_MARGIN * program.log_scale
        self.upper[equalities] = 0
        self.upper[len(rows) : m] = np.array([guard.room for guard in self.guards]) / self._size[guarded] - np.array(
            [_CLEAR if guard.place in cliffs else 5 * _MARGIN for guard in self.guards]
        )
        mixture = self._add_hulls(m, z)
        self.lower = self.upper.copy()
        self.lower[np.setdiff1d(np.arange(m), equalities)] = -np.inf

        residuals = np.nan_to_num(self._f[1:] - self.upper[:m], posinf=0)
        self.start = np.concatenate([z, *mixture, np.maximum(residuals, 0), np.maximum(-residuals[equalities], 0)])
        self.low = np.r_[scaling.low[space.free], np.zeros(len(self.start) - n)]
        self.high = np.r_[scaling.high[space.free], np.full(len(self.start) - n, np.inf)]
        pattern = self._linear != 0
        pattern[:m, :n] = True
        self._pattern = np.nonzero(pattern)
        self._triangle = np.tril_indices(n)

    def _add_hulls(self, row: int, z: np.ndarray) -> list[np.ndarray]:
        """Tie the slots of each hull to a mixture of its rows. Returns the mixtures to start from."""
        space, column, mixtures = self.space, len(z), []
        for hull in space.hulls:
            own = [space.free.index(slot) for slot in hull.slots]
            table = space.scaling.z(hull.table, hull.slots)
            block = self._linear[row : row + len(own) + 1]
            block[np.arange(len(own)), own] = -1
            block[:, column : column + len(hull)] = np.vstack([table.T, np.ones(len(hull))])
            self.upper[row + len(own)] = 1
            mixtures.append(np.eye(1, len(hull), int(abs(table - z[own]).sum(axis=1).argmin()))[0])
            row, column = row + len(block), column + len(hull)
        return mixtures

    def _move(self, w: np.ndarray) -> None:
        space = self.space
        z = w[: len(space.free)]
        if z.tobytes() == self._at:
            return
        self._at, self._expansion = z.tobytes(), None
        self._x[space.free] = moved = space.scaling.x(z, space.free)
        for place, value in zip(space.differentiator.free, moved.tolist(), strict=True):
            self._values[place] = value
        self._v = np.array(run(self._steps, self._values), dtype=float)
        self._sides = np.array([self._v[self._left], np.where(self._two_sided, self._v[self._right], 0)])
        with np.errstate(all="ignore"):
            scaled = bend(self._sides, self._size, self._bent)
            self._f = scaled[0] - scaled[1]
        self._unlimited = self._two_sided & (self._f == -np.inf)
        self._f[self._unlimited] = UNLIMITED
        self.recent.append(self._v[self._loose])

    def _expanded(self) -> Expansion:
        if self._expansion is None:
            scaling, free = self.space.scaling, self.space.free
            self._rates = np.where(scaling.logarithmic[free], self._x[free], scaling.unit[free])
            self._expansion = expansion = self.space.differentiator.expand(self._v, self._rates, self._stepped)
            with np.errstate(all="ignore"):
                first, second = bend_slopes(self._sides, self._size, self._bent)
            first[:, self._unlimited] = second[:, self._unlimited] = 0
            sign = np.array([np.ones(len(self._left)), -1.0 * self._two_sided])
            self._first, self._second = first * sign, second * sign
            self._gradients = np.array([expansion.gradients(self._left), expansion.gradients(self._right)])
            self._jacobian = (self._first[:, :, None] * self._gradients).sum(axis=0)
        return self._expansion

    def values(self, w: np.ndarray) -> np.ndarray:
        """The slots' values at `w`."""
        self._move(w)
        return np.clip(self._x, *self.space.scaling.bounds)

    def tangents(self, w: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The scaled objective, rows and guards at `w`, and their gradients in the free slots."""
        self._move(w)
        self._expanded()
        return self._f, self._jacobian

    def shortfall(self, w: np.ndarray) -> float:
        """The sum of what the constraints lack at `w`, without the help of the slacks."""
        values = self.constraints(np.r_[w[: self.slacks.start], np.zeros(len(w) - self.slacks.start)])
        lacking = np.maximum(np.maximum(values - self.upper, self.lower - values) - _MARGIN, 0).sum()
        return float(lacking) if np.isfinite(lacking) else np.inf

    def merit(self, w: np.ndarray) -> tuple[float, float]:
        """The objective without the slacks, and the shortfall."""
        self._move(w)
        return self._weight * float(self._f[0]), self.shortfall(w)

    def flickering(self) -> list[int]:
        """The loose switches that the solver keeps crossing."""
        if len(self.recent) <= _CROSSINGS:
            return []
        crossings = abs(np.diff(np.array(self.recent), axis=0)).sum(axis=0)
        return [place for place, count in zip(self._loose, crossings, strict=True) if count >= _CROSSINGS]

    def objective(self, w: np.ndarray) -> float:
        self._move(w)
        return float(self._weight * self._f[0] + self.penalty * w[self.slacks].sum())

    def gradient(self, w: np.ndarray) -> np.ndarray:
        gradient = np.zeros(len(w))
        gradient[: len(self.space.free)] = self._weight * self.tangents(w)[1][0]
        gradient[self.slacks] = self.penalty
        return gradient

    def constraints(self, w: np.ndarray) -> np.ndarray:
        self._move(w)
        values: np.ndarray = self._linear @ w
        values[: len(self._f) - 1] += self._f[1:]
        return values

    def dense_jacobian(self, w: np.ndarray) -> np.ndarray:
        jacobian = self.tangents(w)[1][1:]
        matrix = self._linear.copy()
        matrix[: len(jacobian), : len(self.space.free)] = jacobian
        return matrix

    def jacobian(self, w: np.ndarray) -> np.ndarray:
        values: np.ndarray = self.dense_jacobian(w)[self._pattern]
        return values

    def jacobianstructure(self) -> tuple[np.ndarray, ...]:
        return self._pattern

    def _adjoints(self, w: np.ndarray, multipliers: np.ndarray, factor: float) -> tuple[np.ndarray, np.ndarray]:
        """The weight of each function in the Lagrangian, and the Lagrangian's derivative by each node."""
        self._move(w)
        expansion = self._expanded()
        weights = np.concatenate([[factor * self._weight], multipliers[: len(self._f) - 1]])
        return weights, expansion.adjoints(np.concatenate([self._left, self._right]), (weights * self._first).ravel())

    def step_prices(self, w: np.ndarray, multipliers: np.ndarray) -> dict[int, float]:
        """What one step up of each rounding would add to the scaled objective, to first order."""
        differentiator = self.space.differentiator
        adjoints = self._adjoints(w, multipliers, 1.0)[1] if differentiator.roundings else np.empty(0)
        return {place: float(adjoints[differentiator.index[place]]) for place in differentiator.roundings}

    def hessian(self, w: np.ndarray, multipliers: np.ndarray, factor: float) -> np.ndarray:
        weights, adjoints = self._adjoints(w, multipliers, factor)
        expansion, n = self._expanded(), len(self.space.free)
        gradients = self._gradients.reshape(-1, n)
        matrix = expansion.hessian(adjoints) + gradients.T @ (gradients * (weights * self._second).reshape(-1, 1))
        matrix[np.diag_indices(n)] += adjoints[:n] * self._rates * self.space.scaling.logarithmic[self.space.free]
        values: np.ndarray = matrix[self._triangle]
        return values

    def hessianstructure(self) -> tuple[np.ndarray, ...]:
        return self._triangle


class Solved(NamedTuple):
    w: np.ndarray
    multipliers: np.ndarray
    """Of the constraints. Positive where an upper limit binds."""
    converged: bool


NlpSolver = Callable[[Smooth, float, Callable[[], bool]], Solved]
"""Takes the program, a tolerance, and a function that says when to give up."""
