"""The driver for problems without discrete choices."""

from __future__ import annotations

from dataclasses import dataclass

from beamrules.errors import UnsupportedError
from beamrules.solve.base import Outcome, Run
from beamrules.solve.oaer.nlp_solvers import ipopt
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.tape.program import Program, ProgramDriver


@dataclass
class Nlp(ProgramDriver, id="nlp"):
    """Ipopt from a few starts, for a wholly continuous problem. Finds a local optimum."""

    starts: int = 3

    def search(self, program: Program, run: Run) -> Outcome:
        if program.choices or program.integers:
            raise UnsupportedError("nlp cannot make discrete choices. Use oa-er, or give ranges without a step.")
        subproblems = Subproblems(program, ipopt, run)
        for start in subproblems.starts(self.starts):
            local = subproblems.solve((), start)
            if run.stopped or (local.feasible and program.has_calls):
                break
        subproblems.polish()
        return subproblems.outcome()
