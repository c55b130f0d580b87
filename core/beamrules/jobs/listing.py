"""`catalogue`: the sections, grades and meshes that a problem can name."""

from __future__ import annotations

import os
import warnings
from pathlib import Path
from typing import Any

from beamrules import registry
from beamrules.errors import Faults
from beamrules.floor.sections.catalogue import Sections, TableUnits
from beamrules.floor.sections.materials import STEEL_DENSITY
from beamrules.floor.sections.properties import COLUMNS
from beamrules.floor.sections.stock import Item
from beamrules.records.result import Measure
from beamrules.rules import Unit, Value, Word, kg, m
from beamrules.rules.units import System


def catalogue(
    name: str | os.PathLike[str] = "sections", *, section_units: str | None = None, units: str = "SI"
) -> list[dict[str, Any]]:
    """All "sections", "grades" or "meshes", or the sections that `name` offers as a value of `beam.section`.

    `section_units` is for a table that states no units. `units` is "SI" or "US", and says how numbers are shown.
    """
    faults, folder = Faults(), Path.cwd()
    with faults.under("units"):
        system: System = Word("SI", "US").read(units, folder)[0].text
    with faults.under("beam.section_units"):
        kind = Sections(TableUnits().read(section_units, folder)[0].text if section_units else None)
    faults.raise_any()

    shelf, name = registry.installed().shelf, os.fspath(name)
    if name.lower() == "grades":
        return [_amount(item, "f_y", system) | {"note": item.caution} for item in shelf("grades").items]
    if name.lower() == "meshes":
        return [_amount(item, "area", system) | {"family": item.family} for item in shelf("meshes").items]
    stock = {item.value: item for item in shelf("sections").items}
    with faults.under("beam.section"):
        values = list(stock) if name.lower() == "sections" else kind.read(name, folder)
    faults.raise_any()
    if values and values[0].note:
        warnings.warn(values[0].note, stacklevel=2)
    return [_section(stock.get(value) or Item(value), system) for value in values]


def _measure(number: float, unit: Unit, system: System) -> Measure:
    shown = unit.shown_in(system)
    return Measure(float(f"{number / shown.scale:.12g}"), shown.pint(), shown.label())


def _amount(item: Item, key: str, system: System) -> dict[str, Any]:
    return {"name": item.name, key: _measure(item.value.number, item.value.unit, system)}


def _section(item: Item, system: System) -> dict[str, Any]:
    value: Value = item.value
    return {
        "name": value.label or item.name,
        "family": item.family,
        "aliases": list(item.aliases),
        "mass": _measure(STEEL_DENSITY.si * value.numbers["A"], kg / m, system),
    } | {column: _measure(value.numbers[column], unit, system) for column, (unit, _) in COLUMNS.items()}
