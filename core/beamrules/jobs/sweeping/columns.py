"""The cells of a table as lines of CSV, and the column of a cost."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable, Sequence
from contextlib import suppress

from beamrules.errors import printable
from beamrules.problem.definition import Definition
from beamrules.records.table import Cell, Column
from beamrules.rules.parts import MoneyCost
from beamrules.rules.text import decoded_line
from beamrules.rules.units import m, one

FORMAT = 1


_PER = {"area": m**2, "length": m, "member": one}
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def cost_column(name: str, definition: Definition) -> Column:
    """For the objective, in the unit of its result."""
    currency = None
    for cost in definition.costs:
        if issubclass(cost, MoneyCost):
            given = definition.offers.get(f"settings.{cost.id}.currency")
            currency = given.values[0].text if given else cost.currency.default
    return Column.of(name, (definition.costs[0].unit / _PER[definition.basis]).shown_in(definition.system), currency)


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
