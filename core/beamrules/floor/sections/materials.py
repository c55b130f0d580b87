"""Names for steel grades, concrete classes and reinforcing meshes."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from beamrules.errors import quoted
from beamrules.floor.sections.stock import Goods, shelf
from beamrules.rules import Amount, MPa, Value, inch, kg, ksi, m, mm
from beamrules.rules.kinds import name_key
from beamrules.rules.reading import MAX_LENGTH

STEEL_DENSITY = 7850 * kg / m**3

# Toughness, weathering and delivery condition (EN 10025) leave the nominal yield stress as it is.
_EN_GRADE = r"(S\d{3})(?:(?:J[R0O2]|K2)(?:G[1-4])?(?:WP?)?|[NM]L?|W|Q(?:L1?)?)?(?:\+(?:N|M|AR|Z\d\d)){0,2}"
_ASTM_GRADE = r"(?:ASTM)?(A36|A\d{3}|A7)(?:/\1M)?(?:,?(?:GRADE|GR\.?|G|FY)?(\d\d))?"
_CSA_GRADE = r"(?:CAN/)?(?:CSA)?(?:G40\.21M?)?,?(?:GRADE|GR\.?)?(\d{3}(?:WM?T?|AT?|R))"
_AS_GRADE = r"AS(?:/NZS)?(?:3679(?:\.1)?)?(?:GRADE|GR\.?)?(300|350)(?:L0|L15|S0)?|(300)(?:PLUS|\+)(?:L0|S0)?"


class _Stocked(Amount):
    """An amount, or the name of one that a plugin supplies."""

    goods: Goods

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if not isinstance(raw, str) or len(raw) > MAX_LENGTH:
            return [self.measure(raw)]
        stock = shelf(self.goods)
        if found := stock.find(raw) or stock.find(self.respelt(name_key(raw))):
            return [item.value for item in found]
        return [self.unlisted(raw)]

    def respelt(self, key: str) -> str:
        """The name in stock that `key` may stand for."""
        raise NotImplementedError

    def unlisted(self, raw: str) -> Value:
        if raw.strip()[:1].isalpha():
            raise ValueError(f"Unknown name {quoted(raw)}. {self.instead(raw)}")
        return self.measure(raw)

    def doubt(self, value: Value) -> str | None:
        cautions = [item.caution for item in shelf(self.goods).find(str(value.text))] if value.named else []
        return " ".join(cautions) or super().doubt(value)


class _Steel(_Stocked):
    goods = "grades"

    def respelt(self, key: str) -> str:
        if grade := re.fullmatch(_EN_GRADE, key) or re.fullmatch(_CSA_GRADE, key):
            return grade[1]
        if grade := re.fullmatch(_AS_GRADE, key):
            return "AS 350" if grade[1] == "350" else "300PLUS"
        if grade := re.fullmatch(_ASTM_GRADE, key):
            standard, strength = grade.groups()
            stock = shelf(self.goods)
            graded = [item.name for item in stock.items if item.name.startswith(f"{standard} ")]
            if graded and not strength:
                raise ValueError(f"{standard} has several grades. Write one of: {', '.join(graded)}.")
            own = [f"{item.value.number / ksi.scale:.0f}" for item in stock.find(standard)]
            return standard if not strength or strength in own else f"{standard} Gr {strength}"
        return key

    def unlisted(self, raw: str) -> Value:
        if re.fullmatch(r"\d{2,3}(WT?|AT?|R|QT?|G|PLUS|L\d+)", name_key(raw)):  # a grade, and no unit
            raise ValueError(f"Unknown name {quoted(raw)}. {self.instead(raw)}")
        return super().unlisted(raw)

    def instead(self, name: str) -> str:
        return 'Give the yield stress, as in "350 MPa" or "33 ksi", or a grade that `beamrules list grades` shows.'


STEEL = _Steel(MPa, usual=[(180 * MPa, 700 * MPa)])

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
        if pair := re.fullmatch(r"C?(\d{1,3})[/_-](\d{2,3})", text):
            f_ck, cube = map(int, pair.groups())
            raw = f"C{f_ck}/{cube}"
            if f_ck and f_ck not in _CUBE and 1.1 <= cube / f_ck <= 1.3:  # between or beyond the classes of EN 206
                return [Value(raw, {"": (f_ck * MPa).si}, MPa, named=True)]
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

_BARS = r"(?:[ØΦ⌀DHTY] ?(\d+)(?: ?MM)?|(\d+) ?MM|# ?([3-8])) ?(?:@|/|AT|-) ?(\d.*?)(?: ?(?:C/C|O\.?C\.?))?"
_WIRES = r"(\d{1,2})X\1[WD](\d{1,2}(?:\.\d)?)[X/][WD]\2"


class _Reinforcement(_Stocked):
    """Also bars at a spacing ("10 mm @ 150 mm", "#4 @ 12 in"), and square welded wire ("6x6-W2.9xW2.9")."""

    goods = "meshes"

    def respelt(self, key: str) -> str:
        mesh = re.fullmatch(r"((?:[2-5]X)?[RQ]\d{3})A|1X([RQA]\d{3})", key)  # DIN 488's ductility class
        return mesh[1] or mesh[2] if mesh else key

    def unlisted(self, raw: str) -> Value:
        text = raw[:100].strip().upper()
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
            return super().unlisted(raw)
        return Value(raw, {"": area}, self.units[0], named=True)

    def instead(self, name: str) -> str:
        return 'Give a value in mm2/m, bars as in "10 mm @ 150 mm", or a mesh that `beamrules list meshes` shows.'


REINFORCEMENT = _Reinforcement(mm**2 / m, zero=True, usual=[(50 * mm**2 / m, 10000 * mm**2 / m)])
