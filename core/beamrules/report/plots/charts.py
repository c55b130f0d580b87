"""A result's convergence and curves: inline for a page, or as an image file."""

from __future__ import annotations

from itertools import groupby
from pathlib import Path

from beamrules.errors import Fault, InputError, printable
from beamrules.problem.problem import path_of
from beamrules.records.result import Result, Series, verdict_of
from beamrules.report.outputs import check_image
from beamrules.report.plots.svg import Figure, Trace, chart
from beamrules.report.values import typeset_unit


def convergence(result: Result) -> Figure | None:
    """The objective at each step, with a trace for each kind of step. None unless there is a course to see."""
    steps = [(step, step.objective) for step in result.iterations if step.objective]
    if len(steps) < 3:
        return None
    traces = []
    for kind, group in groupby(sorted(steps, key=lambda each: each[0].step), lambda each: each[0].step):
        own = list(group)
        points = [(float(step.number), objective.value) for step, objective in own]
        traces.append(Trace(kind, points, [not step.feasible for step, _ in own]))
    unit = typeset_unit(format(steps[0][1]).partition(" ")[2])
    svg = chart("Convergence", "Iteration", f"Objective ({unit})" if unit else "Objective", traces, whole_x=True)
    broken = any(not step.feasible for step, _ in steps)
    return Figure(svg, f"The course of {result.driver}." + " An open point breaks a constraint." * broken)


def curves(result: Result) -> list[Figure]:
    figures = []
    for curve in result.curves:
        trace = Trace(curve.name, list(zip(curve.x.values, curve.y.values, strict=True)))
        figures.append(Figure(chart(curve.name, _label(curve.x), _label(curve.y), [trace]), _title(curve.name)))
    return figures


def draw_curves(result: Result, path: Path) -> None:
    """Each curve in a panel of its own."""
    from beamrules.report.plots.canvas import drawing

    check_image(path, path_of(verdict_of(result).model.definition.problem))
    if not result.curves:
        codes = " + ".join(code.id for code in result.codes)
        raise InputError(Fault("", f"{codes} gives no curves here. They come from a nonlinear analysis."))
    columns = min(len(result.curves), 2)
    rows = -(-len(result.curves) // columns)
    with drawing(path, (5.5 * columns, 4 * rows)) as figure:
        figure.suptitle(printable(result.title))
        for i, curve in enumerate(result.curves, 1):
            axes = figure.add_subplot(rows, columns, i, xlabel=_label(curve.x), ylabel=_label(curve.y))
            axes.set_title(_title(curve.name))
            axes.plot(curve.x.values, curve.y.values)
            axes.grid(alpha=0.3)


def _title(name: str) -> str:
    return name[:1].upper() + name[1:].replace("_", " ")


def _label(series: Series) -> str:
    unit = typeset_unit(series.unit.replace("**", ""))
    return f"{_title(series.label)} ({unit})" if unit else _title(series.label)
