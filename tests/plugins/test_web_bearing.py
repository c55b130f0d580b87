"""The web under forces that bear on a flange, and the setting for the modular ratio."""

import pytest
from pytest import approx

import beamrules
from support import checks, in_unit, quantity


def bare(code, section, steel, span, **values):
    beam = {
        "type": "rolled",
        "span": span,
        "spacing": "3 m",
        "section": section,
        "steel": steel,
        "shored": True,
        "braces": "continuous",
    }
    loads = {"slab_weight": "0 kN/m", "beam_weight": "0 kN/m", "live": "0 kN/m"}
    problem = beamrules.Problem(code=code, beam=beam, slab={"depth": "130 mm"}, studs={"count": 0}, loads=loads)
    return beamrules.check(problem.replace({key.replace("__", "."): value for key, value in values.items()}))


@pytest.mark.parametrize(("code", "R_r", "available"), [("aisc-lrfd", 66, 0.85), ("aisc-asd", 45, 1 / 1.76)])
def test_aisc_design_example_j_7(code, R_r, available):
    """It prints 167 kip for sidesway, from r = 1.59 and a rounded h."""
    point = {"at": "8 ft", "superimposed": "15 kip", "live": "30 kip", "bearing": "7.5 in"}
    result = bare(code, "W24X55", "A992", "20 ft", loads__point=[point], deck={"ribs": "transverse", "height": "2 in"})
    nominal = [quantity(result, f"{code}.{name}_L1", "kip") for name in ("R_y", "R_c", "R_s_web")]
    assert nominal == approx([248, 282, 168.5], rel=3e-3)
    found = checks(result)["web_bearing"]
    assert (found.clause, found.demand.value, found.capacity.value) == (
        "J10.4",
        approx(R_r),
        approx(available * nominal[2]),
    )


@pytest.mark.parametrize("l_b", [4, 6.03])
def test_aisc_design_example_ii_d_2(l_b):
    result = bare("aisc-lrfd", "W18X50", "A992", "10 ft", loads__live="11.25 kip/ft", beam__bearing=f"{l_b} in")
    assert quantity(result, "aisc-lrfd.R_y_A", "kip") == approx(43.1 + 17.8 * l_b, rel=3e-3)
    found = checks(result)["web_bearing"]
    assert (found.demand.value, found.capacity.value) == approx((90, 52.0 + 6.30 * l_b), rel=1e-3)


def test_a_load_of_type_a():
    """An online calculator prints 626.4 kN with stiffeners 3 m apart, whose k_F of 6.031 is 0.5 % above ours."""
    result = bare(
        "ec4-plastic", "IPE 400", "S355", "3 m", loads__point=[{"at": "1.5 m", "live": "100 kN", "bearing": "75 mm"}]
    )
    assert in_unit(checks(result)["web_bearing"].capacity, "kN") == approx(626.4 * (6 / 6.031) ** 0.5, rel=2e-4)


def test_a_load_of_type_c():
    """Example 5 of Steel Buildings in Europe, part 8, has s_s = 100 mm and c = 10 mm. By hand it gives 523.3 kN."""
    result = bare(
        "ec4-elastic", "IPE 500", "S355", "6 m", loads__point=[{"at": "60 mm", "live": "100 kN", "bearing": "100 mm"}]
    )
    assert quantity(result, "ec4-elastic.m_1_L1", "") == approx(19.6, abs=0.01)
    assert in_unit(checks(result)["web_bearing"].capacity, "kN") == approx(523.3, rel=2e-4)


def test_bending_takes_from_the_resistance_to_a_load():
    """M_Ed = 1.5 x 200 x 6 / 4 = 450 kNm, against 1307 cm3 x 355 MPa = 464 kNm."""
    result = bare(
        "ec4-plastic", "IPE 400", "S355", "6 m", loads__point=[{"at": "3 m", "live": "200 kN", "bearing": "75 mm"}]
    )
    assert in_unit(checks(result)["web_bearing"].capacity, "kN") == approx(624.8 * (1.4 - 0.8 * 450 / 464), rel=1e-3)


@pytest.mark.parametrize("code", ["ec4-plastic", "aisc-lrfd"])
def test_without_a_bearing_length_the_web_is_listed_as_not_checked(code):
    for bearing, unchecked in ((None, True), ("100 mm", False)):
        result = bare(code, "IPE 400", "S355", "6 m", loads__live="10 kN/m", beam__bearing=bearing)
        assert (
            any("the web under" in each for each in result.not_checked)
            == unchecked
            == ("web_bearing" not in checks(result))
        )


@pytest.mark.parametrize(
    ("example", "code", "ratio", "stud"),
    [("ec4-a3", "ec4-plastic", "n_0", "P_Rd"), ("aisc-i2", "aisc-lrfd", "n_mod", "Q_n")],
)
def test_the_modular_ratio_leaves_the_studs_alone(example, code, ratio, stud):
    problem = beamrules.example(example).replace(
        {"settings.aisc-lrfd.inertia": "equivalent", "slab.concrete": "21 MPa"}
    )
    usual, soft = beamrules.check(problem), beamrules.check(problem.replace({f"settings.{code}.modular_ratio": 15}))
    assert quantity(soft, f"{code}.{ratio}", "") == 15
    assert quantity(soft, f"{code}.{stud}", "N") == quantity(usual, f"{code}.{stud}", "N")
    assert checks(soft)["live_deflection"].utilization > checks(usual)["live_deflection"].utilization


@pytest.mark.parametrize("places", [("3 m", "3.001 m"), ("7 m", "7 m")])
def test_loads_that_share_a_part_of_the_web_add(places):
    points = [{"at": at, "live": "100 kN", "bearing": "100 mm"} for at in places]
    result = bare("ec4-plastic", "IPE 500", "S355", "6 m", loads__point=points, beam__overhang_right="2 m")
    assert in_unit(checks(result)["web_bearing"].demand, "kN") == approx(300)


def test_a_post_over_a_support_is_refused():
    post = [{"at": "6.001 m", "live": "300 kN", "bearing": "100 mm"}]
    with pytest.raises(beamrules.InputError, match="squeezed between two forces"):
        bare(
            "aisc-lrfd", "W24X55", "A992", "6 m", loads__point=post, beam__overhang_right="2 m", beam__bearing="150 mm"
        )


def test_lateral_braces_do_not_keep_a_loaded_flange_from_turning():
    """J10-7 in place of J10-6, with r = 1.595."""
    result = bare(
        "aisc-lrfd", "W24X55", "A992", "20 ft", loads__point=[{"at": "8 ft", "live": "30 kip", "bearing": "7.5 in"}]
    )
    assert quantity(result, "aisc-lrfd.R_s_web_L1", "kip") == approx(168.5 * 1.623 / 2.623, rel=3e-3)
