"""The columns and cells of a table."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from beamrules.errors import printable
from beamrules.problem.definition import Definition
from beamrules.rules.kinds import Value
from beamrules.rules.parts import MoneyCost
from beamrules.rules.text import decoded_line
from beamrules.rules.units import System, Unit, m, one

FORMAT = 1
Cell = str | int | float | None

_PER = {"area": m**2, "length": m, "member": one}
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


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


def cost_column(name: str, definition: Definition) -> Column:
    """For the objective, in the unit of its result."""
    currency = None
    for cost in definition.costs:
        if issubclass(cost, MoneyCost):
            given = definition.offers.get(f"settings.{cost.id}.currency")
            currency = given.values[0].text if given else cost.currency.default
    return Column.of(name, (definition.costs[0].unit / _PER[definition.basis]).shown_in(definition.system), currency)


def rounded(number: float, digits: int) -> float | None:
    return float(f"{number:.{digits}g}") + 0 if math.isfinite(number) else None


def as_text(raw: object) -> str:
    """A value of a problem, for a reader."""
    if isinstance(raw, list):
        return f"[{', '.join(map(as_text, raw))}]"
    if isinstance(raw, dict):
        return f"{{{', '.join(f'{name} = {as_text(each)}' for name, each in raw.items())}}}"
    return str(raw).lower() if isinstance(raw, bool) else str(getattr(raw, "id", raw))


def cells_of(text: bytes) -> list[str]:
    """The cells of a line, which a spreadsheet may have saved again in its own encoding."""
    with suppress(csv.Error):
        return next(csv.reader([decoded_line(text).removeprefix("\ufeff")]), [])
    return []


def record_of(text: bytes, columns: Sequence[Column]) -> dict[str, Cell]:
    """A line by the headers of its columns. Raises ValueError if it does not fit them."""

    def read(cell: str, column: Column) -> Cell:
        if not cell or column.scale is None:
            return cell or None
        if not math.isfinite(number := float(cell)):
            raise ValueError(cell)
        return int(cell) if cell.lstrip("-").isdecimal() else number

    return {column.header: read(cell, column) for column, cell in zip(columns, cells_of(text), strict=True)}


def line(cells: Iterable[Cell]) -> bytes:
    """One row, always on one line. An apostrophe keeps a spreadsheet from running a text as a formula."""

    def written(cell: Cell) -> str:
        if not isinstance(cell, str):
            return "" if cell is None else f"{cell:.12g}"
        text = printable(" ".join(cell.split()))
        # Where the list separator is a semicolon, a spreadsheet starts a new cell after each.
        pieces = [f"'{each}" if each.lstrip(' "').startswith(_FORMULA_STARTS) else each for each in text.split(";")]
        return ";".join(pieces)

    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerow(map(written, cells))
    return buffer.getvalue().encode(errors="replace")
