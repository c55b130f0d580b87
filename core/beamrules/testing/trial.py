"""One part in one problem, and random designs within its scope."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy

from beamrules.model.model import Model, stacked
from beamrules.rules.arithmetic import Exact
from beamrules.rules.base import declarations, site_of
from beamrules.rules.blame import place_of
from beamrules.rules.functions import Numerical
from beamrules.rules.graph import Node, Requirement
from beamrules.rules.kinds import Amount, AmountOr

Designs = dict[str, Any]
"""For each input node, by name, an array with its number in each design."""

SPREAD = 3.0
"""An input that the problem fixes is also tried up to this many times smaller and larger."""
_VARIED = 0.35
"""The share of designs in which it is. Moving all at once would leave few designs within scope."""
_NUMERICAL_DESIGNS = 3


class Flaw(NamedTuple):
    test: str
    subject: str
    """A test reports each subject once."""
    message: str


class Trial:
    def __init__(self, part: Any, name: str, model: Model, count: int, seed: int) -> None:
        self.part, self.name, self.model, self.graph = part, name, model, model.graph
        self.nodes = [node for node in model.formulation.evaluated if node.owner == part.id and not node.key]
        self.requirements = [each for each in self.graph.requirements if each.owner == part.id]
        self.roots = [node.symbol.expr for node in self.nodes] + [
            test for each in self.requirements for test in each.tests
        ]
        self.numerical = any(isinstance(each, Numerical) for each in self.graph.parts_of(self.roots))

        random = np.random.default_rng(seed)
        drawn = {key: self._draw(key, count, random) for key in model.offers}
        designs = {node.name: drawn[node.key][node.column] for node in self.graph.nodes.values() if node.key}
        kept = np.flatnonzero(self.in_scope(designs, count))[: _NUMERICAL_DESIGNS if self.numerical else None]
        self.designs, self.count = chosen(designs, kept), len(kept)

    def applies(self, requirement: Requirement) -> Any:
        """For each design, whether the requirement is made."""
        return np.all([np.ones(self.count), *(self.value(test) != 0 for test in requirement.tests[1:])], axis=0)

    def _draw(self, key: str, count: int, random: np.random.Generator) -> dict[str, Any]:
        offer, kind = self.model.offers[key], getattr(self.graph.inputs.get(key), "kind", None)
        first = offer.values[0]
        if offer.continuous:
            share = np.clip(random.uniform(-0.1, 1.1, count), 0, 1)  # the ends too
            return {"": first.number + share * (offer.values[1].number - first.number)}
        picks = random.integers(len(offer.values), size=count)
        columns: dict[str, Any] = {name: np.array(each)[picks] for name, each in stacked(offer.values).numbers.items()}
        amount = kind.amount if isinstance(kind, AmountOr) else kind
        held = key.startswith("settings.") or key in self.graph.shaping
        if held or not isinstance(amount, Amount) or list(columns) != [""]:
            return columns
        moved = columns[""] * SPREAD ** random.uniform(-1, 1, count)
        for low, high in amount.usual:
            if low.dimension == first.unit.dimension:
                moved = np.clip(moved, low.si, high.si)
        if amount.whole:
            moved = np.maximum(np.round(moved), 1)
        if amount.zero:
            moved *= random.random(count) > 0.2
        varied = random.random(count) < _VARIED
        varied[0] = False
        return {"": np.where(varied, moved, columns[""])}

    def evaluate(self, designs: Designs, nodes: Iterable[Node]) -> Exact:
        """Exact values of `nodes`, which must hold all that they read."""
        values = dict(designs)
        exact = Exact(values)
        with np.errstate(all="ignore"):
            for node in nodes:
                if not node.key:
                    values[node.name] = exact(node.formula)
        return exact

    def in_scope(self, designs: Designs, count: int) -> Any:
        scopes = [scope.condition.expr for scope in self.model.formulation.scopes]
        exact = self.evaluate(designs, self.graph.needed_by(scopes))
        return np.all([np.ones(count, bool), *(value_of(exact, scope, count) == 1 for scope in scopes)], axis=0)

    @cached_property
    def exact(self) -> Exact:
        return self.evaluate(self.designs, self.graph.needed_by(self.roots))

    def value(self, expr: sympy.Basic) -> Any:
        """In each design."""
        return value_of(self.exact, expr, self.count)

    def formulas(self) -> list[tuple[Node | Requirement, sympy.Basic]]:
        """The part's quantities with their formulas, then its requirements with their conditions."""
        return [(node, node.formula) for node in self.nodes] + [(it, it.condition.expr) for it in self.requirements]

    def flaw(self, test: str, subject: Node | Requirement, message: str) -> Flaw:
        label = subject.label if isinstance(subject, Node) else subject.name
        for rules in self.graph.rules:
            site = site_of(rules)
            tag = site.tag if isinstance(subject, Node) else ""
            name = label[: -len(tag) - 1] if tag else label
            if site.owner == subject.owner and label.endswith(tag) and name in declarations(type(rules)):
                return Flaw(test, name, f"{place_of(type(rules), name)}{label} {message}")
        return Flaw(test, label, f"{label} {message}")

    def where(self, expr: sympy.Basic, exact: Exact, index: int) -> str:
        """The problem, and the values that `expr` reads in one design."""
        names = dict.fromkeys(each.name for each in sympy.preorder_traversal(expr) if type(each) is sympy.Symbol)
        values = []
        for node in (self.graph.nodes[name] for name in names):
            numbers = np.atleast_1d(exact.symbols[node.name])
            number = numbers[min(index, len(numbers) - 1)] / node.unit.scale
            values.append(f"{node.label} = {number:.6g} {node.unit.label()}".strip())
        return f"({self.name}: {', '.join(values)})"


def value_of(exact: Exact, expr: sympy.Basic, count: int) -> Any:
    with np.errstate(all="ignore"):
        return np.broadcast_to(exact(expr), count)


def chosen(designs: Designs, indices: Any) -> Designs:
    return {name: numbers[indices] for name, numbers in designs.items()}
