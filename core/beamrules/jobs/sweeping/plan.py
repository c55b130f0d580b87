"""`Plan`: the cases and columns of a sweep, settled before any is solved."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import product
from typing import Any

from beamrules import registry
from beamrules.errors import Fault, Faults, InputError
from beamrules.jobs.sweeping.axes import ROLES, input_axis, least_size, plain_axis
from beamrules.jobs.sweeping.columns import cost_column
from beamrules.jobs.sweeping.parcel import Parcel
from beamrules.problem import tree
from beamrules.problem.definition import Definition, define, find_part
from beamrules.problem.keys import declared_by, hint_for, look_up
from beamrules.problem.problem import Problem, folder_of
from beamrules.problem.user_rules import RULE_KEY
from beamrules.records.table import Axis, Cases, Column, Entry, as_text
from beamrules.rules.base import declarations
from beamrules.rules.formulas import Quantity
from beamrules.rules.inputs import Table
from beamrules.rules.kinds import AmountOr, Value

MAX_CASES = 1_000_000
MAX_PAIRINGS = 200
"""Combinations of codes, costs, drivers, types and cost bases."""

_GENERAL = (*ROLES, "cost_basis")
_MOST_SHAPES = 30


@dataclass(frozen=True)
class Plan(Cases):
    parts: list[tuple[registry.Role, str]]
    """The ids that a worker must know."""
    parcel: Parcel
    warnings: list[str]
    """For every row."""
    time_limit: float | None
    id: str


def varied(problem: Problem, axes: Sequence[Axis], entries: Iterable[Entry]) -> Problem:
    return problem.replace({axis.key: entry.raw for axis, entry in zip(axes, entries, strict=True)})


def make_plan(problem: Problem, vary: Sequence[tuple[str, Any]], time_limit: float | None) -> Plan:
    axes = _axes(problem, vary)
    definitions = _defined(varied(problem, axes, entries) for entries in samples(axes))
    problem = problem.replace({"units": definitions[0].system})  # else a span in feet would change them
    if unpriced := not definitions[0].costs and any(each.free for each in definitions):
        problem = problem.replace({"cost": "mass"})
    definitions = _defined(varied(problem, axes, entries) for entries in samples(axes))

    parcel, folder = Parcel(), folder_of(problem)
    # What the file says of a varied key is overwritten, and so has no say in the table's id.
    tables = parcel.pack(varied(problem, axes, (axis.entries[0] for axis in axes)).to_dict(), folder)
    for at, axis in enumerate(axes):
        packed = (entry._replace(raw=parcel.pack(entry.raw, folder, axis.key)) for entry in axis.entries)
        axes[at] = replace(axis, entries=tuple(packed))
    parcel.take_plugins()

    used = dict.fromkeys(pair for definition in definitions for pair in _parts(definition))
    installed = [(role, part.id) for role, part in used if part in registry.installed().parts(role)]
    inputs = {key.lower(): as_text(raw) for key, raw in tree.flatten(tables) if key.lower() not in ("title", "format")}
    values = [(axis.key, [as_text(entry.raw) for entry in axis.entries]) for axis in axes]
    digests = parcel.digests(part for _, part in used)
    identity = json.dumps([inputs, values, time_limit and float(time_limit), digests], sort_keys=True)
    return Plan(
        tables,
        axes,
        list(dict.fromkeys(cost_column("objective", each) for each in definitions if each.costs)),
        chosen_columns(definitions, [axis.key for axis in axes]),
        installed,
        parcel,
        ["The problem names no cost, so the objective is the mass of steel."] * unpriced,
        time_limit,
        "s" + sha256(identity.encode()).hexdigest()[:16],  # the letter keeps a spreadsheet from reading a number
    )


def samples(axes: Sequence[Axis]) -> Iterator[list[Entry]]:
    """Under each pairing of parts: the first case, and one for each other shape of each key."""
    for firsts in product(*(axis.entries if axis.key in _GENERAL else axis.entries[:1] for axis in axes)):
        yield list(firsts)
        for at, axis in enumerate(axes):
            shapes = [] if axis.key in _GENERAL else axis.shapes[1:]
            if axis.column.scale and len(shapes) > _MOST_SHAPES:  # counts, of which the greatest has the most keys
                shapes = [max(shapes, key=lambda entry: entry.cell or 0)]
            yield from ([*firsts[:at], entry, *firsts[at + 1 :]] for entry in shapes)


def chosen_columns(definitions: Sequence[Definition], taken: Sequence[str] = ()) -> dict[str, Column]:
    """For the free inputs, and for what "auto" and "full" come to."""
    values: dict[str, list[Value]] = {}
    for definition in definitions:
        for key, offer in definition.offers.items():
            if offer.free:
                values.setdefault(key, []).extend(offer.values)
        settled = {key for part in definition.parts for key in _settled_by(part)}
        for key, declared in dict(declared_by(definition.parts).values()).items():
            given = definition.offers[key].values[0].text if key in definition.offers else declared.default
            if key in settled and isinstance(declared.kind, AmountOr) and declared.kind.word.match(given):
                values.setdefault(key, []).append(Value("", {"": 1}, declared.kind.amount.units[0]))
    system = definitions[0].system
    return {key: Column.holding(f"chosen {key}" if key in taken else key, each, system) for key, each in values.items()}


def _settled_by(rules: type) -> Iterator[str]:
    for each in declarations(rules).values():
        if isinstance(each, Table):
            yield from _settled_by(each.rules)
        elif isinstance(each, Quantity) and each.settles:
            yield each.settles


def _parts(definition: Definition) -> Iterator[tuple[registry.Role, Any]]:
    yield "member", definition.member
    yield from (("code", code) for code in definition.codes)
    yield from (("cost", cost) for cost in definition.costs)
    if definition.free:
        yield "driver", find_part("driver", definition.driver, "driver")


def _defined(problems: Iterable[Problem]) -> list[Definition]:
    """The problems that can be read. The others become rows with a reason, unless that is all of them."""
    definitions, errors = [], []
    for problem in problems:
        try:
            definitions.append(define(problem))
        except InputError as error:
            errors.append(error)
    if not definitions:
        raise errors[0]
    return definitions


def _axes(problem: Problem, vary: Sequence[tuple[str, Any]]) -> list[Axis]:
    _limit({key: least_size(given) for key, given in vary}, MAX_CASES, "cases")
    faults = Faults()
    general: dict[str, Axis] = {}
    for typed, given in vary:
        if (key := typed.lower()) in _GENERAL:
            with faults.under(typed):
                general[key] = plain_axis(key, given)
    faults.raise_any()
    _limit(
        {key: len(axis.entries) for key, axis in general.items()},
        MAX_PAIRINGS,
        "pairings of codes, costs, drivers and types",
    )
    named = {key.lower(): raw for key, raw in tree.flatten(problem.to_dict()) if key.lower() in ROLES}
    bare = Problem().replace(named)
    pairings = product(*(axis.entries for axis in general.values()))
    definitions = _defined(varied(bare, list(general.values()), entries) for entries in pairings)
    parts = list(dict.fromkeys(part for definition in definitions for part in definition.parts))

    axes: dict[str, Axis] = {}
    for typed, given in vary:
        with faults.under(typed):
            axis = general.get(typed.lower()) or _axis(typed, given, parts, problem)
            if axis.key in axes:
                raise ValueError("This is varied twice. Give all its values at once.")
            axes[axis.key] = axis
        _limit({key: len(axis.entries) for key, axis in axes.items()}, MAX_CASES, "cases")
    faults.raise_any()
    code = axes.pop("code") if "code" in axes else plain_axis("code", [named["code"]])
    return [code, *axes.values()]


def _axis(typed: str, given: Any, parts: list[Any], problem: Problem) -> Axis:
    known, key = declared_by(parts), typed.lower()
    if found := look_up(typed, known):
        return input_axis(*found, given, problem)
    table, _, owner = key.rpartition(".")[0].partition(".")
    installed = registry.installed()
    if RULE_KEY.fullmatch(key) or (table == "settings" and owner in installed.providers("driver")):
        return plain_axis(key, given)
    if key in ("format", "title", "units"):
        raise ValueError("This changes no design, so a sweep does not vary it. Use --set.")
    if look_up(typed, declared_by(installed.parts("code") + installed.parts("cost"))):
        raise ValueError("No code or cost of this sweep reads it. Name the one that does with --code or --cost.")
    raise ValueError(f"Unknown key.{hint_for(typed[:200], known)}")


def _limit(sizes: Mapping[str, int], most: int, what: str) -> None:
    if math.prod(sizes.values()) > most:
        factors = " times ".join(f"{size} of {key}" for key, size in sizes.items() if size > 1)
        raise InputError(Fault("", f"A sweep has at most {most} {what}, and {factors} are more. Take longer steps."))
