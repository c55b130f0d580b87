"""The sections of a table, and the rows that are left out with the reason."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from beamrules.errors import printable, quoted
from beamrules.floor.sections import properties
from beamrules.floor.sections.tables import shapes, sheets
from beamrules.floor.sections.tables.columns import BLANK, Column, Columns, UnitsError, given_in
from beamrules.floor.sections.tables.headings import SPELLINGS, Heading, lacking
from beamrules.floor.sections.tables.sheets import Block, Line, is_number
from beamrules.rules import Unit, cm, inch, m, mm
from beamrules.rules.kinds import name_key
from beamrules.rules.text import MAX_TABLE_BYTES, WORKBOOKS, read_bytes, read_text

UNITS = {"mm": mm, "cm": cm, "m": m, "in": inch}
_DENSITY = 7850
_MASS_LEEWAY = 1.25
_SERIAL_SIZE = re.compile(r"[A-Z ]*\d+ ?[xX×] ?\d+")
_WEIGHT = re.compile(r"[xX×] ?\d[\d.,]*")


class Row(NamedTuple):
    place: str
    names: tuple[str, ...]
    """Its name, and those in other columns."""
    numbers: dict[str, float]
    """In SI base units: the COLUMNS, and what is derived from them."""
    family: str
    aliases: list[str]
    welded: bool


class Skipped(NamedTuple):
    place: str
    names: tuple[str, ...]
    reason: str
    faulty: bool = True
    """If not, it is a sound row of another shape."""

    def __str__(self) -> str:
        return printable(": ".join(filter(None, (self.place, self.names[0][:80], self.reason))))


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)


def read_file(path: Path, units: str | None = None) -> Table:
    """Raises ValueError with the remedy, if the table as a whole cannot be read."""
    if not os.path.isfile(path):
        raise ValueError(f"There is no file {path}. A path starts from the folder of the problem file.")
    read = read_bytes if path.suffix.lower() in WORKBOOKS else read_text
    content = read(path, MAX_TABLE_BYTES)
    try:
        return _read_content(content, path.stem, units)
    except ValueError as error:
        raise ValueError(f"{path.name}: {error}") from None


def read_records(records: Sequence[Mapping[str, Any]]) -> Table:
    """The same, for rows that Python gives by their headings."""
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    return _table(sheets.blocks_of_rows([headings, *([each.get(key) for key in headings] for each in records)]), None)


@lru_cache(maxsize=16)
def _read_content(content: str | bytes, title: str, units: str | None) -> Table:
    if isinstance(content, bytes):
        return _table(sheets.blocks_of_workbook(content, title), UNITS.get(units or ""))
    return _table(sheets.blocks_of_text(content, title), UNITS.get(units or ""))


def _table(blocks: list[Block], units: Unit | None) -> Table:
    table, errors = Table(), []
    named: dict[str, list[Row]] = {}
    for block in (each for each in blocks if each.lines):
        try:
            found = _either_half(block, units)
        except ValueError as error:
            errors.append(error)
            found = [Skipped(f"from {block.lines[0].place} on", ("",), str(error))]
        for each in found:
            if isinstance(each, Row):
                named.setdefault(name_key(each.names[0]), []).append(each)
            else:
                table.skipped.append(each)
    if errors and not named:
        raise errors[0]
    for first, *others in named.values():
        if other := next((each for each in others if each.numbers != first.numbers), None):
            reason = f"{first.place} has this name too, with other numbers. Rename or remove one."
            table.skipped.append(Skipped(other.place, other.names, reason))
        else:
            table.rows.append(first)
    return table


def _either_half(block: Block, units: Unit | None) -> list[Row | Skipped]:
    """AISC's workbook has each section twice in a row, in inches and in millimetres, under the same headings."""
    texts = [each.text for each in block.headings]
    again = [place for place, text in enumerate(texts) if text and text in texts[:place]]
    if len(again) < 0.4 * len(texts) or lacking(first := block.headings[: again[0]]):
        return list(_read_block(block, block.headings, units))
    try:
        return list(_read_block(block, first, units))
    except UnitsError:
        once = [each for each in first if texts.count(each.text) == 1]
        return list(_read_block(block, once + block.headings[again[0] :], units))


def _read_block(block: Block, headings: list[Heading], units: Unit | None) -> Iterator[Row | Skipped]:
    if missing := lacking(headings):
        raise ValueError(f"its heading does not name {', '.join(missing)}. Give each table a whole heading.")
    sizes = [each.place for each in headings if any(map(each.says, properties.NEEDED))]
    lines = [line for line in block.lines if any(line.cell(place) for place in sizes)]  # not a subtitle or a footnote
    labels = _Labels(headings, lines)
    beams = []
    for line, names in zip(lines, labels.names(), strict=True):
        if reason := labels.other_shape(line, names):
            yield Skipped(line.place, names, reason, faulty=False)
        else:
            beams.append((line, names))
    if not beams:
        return
    columns = Columns(headings, [line for line, _ in beams], units).find()
    width = max(each.place for each in block.headings if each.words or each.unit) + 1
    for line, names in beams:
        try:
            if block.commas and any(map(str.isdecimal, line.cells[width:])) and "." not in "".join(line.cells[1:]):
                raise ValueError("it has more cells than the heading. With decimal commas, separate cells by ;.")
            if not 0 < len(names[0]) <= 80 or printable(names[0]) != names[0]:
                raise ValueError("a section needs a name of 1 to 80 characters.")
            texts = [*names, *labels.types(line)]
            slope = shapes.flange_slope(texts) or 0.14 * labels.slopes(line)
            numbers = _numbers(line, columns, slope)
            family, aliases = labels.under("family", line), labels.under("aliases", line).split()
            yield Row(line.place, names, numbers, family, aliases, shapes.is_welded(texts))
        except ValueError as error:
            yield Skipped(line.place, names, str(error))


def _numbers(line: Line, columns: Mapping[str, Column], slope: float) -> dict[str, float]:
    given = given_in(line, {name: column for name, column in columns.items() if name != "mass"})
    try:
        expected = properties.computed(given)
    except ValueError as error:
        cells = ", ".join(columns[name].quote(line) for name in properties.DIMENSIONS if name in given)
        raise ValueError(f"{error}: {cells}. Check the order of the cells.") from None

    def refuse(name: str, number: float) -> ValueError:
        unit = columns[name].unit
        shown = f"{number / unit.unit.scale / unit.magnitude:.4g}" if unit else f"{number:.4g} in SI base units"
        return ValueError(
            f"{columns[name].quote(line)} is far from the {shown} that its dimensions give for {name}. "
            "Check the row and its units, and that it is an I section."
        )

    for name in properties.LEEWAY:
        if name in given and not properties.agrees(name, given[name] / expected[name]):
            raise refuse(name, expected[name])
    if (mass := _mass(line, columns)) and not 1 / _MASS_LEEWAY < mass / (_DENSITY * expected["A"]) < _MASS_LEEWAY:
        raise refuse("mass", _DENSITY * expected["A"])
    numbers = properties.completed(given, slope)
    if numbers["W_el"] >= numbers["W_pl"]:
        name = "W_pl" if "W_pl" in given else "W_el" if "W_el" in given else "I_y"
        raise refuse(name, expected[name])
    return numbers


def _mass(line: Line, columns: Mapping[str, Column]) -> float | None:
    """It only confirms the dimensions, so a cell that is no number does no harm."""
    try:
        return columns["mass"].number("mass", line)
    except (KeyError, ValueError):
        return None


class _Labels:
    """The columns that name a row, or say what it is."""

    def __init__(self, headings: list[Heading], lines: list[Line]) -> None:
        self.lines = lines
        self.said = {name: [each for each in headings if each.says(name)] for name in SPELLINGS}
        named = sorted(self.said["name"], key=lambda each: each.rank(SPELLINGS["name"]) or (0, 0))
        named = [each for each in named if self._cells(each) and not (each.rank(["id"]) and self._counts(each))]
        numeric = {each for name in (*properties.NEEDED, "aliases") for each in self.said[name]}
        texts = [each for each in headings if each not in numeric and self._most(each, _is_text)]
        others = [each for each in texts if "designation" in each.text.lower()]
        sized = [each for each in texts if self._most(each, lambda cell: any(map(str.isdigit, cell)))]
        first = [each for each in headings if self._cells(each)][:1]
        leading = [each for each in first if each in texts and not each.says("type")]
        likely = [*named, *leading, *sized]
        if not (candidates := [*likely, *texts, *(each for each in first if each not in numeric)]):
            raise ValueError("no column holds the names. Add one with the heading name.")
        halves = [
            (size, weight)
            for size, weight in pairwise(headings)
            if self._most(size, _SERIAL_SIZE.fullmatch) and self._most(weight, _WEIGHT.fullmatch)
        ]
        varied = (each for each in likely if 2 * len(set(self._cells(each))) > len(lines))
        self.main = halves[0][0] if halves else next(varied, candidates[0])
        self.weights = halves[0][1] if halves else None
        self.others = [each for each in dict.fromkeys([*named, *others]) if each not in (self.main, self.weights)]
        self.typed = [*self.said["type"], *(each for each in first if not each.words and each is not self.main)]

    def _cells(self, heading: Heading) -> list[str]:
        return [cell for line in self.lines if (cell := line.cell(heading.place)) not in BLANK]

    def _most(self, heading: Heading, test: Callable[[str], Any]) -> bool:
        cells = self._cells(heading)[:50]
        return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)

    def _counts(self, heading: Heading) -> bool:
        return self._most(heading, str.isdecimal)

    def names(self) -> Iterator[tuple[str, ...]]:
        """The Blue Book splits a name into "457 x 191" and "x 67", and may give the first half only once."""
        size = ""
        for line in self.lines:
            name = line.cell(self.main.place)
            if self.weights:
                size = name or size
                name = f"{size} {line.cell(self.weights.place)}".strip()
            yield name, *(cell for each in self.others if (cell := line.cell(each.place)) not in BLANK)

    def types(self, line: Line) -> list[str]:
        return [line.cell(each.place) for each in self.typed]

    def under(self, name: str, line: Line) -> str:
        return next((line.cell(each.place) for each in self.said[name]), "")

    def slopes(self, line: Line) -> bool:
        return is_number(cell := self.under("slope", line)) and not re.fullmatch(r"9?0([.,]0*)? ?\D*", cell)

    def other_shape(self, line: Line, names: tuple[str, ...]) -> str | None:
        if reason := shapes.other_shape([*names, *self.types(line)], line.titles):
            return reason
        for each in self.said["offset"]:
            if re.fullmatch(r"-?[\d.,]*[1-9][\d.,]*", line.cell(each.place)) and not shapes.is_named_i(names[0]):
                cell = f"{quoted(line.cell(each.place))} under {quoted(each.text)}"
                return f"{cell} shows that it is not doubly symmetric. Only I sections can be used."
        return None


def _is_text(cell: str) -> bool:
    return not re.fullmatch(r"[\d.,+ /eE-]+(?:[cm]?m|in|\")?", cell)
