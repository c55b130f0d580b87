"""Headed studs."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from beamrules.floor.members.lists import Several
from beamrules.floor.span.layout import StudLayout
from beamrules.floor.span.plan import Plan
from beamrules.rules import (
    Amount,
    AmountOr,
    Condition,
    Count,
    Input,
    MPa,
    OptionalInput,
    Q,
    Rules,
    floor,
    greatest,
    kN,
    mm,
    one,
    pi,
    quantity,
    scope,
    total,
)
from beamrules.rules.base import site_of
from beamrules.rules.kinds import Offer

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor

R = TypeVar("R", bound=Rules)

_CLOSEST = 5
"""No code lets rows of studs stand closer than this many diameters, outside transverse ribs."""


class Studs(Rules):
    given_count = Input(
        "studs.count",
        AmountOr(Count(zero=True), "full", "auto"),
        'Studs on the whole span: 0 for bare steel, "full" for full connection, or "auto" for the search to choose.',
        symbol="n",
        default="full",
    )
    given_segments = OptionalInput(
        "studs.segments",
        Several(Count(zero=True), "12, 3, 12"),
        "Studs between the supports and the point loads, from the left.",
        symbol="studs",
        free=False,
    )
    spacing = OptionalInput(
        "studs.spacing",
        Amount(mm, usual=[(60 * mm, 1000 * mm)]),
        "Spacing of the rows, all along the span.",
        symbol="s_given",
    )
    per_rib = Input("studs.per_rib", Count(), "Studs side by side, in one rib or row.", symbol="n_r", default=1)
    d = Input("studs.diameter", Amount(mm, usual=[(9 * mm, 32 * mm)]), "Diameter of a stud.", symbol="d_sc")
    h_sc = Input("studs.height", Amount(mm, usual=[(35 * mm, 300 * mm)]), "Height of a stud after welding.")
    f_u = Input(
        "studs.strength",
        Amount(MPa, usual=[(300 * MPa, 700 * MPa)]),
        "Tensile strength of a stud.",
        default="450 MPa",
    )
    resistance = OptionalInput(
        "studs.resistance",
        Amount(kN, usual=[(10 * kN, 300 * kN)]),
        "Resistance of one stud, in place of the code's.",
        symbol="P_given",
        free=False,
    )

    _plan: Plan | None = None
    _analyses = 0

    @staticmethod
    def any_that_fit(offers: Mapping[str, Offer], per_row: int = 1) -> dict[str, Any]:
        """The range that count = "auto" stands for."""
        if "studs.count" not in offers or offers["studs.count"].values[0].data != "auto":
            return {}

        def numbers(key: str) -> list[float]:
            return [value.number for value in offers[key].values if "" in value.numbers] if key in offers else []

        across = "deck.ribs" in offers and offers["deck.ribs"].values[0].data == "transverse"
        pitches = numbers("deck.rib_pitch") if across else [_CLOSEST * d for d in numbers("studs.diameter")]
        rows = int(max(numbers("beam.span"), default=0) / min(pitches, default=1) + 1e-9)
        return {"studs.count": {"min": 0, "max": max(rows, 1) * int(max([per_row, *numbers("studs.per_rib")]))}}

    @cached_property
    def given_counts(self) -> list[Q] | None:
        """Those of studs.segments. A saved design also gives their sum as studs.count."""
        counts = self.given_segments
        if counts is not None and self.spacing is not None:
            self.refuse("studs.spacing", "Give either studs.segments or studs.spacing, not both.")
        if counts is not None and len(counts) != (needed := len(self.member.loads.segments)):
            numbers = "one number" if needed == 1 else f"{needed} numbers"
            self.refuse("studs.segments", f"Give {numbers}: one for each stretch between supports and point loads.")
        if self.gives("studs.count") and self.spacing is not None:
            self.refuse("studs.count", "studs.spacing sets the count. Remove one of the two.")
        if self.gives("studs.count") and counts and (isinstance(self.given_count, str) or self.frees("studs.count")):
            self.refuse("studs.count", "studs.segments sets the count. Remove one of the two.")
        return counts

    @property
    def are_placed(self) -> bool:
        """Whether the problem says where the studs stand."""
        return self.given_counts is not None or self.spacing is not None

    @property
    def full(self) -> bool:
        """Whether the codes choose the count."""
        return not self.are_placed and isinstance(self.given_count, str)

    @property
    def absent(self) -> bool:
        """Whether the problem fixes the count at zero. It then needs no other key of [studs]."""
        offers = site_of(self).graph.offers
        given = offers.get("studs.segments") or offers.get("studs.count")
        if not given or given.free or not given.values[0].numbers or any(given.values[0].numbers.values()):
            return False
        return not self.known(self.count)

    @quantity(one, settles="studs.count")
    def count(self, member: Floor) -> Q:
        """Studs on the whole span."""
        if self.given_counts is not None and not self.gives("studs.count"):
            return total(self.given_counts)
        if self.spacing is not None:
            return self.per_rib * floor(member.span / self.spacing)
        if not isinstance(self.given_count, str):
            return self.given_count
        counts = member.from_codes("n_full")
        if not counts:
            self.refuse("studs.count", "None of these codes sizes studs for full connection. Give a number.")
        return greatest(*counts)

    @scope("studs.count")
    def some_studs(self, member: Floor) -> Condition | None:
        """These codes do not cover a beam without studs. Give at least one, or choose a full design code."""
        counted = self.gives("studs.segments") or (self.gives("studs.count") and not self.full)
        covered = all(code.covers_bare_steel for code in member.codes if code.kind != "supplement")
        return self.count >= 1 if counted and not covered else None

    @scope("studs.segments")
    def one_count(self) -> list[Condition]:
        """studs.count differs from the sum of these. Remove one of the two."""
        if self.given_counts is None or not self.gives("studs.count"):
            return []
        return [self.count <= total(self.given_counts), total(self.given_counts) <= self.count]

    @scope("studs.spacing")
    def whole_ribs(self, member: Floor) -> Condition | None:
        """The studs stand in the ribs, so their spacing must be a whole number of deck.rib_pitch."""
        if self.spacing is None or not (member.deck and member.deck.transverse):
            return None
        return self.spacing <= member.deck.pitch * floor(self.spacing / member.deck.pitch + 1e-7) * (1 + 1e-7)

    def plan_for(self, layout: StudLayout) -> Plan:
        """The one plan of the member. The first layout to ask brings those of all codes into it."""
        if self._plan is None:
            others = [each for each in self.member.from_codes("layout") if isinstance(each, StudLayout)]
            self._plan = self.include(Plan(list(dict.fromkeys([*others, layout]))))
        return self._plan

    def analysis(self, rules: R) -> R:
        """Include some geometry of the studs under a tag of its own."""
        self._analyses += 1
        return self.include(rules, f"g{self._analyses}")

    @quantity(mm**2)
    def A_sc(self) -> Q:
        """Area of the shank of a stud."""
        return pi * self.d**2 / 4
