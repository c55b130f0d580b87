"""The design space of two inputs, as arrays over a grid."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from beamrules.rules.kinds import Value

Array = NDArray[Any]


@dataclass(frozen=True)
class Axis:
    """Places are in the problem's units. For a catalogue they are the numbers of its rows."""

    key: str
    label: str
    places: Array
    value: Value
    """The input at every place."""
    offered: dict[float, str]
    """The places and names of listed choices."""
    at: float
    """The place of the design."""
    catalogue: bool = False


@dataclass(frozen=True)
class Space:
    """Each array has a row for each place of `y`, and a column for each place of `x`."""

    x: Axis
    y: Axis
    utilizations: dict[str, Array]
    """The worst of each check. Infinite where there is no capacity."""
    in_scope: Array
    passes: Array
    objective: Array | None
    """In the problem's units."""
    coarse: bool
