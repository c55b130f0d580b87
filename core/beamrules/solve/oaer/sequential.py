"""Sequential linear programming with move limits, as a local solver."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from beamrules.solve.oaer.milp_solvers import Highs
from beamrules.solve.oaer.smooth import Smooth, Solved

_FIRST_MOVE = 0.2
_MOST_STEPS = 300


def sequential_lp(problem: Smooth, tolerance: float, give_up: Callable[[], bool]) -> Solved:
    """Each variable has its own move limit, which shrinks when it turns back and grows while it keeps going."""
    n, w = len(problem.space.free), problem.start.copy()
    reach = 1.0 if problem.space.scaling.program.log_scale else np.maximum(abs(w[:n]), 1.0)
    limits, previous = np.full(n, _FIRST_MOVE) * reach, np.zeros(n)
    multipliers, price = np.zeros(len(problem.upper)), 1.0
    for _ in range(_MOST_STEPS):
        value, lack = problem.merit(w)
        step = None if give_up() or not np.isfinite(value + lack) else _linear_step(problem, w, limits)
        if step is None:
            break
        move, multipliers = step
        size = abs(move[:n] / reach).max()
        if size < (tolerance**0.5 if lack == 0 else tolerance):
            return Solved(w, multipliers, True)
        price = max(price / 2, 2 * abs(multipliers).max(initial=0), 0.1)
        new_value, new_lack = problem.merit(w + move)
        if not new_value + price * new_lack < value + price * lack:
            limits = np.minimum(limits, size * reach) / 2
            continue
        turned, pressed = move[:n] * previous < 0, abs(move[:n]) > 0.99 * limits
        limits = np.minimum(limits * np.where(turned, 0.5, np.where(pressed, 1.4, 1.0)), 2.5 * _FIRST_MOVE * reach)
        w, previous = w + move, move[:n]
        if new_lack == lack == 0 and value - new_value < tolerance:
            return Solved(w, multipliers, True)
    return Solved(w, multipliers, False)


def _linear_step(problem: Smooth, w: np.ndarray, limits: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
    """The best move within `limits` by the tangents at `w`, and the multipliers."""
    moves = np.r_[limits, np.full(len(w) - len(limits), np.inf)]
    values, jacobian, gradient = problem.constraints(w), problem.dense_jacobian(w), problem.gradient(w)
    if not (np.isfinite(jacobian).all() and np.isfinite(gradient).all()):
        return None
    lp = Highs(primal_feasibility_tolerance=1e-10)
    for low, high, cost in zip(
        np.maximum(problem.low - w, -moves), np.minimum(problem.high - w, moves), gradient, strict=True
    ):
        lp.column(low, high, cost)
    for slopes, low, high in zip(jacobian, problem.lower - values, problem.upper - values, strict=True):
        lp.row(np.flatnonzero(slopes), slopes[slopes != 0], low, high)
    solution = lp.solve(np.inf)
    return None if solution is None else (solution[1], -lp.duals())
