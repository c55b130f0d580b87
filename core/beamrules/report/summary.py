"""The words and rows that the terminal and the page share."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any, Literal, NamedTuple

from beamrules.records.comparison import Comparison, CrossCheck
from beamrules.records.result import Alternative, Check, CostItem, Measure, Quantity, Result, figure, verdict_of

_VERDICTS = {
    "pass": "PASS: every check holds.",
    "fail": "FAIL",
    "optimal": "OPTIMAL: proved to be the cheapest design that passes.",
    "feasible": "FEASIBLE: the best design found. It passes, but is not proved to be the cheapest.",
    "infeasible": "INFEASIBLE: no design within the offered choices passes.",
    "unsolved": "UNSOLVED: no design that passes was found.",
}


class CostRow(NamedTuple):
    name: str
    value: Measure
    share: float
    """Of the total."""
    amount: Measure | None = None
    note: str = ""
    is_sum: bool = False


def verdict(result: Result) -> str:
    if not result.checks:
        return "NOTHING CHECKED: these rules only report values."
    caveat = " The strength of the beam is NOT checked." if result.passed and not checks_strength(result) else ""
    return _VERDICTS[result.status] + caveat


def checks_strength(result: Result) -> bool:
    """Whether a design code made any check, and not only supplements, limits and the user's rules."""
    codes = {code.id for code in result.codes if code.kind != "supplement"}
    return any(check.code in codes for check in result.checks)


def tone(result: Result) -> Literal["passes", "warnings", "fails"]:
    return "fails" if not result.passed else "passes" if checks_strength(result) else "warnings"


def utilization(value: float, passed: bool) -> str:
    """Three decimals. A failed check never shows as 1.000."""
    if value == math.inf:
        return "no capacity"
    return f"{value if passed else max(value, 1.001):.3f}"


def as_written(value: Any) -> Any:
    """A flag as a problem file writes it."""
    return str(value).lower() if isinstance(value, bool) else value


def check_name(check: Check) -> str:
    return f"{check.name} ({check.location})" if check.location else check.name


def failures(result: Result) -> Iterator[str]:
    """A sentence for each failed check, the worst first."""
    subject = "The design" if result.status == "fail" else "The nearest design"
    for check in sorted(result.checks, key=lambda check: -check.utilization):
        if check.stage == "scope":
            yield f"{subject} is outside the scope of {check.code}. {check.description}"
        elif not check.passed:
            amount = f"outright. {check.note}" if check.note else f"by {figure(100 * (check.utilization - 1), 3)} %."
            yield f"{subject} fails {check_name(check)} {amount}"


def checks_by_code(result: Result) -> dict[str, list[Check]]:
    return {code: list(checks) for code, checks in groupby(result.checks, lambda check: check.code)}


def key_values(result: Result) -> list[Quantity]:
    reported = {str(expr) for expr in verdict_of(result).model.graph.reported}
    return [each for each in result.quantities if each.name in reported]


def cost_rows(result: Result) -> Iterator[CostRow]:
    """The items group by group, with sums where there are several."""
    whole = sum(item.value.value for item in result.costs)

    def row(name: str, items: list[CostItem], **details: Any) -> CostRow:
        value = sum(item.value.value for item in items)
        return CostRow(name, replace(items[0].value, value=value), value / whole if whole > 0 else 0, **details)

    groups = list(dict.fromkeys(item.group for item in result.costs))
    for group in groups:
        items = [item for item in result.costs if item.group == group]
        for item in items:
            yield row(item.description.rstrip(".") or item.name, [item], amount=item.amount, note=item.note)
        if len(groups) > 1 and len(items) > 1:
            yield row(f"All {group}", items, is_sum=True)
    if len(result.costs) > 1:
        yield row("Total", result.costs, is_sum=True)


def differences(result: Result, other: Alternative) -> str:
    return ", ".join(f"{key} {value}" for key, value in other.design.items() if value != result.design.get(key))


def varying(comparison: Comparison[Any]) -> dict[str, list[Any]]:
    """The inputs that were chosen or that differ, each with its value under every code."""
    results = comparison.results
    chosen = {each.key for result in results for each in result.inputs if each.source == "chosen"}
    rows = {key: [each.design.get(key) for each in results] for result in results for key in result.design}
    return {key: row for key, row in rows.items() if key in chosen or any(value != row[0] for value in row)}


def cross_table(comparison: Comparison[Any]) -> dict[str, list[CrossCheck | None]]:
    """For each design, its check under every code but its own."""
    found = {(each.designed_to, each.checked_to): each for each in comparison.cross_check}
    return {row: [found.get((row, column)) for column in comparison.codes] for row, _ in found}


def all_warnings(comparison: Comparison[Any]) -> list[str]:
    """Those of the comparison, the refusals, and those of each result with the codes that they concern."""
    lines = comparison.warnings + [
        f"{each.checked_to} refuses the design to {each.designed_to}. {each.reason}"
        for each in comparison.cross_check
        if each.reason
    ]
    named = list(zip(comparison.codes, comparison.results, strict=True))
    for warning in dict.fromkeys(line for result in comparison.results for line in result.warnings):
        codes = [code for code, result in named if warning in result.warnings]
        lines.append(warning if len(codes) == len(named) else f"Under {', '.join(codes)}: {warning}")
    return lines


def all_not_checked(comparison: Comparison[Any]) -> list[str]:
    """Each omission once, after the codes that share it."""
    owners: dict[str, dict[str, None]] = {}
    for line in (line for result in comparison.results for line in result.not_checked):
        owner, _, what = line.partition(": ")
        owners.setdefault(what, {})[owner] = None
    return [f"{', '.join(codes)}: {what}" for what, codes in owners.items()]


def utilizations_title(comparison: Comparison[Any]) -> str:
    searched = any(result.driver for result in comparison.results)
    return "Utilizations" + ", each of its own design" * searched
