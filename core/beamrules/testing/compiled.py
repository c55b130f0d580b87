"""The Pyomo model that a driver searches must say what the exact formulas say."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyomo.core as pyo
import sympy

from beamrules.model.compiler import Compiled, compile_model
from beamrules.rules.graph import Requirement
from beamrules.testing.trial import Flaw, Trial

_DESIGNS = 3
"""Pyomo evaluates one design at a time, and slowly."""
_CLOSE = 1e-6


def disagreements(trial: Trial) -> Iterator[Flaw]:
    checks = [each for each in trial.requirements if each.role == "check"]
    for check in checks:
        demand, capacity = trial.value(check.demand), trial.value(check.capacity)
        if (split := (demand < capacity) & (capacity <= 0) & trial.applies(check)).any():
            where = trial.where(check.condition.expr, trial.exact, int(split.argmax()))
            remedy = "Write both sides as magnitudes: a + c <= b, not a <= b - c."
            message = f"holds in the Pyomo model, but fails in `check`, which needs a capacity above zero {where}."
            yield trial.flaw("compiled", check, f"{message} {remedy}")
    if trial.model.formulation.objective:
        compiled = compile_model(trial.model)
        for index in range(min(trial.count, _DESIGNS)):
            yield from _at(trial, compiled, checks, index)


def _at(trial: Trial, compiled: Compiled, checks: list[Requirement], index: int) -> Iterator[Flaw]:
    pyomo = compiled.pyomo
    for name in pyomo.given:
        pyomo.given[name] = float(trial.designs[name][index])
    for name in pyomo.input:
        pyomo.input[name].set_value(float(trial.designs[name][index]), skip_validation=True)

    def compared(subject: Any, expr: Any, found: float) -> Iterator[Flaw]:
        values = trial.value(expr)
        exact = values[index]
        if not math.isfinite(exact) or math.isclose(found, exact, rel_tol=_CLOSE):
            return
        formula = getattr(subject, "formula", expr)
        round_off = max(1e-9 * np.abs(values[np.isfinite(values)]).mean(), 1e-14 * _size(trial, formula, index))
        if not abs(found - exact) <= round_off:
            where = trial.where(formula, trial.exact, index)
            remedy = (
                "Pyomo works out every case, so bound the terms of those that do not apply with greatest()."
                if math.isnan(found)
                else "A numerical function must depend on its arguments alone."
            )
            message = f"is {exact:.7g} in SI base units, but {found:.7g} in the Pyomo model {where}. {remedy}"
            yield trial.flaw("compiled", subject, message)

    formulas = {name: each.expr for name, each in pyomo.quantity.items() if name in trial.exact.symbols}
    for name in formulas:
        node = trial.graph.nodes[name]
        if node.owner == trial.part.id:
            yield from compared(node, node.symbol.expr, _value(pyomo.quantity[name]))
        # Each formula is judged on exact arguments, so one flaw is reported once, and Pyomo walks it only once.
        pyomo.quantity[name].set_value(float(trial.value(node.symbol.expr)[index]))
    for check in (each for each in checks if trial.applies(each)[index]):
        rows = [
            pyomo.check[name].expr for name, each in compiled.checks.items() if each is check and name in pyomo.check
        ]
        if sides := [[_value(side) for side in row.args] for row in rows if len(getattr(row, "args", ())) == 2]:
            yield from compared(check, check.demand, np.max(sides, axis=0)[0])
            yield from compared(check, check.capacity, np.min(sides, axis=0)[1])
    for name, formula in formulas.items():
        pyomo.quantity[name].set_value(formula)


def _size(trial: Trial, expr: sympy.Basic, index: int) -> float:
    """What `expr` would be if no terms cancelled. Its round-off grows with this, even where it is always zero."""
    if isinstance(expr, sympy.Add | sympy.Mul):
        sizes = [_size(trial, term, index) for term in expr.args]
        return sum(sizes) if isinstance(expr, sympy.Add) else math.prod(sizes)
    return abs(float(trial.value(expr)[index]))


def _value(expr: Any) -> float:
    try:
        return float(expr() if callable(expr) else pyo.value(expr))
    except (ArithmeticError, ValueError, TypeError):
        return math.nan
