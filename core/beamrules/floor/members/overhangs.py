"""The parts of a beam beyond its supports."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from beamrules.floor.span.hogging import Hogging
from beamrules.floor.span.statics import Loading
from beamrules.rules import Amount, Condition, OptionalInput, Q, Rules, advice, greatest, m, mm, scope, total

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor


def _length(side: str) -> OptionalInput[Q]:
    kind = Amount(m, zero=True, usual=[(0.1 * m, 8 * m)])
    doc = f"Length of the beam beyond its {side} support."
    return OptionalInput(f"beam.overhang_{side}", kind, doc, symbol=f"L_{side}", free=False)


class Overhangs(Rules):
    left = _length("left")
    right = _length("right")

    @cached_property
    def lengths(self) -> dict[str, Q]:
        """By side, of those that are not zero."""
        given = {"left": self.left, "right": self.right}
        return {side: length for side, length in given.items() if length is not None and self.known(length)}

    @scope("beam")
    def are_covered(self, floor: Floor) -> None:
        for key in (f"beam.overhang_{side}" for side in self.lengths):
            if others := [code.id for code in floor.codes if not code.covers_overhangs]:
                self.refuse(key, f"{' and '.join(others)} cannot check an overhang. Remove it, or choose another code.")
            section = getattr(floor, "section", None)
            if len(getattr(floor, "stations", ())) != 1 or not (section and section.symmetric):
                self.refuse(key, "An overhang needs a rolled beam, or a welded one of one depth with equal flanges.")

    def cases(self, held: Condition | bool) -> Iterator[tuple[str, Hogging, Condition | bool]]:
        """Each length over which the bottom flange may buckle, with a tag and the designs that it applies to.

        `held` says whether studs hold the top flange of the span. An overhang has none.
        """
        floor: Floor = self.member
        top = "all along" if floor.L_b is None else "braces" if len(floor.restraints.lengths) > 1 else "nothing"
        # An overhang buckles together with the span that holds it. This length under a uniform moment is an upper
        # bound to eigenvalue analyses with the load on the top flange, at the tip or spread, and none on the span.
        beyond = total(list(self.lengths.values())) * (1.1 if floor.L_b is None else 1.8)
        L_cr = (0.7 if len(self.lengths) == 1 else 1) * floor.span + beyond
        for side in self.lengths:
            yield side, Hogging(L_cr, floor.loads.span, is_placed=False, side=side, top=top), True
        held = floor.L_b is None or held
        if held is not False:
            yield "held", Hogging(floor.span, floor.loads.span, side=None, top="all along"), held
        if held is not True:
            yield "span", Hogging(floor.span, floor.loads.span, side=None, top=top), held is False or ~held

    def _drop(self, side: str, loading: Loading, EI: Q) -> Q:
        """Of a tip under the load on the overhangs, which bends its own and turns the span."""
        arm, turning = loading.arms[side], sum(each.moment for each in loading.arms.values())
        return (arm.tip + arm.length * loading.span * (arm.moment + turning) / 6) / EI

    def tip_checks(self, code: Rules, EI: Q, stiffest: Q, live: Loading) -> list[tuple[Condition, Condition]]:
        """The drop of each tip against its limit: under live load, and under all loads.

        Hogging bends the steel alone, of stiffness `EI`. Permanent load on the span lifts the tip, and lifts it least
        where the span has its `stiffest` section. The curve of a camber runs on into the overhang, and lowers the tip.
        A limit that is a fraction of the span applies to twice the overhang.
        """
        floor: Floor = self.member
        stages = (floor.loads.self_weight, stiffest if floor.shored else EI), (floor.loads.superimposed, stiffest)
        checks = []
        for side, length in self.lengths.items():
            dead = 4 * floor.camber * length / floor.span
            for loading, EI_span in stages:
                dead += self._drop(side, loading, EI) - length * loading.end_slope(side) / EI_span
            doc, limits = f"Drop of the {side} tip under", floor.limits
            own = code.define(f"delta_tip_{side}", self._drop(side, live, EI), mm, "statics", f"{doc} live load.")
            whole = code.define(f"delta_all_{side}", greatest(dead, 0) + own, mm, "statics", f"{doc} all loads.")
            first, second = (limits.allowed(limit, 2 * length) for limit in (limits.given_live, limits.given_total))
            checks.append(((own <= first).at(f"{side} tip"), (whole <= second).at(f"{side} tip")))
        return checks

    def _stays_down(self, steady: Loading, lifting: Loading) -> Iterator[Condition]:
        for side, arm in lifting.arms.items():
            far = "right" if side == "left" else "left"
            kept = steady.with_arms({each: own for each, own in steady.arms.items() if each == far})
            yield arm.moment / lifting.span <= 0.9 * kept.reactions[far]

    @advice()
    def uplift(self, floor: Floor) -> Iterator[Condition]:
        """The load on an overhang can lift the far end of the beam, with 1.2 times its permanent load and 1.6 times
        its live load against 0.9 times the permanent load on the span. Tie that end down."""
        if self.lengths:
            yield from self._stays_down(floor.loads.permanent, 1.2 * floor.loads.permanent + 1.6 * floor.loads.live)

    @advice()
    def uplift_while_casting(self, floor: Floor) -> Iterator[Condition]:
        """Wet concrete on an overhang can lift the far end of the beam. Tie that end down, or cast the span first."""
        if self.lengths and not floor.shored:
            loads = floor.loads
            yield from self._stays_down(loads.steel, 1.2 * loads.self_weight + 1.6 * loads.construction)
