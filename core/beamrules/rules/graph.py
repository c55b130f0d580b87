"""The record of a model: every input, quantity, check and cost item, each written once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import sympy

from beamrules.rules.arithmetic import Exact
from beamrules.rules.expression import Condition, FormulaError, Q
from beamrules.rules.kinds import Offer, Value
from beamrules.rules.units import Unit, UnitSymbol

if TYPE_CHECKING:
    from beamrules.rules.base import Rules
    from beamrules.rules.inputs import Input


@dataclass(frozen=True, eq=False)
class Node:
    """A named quantity. It has a formula, or else it is one number (`column`) of the input `key`."""

    name: str
    label: str
    owner: str
    unit: Unit
    clause: str
    doc: str
    formula: sympy.Expr | None = None
    key: str = ""
    column: str = ""
    analysis: bool = False
    """Whether it is a step of statics or geometry, of which a reader sees only the results."""

    @property
    def symbol(self) -> Q:
        return Q(sympy.Symbol(self.name), self.unit.dimension)


@dataclass(frozen=True, eq=False)
class Requirement:
    """A condition that a design must meet (check), that bounds a part's scope, or that only earns a warning."""

    role: Literal["check", "scope", "advice"]
    name: str
    owner: str
    clause: str
    doc: str
    condition: Condition
    stage: str = ""
    location: str | None = None
    key: str = ""

    @property
    def tests(self) -> list[sympy.Basic]:
        """Its condition, and then any on which it applies."""
        return [each.expr for each in (self.condition, self.condition.applies) if each is not None]

    @property
    def demand(self) -> sympy.Expr:
        return self.condition.expr.args[0]

    @property
    def capacity(self) -> sympy.Expr:
        return self.condition.expr.args[1]


@dataclass(frozen=True, eq=False)
class Item:
    """One line of a cost: the node that holds it, and the node of the amount that it prices."""

    name: str
    group: str
    node: Node
    amount: Node | None
    note: str


@dataclass(frozen=True, eq=False)
class Curve:
    """A line for the result. `points` takes the arguments as floats and gives x and y, all in SI base units."""

    name: str
    owner: str
    x: tuple[str, Unit]
    y: tuple[str, Unit]
    points: Callable[..., tuple[Sequence[float], Sequence[float]]]
    arguments: Sequence[Q]


@dataclass(eq=False)
class Graph:
    """Filled while the parts of one problem are read. Nodes stand in an order in which they can be evaluated."""

    offers: dict[str, Offer]
    """What the problem gives, and then each default that was read."""
    given: frozenset[str]
    nodes: dict[str, Node] = field(default_factory=dict)
    requirements: list[Requirement] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    rules: list[Rules] = field(default_factory=list)
    inputs: dict[str, Input[Any]] = field(default_factory=dict)
    """The inputs that were read, by key."""
    settled: dict[str, Node] = field(default_factory=dict)
    """For an input such as "auto" or "full", the quantity that it comes to."""
    shaping: set[str] = field(default_factory=set)
    """Keys whose numbers decided which formulas were written."""
    guiding: set[str] = field(default_factory=set)
    """Those of them whose formulas still hold for other values, though they may not be the most favourable."""
    reported: list[sympy.Expr] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)

    def add(self, node: Node) -> Q:
        """Record `node`, and return the symbol that stands for it."""
        known = self.nodes.setdefault(node.name, node)
        if known is not node and (known.formula is not None or node.formula is not None):
            raise FormulaError(f"The name {node.name} is taken. Rename the quantity, or tag its component.")
        return node.symbol

    def needed_by(self, expressions: Iterable[sympy.Basic]) -> list[Node]:
        """Every node that `expressions` read, directly or not, in the order of evaluation."""
        names = {part.name for part in self.parts_of(expressions) if type(part) is sympy.Symbol}
        return [node for name, node in self.nodes.items() if name in names]

    def parts_of(self, expressions: Iterable[sympy.Basic]) -> Iterator[sympy.Basic]:
        """Every subexpression of `expressions` and of the formulas behind their symbols."""
        stack, seen = list(expressions), set()
        while stack:
            expr = stack.pop()
            if id(expr) in seen or isinstance(expr, UnitSymbol):
                continue
            seen.add(id(expr))
            yield expr
            formula = self.nodes[expr.name].formula if type(expr) is sympy.Symbol else None
            stack.extend(expr.args if formula is None else [formula])

    def keys_behind(self, *expressions: sympy.Basic) -> list[str]:
        """The inputs that `expressions` depend on."""
        return list(dict.fromkeys(node.key for node in self.needed_by(expressions) if node.key))

    def evaluate(
        self, design: Mapping[str, Value], nodes: Iterable[Node] | None = None, known: Mapping[str, Any] | None = None
    ) -> Exact:
        """Exact values of `nodes` (default: all) for one value of each input. Numbers may be arrays that broadcast."""
        values = dict(known or {})
        exact = Exact(values)
        with np.errstate(all="ignore"):
            for node in self.nodes.values() if nodes is None else nodes:
                if node.formula is None:
                    values[node.name] = np.asarray(design[node.key].numbers[node.column], dtype=float)[()]
                else:
                    values[node.name] = exact(node.formula)
        return exact
