"""The calculation in the order in which an engineer would write it: the member, then check by check, then the cost."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

import sympy
from markupsafe import Markup

from beamrules.model.verdict import Finding
from beamrules.records.result import Measure
from beamrules.report.sheet.mathml import Line, Numeric, Symbolic, amount, as_markup, joined, name, relation
from beamrules.report.sheet.terms import Terms
from beamrules.report.values import Reason, Values
from beamrules.rules.formulas import stage_order
from beamrules.rules.graph import Node


@dataclass(frozen=True)
class Step:
    description: str
    clause: str
    formula: Markup
    """Symbol, formula, numbers and result."""
    reasons: list[Markup]
    """The comparisons that make this the case that applies."""
    finding: Finding | None = None
    """For a step that is a check."""


@dataclass(frozen=True)
class Chapter:
    title: str
    steps: list[Step]
    owner: str = ""
    check: str = ""
    is_list: bool = False
    """Whether its steps are values alone."""


@dataclass
class Calculation:
    """Each quantity stands once, ahead of the first check that rests on it."""

    values: Values
    _written: set[Node] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._shown = set(self.values.model.formulation.shown)
        self._terms = Terms(self.values)
        self._symbols, self._numbers = (kind(self.values, self._terms.named) for kind in (Symbolic, Numeric))

    def chapters(self) -> list[Chapter]:
        return [chapter for chapter in self._chapters() if chapter.steps]

    def _chapters(self) -> Iterator[Chapter]:
        values, formulation = self.values, self.values.model.formulation
        checks: dict[tuple[str, str], list[Finding]] = {}
        for finding in values.verdict.findings:
            if finding.requirement.role == "check" or not finding.passed:
                checks.setdefault((finding.requirement.owner, finding.requirement.name), []).append(finding)
        checked = values.behind(test for group in checks.values() for each in group for test in each.requirement.tests)
        yield Chapter("Section properties", self._steps(node for node in checked if node.column), is_list=True)
        yield Chapter("Geometry and loads", self._steps(self._of_the_member(checked)))

        owners = [code.id for code in values.model.definition.codes]
        ordered = sorted(checks.items(), key=lambda each: owners.index(each[0][0]) if each[0][0] in owners else 99)
        for _, own in groupby(ordered, lambda each: each[0][0]):
            for (owner, check), findings in sorted(own, key=lambda each: stage_order(each[1][0].requirement.stage)):
                steps = []
                for finding in findings:
                    steps += self._steps(values.behind([finding.requirement.condition.expr]))
                    steps += [*self._shortened(finding.requirement.condition.expr), self._check(finding)]
                yield Chapter(check.replace("_", " ").capitalize(), steps, owner, check)

        costs = self._steps(values.behind([formulation.objective.symbol.expr] if formulation.objective else []))
        yield Chapter("Cost", costs)
        yield Chapter("Quantities on which no check of this design rests", self._steps(formulation.used))

    def _of_the_member(self, nodes: list[Node]) -> Iterator[Node]:
        """Those that need nothing of a code."""
        member, own = self.values.model.definition.member.id, set()
        for node in nodes:
            reads = [] if node.formula is None else node.formula.atoms(sympy.Symbol)
            if node.owner == member and all(each.name in own for each in reads if type(each) is sympy.Symbol):
                own.add(node.name)
                yield node

    def _steps(self, nodes: Iterable[Node]) -> list[Step]:
        new = [node for node in nodes if node not in self._written and (node.formula is not None or node.column)]
        new = [node for node in new if not node.analysis or node in self._shown]
        self._written.update(new)
        return [step for node in new for step in (*self._shortened(_working(node)), self._quantity(node))]

    def _shortened(self, formula: sympy.Basic | None) -> Iterator[Step]:
        for term in () if formula is None else self._terms.shorten(formula):
            value = self.values.measure(self.values.verdict.value(term.expr), term.unit)
            stages = self._worked(term.expr, value, [name(term.label)])
            yield Step("A part of what follows.", "", _equated(stages), self._reasons())

    def _quantity(self, node: Node) -> Step:
        stages = self._worked(_working(node), self.values.node(node), [self._symbols.label(node)])
        return Step(node.doc, node.clause, _equated(stages), self._reasons())

    def _check(self, finding: Finding) -> Step:
        rule, unit = finding.requirement, self.values.unit_of(finding.requirement)
        demand, capacity = (
            self._worked(side, self.values.measure(self.values.verdict.value(side), unit))
            for side in (rule.demand, rule.capacity)
        )
        between = relation(Reason(rule.condition.expr, finding.holds))
        formula = _equated(demand) + _equated([joined([], [(between, capacity[0])]), *capacity[1:]])
        return Step(rule.doc, rule.clause, formula, self._reasons(), finding)

    def _worked(self, formula: sympy.Basic | None, result: Measure, symbol: Line | None = None) -> list[Line]:
        """Symbol, formula, numbers and result, without a stage that says nothing new."""
        stages = [] if formula is None else [each.spelt_out(formula) for each in (self._symbols, self._numbers)]
        unique = list(
            {_reading(stage): stage for stage in [*filter(None, [symbol]), *stages, [amount(result)]]}.values()
        )
        return [joined(symbol, [("=", unique[1])]), *unique[2:]] if symbol else unique

    def _reasons(self) -> list[Markup]:
        """For the cases that were written since the last call."""
        written: dict[Markup, None] = {}
        while self._symbols.reasons:  # a comparison may hold cases of its own
            reason = self._symbols.reasons.pop(0)
            symbols, numbers = (as_markup(each.comparison(reason)) for each in (self._symbols, self._numbers))
            written[Markup("<span>{}, that is</span> <span>{}</span>").format(symbols, numbers)] = None
        return list(written)


def _working(node: Node) -> sympy.Basic | None:
    return None if node.analysis else node.formula


def _equated(stages: list[Line]) -> Markup:
    """Each stage in an element of its own, so that a line breaks between stages before it breaks within one."""
    lines = [stages[0], *(joined([], [("=", stage)]) for stage in stages[1:])]
    return Markup().join(Markup("<span>{}</span>").format(as_markup(line)) for line in lines)


def _reading(line: Line) -> str:
    """What a line reads as, however its tokens are grouped."""
    return re.sub(r"</?(mrow|mn|mi|mspace)\b[^>]*>|\s", "", "".join(piece.markup for piece in line))
