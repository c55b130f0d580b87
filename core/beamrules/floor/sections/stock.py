"""The named sections, steel grades and meshes that plugins supply."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

from beamrules.errors import PluginError, quoted
from beamrules.floor.sections import bundled
from beamrules.floor.sections.tables.rows import Row, read_file, read_records
from beamrules.rules import Amount, MPa, Value, m, mm
from beamrules.rules.kinds import name_key

Goods = Literal["sections", "grades", "meshes"]
GOODS: tuple[Goods, ...] = ("sections", "grades", "meshes")

FAMILIES = ("IPE", "HEA", "HEB", "HEM", "W")
"""Those that formulas can tell apart, as a price may."""
WELDED = "welded"


@dataclass(frozen=True, eq=False)
class Item:
    value: Value
    family: str = ""
    aliases: tuple[str, ...] = ()
    caution: str = ""
    """A warning for every result that uses it."""

    @property
    def name(self) -> str:
        return str(self.value.text)


@dataclass
class Shelf:
    """The items of one kind, each with the plugin that it comes from."""

    items: dict[Item, str] = field(default_factory=dict)

    @cached_property
    def _named(self) -> dict[str, list[Item]]:
        named: dict[str, list[Item]] = {}
        for item in self.items:
            for key in {name_key(name) for name in (item.name, *item.aliases)}:
                named.setdefault(key, []).append(item)
        return named

    @cached_property
    def _grouped(self) -> dict[str, list[Item]]:
        """By family, and by series: W24, W610, UB 457, UB 457x191 and 460UB."""
        grouped: dict[str, list[Item]] = {}
        for item in self.items:
            keys = [name_key(name) for name in (item.name, *item.aliases) if "h" in item.value.numbers]
            series = [key[: end.start()] for key in keys for end in re.finditer(r"(?<=\d)X|(?<=\dU[BC])", key)]
            for key in {name_key(item.family), *series} - {""}:
                grouped.setdefault(key, []).append(item)
        return grouped

    def find(self, name: str) -> list[Item]:
        """The item of this name, or the members of this family. No plugin can replace another's numbers."""
        key = name_key(name)
        found = [self._only(key)] if key in self._named else self._grouped.get(key, [])
        return list(dict.fromkeys(self._only(name_key(item.name)) for item in found))

    def _only(self, key: str) -> Item:
        first, *others = self._named[key]
        for other in others:
            if other.value.numbers != first.value.numbers:
                both = f"{self.items[first]} and {self.items[other]}"
                raise PluginError(f"{other.name} is provided by both {both}, with other numbers. Rename or remove one.")
        return first


def section_value(row: Row, family: str = "") -> Value:
    flags = {each: float(each == family) for each in FAMILIES}
    return Value(row.names[0], row.numbers | flags, data=WELDED if row.welded else None, named=True)


def _sections(tables: Iterable[Any]) -> Iterator[Item]:
    for given in [tables] if isinstance(tables, str | os.PathLike) else tables:
        if isinstance(given, Mapping):
            raise ValueError("Give a list of tables. Each is the path of a file, or a list of rows.")
        table = read_file(Path(given)) if isinstance(given, str | os.PathLike) else read_records(list(given))
        for fault in (each for each in table.skipped if each.faulty):
            raise ValueError(f"In a table of sections, {fault}")
        for row in table.rows:
            family = row.family or next(iter(re.findall(r"[^\W\d_]+", row.names[0])), "").upper()
            yield Item(section_value(row, family), family, tuple(row.aliases))


def _amount(name: str, given: Any, kind: Amount) -> Value:
    if not (isinstance(name, str) and re.fullmatch(r"(?=.*[A-Za-z])[\w ./+-]{1,40}", name)):
        raise ValueError(f"{quoted(name)} is no name. Use up to 40 letters, digits, spaces and the signs . / + -.")
    try:
        value = kind.measure(given)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return Value(name, value.numbers, value.unit, named=True)


def _grades(grades: Mapping[str, Any]) -> Iterator[Item]:
    for name, given in grades.items():
        stress, caution = given if isinstance(given, tuple) else (given, "")
        yield Item(_amount(name, stress, Amount(MPa)), caution=caution and f"{name} is taken as {stress}. {caution}")


def _meshes(families: Mapping[str, Mapping[str, Any]]) -> Iterator[Item]:
    for family, meshes in families.items():
        items = (Item(_amount(name, area, Amount(mm**2 / m)), family) for name, area in meshes.items())
        yield from sorted(items, key=lambda item: item.value.number)


def unpacked(goods: Goods, supplied: Any) -> list[Item]:
    """What a hook returned. Raises PluginError with the remedy."""
    try:
        if goods == "sections":
            return list(_sections(supplied))
        if not isinstance(supplied, Mapping):
            raise ValueError("Return a dict by name.")
        if goods == "meshes" and not all(isinstance(each, Mapping) for each in supplied.values()):
            raise ValueError('Return a dict for each family, as in {"SL": {"SL82": "227 mm2/m"}}.')
        return list(_grades(supplied) if goods == "grades" else _meshes(supplied))
    except ValueError as error:
        raise PluginError(f"beamrules_{goods}: {error}") from None


@cache
def _bundled(goods: Goods) -> Shelf:
    return Shelf(dict.fromkeys(unpacked(goods, getattr(bundled, goods)()), "beamrules"))


_supplier: Callable[[Goods], Shelf] = _bundled


def supply_from(supplier: Callable[[Goods], Shelf]) -> None:
    """The registry stands above this folder, and so hands its shelves down. Until then the bundled ones serve."""
    global _supplier
    _supplier = supplier


def shelf(goods: Goods) -> Shelf:
    return _supplier(goods)
