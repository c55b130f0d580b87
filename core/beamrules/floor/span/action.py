"""Whether the slab counts as acting with the steel, and how much force in it a moment needs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from beamrules.floor.sections.composite import PlasticSection
from beamrules.floor.span.layout import StudLayout
from beamrules.rules import Analysis, Condition, N, Q, Rules, cases, clamp, greatest, m, one, quantity


def with_studs(rules: Rules) -> Condition | bool:
    """For `only`: whether the beam has studs. It is a Condition where the search may choose none."""
    studs = rules.member.studs
    return studs.count >= 1 if rules.frees("studs.count") else not studs.absent


def composite(code: Any) -> Condition | bool:
    """For `only`: whether the strength is that of a composite beam. It reads the code's `steel_alone`."""
    studs = code.member.studs
    return not studs.absent and (studs.full or code.steel_alone.slab_acts)


@dataclass(eq=False)
class SteelAlone(Rules):
    """The finished beam as a steel beam. It is checked as one if it has no studs, or too few and needs none."""

    held: Sequence[Condition]
    """The checks of the steel where its top flange is held all along."""
    free: Sequence[Condition]
    """The further ones where only the braces hold it."""
    layout: StudLayout | None
    """None if there are no studs."""
    sags: tuple[Q, Q]
    """The deflection of the steel under permanent load, and under live load."""
    enough: Callable[[], Condition]
    """Gives the condition that there are enough studs to count on."""
    classes: Sequence[Condition] = ()
    """Further conditions on the steel, which the code reports under other checks."""

    @cached_property
    def is_held(self) -> Condition | bool:
        """Studs within their widest spacing hold the flange, however little shear they carry."""
        return self.layout is not None and (self.member.studs.full or self.layout.holds_flange)

    @quantity(one)
    def u_steel(self) -> Q:
        """Utilization of the steel alone in the finished floor, in strength and in deflection."""
        floor, (permanent, live) = self.member, self.sags
        # The "auto" camber of a shored beam follows from whether it is composite, so it cannot help to decide that.
        camber = 0 if floor.shored and isinstance(floor.given_camber, str) else floor.camber
        stiff = live <= floor.limits.delta_live, greatest(permanent - camber, 0) + live <= floor.limits.delta_total
        held, free = (
            [each.demand / each.capacity for each in checks]
            for checks in ([*self.held, *self.classes, *stiff], self.free)
        )
        if self.is_held is True or not free:
            return greatest(*held)
        unheld = greatest(*held, *free)
        return unheld if self.is_held is False else cases((self.is_held, greatest(*held)), otherwise=unheld, jump=True)

    @property
    def suffices(self) -> Condition:
        return self.u_steel <= 1

    @cached_property
    def slab_acts(self) -> Condition:
        """A beam that needs its studs is composite, however few they are."""
        enough = self.enough()
        acts = (enough if isinstance(self.is_held, bool) else self.is_held & enough) | ~self.suffices
        if isinstance(present := with_studs(self), Condition):
            acts = present & acts
        flag = cases((acts, 1), otherwise=0, jump=True)
        return (
            self.define("k_acts", flag, one, doc="1 if the slab acts with the steel, and 0 if the steel is alone.") >= 1
        )

    def choose(self, composite: Callable[[], Q], alone: Q) -> Q:
        """The first where the slab acts with the steel. It is not asked for if there are no studs."""
        return alone if self.layout is None else cases((self.slab_acts, composite()), otherwise=alone, jump=True)

    def neutral_axis(self, composite: Callable[[], Q]) -> Q:
        """The depth of the plastic one below the top of the slab."""
        steel = self.member.section
        return self.choose(composite, self.member.slab.h + steel.depth_of(steel.A / 2))

    def only_alone(self, checks: Iterable[Condition]) -> list[Condition]:
        """`checks`, for the designs that are checked as steel beams."""
        if self.member.studs.full:
            return []
        return [each.when(self.layout is None or ~self.slab_acts) for each in checks]

    def bending(self) -> list[Condition]:
        unheld = not self.is_held if isinstance(self.is_held, bool) else ~self.is_held
        return self.only_alone([*self.held, *(each.when(unheld) for each in self.free)])


@dataclass(eq=False)
class Interaction(Analysis):
    """The plastic moment against the force in the slab, as chords between `shares` of that in `full`."""

    full: PlasticSection
    shares: Sequence[float] = (0, 0.15, 0.3, 0.5, 1)

    @cached_property
    def _points(self) -> list[tuple[Q, Q]]:
        sections = [replace(self.full, N_c=share * self.full.N_c) for share in self.shares]
        return [(each.N_c, self.include(each, f"c{i}").M_pl) for i, each in enumerate(sections)]

    def force_for(self, moment: Q) -> Q:
        """The force that gives this moment. The chords lie under the curve, so it errs high."""
        chords = pairwise(self._points)
        forces = [N_0 + (N_1 - N_0) * (moment - M_0) / greatest(M_1 - M_0, N * m) for (N_0, M_0), (N_1, M_1) in chords]
        return clamp(greatest(*forces), 0, self.full.N_c)
