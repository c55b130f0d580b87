"""The properties of a doubly symmetric I section, from its dimensions."""

from __future__ import annotations

import math
from collections.abc import Mapping

from beamrules.rules import mm

COLUMNS = {
    "h": (mm, "Depth of the section."),
    "b": (mm, "Width of the flanges."),
    "t_w": (mm, "Thickness of the web."),
    "t_f": (mm, "Thickness of the flanges."),
    "r": (mm, "Root radius."),
    "k": (mm, "Depth from the face of a flange to the toe of its fillet."),
    "A": (mm**2, "Area of the steel section."),
    "I_y": (mm**4, "Second moment of area, strong axis."),
    "W_el": (mm**3, "Elastic section modulus, strong axis."),
    "W_pl": (mm**3, "Plastic section modulus, strong axis."),
    "I_z": (mm**4, "Second moment of area, weak axis."),
    "I_t": (mm**4, "Torsion constant."),
    "I_w": (mm**6, "Warping constant."),
}
NEEDED = ("h", "b", "t_w", "t_f")
DIMENSIONS = (*NEEDED, "r", "k")

LEEWAY = dict.fromkeys(("A", "I_y", "W_el", "W_pl"), (1.1, 1.1)) | {
    "I_z": (1.5, 1.1),  # sloping flanges have less steel at their tips
    "I_w": (1.5, 1.25),
    "I_t": (2, 2),  # depends much on the fillets
}
"""By what factors a tabulated property may lie below and above the computed one."""

# The spandrel between a square and its quarter circle, for a radius of 1.
_FILLET_AREA = 1 - math.pi / 4
_FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
_FILLET_INERTIA = 1 - 5 * math.pi / 16 - _FILLET_AREA * _FILLET_CENTROID**2


def computed(given: Mapping[str, float]) -> dict[str, float]:
    """Every property, for parallel flanges. Raises ValueError if the dimensions make no I section."""
    h, b, t_w, t_f = (given[name] for name in NEEDED)
    r = given.get("r", given.get("k", t_f) - t_f)
    h_w = h - 2 * t_f
    if r < 0 or h_w <= max(2 * r, t_f) or b <= max(t_w + 2 * r, 2 * t_w, t_f):
        raise ValueError("its flanges, web and fillets do not fit its depth and width")
    fillets, offset = 4 * _FILLET_AREA * r**2, _FILLET_CENTROID * r
    own_inertia = 4 * _FILLET_INERTIA * r**4
    I_y = (b * h**3 - (b - t_w) * h_w**3) / 12 + own_inertia + fillets * (h_w / 2 - offset) ** 2
    bulb = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)
    return {
        "r": r,
        "k": t_f + r,
        "A": 2 * b * t_f + h_w * t_w + fillets,
        "I_y": I_y,
        "W_el": 2 * given.get("I_y", I_y) / h,
        "W_pl": b * t_f * (h - t_f) + t_w * h_w**2 / 4 + fillets * (h_w / 2 - offset),
        "I_z": (2 * t_f * b**3 + h_w * t_w**3) / 12 + own_inertia + fillets * (t_w / 2 + offset) ** 2,
        # El Darwish and Johnston's junction term, as in the mills' tables.
        "I_t": (2 * (b - 0.63 * t_f) * t_f**3 + h_w * t_w**3) / 3 + 2 * t_w / t_f * (0.145 + 0.1 * r / t_f) * bulb**4,
        "I_w": t_f * b**3 * (h - t_f) ** 2 / 24,
        "u": 2 * h + 4 * b - 2 * t_w - (8 - 2 * math.pi) * r,
        # The AISC Manual spreads the fillets down to k. With a true radius, this depth puts their centroid right.
        "h_r": max(r if "k" in given else 2 * offset, t_f / 100),
    }


def agrees(name: str, ratio: float) -> bool:
    """Whether a tabulated property may be `ratio` times the computed one."""
    below, above = LEEWAY[name]
    return 1 / below < ratio < above


def completed(given: Mapping[str, float], slope: float) -> dict[str, float]:
    """The given numbers, and the others from the dimensions. `slope` is that of the inner faces of the flanges."""
    numbers = computed(given)
    parallel = numbers["I_z"]
    numbers["I_z"] -= min(slope, 4 * given["t_f"] / given["b"]) * given["b"] ** 4 / 48
    share = given.get("I_z", numbers["I_z"]) / parallel
    if slope or share < 1 / 1.1:
        numbers["I_w"] *= min(share, 1)
    return numbers | dict(given)
