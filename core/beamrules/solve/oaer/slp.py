"""The search of Silva and Rodrigues (2019): grow to a feasible start, descend by LPs, then fix one size at a time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from beamrules.solve.base import Outcome, Run
from beamrules.solve.oaer.local import Local
from beamrules.solve.oaer.neighbours import search_neighbours
from beamrules.solve.oaer.sequential import sequential_lp
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.tape.program import Choice, Program, ProgramDriver

_MOST_GROWTHS = 30
_MOST_TRIALS = 4


@dataclass
class Slp(ProgramDriver, id="slp"):
    """Sequential linear programming on HiGHS with move limits. Then fixes one discrete value at a time."""

    growth: float = 0.1
    """The share by which every variable grows, until the start is feasible."""

    def search(self, program: Program, run: Run) -> Outcome:
        subproblems = Subproblems(program, sequential_lp, run, "SLP")
        local = subproblems.relax(self._grown(subproblems))
        open_choices = [choice for choice in program.choices if len(choice) > 1]
        while len(open_choices) > 1 and not run.stopped:
            # The coarsest first, while the others can still make up for it.
            choice = max(open_choices, key=lambda each: np.sort(subproblems.distances(each, local.x))[:2].sum())
            open_choices.remove(choice)
            local = _fixed(subproblems, choice, open_choices, local)
        picks = list(subproblems.nearest(local.x))
        subproblems.solve(tuple(picks), local.x, "every value fixed")
        for choice in open_choices[:1]:
            for row in _bracket(subproblems, choice, local.x)[1:2]:
                picks[program.choices.index(choice)] = row
                subproblems.solve(tuple(picks), local.x, "every value fixed")
        search_neighbours(subproblems, 20)
        subproblems.polish()
        return subproblems.outcome()

    def _grown(self, subproblems: Subproblems) -> np.ndarray:
        """Growth stops where it no longer helps, since not every variable is safer larger. The LPs do the rest."""
        program, scaling = subproblems.program, subproblems.scaling
        x = subproblems.starts(1)[0]
        now = program.assess(x)
        for _ in range(_MOST_GROWTHS):
            grown = np.clip(x * (1 + self.growth), *scaling.bounds)
            if now.feasible or not (then := program.assess(grown)).violation < now.violation:
                break
            x, now = grown, then
        subproblems.run.log("start", program.sense * now.objective, now.feasible)
        return x


def _bracket(subproblems: Subproblems, choice: Choice, x: np.ndarray) -> list[int]:
    return np.argsort(subproblems.distances(choice, x), kind="stable")[:_MOST_TRIALS].tolist()


def _fixed(subproblems: Subproblems, choice: Choice, others: list[Choice], relaxed: Local) -> Local:
    """The better of the two nearest values, with the others solved for again. More are tried if neither works."""
    trials: list[Local] = []
    for row in _bracket(subproblems, choice, relaxed.x):
        x = relaxed.x.copy()
        x[choice.slots] = choice.table[row]
        trials.append(subproblems.relax(x, others))
        best = min(trials, key=lambda local: local.merit)
        costless = best.merit < relaxed.merit + 1e-3
        if subproblems.run.stopped or costless or (len(trials) > 1 and best.slack <= 1e-4):
            break
    return best
