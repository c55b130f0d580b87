"""The Eurocode 4 codes against a plain checker, on seeded beams and on the optima of seeded searches."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest

import beamrules
from plain.beam import MM, Beam, Deck, Load, Slab, Studs, even_rows, rolled, section_names, welded
from plain.eurocode4 import check
from plain.eurocode4_buckling import critical_moment
from plain.eurocode4_section import E_A, G_A, Composite, Steel
from plain.product import as_problem, studs_of
from support import quantity

BEAMS, SEARCHES = 40, 8  # Of each method. Raise them for a wider run.

METHODS = ("plastic", "elastic")
TOLERANCE = 0.01
MECHANICS = (
    *("bending", "intermediate_bending", "shear", "shear_connection", "longitudinal_shear", "shear_around_studs"),
    *("construction_bending", "construction_shear", "live_deflection", "total_deflection"),
)
QUANTITIES = {"b_eff": ("b_eff", "m"), "P_Rd": ("P_Rd", "N"), "I": ("I_tr_0", "m**4")}
KN = 1e3


# Seeded beams


def random_loads(rng, span, width):
    """A floor load, or a girder's, with up to three point loads that are often unequal and off centre."""
    count = rng.choice((0, 0, 1, 1, 2, 2, 3))
    places = [span * (i + 1) / (count + 1) for i in range(count)]
    if rng.random() < 0.7:
        places = [span * twentieth / 20 for twentieth in sorted(rng.sample(range(2, 19, 2), count))]
        places = [x + rng.uniform(-0.02, 0.02) * span for x in places]
    sizes = [rng.uniform(10, 150) * KN for _ in places]
    floor = width * KN * (rng.choice((0.0, 0.3, 1.0)) if places else 1.0)

    def load(pressure, low, high):
        points = tuple((round(x, 3), size * rng.uniform(low, high)) for x, size in zip(places, sizes, strict=True))
        return Load(floor * pressure, points)

    loads = {
        "self_weight": load(0.0, 0.2, 0.6),
        "superimposed": load(rng.uniform(0.5, 2.5), 0.05, 0.3),
        "live": load(rng.uniform(2, 7.5), 0.2, 1.0),
        "construction": load(0.75, 0.05, 0.15),
    }
    if rng.random() < 0.3:
        loads["partitions"] = load(rng.uniform(0.5, 1.2), 0.05, 0.2)
    if rng.random() < 0.4:
        start, end = (round(span * tenth / 10, 3) for tenth in sorted(rng.sample(range(11), 2)))
        for case in rng.sample(("superimposed", "live"), rng.choice((1, 2))):
            first = rng.uniform(3, 25) * KN
            loads[case] += Load(lines=((start, end, first, rng.choice((first, rng.uniform(0, 25) * KN))),))
    return loads


def random_section(rng, moment, f_y):
    """One whose steel alone carries from about half of the moment to all of it."""
    W = moment / f_y * rng.uniform(0.55, 1.25)
    if rng.random() < 0.7:
        family = [rolled(name) for name in section_names(rng.choice(("IPE", "IPE", "HEA", "HEB")))]
        return min((each for each in family if each.h >= 0.18), key=lambda each: abs(math.log(each.W_pl / W)))
    h = max(300, round(rng.uniform(4.5, 6.5) * W ** (1 / 3) / MM, -1))
    t_w, b = max(5, round(h / rng.uniform(50, 110))), max(120, round(h * rng.uniform(0.25, 0.45), -1))
    t = max(8, round(b / rng.uniform(10, 22)))
    bottom = rng.choice(((b, t), (b, t), (b + 40, t + 4), (b + 60, t + 8), (b - 20, t)))
    return welded(*(size * MM for size in (h, t_w, b, t, *bottom)))


def random_beam(seed):
    rng = random.Random(seed)
    span, spacing = rng.randrange(50, 141, 5) / 10, rng.randrange(20, 46, 5) / 10
    height, rib, pitch = rng.choice(((58, 82, 207), (51, 113, 150), (60, 145, 300), (80, 135, 300)))
    ribs = rng.choice((None, "transverse", "parallel"))
    deck = ribs and Deck(ribs, height * MM, rib * MM, pitch * MM, rng.choice((0.9, 1.2)) * MM)
    depth = max(rng.randrange(130, 181, 10), height + 70) * MM
    slab = Slab(depth, rng.choice((25e6, 30e6, 40e6)), rng.choice((25e3, 25e3, 25e3, 19e3)), rng.uniform(3e-4, 12e-4))
    per_rib = 1 if ribs == "parallel" else rng.choice((1, 1, 2))
    studs = Studs((19 if deck else rng.choice((16, 19, 22))) * MM, max(100, height + 45) * MM, per_rib=per_rib)
    beam = Beam(span, spacing, rolled("IPE 400"), rng.choice((235e6, 275e6, 355e6, 355e6, 460e6)), slab, studs, deck)
    beam = replace(beam, shored=rng.random() < 0.5, edge_distance=rng.choice((None, None, None, 0.3, 0.6)))
    beam = replace(beam, loads=random_loads(rng, span, beam.width), camber=rng.choice((0.0, 0.0, 0.02)))
    everything = sum((beam.load(case) for case in ("self_weight", "superimposed", "live", "partitions")), Load())
    beam = replace(beam, section=random_section(rng, 1.42 * beam.statics(everything).max_moment(), beam.f_y))
    if Composite(beam).axis_share > 0.39:  # Beyond 6.2.1.2(2).
        beam = replace(beam, f_y=min(beam.f_y, 355e6))
    count = per_rib * max(12, round(room(beam) * rng.uniform(0.3, 0.95)))
    thirds = (round(span / 3, 3), round(span * 2 / 3, 3))
    beam = replace(beam, braces=rng.choice(((), thirds, tuple(beam.load_places), "continuous")))
    count *= rng.random() > 0.12
    return replace(beam, studs=replace(studs, rows=even_rows(0.0, span, count, per_rib)))


def room(beam):
    """About how many rows fit."""
    return int(beam.span / (beam.deck.rib_pitch if beam.transverse else 5.5 * beam.studs.diameter))


def judged(beam, result, method):
    """With the studs where the product puts them. If it counts on none of them, neither does the plain checker."""
    beam = replace(beam, studs=replace(beam.studs, rows=studs_of(result)))
    as_steel = bool(beam.studs.rows) and not quantity(result, f"ec4-{method}.k_acts", "")
    return check(beam, method, as_steel)


@cache
def checked(method):
    """Each (seed, the product's result, the plain verdict)."""
    found = []
    for seed in range(BEAMS):
        beam = random_beam(seed)
        result = beamrules.check(as_problem(beam, f"ec4-{method}"))
        found.append((seed, result, judged(beam, result, method)))
    return found


@cache
def optimized(method):
    """The same for optima, which lie on the limits and so find any gap in them."""
    found = []
    for seed in range(10_000, 10_000 + SEARCHES):
        beam = random_beam(seed)
        beam = replace(beam, section=rolled("IPE 400"), f_y=min(beam.f_y, 355e6))
        beam = replace(beam, shored=beam.shored or any(b - a > 8 for a, b in beam.unbraced_segments))
        step = beam.studs.per_rib
        counts = {"min": 0, "max": step * room(beam), "step": step}
        free = {"beam.section": "IPE", "studs.count": counts}
        result = beamrules.optimize(as_problem(beam, f"ec4-{method}", free, cost="materials"))
        if result.passed:
            beam = replace(beam, section=rolled(result.design["beam.section"]))
            found.append((seed, result, judged(beam, result, method)))
    return found


# The comparison


def named(result, method, name):
    """The product's checks that answer to one plain check. Elastic bending holds at every section alike."""
    names = (name, "intermediate_bending") if (method, name) == ("elastic", "bending") else (name,)
    return [each for each in result.checks if each.name in names]


def pairs(method, name):
    """Each (seed, the product's utilization, the required one, the cautious one). An absent check counts as 0."""
    for seed, result, verdict in checked(method) + optimized(method):
        if name in verdict.utilizations:
            product = max((each.utilization for each in named(result, method, name)), default=0.0)
            yield seed, product, verdict.utilizations[name], verdict.cautious[name]


@pytest.mark.parametrize("name", MECHANICS)
@pytest.mark.parametrize("method", METHODS)
def test_no_utilization_is_too_low(method, name):
    low = {seed: (got, least) for seed, got, least, _ in pairs(method, name) if not got >= least * (1 - TOLERANCE)}
    assert not low


@pytest.mark.parametrize("name", MECHANICS)
@pytest.mark.parametrize("method", METHODS)
def test_no_utilization_is_above_the_cautious_one(method, name):
    high = {seed: (got, most) for seed, got, _, most in pairs(method, name) if got > most * (1 + TOLERANCE)}
    assert not high


@pytest.mark.parametrize("method", METHODS)
def test_quantities_agree(method):
    for seed, result, verdict in checked(method):
        for name, (symbol, unit) in QUANTITIES.items() if "P_Rd" in verdict.quantities else ():
            got = quantity(result, f"ec4-{method}.{symbol}", unit)
            assert got == pytest.approx(verdict.quantities[name], rel=TOLERANCE), (seed, name)


@pytest.mark.parametrize("method", METHODS)
def test_a_check_that_passes_also_passes_the_plain_checker(method):
    """Check by check, since few random beams pass them all."""
    wrong = {}
    for seed, result, verdict in checked(method):
        for name, value in verdict.failures.items():
            if all(each.passed for each in named(result, method, name)):
                wrong[seed, name] = value
    assert not wrong


@pytest.mark.parametrize("method", METHODS)
def test_every_optimum_passes_the_plain_checker(method):
    assert len(optimized(method)) >= SEARCHES / 3
    assert not {seed: verdict.failures for seed, _, verdict in optimized(method) if verdict.failures}


# Beams with known answers. They hold the plain checker as well as the product.


def points(**cases):
    return {case: Load(points=tuple((x, force * KN) for x, force in each.items())) for case, each in cases.items()}


def floor(span, spacing, section, counts, loads, **others):
    """Propped, in S355, under 150 mm of C30/37. `counts` gives the studs up to each place."""
    per_rib, ends = others.pop("per_rib", 1), [0.0, *counts]
    rows = sum((even_rows(a, b, counts[b], per_rib) for a, b in zip(ends, counts, strict=False)), ())
    beam = Beam(span, spacing, section, 355e6, Slab(0.15, 30e6, reinforcement=12e-4), Studs(0.019, 0.1, rows, per_rib))
    return replace(beam, **{"shored": True, "loads": loads} | others)


RIBS = Deck("parallel", 0.058, 0.082, 0.207)
WORKED = {  # The method, the beam, a check, and its utilization or None if it merely passes.
    "few studs up to a load": (
        "plastic",
        floor(
            *(9.0, 6.0, rolled("IPE 450"), {1.2: 12, 7.8: 64, 9.0: 12}),
            points(self_weight={1.2: 180, 7.8: 180}, live={1.2: 230, 7.8: 230}),
            slab_weight=0.0,
        ),
        *("shear_connection", 1.86),
    ),
    "steel that suffices alone": (
        "plastic",
        floor(
            *(9.0, 6.0, rolled("IPE 600"), {1.5: 15, 9.0: 75}),
            points(superimposed={1.5: 60}) | {"live": Load(14 * KN, ((1.5, 330 * KN),))},
            slab_weight=12 * KN,
        ),
        *("shear_connection", None),
    ),
    "class 3 where the moment is low": (
        "plastic",
        floor(7.0, 3.0, rolled("HEA 300"), {7.0: 50}, {"superimposed": Load(6 * KN), "live": Load(15 * KN)}),
        *("flange_class", None),
    ),
    "studs that stay elastic in service": (
        "plastic",
        floor(7.0, 3.0, rolled("IPE 300"), {7.0: 18}, {"superimposed": Load(1500), "live": Load(6000)}, f_y=275e6),
        *("total_deflection", 9.1 / 28),
    ),
    "a wide parallel rib": (
        "plastic",
        floor(
            *(6.0, 6.0, rolled("HEB 400"), {6.0: 120}, {"live": Load(90 * KN)}),
            slab=Slab(0.27, 25e6, reinforcement=20e-4),
            deck=Deck("parallel", 0.05, 0.4, 0.6),
            per_rib=2,
        ),
        *("shear_around_studs", 1.08),
    ),
    "a narrow flange under a deck": (
        "elastic",
        floor(5.0, 3.0, rolled("IPE 140"), {5.0: 24}, {"live": Load(3 * KN)}, deck=replace(RIBS, ribs="transverse")),
        *("deck_bearing", 75 / 73),
    ),
    "greatest stress away from the greatest moment": (
        "elastic",
        floor(
            *(10.0, 3.0, rolled("IPE 360"), {2.0: 26, 10.0: 34}, points(live={2.0: 148})),
            deck=Deck("transverse", 0.051, 0.113, 0.15),
            shored=False,
            per_rib=2,
        ),
        *("bending", 1.05),
    ),
    "high shear at a load": (
        "elastic",
        floor(
            *(9.0, 6.0, welded(0.7, 0.007, 0.2, 0.012), {2.0: 20, 7.0: 14, 9.0: 20}),
            points(self_weight={2.0: 180, 7.0: 180}, live={2.0: 180, 7.0: 180}),
            slab_weight=0.0,
            per_rib=2,
        ),
        *("bending", 0.98),
    ),
}


@pytest.mark.parametrize("checker", ("plain", "product"))
@pytest.mark.parametrize("title", WORKED)
def test_worked_beam(title, checker):
    method, beam, name, expected = WORKED[title]
    if checker == "plain":
        got = check(beam, method).utilizations[name]
    else:
        result = beamrules.check(as_problem(beam, f"ec4-{method}"))
        got = max((each.utilization for each in named(result, method, name)), default=0.0)
    assert got <= 1 if expected is None else got == pytest.approx(expected, rel=TOLERANCE)


def test_plain_checker_loads_middle_studs_by_a_pattern():
    loads = points(self_weight={3.0: 78, 6.0: 78}, superimposed={3.0: 32, 6.0: 32}, live={3.0: 95, 6.0: 95})
    beam = floor(9.0, 9.0, rolled("IPE 550"), {3.0: 20, 6.0: 4, 9.0: 20}, loads, shored=False, slab_weight=0.0)
    beam = replace(beam, deck=RIBS, slab=replace(beam.slab, depth=0.13))
    assert check(beam, "elastic").utilizations["shear_connection"] == pytest.approx(1.23, rel=TOLERANCE)


@pytest.mark.parametrize(("load", "C_1", "C_2"), [(Load(KN), 1.127, 0.454), (Load(points=((4.0, KN),)), 1.348, 0.553)])
def test_plain_critical_moment_matches_the_tabulated_factors(load, C_1, C_2):
    beam = floor(8.0, 3.0, rolled("IPE 400"), {}, {})
    s = beam.section
    N_cr, height = math.pi**2 * E_A * s.I_z / 8**2, C_2 * s.h / 2
    tabulated = C_1 * N_cr * (math.sqrt(s.I_w / s.I_z + G_A * s.I_t / N_cr + height**2) - height)
    assert critical_moment(Steel(beam), beam.statics(load), 0.0, 8.0) == pytest.approx(tabulated, rel=TOLERANCE)
