"""The hooks through which every part arrives, built-in or not.

A plugin is a module named by an entry point in the group "beamrules". It marks its functions with
`beamrules.rules.hookimpl`.
"""

from collections.abc import Iterable

import pluggy

hookspec = pluggy.HookspecMarker("beamrules")


@hookspec
def beamrules_members() -> Iterable[type]:
    """Subclasses of beamrules.rules.Member."""
    raise NotImplementedError


@hookspec
def beamrules_codes() -> Iterable[type]:
    """Subclasses of beamrules.rules.DesignCode."""
    raise NotImplementedError


@hookspec
def beamrules_costs() -> Iterable[type]:
    """Subclasses of beamrules.rules.Cost."""
    raise NotImplementedError


@hookspec
def beamrules_drivers() -> Iterable[type]:
    """Subclasses of beamrules.solve.Driver."""
    raise NotImplementedError
