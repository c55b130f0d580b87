"""A reference page as Markdown, for docs/reference."""

from __future__ import annotations

import re

from beamrules.records.reference import Reference

_CODE = ("Key", "Name", "Symbol", "Condition", "Formula")


def as_markdown(page: Reference) -> str:
    blocks = [f"# {page.id}", *map(_escaped, page.preamble)]
    for section in page.sections:
        blocks.append(f"## {section.title}")
        cells = [[*map(_cell, section.columns, row)] for row in section.rows]
        if len(section.columns) == 1:
            blocks.append("\n".join(f"- {cell}" for (cell,) in cells))
        else:
            rows = [section.columns, ["---"] * len(section.columns), *cells]
            blocks.append("\n".join(f"| {' | '.join(row)} |" for row in rows))
    return "\n\n".join(blocks) + "\n"


def _cell(column: str, text: str) -> str:
    return f"`{text}`" if column in _CODE else _escaped(text)


def _escaped(text: str) -> str:
    return re.sub(r"([*|<])", r"\\\1", text)
