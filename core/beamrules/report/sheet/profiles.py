"""The shape of a member's steel in cross-section. Lengths are in metres, right of the middle and down from the top."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from beamrules.floor import ISection, Truss
from beamrules.report.plots.svg import Point
from beamrules.report.values import Values
from beamrules.rules import Q, mm

_PLATES = ("h", "t_w", "b_t", "t_t", "b_b", "t_b", "r")


@dataclass(frozen=True)
class Profile:
    depth: float
    top_width: float
    bottom_width: float
    shapes: list[tuple[str, list[Point]]]
    """The style and the outline of each part."""
    labels: list[tuple[Point, str]] = field(default_factory=list)
    bottom_label: str = ""
    note: str = ""
    acts_from: float = 0.0
    """The depth at which the steel of the composite section starts."""


def has_plates(section: Any) -> bool:
    return isinstance(section, ISection) and all(isinstance(getattr(section, name, None), Q) for name in _PLATES)


def i_section(values: Values, section: ISection) -> Profile:
    if not has_plates(section):
        return _sketch(values, section)
    h, t_w, b_t, t_t, b_b, t_b, r = (values.of(getattr(section, name)) for name in _PLATES)
    fillet = [(t_w / 2 + r - r * math.sin(i * math.pi / 12), r - r * math.cos(i * math.pi / 12)) for i in range(7)]
    right = [(b_t / 2, 0.0), (b_t / 2, t_t), *((x, t_t + y) for x, y in fillet)]
    right += [*((x, h - t_b - y) for x, y in reversed(fillet)), (b_b / 2, h - t_b), (b_b / 2, h)]

    def flange(b: float, t: float) -> str:
        return f"{values.text(b, mm).split()[0]} × {values.text(t, mm)}"

    labels = [((b_t / 2, 0.0), flange(b_t, t_t)), ((t_w / 2, h / 2), f"web {values.text(t_w, mm)}")]
    return Profile(h, b_t, b_b, [("steel", _mirrored(right))], labels, flange(b_b, t_b))


def _sketch(values: Values, section: ISection) -> Profile:
    """Of a section that has a depth but no plates."""
    h = values.of(section.h)
    b = values.of(section.b_t) if hasattr(section, "b_t") else h / 2
    t = min(h, b) / 14
    right = [(b / 2, 0.0), (b / 2, t), (t / 3, t), (t / 3, h - t), (b / 2, h - t), (b / 2, h)]
    return Profile(h, b, b, [("web", _mirrored(right))], note="The section has no thicknesses, so it is only sketched.")


def truss(values: Values, member: Truss) -> Profile:
    """The chords, and behind them the widest bar of the bracing."""
    of, depth = values.of, values.of(member.depth)
    width = max(of(brace.section.h) for brace in member.bracing)
    shapes = [("web", _mirrored([(width / 2, 0.0), (width / 2, depth)]))]
    names = []
    for bar, face, inward in zip(member.bars, (0.0, depth), (1, -1), strict=False):
        h, b, t_w, A = map(of, (bar.section.h, bar.section.b, bar.section.t_w, bar.section.A))
        t_f = (A - h * t_w) / (2 * (b - t_w))  # with its share of the fillets
        right = [(h / 2, 0.0), (h / 2, b), (h / 2 - t_f, b), (h / 2 - t_f, t_w)]
        shapes.append(("steel", _mirrored([(x, face + inward * y) for x, y in right])))
        names.append(str(values.shown(bar.key)))
    top, bottom = of(member.top.h), of(member.bottom.h)
    labels = [((max(top, width) / 2, 0.0), names[0])]
    return Profile(depth, top, bottom, shapes, labels, names[1], acts_from=depth - of(member.bottom.b))


def _mirrored(right: list[Point]) -> list[Point]:
    return right + [(-x, y) for x, y in reversed(right)]
