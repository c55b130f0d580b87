"""The cross-section rules of EN 1994-1-1 and EN 1993-1-1, by adding up strips.

Units are m, N and Pa. Factors are the recommended ones. Depths z run down from the top of the steel.
"""

import math
from dataclasses import dataclass

from plain.beam import root

MPA = 1e6
E_A, G_A = 210e9, 81e9
GAMMA_C, GAMMA_V = 1.5, 1.25  # The factors on structural steel are 1.
F_SD = 500e6 / 1.15
CREEP = 2.5
ETA_W = 1.2  # EN 1993-1-5 5.1(2)


def strips(section, slices=8):
    """Each (top, bottom, width, width within the shear area), from the top. Fillets are cut into slices."""
    s = section
    root_width = s.t_w + 2 * s.r if s.name else 0.0  # EN 1993-1-1 6.2.6(3)a takes this over half of each flange.

    def beside_arc(depth):
        """The area of one fillet, from the flange to this depth."""
        u = max(0.0, 1 - depth / s.r)
        return s.r * depth - s.r**2 * (math.pi / 2 - u * math.sqrt(1 - u * u) - math.asin(u)) / 2

    def half(b, t):
        found = [(0.0, t / 2, b, 0.0), (t / 2, t, b, root_width)]
        for i in range(slices if s.r else 0):
            a, c = s.r * i / slices, s.r * (i + 1) / slices
            width = s.t_w + 2 * (beside_arc(c) - beside_arc(a)) / (c - a)
            found.append((t + a, t + c, width, width))
        return found

    web = (s.t_top + s.r, s.h - s.t_bottom - s.r, s.t_w, s.t_w)
    lower = [(s.h - z1, s.h - z0, *widths) for z0, z1, *widths in reversed(half(s.b_bottom, s.t_bottom))]
    return [*half(s.b_top, s.t_top), web, *lower]


class Steel:
    """The steel section alone."""

    def __init__(self, beam):
        s = self.section = beam.section
        loss = 20e6 if beam.f_y <= 355e6 else 30e6
        self.f_y = beam.f_y - (loss if max(s.t_top, s.t_bottom, s.t_w) > 0.040 else 0.0)
        self.epsilon = math.sqrt(235e6 / self.f_y)
        self.strips = strips(s)
        self.A = sum(b * (z1 - z0) for z0, z1, b, _ in self.strips)
        self.z = sum(b * (z1**2 - z0**2) / 2 for z0, z1, b, _ in self.strips) / self.A
        self.I = sum(b * ((z1 - self.z) ** 3 - (z0 - self.z) ** 3) / 3 for z0, z1, b, _ in self.strips)
        self.M_el = self.f_y * self.I / max(self.z, s.h - self.z)
        self.M_pl, axis = self.yielded(0.0)
        self.V_Rd = self._shear_resistance()
        self.class_2 = max(self.flange_ratio(10), self.plastic_web_ratio(axis))
        self.class_3 = max(self.flange_ratio(14), self.elastic_web_ratio(self.z, self.z - s.h))

    def _shear_resistance(self):
        """EN 1993-1-1 6.2.6, and EN 1993-1-5 5.3 without the flanges and with a non-rigid end post."""
        s, f_v = self.section, self.f_y / math.sqrt(3)
        A_v = max(sum(b_v * (z1 - z0) for z0, z1, _, b_v in self.strips), ETA_W * s.h_w * s.t_w)
        if s.h_w / s.t_w <= 72 * self.epsilon / ETA_W:
            return A_v * f_v
        slenderness = s.h_w / (86.4 * s.t_w * self.epsilon)
        return min(ETA_W, 0.83 / slenderness) * s.h_w * s.t_w * f_v

    def rho(self, V):
        """The share of the shear area's strength that shear takes, 6.2.2.4(2)."""
        return min(1.0, max(0.0, 2 * abs(V) / self.V_Rd - 1)) ** 2

    def tension(self, rho=0.0):
        return sum(self.f_y * (b - rho * b_v) * (z1 - z0) for z0, z1, b, b_v in self.strips)

    def yielded(self, N, rho=0.0):
        """At full yield under a net tension N: the moment about the top, and the depth of the neutral axis."""
        to_compress, moment, axis = (self.tension(rho) - N) / 2, 0.0, 0.0
        for z0, z1, b, b_v in self.strips:
            per_depth = self.f_y * (b - rho * b_v)
            cut = z0
            if to_compress > 1e-6:
                cut = axis = min(z1, z0 + to_compress / per_depth) if per_depth else z1
                to_compress -= per_depth * (cut - z0)
            moment += per_depth * ((z1**2 - cut**2) - (cut**2 - z0**2)) / 2
        return moment, axis

    def M_Rd(self, V=0.0):
        """EN 1993-1-1 6.2.5 and 6.2.8. Class 3 stops at first yield."""
        plastic = self.yielded(0.0, self.rho(V))[0]
        return plastic if self.class_2 <= 1 else min(plastic, self.M_el)

    # EN 1993-1-1 Table 5.2. Each ratio is c/t over its limit. Welds are not taken off c.

    def flange_ratio(self, limit):
        s = self.section
        return (s.b_top - s.t_w - 2 * s.r) / 2 / s.t_top / (limit * self.epsilon)

    def plastic_web_ratio(self, axis):
        """For class 2, with the plastic neutral axis at this depth."""
        s = self.section
        c = s.h_w - 2 * s.r
        alpha = min(1.0, (axis - s.t_top - s.r) / c)
        if alpha <= 0:
            return 0.0
        return c / s.t_w / self.epsilon / (456 / (13 * alpha - 1) if alpha > 0.5 else 41.5 / alpha)

    def elastic_web_ratio(self, top, bottom):
        """For class 3, from the stresses at the top and bottom of the steel. Compression is positive."""
        s = self.section
        upper, lower = (top + (bottom - top) * z / s.h for z in (s.t_top + s.r, s.h - s.t_bottom - s.r))
        if upper <= 0:
            return 0.0
        psi = lower / upper
        limit = 42 / (0.67 + 0.33 * psi) if psi > -1 + 1e-9 else 62 * (1 - psi) * math.sqrt(-psi)
        return (s.h_w - 2 * s.r) / s.t_w / self.epsilon / limit


@dataclass(frozen=True)
class Elastic:
    """A section in steel units, without the concrete in tension. The axis is a depth z, negative in the slab."""

    n: float
    axis: float
    A: float
    I: float
    flow: float  # Longitudinal shear per length, for unit vertical shear.


class Composite:
    """Steel, slab and one stud. Concrete in ribs is left out."""

    def __init__(self, beam):
        self.beam, self.steel = beam, Steel(beam)
        f_ck, density = beam.slab.f_c, beam.slab.density / 9.80665
        self.lightness = min(1.0, density / 2200)
        self.f_cd = f_ck / GAMMA_C
        self.E_cm = 22e9 * (f_ck / MPA / 10 + 0.8) ** 0.3 * self.lightness**2
        outer = beam.spacing / 2 if beam.edge_distance is None else beam.edge_distance
        self.sides = [min(beam.span / 8, side) for side in (beam.spacing / 2, outer)]
        self.b_eff = sum(self.sides)  # 5.4.1.2 with b_0 = 0, and the same all along by 6.1.2(2).
        self.N_slab = 0.85 * self.f_cd * self.b_eff * beam.topping
        self.N_cf = min(self.N_slab, self.steel.tension())
        self.P_Rd = self._stud_resistance()
        self.short, self.long, self.drying = (self._elastic(1 + psi * CREEP) for psi in (0.0, 1.1, 0.55))

    def _stud_resistance(self):
        """6.6.3.1 and 6.6.4."""
        studs, deck = self.beam.studs, self.beam.deck
        d, h_sc = studs.diameter, studs.height
        f_u = min(studs.f_u or 450e6, 450e6 if self.beam.transverse else 500e6)
        alpha = min(1.0, 0.2 * (h_sc / d + 1))
        shank = 0.8 * f_u * math.pi * d**2 / 4
        solid = min(shank, 0.29 * alpha * d**2 * math.sqrt(self.beam.slab.f_c * self.E_cm)) / GAMMA_V
        if deck is None:
            return solid
        shape = deck.rib_width / deck.height
        if deck.ribs == "parallel":
            return solid * min(1.0, 0.6 * shape * (min(h_sc, deck.height + 0.075) / deck.height - 1))
        caps = (0.75, 0.60) if deck.welding == "holed" else (0.85, 0.70) if deck.thickness <= 1e-3 else (1.0, 0.80)
        k_t = 0.7 / math.sqrt(studs.per_rib) * shape * (h_sc / deck.height - 1)
        return solid * min(k_t, caps[studs.per_rib - 1])

    def least_degree(self):
        """6.6.1.2(1) and (2). Outside their limits the connection must be full."""
        s, studs, L = self.beam.section, self.beam.studs, self.beam.span
        flanges = max(1.0, s.b_bottom * s.t_bottom / (s.b_top * s.t_top))
        if not self.ductile or flanges > 3 or not 0.016 <= studs.diameter <= 0.025:
            return 1.0
        k = 355e6 / self.steel.f_y
        equal, triple = (min(1.0, max(0.4, 1 - k * (a - b * L))) for a, b in ((0.75, 0.03), (0.30, 0.015)))
        return equal + (triple - equal) * (flanges - 1) / 2

    @property
    def ductile(self):
        return self.beam.studs.height >= 4 * self.beam.studs.diameter - 1e-9

    def plastic(self, N_studs=math.inf, rho=0.0):
        """6.2.1.2 and 6.2.1.3(3): the moment, and the depth of the neutral axis in the steel."""
        N_c = min(N_studs, self.N_slab, self.steel.tension(rho))
        block = N_c / (0.85 * self.f_cd * self.b_eff)
        moment, axis = self.steel.yielded(N_c, rho)
        return moment + N_c * (self.beam.slab.depth - block / 2), axis

    @property
    def axis_share(self):
        """x_pl / h with full connection."""
        depth, axis = self.beam.slab.depth, self.plastic()[1]
        x_pl = depth + axis if axis else self.N_cf / (0.85 * self.f_cd * self.b_eff)
        return x_pl / (depth + self.beam.section.h)

    def M_Rd(self, N_studs=math.inf, V=0.0):
        """With vertical shear, and with the factor of 6.2.1.2(2) above S355."""
        beta = 1.0 if self.beam.f_y <= 355e6 else min(1.0, 1 - 0.6 * (self.axis_share - 0.15))
        if beta < 0.85:
            raise ValueError("6.2.1.2(2) gives no plastic resistance with so deep a neutral axis.")
        return beta * self.plastic(N_studs, self.steel.rho(V))[0]

    def _elastic(self, creep):
        """5.4.2.2(2)."""
        steel, n = self.steel, creep * E_A / self.E_cm
        b, top = self.b_eff / n, -self.beam.slab.depth

        def slab(axis, power):
            """The integral of (height above the axis) ** (power - 1) over the compressed concrete."""
            return b * ((axis - top) ** power - max(0.0, axis - top - self.beam.topping) ** power) / power

        axis = root(lambda at: slab(at, 2) - steel.A * (steel.z - at), top, steel.z)
        I = slab(axis, 3) + steel.I + steel.A * (steel.z - axis) ** 2
        return Elastic(n, axis, steel.A + slab(axis, 1), I, slab(axis, 2) / I)

    def shrinkage(self):
        """The curvature, and the compression at the top and bottom of the steel, from the strains of Annex C.

        The slab is held at its length, and that force is then released on the uncracked section.
        """
        beam, steel = self.beam, self.steel
        A_c, z_c = self.b_eff * beam.topping / self.drying.n, beam.topping / 2 - beam.slab.depth
        A = A_c + steel.A
        axis = (A_c * z_c + steel.A * steel.z) / A
        I = A_c * (beam.topping**2 / 12 + (axis - z_c) ** 2) + steel.I + steel.A * (steel.z - axis) ** 2
        N = (325e-6 if self.lightness == 1 else 500e-6) * E_A * A_c
        M = N * (axis - z_c)
        return M / (E_A * I), *(N / A + M * (axis - z) / I for z in (0.0, beam.section.h))

    def slab_shear_strength(self, length, bars):
        """Force per length of beam on a surface, with the best struts of EN 1992-1-1 6.2.4(4) and 11.6.6N."""
        nu = (0.6 if self.lightness == 1 else 0.5 * (0.4 + 0.6 * self.lightness)) * (1 - self.beam.slab.f_c / 250e6)
        slopes = (1 + i / 500 for i in range(501))
        return max(min(bars * F_SD * cot, nu * self.f_cd * length * cot / (1 + cot**2)) for cot in slopes)

    def surface_around_studs(self):
        """The shortest surface over the heads, 6.6.6.1(3): down to the flange, or out to the corners of a rib."""
        studs, deck = self.beam.studs, self.beam.deck
        across = (1.5 + (studs.per_rib - 1) * (4 if deck else 2.5)) * studs.diameter
        side = studs.height
        if deck:
            side = min(side, math.hypot(studs.height - deck.height, max(0.0, deck.rib_width - across) / 2))
        return across + 2 * side
