import math

import pytest

from support import checks, in_unit, quantity

P_RD = 0.8 * 450 * math.pi * 19**2 / 4 / 1.25


def sag(w, I, L=10000):
    return 5 * w * L**4 / (384 * 210e3 * I)


def demand(result, name):
    return in_unit(checks(result)[name].demand, "mm")


@pytest.mark.parametrize("shored", [False, True])
@pytest.mark.parametrize("L", [12800, 12900])
def test_creep_and_shrinkage_beyond_twenty_depths(welded, strips, shored, L):
    beam = strips(b_eff=3000)
    I_0, I_L = beam.elastic(beam.n_0)[1], beam.elastic(beam.n_L)[1]
    total = sag(11, I_L if shored else beam.I, L) + sag(5, I_L, L) + sag(15, I_0, L)
    total += beam.shrinkage()[1] * L**2 / 8 if L > 20 * 640 else 0
    result = welded(beam__span=f"{L} mm", beam__shored=shored)
    assert demand(result, "live_deflection") == pytest.approx(sag(15, I_0, L), rel=1e-3)
    assert demand(result, "total_deflection") == pytest.approx(total, rel=1e-3)


@pytest.mark.parametrize(("shored", "k"), [(False, 0.3), (True, 0.5)])
def test_slip_below_half_connection(welded, strips, shored, k):
    beam = strips()
    rigid, eta = sag(30, beam.elastic(beam.n_0)[1]), 17 * P_RD / (beam.A * 355)
    expected = rigid + k * (1 - eta) * (sag(30, beam.I) - rigid)
    result = welded(studs__count=34, beam__shored=shored, loads__live="30 kN/m")  # which overloads the end studs
    assert demand(result, "live_deflection") == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("code", ["ec4-plastic", "ec4-elastic"])
def test_slip_in_high_ribs(a3, code):
    deep = {"deck__height": "82 mm", "slab__depth": "150 mm", "studs__height": "125 mm", "studs__resistance": "60 kN"}
    eta = 18 * 60 / (4595 * 0.355)
    assert quantity(a3(code=code, **deep), f"{code}.k_slip") == pytest.approx(0.5 * (1 - eta), rel=1e-3)


def test_auto_camber_and_the_limit_under_wet_concrete(welded, strips):
    wet = sag(11, strips().I, 12000)
    result = welded(beam__span="12 m", beam__camber="auto", limits__construction_deflection="L/2000")
    camber = 5 * math.floor(0.8 * wet / 5)
    assert in_unit(result.design["beam.camber"], "mm") == pytest.approx(camber)
    assert demand(result, "construction_deflection") == pytest.approx(wet - camber, rel=1e-3)
    assert not checks(result)["construction_deflection"].passed
    assert demand(welded(beam__span="12 m"), "total_deflection") - demand(result, "total_deflection") == pytest.approx(
        camber
    )
    assert welded(beam__camber="auto").design["beam.camber"].value == 0


def test_camber_cannot_hide_the_live_load(welded):
    result = welded(beam__camber="200 mm")
    assert demand(result, "total_deflection") == pytest.approx(demand(result, "live_deflection"))
    assert any("arched" in warning for warning in result.warnings)


def test_lightweight_concrete_always_shrinks(welded, strips):
    beam = strips()
    beam.n_sh /= (1800 / 2200) ** 2
    result = welded(slab__density="1800 kg/m3")
    assert quantity(result, "ec4-plastic.delta_sh", "mm") == pytest.approx(
        beam.shrinkage(500e-6)[1] * 1e8 / 8, rel=0.01
    )
