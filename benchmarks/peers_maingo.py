"""MAiNGO on the whole problem, in the form that the driver `global` gives it, with no design to start from."""

from __future__ import annotations

import math
from typing import Any

from beamrules.solve.oaer.scaling import Scaling
from beamrules.solve.proof.maingo import Maingo
from beamrules.solve.proof.screen import Screen
from beamrules.solve.tape.program import Program

SETTINGS = {"epsilonR": 1e-3, "BAB_nodeSelection": 1}
"""Depth first. Best first found no design in 10 s, even with local searches."""
_MARGIN = 2e-6
"""Twice MAiNGO's tolerance on a row, so that its design passes the exact check."""


def solve(program: Program, cap: float) -> Any:
    screen = Screen(program)
    low, high, _ = (each[0] for each in screen.whole())
    maingo = Maingo(screen, Scaling(program).samples, halvings=13, margin=_MARGIN)
    found = maingo.solve(low, high, math.inf, maxTime=math.ceil(cap), **SETTINGS).point
    if found is None:
        return None
    picks, x = screen.designs(found[None])
    return program.point(x[:, 0], picks[:, 0])
