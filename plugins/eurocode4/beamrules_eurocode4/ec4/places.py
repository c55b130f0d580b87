"""The critical sections, 6.1.1(4), by the tags of their quantities."""

from __future__ import annotations

from beamrules.floor import Girder, Place
from beamrules.rules import Q


def station_tag(tag: str) -> str:
    """The subscript of the quantities at a station of a tapered beam."""
    return f"x{tag}" if tag else ""


def station_of(tag: str) -> str:
    """The station that has the section of a place."""
    return tag[1:] if tag.startswith("x") else ""


def critical_places(beam: Girder, peak: Q) -> dict[str, Place]:
    """The greatest moment with the tag "", each point load, and each change of section."""
    loads = beam.loads
    places = {"": loads.span.holding(peak, "midspan" if loads.are_uniform else "greatest moment")}
    places |= {f"F{i}": place for i, place in enumerate(loads.places, 1)}
    changes = {tag: station for tag, station in beam.stations.items() if tag and not station.x.is_zero}
    return places | {station_tag(tag): loads.span.holding(each.x, each.name) for tag, each in changes.items()}
