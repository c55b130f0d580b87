"""A CSV file or a workbook as blocks of text cells, each under its own heading."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, islice, takewhile
from typing import Any, NamedTuple

from beamrules.floor.sections.tables.headings import Heading, lacking, read_headings

MAX_ROWS = 10_000
MAX_COLUMNS = 400
MAX_SHEETS = 50
_MAX_UNPACKED = 100_000_000
_HEADING_ROWS = 8
_NUMBER = re.compile(r"(?!10 ?(\^|\*\*|[²³⁴-⁹])|(10\d|1000|1[eE]\+?\d+) ?[cm]m\^?\d|2nd)([+-]?[.,]?\d|[¼-¾⅐-⅞])")


class Line(NamedTuple):
    place: str
    """As a message names it: "line 7"."""
    cells: list[str]
    titles: tuple[str, ...] = ()
    """The text above it that may say which shape it has, the nearest first."""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Block:
    headings: list[Heading]
    commas: bool
    """Whether commas separate the cells, so that a decimal comma splits a number."""
    lines: list[Line] = field(default_factory=list)


def is_number(cell: str) -> bool:
    return bool(_NUMBER.match(cell))


def blocks_of_text(text: str, title: str) -> list[Block]:
    """The separator is the one under which a heading names the needed columns."""

    def missing(delimiter: str) -> int:
        return len(_missing(islice(_lines(text, delimiter), 60)))

    delimiter = min(",;\t|", key=missing)
    lines = _limited(_lines(text, delimiter))
    return _blocks(lines, (title,), commas=delimiter == ",") or _refuse(lines)


def blocks_of_rows(rows: Iterable[Iterable[Any]]) -> list[Block]:
    lines = _limited(_as_lines(rows, "row"))
    return _blocks(lines, ()) or _refuse(lines)


def blocks_of_workbook(data: bytes, title: str) -> list[Block]:
    """Those of every sheet that is not hidden."""
    sheets = _sheets(data)
    blocks = [block for name, lines in sheets.items() for block in _blocks(lines, (name, title))]
    return blocks or _refuse([line for lines in sheets.values() for line in lines])


def _sheets(data: bytes) -> dict[str, list[Line]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size > _MAX_UNPACKED:
            raise OverflowError
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that a reader of values does not need
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            shown: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(shown) > MAX_SHEETS:
                raise OverflowError
            sheets = {}
            for sheet in shown:
                sheet.reset_dimensions()  # some programs state a wrong size
                lines = _as_lines(islice(sheet.values, 2**20), f"sheet {sheet.title}, row")
                sheets[sheet.title] = list(islice(lines, MAX_ROWS + 1))
    except OverflowError:
        raise ValueError("the workbook is too large. Copy the table into a workbook of its own.") from None
    except Exception:  # a damaged file raises whatever its damage happens to cause
        raise ValueError("it is damaged, has a password, or is no workbook. Save it again as .xlsx or CSV.") from None
    return {name: _limited(lines) for name, lines in sheets.items()}


def _tidied(cells: Iterable[Any]) -> list[str]:
    texts = (f"{cell:.15g}" if isinstance(cell, float) else "" if cell is None else str(cell) for cell in cells)
    return [" ".join(text[:300].split()) for text in islice(texts, MAX_COLUMNS)]


def _as_lines(rows: Iterable[Iterable[Any]], word: str) -> Iterator[Line]:
    for number, row in enumerate(rows, 1):
        if any(cells := _tidied(row)):
            yield Line(f"{word} {number}", cells)


def _lines(text: str, delimiter: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            if any(cells := _tidied(row)):
                yield Line(f"line {reader.line_num}", cells)
    except csv.Error:
        raise ValueError(f"line {reader.line_num} has a cell that never ends. Look for a stray quote.") from None


def _limited(lines: Iterable[Line]) -> list[Line]:
    if len(kept := list(islice(lines, MAX_ROWS + 1))) > MAX_ROWS:
        raise ValueError(f"a table has at most {MAX_ROWS} rows. Remove those that you do not need.")
    return kept


def _runs(lines: Iterable[Line]) -> Iterator[tuple[bool, list[Line]]]:
    """Lines of numbers, and the lines of text between them."""
    for numeric, run in groupby(lines, lambda line: sum(map(is_number, line.cells)) >= 3):
        yield numeric, list(run)


def _is_title(line: Line) -> bool:
    return sum(map(bool, line.cells)) == 1


def _stack(run: list[Line]) -> list[list[str]]:
    """The rows of a run that may head columns."""
    return [line.cells for line in run if not (_is_title(line) and line.cells[0])][-_HEADING_ROWS:]


def _headings(run: list[Line]) -> list[Heading]:
    return read_headings(_stack(run), " ".join(cell for line in run[-30:] for cell in line.cells))


def _is_short(line: Line) -> bool:
    """A row that lacks most of its numbers is still a row, and is named as faulty."""
    return bool(line.cells[0]) and any(re.fullmatch(r"\d[\d.,]*", cell) for cell in line.cells[1:])


def _blocks(lines: list[Line], outer: tuple[str, ...], commas: bool = False) -> list[Block]:
    blocks: list[Block] = []
    heading: list[list[str]] = []
    titles = outer
    for numeric, run in _runs(lines):
        if not numeric:
            texts = tuple(" ".join(cells) for line in run[:-30:-1] if len(cells := [*filter(None, line.cells)]) <= 2)
            titles = (*texts, *titles)[:100]
            words = [line for line in run if not _is_short(line)]
            headings = _headings(words)
            missing, units = len(lacking(headings)), sum(bool(each.unit) for each in headings)
            if all(cells in heading for cells in _stack(words)):  # the heading again, on a new page
                run = list(filter(_is_short, run))
            # Under half a heading, the rows must not be read by the columns of the table above.
            elif not missing or (blocks and (missing <= 2 or units >= 3)):
                blocks.append(Block(headings, commas))
                heading, titles = _stack(words), (*texts, *outer)
                run = list(takewhile(_is_short, reversed(run)))[::-1]
        if blocks:
            blocks[-1].lines += [line._replace(titles=titles) for line in run if not _is_title(line)]
    return blocks


def _missing(lines: Iterable[Line]) -> list[str]:
    runs = [run for numeric, run in _runs(lines) if not numeric]
    return min((lacking(_headings(run)) for run in runs or [[]]), key=len)


def _refuse(lines: list[Line]) -> list[Block]:
    missing = ", ".join(_missing(lines[:200])) or "the columns"
    raise ValueError(f"no heading names {missing}. Start with name, h [mm], b [mm], t_w [mm], t_f [mm].")
