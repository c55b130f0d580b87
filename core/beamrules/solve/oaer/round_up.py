"""The two steps of Klanšek et al. (2006): a continuous optimum, then the next standard sizes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from beamrules.solve.base import Outcome, Run
from beamrules.solve.oaer.neighbours import search_neighbours
from beamrules.solve.oaer.nlp_solvers import ipopt
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.tape.program import Choice, Program, ProgramDriver

_CLOSE = 1e-3
"""A relaxed value this far above a standard one, in logarithms, is that value."""


@dataclass
class RoundUp(ProgramDriver, id="round-up"):
    """The continuous optimum, with each discrete value raised to the next on offer and checked again. No minimum."""

    def search(self, program: Program, run: Run) -> Outcome:
        subproblems = Subproblems(program, ipopt, run)
        x = subproblems.first_relaxation().x
        x[program.integers] = np.ceil(x[program.integers] - 1e-6)
        subproblems.solve(tuple(_next_up(subproblems, choice, x) for choice in program.choices), x, "rounded up")
        # Larger is not always safer: it weighs more, and may no longer fit.
        search_neighbours(subproblems, 60, until_feasible=True)
        return subproblems.outcome()


def _next_up(subproblems: Subproblems, choice: Choice, x: np.ndarray) -> int:
    """The nearest of the rows that fall short of the relaxed values least: not at all, if any does not."""
    z = subproblems.scaling.z
    short = np.maximum(z(x[choice.slots], choice.slots) - z(choice.table, choice.slots) - _CLOSE, 0).sum(axis=1)
    return int(np.lexsort((subproblems.distances(choice, x), short))[0])
