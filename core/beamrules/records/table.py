"""The columns and cases of a design table."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from beamrules.rules.kinds import Value
from beamrules.rules.units import System, Unit

Cell = str | int | float | None


@dataclass(frozen=True)
class Column:
    name: str
    unit: str = ""
    scale: float | None = None
    """The unit in SI base units. None for a column of text."""

    @property
    def header(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @classmethod
    def of(cls, name: str, unit: Unit, currency: str | None = None) -> Column:
        return cls(name, unit.label(currency or "money"), unit.scale)

    @classmethod
    def holding(cls, name: str, values: Sequence[Value], system: System | None = None) -> Column:
        """Numbers if `values` are of one dimension: in the usual unit of `system`, or else in that of the first."""
        first = values[0]
        if any(value.named or "" not in value.numbers or value.form != first.form for value in values):
            return cls(name)
        typed, currency = (first.typed.unit, first.typed.currency) if first.typed else (first.unit, None)
        if system or typed.dimension != first.unit.dimension:
            return cls.of(name, first.unit.shown_in(system or typed.system or "SI"), currency)
        return cls.of(name, typed, currency)

    def number(self, si: float, digits: int = 12) -> float | None:
        return rounded(si / (self.scale or 1), digits)

    def cell(self, value: Value) -> Cell:
        return as_text(value.label or value.text) if self.scale is None else self.number(value.number)


def rounded(number: float, digits: int) -> float | None:
    return float(f"{number:.{digits}g}") + 0 if math.isfinite(number) else None


def as_text(raw: object) -> str:
    """A value of a problem, for a reader."""
    if isinstance(raw, list):
        return f"[{', '.join(map(as_text, raw))}]"
    if isinstance(raw, dict):
        return f"{{{', '.join(f'{name} = {as_text(each)}' for name, each in raw.items())}}}"
    return str(raw).lower() if isinstance(raw, bool) else str(getattr(raw, "id", raw))


class Entry(NamedTuple):
    raw: Any
    """As a problem gives it."""
    cell: Cell
    shape: str
    """Entries that differ in this need different formulas or columns."""


@dataclass(frozen=True)
class Axis:
    column: Column
    entries: tuple[Entry, ...]

    @property
    def key(self) -> str:
        return self.column.name

    @property
    def shapes(self) -> list[Entry]:
        """The first entry of each shape."""
        firsts: dict[str, Entry] = {}
        for entry in self.entries:
            firsts.setdefault(entry.shape, entry)
        return list(firsts.values())


_CLOSING = (
    Column("governing"),
    Column("utilization", scale=1),
    Column("reason"),
    Column("warnings"),
    Column("version"),
    Column("format", scale=1),
    Column("sweep_id"),
)


@dataclass(frozen=True)
class Cases:
    tables: dict[str, Any]
    """The problem of the first case."""
    axes: list[Axis]
    """The code comes first, and the last one changes fastest."""
    objectives: list[Column]
    """One for each unit."""
    chosen: dict[str, Column]
    """By key: what a search or a code settles."""

    def __len__(self) -> int:
        return math.prod(len(axis.entries) for axis in self.axes)

    @property
    def columns(self) -> list[Column]:
        varied = [axis.column for axis in self.axes]
        return [Column("case", scale=1), *varied, Column("status"), *self.objectives, *self.chosen.values(), *_CLOSING]

    def case(self, index: int) -> list[Entry]:
        entries = []
        for axis in reversed(self.axes):
            index, at = divmod(index, len(axis.entries))
            entries.append(axis.entries[at])
        return entries[::-1]


@dataclass(frozen=True)
class Table:
    """A finished table, as a chart or a page reads it."""

    cases: Cases
    statuses: dict[str, int]
    rows: Callable[[], Iterator[dict[str, Cell]]]
    path: Path | None
