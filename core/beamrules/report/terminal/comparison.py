"""A comparison as tables for a terminal."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from beamrules.records.comparison import Comparison, CrossCheck
from beamrules.records.result import Check, figure
from beamrules.report import summary
from beamrules.report.summary import utilization
from beamrules.report.terminal.result import bullets, table, text


def comparison_view(comparison: Comparison[Any]) -> RenderableType:
    columns = ["", *(f"{code}>" for code in comparison.codes)]
    states = comparison.limit_states().items()
    missed = any(result.status in ("infeasible", "unsolved") for result in comparison.results)
    return Group(
        text(comparison.results[0].title or "Comparison", "bold"),
        table("Designs" + ", or the nearest miss where none passes" * missed, columns, _designs(comparison)),
        table(
            summary.utilizations_title(comparison),
            columns,
            ([name, *map(_utilization, checks)] for name, checks in states),
        ),
        table("Each design (row) under the other codes (column)", columns, _crossed(comparison)),
        bullets("What compares", comparison.notes),
        bullets("Not checked", summary.all_not_checked(comparison)),
        bullets("Warnings", summary.all_warnings(comparison), "yellow"),
    )


def _words(name: str | None) -> str:
    """So that a narrow column can wrap it."""
    return (name or "").replace("_", " ")


def _designs(comparison: Comparison[Any]) -> Iterator[list[Any]]:
    results = comparison.results
    yield ["status", *(text(result.status, "green" if result.passed else "red") for result in results)]
    if first := results[0].objective:
        unit = f"{first}".partition(" ")[2]
        yield [f"objective, {unit}", *(result.objective and figure(result.objective.value, 5) for result in results)]
    yield ["governing check", *(result.governing and _words(result.governing.name) for result in results)]
    for key, values in summary.varying(comparison).items():
        yield [key, *("-" if value is None else value for value in values)]


def _utilization(check: Check | None) -> Text:
    if check is None:
        return text("-")
    return (
        text(utilization(check.utilization, True))
        if check.passed
        else text(f"FAILS {utilization(check.utilization, False)}", "red")
    )


def _crossed(comparison: Comparison[Any]) -> Iterator[list[Any]]:
    return ([code, *map(_cell, row)] for code, row in summary.cross_table(comparison).items())


def _cell(crossed: CrossCheck | None) -> Text:
    if crossed is None or crossed.utilization is None:
        return text(crossed.status if crossed else "-")
    if crossed.status == "pass":
        return text(f"passes {utilization(crossed.utilization, True)}")
    return text(f"FAILS {utilization(crossed.utilization, False)}\n{_words(crossed.governing)}", "red")
