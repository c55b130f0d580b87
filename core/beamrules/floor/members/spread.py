"""Loads that are spread, as a problem writes them: "15 psf + 400 plf", or "2 kN/m to 5 kN/m"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from beamrules.errors import quoted
from beamrules.rules import Amount, Kind, Q, Value, kN, kPa, m
from beamrules.rules.kinds import SymbolOf

Terms = tuple[Q, ...]
"""Loads per area and per length, which add."""

_UNITS = {"floor": kPa, "line": kN / m}
_DOCS = {"floor": "The part of a load that is given per area.", "line": "The part of a load that is given per length."}


def _terms(raw: Any) -> list[Any]:
    terms = re.split(r"(?<!\d[eE])\+", raw) if isinstance(raw, str) else [raw]
    return [term.strip() for term in terms] if len(terms) > 1 and terms[0].strip() else [raw]


class Spread(Amount):
    """A load per area or per length, or a sum of such loads. Formulas see one quantity, or the Terms of a mixed sum."""

    def __init__(self) -> None:
        super().__init__(*_UNITS.values(), zero=True, usual=[(0.01 * kPa, 50 * kPa), (0.02 * kN / m, 500 * kN / m)])

    def measure(self, raw: Any) -> Value:
        terms = _terms(raw)
        if not all(terms) and len(terms) > 1:
            raise ValueError(f'{quoted(raw)} lacks a load after a +. Write a sum as in "1 kPa + 5 kN/m".')
        values = [Amount.measure(self, term) for term in terms]
        if len(values) == 1:
            return values[0]
        sums = {name: [each.number for each in values if each.unit is unit] for name, unit in _UNITS.items()}
        if not all(sums.values()):
            return Value(raw, {"": sum(each.number for each in values)}, values[0].unit, named=True)
        return Value(raw, {name: sum(numbers) for name, numbers in sums.items()}, data="sum", named=True)

    def joined(self, entries: list[Any]) -> Any:
        """Loads of one kind would read as choices. One per area beside one per length can only be meant to add."""
        with suppress(ValueError):
            if all(isinstance(entry, str) for entry in entries) and self.measure(text := " + ".join(entries)).data:
                return text
        return entries

    def bind(self, value: Value, symbol: SymbolOf) -> Any:
        if "" in value.numbers:
            return symbol("", value.unit, "")
        return tuple(symbol(name, unit, _DOCS[name]) for name, unit in _UNITS.items())

    def doubt(self, value: Value) -> str | None:
        terms = [Amount.measure(self, term) for term in _terms(value.text)] if value.named else [value]
        return next(filter(None, (Amount.doubt(self, term) for term in terms)), None)


SPREAD = Spread()


class Varying(Kind[tuple[Terms, ...]]):
    """A spread load, or two of them for the start and the end of a line. Formulas see the Terms of each."""

    def _ends(self, raw: Any) -> list[Value]:
        ends = re.split(r"(?i)\s+to\s+", raw) if isinstance(raw, str) else [raw]
        if len(ends) > 2:
            raise ValueError(f"{quoted(raw)} has more than two values. Give each stretch its own [[loads.line]].")
        return [SPREAD.measure(end) for end in ends]

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        ends = self._ends(raw)
        numbers: dict[str, float] = {}
        for side, end in zip("ae", ends, strict=False):
            own = next((name for name, unit in _UNITS.items() if unit is end.unit), "")
            numbers |= {f"{name or own}_{side}": number for name, number in end.numbers.items()}
        text = raw if isinstance(raw, str) else ends[0].text
        return [Value(text, numbers, data=tuple(numbers), named=True)]

    def joined(self, entries: list[Any]) -> Any:
        return SPREAD.joined(entries)

    def bind(self, value: Value, symbol: SymbolOf) -> tuple[Terms, ...]:
        sides = [[name for name in value.numbers if name.endswith(side)] for side in ("_a", "_e")]
        return tuple(tuple(symbol(name, _UNITS[name[:-2]], "") for name in names) for names in sides if names)

    def doubt(self, value: Value) -> str | None:
        return next(filter(None, map(SPREAD.doubt, self._ends(value.text))), None)
