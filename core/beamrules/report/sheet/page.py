"""HTML that needs no network: a calculation sheet, a design table, or a summary for a notebook."""

from __future__ import annotations

from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from beamrules.errors import printable
from beamrules.problem.files import write_atomically
from beamrules.problem.problem import path_of
from beamrules.records.comparison import Comparison
from beamrules.records.result import Measure, Result, verdict_of
from beamrules.records.table import Table
from beamrules.report import summary
from beamrules.report.outputs import check_page
from beamrules.report.sheet.sheet import Sheet
from beamrules.report.values import typeset

_MOST_ROWS = 2000
_APART = ("warnings", "version", "format", "sweep_id")


def save_report(outcome: Result | Comparison[Any], path: Path) -> None:
    first = outcome if isinstance(outcome, Result) else outcome.results[0]
    check_page(path, path_of(verdict_of(first).model.definition.problem))
    write_atomically(path, _render("page.html", outcome).encode(errors="replace"))


def save_table(sweep: Table, path: Path) -> None:
    """Many rows share their warnings, so each text is printed once, under a number."""
    check_page(path, sweep.path)
    rows = list(islice(sweep.rows(), _MOST_ROWS))
    columns = [name for name in rows[0] if name not in _APART and any(row[name] is not None for row in rows)]
    notes = {note: i for i, note in enumerate(dict.fromkeys(row["warnings"] for row in rows if row["warnings"]), 1)}
    title, template = sweep.cases.tables.get("title") or "Design table", _environment().get_template("sweep.html")
    write_atomically(path, template.render(title=title, sweep=sweep, columns=columns, rows=rows, notes=notes))


def for_notebook(outcome: Result | Comparison[Any]) -> str:
    return _render("notebook.html", outcome)


def _render(template: str, outcome: Result | Comparison[Any]) -> str:
    if isinstance(outcome, Result):
        comparison, sheets = None, [Sheet(outcome)]
    else:
        comparison, sheets = outcome, [Sheet(result, f"c{i}-") for i, result in enumerate(outcome.results, 1)]
    title = sheets[0].result.title or ("Comparison" if comparison else "Calculation sheet")
    return _environment().get_template(template).render(title=title, comparison=comparison, sheets=sheets)


def _shown(value: Any) -> Any:
    """Every value on its way to the page, ahead of escaping."""
    if isinstance(value, Markup):
        return Markup(printable(value))
    if isinstance(value, Measure):
        return printable(typeset(value, ""))
    return "" if value is None else printable(str(summary.as_written(value)))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["summary"] = summary
    environment.filters["set"] = lambda measure, spec="4": measure and typeset(measure, spec)
    environment.filters["words"] = lambda name: name.replace("_", " ")
    return environment
