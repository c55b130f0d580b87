"""The files that a sweep reads, packed by content, so that any machine solves the same cases."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from beamrules import registry
from beamrules.rules.reading import read_measure
from beamrules.rules.text import MAX_TABLE_BYTES, table_reference


@dataclass
class Parcel:
    tables: dict[str, bytes] = field(default_factory=dict)
    """Tables of sections, by the name under which the packed values refer to them."""
    plugins: dict[str, bytes] = field(default_factory=dict)
    """Plugin files, by their path where the sweep started."""
    sources: list[Path] = field(default_factory=list)

    def pack(self, value: Any, folder: Path, key: str = "") -> Any:
        """`value` in plain types, and with each table taken in."""
        if key.lower().partition(".")[0] in ("title", "rules") or isinstance(value, type | bool | int | float):
            return value
        if isinstance(value, dict):
            return {name: self.pack(each, folder, f"{key}.{name}".lstrip(".")) for name, each in value.items()}
        if isinstance(value, list):
            return [self.pack(each, folder, key) for each in value]
        if (reference := table_reference(value, folder)) and reference[0].is_file():
            return ": ".join(filter(None, (self._take(reference[0]), reference[1])))
        with suppress(ValueError):
            return value if isinstance(value, str) else read_measure(value).text
        return str(value)

    def _take(self, path: Path) -> str:
        if path not in self.sources:
            self.sources.append(path)
            with path.open("rb") as file:
                name = f"{len(self.sources)}/{path.name}" if path.name in self.tables else path.name
                self.tables[name] = file.read(MAX_TABLE_BYTES + 1)
        return list(self.tables)[self.sources.index(path)]

    def take_plugins(self) -> None:
        parts = [part for role in registry.ROLES for part in registry.installed().parts(role)]
        self.plugins = {str(path): path.read_bytes() for path in _plugin_files(parts)}

    def digests(self, parts: Iterable[type]) -> list[str]:
        """Of the tables, and of the plugin files behind `parts`."""
        contents = [*self.tables.values(), *(self.plugins[str(path)] for path in _plugin_files(parts))]
        return sorted(sha256(content.replace(b"\r\n", b"\n")).hexdigest() for content in contents)

    def unpack_tables(self, folder: Path) -> None:
        for name, content in self.tables.items():
            _written(folder / name, content)

    def load_plugins(self, folder: Path) -> None:
        """From where they lie if this machine has them, since a plugin may read files beside it."""
        for number, (name, content) in enumerate(self.plugins.items()):
            path = Path(name)
            if not (path.is_file() and path.read_bytes() == content):
                path = _written(folder / f"plugin-{number}" / path.name, content)
            registry.installed().load_file(path)


def _plugin_files(parts: Iterable[type]) -> list[Path]:
    """Those behind `parts`, and those that supply sections, grades or meshes."""
    names = [base.__module__ for part in parts for base in part.__mro__]
    names += registry.installed().stocking
    modules = [sys.modules.get(name) for name in dict.fromkeys(names) if name.startswith("beamrules_file_")]
    return [path for module in modules if module and (path := Path(module.__file__ or "").absolute()).is_file()]


def _written(path: Path, content: bytes) -> Path:
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)
    return path
