"""Run a driver on a compiled model, and check again what it returns."""

from __future__ import annotations

import dataclasses
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from pyomo.common.collections import ComponentMap
from pyomo.core import Var

from beamrules.errors import BeamrulesError, Fault, InputError, PluginError, UnsupportedError
from beamrules.jobs.driver_settings import make_driver
from beamrules.jobs.result import Result
from beamrules.model.compiler import Compiled
from beamrules.model.rounding import design_at
from beamrules.model.verdict import Verdict
from beamrules.records import result
from beamrules.records.findings import Display, Findings
from beamrules.records.result import Status
from beamrules.rules.graph import Requirement
from beamrules.solve import Driver, Outcome, Run, Step
from beamrules.solve.discrete.enumeration import Enumerate
from beamrules.solve.tape.program import Program

_OWN_CONSTRAINT = "The nearest design passes every check, but breaks a constraint that was added to the Pyomo model."


def search(
    compiled: Compiled,
    time_limit: float | None = None,
    progress: Callable[[result.Iteration], None] | None = None,
    alternatives: int = 4,
) -> Result:
    model = compiled.model
    objective = model.formulation.objective
    assert objective is not None
    units = Display(model)

    def iteration(step: Step) -> result.Iteration:
        value = None if step.objective is None else units.measure(step.objective, objective.unit)
        return result.Iteration(step.number, step.kind, value, step.feasible, step.note)

    compiled.require_intact()
    driver = make_driver(model.definition)
    if all(each.fixed for each in compiled.pyomo.component_data_objects(Var)):  # one design, which needs no search
        driver = Enumerate()
    run = Run(time_limit, progress and (lambda step: progress(iteration(step))))
    with _stopped_by_interrupt(run):
        outcome = _solved(driver, compiled, run)

    verdicts = list(_rechecked(compiled, outcome, 1 + alternatives))
    passing = sorted((verdict for verdict in verdicts if verdict.passed), key=lambda verdict: verdict.objective)
    found = bool(passing) and outcome.status in ("optimal", "feasible")
    best = passing[0] if found else verdicts[0]
    warnings = [f"The search was stopped by {run.reason}. This is the best it had found."] * run.cut_short
    if outcome.status not in ("optimal", "infeasible"):
        warnings += [f"{failure} The search went on, but may have missed a design." for failure in run.failures]
    warnings += [_OWN_CONSTRAINT] * (not found and best.passed and compiled.has_own_constraints)
    best.model = dataclasses.replace(model, warnings=model.warnings + warnings)
    findings = Findings(best)
    worker = outcome.driver or driver.id
    status, bound = _claim(outcome, worker, verdicts[0], best if found else None)
    return dataclasses.replace(
        findings.as_result(Result, status),
        bound=None if bound is None else units.measure(bound, objective.unit),
        driver=worker,
        iterations=[iteration(step) for step in run.steps],
        sensitivities=list(_sensitivities(compiled, findings, outcome)) if found else [],
        alternatives=[
            result.Alternative(units.measure(other.objective, objective.unit), Findings(other).design())
            for other in (passing[1:] if found else [])
        ],
    )


def _claim(outcome: Outcome, worker: str, first: Verdict, best: Verdict | None) -> tuple[Status, float | None]:
    """The status and the bound that still stand after the exact check."""
    if best is None:
        return "infeasible" if outcome.status == "infeasible" else "unsolved", outcome.bound
    if worker == Enumerate.id and outcome.status == "optimal":
        return "optimal", best.objective  # its points are the cheapest of all, in order
    # Any other proof is about the first point, and says nothing of a dearer one that replaces it.
    status = outcome.status if first.passed or best.objective <= first.objective else "feasible"
    # A driver's arithmetic may differ from the check's in the last bit.
    return status, None if outcome.bound is None else min(outcome.bound, best.objective)


def _solved(driver: Driver, compiled: Compiled, run: Run) -> Outcome:
    try:
        return driver.solve(compiled.pyomo, run)
    except UnsupportedError as error:
        raise InputError(Fault("driver", str(error))) from None
    except BeamrulesError:
        raise
    except Exception as error:
        raise PluginError(f"The driver {driver.id} failed: {type(error).__name__}: {error}") from error


def _rechecked(compiled: Compiled, outcome: Outcome, wanted: int) -> Iterator[Verdict]:
    """The driver's points as exact verdicts, until enough have passed. The model is left at the first."""
    passed = 0
    for point in outcome.points:
        verdict = design_at(compiled, point, _own_constraints(compiled, point))
        yield verdict
        passed += verdict.passed
        if passed == wanted:
            break
    if outcome.points:
        for variable, value in outcome.points[0].items():
            variable.set_value(value, skip_validation=True)
    else:
        yield Verdict(compiled.model, compiled.model.design())


def _own_constraints(compiled: Compiled, point: Any) -> Callable[[dict[str, float]], bool] | None:
    """A test of rounded inputs against the constraints that a user added to the Pyomo model, if there are any."""
    pyomo = compiled.pyomo
    if not compiled.has_own_constraints:
        return None
    program = Program(pyomo)

    def allowed(inputs: dict[str, float]) -> bool:
        moved = ComponentMap([*point.items(), *((pyomo.input[key], number) for key, number in inputs.items())])
        return program.assess(np.array([moved[slot.variable] for slot in program.slots])).feasible

    return allowed


def _sensitivities(compiled: Compiled, findings: Findings, outcome: Outcome) -> Iterator[result.Sensitivity]:
    objective = compiled.model.formulation.objective
    assert objective is not None
    binding: dict[tuple[str, str], list[tuple[Requirement, float]]] = {}
    for name, constraint in compiled.pyomo.check.items():
        if constraint in outcome.multipliers:
            check = compiled.checks[name]
            binding.setdefault((check.name, check.owner), []).append((check, outcome.multipliers[constraint]))
    for (name, owner), places in binding.items():
        saving = sum(multiplier * findings.verdict.value(check.capacity) / 100 for check, multiplier in places)
        unit = findings.unit_of(places[0][0])
        per_unit = findings.quotient(sum(multiplier for _, multiplier in places), objective.unit, unit)
        yield result.Sensitivity(name, owner, per_unit, findings.measure(saving, objective.unit))


@contextmanager
def _stopped_by_interrupt(run: Run) -> Iterator[None]:
    """The first Ctrl-C asks the driver to stop and hand over its best; a second one interrupts as usual."""
    if (
        threading.current_thread() is not threading.main_thread()
        or signal.getsignal(signal.SIGINT) is not signal.default_int_handler
    ):
        yield
        return

    def stop(*_: Any) -> None:
        run.interrupt()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
