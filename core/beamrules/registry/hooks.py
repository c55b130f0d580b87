"""The hooks through which every part, section, grade and mesh arrives, built-in or not.

A plugin is a module named by an entry point in the group "beamrules". It marks its functions with
`beamrules.rules.hookimpl`.
"""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any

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


@hookspec
def beamrules_sections() -> Iterable[str | PathLike[str] | Sequence[Mapping[str, Any]]]:
    """Tables of I sections: the path of a CSV or xlsx file, or rows such as {"name": "B 400", "h": "400 mm", ...}."""
    raise NotImplementedError


@hookspec
def beamrules_grades() -> Mapping[str, Any]:
    """Yield stresses by name: {"E250": "250 MPa"}. A pair of a stress and a sentence adds a warning to results."""
    raise NotImplementedError


@hookspec
def beamrules_meshes() -> Mapping[str, Mapping[str, Any]]:
    """Areas per width, by family and name: {"SL": {"SL82": "227 mm2/m"}}."""
    raise NotImplementedError
