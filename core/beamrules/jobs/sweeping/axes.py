"""A varied key and the values that it takes."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from beamrules.errors import quoted
from beamrules.jobs.sweeping.notation import read_notation
from beamrules.problem import tree
from beamrules.problem.definition import find_part
from beamrules.problem.offers import MAX_CHOICES, kind_in, read_offer, read_values
from beamrules.problem.problem import Problem, folder_of
from beamrules.records.table import Axis, Column, Entry, as_text
from beamrules.registry import Role
from beamrules.rules.arithmetic import TOLERANCE
from beamrules.rules.inputs import Input
from beamrules.rules.kinds import Amount, AmountOr, Kind, Value
from beamrules.rules.reading import read_measure
from beamrules.rules.text import table_reference

ROLES: dict[str, Role] = {"code": "code", "cost": "cost", "driver": "driver", "beam.type": "member"}
"""The keys that name parts."""


def input_axis(key: str, declared: Input[Any], given: Any, problem: Problem) -> Axis:
    """Each entry of a list is the value of one case, so a family in a list leaves the choice to the search.

    A range, or a family that stands alone, gives a case for each of its values. Raises ValueError with the remedy.
    """
    kind, folder = kind_in(problem, declared), folder_of(problem)
    file = table_reference(given, folder)
    if isinstance(given, str) and not (file and os.path.isfile(file[0])):  # a path may hold a comma
        given = read_notation(given, numeric=isinstance(kind, Amount | AmountOr), whole=kind.whole)
    given = tree.copied(given)
    if isinstance(given, list):
        offered = [(raw, read_offer(declared, raw, problem).values) for raw in _listed(given)]
    else:
        offered = [(value.text, (value,)) for value in _members(kind, given, folder)]
    fixed = all(len(values) == 1 for _, values in offered)
    column = Column.holding(key, [values[0] for _, values in offered]) if fixed else Column(key)
    entries: dict[Any, Entry] = {}
    for raw, values in offered:
        one = len(values) == 1
        cell = column.cell(values[0]) if one else as_text(raw)
        shape = repr((values[0].form, kind.whole and cell)) if one else repr(raw)
        entries.setdefault((cell, *values[0].numbers.values()), Entry(values[0].text if one else raw, cell, shape))
    return Axis(column, tuple(entries.values()))


def least_size(given: Any) -> int:
    """The number of values in a range, without making them. 1 for anything else, and for a range that is refused."""
    with suppress(ValueError, KeyError, ArithmeticError):
        given = read_notation(given, numeric=True) if isinstance(given, str) else given
        if tree.is_range(given):
            ends = [read_measure(({"step": 1} | dict(given))[name]) for name in ("min", "max", "step")]
            low, high, step = (end.magnitude * end.unit.scale for end in ends)
            size = int((high - low) / step * (1 + TOLERANCE)) + 1
            if len({end.unit.dimension for end in ends}) == 1 and 0 < size <= MAX_CHOICES:
                return size
    return 1


def _members(kind: Kind[Any], given: Any, folder: Path) -> tuple[Value, ...]:
    if tree.is_range(given):
        # Deflection limits such as L/250 to L/500 step through the divisor.
        divisors = {name: re.subn(r"(?i)^\s*L\s*/", "", str(end)) for name, end in given.items()}
        if sum(count for _, count in divisors.values()) > 1:
            steps = _members(Amount(), {name: text for name, (text, _) in divisors.items()}, folder)
            return read_values(kind, [f"L/{step.number:g}" for step in steps], folder).values
    offer = read_values(kind, given, folder)
    if offer.continuous:
        raise ValueError('A sweep needs a step. Write a range as "6 m..12 m step 1 m".')
    return offer.values


def plain_axis(key: str, given: Any) -> Axis:
    """For a key that no part declares: one that names parts, a rule, or a driver's setting."""
    setting = key.startswith("settings.")
    if isinstance(given, str):
        given = read_notation(given, numeric=setting, whole=True)
    given = tree.copied(given)
    if setting and tree.is_range(given):
        given = [value.text for value in _members(Amount(zero=True), given, Path())]
    raws = _listed(given if isinstance(given, list) else [given])
    named = {_ids(key, raw) if key in ROLES else as_text(raw): raw for raw in raws}
    return Axis(Column(key), tuple(Entry(raw, name, name) for name, raw in named.items()))


def _ids(key: str, raw: Any) -> str:
    listed = raw if isinstance(raw, list) else [raw]
    entries = [entry for each in listed for entry in (each.split("+") if isinstance(each, str) else [each])]
    return " + ".join(find_part(ROLES[key], entry, key).id for entry in entries)


def _listed(entries: list[Any]) -> list[Any]:
    if not entries:
        raise ValueError("The list is empty. Give at least one value.")
    if len(entries) > MAX_CHOICES:
        raise ValueError(f"That makes over {MAX_CHOICES} values. Give fewer.")
    if None in entries:
        raise ValueError(f"{quoted(entries)} has an empty entry. Give each a value.")
    return entries
