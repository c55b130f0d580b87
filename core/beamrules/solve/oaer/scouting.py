"""Find a start in the right basin.

Gradients and cuts see only the basin that they start in, and a standard's steps (a camber that pays, another class
of section) make several. Evaluating a program on arrays is cheap, so a few hundred designs evolve for a moment first.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from beamrules.solve.base import Run
from beamrules.solve.oaer.scaling import Scaling
from beamrules.solve.tape.program import Picks

_TRIBES = 8
"""Groups that evolve apart, and so may end in different basins. So many for each rounding, up to four."""
_MEMBERS = 32
_GENERATIONS = 28
_PENALTY = 1.5
_TOLL = 0.02
"""For any breach at all, since a discrete design that nearly passes is worth nothing."""


class Lead(NamedTuple):
    merit: float
    """The scaled objective, plus a penalty for broken rows."""
    picks: Picks
    x: np.ndarray


def scout(scaling: Scaling, run: Run) -> list[Lead]:
    """The best design of each tribe, the best first. Seeded, so always the same."""
    program, random = scaling.program, np.random.default_rng(0)
    free = program.continuous + program.integers
    orders = [
        np.argsort(scaling.z(choice.table, choice.slots).sum(axis=1), kind="stable") for choice in program.choices
    ]
    roundings = sum(
        program.tape.nodes[place].operation == "ceil" for place in program.tape.behind(program.batch.outputs)
    )
    count = _TRIBES * min(max(roundings, 1), 4)
    low, high = scaling.low[free], scaling.high[free]

    def decode(genes: np.ndarray) -> tuple[list[np.ndarray], np.ndarray]:
        genes = genes.reshape(count * _MEMBERS, -1)
        picks = [
            order[(gene * len(order)).astype(int).clip(max=len(order) - 1)]
            for order, gene in zip(orders, genes.T, strict=False)
        ]
        x = np.repeat(scaling.samples[:, :1], len(genes), axis=1)
        x[free] = scaling.x(low + (high - low) * genes[:, len(orders) :], free).T
        x[program.integers] = x[program.integers].round()
        return picks, program.placed(x, picks)

    def merits(genes: np.ndarray) -> np.ndarray:
        functions = scaling.functions(*program.sides(decode(genes)[1]))
        broken = np.maximum(functions[1:], 0).sum(axis=0)
        merit = functions[0] + _PENALTY * broken + _TOLL * (broken > 1e-8)
        return np.where(np.isnan(merit), np.inf, merit).reshape(count, _MEMBERS)

    genes = random.random((count, _MEMBERS, len(orders) + len(free)))
    merit, tribes = merits(genes), np.arange(count)[:, None]
    for _ in range(_GENERATIONS):
        if run.stopped:
            break
        # Differential evolution: towards one of the tribe's leaders, along the difference of two members.
        leaders = np.argsort(merit, axis=1)[:, random.integers(_MEMBERS // 8, size=_MEMBERS)]
        a, b = (genes[:, random.permutation(_MEMBERS)] for _ in range(2))
        step = random.uniform(0.4, 1.0, (count, _MEMBERS, 1))
        moved = (genes + step * (genes[tribes, leaders] - genes + a - b)).clip(0, 1)
        trial = np.where(random.random(genes.shape) < 0.85, moved, genes)
        tried = merits(trial)
        genes, merit = np.where((tried <= merit)[..., None], trial, genes), np.minimum(tried, merit)
    picks, x = decode(genes)
    champions = merit.argmin(axis=1) + _MEMBERS * np.arange(count)
    leads = [Lead(merit.flat[at], tuple(int(rows[at]) for rows in picks), x[:, at].copy()) for at in champions]
    return sorted(leads, key=lambda lead: lead.merit)
