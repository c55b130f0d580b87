"""`Problem`: what the user asks for, as a file or Python gives it."""

from __future__ import annotations

import copy
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from beamrules.errors import Fault, InputError
from beamrules.problem import document, tree
from beamrules.problem.files import refuse_overwriting, write_atomically
from beamrules.problem.keys import spellings
from beamrules.rules.reading import read_measure
from beamrules.rules.text import read_text, table_reference


class Problem:
    """The keys and tables of a problem file: `Problem(code="ec4-plastic", beam={"span": "9 m", ...}, ...)`.

    In Python, `code`, `cost`, `driver` and `beam["type"]` may also be classes, values may be Pint quantities, and
    lists may be arrays. It is validated when it is checked or optimized, and never changes.
    """

    def __init__(self, /, **tables: Any) -> None:
        self._data: dict[str, Any] = tree.copied(tables)
        self._values: dict[str, Any] | None = None
        self._path: Path | None = None
        """As the user named it, for messages."""
        self._file: Path | None = None
        self._lines: dict[str, int] = {}
        self._folder = Path.cwd()

    def replace(self, values: Mapping[str, Any]) -> Problem:
        """A copy with other values under dotted keys: `replace({"beam.span": "12 m"})`. None removes a key."""
        other = copy.copy(self)
        other._data, other._values = self.to_dict(), None
        if _outdates_segments(self._data, values):
            tree.assign(other._data, "studs.segments", None)
        for key, value in values.items():
            for alias in spellings(key)[1:]:
                tree.assign(other._data, alias, None)
            tree.assign(other._data, key, value)
        tables = tuple(f"{key.lower()}." for key in values)
        other._lines = {key: line for key, line in self._lines.items() if not key.startswith(tables)}
        other._lines |= {key.lower(): 0 for key in values}
        return other

    def to_dict(self) -> dict[str, Any]:
        """The tables, as `Problem(**tables)` takes them."""
        data: dict[str, Any] = tree.copied(self._data)
        return data

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a problem file. It may not be one that this problem was read from."""
        refuse_overwriting(Path(path), files_of(self))
        stored = _storable(self.replace({"format": None})._data, "", self._folder, Path(os.path.realpath(path)).parent)
        write_atomically(Path(path), document.dumps({"format": 1} | stored))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._data == other._data

    def __repr__(self) -> str:
        return f"Problem({', '.join(f'{key}={value!r}' for key, value in self._data.items())})"


def path_of(problem: Problem) -> Path | None:
    """The problem's file, as the user named it."""
    return problem._path


def folder_of(problem: Problem) -> Path:
    """Where the files that the problem names are looked for."""
    return problem._folder


def values_of(problem: Problem) -> Mapping[str, Any]:
    """The raw values, by their dotted keys in lower case."""
    if problem._values is None:
        problem._values = {key.lower(): raw for key, raw in tree.flatten(problem._data)}
    return problem._values


def in_folder(tables: Mapping[str, Any], folder: Path) -> Problem:
    problem = Problem(**tables)
    problem._folder = folder
    return problem


def files_of(problem: Problem) -> list[Path]:
    """The problem file, and the tables that it names."""
    lists = [raw if isinstance(raw, list) else [raw] for key, raw in tree.flatten(problem._data) if _is_input(key)]
    named = [table_reference(raw, problem._folder) for values in lists for raw in values]
    return list(dict.fromkeys(filter(None, [problem._file, *(each and each[0] for each in named)])))


def with_lines(problem: Problem, error: InputError) -> InputError:
    """`error`, with the problem's file and the line of each key, in the order of the lines."""

    def line(key: str) -> int | None:
        while key and key not in problem._lines:
            key = key.rpartition(".")[0]
        return problem._lines.get(key) or None

    faults = [replace(fault, line=fault.line or line(fault.key.lower()[:200])) for fault in error.faults]
    faults.sort(key=lambda fault: (fault.line is None, fault.line or 0))
    return InputError(*faults, source=error.source or str(problem._path or ""))


def _outdates_segments(data: dict[str, Any], values: Mapping[str, Any]) -> bool:
    """A saved design gives its count with its segments. Another count, or other loads, need a new layout."""
    keys = {key.lower() for key in values}
    if not keys & {"studs.count", "studs.spacing", "loads", "loads.point"} and not any(
        re.fullmatch(r"loads\.point\.\d+(\.at)?", key) for key in keys
    ):
        return False
    return {"studs.count", "studs.segments"} <= {key.lower() for key, _ in tree.flatten(data)}


def _is_input(key: str) -> bool:
    return key.lower().partition(".")[0] not in ("title", "project", "rules")


def _storable(value: Any, key: str, source: Path, target: Path) -> Any:
    """`value` as TOML can hold it, for a file that moves from the folder `source` to `target`."""
    if isinstance(value, dict):
        return {name: _storable(each, f"{key}.{name}".lstrip("."), source, target) for name, each in value.items()}
    if isinstance(value, list):
        return [_storable(each, key, source, target) for each in value]
    if isinstance(value, type):
        return getattr(value, "id", "")
    if isinstance(value, bool | int | float):
        return value
    if _is_input(key) and (reference := table_reference(value, source)):
        file = os.path.realpath(reference[0])
        with suppress(ValueError):  # on another drive
            file = os.path.relpath(file, target)
        return ": ".join(filter(None, (Path(file).as_posix(), reference[1])))
    with suppress(ValueError):
        return value if isinstance(value, str) else read_measure(value).text
    return str(value)


def load(path: str | os.PathLike[str]) -> Problem:
    """Read a problem file."""
    path = Path(path)
    try:
        text = read_text(path, document.MAX_BYTES)
    except ValueError as error:
        raise InputError(Fault("", str(error))) from None
    tables = document.parse(text, str(path))
    try:
        problem = Problem(**tables)
    except InputError as error:
        raise InputError(*error.faults, source=str(path)) from None
    problem._path, problem._file, problem._lines = path, path.resolve(), document.key_lines(text)
    problem._folder = problem._file.parent
    return problem
