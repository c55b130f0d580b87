"""The library's main functions."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from beamrules.errors import Fault, InputError
from beamrules.jobs.result import Result
from beamrules.model.diagnosis import completed
from beamrules.model.model import Model, build
from beamrules.model.verdict import Verdict
from beamrules.problem.definition import Definition, define
from beamrules.problem.problem import Problem, with_lines
from beamrules.records.findings import Findings
from beamrules.records.result import Iteration

if TYPE_CHECKING:
    from beamrules.model.compiler import Compiled


def check(problem: Problem) -> Result:
    """Every check of a fixed design, with its utilization."""
    with located(problem):
        definition = define(problem)
        remedy = "`check` needs one value here. Fix it, or use `optimize`."
        if free := [Fault(key, remedy) for key in definition.free]:
            raise InputError(*free)
        return checked(build(definition))


def optimize(
    problem: Problem | Any, *, time_limit: float | None = None, progress: Callable[[Iteration], None] | None = None
) -> Result:
    """The cheapest design that passes, for a problem or for a model from `to_pyomo`.

    After `time_limit` seconds of search, or on Ctrl-C, it returns the best design so far.
    `progress` is called with each iteration.
    """
    from beamrules.jobs.search import search

    require_time_limit(time_limit)
    model: Compiled = getattr(problem, "_beamrules", None) or compiled(problem)
    with located(model.model.definition.problem):
        return search(model, time_limit, progress)


def to_pyomo(problem: Problem) -> Any:
    """The problem as a Pyomo ConcreteModel. Add constraints to it, then pass it to `optimize`."""
    return compiled(problem).pyomo


def checked(model: Model) -> Result:
    verdict = Verdict(model, model.design())
    return Findings(verdict).as_result(Result, "pass" if verdict.passed else "fail")


@contextmanager
def _without_collection() -> Iterator[None]:
    """Formulas are many small objects that all stay alive. Looking among them for garbage takes a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collection()
def compiled(problem: Problem) -> Compiled:
    from beamrules.model.compiler import compile_model

    with located(problem):
        definition = define(problem)
        priced = definition if definition.costs else _by_mass(problem)
        model = build(priced)
    if priced is not definition:
        model.warnings.append("The problem names no cost, so the search minimized the mass of steel.")
    return compile_model(model)


def _by_mass(problem: Problem) -> Definition:
    try:
        return define(problem.replace({"cost": "mass"}))
    except InputError:  # the member has no take-off
        raise InputError(Fault("cost", "Missing. A search needs a cost that fits this type of member.")) from None


def require_time_limit(time_limit: float | None) -> None:
    if time_limit is not None and not time_limit > 0:
        raise InputError(Fault("time limit", "Give a positive number of seconds."))


@contextmanager
def located(problem: Problem) -> Iterator[None]:
    """Give input errors the problem's file and lines."""
    if not isinstance(problem, Problem):
        raise TypeError(f"Expected a Problem, not {type(problem).__name__}. Use beamrules.load(path) for a file.")
    try:
        yield
    except InputError as error:
        raise with_lines(problem, completed(error)) from None
