"""A plain checker for EN 1994-1-1, written from the standard and not from the product's formulas.

`check(beam, "plastic")` or `check(beam, "elastic")` gives utilizations under the product's names. Where the standard
leaves a choice, it follows docs/codes.md: creep, slip, wet concrete, buckling curves.
"""

import itertools
from dataclasses import dataclass, field, replace

from plain.eurocode4_buckling import buckling_resistance, critical_moment, shear_centre_and_z_j
from plain.eurocode4_section import E_A, Composite
from plain.eurocode4_span import GAMMA_G, GAMMA_Q, Span, greatest_shear, ratio, shear_at

NEARLY = 0.95  # A point load is nearly as highly stressed as the greatest moment from this share of its M_Ed / M_Rd.
ROUGH_M_CR = 0.85  # Factors C_1 and C_2 for a general diagram may lose this much of the exact critical moment.


@dataclass
class Verdict:
    """`utilizations` are what the standard requires. `cautious` ones add the simplifications that a program may make.

    Each simplification is explained where it is made. A sound program lies between the two.
    """

    utilizations: dict = field(default_factory=dict)
    cautious: dict = field(default_factory=dict)
    quantities: dict = field(default_factory=dict)

    def add(self, name, required, cautious=0.0):
        """Keeps the worst of all that is added under a name."""
        self.utilizations[name] = max(self.utilizations.get(name, 0.0), required)
        self.cautious[name] = max(self.cautious.get(name, 0.0), required, cautious)

    @property
    def failures(self):
        return {name: value for name, value in self.utilizations.items() if not value <= 1 + 1e-6}


def check(beam, method, as_steel=False):
    """`as_steel` counts on no stud for strength or stiffness. Studs within their spacing still hold the flange."""
    section, span, verdict = Composite(beam), Span(beam), Verdict()
    steel = section.steel
    verdict.add("shear", span.ultimate[0].max_shear / steel.V_Rd)
    if beam.transverse and beam.studs.rows:
        verdict.add("deck_bearing", 0.075 / beam.section.b_top)  # 9.2.3(2)
    if not beam.shored:
        _steel_alone(verdict, "construction_bending", steel, beam, [span.wet()])
        verdict.add("construction_shear", span.wet().max_shear / steel.V_Rd)
        verdict.add("construction_class", steel.class_3)
    if as_steel or not beam.studs.rows:
        _as_steel(verdict, steel, span)
        verdict.add("flange_class", steel.flange_ratio(14))
        verdict.add("web_class", steel.elastic_web_ratio(steel.z, steel.z - beam.section.h))
        _deflections(verdict, section, span, (1.0, 1.0), shrinks=False)
        verdict.quantities = {"M_Rd": steel.M_Rd(), "I": steel.I}
        return verdict
    verdict.quantities = {"b_eff": section.b_eff, "P_Rd": section.P_Rd, "I": section.short.I}
    {"plastic": _plastic, "elastic": _elastic}[method](verdict, section, span)
    _deflections(verdict, section, span, _slip(section, span, method))
    _stud_spacing(verdict, span)
    return verdict


def _as_steel(verdict, steel, span):
    beam, spacing = span.beam, Verdict()
    if beam.studs.rows:
        _stud_spacing(spacing, span)
        verdict.add("minimum_stud_spacing", spacing.utilizations["minimum_stud_spacing"])
    held = spacing.utilizations.get("maximum_stud_spacing", 2) <= 1 + 1e-6
    _steel_alone(verdict, "bending", steel, replace(beam, braces="continuous") if held else beam, span.ultimate)


def _suffices(section, span):
    """Whether the beam passes as a steel beam, in strength and in deflection."""
    verdict = Verdict()
    _as_steel(verdict, section.steel, span)
    _deflections(verdict, section, span, (1.0, 1.0), shrinks=False)
    return (
        max(verdict.cautious[name] for name in ("bending", "live_deflection", "total_deflection")) <= 1
        and section.steel.class_3 <= 1
    )


def _steel_alone(verdict, name, steel, beam, cases):
    """EN 1993-1-1 6.2.8 and 6.3.2. A slab without studs is no brace."""
    for statics in cases:
        for x in (statics.peak, *beam.load_places):
            verdict.add(name, statics.moment(x) / steel.M_Rd(shear_at(statics, x)))
        for start, end in beam.unbraced_segments:
            exact = critical_moment(steel, statics, start, end)
            # Cautious: a large top flange earns no credit.
            rough = exact if shear_centre_and_z_j(steel)[1] < 1e-9 else critical_moment(steel, statics, start, end, 0.0)
            M = statics.max_moment(start, end)
            verdict.add(name, *(M / buckling_resistance(steel, M_cr) for M_cr in (exact, ROUGH_M_CR * rough)))


# Plastic resistance


def _plastic(verdict, section, span):
    beam, steel, full = span.beam, section.steel, span.ultimate[0]

    def force(x, doubt=False):
        """In doubt, the row nearest to a section is left out, unless a point load marks the place."""
        lost = beam.studs.per_rib if doubt and x not in beam.load_places else 0
        return max(0, span.studs_to(x) - lost) * section.P_Rd

    def bending(statics, x):
        return statics.moment(x) / section.M_Rd(force(x), shear_at(statics, x))

    def cautious_bending(x):
        """The greatest moment with the greatest shear, although they come from different patterns."""
        return full.moment(x) / section.M_Rd(force(x, doubt=True), greatest_shear(span.ultimate, x, x))

    for statics in span.ultimate:
        for x in (statics.peak, *beam.load_places):  # The critical sections of 6.1.1(4).
            verdict.add("bending", bending(statics, x), cautious_bending(x))
            _plastic_classes(verdict, section, span, x, statics.moment(x), force(x))
    verdict.quantities["M_Rd"] = section.M_Rd(force(span.peak))

    # 6.6.1.3(4) asks for a check midway between critical sections only if the slab adds much. Cautious: anywhere.
    lengths = list(itertools.pairwise(sorted({0.0, span.peak, *beam.load_places, beam.span})))
    asked = section.M_Rd() > 2.5 * steel.M_pl
    midway = max(bending(statics, (a + b) / 2) for a, b in lengths for statics in span.ultimate) if asked else 0.0
    verdict.add("intermediate_bending", midway, max(map(cautious_bending, full.grid(48)[1:-1])))

    # 6.6.1.2 names only the greatest moment. But the slip that it limits arises wherever the hinge forms, so it is
    # also held at a point load that is about as near to failure. It limits no section that the steel carries alone.
    # Cautious: it is held at every load that needs the slab, and at the greatest moment unless all of the steel passes.
    for x in (span.peak, *beam.load_places):
        alone = max(each.moment(x) / steel.M_Rd(shear_at(each, x)) for each in span.ultimate)
        lack, doubted = (ratio(section.least_degree() * section.N_cf, force(x, doubt)) for doubt in (False, True))
        limited = alone > 1 and force(x) < section.N_cf and bending(full, x) >= NEARLY * bending(full, span.peak)
        doubted = max(doubted, section.least_degree())  # Cautious: studs beyond full connection do not count.
        doubtful = alone > 1 or not _suffices(section, span)
        verdict.add("shear_connection", lack if limited else 0.0, doubted if doubtful else min(doubted, 1.0))
    if not section.ductile:  # 6.6.1.3(3) does not apply, which leaves (5).
        gathered, peak = span.elastic_stud_force(span.flows(section))
        verdict.add("shear_connection", gathered / section.P_Rd, 2 * peak / section.P_Rd)

    # 6.6.6.1(4): what the studs deliver, up to full connection. Cautious: all that the closest studs can give.
    # A row at the greatest moment passes on nothing that the resistance counts.
    def passed_on(x):
        return min(force(x, doubt=any(abs(x - at) < 1e-4 for at, _ in beam.studs.rows)), section.N_cf)

    change = max(abs(passed_on(b) - passed_on(a)) / (b - a) for a, b in lengths if b - a > 1e-4)
    closest = beam.studs.per_rib * section.P_Rd / min(span.gaps())
    _longitudinal_shear(verdict, section, min(change, closest), closest)


def _held_by_studs(steel, span, x):
    """At most 1 if the studs are close enough to make the top flange class 1, 5.5.2(1) and 6.6.5.5(2)."""
    beam, studs = span.beam, span.beam.studs
    unit = beam.section.t_top * steel.epsilon
    row = (1 + (studs.per_rib - 1) * (4 if beam.deck else 2.5)) * studs.diameter
    return max(
        max(span.gaps(x)) / ((15 if beam.transverse else 22) * unit), (beam.section.b_top - row) / 2 / (9 * unit)
    )


def _plastic_classes(verdict, section, span, x, M, N_studs):
    """Class 2, unless the steel alone is of class 3 and stays elastic. A flange partly in tension does not buckle."""
    steel, axis = section.steel, section.plastic(N_studs)[1]
    elastic = max(steel.class_3, M / steel.M_el)
    flange = min(steel.flange_ratio(10), _held_by_studs(steel, span, x)) if axis > steel.section.t_top else 0.0
    verdict.add("flange_class", min(flange, elastic))
    verdict.add("web_class", min(steel.plastic_web_ratio(axis), elastic))


# Elastic resistance


def _elastic(verdict, section, span):
    """6.2.1.5, with M_el,Rd as in 6.2.1.4(6), all along: unpropped, the greatest stress is off the greatest moment."""
    beam, steel, h = span.beam, section.steel, span.beam.section.h
    parts = [beam.statics(load) for load in (GAMMA_G * span.on_steel, GAMMA_G * span.lasting, GAMMA_Q * span.live)]
    drying = section.shrinkage()[1:] if steel.class_2 > 1 else (0.0, 0.0)  # 5.4.2.2(7)
    M_pl, axis = section.plastic()  # 5.5.1(4): elastic stresses only tell class 3 from class 4.
    for x in (span.peak, *span.ultimate[0].grid(48)[1:-1]):
        M_a, M_g, M_q = (part.moment(x) for part in parts)
        k = section.f_cd * section.short.n * section.short.I / (section.short.axis + beam.slab.depth) / (M_g + M_q)
        for aged, shrunk in ((section.short, (0.0, 0.0)), (section.long, drying)):
            before = [M_a * (steel.z - z) / steel.I + stress for z, stress in zip((0.0, h), shrunk, strict=True)]
            added = [
                M_g * (aged.axis - z) / aged.I + M_q * (section.short.axis - z) / section.short.I for z in (0.0, h)
            ]
            for first, then in zip(before, added, strict=True):
                k = min(k, max(0.0, steel.f_y - (first if then > 0 else -first)) / abs(then))
            top, bottom = (first + then for first, then in zip(before, added, strict=True))
            if x == span.peak or x in beam.load_places:
                flange = min(steel.flange_ratio(14), _held_by_studs(steel, span, x)) if top > 0 else 0.0
                verdict.add("flange_class", flange if axis > beam.section.t_top else 0.0)
                verdict.add("web_class", min(steel.plastic_web_ratio(axis), steel.elastic_web_ratio(top, bottom)))
        M_Rd = M_a + k * (M_g + M_q) if k > 0 else min(M_a, steel.M_el)  # Or the steel yields before the slab acts.
        verdict.add("bending", ratio(M_a + M_g + M_q, M_Rd))
        verdict.quantities.setdefault("M_Rd", M_Rd)

    # 6.2.2.4(3) and EN 1993-1-5 7.1, as a ratio of moments. Cautious: as the sum of Eq. 7.1, which is 1 when that is.
    M_f = section.plastic(rho=1.0)[0]
    for statics, x in itertools.product(span.ultimate, beam.load_places):
        M, loss = statics.moment(x), (M_pl - M_f) * steel.rho(shear_at(statics, x))
        verdict.add("bending", M / (M_pl - loss), (M + loss) / M_pl)

    flows = span.flows(section)
    aged = max(1.0, section.long.flow / section.short.flow)  # Cautious: live load too may meet the crept section.
    gathered, peak = (force / section.P_Rd for force in span.elastic_stud_force(flows))
    verdict.add("shear_connection", 0.0 if _suffices(section, span) else gathered, aged * peak)
    _longitudinal_shear(verdict, section, *(k * max(each.max_shear for each in flows) for k in (1.0, aged)))


# Both methods


def _longitudinal_shear(verdict, section, *flows):
    """6.6.6. Each side takes its share of the width. 6.6.6.4(2) waives the surface around studs in transverse ribs."""
    beam = section.beam
    strength = section.slab_shear_strength(beam.topping, beam.slab.reinforcement) * section.b_eff / max(section.sides)
    verdict.add("longitudinal_shear", *(flow / strength for flow in flows))
    if not beam.transverse:
        strength = section.slab_shear_strength(section.surface_around_studs(), 2 * beam.slab.reinforcement)
        verdict.add("shear_around_studs", *(flow / strength for flow in flows))


def _slip(section, span, method):
    """How far slip takes the deflection from that of the composite beam (0) to that of the steel (1), and cautiously.

    7.3.1(4) says when it is none. Otherwise it follows ENV 1994-1-1 5.2.2, but only from the least degree on: below
    that the studs may break, and a beam that passes does so as plain steel.
    """
    beam = span.beam
    forces = span.elastic_stud_force(span.flows(section, (1.0,), 1.0))
    low_ribs = not beam.transverse or beam.deck.height <= 0.080
    alone = _suffices(section, span)
    shares = []
    for force, lost in zip(forces, (0, beam.studs.per_rib), strict=True):
        degree = min(1.0, (span.studs_to(span.peak) - lost) * section.P_Rd / section.N_cf)
        if low_ribs and (force <= section.P_Rd or method == "elastic"):  # There, shear_connection ensures it.
            shares.append(0.0)
        elif method == "plastic" and alone and degree < section.least_degree():
            shares.append(1.0)
        else:
            shares.append(0.0 if low_ribs and degree >= 0.5 else (0.5 if beam.shored else 0.3) * (1 - degree))
    return shares


def _deflections(verdict, section, span, slips, shrinks=True):
    """7.3.1. Camber offsets permanent load only. Cautious: the greatest of each part are added, wherever they lie."""
    beam, grid, I_a = span.beam, span.ultimate[0].grid(60), section.steel.I
    unit = [beam.statics(load).deflections(E_A, grid) for load in (span.on_steel, span.lasting, span.live)]
    slender = beam.span > 20 * (beam.section.h + beam.slab.depth)
    curvature = section.shrinkage()[0] if shrinks and (slender or section.lightness < 1) else 0.0  # 7.3.1(8)
    live, total = [], []
    for slip, cautious in zip(slips, (False, True), strict=True):
        soft = [(1 - slip) / I + slip / I_a for I in (I_a, section.long.I, section.short.I)]
        parts = [[k * each for each in shape] for k, shape in zip(soft, unit, strict=True)]
        drying = [curvature * x * (beam.span - x) / 2 * (cautious or slip < 1) for x in grid]
        greatest = sum(map(max, (*parts, drying))) if cautious else max(map(sum, zip(*parts, drying, strict=True)))
        camber = min(beam.camber, max(map(sum, zip(*parts[:2], strict=True))))
        live.append(max(parts[2]) * beam.live_limit / beam.span)
        total.append((greatest - camber) * beam.total_limit / beam.span)
    verdict.add("live_deflection", *live)
    verdict.add("total_deflection", *total)


def _stud_spacing(verdict, span):
    """6.6.5.7(4) and 6.6.5.5(3). A transverse rib holds one row."""
    beam, rows = span.beam, span.beam.studs.rows
    least = max(5 * beam.studs.diameter, beam.deck.rib_pitch if beam.transverse else 0.0)
    verdict.add("minimum_stud_spacing", ratio(least, min(span.gaps())))
    widest = max(*span.gaps(), rows[0][0], beam.span - rows[-1][0])
    verdict.add("maximum_stud_spacing", widest / min(6 * beam.slab.depth, 0.8))
