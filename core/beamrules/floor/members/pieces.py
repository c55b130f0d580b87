"""The entries [[loads.point]] and [[loads.line]] of a problem."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from beamrules.floor.members.spread import Terms, Varying
from beamrules.floor.span.lines import Line
from beamrules.rules import Amount, Condition, Input, OptionalInput, Q, Rules, Value, kN, m, mm, scope, total
from beamrules.rules.base import site_of

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor

CASES = ("self_weight", "superimposed", "live", "partitions", "construction")

_FORCE = Amount(kN, zero=True, usual=[(0.2 * kN, 5000 * kN)])


class _Distance(Amount):
    """From the left support. It is negative on a left overhang."""

    def doubt(self, value: Value) -> str | None:
        return super().doubt(value) if value.number > 0 else None


_PLACE = _Distance(m, signed=True, usual=[(0.05 * m, 60 * m)])
BEARING = Amount(mm, usual=[(10 * mm, 1000 * mm)])


def _force(key: str, doc: str, symbol: str) -> Input[Q]:
    options = {"default": "0 kN", "free": False, "essential": key != "construction"}
    return Input(f"loads.point.*.{key}", _FORCE, doc, symbol=symbol, **options)  # type: ignore[arg-type]


class PointLoad(Rules):
    at = Input(
        "loads.point.*.at",
        _PLACE,
        "Distance of a point load from the left support.",
        symbol="a",
        free=False,
    )
    self_weight = _force("self_weight", "Permanent point load, acting from the wet stage on.", "G")
    superimposed = _force("superimposed", "Permanent point load on the composite beam.", "G_s")
    live = _force("live", "Live point load.", "Q")
    partitions = _force("partitions", "Live point load that is never reduced.", "Q_p")
    construction = _force("construction", "Point load during construction only.", "Q_c")
    bearing = OptionalInput(
        "loads.point.*.bearing",
        BEARING,
        "Length over which it bears on the top flange.",
        symbol="l_b",
        free=False,
        essential=True,
    )

    @scope("loads.point.*.at")
    def on_the_member(self, floor: Floor) -> list[Condition]:
        """A point load must stand between the supports, or on an overhang."""
        (start, end), lengths = floor.ends, floor.overhangs.lengths
        if lengths and any(math.isclose(self.known(self.at), x, abs_tol=1e-6) for x in (0, self.known(floor.span))):
            self.refuse(
                f"loads.point.{site_of(self).tag}.at",
                "This stands on a support. Check the web under it separately, and remove it.",
            )
        return [
            start <= self.at if "left" in lengths else start < self.at,
            self.at <= end if "right" in lengths else self.at < end,
        ]


def _along(key: str, doc: str, symbol: str) -> OptionalInput[tuple[Terms, ...]]:
    return OptionalInput(
        f"loads.line.*.{key}", Varying(), doc, symbol=symbol, free=False, essential=key != "construction"
    )


def _end(key: str, doc: str, symbol: str) -> OptionalInput[Q]:
    return OptionalInput(f"loads.line.*.{key}", _PLACE, doc, symbol=symbol, free=False)


class LineLoad(Rules):
    given_start = _end("from", "Start of a line load, from the left support. Without it, the left end.", "x_a")
    given_end = _end("to", "End of a line load, from the left support. Without it, the right end.", "x_e")
    self_weight = _along("self_weight", "Permanent line load, acting from the wet stage on.", "g")
    superimposed = _along("superimposed", "Permanent line load on the composite beam.", "gs")
    live = _along("live", "Live line load.", "q")
    partitions = _along("partitions", "Live line load that is never reduced.", "qp")
    construction = _along("construction", "Line load during construction only.", "qc")

    @property
    def number(self) -> str:
        return site_of(self).tag

    @property
    def start(self) -> Q:
        return self.member.ends[0] if self.given_start is None else self.given_start

    @property
    def end(self) -> Q:
        return self.member.ends[1] if self.given_end is None else self.given_end

    @property
    def given_ends(self) -> dict[str, Q]:
        """By the name under which a check reports them."""
        ends = {"start": self.given_start, "end": self.given_end}
        return {f"{side} of line load {self.number}": x for side, x in ends.items() if x is not None}

    def has(self, case: str) -> bool:
        return self.gives(f"loads.line.{self.number}.{case}")

    def carrying(self, cases: Sequence[str]) -> Line:
        """The line with the sum of these load cases."""
        loads = [getattr(self, case) for case in cases if self.has(case)]
        first, last = (total([self.member.per_length(ends[side]) for ends in loads]) for side in (0, -1))
        return Line(self.start, self.end, first, last if any(len(ends) > 1 for ends in loads) else first)

    @scope("loads.line.*.to")
    def on_the_member(self, floor: Floor) -> Condition | None:
        """A line load must end between the supports, or on an overhang."""
        if not any(map(self.has, CASES)):
            self.refuse(f"loads.line.{self.number}", f"This line carries nothing. Add one of: {', '.join(CASES)}.")
        return None if self.given_end is None else self.end <= floor.ends[1]

    @scope("loads.line.*.from")
    def has_a_length(self, floor: Floor) -> Iterator[Condition]:
        """A line load must start before it ends, and on the beam."""
        if self.given_ends:
            yield self.start < self.end
        if self.given_start is not None:
            yield floor.ends[0] <= self.start
