"""Exact first and second derivatives of a tape with respect to some of its slots.

Each node's gradient is a combination of its operands' gradients, so all of them together solve one sparse triangular
system, and the adjoints solve its transpose. No formula is ever differentiated symbolically.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from beamrules.solve.tape.operations import OPERATIONS, SELECTIONS
from beamrules.solve.tape.tape import Node, Tape

Step = tuple[int, Callable[..., Any], tuple[int, ...]]


class Differentiator:
    """The part of a tape that `outputs` need, split by whether it moves with the `free` slots."""

    def __init__(self, tape: Tape, outputs: Sequence[int], free: Sequence[int]) -> None:
        self.tape = tape
        mask = sum(1 << slot for slot in free)
        needed = tape.behind(outputs)
        operations = [place for place in needed if tape.nodes[place].operands]
        self._inputs = [(place, tape.nodes[place].data) for place in needed if tape.nodes[place].operation == "slot"]
        self._resting = [_step(place, tape.nodes[place]) for place in operations if not tape.slots[place] & mask]
        self._moving = [_step(place, tape.nodes[place]) for place in operations if tape.slots[place] & mask]
        self._constants = [tape.value(place) or 0.0 for place in range(len(tape.nodes))]
        self._latest: tuple[bytes | None, list[float]] = None, []
        self.free = [tape.slot(slot) for slot in free]
        moving = [place for place, _, _ in self._moving]
        self.switches = [place for place in moving if tape.nodes[place].operation == "le"]
        conditions = {tape.nodes[place].operands[0] for place in moving if tape.nodes[place].operation == "where"}
        self.cases = [place for place in self.switches if place in conditions]
        self.roundings = [place for place in moving if tape.nodes[place].operation == "ceil"]

        varying = self.free + [place for place in moving if tape.nodes[place].operation != "le"]
        self.size = len(varying) + 1
        self.index = np.full(len(tape.nodes), self.size - 1)
        """Each node's row in the system. All that do not vary share the last row, whose gradient is zero."""
        self.index[varying] = np.arange(len(varying))
        self._arrange(varying[len(free) :])

    def _arrange(self, varying: list[int]) -> None:
        from scipy.sparse import csc_array  # a third of a second, which enumeration can do without

        nodes = self.tape.nodes
        self._calls = [place for place in varying if nodes[place].operation == "call"]
        places = sorted(set(varying) - set(self._calls), key=lambda place: (nodes[place].operation, place))
        self._places = np.array(places, dtype=int)
        self._conditions = np.array([nodes[place].operands[0] for place in places], dtype=int)
        self._a = np.array([nodes[place].operands[-2:][0] for place in places], dtype=int)
        self._b = np.array([nodes[place].operands[-1] for place in places], dtype=int)
        names = [nodes[place].operation for place in places]
        self._runs = [(name, slice(names.index(name), names.index(name) + names.count(name))) for name in set(names)]

        edges = np.array([(place, operand) for place in self._calls for operand in nodes[place].operands], dtype=int)
        heads = self.index[np.r_[self._places, self._places, edges.reshape(-1, 2)[:, 0]]]
        tails = self.index[np.r_[self._a, self._b, edges.reshape(-1, 2)[:, 1]]]
        self._live = tails < self.size - 1
        diagonal = np.arange(self.size)
        cells = np.r_[tails[self._live], diagonal] * self.size + np.r_[heads[self._live], diagonal]
        unique, self._cell = np.unique(cells, return_inverse=True)
        starts = np.searchsorted(unique // self.size, np.arange(self.size + 1))
        self._system = csc_array((np.ones(len(unique)), (unique % self.size).astype(np.int32), starts.astype(np.int32)))

    def values(self, x: np.ndarray) -> list[float]:
        """Every node's exact value at the slots' values `x`."""
        if x.tobytes() != self._latest[0]:
            values, numbers = self._constants.copy(), x.tolist()
            for place, slot in self._inputs:
                values[place] = numbers[slot]
            self._latest = x.tobytes(), run(self._moving, run(self._resting, values))
        return self._latest[1].copy()

    def steps(self, replaced: Mapping[int, Callable[..., Any]]) -> list[Step]:
        """The moving steps, with other functions for some nodes."""
        return [(place, replaced.get(place, function), operands) for place, function, operands in self._moving]

    def expand(self, values: np.ndarray, slopes: np.ndarray, stepped: Sequence[int] = ()) -> Expansion:
        """Derivatives at `values`. Free slots move at the rates `slopes`; roundings not in `stepped` pass theirs on."""
        from scipy.sparse.linalg import splu

        a, b, v = values[self._a], values[self._b], values[self._places]
        partials = np.zeros((5, len(v)))
        with np.errstate(all="ignore"):
            for name, run_of in self._runs:
                if name in SELECTIONS:
                    partials[0, run_of] = taken = values[self._conditions[run_of]]
                    partials[1, run_of] = 1 - taken
                elif (rule := OPERATIONS[name].partials) is None:
                    partials[0, run_of] = ~np.isin(self._places[run_of], stepped) if stepped else 1
                else:
                    for row, partial in zip(partials, rule(a[run_of], b[run_of], v[run_of]), strict=True):
                        row[run_of] = partial
        nodes = self.tape.nodes
        calls = [nodes[place].data.gradient(values[list(nodes[place].operands)].tolist()) for place in self._calls]
        # A branch that is not taken may have no value. Its weight is zero, and must not turn into NaN.
        partials[~np.isfinite(partials)] = 0
        edges = np.concatenate([partials[0], partials[1], *map(np.nan_to_num, calls)])[self._live]
        self._system.data = np.bincount(self._cell, np.concatenate([-edges, np.ones(self.size)]))
        factors = splu(
            self._system, "NATURAL", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True, "Equil": False}
        )
        seeds = np.zeros((self.size, len(slopes)), order="F")
        np.fill_diagonal(seeds, slopes)
        return Expansion(self, factors, factors.solve(seeds), partials[2:])


class Expansion:
    """The derivatives of all nodes at one point."""

    def __init__(self, owner: Differentiator, factors: Any, gradients: np.ndarray, curvatures: np.ndarray) -> None:
        self._owner = owner
        self._factors = factors
        self._gradients = gradients
        self._curvatures = curvatures

    def gradients(self, places: Any) -> np.ndarray:
        found: np.ndarray = self._gradients[self._owner.index[places]]
        return found

    def adjoints(self, places: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """The derivative of a weighted sum of nodes with respect to each row of the system."""
        seeds = np.bincount(self._owner.index[places], weights, self._owner.size)
        found: np.ndarray = self._factors.solve(seeds, "T")
        return found

    def hessian(self, adjoints: np.ndarray) -> np.ndarray:
        """Of the sum that `adjoints` belong to. External functions count as linear."""
        owner = self._owner
        aa, ab, bb = self._curvatures * adjoints[owner.index[owner._places]]
        a, b = self.gradients(owner._a), self.gradients(owner._b)
        half = a.T @ (a * (aa / 2)[:, None] + b * ab[:, None]) + b.T @ (b * (bb / 2)[:, None])
        found: np.ndarray = half + half.T
        return found


def _step(place: int, node: Node) -> Step:
    if node.operation == "call":
        return place, lambda *at: node.data.value(list(at)), node.operands
    return place, OPERATIONS[node.operation].scalar, node.operands


def run(steps: list[Step], values: list[float]) -> list[float]:
    """Evaluate `steps` in place. What has no value becomes NaN."""
    for place, function, operands in steps:
        try:
            if len(operands) == 2:
                values[place] = function(values[operands[0]], values[operands[1]])
            else:
                values[place] = function(*[values[operand] for operand in operands])
        except ZeroDivisionError:
            values[place] = values[operands[0]] * math.inf
        except (ValueError, OverflowError):
            values[place] = math.nan
    return values
