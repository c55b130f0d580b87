"""The commands sweep and pareto."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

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
    Sets,
    from_here,
    read_problem,
)
from beamrules.cli.streams import emit, say, show_view
from beamrules.errors import Fault, InputError, printable, quoted
from beamrules.problem.files import check_output
from beamrules.report.outputs import check_image, check_page

if TYPE_CHECKING:
    from beamrules.jobs.sweeping.front import Front

INTERRUPTED = 130
_LOG_SECONDS = 5

_VARY = 'A list, "loads.live=2, 3, 5 kPa", or a range, "beam.span=6 m..12 m step 1 m". Once for each key.'
Vary = Annotated[list[str] | None, typer.Option("--vary", metavar="KEY=VALUES", help=_VARY)]
Chart = Annotated[Path | None, typer.Option("--chart", metavar="IMAGE", help="Draw a chart to a .png or .svg file.")]
EachCode = Annotated[list[str] | None, typer.Option("--code", metavar="ID", help="Once for each code. A+B combines.")]
EachLimit = Annotated[float | None, typer.Option("--time-limit", metavar="SECONDS", help="For each search.")]


@app.command()
def sweep(
    file: File,
    out: Annotated[Path, typer.Option("--out", metavar="TABLE.csv", help="The table to write, or to resume.")],
    vary: Vary = None,
    code: EachCode = None,
    cost: Cost = None,
    driver: Driver = None,
    sets: Sets = None,
    plugin: Plugins = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", metavar="N", help="Solve in N local processes.")] = 1,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Solve on this Dask cluster.")] = None,
    time_limit: EachLimit = None,
    chart: Chart = None,
    report: Annotated[Path | None, typer.Option(metavar="FILE.html", help="Write the table as a page too.")] = None,
    json: Json = False,
) -> None:
    """A design table over any inputs and codes.

    Each combination of the varied values gives a row: the best design, or the check of a fixed one.
    After an interruption, the same command resumes the table.
    """
    from beamrules.jobs.sweeping.table import planned, run
    from beamrules.report.plots.sweep import chart_axes

    problem = read_problem(file, sets, plugin, None, cost, driver)
    varied = [("code", code)] * bool(code) + [_varied(each) for each in vary or ()]
    plan = planned(problem, varied, jobs, scheduler, time_limit)
    _check_outputs(out, chart)
    if report:
        check_page(report)
    if chart:
        chart_axes(plan)
    try:
        with _progress_bar("cases") as progress:
            table = run(problem, plan, out, jobs, scheduler, progress)
    except KeyboardInterrupt:
        say(f"Interrupted. The same command resumes {out}.")
        raise typer.Exit(INTERRUPTED) from None
    if chart:
        table.save_chart(chart)
    if report:
        table.save_report(report)
    if json:
        emit(table.to_json())
    else:
        counts = ", ".join(f"{count} {status}" for status, count in table.statuses.items())
        resumed = f" {table.resumed} of them were there already." * bool(table.resumed)
        emit(printable(f"{out} has {table.cases} {'row' if table.cases == 1 else 'rows'}: {counts}.{resumed}"))
        if not table.passed:
            emit("The column `reason` says why a case does not pass.")
    raise typer.Exit(3 if "error" in table.statuses else 0 if table.passed else 1)


@app.command()
def pareto(
    file: File,
    cost: Annotated[list[str], typer.Option("--cost", metavar="ID", help="Twice, or once to set against the file's.")],
    points: Annotated[int, typer.Option("--points", metavar="N", help="The most designs to find.")] = 12,
    out: Annotated[Path | None, typer.Option("--out", metavar="FRONT.csv", help="Write the front as a table.")] = None,
    chart: Chart = None,
    code: Codes = None,
    driver: Driver = None,
    sets: Sets = None,
    plugin: Plugins = None,
    time_limit: EachLimit = None,
    json: Json = False,
) -> None:
    """The designs that no other beats on both of two costs."""
    from beamrules.problem.tree import flatten

    problem = read_problem(file, sets, plugin, code, None, driver)
    own = [raw for key, raw in flatten(problem.to_dict()) if key.lower() == "cost" and len(cost) == 1]
    _check_outputs(out, chart)
    if out:
        _refuse_foreign(out)
    with _progress_bar("points") as progress:
        front = beamrules.pareto(problem, [*own, *cost], points=points, time_limit=time_limit, progress=progress)
    if json:
        emit(front.to_json())
    else:
        show_view(_front_view(front))
    if out and front.passed:
        front.save(out)
    if chart and front.passed:
        front.save_chart(chart)
    raise typer.Exit(0 if front.passed else 1)


def _varied(text: str) -> tuple[str, Any]:
    from beamrules.jobs.sweeping.notation import read_notation

    key, equals, values = text.partition("=")
    if not equals or not key.strip():
        example = '"beam.span=6 m..12 m step 1 m"'
        raise InputError(Fault("--vary", f"{quoted(text)} is not KEY=VALUES. Write --vary {example}."))
    try:
        if ".csv" not in values.lower():
            return key, values
        one_file = from_here(values)  # its path may hold a comma
        return key, one_file if one_file != values else from_here(read_notation(values, numeric=False))
    except ValueError as error:
        raise InputError(Fault(key.strip(), str(error))) from None


def _check_outputs(out: Path | None, chart: Path | None) -> None:
    if out:
        check_output(out)
        if out.suffix.lower() != ".csv":
            raise InputError(Fault("--out", f"Cannot write a table to {out}. End the name in .csv."))
    if chart:
        check_image(chart, out)


def _refuse_foreign(out: Path) -> None:
    """A front replaces an earlier front, but not a design table that took hours."""
    if out.is_file() and out.stat().st_size:
        with out.open("rb") as file:
            header = file.readline(2**16)
        if not (header.startswith(b"point,") and header.rstrip().endswith(b",format")):
            raise InputError(Fault("--out", f"{out} exists, and is not a Pareto front. Choose another name."))


def _front_view(front: Front) -> Any:
    from rich.console import Group

    from beamrules.jobs.sweeping.front import chosen_keys
    from beamrules.report.summary import utilization
    from beamrules.report.terminal.result import bullets, table, text

    results = [point.result for point in front.points]
    warnings = bullets("Warnings", list(dict.fromkeys(front.warnings + [w for r in results for w in r.warnings])))
    if not results:
        return Group(text("No design was found.", "bold"), warnings)
    keys = [key for key in chosen_keys(front) if key in results[0].design]
    differing = [key for key in keys if len({result.design[key] for result in results}) > 1]
    rows = (
        [
            number,
            *(f"{each:5}" for each in objectives),
            ", ".join(str(result.design[key]) for key in differing),
            result.governing and f"{result.governing.name} {utilization(result.governing.utilization, True)}",
        ]
        for number, (objectives, result) in enumerate(front.points, 1)
    )
    columns = [">", *(f"{cost}>" for cost in front.costs), ", ".join(differing), "Governing"]
    extent = "This is the whole front." if front.complete else "The front may have other points."
    return Group(
        text(f"Every design passes its checks. {extent}", "bold"),
        table("Pareto front", columns, rows),
        table("In every design", ["", ""], ([key, results[0].design[key]] for key in keys if key not in differing)),
        bullets("Not checked", list(dict.fromkeys(each for result in results for each in result.not_checked))),
        warnings,
    )


@contextmanager
def _progress_bar(what: str) -> Iterator[Callable[[int, int], None]]:
    """On standard error: a bar that moves on a terminal, and a line every few seconds in a log."""
    if not sys.stderr.isatty():
        due = 0.0

        def log(done: int, total: int) -> None:
            nonlocal due
            if done == total or time.monotonic() >= due:
                due = time.monotonic() + _LOG_SECONDS
                say(f"[{'#' * (20 * done // total):20}] {done}/{total} {what}")

        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (BarColumn(), MofNCompleteColumn(), what, TimeRemainingColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(what, total=None)

        def move(done: int, total: int) -> None:
            if bar.tasks[0].total is None:  # resumed rows took no time, and must not count toward the speed
                bar.reset(task, total=total, completed=done)
            bar.update(task, completed=done)

        yield move
