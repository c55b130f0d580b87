"""A Pratt truss of channels, as in Klanšek, Šilih and Kravanja (2006)."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

from beamrules.errors import quoted
from beamrules.floor.members.base import Floor
from beamrules.floor.members.bracing import Brace, Diagonal, Vertical
from beamrules.floor.members.takeoff import Piece, Steelwork, Weld
from beamrules.floor.sections.channels import FAMILY, Channel, Channels
from beamrules.floor.sections.composite import ElasticSection
from beamrules.floor.sections.materials import STEEL_DENSITY
from beamrules.floor.sections.section import ISection
from beamrules.rules import (
    Amount,
    AmountOr,
    Condition,
    Count,
    Input,
    OptionalInput,
    Q,
    Rules,
    Table,
    Value,
    Word,
    m,
    mm,
    quantity,
    scope,
    sqrt,
    total,
)
from beamrules.rules.base import site_of
from beamrules.rules.kinds import Offer

B = TypeVar("B", bound=Brace)

MAX_PANELS = 200


@dataclass(frozen=True, eq=False)
class Bar:
    """A line of the elevation, from joint to joint: x from the left support, y up from the underside of the steel."""

    name: str
    """Such as "top chord", "D1" or "V1". Mirror images share a name."""
    key: str
    """The key under which `result.design` names its section."""
    section: Channel
    start: tuple[Q, Q]
    end: tuple[Q, Q]


class _Panels(Count):
    """An even number."""

    def measure(self, raw: Any) -> Value:
        value = super().measure(raw)
        if value.number % 2 or value.number > MAX_PANELS:
            raise ValueError(f"{quoted(raw)} must be an even number, from 2 to {MAX_PANELS}.")
        return value


def _channel(key: str, doc: str, symbol: str) -> OptionalInput[Channel]:
    return OptionalInput(f"beam.{key}", Channels(), doc, symbol=symbol)


class _OneDiagonal(Rules):
    section = _channel("diagonal_*", "Section of one pair of diagonals, numbered from the supports.", "D")


class _OneVertical(Rules):
    section = _channel("vertical_*", "Section of one pair of verticals. The first stand on the supports.", "V")


class _Numbered(Table[Callable[[int], Channel | None]]):
    """Reads as a function from a bar's number to the section that the problem gives for it alone."""

    def __init__(self, rules: type[_OneDiagonal | _OneVertical]) -> None:
        self.rules = rules

    def _make(self, rules: Rules) -> Callable[[int], Channel | None]:
        return lambda number: cast(_OneDiagonal, self._placed(rules, str(number))).section


class _BottomChord(NamedTuple):
    """What an ElasticSection reads of its steel."""

    A: Q
    I_y: Q
    z_a: Q
    h: Q


def _bar_keys(panels: int) -> dict[str, list[str]]:
    """The key of each bar, by the key that serves all of its kind."""
    return {
        "beam.chords": ["beam.top_chord", "beam.bottom_chord"],
        "beam.diagonals": [f"beam.diagonal_{number}" for number in range(1, panels // 2 + 1)],
        "beam.verticals": [f"beam.vertical_{number}" for number in range(1, panels // 2 + 2)],
    }


class Truss(Floor, id="truss"):
    """A simply supported Pratt truss of UPE channels.

    The chords lie with their webs outermost. Its geometry is in `panels`, `depth` and `bars`.
    """

    given_panels = Input("beam.panels", _Panels(), "Number of panels, which is even.", symbol="n_p")
    given_depth = Input("beam.depth", Amount(mm, usual=[(300 * mm, 6 * m)]), "Overall depth of the steel.", symbol="H")
    all_chords = _channel("chords", "Section of the chords. A search chooses each on its own.", "ch")
    given_top = _channel("top_chord", "Section of the top chord.", "t")
    given_bottom = _channel("bottom_chord", "Section of the bottom chord.", "b")
    all_diagonals = _channel("diagonals", "Section of the diagonals. A search chooses each on its own.", "D")
    all_verticals = _channel("verticals", "Section of the verticals. A search chooses each on its own.", "V")
    one_diagonal = _Numbered(_OneDiagonal)
    one_vertical = _Numbered(_OneVertical)
    measurement = Input(
        "beam.measurement",
        Word("nominal", "exact"),
        'With "nominal", bracing is measured between the toes of the chords and paint as 2 h + 4 b, which the costs '
        'of Klanšek et al. imply. With "exact", bracing reaches the webs and paint follows the outline.',
        default="nominal",
    )
    weld_throat = Input(
        "beam.weld_throat",
        AmountOr(Amount(mm, usual=[(3 * mm, 25 * mm)]), "auto"),
        'Throat of the fillet welds round the ends of the bracing. With "auto" each is as strong as its bar.',
        symbol="a_given",
        default="auto",
    )

    @classmethod
    def shorthands(cls, offers: Mapping[str, Offer]) -> dict[str, list[str]]:
        if "beam.panels" not in offers:
            return {}
        return {
            group: rest
            for group, keys in _bar_keys(int(offers["beam.panels"].values[0].number)).items()
            if group in offers and offers[group].free and (rest := [key for key in keys if key not in offers])
        }

    def prepare(self, member: Truss) -> None:
        groups = _bar_keys(self.panels)
        for key in sorted(site_of(self).graph.given):
            if (bar := re.fullmatch(r"beam\.(diagonal|vertical)_\d+", key)) and key not in groups[f"beam.{bar[1]}s"]:
                count = len(groups[f"beam.{bar[1]}s"])
                self.refuse(key, f"The halves mirror each other, so the {bar[1]}s count from 1 to {count}. Remove it.")
        for group, keys in groups.items():
            if not self.gives(group) and (missing := [key for key in keys if not self.gives(key)]):
                self.refuse(group, f'Missing. Add it, as "UPE 200" or "UPE", or add {", ".join(missing)}.')

    @cached_property
    def panels(self) -> int:
        return round(self.known(self.given_panels))

    @property
    def depth(self) -> Q:
        return self.given_depth

    @cached_property
    def top(self) -> Channel:
        return cast(Channel, self.given_top or self.all_chords)

    @cached_property
    def bottom(self) -> Channel:
        return cast(Channel, self.given_bottom or self.all_chords)

    @cached_property
    def diagonals(self) -> list[Diagonal]:
        """From the support to midspan."""
        return self._braces(Diagonal, "beam.diagonals", self.one_diagonal, self.all_diagonals)

    @cached_property
    def verticals(self) -> list[Vertical]:
        """From the support to midspan."""
        return self._braces(Vertical, "beam.verticals", self.one_vertical, self.all_verticals)

    @property
    def bracing(self) -> list[Brace]:
        return [*self.diagonals, *self.verticals]

    def _braces(self, kind: type[B], group: str, own: Callable[[int], Channel | None], rest: Channel | None) -> list[B]:
        braces = [
            kind(number, key if self.gives(key) else group, cast(Channel, own(number) or rest))
            for number, key in enumerate(_bar_keys(self.panels)[group], 1)
        ]
        return [self.include(brace, brace.name) for brace in braces]

    @property
    def bars(self) -> list[Bar]:
        """Both chords, and every diagonal and vertical of both halves."""
        top, bottom, n = self.depth - self.top.z_s, self.bottom.z_s, self.panels
        x = [self.span * joint / n for joint in range(n + 1)]
        chords = [
            Bar(f"{side} chord", key if self.gives(key) else "beam.chords", section, (x[0], y), (x[n], y))
            for side, key, section, y in (
                ("top", "beam.top_chord", self.top, top),
                ("bottom", "beam.bottom_chord", self.bottom, bottom),
            )
        ]
        return chords + [
            Bar(brace.name, brace.key, brace.section, (x[above], top), (x[below], bottom))
            for brace in self.bracing
            for above, below in brace.joints
        ]

    @scope("beam.depth")
    def chords_are_apart(self) -> Condition:
        """The truss must be deeper than the flanges of its two chords together."""
        return self.top.b + self.bottom.b < self.depth

    @quantity(m)
    def l_p(self) -> Q:
        """Length of a panel."""
        return self.span / self.given_panels

    @quantity(mm)
    def h_tb(self) -> Q:
        """Distance between the centroids of the chords."""
        return self.depth - self.top.z_s - self.bottom.z_s

    @quantity(mm)
    def l_V(self) -> Q:
        """Length of a vertical."""
        top, bottom = (chord.b if self.measurement == "nominal" else chord.t_w for chord in (self.top, self.bottom))
        return self.depth - top - bottom

    @quantity(mm)
    def l_D(self) -> Q:
        """Length of a diagonal."""
        return sqrt(self.l_p**2 + self.l_V**2)

    def transformed(self, b_eff: Q, n: Q) -> ElasticSection:
        """The slab and the bottom chord as one section. The top chord, near the neutral axis, is left out."""
        chord = _BottomChord(self.bottom.A, self.bottom.I_z, self.depth - self.bottom.z_s, self.depth)
        return ElasticSection(cast(ISection, chord), self.slab.h, self.slab.h_c, b_eff, n)

    def _girth(self, bar: Channel) -> Q:
        return 2 * bar.h + 4 * bar.b if self.measurement == "nominal" else bar.u

    def steelwork(self) -> Steelwork:
        """Each end of a brace is sawn and ground across its web, and welded all round. Chords come cut to length."""
        lengths = {"top_chord": (self.top, self.span), "bottom_chord": (self.bottom, self.span)}
        lengths |= {brace.name: (brace.section, len(brace.joints) * brace.length) for brace in self.bracing}
        ends = {brace: 2 * len(brace.joints) for brace in self.bracing}
        cuts = total([count * brace.section.h for brace, count in ends.items()])
        return Steelwork(
            [Piece(name, STEEL_DENSITY * bar.A * L, bar.h, {FAMILY: 1}) for name, (bar, L) in lengths.items()],
            total([self._girth(bar) * L for bar, L in lengths.values()]),
            parts=2 * self.panels + 3,
            welds=[Weld(brace.a_w, count * brace.l_w) for brace, count in ends.items()],
            sawn=cuts,
            ground=cuts,
        )
