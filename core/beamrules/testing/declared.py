"""What a part declares: clauses, and factors and rules that take effect."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from beamrules.errors import did_you_mean
from beamrules.model.model import Model
from beamrules.rules.annex import reached
from beamrules.rules.base import declarations
from beamrules.rules.blame import place_of
from beamrules.rules.formulas import CostItem, Quantity, Rule
from beamrules.rules.inputs import Factor
from beamrules.rules.parts import DesignCode
from beamrules.testing.trial import Flaw, Trial


def missing_clauses(trial: Trial) -> Iterator[Flaw]:
    """A code names its edition, and the source of each factor, quantity and check. Members and costs need not."""
    part = trial.part
    if not issubclass(part, DesignCode):
        return
    if not part.edition:
        yield Flaw("clauses", "edition", f'{place_of(part)}{part.id} has no edition. Add edition = "Title, year".')
    remedy = 'has no clause. Give its source, or "assumed".'
    for name, declared in declarations(part).items():
        if isinstance(declared, Factor) and not declared.clause:
            yield Flaw("clauses", name, f"{place_of(part, name)}{name} {remedy}")
    for subject, _ in trial.formulas():
        if not subject.clause and getattr(subject, "role", "check") == "check":
            yield trial.flaw("clauses", subject, remedy)


def unreached(part: Any, models: list[Model]) -> Iterator[Flaw]:
    """What the class itself declares must take effect in some problem. What it inherits may serve its siblings."""
    keys: set[str] = set()
    written: set[str] = set()
    for model in models:
        graph = model.graph
        keys |= {node.key for node in model.formulation.evaluated} | graph.shaping
        rules = next(each for each in graph.rules if type(each) is part)
        written |= reached(rules, model.formulation.evaluated)
        written |= {name for name, value in vars(rules).items() if value is not None and value != []}
    for name, declared in vars(part).items():
        if isinstance(declared, Factor) and declared.key_for(part.id) not in keys:
            hint = did_you_mean(name, declarations(part).keys() - vars(part).keys())
            remedy = hint or " Use it in a check, remove it, or pass a problem that needs it."
            yield Flaw("unread", name, f"{place_of(part, name)}{name} changes no result.{remedy}")
        elif _must_apply(declared) and name not in written:
            remedy = "Look for a missing `return`, or pass a problem that needs it."
            yield Flaw("unread", name, f"{place_of(part, name)}{name} applies in none of the problems. {remedy}")


def _must_apply(declared: Any) -> bool:
    return isinstance(declared, Quantity | CostItem) or (isinstance(declared, Rule) and declared.role == "check")
