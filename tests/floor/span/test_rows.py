"""The studs of a result can be built, and the checks count no others."""

import itertools
import math
import random

import numpy as np
import pytest
from pytest import approx

import beamrules
from beamrules.model.model import build
from beamrules.problem.definition import define
from beamrules.rules import Value
from floor.span.random_spans import counts_of, girder, rows_of
from support import checks, quantity

SEEDS = (*range(16), 92, 141, 205)
SPACINGS = ("minimum_stud_spacing", "maximum_stud_spacing")


def some_count(seed, problem, span, pitch):
    per_rib = problem.to_dict()["studs"]["per_rib"]
    return round(per_rib * span / (pitch or 0.13) * random.Random(seed).uniform(0.55, 0.95))


@pytest.mark.parametrize("seed", range(48))
def test_the_listed_rows_have_their_counts_spacings_and_ribs(seed):
    problem, span, places, pitch = girder(seed)
    count, per_rib, code = (
        some_count(seed, problem, span, pitch),
        problem.to_dict()["studs"]["per_rib"],
        problem.to_dict()["code"],
    )
    result = beamrules.check(problem.replace({"studs.count": count}))
    rows, found = rows_of(result), checks(result)
    assert sum(n for _, n in rows) == count and all(1 <= n <= per_rib and 0 < x < span for x, n in rows)
    assert all(found[name].passed for name in SPACINGS if name in found)

    gaps = [b - a for (a, _), (b, _) in itertools.pairwise(rows)]
    assert min(gaps) >= quantity(result, f"{code}.s_min", "m") - 1e-9
    assert max(*gaps, rows[0][0], span - rows[-1][0]) <= quantity(result, f"{code}.s_max", "m") + 1e-9
    assert not pitch or all(gap / pitch == approx(round(gap / pitch)) for gap in gaps)

    for x, counted in zip(places, itertools.accumulate(counts_of(result)), strict=False):
        assert sum(n for at, n in rows if at < x - 1e-4) <= counted <= sum(n for at, n in rows if at <= x + 1e-4)
    if code != "ec4-elastic":
        peak = quantity(result, f"{code}.{'x_max' if code == 'ec4-plastic' else 'x_M1'}", "m")
        there = min(sum(n for at, n in rows if side * (at - peak) <= 1e-4) for side in (1, -1))
        each = "sum_Q_n", "Q_n"
        used = (
            quantity(result, "ec4-plastic.n_span", "")
            if code == "ec4-plastic"
            else math.prod(
                quantity(result, f"{code}.{name}", "N") ** power for name, power in zip(each, (1, -1), strict=True)
            )
        )
        assert there - per_rib <= round(used) <= there


@pytest.mark.parametrize("seed", range(32))
def test_symmetric_loads_give_a_symmetric_layout(seed):
    """A load at midspan needs an even number of rows, since none can be cut in two."""
    problem, span, places, pitch = girder(seed, symmetric=True, most_loads=4)
    per_rib = problem.to_dict()["studs"]["per_rib"]
    rows = some_count(seed, problem, span, pitch) // per_rib
    result = beamrules.check(problem.replace({"studs.count": per_rib * (rows - rows % 2 * (len(places) % 2))}))
    assert [x for x, _ in rows_of(result)] == approx([span - x for x, _ in reversed(rows_of(result))])


@pytest.mark.parametrize("seed", range(24))
def test_a_mirror_image_has_the_same_utilizations(seed):
    problem, span, places, pitch = girder(seed)
    tables = problem.to_dict()
    line = {"from": "1 m", "to": "4 m", "live": "3 kN/m to 12 kN/m", "self_weight": "2 kN/m"}
    other = line | {"from": f"{span - 4} m", "to": f"{span - 1} m", "live": "12 kN/m to 3 kN/m"}
    points = [point | {"at": f"{span - x} m"} for point, x in zip(tables["loads"]["point"], places, strict=True)]
    problem = problem.replace({"studs.count": some_count(seed, problem, span, pitch), "beam.camber": "15 mm"})
    result = beamrules.check(problem.replace({"loads.line": [line] * (seed % 3 == 0), "beam.braces": "2 m, 5 m"}))
    mirror = problem.replace(
        {"loads.point": points, "loads.line": [other] * (seed % 3 == 0), "beam.braces": f"{span - 5} m, {span - 2} m"}
    )
    given = mirror.replace({"studs.segments": counts_of(result)[::-1]})
    for image in map(beamrules.check, (mirror, given)):
        assert counts_of(image) == counts_of(result)[::-1]
        assert {each.name: each.utilization for each in image.checks} == approx(
            {each.name: each.utilization for each in result.checks}, rel=1e-6, abs=1e-9
        )


def fewest_by_brute_force(problem, segments, most):
    """The least count of any layout that passes, from the exact formulas at every layout of up to `most` rows each."""
    per_rib = problem.to_dict()["studs"]["per_rib"]
    model = build(define(problem.replace({"studs.segments": [per_rib] * segments})))
    layouts = (
        per_rib
        * np.array([each for each in itertools.product(range(most + 1), repeat=segments) if 0 < sum(each) <= most]).T
    )
    design = model.design({"studs.segments": Value("", {f"no{i}": each for i, each in enumerate(layouts, 1)})})
    exact, passes = model.graph.evaluate(design, model.formulation.evaluated), True
    with np.errstate(all="ignore"):
        for each in model.constraints:
            holds = (exact(each.condition.expr) == 1) & (exact(each.capacity) > 0)
            passes = passes & (holds | (exact(each.tests[1]) == 0) if each.tests[1:] else holds)
    return layouts.sum(axis=0)[passes].min(initial=10**6)


def test_the_proposal_needs_at_most_one_more_row_for_each_segment_than_the_best_layout():
    excess = {}
    for seed in SEEDS:
        problem, span, places, pitch = girder(seed, most_loads=2)
        lightest = problem.replace({"beam.section": "IPE", "studs.count": "auto", "cost": "mass"})
        section = beamrules.optimize(lightest).design["beam.section"]
        per_rib, fixed = problem.to_dict()["studs"]["per_rib"], problem.replace({"beam.section": section})
        found = beamrules.optimize(
            fixed.replace({"studs.count": {"min": per_rib, "max": 200, "step": per_rib}, "cost": "relative"})
        )
        if found.passed:
            count = found.design["studs.count"]
            best = fewest_by_brute_force(fixed, len(places) + 1, count // per_rib + 1)
            assert best <= count + per_rib  # it tries only full rows
            excess[seed] = (count - best) / per_rib - len(places) - 1
    assert len(excess) >= len(SEEDS) / 2 and {seed: each for seed, each in excess.items() if each > 0} == {}
