"""The commands check, optimize and compare."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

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
from beamrules.cli.streams import emit, say, show_view
from beamrules.errors import Fault, InputError
from beamrules.problem.files import check_output
from beamrules.report.outputs import check_page

_IDLE = "Shared with the other commands. A check makes no search."
Save = Annotated[Path | None, typer.Option("--save", metavar="FILE", help="Write the design as a file for `check`.")]


@app.command()
def check(
    file: File,
    code: Codes = None,
    cost: Cost = None,
    driver: Annotated[str | None, typer.Option("--driver", metavar="ID", help=_IDLE)] = None,
    sets: Sets = None,
    plugin: Plugins = None,
    time_limit: Annotated[float | None, typer.Option("--time-limit", metavar="SECONDS", help=_IDLE)] = None,
    report: Report = None,
    json: Json = False,
) -> None:
    """Every check of a fixed design, with its utilization."""
    problem = read_problem(file, sets, plugin, code, cost, driver)
    _check_report(report, file, plugin)
    _show(result := beamrules.check(problem), json)
    _finish(result, report)


@app.command()
@app.command("optimise", hidden=True)
def optimize(
    file: File,
    code: Codes = None,
    cost: Cost = None,
    driver: Driver = None,
    sets: Sets = None,
    plugin: Plugins = None,
    time_limit: TimeLimit = None,
    save: Save = None,
    report: Report = None,
    json: Json = False,
) -> None:
    """The cheapest design that passes. Also spelt optimise."""
    problem = read_problem(file, sets, plugin, code, cost, driver)
    if save:
        check_output(save, file, *plugin or ())
    _check_report(report, file, plugin)
    if save and report and save.resolve() == report.resolve():
        raise InputError(Fault("--report", f"--save writes {save} too. Give each its own file."))
    with live_progress() as progress:
        result = beamrules.optimize(problem, time_limit=time_limit, progress=progress)
    _show(result, json)  # first, so that a full disk does not lose the search
    if save and result.passed:
        result.save(save)
    elif save:
        say(f"No design passes, so {save} was not written.")
    _finish(result, report)


@app.command()
def compare(
    file: File,
    code: Annotated[list[str], typer.Option("--code", metavar="ID", help="Once for each code. A+B combines.")],
    cost: Cost = None,
    driver: Driver = None,
    sets: Sets = None,
    plugin: Plugins = None,
    time_limit: TimeLimit = None,
    report: Report = None,
    json: Json = False,
) -> None:
    """The best design under each code, and each design under the other codes."""
    problem = read_problem(file, sets, plugin, None, cost, driver)
    _check_report(report, file, plugin)
    with live_progress() as progress:
        comparison = beamrules.compare(problem, code, time_limit=time_limit, progress=progress)
    _show(comparison, json)
    _finish(comparison, report)


def _check_report(report: Path | None, file: Path, plugins: list[Path] | None) -> None:
    if report:
        check_page(report, file, *plugins or ())


def _show(outcome: beamrules.Result | beamrules.Comparison, json: bool) -> None:
    if json:
        emit(outcome.to_json())
    else:
        show_view(outcome)


def _finish(outcome: beamrules.Result | beamrules.Comparison, report: Path | None) -> None:
    if report:
        outcome.save_report(report)
    raise typer.Exit(0 if outcome.passed else 1)
