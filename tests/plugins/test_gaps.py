"""Beams at the edges of the codes, where an optimizer ends up. Each expected value is worked by hand."""

import math
from pathlib import Path

import pytest

import beamrules
from support import checks, quantity


def beam(name, **changes):
    problem = beamrules.load(Path(__file__).with_name("gaps") / f"{name}.toml")
    return problem.replace({key.replace("__", "."): value for key, value in changes.items()})


def checked(name, **changes):
    return beamrules.check(beam(name, **changes))


def warned(result, words):
    return any(words in warning for warning in result.warnings)


@pytest.mark.parametrize("count", [86, 88])
def test_studs_between_the_loads_do_not_make_up_for_too_few_up_to_a_load(count):
    # 12 studs fit up to each load: 12 x 81.66 / 3508 = 0.279, against a least degree of 0.52.
    found = checks(checked("ec4-connection-at-load-skipped", studs__count=count))["shear_connection"]
    assert (found.utilization, found.location) == (pytest.approx(0.52 / 0.2793, rel=1e-3), "point load 1")


@pytest.mark.parametrize(("ribs", "expected"), [("transverse", 75 / 60), ("parallel", None)])
def test_a_transverse_deck_needs_75_mm_of_flange(ribs, expected):
    found = checks(checked("ec4-deck-bearing", deck__ribs=ribs)).get("deck_bearing")
    assert (found and found.utilization) == expected


@pytest.mark.parametrize(("width", "expected"), [("90 mm", True), ("100 mm", False)])
def test_sheets_that_butt_need_100_mm(width, expected):
    assert warned(checked("ec4-deck-bearing", beam__top_flange_width=width), "two sheets") == expected


def test_the_surface_around_the_studs_takes_the_shorter_way_in_a_wide_rib():
    result = checked("ec4-surface-around-studs-wide-rib")
    assert quantity(result, "ec4-plastic.h_f_b", "mm") == pytest.approx(2 * 100 + 76 + 28.5)
    assert checks(result)["shear_around_studs"].utilization == pytest.approx(1486 / 1370, rel=2e-3)


def test_slip_is_ignored_while_no_stud_is_overloaded_in_service():
    result = checked("ec4-slip-waiver")
    assert quantity(result, "ec4-plastic.P_ser", "kN") == pytest.approx(67.1 * 2.907 * 0.389, rel=2e-3)
    assert (result.passed, checks(result)["live_deflection"].demand.value) == (True, pytest.approx(2.3, abs=0.05))
    assert quantity(checked("ec4-slip-waiver", loads__live="2.6 kPa"), "ec4-plastic.k_slip") > 0.25


def test_shear_is_set_against_the_plastic_moment_in_every_class():
    result = checked("ec4-elastic-shear-interaction")
    assert quantity(result, "ec4-elastic.M_pl_full", "kN*m") == pytest.approx(1542, rel=2e-3)
    assert (result.passed, checks(result)["bending"].utilization) == (True, pytest.approx(0.98, abs=0.005))


def test_the_class_is_that_of_the_critical_sections():
    assert checked("ec4-class-at-quarter-span").passed


def test_composite_action_counts_the_studs_of_the_short_side():
    result = checked("aisc-ductility-off-centre-load")
    assert quantity(result, "aisc-lrfd.eta") == pytest.approx(68.9 / 1120, rel=2e-3)
    assert checks(result)["shear_connection"].utilization > 4.05


def test_the_lower_bound_inertia_counts_the_studs_of_the_short_side():
    result = checked("aisc-inertia-off-centre-load")
    assert quantity(result, "aisc-lrfd.I_LB", "in**4") == pytest.approx(2967, abs=1)
    assert checks(result)["total_deflection"].utilization == pytest.approx(1.215, abs=0.005)


@pytest.mark.parametrize("code", ["aisc-lrfd", "ec4-plastic"])
@pytest.mark.parametrize(("width", "expected"), [("37 in", True), ("36 in", False)])
def test_a_given_width_beyond_that_of_an_edge_beam_is_warned_of(code, width, expected):
    changes = {"slab__effective_width": width, "slab__reinforcement": "A252"}
    result = checked("aisc-edge-width-unwarned", code=code, **changes)  # 240 / 8 + 6 = 36 in
    assert warned(result, "slab.effective_width is more than") == expected


def test_camber_that_a_workshop_may_refuse_is_warned_of():
    result = checked("aisc-camber-on-short-beam")
    assert warned(result, "limits.camber_span") and warned(result, "limits.camber_web")
    assert not warned(checked("aisc-camber-on-short-beam", beam__camber="0 in"), "cambered")


@pytest.mark.parametrize(
    ("limit", "camber"),
    [
        ({"limits__camber_span": "24 ft"}, 0),
        ({"limits__camber_span": "20 ft"}, 0.75),
        ({"limits__camber_web": "0.25 in"}, 0),
        ({"limits__camber": "0.5 in"}, 0.5),
    ],
)
def test_the_limits_on_camber_hold_for_an_automatic_and_a_given_one(limit, camber):
    assert checked("aisc-camber-on-short-beam", **limit).design["beam.camber"].value == camber
    given = checked("aisc-camber-on-short-beam", beam__camber="0.75 in", **limit)
    assert checks(given)["camber_limits"].passed == (camber == 0.75)


def test_a_floor_above_9_hz_is_checked_and_gets_the_response_to_single_steps():
    result = checked("dg11-above-9-hz")
    f_n, W = quantity(result, "dg11-walking.f_n", "Hz"), quantity(result, "dg11-walking.W", "lbf")
    assert result.passed and 9 < f_n < 11
    decay = 5 * math.pi * 0.03
    expected = 154 / W * (f_n / 5) ** 1.43 / f_n**0.3 * math.sqrt((1 - math.exp(-4 * decay)) / decay)
    assert quantity(result, "dg11-walking.a_ESPA") == pytest.approx(expected)
    assert warned(result, "single footsteps") == (expected > 0.005 * f_n / 8)


def test_no_beam_is_ruled_out_for_being_stiff():
    bay = {"settings__dg11-walking__girder_section": "W18X35", "settings__dg11-walking__girder_span": "15 ft"}
    for section in ("W12X19", "W16X31", "W24X55", "W36X150"):
        assert checks(checked("dg11-above-9-hz", beam__span="15 ft", beam__section=section, **bay))["vibration"].passed
    found = beamrules.optimize(beam("dg11-above-9-hz", beam__span="15 ft", beam__section="W", **bay))
    assert found.status == "optimal" and not warned(found, "dropped")


def test_live_load_on_one_beam_alone_loads_the_middle_studs():
    # 1.5 x 95 / 3 = 47.5 kN between the loads, times S / I = 1.726 /m, against 4 x 50.16 / 3 = 66.9 kN/m.
    found = checks(checked("ec4-elastic-studs-pattern-load", studs__segments="20, 4, 20"))["shear_connection"]
    assert (found.utilization, found.location) == (pytest.approx(82.0 / 66.88, rel=1e-3), "segment 2")


@pytest.mark.parametrize("braces", [{}, {"beam__unbraced_length": None, "beam__braces": "at loads"}])
def test_a_moment_that_rises_to_a_brace_lets_the_steel_yield(braces):
    found = checks(checked("aisc-cb-midspan-beam", **braces))["construction_bending"]
    assert (found.demand.value, found.capacity.value) == pytest.approx((285.0, 294.0), rel=1e-3)


def test_partitions_are_not_reduced():
    # 0.651 x 17.5 + 5.25 = 16.64 kip at each point: 571.2 against 565.0 kip-ft.
    parts = {
        f"loads__point__{i}__{case}": force
        for i in (1, 2)
        for case, force in (("live", "17.5 kip"), ("partitions", "5.25 kip"))
    }
    assert checks(checked("aisc-partitions-reduced", **parts))["bending"].utilization == pytest.approx(1.011, abs=1e-3)


def test_steel_that_needs_no_studs_is_checked_alone():
    result = checked("aisc-bare-steel-suffices")
    assert result.passed and checks(result)["bending"].capacity.value == pytest.approx(502.5)
    assert checked("ec4-no-bare-steel-fallback").passed
    bare = checks(checked("ec4-no-bare-steel-fallback", studs__count=0, beam__unbraced_length="0 m"))["bending"]
    assert bare.utilization == pytest.approx(944 / 1247, rel=2e-3)
