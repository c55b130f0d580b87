"""Find a local optimum of a program that has kinks and steps.

Optima sit on kinks, where Newton's method only zigzags. So a switch that the solver keeps crossing is held to one
side by a guard, which makes the program smooth, and a guard that then binds is tried from its other side.
Nothing is smoothed, so what is found is an optimum of the exact formulas.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from beamrules.solve.base import Run
from beamrules.solve.oaer.smooth import Guard, Held, NlpSolver, Smooth, Space

_MOST_HOLDS = 6
_MOST_FLIPS = 8
_WORTH_A_STEP = 2e-4
_MILD = 3.0
ACTIVE = 1e-5
"""A multiplier above this marks a constraint that binds."""


@dataclass(frozen=True, eq=False)
class Local:
    """A point, judged by the exact formulas."""

    x: np.ndarray
    objective: float
    feasible: bool
    violation: float
    functions: np.ndarray
    """The scaled objective and rows."""
    multipliers: np.ndarray
    """Of the scaled rows."""
    held: Held
    binding: tuple[Guard, ...] = ()
    slack: float = 0.0
    """What the solver's own program lacked of feasibility."""
    step_prices: Held = field(default_factory=dict)

    @property
    def rank(self) -> tuple[bool, float]:
        """Lower is better."""
        return not self.feasible, self.objective if self.feasible else self.violation

    @property
    def merit(self) -> float:
        """For relaxed points, which need only be nearly feasible. Lower is better."""
        return float(np.nan_to_num(self.functions[0] + 1e3 * max(self.slack - 1e-4, 0), nan=np.inf))

    def beats(self, other: Local) -> bool:
        (missed, value), (other_missed, other_value) = self.rank, other.rank
        return (missed, value + 1e-7 * abs(value)) < (other_missed, other_value)


class LocalSolver:
    """Solves many programs over one space, and remembers which switches gave trouble."""

    def __init__(
        self, space: Space, solver: NlpSolver, run: Run, tolerance: float = 1e-8, relaxed: bool = False
    ) -> None:
        self.relaxed = relaxed
        self.space = space
        self.solver = solver
        self.run = run
        self.tolerance = tolerance
        self.penalty = 20.0 if space.scaling.program.log_scale else 1e4
        self._troublesome: set[int] = set()

    def solve(self, start: np.ndarray) -> Local:
        """The optimum near `start`, or else the point there that breaks the constraints least."""
        origin = self.judged(start)
        if not self.space.free:
            return origin
        best = self._settled(start)
        broken = self._cost(best) > best.functions[0] + 1e-6
        if not self.relaxed and best.slack <= 1e-6 and broken and (steps := self._steps_at(best.x)):
            # As slopes the roundings pass, and as steps they do not.
            best = self._better(best, self._descend(best.x, steps))
        if self._cost(origin) < self._cost(best) - 1e-6 and (sides := self._steps_at(start, cases=True)):
            # Newton's method cannot see a step, and may have fallen off one.
            best = self._better(best, self._descend(start, sides))
        return self._better(best, origin) if origin.feasible else best

    def _better(self, one: Local, other: Local) -> Local:
        return other if (other.merit < one.merit if self.relaxed else other.beats(one)) else one

    def _cost(self, local: Local) -> float:
        """The scaled objective, with a penalty for those broken rows that the free slots can change."""
        broken = local.slack if self.relaxed else np.maximum(local.functions[1:][self.space.rows], 0).sum()
        return float(np.nan_to_num(local.functions[0] + _MILD * broken + 0.01 * (broken > 1e-8), nan=np.inf))

    def _settled(self, start: np.ndarray) -> Local:
        """A descent, and after one that ends infeasible the feasibility subproblem."""
        best = self._descend(start, {})
        if best.slack <= 1e-6 or self.run.stopped:
            return best
        nearest = self._attempt(best.x, best.held, weight=0.0)
        # If the constraints can be met after all, the penalty was too low to enforce them.
        return self._descend(nearest.x, {}, 1e3) if nearest.slack <= 1e-6 else nearest

    def polish(self, best: Local) -> Local:
        """Try the steps of the roundings that matter, which `solve` treats as slopes."""
        steps = self._steps_at(best.x)
        moves = [
            {place: steps[place] - np.sign(price)}
            for place, price in best.step_prices.items()
            if abs(price) > _WORTH_A_STEP and place in steps
        ]
        for move in [steps, *moves] if moves else ():
            if not self.run.stopped and (other := self._attempt(best.x, {**best.held, **steps, **move})).beats(best):
                best = other
        return best

    def judged(self, x: np.ndarray) -> Local:
        """`x` as it is."""
        scaling, program = self.space.scaling, self.space.scaling.program
        values = np.array(self.space.differentiator.values(x), dtype=float)[program.batch.outputs]
        sides = values[0], *values[1:].reshape(2, -1)
        objective, feasible, violation = program.judge(*sides)
        return Local(
            x, objective, feasible, violation, scaling.functions(*sides), np.zeros(len(program.rows)), {}, (), violation
        )

    def _steps_at(self, x: np.ndarray, cases: bool = False) -> dict[int, float]:
        """The value of each rounding, and perhaps the side of each switch that is no mere min or max."""
        differentiator = self.space.differentiator
        values, places = differentiator.values(x), differentiator.roundings + differentiator.cases * cases
        return {place: float(values[place]) for place in places if np.isfinite(values[place])}

    def _descend(self, start: np.ndarray, held: Held, stiffness: float = 1.0) -> Local:
        best = self._attempt(start, held, stiffness=stiffness)
        for _ in range(_MOST_FLIPS):
            # Switches often share one kink, and then only give way together.
            moves = [best.binding] * bool(best.binding) + [(guard,) for guard in best.binding] * (len(best.binding) > 1)
            for guards in moves[:4]:
                flipped = {**best.held, **{guard.place: guard.beyond for guard in guards}}
                if not self.run.stopped and self._improves(
                    other := self._attempt(best.x, flipped, stiffness=stiffness), best
                ):
                    best = other
                    break
            else:
                break
        return best

    def _improves(self, other: Local, best: Local) -> bool:
        if other.feasible != best.feasible and min(other.slack, best.slack) <= 1e-6 and not self.relaxed:
            return other.feasible
        return bool(
            other.functions[0] + self.penalty * other.slack < best.functions[0] + self.penalty * best.slack - 1e-6
        )

    def _attempt(self, x: np.ndarray, held: Held, weight: float = 1.0, stiffness: float = 1.0) -> Local:
        """One descent, started again with more switches held for as long as it zigzags."""
        space = self.space
        for _ in range(_MOST_HOLDS):
            values = space.differentiator.values(x)
            held = {place: float(values[place]) for place in sorted(self._troublesome)} | dict(held)
            problem = Smooth(space, x, held, weight, self.penalty * stiffness if weight else 1.0)
            w, multipliers, converged = problem.start, np.zeros(len(problem.upper)), False
            with self.run.surviving():
                w, multipliers, converged = self.solver(
                    problem,
                    self.tolerance,
                    lambda problem=problem: self.run.stopped or bool(problem.flickering()),  # type: ignore[misc]
                )
            flickering = problem.flickering()
            x = problem.values(w) if np.isfinite(w).all() else x
            if converged or not flickering or self.run.stopped:
                break
            self._troublesome.update(flickering)
        exact = self.judged(x)
        exact.multipliers[space.rows] = multipliers[: len(space.rows)]
        pressures = multipliers[len(space.rows) :]
        binding = sorted(zip(-pressures, problem.guards, strict=False))
        exact = replace(exact, held=held, binding=tuple(guard for pressure, guard in binding if -pressure > ACTIVE))
        if not np.isfinite(w).all():
            return replace(exact, slack=np.inf)
        return replace(exact, slack=problem.shortfall(w), step_prices=problem.step_prices(w, multipliers))
