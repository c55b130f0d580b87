"""Each test of the conformance kit catches a part with that flaw, and passes its sound twin."""

import inspect
import subprocess
import sys
from itertools import count

import pytest

import beamrules
from beamrules.floor import Beam, Floor, Welded
from beamrules.problem import samples
from beamrules.problem.examples import example_file
from beamrules.rules import (
    Amount,
    Cost,
    DesignCode,
    Factor,
    Input,
    MPa,
    Setting,
    cases,
    ceil,
    check,
    greatest,
    item,
    kg,
    kN,
    log,
    m,
    mm,
    numerical,
    one,
    quantity,
    scope,
    sqrt,
)
from beamrules.testing import assert_conforms


@pytest.fixture(autouse=True)
def few_problems(monkeypatch):
    monkeypatch.setattr(samples, "example_files", lambda: {"office": example_file("office")})
    monkeypatch.setattr(samples, "_VARIANTS", {"shored": samples._VARIANTS["shored"]})


class Sound(DesignCode[Beam], id="sound"):
    edition = "Test, 2000"
    auto_camber = 0 * mm
    gamma = Factor(1.5, "1")

    @quantity(one, "2")
    def k(self, beam):
        return beam.span / beam.span

    @check("3")
    def bending(self, beam):
        moment = (beam.loads.permanent + beam.loads.live).max_moment
        return self.gamma * moment <= (1 + abs(self.k)) * beam.section.W_pl * beam.f_y


def with_k(formula, **more):
    return type("Code", (Sound,), {"k": quantity(one, "2")(lambda self, beam: formula(beam)), **more}, id="code")


def flaws(part, *problems):
    with pytest.raises(AssertionError) as caught:
        assert_conforms(part, *problems)
    return str(caught.value).split("\n")[1:]


def line_of(part, text):
    lines, first = inspect.getsourcelines(part)
    return f"{__file__}:{first + next(i for i, line in enumerate(lines) if text in line)}: "


def test_a_sound_code_conforms():
    assert_conforms(Sound)


def test_a_wrong_dimension_in_a_variant():
    (flaw,) = flaws(with_k(lambda beam: beam.span if beam.shored else one))
    assert flaw.startswith("[formulas]") and "gives a length" in flaw


def test_missing_clauses():
    class Bare(Sound, id="bare"):
        edition = ""
        gamma = Factor(1.5)

        @quantity(one)
        def k(self):
            return one

        @check()
        def shear(self, beam):
            return beam.loads.live.max_shear <= 100 * kN

    found = flaws(Bare)
    assert [flaw.split(": ")[1].split()[0] for flaw in found] == ["bare", "gamma", "k", "shear"]
    assert found[2].startswith(f"[clauses] {line_of(Bare, 'def k')}")


def test_a_formula_without_a_value_away_from_the_example():
    def k(beam):
        return sqrt(beam.span / m - 5)  # the example spans 10.5 m

    (flaw,) = flaws(with_k(k))
    assert flaw.startswith("[finite]") and "k has no finite value" in flaw
    assert_conforms(with_k(k, long=scope("beam.span")(lambda self, beam: beam.span >= 5 * m)))


def test_a_division_by_a_load_that_may_be_zero():
    (flaw,) = flaws(with_k(lambda beam: beam.loads.g_a / beam.loads.q))
    assert flaw.startswith("[finite]") and "q = 0 kN/m" in flaw


def stepped(beam, second, jump=False):
    return cases((beam.span <= 12 * m, beam.span / (12 * m)), otherwise=second, jump=jump)


def test_a_small_step_is_found_at_its_boundary():
    (flaw,) = flaws(with_k(lambda beam: stepped(beam, 1.001)))
    assert flaw.startswith("[continuity]") and "steps by 0.1 %" in flaw and "L = 12 m" in flaw


@pytest.mark.parametrize(("second", "jump"), [(1, False), (2, True)])
def test_cases_that_meet_or_declare_their_jump(second, jump):
    assert_conforms(with_k(lambda beam: stepped(beam, second, jump)))


def test_a_step_at_the_second_boundary_between_catalogue_rows():
    def k(beam):
        h = beam.section.h / mm
        return cases((h <= 210, 1), (h <= 333, h / 210), otherwise=2)

    (flaw,) = flaws(with_k(k))
    assert "h = 333 mm" in flaw and "steps by 21 %" in flaw  # 1 - 333 / 420


def test_cases_that_meet_at_zero_or_behind_a_rounding():
    assert_conforms(with_k(lambda beam: cases((beam.span <= 9 * m, 0), otherwise=beam.span / m - 9)))
    assert_conforms(with_k(lambda beam: cases((ceil(beam.span / m) <= 9.5, 9.5), otherwise=ceil(beam.span / m))))


def test_a_factor_that_only_a_replaced_formula_read():
    class Parent(Sound, id="parent"):
        beta = Factor(2, "4")

        @quantity(one, "2")
        def k(self):
            return self.beta

    class Annex(Parent, id="annex"):
        beta = Factor(3, "A.4")

        @quantity(one, "A.2")
        def k(self):
            return one

    assert_conforms(Parent)
    (flaw,) = flaws(Annex)
    assert flaw.startswith(f"[unread] {line_of(Annex, 'beta')}beta changes no result")


def test_a_check_without_its_return():
    class Forgetful(Sound, id="forgetful"):
        @check("4")
        def shear(self, beam):
            beam.loads.live.max_shear <= 100 * kN  # noqa: B015

    (flaw,) = flaws(Forgetful)
    assert "Add `return` or `yield`" in flaw


def test_a_check_that_never_applies():
    (flaw,) = flaws(with_k(lambda beam: one, shear=check("4")(lambda self: None)))
    assert "shear applies in none of the problems" in flaw


def test_a_check_that_only_the_pyomo_model_passes():
    reversed_check = check("4")(lambda self, beam: -beam.f_y <= -200 * MPa)
    (flaw,) = flaws(with_k(lambda beam: one, grade=reversed_check))
    assert flaw.startswith("[compiled]") and "grade holds in the Pyomo model" in flaw


def test_a_routine_with_a_memory():
    calls = count(1)

    def k(value):
        return lambda beam: numerical("f", one, value, lambda L: [1.0], beam.span)

    assert_conforms(with_k(k(lambda L: L)))
    (flaw,) = flaws(with_k(k(lambda L: L + next(calls))))
    assert flaw.startswith("[compiled]") and "arguments alone" in flaw


def test_round_off_in_terms_that_cancel_is_no_flaw():
    def k(noise):
        calls = count()

        def nearly(L):
            return L * (1 + noise * (next(calls) % 7))

        return lambda beam: numerical("f", one, nearly, lambda L: [1.0], beam.span) - beam.span / m

    assert_conforms(with_k(k(3e-16)))
    (flaw,) = flaws(with_k(k(1e-12)))
    assert flaw.startswith("[compiled]")


def test_a_case_that_pyomo_cannot_work_out():
    def k(bounded):
        return lambda beam: cases((beam.span <= 20 * m, 0), otherwise=log(bounded(beam.span / m - 19)))

    (flaw,) = flaws(with_k(k(lambda x: x)))
    assert flaw.startswith("[compiled]") and "Pyomo works out every case" in flaw
    assert_conforms(with_k(k(lambda x: greatest(x, 1))))


def test_a_cost_and_a_member():
    class Discount(Cost[Floor], id="discount"):
        unit = kg

        @item("material")
        def steel(self, floor):
            mass = floor.takeoff.steel_mass
            return cases((mass <= 900 * kg, mass), otherwise=0.9 * mass)

    class Deep(Welded, id="deep"):
        given_depth = Input("beam.depth", Amount(mm), "Depth.", default="600 mm")
        t_w, b_f, t_f = (Input(f"beam.{key}", Amount(mm), "Size.", default=size) for key, size in SIZES)

        @quantity(one, report=True)
        def ratio(self):
            return log(self.span / m - 5)

    assert "steel steps by 10 %" in flaws(Discount)[0]
    problem = beamrules.example("office").replace({"beam.section": None})
    assert "ratio has no finite value" in flaws(Deep, problem)[0]


SIZES = (("web_thickness", "10 mm"), ("flange_width", "200 mm"), ("flange_thickness", "15 mm"))


def test_a_part_that_fits_no_example_needs_a_problem():
    class Needy(Sound, id="needy"):
        gamma = Setting(Amount(), None, "1", "Load factor.")

    assert "No bundled example fits" in flaws(Needy)[0]
    assert_conforms(Needy, beamrules.example("office").replace({"settings.needy.gamma": 2}))
    assert "A problem is refused" in flaws(Needy, beamrules.example("office"))[0]


def test_only_the_class_of_a_part_is_taken():
    with pytest.raises(TypeError, match="class of a member, code or cost"):
        assert_conforms("ec4-plastic")


def test_the_kit_does_not_import_pytest():
    script = "import sys, beamrules.testing; sys.exit('pytest' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
