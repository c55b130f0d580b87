import math
from itertools import pairwise

import numpy as np
import pytest

from support import checks, in_unit, quantity

EPSILON = math.sqrt(235 / 355)


def critical_moment(beam, length, w_per_M, points=(), shape=None):
    """By the energy method with sine terms, for a moment `shape` of peak 1 and loads on the top flange."""
    top, bottom = beam.t_t * beam.b_t**3 / 12, beam.t_b * beam.b_b**3 / 12
    h_s = beam.h - (beam.t_t + beam.t_b) / 2
    centre = beam.t_t / 2 + h_s * bottom / (top + bottom)
    I_t = (beam.b_t * beam.t_t**3 + beam.b_b * beam.t_b**3 + (beam.h - beam.t_t - beam.t_b) * beam.t_w**3) / 3
    z = beam.z - beam.z_a
    beta = beam.dA @ (z * (z**2 + beam.width**2 / 12)) / beam.I - 2 * (centre - beam.z_a)
    x, dx = np.linspace(0, length, 400, endpoint=False, retstep=True)
    x = x + dx / 2
    M = shape(x) if shape else 1 - w_per_M * (x - length / 2) ** 2 / 2
    k = np.arange(1, 9)[:, None] * np.pi / length
    phi, slope = np.sin(k * x), k * np.cos(k * x)
    stiffness = (
        81e3 * I_t * slope @ slope.T + 210e3 * h_s**2 * top * bottom / (top + bottom) * (k**2 * phi) @ (k**2 * phi).T
    ) * dx
    linear = (beta * (M * slope) @ slope.T - w_per_M * centre * phi @ phi.T) * dx
    linear -= sum(P * centre * np.sin(k * a) @ np.sin(k * a).T for a, P in points)
    square = (M**2 * phi) @ phi.T * dx / (210e3 * (top + bottom))
    low, high = 0, 1e11
    for _ in range(50):
        trial = (low + high) / 2
        stable = np.linalg.eigvalsh(stiffness + trial * linear - trial**2 * square)[0] > 0
        low, high = (trial, high) if stable else (low, trial)
    return low


@pytest.mark.parametrize("length", [2500, 5000, 10000])
@pytest.mark.parametrize("b_t", [80, 160, 300])
def test_critical_moment_is_on_the_safe_side_of_the_energy_method(welded, strips, length, b_t):
    result = welded(beam__unbraced_length=f"{length} mm", beam__top_flange_width=f"{b_t} mm")
    ratio = quantity(result, "ec4-plastic.M_cr", "N*mm") / critical_moment(strips(b_t=b_t), length, 8 / 1e8)
    assert (0.7 if b_t == 300 else 0.85) < ratio < 1


def test_point_loads_between_braces_push_the_flange_over(welded, strips):
    nothing = {f"loads__{key}": "0 kN/m" for key in ("slab_weight", "beam_weight", "construction")}
    points = [{"at": at, "self_weight": "20 kN"} for at in ("3.5 m", "6.5 m")]
    result = welded(beam__unbraced_length=None, loads__point=points, **nothing)
    exact = critical_moment(
        strips(), 10000, 0, [(3500, 1 / 3500), (6500, 1 / 3500)], lambda x: np.minimum(np.minimum(x, 1e4 - x) / 3500, 1)
    )
    assert 0.75 < quantity(result, "ec4-plastic.M_cr", "N*mm") / exact < 1


@pytest.mark.parametrize("b_t", [80, 220])
@pytest.mark.parametrize(
    ("loads", "braces", "lowest"),
    [
        ([5000], [5000], 0.94),
        ([2500], [2500], 0.94),
        ([2500, 5000, 7500], [2500, 5000, 7500], 0.98),
        ([2500], [5000], 0.8),
        ([1500, 8500], [5000], 0.75),
    ],
)
def test_point_loads_at_and_between_braces(welded, strips, b_t, loads, braces, lowest):
    """The energy method takes each length between braces alone. `lowest` holds for equal flanges."""
    lengths = list(pairwise([0, *braces, 10000]))
    result = welded(
        beam__top_flange_width=f"{b_t} mm",
        beam__top_flange_thickness="16 mm",
        beam__unbraced_length=f"{max(end - start for start, end in lengths)} mm",
        loads__point=[{"at": f"{a} mm", "self_weight": "20 kN"} for a in loads],
        **{f"loads__{key}": "0 kN/m" for key in ("slab_weight", "beam_weight", "construction")},
    )

    def moment(x):
        return sum(np.minimum(x * (1e4 - a), a * (1e4 - x)) / 1e4 for a in loads)

    def exact(start, end):
        peak = max(map(moment, loads))
        points = [(a - start, 1 / peak) for a in loads if start < a < end]
        return critical_moment(strips(b_t=b_t, t_t=16), end - start, 0, points, lambda x: moment(x + start) / peak)

    ratio = quantity(result, "ec4-plastic.M_cr", "N*mm") / min(exact(*each) for each in lengths)
    assert (lowest if b_t == 220 else 0.6) < ratio < 1


def test_a_welded_beam_buckles_on_curve_d(welded, strips):
    result = welded(beam__unbraced_length="4 m", beam__web_thickness="12 mm")
    M_pl = strips(t_w=12).plastic(0)[0]
    slenderness = math.sqrt(M_pl / quantity(result, "ec4-plastic.M_cr", "N*mm"))
    Phi = 0.5 * (1 + 0.76 * (slenderness - 0.2) + slenderness**2)
    expected = M_pl / (Phi + math.sqrt(Phi**2 - slenderness**2))
    assert in_unit(checks(result)["construction_bending"].capacity, "N*mm") == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("kind", "w"), [("variable", 1.35 + 1.5 * 12), ("permanent", 1.35 * 11 + 1.5 * 2)])
def test_wet_concrete(welded, kind, w):
    found = checks(welded(**{"settings.ec4-plastic.wet_concrete": kind}))
    assert in_unit(found["construction_bending"].demand, "kN*m") == pytest.approx(w * 100 / 8)
    assert in_unit(found["construction_shear"].demand, "kN") == pytest.approx(w * 5)


def test_studs_do_not_hold_a_class_3_flange_yet(welded, strips):
    beam = strips(b_t=240, t_w=12)
    found = checks(welded(beam__top_flange_width="240 mm", beam__web_thickness="12 mm", studs__count=100))
    assert in_unit(found["construction_bending"].capacity, "N*mm") == pytest.approx(355 * beam.I / beam.z_a, rel=1e-4)
    assert found["construction_class"].passed
    assert not checks(welded(beam__top_flange_width="290 mm"))["construction_class"].passed


def test_a_web_that_is_mostly_in_compression_reaches_class_4_sooner(welded, strips):
    z_a = strips(t_w=5).z_a
    psi = -(484 - z_a) / (z_a - 12)
    found = checks(welded(beam__web_thickness="5 mm"))["construction_class"]
    assert found.utilization == pytest.approx(472 / 5 / (42 * EPSILON / (0.67 + 0.33 * psi)), rel=1e-4)
    assert 124 * EPSILON > 472 / 5 and not found.passed


def test_shear_at_a_point_load_weakens_the_bare_steel(welded, strips):
    result = welded(loads__slab_weight="2 kN/m", loads__point=[{"at": "0.8 m", "self_weight": "350 kN"}])
    found = checks(result)["construction_bending"]
    rho = (2 * (7.35 * 4200 + 525e3 * 0.92) / (0.83 * 86.4 * EPSILON * 8**2 * 355 / math.sqrt(3)) - 1) ** 2
    M_el = 355 * strips().I / strips().z_a  # the web is of class 3
    M_pl = strips().plastic(0)[0]
    assert in_unit(found.capacity, "N*mm") == pytest.approx(min(M_el, M_pl - rho * (M_pl - 1920 * 355 * 486)), rel=1e-4)


def test_a_shored_beam_has_no_construction_stage(welded):
    assert not [name for name in checks(welded(beam__shored=True)) if name.startswith("construction")]
