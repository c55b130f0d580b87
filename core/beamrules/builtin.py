"""Registers the built-in members and drivers, through the same hooks as any plugin."""

from beamrules.rules import hookimpl


@hookimpl
def beamrules_members() -> list[type]:
    from beamrules.floor import Rolled, Tapered, Truss, Welded

    return [Rolled, Tapered, Truss, Welded]


@hookimpl
def beamrules_drivers() -> list[type]:
    from beamrules.solve.drivers import DRIVERS

    return list(DRIVERS)
