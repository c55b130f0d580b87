"""The one rule for every input: a value fixes it, a list offers choices, a range frees it, a step makes a grid."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from beamrules.errors import quoted
from beamrules.problem.problem import Problem, folder_of, values_of
from beamrules.problem.tree import RANGE_KEYS, is_range
from beamrules.rules.arithmetic import TOLERANCE
from beamrules.rules.inputs import Input
from beamrules.rules.kinds import Amount, AmountOr, Count, Kind, Offer, Value
from beamrules.rules.reading import Reading

MAX_CHOICES = 10_000
"""Values of one input, from lists, families and grids."""


def kind_in(problem: Problem, declared: Input[Any]) -> Kind[Any]:
    return declared.kind.within(values_of(problem))


def read_offer(declared: Input[Any], raw: Any, problem: Problem) -> Offer:
    """Raises ValueError with the remedy."""
    kind = kind_in(problem, declared)
    offer = read_values(kind, kind.joined(raw) if isinstance(raw, list) else raw, folder_of(problem))
    if offer.free and not declared.free:
        raise ValueError("This takes one value, since a search would pick the mildest. Use `sweep` to try several.")
    if len({value.form for value in offer.values}) > 1:
        raise ValueError("These choices need different formulas, so one search cannot mix them. Use `sweep`.")
    return offer


def read_values(kind: Kind[Any], raw: Any, folder: Path) -> Offer:
    if is_range(raw):
        return _range(kind, raw, folder)
    entries = raw if isinstance(raw, list) and not kind.takes_list else [raw]
    _limit(len(entries))
    values: dict[Any, Value] = {}
    notes: dict[str, None] = {}
    for entry in {repr(each): each for each in entries}.values():
        if isinstance(entry, Mapping | list) and not kind.takes_list:
            raise ValueError("A list holds plain values or names, not lists or tables.")
        for value in kind.read(entry, folder):
            values.setdefault((value.form, *value.numbers.values()), value)
            notes[value.note] = None
        _limit(len(values))
    if not values:
        raise ValueError("The list is empty. Give at least one value.")
    # What one entry left out is worth a warning whichever value is chosen.
    note = " ".join(filter(None, notes))
    return Offer(tuple(replace(value, note=note) if note else value for value in values.values()))


def _range(kind: Kind[Any], typed: Mapping[str, Any], folder: Path) -> Offer:
    raw = {key.strip().lower(): value for key, value in typed.items()}
    amount = kind.amount if isinstance(kind, AmountOr) else kind
    if not isinstance(amount, Amount):
        raise ValueError("This cannot be a range. Give one value or a list.")
    if not {"min", "max"} <= raw.keys() <= RANGE_KEYS or len(raw) < len(typed):
        raise ValueError(f"A range has min, max and perhaps step, not {quoted(list(typed))}.")
    low, high = (_one(amount, raw[end], folder) for end in ("min", "max"))
    stepped = "step" in raw or kind.whole
    if low.form != high.form:
        raise ValueError("Give min and max in units of one kind.")
    step = (Count() if kind.whole else Amount(low.unit)).measure(raw.get("step", 1)) if stepped else None
    if math.isclose(low.number, high.number, rel_tol=TOLERANCE):
        return Offer((low,))
    if low.number > high.number:
        raise ValueError(f"min ({low.text}) is above max ({high.text}). Swap them.")
    return Offer(_grid(amount, low, high, step)) if step else Offer((low, high), continuous=True)


def _grid(amount: Amount, low: Value, high: Value, step: Value) -> tuple[Value, ...]:
    count = math.floor((high.number - low.number) / step.number * (1 + TOLERANCE)) + 1
    _limit(count)
    if count == 1:
        raise ValueError(f"The step ({step.text}) is longer than the range. Check its unit.")
    unit = low.typed.unit if low.typed and low.typed.unit.dimension == low.unit.dimension else low.unit
    numbers = (low.number + i * step.number for i in range(count))
    magnitudes = (float(f"{number / unit.scale:.12g}") * (abs(number) > TOLERANCE * step.number) for number in numbers)
    return tuple(
        amount.measure(Reading(each + 0, unit, low.typed.currency if low.typed else None)) for each in magnitudes
    )


def _one(amount: Amount, raw: Any, folder: Path) -> Value:
    value, *others = amount.read(raw, folder)
    if others:
        raise ValueError(f"{quoted(raw)} is a family. The end of a range is one value.")
    return value


def _limit(count: int) -> None:
    if count > MAX_CHOICES:
        raise ValueError(f"That makes over {MAX_CHOICES} values. Offer fewer, or take a longer step or none.")
