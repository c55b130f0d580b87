import math

import numpy as np
import pytest

from support import checks, in_unit, quantity

P_RD = 0.8 * 450 * math.pi * 19**2 / 4 / 1.25
EPSILON = math.sqrt(235 / 355)


def resistance(beam, M_a, M_g, M_q, shrinks=False):
    """M_a + k (M_g + M_q), with k the least factor that brings a fibre to its limit; and that fibre."""
    (x_0, I_0, _), (x_L, I_L, _) = beam.elastic(beam.n_0), beam.elastic(beam.n_L)
    strain, curvature = beam.shrinkage() if shrinks else (0, 0)
    k = {"concrete": 20 * beam.n_0 * I_0 / (x_0 + beam.h_slab) / (M_g + M_q)}
    for fibre, z, limit in (("top", 0, -355), ("bottom", beam.h, 355)):
        first = M_a * (z - beam.z_a) / beam.I + 210e3 * (strain + curvature * z)
        factor = (limit - first) / (M_g * (z - x_L) / I_L + M_q * (z - x_0) / I_0)
        k[fibre] = factor if factor > 0 else math.inf
    fibre = min(k, key=k.get)
    return M_a + k[fibre] * (M_g + M_q), fibre


@pytest.mark.parametrize(
    ("changes", "plates", "shrinks", "fibre"),
    [
        ({"beam__web_thickness": "12 mm"}, {"t_w": 12}, False, "bottom"),
        ({"beam__web_thickness": "6 mm"}, {"t_w": 6}, True, "bottom"),
        ({"beam__shored": True, "slab__effective_width": "800 mm"}, {"b_eff": 800}, True, "concrete"),
        (
            {"beam__top_flange_width": "60 mm", "beam__web_thickness": "5 mm", "slab__effective_width": "1000 mm"},
            {"b_t": 60, "t_w": 5, "b_eff": 1000},
            True,
            "top",
        ),
    ],
)
def test_stresses_of_each_stage(welded, strips, changes, plates, shrinks, fibre):
    first = 0 if changes.get("beam__shored") else 11
    expected = resistance(strips(**plates), *(w * 1e8 / 8 for w in (1.35 * first, 1.35 * (16 - first), 22.5)), shrinks)
    bending = checks(welded(code="ec4-elastic", **changes))["bending"]
    assert (in_unit(bending.capacity, "N*mm"), fibre) == (pytest.approx(expected[0], rel=1e-3), expected[1])
    assert in_unit(bending.demand, "kN*m") == pytest.approx(44.1 * 100 / 8)


def test_steel_that_yields_in_the_first_stage_fails_without_further_load(welded):
    loads = {"loads__slab_weight": "40 kN/m", "loads__superimposed": "0 kN/m", "loads__live": "0 kN/m"}
    assert not checks(welded(code="ec4-elastic", **loads))["bending"].passed


def test_shear_at_a_point_load_takes_from_the_share_of_the_web(welded, strips):
    result = welded(code="ec4-elastic", loads__point=[{"at": "1.5 m", "live": "465 kN"}])
    arm = 1500 * 8500 / 2
    M_el, _ = resistance(strips(), 1.35 * 11 * arm, 1.35 * 5 * arm, 22.5 * arm + 697.5e3 * 1500 * 0.85, shrinks=True)
    V_Rd = 0.83 * 86.4 * EPSILON * 8**2 * 355 / math.sqrt(3)
    M_pl, M_f = (strips().plastic(math.inf, rho=lost)[0] for lost in (0, 1 - 1e-9))
    rho = (2 * (44.1 * 3500 + 697.5e3 * 0.85) / V_Rd - 1) ** 2
    assert quantity(result, "ec4-elastic.M_Rd_F1", "N*mm") == pytest.approx(M_pl - rho * (M_pl - M_f), rel=1e-3)
    assert M_pl - rho * (M_pl - M_f) < M_el


@pytest.mark.parametrize(("shored", "w"), [(False, 1.35 * 5 + 22.5), (True, 44.1)])
def test_studs_carry_the_shear_flow_of_the_composite_stage(welded, strips, shored, w):
    _, I, S = strips().elastic(strips.n_0)
    flow = w * 5000 * S / I
    result = welded(code="ec4-elastic", beam__shored=shored, studs__count="full")
    assert in_unit(checks(result)["shear_connection"].demand, "N/mm") == pytest.approx(flow, rel=1e-3)
    assert in_unit(checks(result)["longitudinal_shear"].demand, "MPa") == pytest.approx(flow / 2 / 140, rel=1e-3)
    assert result.design["studs.count"] == math.ceil(flow * 10000 / P_RD)


def test_each_segment_gets_the_studs_for_its_own_shear(welded, strips):
    result = welded(code="ec4-elastic", studs__count="full", loads__point=[{"at": "3 m", "live": "60 kN"}])
    _, I, S = strips().elastic(strips.n_0)
    for name, V, length in (("n_1", 29.25 * 5000 + 63e3, 3000), ("n_2", 29.25 * 5000 + 27e3, 7000)):
        assert quantity(result, f"ec4-elastic.{name}") == math.ceil(V * S / I * length / P_RD)
    assert checks(result)["shear_connection"].passed


def test_web_of_a_shored_beam_is_classed_after_creep_and_shrinkage(welded, strips):
    result = welded(code="ec4-elastic", beam__shored=True, beam__web_thickness="4 mm", slab__effective_width="400 mm")
    beam = strips(t_w=4, b_eff=400)
    axis, (strain, curvature) = beam.elastic(beam.n_L)[0], beam.shrinkage()
    top, bottom = 210e3 * strain, 210e3 * (strain + 500 * curvature)
    top -= (355 - bottom) * axis / (500 - axis)  # load is added until the bottom yields
    x = 500 * top / (top - 355)
    psi = -(484 - x) / (x - 12)
    limit = 62 * EPSILON * (1 - psi) * math.sqrt(-psi) if psi <= -1 else 42 * EPSILON / (0.67 + 0.33 * psi)
    assert checks(result)["web_class"].utilization == pytest.approx(472 / 4 / limit, rel=1e-3)


def test_a_tapered_beam_is_checked_at_every_station(welded, strips):
    thin = {"beam__end_depth": "260 mm", "beam__end_bottom_flange_width": "100 mm", "beam__web_thickness": "10 mm"}
    found = checks(welded(code="ec4-elastic", beam__type="tapered", **thin))

    def at(x):
        share = min(x / 2500, 1)
        return strips(h=260 + 240 * share, b_b=100 + 120 * share, t_w=10)

    def utilization(x):
        arm = x * (10000 - x) / 2
        return 44.1 * arm / resistance(at(x), 1.35 * 11 * arm, 1.35 * 5 * arm, 22.5 * arm)[0]

    assert found["bending"].utilization == pytest.approx(max(map(utilization, range(250, 5001, 250))), rel=0.01)
    assert found["shear"].location == "support"
    assert in_unit(found["shear"].capacity, "N") == pytest.approx(1.2 * 232 * 10 * 355 / math.sqrt(3))
    places = np.arange(50, 5000, 100)
    sag = sum(15 * x * (10000 - x) / 2 * x * 100 / (210e3 * at(x).elastic(strips.n_0)[1]) for x in places)
    assert in_unit(found["live_deflection"].demand, "mm") == pytest.approx(sag, rel=2e-3)


def test_a_taper_can_govern_bending(welded):
    weak = {"beam__end_bottom_flange_thickness": "6 mm", "beam__end_depth": "300 mm"}
    assert "of the span" in checks(welded(code="ec4-elastic", beam__type="tapered", **weak))["bending"].location
