"""`pareto`: the designs that no other beats on both of two costs."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import beamrules
from beamrules.errors import Fault, InputError
from beamrules.jobs.api import located, require_time_limit
from beamrules.jobs.result import Result
from beamrules.jobs.sweeping.columns import FORMAT, cost_column, line
from beamrules.jobs.sweeping.interrupts import interruptible
from beamrules.jobs.sweeping.limited import Limited
from beamrules.jobs.sweeping.plan import chosen_columns
from beamrules.jobs.sweeping.solver import Models, design_cells
from beamrules.problem.definition import Definition, define
from beamrules.problem.files import check_output, write_atomically
from beamrules.problem.problem import Problem, files_of
from beamrules.records.result import Measure, plain, verdict_of
from beamrules.records.table import Cell, rounded

MAX_POINTS = 200
_SAME = 1e-6
"""Costs closer than this share are equal."""
_UNLIMITED = 1e12


class Point(NamedTuple):
    objectives: tuple[Measure, Measure]
    result: Result
    """The check of the design, priced by the first cost."""


@dataclass(frozen=True, repr=False)
class Front:
    costs: list[str]
    points: list[Point]
    """From the least of the first cost to the least of the second."""
    complete: bool
    """Whether it is proved that the front has no other points."""
    warnings: list[str]
    _definitions: list[Definition]

    @property
    def passed(self) -> bool:
        return bool(self.points)

    def to_records(self) -> list[dict[str, Cell]]:
        """One dict for each point, with the columns of `save`."""
        records: list[dict[str, Cell]] = []
        for number, (objectives, result) in enumerate(self.points, 1):
            governing = result.governing
            cells = [number, *(rounded(each.value, 8) for each in objectives)]
            design = design_cells(result, chosen_columns(self._definitions))
            record: dict[str, Any] = (
                dict.fromkeys(self._headers) | dict(zip(self._headers, cells, strict=False)) | design
            )
            if governing:
                record |= {"governing": governing.name, "utilization": rounded(governing.utilization, 6)}
            records.append(
                record | {"warnings": " ".join(result.warnings), "version": beamrules.__version__, "format": FORMAT}
            )
        return records

    @property
    def _headers(self) -> list[str]:
        columns = [*map(cost_column, self.costs, self._definitions), *chosen_columns(self._definitions).values()]
        return [
            "point",
            *(each.header for each in columns),
            "governing",
            "utilization",
            "warnings",
            "version",
            "format",
        ]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the points as a CSV file."""
        check_output(Path(path), *files_of(self._definitions[0].problem))
        rows: list[Any] = [self._headers, *(record.values() for record in self.to_records())]
        write_atomically(Path(path), b"".join(map(line, rows)))

    def save_chart(self, path: str | os.PathLike[str]) -> None:
        """Draw one cost against the other, to a PNG or SVG file."""
        from beamrules.report.plots.sweep import draw_front

        points = [(first.value, second.value) for (first, second), _ in self.points]
        costs = [*map(cost_column, self.costs, self._definitions)]
        draw_front(self._definitions[0].title, costs, points, Path(path))

    def to_dict(self) -> dict[str, Any]:
        """Plain dicts and lists, as in `to_json`."""
        points = [{"objectives": plain(list(each.objectives)), "result": each.result.to_dict()} for each in self.points]
        return {"format": FORMAT} | plain(self) | {"points": points}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)

    def __repr__(self) -> str:
        return f"<Front: {len(self.points)} points, {' against '.join(self.costs)}>"


def chosen_keys(front: Front) -> list[str]:
    """The keys that the searches chose or settled."""
    return list(chosen_columns(front._definitions))


def pareto(
    problem: Problem,
    costs: Sequence[Any],
    *,
    points: int = 12,
    time_limit: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Front:
    """Up to `points` checked designs, from the best under one of two `costs` to the best under the other.

    `time_limit` is for each search, and Ctrl-C returns the points so far. `progress` is called with the number of
    points found and with `points`.
    """
    if isinstance(costs, str) or len(costs) != 2:
        raise InputError(Fault("cost", "A Pareto front needs two costs, each named on its own: materials and carbon."))
    if not isinstance(points, int) or not 2 <= points <= MAX_POINTS:
        raise InputError(Fault("points", f"Give a number from 2 to {MAX_POINTS}."))
    require_time_limit(time_limit)
    with located(problem):
        first, second = definitions = [define(problem.replace({"cost": cost})) for cost in costs]
        if shared := [cost.id for cost in first.costs if cost.id in [other.id for other in second.costs]]:
            raise InputError(Fault("cost", f"{shared[0]} is on both sides. Name two different costs."))
        if not first.free:
            raise InputError(Fault("", "Every input is fixed, so there is one design. Offer choices or ranges."))
        tracer = _Tracer(definitions, time_limit)
        try:
            with interruptible() as raise_if_interrupted:
                for _ in tracer.searches(points):
                    raise_if_interrupted()
                    if progress:
                        progress(len(tracer.front), points)
        except KeyboardInterrupt:
            tracer.proved = False
            tracer.warnings.append("The search was stopped by an interrupt. These are the points it had found.")
    names = [" + ".join(cost.id for cost in definition.costs) for definition in definitions]
    found = [Point(each.objectives, each.result) for each in tracer.front]
    return Front(names, found, tracer.proved and not tracer.gaps, list(dict.fromkeys(tracer.warnings)), definitions)


class _Found(NamedTuple):
    costs: tuple[float, float]
    """In SI base units."""
    objectives: tuple[Measure, Measure]
    result: Result

    def covers(self, other: _Found) -> bool:
        return all(own <= theirs + _SAME * abs(theirs) for own, theirs in zip(self.costs, other.costs, strict=True))


class _Gap(NamedTuple):
    """Values of the second cost among which a point may still lie."""

    low: float
    high: float
    halve: bool


class _Tracer:
    def __init__(self, definitions: list[Definition], time_limit: float | None) -> None:
        self.definitions, self.time_limit = definitions, time_limit
        self.models = Models()
        first, second = definitions
        units = [node.unit for each in definitions if (node := self.models.formulation(each).objective)]
        self.limited = [Limited(first, second, units[1]), Limited(second, first, units[0])]
        self.front: list[_Found] = []
        self.gaps: list[_Gap] = []
        self.proved = True
        self.warnings: list[str] = []

    def searches(self, points: int) -> Iterator[None]:
        """Both ends first, and then always the widest gap. Yields after each point."""
        for side in (0, 1):
            self._point(side, _UNLIMITED)
            yield
        if self.front:
            self.gaps = [_Gap(self.front[-1].costs[1], self.front[0].costs[1], True)]
        for _ in range(4 * points):
            self.gaps = [gap for gap in self.gaps if gap.high - gap.low > 4 * _SAME * abs(gap.high)]
            if not self.gaps or len(self.front) >= points:
                return
            gap = max(self.gaps, key=lambda gap: gap.high - gap.low)
            # Where the lower half held nothing new, a limit just under the top tells whether anything is left.
            limit = (gap.low + gap.high) / 2 if gap.halve else gap.high - 2 * _SAME * abs(gap.high)
            found = self._point(0, limit)
            new = found is not None and found.costs[1] > gap.low
            self.gaps.remove(gap)
            self.gaps += [_Gap(limit, gap.high, new)] + ([_Gap(gap.low, found.costs[1], True)] if found and new else [])
            yield

    def _point(self, side: int, limit: float) -> _Found | None:
        """The least of one cost within a limit on the other, and among its ties the least of the other."""
        if (found := self._search(side, limit)) is None:
            return None
        if not any(each.covers(found) for each in self.front):
            tied = self._search(1 - side, found.costs[side] + _SAME / 100 * abs(found.costs[side]))
            found = tied if tied and not found.covers(tied) else found
            others = [each for each in self.front if not found.covers(each)]
            self.front = sorted([*others, found], key=lambda each: each.costs)
        return found

    def _search(self, side: int, limit: float) -> _Found | None:
        result = self.models.search(self.limited[side].within(limit), self.time_limit)
        self.proved &= result.status in ("optimal", "infeasible")
        self.warnings += verdict_of(result).model.warnings
        if not result.passed:
            if not self.front and limit == _UNLIMITED and (miss := result.governing):
                self.warnings.append(f"The nearest miss fails {miss.name} ({miss.code}).")
            return None
        design = verdict_of(result).design
        chosen = {key: design[key].text for key in self.definitions[side].free}
        first, second = (self.models.check(define(each.problem.replace(chosen))) for each in self.definitions)
        if not (first.passed and second.passed and first.objective and second.objective):
            self.proved = False
            return None
        return _Found(
            (verdict_of(first).objective, verdict_of(second).objective), (first.objective, second.objective), first
        )
