"""The exact values behind a result, and which case of each formula applies."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
import sympy

from beamrules.records.findings import Findings
from beamrules.records.result import Measure
from beamrules.rules import Q
from beamrules.rules.expression import Both, Either
from beamrules.rules.functions import Cases
from beamrules.rules.graph import Node
from beamrules.rules.units import Unit

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Reason(NamedTuple):
    """One comparison that decides a case, and whether it holds."""

    comparison: sympy.Basic
    holds: bool


class Values(Findings):
    def of(self, quantity: Q) -> float:
        """In SI base units, even if no check reads it."""
        nodes = self.graph.needed_by([quantity.expr])
        if set(nodes) <= set(self.model.formulation.evaluated):
            return self.verdict.value(quantity.expr)
        design = {key: offer.values[0] for key, offer in self.graph.offers.items()} | dict(self.verdict.design)
        with np.errstate(all="ignore"):
            return float(self.graph.evaluate(design, nodes)(quantity.expr))

    def given(self, key: str) -> float | None:
        """The number of an input in SI base units, if it has one."""
        value = self.verdict.design.get(key)
        return value.numbers.get("") if value else None

    def text(self, number: float, unit: Unit) -> str:
        return typeset(self.measure(number, unit))

    def case(self, cases: Cases) -> tuple[sympy.Basic, list[Reason]]:
        """The branch that applies, and why."""
        reasons: list[Reason] = []
        for test, value in zip(cases.args[:-1:2], cases.args[1::2], strict=True):
            reasons += self._reasons(test)
            if self.verdict.value(test) == 1:
                return value, reasons
        return cases.args[-1], reasons

    def _reasons(self, test: sympy.Basic) -> Iterator[Reason]:
        truth = self.verdict.value(test)
        if isinstance(test, Both | Either):
            deciding = [part for part in test.args if self.verdict.value(part) == truth]
            needs_all = isinstance(test, Both) == (truth == 1)
            for part in deciding if needs_all else deciding[:1]:
                yield from self._reasons(part)
        elif not math.isnan(truth):
            yield Reason(test, truth == 1)

    def behind(self, expressions: Iterable[sympy.Basic]) -> list[Node]:
        """The nodes that `expressions` rest on in the cases that apply, in the order of evaluation."""
        stack, names = list(expressions), set()
        while stack:
            expr = stack.pop()
            if isinstance(expr, Cases):
                branch, reasons = self.case(expr)
                stack += [branch, *(reason.comparison for reason in reasons)]
            elif type(expr) is not sympy.Symbol:
                stack += expr.args
            elif expr.name not in names:
                names.add(expr.name)
                stack += [formula for formula in [self.graph.nodes[expr.name].formula] if formula is not None]
        return [node for name, node in self.graph.nodes.items() if name in names]


def typeset_unit(label: str) -> str:
    """kN·m and mm² for kN*m and mm2."""
    raised = re.sub(r"(?<=[A-Za-z])\d+(?![\w.])", lambda power: power[0].translate(_RAISED), label)
    return raised.replace("*", "·")


def typeset(measure: Measure, spec: str = "4") -> str:
    """A measure as print sets it, such as 9.208×10⁸ mm⁴."""
    number, _, unit = format(measure, spec).partition(" ")
    digits, _, exponent = number.partition("e")
    if not math.isfinite(measure.value):
        return "no value"
    power = f"×10{str(int(exponent)).translate(_RAISED)}" if exponent else ""
    return f"{digits.replace('-', '−') if measure.value else digits.lstrip('-')}{power} {typeset_unit(unit)}".strip()
