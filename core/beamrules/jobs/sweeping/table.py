"""`sweep`, and the table that it returns."""

from __future__ import annotations

import io
import json
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from beamrules.errors import Fault, InputError
from beamrules.jobs.api import located, require_time_limit
from beamrules.jobs.sweeping import executors
from beamrules.jobs.sweeping.columns import FORMAT, record_of
from beamrules.jobs.sweeping.interrupts import interruptible
from beamrules.jobs.sweeping.plan import Plan, make_plan
from beamrules.jobs.sweeping.solver import Solver, solving
from beamrules.jobs.sweeping.store import stored
from beamrules.problem.files import check_output
from beamrules.problem.problem import Problem, files_of
from beamrules.records.table import Cell, Table

MAX_JOBS = 256
PASSING = ("pass", "optimal", "feasible")


@dataclass(frozen=True, repr=False)
class Sweep:
    """A finished design table. Its rows stay in the file until they are asked for."""

    path: Path | None
    cases: int
    resumed: int
    """The rows that the file held already."""
    statuses: dict[str, int]
    """How many rows have each status."""
    _plan: Plan
    _text: bytes | None

    @property
    def passed(self) -> bool:
        """Whether every case has a design that passes."""
        return all(status in PASSING for status in self.statuses)

    @property
    def columns(self) -> list[str]:
        return [column.header for column in self._plan.columns]

    def to_records(self) -> list[dict[str, Cell]]:
        """One dict for each row, as `pandas.DataFrame` takes them. An empty cell is None."""
        return list(self._records())

    def _records(self) -> Iterator[dict[str, Cell]]:
        columns = self._plan.columns
        try:
            with self.path.open("rb") if self.path else io.BytesIO(self._text or b"") as file:
                file.readline()
                yield from (record_of(text, columns) for _, text in zip(range(self.cases), file, strict=True))
        except (OSError, ValueError):
            raise InputError(Fault("", f"{self.path} was edited or removed after the sweep. Sweep again.")) from None

    @property
    def _table(self) -> Table:
        return Table(self._plan, self.statuses, self._records, self.path)

    def to_dict(self) -> dict[str, Any]:
        """A summary, as in `to_json`."""
        counts = {"cases": self.cases, "resumed": self.resumed, "statuses": self.statuses}
        return {"format": FORMAT, "table": self.path and str(self.path)} | counts | {"columns": self.columns}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2)

    def save_chart(self, path: str | os.PathLike[str]) -> None:
        """Draw the objective, or the utilization of fixed designs, to a PNG or SVG file."""
        from beamrules.report.plots.sweep import draw_sweep

        draw_sweep(self._table, Path(path))

    def save_report(self, path: str | os.PathLike[str]) -> None:
        """Write the table as one HTML file."""
        from beamrules.report.sheet.page import save_table

        save_table(self._table, Path(path))

    def __repr__(self) -> str:
        return f"<Sweep: {', '.join(f'{count} {status}' for status, count in self.statuses.items())}>"


def sweep(
    problem: Problem,
    vary: Mapping[str, Any],
    out: str | os.PathLike[str] | None = None,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    time_limit: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sweep:
    """A row for each combination of the values in `vary`: the best design, or the check of a fixed one.

    `vary` gives each key its values: `{"code": ["ec4-plastic", "aisc-lrfd"], "beam.span": "6 m..12 m step 1 m"}`.
    Rows go to the CSV file `out` one by one, and the same call resumes it. `jobs` local processes solve them, or the
    Dask cluster at `scheduler`. `time_limit` is for each case. `progress` is called with the rows done and their total.
    """
    if not isinstance(vary, Mapping):
        raise TypeError('`vary` maps keys to their values, as in {"beam.span": ["6 m", "9 m"]}.')
    plan = planned(problem, list(vary.items()), jobs, scheduler, time_limit)
    return run(problem, plan, None if out is None else Path(out), jobs, scheduler, progress)


def planned(
    problem: Problem, vary: Sequence[tuple[str, Any]], jobs: int, scheduler: str | None, time_limit: float | None
) -> Plan:
    if not vary:
        raise InputError(Fault("vary", 'Name a key to vary, as in "beam.span=6 m..12 m step 1 m", or several codes.'))
    require_time_limit(time_limit)
    if not isinstance(jobs, int) or not 1 <= jobs <= MAX_JOBS:
        raise InputError(Fault("jobs", f"Give a number of processes from 1 to {MAX_JOBS}."))
    if scheduler is not None:
        if jobs > 1:
            raise InputError(Fault("jobs", "The cluster decides how many cases run at once. Give jobs or a scheduler."))
        if not isinstance(scheduler, str) or not scheduler.strip():
            raise InputError(Fault("scheduler", "Give an address, as in tcp://127.0.0.1:8786."))
        executors.require_dask()
    vary = [(str(key).strip(), values) for key, values in vary]
    with located(problem):
        try:
            return make_plan(problem, vary, time_limit)
        except OSError as error:
            raise InputError(Fault("", f"Cannot read {error.filename}: {error.strerror}.")) from None


def run(
    problem: Problem,
    plan: Plan,
    out: Path | None,
    jobs: int,
    scheduler: str | None,
    progress: Callable[[int, int], None] | None,
) -> Sweep:
    if out:
        check_output(out, *files_of(problem), *plan.parcel.sources, *map(Path, plan.parcel.plugins))
    report = progress or (lambda done, total: None)
    with solving(plan) as solver, interruptible() as raise_if_interrupted:
        with located(problem):
            solver.require_sound()
        with stored(plan, out) as store:
            report(resumed := store.done, len(plan))
            if resumed < len(plan):
                with _executor(solver, jobs, scheduler) as executor:
                    for row in executor.rows(plan, resumed):
                        raise_if_interrupted()
                        store.append(row)
                        report(store.done, len(plan))
            store.require_in_place()
            text = store.file.getvalue() if isinstance(store.file, io.BytesIO) else None
    return Sweep(out and out.absolute(), len(plan), resumed, dict(store.statuses.most_common()), plan, text)


def _executor(solver: Solver, jobs: int, scheduler: str | None) -> AbstractContextManager[executors.Executor]:
    if scheduler:
        return executors.on_cluster(solver.plan, scheduler)
    return executors.in_processes(solver.plan, jobs) if jobs > 1 else executors.in_process(solver)
