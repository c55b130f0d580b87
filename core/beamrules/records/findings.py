"""Write a verdict as a Result, in the problem's units."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar

import sympy

from beamrules.errors import AnalysisError
from beamrules.model.cautions import cautions
from beamrules.model.model import Model
from beamrules.model.verdict import Finding, Verdict
from beamrules.records import result
from beamrules.records.member import AsBuilt
from beamrules.records.result import Measure, Result, Shown, Status
from beamrules.rules.formulas import stage_order
from beamrules.rules.graph import Node, Requirement
from beamrules.rules.units import Unit, kN, m, usual_unit

R = TypeVar("R", bound=Result)


class Display:
    """Numbers in the units and currency of one problem."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def measure(self, number: float, unit: Unit) -> Measure:
        """A number in SI base units, shown in `unit` or its twin."""
        shown, currency = unit.shown_in(self.model.definition.system), self.model.formulation.currency
        return Measure(float(f"{number / shown.scale:.14g}") + 0.0, shown.pint(currency), shown.label(currency))

    def quotient(self, number: float, above: Unit, below: Unit) -> Measure:
        """As `measure`, for a unit whose two parts each keep their usual twin."""
        system = self.model.definition.system
        return self.measure(number, above.shown_in(system) / below.shown_in(system))


class Findings(Display):
    def __init__(self, verdict: Verdict) -> None:
        super().__init__(verdict.model)
        self.verdict = verdict
        self.graph = verdict.model.graph

    def as_result(self, kind: type[R], status: Status) -> R:
        definition, objective = self.model.definition, self.model.formulation.objective
        omitted = [f"{code.id}: {what}" for code in definition.codes for what in code.not_checked]
        formulas = [node for node in self.model.formulation.shown if not node.key or node.column]
        built = AsBuilt(self.verdict)
        return kind(
            status=status,
            title=definition.title,
            objective=self.node(objective) if objective else None,
            design=self.design(),
            label=built.label,
            reactions=[result.Reaction(side, case, self.measure(R, kN)) for side, case, R in built.reactions],
            studs=[result.StudRow(self.measure(x, m), count) for x, count in built.rows],
            checks=self._ordered(list(self._checks())),
            codes=[result.Code(code.id, code.edition or code.summary(), code.kind) for code in definition.codes],
            inputs=list(self._inputs()),
            quantities=[result.Quantity(n.name, n.label, self.node(n), n.clause, n.doc) for n in formulas],
            costs=[
                result.CostItem(
                    item.name,
                    item.node.owner,
                    item.group,
                    self.node(item.node),
                    self.node(item.amount) if item.amount else None,
                    item.node.doc,
                    item.note,
                )
                for item in self.graph.items
            ],
            curves=list(self._curves()),
            not_checked=list(dict.fromkeys(omitted + self.graph.omissions)),
            warnings=list(dict.fromkeys(cautions(self.verdict))),
            _verdict=self.verdict,
        )

    def node(self, node: Node) -> Measure:
        return self.measure(self.verdict.value(node), node.unit)

    def unit_of(self, requirement: Requirement) -> Unit:
        """That of a side which is a named quantity, else the usual one."""
        named = [side for side in (requirement.capacity, requirement.demand) if type(side) is sympy.Symbol]
        return self.graph.nodes[named[0].name].unit if named else usual_unit(requirement.condition.dimension)

    def design(self) -> dict[str, Shown]:
        """The given inputs that a search could choose, and what "auto" and "full" come to."""
        definition = self.model.definition
        keys = [key for key in definition.offers if definition.declared[key].free and self.verdict.design[key].numbers]
        settled = [key for key, node in self.graph.settled.items() if node in self.model.formulation.used]
        return {key: self.shown(key) for key in keys} | {
            key: _bare(self.node(self.graph.settled[key])) for key in settled
        }

    def shown(self, key: str) -> Shown:
        value = self.verdict.design[key]
        if value.named or not value.numbers:
            return value.label or _written(value.text)
        measure = self.measure(value.number, value.unit)
        if value.typed and math.isclose(measure.value, value.typed.magnitude, rel_tol=1e-13):
            measure = replace(measure, _digits=12)  # a design may pass only with all of its digits
        return _bare(measure)

    def _inputs(self) -> Iterator[result.InputValue]:
        definition, used = self.model.definition, {node.key for node in self.model.formulation.evaluated}
        for key, declared in (definition.declared | self.graph.inputs).items():
            if key in definition.offers:
                yield result.InputValue(
                    key, self.shown(key), "chosen" if definition.offers[key].free else "given", declared.doc
                )
            elif key in used or not self.verdict.design[key].numbers:
                yield result.InputValue(key, self.shown(key), "default", declared.doc)

    def _checks(self) -> Iterator[result.Check]:
        """A check made at several places appears once, where it governs. A limit of scope appears only if broken."""
        groups: dict[tuple[str, str], list[Finding]] = {}
        for finding in self.verdict.findings:
            if finding.requirement.role == "check" or not finding.passed:
                groups.setdefault((finding.requirement.owner, finding.requirement.name), []).append(finding)
        for group in groups.values():
            # Rounded, so that mirrored places do not take turns with the last bit.
            worst = max(group, key=lambda finding: (not finding.passed, round(finding.utilization, 12)))
            rule, unit = worst.requirement, self.unit_of(worst.requirement)
            yield result.Check(
                rule.name,
                rule.owner,
                rule.clause,
                self.measure(worst.demand, unit),
                self.measure(worst.capacity, unit),
                worst.utilization,
                worst.passed,
                rule.stage or "scope",
                rule.location,
                rule.doc,
                self.verdict.reason(worst),
            )

    def _ordered(self, checks: list[result.Check]) -> list[result.Check]:
        """Code by code and stage by stage, and then those of the member and of the user."""
        owners = [code.id for code in self.model.definition.codes] + [check.code for check in checks]
        return sorted(checks, key=lambda check: (owners.index(check.code), stage_order(check.stage)))

    def _curves(self) -> Iterator[result.Curve]:
        for curve in self.graph.curves:
            try:
                points = curve.points(*(self.verdict.value(argument.expr) for argument in curve.arguments))
            except AnalysisError:
                continue  # the check that rests on the same analysis carries the reason
            x, y = (
                result.Series(
                    label, self.measure(1, unit).unit, [self.measure(number, unit).value for number in numbers]
                )
                for (label, unit), numbers in zip((curve.x, curve.y), points, strict=True)
            )
            yield result.Curve(curve.name, curve.owner, x, y)


def _bare(measure: Measure) -> Shown:
    """A plain number without the wrapping, and a whole one as an int."""
    if measure.unit:
        return measure
    return int(measure.value) if measure.value.is_integer() else measure.value


def _written(text: Any) -> Shown:
    """A value as the problem gives it. A list that is one value, such as of spans, becomes one line."""
    if isinstance(text, list):
        return ("; " if any(isinstance(each, list) for each in text) else ", ").join(
            str(_written(each)) for each in text
        )
    return text if isinstance(text, str | int | float) else str(text)
