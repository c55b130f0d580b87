"""Compile a model's SymPy graph into a Pyomo model."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import pyomo.core as pyo
import sympy
from pyomo.core.expr import Expr_if, LinearExpression, MonomialTermExpression

from beamrules.errors import AnalysisError, Fault, Faults
from beamrules.model.model import Model
from beamrules.rules.arithmetic import Arithmetic
from beamrules.rules.functions import Greatest, Least, Routine
from beamrules.rules.graph import Graph, Node, Requirement

Test = Callable[[Any, Any], Any]
"""A condition, as the function that picks between two expressions. Expr_if takes no `and` or `or`."""

_IDLE = (0.5, 1.0)
"""The demand and the capacity of a check that does not apply."""


class _ToPyomo(Arithmetic):
    def __init__(self, pyomo: pyo.ConcreteModel, symbols: dict[str, Any]) -> None:
        super().__init__(symbols)
        self.pyomo = pyomo

    def number(self, value: float) -> float:
        return value

    def least(self, a: Any, b: Any) -> Any:
        return self.at_most(a, b)(a, b)

    def greatest(self, a: Any, b: Any) -> Any:
        return self.at_most(a, b)(b, a)

    def at_most(self, a: Any, b: Any) -> Test:
        return lambda then, otherwise: Expr_if(a <= b, then, otherwise)

    def below(self, a: Any, b: Any) -> Test:
        return lambda then, otherwise: Expr_if(b <= a, otherwise, then)

    def both(self, a: Test, b: Test) -> Test:
        return lambda then, otherwise: a(b(then, otherwise), otherwise)

    def either(self, a: Test, b: Test) -> Test:
        return lambda then, otherwise: a(then, b(then, otherwise))

    def choose(self, condition: Test, then: Any, otherwise: Any) -> Any:
        return condition(then, otherwise)

    def elementary(self, name: str, value: Any) -> Any:
        return abs(value) if name == "abs" else getattr(pyo, name)(value)

    def numerical(self, name: str, routine: Routine, arguments: list[Any]) -> Any:
        def value(*at: float) -> float:
            try:
                return routine.value(*at)
            except AnalysisError:
                return math.nan

        def gradient(at: Sequence[float], fixed: Any) -> list[float]:
            try:
                return list(routine.gradient(*at))
            except AnalysisError:
                return [math.nan] * len(at)

        function = pyo.ExternalFunction(function=value, gradient=gradient)
        self.pyomo.add_component(f"{name}_{len(self.pyomo.component_map(pyo.ExternalFunction)) + 1}", function)
        return function(*arguments)


@dataclass(eq=False)
class Compiled:
    """A Pyomo model and what it was made from."""

    model: Model
    pyomo: pyo.ConcreteModel
    checks: dict[str, Requirement]
    """The requirement behind each index of `pyomo.check`."""

    def update(self, model: Model) -> bool:
        """Take the fixed numbers of `model`, if nothing else differs. Says whether it did."""
        if model.formulation is not self.model.formulation or _choices(model) != _choices(self.model):
            return False
        self.model = model
        self.pyomo.given.store_values(self._given())
        return True

    @property
    def has_own_constraints(self) -> bool:
        """Whether a user added any."""
        ours = {id(each) for each in (self.pyomo.check, self.pyomo.one_of, self.pyomo.link)}
        return any(id(each) not in ours for each in self.pyomo.component_objects(pyo.Constraint, active=True))

    def require_intact(self) -> None:
        """A result describes the problem, so a search of other numbers or for another aim would be misreported."""
        pyomo, objective, faults = self.pyomo, self.model.formulation.objective, Faults()
        assert objective is not None
        for name, number in self._given().items():
            if pyomo.given[name].value != number:
                faults.append(Fault(name, "This was changed in the Pyomo model. Change it with `Problem.replace`."))
        for name, variable in pyomo.input.items():
            node = self.model.graph.nodes[name]
            offered = [value.numbers[node.column] for value in self.model.offers[node.key].values]
            if variable.fixed and not (variable.value is not None and min(offered) <= variable.value <= max(offered)):
                remedy = f"The problem offers {min(offered):g} to {max(offered):g}, in SI base units."
                faults.append(Fault(name, f"This is fixed at {variable.value} in the Pyomo model. {remedy}"))
        aims = pyomo.component_data_objects(pyo.Objective, active=True)
        if [aim.is_minimizing() and aim.expr is pyomo.quantity[objective.name] for aim in aims] != [True]:
            remedy = "Write it as a cost, or solve the model through Pyomo's SolverFactory."
            faults.append(Fault("cost", f"The objective was changed in the Pyomo model. {remedy}"))
        faults.raise_any()

    def _given(self) -> dict[str, float]:
        nodes = (self.model.graph.nodes[name] for name in self.pyomo.given)
        return {node.name: self.model.offers[node.key].values[0].numbers[node.column] for node in nodes}

    def __deepcopy__(self, memo: dict[int, Any]) -> Compiled:
        """For Pyomo's clone(): the formulas are shared, and the clone is the model."""
        return Compiled(self.model, memo[id(self.pyomo)], self.checks)


def _choices(model: Model) -> dict[str, Any]:
    return {
        key: (offer.continuous, [(str(value.text), value.numbers) for value in offer.values])
        for key, offer in model.offers.items()
        if offer.free
    }


def compile_model(model: Model) -> Compiled:
    """Components, all in SI base units and indexed by name:

    `given` (fixed inputs), `input` (free ones), `pick` (a binary for each choice) with `one_of` and `link`,
    `quantity`, `check` and `objective`.
    """
    graph, objective = model.graph, model.formulation.objective
    assert objective is not None
    nodes = graph.needed_by([objective.symbol.expr, *(test for each in model.constraints for test in each.tests)])
    pyomo = pyo.ConcreteModel(model.definition.title or "beamrules")
    symbols = _inputs(pyomo, model, [node for node in nodes if node.key])
    convert = _ToPyomo(pyomo, symbols)

    formulas = [node for node in nodes if not node.key]
    pyomo.quantity = pyo.Expression([node.name for node in formulas])
    for node in formulas:
        pyomo.quantity[node.name] = convert(node.formula)
        symbols[node.name] = pyomo.quantity[node.name]

    rows = dict(_rows(model))
    pyomo.check = pyo.Constraint(list(rows))
    # As in the exact check, a capacity must be positive, and a side finite unless it is only one branch of a check.
    pyomo.capacity = pyo.Suffix(datatype=None)
    for name, (requirement, demand, capacity) in rows.items():
        sides = [convert(demand), convert(capacity)]
        for test in requirement.tests[1:]:
            sides = [convert(test)(side, idle) for side, idle in zip(sides, _IDLE, strict=True)]
        relation = sides[0] <= sides[1]
        pyomo.check[name] = (
            {True: pyo.Constraint.Feasible, False: pyo.Constraint.Infeasible}[relation]
            if isinstance(relation, bool)
            else relation
        )
        if requirement.role == "check" and name in pyomo.check:
            pyomo.capacity[pyomo.check[name]] = demand is requirement.demand, capacity is requirement.capacity
    pyomo.objective = pyo.Objective(expr=symbols[objective.name])
    # Tells a driver that both sides of a constraint are magnitudes, best compared by their ratio.
    pyomo.log_scale = pyo.Param(initialize=1)
    pyomo._beamrules = compiled = Compiled(model, pyomo, {name: row[0] for name, row in rows.items()})
    return compiled


def _inputs(pyomo: pyo.ConcreteModel, model: Model, leaves: list[Node]) -> dict[str, Any]:
    numbers = {node.name: [value.numbers[node.column] for value in model.offers[node.key].values] for node in leaves}
    fixed = {name: values[0] for name, values in numbers.items() if min(values) == max(values)}
    free = [node for node in leaves if node.name not in fixed]
    pyomo.given = pyo.Param(list(fixed), initialize=fixed, mutable=True)
    pyomo.input = pyo.Var(
        [node.name for node in free],
        bounds=lambda _, name: (min(numbers[name]), max(numbers[name])),
        initialize=lambda _, name: sum(numbers[name]) / len(numbers[name]),
    )

    linked = [node for node in free if not model.offers[node.key].continuous]
    picks = {node.key: [(node.key, str(value.text)) for value in model.offers[node.key].values] for node in linked}
    pyomo.pick = pyo.Var([index for indices in picks.values() for index in indices], domain=pyo.Binary)
    binaries = {key: [pyomo.pick[index] for index in indices] for key, indices in picks.items()}
    pyomo.one_of = pyo.Constraint(list(picks), rule=lambda _, key: LinearExpression(binaries[key]) == 1)
    pyomo.link = pyo.Constraint([node.name for node in linked])
    for node in linked:
        terms = [MonomialTermExpression(term) for term in zip(numbers[node.name], binaries[node.key], strict=True)]
        pyomo.link[node.name] = pyomo.input[node.name] == LinearExpression(terms)
    return dict(pyomo.given.items()) | dict(pyomo.input.items())


def _rows(model: Model) -> Iterator[tuple[str, tuple[Requirement, sympy.Expr, sympy.Expr]]]:
    """Optima sit on kinks, so a greatest of demands or a least of capacities becomes several smooth constraints."""
    seen: Counter[str] = Counter()
    for requirement in model.constraints:
        demands = _branches(model.graph, requirement.demand, Greatest)
        for demand, capacity in product(demands, _branches(model.graph, requirement.capacity, Least)):
            name = f"{requirement.owner}.{requirement.name}"
            seen[name] += 1
            yield name if seen[name] == 1 else f"{name}.{seen[name]}", (requirement, demand, capacity)


def _branches(graph: Graph, expr: sympy.Expr, extreme: Any) -> list[sympy.Expr]:
    inner: Any = expr
    while type(inner) is sympy.Symbol and (formula := graph.nodes[inner.name].formula) is not None:
        inner = formula
    if type(inner) is not extreme:
        return [expr]
    return [branch for argument in inner.args for branch in _branches(graph, argument, extreme)]
