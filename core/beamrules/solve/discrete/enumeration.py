"""Try every combination of a wholly discrete problem, a block at a time.

Each choice has its own axis, so a formula is evaluated only over the choices that it depends on.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from beamrules.errors import UnsupportedError
from beamrules.solve.base import Outcome, Run
from beamrules.solve.tape.program import Picks, Program, ProgramDriver
from beamrules.solve.tape.tape import Batch

MAX_COMBINATIONS = 10**10
_BLOCK = 2**17
_KEPT = 12

Block = Sequence[np.ndarray]
"""Some rows of each choice, in every combination."""


def combinations(program: Program) -> float:
    """How many designs there are: infinitely many unless every variable is a choice."""
    return math.inf if program.continuous or program.integers else math.prod(map(len, program.choices))


@dataclass
class Enumerate(ProgramDriver, id="enumerate"):
    """Every combination of a wholly discrete problem. Proves the optimum, and lists the runners-up."""

    def search(self, program: Program, run: Run) -> Outcome:
        _require_countable(program)
        price = Batch(program.tape, [program.objective])
        ranked: list[tuple[float, float, Picks]] = []
        done, total = 0, combinations(program)
        for block in _blocks([len(choice) for choice in program.choices]):
            if ranked and run.stopped:
                break
            done += math.prod(map(len, block))
            if (
                len(ranked) == _KEPT
                and not ranked[-1][0]
                and np.min(price(_values(program, block))[0]) >= ranked[-1][1]
            ):
                continue
            before = ranked[:1]
            ranked = sorted([*ranked, *leaders(program, block)])[:_KEPT]
            if ranked[:1] != before:
                run.log(
                    "enumeration", program.sense * ranked[0][1], not ranked[0][0], f"after {done} of {total} designs"
                )
        feasible = [entry for entry in ranked if not entry[0]]
        empty = np.zeros(len(program.slots))
        points = [program.point(program.placed(empty, picks), picks) for *_, picks in feasible or ranked[:1]]
        if done < total:
            return Outcome("feasible" if feasible else "unsolved", points)
        return Outcome("optimal", points, program.sense * feasible[0][1]) if feasible else Outcome("infeasible", points)


def _require_countable(program: Program) -> None:
    if names := [program.slots[slot].variable.name for slot in program.continuous + program.integers]:
        raise UnsupportedError(f"enumerate needs a list or a step for {', '.join(names)}. Add one, or use oa-er.")
    if program.has_calls and combinations(program) > 1000:
        raise UnsupportedError("enumerate cannot run a numerical analysis for over 1000 designs. Use oa-er or slp.")
    if combinations(program) > MAX_COMBINATIONS:
        raise UnsupportedError(f"enumerate stops at {MAX_COMBINATIONS:.0e} combinations. Offer fewer, or use oa-er.")


def _blocks(sizes: list[int]) -> Iterator[Block]:
    steps = sizes.copy()
    while math.prod(steps) > _BLOCK:
        widest = steps.index(max(steps))
        steps[widest] = -(-steps[widest] // 2)
    return product(
        *(np.split(np.arange(size), range(step, size, step)) for size, step in zip(sizes, steps, strict=True))
    )


def _values(program: Program, block: Block) -> dict[int, np.ndarray]:
    return {
        slot: column.reshape([-1 if other == axis else 1 for other in range(len(block))])
        for axis, (choice, rows) in enumerate(zip(program.choices, block, strict=True))
        for slot, column in zip(choice.slots, choice.table[rows].T, strict=True)
    }


def leaders(program: Program, block: Block) -> Iterator[tuple[float, float, Picks]]:
    """Violation, objective and picks of the block's cheapest feasible designs, or else of its nearest miss."""
    shape = tuple(map(len, block))
    objective, *sides = program.batch(_values(program, block))
    violation = np.where(np.isfinite(objective), np.zeros(shape), np.inf)
    for row in range(len(program.rows)):
        violation += program.excess(sides[row], sides[len(program.rows) + row], row)
    violation, objective = violation.ravel(), np.broadcast_to(objective, shape).ravel()
    feasible = np.flatnonzero(violation == 0)
    cheapest = feasible[np.argsort(objective[feasible], kind="stable")[:_KEPT]]
    for index in cheapest if len(cheapest) else [violation.argmin()]:
        picks = tuple(int(rows[at]) for rows, at in zip(block, np.unravel_index(index, shape), strict=True))
        yield float(violation[index]), float(objective[index]), picks
