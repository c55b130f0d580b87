"""The command plot."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import beamrules
from beamrules.cli.app import app
from beamrules.cli.options import (
    Codes,
    Cost,
    Driver,
    File,
    Json,
    Plugins,
    Report,
    Sets,
    TimeLimit,
    live_progress,
    read_problem,
)
from beamrules.cli.streams import emit, say
from beamrules.errors import Fault, InputError, printable
from beamrules.report.outputs import check_image, check_page

if TYPE_CHECKING:
    from beamrules.problem.problem import Problem

Keys = Annotated[list[str] | None, typer.Argument(metavar="KEY KEY", help="The inputs along x and along y.")]
Out = Annotated[Path | None, typer.Option("--out", metavar="IMAGE", help="A .png or .svg file. Default: FILE's name.")]
Curves = Annotated[bool, typer.Option("--curves", help="Draw the design's curves, such as load against deflection.")]


@app.command()
def plot(
    file: File,
    keys: Keys = None,
    out: Out = None,
    curves: Curves = False,
    code: Codes = None,
    cost: Cost = None,
    driver: Driver = None,
    sets: Sets = None,
    plugin: Plugins = None,
    time_limit: TimeLimit = None,
    report: Report = None,
    json: Json = False,
) -> None:
    """The design space of two inputs, with the optimum.

    A free input spans what the problem offers, and a fixed one half its value down and up.
    The other free inputs are held at the optimum.
    """
    from beamrules.jobs.api import located
    from beamrules.jobs.space import design_space, plotted_keys
    from beamrules.model.model import build
    from beamrules.problem.definition import define

    problem = read_problem(file, sets, plugin, code, cost, driver)
    out = out or Path(f"{file.stem}.png")
    check_image(out, file, *plugin or ())
    if report:
        check_page(report)
    if curves and keys:
        raise InputError(Fault("--curves", "Give either two inputs or --curves, not both."))
    with located(problem):
        model = build(define(problem))
        keys = [] if curves else plotted_keys(model, keys or [])
    result = _optimum(problem, time_limit) if model.definition.free else beamrules.check(problem)
    if curves:
        result.save_curves(out)
    else:
        from beamrules.report.plots.space import draw_space

        draw_space(result, design_space(result, keys), out)
    if not result.passed:
        say("The design fails." if result.status == "fail" else "No design passes. The plot shows the nearest miss.")
    emit(result.to_json() if json else f"Wrote {printable(str(out))}")
    if report:
        result.save_report(report)
    raise typer.Exit(0 if result.passed else 1)


def _optimum(problem: Problem, time_limit: float | None) -> beamrules.Result:
    with live_progress() as progress:
        return beamrules.optimize(problem, time_limit=time_limit, progress=progress)
