"""A simply supported composite beam as plain data, and its statics by brute force.

Nothing here knows a design code or uses a formula of the product. All numbers are floats in m, N and Pa. Loads act
downward, sagging moments are positive, and places are measured from the left support.
"""

import csv
import itertools
import math
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

MM, INCH, FOOT = 1e-3, 0.0254, 0.3048
KIP = 4448.2216152605
KSI, PSF, PCF = KIP / INCH**2, KIP / 1000 / FOOT**2, KIP / 1000 / FOOT**3
STEEL_WEIGHT = 7850 * 9.80665
SAME_PLACE = 1e-7  # Places that went through display units differ by their rounding.

CASES = ("self_weight", "superimposed", "live", "partitions", "construction")
TABLES = Path(__file__).parents[2] / "core" / "beamrules" / "floor" / "data"


# Sections


@dataclass(frozen=True)
class Section:
    """An I section. `name` is None if it is welded. `r` is the depth of a fillet, and y is the strong axis."""

    name: str | None
    h: float
    t_w: float
    b_top: float
    t_top: float
    b_bottom: float
    t_bottom: float
    r: float
    A: float
    z: float  # Of the centroid, below the top.
    I_y: float
    W_el: float  # The lesser of the two.
    W_pl: float
    I_z: float
    I_t: float
    I_w: float

    @property
    def h_w(self):
        """Between the flanges."""
        return self.h - self.t_top - self.t_bottom


@cache
def _table(file, unit):
    """The rows of a table of sections by name. A heading such as "A [in2]" gives the power of the unit."""
    with open(TABLES / file, encoding="utf-8") as text:
        rows = list(csv.DictReader(text))
    powers = {heading: int(heading[-2]) if heading[-2].isdigit() else 1 for heading in rows[0] if "[" in heading}
    return {row["name"]: {key.split()[0]: float(row[key]) * unit**n for key, n in powers.items()} for row in rows}


def section_names(family):
    """The names in a family such as "W21", "W", "IPE" or "HEA"."""
    names = [*_table("american.csv", INCH), *_table("european.csv", MM)]
    return [name for name in names if family in (name.split("X")[0], name.split()[0], name.rstrip("0123456789X."))]


@cache
def rolled(name):
    """An American section as tabulated, or a European one from its dimensions."""
    if name in _table("american.csv", INCH):
        row = _table("american.csv", INCH)[name]
        h, b, t_w, t_f = (row[key] for key in ("h", "b", "t_w", "t_f"))
        rest = (row[key] for key in ("I_y", "W_el", "W_pl", "I_z", "I_t", "I_w"))
        return Section(name, h, t_w, b, t_f, b, t_f, row["k"] - t_f, row["A"], h / 2, *rest)
    row = _table("european.csv", MM)[name]
    h, b, t_w, t_f, r = (row[key] for key in ("h", "b", "t_w", "t_f", "r"))
    plates = welded(h, t_w, b, t_f)
    fillets = (4 - math.pi) * r**2
    offset = r * (10 - 3 * math.pi) / (12 - 3 * math.pi)  # Of a fillet's centroid from its corner.
    own = 4 * (1 - 5 * math.pi / 16) * r**4 - fillets * offset**2
    lever = h / 2 - t_f - offset
    I_y = plates.I_y + own + fillets * lever**2
    I_z = plates.I_z + own + fillets * (t_w / 2 + offset) ** 2
    circle = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)  # Inscribed where web and flange meet.
    I_t = 2 / 3 * (b - 0.63 * t_f) * t_f**3 + plates.h_w * t_w**3 / 3
    I_t += 2 * t_w / t_f * (0.145 + 0.1 * r / t_f) * circle**4
    A, W_pl = plates.A + fillets, plates.W_pl + fillets * lever
    return Section(name, h, t_w, b, t_f, b, t_f, r, A, h / 2, I_y, 2 * I_y / h, W_pl, I_z, I_t, plates.I_w)


def welded(h, t_w, b_top, t_top, b_bottom=None, t_bottom=None):
    """Three plates of overall depth `h`. The bottom flange is like the top one unless given."""
    b_bottom, t_bottom = b_bottom or b_top, t_bottom or t_top
    plates = [(0, t_top, b_top), (t_top, h - t_bottom, t_w), (h - t_bottom, h, b_bottom)]
    A = sum(b * (z1 - z0) for z0, z1, b in plates)
    z = sum(b * (z1**2 - z0**2) / 2 for z0, z1, b in plates) / A
    I_y = sum(b * ((z1 - z) ** 3 - (z0 - z) ** 3) / 3 for z0, z1, b in plates)
    axis = root(lambda at: sum(b * max(0, min(at, z1) - z0) for z0, z1, b in plates) - A / 2, 0, h)
    W_pl = sum(b * ((z1 - axis) * abs(z1 - axis) - (z0 - axis) * abs(z0 - axis)) / 2 for z0, z1, b in plates)
    I_top, I_web, I_bottom = ((z1 - z0) * b**3 / 12 for z0, z1, b in plates)
    I_t = (b_top * t_top**3 + b_bottom * t_bottom**3 + (h - t_top - t_bottom) * t_w**3) / 3
    I_w = I_top * I_bottom / (I_top + I_bottom) * (h - t_top / 2 - t_bottom / 2) ** 2
    W_el, I_z = I_y / max(z, h - z), I_top + I_web + I_bottom
    return Section(None, h, t_w, b_top, t_top, b_bottom, t_bottom, 0.0, A, z, I_y, W_el, W_pl, I_z, I_t, I_w)


def root(rising, low, high):
    """Where a rising function passes zero, by bisection."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return (low + high) / 2


# Loads and statics


@dataclass(frozen=True)
class Load:
    """Loads along one beam. They can be added, and multiplied by a number."""

    uniform: float = 0.0
    points: tuple = ()  # Each (x, force).
    lines: tuple = ()  # Each (from, to, load per length at from, load per length at to).

    def __add__(self, other):
        return Load(self.uniform + other.uniform, (*self.points, *other.points), (*self.lines, *other.lines))

    def __mul__(self, k):
        points = tuple((x, k * force) for x, force in self.points)
        return Load(k * self.uniform, points, tuple((a, b, k * w_a, k * w_b) for a, b, w_a, w_b in self.lines))

    __rmul__ = __mul__


def patterns(live):
    """Every arrangement of a live load, from all of it to none.

    The uniform part, each point and each line may be absent. Pieces at the same place come and go together, so
    `patterns(live + partitions)` treats the two parts of one point load as one.
    """
    pieces = {"uniform": Load(live.uniform)} if live.uniform else {}
    for point in live.points:
        pieces[point[0]] = pieces.get(point[0], Load()) + Load(points=(point,))
    for line in live.lines:
        pieces[line[:2]] = pieces.get(line[:2], Load()) + Load(lines=(line,))
    for present in itertools.product((True, False), repeat=len(pieces)):
        yield sum(itertools.compress(pieces.values(), present), Load())


class Statics:
    """One load on a simple span. Forces come from the free body left of a cut, and are exact but for rounding."""

    def __init__(self, span, load):
        self.span, self.load = span, load
        force, moment = self._left_of(span, True)
        self.reactions = (moment / span, force - moment / span)

    def _left_of(self, x, inclusive):
        """The load left of a cut, and its moment about the cut. Simpson's rule is exact for a linear load."""
        force, moment = self.load.uniform * x, self.load.uniform * x**2 / 2
        for at, each in self.load.points:
            if at < x or (inclusive and at == x):
                force, moment = force + each, moment + each * (x - at)
        for a, b, w_a, w_b in self.load.lines:
            if a < x:
                end = min(b, x)
                w_end = w_a + (w_b - w_a) * (end - a) / (b - a)
                force += (w_a + w_end) / 2 * (end - a)
                moment += (w_a * (x - a) + (w_a + w_end) * (2 * x - a - end) + w_end * (x - end)) * (end - a) / 6
        return force, moment

    def shear(self, x, side="right"):
        """Just to the "left" or "right" of x."""
        return self.reactions[0] - self._left_of(x, side == "right")[0]

    def moment(self, x):
        return self.reactions[0] * x - self._left_of(x, True)[1]

    @property
    def max_shear(self):
        return max(self.shear(0.0, "right"), -self.shear(self.span, "left"))

    @cached_property
    def peak(self):
        """Where the moment is greatest, which is where the shear changes sign."""
        x = root(lambda at: -self.shear(at), 0.0, self.span)
        return next((at for at, _ in self.load.points if abs(at - x) < SAME_PLACE), x)

    def max_moment(self, start=0.0, end=math.inf):
        """The greatest moment between two places. The diagram is concave, so it is the one nearest the peak."""
        return self.moment(min(max(self.peak, start), end))

    def grid(self, cells=200):
        """Evenly spaced places, with the point loads and the ends of the line loads among them."""
        places = {self.span * i / cells for i in range(cells)} | {self.span} | {x for x, _ in self.load.points}
        return sorted(places | {x for line in self.load.lines for x in line[:2]})

    def deflections(self, EI, grid=None):
        """At each place of a grid from support to support, by integrating the curvature twice.

        Pass one grid, such as that of the sum of the loads, to add the deflections of several stages.
        """
        grid = grid or self.grid()
        slope, rises, left = 0.0, [0.0], 0.0
        for a, b in itertools.pairwise(grid):
            middle, right = self.moment((a + b) / 2) / EI, self.moment(b) / EI
            rises.append(rises[-1] + slope * (b - a) + (left + 2 * middle) * (b - a) ** 2 / 6)
            slope += (left + 4 * middle + right) * (b - a) / 6
            left = right
        return [rises[-1] * x / self.span - rise for x, rise in zip(grid, rises, strict=True)]

    def max_deflection(self, EI):
        """The greatest on the grid, which is within 1e-4 of the true one."""
        return max(self.deflections(EI))


# The beam


@dataclass(frozen=True)
class Slab:
    depth: float  # Overall, with the ribs.
    f_c: float  # Cylinder strength.
    density: float = 25e3  # Weight per volume.
    reinforcement: float | None = None  # Across the beam, as area per length.
    cover: float = 0.03  # To the axis of the bars.


@dataclass(frozen=True)
class Deck:
    ribs: str  # "transverse" or "parallel".
    height: float
    rib_width: float
    rib_pitch: float
    thickness: float = 1e-3
    welding: str = "through"


@dataclass(frozen=True)
class Studs:
    diameter: float
    height: float
    rows: tuple = ()  # Each (x, count), from the left. None at all make a bare steel beam.
    per_rib: int = 1
    f_u: float | None = None  # None leaves it to the code.

    @property
    def count(self):
        return sum(count for _, count in self.rows)

    def between(self, start, end):
        """The rows from one place to another. A row at either place counts."""
        return [(x, count) for x, count in self.rows if start - SAME_PLACE <= x <= end + SAME_PLACE]


def even_rows(start, end, count, per_rib=1):
    """Rows in the middle of equal cells. Odd studs make a short last row."""
    rows = math.ceil(count / per_rib)
    return tuple((start + (end - start) * (i + 0.5) / rows, min(per_rib, count - i * per_rib)) for i in range(rows))


@dataclass(frozen=True)
class Beam:
    """`loads` holds a Load for any of CASES. Its self_weight is what arrives besides this beam's slab and steel."""

    span: float
    spacing: float
    section: Section
    f_y: float
    slab: Slab
    studs: Studs
    deck: Deck | None = None
    loads: dict = field(default_factory=dict)
    shored: bool = False
    edge_distance: float | None = None  # None for an inner beam.
    camber: float = 0.0
    braces: tuple | str = ()  # Of the top flange, besides supports and transverse deck: places, or "continuous".
    slab_weight: float | None = None  # Per length. None computes it.
    beam_weight: float | None = None
    live_limit: float = 360  # Span over deflection.
    total_limit: float = 250

    @property
    def width(self):
        """Of the floor that the beam carries."""
        return self.spacing if self.edge_distance is None else self.spacing / 2 + self.edge_distance

    @property
    def topping(self):
        return self.slab.depth - (self.deck.height if self.deck else 0.0)

    @property
    def transverse(self):
        return self.deck is not None and self.deck.ribs == "transverse"

    @property
    def load_places(self):
        """Where point loads of any case stand."""
        return sorted({x for load in self.loads.values() for x, _ in load.points})

    @property
    def unbraced_segments(self):
        """Each (from, to) over which the top flange of the steel alone is free."""
        if self.transverse or self.braces == "continuous":
            return []
        return list(itertools.pairwise(sorted({0.0, *self.braces, self.span})))

    def load(self, case):
        """All the load of one case. The self_weight includes slab and steel, and a sheet with upright webs."""
        given = self.loads.get(case, Load())
        if case != "self_weight":
            return given
        floor = self.slab.density * self.topping
        if self.deck:
            floor += self.slab.density * self.deck.height * self.deck.rib_width / self.deck.rib_pitch
            floor += STEEL_WEIGHT * self.deck.thickness * (1 + 2 * self.deck.height / self.deck.rib_pitch)
        slab = floor * self.width if self.slab_weight is None else self.slab_weight
        steel = STEEL_WEIGHT * self.section.A if self.beam_weight is None else self.beam_weight
        return given + Load(slab + steel)

    def statics(self, load):
        return Statics(self.span, load)
