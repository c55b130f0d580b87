"""What several codes make of the same beam."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Literal

from beamrules.errors import Fault, InputError
from beamrules.jobs.api import check, located, optimize, to_pyomo
from beamrules.jobs.result import Result
from beamrules.problem.definition import define
from beamrules.problem.problem import Problem
from beamrules.records import comparison
from beamrules.records.comparison import CrossCheck
from beamrules.records.flat import compared_records
from beamrules.records.member import fixed_problem, laid_out
from beamrules.records.result import Iteration, verdict_of
from beamrules.rules.units import Constant

NOTES = (
    "Every code gets the same characteristic loads, strengths and limits, and applies its own factors. "
    "The loading standards that go with the codes would give different loads.",
    "The cylinder strength is taken as both f_ck and f'c, though the two are different fractiles.",
    "Utilizations compare. Demands and capacities do not: some are factored and some are allowable.",
    "The codes do not check the same things. See what each result lists as not checked.",
)
_STUD_NOTE = (
    "studs.resistance is one number, but Eurocode 4 reads it as a design value and AISC 360 as a nominal one. "
    "Remove it to compare like with like."
)


class Comparison(comparison.Comparison[Result]):
    """The result under each code, and each best design under the other codes."""

    def to_records(self, table: str = "checks") -> list[dict[str, Any]]:
        """The records of every result, each with its entry of `codes` as `under`. Or the table cross_check."""
        return compared_records(self, table)

    def save_report(self, path: str | os.PathLike[str]) -> None:
        """Write the comparison and the calculation sheet under each code, as one HTML file."""
        from beamrules.report.sheet.page import save_report

        save_report(self, Path(path))

    def _repr_html_(self) -> str:
        from beamrules.report.sheet.page import for_notebook

        return for_notebook(self)

    def __str__(self) -> str:
        from beamrules.report.terminal.result import as_text

        return as_text(self)

    def __rich__(self) -> Any:
        from beamrules.report.terminal.comparison import comparison_view

        return comparison_view(self)


def compare(
    problem: Problem,
    codes: Sequence[Any],
    *,
    time_limit: float | None = None,
    progress: Callable[[Iteration], None] | None = None,
) -> Comparison:
    """The best design under each of `codes`, and each design under the others. A fixed design is only checked.

    Each entry is what a problem's `code` may be, such as "aisc-lrfd + dg11-walking". `time_limit` is for each search.
    """
    if isinstance(codes, str) or len(codes) < 2:
        raise InputError(Fault("code", "A comparison needs at least two codes, each named on its own."))
    with located(problem):
        definitions = [define(problem.replace({"code": code})) for code in codes]
    names = [" + ".join(code.id for code in definition.codes) for definition in definitions]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(Fault("code", f"{repeated[0]} is named twice. Name each code once."))
    searched = any(definition.free for definition in definitions)
    if searched:
        models = [to_pyomo(each.problem) for each in definitions]  # a code that refuses does so before any search
        results = [
            optimize(model, time_limit=time_limit, progress=progress and partial(_under, name, progress))
            for name, model in zip(names, models, strict=True)
        ]
    else:
        results = [check(each.problem) for each in definitions]
        if "studs.count" not in verdict_of(results[0]).model.graph.settled and len({r.label for r in results}) > 1:
            results[1:] = [_with_layout_of(results[0], each.problem) for each in definitions[1:]]
    crossed = [
        _cross_check(result, name, other, code)
        for name, result in zip(names, results, strict=True)
        for other, code in zip(names, codes, strict=True)
        if searched and result.passed and other != name
    ]
    warnings = [_STUD_NOTE] * ("studs.resistance" in definitions[0].offers)
    return Comparison(names, results, crossed, list(NOTES), warnings)


def _under(name: str, progress: Callable[[Iteration], None], step: Iteration) -> None:
    progress(replace(step, note=f"{step.note} ({name})".lstrip()))


def _with_layout_of(result: Result, problem: Problem) -> Result:
    """The check of `problem` with the studs where `result` has them, unless its codes only count the studs."""
    try:
        return check(laid_out(problem, verdict_of(result)))
    except InputError:
        return check(problem)


def _cross_check(result: Result, name: str, other: str, code: Any) -> CrossCheck:
    """What is checked is the beam as built, so "auto" and "full" keep the values that the first code gave them."""
    verdict = verdict_of(result)
    settled = {
        key: Constant(verdict.value(node) / node.unit.scale, node.unit)
        for key, node in verdict.model.graph.settled.items()
        if key in result.design and not (key == "studs.count" and "studs.spacing" in verdict.design)
    }
    fixed = fixed_problem(verdict)
    try:
        checked = _with_layout_of(result, fixed.replace({"code": code} | settled))
    except InputError as error:
        return CrossCheck(
            name, other, "refused", None, None, " ".join(f"{each.key}: {each.message}" for each in error.faults)
        )
    governing = checked.governing
    status: Literal["pass", "fail"] = "pass" if checked.passed else "fail"
    return CrossCheck(name, other, status, *((governing.name, governing.utilization) if governing else (None, None)))
