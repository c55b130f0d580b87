"""The AISC codes against the plain checker, on seeded random beams and on their optima."""

import random
from dataclasses import dataclass, replace
from functools import cache

import pytest

import beamrules
from plain import aisc
from plain.beam import (
    FOOT,
    INCH,
    KIP,
    KSI,
    PCF,
    PSF,
    Beam,
    Deck,
    Load,
    Slab,
    Statics,
    Studs,
    even_rows,
    patterns,
    rolled,
    section_names,
    welded,
)
from plain.product import as_problem, studs_of
from support import checks, quantity

BEAMS = 80
OPTIMA = 10

TOLERANCE = 0.01
ROUNDING = 1e-6
CODES = ("aisc-lrfd", "aisc-asd")
FAMILIES = ("W10", "W12", "W14", "W16", "W18", "W21", "W24", "W27", "W30", "W33", "W36")


# Random beams


def random_loads(rng, span, width):
    """Loads by case: uniform alone, a girder's equal loads, or unequal ones anywhere."""
    loads = {
        "self_weight": Load(),
        "superimposed": Load(rng.uniform(5, 40) * PSF * width),
        "live": Load(rng.uniform(40, 100) * PSF * width),
        "construction": Load(20 * PSF * width),
    }
    kind, number = rng.choice(("uniform", "girder", "anywhere", "anywhere")), rng.randint(1, 3)
    if kind == "girder":
        places = [span * (i + 1) / (number + 1) for i in range(number)]
    else:
        places = [] if kind == "uniform" else [span * i / 20 for i in sorted(rng.sample(range(2, 19, 2), number))]
        places = [x + span * rng.uniform(-0.015, 0.015) for x in places]
    for case, most in (("self_weight", 15), ("superimposed", 20), ("live", 45), ("construction", 5)):
        forces = [rng.uniform(0.02, 1) * most * KIP for _ in places]
        forces = forces[:1] * number if kind == "girder" else forces
        loads[case] += Load(points=tuple(zip(places, forces, strict=True)))
    return loads


def with_lines_and_braces(rng, beam):
    loads = dict(beam.loads)
    if rng.random() < 0.4:
        points = tuple((x, rng.uniform(1, 6) * KIP) for x in beam.load_places)
        loads["partitions"] = Load(15 * PSF * beam.width, points)
    if rng.random() < 0.4:
        start, end = (beam.span * i / 10 for i in sorted(rng.sample(range(11), 2)))
        first, last = (rng.uniform(0.1, 2) * KIP / FOOT for _ in range(2))
        line = (start, end, first, rng.choice((first, last)))
        loads[rng.choice(("superimposed", "live"))] += Load(lines=(line,))
    anywhere = tuple(beam.span * i / 10 for i in sorted(rng.sample(range(1, 10), 2)))
    braces = () if beam.transverse else rng.choice(((), "continuous", tuple(beam.load_places), anywhere))
    studs = replace(beam.studs, rows=()) if rng.random() < 0.12 else beam.studs
    return replace(beam, loads=loads, braces=braces, studs=studs)


def random_section(rng, beam, code):
    """A section whose own plastic moment is near the demand, so that many beams are close to a limit."""
    wanted = aisc.check(beam, code).M_r / aisc.METHODS[code].bending / beam.f_y * rng.uniform(0.55, 1.1)
    family = [name for each in FAMILIES for name in section_names(each) if rolled(name).h > beam.span / 27]
    section = min(map(rolled, rng.sample(family, 40)), key=lambda each: abs(each.W_pl / wanted - 1) + each.A * 5)
    if rng.random() < 0.85:
        return section
    b, t = section.b_top, section.t_top
    smaller = rng.choice((1.0, rng.uniform(0.7, 0.95)))
    return welded(section.h, max(section.t_w, section.h / 50), b * smaller, t * smaller, b, t)


def random_beam(rng, code):
    span, spacing = rng.randint(18, 48) * FOOT, rng.uniform(6, 14) * FOOT
    ribs = rng.choice((None, "transverse", "transverse", "parallel"))
    height = rng.choice((1.5, 2, 3)) * INCH if ribs else 2 * INCH
    deck = ribs and Deck(ribs, height, rng.choice((4, 6, 7)) * INCH, 12 * INCH)
    slab = Slab(height + rng.uniform(2.5, 4.5) * INCH, rng.choice((3, 4, 5)) * KSI, rng.choice((110, 145, 159)) * PCF)
    per_rib = rng.choice((1, 1, 2))
    count = per_rib * round(span / FOOT * rng.uniform(0.4, 0.95 if ribs == "transverse" else 1.9))
    beam = Beam(
        span,
        spacing,
        rolled("W21X50"),
        rng.choice((36, 50, 50, 65)) * KSI,
        slab,
        Studs(
            rng.choice((0.625, 0.75, 0.75)) * INCH, height + 1.75 * INCH, even_rows(0, span, count, per_rib), per_rib
        ),
        deck,
        shored=rng.random() < (0.25 if ribs == "transverse" else 0.5),
        edge_distance=rng.uniform(0.6, 3) * FOOT if rng.random() < 0.2 else None,
        camber=rng.choice((0, 0, 0.75, 1.5)) * INCH,
    )
    beam = replace(beam, loads=random_loads(rng, span, beam.width))
    beam = with_lines_and_braces(rng, beam)
    return replace(beam, section=random_section(rng, beam, code))


def random_problem(rng, code):
    """A beam, and whether its live load is reduced. ASCE 7 4.7.3 allows that only up to 100 psf."""
    beam = random_beam(rng, code)
    if rng.random() < 0.7:
        return beam, False
    live = beam.load("live")
    most = live.uniform + 2 * sum(force for _, force in live.points) / beam.span
    most += sum(max(line[2:]) for line in live.lines)
    return replace(beam, loads=beam.loads | {"live": live * min(1, 99 * PSF * beam.width / most)}), True


@dataclass(frozen=True)
class Case:
    """One design, with the studs where the product puts them, and both opinions of it."""

    name: str
    code: str
    beam: Beam
    result: beamrules.Result
    plain: aisc.Verdict
    without_middle_row: aisc.Verdict

    @property
    def too_few_studs(self):
        """The beam needs its studs and has under 25 %. It fails, and no clause gives it a strength or a stiffness."""
        return self.plain.degree < aisc.LEAST_DEGREE and not self.plain.steel_alone


def judged(name, code, beam, result, reduced):
    beam = replace(beam, studs=replace(beam.studs, rows=studs_of(result)))
    rows = tuple(row for row in beam.studs.rows if abs(row[0] - beam.span / 2) > 1e-4)
    fewer = aisc.check(replace(beam, studs=replace(beam.studs, rows=rows)), code, reduced)
    plain = aisc.check(beam, code, reduced)
    return Case(
        name,
        code,
        beam,
        result,
        plain,
        fewer if len(rows) < len(beam.studs.rows) and fewer.I_LB < plain.I_LB else plain,
    )


@cache
def random_case(seed):
    code = CODES[seed % 2]
    beam, reduced = random_problem(random.Random(f"beam {seed}"), code)
    result = beamrules.check(as_problem(beam, code, settings={code: {"live_load_reduction": reduced}}))
    return judged(f"random_case({seed})", code, beam, result, reduced)


@cache
def optimum(seed):
    """The cheapest of some W shapes and counts of studs, or the nearest miss."""
    code = CODES[seed % 2]
    beam, reduced = random_problem(random.Random(f"optimum {seed}"), code)
    per_rib, depth = beam.studs.per_rib, beam.section.h
    free = {"beam.section": sorted(FAMILIES, key=lambda family: abs(int(family[1:]) * INCH - depth))[:3]}
    if beam.studs.rows:
        free["studs.count"] = {"min": 2 * per_rib, "max": 90 * per_rib, "step": per_rib}
    beam = replace(beam, section=rolled("W21X50"))
    problem = as_problem(beam, code, free, cost="relative", settings={code: {"live_load_reduction": reduced}})
    result = beamrules.optimize(problem)
    beam = replace(beam, section=rolled(result.design["beam.section"]))
    return judged(f"optimum({seed})", code, beam, result, reduced)


def cases():
    return [*map(random_case, range(BEAMS)), *map(optimum, range(OPTIMA))]


def utilizations(name):
    """Each (case, the product's, the plain one) for a check that the plain checker makes."""
    for case in cases():
        found = checks(case.result)
        if name in case.plain.utilizations:
            yield case, found[name].utilization if name in found else 0.0, case.plain.utilizations[name]


def assert_none(wrong):
    if wrong:
        pytest.fail("\n".join(f"{case.name}: product {theirs:.4f}, plain {ours:.4f}" for case, theirs, ours in wrong))


# The product against the plain checker

OF_THE_STEEL = ("construction_bending", "construction_shear", "shear")
OF_THE_COMPOSITE = ("bending", "live_deflection", "total_deflection")
LIMITS = ("shear_connection", "minimum_stud_spacing", "maximum_stud_spacing")


def mechanics(name):
    return [each for each in utilizations(name) if name in OF_THE_STEEL or not each[0].too_few_studs]


@pytest.mark.parametrize("name", OF_THE_STEEL + OF_THE_COMPOSITE)
def test_no_utilization_is_too_low(name):
    assert_none(
        [(case, theirs, ours) for case, theirs, ours in mechanics(name) if not theirs >= ours * (1 - TOLERANCE)]
    )


@pytest.mark.parametrize("name", OF_THE_STEEL + OF_THE_COMPOSITE)
def test_no_utilization_is_too_high(name):
    """The product may check bending at more sections than I3.2 and I8.2c name, so the worst of all is its bound."""
    both = mechanics(name)
    if "deflection" in name:  # It may also leave out a row that stands at the greatest moment.
        both = [(case, theirs, case.without_middle_row.utilizations[name]) for case, theirs, _ in both]
    if name == "bending":
        both = [(case, theirs, case.plain.bending_anywhere) for case, theirs, _ in both]
    assert_none([(case, theirs, ours) for case, theirs, ours in both if not theirs <= ours * (1 + TOLERANCE)])


@pytest.mark.parametrize("name", LIMITS)
def test_limits_give_the_same_verdict(name):
    """A rule with alternatives can be written as a ratio in several ways, so only the verdicts must agree."""
    both = list(utilizations(name))
    passed_wrongly = [(case, theirs, ours) for case, theirs, ours in both if theirs <= 1 < ours - ROUNDING]
    failed_wrongly = [(case, theirs, ours) for case, theirs, ours in both if theirs - TOLERANCE > 1 >= ours]
    assert_none(passed_wrongly + failed_wrongly)


@pytest.mark.parametrize(("name", "unit"), [("b_eff", "m"), ("Q_n", "N")])
def test_quantities_agree(name, unit):
    composite = [case for case in cases() if not case.plain.steel_alone]
    both = [(case, quantity(case.result, f"{case.code}.{name}", unit), getattr(case.plain, name)) for case in composite]
    assert_none([(case, theirs, ours) for case, theirs, ours in both if theirs != pytest.approx(ours, rel=ROUNDING)])


@pytest.mark.parametrize(("make", "number"), [(random_case, BEAMS), (optimum, OPTIMA)])
def test_what_the_product_passes_the_plain_checker_passes(make, number):
    passed = [case for case in map(make, range(number)) if case.result.passed]
    assert len(passed) >= number / 4
    wrong = [
        f"{case.name}: {name} is {utilization:.4f}"
        for case in passed
        for name, utilization in case.plain.utilizations.items()
        if utilization > 1 + ROUNDING
    ]
    assert not wrong, "\n".join(wrong)


def test_a_pass_that_rests_on_slip_under_an_off_centre_load_has_a_warning():
    """Commentary I3.2d.1 waives the check of slip only for uniform and for evenly spaced loads."""
    beam = floor_beam(36, "W24X76", 35, superimposed=(9, 30), live=(9, 45))
    result = beamrules.check(as_problem(beam, "aisc-lrfd"))
    assert not aisc.check(beam, "aisc-lrfd").steel_suffices
    assert not result.passed or any("slip" in text or "I3.2d" in text for text in result.warnings)


# The plain checker against known values

KIP_FT = KIP * FOOT


def floor_beam(span, section, count, live_psf=50, **points):
    """Lightweight concrete on transverse deck. Each of `points` is (feet, kips) for one case."""
    width = 10 * FOOT
    psf = {"superimposed": 15, "live": live_psf, "construction": 20}
    loads = {case: Load(value * PSF * width) for case, value in psf.items()}
    for case, (x, force) in points.items():
        loads[case] += Load(points=((x * FOOT, force * KIP),))
    slab, deck = Slab(6.25 * INCH, 4 * KSI, 115 * PCF), Deck("transverse", 3 * INCH, 6 * INCH, 12 * INCH)
    studs = Studs(0.75 * INCH, 4.5 * INCH, even_rows(0, span * FOOT, count))
    return Beam(span * FOOT, width, rolled(section), 50 * KSI, slab, studs, deck, loads)


def girder(span, spacing, section, segments, **kips):
    """Equal loads at braces between equal segments, which have the given numbers of studs."""
    ends = [span * FOOT * i / len(segments) for i in range(len(segments) + 1)]
    rows = sum((even_rows(*ends[i : i + 2], count) for i, count in enumerate(segments)), ())
    loads = {case: Load(points=tuple((x, force * KIP) for x in ends[1:-1])) for case, force in kips.items()}
    slab, deck = Slab(7.5 * INCH, 4 * KSI, 145 * PCF), Deck("parallel", 3 * INCH, 6 * INCH, 12 * INCH)
    beam = Beam(ends[-1], spacing * FOOT, rolled(section), 50 * KSI, slab, Studs(0.75 * INCH, 4.5 * INCH, rows), deck)
    return replace(beam, loads=loads, braces=tuple(ends[1:-1]), slab_weight=0.0)


def test_plain_statics():
    triangle = Statics(9.0, Load(lines=((0.0, 9.0, 0.0, 2.0),)))
    assert triangle.reactions == pytest.approx((3, 6), rel=1e-12)
    assert triangle.max_moment() == pytest.approx(18 / 3**0.5, rel=1e-12)
    point = Statics(9.0, Load(points=((6.0, 3.0),)))
    assert (point.peak, point.shear(6.0, "left"), point.shear(6.0, "right")) == pytest.approx((6, 1, -2))
    assert point.max_deflection(1.0) == pytest.approx(3 * 3 * (81 - 9) ** 1.5 / (9 * 3**0.5 * 9), rel=1e-4)
    assert len(set(patterns(Load(1.0) + point.load + triangle.load + 2 * point.load))) == 8


def test_plain_section_of_the_manual():
    """W18X35 with 387 kip of studs at Y2 = 5 in."""
    beam = replace(floor_beam(30, "W18X35", 30), slab=Slab((5 + 387 / (0.85 * 4 * 90) / 2) * INCH, 4 * KSI))
    assert 0.9 * aisc.plastic_moment(beam, 387 * KIP) / KIP_FT == pytest.approx(486, rel=0.003)
    assert aisc.lower_bound_inertia(beam, 387 * KIP) / INCH**4 == pytest.approx(1360, rel=0.004)
    assert [aisc.stud_strength(beam, n) / KIP for n in (1, 2, 3)] == pytest.approx([17.2, 14.6, 12.1], abs=0.05)


def test_plain_design_example_f_1_2b():
    """It prints 338 kip-ft, from rounded values."""
    forces = Statics(35 * FOOT, Load(1.0))
    C_b = [aisc.moment_gradient(forces, 35 * FOOT * i / 3, 35 * FOOT * (i + 1) / 3) for i in (0, 1)]
    assert C_b == pytest.approx([1.46, 1.01], abs=0.005)
    assert aisc.steel_moment(rolled("W18X50"), 50 * KSI, 35 * FOOT / 3, 1.01) / KIP_FT == pytest.approx(338, rel=0.005)


@pytest.mark.parametrize(("code", "wet", "M_r"), [("aisc-lrfd", 624 / 677, 1220), ("aisc-asd", 482 / 450, 864)])
def test_plain_design_example_i_2(code, wet, M_r):
    """With one more stud in the middle than it has, since these rows leave no stud under a load."""
    beam = girder(30, 45, "W24X76", (26, 4, 26), self_weight=36, superimposed=4.5, live=45, construction=11.3)
    plain = aisc.check(replace(beam, camber=0.75 * INCH), code)
    assert plain.utilizations["construction_bending"] == pytest.approx(wet, rel=0.005)
    assert plain.M_r / KIP_FT == pytest.approx(M_r, rel=0.005)
    assert plain.passed == (code == "aisc-lrfd")


@pytest.mark.parametrize("count", [0, 2, 10])
def test_plain_steel_that_needs_no_studs(count):
    plain = aisc.check(floor_beam(20, "W24X55", count, live_psf=65), "aisc-lrfd")
    assert plain.passed
    assert (0.9 * plain.M_n / KIP_FT, plain.I_LB / INCH**4) == pytest.approx((502.5, 1350))


def test_plain_moment_gradient_to_a_brace():
    beam = girder(20, 45, "W18X40", (7, 7), self_weight=35.1, superimposed=6.75, live=29.25, construction=9)
    assert aisc.check(beam, "aisc-lrfd").utilizations["construction_bending"] == pytest.approx(0.969, abs=0.001)


def test_plain_partitions_are_not_reduced():
    """1.2 x 24.93 + 1.6 x (0.651 x 17.5 + 5.25) kip at 10 ft, and 6.5 kip-ft from the steel."""
    beam = girder(30, 35, "W21X48", (8, 3, 8), self_weight=16.18, superimposed=8.75, live=17.5, partitions=5.25)
    assert aisc.check(beam, "aisc-lrfd", live_load_reduction=True).M_r / KIP_FT == pytest.approx(571.9, abs=0.1)


def test_plain_studs_of_the_short_side():
    plain = aisc.check(floor_beam(36, "W24X76", 35, superimposed=(4, 50), live=(4, 90)), "aisc-lrfd")
    assert plain.utilizations["shear_connection"] > 4
    assert plain.degree == pytest.approx(0.062, abs=0.001)
    plain = aisc.check(floor_beam(40, "W21X101", 40, superimposed=(6, 40), live=(6, 80)), "aisc-lrfd")
    assert round(plain.I_LB / INCH**4) == 2967
    assert plain.utilizations["total_deflection"] == pytest.approx(1.215, abs=0.002)
