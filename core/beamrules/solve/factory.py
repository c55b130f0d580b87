"""OA/ER as an ordinary Pyomo solver: `SolverFactory("beamrules.oaer")`."""

from __future__ import annotations

import dataclasses
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from pyomo.common.collections import Bunch
from pyomo.core import Objective, SymbolMap
from pyomo.opt import Solution, SolutionStatus, SolverFactory, SolverResults, SolverStatus, TerminationCondition

from beamrules.errors import did_you_mean
from beamrules.solve.base import Outcome, Run, Step
from beamrules.solve.oaer.driver import OaEr
from beamrules.solve.tape.program import Program

_CONDITIONS = {
    "feasible": TerminationCondition.feasible,
    "infeasible": TerminationCondition.infeasible,
    "unsolved": TerminationCondition.noSolution,
}
_IDLE = (
    *("keepfiles", "symbolic_solver_labels", "report_timing", "warmstart", "suffixes", "solnfile", "file_determinism"),
    *("skip_trivial_constraints", "output_fixed_variable_bounds", "export_nonlinear_variables", "io_options"),
)
"""Arguments of Pyomo's other solvers that have nothing to do here: no file is written, and every start is warm."""
_DIVERGED = 1e15
"""A variable that has no bound and ends beyond this was on its way to infinity."""


class PyomoSolver:
    """Options are the fields of OaEr. It cannot tell whether a model is convex, so it reports `feasible`."""

    def __init__(self, options: Mapping[str, Any] | None = None) -> None:
        self.options = Bunch(**(options or {}))

    def available(self, exception_flag: bool = False) -> bool:
        return True

    def license_is_valid(self) -> bool:
        return True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: Any) -> None:
        return None

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        timelimit: float | None = None,
        options: Mapping[str, Any] | None = None,
        load_solutions: bool = True,
        logfile: str | None = None,
        **more: Any,
    ) -> Any:
        """Leaves the best feasible point in the model's variables. Without one they stay as they were.

        With `load_solutions=False` the point is only returned, for `model.solutions.load_from(results)`.
        """
        settings = {**self.options, **(options or {}), **{name: more[name] for name in more.keys() - _IDLE}}
        known = [each.name for each in dataclasses.fields(OaEr)]
        for name in settings.keys() - known:
            raise ValueError(
                f"beamrules.oaer has no option {name}.{did_you_mean(name, known)} It has: {', '.join(known)}."
            )
        started, run = time.monotonic(), Run(timelimit, (lambda step: print(_line(step))) if tee else None)
        outcome = OaEr(**settings).solve(model, run)
        if logfile:
            Path(logfile).write_text("".join(f"{_line(step)}\n" for step in run.steps), "utf-8")

        results = SolverResults()
        results.solver.name = "beamrules.oaer"
        results.solver.termination_condition = ending = _ending(outcome, run)
        results.solver.status = SolverStatus.warning
        if messages := [f"Stopped by {run.reason}."] * run.cut_short + run.failures:
            results.solver.message = " ".join(messages)
        if ending == TerminationCondition.feasible:
            results.solver.status = SolverStatus.ok
            _hand_over(model, outcome.points[0], results, load_solutions)
        results.solver.iterations = len(run.steps)
        results.solver.wallclock_time = time.monotonic() - started
        return results


def _ending(outcome: Outcome, run: Run) -> Any:
    if outcome.status == "unsolved" and run.failures:
        return TerminationCondition.solverFailure
    for variable, number in outcome.points[0].items() if outcome.status == "feasible" else ():
        if abs(number) > _DIVERGED and (variable.ub if number > 0 else variable.lb) is None:
            return TerminationCondition.unbounded
    return _CONDITIONS[outcome.status]


def _hand_over(model: Any, point: Any, results: Any, load: bool) -> None:
    """Put the objective into `results`, and the point into the model or else into `results` too."""
    program, objective = Program(model), next(model.component_data_objects(Objective, active=True))
    reached = program.sense * float(program.assess([point[slot.variable] for slot in program.slots]).objective)
    results.problem.sense = objective.sense
    setattr(results.problem, "upper_bound" if objective.is_minimizing() else "lower_bound", reached)
    if load:
        for variable, number in point.items():
            variable.set_value(number, skip_validation=True)
        return
    solution, results._smap = Solution(), SymbolMap()
    solution.status = SolutionStatus.feasible
    for variable, number in point.items():
        results._smap.addSymbol(variable, variable.name)
        solution.variable[variable.name] = {"Value": number}
    results.solution.insert(solution)


def _line(step: Step) -> str:
    return f"{step.number}. {step.kind}: {step.objective}{'' if step.feasible else ' (infeasible)'} {step.note}"


SolverFactory.register("beamrules.oaer", doc="Modified outer approximation with equality relaxation")(PyomoSolver)
