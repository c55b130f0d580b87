"""Bonmin, from the casadi wheel, with exact first and second derivatives.

It gets the coordinates of OA/ER: logarithms of the inputs and of each check's sides, and the best of the same sampled
points as a start. An evenly stepped list is one integer. Any other choice is a special ordered set of binaries, which
relaxes to the convex hull of its rows. A rounding is an integer, and min and max are smoothed to 0.1 %.
Ipopt then settles the continuous inputs with the smoothing all but removed, so that the design passes the exact check.
"""

from __future__ import annotations

import operator
import time
from typing import Any

import casadi
import numpy as np

from beamrules.solve.oaer.scaling import Scaling
from beamrules.solve.proof.axes import Rows
from beamrules.solve.tape.operations import TOLERANCE
from beamrules.solve.tape.program import Choice, Program
from beamrules.solve.tape.tape import Batch

SETTINGS = {
    "algorithm": "B-BB",
    "allowable_fraction_gap": 0,
    "allowable_gap": 1e-3,
    "tol": 1e-6,
    "max_iter": 150,
    "integer_tolerance": 1e-4,
}
"""The gap is on the logarithm of the cost: 0.1 %. At the default integer tolerance a node can repeat for ever."""
_ATTEMPTS = 4
_SMOOTHING, _FINAL_SMOOTHING, _MARGIN = 1e-3, 1e-7, 1e-6
_PLAIN = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": operator.pow,
    "le": lambda a, b: a <= b + TOLERANCE * casadi.fabs(b),
    "where": casadi.if_else,
}


class _Model:
    def __init__(self, program: Program, attempt: int) -> None:
        self.program, self.scaling = program, Scaling(program)
        self.soft = attempt % 2 == 1
        """Whether cases are blended too."""
        self.variables: list[tuple[Any, float, float, float, bool]] = []
        """The symbol, its bounds, its start and whether it is whole."""
        self.links: list[Any] = []
        self.rows: list[Any] = []
        self.sets: list[list[int]] = []
        self.picks: list[Any] = []
        self.slots: dict[int, Any] = {}
        self.smoothing = casadi.SX.sym("smoothing")

        functions = self.scaling.functions(*program.sides(self.scaling.samples))
        merit = np.nan_to_num(functions[0] + 3 * np.maximum(functions[1:], 0).sum(axis=0), nan=np.inf)
        self.start = self.scaling.samples[:, merit.argsort()[attempt]]
        for slot in program.continuous + program.integers:
            self._slot(slot)
        for choice in program.choices:
            self._choice(choice)
        values, size, bent = self._nodes(), self.scaling.size, self.scaling.bent

        def scaled(place: int, index: int) -> Any:
            return casadi.asinh(values[place] / size[index]) if bent[index] else values[place] / size[index]

        self.objective = scaled(program.objective, 0)
        for index, row in enumerate(program.rows, 1):
            excess = scaled(row.left, index) - scaled(row.right, index)
            (self.links if row.equality else self.rows).append(excess)

    def _variable(self, low: float, high: float, start: float, whole: bool) -> Any:
        self.variables.append((casadi.SX.sym(f"v{len(self.variables)}"), low, high, start, whole))
        return self.variables[-1][0]

    def _slot(self, slot: int) -> Any:
        scaling = self.scaling
        z = self._variable(
            scaling.low[slot], scaling.high[slot], scaling.z(self.start)[slot], slot in self.program.integers
        )
        self.slots[slot] = casadi.exp(z) if scaling.logarithmic[slot] else z * scaling.unit[slot]
        return z

    def _choice(self, choice: Choice) -> None:
        rows = Rows(choice)
        table, steps = rows.table, np.diff(rows.table, axis=0)
        first = int(abs(table - self.start[choice.slots]).sum(axis=1).argmin())
        if np.allclose(steps, steps[:1], rtol=1e-9, atol=0):
            place = self._variable(0, len(table) - 1, first, True)
            for slot, column in zip(choice.slots, table.T, strict=True):
                self.slots[slot] = column[0] + place * (column[-1] - column[0]) / max(len(column) - 1, 1)
        else:
            self.sets.append(list(range(len(self.variables), len(self.variables) + len(table))))
            binaries = casadi.vertcat(*(self._variable(0, 1, row == first, True) for row in range(len(table))))
            place = casadi.dot(binaries, casadi.DM(range(len(table))))
            self.links.append(casadi.sum1(binaries) - 1)
            for slot, column in zip(choice.slots, self.scaling.z(table, choice.slots).T, strict=True):
                if np.ptp(column):
                    self.links.append(self._slot(slot) - casadi.dot(binaries, column))
                else:
                    self.slots[slot] = casadi.SX(self.start[slot])
        self.picks.append((rows.order, place))

    def _nodes(self) -> dict[int, Any]:
        tape, values = self.program.tape, {}
        places = tape.behind(self.program.batch.outputs, conditions=False)
        sampled = dict(zip(places, Batch(tape, places)(np.c_[self.start, self.scaling.samples]), strict=True))
        for place in places:
            operation, operands, data = tape.nodes[place]
            given = [values[each] for each in operands[operation in ("min", "max") :]]
            if not operands:
                values[place] = casadi.SX(data) if operation == "const" else self.slots[data]
            elif operation in ("min", "max"):
                a, b = given
                # A kink at zero has no size of its own, so it takes the usual distance from it.
                usual = np.nanmedian(abs(sampled[operands[1]] - sampled[operands[2]])) / 3
                square = usual**2 if 0 in map(tape.value, operands[1:]) else a**2 + b**2
                gap = casadi.sqrt((a - b) ** 2 + self.smoothing**2 * square + 1e-30)
                values[place] = (a + b + (gap if operation == "max" else -gap)) / 2
            elif operation == "le" and self.soft:
                a, b = given
                # Shifted so that a tie counts as true.
                values[place] = (1 + casadi.tanh(4 + (b - a) / (self.smoothing * casadi.sqrt(a**2 + b**2 + 1e-30)))) / 2
            elif operation == "where" and self.soft:
                values[place] = given[0] * given[1] + (1 - given[0]) * given[2]
            elif operation == "ceil":
                values[place] = self._variable(*np.clip(tape.ranges[place], -1e5, 1e5), sampled[place][0], True)
                self.rows += [given[0] - values[place], values[place] - given[0] - 0.9999]
            else:
                values[place] = (_PLAIN.get(operation) or getattr(casadi, operation))(*given)
        return values


def solve(program: Program, cap: float) -> Any:
    """Bonmin may wrongly find a non-convex problem infeasible. It then gets another start, and every other time
    its cases are smoothed too."""
    deadline = time.process_time() + cap
    for attempt in range(_ATTEMPTS):
        if (left := deadline - time.process_time()) > 0 and (point := _solved(_Model(program, attempt), left)):
            return point
    return None


def _solved(model: _Model, cap: float) -> Any:
    program = model.program
    symbols, *numbers = zip(*model.variables, strict=True)
    low, high, start, whole = map(np.array, numbers)
    x, zeros = casadi.vertcat(*symbols), [0.0] * len(model.links)
    nlp = {"x": x, "p": model.smoothing, "f": model.objective, "g": casadi.vertcat(*model.links, *model.rows)}
    lowest = zeros + [-np.inf] * len(model.rows)
    options = {
        "discrete": whole.tolist(),
        "bonmin": SETTINGS | {"time_limit": cap, "print_level": 0, "bb_log_level": 0},
    }
    if model.sets:
        options["sos1_groups"] = model.sets
    bonmin = casadi.nlpsol("bonmin", "bonmin", nlp, options | {"calc_lam_p": False, "calc_multipliers": False})
    found = bonmin(x0=start, p=_SMOOTHING, lbx=low, ubx=high, lbg=lowest, ubg=zeros + [1e-5] * len(model.rows))
    point = np.array(found["x"]).ravel()
    if not abs(float(found["f"])) < 1e20:
        return None
    point = np.where(whole, point.round(), point)
    if program.continuous:
        ipopt = casadi.nlpsol("ipopt", "ipopt", nlp, {"ipopt": {"print_level": 0, "max_iter": 100, "mu_init": 1e-4}})
        inputs = x[: len(program.continuous)]
        highest = zeros + [-_MARGIN if casadi.depends_on(row, inputs) else np.inf for row in model.rows]
        fixed = {"lbx": np.where(whole, point, low), "ubx": np.where(whole, point, high)}
        point = ipopt(x0=point, p=_FINAL_SMOOTHING, lbg=lowest, ubg=highest, **fixed)["x"]
    slots = [model.slots[slot] for slot in range(len(program.slots))]
    read = casadi.Function("read", [x], [casadi.vertcat(*slots), casadi.vertcat(*(place for _, place in model.picks))])
    values, places = (np.array(each).ravel() for each in read(point))
    picks = tuple(order[round(place)] for (order, _), place in zip(model.picks, places, strict=True))
    return program.point(program.placed(values.clip(*model.scaling.bounds), picks), picks)
