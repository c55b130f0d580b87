"""The input that names I sections: one in stock, a family, or the user's own table."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from beamrules.errors import quoted
from beamrules.floor.sections.properties import COLUMNS
from beamrules.floor.sections.stock import FAMILIES, WELDED, section_value, shelf
from beamrules.floor.sections.tables.columns import UNITS_KEY
from beamrules.floor.sections.tables.rows import UNITS, Row, Skipped, Table, read_file
from beamrules.rules import Kind, Q, Value, Word, m, mm, one
from beamrules.rules.kinds import SymbolOf, name_key
from beamrules.rules.text import table_reference

_DERIVED = {
    "h_r": (mm, "Depth of the layer that stands for the root fillets."),
    "u": (m, "Perimeter of the section."),
} | {family: (one, f"1 for a section of the family {family}, else 0.") for family in FAMILIES}
_MOST_NAMED = 10

# Other ways to write a name, on its name_key.
_RESPELLINGS = {
    r"^.*:": "",  # a family and its type, as Revit has them
    r"^HE(\d*)([ABM])$": r"HE\2\1",
    r"UK([BC])": r"U\1",
    r"^(\d+X\d+(?:X\d+)?)(U[BC])$": r"\2\1",
    r"^(\d+X\d+)X?(U[BC])X?(\d+)$": r"\2\1X\3",
    r"^(\d+U[BC]\d\d)$": r"\1.0",
    r"^(U[BC])(\d+)X(\d\d\.\d)$": r"\2\1\3",
}


class TableUnits(Word):
    """The unit of a table that states none."""

    def __init__(self) -> None:
        super().__init__(*UNITS)

    def match(self, raw: Any) -> str | None:
        word = re.sub(r"met(re|er)s?$", "m", str(raw).strip().lower()).replace("milli", "m").replace("centi", "c")
        return super().match({"inch": "in", "inches": "in"}.get(word, word))


@dataclass(frozen=True)
class SectionRow:
    """A section as formulas see it: a function from a column's name to its symbol."""

    symbol: SymbolOf
    welded: bool

    def __call__(self, column: str) -> Q:
        return self.symbol(column, *(COLUMNS | _DERIVED)[column])


class Sections(Kind[SectionRow]):
    """A section's name, a family, or a table in a CSV or xlsx file."""

    def __init__(self, units: str | None = None) -> None:
        self.units = units

    def within(self, given: Mapping[str, Any]) -> Sections:
        return Sections(TableUnits().match(given[UNITS_KEY])) if UNITS_KEY in given else self

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if reference := table_reference(raw, folder):
            path, name = reference
            file = (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()
            table = read_file(path, self.units)
            rows, note = ([_row(table, name, file)], "") if name else _all_rows(table, file)
            values = map(section_value, rows)
            return [replace(each, text=f"{file}: {each.text}", label=each.text, note=note) for each in values]
        if re.search(r"(?i)\.(xls|xlsb|ods|txt|tsv)\b", str(raw)[:2000]):
            raise ValueError("A table of sections is a .csv or .xlsx file. Save it as CSV or as .xlsx.")
        stock, keys = shelf("sections"), _spellings(str(raw)[:100])
        if found := next(filter(None, map(stock.find, keys)), None):
            return [item.value for item in found]
        hint = _nearest(keys[1]) or (
            " Give a name (IPE 400, W21X50, UB 457x191x67) or a family (IPE, W24, UB): `beamrules list sections` shows"
            " them. For any other section, give its dimensions in a CSV file."
        )
        raise ValueError(f"Unknown section {quoted(raw)}.{hint}")

    def bind(self, value: Value, symbol: SymbolOf) -> SectionRow:
        return SectionRow(symbol, value.data == WELDED)

    def doubt(self, value: Value) -> str | None:
        depth = value.numbers["h"]
        unlikely = f"{value.label} is {depth * 1000:g} mm deep. Check the units of its table."
        return " ".join(filter(None, (None if 0.06 <= depth <= 3 else unlikely, value.note))) or None


def _spellings(name: str) -> list[str]:
    """The name as typed, as it is in stock, and with the letters that a British name may lack."""
    key = typed = name_key(name)
    for pattern, respelt in _RESPELLINGS.items():
        key = re.sub(pattern, respelt, key)
    return [typed, key, *(family + key for family in ("UB", "UC") if re.fullmatch(r"\d+X\d+X\d+", key))]


def _row(table: Table, name: str, file: str) -> Row:
    """By its name, or else by what another column calls it."""
    key = name_key(name)
    entries: list[Row | Skipped] = [*table.rows, *table.skipped]
    found = [each for each in entries if name_key(each.names[0]) == key]
    found = found or [each for each in entries if key in map(name_key, each.names)]
    if not found or (len(found) > 1 and name_key(found[0].names[0]) != key):
        names = ", ".join(each.names[0] for each in (found or table.rows)[:_MOST_NAMED])
        fault = "several sections" if found else "no section"
        raise ValueError(f"{file} has {fault} {quoted(name)}. Give a name as the file has it, such as: {names}.")
    if isinstance(last := found[-1], Skipped):
        raise ValueError(f"{file}, {last}")
    return last


def _all_rows(table: Table, file: str) -> tuple[list[Row], str]:
    """The rows that one search can choose from, and a warning that names the others."""
    faulty = [f"{file}, {each}" for each in table.skipped if each.faulty]
    notes = faulty[:_MOST_NAMED] + [f"{len(faulty) - _MOST_NAMED} more rows have faults."] * (len(faulty) > _MOST_NAMED)
    others = [each for each in table.skipped if not each.faulty]
    if not table.rows:
        notes += [f"{file}, {each}" for each in others[:1]]
        raise ValueError("\n".join(notes) or f"{file} lists no section. Add one row for each.")
    notes = [f"Skipped {note}" if note in faulty else note for note in notes]
    if others:
        notes.append(f"Skipped the rows of {file} that are no I section: {_some(others)}.")
    rolled = [row for row in table.rows if not row.welded]
    if rolled and (welded := [row for row in table.rows if row.welded]):
        notes.append(
            f"Skipped the welded sections of {file}, since one search cannot mix them with rolled ones: "
            f'{_some(welded)}. Name them to use them, as in "{file}: {welded[0].names[0]}".'
        )
    return rolled or table.rows, " ".join(notes)


def _some(rows: Sequence[Row | Skipped]) -> str:
    more = f" and {len(rows) - _MOST_NAMED} more" * (len(rows) > _MOST_NAMED)
    return ", ".join(quoted(row.names[0]) for row in rows[:_MOST_NAMED]) + more


def _nearest(key: str) -> str:
    """Only a section that is physically near is suggested: W14X17.2 is spelt like W14X176, and is a tenth of it."""

    def form(name: str) -> str:
        return re.sub(r"\d+(\.\d+)?", "#", name_key(name))

    def sizes(name: str) -> list[float]:
        return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", name)]

    names = (name for item in shelf("sections").items for name in (item.name, *item.aliases))
    return near(sizes(key), {name: sizes(name) for name in names if form(name) == form(key) and all(sizes(name))})


def near(wanted: Sequence[float], sizes: Mapping[str, Sequence[float]]) -> str:
    """A sentence that offers the name whose sizes are nearest to `wanted`, if each is within 6 %."""
    gaps = {
        name: [abs(a - b) / b for a, b in zip(wanted, size, strict=True)]
        for name, size in sizes.items()
        if len(size) == len(wanted)
    }
    close = [name for name in gaps if max(gaps[name], default=1) <= 0.06]
    return f" Did you mean {min(close, key=lambda name: sum(gaps[name]))}?" if close else ""
