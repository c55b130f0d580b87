"""The driver that proves how far from the optimum a design can be."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, Self

from beamrules.errors import UnsupportedError
from beamrules.solve.base import Outcome, Run
from beamrules.solve.discrete.enumeration import Enumerate, combinations
from beamrules.solve.oaer.driver import OaEr
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.tape.program import Program, ProgramDriver

if TYPE_CHECKING:
    from beamrules.solve.proof.search import Search

_MOST_ENUMERATED = 1_000_000
_MOST_OPEN = 2_000_000
"""Boxes that may wait in memory."""


@dataclass
class Global(ProgramDriver, id="global"):
    """Starts from the design of oa-er, and proves a bound by branch and bound, on affine bounds and MAiNGO."""

    gap: float = 1e-3
    """A design within this share of the bound is optimal."""
    effort: float = 1000.0
    """Where it stops if no time limit is given, in millions of operations on boxes. It takes a few minutes."""
    nodes: int = 50
    """Most nodes in one turn of MAiNGO."""
    _first: OaEr = field(default_factory=OaEr)

    @classmethod
    def configured(cls, settings: Mapping[str, Mapping[str, Any]]) -> Self:
        return cls(**settings.get(cls.id, {}), _first=OaEr.configured(settings))

    def __post_init__(self) -> None:
        if not 1e-5 <= self.gap < 1:
            raise ValueError("gap is a share of the objective, from 0.00001 to under 1.")
        if self.effort <= 0 or self.nodes < 0:
            raise ValueError("effort is above 0, and nodes at least 0.")

    def start(self, program: Program, run: Run) -> Subproblems:
        """The designs that the proof starts from."""
        return self._first.explored(program, run)

    def search(self, program: Program, run: Run) -> Outcome:
        if self.nodes and find_spec("maingopy") is None:
            raise UnsupportedError('global needs MAiNGO, which is the extra "global". Install it: pip install maingopy')
        if obstacle := unboundable(program):
            raise UnsupportedError(obstacle)
        if combinations(program) <= _MOST_ENUMERATED:
            return replace(Enumerate().search(program, run), driver=Enumerate.id)
        effort = self.effort if run.time_left == math.inf else math.inf
        return proved(self.start(program, run), self.gap, effort, self.nodes)


def unboundable(program: Program) -> str:
    """Why no bound can be proved, if none can."""
    if program.has_calls:
        return "global cannot bound a numerical analysis. Use oa-er or slp."
    for slot in (program.slots[index] for index in program.continuous + program.integers):
        if not math.isfinite(slot.high - slot.low):
            return f"global needs both bounds of {slot.variable.name}. Give them, or use oa-er."
    return ""


def proved(start: Subproblems, gap: float, effort: float, nodes: int = 0) -> Outcome:
    """The best design that branch and bound finds from `start` within `effort`, and its bound."""
    from beamrules.solve.proof.search import Search

    if start.run.stopped:
        return start.outcome()
    search, run, sense, shown = Search(start, gap, nodes), start.run, start.program.sense, 0
    while not search.finished and search.effort < effort and search.open < _MOST_OPEN and not run.stopped:
        search.advance()
        if search.screened > 2 * shown + 2000:
            run.log("bound", sense * search.bound, note=f"{search.open} boxes open")
            shown = search.screened
    ending = "closed" if search.bound >= search.cutoff else "stopped with the gap open"
    helped = f", {search.closed_by_maingo} of them closed by MAiNGO" if nodes else ""
    run.log("bound", sense * search.bound, note=f"{ending} after {search.screened} boxes{helped}")
    return _concluded(search)


def _concluded(search: Search) -> Outcome:
    program, best, subproblems = search.program, search.best, search.subproblems
    outcome, local = subproblems.outcome(), subproblems.best[1]
    if best.objective < (local.objective if local.feasible else math.inf):
        outcome = Outcome("feasible", [program.point(best.x, best.picks), *outcome.points])
    if search.bound >= search.cutoff:
        outcome = replace(outcome, status="optimal" if outcome.status == "feasible" else "infeasible")
    return replace(outcome, bound=program.sense * search.bound if math.isfinite(search.bound) else None)
