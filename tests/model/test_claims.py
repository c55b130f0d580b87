"""A result claims no more than was checked or proved."""

import pickle
from dataclasses import dataclass, replace
from itertools import groupby

import pyomo.environ as pyo
import pytest

import beamrules
from beamrules.floor import Beam
from beamrules.jobs.sweeping.solver import Models
from beamrules.model.model import build
from beamrules.problem.definition import define
from beamrules.rules import Amount, DesignCode, Input, check, kNm, mm, scope
from beamrules.solve.discrete.enumeration import Enumerate
from support import checks, welded_floor


class Depth(DesignCode[Beam], id="depth"):
    """A thirtieth of the span, whatever the loads."""

    @check("1")
    def bending(self, beam):
        """Deep enough."""
        return beam.span / 30 <= beam.section.h


class Extra(DesignCode[Beam], id="extra"):
    """A supplement that reads the live load and a limit."""

    kind = "supplement"

    @check("1", "service")
    def comfort(self, beam):
        """A light load."""
        return beam.loads.live.max_moment <= 1000 * kNm

    @check("2", "service")
    def sag(self, beam):
        """A generous limit."""
        return 10 * mm <= beam.limits.delta_live


def beam(code=Depth, **values):
    problem = beamrules.Problem(
        code=code, cost="mass", cost_basis="member", beam={"type": "rolled", "span": "9 m", "section": "IPE 300"}
    )
    return problem.replace({key.replace("__", "."): value for key, value in values.items()})


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("limits.live_deflection", "L/500"),
        ("limits.total_deflection", "1 mm"),
        ("limits.construction_deflection", "1 mm"),
        ("loads.slab_weight", "9 kN/m"),
        ("loads.beam_weight", "1 kN/m"),
    ],
)
def test_a_limit_or_weight_that_no_check_reads_is_refused(key, value):
    with pytest.raises(beamrules.InputError, match=f"{key}: depth would ignore this"):
        beamrules.check(beam().replace({key: value}))


def test_a_default_limit_written_out_is_only_reported_as_unused():
    result = beamrules.check(beam(limits__live_deflection="L/360"))
    assert any("unused" in each and "limits.live_deflection" in each for each in result.warnings)


def test_a_shored_beam_meets_any_limit_on_its_deflection_under_wet_concrete():
    result = beamrules.check(beam(beam__shored=True, limits__construction_deflection="1 mm"))
    assert result.passed
    assert any("limits.construction_deflection" in warning for warning in result.warnings)


def test_a_supplement_may_hold_a_limit_but_does_not_answer_for_a_load():
    problem = beam([Depth, Extra], loads__live="0 kN/m", limits__live_deflection="20 mm")
    assert checks(beamrules.check(problem))["sag"].utilization == pytest.approx(10 / 20)
    with pytest.raises(beamrules.InputError, match="loads.live: depth would ignore this"):
        beamrules.check(problem.replace({"loads.live": "10 kN/m"}))


@pytest.mark.parametrize(("code", "warned"), [(Extra, True), ([Depth, Extra], False)])
def test_the_headline_says_when_only_supplements_were_checked(code, warned):
    result = beamrules.check(beam(code, loads__live="0 kN/m"))
    for shown in (str(result), result._repr_html_()):
        assert ("The strength of the beam is NOT checked" in shown) == warned


def test_a_code_without_checks_says_so_in_the_warnings():
    class Empty(DesignCode[Beam], id="empty"):
        """Nothing yet."""

    assert "These codes make no check of this member." in beamrules.check(beam(Empty)).warnings


@pytest.mark.parametrize("driver", ["auto", "enumerate", "global", "nlp", "oa-er", "round-up", "slp"])
def test_every_driver_takes_a_design_with_nothing_to_choose(driver):
    assert beamrules.optimize(beam(driver=driver)).status == "optimal"
    assert beamrules.optimize(beam(driver=driver, beam__section="IPE 270")).status == "infeasible"
    assert beamrules.optimize(beam(driver=driver, slab__depth={"min": "12 cm", "max": "20 cm"})).status == "optimal"


def test_a_proof_does_not_pass_to_a_runner_up():
    @dataclass
    class Hasty(Enumerate, id="hasty"):
        """Proves a design that is too shallow, and names one that is too deep."""

        def solve(self, model, run):
            model.check.deactivate()
            outcome = super().solve(model, run)
            return replace(outcome, points=[outcome.points[0], outcome.points[-1]])

    result = beamrules.optimize(beam(driver=Hasty, beam__section=["IPE 270", "IPE 300", "IPE 330"]))
    assert (result.status, result.design["beam.section"]) == ("feasible", "IPE 330")


def test_enumeration_proves_the_first_design_that_passes_the_exact_check():
    class Strict(Depth, id="strict"):
        """A limit of scope that a Pyomo constraint can only state with its end included."""

        @scope("beam.section")
        def deeper(self, beam):
            """Deeper than a thirtieth of the span."""
            return beam.span / 30 < beam.section.h

    result = beamrules.optimize(beam(Strict, beam__section=["IPE 300", "IPE 330"], beam__span=["9 m", "12 m"]))
    assert (result.status, result.design["beam.section"], result.bound) == ("optimal", "IPE 330", result.objective)


def test_a_reused_model_knows_choices_under_other_names():
    models = Models()
    for depths in (["0.2 m", "0.4 m"], ["20 cm", "40 cm"]):
        plates = {"depth": depths, "flange_width": "150 mm", "flange_thickness": "10 mm", "web_thickness": "6 mm"}
        definition = define(beam(beam={"type": "welded", "span": "9 m", **plates}))
        result = models.search(build(definition, models.formulation(definition)), None)
        assert (result.status, result.design["beam.depth"].value) == ("optimal", 400)


def test_a_changed_number_or_objective_of_the_pyomo_model_is_refused():
    model = beamrules.to_pyomo(beam(beam__section="IPE"))
    longer, other, reverse = model.clone(), model.clone(), model.clone()
    longer.given["beam.span"] = 12
    other.objective.deactivate()
    other.depth = pyo.Objective(expr=other.input["beam.section.h"])
    reverse.objective.sense = pyo.maximize
    for changed, key in ((longer, "beam.span"), (other, "cost"), (reverse, "cost")):
        with pytest.raises(beamrules.InputError, match=f"{key}: .* changed in the Pyomo model"):
            beamrules.optimize(changed)
    assert beamrules.optimize(model).design["beam.section"] == "IPE 300"


def test_a_miss_that_only_an_added_constraint_explains_says_so():
    model = beamrules.to_pyomo(beam(beam__section=["IPE 300", "IPE 330"]))
    model.deep = pyo.Constraint(expr=model.input["beam.section.h"] >= 1)
    result = beamrules.optimize(model)
    assert result.status == "infeasible"
    assert any("added to the Pyomo model" in warning for warning in result.warnings)


def test_a_design_is_printed_with_every_digit_that_it_needs():
    class Tight(DesignCode[Beam], id="tight"):
        """A window that no number of six digits meets."""

        x = Input("settings.{id}.x", Amount(mm), "A length.")

        @check("1")
        def window(self):
            """Just so."""
            return [123.45671 * mm <= self.x, self.x <= 123.45679 * mm]

    result = beamrules.optimize(beam(Tight, settings__tight__x={"min": "100 mm", "max": "200 mm"}))
    printed = str(result.design["settings.tight.x"])
    assert 123.45671 <= float(printed.split()[0]) <= 123.45679
    assert printed in str(result) and printed in result._repr_html_()


def test_a_result_travels_to_another_process():
    result = beamrules.optimize(welded_floor(beam__depth={"min": "1 m", "max": "2 m"}, beam__steel=["S275", "S355"]))
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.problem, str(copy)) == (result, result.problem, str(result))
    assert copy._repr_html_() == result._repr_html_()


def test_a_search_without_a_cost_asks_for_one_where_mass_does_not_fit():
    with pytest.raises(beamrules.InputError, match="cost: Missing"):
        beamrules.optimize(beamrules.example("ebid-section").replace({"cost": None}))


def test_checks_come_code_by_code_and_stage_by_stage():
    changes = {"code": "ec4-plastic + frequency", "beam.shored": False, "limits.beam_depth": "1 m"}
    problem = beamrules.example("ec4-a3").replace(changes)
    groups = [group for group, _ in groupby((each.code, each.stage) for each in beamrules.check(problem).checks)]
    assert groups == [
        *(("ec4-plastic", stage) for stage in ("construction", "composite", "service", "detailing")),
        ("frequency", "service"),
        ("rolled", "detailing"),
    ]
