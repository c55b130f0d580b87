"""The cross-section to scale, with its neutral axes and stresses."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

from beamrules.floor import ElasticSection, Floor, ISection, PlasticSection, Truss
from beamrules.report.plots.svg import Figure, Svg
from beamrules.report.sheet import profiles
from beamrules.report.values import Values
from beamrules.rules import MPa, kN, kNm, mm, one
from beamrules.rules.graph import Node

S = TypeVar("S", PlasticSection, ElasticSection)

_TOP, _HEIGHT, _WIDTH = 44, 200, 260
"""The room for the section, in pixels."""
_DIAGRAM = 50
"""The width of the greatest stress."""


def cross_section(values: Values) -> Figure | None:
    """At the place where bending governs. None for a member that has no I section and is no truss."""
    member = values.model.formulation.member
    bending = [each for each in values.verdict.findings if each.requirement.name == "bending"]
    worst = max(bending, key=lambda each: round(each.utilization, 12), default=None)
    resisting = values.behind([worst.requirement.condition.expr] if worst else [])
    plastic = next(_components(values, PlasticSection, "M_pl", resisting), None)
    elastic = list(_components(values, ElasticSection, "I_tr", resisting))
    if not elastic:
        used = [node for node in values.model.formulation.used if not worst or node.owner == worst.requirement.owner]
        elastic = list(_components(values, ElasticSection, "I_tr", used))
    if isinstance(member, Truss):
        profile = profiles.truss(values, member)
    elif isinstance(member, Floor) and isinstance(own := getattr(member, "section", None), ISection):
        steel = next((each.steel for each in (plastic, *elastic) if each and profiles.has_plates(each.steel)), own)
        profile, elastic = profiles.i_section(values, steel), [each for each in elastic if each.steel is steel]
    else:
        return None
    short_term = min(elastic, key=lambda each: values.of(each.n), default=None)
    return _Drawing(values, profile, plastic, short_term).figure(worst.requirement.location if worst else None)


def _components(values: Values, kind: type[S], quantity: str, nodes: list[Node]) -> Iterator[S]:
    """Those whose `quantity` is among `nodes`."""
    names = {node.name for node in nodes if not node.analysis}
    for rules in values.graph.rules:
        if isinstance(rules, kind) and quantity in vars(rules) and str(vars(rules)[quantity].expr) in names:
            yield rules


@dataclass
class _Drawing:
    """Depths are in metres below the top of the slab."""

    values: Values
    profile: profiles.Profile
    plastic: PlasticSection | None
    elastic: ElasticSection | None

    def __post_init__(self) -> None:
        profile = self.profile
        self.h_slab = self.values.given("slab.depth") or 0.0
        self.depth = self.h_slab + profile.depth
        self.scale = min(_HEIGHT / self.depth, 0.6 * _WIDTH / max(profile.top_width, profile.bottom_width))
        self.svg = Svg("Cross-section", 760, self.y(self.depth) + 40)
        self.centre = 200 if self.plastic or self.elastic else 380

    def x(self, across: float) -> float:
        return self.centre + across * self.scale

    def y(self, depth: float) -> float:
        return _TOP + depth * self.scale

    def length(self, metres: float) -> str:
        return self.values.text(metres, mm)

    def figure(self, place: str | None) -> Figure:
        notes = [f"Cross-section{f' ({place})' if place else ''}, to scale.", self.profile.note]
        if self.h_slab:
            self._slab()
            self._studs()
        self._steel()
        axes: Iterator[float] = iter((470, 675) if self.plastic and self.elastic else (540,))
        if self.plastic:
            notes.append(self._blocks(self.plastic, next(axes)))
        if self.elastic:
            notes.append(self._slope(self.elastic, next(axes)))
        return Figure(self.svg.markup(), " ".join(filter(None, notes)))

    def _slab(self) -> None:
        svg, composite = self.svg, self.plastic or self.elastic
        named = [node.symbol for node in self.values.model.formulation.used if node.label == "b_eff"]
        widths = [composite.b_eff] if composite else named
        b_eff = self.values.of(widths[0]) if widths else math.inf
        edge, room = self.values.given("beam.edge_distance"), _WIDTH / self.scale / 2
        outer = b_eff / 2 if edge is None else min(edge, b_eff / 2)
        sides = (b_eff - outer if widths else math.inf, outer)
        start, end = -min(sides[0], room), min(sides[1], room)
        left, right, top, bottom = self.x(start), self.x(end), self.y(0), self.y(self.h_slab)
        h_p, b_0, pitch = (self.values.given(f"deck.{key}") or 0.0 for key in ("height", "rib_width", "rib_pitch"))
        soffit = self.y(self.h_slab - h_p)
        svg.box("concrete", left, top, right, soffit)
        ribs = self.values.verdict.design.get("deck.ribs")
        if h_p and b_0 and pitch and ribs and ribs.text == "parallel":
            slope = min(b_0, pitch - b_0, h_p) / 6
            rib = [(-b_0 / 2 - slope, soffit), (-b_0 / 2 + slope, bottom), (b_0 / 2 - slope, bottom)]
            rib.append((b_0 / 2 + slope, soffit))
            for i in range(-(count := min(int(room / pitch) + 1, 50)), count + 1):
                svg.shape("concrete", [(self.x(min(max(i * pitch + x, start), end)), y) for x, y in rib])
        elif h_p:
            svg.box("ribs", left, soffit, right, bottom)
        if h_p:
            svg.text(right + 8, (soffit + bottom) / 2 + 4, f"ribs {self.length(h_p)}", "start")
        for x in (x for x, side in zip((left, right), sides, strict=True) if side > room):
            y = (top + soffit) / 2
            svg.line("thin", (x, top - 5), (x, y - 4), (x - 4, y - 2), (x + 4, y + 2), (x, y + 4), (x, bottom + 5))
        if widths:
            svg.dimension((left, top - 18), (right, top - 18), f"effective width {self.length(b_eff)}")
        x = self.centre - _WIDTH / 2 - 10
        svg.dimension((x, top), (x, bottom), self.length(self.h_slab))

    def _studs(self) -> None:
        d, h_sc = self.values.given("studs.diameter"), self.values.given("studs.height")
        count = min(int(self.values.given("studs.per_rib") or 1), 8)
        if not d or not h_sc:
            return
        for i in range(count):
            x, top = (i - (count - 1) / 2) * min(4 * d, self.profile.top_width / count), self.h_slab - h_sc
            self.svg.box("stud", self.x(x - d / 2), self.y(top), self.x(x + d / 2), self.y(self.h_slab))
            self.svg.box("stud", self.x(x - 0.8 * d), self.y(top), self.x(x + 0.8 * d), self.y(top + d / 2))

    def _steel(self) -> None:
        svg, profile, bottom = self.svg, self.profile, self.y(self.depth)
        for style, outline in profile.shapes:
            svg.shape(style, [(self.x(x), self.y(self.h_slab + y)) for x, y in outline])
        for (x, y), label in profile.labels:
            svg.text(self.x(x) + 6, self.y(self.h_slab + y) + 14, label, "start")
        if profile.bottom_label:
            left, right = ((self.x(side * profile.bottom_width / 2), bottom + 10) for side in (-1, 1))
            svg.dimension(left, right, profile.bottom_label, side=1)
        x = self.centre - _WIDTH / 2 - 10
        svg.dimension((x, self.y(self.h_slab)), (x, bottom), self.length(profile.depth))

    def _axis(self, x: float, depth: float, title: str, style: str) -> None:
        self.svg.text(x, _TOP - 27, title, style="strong")
        self.svg.line("thin", (x, _TOP - 3), (x, self.y(self.depth) + 3))
        self.svg.line(f"axis {style}", (self.centre - _WIDTH / 2, self.y(depth)), (x + 8, self.y(depth)))
        self.svg.text(x, self.y(self.depth) + 30, f"neutral axis {self.length(depth)} down", style=style)

    def _blocks(self, section: PlasticSection, x: float) -> str:
        of, text, svg = self.values.of, self.values.text, self.svg
        f_c, f_y, x_c, N_c, A_ac = map(of, (section.f_c, section.f_y, section.x_c, section.N_c, section.A_ac))
        in_steel = A_ac > 1e-9 * of(section.steel.A)
        axis = self.h_slab + of(section.x_a) if in_steel else x_c
        if not math.isfinite(axis + x_c):
            return ""
        top, bottom, middle = self.y(self.h_slab), self.y(self.depth), self.y(max(axis, self.h_slab))
        svg.box("compression", x, self.y(0), x + _DIAGRAM / 2, self.y(x_c))
        svg.text(x, self.y(0) - 12, text(f_c, MPa))
        level = max(self.y(x_c / 2), _TOP + 2)
        svg.text(x + _DIAGRAM / 2 + 5, level, text(N_c, kN), "start")
        if in_steel:
            svg.box("compression", x, top, x + _DIAGRAM, middle)
            svg.text(x + _DIAGRAM + 5, max((top + middle) / 2, level + 13), text(A_ac * f_y, kN), "start")
        svg.box("tension", x - _DIAGRAM, middle, x, bottom)
        svg.text(x + 6, (middle + bottom) / 2, text(N_c + A_ac * f_y, kN), "start")
        svg.text(x - _DIAGRAM / 2, bottom + 13, text(f_y, MPa))
        self._axis(x, axis, "Plastic", "plastic")
        moment = text(of(section.M_pl), kNm)
        return f"The stress blocks, with concrete {self.length(x_c)} deep, give a plastic moment of {moment}."

    def _slope(self, section: ElasticSection, x: float) -> str:
        of, text, svg = self.values.of, self.values.text, self.svg
        axis, I, n, h_c = map(of, (section.x_el, section.I_tr, section.n, section.h_c))
        if not (math.isfinite(axis) and I > 0 and n > 0):
            return ""
        moment = 100 * kNm.shown_in(self.values.model.definition.system).scale
        steel = self.h_slab + self.profile.acts_from
        reach = _DIAGRAM / max(axis, self.depth - axis)

        def wedge(style: str, start: float, end: float) -> None:
            if start < end:
                edge = [(x + (axis - depth) * reach, self.y(depth)) for depth in (start, end)]
                svg.shape(style, [(x, self.y(start)), *edge, (x, self.y(end))])

        wedge("compression", 0, min(axis, h_c))
        wedge("tension", axis, 0 if section.cracks else h_c)
        wedge("compression", steel, axis)
        wedge("tension", max(axis, steel), self.depth)
        svg.text(x, self.y(0) - 12, text(moment * axis / I / n, MPa))
        svg.text(x - _DIAGRAM / 2, self.y(self.depth) + 13, text(moment * (self.depth - axis) / I, MPa))
        self._axis(x, axis, "Elastic", "elastic")
        return (
            f"The elastic stresses are for each {text(moment, kNm)} on the composite section, "
            f"with a modular ratio of {text(n, one)}. Stresses in concrete are drawn enlarged."
        )
