"""Read a table of I sections from a CSV file, as a spreadsheet or a mill's catalogue lays it out."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from beamrules.errors import printable
from beamrules.rules import Amount, mm
from beamrules.rules.reading import Reading, is_unit, read_measure, refuse_point_for_thousands, tidy

MAX_ROWS = 2000
MAX_COLUMNS = 200
_TITLE_ROWS = 30

COLUMNS = {
    "h": (mm, "Depth of the section."),
    "b": (mm, "Width of the flanges."),
    "t_w": (mm, "Thickness of the web."),
    "t_f": (mm, "Thickness of the flanges."),
    "r": (mm, "Root radius."),
    "k": (mm, "Depth from the face of a flange to the toe of its fillet."),
    "A": (mm**2, "Area of the steel section."),
    "I_y": (mm**4, "Second moment of area, strong axis."),
    "W_el": (mm**3, "Elastic section modulus, strong axis."),
    "W_pl": (mm**3, "Plastic section modulus, strong axis."),
    "I_z": (mm**4, "Second moment of area, weak axis."),
    "I_t": (mm**4, "Torsion constant."),
    "I_w": (mm**6, "Warping constant."),
}
_NEEDED = ("h", "b", "t_w", "t_f")

# In lower case and without punctuation. The first spelling that a table has is the one that is read.
_HEADINGS = {
    "name": "name sectionname designation section profile profil aiscmanuallabel shape label size",
    "h": "h depth height overalldepth d",
    "b": "b bf flangewidth width",
    "t_w": "tw webthickness",
    "t_f": "tf flangethickness",
    "r": "r r1 rootradius radius",
    "k": "kdes k",
    "A": "a area",
    "I_y": "iy iyy",
    "W_el": "wely welyy wel wy sx sxx",
    "W_pl": "wply wplyy wpl zx zxx",
    "I_z": "iz izz",
    "I_t": "it j",
    "I_w": "iw cw",
}
_AMERICAN = {"I_y": "ix ixx", "I_z": "iy iyy"}
_KINDS = {name: Amount(unit, zero=name == "r") for name, (unit, _) in COLUMNS.items()}
_BLANK = ("", "-", "–", "—")


class Row(NamedTuple):
    line: int
    name: str
    numbers: dict[str, float]
    """In SI base units, by the names of COLUMNS."""


class _Heading(NamedTuple):
    word: str
    unit: str


class _Column(NamedTuple):
    place: int
    unit: Reading | None


def read_table(text: str, faults: list[str]) -> Iterator[Row]:
    """The sections. A fault of one row goes to `faults`, and a fault of the whole table raises ValueError."""
    header, rows = _header_and_rows(text)
    headings = [_heading(cell) for cell in header]
    if rows and not any(re.match(r"[\d.,]+( |$)", cell) for cell in rows[0][1]):
        units = [cell.strip("[]()") for cell in rows[0][1]]
        if any(map(_unit, units)):
            rows, units = rows[1:], units + [""] * len(header)
            headings = [each._replace(unit=each.unit or unit) for each, unit in zip(headings, units, strict=False)]
    places = _places(headings)
    name_place = places.pop("name", next((place for place in range(len(header)) if _filled(rows, place)), -1))
    if name_place in places.values():
        raise ValueError("no column holds the names. Add one with the heading name.")
    columns = {name: _column(name, place, headings[place], rows) for name, place in places.items()}
    mark = _decimal_mark([cells[place] for _, cells in rows for place in places.values() if place < len(cells)])
    width = max(place for place, cell in enumerate(header) if cell) + 1
    for line, cells in rows:
        cells += [""] * (width - len(cells))
        if cells[:width] == header[:width] or not any(cells[place] for place in places.values()):
            continue  # the heading again, a subtitle or a footnote
        try:
            if any(cells[width:]):
                raise ValueError("it has more cells than the heading. With decimal commas, separate cells by ;.")
            name = cells[name_place]
            if not 0 < len(name) <= 80 or printable(name) != name:
                raise ValueError("a section needs a name of 1 to 80 characters.")
            given = {key: each for key, each in columns.items() if key in _NEEDED or cells[each.place] not in _BLANK}
            yield Row(
                line, name, {key: _number(key, cells[each.place], each.unit, mark) for key, each in given.items()}
            )
        except ValueError as error:
            faults.append(f"line {line}: {error}")


def _header_and_rows(text: str) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The heading is the first row that names the needed columns, and its separator is that of the file."""
    lacking = list(_NEEDED)
    for delimiter in ",;\t|":
        rows = _rows(text, delimiter)
        for _, cells in islice(rows, _TITLE_ROWS):
            words = {_heading(cell).word.lower() for cell in cells}
            missing = [name for name in _NEEDED if words.isdisjoint(_HEADINGS[name].split())]
            if not missing:
                body = list(islice(rows, MAX_ROWS + 2))
                if len(body) > MAX_ROWS + 1:
                    raise ValueError(f"a table has at most {MAX_ROWS} rows.")
                return cells, body
            lacking = min(lacking, missing, key=len)
    raise ValueError(f"no heading names {', '.join(lacking)}. Start with name, h [mm], b [mm], t_w [mm], t_f [mm].")


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                yield reader.line_num, [" ".join(cell[:300].split()) for cell in cells[:MAX_COLUMNS]]
    except csv.Error:
        raise ValueError(f"line {reader.line_num} has a cell that never ends. Look for a stray quote.") from None


def _heading(cell: str) -> _Heading:
    """The two halves of "h [mm]", "h (mm)", "h_mm", "h mm" or "h/mm"."""
    match = re.fullmatch(r"(.*?) ?[\[(](.*)[\])]", cell) or re.fullmatch(
        r"(?i)(.+?)[ _/,]+((?:mm|cm|m|in|inch|inches)\^?[\d²³⁴⁶]?)", cell
    )
    word, unit = (match[1], match[2].strip()) if match else (cell, "")
    return _Heading(re.sub(r"[\s_.,-]", "", word), unit)


def _places(headings: list[_Heading]) -> dict[str, int]:
    """Iy is the strong axis, unless there is an Ix and no Iz. A small i beside a capital is a radius of gyration."""
    words: dict[str, list[int]] = {}
    for place, (word, unit) in enumerate(headings):
        twin = any(other.word == "I" + word[1:] for other in headings)
        if not (word.startswith("i") and (twin or unit.lower() in ("mm", "cm", "in"))):
            words.setdefault(word.lower(), []).append(place)
    american = words.keys() & {"ix", "ixx"} and not words.keys() & {"iz", "izz"}
    spellings = _HEADINGS | (_AMERICAN if american else {})
    # Beside d and bf, h is the depth of the web. Beside h and b, d is.
    spellings["h"] = "d " * ("bf" in words) + _HEADINGS["h"]
    places = {}
    for name, known in spellings.items():
        if word := next((word for word in known.split() if word in words), ""):
            if len(words[word]) > 1:
                raise ValueError(f"two columns are headed {headings[words[word][0]].word}. Keep one.")
            places[name] = words[word][0]
    return places


def _filled(rows: list[tuple[int, list[str]]], place: int) -> bool:
    return any(place < len(cells) and cells[place] for _, cells in rows)


def _unit(text: str) -> Reading | None:
    """A unit, perhaps with a power of ten: "cm4", "10^4 mm4" or "mm4 x10^4"."""
    try:
        text = tidy(text)
        scale = re.search(r"[x×*]? ?10\^(-?\d{1,2})", text)
        unit = text.replace(scale[0], "").strip() if scale else text
        return read_measure(f"1e{scale[1] if scale else 0} {unit}") if unit and is_unit(unit) else None
    except ValueError:
        return None


def _column(name: str, place: int, heading: _Heading, rows: list[tuple[int, list[str]]]) -> _Column:
    unit, wanted = _unit(heading.unit), COLUMNS[name][0]
    cells = [cells[place] for _, cells in rows if place < len(cells) and cells[place] not in _BLANK]
    bare = not heading.unit and cells and not any(re.search(r"[A-Za-z\"”″]", cell) for cell in cells)
    if bare or (heading.unit and (unit is None or unit.unit.dimension != wanted.dimension)):
        raise ValueError(f"the column {heading.word} needs a unit such as {heading.word} [{wanted.label()}].")
    return _Column(place, unit)


def _decimal_mark(cells: list[str]) -> str | None:
    """The mark that the table's numbers show to be its decimal one, if they show just one."""
    marks = {match[1] for cell in cells if (match := re.match(r"[\d.,]*?([.,])(\d{1,2}|\d{4,})(?![\d.,])", cell[:40]))}
    return marks.pop() if len(marks) == 1 else None


def _number(name: str, cell: str, unit: Reading | None, mark: str | None) -> float:
    try:
        if not cell:
            raise ValueError("The cell is empty.")
        if mark and (group := re.match(r"([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])", cell)):
            cell = f"{group[1]}.{group[3]}0{cell[group.end() :]}" if group[2] == mark else cell.replace(group[2], "", 1)
        typed = read_measure(cell)
        if unit and not typed.unit.powers:
            typed = Reading(typed.magnitude * unit.magnitude, unit.unit)
        refuse_point_for_thousands(cell, typed)
        return _KINDS[name].measure(typed).number
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
