"""The composite beam, against strip integration and hand calculation."""

import pytest
from pytest import approx

from plugins.lrfd.aisc_beams import SOLID, capacity, checked, demand, failed, plates, value, warns
from plugins.lrfd.by_hand import Plates, plastic_moment, transformed
from support import checks

N = 29000 / (145**1.5 * 2)


def force(kips):
    return {"studs__count": 40, "studs__resistance": f"{kips / 20} kip"}


@pytest.mark.parametrize(
    ("sizes", "C"),
    [
        pytest.param((24, 0.375, 8, 0.5, 12, 1), 2000, id="slab"),
        pytest.param((24, 0.375, 8, 0.5, 12, 1), 1000, id="top flange"),
        pytest.param((24, 0.375, 8, 0.5, 12, 1), 400, id="web"),
        pytest.param((14, 0.375, 8, 0.5, 10, 2), 400, id="bottom flange"),
    ],
)
def test_plastic_moment_with_the_axis_anywhere(sizes, C):
    steel = Plates(*sizes)
    M_n = plastic_moment(steel, 50, 4, [(-7.5, 120, 4.5)], min(C, 50 * steel.A))
    assert capacity(checked(**plates(*sizes), **force(C)), "bending", "kip*in") == approx(0.9 * M_n, rel=1e-6)


@pytest.mark.parametrize(("ribs", "C"), [("transverse", 0.85 * 4 * 40 * 4.5), ("parallel", 0.85 * 4 * 40 * 6)])
def test_only_parallel_ribs_carry_compression(ribs, C):
    sizes = (24, 0.5, 10, 1)
    result = checked(**plates(*sizes), **force(2000), deck__ribs=ribs, slab__effective_width="40 in")
    M_n = plastic_moment(Plates(*sizes), 50, 4, [(-7.5, 40, 4.5), (-3, 20, 3)], C)
    assert value(result, "C", "kip") == approx(C)
    assert capacity(result, "bending", "kip*in") == approx(0.9 * M_n, rel=1e-6)


@pytest.mark.parametrize(
    ("sizes", "changes", "governs"),
    [
        ((48, 0.3125, 10, 0.625, 12, 0.75), {}, "bottom"),
        ((48, 0.3125, 10, 0.625, 12, 0.75), {"beam__shored": True}, "bottom"),
        ((48, 0.3125, 10, 0.625, 12, 0.75), {"code": "aisc-asd"}, "bottom"),
        ((48, 0.3125, 12, 0.75, 12, 0.75), {"loads__live": "5 psf"}, "bottom"),
        ((48, 0.3125, 9, 0.375, 14, 0.875), {"loads__live": "12 psf"}, "top"),
        ((48, 0.3125, 10, 0.625, 14, 1.5), {"beam__shored": True, "slab__effective_width": "30 in"}, "slab"),
    ],
)
def test_a_slender_web_is_held_to_first_yield(sizes, changes, governs):
    steel, b = Plates(*sizes), 30 if "slab__effective_width" in changes else 120
    axis, I_tr = transformed(steel, -7.5, b, 4.5, N)
    live, asd = int(changes.get("loads__live", "100 psf").split()[0]) / 100, "code" in changes
    wet = 0 if "beam__shored" in changes else 0.8
    ratios = []
    for on_dead, on_live in [(1, 1)] if asd else [(1.4, 0), (1.2, 1.6)]:
        bare, later = (w * 45**2 / 8 * 12 for w in (on_dead * wet, on_dead * (0.9 - wet) + on_live * live))
        ratios += [
            ((bare / steel.Sxt + later * (steel.d - axis) / I_tr) / 50, "bottom"),
            ((bare / steel.Sxc + later * axis / I_tr) / 50, "top"),
            (later * (axis + 7.5) / (N * I_tr) / (0.7 * 4), "slab"),
        ]
    result = checked(**plates(*sizes), **force(3000), **changes)
    assert max(ratios)[1] == governs
    assert checks(result)["bending"].utilization == approx(max(ratios)[0] * (1.67 if asd else 1 / 0.9), rel=1e-6)


def test_partial_connection_lowers_the_yield_moment():
    sizes = (48, 0.3125, 10, 0.625, 12, 0.75)
    steel = Plates(*sizes)
    axis, I_tr = transformed(steel, -7.5, 120, 4.5, N)
    S_eff = steel.Sxt + 0.7 * (I_tr / (steel.d - axis) - steel.Sxt)
    result = checked(**plates(*sizes), **force(0.7**2 * 50 * steel.A), beam__shored=True)
    assert capacity(result, "bending", "kip*in") == approx(0.9 * 50 * S_eff, rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "b_eff"),
    [
        ({"beam__span": "24 ft"}, 72),
        ({"beam__edge_distance": "10 in"}, 70),
        ({"beam__edge_distance": "10 in", "beam__span": "24 ft"}, 46),
        ({"slab__effective_width": "50 in"}, 50),
    ],
)
def test_effective_width(changes, b_eff):
    assert value(checked(**changes), "b_eff", "in") == approx(b_eff)


def test_dead_load_alone_can_govern():
    assert demand(checked(loads__live="5 psf"), "bending", "kip*ft") == approx(1.4 * 0.9 * 45**2 / 8)


def test_each_combination_has_its_own_peak():
    points = [{"at": "35 ft", "live": "6 kip"}]
    result = checked(loads__live="0 psf", loads__point=points)
    assert value(result, "x_M2", "ft") == approx(22.5)
    assert value(result, "x_M1", "ft") == approx(22.5 + 1.6 * 6 * 10 / 45 / (1.2 * 0.9))
    assert value(result, "M_r_M2", "kip*ft") == approx(max(1.4 * 0.9 * 45**2 / 8, 1.2 * 0.9 * 45**2 / 8 + 9.6 * 5))


def test_the_studs_up_to_a_point_load_must_develop_its_moment():
    result = checked("aisc-i2", studs__count=44)
    assert value(result, "M_r", "kip*ft") / value(result, "M_c", "kip*ft") < checks(result)["bending"].utilization
    assert checks(result)["bending"].location.startswith("point load") and failed(result) == {"bending"}


def test_the_weight_of_the_steel_follows_the_section():
    result = checked(beam__section="W24X76", loads__beam_weight=None)
    assert demand(result, "shear", "kip") == approx((1.2 * (0.85 + 0.076) + 1.6) * 22.5, rel=0.001)


@pytest.mark.parametrize(
    ("span", "section", "C", "passes"),
    [
        (30, "W21X50", 0.26 * 735, True),
        (30, "W21X50", 0.24 * 735, False),  # below the floor of practice
        (31, "W21X50", 0.26 * 735, False),
        (31, "W21X50", 16 * 15.5, True),  # 16 kip/ft
        (31, "W21X50", 15.9 * 15.5, False),
        (45, "W18X35", 0.5 * 515, True),  # 50 %
        (45, "W18X35", 0.49 * 515, False),
    ],
)
def test_ductility(span, section, C, passes):
    result = checked(beam__span=f"{span} ft", beam__section=section, loads__live="400 psf", **force(C))
    assert checks(result)["shear_connection"].passed == passes


def test_full_connection():
    result = checked(studs__count="full", studs__resistance=None, studs__per_rib=2)
    assert result.design["studs.count"] == 2 * 51  # 735 kip over 14.64 kip
    assert value(result, "eta") == 1


def test_full_connection_of_a_girder():
    result = checked("aisc-i2", studs__count="full", studs__per_rib=2)
    assert value(result, "eta") == 1 and result.passed


def test_full_connection_that_does_not_fit_is_not_claimed():
    result = checked(studs__count="full", loads__point=[{"at": "8 ft", "live": "80 kip"}], studs__resistance="40 kip")
    assert value(result, "eta") < 1 and warns(result, "full composite action do not fit")


@pytest.mark.parametrize(
    ("example", "changes", "factor"),
    [
        ("aisc-i1", {}, 0.25 + 15 / 900**0.5),
        ("aisc-i1", {"beam__span": "19 ft"}, 1),
        ("aisc-i1", {"beam__spacing": "50 ft"}, 0.5),
        ("aisc-i1", {"beam__edge_distance": "1 ft"}, 1),
        ("aisc-i1", {"beam__edge_distance": "1 ft", "settings__K_LL": 2}, 0.25 + 15 / 540**0.5),
        ("aisc-i2", {}, 0.25 + 15 / 1800**0.5),
    ],
)
def test_live_load_reduction(example, changes, factor):
    assert value(checked(example, settings__live_load_reduction=True, **changes), "k_live") == approx(factor)


def test_reduced_live_load_serves_strength_and_deflection():
    result = checked(settings__live_load_reduction=True)
    assert demand(result, "bending", "kip*ft") == approx((1.2 * 0.9 + 1.6 * 0.75) * 45**2 / 8)
    assert demand(result, "live_deflection", "in") == approx(0.75 * 1.26, rel=0.01)


def test_a_solid_slab_acts_over_its_whole_depth():
    assert value(checked(**SOLID), "A_c", "in**2") == approx(120 * 7.5)


@pytest.mark.parametrize(("C", "plastic"), [(400, False), (800, True)])
def test_a_web_mostly_in_compression_is_held_to_first_yield(C, plastic):
    """h/t_w = 87.5 is compact, but at 400 kip 18.7 of the web's 28 in are compressed. At 800 kip, 6.2 in are."""
    sizes = (30, 0.32, 8, 0.5, 10, 1.5)
    result = checked(**plates(*sizes), **force(C), beam__shored=True)
    M_p = plastic_moment(Plates(*sizes), 50, 4, [(-7.5, 120, 4.5)], C)
    compressed = ((27.96 - C / 50) / 2 - 4) / 0.32
    assert value(result, "lambda_pl") == approx(max(28, 2 * compressed) / 0.32)
    assert (value(result, "M_n", "kip*in") == approx(M_p)) == plastic


def test_a_width_beyond_the_specification_is_a_warning():
    assert warns(checked(beam__span="30 ft", slab__effective_width="91 in"), "more than the Specification allows")
    assert not warns(checked(beam__span="30 ft", slab__effective_width="90 in"), "more than the Specification allows")


def test_a_peak_next_to_a_support_counts_only_the_studs_up_to_it():
    """One rib lies before the load."""
    light = {"loads__slab_weight": "0 psf", "loads__superimposed": "0 psf", "loads__live": "0 psf"}
    result = checked(**light, loads__point=[{"at": "1 ft", "live": "60 kip"}])
    assert value(result, "sum_Q_n", "kip") == approx(17.55)
    assert value(result, "eta") == approx(17.55 / 735)
