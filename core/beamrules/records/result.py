"""What a result holds. Every number is in the units that the problem displays."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field, fields, is_dataclass
from typing import TYPE_CHECKING, Any, Literal

from beamrules.records.member import fixed_problem, laid_out

if TYPE_CHECKING:
    from beamrules.model.verdict import Verdict
    from beamrules.problem.problem import Problem

Status = Literal["pass", "fail", "optimal", "feasible", "infeasible", "unsolved"]


def figure(value: float, digits: int = 4) -> str:
    """A number to at least `digits` significant digits, without an exponent unless it is huge or tiny."""
    if not math.isfinite(value):
        return "-"
    return f"{value:.0f}" if 10**digits - 0.5 <= abs(value) < 10 ** max(7, digits) else f"{value:.{digits}g}"


@dataclass(frozen=True)
class Measure:
    """A number, and a unit that Pint reads (currencies aside)."""

    value: float
    unit: str
    _label: str = field(default="", repr=False, compare=False)
    _digits: int = field(default=6, repr=False, compare=False)

    def __format__(self, spec: str) -> str:
        """A bare count, as in f"{measure:3}", is of significant digits. Anything else formats the number as usual."""
        spec = spec or str(self._digits)
        number = figure(self.value, int(spec)) if spec.isdigit() else format(self.value, spec)
        return f"{number} {self._label or self.unit}".strip()

    def __str__(self) -> str:
        return format(self)


Shown = Measure | str | int | float | bool
"""The value of an input: a measure, a name or a plain number."""


@dataclass(frozen=True)
class Check:
    name: str
    code: str
    clause: str
    demand: Measure
    capacity: Measure
    utilization: float
    """Infinite (null in JSON) where there is no capacity; `note` then says why."""
    passed: bool
    stage: str
    location: str | None
    description: str
    note: str


@dataclass(frozen=True)
class Code:
    id: str
    edition: str
    kind: str


@dataclass(frozen=True)
class InputValue:
    key: str
    value: Shown
    source: Literal["given", "default", "chosen"]
    description: str


@dataclass(frozen=True)
class Quantity:
    name: str
    symbol: str
    value: Measure
    clause: str
    description: str


@dataclass(frozen=True)
class CostItem:
    """For one member."""

    name: str
    cost: str
    group: str
    value: Measure
    amount: Measure | None
    description: str
    note: str


@dataclass(frozen=True)
class Reaction:
    """Unfactored, and without any reduction of live load."""

    support: str
    """Either left or right."""
    case: str
    value: Measure


@dataclass(frozen=True)
class StudRow:
    x: Measure
    """From the left support."""
    count: int


@dataclass(frozen=True)
class Iteration:
    number: int
    step: str
    objective: Measure | None
    feasible: bool
    note: str


@dataclass(frozen=True)
class Sensitivity:
    """A check that holds the optimum back, while the discrete choices stay as they are."""

    name: str
    code: str
    multiplier: Measure
    """The Lagrange multiplier: objective saved per unit of extra capacity."""
    saving: Measure
    """Objective saved, to first order, by 1 % more capacity."""


@dataclass(frozen=True)
class Alternative:
    objective: Measure
    design: dict[str, Shown]


@dataclass(frozen=True)
class Series:
    label: str
    unit: str
    values: list[float]


@dataclass(frozen=True)
class Curve:
    name: str
    code: str
    x: Series
    y: Series


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """A design and its checks. After a search that found nothing, the design is the nearest miss."""

    status: Status
    title: str
    objective: Measure | None
    bound: Measure | None = None
    design: dict[str, Shown]
    label: str
    """As on a drawing: the section, the studs of each segment, and the camber."""
    reactions: list[Reaction]
    studs: list[StudRow]
    checks: list[Check]
    codes: list[Code]
    inputs: list[InputValue]
    quantities: list[Quantity]
    costs: list[CostItem]
    curves: list[Curve]
    driver: str | None = None
    iterations: list[Iteration] = field(default_factory=list)
    sensitivities: list[Sensitivity] = field(default_factory=list)
    alternatives: list[Alternative] = field(default_factory=list)
    not_checked: list[str]
    warnings: list[str]
    _verdict: Verdict = field(compare=False)

    @property
    def passed(self) -> bool:
        return self.status in ("pass", "optimal", "feasible")

    @property
    def governing(self) -> Check | None:
        """The worst failed check, or else the limit state that is nearest to its capacity."""
        return max(
            self.checks,
            key=lambda check: (not check.passed, not check.passed or check.stage != "detailing", check.utilization),
            default=None,
        )

    @property
    def problem(self) -> Problem:
        """The problem with every free input fixed at this design, and with the layout of the studs that it has."""
        model, fixed = self._verdict.model, fixed_problem(self._verdict)
        if model.definition.free and "studs.count" not in model.graph.settled:
            return laid_out(fixed, self._verdict)
        return fixed

    def to_dict(self) -> dict[str, Any]:
        """Plain dicts and lists, as in `to_json`."""
        governing = self.governing
        return (
            {"format": 1} | plain(self) | {"governing": governing and {"name": governing.name, "code": governing.code}}
        )

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)

    def __repr__(self) -> str:
        governing = self.governing
        parts = [self.status, f"{self.objective:5}" if self.objective else ""]
        parts.append(f"{governing.name} {governing.utilization:.3f}" if governing else "")
        return f"<Result: {', '.join(filter(None, parts))}>"


def verdict_of(result: Result) -> Verdict:
    """The formulas behind a result, with their exact values."""
    return result._verdict


def plain(value: Any) -> Any:
    """`value` in JSON's types. A number that is not finite becomes null."""
    if is_dataclass(value):
        return {each.name: plain(getattr(value, each.name)) for each in fields(value) if not each.name.startswith("_")}
    if isinstance(value, dict):
        return {key: plain(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [plain(inner) for inner in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
