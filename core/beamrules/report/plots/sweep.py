"""Charts of a design table and of a Pareto front."""

from __future__ import annotations

import math
import textwrap
from pathlib import Path
from typing import Any

from beamrules.errors import Fault, InputError, printable
from beamrules.records.table import Axis, Cases, Cell, Column, Table
from beamrules.report.outputs import check_image
from beamrules.report.values import typeset_unit

MAX_LINES = 200
_NAMED_LINES = 10
_MOST_MARKS = 40
_MARKERS = "os^Dv<>ph*"
_LITERAL = "="
"""Stands before a name until the legend is made, since Matplotlib leaves out a label that starts with _."""
_MISSED = ("infeasible", "unsolved", "refused", "error")


def chart_axes(plan: Cases) -> tuple[Axis, list[Axis]]:
    """The key along x, which is the first that is a number, and the keys that tell the lines apart."""
    axes = [axis for axis in plan.axes if len(axis.entries) > 1] or plan.axes[-1:]
    x = next((axis for axis in axes if axis.column.scale), max(axes, key=lambda axis: len(axis.entries)))
    if (lines := len(plan) // len(x.entries)) > MAX_LINES:
        remedy = "Vary the key with the most values first, or chart a smaller sweep."
        raise InputError(Fault("", f"A chart has at most {MAX_LINES} lines, and this needs {lines}. {remedy}"))
    return x, [axis for axis in axes if axis is not x]


def draw_sweep(sweep: Table, path: Path) -> None:
    """A panel for each unit of cost, and one for the utilization of fixed designs."""
    from matplotlib import colormaps

    from beamrules.report.plots.canvas import drawing

    plan = sweep.cases
    check_image(path, sweep.path)
    x, others = chart_axes(plan)
    checks = "pass" in sweep.statuses or "fail" in sweep.statuses or not plan.objectives
    panels = {column.header: _label(column) for column in plan.objectives} | (
        {"utilization": "Utilization"} if checks else {}
    )
    lines: dict[str, list[tuple[Any, ...]]] = {}
    for index, record in enumerate(sweep.rows()):
        cells = {axis.key: entry.cell for axis, entry in zip(plan.axes, plan.case(index), strict=True)}
        name = ", ".join(_named(axis, cells[axis.key]) for axis in others)
        at = cells[x.key] if x.column.scale else _short(str(cells[x.key]))
        values = (math.nan if record[header] is None else record[header] for header in panels)
        lines.setdefault(name, []).append((at, record["status"], *values))

    many = len(lines) > _NAMED_LINES
    listed = {round(i * (len(lines) - 1) / (_NAMED_LINES - 1)) for i in range(_NAMED_LINES)}
    with drawing(path, (9, 2.5 + 3 * len(panels))) as figure:
        figure.suptitle(_short(str(plan.tables.get("title", "")), 90))
        grid = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
        for panel, (axes, (header, label)) in enumerate(zip(grid, panels.items(), strict=True), 2):
            for i, (name, rows) in enumerate(lines.items()):
                rows = sorted(rows) if x.column.scale else rows
                axes.plot(
                    [row[0] for row in rows],
                    [row[panel] for row in rows],
                    color=colormaps["viridis"](0.9 * i / len(lines)) if many else f"C{i}",
                    marker="." if many or len(rows) > _MOST_MARKS else _MARKERS[i],
                    markersize=4,
                    linestyle="-" if x.column.scale else "",
                    label=_LITERAL + name if name and i in listed else "",
                )
            _mark_failures(axes, [row for rows in lines.values() for row in rows], panel)
            if header == "utilization":
                axes.axhline(1, color="black", linewidth=0.8, linestyle="--")
            axes.set_ylabel(label)
            axes.grid(alpha=0.3)
        grid[-1].set_xlabel(_label(x.column))
        if not x.column.scale and len(x.entries) > 5:
            grid[-1].tick_params(axis="x", labelrotation=90, labelsize=8)
        handles = {label: each for axes in grid for each, label in zip(*axes.get_legend_handles_labels(), strict=True)}
        if handles:
            title = ", ".join(axis.key for axis in others) + f" ({_NAMED_LINES} of {len(lines)} lines)" * many
            legend = {"title": _short(title, 100), "frameon": False, "ncols": min(3, len(handles))}
            made = figure.legend(list(handles.values()), list(handles), loc="outside lower center", **legend)
            for text in made.get_texts():
                text.set_text(text.get_text().removeprefix(_LITERAL))


def _mark_failures(axes: Any, rows: list[tuple[Any, ...]], panel: int) -> None:
    if failed := [(row[0], row[panel]) for row in rows if row[1] == "fail"]:
        axes.plot(*zip(*failed, strict=True), "x", color="red", markersize=9, label="fails a check")
    if missed := list(dict.fromkeys(row[0] for row in rows if row[1] in _MISSED)):
        style = {"color": "dimgray", "clip_on": False, "label": "a case has no design"}
        axes.plot(missed, [0] * len(missed), "x", transform=axes.get_xaxis_transform(), **style)


def draw_front(title: str, costs: list[Column], points: list[tuple[float, float]], path: Path) -> None:
    """Each point bears its number in the table. The steps bound what the points dominate."""
    from beamrules.report.plots.canvas import drawing

    check_image(path)
    if not points:
        raise InputError(Fault("", "No design passes, so there is no front to draw."))
    x, y = zip(*points, strict=True)
    with drawing(path) as figure:
        axes = figure.add_subplot(xlabel=_label(costs[0]), ylabel=_label(costs[1]), title=_short(title, 80))
        axes.step(x, y, where="post", color="C0", linewidth=0.8, alpha=0.5)
        axes.plot(x, y, "o", color="C0")
        for i in range(0, len(x), math.ceil(len(x) / _MOST_MARKS)):
            axes.annotate(str(i + 1), (x[i], y[i]), xytext=(5, 5), textcoords="offset points", fontsize=9)
        axes.margins(0.08)
        axes.ticklabel_format(useOffset=False)
        axes.grid(alpha=0.3)


def _label(column: Column) -> str:
    name = "Objective" if column.name == "objective" else column.name
    return f"{name} ({typeset_unit(column.unit)})" if column.unit else name


def _named(axis: Axis, cell: Cell) -> str:
    return f"{cell:.12g} {typeset_unit(axis.column.unit)}".strip() if axis.column.scale else _short(str(cell))


def _short(text: str, most: int = 60) -> str:
    return "\n".join(textwrap.wrap(printable(text), most, max_lines=3))
