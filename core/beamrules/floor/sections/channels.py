"""The catalogue of UPE channels. Their properties are computed from the dimensions, root fillets included."""

from __future__ import annotations

import csv
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from beamrules.errors import quoted
from beamrules.floor.sections.catalogue import near
from beamrules.rules import Kind, Q, Value, m, mm
from beamrules.rules.kinds import SymbolOf, name_key

FAMILY = "UPE"

_COLUMNS = {
    "h": (mm, "Depth of the channel, which lies across the truss."),
    "b": (mm, "Width of the channel's flanges."),
    "t_w": (mm, "Thickness of the channel's web."),
    "c_w": (mm, "Flat part of the channel's web, between the root fillets."),
    "A": (mm**2, "Area of the channel."),
    "z_s": (mm, "Distance from the back of the web to the centroid."),
    "I_z": (mm**4, "Second moment of area, weak axis."),
    "i_z": (mm, "Radius of gyration, weak axis."),
    "W_pl_z": (mm**3, "Plastic section modulus, weak axis."),
    "u": (m, "Perimeter of the channel."),
}
_STRIP = 1e-5  # in metres. Every edge of a section falls between two strips.


@dataclass(frozen=True, eq=False)
class Channel:
    """A channel as formulas see it. The weak axis z is parallel to the web."""

    h: Q
    b: Q
    t_w: Q
    c_w: Q
    A: Q
    z_s: Q
    I_z: Q
    i_z: Q
    W_pl_z: Q
    u: Q


class Channels(Kind[Channel]):
    """A channel's name (UPE 200), or the family UPE."""

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        channels, key = _catalogue(), name_key(str(raw))
        if key == FAMILY:
            return list(channels.values())
        if key in channels:
            return [channels[key]]
        hint = f"Give a name from UPE 80 to UPE 400, a list of them, or the family {FAMILY}."
        if size := re.fullmatch(rf"{FAMILY}(\d{{1,4}})", key):
            depths = {channel.text: [1000 * channel.numbers["h"]] for channel in channels.values()}
            hint = near([int(size[1])], depths).strip() or hint
        raise ValueError(f"Unknown channel {quoted(raw)}. {hint}")

    def bind(self, value: Value, symbol: SymbolOf) -> Channel:
        return Channel(**{column: symbol(column, unit, doc) for column, (unit, doc) in _COLUMNS.items()})


@cache
def _catalogue() -> dict[str, Value]:
    _, *rows = csv.reader((Path(__file__).parents[1] / "data" / "channels.csv").read_text("utf-8").splitlines())
    return {
        name_key(name): Value(name, _properties(*(float(cell) / 1000 for cell in cells)), named=True)
        for name, *cells in rows
    }


def _properties(h: float, b: float, t_w: float, t_f: float, r: float) -> dict[str, float]:
    """By strips parallel to the web, since the plastic axis may lie in the web, the fillets or the flanges."""
    z = (np.arange(round(b / _STRIP)) + 0.5) * _STRIP
    fillet = r - np.sqrt(r**2 - np.clip(t_w + r - z, 0, r) ** 2)
    areas = np.where(z < t_w, h, 2 * (t_f + fillet)) * _STRIP
    A = float(areas.sum())
    z_s = float(areas @ z) / A
    I_z = float(areas @ (z - z_s) ** 2)
    z_pl = z[np.searchsorted(areas.cumsum(), A / 2)]
    return {
        "h": h,
        "b": b,
        "t_w": t_w,
        "c_w": h - 2 * (t_f + r),
        "A": A,
        "z_s": z_s,
        "I_z": I_z,
        "i_z": math.sqrt(I_z / A),
        "W_pl_z": float(areas @ abs(z - z_pl)),
        "u": 2 * h + 4 * b - 2 * t_w - (4 - math.pi) * r,
    }
