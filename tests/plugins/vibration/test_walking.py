"""Against the Structural Steel Designer's Handbook (McGraw-Hill), pages 6.26 to 6.28, and hand calculation."""

import math

import pytest

import beamrules
from support import checks, quantity

HANDBOOK = {
    "girder_span": "30 ft",
    "girder_inertia": "4315 in4",
    "girder_weight": "55 plf",
    "floor_width": "180 ft",
    "floor_length": "90 ft",
    "continuous": True,
    "damping": "3 %",
    "live": "11 psf",
}
BY_SECTION = {"girder_inertia": None, "girder_weight": None, "girder_section": "W24X55"}


@pytest.fixture
def walk(bay):
    return lambda settings=None, changes=None: bay("dg11-walking", HANDBOOK | (settings or {}), changes)


def value(result, name, unit=""):
    return quantity(result, f"dg11-walking.{name}", unit)


def test_handbook_panels(walk):
    result = walk()
    printed = {
        "n": (10.06, ""),
        "I_tr": (843.2, "in**4"),
        "delta_j": (0.447, "in"),
        "D_s": (7.63, "in**4/ft"),
        "B_j": (32.91, "ft"),
        "W_j": (88.76, "kip"),
        "w_g": (1.853, "kip/ft"),
        "delta_g": (0.269, "in"),
        "B_g": (47.245, "ft"),
        "W_g": (87.56, "kip"),
        "delta_g_reduced": (0.246, "in"),
        "W": (88.327, "kip"),
    }
    for name, (number, unit) in printed.items():
        assert value(result, name, unit) == pytest.approx(number, abs=0.001, rel=0.001), name


def test_handbook_floor_fails(walk):
    """The Handbook puts the reduced girder deflection in the frequency too, and gets 0.55 %. Here it is not reduced."""
    frequency = 0.18 * math.sqrt(386 / (0.447 + 0.269))
    result = walk()
    assert value(result, "f_n", "Hz") == pytest.approx(frequency, rel=0.001)
    acceleration = 65 * math.exp(-0.35 * frequency) / (0.03 * 88327)
    assert checks(result)["vibration"].utilization == pytest.approx(acceleration / 0.005, rel=0.002)
    assert not result.passed


def test_girder_by_its_section(walk):
    concrete = 144 / 10.06 * 4.25
    inertia = 1350 + concrete * 4.25**2 / 12 + concrete * 16.2 / (concrete + 16.2) * (5.25 + 11.8 - 2.125) ** 2
    result = walk(BY_SECTION)
    assert value(result, "I_g", "in**4") == pytest.approx(inertia, rel=0.001)
    assert value(result, "w_g", "kip/ft") == pytest.approx(1.853, rel=0.001)


def test_beams_on_walls(bay):
    result = bay("dg11-walking", {"supports": "rigid", "floor_width": "180 ft", "live": "11 psf"})
    frequency = 0.18 * math.sqrt(386 / 0.447)
    acceleration = 65 * math.exp(-0.35 * frequency) / (0.02 * 88760 / 1.5)
    assert value(result, "a_p") == pytest.approx(acceleration, rel=0.002)


def test_a_small_floor_limits_the_panels(walk):
    result = walk({"floor_width": "30 ft", "floor_length": "60 ft"})
    assert (value(result, "B_j", "ft"), value(result, "B_g", "ft")) == pytest.approx((20, 40))


def test_a_short_girder_counts_for_at_least_half(walk):
    result = walk({"girder_span": "10 ft"})
    assert value(result, "delta_g_reduced", "in") == pytest.approx(value(result, "delta_g", "in") / 2)


def test_edge_beam(walk):
    result = walk(changes={"beam.edge_distance": "1 ft"})
    concrete = 72 / 10.06 * 3.25
    inertia = 199 + concrete * 3.25**2 / 12 + concrete * 6.49 / (concrete + 6.49) * 10.475**2
    width = (7.63 / (inertia / 6)) ** 0.25 * 30
    assert value(result, "W_j", "lbf") == pytest.approx(1.5 * (57.7 + 22 / 6) * width * 30, rel=0.001)


def test_a_floor_below_3_hz_fails_however_heavy(walk):
    found = checks(walk({"superimposed": "150 psf"}))
    assert found["vibration"].passed
    assert not found["natural_frequency"].passed


def test_the_search_leaves_the_handbook_beam_for_a_calmer_one():
    problem = beamrules.example("office-walking")
    strong, calm = beamrules.optimize(problem.replace({"code": "aisc-lrfd"})), beamrules.optimize(problem)
    assert strong.design["beam.section"] == "W14X22"
    assert not checks(beamrules.check(strong.problem.replace({"code": "aisc-lrfd + dg11-walking"})))["vibration"].passed
    assert calm.status == "optimal"
    assert calm.objective.value > strong.objective.value


def test_design_loads_as_mass_earn_a_warning(walk):
    warned = [any("as mass" in each for each in walk(more).warnings) for more in ({}, {"superimposed": "4 psf"})]
    assert warned == [True, False]


@pytest.mark.parametrize(
    ("settings", "changes", "message"),
    [
        ({"girder_inertia": None}, {}, "girder_section: Give either"),
        ({"girder_section": "W24X55"}, {}, "girder_section: Give either"),
        (BY_SECTION | {"girder_section": "W24"}, {}, "takes one value"),
        ({"girder_span": None}, {}, "girder_span: Missing"),
        ({"girder_weight": None}, {}, "girder_weight: Missing"),
        ({"floor_width": None}, {}, "floor_width: Missing"),
        ({"floor_length": None}, {}, "floor_length: Missing"),
        ({"floor_width": "20 ft"}, {}, "at least as wide"),
        ({"floor_length": "30 ft"}, {}, "at least as long"),
        ({"damping": 3}, {}, "with its sign"),
        ({"acceleration_limit": 0.5}, {}, "with its sign"),
        ({}, {"loads.point.1.at": "10 ft"}, "not as a girder"),
        ({}, {"deck.ribs": "parallel"}, "not as a girder"),
    ],
)
def test_refusals(walk, settings, changes, message):
    with pytest.raises(beamrules.InputError, match=message):
        walk(settings, changes)


def test_a_design_load_does_not_calm_the_floor(walk):
    """The Handbook's floor fails with its everyday 4 psf, and would pass if all of 40 psf were there."""
    design = {"loads.superimposed": "40 psf"}
    assert walk({"superimposed": "40 psf"}, design).passed
    found = checks(walk(changes=design))["vibration"]
    acceleration = 65 * math.exp(-0.35 * 0.18 * math.sqrt(386 / (0.447 + 0.269))) / (0.03 * 88327)
    assert (found.utilization, found.location) == (pytest.approx(acceleration / 0.005, rel=0.002), "ceiling only")


def test_a_design_load_still_lowers_the_frequency(walk):
    assert not checks(walk(changes={"loads.superimposed": "150 psf"}))["natural_frequency"].passed
