"""The values of a varied key, as people type them. Whatever could mean two things is refused."""

from __future__ import annotations

import re
from typing import Any

from beamrules.errors import quoted
from beamrules.problem.document import parse_value
from beamrules.problem.tree import is_range

_FORMS = 'Write a list, "6 m, 8 m, 10 m", or a range, "6 m..12 m step 1 m".'
_RANGE = re.compile(r"(?i)(?:from )?([^;]+?) ?(?:\.\.\.?|…| to ) ?([^;]+?)(?:[ ,]+(?:step|by)[ =]*(.+)| ?: ?(.+))?")
_BARE = re.compile(r"[+-]?[\d.,]+")
_WITH_UNIT = re.compile(r"[+-]?[\d.,]+ ?([^\d\s.,].*)")
_LONGEST_RANGE = 600


def read_notation(text: str, *, numeric: bool, whole: bool = False) -> Any:
    """A list, a range as a table, or one value. Raises ValueError with the remedy.

    Only a `numeric` key takes a range, and only a key that is not `whole` can have a decimal comma.
    """
    text = " ".join(text.split())
    if not text:
        raise ValueError(f"No values are given. {_FORMS}")
    if text.startswith(("[", "{")) and not re.search(r"[\]}] ?;", text):
        return with_units(parse_value(text))
    if len(text) > 2 and text[0] == text[-1] in "\"'" and text[0] not in text[1:-1]:
        text = text[1:-1]
    if numeric and len(text) < _LONGEST_RANGE:
        if match := _RANGE.fullmatch(text):
            ends = {"min": match[1], "max": match[2], "step": match[3] or match[4]}
            return with_units({name: value for name, value in ends.items() if value})
        if re.fullmatch(r"[\d.][^:;]*:[^:;]+:[^:;]+|[\d.,]+ ?[A-Za-z]* ?[-–] ?[\d.,]+ ?[A-Za-z]*( step .+)?", text):
            raise ValueError(f"{quoted(text)} could be read in several ways. {_FORMS}")
    entries = [each.strip() for each in _split(text, decimal=numeric and not whole)]
    if len(entries) == 1:
        return text
    return with_units([parse_value(each) for each in entries if each])


def _split(text: str, decimal: bool) -> list[str]:
    if ";" in text:
        return text.split(";")
    entries = text.split(",")
    if not decimal or "." in text:
        if decimal and re.search(r"\d,\d", text) and ", " in text:
            raise ValueError("Some commas could mark decimals or thousands. Separate the values with semicolons.")
        return entries
    if len(apart := re.split(r"(?<!\d),|,(?!\d)", text)) > 1 or len(entries) == 1:
        return apart
    numbers = [int(match[0]) for each in entries if (match := re.match(r"\d{1,18}", each))]
    if len(numbers) == len(entries) > 2 and numbers == sorted(set(numbers)):
        return entries
    raise ValueError(
        f"A comma in {quoted(text)} could mark decimals. Put a space after each comma of a list, or use decimal points."
    )


def with_units(values: Any) -> Any:
    """A unit that is written once serves the bare numbers too: "6, 8, 10 m" and "6..12 m step 2"."""
    if is_range(values):
        return dict(zip(values, with_units(list(values.values())), strict=True))
    if not isinstance(values, list):
        return values
    texts = [str(each).strip() for each in values]
    units = {(match := _WITH_UNIT.fullmatch(text)) and match[1] for text in texts if not _BARE.fullmatch(text)}
    if len(units) != 1 or not (unit := units.pop()):
        return values
    return [f"{text} {unit}" if _BARE.fullmatch(text) else each for text, each in zip(texts, values, strict=True)]
