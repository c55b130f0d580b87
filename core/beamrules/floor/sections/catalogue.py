"""Catalogues of rolled I sections: the bundled ones, and the user's own CSV files."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from beamrules.errors import quoted
from beamrules.floor.sections.section_table import COLUMNS as COLUMNS
from beamrules.floor.sections.section_table import Row, read_table
from beamrules.rules import Kind, Q, Value, ft, inch, lb, m, mm, one
from beamrules.rules.kinds import SymbolOf, name_key
from beamrules.rules.text import csv_reference, read_text

FAMILIES = ("IPE", "HEA", "HEB", "HEM", "W")

_DERIVED = {
    "h_r": (mm, "Depth of the layer that stands for the root fillets."),
    "u": (m, "Perimeter of the section."),
} | {family: (one, f"1 for a section of the family {family}, else 0.") for family in FAMILIES}

# The spandrel between a square and its quarter circle, for a radius of 1.
_FILLET_AREA = 1 - math.pi / 4
_FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
_FILLET_INERTIA = 1 - 5 * math.pi / 16 - _FILLET_AREA * _FILLET_CENTROID**2

# How far a tabulated property may lie from the computed one. Torsion constants depend much on the fillets.
_LEEWAY = dict.fromkeys(("A", "I_y", "W_el", "W_pl", "I_z"), 1.1) | {"I_w": 1.25, "I_t": 2}
_MOST_FAULTS = 10


class Sections(Kind[Callable[[str], Q]]):
    """A section's name, a family or a CSV file. Formulas see a function from a column's name to its symbol."""

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if reference := csv_reference(raw, folder):
            return _own_sections(*reference, folder)
        if str(raw).lower().endswith((".xlsx", ".xls", ".ods", ".txt")):
            raise ValueError("A table of sections is a .csv file. Save it as CSV.")
        key = re.sub(r"^HE(\d*)([ABM])$", r"HE\2\1", name_key(str(raw)[:100]))
        if found := _named(key):
            return found
        hint = _nearest(key) or (
            f" Give a bundled name (IPE 400, W21X50) or family ({', '.join(FAMILIES)}, W24)."
            " For any other section, give its dimensions in a CSV file."
        )
        raise ValueError(f"Unknown section {quoted(raw)}.{hint}")

    def bind(self, value: Value, symbol: SymbolOf) -> Callable[[str], Q]:
        return lambda column: symbol(column, *(COLUMNS | _DERIVED)[column])

    def doubt(self, value: Value) -> str | None:
        depth = value.numbers["h"]
        unlikely = f"{value.label} is {depth * 1000:g} mm deep. Check the units of its table."
        return None if 0.06 <= depth <= 3 else unlikely


@lru_cache(maxsize=64)
def _named(key: str) -> list[Value]:
    """The bundled section or family of this name."""
    sections = _bundled()
    if key in sections:
        return [sections[key]]
    pattern = rf"{key}\d.*" if key in FAMILIES else rf"{key}X.*" if re.fullmatch(r"W\d+", key) else "$"
    return [section for name, section in sections.items() if re.fullmatch(pattern, name)]


def _own_sections(path: Path, name: str | None, folder: Path) -> list[Value]:
    if not os.path.isfile(path):
        raise ValueError(f"There is no file {path}. A path starts from the folder of the problem file.")
    file = (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()
    sections = _sections(read_text(path), file)
    if name and name_key(name) not in sections:
        names = ", ".join([section.text for section in sections.values()][:_MOST_FAULTS])
        raise ValueError(f"{file} has no section {quoted(name)}. Give a name as the file has it, such as: {names}.")
    chosen = [sections[name_key(name)]] if name else sections.values()
    return [replace(section, text=f"{file}: {section.text}", label=section.text) for section in chosen]


def _nearest(key: str) -> str:
    """Only a section that is physically near is suggested: W460X52 is spelt like W40X655, and is a W18X35."""
    if typed := re.fullmatch(r"(IPE|HE[ABM]|W)(\d{1,4})(?:X(\d{1,4}(?:\.\d+)?))?", key):
        family, wanted = typed[1], [float(number) for number in typed.groups()[1:] if number]
        if family == "W" and len(wanted) == 2 and wanted[0] >= 100:  # mm and kg/m
            wanted = [wanted[0] * mm.scale / inch.scale, wanted[1] * ft.scale / lb.scale]
        sizes = {each.text: tuple(map(float, re.findall(r"[\d.]+", each.text))) for each in _named(family)}
        return near(wanted, sizes)
    return ""


def near(wanted: Sequence[float], sizes: Mapping[str, Sequence[float]]) -> str:
    """A sentence that offers the name whose sizes are nearest to `wanted`, if each is within 6 %."""
    gaps = {
        name: [abs(a - b) / b for a, b in zip(wanted, size, strict=True)]
        for name, size in sizes.items()
        if len(size) == len(wanted)
    }
    close = [name for name in gaps if max(gaps[name]) <= 0.06]
    return f" Did you mean {min(close, key=lambda name: sum(gaps[name]))}?" if close else ""


@cache
def _bundled() -> dict[str, Value]:
    files = (Path(__file__).parents[1] / "data" / name for name in ("european.csv", "american.csv"))
    return {key: each for file in files for key, each in _sections(read_text(file), file.name, own=False).items()}


@lru_cache(maxsize=8)
def _sections(text: str, file: str, own: bool = True) -> dict[str, Value]:
    """The sections of a table, by their name_key."""
    faults: list[str] = []
    rows: dict[str, Row] = {}
    sections = {}
    try:
        for row in read_table(text, faults):
            first = rows.setdefault(name_key(row.name), row)
            flags = {family: float(not own and row.name.startswith(family)) for family in FAMILIES}
            try:
                if first.numbers != row.numbers:
                    raise ValueError(f"line {first.line} has this name too, with other numbers. Rename or remove one.")
                sections[name_key(row.name)] = Value(first.name, _completed(row.numbers) | flags, named=True)
            except ValueError as error:
                faults.append(f"line {row.line}: {row.name}: {error}")
    except ValueError as error:
        raise ValueError(f"{file}: {error}") from None
    if faults:
        more = [f"{len(faults) - _MOST_FAULTS} more lines have faults."] * (len(faults) > _MOST_FAULTS)
        raise ValueError("\n".join(f"{file}, {fault}" for fault in faults[:_MOST_FAULTS] + more))
    if not sections:
        raise ValueError(f"{file} lists no section. Add one row for each.")
    return sections


def _completed(given: dict[str, float]) -> dict[str, float]:
    """The given numbers, and from the dimensions those that are not given."""
    h, b, t_w, t_f = (given[name] for name in ("h", "b", "t_w", "t_f"))
    r = given.get("r", given.get("k", t_f) - t_f)
    h_w = h - 2 * t_f
    if r < 0 or h_w <= 2 * r or b <= t_w + 2 * r or b <= t_f:
        raise ValueError("its flanges, web and fillets do not fit its depth and width. Check the order of the columns.")
    fillets, offset = 4 * _FILLET_AREA * r**2, _FILLET_CENTROID * r
    own_inertia = 4 * _FILLET_INERTIA * r**4
    I_y = (b * h**3 - (b - t_w) * h_w**3) / 12 + own_inertia + fillets * (h_w / 2 - offset) ** 2
    bulb = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)
    computed = {
        "r": r,
        "k": t_f + r,
        "A": 2 * b * t_f + h_w * t_w + fillets,
        "I_y": I_y,
        "W_el": 2 * given.get("I_y", I_y) / h,
        "W_pl": b * t_f * (h - t_f) + t_w * h_w**2 / 4 + fillets * (h_w / 2 - offset),
        "I_z": (2 * t_f * b**3 + h_w * t_w**3) / 12 + own_inertia + fillets * (t_w / 2 + offset) ** 2,
        # El Darwish and Johnston's junction term, as in the mills' tables.
        "I_t": (2 * (b - 0.63 * t_f) * t_f**3 + h_w * t_w**3) / 3 + 2 * t_w / t_f * (0.145 + 0.1 * r / t_f) * bulb**4,
        "I_w": t_f * b**3 * (h - t_f) ** 2 / 24,
        "u": 2 * h + 4 * b - 2 * t_w - (8 - 2 * math.pi) * r,
        # The AISC Manual spreads the fillets down to k. With a true radius, this depth puts their centroid right.
        "h_r": max(r if "k" in given else 2 * offset, t_f / 100),
    }
    numbers = computed | given
    for name, leeway in _LEEWAY.items():
        if not computed[name] / leeway < numbers[name] < computed[name] * leeway:
            unit = COLUMNS[name][0]
            expected = f"{computed[name] / unit.scale:.4g} {unit.label()}"
            raise ValueError(f"its {name} is far from the {expected} of its dimensions. Check the column and its unit.")
    if numbers["W_el"] >= numbers["W_pl"]:
        raise ValueError("its elastic modulus exceeds its plastic one. Head the two columns W_el and W_pl.")
    return numbers
