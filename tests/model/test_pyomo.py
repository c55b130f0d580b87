import pyomo.environ as pyo
import pytest

import beamrules
from support import checks, welded_floor


@pytest.fixture
def model():
    return beamrules.to_pyomo(beamrules.example("zula-hea-plastic"))


def test_choices_are_binaries_that_sum_to_one(model):
    assert sum(variable.is_binary() for variable in model.component_data_objects(pyo.Var)) == 86  # the paper's count
    assert len(model.one_of) == 5


def test_pyomo_itself_evaluates_the_model_as_check_does():
    model = beamrules.to_pyomo(welded_floor(beam__depth={"min": "1 m", "max": "2 m"}))
    model.input["beam.depth"] = 1.25
    result = beamrules.check(welded_floor())
    assert pyo.value(model.objective) == pytest.approx(result.objective.value)
    demand, capacity = map(pyo.value, model.check["zula-2016-plastic.total_deflection"].expr.args)
    assert demand / capacity == pytest.approx(checks(result)["total_deflection"].utilization)


def test_an_added_constraint_changes_the_answer(model):
    model.narrow = pyo.Constraint(expr=model.input["beam.spacing"] <= 10 / 3)
    result = beamrules.optimize(model)
    bounded = beamrules.optimize(beamrules.example("zula-hea-plastic").replace({"beam.spacing.max": f"{10 / 3} m"}))
    assert result.passed
    assert result.design["beam.spacing"].value <= 10 / 3
    assert result.objective.value == pytest.approx(bounded.objective.value, rel=1e-4)
    assert result.objective.value > 126.71 * 1.02


def test_added_logic_and_fixed_binaries_are_honoured(model):
    model.pick["beam.steel", "S355"].fix(1)
    model.not_both = pyo.Constraint(expr=model.pick["beam.section", "HEA 800"] + model.pick["beam.steel", "S355"] <= 1)
    result = beamrules.optimize(model)
    assert result.passed
    assert result.design["beam.steel"] == "S355"
    assert result.design["beam.section"] != "HEA 800"


def test_a_constraint_on_a_quantity_in_a_clone(model):
    clone = model.clone()
    clone.light = pyo.Constraint(expr=clone.quantity["takeoff.steel_mass"] <= 4000)
    result = beamrules.optimize(clone)
    assert result.passed
    assert {each.name: each.value.value for each in result.quantities}["takeoff.steel_mass"] <= 4000


def test_a_constraint_that_nothing_meets_is_never_called_solved(model):
    model.impossible = pyo.Constraint(expr=model.input["beam.spacing"] >= 11)
    assert beamrules.optimize(model).status == "infeasible"


def test_a_dropped_check_is_still_checked_in_the_end(model):
    model.check["zula-2016-plastic.total_deflection"].deactivate()
    model.check["zula-2016-plastic.bending"].deactivate()
    assert not beamrules.optimize(model).passed


@pytest.mark.parametrize("name", ["zula-welded-plastic", "office"])
def test_the_nl_writer_takes_a_beam_model(name, tmp_path):
    model = beamrules.to_pyomo(beamrules.example(name))
    model.write(str(tmp_path / "beam.nl"))
    header = (tmp_path / "beam.nl").read_text().splitlines()
    assert int(header[1].split()[0]) == len(model.pick) + len(model.input)
    assert int(header[6].split()[0]) == len(model.pick)
