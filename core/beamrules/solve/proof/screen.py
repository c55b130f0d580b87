"""Bound, shrink and split thousands of boxes at a time.

The planes of the objective and the rows make a linear program for each box. Its multipliers give the bound, and
whatever part of the box they show to be infeasible or no cheaper than the cutoff is cut away.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from beamrules.solve.proof.axes import Range, Rows
from beamrules.solve.proof.enclosures import RULES, Enclosure, between, scaled, tightened
from beamrules.solve.proof.simplex import dual_simplex
from beamrules.solve.tape.program import Program

_SLACK = 1e-6
"""Rows are loosened by this share, which covers the tolerance of the exact check and the rounding of floats."""
_CURIOSITY = 0.2
"""What an axis counts for in the choice of a split, beside its slopes: they say nothing of curvature and steps."""


class Boxes(NamedTuple):
    """A row for each box, and a column for each axis."""

    low: np.ndarray
    high: np.ndarray
    bound: np.ndarray
    """No feasible point of the box has a lower objective."""

    def taken(self, which: Any) -> Boxes:
        return Boxes(*(each[which] for each in self))


def joined(parts: Iterable[Boxes]) -> Boxes:
    return Boxes(*map(np.concatenate, zip(*parts, strict=True)))


class Screened(NamedTuple):
    boxes: Boxes
    """What is left of those that may hold a design under the cutoff."""
    guesses: np.ndarray
    """The most promising point of each."""
    weights: np.ndarray
    """How much a unit of width matters on each axis."""


class Screen:
    def __init__(self, program: Program) -> None:
        self.program, tape = program, program.tape
        self.choices = [Rows(choice) for choice in program.choices]
        self.axes: list[Rows | Range] = [*self.choices]
        self.axes += [Range(program, slot) for slot in program.continuous + program.integers]
        self.rows = [(row.left, row.right) for row in program.rows]
        self.rows += [(row.right, row.left) for row in program.rows if row.equality]
        self.places = tape.behind(program.batch.outputs, conditions=False)
        self._last_use = {operand: place for place in self.places for operand in tape.nodes[place].operands}
        self._last_use.update(dict.fromkeys(program.batch.outputs, -1))
        masks = [tape.slots[program.objective], *(tape.slots[left] | tape.slots[right] for left, right in self.rows)]
        self._reads = np.array([[any(mask >> slot & 1 for slot in axis.slots) for axis in self.axes] for mask in masks])

    def whole(self) -> Boxes:
        low, high = np.array([axis.ends for axis in self.axes]).T
        return Boxes(low[None], high[None], np.array([-np.inf]))

    def designs(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The picks and the slots' values at points of the axes, with a column for each point."""
        x = np.zeros((len(self.program.slots), len(points)))
        x[self.program.continuous + self.program.integers] = points.T[len(self.choices) :]
        picks = [axis.order[places.astype(int)] for axis, places in zip(self.choices, points.T, strict=False)]
        return np.array(picks, dtype=int).reshape(-1, len(points)), self.program.placed(x, picks)

    @np.errstate(all="ignore")
    def enclosures(self, boxes: Boxes, keep: bool = False) -> dict[int, Enclosure]:
        """Of the objective and the rows' sides, by node. With `keep`, of all nodes behind them too."""
        slots, values, tape = {}, {}, self.program.tape
        for index, axis in enumerate(self.axes):
            planes = axis.planes(boxes.low[:, index].copy(), boxes.high[:, index].copy())
            for slot, (low, high, centre, slope, error) in zip(axis.slots, planes, strict=True):
                slopes = np.zeros(boxes.low.T.shape)
                slopes[index] = slope
                slots[slot] = tightened(low, high, centre, slopes, error)
        for place in self.places:
            operation, operands, data = tape.nodes[place]
            factors = [tape.value(each) or math.inf for each in operands]
            if not operands:
                values[place] = between(data, data) if operation == "const" else slots[data]
            elif operation == "mul" and math.isfinite(factors[0]):
                values[place] = scaled(values[operands[1]], factors[0])
            elif operation in ("mul", "div") and math.isfinite(factors[1]):
                values[place] = scaled(values[operands[0]], factors[1], operation == "div")
            else:
                values[place] = RULES[operation](*(values[each] for each in operands[operation in ("min", "max") :]))
            for operand in operands:
                if self._last_use[operand] == place and not keep:
                    values.pop(operand, None)
        return values

    def _planes(self, boxes: Boxes) -> tuple[np.ndarray, ...]:
        """By box: the objective's ends and sign, whether a row must fail, and by function (the objective, then the
        rows) a plane under its logarithm and whether it still matters."""
        values, (count, size) = self.enclosures(boxes), boxes.low.shape
        slopes, constants = np.zeros((len(self._reads), size, count)), np.zeros((len(self._reads), count))
        matters, broken = np.ones(constants.shape, dtype=bool), np.zeros(count, dtype=bool)
        cost = values[self.program.objective]
        slopes[0], constants[0] = cost.sign * cost.slopes, cost.sign * cost.centre - abs(cost.sign) * cost.error
        for index, (left, right) in enumerate(((values[a], values[b]) for a, b in self.rows), 1):
            size_of_row = np.maximum(abs(right.high), 0.0 if self.program.log_scale else 1.0)
            broken |= left.low > right.high + _SLACK * size_of_row
            sign = np.where(left.sign == right.sign, left.sign, 0.0)
            plane, centre = sign * (left.slopes - right.slopes), sign * (left.centre - right.centre)
            error = left.error + right.error
            matters[index] = (left.high > right.low) & (centre + abs(plane).sum(axis=0) + error > 0)
            slopes[index], constants[index] = plane * matters[index], np.where(matters[index], centre - error, -1.0)
        constants[1:] = np.maximum(constants[1:] - _SLACK, -1e6)
        ends = (np.broadcast_to(each, count) for each in (cost.low, cost.high, cost.sign))
        return *ends, broken, slopes.transpose(2, 0, 1), constants.T, matters.T

    @np.errstate(all="ignore")
    def __call__(self, boxes: Boxes, cutoff: float) -> Screened:
        planes = self._planes(boxes)
        alive = ~planes[3] & ~(planes[0] >= cutoff)
        boxes, (least, most, sign, _, slopes, constants, matters) = boxes.taken(alive), (p[alive] for p in planes)
        vertex, multipliers = dual_simplex(slopes[:, 0], slopes[:, 1:], constants[:, 1:])

        # Under the cutoff, the objective plus any weighted sum of the rows is one more row.
        ceiling = np.where(sign != 0, sign * np.log(abs(np.minimum(most, cutoff))), 0.0) + 1e-9
        combined = slopes[:, 0] + np.einsum("br,brs->bs", multipliers, slopes[:, 1:])
        level = constants[:, 0] + (multipliers * constants[:, 1:]).sum(axis=1)
        proved = np.where(sign != 0, sign * np.exp(sign * (level - abs(combined).sum(axis=1) - 1e-9)), -np.inf)
        bound = np.fmax(boxes.bound, np.fmax(least, proved))
        rows = np.concatenate([combined[:, None], slopes], axis=1)
        first, last = _allowed(rows, np.column_stack([level - ceiling, constants[:, 0] - ceiling, constants[:, 1:]]))

        low, high, guesses = boxes.low.copy(), boxes.high.copy(), vertex
        for index, axis in enumerate(self.axes):
            ends = boxes.low[:, index], boxes.high[:, index]
            low[:, index], high[:, index] = axis.narrowed(*ends, first[:, index], last[:, index])
            guesses[:, index] = axis.nearest(*ends, vertex[:, index])
        pull = abs(slopes[:, 0]) + np.einsum("br,brs->bs", np.minimum(multipliers, 1) + 0.05, abs(slopes[:, 1:]))
        weights = np.nan_to_num(2 * pull / self.widths(boxes), posinf=0.0) + _CURIOSITY * (matters @ self._reads) + 1e-6
        alive = (first <= last).all(axis=1) & (low <= high).all(axis=1) & (bound < cutoff)
        return Screened(Boxes(low, high, bound).taken(alive), guesses.clip(low, high)[alive], weights[alive])

    @np.errstate(all="ignore")
    def widths(self, boxes: Boxes) -> np.ndarray:
        if not len(boxes.bound):
            return boxes.low
        return np.column_stack(
            [axis.width(*ends) for axis, *ends in zip(self.axes, boxes.low.T, boxes.high.T, strict=True)]
        )

    def split(self, boxes: Boxes, weights: Any, times: int) -> Boxes:
        """Halve each box so many times, where its weighted width is greatest. One that has no width stays."""
        weights = np.broadcast_to(weights, boxes.low.shape)
        for _ in range(times):
            scores = self.widths(boxes) * weights
            wide = scores.any(axis=1)
            boxes = joined([boxes.taken(~wide), self._halves(boxes.taken(wide), scores[wide])])
            weights = np.concatenate([weights[~wide], weights[wide], weights[wide]])
        return boxes

    @np.errstate(all="ignore")
    def _halves(self, boxes: Boxes, scores: np.ndarray) -> Boxes:
        stops, starts, widest = boxes.high.copy(), boxes.low.copy(), scores.argmax(axis=1)
        for index, axis in enumerate(self.axes):
            split = widest == index
            stops[split, index], starts[split, index] = axis.cut(boxes.low[split, index], boxes.high[split, index])
        return joined([boxes._replace(high=stops), boxes._replace(low=starts)])


def _allowed(rows: np.ndarray, constants: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """On each axis, the first and last position at which every row . e + constant <= 0 can hold."""
    room = abs(rows).sum(axis=2) - constants
    reach = room[:, :, None] / abs(rows) - 1
    first, last = -np.where(rows < 0, reach, 1.0).min(axis=1), np.where(rows > 0, reach, 1.0).min(axis=1)
    return np.where((room < 0).any(axis=1, keepdims=True), 2.0, np.fmax(first, -1)), np.fmin(last, 1)
