"""Find the discrete choices of a Pyomo model: binaries that sum to one, and the variables that they set."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pyomo.common.collections import ComponentMap, ComponentSet
from pyomo.core.expr import identify_variables
from pyomo.repn import generate_standard_repn


@dataclass(eq=False)
class Group:
    """Alternatives, of which exactly one is taken. `columns` holds each variable's value under each alternative."""

    size: int
    columns: Any = field(default_factory=ComponentMap)
    binaries: list[Any] = field(default_factory=list)

    def column(self, variable: Any) -> np.ndarray:
        if variable in self.columns:
            return np.asarray(self.columns[variable])
        return np.array([float(binary is variable) for binary in self.binaries])

    def allowed(self) -> np.ndarray:
        """The alternatives that respect every variable's bounds, and its value if it is fixed."""
        allowed = np.ones(self.size, dtype=bool)
        restricted = [binary for binary in self.binaries if binary.fixed or binary.bounds != (0, 1)]
        for variable in [*self.columns, *restricted]:
            low, high = (variable.value, variable.value) if variable.fixed else variable.bounds
            column = self.column(variable)
            slack = 1e-9 * np.abs(column)
            allowed &= (column + slack >= (-np.inf if low is None else low)) & (
                column - slack <= (np.inf if high is None else high)
            )
        return allowed


def find_groups(constraints: list[Any]) -> tuple[Any, list[Any]]:
    """The group of each variable that has one, and the constraints that the groups do not account for."""
    groups, spent = ComponentMap(), ComponentSet()
    forms = [(constraint, form) for constraint in constraints if constraint.equality and (form := _linear(constraint))]
    for constraint, (variables, coefficients, target) in forms:
        free = all(variable.is_binary() and variable not in groups for variable in variables)
        if free and target and all(coefficient == target for coefficient in coefficients):
            group = Group(len(variables), binaries=variables)
            groups.update((variable, group) for variable in variables)
            spent.add(constraint)
    for constraint, (variables, coefficients, target) in forms:
        loose = [variable for variable in variables if variable not in groups]
        owners = {groups[variable] for variable in variables if variable in groups}
        if len(loose) == len(owners) == 1 and loose[0].is_continuous():
            group, weights = owners.pop(), ComponentMap(zip(variables, coefficients, strict=True))
            if all(variable.is_binary() for variable in variables if variable is not loose[0]):
                taken = np.array([weights.get(binary, 0.0) for binary in group.binaries])
                group.columns[loose[0]] = (target - taken) / weights[loose[0]]
                groups[loose[0]] = group
                spent.add(constraint)
    return groups, [constraint for constraint in constraints if constraint not in spent]


def _linear(constraint: Any) -> tuple[list[Any], list[float], float] | None:
    """Variables, coefficients and right-hand side of a plain linear equality."""
    with _unfixed(constraint.body):
        form = generate_standard_repn(constraint.body, quadratic=False)
    if not form.is_linear() or not form.linear_vars:
        return None
    return list(form.linear_vars), list(form.linear_coefs), constraint.ub - form.constant


@contextmanager
def _unfixed(expr: Any) -> Iterator[None]:
    """Fixing a binary narrows a choice. It must not hide the choice."""
    fixed = [variable for variable in identify_variables(expr) if variable.fixed]
    for variable in fixed:
        variable.unfix()
    try:
        yield
    finally:
        for variable in fixed:
            variable.fix()
