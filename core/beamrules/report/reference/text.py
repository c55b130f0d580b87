"""A reference page for a terminal. Formulas are too long for a table's cell, so each gets lines of its own."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from beamrules.records.reference import Reference, Section


class Line(NamedTuple):
    text: str
    heading: bool = False


def as_lines(page: Reference, width: int) -> Iterator[Line]:
    yield Line(f"{page.id} ({page.role})", True)
    for paragraph in page.preamble:
        yield from _wrapped("", paragraph, width)
    for section in page.sections:
        table = f"settings.{page.id}"
        shared = all(row[0].startswith(f"{table}.") for row in section.rows)
        yield Line("")
        yield Line(section.title + f", under [{table}]" * shared, True)
        for lead, text in _entries(section, f"{table}." * shared):
            yield from _wrapped(lead, text, width)


def _entries(section: Section, prefix: str) -> Iterator[tuple[str, str]]:
    """Each paragraph, and what stands to its left."""
    names = [row[0].removeprefix(prefix) for row in section.rows]
    for name, row in zip(names, section.rows, strict=True):
        cells = dict(zip(section.columns, row, strict=True))
        unit, clause = cells.get("Unit"), cells.get("Clause")
        notes = (cells.get("Meaning") or cells.get("Warning"), unit and f"In {unit}.", clause and f"[{clause}]")
        note = " ".join(filter(None, notes))
        if len(row) == 1:
            yield "  - ", name
        elif "Formula" in cells:
            yield f"  {name} = ", cells["Formula"]
            yield "      ", note
        elif "Condition" in cells:
            yield f"  {name}: ", cells["Condition"]
            yield "      ", note
        elif "Default" in cells:
            pad = max(len(each) + len(other[1]) for each, other in zip(names, section.rows, strict=True)) + 3
            setting = f"{name} ({row[1]})" if row[1] in ("optional", "required", "depends") else f"{name} = {row[1]}"
            yield f"  {setting:{min(pad, 42)}}  ", note
        else:
            yield f"  {name:{max(map(len, names))}}  ", note


def _wrapped(lead: str, text: str, width: int) -> Iterator[Line]:
    indent = " " * min(len(lead), width // 2)
    lines = textwrap.wrap(text, width, initial_indent=lead, subsequent_indent=indent, break_on_hyphens=False)
    yield from map(Line, lines or [lead.rstrip()] * bool(lead.strip()))
