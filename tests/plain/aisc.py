"""AISC 360-22 chapter I for a simply supported beam, written from the standard and not from the product.

It takes I sections whose web is compact in the composite beam, with studs of 65 ksi in the weak position. Where the
Specification leaves a choice, it takes the one that docs/codes.md states, and says so.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import inf, pi, sqrt

from plain.beam import FOOT, INCH, KIP, KSI, PCF, SAME_PLACE, Load, patterns, root

E = 29000 * KSI
LEAST_DEGREE = 0.25  # Practice, and the Commentary's limit for Eqs. C-I3-3 and C-I3-4.


@dataclass(frozen=True)
class Method:
    combinations: tuple  # Each (factor on dead load, factor on live load).
    bending: float  # Available over nominal strength: phi, or 1/Omega.
    shear: float
    stocky_shear: float  # G2.1(a).


METHODS = {
    "aisc-lrfd": Method(((1.2, 1.6), (1.4, 0.0)), 0.9, 0.9, 1.0),
    "aisc-asd": Method(((1.0, 1.0),), 1 / 1.67, 1 / 1.67, 1 / 1.5),
}


@dataclass(frozen=True)
class Verdict:
    utilizations: dict  # By the product's names of the checks.
    bending_anywhere: float  # The worst of all sections. The Specification asks only for the critical ones.
    b_eff: float
    Q_n: float  # Of a stud in a full row.
    M_n: float  # At the greatest moment, like the next four.
    M_r: float
    sum_Q_n: float
    degree: float
    I_LB: float  # At most that of the transformed section, and that of the steel if it acts alone.
    steel_suffices: bool  # The steel passes without the slab, in strength and in deflection.
    steel_alone: bool  # There are no studs, or too few to count.

    @property
    def passed(self):
        return max(self.utilizations.values()) <= 1


# The steel alone


def steel_layers(section):
    """The section as rectangles (top, bottom, width). The fillets take the area that the plates leave over."""
    s = section
    top, bottom = s.t_top, s.h - s.t_bottom
    flanges = [(0.0, top, s.b_top), (bottom, s.h, s.b_bottom)]
    if not s.r:
        return [*flanges, (top, bottom, s.t_w)]
    width = s.t_w + (s.A - 2 * s.b_top * s.t_top - s.h_w * s.t_w) / (2 * s.r)
    return [*flanges, (top, top + s.r, width), (top + s.r, bottom - s.r, s.t_w), (bottom - s.r, bottom, width)]


def topmost(layers, area):
    """Of the topmost `area` of some layers: how deep it reaches, and its first moment about their top."""

    def above(depth):
        return [(top, min(bottom, depth), width) for top, bottom, width in layers if top < depth]

    deepest = max(bottom for _, bottom, _ in layers)
    depth = root(lambda at: sum(b * (z1 - z0) for z0, z1, b in above(at)) - area, 0.0, deepest)
    return depth, sum(b * (z1**2 - z0**2) / 2 for z0, z1, b in above(depth))


def web_slenderness(section):
    return (section.h_w - 2 * section.r) / section.t_w


def between(x, x_0, x_1, y_0, y_1):
    """A straight line from (x_0, y_0) to (x_1, y_1), and level before it."""
    return y_0 + (y_1 - y_0) * max(0.0, x - x_0) / (x_1 - x_0)


def steel_moment(section, F_y, L_b=0.0, C_b=1.0):
    """M_n by F2 and F3, or by F4 if the flanges differ."""
    s, k = section, sqrt(E / F_y)
    S_xc, S_xt, h_o, J = s.I_y / s.z, s.I_y / (s.h - s.z), s.h - (s.t_top + s.t_bottom) / 2, s.I_t
    if (s.b_top, s.t_top) == (s.b_bottom, s.t_bottom):
        S_xc, F_L = s.W_el, 0.7 * F_y
        most = tension = F_y * s.W_pl  # F2-1
        r_t = sqrt(sqrt(s.I_z * s.I_w) / S_xc)  # F2-7
        L_p = 1.76 * sqrt(s.I_z / s.A) * k  # F2-5
    else:
        h_c = 2 * (s.z - s.t_top)
        h_p = max(2 * (topmost(steel_layers(s), s.A / 2)[0] - s.t_top), 1e-9)
        M_p, M_y = F_y * min(s.W_pl, 1.6 * s.W_el), F_y * s.W_el
        compact = h_c / h_p * k / (0.54 * M_p / M_y - 0.09) ** 2  # Table B4.1b, case 16
        if h_c / s.t_w > 5.7 * k:
            raise NotImplementedError("A slender web, F5")
        if s.t_top * s.b_top**3 / 12 / s.I_z <= 0.23:  # F4-10, F4-17
            most, tension, J = F_y * S_xc, F_y * S_xt, 0.0
        elif h_c / s.t_w <= compact:
            most = tension = M_p
        else:  # F4-9b, F4-16b
            most, tension = (min(M_p, between(h_c / s.t_w, compact, 5.7 * k, M_p, F_y * S)) for S in (S_xc, S_xt))
        if S_xt >= S_xc:
            tension = inf
        F_L = F_y * min(0.7, max(0.5, S_xt / S_xc))  # F4-6
        r_t = s.b_top / sqrt(12 * (1 + h_c * s.t_w / (s.b_top * s.t_top) / 6))  # F4-11
        L_p = 1.1 * r_t * k  # F4-7

    j = J / (S_xc * h_o)
    L_r = 1.95 * r_t * E / F_L * sqrt(j + sqrt(j**2 + 6.76 * (F_L / E) ** 2))  # F2-6, F4-8
    if L_b <= L_r:
        lateral = C_b * between(L_b, L_p, L_r, most, F_L * S_xc)  # F2-2, F4-2
    else:
        lateral = C_b * pi**2 * E / (L_b / r_t) ** 2 * sqrt(1 + 0.078 * j * (L_b / r_t) ** 2) * S_xc  # F2-4, F4-5

    flange = s.b_top / (2 * s.t_top)
    k_c = min(0.76, max(0.35, 4 / sqrt(web_slenderness(s))))
    slender = k if s.name else 0.95 * sqrt(k_c * E / F_L)  # Table B4.1b, cases 10 and 11
    if flange <= slender:
        local = between(flange, 0.38 * k, slender, most, F_L * S_xc)  # F3-1, F4-13
    else:
        local = 0.9 * E * k_c * S_xc / flange**2  # F3-2, F4-14
    return min(most, tension, lateral, local)


def moment_gradient(forces, start, end):
    """C_b by Eq. F1-1."""
    M_max = forces.max_moment(start, end)
    M_A, M_B, M_C = (forces.moment(start + (end - start) * i / 4) for i in (1, 2, 3))
    return 12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)


def steel_bending(beam, method, cases, segments):
    """The worst utilization of the steel alone, over the load cases and over the unbraced segments."""
    ratios = [forces.max_moment() / steel_moment(beam.section, beam.f_y) for forces in cases]
    for forces in cases:
        for start, end in segments:
            M_n = steel_moment(beam.section, beam.f_y, end - start, moment_gradient(forces, start, end))
            ratios.append(forces.max_moment(start, end) / M_n)
    return max(ratios) / method.bending


def shear(beam, method, cases):
    """G2.1 without stiffeners, on the steel alone (I4.3)."""
    section, k = beam.section, sqrt(E / beam.f_y)
    slenderness = web_slenderness(section)
    V_n = 0.6 * beam.f_y * section.h * section.t_w * min(1.0, 1.10 * sqrt(5.34) * k / slenderness)
    factor = method.stocky_shear if section.name and slenderness <= 2.24 * k else method.shear
    return max(forces.max_shear for forces in cases) / (factor * V_n)


# The composite section


def effective_width(beam):
    """I3.1a."""
    other_side = beam.spacing / 2 if beam.edge_distance is None else beam.edge_distance
    return min(beam.span / 8, beam.spacing / 2) + min(beam.span / 8, other_side)


def concrete_modulus(slab):
    """A slab over 155 pcf counts as 145 pcf concrete with bars, as in docs/codes.md."""
    w_c = slab.density / PCF
    return (w_c if w_c <= 155 else 145) ** 1.5 * sqrt(slab.f_c / KSI) * KSI


def stud_strength(beam, in_row):
    """Q_n by Eq. I8-1."""
    R_g, R_p = 1.0, 0.75
    if beam.transverse:
        R_g, R_p = {1: 1.0, 2: 0.85}.get(in_row, 0.7), 0.6
    elif beam.deck and beam.deck.rib_width / beam.deck.height < 1.5 - 1e-9:
        R_g = 0.85
    A_sa, F_u = pi * beam.studs.diameter**2 / 4, beam.studs.f_u or 65 * KSI
    return min(0.5 * A_sa * sqrt(beam.slab.f_c * concrete_modulus(beam.slab)), R_g * R_p * A_sa * F_u)


def stud_forces(beam, x):
    """The strength of the studs from a section to the left support, and to the right one."""
    sides = beam.studs.between(0.0, x), beam.studs.between(x, beam.span)
    return [sum(count * stud_strength(beam, count) for _, count in rows) for rows in sides]


def concrete_layers(beam):
    """The slab as rectangles from its top. Only parallel ribs count (I3.2c), spread over the effective width."""
    b = effective_width(beam)
    layers = [(0.0, beam.topping, b)]
    if beam.deck and not beam.transverse:
        layers.append((beam.topping, beam.slab.depth, b * beam.deck.rib_width / beam.deck.rib_pitch))
    return layers


def full_force(beam):
    """C_f, by Eqs. I3-1a and I3-1b."""
    A_c = sum(width * (bottom - top) for top, bottom, width in concrete_layers(beam))
    return min(0.85 * beam.slab.f_c * A_c, beam.f_y * beam.section.A)


def slab_lever(beam, C):
    """d_1: from the force in the concrete down to the top of the steel."""
    area = C / (0.85 * beam.slab.f_c)
    return beam.slab.depth - (topmost(concrete_layers(beam), area)[1] / area if C else 0.0)


def plastic_moment(beam, C):
    """I3.2a(a), by moments about the top of the steel: all of it in tension, less twice the part in compression."""
    section = beam.section
    compressed = topmost(steel_layers(section), (section.A - C / beam.f_y) / 2)[1]
    return C * slab_lever(beam, C) + beam.f_y * (section.A * section.z - 2 * compressed)


def lower_bound_inertia(beam, C):
    """Eqs. C-I3-1 and C-I3-2, with heights from the top of the steel so that the flanges may differ."""
    section, area, d_1 = beam.section, C / beam.f_y, slab_lever(beam, C)
    axis = (area * d_1 - section.A * section.z) / (area + section.A)
    return section.I_y + section.A * (axis + section.z) ** 2 + area * (d_1 - axis) ** 2


def transformed_inertia(beam):
    """Of the elastic section without slip, ribs or concrete in tension. No lower bound can exceed it."""
    section, z_s = beam.section, beam.slab.depth + beam.section.z
    width = effective_width(beam) * concrete_modulus(beam.slab) / E

    def concrete(axis, power):
        return width * (axis**power - max(0.0, axis - beam.topping) ** power) / power

    axis = root(lambda at: concrete(at, 2) - section.A * (z_s - at), 0.0, z_s)
    return section.I_y + section.A * (z_s - axis) ** 2 + concrete(axis, 3)


def composite_bending(beam, method, cases, places):
    """At the greatest moment of each load case, and at some more places."""
    demands = {}
    for forces in cases:
        for x in (forces.peak, *places):
            C = min(full_force(beam), *stud_forces(beam, x))
            demands[C] = max(demands.get(C, 0.0), forces.moment(x))
    return max(M_r / (method.bending * plastic_moment(beam, C)) for C, M_r in demands.items())


def shear_connection(beam, x):
    """The least degree, and any one of the three conditions of Commentary I3.2d.1, with the greatest moment at x.

    The Commentary gives them for uniform and evenly spaced loads, and asks for an analysis of slip under others.
    """
    left, right = stud_forces(beam, x)
    degree = min(1.0, min(left, right) / full_force(beam))
    if not degree:
        return inf
    if beam.span <= 30 * FOOT * (1 + 1e-9):
        return LEAST_DEGREE / degree
    per_length = min(left / x, right / (beam.span - x))
    return max(LEAST_DEGREE / degree, min(0.5 / degree, 16 * KIP / FOOT / per_length))


def stud_spacing(beam):
    """The utilizations of the least and of the greatest spacing along the beam, I8.2d(d) and (e)."""
    places, d = [x for x, _ in beam.studs.rows], beam.studs.diameter
    gaps = [b - a for a, b in pairwise(places)]
    least = max(4 * d, beam.deck.rib_pitch) if beam.transverse else 6 * d
    widest = max(places[0], *gaps, beam.span - places[-1])
    return least / min(gaps, default=inf), widest / min(8 * beam.slab.depth, 36 * INCH)


# Loads and deflections


def reduction(beam):
    """ASCE 7 4.7.2, with K_LL and the tributary area of docs/codes.md."""
    places = beam.load_places
    length = (places[-1] + beam.span) / 2 - places[0] / 2 if places else beam.span
    K_LL = 2 if beam.edge_distance is None else 1
    return min(1.0, max(0.5, 0.25 + 15 / sqrt(K_LL * length * beam.width / FOOT**2)))


def load_cases(beam, method, dead, live):
    """The statics of every combination, with every pattern of its live load."""
    return [
        beam.statics(on_dead * dead + on_live * pattern)
        for on_dead, on_live in method.combinations
        for pattern in (patterns(live) if on_live else [Load()])
    ]


def deflections(beam, live, I):
    """Under live load, and under all loads. The camber is a parabola, and offsets dead load only."""
    own, superimposed = beam.load("self_weight"), beam.load("superimposed")
    grid = beam.statics(own + superimposed + live).grid(100)
    first = beam.statics(own).deflections(E * (I if beam.shored else beam.section.I_y), grid)
    second = beam.statics(superimposed).deflections(E * I, grid)
    third = beam.statics(live).deflections(E * I, grid)
    camber = [4 * beam.camber * x * (beam.span - x) / beam.span**2 for x in grid]
    return max(third), max(max(0.0, a + b - up) + c for a, b, c, up in zip(first, second, third, camber, strict=True))


def check(beam, code, live_load_reduction=False):
    """The Verdict of "aisc-lrfd" or "aisc-asd" on a beam."""
    method, section, rows = METHODS[code], beam.section, beam.studs.rows
    if web_slenderness(section) > 3.76 * sqrt(E / beam.f_y):
        raise NotImplementedError("A web that is not compact, I3.2a(b)")
    found = {}

    if not beam.shored:  # I3.1b
        wet = load_cases(beam, method, beam.load("self_weight"), beam.load("construction"))
        found["construction_bending"] = steel_bending(beam, method, wet, beam.unbraced_segments)
        found["construction_shear"] = shear(beam, method, wet)

    live = (reduction(beam) if live_load_reduction else 1.0) * beam.load("live") + beam.load("partitions")
    cases = load_cases(beam, method, beam.load("self_weight") + beam.load("superimposed"), live)
    found["shear"] = shear(beam, method, cases)

    greatest = max(cases, key=lambda forces: forces.max_moment())
    sum_Q_n = min(stud_forces(beam, greatest.peak))
    C = min(sum_Q_n, full_force(beam))
    degree = C / full_force(beam)

    # Studs at no more than the greatest spacing hold the top flange, however little shear they carry.
    closest, widest = stud_spacing(beam) if rows else (0.0, inf)
    bare = steel_bending(beam, method, cases, [] if widest <= 1 + 1e-9 else beam.unbraced_segments)
    sags = zip(deflections(beam, live, section.I_y), (beam.live_limit, beam.total_limit), strict=True)
    suffices = bare <= 1 and all(sag <= beam.span / limit for sag, limit in sags)
    steel_alone = not rows or (suffices and (degree < LEAST_DEGREE or widest > 1 + 1e-9))
    if steel_alone:
        found["bending"] = anywhere = bare
        M_n, I = greatest.max_moment() / (bare * method.bending), section.I_y
    else:
        found["bending"] = composite_bending(beam, method, cases, beam.load_places)  # I8.2c
        beside_rows = [x + side * 2 * SAME_PLACE for x, _ in rows for side in (-1, 1)]
        anywhere = max(found["bending"], composite_bending(beam, method, [greatest], beside_rows))
        found["maximum_stud_spacing"] = widest
        M_n, I = plastic_moment(beam, C), min(lower_bound_inertia(beam, C), transformed_inertia(beam))
    if rows:
        found["minimum_stud_spacing"] = closest
        found["shear_connection"] = 0.0 if suffices else shear_connection(beam, greatest.peak)

    under_live, under_all = deflections(beam, live, I)
    found["live_deflection"] = under_live / (beam.span / beam.live_limit)
    found["total_deflection"] = under_all / (beam.span / beam.total_limit)

    Q_n, M_r = stud_strength(beam, beam.studs.per_rib), greatest.max_moment()
    return Verdict(found, anywhere, effective_width(beam), Q_n, M_n, M_r, sum_Q_n, degree, I, suffices, steel_alone)
