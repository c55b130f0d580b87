"""Modified Outer-Approximation / Equality-Relaxation (Kravanja and Grossmann 1994), in two phases."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from beamrules.solve.base import Outcome, Run
from beamrules.solve.oaer.local import Local
from beamrules.solve.oaer.master import Master
from beamrules.solve.oaer.milp_solvers import Highs, Milp, ThroughPyomo
from beamrules.solve.oaer.neighbours import search_neighbours
from beamrules.solve.oaer.nlp_solvers import NLP_SOLVERS
from beamrules.solve.oaer.smooth import NlpSolver
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.tape.program import Program, ProgramDriver


class Round(NamedTuple):
    """One master problem and its subproblem."""

    promising: bool
    """The master predicted a gain on the best design before it."""
    improved: bool
    """The subproblem gave one."""
    found: bool
    """A feasible design is known."""


@dataclass
class OaEr(ProgramDriver, id="oa-er"):
    """Outer approximation with equality relaxation: Ipopt subproblems and HiGHS masters. Proves nothing.

    `nlp` is ipopt or slsqp. `milp` is highs, or any name that Pyomo's SolverFactory knows. `stop` is patience, or
    paper: the first subproblem that brings no gain ends the search, and no neighbours are tried.
    A subclass may replace the hooks nlp_solver, milp_solver and should_stop.
    """

    nlp: str = "ipopt"
    milp: str = "highs"
    stop: str = "patience"
    patience: int = 1
    """Masters in a row that may promise and bring no gain."""
    iterations: int = 100
    """Most master problems."""
    neighbours: int = 60
    """Most subproblems in the search of the best design's neighbours."""

    def __post_init__(self) -> None:
        for name, known in (("nlp", list(NLP_SOLVERS)), ("stop", ["patience", "paper"])):
            if getattr(self, name) not in known:
                raise ValueError(f"{name} is one of: {', '.join(known)}.")
        if self.patience < 1:
            raise ValueError("patience is at least 1.")

    def nlp_solver(self) -> NlpSolver:
        return NLP_SOLVERS[self.nlp]

    def milp_solver(self, gap: float) -> Milp:
        """An empty master problem, to be solved to an absolute `gap`."""
        return Highs(mip_abs_gap=gap) if self.milp == "highs" else ThroughPyomo(self.milp)

    def should_stop(self, rounds: list[Round]) -> bool:
        if self.stop == "paper":
            return len(rounds) > 1 and rounds[-2].found and not rounds[-1].improved
        patience = self.patience if rounds[-1].found else 3 * self.patience
        return len(rounds) >= patience and not any(each.promising or each.improved for each in rounds[-patience:])

    def search(self, program: Program, run: Run) -> Outcome:
        return self.explored(program, run).outcome()

    def explored(self, program: Program, run: Run) -> Subproblems:
        subproblems = Subproblems(program, self.nlp_solver(), run)
        relaxed = subproblems.first_relaxation()
        if program.choices or program.integers:
            with run.surviving():
                self._alternate(subproblems, relaxed)
        if not subproblems.solved:
            subproblems.solve(subproblems.nearest(relaxed.x), relaxed.x, "nearest to the relaxation")
        if self.stop != "paper":
            subproblems.follow_leads()
            search_neighbours(subproblems, self.neighbours)
        subproblems.polish()
        return subproblems

    def _alternate(self, subproblems: Subproblems, relaxed: Local) -> None:
        """Phase two: masters choose the discrete values, and subproblems price them."""
        program, run = subproblems.program, subproblems.run
        gap = 1e-3 if program.log_scale else 1e-7
        master = Master(subproblems, self.milp_solver(gap), relaxed.x)
        master.linearize(relaxed)
        rounds: list[Round] = []
        while len(rounds) < self.iterations and not run.stopped and not (rounds and self.should_stop(rounds)):
            proposal = master.propose()
            if proposal is None or subproblems.key(proposal.picks, proposal.x) in subproblems.solved:
                return
            run.log("MILP", program.sense * proposal.objective)
            before = subproblems.best[1] if subproblems.solved else None
            local = subproblems.solve(proposal.picks, proposal.x)
            if not np.isfinite(local.violation):  # the master knows only tangents, and may leave a function's domain
                proposal.x[program.continuous] = relaxed.x[program.continuous]
                local = subproblems.solve(proposal.picks, proposal.x, "from the relaxation")
            master.linearize(local)
            master.exclude(proposal.picks)
            # On a log-scaled model the cuts are no bounds, and their promises too often empty to wait for.
            promising = not program.log_scale and (
                before is None or proposal.level < before.functions[0] - 2 * gap or not before.feasible
            )
            improved = local.feasible and (before is None or local.beats(before))
            rounds.append(Round(promising, improved, subproblems.best[1].feasible))
