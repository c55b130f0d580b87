import math

import numpy as np
import pytest

from beamrules.errors import InputError
from support import checks, in_unit, quantity

P_RD = 0.8 * 450 * math.pi * 19**2 / 4 / 1.25
EPSILON = math.sqrt(235 / 355)


def moment(check):
    return in_unit(check.capacity, "N*mm")


@pytest.mark.parametrize("count", [8, 30, 60, 100])
def test_resistance_and_web_class_with_the_axis_in_web_flange_or_slab(welded, strips, count):
    found = checks(welded(studs__count=count))
    M_middle, depth = strips().plastic(count // 2 * P_RD)
    assert moment(found["bending"]) == pytest.approx(M_middle, rel=1e-4)
    M_quarter, _ = strips().plastic(min(count // 4 * P_RD, strips().A * 355 / 2))
    assert moment(found["intermediate_bending"]) == pytest.approx(M_quarter, rel=1e-4)
    alpha = max(depth - 12, 0) / 472
    inverse = alpha / (41.5 * EPSILON) if alpha <= 0.5 else (13 * alpha - 1) / (456 * EPSILON)
    assert found["web_class"].utilization == pytest.approx(472 / 8 * inverse, rel=1e-3)


def test_shear_at_a_point_load_weakens_the_web(welded, strips):
    result = welded(loads__point=[{"at": "1.5 m", "live": "400 kN"}])
    V_Ed = (1.35 * 16 + 1.5 * 15) * (5000 - 1500) + 600e3 * 0.85
    V_Rd = 0.83 * 86.4 * EPSILON * 8**2 * 355 / math.sqrt(3)
    assert V_Ed > 0.5 * V_Rd
    N_c = quantity(result, "ec4-plastic.n_1") * P_RD
    bending = checks(result)["bending"]
    assert bending.location == "point load 1"
    assert in_unit(bending.demand, "kN*m") == pytest.approx(44.1 * 1.5 * 8.5 / 2 + 600 * 1.5 * 0.85)
    assert moment(bending) == pytest.approx(strips().plastic(N_c, rho=(2 * V_Ed / V_Rd - 1) ** 2)[0], rel=1e-4)


def test_a_rolled_beam_loses_its_whole_shear_area(a3):
    result = a3(loads__point=[{"at": "0.5 m", "live": "200 kN"}])
    rho = (2 * (24.48 * 3.25 + 300 * 7 / 7.5) / 453.8 - 1) ** 2
    assert quantity(result, "ec4-plastic.A_F1", "mm**2") == pytest.approx(4595 - rho * 2214, rel=1e-3)


def test_s460_is_reduced_for_a_deep_axis_and_refused_beyond(welded, strips):
    full = {"beam__steel": "S460", "studs__count": "full", "slab__effective_width": "1500 mm"}
    M_pl, depth = strips(b_eff=1500).plastic(math.inf, f_y=460)
    beta = 1 - 0.15 * ((140 + depth) / 640 - 0.15) / 0.25
    assert moment(checks(welded(**full))["bending"]) == pytest.approx(beta * M_pl, rel=1e-4)
    with pytest.raises(InputError, match=r"6\.2\.1\.2\(2\)"):
        welded(**full | {"slab__effective_width": "400 mm"})


@pytest.mark.parametrize(("steel", "f_y"), [("S355", 335), ("S420", 390)])
def test_a_thick_plate_lowers_the_yield_strength(welded, steel, f_y):
    result = welded(beam__steel=steel, beam__bottom_flange_thickness="41 mm", beam__bottom_flange_width="120 mm")
    assert quantity(result, "ec4-plastic.f_yd", "MPa") == pytest.approx(f_y)


@pytest.mark.parametrize(
    ("changes", "least"),
    [
        ({}, 0.55 + (0.85 - 0.55) * (3520 / 1920 - 1) / 2),
        ({"beam__bottom_flange_width": "100 mm"}, 0.55),
        ({"beam__bottom_flange_width": "100 mm", "beam__steel": "S235"}, 0.4),
        ({"beam__bottom_flange_width": "100 mm", "beam__span": "26 m"}, 1),
        ({"beam__bottom_flange_width": "370 mm"}, 1),
        ({"studs__height": "75 mm"}, 1),
    ],
)
def test_least_degree_of_connection(welded, changes, least):
    assert checks(welded(**changes))["shear_connection"].demand.value == pytest.approx(least)


def test_full_stands_for_the_fewest_studs_that_give_full_connection(welded, strips):
    assert welded(studs__count="full").design["studs.count"] == 2 * math.ceil(strips().A * 355 / P_RD)
    off_centre = welded(studs__count="full", studs__per_rib=2, loads__point=[{"at": "3 m", "live": "150 kN"}])
    assert quantity(off_centre, "ec4-plastic.eta") == 1
    assert checks(off_centre)["shear_connection"].passed


@pytest.mark.parametrize(("count", "passes"), [(20, False), (38, True)])
def test_a_slender_flange_needs_close_studs(welded, count, passes):
    """c/t = 9.5 is above 10 epsilon. Studs hold the flange at 22 t epsilon = 143 mm."""
    result = welded(
        beam__top_flange_thickness="8 mm", studs__count=4 * count, studs__per_rib=2, slab__effective_width="600 mm"
    )
    flange = checks(result)["flange_class"]
    assert flange.passed is passes
    held = max(5000 / count / (22 * 8 * EPSILON), (160 - 3.5 * 19) / 2 / (9 * 8 * EPSILON))
    assert flange.utilization == pytest.approx(min(9.5 / (10 * EPSILON), held))


def test_stress_in_service(welded, strips):
    beam = strips()
    stress = 11 * (500 - beam.z_a) / beam.I
    for w, n in ((5, beam.n_L), (15, beam.n_0)):
        x, I, _ = beam.elastic(n)
        stress += w * (500 - x) / I
    assert in_unit(checks(welded())["service_stress"].demand, "MPa") == pytest.approx(stress * 1e8 / 8, rel=1e-3)


def test_resistance_is_continuous_as_the_axis_moves(a3):
    """A rise dN of the slab force adds no more than dN times the overall depth, and never less than nothing."""
    forces = np.sort(np.random.default_rng(4).uniform(2, 95, 24))
    moments = [in_unit(checks(a3(studs__resistance=f"{P} kN"))["bending"].capacity, "kN*m") for P in forces]
    assert np.all(np.diff(moments) >= 0)
    assert np.all(np.diff(moments) <= 18 * np.diff(forces) * 0.39)


def test_stress_in_service_can_be_left_out_and_is_then_listed(welded):
    result = welded(**{"settings.ec4-plastic.elastic_in_service": False})
    assert "service_stress" not in checks(result)
    assert any("yield of the steel in service" in str(each) for each in result.not_checked)


def test_studs_that_are_not_ductile_carry_the_elastic_shear_flow(welded, strips):
    short = {"beam__shored": True, "studs__height": "70 mm", "studs__resistance": "80 kN", "loads__live": "50 kN/m"}
    _, I, S = strips().elastic(strips.n_0)
    flow = (1.35 * 16 + 1.5 * 50) * 5000 * S / I
    plastic = 2 * math.ceil(strips().A * 355 / 80e3)
    found = checks(welded(studs__count=plastic, **short))
    assert found["shear_connection"].utilization == pytest.approx(flow / (plastic * 80e3 / 1e4), rel=1e-3)
    assert not found["shear_connection"].passed
    assert in_unit(found["longitudinal_shear"].demand, "MPa") == pytest.approx(flow / 2 / 140, rel=1e-3)
    assert welded(studs__count="full", **short).design["studs.count"] == 2 * math.ceil(flow * 5000 / 80e3)


LINEAR = {"settings.ec4-plastic.partial_connection": "linear"}


def test_the_linear_method_runs_from_the_bare_steel_to_full_connection(welded, strips):
    bare, full = strips().plastic(0)[0], strips().plastic(math.inf)[0]
    eta = 30 * P_RD / (strips().A * 355)
    assert moment(checks(welded(**LINEAR))["bending"]) == pytest.approx(bare + eta * (full - bare), rel=1e-4)


def test_the_linear_method_loses_to_shear_at_both_ends(welded, strips):
    result = welded(loads__point=[{"at": "1.5 m", "live": "400 kN"}], **LINEAR)
    rho = (2 * (44.1 * 3500 + 510e3) / (0.83 * 86.4 * EPSILON * 8**2 * 355 / math.sqrt(3)) - 1) ** 2
    bare, full = strips().plastic(0, rho=rho)[0], strips().plastic(math.inf, rho=rho)[0]
    eta = quantity(result, "ec4-plastic.n_1") * P_RD / (strips().A * 355)
    assert moment(checks(result)["bending"]) == pytest.approx(bare + eta * (full - bare), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "least"),
    [
        ({}, 0.48),
        ({"settings.ec4-plastic.partial_connection": "equilibrium"}, 0.61),
        ({"studs__per_rib": 2}, 0.61),
        ({"studs__diameter": "22 mm"}, 0.61),
        ({"deck__rib_width": "110 mm"}, 0.61),
        ({"deck__height": "61 mm"}, 0.61),
    ],
)
def test_the_linear_method_allows_fewer_studs_in_low_wide_ribs(a3, changes, least):
    found = checks(a3(**LINEAR | {"beam__span": "12 m", "deck__rib_width": "130 mm"} | changes))
    assert found["shear_connection"].demand.value == pytest.approx(least)
