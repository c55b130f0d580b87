"""Names for steel grades, concrete classes and reinforcing meshes."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from beamrules.errors import quoted
from beamrules.rules import Amount, MPa, Value, inch, kg, ksi, m, mm
from beamrules.rules.kinds import name_key

STEEL_DENSITY = 7850 * kg / m**3

_GRADES = {f"S{f_y}": f_y * MPa for f_y in (235, 275, 355, 420, 450, 460)}
_GRADES["S450"] = 440 * MPa  # EN 1993-1-1 Table 3.1
_GRADES |= {"A36": 36 * ksi, "A992": 50 * ksi, "A588": 50 * ksi}
_GRADES |= {f"A572 Gr {f_y}": f_y * ksi for f_y in (42, 50, 55, 60, 65)}
_GRADES |= {f"A913 Gr {f_y}": f_y * ksi for f_y in (50, 60, 65, 70)}
_GRADES |= {f"A709 Gr {f_y}": f_y * ksi for f_y in (36, 50)}
_GRADES |= {f"A529 Gr {f_y}": f_y * ksi for f_y in (50, 55)}

# Toughness, weathering and delivery condition (EN 10025) leave the nominal yield stress as it is.
_EN_GRADE = r"(S\d{3})(?:(?:J[R0O2]|K2)(?:G[1-4])?(?:WP?)?|[NM]L?|W|Q(?:L1?)?)?(?:\+(?:N|M|AR|Z\d\d)){0,2}"
_ASTM_GRADE = r"(?:ASTM)?(A36|A\d{3})(?:,?(?:GRADE|GR\.?|G)?(\d\d))?"


class _Steel(Amount):
    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        key = name_key(str(raw)[:100])
        if grade := re.fullmatch(_EN_GRADE, key):
            raw = grade[1]
        elif grade := re.fullmatch(_ASTM_GRADE, key):
            standard, strength = grade.groups()
            graded = [name for name in _GRADES if name.startswith(f"{standard} ")]
            if graded and not strength:
                raise ValueError(f"{standard} has several grades. Write one of: {', '.join(graded)}.")
            own = standard in _GRADES and strength in (None, f"{_GRADES[standard].magnitude:g}")
            raw = standard if own or not strength else f"{standard} Gr {strength}"
        elif re.fullmatch(r"\d{3}(WT?|AT?|R|QT?|PLUS|L\d+)", key):  # a Canadian or Australian grade, and no unit
            raise ValueError(f"Unknown name {quoted(raw)}. {self.instead(key)}")
        return super().read(raw, folder)

    def instead(self, name: str) -> str:
        return f'Give the yield stress, as in "350 MPa" or "33 ksi", or one of: {", ".join(self.names)}.'


STEEL = _Steel(MPa, names=_GRADES, usual=[(180 * MPa, 700 * MPa)])

_CUBE = {
    12: 15,
    16: 20,
    20: 25,
    25: 30,
    28: 35,
    30: 37,
    32: 40,
    35: 45,
    40: 50,
    45: 55,
    50: 60,
    55: 67,
    60: 75,
    70: 85,
    80: 95,
    90: 105,
}


class _Concrete(Amount):
    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        text = "".join(str(raw)[:100].split()).upper()
        if pair := re.fullmatch(r"C?(\d\d)[/_-](\d{2,3})", text):
            raw = f"C{pair[1]}/{pair[2]}"
        elif re.fullmatch(r"[CMB]-?\d\d", text):
            raise ValueError(f'{quoted(raw)} could be a cylinder or a cube strength. Write as in "C25/30" or "25 MPa".')
        elif text.startswith("LC"):
            raise ValueError('For lightweight concrete give the cylinder strength, as in "25 MPa", and slab.density.')
        return super().read(raw, folder)

    def instead(self, name: str) -> str:
        alike = [known for known in self.names if known.partition("/")[0] == name.partition("/")[0]]
        remedy = 'Give the cylinder strength, as in "28 MPa", or a class such as C30/37.'
        return f"Did you mean {alike[0]}?" if alike else remedy


CONCRETE = _Concrete(
    MPa, names={f"C{f_ck}/{cube}": f_ck * MPa for f_ck, cube in _CUBE.items()}, usual=[(12 * MPa, 90 * MPa)]
)

# A mesh is named after its area in mm2/m. The family R has one to five layers, as in Žula et al. (2016).
_FAMILIES = {
    "R": {f"{n}xR{area}".removeprefix("1x"): n * area for n in range(1, 6) for area in (188, 257, 335, 424, 524)},
    "Q": {f"Q{area}": area for area in (188, 257, 335, 424, 524, 636)},
    "A": {f"A{area}": area for area in (142, 193, 252, 393)},
}
_BARS = r"(?:[ØΦ⌀DHTY] ?(\d+)(?: ?MM)?|(\d+) ?MM|# ?([3-8])) ?(?:@|/|AT|-) ?(\d.*?)(?: ?(?:C/C|O\.?C\.?))?"
_WIRES = r"(\d{1,2})X\1[WD](\d{1,2}(?:\.\d)?)[X/][WD]\2"


class _Reinforcement(Amount):
    """Also bars at a spacing ("10 mm @ 150 mm", "#4 @ 12 in"), and square welded wire ("6x6-W2.9xW2.9")."""

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        text = str(raw)[:100].strip().upper()
        if bars := re.fullmatch(_BARS, text):
            if bars[4].isdecimal() and (bars[3] or int(bars[4]) < 50):
                raise ValueError(f'{quoted(raw)} needs a unit for the spacing, as in "10 mm @ 150 mm" or "#4 @ 12 in".')
            diameter = int(bars[3]) / 8 * inch.scale if bars[3] else int(bars[1] or bars[2]) * mm.scale
            spacing = Amount(mm).measure(f"{bars[4]} mm" if bars[4].isdecimal() else bars[4]).number
            if not 0 < diameter < spacing:
                raise ValueError(f"In {quoted(raw)} the bars do not fit their spacing. Check its unit.")
            area = math.pi * diameter**2 / 4 / spacing
        elif (wires := re.fullmatch(_WIRES, name_key(text))) and int(wires[1]):
            area = float(wires[2]) / 100 * inch.scale / int(wires[1])  # a wire's number is its area in 0.01 in2
        else:
            mesh = re.fullmatch(r"((?:[2-5]X)?[RQ]\d{3})A|1X([RQA]\d{3})", name_key(text))  # DIN 488's ductility class
            return super().read(mesh[1] or mesh[2] if mesh else raw, folder)
        return [Value(raw, {"": area}, self.units[0], named=True)]


REINFORCEMENT = _Reinforcement(
    mm**2 / m,
    zero=True,
    names={name: area * mm**2 / m for family in _FAMILIES.values() for name, area in family.items()},
    families={name: sorted(family, key=family.__getitem__) for name, family in _FAMILIES.items()},
    usual=[(50 * mm**2 / m, 10000 * mm**2 / m)],
)
