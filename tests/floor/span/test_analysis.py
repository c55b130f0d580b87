"""Reactions, shear, moment and deflection against a numerical analysis that shares no formula with them."""

import random

import pytest
from pytest import approx

import beamrules
from beamrules.model.formulation import formulate
from beamrules.problem.definition import define
from beamrules.rules import m, one
from beamrules.solve.tape.program import Program
from floor.span.random_spans import CODES, girder
from plain.beam import Beam, Load, Slab, Statics, Studs, even_rows, patterns, rolled
from plain.product import as_problem
from support import in_unit


def random_load(rng, span, places, stretches):
    lines = [(*ends, first := rng.uniform(0, 2e4), rng.choice((first, rng.uniform(0, 2e4)))) for ends in stretches]
    points = tuple((x, rng.uniform(1e3, 1e5)) for x in places)
    return Load(rng.choice((0, rng.uniform(1e3, 1e4))), points, tuple(rng.sample(lines, rng.randint(0, len(lines)))))


@pytest.mark.parametrize("seed", range(40))
def test_a_random_loading(seed):
    rng = random.Random(seed)
    span = rng.uniform(4, 15)
    places = sorted(span * i / 40 for i in rng.sample(range(1, 40), rng.randint(0, 5)))
    stretches = {tuple(span * i / 8 for i in sorted(rng.sample(range(9), 2))) for _ in range(rng.randint(0, 3))}
    dead, live = (random_load(rng, span, places, sorted(stretches)) for _ in range(2))
    live += Load(100.0)
    studs = Studs(0.019, 0.1, even_rows(0, span, 30))
    beam = Beam(
        span, 3.0, rolled("IPE 500"), 355e6, Slab(0.14, 30e6), studs, loads={"superimposed": dead, "live": live}
    )
    problem = as_problem(beam, "aisc-lrfd")
    formulation = formulate(define(problem))
    graph, loads = formulation.graph, formulation.member.loads
    loading, truth = 1.2 * loads.superimposed + 1.6 * loads.live, Statics(span, 1.2 * dead + 1.6 * live)

    def of(quantity):
        design = {key: offer.values[0] for key, offer in graph.offers.items()}
        return float(graph.evaluate(design, graph.needed_by([quantity.expr]))(quantity.expr))

    assert (of(loading.left_reaction), of(loading.right_reaction)) == approx(truth.reactions, rel=1e-6)
    assert of(loading.max_moment) == approx(truth.max_moment(), rel=1e-6)
    grid = truth.grid(400)
    sags = truth.deflections(1.0, grid)
    assert of(loading.deflection(1 * one)) == approx(max(sags), rel=2e-3)
    for i in rng.sample(range(1, len(grid) - 1), 4):
        x = grid[i]
        assert of(loading.moment(x * m)) == approx(truth.moment(x), rel=1e-6)
        assert of(loading.shear(x * m, sum(a <= x for a in places))) == approx(
            truth.shear(x), abs=1e-6 * truth.max_shear
        )
        assert of(loading.deflection_at(x * m, 1)) == approx(sags[i], rel=1e-6)

    arrangements = [Statics(span, 1.2 * dead + 1.6 * each) for each in patterns(live)]
    for place, x in zip(loads.places, places, strict=True):
        worst = max(abs(each.shear(x, side)) for each in arrangements for side in ("left", "right"))
        assert (of(loading.moment(place)), of(loading.shear_at(place))) == approx((truth.moment(x), worst), rel=1e-6)

    reported = {(each.support, each.case): in_unit(each.value, "N") for each in beamrules.check(problem).reactions}
    for case in ("self_weight", "superimposed", "live"):
        assert (reported["left", case], reported["right", case]) == approx(
            beam.statics(beam.load(case)).reactions, rel=1e-6, abs=1e-6
        )


@pytest.mark.parametrize("code", [CODES[0], CODES[1], CODES[2]])
def test_the_graph_grows_linearly_with_the_loads(code):
    def sizes(loads):
        points = [{"at": f"{8 * (i + 1) / (loads + 1):.4f} m", "live": "2 kN"} for i in range(loads)]
        changes = {"code": code, "beam.span": "8 m", "beam.shored": False, "loads.point": points, "deck": None}
        model = beamrules.to_pyomo(girder(0)[0].replace(changes | {"beam.section": "IPE", "studs.count": "auto"}))
        return len(model.quantity), len(Program(model).tape.nodes)

    assert all(many <= 12 * few for few, many in zip(sizes(5), sizes(50), strict=True))
