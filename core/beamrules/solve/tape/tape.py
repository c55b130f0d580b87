"""A model's expressions as one flat list of operations, in which every subexpression stands once."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from beamrules.solve.tape.intervals import ANYTHING, Interval, defined, enclose
from beamrules.solve.tape.operations import OPERATIONS, SELECTIONS, at_most


class Call(NamedTuple):
    """An external function and its gradient, each of a list of floats."""

    value: Callable[[Sequence[float]], float]
    gradient: Callable[[Sequence[float]], Sequence[float]]


class Node(NamedTuple):
    operation: str
    """A key of OPERATIONS, or "const", "slot" or "call"."""
    operands: tuple[int, ...] = ()
    data: Any = None
    """The constant, the slot's index or the Call."""


class Tape:
    """Nodes are named by their place, and follow their operands."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.slots: list[int] = []
        """For each node, a bit mask of the slots that it depends on."""
        self.linear: list[bool] = []
        self.ranges: list[Interval] = []
        self.finite: list[bool] = []
        """Whether a node is sure to have a finite value. Only such a node may be folded away."""
        self._places: dict[Node, int] = {}

    def constant(self, value: float) -> int:
        bounds = ANYTHING if math.isnan(value) else (float(value), float(value))
        return self._add(Node("const", (), float(value)), 0, True, bounds, math.isfinite(value))

    def slot(self, index: int, bounds: Interval = ANYTHING) -> int:
        return self._add(Node("slot", (), index), 1 << index, True, bounds)

    def value(self, place: int) -> float | None:
        """The node's value, if it is a constant."""
        node = self.nodes[place]
        return node.data if node.operation == "const" else None

    def apply(self, operation: str, *operands: int, call: Call | None = None) -> int:
        """The node for an operation, with constants folded and comparisons made that the bounds decide."""
        values = [self.value(operand) for operand in operands]
        if None not in values:
            with np.errstate(all="ignore"):
                return self.constant(call.value(values) if call else OPERATIONS[operation].array(*values))  # type: ignore[arg-type]
        if operation in SELECTIONS and (condition := values[0]) is not None:
            return operands[0 if math.isnan(condition) else 1 if condition else 2]
        ranges = [self.ranges[operand] for operand in operands]
        finite = all(self.finite[operand] for operand in operands)
        if finite and (decided := self._decided(operation, operands)) is not None:
            return decided
        if operation in _NEUTRAL and values[1] == _NEUTRAL[operation]:
            return operands[0]
        if operation in ("add", "mul") and values[0] == _NEUTRAL[operation]:
            return operands[1]
        slots = 0
        for operand in operands:
            slots |= self.slots[operand]
        scaled = (operation == "mul" and values != [None, None]) or (operation == "div" and values[1] is not None)
        linear = (scaled or operation in ("add", "sub")) and all(self.linear[operand] for operand in operands)
        return self._add(
            Node(operation, operands, call),
            slots,
            linear,
            enclose(operation, ranges),
            finite and defined(operation, ranges),
        )

    def _decided(self, operation: str, operands: tuple[int, ...]) -> int | None:
        """The node that stands for an operation on finite operands, if their bounds decide it."""
        ranges = [self.ranges[operand] for operand in operands]
        if operation == "mul" and 0 in map(self.value, operands):
            return self.constant(0)
        if operation == "le" and (at_most(ranges[0][1], ranges[1][0]) or not at_most(ranges[0][0], ranges[1][1])):
            return self.constant(at_most(ranges[0][1], ranges[1][0]))
        if operation in SELECTIONS and operands[1] == operands[2]:
            return operands[1]
        if operation in ("min", "max"):
            smaller, larger = self.nodes[operands[0]].operands
            if at_most(self.ranges[larger][1], self.ranges[smaller][0]):
                return operands[2]
        return None

    def _add(self, node: Node, slots: int, linear: bool, bounds: Interval, finite: bool = True) -> int:
        place = self._places.setdefault(node, len(self.nodes))
        if place == len(self.nodes):
            self.nodes.append(node)
            self.slots.append(slots)
            self.linear.append(linear)
            self.ranges.append(bounds)
            self.finite.append(finite)
        return place

    def behind(self, outputs: Iterable[int], conditions: bool = True) -> list[int]:
        """The nodes that `outputs` need, in order. On arrays, min and max do without their `conditions`."""
        needed = set(outputs)
        for place in range(max(needed, default=-1), -1, -1):
            if place in needed:
                operation, operands, _ = self.nodes[place]
                needed.update(operands if conditions or operation not in ("min", "max") else operands[1:])
        return sorted(needed)


_NEUTRAL = {"add": 0, "sub": 0, "mul": 1, "div": 1, "pow": 1}


class Batch:
    """Evaluates some nodes of a tape on arrays that broadcast, and frees each array after its last use."""

    def __init__(self, tape: Tape, outputs: Sequence[int]) -> None:
        self.outputs = outputs
        places = tape.behind(outputs, conditions=False)
        last_use = {operand: place for place in places for operand in tape.nodes[place].operands}
        spent: dict[int, list[int]] = {}
        for operand in last_use.keys() - set(outputs):
            spent.setdefault(last_use[operand], []).append(operand)
        self._start = [tape.value(place) for place in range(len(tape.nodes))]
        self._inputs = [(place, tape.nodes[place].data) for place in places if tape.nodes[place].operation == "slot"]
        self._calls = {place: tape.nodes[place].data for place in places if tape.nodes[place].operation == "call"}
        self._steps = [
            (place, _on_arrays(node), node.operands, spent.get(place, ()))
            for place in places
            if (node := tape.nodes[place]).operands
        ]

    def __call__(self, x: Any, near: Any = None) -> list[Any]:
        """`x` holds a number or an array for each slot. External functions are dear, so with a point `near` each
        is replaced by its tangent there."""
        tangents: dict[int, Callable[..., Any]] = {}

        def recording(place: int, call: Call) -> Callable[..., Any]:
            def record(*at: Any) -> float:
                tangents[place] = _tangent(call, [float(each) for each in at])
                return tangents[place](*at)

            return record

        if near is not None and self._calls:
            self._run(near, {place: recording(place, call) for place, call in self._calls.items()})
        return self._run(x, tangents)

    def _run(self, x: Any, replaced: dict[int, Callable[..., Any]]) -> list[Any]:
        values: list[Any] = self._start.copy()
        for place, slot in self._inputs:
            values[place] = x[slot]
        steps = (
            [(step[0], replaced.get(step[0], step[1]), *step[2:]) for step in self._steps] if replaced else self._steps
        )
        with np.errstate(all="ignore"):
            for place, function, operands, spent in steps:
                if len(operands) == 2:
                    values[place] = function(values[operands[0]], values[operands[1]])
                else:
                    values[place] = function(*[values[operand] for operand in operands])
                for operand in spent:
                    values[operand] = None
        return [values[place] for place in self.outputs]


def _tangent(call: Call, at: list[float]) -> Callable[..., Any]:
    """In logarithms where the function and the argument are positive, since a power law reaches further."""
    value, gradient = call.value(at), call.gradient(at)

    def estimate(*arguments: Any) -> Any:
        change = sum(
            slope * (origin * np.log(argument / origin) if origin > 0 and value > 0 else argument - origin)
            for slope, origin, argument in zip(gradient, at, arguments, strict=True)
            if slope
        )
        return value * np.exp(change / value) if value > 0 else value + change

    return estimate


def _on_arrays(node: Node) -> Callable[..., Any]:
    if node.operation == "call":
        return np.vectorize(lambda *at: node.data.value([float(each) for each in at]), otypes=[float])
    return OPERATIONS[node.operation].array
