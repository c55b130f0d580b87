"""The checker and the searches agree on zero, infinity and NaN, and on what was fixed."""

import itertools
import math
import random

import pyomo.environ as pyo
import pytest

import beamrules
from beamrules.floor import Beam
from beamrules.rules import Amount, DesignCode, Input, cases, check, greatest, least, log, one, sqrt
from beamrules.solve import Run
from beamrules.solve.discrete.enumeration import Enumerate

CHOICES = {"a": [0, 1, 2], "b": [0, 1, 3]}


def formula(rng, leaves, depth):
    """Of small whole numbers, which often come to zero under a division, a root or a logarithm."""
    if not depth or rng.random() < 0.15:
        return rng.choice(leaves) - rng.choice((0, 0, 1))
    a, b, c = (formula(rng, leaves, depth - 1) for _ in range(3))
    return rng.choice(
        [
            *(a + b, a - b, a * b, a / b, (a + 1) / b, sqrt(a), log(a), abs(a), least(a, b), greatest(a, b)),
            cases((a <= b, b), otherwise=c, jump=True),
            cases(((a < b) & (c <= 1), a), ((c > 2) | (b <= 0), b), otherwise=c, jump=True),
        ]
    )


def random_problem(seed):
    class Odd(DesignCode[Beam], id="odd"):
        a, b, zero = (Input("", Amount(zero=True), "A number.") for _ in range(3))

        @check("1")
        def rule(self):
            rng, leaves = random.Random(seed), [self.a, self.b, self.a, self.b, self.zero + 0 * one]
            return formula(rng, leaves, 2) <= least(formula(rng, leaves, 2), 5 + self.a + self.b + self.zero)

    beam = {"type": "rolled", "span": "9 m", "section": "IPE 300"}
    return beamrules.Problem(code=Odd, cost="mass", cost_basis="member", beam=beam, settings={"odd": {"zero": 0}})


@pytest.mark.parametrize("seed", [*range(60), 91, 200, 338, 529, 540, 562])
def test_enumeration_passes_exactly_the_designs_that_the_checker_passes(seed):
    problem = random_problem(seed)
    model = beamrules.to_pyomo(problem.replace({f"settings.odd.{key}": values for key, values in CHOICES.items()}))
    found = Enumerate().solve(model, Run())
    points = found.points if found.status == "optimal" else []
    passing = {
        (a, b)
        for a, b in itertools.product(*CHOICES.values())
        if beamrules.check(problem.replace({"settings.odd.a": a, "settings.odd.b": b})).passed
    }
    assert {tuple(point[model.input[f"settings.odd.{key}"]] for key in CHOICES) for point in points} == passing


@pytest.mark.parametrize("spacing", [{}, {"beam.spacing": {"min": "2.5 m", "max": "3 m"}, "deck.max_span": "3 m"}])
def test_an_infinite_term_in_a_rule_is_no_limit(spacing):
    office = beamrules.example("office").replace(spacing)
    infinite = office.replace({"rules": [{"require": "studs.count <= min(100, 8 / (studs.per_rib - 1))"}]})
    found, single = beamrules.optimize(infinite), beamrules.optimize(office.replace({"studs.per_rib": 1}))
    assert (found.status, found.objective.value) == ("optimal", pytest.approx(single.objective.value, rel=1e-3))


def test_an_infinite_bound_of_an_added_constraint_is_no_limit():
    model = beamrules.to_pyomo(office := beamrules.example("office"))
    model.cap = pyo.Param(initialize=math.inf, mutable=True)
    model.limit = pyo.Constraint(expr=model.input["slab.depth"] <= model.cap)
    assert beamrules.optimize(model).objective == beamrules.optimize(office).objective


def test_a_fixed_variable_gives_the_optimum_of_the_problem_with_that_value():
    problem = beamrules.example("zula-welded-plastic").replace({"driver": "oa-er"})
    model = beamrules.to_pyomo(problem)
    model.input["beam.depth"].fix(1.0)
    found, typed = beamrules.optimize(model), beamrules.optimize(problem.replace({"beam.depth": "1 m"}))
    assert (found.design["beam.depth"].value, found.objective.value) == pytest.approx((1000, typed.objective.value))
    model.input["beam.depth"].fix(9.0)
    with pytest.raises(beamrules.InputError, match="beam.depth: This is fixed at 9"):
        beamrules.optimize(model)


def test_the_default_driver_proves_an_office_beam_with_free_spacing():
    changes = {"beam.spacing": {"min": "1.8 m", "max": "5 m"}, "deck.max_span": "4.2 m", "loads.live": "2.4 kPa"}
    problem = beamrules.example("office").replace(changes)
    found = beamrules.optimize(problem)
    grid = beamrules.optimize(problem.replace({"beam.spacing": {"min": "3.4 m", "max": "4.2 m", "step": "20 mm"}}))
    assert found.status == "optimal" and found.bound.value <= found.objective.value <= grid.objective.value
    assert beamrules.optimize(problem.replace({"driver": "global", "settings.global.nodes": 0})).status == "optimal"


def test_pyomo_can_walk_a_long_minimum():
    """Each operand of a minimum stands twice in Pyomo, so a chain of forty would never end."""

    class Long(DesignCode[Beam], id="long"):
        @check("1")
        def rule(self, beam):
            return 2 * least(*(beam.section.h * (1 + i / 100) for i in range(40))) <= beam.span

    beam = {"type": "rolled", "span": "9 m", "section": "IPE 300"}
    model = beamrules.to_pyomo(beamrules.Problem(code=Long, cost="mass", cost_basis="member", beam=beam))
    assert pyo.value(model.check["long.rule"].expr.args[0]) == pytest.approx(0.6)
