import re

import pytest

import beamrules
from beamrules.floor import Beam
from beamrules.rules import DesignCode, check, mm, one, quantity, scope
from support import checks

CODES = ["ec4-plastic", "aisc-lrfd", "aisc-asd"]


class Lenient(DesignCode[Beam], id="lenient"):
    """A thirtieth of the span."""

    ratio = 30

    @check("1")
    def bending(self, beam):
        """Deep enough."""
        return beam.span / self.ratio <= beam.section.h

    @quantity(one)
    def n_full(self, beam):
        """A stud for each 1000 mm, or 500 mm."""
        return beam.span / (1000 * mm if self.ratio == 30 else 500 * mm)

    @check("2", "detailing")
    def studs(self, beam):
        """Enough studs."""
        return self.n_full <= beam.studs.count


class Strict(Lenient, id="strict"):
    """A twentieth of the span."""

    ratio = 20


class Narrow(Lenient, id="narrow"):
    """Shallow beams only."""

    @scope("beam.section", "0.1")
    def shallow(self, beam):
        """Depths end at 400 mm."""
        return beam.section.h <= 400 * mm


def beam(span="9 m", **tables):
    return beamrules.Problem(
        cost="mass", cost_basis="member", beam={"type": "rolled", "span": span, "section": "IPE"}, **tables
    )


def crossed(comparison):
    return {(each.designed_to, each.checked_to): each for each in comparison.cross_check}


@pytest.fixture(scope="module")
def office():
    return beamrules.compare(beamrules.example("office"), CODES)


def test_each_code_gets_its_own_optimum_and_checks_the_other():
    comparison = beamrules.compare(beam(studs={"count": 18}), [Lenient, Strict])
    assert [result.design["beam.section"] for result in comparison.results] == ["IPE 300", "IPE 450"]
    light, heavy = crossed(comparison)["lenient", "strict"], crossed(comparison)["strict", "lenient"]
    assert (light.status, light.governing, light.utilization) == ("fail", "bending", pytest.approx(450 / 300))
    assert (heavy.status, heavy.governing, heavy.utilization) == ("pass", "bending", pytest.approx(300 / 450))
    assert list(comparison.limit_states()) == ["bending"]


def test_the_beam_is_checked_as_built_with_the_studs_of_the_first_code():
    found = crossed(beamrules.compare(beam(), [Lenient, Strict]))["lenient", "strict"]
    assert (found.governing, found.utilization) == ("studs", pytest.approx(18 / 9))


def test_a_design_outside_the_other_scope_is_refused_with_the_clause():
    comparison = beamrules.compare(beam(), [Strict, Narrow])
    found = crossed(comparison)["strict", "narrow"]
    assert (found.status, found.utilization) == ("refused", None)
    assert "Depths end at 400 mm. (narrow 0.1)" in found.reason
    for shown in (str(comparison), comparison._repr_html_()):
        assert "narrow refuses the design to strict" in shown


def test_a_code_without_a_design_fails_the_comparison_and_is_not_crossed():
    comparison = beamrules.compare(beam("15 m"), [Lenient, Strict])
    assert [result.status for result in comparison.results] == ["optimal", "infeasible"]
    assert not comparison.passed
    assert list(crossed(comparison)) == [("lenient", "strict")]
    assert "nearest miss" in str(comparison) and "nearest miss" in comparison._repr_html_()


def test_the_office_beam_has_proved_optima_that_no_passing_rival_undercuts(office):
    results = dict(zip(CODES, office.results, strict=True))
    assert {result.status for result in office.results} == {"optimal"}
    assert len(office.cross_check) == 6
    for each in office.cross_check:
        assert (each.status == "pass") == (each.utilization <= 1)
        if each.status == "pass":
            assert results[each.checked_to].objective.value <= results[each.designed_to].objective.value + 1e-9


def test_a_cross_check_keeps_the_camber_of_the_first_code(office):
    first = office.results[0]
    built = first.problem.replace({"code": "aisc-lrfd", "beam.camber": str(first.design["beam.camber"])})
    assert crossed(office)["ec4-plastic", "aisc-lrfd"].utilization == pytest.approx(
        beamrules.check(built).governing.utilization
    )


def test_limit_states_line_up(office):
    states = office.limit_states()
    assert states["bending"] == [checks(result)["bending"] for result in office.results]
    assert [check is None for check in states["longitudinal_shear"]] == [False, True, True]


def test_records_name_their_code(office):
    assert [row["under"] for row in office.to_records() if row["name"] == "bending"] == CODES
    assert office.to_records("cross_check")[0]["checked_to"] == "aisc-lrfd"


def test_a_fixed_girder_passes_lrfd_and_fails_asd(cli, tmp_path):
    # AISC Design Example I.2: 1220 of 1280 kip-ft, and 864 of 850 kip-ft.
    ran = cli(
        "compare", "aisc-i2", "--code", "aisc-lrfd", "--code", "aisc-asd", "--json", "--report", tmp_path / "r.html"
    )
    assert ran.status == 1
    assert (ran.json["format"], ran.json["cross_check"]) == (1, [])
    assert [result["status"] for result in ran.json["results"]] == ["pass", "fail"]
    bending = [
        each["utilization"] for result in ran.json["results"] for each in result["checks"] if each["name"] == "bending"
    ]
    assert bending == pytest.approx([1220 / 1280, 864 / 850], rel=0.015)
    assert any("f_ck and f'c" in note for note in ran.json["notes"])
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    ids = re.findall(r' id="([^"]+)"', html)
    assert html.count("<h2>Calculation</h2>") == 2 and len(ids) == len(set(ids))


def test_a_given_stud_resistance_earns_a_warning():
    problem = beamrules.example("ec4-a3").replace({"studs.resistance": "60 kN"})
    (warning,) = beamrules.compare(problem, CODES[:2]).warnings
    assert "design value" in warning and "nominal" in warning


@pytest.mark.parametrize(
    ("codes", "reason"),
    [
        ("aisc-lrfd", "at least two"),
        (["aisc-lrfd"], "at least two"),
        (["aisc-lrfd", "AISC-LRFD"], "named twice"),
        (["aisc-lrfd", "aisc-asf"], "Did you mean aisc-asd"),
    ],
)
def test_bad_lists_of_codes_are_refused(codes, reason):
    with pytest.raises(beamrules.InputError, match=reason):
        beamrules.compare(beamrules.example("aisc-i1"), codes)
