"""The formulas that only describe a member in a result: its reactions, and its rows of studs."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from beamrules.errors import InputError
from beamrules.floor.members.pieces import CASES
from beamrules.floor.span.layout import Listed, StudLayout
from beamrules.floor.span.statics import Loading
from beamrules.rules import Q, kN, m
from beamrules.rules.base import site_of

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor


class _EvenLayout(StudLayout):
    """For codes that only count the studs."""

    _analysis = True

    def report(self, *quantities: Q) -> None:
        """No check rests on it, so a result lists none of its quantities."""


@dataclass
class Outline:
    reactions: dict[str, tuple[Q, Q]] = field(default_factory=dict)
    """Unfactored, at the left and the right support, by load case. A continuous beam has none."""
    layout: StudLayout | None = None
    rows: list[Listed] = field(default_factory=list)
    is_checked: bool = False
    """Whether a code checks the layout. If not, the studs are evenly spaced."""

    @property
    def formulas(self) -> list[Q]:
        counts = self.layout.counts if self.layout else []
        return [*counts, *(each for group in (*self.reactions.values(), *self.rows) for each in group)]


def layouts_of(floor: Floor) -> list[StudLayout]:
    """Those that the codes have made."""
    return [each for each in site_of(floor).graph.rules if isinstance(each, StudLayout)]


def outline_of(floor: Floor) -> Outline:
    """It holds as much as the problem gives: a code that reads no loads or studs needs none."""
    outline, layouts = Outline(), layouts_of(floor)
    with suppress(InputError):
        is_simple = len(getattr(floor, "spans", [floor.span])) == 1
        if not floor.studs.absent and (layouts or (is_simple and "count" in vars(floor.studs))):
            even = Loading(floor.span, 1 * kN / m, [(place.x, 0 * kN) for place in floor.loads.places])
            layout = layouts[0] if layouts else floor.studs.analysis(_EvenLayout(even, floor.span))
            outline = Outline({}, layout, layout.listed(), bool(layouts))
        for case in CASES if is_simple else ():
            loading = floor.loads.reducible if case == "live" else getattr(floor.loads, case)
            outline.reactions[case] = loading.reactions["left"], loading.reactions["right"]
    return outline
