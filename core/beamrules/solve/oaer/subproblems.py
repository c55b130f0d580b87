"""The nonlinear programs of a search: the relaxation, and one subproblem for each set of discrete values."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from pyomo.common.collections import ComponentMap

from beamrules.errors import UnsupportedError
from beamrules.solve.base import Outcome, Run
from beamrules.solve.oaer.local import ACTIVE, Local, LocalSolver
from beamrules.solve.oaer.scaling import Scaling, bend_slopes
from beamrules.solve.oaer.scouting import Lead, scout
from beamrules.solve.oaer.smooth import NlpSolver, Space
from beamrules.solve.tape.program import Choice, Picks, Program
from beamrules.solve.tape.tape import Batch

Key = tuple[Picks, tuple[float, ...]]
"""The picks, and the values of the integer slots."""

_POINTS = 8
_LEAD = 0.01


class Subproblems:
    def __init__(self, program: Program, solver: NlpSolver, run: Run, kind: str = "NLP") -> None:
        if not program.slots:
            raise UnsupportedError("The model has no variable to solve for.")
        _drop_hopeless_alternatives(program)
        self.program = program
        self.run = run
        self.scaling = Scaling(program)
        self.solved: dict[Key, Local] = {}
        self._fixed = LocalSolver(Space(self.scaling, program.continuous), solver, run)
        self.moving_rows = self._fixed.space.rows
        self._kind = kind
        self._relaxations: dict[tuple[Choice, ...], LocalSolver] = {}

    def relaxation(self, choices: Sequence[Choice]) -> LocalSolver:
        """With `choices` continuous: one of a single number within its range, and a catalogue in its convex hull."""
        if tuple(choices) not in self._relaxations:
            program, scaling = self.program, self.scaling
            slots = program.continuous + program.integers + [slot for choice in choices for slot in choice.slots]
            free = [slot for slot in sorted(slots) if scaling.low[slot] < scaling.high[slot]]
            hulls = [hull for choice in choices if len((hull := _varying(choice, free)).slots) > 1]
            tolerance = 1e-5 if program.log_scale else 1e-8
            self._relaxations[tuple(choices)] = LocalSolver(
                Space(scaling, free, hulls), self._fixed.solver, self.run, tolerance, relaxed=True
            )
        return self._relaxations[tuple(choices)]

    @property
    def best(self) -> tuple[Key, Local]:
        return min(self.solved.items(), key=lambda entry: entry[1].rank)

    def ranked(self) -> list[tuple[Key, Local]]:
        return sorted(self.solved.items(), key=lambda entry: entry[1].rank)

    @cached_property
    def leads(self) -> list[Lead]:
        """Promising designs in various basins, where the program is cheap enough and bounded enough to scout."""
        program, scaling = self.program, self.scaling
        scoutable = program.log_scale and not program.has_calls and np.isfinite([scaling.low, scaling.high]).all()
        return scout(scaling, self.run) if scoutable else []

    def starts(self, count: int) -> list[np.ndarray]:
        """The most promising of the scouted points, or else of the sampled ones."""
        if self.leads:
            return [lead.x.copy() for lead in self.leads[:count]]
        functions = self.scaling.functions(*self.program.sides(self.scaling.samples))
        merit = np.nan_to_num(functions[0] + 3 * np.maximum(functions[1:], 0).sum(axis=0), nan=np.inf)
        return [self.scaling.samples[:, index].copy() for index in np.argsort(merit, kind="stable")[:count]]

    def relax(self, start: np.ndarray, choices: Sequence[Choice] | None = None) -> Local:
        """The optimum with `choices` (default: all) relaxed, and the others as `start` has them."""
        local = self.relaxation(self.program.choices if choices is None else choices).solve(start)
        note = "discrete values relaxed" if choices is None else f"{len(choices)} still relaxed"
        self.run.log(self._kind, self.program.sense * local.objective, local.slack <= 1e-4, note)
        return local

    def first_relaxation(self) -> Local:
        """Phase one. Another start is tried if it ends infeasible."""
        tried = []
        for start in self.starts(3):
            tried.append(self.relax(start))
            if tried[-1].slack <= 1e-4 or self.run.stopped:
                break
        return min(tried, key=lambda local: local.merit)

    def key(self, picks: Picks, x: np.ndarray) -> Key:
        return picks, tuple(np.round(x[self.program.integers]).tolist())

    def solve(self, picks: Picks, start: np.ndarray, note: str = "") -> Local:
        """The subproblem for `picks` and the integers in `start`. A better solution of it replaces a worse."""
        key, x = self.key(picks, start), self.program.placed(start, picks)
        x[self.program.integers] = key[1]
        local = self._fixed.solve(x)
        self.run.log(self._kind, self.program.sense * local.objective, local.feasible, note)
        if key not in self.solved or local.beats(self.solved[key]):
            self.solved[key] = local
        return local

    def follow_leads(self) -> None:
        """Solve from each scouted design that is near enough to the best to beat it."""
        followed: set[Picks] = set()
        for lead in self.leads:
            best = self.best[1]
            near = not best.feasible or lead.merit < best.functions[0] + _LEAD
            known = self.solved.get(self.key(lead.picks, lead.x))
            fresh = known is None or not known.feasible or lead.merit < known.functions[0] - 1e-4
            if near and fresh and lead.picks not in followed and len(followed) < 3 and not self.run.stopped:
                followed.add(lead.picks)
                self.solve(lead.picks, lead.x, "scouted")

    def nearest(self, x: np.ndarray) -> Picks:
        """The rows closest to a relaxed point."""
        return tuple(int(self.distances(choice, x).argmin()) for choice in self.program.choices)

    def distances(self, choice: Choice, x: np.ndarray) -> np.ndarray:
        z = self.scaling.z
        distances: np.ndarray = abs(z(choice.table, choice.slots) - z(x[choice.slots], choice.slots)).sum(axis=1)
        return distances

    def polish(self) -> None:
        """Settle the roundings of the leading designs."""
        leader = self.best[1]
        for key, local in self.ranked()[:3]:
            if local.feasible and local.objective <= leader.objective + 0.003 * abs(leader.objective):
                self.solved[key] = self._fixed.polish(local)

    def outcome(self) -> Outcome:
        ranked = self.ranked()
        best = ranked[0][1]
        kept = [entry for entry in ranked[:_POINTS] if entry[1].feasible] or ranked[:1]
        points = [self.program.point(local.x, picks) for (picks, _), local in kept]
        return Outcome("feasible" if best.feasible else "unsolved", points, multipliers=self._multipliers(best))

    def _multipliers(self, local: Local) -> ComponentMap:
        """In the model's own units."""
        objective, _, right = self.program.sides(local.x)
        rates = bend_slopes(np.r_[objective, right], self.scaling.size, self.scaling.bent)[0]
        found = zip(self.program.rows, local.multipliers, rates[1:], strict=True)
        return ComponentMap(
            (row.constraint, float(each * rate / rates[0])) for row, each, rate in found if abs(each) > ACTIVE
        )


def _varying(choice: Choice, free: list[int]) -> Choice:
    columns = [column for column, slot in enumerate(choice.slots) if slot in free]
    return replace(choice, slots=[choice.slots[column] for column in columns], table=choice.table[:, columns])


def _drop_hopeless_alternatives(program: Program) -> None:
    """Those that break a row which reads no other slot. If all do, all stay, so that there is a nearest miss."""
    slots = program.tape.slots
    for choice in program.choices:
        others = ~sum(1 << slot for slot in choice.slots)
        for index, row in enumerate(program.rows):
            if (mask := slots[row.left] | slots[row.right]) and not mask & others:
                left, right = Batch(program.tape, [row.left, row.right])(
                    dict(zip(choice.slots, choice.table.T, strict=True))
                )
                kept = program.excess(left, right, index) == 0
                choice.keep(kept | ~kept.any())
