"""Solvers for a mixed-integer linear program that grows between solves."""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np

from beamrules.errors import SolverError, UnsupportedError, quoted


class Milp(Protocol):
    """A minimization. Columns and rows are numbered as they are added."""

    def column(self, low: float, high: float, cost: float = 0.0, integer: bool = False) -> int: ...

    def row(self, columns: Any, coefficients: np.ndarray, low: float, high: float) -> int: ...

    def limit(self, row: int, high: float) -> None:
        """Change the upper limit of a row that has no lower one."""

    def solve(self, time_limit: float) -> tuple[float, np.ndarray] | None:
        """The objective and the columns' values, or None if there is no solution or no time. Raises SolverError."""


class Highs:
    """One HiGHS instance for all masters of a search."""

    def __init__(self, **options: Any) -> None:
        import highspy

        self._highspy: Any = highspy
        self._highs = self._highspy.Highs()
        for name, value in (_LEAN | options).items():
            self._highs.setOptionValue(name, value)  # an older HiGHS lacks some, and is only slower for it

    def column(self, low: float, high: float, cost: float = 0.0, integer: bool = False) -> int:
        index = int(self._highs.getNumCol())
        self._accepted(self._highs.addCol(cost, low, high, 0, np.empty(0, dtype=np.int32), np.empty(0)), "a variable")
        if integer:
            self._highs.changeColIntegrality(index, self._highspy.HighsVarType.kInteger)
        return index

    def row(self, columns: Any, coefficients: np.ndarray, low: float, high: float) -> int:
        indices = np.array(columns, dtype=np.int32)
        self._accepted(self._highs.addRow(low, high, len(indices), indices, coefficients), "a constraint")
        return int(self._highs.getNumRow()) - 1

    def limit(self, row: int, high: float) -> None:
        self._accepted(self._highs.changeRowBounds(row, -np.inf, high), "a limit")

    def duals(self) -> np.ndarray:
        return np.array(self._highs.getSolution().row_dual)

    def solve(self, time_limit: float) -> tuple[float, np.ndarray] | None:
        highs, statuses = self._highs, self._highspy.HighsModelStatus
        highs.setOptionValue("time_limit", time_limit)
        # The first run fixes the number of threads, and a run that asks for another number fails. So that the user's
        # own runs and ours do not bind each other, ours start afresh and leave nothing behind.
        highs.resetGlobalScheduler(True)
        try:
            highs.run()
        finally:
            highs.resetGlobalScheduler(True)
        info, status = highs.getInfo(), highs.getModelStatus()
        ended = status in (statuses.kOptimal, statuses.kTimeLimit)
        if ended and info.primal_solution_status == self._highspy.kSolutionStatusFeasible:
            return info.objective_function_value, np.array(highs.getSolution().col_value)
        if status in (statuses.kInfeasible, statuses.kTimeLimit):
            return None
        raise SolverError(f"HiGHS gave no solution, and the status {quoted(highs.modelStatusToString(status))}.")

    def _accepted(self, status: Any, what: str) -> None:
        if status == self._highspy.HighsStatus.kError:
            raise SolverError(f"HiGHS refused {what}, whose numbers are out of its range.")


class ThroughPyomo:
    """The master as a Pyomo model, for any solver that Pyomo offers."""

    def __init__(self, name: str) -> None:
        import pyomo.environ as pyo

        self._pyo = pyo
        self._solver = pyo.SolverFactory(name) if name in pyo.SolverFactory else None
        if self._solver is None or not self._solver.available(exception_flag=False):
            raise UnsupportedError(f"Pyomo has no working solver called {quoted(name)}. Install it, or use highs.")
        self._model = model = pyo.ConcreteModel()
        model.columns, model.rows, model.cost = pyo.VarList(), pyo.ConstraintList(), pyo.Objective(expr=0)

    def column(self, low: float, high: float, cost: float = 0.0, integer: bool = False) -> int:
        column = self._model.columns.add()
        column.bounds, column.domain = (float(low), float(high)), self._pyo.Integers if integer else self._pyo.Reals
        self._model.cost.expr += float(cost) * column if cost else 0
        return len(self._model.columns) - 1

    def row(self, columns: Any, coefficients: np.ndarray, low: float, high: float) -> int:
        terms = zip(coefficients.tolist(), columns, strict=True)
        body = sum(coefficient * self._model.columns[int(column) + 1] for coefficient, column in terms)
        self._model.rows.add((float(low), body + 0 * self._model.columns[1], float(high)))
        return len(self._model.rows) - 1

    def limit(self, row: int, high: float) -> None:
        self._model.rows[row + 1] = self._model.rows[row + 1].body <= float(high)

    def solve(self, time_limit: float) -> tuple[float, np.ndarray] | None:
        """Each solver names its time limit differently, so the limit is only looked at between masters."""
        assert self._solver is not None
        results = self._solver.solve(self._model, load_solutions=False)
        if (ending := results.solver.termination_condition) == self._pyo.TerminationCondition.infeasible:
            return None
        if not self._pyo.check_optimal_termination(results):
            raise SolverError(f"The solver of the masters gave no solution, and the status {quoted(str(ending))}.")
        self._model.solutions.load_from(results)
        values = [
            np.clip(0, *(column.bounds)) if column.value is None else column.value
            for column in self._model.columns.values()
        ]
        return self._pyo.value(self._model.cost), np.array(values, dtype=float)


# Masters are small, and on them HiGHS's heuristics and restarts cost about ten times what they save.
_LEAN: dict[str, Any] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_lp_age_limit": 1,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pool_soft_limit": 1,
}
