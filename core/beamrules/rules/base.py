"""`Rules`: a class whose attributes are inputs, named quantities and checks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NoReturn, TypeVar

import sympy

from beamrules.errors import Fault, InputError
from beamrules.rules.blame import blamed
from beamrules.rules.expression import FormulaError, Q, as_q
from beamrules.rules.graph import Curve, Graph, Node
from beamrules.rules.units import Unit

R = TypeVar("R", bound="Rules")


@dataclass(frozen=True)
class Site:
    """Where a set of rules stands in a model."""

    graph: Graph
    owner: str
    """The id of the part that it belongs to."""
    namespace: str
    member: Any
    tag: str = ""
    clause: str = ""
    """For quantities that name none of their own."""
    annex: Any = None
    """The Annex of a part that replaces quantities of its components."""
    holder: Any = None
    """The rules that included these."""
    analysis: bool = False


@dataclass(frozen=True)
class Draft:
    """A quantity on its way into the graph."""

    name: str
    path: str
    formula: Q
    unit: Unit
    clause: str
    doc: str

    def __post_init__(self) -> None:
        formula, unit = self.formula, self.unit
        if formula.dimension != unit.dimension and not formula.is_zero:
            raise FormulaError(
                f"The formula gives {formula.dimension}, but its unit {unit.label() or 'one'} is for {unit.dimension}. "
                "Correct the formula or the unit."
            )

    def replaced(self, formula: Q, unit: Unit, clause: str, doc: str) -> Draft:
        if unit.dimension != self.unit.dimension:
            raise FormulaError(
                f"This replaces {self.path}, which is {self.unit.dimension}. Correct its unit or its name."
            )
        return Draft(self.name, self.path, formula, unit, clause or self.clause, doc or self.doc)


class Rules:
    """Formulas that belong together. Members, codes and costs are Rules, and so are the components they include."""

    _site: Site
    location: str | None = None
    """The place on the member that this component's checks report."""
    _analysis = False

    @property
    def member(self) -> Any:
        """The member of the problem, as formulas get it in their second argument."""
        return self._site.member

    def include(self, rules: R, tag: str = "", clause: str = "") -> R:
        """Make `rules` a component of this part. Its checks count, and its quantities get `tag` as a subscript."""
        site = self._site
        tags = ",".join(filter(None, (site.tag, tag)))
        rules.location = rules.location or self.location
        return place(
            rules,
            replace(
                site, tag=tags, clause=clause or site.clause, holder=self, analysis=site.analysis or rules._analysis
            ),
        )

    def define(self, name: str, formula: Q | float, unit: Unit, clause: str = "", doc: str = "") -> Q:
        """Name a formula, as @quantity does. For quantities whose number depends on the problem."""
        site = self._site
        label = f"{name}{',' if '_' in name else '_'}{site.tag}" if site.tag else name
        path = f"{site.namespace}.{label.replace(',', '_')}"
        draft = Draft(name, path, as_q(formula), unit, clause or site.clause, doc)
        if site.annex:
            draft = site.annex.applied(self, draft)
        if type(draft.formula.expr) is sympy.Symbol and draft.formula.expr.name == path:
            return draft.formula  # the input of the same name, passed on
        node = Node(
            path, label, site.owner, draft.unit, draft.clause, draft.doc, draft.formula.expr, analysis=site.analysis
        )
        return site.graph.add(node)

    def report(self, *quantities: Q) -> None:
        """Show named quantities in the result even if no check or cost reads them."""
        self._site.graph.reported.extend(quantity.expr for quantity in quantities)

    def curve(
        self,
        name: str,
        x: tuple[str, Unit],
        y: tuple[str, Unit],
        points: Callable[..., tuple[Sequence[float], Sequence[float]]],
        *arguments: Q,
    ) -> None:
        """Add a curve to the result. `points` maps the arguments to lists of x and y, all in SI base units."""
        self._site.graph.curves.append(Curve(name, self._site.owner, x, y, points, arguments))

    def gives(self, key: str) -> bool:
        """Whether the problem gives this key, or any key in this table."""
        return any(given == key or given.startswith(key + ".") for given in self._site.graph.given)

    def frees(self, key: str) -> bool:
        """Whether the problem leaves this input to the search. For warnings: formulas must not depend on it."""
        return key in self._site.graph.given and self._site.graph.offers[key].free

    def known(self, quantity: Q, *, loosely: bool = False) -> float:
        """The value of a quantity in SI base units, where it decides which formulas to write. It must be fixed.

        `loosely` says that those formulas would still hold for other values, so that a plot may vary it.
        """
        graph = self._site.graph
        keys = graph.keys_behind(quantity.expr)
        for key in filter(self.frees, keys):
            self.refuse(key, f"{self._site.owner} needs one value here. Use `sweep` to try several.")
        graph.guiding = graph.guiding | (set(keys) - graph.shaping) if loosely else graph.guiding - set(keys)
        graph.shaping.update(keys)
        design = {key: graph.offers[key].values[0] for key in keys}
        return float(graph.evaluate(design, graph.needed_by([quantity.expr]))(quantity.expr))

    def refuse(self, key: str, message: str) -> NoReturn:
        """Reject the problem. The message says why, and what to do."""
        raise InputError(Fault(key, message))

    def warn(self, message: str) -> None:
        """Add a warning to every result."""
        self._site.graph.warnings.append(message)

    def omit(self, what: str) -> None:
        """Add to the result's list of what is not checked."""
        self._site.graph.omissions.append(f"{self._site.owner}: {what}")


class Analysis(Rules):
    """Statics or geometry. A sheet shows only the results that other formulas read, and no reference page lists it."""

    _analysis = True


def site_of(rules: Rules) -> Site:
    """Where `rules` stands. The attribute is private, so that it cannot clash with a name in a plugin."""
    return rules._site


def place(rules: R, site: Site) -> R:
    """Put `rules` into a model."""
    rules._site = site
    site.graph.rules.append(rules)
    return rules


class Declaration:
    """An attribute of a Rules class. It is worked out when first read, and only once."""

    name = ""
    clause = ""
    doc = ""
    eager = False
    """Whether it takes effect even if nothing reads it."""
    when: Callable[[Any], Any] | None = None
    """From the rules: False where it has no place in this problem, True, or the Condition on which a check is made."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def applies(self, rules: Rules) -> Any:
        return True if self.when is None else self.when(rules)

    def _make(self, rules: Rules) -> Any:
        raise NotImplementedError

    def _inherited(self, rules: Rules) -> Any:
        """What super() gives to a subclass that replaces this declaration."""
        return self._make(rules)

    def _get(self, rules: Rules | None) -> Any:
        if rules is None:
            return self
        reading = rules.__dict__.setdefault("_reading", set())
        if self in reading:
            raise FormulaError(f"{self.name} depends on itself. Write one of the formulas on the way without it.")
        reading.add(self)
        try:
            with blamed(rules._site.owner, self.name, self.clause, getattr(self, "function", None)):
                if declarations(type(rules)).get(self.name) is not self:
                    return self._inherited(rules)
                made = rules.__dict__[self.name] = self._make(rules)
                return made
        finally:
            reading.discard(self)


@cache
def _declarations(rules: type) -> dict[str, Declaration]:
    attributes = {name: value for base in reversed(rules.__mro__) for name, value in vars(base).items()}
    return {name: value for name, value in attributes.items() if isinstance(value, Declaration)}


declarations: Callable[[type], dict[str, Declaration]] = _declarations
"""The declarations of a class, inherited ones first."""
