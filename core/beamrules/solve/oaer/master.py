"""The master problem of OA/ER: the linearizations so far, with binaries for the choices."""

from __future__ import annotations

from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from beamrules.solve.oaer.local import ACTIVE, Local
from beamrules.solve.oaer.milp_solvers import Milp
from beamrules.solve.oaer.smooth import Smooth
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.tape.program import Picks

_WIDE = 1e7
"""Stands in for a missing bound, since the first cuts may not enclose anything."""
_MOST_ROWS = 10
"""Of one choice in a log-scaled master: all near the relaxed optimum, and fewer further off. The search
of the neighbours reaches the rest."""
_NEAR = 0.5
"""A log-scaled row further than this from binding gets no cut."""


class Proposal(NamedTuple):
    picks: Picks
    x: np.ndarray
    level: float
    """The predicted scaled objective, with the penalties."""
    objective: float
    """The predicted objective, without them."""


class _Cut(NamedTuple):
    row: int
    function: int
    sign: float
    slope: np.ndarray


class Master:
    """Columns: the objective, the coordinates of the slots, the binaries, and a penalized slack for each cut."""

    def __init__(self, subproblems: Subproblems, milp: Milp, around: np.ndarray) -> None:
        self.subproblems = subproblems
        self.milp = milp
        program, scaling = subproblems.program, subproblems.scaling
        self._level = milp.column(-_WIDE * 1e3, np.inf, cost=1.0)
        low, high = np.maximum(scaling.low, -_WIDE), np.minimum(scaling.high, _WIDE)
        self._z = np.array(
            [milp.column(low[i], high[i], integer=i in program.integers) for i in range(len(low))], dtype=int
        )
        self._binaries: list[dict[int, int]] = []
        for choice in program.choices:
            rows = np.argsort(subproblems.distances(choice, around), kind="stable")
            if program.log_scale and len(rows) > _MOST_ROWS:
                rows = rows[np.unique(np.geomspace(1, len(rows), _MOST_ROWS + 2).astype(int) - 1)]
            binaries = {int(row): milp.column(0, 1, integer=True) for row in sorted(rows)}
            columns = list(binaries.values())
            milp.row(columns, np.ones(len(columns)), 1, 1)
            for slot, values in zip(choice.slots, scaling.z(choice.table[list(binaries)], choice.slots).T, strict=True):
                milp.row([self._z[slot], *columns], np.r_[-1, values], 0, 0)
            self._binaries.append(binaries)
        self._cuts: list[_Cut] = []
        self._limits: list[float] = []
        self._seen: list[tuple[np.ndarray, np.ndarray]] = []
        self._exact: set[int] = set()

    def linearize(self, local: Local) -> None:
        """Add the cuts at a solution."""
        program, scaling = self.subproblems.program, self.subproblems.scaling
        space, z = self.subproblems.relaxation(program.choices).space, scaling.z(local.x)
        # A solution that leans on a step knows that it is worse beyond, which no tangent of a row shows.
        steps = {
            guard.place: local.held[guard.place] for guard in local.binding if guard.place in space.differentiator.cases
        }
        values, gradients = Smooth(space, local.x, steps, 1.0, 1.0).tangents(z[space.free])
        slopes = np.zeros((len(values), len(z)))
        slopes[:, space.free] = gradients
        functions = [0, *(1 + row for row in space.rows)]
        for function, value, slope in zip_longest(functions, values, slopes):
            if not np.isfinite([value, *slope]).all() or function in self._exact:
                continue
            limit = slope @ z - value
            if function is None:
                self._add(slope, limit, self._slack(1.0))
            elif scaling.linear[function]:
                self._exact.add(function)
                equality = bool(function) and program.rows[function - 1].equality
                self._add(slope, limit, None if function else self._level, equality)
            elif cut := self._direction(function, value, local):
                sign, less = cut
                self._cuts.append(_Cut(self._add(sign * slope, sign * limit, less), function, sign, sign * slope))
                self._limits.append(sign * limit)
        self._seen.append((z, local.functions))
        self._lower_invalid_cuts()

    def _direction(self, function: int, value: float, local: Local) -> tuple[float, int] | None:
        """Which way a nonlinear function is cut, if at all, and the column that takes up its excess."""
        program = self.subproblems.program
        if not function:
            return 1.0, self._level
        multiplier, broken = local.multipliers[function - 1], value > ACTIVE
        if program.rows[function - 1].equality:
            # Equality relaxation: the sign of the multiplier tells which way the equality binds.
            pull = value if abs(value) > ACTIVE else multiplier
            return (np.sign(pull), self._slack(multiplier)) if abs(pull) > ACTIVE else None
        return None if program.log_scale and value < -_NEAR else (1.0, self._slack(30 if broken else multiplier))

    def _slack(self, multiplier: float) -> int:
        """A cut may be broken at a price, since on a non-convex model it may be wrong."""
        price = 3 if self.subproblems.program.log_scale else 1000
        return self.milp.column(0, np.inf, cost=price * max(abs(multiplier), 1))

    def _add(self, slope: np.ndarray, limit: float, less: int | None, equality: bool = False) -> int:
        """The row slope . z - less <= limit."""
        kept, extra = abs(slope) > 1e-9, [] if less is None else [less]
        coefficients = np.r_[slope[kept], -np.ones(len(extra))]
        return self.milp.row([*self._z[kept], *extra], coefficients, limit if equality else -np.inf, limit)

    def _lower_invalid_cuts(self) -> None:
        """The convexity test: a cut must not overstate its function at any point that has been visited."""
        points, functions = (np.array(each) for each in zip(*self._seen, strict=True))
        for index, cut in enumerate(self._cuts):
            actual = cut.sign * functions[:, cut.function]
            needed = np.nanmax(
                points @ cut.slope - (np.maximum(actual, 0) if cut.function else actual), initial=-np.inf
            )
            if needed > self._limits[index] + 1e-7:
                self._limits[index] = needed
                self.milp.limit(cut.row, needed)

    def exclude(self, picks: Picks) -> None:
        """An integer cut. With integer slots beside the choices, the same picks must stay open."""
        columns = [binaries[pick] for binaries, pick in zip(self._binaries, picks, strict=True) if pick in binaries]
        if len(columns) == len(picks) and not self.subproblems.program.integers:
            self.milp.row(columns, np.ones(len(columns)), -np.inf, len(columns) - 1)

    def propose(self) -> Proposal | None:
        """The best discrete values that are left, if any are."""
        solution = self.milp.solve(self.subproblems.run.time_left)
        if solution is None:
            return None
        level, values = solution
        scaling = self.subproblems.scaling
        picks = tuple(max(binaries, key=lambda row: values[binaries[row]]) for binaries in self._binaries)
        return Proposal(
            picks, np.clip(scaling.x(values[self._z]), *scaling.bounds), level, scaling.objective(values[self._level])
        )
