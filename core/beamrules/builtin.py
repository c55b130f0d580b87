"""Registers the built-in members, drivers, sections, grades and meshes, through the same hooks as any plugin."""

from collections.abc import Mapping
from pathlib import Path

from beamrules.floor.sections import bundled
from beamrules.rules import hookimpl


@hookimpl
def beamrules_sections() -> list[Path]:
    return bundled.sections()


@hookimpl
def beamrules_grades() -> Mapping[str, object]:
    return bundled.grades()


@hookimpl
def beamrules_meshes() -> Mapping[str, Mapping[str, str]]:
    return bundled.meshes()


@hookimpl
def beamrules_members() -> list[type]:
    from beamrules.floor import Rolled, Tapered, Truss, Welded

    return [Rolled, Tapered, Truss, Welded]


@hookimpl
def beamrules_drivers() -> list[type]:
    from beamrules.solve.drivers import DRIVERS

    return list(DRIVERS)
