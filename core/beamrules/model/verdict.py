"""The exact evaluation of one design. `check` and the re-check of every search both end here."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from beamrules.model.model import Design, Model, build
from beamrules.problem.definition import define
from beamrules.problem.problem import Problem
from beamrules.rules.functions import RoutineSymbol
from beamrules.rules.graph import Node, Requirement


@dataclass(frozen=True)
class Finding:
    """One requirement at one design, in SI base units."""

    requirement: Requirement
    demand: float
    capacity: float
    holds: bool

    @property
    def has_capacity(self) -> bool:
        return math.isfinite(self.demand) and math.isfinite(self.capacity) and self.capacity > 0

    @property
    def passed(self) -> bool:
        return self.holds and (self.has_capacity or self.requirement.role == "scope")

    @property
    def utilization(self) -> float:
        return self.demand / self.capacity if self.has_capacity else math.inf


class Verdict:
    def __init__(self, model: Model, design: Design) -> None:
        self.model = model
        self.design = design
        self._exact = model.graph.evaluate(design, model.formulation.evaluated)

    def __reduce__(self) -> tuple[Any, ...]:
        """Formulas cannot be pickled, so another process writes them again from the problem."""
        definition = self.model.definition
        return _restored, (definition.problem, {key: self.design[key].text for key in definition.free})

    @property
    def symbols(self) -> Mapping[str, Any]:
        """The value of each evaluated node, by its name."""
        return self._exact.symbols

    def value(self, what: Node | sympy.Basic) -> float:
        with np.errstate(all="ignore"):
            return float(self._exact.symbols[what.name] if isinstance(what, Node) else self._exact(what))

    def holds(self, requirement: Requirement) -> bool:
        return self.value(requirement.condition.expr) == 1

    def applies(self, requirement: Requirement) -> bool:
        return all(self.value(test) != 0 for test in requirement.tests[1:])

    def finding(self, requirement: Requirement) -> Finding:
        """One that has no value for whether it applies fails."""
        decided = all(self.value(test) == 1 for test in requirement.tests[1:])
        if not decided:
            return Finding(requirement, math.nan, math.nan, False)
        demand, capacity = self.value(requirement.demand), self.value(requirement.capacity)
        return Finding(requirement, demand, capacity, self.holds(requirement))

    @cached_property
    def findings(self) -> list[Finding]:
        return [self.finding(each) for each in self.model.constraints if self.applies(each)]

    @property
    def passed(self) -> bool:
        return all(finding.passed for finding in self.findings)

    @property
    def objective(self) -> float:
        objective = self.model.formulation.objective
        return self.value(objective) if objective else math.nan

    def reason(self, finding: Finding) -> str:
        """Why a finding has no utilization, if it has none."""
        if finding.has_capacity:
            return ""
        for part in self.model.graph.parts_of([finding.requirement.condition.expr]):
            if isinstance(part, RoutineSymbol) and part.routine in self._exact.failures:
                return self._exact.failures[part.routine]
        return "The capacity is zero or negative." if finding.capacity <= 0 else "A formula has no value here."


def _restored(problem: Problem, chosen: dict[str, Any]) -> Verdict:
    model, fixed = build(define(problem)), define(problem.replace(chosen))
    return Verdict(model, model.design({key: fixed.offers[key].values[0] for key in chosen}))
