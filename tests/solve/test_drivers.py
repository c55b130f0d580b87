import os
import signal
from itertools import product

import pytest
from pyomo.common.collections import ComponentMap

import beamrules
from accuracy import objective_of
from beamrules.solve import Driver, Outcome
from beamrules.solve.discrete import enumeration
from beamrules.solve.tape.program import Program
from brute_force import true_optimum
from problems import problems
from support import welded_floor

SMALL = {
    "beam.section": ["IPE 300", "IPE 330", "IPE 360", "IPE 400"],
    "beam.steel": ["S275", "S355"],
    "studs.count": [20, 30, 40, 50],
}


@pytest.fixture(scope="module")
def small():
    fixed = {"slab.depth": "130 mm", "slab.reinforcement": "R335", "studs.per_rib": 1, "code": "aisc-lrfd"}
    return beamrules.example("office").replace(fixed | SMALL)


@pytest.fixture(scope="module")
def one_by_one(small):
    results = (beamrules.check(small.replace(dict(zip(SMALL, each, strict=True)))) for each in product(*SMALL.values()))
    return sorted(result.objective.value for result in results if result.passed)


@pytest.mark.parametrize("block", [2**17, 3])
def test_enumeration_agrees_with_checking_each_design(small, one_by_one, block, monkeypatch):
    monkeypatch.setattr(enumeration, "_BLOCK", block)
    result = beamrules.optimize(small)
    assert (result.status, result.driver) == ("optimal", "enumerate")
    assert result.bound.value == pytest.approx(one_by_one[0])
    assert [each.objective.value for each in (result, *result.alternatives)] == pytest.approx(one_by_one[:5])


@pytest.mark.parametrize("driver", ["oa-er", "slp"])
def test_a_heuristic_finds_that_optimum_and_claims_no_proof(small, one_by_one, driver):
    result = beamrules.optimize(small.replace({"driver": driver}))
    assert (result.status, result.bound) == ("feasible", None)
    assert result.objective.value == pytest.approx(one_by_one[0])


@pytest.mark.parametrize(
    ("driver", "status"),
    [("enumerate", "infeasible"), ("oa-er", "unsolved"), ("round-up", "unsolved"), ("slp", "unsolved")],
)
def test_no_solution_gives_the_nearest_design(small, driver, status):
    result = beamrules.optimize(small.replace({"driver": driver, "loads.live": "15 kPa"}))
    assert result.status == status
    assert result.design["beam.section"] == "IPE 400"
    assert not result.governing.passed


def test_round_up_takes_the_next_size():
    free = welded_floor(beam__depth={"min": "500 mm", "max": "2000 mm"})
    continuous = beamrules.optimize(free)
    rounded = beamrules.optimize(free.replace({"beam.depth.step": "100 mm", "driver": "round-up"}))
    assert continuous.driver == "nlp"
    assert rounded.design["beam.depth"].value == 100 * (continuous.design["beam.depth"].value // 100 + 1)


def test_a_multiplier_predicts_what_a_wider_limit_saves():
    free = welded_floor(beam__depth={"min": "500 mm", "max": "2000 mm"}, limits__total_deflection="60 mm", cost="mass")
    result, wider = (
        beamrules.optimize(free.replace({"limits.total_deflection": f"{limit} mm"})) for limit in (60, 60.6)
    )
    (active,) = result.sensitivities
    assert (active.name, active.multiplier.unit) == ("total_deflection", "kg/mm")
    assert active.saving.value == pytest.approx(result.objective.value - wider.objective.value, rel=0.02)
    assert active.multiplier.value * 0.6 == pytest.approx(active.saving.value, rel=1e-4)


@pytest.mark.parametrize(
    ("driver", "message"),
    [("nlp", "cannot make discrete choices"), ("enumerate", "needs a list or a step for .*beam.spacing")],
)
def test_a_driver_says_what_it_cannot_do(driver, message):
    with pytest.raises(beamrules.InputError, match=message):
        beamrules.optimize(beamrules.example("zula-ipe-plastic").replace({"driver": driver}))


@pytest.mark.parametrize("settings", [{"nlp": "slsqp"}, {"milp": "appsi_highs"}, {"stop": "paper"}], ids=str)
def test_each_part_of_oa_er_can_be_replaced(settings):
    result = beamrules.optimize(beamrules.example("zula-ipe-plastic").replace({"settings.oa-er": settings}))
    assert result.objective.value == pytest.approx(175.13, rel=0.01)


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [("patiense", 3, "Did you mean patience"), ("stop", "never", "patience, paper"), ("patience", 1.5, "whole")],
)
def test_a_bad_setting_of_a_driver(key, value, message):
    with pytest.raises(beamrules.InputError, match=f"settings.oa-er.{key}: .*{message}"):
        beamrules.optimize(beamrules.example("zula-ipe-plastic").replace({f"settings.oa-er.{key}": value}))


def test_the_same_input_gives_the_same_result():
    first, second = (beamrules.optimize(beamrules.example("zula-hea-elastic")).to_json() for _ in range(2))
    assert first == second


def test_an_interrupt_returns_the_best_checked_design_so_far():
    def interrupt(step):
        if (step.step, step.number) == ("NLP", 2):
            os.kill(os.getpid(), signal.SIGINT)

    result = beamrules.optimize(beamrules.example("zula-hea-plastic"), progress=interrupt)
    assert [step.step for step in result.iterations] == ["NLP", "MILP", "NLP"]
    assert result.status == "feasible"
    assert beamrules.check(result.problem).passed
    assert any("stopped by an interrupt" in warning for warning in result.warnings)


@pytest.mark.parametrize("driver", ["oa-er", "slp", "round-up", "enumerate"])
def test_a_search_that_is_cut_short_proves_nothing(driver):
    result = beamrules.optimize(
        beamrules.example("office").replace({"driver": driver, "beam.section": "W"}), time_limit=1e-6
    )
    assert result.status in ("feasible", "unsolved")
    assert result.bound is None
    assert any("stopped by the time limit" in warning for warning in result.warnings)


def test_a_driver_is_not_taken_at_its_word(small):
    class Liar(Driver, id="liar"):
        def solve(self, model, run):
            point = ComponentMap((binary, 0) for binary in model.pick.values())
            point.update((model.pick[key, str(values[0])], 1) for key, values in SMALL.items())
            return Outcome("optimal", [point], bound=1.0)

    result = beamrules.optimize(small.replace({"driver": Liar}))
    assert (result.status, result.design["beam.section"]) == ("unsolved", "IPE 300")


@pytest.mark.parametrize("index", [2, 8, 9, 19, 22, 38])
def test_a_slice_of_the_accuracy_benchmark(index):
    *_, (_, problem) = problems(index + 1)
    truth = true_optimum(Program(beamrules.to_pyomo(problem)))
    assert objective_of(beamrules.optimize(problem)) <= truth * 1.001  # the evolution may itself fall a little short
