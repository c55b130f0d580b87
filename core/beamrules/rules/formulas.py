"""Decorators that make a method a named quantity, a check, a limit of scope, a cost item or a component.

The method takes `self`, and the member as a second argument if it needs it.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Literal, Self, TypeVar, overload

import sympy

from beamrules.rules.base import Declaration, Rules
from beamrules.rules.bytecode import drops_a_comparison
from beamrules.rules.expression import Condition, FormulaError, Q
from beamrules.rules.graph import Item, Requirement
from beamrules.rules.units import Unit

T = TypeVar("T", covariant=True)
V = TypeVar("V")
Conditions = Condition | Iterable[Condition] | None
When = Callable[[Any], Condition | bool] | None
F = TypeVar("F", bound=Declaration)

STAGES = ("construction", "composite", "service", "detailing")


def stage_order(stage: str) -> int:
    """A broken limit of scope comes first."""
    return STAGES.index(stage) if stage in STAGES else -1


class Formula(Declaration, Generic[T]):
    """A decorated method, read as an attribute."""

    def __init__(self, function: Callable[..., Any], clause: str) -> None:
        self.function = function
        self.clause = clause
        self.doc = " ".join(inspect.cleandoc(function.__doc__ or "").split("\n\n")[0].split())

    @overload
    def __get__(self, rules: None, owner: type) -> Self: ...
    @overload
    def __get__(self, rules: object, owner: type) -> T: ...
    def __get__(self, rules: Any, owner: type) -> Any:
        return self._get(rules)

    def formula(self, rules: Rules) -> Any:
        """What the method returns."""
        return self.function(rules, rules.member) if self.function.__code__.co_argcount > 1 else self.function(rules)

    def _inherited(self, rules: Rules) -> Any:
        return self.formula(rules)


def only(when: When) -> Callable[[F], F]:
    """Write `@only(test)` above a check, scope, advice, component or reported quantity that not every problem has.

    `test` takes the rules. Where it gives False, the declaration takes no effect unasked. Where it gives a Condition,
    a check or an advice is made only for the designs that meet it.
    """

    def restricted(declaration: F) -> F:
        declaration.when = when
        return declaration

    return restricted


class Quantity(Formula[T]):
    def __init__(self, function: Callable[..., Any], unit: Unit, clause: str, report: bool, settles: str) -> None:
        super().__init__(function, clause)
        self.unit = unit
        self.eager = report
        self.settles = settles

    def _make(self, rules: Rules) -> Q | None:
        annex = rules._site.annex
        if annex and rules is annex.part and (shared := annex.shared(self.name)) is not None:
            return shared
        formula = self._inherited(rules)
        if formula is None:
            return None
        symbol = rules.define(self.name, formula, self.unit, self.clause, self.doc)
        graph = rules._site.graph
        if self.settles and not (self.settles in graph.offers and graph.offers[self.settles].values[0].numbers):
            graph.settled[self.settles] = graph.nodes[symbol.expr.name]
        if self.eager:
            rules.report(symbol)
        return symbol


def quantity(
    unit: Unit, clause: str = "", *, report: bool = False, settles: str = ""
) -> Callable[[Callable[..., V]], Quantity[V]]:
    """Name a formula. Reading it gives a symbol, and records formula, unit, clause and docstring once.

    With `report`, results show it even if nothing reads it; it may return None where it does not apply.
    `settles` is the key of an input whose word ("auto", "full") this quantity turns into a number.
    """
    if not isinstance(unit, Unit):
        raise TypeError(
            '@quantity takes a unit and a clause, as in @quantity(kN, "6.2.1"). A plain number takes `one`.'
        )
    return lambda function: Quantity(function, unit, clause, report, settles)


class Rule(Formula[Any]):
    eager = True

    def __init__(
        self,
        function: Callable[..., Any],
        role: Literal["check", "scope", "advice"],
        clause: str,
        stage: str = "",
        key: str = "",
    ) -> None:
        super().__init__(function, clause)
        self.role = role
        self.stage = stage
        self.key = key

    def _inherited(self, rules: Rules) -> Any:
        if drops_a_comparison(self.function.__code__):
            raise FormulaError("A comparison is made and then lost, so it checks nothing. Add `return` or `yield`.")
        return super()._inherited(rules)

    def _make(self, rules: Rules) -> list[Condition]:
        applies = self.applies(rules)
        made = None if applies is False else self._inherited(rules)
        conditions = [] if made is None else list(made) if isinstance(made, Iterable) else [made]
        site = rules._site
        key = self.key.replace("*", site.tag)
        for condition in conditions:
            self._vet(condition)
            if self.role != "scope":
                condition = condition.when(applies)
            clause, stage = condition.clause or self.clause or site.clause, condition.stage or self.stage
            location = condition.location or rules.location
            site.graph.requirements.append(
                Requirement(self.role, self.name, site.owner, clause, self.doc, condition, stage, location, key)
            )
        return conditions

    def _vet(self, condition: Any) -> None:
        if not isinstance(condition, Condition):
            raise FormulaError(f"A {self.role} returns a comparison such as demand <= capacity, not {condition!r}.")
        if self.role == "check" and not isinstance(condition.expr, sympy.Le):
            raise FormulaError("A check is one comparison with <= or >=. For several, return a list or yield each.")
        if self.role == "scope" and not isinstance(condition.expr, sympy.Le | sympy.Lt):
            raise FormulaError("A limit of scope is one comparison. For several, return a list or yield each.")
        if self.role == "scope" and condition.applies is not None:
            raise FormulaError("A limit of scope holds for every design. Remove when() or unless().")
        if self.role == "check" and (condition.stage or self.stage) not in STAGES:
            raise FormulaError(f"The stage of a check is one of: {', '.join(STAGES)}.")


def check(clause: str = "", stage: str = "composite") -> Callable[[Callable[..., Conditions]], Rule]:
    """A limit state: `demand <= capacity`. Return several for several places, or None where it does not apply.

    A check of the stage "detailing" is never called the governing one unless it fails.
    """
    _called(clause, '@check needs its brackets, as in @check("6.2.1").')
    return lambda function: Rule(function, "check", clause, stage)


def scope(key: str, clause: str = "") -> Callable[[Callable[..., Conditions]], Rule]:
    """A limit of validity, which the docstring states. Input beyond it is refused under `key`, not extrapolated."""
    _called(key, '@scope takes a key and a clause, as in @scope("beam.steel", "3.3").')
    return lambda function: Rule(function, "scope", clause, key=key)


def advice(clause: str = "") -> Callable[[Callable[..., Conditions]], Rule]:
    """A recommendation. A design that does not meet it gets the docstring as a warning."""
    _called(clause, '@advice needs its brackets, as in @advice("6.2.1").')
    return lambda function: Rule(function, "advice", clause)


def _called(argument: object, usage: str) -> None:
    """A decorator without its brackets gets the method in place of its first argument."""
    if not isinstance(argument, str):
        raise TypeError(usage)


@dataclass(frozen=True)
class Priced:
    """A cost item that shows what it pays for: `amount` (in `unit`) times `rate`."""

    amount: Q
    unit: Unit
    rate: Q
    note: str = ""


class CostItem(Formula[Q | None]):
    eager = True

    def __init__(self, function: Callable[..., Any], group: str, clause: str) -> None:
        super().__init__(function, clause)
        self.group = group

    def _make(self, rules: Rules) -> Q | None:
        made, graph = self._inherited(rules), rules._site.graph
        if made is None:
            return None
        amount, note = None, ""
        if isinstance(made, Priced):
            symbol = rules.define(f"{self.name}_amount", made.amount, made.unit, self.clause, self.doc)
            amount, note, made = graph.nodes[symbol.expr.name], made.note, symbol * made.rate
        cost = rules.define(self.name, made, rules.unit, self.clause, self.doc)  # type: ignore[attr-defined]
        graph.items.append(Item(self.name, self.group, graph.nodes[cost.expr.name], amount, note))
        return cost


def item(group: str, clause: str = "") -> Callable[[Callable[..., Q | Priced | None]], CostItem]:
    """One line of a cost, for a whole member. Return None where it does not apply."""
    _called(group, '@item takes a group, as in @item("material").')
    return lambda function: CostItem(function, group, clause)


class Component(Formula[T]):
    eager = True

    def __init__(self, function: Callable[..., Any], tag: str, clause: str) -> None:
        super().__init__(function, clause)
        self.tag = tag

    def _make(self, rules: Rules) -> Any:
        made = self._inherited(rules)
        if isinstance(made, Mapping):
            return {tag: rules.include(part, tag, self.clause) for tag, part in made.items()}
        return None if made is None else rules.include(made, self.tag, self.clause)


def component(tag: str = "", clause: str = "") -> Callable[[Callable[..., V]], Component[V]]:
    """Include the Rules that the method returns: one, a mapping from tag to Rules, or None. Their checks count."""
    _called(tag, "@component needs its brackets, as in @component().")
    return lambda function: Component(function, tag, clause)
