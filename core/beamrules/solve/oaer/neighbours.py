"""Search the discrete neighbours of the best design, which cuts on a non-convex model may have hidden.

Solving them all would take too long, so they are ranked first. Each solved subproblem gives an estimate: its
Lagrangian, evaluated exactly at the neighbour's discrete values. That is Benders' cut without the linearization.
"""

from __future__ import annotations

import itertools
import math

import numpy as np

from beamrules.solve.discrete.enumeration import combinations, leaders
from beamrules.solve.oaer.local import ACTIVE, Local
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.tape.program import Picks

_BOX = 1500
"""Neighbours that differ in every choice at once."""
_WHOLE_BOX = 60_000
_MOST_AXES = 32
_PAIRS = 200
"""Neighbours for each pair of choices."""
_DOUBT = 0.02
_REACH = 4
"""A solution has a say on candidates up to this much further from it than from the centre, by squared distance."""
_RIVALS = 2
"""Designs in other basins whose neighbours are searched too."""
_NEARLY = 0.01
_APART = 0.1


def search_neighbours(subproblems: Subproblems, budget: int, until_feasible: bool = False) -> None:
    """Solve at most `budget` subproblems, the most promising first, until none promises a gain."""
    searched: list[Local] = []
    around: _Neighbours | None = None
    best, rivals = None, 0
    while budget and subproblems.program.choices and not subproblems.run.stopped:
        if subproblems.best[1] is not best:
            key, best = subproblems.best
            if until_feasible and best.feasible:
                return
            around = _Neighbours(subproblems, key[0], best)
        assert around is not None
        if (picks := around.most_promising()) is not None:
            around.learn(subproblems.solve(picks, around.centre.x, "neighbour"))
            budget -= 1
            continue
        searched.append(around.centre)
        if (rivals := rivals + 1) > _RIVALS or not (rival := _rival(subproblems, searched)):
            return
        around = _Neighbours(subproblems, *rival)


def _rival(subproblems: Subproblems, searched: list[Local]) -> tuple[Picks, Local] | None:
    """A design that is nearly as good as the best: one in another basin, or a cheaper one that just fails."""
    best = subproblems.best[1]

    def merit(local: Local) -> float:
        return local.functions[0] + 3 * local.violation

    for (picks, _), local in sorted(subproblems.solved.items(), key=lambda entry: merit(entry[1])):
        apart = all(_distances(subproblems, local.x[:, None], other)[0] > _APART for other in searched)
        nearly = merit(local) < best.functions[0] + _NEARLY * local.feasible
        if nearly and (apart if local.feasible else local not in searched):
            return picks, local
    return None


class _Neighbours:
    """The designs around a centre that may still beat the best, each with an estimate."""

    def __init__(self, subproblems: Subproblems, picks: Picks, centre: Local) -> None:
        self.subproblems = subproblems
        self.centre = centre
        self.best = best = subproblems.best[1]
        self.target = best.functions[0] - 1e-5 if best.feasible else best.violation
        self.tried = {picks}
        self.candidates = _neighbourhood(subproblems, picks, centre)
        self._keep(self._estimates(centre))
        for other in subproblems.solved.values():
            if self._shift(other) <= _APART:
                self.learn(other)

    def most_promising(self) -> Picks | None:
        """A candidate that was solved counts as new if it then settled far from the centre."""
        for index in np.argsort(self.estimates, kind="stable"):
            picks = tuple(self.candidates[index].tolist())
            known = self.subproblems.solved.get(self.subproblems.key(picks, self.centre.x))
            if picks not in self.tried and (known is None or self._shift(known) > _APART):
                self.tried.add(picks)
                return picks
        return None

    def _shift(self, local: Local) -> float:
        """The squared distance of a solution's continuous values from those of the centre."""
        z = self.subproblems.scaling.z
        return float(((z(local.x) - z(self.centre.x))[self.subproblems.program.continuous] ** 2).sum())

    def learn(self, local: Local) -> None:
        """With nothing to solve for and no analysis, the first estimates are exact already."""
        program = self.subproblems.program
        if local is not self.centre and len(self.candidates) and (program.continuous or program.has_calls):
            self._keep(np.maximum(self.estimates, self._estimates(local)))

    def _keep(self, estimates: np.ndarray) -> None:
        hopeful = estimates < self.target
        self.candidates, self.estimates = self.candidates[hopeful], estimates[hopeful]

    def _estimates(self, local: Local) -> np.ndarray:
        """What `local` says of each candidate: its scaled objective, or its violation while nothing is feasible."""
        subproblems = self.subproblems
        program = subproblems.program
        x = program.placed(np.repeat(local.x[:, None], len(self.candidates), axis=1), self.candidates.T)
        objective, left, right = program.sides(x, near=local.x)
        functions = subproblems.scaling.functions(objective, left, right)
        settled = np.setdiff1d(np.arange(len(program.rows)), subproblems.moving_rows)
        broken = program.excess(left[settled].T, right[settled].T, settled).sum(axis=1)
        binding = abs(local.multipliers) > ACTIVE
        pressure = local.multipliers[binding] @ np.nan_to_num(functions[1:][binding], posinf=1e3, neginf=-1e3)
        # Far from `local` the continuous variables could gain more than its multipliers know.
        distance = _distances(subproblems, x, local)
        doubt = _DOUBT * distance * bool(program.continuous)
        if not self.best.feasible:
            found = broken + np.maximum(pressure - doubt, 0) * (not local.feasible) + 1e-6 * distance
        elif local.slack <= 1e-6:
            found = np.where(broken > 0, np.inf, functions[0] + pressure - doubt)
        else:
            found = np.where((broken > 0) | (pressure > doubt), np.inf, -np.inf)
        # A solution in another basin knows nothing of what lies near the centre.
        elsewhere = distance > _REACH * _distances(subproblems, x, self.centre)
        return np.where(elsewhere, -np.inf, np.where(np.isnan(found), np.inf, found))


def _distances(subproblems: Subproblems, x: np.ndarray, local: Local) -> np.ndarray:
    """The squared distance from `local` of the discrete values in each column of `x`."""
    scaling, chosen = subproblems.scaling, [slot for choice in subproblems.program.choices for slot in choice.slots]
    return ((scaling.z(x[chosen].T, chosen) - scaling.z(local.x[chosen], chosen)) ** 2).sum(axis=1)


def _neighbourhood(subproblems: Subproblems, picks: Picks, centre: Local) -> np.ndarray:
    """Picks that differ in one choice at will, in two by much, or in all by little. One a row."""
    program = subproblems.program
    orders = [np.argsort(subproblems.distances(choice, centre.x), kind="stable") for choice in program.choices]
    every = range(len(orders))
    blocks = [{axis: len(orders[axis])} for axis in every]
    blocks += [_widths(orders, pair, _PAIRS) for pair in itertools.combinations(every, 2)][:200]
    parts = []
    if combinations(program) < math.inf and not program.has_calls and len(orders) <= _MOST_AXES:
        # With nothing to solve for, enumeration covers a far larger box in the same time.
        box = [orders[axis][:width] for axis, width in _widths(orders, tuple(every), _WHOLE_BOX).items()]
        parts.append(np.array([picks for *_, picks in leaders(program, box)]))
    else:
        blocks.append(_widths(orders, tuple(every), _BOX))
    for widths in blocks:
        grids = np.meshgrid(*(orders[axis][:width] for axis, width in widths.items() if width > 1), indexing="ij")
        part = np.tile(np.array(picks), (grids[0].size if grids else 1, 1))
        for axis, grid in zip((axis for axis, width in widths.items() if width > 1), grids, strict=True):
            part[:, axis] = grid.ravel()
        parts.append(part)
    return np.concatenate(parts)


def _widths(orders: list[np.ndarray], axes: tuple[int, ...], most: int) -> dict[int, int]:
    """How many of the nearest rows of each choice make a block of at most `most`."""
    widths = dict.fromkeys(axes, 1)
    while growing := [axis for axis in axes if widths[axis] < len(orders[axis])]:
        axis = min(growing, key=widths.__getitem__)
        if math.prod(widths.values()) // widths[axis] * (widths[axis] + 1) > most:
            break
        widths[axis] += 1
    return widths
