"""Turn the cases of a plan into rows. A row depends on its case alone, never on those before it."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import beamrules
from beamrules.errors import InputError, PluginError
from beamrules.jobs.api import checked
from beamrules.jobs.result import Result
from beamrules.jobs.sweeping.columns import FORMAT, cost_column, line
from beamrules.jobs.sweeping.plan import Plan, samples, varied
from beamrules.model.formulation import Formulation, formulate
from beamrules.model.model import Model, build
from beamrules.problem.definition import Definition, define
from beamrules.problem.problem import in_folder
from beamrules.records.result import verdict_of
from beamrules.records.table import Cell, Column, rounded

if TYPE_CHECKING:
    from beamrules.model.compiler import Compiled

KEPT = 32
"""Models held at a time."""
_FOLDERS = re.compile(r"(?:[A-Za-z]:)?[/\\][^:\n]*[/\\](?=[^/\\:\n]+\.py:\d)")
"""Those before a plugin's file and line, which differ from machine to machine."""


class Models:
    """Builds each model once, and gives it the numbers of each problem of its shape."""

    def __init__(self) -> None:
        self._formulations: deque[Formulation] = deque(maxlen=KEPT)
        self._compiled: deque[Compiled] = deque(maxlen=KEPT)

    def formulation(self, definition: Definition) -> Formulation:
        if (found := next((each for each in self._formulations if each.fits(definition)), None)) is None:
            self._formulations.appendleft(found := formulate(definition))
        return found

    def check(self, definition: Definition) -> Result:
        return checked(build(definition, self.formulation(definition)))

    def search(self, model: Model, time_limit: float | None) -> Result:
        from pyomo.core import Var

        from beamrules.jobs.search import search
        from beamrules.model.compiler import compile_model

        if (compiled := next((each for each in self._compiled if each.update(model)), None)) is None:
            self._compiled.appendleft(compiled := compile_model(model))
        # A search leaves the variables at its optimum, from where a plugin's driver might start the next.
        starts = [(variable, variable.value) for variable in compiled.pyomo.component_data_objects(Var)]
        try:
            return search(compiled, time_limit, alternatives=0)
        finally:
            for variable, value in starts:
                variable.set_value(value, skip_validation=True)


class Solver:
    def __init__(self, plan: Plan, folder: Path) -> None:
        self.plan = plan
        self.problem = in_folder(plan.tables, folder)
        self.models = Models()

    def require_sound(self) -> None:
        """Raise the fault, such as a missing key, that would refuse every case."""
        from beamrules.jobs.driver_settings import make_driver

        errors = []
        for entries in samples(self.plan.axes):
            try:
                definition = define(varied(self.problem, self.plan.axes, entries))
                self.models.formulation(definition)
                if definition.free:
                    make_driver(definition)
                return
            except InputError as error:
                errors.append(error)
            except PluginError:
                return  # its rows will say so
        raise errors[0]

    def row(self, index: int) -> bytes:
        try:
            definition = define(varied(self.problem, self.plan.axes, self.plan.case(index)))
            if definition.free:
                model = build(definition, self.models.formulation(definition))
                result = self.models.search(model, self.plan.time_limit)
            else:
                result = self.models.check(definition)
            return row(self.plan, index, self._cells(result, definition))
        except InputError as error:
            reasons = (": ".join(filter(None, (fault.key, fault.message))) for fault in error.faults)
            return row(self.plan, index, {"status": "refused", "reason": " ".join(reasons)})
        except MemoryError:
            raise  # no property of the case
        except Exception as error:
            reason = str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"
            return row(self.plan, index, {"status": "error", "reason": _FOLDERS.sub("", reason)})

    def _cells(self, result: Result, definition: Definition) -> dict[str, Cell]:
        cells: dict[str, Cell] = {"status": result.status, "warnings": " ".join(self.plan.warnings + result.warnings)}
        governing = result.governing
        if governing and not governing.passed:
            amount = "." if governing.note else f" with a utilization of {max(governing.utilization, 1.001):.3f}."
            missed = "The design" if result.status == "fail" else "The nearest miss"
            cells["reason"] = f"{missed} fails {governing.name} ({governing.code}){amount} {governing.note}"
        if result.status in ("infeasible", "unsolved"):  # the nearest miss must not stand where a design would
            found = "No design on offer passes." if result.status == "infeasible" else "The search found no design."
            warnings = " ".join(verdict_of(result).model.warnings)
            return cells | {"reason": f"{found} {cells.get('reason', '')}", "warnings": warnings}
        if governing:
            cells |= {"governing": governing.name, "utilization": rounded(governing.utilization, 6)}
        if result.objective:
            column = cost_column("objective", definition)
            if column not in self.plan.objectives:
                raise LookupError(f"the table has no column for an objective in {column.unit}")
            cells[column.header] = rounded(result.objective.value, 8)
        return cells | design_cells(result, self.plan.chosen)


def design_cells(result: Result, columns: Mapping[str, Column]) -> dict[str, Cell]:
    verdict = verdict_of(result)
    settled, cells = verdict.model.graph.settled, {}
    for key, column in columns.items():
        value = verdict.design.get(key)
        if value and (value.numbers or column.scale is None):
            cells[column.header] = column.cell(value)
        elif key in settled and key in result.design:
            cells[column.header] = column.number(verdict.value(settled[key]))
    return cells


def row(plan: Plan, index: int, outcome: Mapping[str, Cell]) -> bytes:
    cells: dict[str, Any] = {"case": index + 1, "version": beamrules.__version__, "format": FORMAT, "sweep_id": plan.id}
    cells |= {axis.column.header: entry.cell for axis, entry in zip(plan.axes, plan.case(index), strict=True)}
    return line(outcome.get(column.header, cells.get(column.header)) for column in plan.columns)


@contextmanager
def solving(plan: Plan) -> Iterator[Solver]:
    """A solver that reads its own copy of the plan's CSV files."""
    if not plan.parcel.tables:
        yield Solver(plan, Path())
        return
    with TemporaryDirectory(prefix="beamrules-") as folder:
        plan.parcel.unpack_tables(Path(folder))
        yield Solver(plan, Path(folder))
