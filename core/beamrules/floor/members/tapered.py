"""A welded beam with a prismatic middle half and tapered quarters, after Ebid (2021)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property

from beamrules.floor.members.base import Floor, Station
from beamrules.floor.members.beams import DEPTH, THICKNESS, WIDTH, Plated, stiffener_for
from beamrules.floor.members.takeoff import Piece, Steelwork, Weld
from beamrules.floor.sections.materials import STEEL_DENSITY
from beamrules.floor.sections.section import PlateSection
from beamrules.floor.span.statics import Loading
from beamrules.rules import Condition, OptionalInput, Q, greatest, mm, quantity, scope, sqrt, total

_INTERVALS = 12
"""In each tapered quarter. Even, for Simpson's rule. The stress peaks between two stations, so they stand close."""

_STEEPEST = 0.268
"""tan 15°. The sections leave out the slope of the bottom flange, which then adds 3.5 % to its stress."""


def _narrows(middle: Q, end: Q | None) -> list[Condition]:
    """In a stronger taper the stress would peak too sharply for the stations to find it."""
    return [] if end is None else [middle / 4 <= end, end <= middle]


class Tapered(Plated, id="tapered"):
    """A welded beam whose depth and flange widths fall linearly over each outer quarter.

    The web is one plate with a level top edge. The flanges are spliced at the quarter points.
    """

    given_end_depth = OptionalInput(
        "beam.end_depth", DEPTH, "Overall depth at the supports. Without it the web halves.", symbol="h_given"
    )
    b_t_end = OptionalInput("beam.end_top_flange_width", WIDTH, "Width of the top flange at the supports.")
    b_b_end = OptionalInput("beam.end_bottom_flange_width", WIDTH, "Width of the bottom flange at the supports.")
    t_t_end = OptionalInput("beam.end_top_flange_thickness", THICKNESS, "Thickness of the top flange in the quarters.")
    t_b_end = OptionalInput(
        "beam.end_bottom_flange_thickness", THICKNESS, "Thickness of the bottom flange in the quarters."
    )

    def prepare(self, member: Floor) -> None:
        for key in filter(self.gives, ("loads.point", "loads.line")):
            self.refuse(key, "A tapered beam takes uniform loads only. Use the type welded.")
        self.omit("the flange splices, and the local force on the web where the bottom flange changes direction")
        self.omit("extra stress between the stations (under 1 %) and from the slope of the flange (at most 3.5 %)")

    @quantity(mm)
    def h_end(self) -> Q:
        """Depth of the steel at the supports."""
        _, t_t, _, t_b = self._end
        return self.section.h_w / 2 + t_t + t_b if self.given_end_depth is None else self.given_end_depth

    @quantity(mm)
    def h_splice(self) -> Q:
        """Depth of the steel at the inner end of a tapered quarter."""
        _, t_t, _, t_b = self._end
        return self.section.h_w + t_t + t_b

    @property
    def depth(self) -> Q:
        same_plates = self.t_t_end is None and self.t_b_end is None
        return self.section.h if same_plates else greatest(self.section.h, self.h_splice)

    @cached_property
    def _end(self) -> tuple[Q, Q, Q, Q]:
        """Width and thickness of the top and of the bottom flange at a support."""
        middle = self.section
        pairs = (
            (self.b_t_end, middle.b_t),
            (self.t_t_end, middle.t_t),
            (self.b_b_end, middle.b_b),
            (self.t_b_end, middle.t_b),
        )
        b_t, t_t, b_b, t_b = (same if given is None else given for given, same in pairs)
        return b_t, t_t, b_b, t_b

    @cached_property
    def stations(self) -> dict[str, Station]:
        """Midspan, then "0" at the support up to "12" at the end of the taper, on the side of its own plates."""
        middle, (b_t, t_t, b_b, t_b) = self.section, self._end
        stations = dict(super().stations)
        for i in range(_INTERVALS + 1):

            def along(name: str, end: Q, inner: Q, i: int = i) -> Q:
                if end is inner or i in (0, _INTERVALS):
                    return inner if i else end
                return self.define(f"{name}_{i}", end + (inner - end) * i / _INTERVALS, mm, doc=f"At station {i}.")

            plates = PlateSection(
                along("h", self.h_end, self.h_splice),
                self.t_w,
                along("b_t", b_t, middle.b_t),
                t_t,
                along("b_b", b_b, middle.b_b),
                t_b,
            )
            name = f"{i}/{4 * _INTERVALS} of the span" if i else "support"
            stations[str(i)] = Station(name, self.span * i / (4 * _INTERVALS), self.include(plates, str(i)))
        return stations

    @scope("beam.end_depth")
    def tapers_down(self) -> Iterator[Condition]:
        """The web at the supports must have between a quarter and the whole of its depth at midspan."""
        if self.given_end_depth is not None:
            end = self.stations["0"].section
            yield self.section.h_w / 4 + end.t_t + end.t_b <= end.h
            yield end.h <= self.h_splice

    @scope("beam.end_depth")
    def slopes_gently(self) -> Condition:
        """Beam theory needs a bottom flange that slopes by at most 15 degrees. Deepen the ends."""
        return self.h_splice <= self.h_end + _STEEPEST * self.span / 4

    @scope("beam.end_top_flange_width")
    def top_flange_narrows(self) -> list[Condition]:
        """The top flange at the supports must have between a quarter and the whole of its width at midspan."""
        return _narrows(self.section.b_t, self.b_t_end)

    @scope("beam.end_bottom_flange_width")
    def bottom_flange_narrows(self) -> list[Condition]:
        """The bottom flange at the supports must have between a quarter and the whole of its width at midspan."""
        return _narrows(self.section.b_b, self.b_b_end)

    @scope("beam.web_thickness")
    def has_end_flanges(self) -> list[Condition]:
        """The web must be thinner than the flanges are wide at the supports."""
        return [self.t_w < width for width in (self.b_t_end, self.b_b_end) if width is not None]

    def deflection(self, loading: Loading, stiffness: Mapping[str, Q]) -> Q:
        """By virtual work. The middle half, in closed form, holds 67/80 of a prismatic beam's deflection."""
        curvature = {tag: loading.moment(station.x) / stiffness[tag] for tag, station in self.stations.items()}
        return loading.deflection(stiffness[""]) * 67 / 80 + self._from_quarters(curvature)

    def deflection_from(self, curvature: Mapping[str, Q]) -> Q:
        return 3 * curvature[""] * self.span**2 / 32 + self._from_quarters(curvature)

    def _from_quarters(self, curvature: Mapping[str, Q]) -> Q:
        """The integral of curvature times x over one quarter, by Simpson's rule."""
        weights = {str(i): 1 if i == _INTERVALS else 4 if i % 2 else 2 for i in range(1, _INTERVALS + 1)}
        terms = [weight * curvature[tag] * self.stations[tag].x for tag, weight in weights.items()]
        return total(terms) * self.span / (12 * _INTERVALS)

    def steelwork(self) -> Steelwork:
        """Each half of the length is priced on its own: the middle, and the two quarters at their mean section.

        The bottom flange of a quarter has its length along the slope.
        """
        half, end = self.span / 2, self.stations["0"].section
        middle, mean = self.section, self.stations[str(_INTERVALS // 2)].section
        slope = sqrt(half**2 + 4 * (middle.h_w - end.h_w) ** 2)
        plates = {
            "top_flange": (middle.b_t, middle.t_t, half),
            "bottom_flange": (middle.b_b, middle.t_b, half),
            "end_top_flanges": (mean.b_t, mean.t_t, half),
            "end_bottom_flanges": (mean.b_b, mean.t_b, slope),
            "web": ((middle.h_w + mean.h_w) / 2, self.t_w, self.span),
        }
        splices = [Weld(t, 2 * b, "butt") for b, t in ((middle.b_t, mean.t_t), (middle.b_b, mean.t_b))]
        ends = 2 * end.h_w + 4 * (middle.b_t + middle.b_b) + 2 * (end.b_t + end.b_b)
        return Steelwork(
            [Piece(name, STEEL_DENSITY * b * t * length, t, {"plate": 1}) for name, (b, t, length) in plates.items()],
            (middle.u + mean.u) * half,
            parts=7,
            welds=[Weld(self.a_w, 2 * (3 * half + slope)), *splices],
            flame_cut=3 * (3 * half + slope) + ends,
            ground=3 * half + slope,
            stiffener=stiffener_for(end),
        )
