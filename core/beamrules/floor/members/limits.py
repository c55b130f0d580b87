"""The user's limits on deflection and depth."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from beamrules.errors import quoted
from beamrules.rules import Amount, Condition, Input, OptionalInput, Q, Rules, Value, check, m, mm, one, quantity

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor

_LEAST_DIVISOR = 20


class DeflectionLimit(Amount):
    """A length, or a fraction of the span as in "L/360", which formulas see as the number 360."""

    def __init__(self) -> None:
        super().__init__(mm, usual=[(2 * mm, 300 * mm), (100 * one, 2000 * one)])

    def measure(self, raw: Any) -> Value:
        fraction = re.fullmatch(r"(?i)\s*(?:L|span|1)\s*[/:÷]\s*([\d., ]+)\s*", str(raw)[:100])
        if fraction:
            divisor = Amount(usual=self.usual[1:]).measure(fraction[1])
            if divisor.number >= _LEAST_DIVISOR:
                return Value(raw, divisor.numbers, named=True)
        elif re.match(r"\s*[\d.,¼-¾⅐-⅞].*[A-Za-z\"'”″]", str(raw)[:100]) or not isinstance(raw, str | int | float):
            return super().measure(raw)
        raise ValueError(f'{quoted(raw)} is no limit. Write a fraction, "L/360", or a length, "25 mm".')


def _depth(key: str, doc: str, symbol: str) -> OptionalInput[Q]:
    return OptionalInput(f"limits.{key}", Amount(mm, usual=[(80 * mm, 5 * m)]), doc, symbol=symbol, free=False)


def _deflection(key: str, doc: str, symbol: str, default: str) -> Input[Q]:
    return Input(f"limits.{key}", DeflectionLimit(), doc, symbol=symbol, default=default, free=False, essential=True)


def _unshored(floor: Floor) -> bool:
    return not floor.shored


class Limits(Rules):
    given_live = _deflection("live_deflection", "Limit under live load.", "lim_q", "L/360")
    given_total = _deflection("total_deflection", "Limit under all loads.", "lim_t", "L/250")
    given_construction = OptionalInput(
        "limits.construction_deflection",
        DeflectionLimit(),
        "Limit under wet concrete.",
        symbol="lim_c",
        free=False,
        essential=_unshored,
    )
    max_beam_depth = _depth("beam_depth", "Greatest depth of the steel.", "h_max")
    max_overall_depth = _depth("overall_depth", "Greatest depth of steel and slab.", "H_max")

    def allowed(self, limit: Q, span: Q) -> Q:
        """The deflection that one of the given limits allows on `span`."""
        return span / limit if limit.dimension == one.dimension else limit

    @quantity(mm)
    def delta_live(self, floor: Floor) -> Q:
        """Allowed deflection under live load."""
        return self.allowed(self.given_live, floor.span)

    @quantity(mm)
    def delta_total(self, floor: Floor) -> Q:
        """Allowed deflection under all loads."""
        return self.allowed(self.given_total, floor.span)

    @quantity(mm)
    def delta_construction(self, floor: Floor) -> Q | None:
        """Allowed deflection under wet concrete."""
        return None if self.given_construction is None else self.allowed(self.given_construction, floor.span)

    @check("limits.beam_depth", "detailing")
    def beam_depth(self, floor: Floor) -> Condition | None:
        """Depth of the steel."""
        return None if self.max_beam_depth is None else floor.depth <= self.max_beam_depth

    @check("limits.overall_depth", "detailing")
    def overall_depth(self, floor: Floor) -> Condition | None:
        """Depth of steel and slab."""
        return None if self.max_overall_depth is None else floor.depth + floor.slab.h <= self.max_overall_depth
