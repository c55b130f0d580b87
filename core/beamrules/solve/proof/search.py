"""Branch and bound over the boxes of a program, the lowest bounds first."""

from __future__ import annotations

import heapq
import math
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from beamrules.solve.oaer.subproblems import Key, Subproblems
from beamrules.solve.proof.screen import Boxes, Screen, Screened, joined
from beamrules.solve.tape.program import Picks

_BATCH = 1_200_000
"""Boxes in a batch, times the nodes of the tape. The search can stop between batches."""
_BUNDLE = 128
"""Boxes of like bounds wait in bundles, which keeps the queue short."""
_OVERHEAD, _NODE = 500, 100
"""How many boxes take as long as the start of a batch, and as one node of MAiNGO's."""
_LONGEST = 1200
"""MAiNGO cannot be interrupted, and takes seconds to set up a tape with more nodes than this. It then gets no turn."""


class Design(NamedTuple):
    objective: float
    picks: Picks
    x: np.ndarray


class Search:
    def __init__(self, subproblems: Subproblems, gap: float, nodes: int) -> None:
        self.subproblems, self.program = subproblems, subproblems.program
        self.gap = gap
        self.screen = Screen(self.program)
        self.nodes = nodes if len(self.screen.places) <= _LONGEST else 0
        self.best = Design(math.inf, (), np.zeros(0))
        self.screened = self.open = self.closed_by_maingo = 0
        self.effort = 0.0
        """A measure of work that is the same on every machine: about a million operations on boxes for each unit."""
        self._size = max(len(self.screen.places), 300)
        self._queue: list[tuple[float, int, Boxes]] = []
        self._tickets = count()
        self._unsplit = math.inf
        """The least bound of the boxes that are open but too small to split."""
        self._pause = self._wait = 0
        self._tried: dict[Key, int] = {}
        self._adopt()
        self._push(self.screen.whole())

    @cached_property
    def maingo(self) -> Any:
        from beamrules.solve.proof.maingo import Maingo  # an extra, which a search without nodes does not need

        return Maingo(self.screen, self.subproblems.scaling.samples)

    @property
    def cutoff(self) -> float:
        """Only designs under this are looked for."""
        best = self.best.objective
        return best - max(self.gap * abs(best), 0.0 if self.program.log_scale else 1e-6) if best < math.inf else best

    @property
    def bound(self) -> float:
        return min(self.cutoff, self._unsplit, self._queue[0][0] if self._queue else math.inf)

    @property
    def finished(self) -> bool:
        return not self._queue or self._queue[0][0] >= self.cutoff

    def advance(self) -> None:
        """One batch of boxes."""
        parts, before = [], self.open
        while not self.finished and before - self.open < _BATCH / self._size:
            parts.append(heapq.heappop(self._queue)[2])
            self.open -= len(parts[-1].bound)
        self.screened += before - self.open
        self.effort += (before - self.open + _OVERHEAD) * self._size / 1e6
        screened = self.screen(joined(parts), self.cutoff)
        boxes = screened.boxes
        if not len(boxes.bound):
            return
        self._try(screened)
        self._hand_over(boxes)
        # A box of one point has just been tried exactly.
        alive = (boxes.bound < self.cutoff) & (boxes.low < boxes.high).any(axis=1)
        split = alive & self.screen.widths(boxes).any(axis=1)
        self._unsplit = boxes.bound[alive & ~split].min(initial=self._unsplit)
        if split.any():
            # A few boxes take as long as a bundle of them.
            times = int(np.clip(np.log2(_BUNDLE / split.sum()), 1, 4))
            self._push(self.screen.split(boxes.taken(split), screened.weights[split], times))

    def _push(self, boxes: Boxes) -> None:
        order = np.argsort(boxes.bound, kind="stable")
        for start in range(0, len(order), _BUNDLE):
            bundle = boxes.taken(order[start : start + _BUNDLE])
            heapq.heappush(self._queue, (float(bundle.bound[0]), next(self._tickets), bundle))
        self.open += len(order)

    def _try(self, screened: Screened) -> None:
        """Look for a better design: at each box's guess, and by a local search from the nearest miss."""
        picks, x = self.screen.designs(screened.guesses)
        objective, feasible, violation = self.program.assess(x)

        def guess(index: int) -> tuple[Picks, np.ndarray]:
            return tuple(picks[:, index].tolist()), x[:, index].copy()

        if len(better := np.flatnonzero(feasible & (objective < self.best.objective))):
            self._offer(*guess(better[objective[better].argmin()]), "from the screen")
        hopeful = np.flatnonzero((objective < self.cutoff) & (violation < (0.05 if self.program.log_scale else np.inf)))
        for start in map(guess, hopeful[np.argsort(violation[hopeful], kind="stable")[:20]]):
            # A subproblem may have several optima, so it is tried again as the boxes shrink, but ever less often.
            key = self.subproblems.key(*start)
            if self.program.continuous and self.screened > 4 * self._tried.get(key, 0):
                self._tried[key] = self.screened
                self._offer(*start, "from the screen")
                break

    def _offer(self, picks: Picks, x: np.ndarray, note: str) -> None:
        objective, feasible, _ = self.program.assess(x)
        if feasible and objective < self.best.objective:
            self.best = Design(float(objective), picks, x)
        self.subproblems.solve(picks, x, note)
        self._adopt()

    def _adopt(self) -> None:
        (picks, _), local = self.subproblems.best
        if local.feasible and local.objective <= self.best.objective:
            self.best = Design(float(local.objective), picks, local.x)

    def _hand_over(self, boxes: Boxes) -> None:
        """Give MAiNGO what is left of the weakest combination of choices, and raise those boxes' bounds.

        Its nodes are dear, so each miss doubles the pause before its next turn.
        """
        choices = len(self.screen.choices)
        low, high = boxes.low[:, :choices], boxes.high[:, :choices]
        ready = np.flatnonzero(((low == high).all(axis=1) | (not self.program.log_scale)) & (boxes.bound < self.cutoff))
        self._wait -= 1
        if not len(ready) or self._wait > 0 or not self.nodes or self.subproblems.run.stopped:
            return
        weakest = ready[boxes.bound[ready].argmin()]
        group = ((low == low[weakest]) & (high == high[weakest])).all(axis=1)
        low, high = boxes.low[group].min(axis=0), boxes.high[group].max(axis=0)
        options = {"epsilonR": self.gap / 10, "BAB_maxIterations": self.nodes, "PRE_obbtMaxRounds": 2}
        bound, found = self.maingo.solve(low, high, self.cutoff, **options)
        self.effort += _NODE * self.nodes * self._size / 1e6
        if found is not None:
            picks, x = self.screen.designs(found[None])
            self._offer(tuple(picks[:, 0].tolist()), x[:, 0], "from MAiNGO")
        boxes.bound[group] = np.maximum(boxes.bound[group], bound)
        self.closed_by_maingo += int(group.sum()) * (bound >= self.cutoff)
        self._wait = self._pause = self._pause // 2 if bound >= self.cutoff else 2 * self._pause + 1
