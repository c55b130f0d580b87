"""One box of a program as a model for MAiNGO (Bongartz, Najman, Sass and Mitsos 2018).

Its variables are the true inputs, in logarithms where they are positive, with one integer for each choice. A comparison
that the box leaves open becomes a binary, and a rounding an integer. Both may go either way at a tie.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import maingopy
import numpy as np

from beamrules.solve.proof import signomials
from beamrules.solve.proof.axes import Rows
from beamrules.solve.proof.screen import Boxes, Screen
from beamrules.solve.proof.signomials import NEGLIGIBLE, Sum, constant, exactly, opaque
from beamrules.solve.tape.intervals import Interval, enclose
from beamrules.solve.tape.operations import OPERATIONS, TOLERANCE
from beamrules.solve.tape.tape import Batch

_QUIET = {"loggingDestination": maingopy.LOGGING_NONE, "writeResultFile": False, "confirmTermination": False}
_BOUNDING_ONLY = {
    "PRE_maxLocalSearches": 0,
    "UBP_solverBab": maingopy.UBP_SOLVER_EVAL,
    "UBP_solverPreprocessing": maingopy.UBP_SOLVER_EVAL,
    "epsilonA": 1e-9,
    "epsilonR": 1e-4,
    "BAB_alwaysSolveObbt": False,
}
_PRIORITY = 32
"""Of the inputs in branching, against 1 for the steps, which mostly follow from them."""
_MOST_STEPS = 1e6
"""A rounding with more in a box is relaxed to anything up to one above its operand."""


class Bounded(NamedTuple):
    bound: float
    """No feasible point of the box is below it."""
    point: np.ndarray | None
    """The best that MAiNGO found, on the screen's axes."""


class Maingo:
    def __init__(self, screen: Screen, samples: np.ndarray, halvings: int = 7, margin: float = 0.0) -> None:
        """`samples` give each node's usual size. A `margin` tightens the rows: for designs, never for proofs."""
        self.screen, self.halvings, self.margin, program = screen, halvings, margin, screen.program
        places = program.tape.behind(program.batch.outputs)
        self.usual = dict(zip(places, map(_usual, Batch(program.tape, places)(samples)), strict=True))

    def solve(self, low: np.ndarray, high: np.ndarray, cutoff: float, **options: Any) -> Bounded:
        """Among the points of a box whose objective is under `cutoff`. What MAiNGO fails on gets no bound."""
        options = _QUIET | _BOUNDING_ONLY | options
        try:
            model = _Model(self, low, high, cutoff)
            solver = maingopy.MAiNGO(model)
            for name, value in options.items():
                solver.set_option(name, value)
            status = solver.solve()
        except (maingopy.MAiNGOException, ArithmeticError):
            return Bounded(-math.inf, None)
        if status == maingopy.INFEASIBLE:
            return Bounded(cutoff, None)
        if status not in (maingopy.GLOBALLY_OPTIMAL, maingopy.FEASIBLE_POINT, maingopy.NO_FEASIBLE_POINT_FOUND):
            return Bounded(-math.inf, None)
        bound = solver.get_final_LBD() * model.scale
        if status == maingopy.NO_FEASIBLE_POINT_FOUND:
            return Bounded(min(bound, cutoff), None)
        # Nodes within its tolerance of its own best point have been dropped.
        best = solver.get_objective_value() * model.scale
        bound = min(bound, best - options["epsilonR"] * abs(best), cutoff)
        return Bounded(bound, model.located(solver.get_solution_point()))


def _usual(values: Any) -> float:
    sizes = np.abs(np.atleast_1d(values), dtype=float)
    sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
    return float(np.median(sizes)) if len(sizes) else 1.0


def _node_bounds(screen: Screen, low: np.ndarray, high: np.ndarray, halvings: int) -> dict[int, Interval]:
    """Taken over parts of the box, which shows more nodes to be positive."""
    enclosures = screen.enclosures(screen.split(Boxes(low[None], high[None], np.zeros(1)), 1.0, halvings), keep=True)
    return {place: (float(each.low.min()), float(each.high.max())) for place, each in enclosures.items()}


class _Model(maingopy.MAiNGOmodel):
    def __init__(self, owner: Maingo, low: np.ndarray, high: np.ndarray, cutoff: float) -> None:
        maingopy.MAiNGOmodel.__init__(self)
        self.screen, self.usual, self.margin = owner.screen, owner.usual, owner.margin
        self.low, self.high, self.cutoff, self.tape = low, high, cutoff, self.screen.program.tape
        self.bounds = _node_bounds(self.screen, low, high, owner.halvings)
        self.scale = self.usual[objective := self.screen.program.objective]
        self.rows = [(a, b) for a, b in self.screen.rows if self.bounds[a][1] > self.bounds[b][0]]
        self.logarithmic = np.array([not axis.whole for axis in self.screen.axes]) & (low > 0)
        self.logarithmic &= self.screen.program.log_scale
        needed = {objective, *(side for row in self.rows for side in row)}
        for place in reversed(self.bounds):
            needed.update(self._operands(place) if place in needed else ())
        self.places = sorted(needed)
        self.steps = [p for p in self.places if self.tape.nodes[p].operation in ("le", "ceil") and self._operands(p)]
        self.loose = {place for place in self.steps if not self.bounds[place][1] - self.bounds[place][0] < _MOST_STEPS}
        self.moving: set[int] = set()
        for place in self.places:
            operation, _, data = self.tape.nodes[place]
            follows = place not in self.steps and not self.moving.isdisjoint(self._operands(place))
            if follows or (operation == "slot" and data in self.screen.program.continuous):
                self.moving.add(place)

    def _operands(self, place: int) -> tuple[int, ...]:
        """Those that count in this box. A selection that the box decides has one."""
        operation, operands, _ = self.tape.nodes[place]
        if self.bounds[place][0] == self.bounds[place][1]:
            return ()
        if operation == "where" and self.bounds[operands[0]] in ((0, 0), (1, 1)):
            return (operands[1 if self.bounds[operands[0]][0] else 2],)
        if operation in ("min", "max"):
            smaller, larger = sorted(operands[1:], key=self.bounds.__getitem__)
            apart = self.bounds[smaller][1] <= self.bounds[larger][0]
            return (smaller if operation == "min" else larger,) if apart else operands[1:]
        return operands

    def get_variables(self) -> list[Any]:
        def variable(low: float, high: float, whole: bool, priority: int = 1) -> Any:
            kind = maingopy.VT_INTEGER if whole else maingopy.VT_CONTINUOUS
            return maingopy.OptimizationVariable(maingopy.Bounds(low, high), kind, priority)

        low, high = (np.log(ends, out=ends.copy(), where=self.logarithmic) for ends in (self.low, self.high))
        axes = [variable(a, b, axis.whole, _PRIORITY) for axis, a, b in zip(self.screen.axes, low, high, strict=True)]
        return axes + [
            variable(0, 1, False) if p in self.loose else variable(*self.bounds[p], True) for p in self.steps
        ]

    def located(self, solution: list[float]) -> np.ndarray:
        point = np.array(solution[: len(self.low)])
        point = np.exp(point, out=point, where=self.logarithmic)
        whole = np.array([axis.whole for axis in self.screen.axes])
        return np.clip(np.where(whole, point.round(), point), self.low, self.high)

    def evaluate(self, variables: list[Any]) -> Any:
        slots, steps = self._slots(variables), dict(zip(self.steps, variables[len(self.low) :], strict=True))
        sums: dict[int, Sum] = {}
        rows = []
        for place in self.places:
            operation, _, data = self.tape.nodes[place]
            operands = [sums[each] for each in self._operands(place)]
            if place in self.loose:
                low, high = operands[0].bounds
                sums[place] = opaque(operands[0].value + steps[place], (low, high + 1))
            elif place in steps:
                sums[place] = opaque(steps[place], self.bounds[place])
                rows += self._ties(place, steps[place], operands)
            elif operands:
                sums[place] = self._apply(place, operands)
            else:
                low, high = self.bounds[place]
                sums[place] = slots[data] if operation == "slot" and low < high else constant(low)
        result, objective = maingopy.EvaluationContainer(), sums[self.screen.program.objective].value
        result.objective = objective / exactly(self.scale)
        for a, b in self.rows:
            rows.append(self._excess(sums[a], sums[b], max(self.usual[a], self.usual[b])) + self._margin(a, b))
        if math.isfinite(self.cutoff):
            rows.append((objective - exactly(self.cutoff)) / exactly(self.scale))
        result.ineq = rows
        return result

    def _slots(self, variables: list[Any]) -> dict[int, Sum]:
        slots = {}
        for index, axis in enumerate(self.screen.axes):
            variable, low, high = variables[index], float(self.low[index]), float(self.high[index])
            if isinstance(axis, Rows):
                for slot, column in zip(axis.slots, axis.table[int(low) : int(high) + 1].T, strict=True):
                    slots[slot] = _looked_up(column, variable - exactly(low))
            elif self.logarithmic[index]:
                slots[axis.slots[0]] = opaque(maingopy.exp(variable), (low, high), variable)
            else:
                slots[axis.slots[0]] = opaque(variable, (low, high))
        return slots

    def _margin(self, *places: int) -> Any:
        """Only where a continuous input can take it up: discrete values may rest exactly on a limit."""
        return exactly(0 if self.moving.isdisjoint(places) else self.margin)

    def _excess(self, left: Sum, right: Sum, size: float) -> Any:
        if left.positive and right.positive and self.screen.program.log_scale:
            ratio = signomials.multiply(
                left, signomials.power(right, -1, 0), enclose("div", [left.bounds, right.bounds])
            )
            return ratio.log
        return (left.value - right.value) / exactly(size)

    def _ties(self, place: int, variable: Any, operands: list[Sum]) -> list[Any]:
        """The rows that tie the variable of a rounding or a comparison to its operands."""
        if len(operands) == 1:
            return [
                operands[0].value - variable + self._margin(*self._operands(place)),
                variable - operands[0].value - 1,
            ]
        a, b = operands
        size = max(self.usual[each] for each in self.tape.nodes[place].operands)
        low, high = enclose("sub", [a.bounds, b.bounds])
        if not math.isfinite(high - low):
            raise ArithmeticError("A comparison has no bounds.")
        excess = (a.value - b.value) / exactly(size)
        tolerated = maingopy.fabs(b.value) * exactly(TOLERANCE / size)
        return [excess - tolerated - exactly(high / size) * (1 - variable), exactly(low / size) * variable - excess]

    def _apply(self, place: int, sums: list[Sum]) -> Sum:
        operation, operands, _ = self.tape.nodes[place]
        if len(sums) == 1 < len(operands):
            return sums[0]
        a, b = sums[-2:][0], sums[-1]
        tiny = NEGLIGIBLE * self.usual[operands[-1 if operation == "div" else 0]]
        if None not in (numbers := [each.number for each in sums]):
            with np.errstate(all="ignore"):
                return constant(float(OPERATIONS[operation].array(*[0] * (len(operands) - len(sums)), *numbers)))
        if operation == "pow":
            return signomials.power(a, b.bounds[0], tiny, self.bounds[place])
        if operation == "div":
            operation, b = "mul", signomials.power(b, -1, tiny)
        elif operation == "log":
            a = b = signomials.above(a, tiny)
        bounds: Interval = signomials.shared(self.bounds[place], enclose(operation, [a.bounds, b.bounds]))
        match operation:
            case "add" | "sub":
                return signomials.add(a, b, bounds, 1 if operation == "add" else -1)
            case "mul":
                return signomials.multiply(a, b, bounds)
            case "where" if self.tape.nodes[operands[0]].operation not in ("le", "where"):
                raise ArithmeticError("A condition is not a comparison.")
            case "where":
                return opaque(sums[0].value * a.value + (1 - sums[0].value) * b.value, bounds)
            case "min" | "max" if a.positive and b.positive:
                extreme = getattr(maingopy, operation)
                return opaque(extreme(a.value, b.value), bounds, extreme(a.log, b.log))
            case "log":
                return opaque(a.log, bounds)
        return opaque(getattr(maingopy, operation)(*(each.value for each in sums)), bounds)


def _looked_up(values: np.ndarray, index: Any) -> Sum:
    """values[index], as a line with a hinge at each whole index. It is drawn in logarithms, unless it is straight."""
    bounds = float(values.min()), float(values.max())
    if bounds[0] == bounds[1]:
        return constant(bounds[0])
    straight = np.ptp(np.diff(values)) <= 1e-12 * np.ptp(values)
    heights = values if straight or bounds[0] <= 0 else np.log(values)
    line = exactly(heights[0]) + exactly(heights[1] - heights[0]) * index
    for place, bend in enumerate([] if straight else np.diff(heights, 2), 1):
        line += exactly(bend) * maingopy.max(index - place, exactly(0))
    if heights is values:
        return opaque(line, bounds)
    line = signomials.within(line, (heights.min(), heights.max()))
    return opaque(maingopy.exp(line), bounds, line)
