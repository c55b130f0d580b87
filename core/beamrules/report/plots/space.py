"""Draw a design space as in a graphical solution: boundaries hatched on the side that fails, and contours of cost."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import withTickedStroke
from matplotlib.ticker import MaxNLocator

from beamrules.errors import printable
from beamrules.records.result import Result
from beamrules.records.space import Array, Axis, Space
from beamrules.report.plots.canvas import drawing
from beamrules.report.values import typeset, typeset_unit
from beamrules.rules.arithmetic import TOLERANCE

_COLOURS = ("#1f5fa6", "#d1495b", "#e08a00", "#7a4aa3", "#00798c", "#8c564b", "#d45fb0", "#6b7a00")
_DASHES = ("solid", "dashed", "dashdot")
_FEASIBLE, _BEYOND, _GREY = "#cdebd3", "#e4e4e4", "#6d7580"
_MARKS = {"optimal": "optimum", "feasible": "best design found", "pass": "this design", "fail": "this design (fails)"}
_NAMED_TICKS = 45


def draw_space(result: Result, space: Space, path: Path) -> None:
    with drawing(path, (10, 6.5)) as figure:
        axes = figure.add_subplot()
        legend = [*_regions(axes, space), *_contours(axes, space, result), *_choices(axes, space)]
        legend += [_design(axes, space, result), *_boundaries(axes, space)]
        if space.coarse:
            legend.append(Line2D([], [], linestyle="", label="coarse: each point takes an analysis"))
        _scale(axes.xaxis, space.x, turned=True)
        _scale(axes.yaxis, space.y, turned=False)
        axes.set(xlim=space.x.places[[0, -1]], ylim=space.y.places[[0, -1]])
        axes.spines[:].set_visible(True)
        axes.legend(handles=legend, loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False, fontsize=9)
        codes = " + ".join(code.id for code in result.codes)
        axes.set_title(_wrapped(f"{result.title} ({codes})" if result.title else codes, 80), loc="left")
        chosen = [
            each for each in result.inputs if each.source == "chosen" and each.key not in (space.x.key, space.y.key)
        ]
        if held := ", ".join(f"{each.key} {each.value}" for each in chosen):
            figure.supxlabel(_wrapped(f"Held at the marked design: {held}.", 140), fontsize=9, color=_GREY)


def _wrapped(text: str, width: int) -> str:
    return textwrap.fill(printable(text), width, max_lines=3, placeholder=" …")


def _regions(axes: Axes, space: Space) -> Iterator[Artist]:
    grid = space.x.places, space.y.places
    if space.passes.any():
        worst = _tamed(np.max([np.zeros(space.passes.shape), *space.utilizations.values()], axis=0))
        edge = np.where(space.passes, np.minimum(worst, 1), np.where(space.in_scope, worst, 2))
        axes.contourf(*grid, edge, [-1, 1 + TOLERANCE], colors=[_FEASIBLE])
    yield Patch(color=_FEASIBLE, label="feasible region" + " (none here)" * (not space.passes.any()))
    if not space.in_scope.all():
        axes.contourf(*grid, space.in_scope.astype(float), [-1, 0.5], colors=[_BEYOND])
        yield Patch(color=_BEYOND, label="outside the scope of the rules")


def _contours(axes: Axes, space: Space, result: Result) -> Iterator[Artist]:
    """Spaced by area, so that the cheap corner gets its share."""
    if space.objective is None or result.objective is None:
        return
    if any(axis.catalogue and len(axis.offered) > _NAMED_TICKS for axis in (space.x, space.y)):
        return  # the cost zigzags through a long catalogue, and its contours would hide the rest
    cost = np.ma.masked_where(~space.in_scope | ~np.isfinite(space.objective), space.objective)
    if not cost.count() or np.ptp(cost.compressed()) <= TOLERANCE * abs(cost.max()):
        return
    low, high = np.quantile(cost.compressed(), (0.01, 0.9))
    levels = [level for level in MaxNLocator(9).tick_values(low, high) if cost.min() < level < cost.max()]
    if levels:
        lines = axes.contour(space.x.places, space.y.places, cost, levels, colors=_GREY, linewidths=0.6, linestyles=":")
        axes.clabel(lines, fontsize=8, fmt="%g")
        unit = typeset_unit(format(result.objective).partition(" ")[2])
        yield Line2D([], [], color=_GREY, linewidth=0.8, linestyle=":", label=f"objective ({unit})".removesuffix(" ()"))


def _boundaries(axes: Axes, space: Space) -> Iterator[Artist]:
    """Those that do not touch the feasible region are faint."""
    styles = ({"color": colour, "linestyle": dashes} for dashes, colour in product(_DASHES * 9, _COLOURS))
    for name, utilization in space.utilizations.items():
        fails, label = utilization[space.in_scope] > 1 + TOLERANCE, printable(name.replace("_", " "))
        if fails.any() and fails.all():
            yield Line2D([], [], linestyle="", marker="x", color="#b3261e", label=f"{label} fails throughout")
        elif fails.any():
            style: dict[str, Any] = next(styles)
            bounds = (_beside(space.passes) & (utilization > 1 + TOLERANCE)).any() or not space.passes.any()
            style |= {"linewidth": 1.7, "alpha": 1} if bounds else {"linewidth": 1, "alpha": 0.5}
            field = np.ma.masked_where(~space.in_scope, _tamed(utilization))
            colours, dashes = [style["color"]], [style["linestyle"]]
            line = axes.contour(
                space.x.places, space.y.places, field, [1 + TOLERANCE], colors=colours, linestyles=dashes
            )
            line.set(linewidth=style["linewidth"], alpha=style["alpha"])
            line.set_path_effects([withTickedStroke(angle=60, spacing=7, length=0.8, linewidth=0.6)])
            yield Line2D([], [], label=label, **style)


def _beside(region: Array) -> Array:
    """`region` and the points next to it."""
    padded = np.pad(region, 1)
    return region | padded[:-2, 1:-1] | padded[2:, 1:-1] | padded[1:-1, :-2] | padded[1:-1, 2:]


def _tamed(utilization: Array) -> Array:
    return np.clip(utilization, 0, 10)


def _choices(axes: Axes, space: Space) -> Iterator[Artist]:
    """Only on these dots or lines can a design lie."""
    xs, ys = (list(axis.offered) for axis in (space.x, space.y))
    if xs and ys and len(xs) * len(ys) <= 2500:
        yield from axes.plot(*zip(*product(xs, ys), strict=True), ".", color=_GREY, markersize=2, label="offered")
    elif 0 < len(xs + ys) <= 60:
        for place in xs + ys:
            (axes.axvline if xs else axes.axhline)(place, color=_GREY, linewidth=0.4, alpha=0.5)
        yield Line2D([], [], color=_GREY, linewidth=0.4, label="offered")


def _design(axes: Axes, space: Space, result: Result) -> Artist:
    label = _MARKS.get(result.status, "nearest miss")
    label += f": {typeset(result.objective, '5')}" if result.objective else ""
    style: dict[str, Any] = {"marker": "*", "markersize": 15} if result.passed else {"marker": "X", "markersize": 10}
    style |= {"color": "black", "markeredgecolor": "white", "linestyle": "", "clip_on": False, "zorder": 5}
    return axes.plot([space.x.at], [space.y.at], label=label, **style)[0]


def _scale(scale: Any, axis: Axis, turned: bool) -> None:
    scale.set_label_text(printable(axis.label))
    names = [(place, printable(name)[:24]) for place, name in axis.offered.items() if name]
    if axis.catalogue or 0 < len(names) == len(axis.offered) <= 10:
        places, labels = zip(*names[:: -(-len(names) // _NAMED_TICKS)], strict=True)
        many = len(places) > 8
        scale.set_ticks(places, labels, rotation=90 * (turned and many), fontsize=8 if many else None)
