"""The braces of the top flange, as a problem gives them."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from beamrules.floor.members.lists import Several
from beamrules.floor.span.braces import Unbraced, braced_at, centred, fits_between, parts_for
from beamrules.floor.span.places import Place
from beamrules.rules import Amount, Condition, OptionalInput, Q, Rules, greatest, m, scope

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor


class Braces(Rules):
    given = OptionalInput(
        "beam.braces",
        Several(Amount(m, zero=True), "3 m, 6 m", "at loads", "continuous"),
        'Braces of the top flange: their places from the left support, "at loads" or "continuous".',
        symbol="brace",
        free=False,
    )

    @scope("beam.braces")
    def on_the_member(self, floor: Floor) -> list[Condition]:
        """A brace must stand between the supports."""
        if self.given is not None and self.gives("beam.unbraced_length"):
            self.refuse("beam.braces", "Give either beam.braces or beam.unbraced_length, not both.")
        return [x <= floor.span for x in self.given] if isinstance(self.given, list) else []

    @property
    def are_given(self) -> bool:
        return self.gives("beam.braces") or self.gives("beam.unbraced_length")

    @cached_property
    def longest(self) -> Q | None:
        """The greatest distance between braces. None if the flange is held all along."""
        floor: Floor = self.member
        if floor.given_unbraced_length is not None:
            return floor.given_unbraced_length
        if self.given == "continuous" or (floor.deck and floor.deck.transverse):
            return None
        return greatest(*(each.length for each in self._between(self._places()))) if self.given else floor.span

    @cached_property
    def lengths(self) -> list[Unbraced]:
        """Each length between braces that may govern. There is none if the flange is held all along."""
        floor: Floor = self.member
        if floor.L_b is None:
            return []
        self.report(floor.L_b)
        is_uniform = floor.loads.are_uniform
        if is_uniform and (not isinstance(self.given, list) or len(getattr(floor, "stations", ())) > 1):
            return [centred(floor.L_b, floor.span)]
        places = self._places() if floor.given_unbraced_length is None else self._implied(floor.given_unbraced_length)
        if places is None:
            return [Unbraced(floor.L_b, floor.loads.span, is_placed=False)]
        return self._between(places) if places else [Unbraced(floor.L_b, floor.loads.span)]

    def tagged(self, prefix: str = "") -> dict[str, Unbraced]:
        """The lengths by a tag for their quantities. That of the middle one is `prefix` alone."""
        middle = len(self.lengths) // 2
        return {prefix + f"u{i + 1}" * (i != middle): each for i, each in enumerate(self.lengths)}

    def _between(self, places: list[Place]) -> list[Unbraced]:
        span = self.member.loads.span
        return braced_at([span.start, *places, span.end])

    def _places(self) -> list[Place]:
        loads = self.member.loads
        if not isinstance(self.given, list):
            return loads.places if self.given == "at loads" else []
        given = {self.known(x): x for x in self.given}
        return list(dict.fromkeys(loads.fixed_place(given[at], "brace", at) for at in sorted(given) if at))

    def _implied(self, length: Q) -> list[Place] | None:
        """Where the braces must stand for a given unbraced length. None if that cannot be told."""
        floor: Floor = self.member
        if self.frees("beam.span"):
            return None
        loads, span = floor.loads, self.known(floor.span, loosely=True)
        at = [self.known(place.x) for place in loads.places]
        if fits_between(self.known(length), span, at):
            return loads.places
        if (parts := parts_for(self.known(length), span, at)) is None:
            return None
        under_loads = {round(x * parts / span): place for x, place in zip(at, loads.places, strict=True)}
        return [
            under_loads.get(i) or loads.fixed_place(floor.span * i / parts, "brace", span * i / parts)
            for i in range(1, parts)
        ]
