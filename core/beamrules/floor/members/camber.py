"""What a workshop can camber. This is practice, and the same under every code."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from beamrules.rules import Amount, Condition, OptionalInput, Q, Rules, advice, cases, check, ft, inch, least, m, mm

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor


class Workshop(Rules):
    greatest = OptionalInput(
        "limits.camber", Amount(mm, usual=[(10 * mm, 300 * mm)]), "Greatest camber.", symbol="c_max", free=False
    )
    least_span = OptionalInput(
        "limits.camber_span",
        Amount(m, zero=True, usual=[(2 * m, 20 * m)]),
        "Shortest span that is cambered.",
        symbol="L_camber",
        free=False,
    )
    least_web = OptionalInput(
        "limits.camber_web",
        Amount(mm, zero=True, usual=[(3 * mm, 20 * mm)]),
        "Thinnest web that is cambered.",
        symbol="t_camber",
        free=False,
    )

    def within_limits(self, camber: Q) -> Q:
        """As much of `camber` as the problem's limits allow."""
        for limit, size in self._limits():
            camber = cases((limit <= size, camber), otherwise=0, jump=True)
        return camber if self.greatest is None else least(camber, self.greatest)

    def _limits(self) -> Iterator[tuple[Q, Q]]:
        floor: Floor = self.member
        if self.least_span is not None:
            yield self.least_span, floor.span
        if self.least_web is not None and (section := getattr(floor, "section", None)):
            yield self.least_web, section.t_w

    @check("limits.camber", "detailing")
    def camber_limits(self, floor: Floor) -> Iterator[Condition]:
        """The camber is within its limit, and the beam is long enough and its web thick enough to be cambered."""
        if self.gives("beam.camber") and not isinstance(floor.given_camber, str):
            yield from (
                cases((floor.camber > 0, limit), otherwise=0, jump=True) <= size for limit, size in self._limits()
            )
            if self.greatest is not None:
                yield floor.camber <= self.greatest

    @advice()
    def short_for_camber(self, floor: Floor) -> Condition | None:
        """The beam is cambered, but its span is under 24 ft (7.3 m). Many workshops cannot bend so short a beam.
        Ask yours, and give the shortest span that it cambers as limits.camber_span."""
        if self.least_span is not None or not self._is_bent(floor):
            return None
        return (floor.camber <= 0) | (floor.span >= 24 * ft)

    @advice()
    def thin_for_camber(self, floor: Floor) -> Condition | None:
        """The beam is cambered, but its web is no thicker than 1/4 in (6.4 mm), and may buckle in the press.
        Ask your workshop, and give the thinnest web that it cambers as limits.camber_web."""
        if self.least_web is not None or not self._is_bent(floor):
            return None
        return (floor.camber <= 0) | (self.member.section.t_w > inch / 4)

    def _is_bent(self, floor: Floor) -> bool:
        """A rolled beam is bent to its camber. That of a welded one is cut into the web."""
        return self.gives("beam.camber") and getattr(getattr(floor, "section", None), "rolled", False)
