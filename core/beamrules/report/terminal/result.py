"""Results as tables for a terminal."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.table import Table
from rich.text import Text

from beamrules.errors import printable
from beamrules.records.result import Result
from beamrules.report import summary
from beamrules.report.summary import utilization

_STYLES = {"passes": "bold green", "warnings": "bold yellow", "fails": "bold red"}


def text(value: Any, style: str = "") -> Text:
    """Plain text. Markup stays as it is, and control characters cannot reach the terminal."""
    if isinstance(value, Text):
        return value
    return Text(printable("" if value is None else str(value)), style)


def table(title: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> RenderableType:
    """A column whose name ends in ">" is set to the right."""
    cells = [[text(cell) for cell in row] for row in rows]
    return Group(Text(), text(title, "bold"), _Table(columns, cells)) if cells else Group()


@dataclass
class _Table:
    """Rich narrows the widest column, whatever it holds. This wraps words first, then measures, and splits last."""

    columns: Sequence[str]
    rows: list[list[Text]]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        made = Table(
            box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0), show_header=any(self.columns)
        )
        for column, width in zip(self.columns, self._widths(options.max_width), strict=True):
            right = column.endswith(">")
            made.add_column(
                text(column.removesuffix(">")), justify="right" if right else "left", overflow="fold", width=width
            )
        for row in self.rows:
            made.add_row(*row)
        yield made

    def _widths(self, room: int) -> list[int]:
        cells = [
            [column.removesuffix(">"), *(row[i].plain for row in self.rows if i < len(row))]
            for i, column in enumerate(self.columns)
        ]
        widths = [max((cell_len(line) for cell in each for line in cell.split("\n")), default=0) for each in cells]
        words = [max((cell_len(word) for cell in each for word in cell.split()), default=0) for each in cells]
        whole = [
            width if column.endswith(">") else word
            for column, width, word in zip(self.columns, widths, words, strict=True)
        ]
        for floors in (whole, words, [1] * len(widths)):
            for _ in range(sum(widths) + 2 * (len(widths) - 1) - room):
                slack = [width - floor for width, floor in zip(widths, floors, strict=True)]
                widths[slack.index(max(slack))] -= max(slack) > 0
        return widths


def bullets(title: str, lines: Sequence[str], style: str = "") -> RenderableType:
    return table(title, ["", ""], (["-", text(line, style)] for line in lines))


def as_text(view: RenderableType) -> str:
    buffer = io.StringIO()
    Console(file=buffer, width=120, color_system=None, force_jupyter=False).print(view)
    return "\n".join(line.rstrip() for line in buffer.getvalue().splitlines())


def result_view(result: Result) -> RenderableType:
    missed = result.status in ("infeasible", "unsolved")
    broken = any(not step.feasible for step in result.iterations)
    return Group(
        *_headline(result),
        table("Nearest design" if missed else "Design", ["", ""], result.design.items()),
        table("Checks", ["Check", "Clause", "Demand>", "Capacity>", "Utilization"], _checks(result)),
        table("Key values", ["", "", ""], _key_values(result)),
        table("Cost of one member", ["Item", "Amount>", "Cost>", ""], _costs(result)),
        table(
            "What holds the optimum back",
            ["Check", "Multiplier>", "Saved by 1 % more capacity>"],
            ([each.name, f"{each.multiplier:6}", f"{each.saving:3}"] for each in result.sensitivities),
        ),
        table("Runners-up", ["Objective>", "Differs in"], _alternatives(result)),
        table(
            f"Iterations of {result.driver}" + " (* breaks a constraint)" * broken,
            ["Step>", "Objective>", ""],
            _iterations(result),
        ),
        table("Defaults used", ["", ""], _defaults(result)),
        bullets("Not checked", result.not_checked),
        bullets("Warnings", result.warnings, "yellow"),
    )


def _headline(result: Result) -> Iterator[Text]:
    if result.title:
        yield text(result.title, "bold")
    for code in result.codes:
        yield text(f"{code.id}: {code.edition}")
    yield Text()
    yield text(summary.verdict(result), _STYLES[summary.tone(result)])
    if result.studs or result.reactions:
        yield text(f"On the drawing: {result.label}")
    for line in summary.failures(result):
        yield text(line, "red")
    if result.passed and (governing := result.governing):
        yield text(f"Governing check: {summary.check_name(governing)}, at {utilization(governing.utilization, True)}")
    if result.objective:
        yield text(
            f"Objective: {result.objective:5}" + (f", with a proved bound of {result.bound:5}" if result.bound else "")
        )


def _checks(result: Result) -> Iterator[list[Any]]:
    governing, groups = result.governing, summary.checks_by_code(result)
    for code, checks in groups.items():
        if len(groups) > 1:
            yield [text(code, "italic")]
        for check in checks:
            style = "red" if not check.passed else "bold" if check is governing else ""
            mark = "FAILS" if not check.passed else "governs" if check is governing else ""
            cells = [summary.check_name(check), check.clause, f"{check.demand:4}", f"{check.capacity:4}"]
            cells.append(f"{utilization(check.utilization, check.passed)} {mark}".strip())
            yield [text(cell, style) for cell in cells]


def _key_values(result: Result) -> Iterator[list[Any]]:
    return ([each.symbol, f"{each.value:4}", each.description] for each in summary.key_values(result))


def _costs(result: Result) -> Iterator[list[Any]]:
    for row in summary.cost_rows(result):
        cells = row.name, row.amount and f"{row.amount:4}", f"{row.value:.2f}", row.note
        yield [text(cell, "bold" if row.is_sum else "") for cell in cells]


def _alternatives(result: Result) -> Iterator[list[Any]]:
    return ([f"{other.objective:5}", summary.differences(result, other)] for other in result.alternatives)


def _iterations(result: Result) -> Iterator[list[Any]]:
    for step in result.iterations:
        objective = f"{step.objective:5}" if step.objective else "-"
        yield [f"{step.number}. {step.step}", objective + (" " if step.feasible else "*"), step.note]


def _defaults(result: Result) -> Iterator[list[Any]]:
    """The factors of codes and costs are left to `show` and to the report."""
    for each in result.inputs:
        if each.source == "default" and not each.key.startswith("settings."):
            yield [each.key, summary.as_written(each.value)]
