"""The design space of two inputs: every check and the objective over a grid, from the exact formulas."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from beamrules.errors import Fault, InputError, did_you_mean
from beamrules.model.model import Design, Model, stacked
from beamrules.problem.keys import declared_by, look_up
from beamrules.records.findings import Display
from beamrules.records.result import Result, verdict_of
from beamrules.records.space import Array, Axis, Space
from beamrules.report.values import typeset_unit
from beamrules.rules.functions import Numerical
from beamrules.rules.kinds import Value

_POINTS, _FEW_POINTS = 240, 9
"""Along an axis. Few, where each point takes a numerical analysis."""
_AROUND = 0.5
"""A fixed input varies by this share of its value, down and up."""


def plotted_keys(model: Model, typed: Sequence[str]) -> list[str]:
    """The proper spelling of two inputs that can be plotted."""
    if len(typed) != 2:
        raise InputError(Fault("", "Name two inputs, as in: beam.depth slab.depth. Or ask for --curves."))
    keys = [_plotted_key(model, each) for each in typed]
    if keys[0] == keys[1]:
        raise InputError(Fault(keys[0], "Named twice. Name two different inputs."))
    return keys


def _plotted_key(model: Model, typed: str) -> str:
    found = look_up(typed, declared_by(model.definition.parts))
    if found is None:
        raise InputError(Fault(typed, f"Unknown key.{did_you_mean(typed, model.offers)}"))
    key, offer = found[0], model.offers.get(found[0])
    give = f'Give it a number or a range, with --set "{key}=...".'
    if offer is None:
        raise InputError(Fault(key, f"The problem has no value for this. {give}"))
    value = offer.values[0]
    if key in model.graph.settled:
        raise InputError(Fault(key, f'"{value.text}" leaves this to the code. {give}'))
    if not value.numbers or key in model.graph.shaping - model.graph.guiding:
        raise InputError(Fault(key, "Each value of this needs its own formulas. Use `sweep` to try several."))
    if all(node.key != key for node in model.formulation.used):
        raise InputError(Fault(key, "No check or cost reads this. Name another input."))
    if not offer.free and "" not in value.numbers:
        raise InputError(Fault(key, f'One row of a catalogue makes no axis. Offer several, with --set "{key}=...".'))
    if not offer.free and not value.number:
        raise InputError(Fault(key, f"A fixed input is plotted around its value, which is zero. {give}"))
    return key


def design_space(result: Result, keys: Sequence[str]) -> Space:
    """Every other input keeps the value that `result` gives it."""
    model, design = verdict_of(result).model, verdict_of(result).design
    formulation, graph = model.formulation, model.graph
    formulas = [node.formula for node in formulation.evaluated if node.formula is not None]
    routines = [part for part in graph.parts_of(formulas) if isinstance(part, Numerical)]
    points = _FEW_POINTS if set(keys) & set(graph.keys_behind(*routines)) else _POINTS
    x, y = (_axis(model, design, key, points) for key in keys)
    column = Value("", {name: np.reshape(numbers, (-1, 1)) for name, numbers in y.value.numbers.items()})  # type: ignore[misc]
    exact = graph.evaluate({**design, x.key: x.value, y.key: column}, formulation.evaluated)

    def over_grid(expr: Any) -> Array:
        return np.broadcast_to(exact(expr), (len(y.places), len(x.places)))

    in_scope = np.ones((len(y.places), len(x.places)), dtype=bool)
    utilizations: dict[str, Array] = {}
    with np.errstate(all="ignore"):
        for scope in formulation.requirements("scope"):
            in_scope &= over_grid(scope.condition.expr) == 1
        passes = in_scope.copy()
        for check in formulation.requirements("check"):
            demand, capacity = over_grid(check.demand), over_grid(check.capacity)
            has_capacity = np.isfinite(demand) & np.isfinite(capacity) & (capacity > 0)
            idle = np.any([over_grid(test) == 0 for test in check.tests[1:]], axis=0)
            passes &= idle | (has_capacity & np.all([over_grid(test) == 1 for test in check.tests], axis=0))
            utilization = np.where(idle, 0, np.where(has_capacity, demand / capacity, np.inf))
            utilizations[check.name] = np.maximum(utilizations.get(check.name, -np.inf), utilization)
        node = formulation.objective
        objective = over_grid(node.symbol.expr) / node.unit.shown_in(model.definition.system).scale if node else None
    return Space(x, y, utilizations, in_scope, passes, objective, points == _FEW_POINTS)


def _axis(model: Model, design: Design, key: str, points: int) -> Axis:
    offer, value = model.offers[key], design[key]
    names = [str(each.label or each.text) for each in offer.values]
    if "" not in value.numbers:
        each = max(points // len(names), 1)
        places = (np.arange(each * len(names)) + 0.5) / each - 0.5
        rows = stacked([row for row in offer.values for _ in range(each)])
        at = [row.text for row in offer.values].index(value.text)
        return Axis(key, key, places, rows, {float(i): name for i, name in enumerate(names)}, at, catalogue=True)
    unit = value.unit.shown_in(model.definition.system)
    numbers = [each.number for each in offer.values]
    if not offer.free:
        numbers = [value.number * (1 - _AROUND), value.number * (1 + _AROUND)]
    grid = np.union1d(np.linspace(min(numbers), max(numbers), points), [value.number])
    shown = typeset_unit(format(Display(model).measure(1, unit)).partition(" ")[2])
    listed = offer.values if offer.free and not offer.continuous else ()
    offered = {each.number / unit.scale: str(each.text) if each.named else "" for each in listed}
    label = f"{key} ({shown})" if shown else key
    return Axis(key, label, grid / unit.scale, Value("", {"": grid}), offered, value.number / unit.scale)  # type: ignore[dict-item]
