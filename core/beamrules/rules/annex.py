"""Let a subclass of a finished part replace any quantity by its name, wherever that quantity is written.

Python's inheritance reaches only what the class itself declares. Most quantities belong to components, such as the
section at one station, and those pass through `Annex.applied` as they are named.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from beamrules.rules.base import Declaration, Draft, Rules, declarations
from beamrules.rules.blame import blamed
from beamrules.rules.bytecode import own_attributes
from beamrules.rules.expression import FormulaError, Q, as_q
from beamrules.rules.formulas import Quantity
from beamrules.rules.graph import Node


class Original:
    """What super() finds for a quantity that the base class does not declare itself."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, part: Rules | None, owner: type) -> Any:
        if part is None:
            return self
        later = [vars(base).get(self.name) for base in owner.__mro__]
        for other in later[later.index(self) + 1 :]:  # a second annex that this one is combined with
            if isinstance(other, Quantity):
                return other.formula(part)
        annex: Any = part._site.annex
        for name, _, formula in reversed(annex.active):
            if name == self.name:
                return formula
        raise FormulaError(f"super().{self.name} has a value only while {self.name} replaces a quantity of that name.")


class Alias(property):
    """A quantity of a component, read on the part itself. In a replacement, it is that of the component at hand."""

    def __init__(self, component: Callable[[Any], Rules], name: str = "") -> None:
        """`name` is that of the component's attribute, if it differs."""
        super().__init__(self._read)
        self.component, self.name = component, name

    def _read(self, part: Any) -> Any:
        usual, here = self.component(part), part.here
        while here is not None and not isinstance(here, type(usual)):
            here = here._site.holder
        return getattr(here or usual, self.name)

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = self.name or name


def enlist(part: Any, parents: list[Any]) -> None:
    """Record which quantities of a new class replace those of components, and give super() something to find."""
    inherited_names = (name for parent in parents for name in parent._replacing)
    part._replacing = {name for name in inherited_names if isinstance(getattr(part, name), Quantity)}
    part._is_annex = any(_is_finished(parent, part) for parent in parents)
    if not part._is_annex:
        return
    added = [base for base in part.__mro__ if not any(issubclass(parent, base) for parent in parents)]
    quantities = {name: each for base in added for name, each in vars(base).items() if isinstance(each, Quantity)}
    read = own_attributes(*added)
    for name, declared in ((name, each) for base in added for name, each in vars(base).items()):
        above = _inherited(parents, name)
        if isinstance(declared, Declaration) and isinstance(above, Declaration):
            declared.when = declared.when or above.when
    new = set()
    for name, quantity in quantities.items():
        inherited = _inherited(parents, name)
        if isinstance(inherited, Quantity) and inherited.eager:
            quantity.eager = True  # results show it, like the one that it replaces
        unshared = inherited is ... and (name not in read or "super" in quantity.function.__code__.co_names)
        if unshared or isinstance(inherited, property):
            new.add(name)
    if new:
        part._replacing |= new
        place = part.__bases__.index(parents[0])
        originals = type("Originals", (), {name: Original(name) for name in new} | {"__module__": __name__})
        part.__bases__ = (*part.__bases__[:place], originals, *part.__bases__[place:])


def _inherited(parents: list[Any], name: str) -> Any:
    """What the first parent that has `name` holds there, or `...` if none has it."""
    return next((getattr(parent, name) for parent in parents if hasattr(parent, name)), ...)


def _is_finished(parent: Any, part: type) -> bool:
    """Whether `parent` is someone's finished work, and not one more layer of the same code."""
    package = parent.__module__.partition(".")[0]
    return bool(parent.id or parent._is_annex) or package not in ("beamrules", part.__module__.partition(".")[0])


class Annex:
    """The replacements of one part in one model."""

    def __init__(self, part: Any) -> None:
        self.part = part
        self.active: list[tuple[str, Rules, Q]] = []
        """The replacements that are being read: the name, the component, and the formula to be replaced."""
        self.replaced: dict[str, list[str]] = {name: [] for name in part._replacing}
        """For each replacement, the nodes that it went into."""

    @classmethod
    def of(cls, part: Any) -> Annex | None:
        return cls(part) if part._replacing else None

    def applied(self, rules: Rules, draft: Draft) -> Draft:
        """`draft` with every replacement that names it: first M_Rd, and then M_Rd_F1 on top of that."""
        for name in _names(draft.name, rules._site.tag):
            quantity = getattr(type(self.part), name) if name in self.replaced else None
            if quantity and quantity not in vars(rules).get("_reading", ()):  # else the part reads it as its own
                self.active.append((name, rules, draft.formula))
                try:
                    with blamed(self.part.id, name, quantity.clause, quantity.function):
                        formula = as_q(quantity.formula(self.part))
                        draft = draft.replaced(formula, quantity.unit, quantity.clause, quantity.doc)
                finally:
                    self.active.pop()
                self.replaced[name].append(draft.path)
        return draft

    def report(self) -> None:
        """Show the replacements that ask for it. One that replaces nothing here is a quantity of its own."""
        for name, paths in self.replaced.items():
            if (declared := getattr(type(self.part), name)).eager and declared.applies(self.part) is not False:
                nodes = self.part._site.graph.nodes
                self.part.report(*(nodes[path].symbol for path in paths))
                if not paths and "super" not in declared.function.__code__.co_names:
                    getattr(self.part, name)

    def shared(self, name: str) -> Q | None:
        """What a replacement reads as on the part itself: the quantity of that name that has no subscript."""
        if name not in self.replaced:
            return None
        for base in type(self.part).__mro__:
            if isinstance(alias := vars(base).get(name), property):
                return alias.__get__(self.part)
        node = self.part._site.graph.nodes.get(f"{self.part._site.namespace}.{name}")
        return node.symbol if node else None


def _names(name: str, tag: str) -> Iterator[str]:
    tags = tag.split(",") if tag else []
    yield name
    yield from (f"{name}_{each}" for each in tags)
    if len(tags) > 1:
        yield "_".join((name, *tags))


def doubtful(part: Any) -> set[str]:
    """The quantities that annexes declare and that no formula of the part's classes is seen to read."""
    annexes = [base for base in part.__mro__ if getattr(base, "_is_annex", False)]
    declared = {name for base in annexes for name, each in vars(base).items() if isinstance(each, Quantity)}
    return part._replacing | (declared - own_attributes(*part.__mro__))


def reached(part: Rules, nodes: Iterable[Node]) -> set[str]:
    """The names of the part's own quantities among `nodes`, and of the replacements that went into them."""
    paths, site = {node.name for node in nodes}, part._site
    replaced = site.annex.replaced if site.annex else {}
    return {name for name in declarations(type(part)) if paths & {f"{site.namespace}.{name}", *replaced.get(name, ())}}
