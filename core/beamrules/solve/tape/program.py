"""`Program`: a Pyomo model in the form that the drivers work on.

Its slots are the variables that the objective or a constraint reads. A slot is free within its bounds, or is a column
of a choice. Every constraint is a row: left <= right, or left == right.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pyomo.core as pyo
from pyomo.common.collections import ComponentMap
from pyomo.core.expr import EqualityExpression, InequalityExpression

from beamrules.errors import UnsupportedError
from beamrules.solve.base import Driver, Outcome, Run
from beamrules.solve.tape.choices import Group, find_groups
from beamrules.solve.tape.operations import TOLERANCE
from beamrules.solve.tape.reader import Reader
from beamrules.solve.tape.tape import Batch, Tape

MAX_TABULATED = 256
"""An integer variable with more values than this stays a number, and is not made a choice."""

_ALGEBRAIC = (pyo.Block, pyo.Var, pyo.Param, pyo.Set, pyo.RangeSet, pyo.SetOf, pyo.Expression, pyo.Constraint,
              pyo.Objective, pyo.Suffix, pyo.ExternalFunction, pyo.BuildAction, pyo.BuildCheck)  # fmt: skip


class Slot(NamedTuple):
    variable: Any
    low: float
    high: float
    integer: bool


class Row(NamedTuple):
    constraint: Any
    left: int
    right: int
    equality: bool
    finite: tuple[bool, bool] | None = None
    """From the model's Suffix `capacity`, for a row whose right side must be positive: which sides must be finite."""


@dataclass(eq=False)
class Choice:
    group: Group
    alternatives: np.ndarray
    """Those of the group that are still open."""
    slots: list[int]
    table: np.ndarray
    """The value of each slot (column) under each open alternative (row)."""

    def __len__(self) -> int:
        return len(self.alternatives)

    def keep(self, rows: np.ndarray) -> None:
        self.alternatives, self.table = self.alternatives[rows], self.table[rows]


Picks = tuple[int, ...]
"""A row of each choice."""


class Assessment(NamedTuple):
    """Numbers for one point, or arrays for many."""

    objective: Any
    """To be minimized: a maximized objective has its sign turned."""
    feasible: Any
    violation: Any
    """The sum of the rows' relative excesses."""


class Program:
    def __init__(self, model: Any) -> None:
        for kind in model.collect_ctypes(active=True) - set(_ALGEBRAIC):
            raise UnsupportedError(f"The model holds a {kind.__name__}, which is not supported. Transform it first.")
        objectives = list(model.component_data_objects(pyo.Objective, active=True))
        if len(objectives) != 1:
            raise UnsupportedError(f"The model has {len(objectives)} active objectives, and needs exactly one.")
        self.log_scale = model.component("log_scale") is not None
        self.sense = int(objectives[0].sense)
        self.tape = Tape()
        self.slots: list[Slot] = []
        self._slot_of = ComponentMap()
        self._groups, constraints = find_groups(list(model.component_data_objects(pyo.Constraint, active=True)))

        read = Reader(self.tape, self._variable)
        self.objective = self.tape.apply("mul", self.tape.constant(self.sense), read(objectives[0].expr))
        marks = model.capacity if isinstance(model.component("capacity"), pyo.Suffix) else {}
        self.rows = [
            Row(each, read(a), read(b), each.equality, marks.get(each)) for each in constraints for a, b in _sides(each)
        ]
        self.choices = [self._choice(group) for group in dict.fromkeys(self._groups.values())]
        chosen = {slot for choice in self.choices for slot in choice.slots}
        self.continuous = [slot for slot, each in enumerate(self.slots) if slot not in chosen and not each.integer]
        self.integers = [slot for slot, each in enumerate(self.slots) if slot not in chosen and each.integer]
        self._equalities = np.array([row.equality for row in self.rows], dtype=bool)
        self._capacities = np.array([row.finite is not None for row in self.rows], dtype=bool)
        self._finite = np.array([row.finite or (False, False) for row in self.rows], dtype=bool).reshape(-1, 2).T

    def _variable(self, variable: Any) -> int:
        if variable.fixed and variable not in self._groups:
            return self.tape.constant(variable.value)
        if variable not in self._slot_of:
            low = -math.inf if variable.lb is None else variable.lb
            high = math.inf if variable.ub is None else variable.ub
            if not (variable.is_continuous() or variable.is_integer()):
                raise UnsupportedError(f"The domain of the variable {variable.name} is not supported.")
            if variable.is_integer() and variable not in self._groups and high - low < MAX_TABULATED:
                values = np.arange(math.ceil(low), math.floor(high) + 1.0)
                self._groups[variable] = Group(len(values), ComponentMap([(variable, values)]))
            self._slot_of[variable] = len(self.slots)
            self.slots.append(Slot(variable, low, high, variable.is_integer()))
        slot = self.slots[index := self._slot_of[variable]]
        return self.tape.slot(index, (float(slot.low), float(slot.high)))

    def _choice(self, group: Group) -> Choice:
        slots = [slot for slot, each in enumerate(self.slots) if self._groups.get(each.variable) is group]
        table = np.array([group.column(self.slots[slot].variable) for slot in slots]).reshape(len(slots), group.size).T
        choice = Choice(group, np.arange(group.size), slots, table)
        choice.keep(group.allowed())
        return choice

    @cached_property
    def batch(self) -> Batch:
        """Gives the objective, then each row's left side, then each row's right side."""
        return Batch(self.tape, [self.objective, *(row.left for row in self.rows), *(row.right for row in self.rows)])

    @cached_property
    def has_calls(self) -> bool:
        """Whether an external function makes evaluation dear."""
        return any(node.operation == "call" for node in self.tape.nodes)

    def sides(self, x: Any, near: Any = None) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The objective, and the left and right sides with the rows as their first axis."""
        outputs = self.batch(x, near)
        values = np.empty((len(outputs), *np.broadcast_shapes(*{np.shape(each) for each in x})))
        for index, output in enumerate(outputs):
            values[index] = output
        return values[0], values[1 : 1 + len(self.rows)], values[1 + len(self.rows) :]

    def excess(self, left: Any, right: Any, rows: Any = slice(None)) -> Any:
        """By how much `rows` are broken, relative to their size: 0 within the tolerance, and infinite without a value.

        An infinite limit is no limit. The last axis of the sides runs over `rows`, unless that is one index.
        """
        equality = self._equalities[rows]
        with np.errstate(all="ignore"):
            gap = np.where(equality, abs(left - right), left - right)
            size = np.maximum(np.maximum(abs(left), abs(right)), 1e-300 if self.log_scale else 1.0)
            tolerance = np.where(equality, 1e-6, TOLERANCE) if self.log_scale else 1e-6
            relative = gap / size
            holds = (relative <= tolerance) | (gap == -np.inf)
            void = self._capacities[rows] & (right <= 0)
            void = void | (self._finite[0, rows] & np.isinf(left)) | (self._finite[1, rows] & np.isinf(right))
            return np.where(holds, 1.0 * void, np.where(np.isnan(relative), np.inf, relative))

    def assess(self, x: Any) -> Assessment:
        """Exact values at the slots' values `x`."""
        return self.judge(*self.sides(x))

    def judge(self, objective: Any, left: np.ndarray, right: np.ndarray) -> Assessment:
        violation = self.excess(left.T, right.T).T.sum(axis=0)
        violation = np.where(np.isfinite(objective), violation, np.inf)[()]
        return Assessment(objective, violation == 0, violation)

    def placed(self, x: np.ndarray, picks: Any) -> np.ndarray:
        """`x` with the slots of each choice set to the picked row."""
        x = x.copy()
        for choice, pick in zip(self.choices, picks, strict=True):
            x[choice.slots] = choice.table[pick].T
        return x

    def point(self, x: np.ndarray, picks: Picks) -> Any:
        """A ComponentMap with the value of every variable."""
        point = ComponentMap((slot.variable, float(value)) for slot, value in zip(self.slots, x, strict=True))
        for choice, pick in zip(self.choices, picks, strict=True):
            taken = choice.alternatives[pick]
            point.update((variable, float(column[taken])) for variable, column in choice.group.columns.items())
            point.update((binary, int(index == taken)) for index, binary in enumerate(choice.group.binaries))
        return point


class ProgramDriver(Driver):
    """A driver that works on the Program of a model."""

    def solve(self, model: Any, run: Run) -> Outcome:
        program = Program(model)
        with np.errstate(all="ignore"):  # a search meets points at which a formula has no value
            return self.search(program, run) if all(program.choices) else Outcome("infeasible")

    def search(self, program: Program, run: Run) -> Outcome:
        raise NotImplementedError


def _sides(constraint: Any) -> list[tuple[Any, Any]]:
    relation = constraint.expr
    if isinstance(relation, InequalityExpression | EqualityExpression):
        return [tuple(relation.args)]
    low, body, high = constraint.lower, constraint.body, constraint.upper
    if constraint.equality:
        return [(body, high)]
    return [(a, b) for a, b in ((low, body), (body, high)) if a is not None and b is not None]
